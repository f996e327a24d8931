"""One study's report, as its reader uses it. Its figures are held to the run's tables."""

import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect
from shapely import LineString, Point, box

from tamiz.core.glossary import FLAGS

from support import maps, weather
from support.browser import (
    NARROW,
    click_on_map,
    colours_on_map,
    column,
    press,
    serious_barriers,
    text_of,
    untranslated,
    visit,
)
from support.project import PV, WIND, Project

HOSTILE = "</script><script>document.title='x'</script><img src=x onerror=alert(1)>"
LONG = "Quebrada de los Loros, sector norte, junto a la bocatoma vieja del canal"
SITES = {
    "site_id": [HOSTILE, "=1+1", "Ñuble", LONG, "parque", "lejos"],
    "latitude": [-33.0, -33.25, -33.5, -33.0, -33.5, -33.3],
    "longitude": [-71.0, -70.75, -70.5, -70.5, -71.0, -72],
    "state": ["Norte", "Norte", "Sur", "Norte", "Sur", "Sur"],
    "area_ha": [500, 500, 500, 0.1, 500, 500],
}
OWN_WORDS = f"{SITES} pv wind caro precio alto reserva loma mast sites weather study yaml nc geojson lines stations"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("reader"))
    project.write("sites.csv", SITES)
    mast = weather.point(-33.5, -70.5)[["wind_speed_100m", "wind_direction_100m"]] * [1.3, 1]
    stations = maps.layer(project, "stations.geojson", [Point(-70.7, -33.2)], name=["Loma"], headroom_mw=[5.0])
    return project.run(
        name="<i>A & B",
        designs={"pv": PV | {"mounting": ["fixed", "single_axis"]}, "wind": WIND},
        exclusions={
            "name": "Reserva",
            "path": maps.layer(project, "reserva.geojson", [box(-71.2, -33.6, -70.9, -33.4)]),
        },
        infrastructure={
            "substations": stations,
            "lines": maps.layer(project, "lines.geojson", [LineString([(-71.8, -32.8), (-71.8, -33.7)])]),
        },
        measurements=[
            {"site_id": "Ñuble", "path": project.write("mast.csv", mast.reset_index()), "time_label": "start"}
        ],
        prices={"energy_price_per_mwh": 150},
        scenarios={
            "base": {},
            "<b>caro": {"finance": {"discount_rate": 0.4, "tax_rate": 0.25}},
            "precio_alto": {"prices": {"energy_price_per_mwh": 195}},
        },
        sensitivity=True,
        portfolio={"budget": 30e6, "within_headroom": False},
        robustness={"draws": 50, "top": 2},
        report={"sheets": 1, "dossiers": 1},
    )


def winners(results, scenario="base"):
    return results.ranking.query("scenario == @scenario and is_best_design")


def test_the_answer_has_the_best_of_any_kind_and_whether_it_pays(results, page):
    visit(page, results.folder)
    first, built = winners(results).iloc[0], results.record["portfolios"]["base"]
    assert first["kind"] == "wind"  # and not the study's first design
    answer = text_of(page, "#answer")
    assert f"Build {built['projects']} projects" in answer
    assert f"The best project is at {first['site_id']} (Sur). Wind farms" in answer
    assert f"Its energy costs {winners(results)['lcoe_per_mwh'].min():.1f} USD/MWh" in answer
    assert f"at a discount rate of 7.5 % it gains {first['npv'] / 1e6:.3g} million USD" in answer
    assert f"over {first['energy_p90_mwh'] / 1e3:.3g} GWh in nine years of ten" in answer

    page.select_option("#scenario", "<b>caro")
    solar = winners(results, "<b>caro").query("kind == 'utility_pv'").iloc[0]
    assert re.fullmatch(r"No: loses ([\d,.]+).*USD", column(page, "npv", "#answer")[1])
    assert f"{-solar['npv']:,.0f}" in column(page, "npv", "#answer")[1] or solar["npv"] < -1e6


def test_the_best_project_links_to_its_dossier(results, page):
    visit(page, results.folder)
    page.get_by_role("link", name="Open its dossier").click()
    expect(page.locator("h1")).to_contain_text(winners(results).iloc[0]["site_id"])
    page.set_viewport_size(NARROW)
    assert page.evaluate("document.documentElement.scrollWidth") <= NARROW["width"]
    assert serious_barriers(page) == []


