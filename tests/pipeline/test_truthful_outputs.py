"""What the ranking, `explain` and the report say of a row is what was computed for it."""

import numpy as np
import pandas as pd
import pytest

from tamiz.pipeline.outputs import site_sheets
from tamiz.results.explain.report import sections_of
from tamiz.results.explain.row import find_row

from support.project import PV, SITES, WIND, command, flags

CLINIC = {"kind": "pv_battery", "load": {"daily_kwh": 20, "shape": "clinic"}}
HOME = {"kind": "rooftop_pv", "load": {"annual_kwh": 3600}}
ENERGIES = ["energy_p50_mwh", "energy_p90_mwh", "energy_life_p99_mwh", "capacity_factor"]


@pytest.fixture
def run(project):
    project.write("sites.csv", {name: values[:1] for name, values in SITES.items()})
    return lambda **keys: project.run(robustness={"draws": 0}, **keys)


@pytest.fixture
def sheets(monkeypatch):
    """The report's site sheets, as they are made."""
    made = []

    def kept(*given):
        found = site_sheets.sheets_of(*given)
        made.extend(found)
        return found

    monkeypatch.setattr("tamiz.pipeline.stages.report.sheets_of", kept)
    return made


def explained(results, design, scenario=None):
    return {each.title: each.table for each in sections_of(find_row(results, "a", design, scenario))}


def shares(table):
    return table.set_index("item")["loss"].drop("gross").to_dict()


def pairs(table):
    return dict(zip(table["name"], table["value"], strict=True))


def test_a_scenario_that_scales_energy_shows_it_everywhere(project, run, sheets):
    results = run(
        designs={"pv": PV, "home": HOME},
        prices={"energy_price_per_mwh": 500},
        portfolio={"max_projects": 1},
        scenarios={"base": {}, "low": {"factors": {"energy": 0.8}}, "none": {"factors": {"energy": 0}}},
    )
    base, low = (results.ranking.query(f"scenario == '{name}'").set_index("design") for name in ("base", "low"))
    np.testing.assert_allclose(low[ENERGIES], 0.8 * base.loc[low.index, ENERGIES])
    assert low["energy_factor"].tolist() == [0.8, 0.8]
    mwh = low["energy_p50_mwh"]["pv"]
    assert low["revenue_per_year"]["pv"] == pytest.approx(500 * mwh)
    assert results.record["portfolios"]["low"]["energy_p50_mwh"] == pytest.approx(mwh)
    assert max(sheet["monthly_mwh"].sum() for sheet in sheets[2:4]) == pytest.approx(mwh)
    assert results.table("losses").query("scenario == 'low' and design == 'pv'")["energy_out_mwh"].iloc[
        -1
    ] == pytest.approx(mwh)
    sections = explained(results, "pv", "low")
    assert pairs(sections["Plant and energy"])["energy_p50_mwh"] == mwh
    assert sections["Net energy by month, MWh"].to_numpy().sum() == pytest.approx(mwh)
    assert sections["Project cash flow"]["energy_mwh"][1] == pytest.approx(mwh)
    command("export", project.out, "--cache", project.cache, "--format", "profiles", "--scenario", "low")
    hourly = pd.read_csv(project.out / "export" / "profiles" / "generators-p_max_pu.csv")
    assert hourly["a pv"].mean() == pytest.approx(low["capacity_factor"]["pv"], rel=1e-4)


def test_off_the_grid_energy_is_spilled_and_bounded_by_the_load(run):
    results = run(designs={"clinic": CLINIC}, scenarios={"base": {}, "high": {"factors": {"energy": 1.5}}})
    base, high = (row for _, row in results.ranking.iterrows())
    dispatch = pairs(explained(results, "clinic")["Dispatch in a mean year"])
    assert base["spilled_kwh"] == dispatch["spilled_kwh"] > 0
    assert dispatch["curtailed_kwh"] == 0
    assert 1000 * high["energy_p50_mwh"] == pytest.approx(high["annual_load_kwh"], rel=1e-4)
    assert high["energy_factor"] == pytest.approx(1 / (1 - high["loss_of_load"]))


