"""A key that changes nothing is named, by `tamiz check` too. tests/study/test_every_key.py tries each key."""

import pytest

from tamiz.pipeline.context import Run
from tamiz.pipeline.planning.plan import plan_study

from support import weather
from support.project import PV, WIND, LeanProject, command

LOAN = {"debt_rate": 0.1, "debt_years": 10}
ROOF = {"kind": "rooftop_pv", "load": {"monthly_kwh": 400}}
GRID = {"path": "weather.nc", "time_label": "start"}
PLANT = {"price": 900, "per": "kw"}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = LeanProject(tmp_path_factory.mktemp("unused"))
    project.study()
    return project


def named(project, **keys):
    run = Run(project.cache)
    plan_study(project.study(**keys), project.out, run)
    return [each.message.partition(".yaml: ")[2] for each in run.notices.ordered() if each.topic == "unused keys"]


def test_check_names_them_and_refuses_nothing(project):
    ended = command("check", project.study(finance=LOAN), "--cache", project.cache)
    assert ended.code == 0
    assert "finance: debt_rate and debt_years change nothing without a loan. Add debt_share" in " ".join(
        ended.err.split()
    )


def test_a_clean_study_has_none(project):
    assert named(project, finance=LOAN | {"debt_share": 0.5}, prices={"energy_price_per_mwh": 60}) == []


def test_a_key_that_serves_one_scenario_candidate_or_site_is_used(project):
    assert named(project, finance=LOAN, scenarios={"own": {}, "lent": {"finance": {"debt_share": 0.5}}}) == []
    assert named(project, designs={"pv": PV | {"mounting": ["fixed", "single_axis"], "backtracking": False}}) == []
    sites = {"site_id": ["a", "b"], "latitude": [-33, -33.25], "longitude": [-71, -71], "lent": [0, 0.5]}
    by_site = LOAN | {"debt_share": {"column": "lent"}}
    assert named(project, sites=project.write("lent.csv", sites), finance=by_site) == []


def test_a_part_of_a_hybrid_needs_what_its_kind_does(project):
    (message,) = named(project, designs={"mixed": {"kind": "hybrid", "pv": {"backtracking": False}}})
    assert message.startswith("designs.mixed.pv: backtracking changes nothing without a tracker")


def test_a_key_that_another_overrules(project):
    aged = {"pv": PV | {"degradation_per_year": 0.01}}
    assert named(project, designs=aged) == []
    (message,) = named(project, designs=aged, finance={"output_by_year": [1, 0.99]})
    assert message.startswith("designs.pv: degradation_per_year changes nothing beside finance.output_by_year")
    for years, count in ((40, 1), (10, 0)):
        assert len(named(project, prices={"price_path": [60] * years}, finance={"price_escalation": 0.03})) == count
        prices = {"energy_price_per_mwh": 50, "feed_in": {"price_per_mwh": 60, "years": years}}
        assert len(named(project, prices=prices)) == count


def test_a_country_may_give_what_a_key_needs(project):
    assert len(named(project, finance={"depreciation_years": 5})) == 1
    assert named(project, finance={"depreciation_years": 5}, country="chile") == []


def test_taxes_beside_an_all_in_price(project):
    prices = {"vat_rate": 0.19, "imports": {"duty": 0.2}, "utility_pv": {"capex_per_kw": 800, "opex_per_kw_year": 9}}
    assert [text.split()[1] for text in named(project, designs={"pv": PV}, prices=prices)] == ["vat_rate", "imports"]


def test_a_price_file_may_hold_prices_for_other_kinds_but_not_in_place_of_a_tariff(project):
    market = "energy_price_per_mwh: 500\nwind: {capex_per_kw: 1500}\n"
    whole = project.write("whole.yaml", market + "tariff: {price_per_kwh: 0.2}")
    assert named(project, designs={"roof": ROOF}, prices=whole) == []
    (message,) = named(project, designs={"roof": ROOF}, prices=project.write("market.yaml", market))
    assert message.startswith("energy_price_per_mwh changes nothing where no design sells")


def test_a_place_is_unused_only_beside_a_file_that_has_its_own(project):
    place = {"latitude": -33, "longitude": -71.1, "elevation_m": 900}
    assert [text.split()[1] for text in named(project, weather=GRID | place)] == ["latitude", "elevation_m"]
    table = project.write("point.csv", weather.point().reset_index())
    assert named(project, weather=[{"path": table} | place]) == []


