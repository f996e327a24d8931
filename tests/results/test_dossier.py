"""Dossiers, read as their reader sees them, against the public tables."""

import json
import re
import shutil
import string
from collections import Counter
from pathlib import Path
from typing import get_args
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml

import tamiz
from tamiz.core.glossary import TERMS
from tamiz.core.kinds import priced_kinds
from tamiz.correlation.settings import Method
from tamiz.economics.tariffs.tariff import Scheme
from tamiz.results.dossier import shortlist
from tamiz.results.dossier.page import dossier_of
from tamiz.results.dossier.words import Words, declared
from tamiz.results.explain.row import find_row

from support import weather
from support.project import PV, WIND, Project, command

SITE = "<b>Ñu & {0}</b>"
LOAD = {"annual_kwh": 6000}
BATTERY = {"power_kw": 2000, "duration_h": 4}
DESIGNS = {
    "fixed": PV | {"capacity_dc_kw": 20_000, "mounting": "fixed"},
    "central": PV | {"capacity_dc_kw": 9000, "mounting": "tilted_axis", "inverter": "central_4400"},
    "tiny": PV | {"capacity_dc_kw": 90, "mounting": "two_axis"},
    "rows": WIND | {"turbines": 7, "layout": {"spacing_d": 4, "row_spacing_d": 8, "report_turbines": True}},
    "own": {
        "kind": "wind",
        "turbine": WIND["turbine"],
        "layout": {"coordinates": "turbines.csv"},
        "collector": {"turbines_per_transformer": 2},
    },
    "roof": {"kind": "rooftop_pv", "load": LOAD, "roof": {"area_m2": 60}},
    "shop": {"kind": "rooftop_pv", "load": {"annual_kwh": 300_000}, "mounting": "rows", "tariff": "shops"},
    "alone": {"kind": "pv_battery", "load": LOAD, "capacity_dc_kw": 5.16, "battery_kwh": 15},
    "dc_loads": {"kind": "pv_battery", "load": LOAD, "capacity_dc_kw": 5.16, "battery_kwh": 15, "dc_loads": True},
    "tied": {
        "kind": "pv_battery",
        "load": {"annual_kwh": 90_000},
        "grid_tied": True,
        "capacity_dc_kw": 43,
        "battery_kwh": 50,
    },
    "hybrid": {"kind": "hybrid", "pv": {"capacity_dc_kw": 22_000}, "wind": {"turbines": 1}, "battery": BATTERY},
    "coupled": {"kind": "hybrid", "pv": {"capacity_dc_kw": 8000}, "battery": BATTERY | {"coupling": "dc"}},
    "storage": {"kind": "hybrid", "battery": BATTERY},
}
# Of a bill: sums and surfaces, and what the drawings give in words beside another item.
NOT_SYMBOLS = {
    *("module_area", "structure", "string", "transformer_capacity", "rotor_area", "tower_height", "rows", "site_road"),
    *("mv_trench", "lv_trench", "earth_cable", "cell"),
}
SAME_IN_SPANISH = {"Total", "no", "Grave", "{0} nominal, {1} real", "{0} / {1} kV", "{0} mA, type {1}"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("dossier"))
    mast = weather.point()[["wind_speed_100m"]]
    mast = (1.1 * mast + np.random.default_rng(1).normal(0, 0.3, mast.shape)).clip(lower=0.1)
    project.write("sites.csv", {"site_id": [SITE], "latitude": [-33.0], "longitude": [-71.0], "grid_distance_km": [8]})
    project.write("turbines.csv", {"x_m": [0, 700, 1500, 300, 1100], "y_m": [0, 100, 0, 900, 1200]})
    return project.run(
        designs=DESIGNS,
        measurements={"site_id": SITE, "path": project.write("mast.csv", mast.reset_index())},
        country="chile",
        prices={
            "time_of_day": [{"hours": [18, 23], "price_per_mwh": 130}, {"price_per_mwh": 50}],
            "tariffs": {"shops": {"price_per_kwh": 0.1234}},
        },
        finance={"debt_share": 0.7, "debt_rate": 0.05125, "debt_years": 15},
        report={"dossiers": 2, "sheets": 1, "language": "es"},
        robustness={"draws": 0},
    )