def test_assumptions_have_the_values_that_were_used(results, page):
    visit(page, results.folder)
    for part in ("#risk_values", "#assumptions"):
        assert re.findall(r"Discount rate\W+([\d.]+) %", text_of(page, part)) == ["7.5"]
    assert "design_prices" not in page.locator("body").text_content()
    page.select_option("#scenario", label="base · Discount rate +20 %")
    assert re.findall(r"Discount rate\W+([\d.]+) %", text_of(page, "#risk_values")) == ["9"]
    page.select_option("#scenario", "<b>caro")
    assert "Tax on profit 0 % 25 %" in text_of(page, "#changes")


def test_all_scenarios_are_there_and_sensitivities_are_a_chart(results, page):
    visit(page, results.folder, "kind=wind")
    assert page.locator("#scenario > option").all_text_contents() == ["base", "<b>caro", "precio alto"]
    assert page.locator("#scenario optgroup option").count() == 10
    assert column(page, "scenario", "#scenarios") == ["base", "<b>caro", "precio alto"]
    first = winners(results).iloc[0]
    ends = [winners(results, f"base[price{swing}]").iloc[0]["npv"] / 1e6 for swing in ("-20%", "+20%")]
    assert f"Price −20 % / +20 % {ends[0]:.1f} / {ends[1]:.1f}" in text_of(page, "#risk_swings")
    for swing, factor in (("-20%", 0.8), ("+20%", 1.2)):
        page.select_option("#scenario", f"base[energy{swing}]")
        assert float(column(page, "energy_p50_mwh")[0]) == pytest.approx(
            factor * first["energy_p50_mwh"] / 1e3, abs=0.05
        )


def test_every_site_has_its_flags_with_gravity_meaning_and_remedy(results, page):
    visit(page, results.folder)
    assert "Grave" in text_of(page, "#risk_flags li:first-child")
    for place, row in enumerate(winners(results).itertuples()):
        page.locator("#ranking td[data-column=site_id] button").nth(place).click()
        shown = page.locator("#sheet [data-flag]").evaluate_all("all => all.map((each) => each.dataset.flag)")
        assert sorted(shown) == row.flags.split(";")
        page.keyboard.press("Escape")
    press(page, LONG, "#ranking")
    flag = FLAGS["exceeds_site_area"].words["en"]
    assert text_of(page, "#sheet [data-flag]:first-child").startswith(f"Grave {flag.label} {flag.meaning[:20]}")
    assert "What to do:" in text_of(page, "#sheet [data-flag=exceeds_site_area]")


def test_a_shortlisted_sheet_adds_up(results, page):
    visit(page, results.folder, "site=Ñuble&design=wind&sheet=open")
    row = winners(results).iloc[0]

    def saved(panel):
        page.click(f"[data-panel={panel}] summary")
        with page.expect_download() as download:
            page.get_by_role("button", name="Save as CSV").last.wait_for()
            page.click(f"[data-panel={panel}] .foot button")
        return pd.read_csv(download.value.path())

    assert saved("monthly")["Energy (MWh)"].sum() == pytest.approx(row["energy_p50_mwh"], rel=1e-5)
    assert saved("costs").query("`When it is paid` == 'at the start'")["Cost (USD)"].sum() == pytest.approx(
        row["capex"]
    )
    cash = saved("cash_flow")
    assert (cash["Project's cash (USD)"] / 1.075 ** cash["Year"]).sum() == pytest.approx(row["npv"], rel=1e-5)
    expect(page.locator("[data-panel=fit]")).to_contain_text("Correlation, r")
    expect(page.locator("[data-panel=rose] path")).to_have_count(12)
    expect(page.locator("[data-panel=cash_flow]")).to_contain_text("No tax is paid")
    page.evaluate("go({scenario: '<b>caro'})")
    expect(page.locator("[data-panel=cash_flow]")).to_contain_text("After tax")


def test_totals_that_differ_say_why_and_the_portfolio_has_places_budget_and_value(results, page):
    visit(page, results.folder)
    curve = results.table("supply_curve").query("scenario == 'base'")
    potential, allotted, connectable = (
        curve[f"{name}_kw"].sum() / 1e3 for name in ("potential", "allotted", "connectable")
    )
    supply = text_of(page, "#supply")
    assert re.search(rf"add up to {potential:.3g} MW.*the cheaper takes it. That leaves {allotted:.3g} MW", supply)
    assert f"The substations have room for {connectable:.3g} MW" in supply

    built = results.table("portfolio").query("scenario == 'base'")
    places = dict(zip(column(page, "site_id", "#portfolio"), column(page, "place", "#portfolio"), strict=True))
    assert places == pd.DataFrame(SITES).set_index("site_id")["state"][built["site_id"]].to_dict()
    assert "Budget 30 million USD" in text_of(page, "#portfolio")
    assert f"{built['npv'].sum() / 1e6:.3g} million USD" in text_of(page, "#portfolio .figures")


