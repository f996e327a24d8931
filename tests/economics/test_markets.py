"""Grid limits, negative prices, years of prices, contracts and firm shares, for plants with no battery."""

import numpy as np
import pandas as pd
import pytest

import tamiz
from tamiz.results.explain.row import find_row

from support import weather
from support.project import PV, SITES, WIND, Project, command, flags

HOURS = pd.date_range("2021", "2022", freq="h", inclusive="left")
PRICE = np.random.default_rng(0).normal(40, 30, len(HOURS)) - 45 * np.isin(HOURS.hour, range(14, 19))
SITE = {name: values[:1] for name, values in SITES.items()}
LIMIT_KW = 500
BLOCK = {"hours": [18, 23], "power_kw": 300}
FLAT = {"energy_price_per_mwh": 50}
SCENARIOS = {
    "flat": FLAT,
    "stop": {"hourly_prices": "2021.csv"},
    "run": {"hourly_prices": "2021.csv", "negative_prices": "run"},
    "other_year": {"hourly_prices": "2019.csv"},
    "path": {"hourly_prices": "2021.csv", "price_path": [50, 25]},
    "cheapest": {
        "hourly_prices": "2021.csv",
        "negative_prices": "run",
        "curtailment": {"share": 0.2, "hours": "cheapest"},
    },
    "share": {"hourly_prices": "2021.csv", "contract": {"price_per_mwh": 60, "years": 1, "share": 0.3}},
    "blocks": {"hourly_prices": "2021.csv", "contract": {"price_per_mwh": 90, "years": 1, "blocks": [BLOCK]}},
    "huge": FLAT | {"contract": {"price_per_mwh": 90, "years": 1, "blocks": [BLOCK | {"power_kw": 600}]}},
    "curve": {"hourly_prices": "curve.csv"},
}


@pytest.fixture(scope="module")
def studied(tmp_path_factory):
    """A plant that never ages behind a limit, in each scenario; and its hourly output within that limit, in MW."""
    project = Project(tmp_path_factory.mktemp("markets"))
    project.write("weather.nc", weather.grid((-33.0, -33.25), (-71.0, -70.75)))
    project.write("sites.csv", SITE)
    for year in (2021, 2019):
        project.write(f"{year}.csv", {"time": HOURS - pd.DateOffset(years=2021 - year), "price": PRICE})
    years = pd.date_range("2028", "2031", freq="h", inclusive="left")
    project.write("curve.csv", {"time": years, "price": 90 - 30 * (years.year - 2028)})
    designs = {"pv": PV | {"degradation_per_year": 0}}
    project.run(designs=designs)
    assert command("export", project.out, "--format", "profiles", "--cache", project.cache).code == 0
    output_mw = pd.read_csv(project.out / "export/profiles/generators-p_max_pu.csv").iloc[:, 1].to_numpy()
    project.write("sites.csv", SITE | {"grid_limit_kw": [LIMIT_KW], "time_zone": ["Etc/GMT+4"]})
    scenarios = {name: {"prices": prices} for name, prices in SCENARIOS.items()}
    results = project.run(designs=designs, scenarios=scenarios, finance={"start_year": 2028, "lifetime_years": 3})
    return results, results.ranking.set_index("scenario"), np.minimum(output_mw, LIMIT_KW / 1000)


def yearly_revenue(results, scenario):
    case = find_row(results, "a", scenario=scenario).appraisal.case
    return (case.price_per_mwh[:, None] * case.revenue_per_price + case.other_revenue)[0, 1:]


def close(value):
    return pytest.approx(value, rel=1e-4)  # The exported output has five decimals.


def test_a_grid_limit_clips_what_is_sold(studied):
    _, rows, passed_mw = studied
    row = rows.loc["flat"]
    assert row["energy_sold_mwh"] == close(passed_mw.sum())
    assert row["energy_sold_mwh"] < 0.95 * row["energy_p50_mwh"]
    assert row["energy_sold_mwh"] + row["energy_spilled_mwh"] == close(row["energy_p50_mwh"])
    assert row["revenue_per_year"] == close(50 * passed_mw.sum())
    assert row["connection_use"] == close(1000 * passed_mw.mean() / LIMIT_KW)


def test_a_plant_stops_at_negative_prices_unless_it_must_run(studied):
    _, rows, passed_mw = studied
    assert rows.loc["stop", "revenue_per_year"] == close(passed_mw @ PRICE.clip(0))
    assert rows.loc["stop", "energy_sold_mwh"] == close(passed_mw @ (PRICE >= 0))
    assert rows.loc["run", "revenue_per_year"] == close(passed_mw @ PRICE)
    assert ["stops_at_negative_prices" in flags(rows.loc[name]) for name in ("stop", "run")] == [True, False]


def test_another_years_prices_keep_their_negative_hours(studied):
    _, rows, passed_mw = studied
    mean_mw = pd.Series(passed_mw).groupby([HOURS.month, HOURS.hour]).transform("mean")
    assert rows.loc["other_year", "revenue_per_year"] == close(mean_mw @ PRICE.clip(0))
    assert ["prices_not_concurrent" in flags(rows.loc[name]) for name in ("stop", "other_year")] == [False, True]