@pytest.fixture(scope="module")
def pages(results):
    rows = {design: find_row(results, SITE, design) for design in DESIGNS}
    return {(design, each): parsed(dossier_of(row, each)) for design, row in rows.items() for each in ("en", "es")}


def parsed(page):
    return ElementTree.fromstring(page[page.index("<body>") : page.index("</html>")])


def number(written):
    return float(re.search(r"−?[\d,]+\.?\d*", written)[0].replace(",", "").replace("−", "-"))


def words_of(element):
    return " ".join(element.itertext()).replace("\xa0", " ")


def cells(page, name, part="tbody"):
    return [[words_of(cell) for cell in line] for line in page.find(f".//table[@id='{name}']/{part}")]


def of_design(table, design):
    return table[table["design"] == design]


@pytest.mark.parametrize("design", DESIGNS)
def test_the_drawings_counts_and_ratings_are_the_bills(results, pages, design):
    page, bill = pages[design, "en"], of_design(results.table("quantities"), design).set_index("item")["quantity"]
    in_diagram, in_plans = Counter(), Counter()
    for drawing, found in (("diagram", in_diagram), ("plan", in_plans)):
        for group in page.findall(f".//section[@id='{drawing}']//g[@data-item]"):
            item, shown = group.get("data-item"), " ".join(words_of(each) for each in group.iter("text"))
            found[item] += number(shown)
            rating = item.partition("[")[2].removesuffix("]").replace("mm2", "mm²")
            assert rating.replace(",", "") in shown.replace(",", "")
    wanted = {item for item in bill.index if item.partition("[")[0].rpartition(".")[2] not in NOT_SYMBOLS}
    assert wanted <= in_diagram.keys() | in_plans.keys()
    for item, amount in (*in_diagram.items(), *in_plans.items()):
        # The page rounds a length to three figures or more, and no count.
        assert amount == (bill[item] if bill[item] % 1 == 0 else pytest.approx(bill[item], rel=5e-3)), item
    listed = [number(line[2]) for line in cells(page, "quantities")]
    assert sorted(listed) == pytest.approx(sorted(bill), rel=5e-3)


def test_a_hybrid_bills_one_line_and_one_main_transformer_for_its_whole_connection(results):
    bill = of_design(results.table("quantities"), "hybrid").set_index("item")["quantity"]
    to_grid = bill[bill.index.str.contains("line|step_up")]
    assert [item.partition("[")[0] for item in sorted(to_grid.index)] == [
        "connection.grid_line",
        "connection.step_up_capacity",
    ]
    # Alone, neither part passes the 20 MW above which a plant steps up.
    row = of_design(results.ranking, "hybrid").iloc[0]
    assert max(row["pv_ac_kw"], row["wind_kw"]) < 20_000 < row["capacity_ac_kw"] <= bill["connection.step_up_capacity"]
    assert to_grid.filter(like="line").sum() % 8 == 0


def pixels_per_m(plan):
    scale = plan.find("g[@class='scale']")
    return float(re.search(r"h([\d.]+)", scale.find("path").get("d"))[1]) / number(scale.find("text").text)


def shapes_m(plan, style):
    """By the plan's own scale bar, with north up."""
    path = plan.find(f"g[@class='layer']/path[@class='{style}']")
    shapes = [re.findall(r"(-?[\d.]+) (-?[\d.]+)", shape) for shape in path.get("d").split("M")[1:]]
    return np.array(shapes, float) @ [1, -1j] / pixels_per_m(plan), path


