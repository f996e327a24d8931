"""The tables `costs`, `cash_flow` and `losses` add up to the ranking, for every kind."""

import numpy as np
import openpyxl
import pandas as pd
import pytest

from tamiz.core.errors import InputError
from tamiz.core.glossary import TERMS
from tamiz.core.kinds import kinds
from tamiz.economics.cashflow.statement import EQUITY_PARTS, PROJECT_PARTS, SHARED_PARTS

from support.project import PV, WIND, Project, command

KEYS = ["scenario", "site_id", "design"]
TABLES = ("costs", "cash_flow", "losses")
HOME = {"kind": "rooftop_pv", "load": {"monthly_kwh": 300}}
CLINIC = {"kind": "pv_battery", "load": {"daily_kwh": 15}}
BANK = {"battery": {"power_kw": 1000, "energy_kwh": 4000}}
DESIGNS = {
    "pv": PV | {"mounting": ["fixed", "single_axis"]},
    "pv_lumped": PV | {"losses": 0.12},
    "pv_given": PV | {"energy": {"annual_kwh_per_kw": 1700}},
    "pv_harsh": PV | {"electrical_shading": "half_cut", "inverter_derating": {"above_c": 15}, "soiling_loss": 0.04},
    "wind_harsh": WIND | {"operating_limits": {"above_c": 15}, "icing": {"below_c": 5, "freezing_loss": 0.1}},
    "wind": WIND | {"turbines": 4},
    "wind_given": WIND | {"energy": {"gross_mwh": 9000}},
    "hybrid": {"kind": "hybrid", "grid_limit_kw": 4000, "pv": {"capacity_dc_kw": 3000}, "wind": {"turbines": 1}} | BANK,
    "storage": {"kind": "hybrid"} | BANK,
    "home": HOME | {"export_limit_kw": 0.3},
    "clinic": CLINIC,
    "tied": CLINIC | {"grid_tied": True, "export_limit_kw": 0.2, "capacity_dc_kw": 6, "battery_kwh": 5},
}
BANKED = {
    "target_dscr": 1.3,
    "debt_rate": 0.06,
    "debt_years": 12,
    "debt_repayment": "sculpted",
    "construction_spend": [0.3, 0.7],
    "debt_reserve_months": 6,
    "replacement_reserve_years": 5,
    "decommissioning_per_kw": 30,
}
GEARBOX = {"wind": {"adjust": {"gearbox": {"price": 100, "per": "kw", "years": [12]}}}}
SCENARIOS = {
    "base": {},
    "banked": {"finance": BANKED, "prices": GEARBOX, "factors": {"capex": 1.2, "opex": 0.9}, "country": "ecuador"},
}
FINANCE = {"discount_rate": 0.08, "cost_of_equity": 0.12, "tax_rate": 0.25, "inflation": 0.02, "grant_share": 0.05}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("tables")).run(designs=DESIGNS, finance=FINANCE, scenarios=SCENARIOS)


def assert_equal(found, results, column):
    wanted = results.ranking.set_index(KEYS)[column]
    assert len(found) == len(wanted)
    np.testing.assert_allclose(found[wanted.index], wanted, rtol=1e-9)


def test_every_kind_is_tried(results):
    assert set(results.ranking["kind"]) == set(kinds())
    assert set(results.ranking["design"].str.partition("[")[0]) == set(DESIGNS)


def test_costs_sum_to_the_investment_and_the_first_years_running_costs(results):
    costs = results.table("costs")
    assert_equal(costs[costs["is_investment"]].groupby(KEYS)["cost"].sum(), results, "capex")
    assert_equal(costs[costs["paid"] == "yearly"].groupby(KEYS)["cost"].sum(), results, "opex_per_year")
    assert set(costs.loc[costs["item"] == "gearbox", "paid"]) == {"later"}


def test_cash_flows_discount_to_the_net_present_values(results):
    cash = results.table("cash_flow").set_index(KEYS)
    assert cash.groupby("scenario")["year"].min().to_dict() == {"base": 0, "banked": -1}
    views = (("project_cash", PROJECT_PARTS, 1.08, "npv"), ("equity_cash", EQUITY_PARTS, 1.12, "equity_npv"))
    for flow, parts, growth, column in views:
        assert_equal((cash[flow] / growth ** cash["year"]).groupby(KEYS).sum(), results, column)
        np.testing.assert_allclose(cash[[*SHARED_PARTS, *parts]].sum(axis=1), cash[flow], atol=1e-6)