def test_check_finds_a_tariff_that_the_prices_lack(project):
    ended = command("check", project.study(designs={"roof": ROOF | {"tariff": "night"}}), "--cache", project.cache)
    assert ended.code == 2
    assert "prices.tariffs has no 'night'" in " ".join(ended.err.split())


@pytest.fixture(scope="module")
def masts(project):
    """Two halves of a year's wind, and a pyranometer."""
    table = weather.point()
    parts = {
        "first": table[["wind_speed_100m"]][:4000],
        "second": table[["wind_speed_100m"]][4000:],
        "sun": table[["ghi"]],
    }
    return [{"site_id": "a", "path": project.write(f"{name}.csv", part.reset_index())} for name, part in parts.items()]


def test_a_mast_serves_only_a_design_that_uses_wind(project, masts):
    keys = {"designs": {"pv": PV}, "measurements": masts[0]}
    assert named(project, **keys) == ["measurements.0: path changes nothing where no design uses what it measures."]
    assert named(project, **keys, scenarios={"sun": {}, "both": {"designs": {"wind": WIND}}}) == []


def test_the_rules_of_a_fit_are_those_of_a_sites_first_file_of_each_resource(project, masts):
    first, second, sun = (entry | {"method": "ratio"} for entry in masts)
    assert named(project, measurements=[first, sun]) == []
    (message,) = named(project, measurements=[masts[0], second])
    assert message.startswith("measurements.1: method changes nothing in a later file of a site")
    (message,) = named(project, measurements=[first, sun], correlation={"method": "orthogonal"})
    assert message == "correlation: method changes nothing where every measurement gives its own."


def test_sectors_need_hourly_wind(project, masts):
    (message,) = named(project, measurements=masts[2], correlation={"sectors": 8})
    assert message.endswith("sectors changes nothing where no measured wind is fitted.")
    (message,) = named(project, measurements=masts[0] | {"sectors": 8}, correlation={"averaging": "daily"})
    assert "sectors changes nothing in a fit of daily or monthly means" in message


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ({"items": {"plant": PLANT, "fee": {"share": 0.1, "quantity": 2}}}, "items.fee: quantity"),
        ({"running": {"tax": PLANT | {"on_book_value": True, "escalation": 0.1}}}, "running.tax: escalation"),
    ],
)
def test_an_items_key_that_another_overrules_is_named_and_moves_no_cost(project, keys, start):
    study = {"designs": {"pv": PV}, "prices": {"utility_pv": keys}}
    (message,) = named(project, **study)
    assert message.startswith(f"prices.utility_pv.{start} changes nothing")
    with_it = project.run(**study).ranking["npv"]
    section, name, key = start.replace(": ", ".").split(".")
    del keys[section][name][key]
    assert with_it.equals(project.run(**study).ranking["npv"])


def test_a_grid_study_needs_a_plant_that_it_can_study(project):
    files = {
        "buses": project.write("buses.csv", "name,kv,slack_pu,r1_pu,x1_pu\nsource,110,1,0.005,0.05\ntown,33,,,\n"),
        "branches": project.write("branches.csv", "from_bus,to_bus,r_pu,x_pu\nsource,town,0.01,0.3\n"),
    }
    found = named(project, designs={"roof": ROOF}, grid_study=files)
    assert found == ["grid_study changes nothing without a wind or utility PV design."]


def test_electrification_names_what_its_designs_and_its_list_leave_unused(project):
    listed = project.write("villages.csv", "site_id,latitude,longitude,households,annual_kwh\nv,-33,-71,9,4000\n")
    section = {"settlements": listed, "household_annual_kwh": 500, "diesel": False, "mini_grid_losses": 0.1}
    home = {"kind": "pv_battery", "load": {"daily_kwh": 1}}
    assert [
        text.partition(" nothing")[0] for text in named(project, designs={"home_system": home}, electrification=section)
    ] == [
        "electrification: diesel and mini_grid_losses change",
        "electrification: household_annual_kwh changes",
    ]


def test_a_spread_of_prices_needs_a_ranking_that_prices_move(project):
    (message,) = named(project, robustness={"shared_price": 0.3})
    assert message.startswith("robustness: shared_price changes nothing in a ranking that no price")
    assert named(project, robustness={"shared_price": 0.3}, rank_by="npv") == []