@pytest.mark.parametrize("design", ["rows", "own"])
def test_turbines_measure_on_the_plan_where_the_wake_model_had_them(results, pages, design):
    plan = pages[design, "en"].find(".//svg[@class='plan']")
    circles = plan.findall("g[@class='layer']/circle")
    drawn = np.array([complex(float(each.get("cx")), -float(each.get("cy"))) for each in circles]) / pixels_per_m(plan)
    modelled = json.loads(find_row(results, SITE, design).working["table_turbines"])
    np.testing.assert_allclose(drawn - drawn.mean(), np.array(modelled["x_m"]) + 1j * np.array(modelled["y_m"]), atol=1)
    assert 2 * float(circles[0].get("r")) / pixels_per_m(plan) == pytest.approx(130, rel=1e-3)
    bill = of_design(results.table("quantities"), design).set_index("item")["quantity"]
    assert abs(np.diff(shapes_m(plan, "route")[0])).sum() == pytest.approx(bill["mv_trench"], rel=1e-3)


def test_rows_of_modules_measure_on_the_plan_as_the_bill_has_them(results, pages):
    plan = pages["fixed", "en"].find(".//svg[@class='plan']")
    bill = of_design(results.table("quantities"), "fixed").set_index("item")["quantity"]
    row = of_design(results.ranking, "fixed").iloc[0]
    (rows, path), (land,) = shapes_m(plan, "strip"), shapes_m(plan, "outline")[0]
    depth_m = float(path.get("stroke-width")) / pixels_per_m(plan)
    slant_m = depth_m / np.cos(np.radians(row["tilt_deg"]))
    assert abs(np.diff(rows)).sum() * slant_m == pytest.approx(bill["module_area"], rel=1e-3)
    assert slant_m / abs(rows[1, 0] - rows[0, 0]) == pytest.approx(row["ground_cover_ratio"], rel=5e-3)
    assert abs(land[1] - land[0]) * abs(land[2] - land[1]) == pytest.approx(bill["land"], rel=1e-3)
    assert bill["land"] == pytest.approx(bill["module_area"] / row["ground_cover_ratio"], rel=1e-3)
    assert "more land" not in words_of(pages["fixed", "en"])
    assert abs(np.diff(rows).imag).max() < 0.1, "fixed rows run east to west"
    trackers = shapes_m(pages["central", "en"].find(".//svg[@class='plan']"), "strip")[0]
    assert abs(np.diff(trackers).real).max() < 0.1, "trackers run north to south"


@pytest.mark.parametrize("design", DESIGNS)
def test_its_money_is_the_rankings(results, pages, design):
    page, row = pages[design, "en"], of_design(results.ranking, design).iloc[0]
    lines = cells(page, "paid-investment")
    assert sum(number(line[-1]) for line in lines) == pytest.approx(row["capex"], abs=len(lines) / 2)
    for *_, quantity, _, price, cost in lines:
        share = 0.01 if "%" in price else 1
        assert number(quantity) * number(price) * share == pytest.approx(number(cost), rel=0.01, abs=1)
    scale = 1000 if "thousands" in page.find(".//table[@id='project-cash']/caption").text else 1
    years = cells(page, "project-cash")
    npv = sum(scale * number(line[-1]) / (1 + row["discount_rate"]) ** number(line[0]) for line in years)
    assert npv == pytest.approx(row["npv"], abs=scale * len(years) / 2)
    assert ("It pays" if row["npv"] >= 0 else "It does not pay") in words_of(page.find(".//section[@id='memo']"))


def test_the_waterfall_runs_through_the_table_of_losses(results, pages):
    for design in DESIGNS.keys() - {"storage"}:
        chart = pages[design, "en"].find(".//section[@id='energy']//svg")
        gross, *steps, net = (number(bar.find("title").text.rpartition(": ")[2]) for bar in chart.iter("rect"))
        losses = of_design(results.table("losses"), design)
        assert steps == pytest.approx(list(-100 * losses["loss"][1:]), abs=0.005)
        assert (gross, net) == pytest.approx(tuple(losses["energy_out_mwh"].iloc[[0, -1]]), rel=5e-3)


