"""Features together, against arithmetic that is written out here."""

import numpy as np
import pandas as pd
import pytest

from support.money import Priced
from support.project import PV, SITES, flags

PLANT = {"capacity_kw": 1000.0, "energy_p50_mwh": 2000.0, "degradation_per_year": 0.005, "mounting": "fixed"}
ALL_IN = {"capex_per_kw": 800, "opex_per_kw_year": 15}
PESOS = {"2015": 2400, "2019": 3250, "2023": 4800, "2025": 4050}


def present(flows, rate):
    return sum(flow / (1 + rate) ** year for year, flow in enumerate(flows))


def test_a_real_rate_inflation_curtailment_and_a_loan_with_grace():
    finance = {"real_discount_rate": 0.06, "inflation": 0.04, "price_escalation": 0.03, "lifetime_years": 20}
    finance |= {"tax_rate": 0.25, "profit_share": 0.15, "depreciation_years": 5, "grant": 50_000}
    finance |= {"debt_share": 0.6, "debt_rate": 0.09, "debt_years": 10, "debt_grace_years": 2, "debt_fee": 0.02}
    prices = {"energy_price_per_mwh": 70, "curtailment": 0.1, "utility_pv": ALL_IN}
    found = Priced({"finance": finance, "prices": prices}, PLANT)

    rate, balance, carried = 1.06 * 1.04 - 1, 0.6 * 750_000, 0
    payment = balance * 0.09 / (1 - 1.09**-8)
    flows, costs, sold = [-750_000 + balance * 0.98], [800_000], [0]
    for year in range(1, 21):
        sold.append(2000 * 0.9 * 0.995 ** (year - 1))
        costs.append(15_000 * 1.04 ** (year - 1))
        earned, interest = sold[-1] * 70 * 1.03 ** (year - 1) - costs[-1], balance * 0.09
        paid = interest if year <= 2 else payment if year <= 10 else 0
        balance += interest - paid
        profit = earned - interest - 160_000 * (year <= 5)
        workers = 0.15 * max(profit, 0)
        taxable, carried = max(profit - workers - carried, 0), max(carried - profit + workers, 0)
        flows.append(earned - paid - workers - 0.25 * taxable)
    assert found["equity_npv"] == pytest.approx(present(flows, rate))
    assert present(flows, found["equity_irr"]) == pytest.approx(0, abs=1e-3)
    assert found["lcoe_per_mwh"] == pytest.approx(present(costs, rate) / present(sold, 0.06))


def test_inflation_beside_a_price_that_was_left_level_is_flagged():
    assert "price_not_escalated" in Priced({"finance": {"inflation": 0.03}}, PLANT).flags
    assert "price_not_escalated" not in Priced({"finance": {"inflation": 0.03, "price_escalation": 0}}, PLANT).flags


@pytest.mark.parametrize("day", [{}, {"valuation_date": "2025-06"}])
def test_a_currency_whose_rate_moved_changes_no_return(day):
    dollars = Priced({}, PLANT)
    pesos = Priced({"prices": {"currency": "COP", "units_per_usd": {"COP": PESOS}} | day}, PLANT)
    assert pesos["capex"] == pytest.approx(4050 * dollars["capex"])
    assert pesos["irr"] == pytest.approx(dollars["irr"])


def test_an_index_in_pesos_moves_a_dollar_price_in_pesos():
    item = {"price": 100, "per": "project", "date": 2019, "index": "wages"}
    series = {"wages": {"values": {"2019": 100, "2025": 150}, "currency": "COP"}}
    prices = {"units_per_usd": {"COP": PESOS}, "series": series, "utility_pv": {"items": {"work": item}}}
    assert Priced({"prices": prices}, PLANT)["capex"] == pytest.approx(100 * 3250 * 1.5 / 4050)


def test_a_learning_curve_records_the_growth_that_it_implies(project):
    curve = {"learning_rate": 0.2, "base_year": 2020, "cumulative": 100, "added": 50, "growth": {2021: 0}}
    item = {"price": 500, "per": "kw", "date": 2020, "learning": "pv"}
    prices = {"valuation_date": 2022, "learning_curves": {"pv": curve}, "utility_pv": {"items": {"plant": item}}}
    used = project.run(designs={"pv": PV}, prices=prices).record["prices_used"]["base"][0]
    assert used["factor"] == pytest.approx(0.8)
    assert [each["value"] for each in used["values"]] == pytest.approx([100, 200, 2**0.5 - 1])