def test_map_charts_and_tables_share_the_search_and_the_selection(results, page):
    visit(page, results.folder)
    legend = text_of(page, "#legend")
    assert all(
        key in legend for key in ("In the portfolio", "Left out", "Excluded: Reserva", "Power lines", "Substations")
    )
    assert "#6a3d9a" in colours_on_map(page, -33.2, -70.7)
    assert colours_on_map(page, -33.43, -70.95) != colours_on_map(page, -33.33, -70.95)
    km, px = map(float, re.findall(r"[\d.]+", page.get_attribute("#map", "data-scale")))
    assert px / km == pytest.approx(page.evaluate("mapView().y(-34) - mapView().y(-33)") / 111, rel=0.01)

    assert "#17262f" not in colours_on_map(page, -33.25, -70.75, 14)
    page.fill("#filter", "=1+")
    assert "#17262f" in colours_on_map(page, -33.25, -70.75, 14)
    assert column(page, "site_id") == ["=1+1"] * 2
    expect(page.locator("#curve .match")).to_have_count(2)
    page.fill("#filter", "single axis")
    assert len(column(page, "site_id")) == winners(results)["design"].str.contains("single_axis").sum() > 0
    page.fill("#filter", "nuble")
    assert set(column(page, "site_id")) == {"Ñuble"}

    page.fill("#filter", "")
    click_on_map(page, -33.5, -70.5)
    expect(page.locator("#sheet h2")).to_have_text("Ñuble")
    press(page, "Close")
    assert "#1848d8" in colours_on_map(page, -33.5, -70.5, 16)
    assert column(page, "site_id", "#ranking [aria-current]") == ["Ñuble"]
    expect(page.locator("#curve .selected")).to_have_count(2)

    press(page, "Zoom in")
    zoomed = page.get_attribute("#map", "data-scale")
    page.select_option("#colour", "wind_speed_100m_ms")
    assert "Wind at 100 m (m/s)" in text_of(page, "#legend")
    assert page.get_attribute("#map", "data-scale") == zoomed != f"{km:g} km {px} px"


def test_a_rejected_site_says_why(results, page):
    visit(page, results.folder, "find=parque")
    why = "It lies in the excluded area “Reserva”."
    assert f"parque (Sur) was left out. {why}" in text_of(page, "#ranking")
    click_on_map(page, -33.5, -71.0, right_px=4)
    expect(page.locator("#sheet h2")).to_have_text("parque")
    assert why in text_of(page, "#sheet")


def test_each_supply_curve_has_its_own_axis_and_can_be_read(results, page):
    visit(page, results.folder)
    for kind, curve in results.table("supply_curve").query("scenario == 'base'").groupby("kind"):
        chart, last = page.locator(f"#curve [data-kind={kind}]"), curve.iloc[-1]
        size, drawn = chart.locator("svg").bounding_box(), chart.locator("path").first.bounding_box()
        assert drawn["width"] > 0.6 * size["width"]
        chart.locator("svg").hover(position={"x": size["width"] - 2, "y": 60})
        wanted = f"{last['cumulative_capacity_kw'] / 1e3:.3g} MW at {last['lcoe_per_mwh']:.1f} USD/MWh or less"
        expect(chart.locator("output")).to_contain_text(wanted)
        chart.locator("svg").press("Home")
        expect(chart.locator("output")).to_contain_text(f"{curve['lcoe_per_mwh'].iloc[0]:.1f} USD/MWh")


def test_sites_are_compared_and_the_address_holds_the_view(results, page):
    visit(page, results.folder)
    press(page, "Español")
    page.select_option("#scenario", "precio_alto")
    for place in (0, 1):
        page.locator("#ranking input").nth(place).check()
    press(page, "Ñuble", "#ranking")
    page.reload()
    expect(page.locator("#sheet h2")).to_have_text("Ñuble")
    expect(page.locator("#sheet .head")).to_contain_text("Cerrar")
    page.go_back()
    expect(page.locator("#sheet")).to_be_hidden()
    expect(page.locator("#scenario")).to_have_value("precio_alto")
    rows = winners(results, "precio_alto").head(2)
    assert page.locator("#compared th").all_text_contents()[1:] == rows["site_id"].tolist()
    assert " ".join(f"{cost:.1f} USD/MWh".replace(".", ",") for cost in rows["lcoe_per_mwh"]) in text_of(
        page, "#compared"
    )
    visit(
        page, results.folder, "scenario=x&kind=constructor&page=99&map=,&compare=[1&site=y&sheet=open&sort=z&language=q"
    )
    assert len(column(page, "site_id")) == len(winners(results))