def test_assumptions_are_those_used_and_name_their_source(pages):
    def assumed(design):
        return {name: rest for name, *rest in cells(pages[design, "en"], "assumed")}

    assert assumed("fixed")["Interest on the loan"] == ["5.125 %", "The study"]
    assert assumed("fixed")["Life, years"] == ["25", "Tamiz's default"]
    assert re.match(r"Country profile:.*IRENA", assumed("fixed")["Discount rate used"][1])
    assert "Tariff, per kWh" not in assumed("fixed")
    assert assumed("shop")["Tariff, per kWh"] == ["0.1234", "The study"]
    assert assumed("roof")["Tariff, per kWh"][1].startswith("Country profile")
    assert "second-hand" in words_of(pages["fixed", "en"].find(".//table[@id='price-sources']"))


def test_a_cost_of_equity_given_as_one_rate_is_shown_as_one(project):
    finance = {"cost_of_equity": 0.11, "debt_share": 0.6, "debt_rate": 0.06, "debt_years": 15}
    project.run(designs={"pv": PV}, finance=finance, report={"dossiers": 1})
    page = (project.out / "dossier-1.html").read_text()
    assert "finance.cost_of_equity.risk_free" not in page
    assert "finance.cost_of_equity" in page


def test_a_mast_brings_its_plots(results, pages):
    fit = results.table("correlation").query("resource == 'wind'").iloc[0]
    resource = pages["rows", "en"].find(".//section[@id='resource']")
    assert f"by a factor of {fit['correction']:.3g}" in words_of(resource)
    captions = {each.text for each in resource.iter("figcaption")}
    assert captions >= {
        "The site against the reference weather",
        "Measured means by month",
        "The best fits that were tried",
    }


def test_the_scatter_is_the_masts_readings_against_its_reference(results, pages):
    path = pages["rows", "en"].find(".//path[@class='dots']").get("d")
    across, down = np.array(re.findall(r"M([\d.]+) ([\d.]+)", path), float).T
    record = results.table("measurements").iloc[0]
    reference, measured = record["paired_reference"], record["paired_measured"]
    assert len(across) == 500
    assert (np.corrcoef(across, reference)[0, 1], np.corrcoef(down, measured)[0, 1]) == pytest.approx((1, -1), abs=1e-4)
    # The mast was made as 1.1 times the weather, with a noise of 0.3 m/s.
    assert np.polyfit(reference, measured, 1)[0] == pytest.approx(1.1, abs=0.02)
    assert np.std(measured - 1.1 * reference) == pytest.approx(0.3, rel=0.1)


def test_every_word_has_its_spanish_with_the_same_values():
    drawn = [entry.words for entry in TERMS.entries() if entry.name.startswith("drawing_")]
    for english, spanish in [*declared().values(), *((each["en"].label, each["es"].label) for each in drawn)]:
        assert spanish
        assert spanish != english or english in SAME_IN_SPANISH
        fields = [
            sorted(each[1] or "" for each in string.Formatter().parse(said) if each[1]) for said in (english, spanish)
        ]
        assert fields[0] == fields[1], english


def test_every_bundled_cost_method_and_scheme_has_words():
    names = {("method", name) for name in get_args(Method)} | {("choice", name) for name in get_args(Scheme)}
    for kind in priced_kinds().values():
        book = yaml.safe_load(kind.default_prices.read_text(encoding="utf-8")) or {}
        for name, item in (book.get("items", {}) | book.get("running", {})).items():
            names |= {("cost", name), ("cost", item.get("group", name))}
    assert not [each for each in names if "_".join(each) not in TERMS and "_".join(each) not in declared()]


