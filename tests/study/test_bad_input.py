import re

import pytest

from support import weather
from support.project import PV, SITES, WIND, command


@pytest.mark.parametrize(
    ("keys", "wanted"),
    [
        ({"weather": [{"path": "wether.nc"}]}, "wether.nc does not exist"),
        ({"sites": "site.csv"}, "site.csv does not exist"),
        ({"prices": "prices.yaml"}, "prices.yaml does not exist"),
        ({"finanse": {}}, "finanse: unknown key. Did you mean 'finance'?"),
        ({"finance": {"discount_rte": 0.1}}, "finance.discount_rte: unknown key. Did you mean 'discount_rate'?"),
        ({"finance": {"discount_rate": 8}}, "write 0.08 for 8 %"),
        ({"finance": {"discount_rate": 0.1, "real_discount_rate": 0.1}}, "Give only one"),
        ({"finance": {"debt_share": 0.5}}, "needs a debt_rate"),
        ({"designs": {"pv": PV | {"tilt": 3}}}, "designs.pv.tilt: unknown key. Did you mean 'tilt_deg'?"),
        ({"designs": {"pv": PV | {"tilt_deg": -5}}}, "designs.pv.tilt_deg is -5"),
        ({"designs": {"pv": PV | {"capacity_dc_kw": True}}}, "designs.pv.capacity_dc_kw"),
        ({"designs": {"pv": {"kind": "utility"}}}, "Did you mean 'utility_pv'?"),
        ({"designs": {"pv": PV | {"where": {"zone": 1}}}}, "no column 'zone'"),
        ({"designs": {"pv": PV | {"albedo": {"column": "latitude"}}}}, "(site a)"),
        ({"designs": {"w": WIND | {"turbine": "IEA_3.4MW_130"}}}, "Did you mean 'IEA_Reference_3.4MW_130'?"),
        (
            {"designs": {"pv": PV | {key: list(range(30, 70)) for key in ["tilt_deg", "azimuth_deg", "noct_c"]}}},
            "64,000",
        ),
        ({"designs": {}}, "at least one design"),
        ({"scenarios": {"a": {}, "b": {"finance": {"tax_rate": 25}}}}, "(scenario b)"),
        ({"prices": {"currency": "COP"}}, "utility_pv.capex_per_kw is missing"),
        ({"discount_rate": 0.1}, "It belongs under 'finance'"),
        ({"prices": {"price_escalation": 0.02}}, "It belongs under 'finance'"),
        ({"scenarios": {"a": {"finance.tax_rate": 0.1}}}, "Nest it, as finance: {tax_rate: ...}"),
        (
            {"scenarios": {"a": {"designs": {"wnd": None}}}},
            "removes a design that the study lacks. Did you mean 'wind'?",
        ),
        ({"designs": {"pv": PV | {"where": {"latitude": "> -33.1"}}}}, "not a rule"),
        ({"rank_by": "nvp"}, "Did you mean 'npv'?"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_message_says_what_to_fix(project, keys, wanted):
    assert wanted in project.refusal(**keys)
    assert not project.out.exists()


@pytest.mark.parametrize(
    ("columns", "wanted"),
    [
        ({"site_id": ["a", "b", "a"]}, "sites.csv, line 4: site_id 'a' is a duplicate"),
        ({"latitude": [-33, 95, -33]}, "sites.csv, line 3: latitude '95' is outside -90 to 90"),
        ({"longitude": [-71, None, -71]}, "line 3: longitude '' is empty"),
        ({"elevation_m": [1, "high", 3]}, "line 3: elevation_m 'high' is not a number"),
    ],
)
def test_a_bad_site_is_named_by_its_line(project, columns, wanted):
    project.write("sites.csv", SITES | columns)
    assert wanted in project.refusal()


def test_a_missing_variable_matters_only_to_designs_that_use_it(project):
    project.write("weather.nc", weather.grid().drop_vars("ghi"))
    assert "weather.nc: solar designs need ghi" in project.refusal()
    assert project.command(designs={"wind": WIND}).code == 0


@pytest.mark.parametrize(
    ("rows", "wanted"),
    [("5,10\n4,20\n6,30", "does not rise"), ("4,1e6\n5,3e6", "outside 0 to 50000"), ("4,9\n5,0\n6,9", "line 3")],
)
def test_a_broken_power_curve_is_refused(project, rows, wanted):
    project.write("curve.csv", f"wind_speed_ms,power_kw\n{rows}\n")
    assert wanted in project.refusal(designs={"wind": WIND | {"turbine": "curve.csv"}})


def test_a_fault_in_the_price_file_names_that_file(project):
    project.write("prices.yaml", "wind: {capex_per_kw: -1}")
    assert "prices.yaml: wind.capex_per_kw is -1" in project.refusal(prices="prices.yaml")


def test_check_reports_every_problem_at_once(project):
    project.write("sites.csv", SITES | {"latitude": [95, 0, 0], "site_id": ["a", "a", "b"]})
    study = project.study(weather="absent.nc", finance={"tax": 0.2}, designs={"pv": PV | {"losses": 14}})
    ended = command("check", study)
    assert ended.code == 2
    assert all(part in ended.err for part in ("'95'", "duplicate", "absent.nc", "finance.tax", "pv.losses"))


def test_bad_input_leaves_earlier_results_untouched(project):
    project.run()
    before = {path: path.read_bytes() for path in project.out.iterdir()}
    project.refusal(rank_by="colour")
    assert {path: path.read_bytes() for path in project.out.iterdir()} == before


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("sites: a\nsites: b\n", "line 2: a key is given twice"),
        ("designs:\n\tpv: 1\n", "line 2"),
        ("just words", "key: value"),
        ("a0: &a0 [1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(12)), "nested aliases"),
    ],
    ids=["repeated key", "tab", "no mapping", "aliases"],
)
def test_broken_yaml_is_refused(project, text, wanted):
    ended = command("check", project.folder / project.write("study.yaml", text))
    assert ended.code == 2
    assert wanted in ended.err


def test_a_word_in_a_column_does_not_turn_thousands_into_decimals(project):
    designs = {"pv": PV | {"capacity_dc_kw": {"column": "kw"}, "where": {"zona": "01"}}}
    sites = "id;lat;lon;zona;kw\na;-33,0;-71;1;1.500\nb;-33,25;-71;2;{}\n"
    project.write("sites.csv", sites.format("pendiente"))
    assert "mixes numbers with text (pendiente)" in project.refusal(designs=designs)
    project.write("sites.csv", sites.format(""))
    assert project.run(designs=designs).ranking["capacity_kw"].tolist() == [1500]


def test_a_column_that_is_nearly_a_limit_or_a_distance_is_named(project):
    unread = {"area": "area_km2", "Grid distanse (m)": "grid_distance_km", "road_dista": "road_distance_km"}
    project.write("sites.csv", SITES | dict.fromkeys([*unread, "roof_area_m2", "grid_id", "pupils"], 1))
    warnings = project.run(designs={"pv": PV}).record["warnings"]
    assert dict(re.findall(r"'(.*)' is not read as (\w+)", "\n".join(warnings))) == unread