def test_each_year_has_its_own_prices_and_a_path_scales_a_shape(studied):
    results, _, passed_mw = studied
    assert yearly_revenue(results, "curve") == close(passed_mw.sum() * np.array([90, 60, 30]))
    assert yearly_revenue(results, "path") == close(passed_mw @ PRICE.clip(0) / PRICE.mean() * np.array([50, 25, 25]))


def test_past_years_are_averaged_where_no_start_year_is_given(project):
    hours = pd.date_range("2017", "2019", freq="h", inclusive="left")
    project.write("past.csv", {"time": hours, "price": np.where(hours.year == 2017, 30, 90)})
    row = project.run(designs={"pv": PV}, prices={"hourly_prices": "past.csv"}).ranking.iloc[0]
    assert row["capture_price_per_mwh"] == close(60)
    assert "price_years_averaged" in flags(row)


def test_curtailment_may_fall_on_the_cheapest_hours(studied):
    _, rows, passed_mw = studied
    order = np.argsort(PRICE)
    is_kept = np.cumsum(passed_mw[order]) > 0.2 * passed_mw.sum()
    assert rows.loc["cheapest", "energy_sold_mwh"] == close(0.8 * passed_mw.sum())
    # To within the one hour that is cut in part.
    assert rows.loc["cheapest", "revenue_per_year"] == pytest.approx((passed_mw * PRICE)[order] @ is_kept, abs=15)


def test_a_contract_for_a_share_and_the_market_after_it(studied):
    results, _, passed_mw = studied
    earned = 0.3 * 60 + 0.7 * PRICE
    merchant = passed_mw @ PRICE.clip(0)
    assert yearly_revenue(results, "share") == close(np.array([passed_mw @ earned.clip(0), merchant, merchant]))


def test_a_block_buys_its_shortfall_and_must_fit_the_connection(studied):
    results, rows, passed_mw = studied
    owed_mw, sold_mw = 0.3 * np.isin((HOURS.hour - 4) % 24, range(18, 23)), passed_mw * (PRICE >= 0)
    assert rows.loc["blocks", "revenue_per_year"] == close(90 * owed_mw.sum() + (sold_mw - owed_mw) @ PRICE)
    assert rows.loc["blocks", "contract_shortfall_mwh"] == close((owed_mw - sold_mw).clip(0).sum())
    assert "blocks owe 600 kW, beyond its connection of 500 kW" in results.rejected["reason"].item()


def test_firm_shares_are_of_ac_power_and_by_kind(project):
    paid = {"energy_price_per_mwh": 0, "capacity_payment_per_kw_year": 90}
    rows = project.run(prices=paid | {"wind": {"firm_share": 0.3}}).ranking.groupby("kind").first()
    assert rows.loc["utility_pv", "revenue_per_year"] == pytest.approx(90 * 0.1 * 1000 / 1.3)
    assert rows.loc["wind", "revenue_per_year"] == pytest.approx(90 * 0.3 * 3370)
    assert ["firm_share_assumed" in flags(row) for _, row in rows.iterrows()] == [True, False]


def test_curtailment_that_replaces_a_default_loss_says_so(project):
    row = project.run(designs={"wind": WIND}, prices={"curtailment": 0.01}).ranking.iloc[0]
    assert row["energy_sold_mwh"] == pytest.approx(row["energy_p50_mwh"] / 0.972 * 0.99)
    assert "default_curtailment_replaced" in flags(row)
    assert "takes the place of the one here" in " ".join(command("explain", project.out, "a").out.split())


def test_a_scenario_keeps_a_shape_only_where_the_study_gave_it_a_path(project):
    shape = {"time_of_day": [{"hours": [6, 20], "price_per_mwh": 0}, {"price_per_mwh": 100}]}
    scenarios = {"path": {"prices": {"price_path": [70]}}}
    for prices, least, most in ((shape, 69.99, 70.01), (shape | {"price_path": [10]}, 0, 5)):
        ranking = project.run(designs={"pv": PV}, prices=prices, scenarios=scenarios).ranking
        assert ranking["capture_price_per_mwh"].between(least, most).all()


@pytest.mark.parametrize("budget_gb", ["4", "0"])
def test_new_hourly_prices_redo_only_dispatch_within_the_disk_budget(project, monkeypatch, budget_gb):
    monkeypatch.setenv("TAMIZ_HOURLY_GB", budget_gb)

    def run(price, **keys):
        project.write("prices.csv", {"time": HOURS, "price": price})
        results = project.run(designs={"pv": PV}, prices={"hourly_prices": "prices.csv"}, **keys)
        done = [results.record["stages"][stage]["computed"] for stage in ("yield", "operate")]
        return [*done, results.record.get("simulated_for_hours", 0)], results.ranking["revenue_per_year"].sum()

    again = 3 * (budget_gb == "0")
    (first, revenue), (second, doubled) = run(PRICE), run(2 * PRICE)
    assert (first, second, doubled) == ([3, 3, again], [0, 3, again], pytest.approx(2 * revenue))
    assert run(2 * PRICE, finance={"discount_rate": 0.12})[0] == [0, 0, 0]
    assert bool(list(project.cache.glob("hours/*/*.arrow"))) == (not again)
    assert not list(project.cache.glob("scratch/*/*"))
    assert tamiz.Results(project.out).complete