def test_a_bond_that_was_not_deducted_comes_back_untaxed():
    def npv(**more):
        prices = {"energy_price_per_mwh": 90, "utility_pv": {"items": {"plant": {"price": 800, "per": "kw"}} | more}}
        prices["utility_pv"]["opex_per_kw_year"] = 15
        return Priced({"prices": prices, "finance": {"discount_rate": 0.1, "tax_rate": 0.3}}, PLANT)["npv"]

    bond = {"price": 10_000, "per": "project", "depreciable": False, "refund_year": 2}
    assert npv(bond=bond) - npv() == pytest.approx(-10_000 + 10_000 / 1.1**2)


@pytest.mark.parametrize("ends", [{"discount_rate": [0.05, 0.1]}, {"price": [40, 80]}])
def test_a_sensitivity_does_not_take_values_for_multipliers(project, ends):
    assert "takes multipliers on either side of 1" in project.refusal(sensitivity=ends)


def test_hourly_prices_with_no_clock_are_flagged_and_a_zone_moves_them(project):
    hours = pd.date_range("2021", "2022", freq="h", inclusive="left")
    project.write("prices.csv", {"time": hours, "price": np.where((hours.hour >= 4) & (hours.hour < 22), 10, 200)})
    entries = {"bare": "prices.csv", "local": {"path": "prices.csv", "time_zone": "Etc/GMT+4"}}
    scenarios = {name: {"prices": {"hourly_prices": entry, "curtailment": 0.2}} for name, entry in entries.items()}
    rows = project.run(designs={"pv": PV}, scenarios=scenarios).ranking.query("site_id == 'a'").set_index("scenario")
    assert ["price_times_taken_as_utc" in flags(rows.loc[name]) for name in entries] == [True, False]
    assert rows["revenue_per_year"]["local"] == pytest.approx(10 * 0.8 * rows["energy_p50_mwh"]["local"], rel=1e-3)


def test_a_site_with_a_bad_time_zone_is_rejected_alone(project):
    project.write("sites.csv", SITES | {"time_zone": ["Santiago", "", "America/Santiago"]})
    results = project.run(designs={"pv": PV}, prices={"time_of_day": [{"price_per_mwh": 50}]})
    assert set(results.ranking["site_id"]) == {"b", "c"}
    assert "'Santiago' is not a time zone" in results.rejected["reason"][0]


def test_a_loser_on_borrowed_money_has_no_high_equity_return():
    finance = {"debt_share": 1, "debt_rate": 0.08, "tax_credit": 0.2}
    found = Priced({"finance": finance, "prices": {"energy_price_per_mwh": 20, "utility_pv": ALL_IN}}, PLANT)
    flows = found.years["equity_flow"]
    assert flows[1] > 0 > flows[2:].max()
    assert np.isnan(found["equity_irr"])
    assert "no_equity_irr" in found.flags


def test_a_users_price_for_a_km_of_line_is_not_scaled():
    prices = {"utility_pv": {"adjust": {"spur_line": {"price": 30_000}}}}
    assert Priced({"prices": prices}, PLANT, site={"grid_distance_km": 10}).total("spur_line") == 300_000


def test_items_match_values_in_any_letter_case():
    items = {
        "fence": {"price": 7, "per": "project", "when": {"terrain": "Rocky"}},
        "piles": {"price": 100, "per": "project", "by": "terrain", "prices": {"ROCKY": 300}},
    }
    assert Priced({"prices": {"utility_pv": {"items": items}}}, PLANT, site={"terrain": "rocky"})["capex"] == 307


@pytest.mark.parametrize("years", [0, 12.5])
def test_a_life_is_whole_years(project, years):
    prices = {"utility_pv": {"adjust": {"inverters": {"life_years": years}}}}
    assert "whole years from 1 to 100" in project.refusal(prices=prices)