def labels(element):
    """Without citations, which keep their publication's title."""
    if element.tag != "cite":
        yield from (element.text, element.get("aria-label"))
        for child in element:
            yield from (*labels(child), child.tail)


@pytest.mark.parametrize("design", DESIGNS)
def test_no_label_of_a_spanish_page_is_left_in_english(results, pages, design):
    english, spanish = (set(filter(None, labels(pages[design, each]))) for each in ("en", "es"))
    # Names of equipment, files and keys' values have a digit, or an underscore or a dot within.
    same = {word for label in english & spanish for word in re.findall(r"(?<![\w.])[A-Za-z]{4,}(?![\w.])", label)}
    assert same <= {"Total", "Grave", "Cable", "NetCDF", "nominal", "real", "central", "horizontal", "shops"}
    assert [each.text for each in pages[design, "es"].iter("code")] == []
    assert not re.search(r"`|\b[a-z]+_[a-z]+\b", words_of(pages[design, "es"].find(".//section[@id='flags']")))
    assert "split" not in words_of(pages[design, "es"])


def test_spanish_numbers():
    say = Words("es", "CLP")
    assert [say.number(value) for value in (1234567.8, 4.536, -0.04321, -1e-9)] == ["1.234.568", "4,54", "−0,0432", "0"]
    assert (say.money(25_500_000), say.item("cable[2.5 mm2]")[1]) == ("25,5 millones de CLP", "2,5\xa0mm²")


def test_users_text_stays_text(pages):
    page = pages["roof", "es"]
    assert page.find(".//h1").text.startswith(SITE)
    assert SITE in page.find(".//section[@id='memo']/p").text
    assert page.find(".//b") is None


def test_a_run_writes_the_first_rows_dossiers_in_its_language(results):
    index = json.loads((results.folder / "dossiers.json").read_text(encoding="utf-8"))
    winners = results.ranking.query("site_rank == 1").sort_values("rank")
    assert [each["design"] for each in index] == list(winners["design"][:2])
    for each in index:
        assert each["file"] in results.record["files"]
        page = (results.folder / each["file"]).read_text(encoding="utf-8")
        assert "Diagrama unifilar" in page
        assert not re.search(r"https?:|src=|href=|<script", page)
        assert str(results.folder.parent) not in page


def test_a_dossier_that_fails_costs_a_run_only_a_warning(project, monkeypatch):
    monkeypatch.setattr(shortlist, "dossier_of", lambda row: 1 / 0)
    results = project.run(designs={"pv": PV}, report={"dossiers": 1})
    assert [each for each in results.record["warnings"] if "The dossier of 'pv'" in each]
    assert json.loads((results.folder / "dossiers.json").read_text(encoding="utf-8")) == []


def test_the_command_writes_a_dossier_and_spares_other_files(results, tmp_path):
    def explain(*more):
        return command("explain", results.folder, SITE, "--design", "rows", *more)

    file = tmp_path / "new" / "site.html"
    assert explain("--html", file, "--language", "en").out == f"Wrote {file}\n"
    assert '<html lang="en">' in file.read_text(encoding="utf-8")
    for arguments, message in (
        (("--language", "es"), "Add --html"),
        (("--html", file, "--language", "fr"), "fr"),
        (("--html", tmp_path / "study.yaml"), "does not end in .html"),
        (("--html", results.folder / "report.html"), "run's own results"),
        (("--html", file / "within.html"), "cannot be written"),
    ):
        ended = explain(*arguments)
        assert (ended.code, message in ended.err) == (2, True), ended


def test_results_of_release_1_have_dossiers(tmp_path):
    stored = shutil.copytree(Path(__file__).parents[1] / "stored" / "format-1", tmp_path / "moved")
    for design in ("pv", "wind", "home", "clinic"):
        page = parsed(dossier_of(find_row(tamiz.Results(stored / "results"), "007", design)))
        assert page.findall(".//svg[@id='single-line']//g[@data-item]")