def test_the_keyboard_keeps_its_place_and_terms_are_defined(results, page):
    visit(page, results.folder)
    page.locator("#scenario").press("ArrowDown")
    expect(page.locator("#scenario")).to_have_value("<b>caro")
    expect(page.locator("#scenario")).to_be_focused()
    sorter = page.locator("[data-key=sort-site_id]")
    for direction in (1, -1):
        sorter.press("Enter")
        expect(sorter).to_be_focused()
        assert column(page, "site_id") == sorted(winners(results)["site_id"])[::direction]
    opener = page.locator("#ranking td button").first
    opener.press("Enter")
    page.keyboard.press("Escape")
    expect(opener).to_be_focused()
    page.select_option("#scenario", "base")
    for term, meaning in {
        "Likely rank": "nine of ten",
        "Yearly energy, P50": "year",
        "Yearly energy, P90": "90 %",
    }.items():
        mark = page.get_by_role("button", name=f"What “{term}” means").first
        mark.scroll_into_view_if_needed()
        mark.press("Enter")
        expect(page.locator("#definition")).to_contain_text(meaning)
    page.evaluate("dispatchEvent(new Event('scroll'))")  # It comes late, from the scroll to the mark.
    expect(page.locator("#definition")).to_be_visible()
    page.evaluate("scrollBy(0, -200)")
    expect(page.locator("#definition")).to_have_count(0)


def test_on_a_phone_all_fits_and_the_page_scrolls(results, page):
    page.set_viewport_size(NARROW)
    visit(page, results.folder, "language=es&scenario=<b>caro")
    page.evaluate("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    overflowing = "all => all.filter((each) => each.scrollWidth > each.clientWidth + 1).map((each) => each.innerText)"
    assert page.locator("html, .scroll, td").evaluate_all(overflowing) == []
    assert "pan-y" in page.evaluate("getComputedStyle(byId('map')).touchAction")
    press(page, "Ñuble", "#ranking")
    assert page.locator("#sheet").evaluate_all(overflowing) == []
    page.evaluate("byId('sheet').scrollTo(0, 1e5)")
    expect(page.get_by_role("button", name="Cerrar")).to_be_in_viewport()


def test_in_print_each_view_is_whole_and_there_once(results, page):
    visit(page, results.folder, "site=Ñuble&sheet=open")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 703, "height": 1017})  # A4 within its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 703
    assert page.locator("[data-panel=cash_flow]:visible").count() == 1
    assert page.locator("#ranking td[data-column=npv]:visible").count() == len(winners(results))
    assert page.locator("#assumptions details:not([open])").count() == 0
    assert page.evaluate("getComputedStyle(byId('map')).objectFit") == "contain"
    assert 4 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 12


def test_spanish_is_whole_with_its_numbers(results, page):
    visit(page, results.folder, "site=Ñuble&sheet=open")
    assert untranslated(page, OWN_WORDS) == ""
    page.keyboard.press("Escape")
    assert not re.findall(r"\d\.\d{1,2}\b|\w+_\w+=", text_of(page, "main > :not(#assumptions), #settings"))
    with page.expect_download() as download:
        press(page, "Guardar como CSV: Clasificación")
    saved = pd.read_csv(io.BytesIO(download.value.path().read_bytes()), sep=";", decimal=",")
    assert saved["Valor actual neto (USD)"].to_numpy() == pytest.approx(winners(results)["npv"].to_numpy(), rel=1e-6)
    assert "'=1+1" in saved["Sitio"].tolist()


def test_users_text_stays_text_and_no_barrier_is_serious(results, page):
    visit(page, results.folder)
    assert (page.title(), page.locator("img, b i, h1 i, option b").count()) == ("<i>A & B", 0)
    assert {HOSTILE, LONG} <= set(column(page, "site_id"))
    assert str(results.folder.parent) not in page.evaluate("JSON.stringify(data)")
    page.locator("#ranking input").first.check()
    assert serious_barriers(page) == []
    press(page, "Ñuble", "#ranking")
    assert serious_barriers(page) == []