def test_the_losses_shown_are_those_that_gave_the_energy(run, sheets):
    own = {"soiling": 0.11, "transformer": 0.05}
    gross = {"gross_mwh": 10_000, "wake_loss": 0.1, "load_loss": 0.02, "availability": 0.95}
    results = run(
        designs={
            "monthly": PV | {"energy": {"irradiation": "horizontal", "losses": own}},
            "given": HOME | {"capacity_dc_kw": 3, "energy": {"annual_mwh": 4.39484}},
            "added": HOME | {"sky_sectors": [{"share": 0.05}], "energy": {"combine": "added"}},
            "gross": WIND | {"energy": gross},
        }
    )
    mwh = results.ranking.set_index("design")["energy_p50_mwh"]
    sections = explained(results, "monthly")
    losses, months = shares(sections["Losses"]), sections["Monthly method"]
    assert losses == pytest.approx(own | {"temperature": losses["temperature"]})
    kept = np.prod([1 - share for share in losses.values()])
    assert months["plane_kwh_m2"].sum() * kept == pytest.approx(mwh["monthly"])
    coefficient = find_row(results, "a", "monthly").design.temperature_coefficient_per_k
    np.testing.assert_allclose(months["performance_ratio"], 0.89 * 0.95 * (1 + coefficient * (months["cell_c"] - 25)))

    of_wind = shares(explained(results, "gross")["Losses"])
    assert of_wind == pytest.approx({"wakes": 0.1, "electrical": 0.02, "availability": 0.05})
    assert mwh["gross"] == pytest.approx(10_000 * 0.9 * 0.98 * 0.95)
    lines = results.table("losses").set_index(["design", "item"])["loss"]
    assert lines["monthly"].drop("gross").to_dict() == pytest.approx(losses)
    assert lines["gross"].drop("gross").to_dict() == pytest.approx(of_wind)
    assert lines["added", "obstacles"] == pytest.approx(0.05)
    assert not {"own_energy", "other"} & set(lines["added"].index)
    first = results.table("losses").query("design == 'added'")["energy_in_mwh"].iloc[0]
    plane = explained(results, "added")["Monthly method"]["plane_kwh_m2"].sum() / 0.95
    assert first == pytest.approx(plane * results.ranking.set_index("design")["capacity_kw"]["added"] / 1000)
    assert mwh["given"] == 4.39484
    in_report = [sheet["losses"] for sheet in sheets]
    assert pytest.approx(losses) in in_report
    assert pytest.approx(of_wind) in in_report


def test_a_system_with_no_bank_says_so_and_shows_none(run):
    tied = CLINIC | {"grid_tied": True, "capacity_dc_kw": 4}
    monitor = {"price": 100, "per": "project", "life_years": "battery_life_years"}
    results = run(
        designs={"none": tied | {"battery_kwh": 0}, "some": tied | {"battery_kwh": 5}},
        prices={"pv_battery": {"items": {"monitor": monitor}}},
    )
    rows = results.ranking.set_index("design")
    for design, has_bank in (("none", False), ("some", True)):
        sections = explained(results, design)
        assert ("no_battery" not in flags(rows.loc[design])) == has_bank
        assert pd.notna(rows["battery_life_years"][design]) == has_bank
        assert ("battery" in sections["Cables and their protection"]["circuit"].tolist()) == has_bank
        assert ("bank_ah" in pairs(sections["Load, strings and equipment"])) == has_bank


def test_a_broken_limit_is_named(run):
    rows = run(
        designs={
            "long": CLINIC | {"modules_in_series": 30, "strings": 1, "battery_kwh": 20},
            "roof": HOME | {"modules_in_series": 40, "strings": 1},
            "sound": HOME,
        }
    ).ranking.set_index("design")
    assert {"layout_breaks_limit", "string_too_long"} <= flags(rows.loc["long"])
    assert {"layout_breaks_limit", "string_too_long"} <= flags(rows.loc["roof"])
    assert not {"layout_breaks_limit", "string_too_short", "string_too_long"} & flags(rows.loc["sound"])


def test_a_line_that_is_priced_by_its_circuits_is_not_called_unpriced(run):
    farm = WIND | {"turbines": 2, "connection": {"substations": [{"name": "s", "bus_kv": [33], "distance_km": 10}]}}
    costs = {"items": {"farm": {"price": 1500, "per": "kw"}}}
    priced = {"prices": {"wind": {"items": {"overhead_line": {"price": 6600, "per": "line"}}}}}
    rows = run(designs={"farm": farm}, prices={"wind": costs}, scenarios={"bare": {}, "priced": priced}).ranking
    assert rows["capex"][1] - rows["capex"][0] == pytest.approx(66_000)
    assert ["grid_distance_not_priced" in flags(row) for _, row in rows.iterrows()] == [True, False]


def test_the_estimate_counts_scenarios_and_portfolios(project):
    study = project.study(sensitivity=True, portfolio={"max_projects": 1})
    said = command("check", study, "--cache", project.cache).out
    assert "Time: about 5 s" in said
    assert "Portfolios: 11." in said


def test_a_hybrids_energy_is_scaled_too(run):
    plant = {"kind": "hybrid", "pv": {"capacity_dc_kw": 5000}, "battery": {"power_kw": 1000, "energy_kwh": 2000}}
    scenarios = {"base": {}, "low": {"factors": {"energy": 0.8}}}
    prices = {"energy_price_per_mwh": 500}
    results = run(designs={"plant": plant}, prices=prices, portfolio={"max_projects": 1}, scenarios=scenarios)
    base, low = results.ranking["energy_p50_mwh"]
    assert low == pytest.approx(0.8 * base)
    assert results.record["portfolios"]["low"]["energy_p50_mwh"] == low
    assert pairs(explained(results, "plant", "low")["Plant and energy"])["energy_p50_mwh"] == low