def test_scenarios_that_are_priced_together_keep_their_own_terms(project):
    prices = {
        "contract": {"price_per_mwh": 70, "years": 10, "share": 0.5},
        "curtailment": {"share": 0.05},
        "tariff": {"scheme": "net_billing", "price_per_kwh": 0.3, "export_price_per_kwh": 0.1},
    }
    unlike = SCENARIOS | {
        "short": {"finance": {"lifetime_years": 15, "energy_level": "p90"}, "prices": prices},
        "pesos": {"prices": {"currency": "CLP", "units_per_usd": {"CLP": 950}, "energy_price_per_mwh": 6e4}},
        "dim": {"factors": {"energy": 0.8}, "prices": {"price_path": [90, 80, 40]}},
    }
    designs = {name: DESIGNS[name] for name in ("pv", "wind", "home", "clinic")}
    results = project.run(designs=designs, finance=FINANCE, scenarios=unlike)
    cash, costs = results.table("cash_flow").set_index(KEYS), results.table("costs")
    for flow, growth, column in (("project_cash", 1.08, "npv"), ("equity_cash", 1.12, "equity_npv")):
        assert_equal((cash[flow] / growth ** cash["year"]).groupby(KEYS).sum(), results, column)
    assert_equal(costs[costs["is_investment"]].groupby(KEYS)["cost"].sum(), results, "capex")
    assert_equal(results.table("losses").groupby(KEYS)["energy_out_mwh"].last(), results, "energy_p50_mwh")


def test_losses_multiply_to_the_net_energy_and_leave_nothing_unexplained(results):
    losses = results.table("losses").assign(kept=lambda table: 1 - table["loss"])
    rows = losses.groupby(KEYS)
    assert_equal(rows["energy_in_mwh"].first() * rows["kept"].prod(), results, "energy_p50_mwh")
    np.testing.assert_allclose(losses["energy_in_mwh"] * losses["kept"], losses["energy_out_mwh"])
    items = losses.groupby("item")["design"].agg(set)
    assert "other" not in items
    assert (items["own_energy"], items["export_limit"]) == ({"pv_given"}, {"home", "tied"})
    TERMS.require(f"loss_{item}" for item in items.index)
    # A battery system's inverter is what its energy balance leaves, so that too must be believable.
    inverters = losses.query("item == 'inverter' and design in ('clinic', 'tied')")["loss"]
    assert inverters.between(0.01, 0.12).tolist() == [True] * 12


def test_a_row_outside_the_tables_is_worked_out_and_is_the_same(project):
    sites = {"site_id": list("abcdefghijkl"), "latitude": np.linspace(-33, -33.5, 12), "longitude": -70.75}
    keys = {"sites": project.write("many.csv", sites), "designs": {"pv": PV, "clinic": CLINIC}, "finance": BANKED}
    whole = project.run(**keys)
    tables = {name: whole.table(name) for name in TABLES}
    short = project.run(**keys, report={"table_rows": 0})
    for last in short.ranking.query("site_rank == 12").itertuples():
        for name, table in tables.items():
            assert short.table(name).groupby("design")["site_id"].nunique().tolist() == [10, 10]
            wanted = table[(table["site_id"] == last.site_id) & (table["design"] == last.design)]
            found = getattr(short, name)(last.site_id, last.design)
            pd.testing.assert_frame_equal(found, wanted.reset_index(drop=True), atol=1e-6)

    everything = project.run(**keys, report={"table_rows": 0}, portfolio={"maximise": "energy_p50_mwh"})
    assert everything.table("costs").query("design == 'pv'")["site_id"].nunique() == 12


def test_one_row_is_found_as_explain_finds_it(results):
    best = results.ranking.query("scenario == 'banked' and site_id == 'b' and kind == 'wind'").iloc[0]
    costs = results.costs("b", best["design"], scenario="banked")
    assert costs.loc[costs["is_investment"], "cost"].sum() == pytest.approx(best["capex"])
    with pytest.raises(InputError, match="no site 'z'"):
        results.cash_flow("z")


def test_the_workbook_has_the_tables_of_the_rows_that_it_lists(results, tmp_path):
    ended = command("export", results.folder, "--format", "xlsx", "--top", 1, "--out", tmp_path)
    assert ended.code == 0, ended.err
    book = openpyxl.load_workbook(tmp_path / "results.xlsx", read_only=True)
    listed = {name: {line[:3] for line in book[name].values} for name in ("ranking", *TABLES)}
    assert all(listed[name] == listed["ranking"] for name in TABLES)
