"""Electrification from a study file, against arithmetic that is written out here and against the exact optimum."""

import numpy as np
import pandas as pd
import pyogrio
import pytest
import shapely

import tamiz

from support import maps
from support.project import SITES, LeanProject, command, flags
from support.steiner import best_gain, haversine_km

LOAD_KWH, HOME_KWH = 36_500, 365
DESIGNS = {
    "mini_grid": {
        "kind": "pv_battery",
        "load": {"annual_kwh": LOAD_KWH, "peak_kw": 15},
        "max_loss_of_load": [0.05, 0.4],
    },
    "home_system": {"kind": "pv_battery", "load": {"annual_kwh": HOME_KWH}, "max_loss_of_load": 0.05},
}
STUDY = {"designs": DESIGNS, "finance": {"discount_rate": 0.1}}
SECTION = {"settlements": "settlements.csv", "household_annual_kwh": 1200}
RECOVERY = 0.1 / (1 - 1.1**-25)
CHARGE = RECOVERY + 0.02
OFF_GRID = ["mini_grid_cost_per_year", "mini_grid_diesel_cost_per_year", "home_system_cost_per_year"]


def settlement_list():
    """A town on the grid, and hamlets and villages to its east. The last has no weather."""
    random = np.random.default_rng(3)
    longitude = np.r_[-71, -71 + random.uniform(0, 0.5, 14), -60]
    return pd.DataFrame(
        {
            "site_id": ["town", *(f"={number:02}" for number in range(14)), "far"],
            "latitude": np.r_[-33, -33 - random.uniform(0, 0.3, 14), -33].round(4),
            "longitude": longitude.round(4),
            "households": [900, *random.choice([1, 20, 60, 200], 14), 10],
            "connected": ["Sí", *[""] * 15],
            "region": np.where(longitude < -70.75, "West", "East"),
        }
    )


@pytest.fixture(scope="module")
def ran(tmp_path_factory):
    project = LeanProject(tmp_path_factory.mktemp("electrification"))
    project.write("settlements.csv", settlement_list())
    scenarios = {
        "base": {},
        "subsidy": {"prices": {"tariff": {"price_per_kwh": 0.01}}, "finance": {"grant_share": 0.5}},
        "inflation": {"finance": {"discount_rate": 1.1 * 1.05 - 1, "inflation": 0.05}},
        "cheap_diesel": {"prices": {"off_grid": {"diesel_price_per_litre": 0.1}}},
        "near": {"electrification": {"max_grid_distance_km": 15, "diesel": False}},
    }
    ended = project.command(**STUDY, electrification=SECTION, scenarios=scenarios)
    assert ended.code == 0, ended.err
    results = tamiz.Results(project.out)
    return results, results.table("electrification").set_index(["scenario", "settlement"]), ended


def test_the_whole_cost_is_that_of_the_exact_optimum(ran):
    rows = ran[1].loc["base"].drop("far")
    km = pd.DataFrame(haversine_km(*rows[["latitude", "longitude"]].to_numpy().T), rows.index, rows.index)
    rows = rows.drop("town")
    off_grid = rows[OFF_GRID].min(axis=1)
    before_lines = (500 * rows["households"] + 5000) * CHARGE + rows["demand_kwh"] * 0.12 / 0.9
    lines = 15_000 * CHARGE * km.loc[rows.index]
    gain = best_gain(lines[rows.index].to_numpy(), lines["town"].to_numpy(), (off_grid - before_lines).to_numpy())
    assert rows["cost_per_year"].sum() == pytest.approx(off_grid.sum() - gain, rel=1e-6)
    joined = rows[rows["supply"] == "grid"]
    assert {"town"} < set(joined["fed_from"])
    assert len(joined) < len(rows)
    assert joined["new_line_km"].tolist() == pytest.approx([km.loc[pair] for pair in joined["fed_from"].items()])
    built = (500 * joined["households"] + 5000 + 15_000 * joined["new_line_km"]).sum()
    assert joined["investment_cost"].sum() == pytest.approx(built)
    assert rows["cost_per_year"].tolist() == rows[[*OFF_GRID, "grid_cost_per_year"]].min(axis=1).tolist()


def test_off_grid_costs_are_those_of_the_ranked_systems_at_the_settlements_scale(ran):
    results, rows, _ = ran
    row = rows.loc["base"].query("supply == 'home_system'").iloc[0]
    ranked = results.ranking.query("scenario == 'base' and site_id == @row.site_id").set_index("design")
    cost = ranked["net_present_cost"] * RECOVERY
    assert row["cost_per_household_year"] == pytest.approx(2 * cost["home_system"] * 1200 / HOME_KWH, rel=1e-5)
    scale, network = row["demand_kwh"] / 0.95 / LOAD_KWH, (500 * row["households"] + 10_000) * CHARGE
    alone = scale * cost["mini_grid[max_loss_of_load=0.05]"] + network
    assert row["mini_grid_cost_per_year"] == pytest.approx(alone, rel=1e-5)

    hybrids, years = ranked.drop("home_system"), np.arange(25)
    served_kwh = (
        1000 * hybrids[["energy_p50_mwh"]].to_numpy() * (1 - hybrids[["degradation_per_year"]].to_numpy()) ** years
    )
    fuel = (LOAD_KWH - served_kwh) * (1 / 2.5 + 0.04) @ 1.1 ** -(years + 1.0)
    generators = 15 * 500 * (1 + 1.1**-8 + 1.1**-16 + 1.1**-24)
    with_diesel = scale * (hybrids["net_present_cost"] + fuel + generators).min() * RECOVERY + network
    assert row["mini_grid_diesel_cost_per_year"] == pytest.approx(with_diesel, rel=1e-4)


def test_no_subsidy_chooses_the_supply(ran):
    columns = ["supply", "fed_from", "cost_per_year"]
    pd.testing.assert_frame_equal(ran[1].loc["base", columns], ran[1].loc["subsidy", columns])


def test_costs_are_in_the_money_of_year_0(ran):
    base, inflated = (ran[1].loc[name, "home_system_cost_per_year"].dropna() for name in ("base", "inflation"))
    assert inflated.tolist() == pytest.approx(base.tolist(), rel=0.01)  # Upkeep is priced for year 1, not year 0.


def test_diesel_and_the_grids_reach_follow_the_study(ran):
    cheap, near = ran[1].loc["cheap_diesel"].query("supply == 'mini_grid_diesel'"), ran[1].loc["near"]
    assert len(cheap)
    assert cheap["diesel_share"].between(0.3, 0.41).all()
    assert (cheap["loss_of_load"] == 0).all()
    assert near["mini_grid_diesel_cost_per_year"].isna().all()
    assert "mini_grid" in set(near["supply"])
    km = haversine_km(*near[["latitude", "longitude"]].to_numpy().T)[near.index.get_loc("town")]
    assert (near["grid_cost_per_year"].notna() == ((km > 0) & (km <= 15))).all()


def test_regions_add_up_and_what_is_undecided_is_named(ran):
    results, rows, ended = ran
    regions, rows = results.table("electrification_regions").query("scenario == 'base'"), rows.loc["base"]
    summed = ["households", "investment_cost", "cost_per_year", "new_line_km"]
    assert np.allclose(regions.groupby("region")[summed].sum(), rows.groupby("region")[summed].sum())
    assert rows["supply"][["town", "far"]].tolist() == ["connected", "undecided"]
    assert "no_system_sized" in flags(rows.loc["far"])
    assert "undecided and in no cost: far" in ended.err
    assert f"{rows.query('new_line_km > 0')['investment_cost'].sum():,.0f}" in ended.out


def test_the_exports_have_the_settlements_and_their_lines(ran, tmp_path):
    results, rows, _ = ran
    assert command("export", results.folder, "--format", "csv", "--format", "gpkg", "--out", tmp_path).code == 0
    assert "'=00" in set(pd.read_csv(tmp_path / "electrification.csv")["settlement"])
    lines = pyogrio.read_dataframe(tmp_path / "electrification.gpkg", layer="lines")
    assert lines.to_crs(maps.UTM).length.sum() / 1000 == pytest.approx(rows.loc["base", "new_line_km"].sum(), rel=0.01)


def test_the_sites_may_be_the_settlements_and_a_map_the_grid(project):
    columns = {"Población": [2000, 8, 1200], "Demanda anual (MWh)": [300, 1, None]}
    project.write("sites.csv", SITES | columns)
    maps.layer(project, "lines.gpkg", [shapely.LineString([(-71.1, -34), (-71.1, -32)])])
    results = project.run(
        **STUDY,
        infrastructure={"lines": "lines.gpkg", "route_factor": 1.5},
        regions=maps.layer(project, "regions.gpkg", [shapely.box(-72, -33.1, -70, -32)], name=["North"]),
        prices={"pv_battery": {"adjust": {"survey": {"price": 100, "per": "project"}}}},
        electrification={"people_per_household": 4, "household_annual_kwh": 100},
    )
    rows = results.table("electrification").set_index("settlement")
    assert rows["demand_kwh"].tolist() == [300_000, 1000, 30_000]
    assert rows["supply"][["a", "b"]].tolist() == ["grid", "home_system"]
    assert rows["site_id"]["b"] == "b"
    assert rows["region"].fillna("").tolist() == ["North" if north > -33.1 else "" for north in SITES["latitude"]]
    assert rows["new_line_km"]["a"] == pytest.approx(1.5 * 11.12 * np.cos(np.radians(33)), rel=0.01)
    assert "fixed_costs_scaled" in flags(rows.loc["b"])


@pytest.mark.parametrize(
    ("columns", "keys", "message"),
    [
        ({"households": 0}, {}, "line 3: households '0' is not over 0"),
        ({"connected": "maybe"}, {}, "neither yes nor no"),
        ({"households": None, "population": 9}, {}, "people_per_household is missing"),
        ({}, {"electrification": {"settlements": "settlements.csv"}}, "household_annual_kwh is missing"),
        ({}, {"electrification": SECTION | {"mini_grid": "minigrid"}}, "no design 'minigrid'"),
        ({}, {"designs": {"mini_grid": {"kind": "utility_pv"}}}, "needs a grid"),
        ({}, {"keep": "best"}, "Remove 'keep: best'"),
    ],
)
def test_bad_input_is_named(project, columns, keys, message):
    project.write("settlements.csv", settlement_list().assign(**columns))
    assert message in project.refusal(**STUDY | {"electrification": SECTION} | keys)
