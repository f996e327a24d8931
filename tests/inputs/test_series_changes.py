"""A series that changes its level, sign or clock partway is named. The same series whole is not."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tamiz.inputs import series_checks
from tamiz.inputs.series_changes import change_of_clock, change_of_level
from tamiz.loads.metered import read_record

HOURS = pd.date_range("2023", periods=8760, freq="h")
STEP_S = np.full(len(HOURS), 3600)
JULY = 181 * 24
LOAD_KW = 3 + 2 * np.sin(2 * np.pi * HOURS.hour.to_numpy() / 24) + np.random.default_rng(0).uniform(0, 1, len(HOURS))


def from_july(values):
    return np.where(HOURS.month > 6, values, LOAD_KW)


@pytest.mark.parametrize("factor", [2, 0.5, 3, 4, 10])
def test_a_load_that_changes_its_level_for_good(factor):
    change = change_of_level(from_july(factor * LOAD_KW), STEP_S, series_checks.LOAD_LEVELS)
    assert change.after / change.before == pytest.approx(factor, rel=0.05)
    assert abs(change.row - JULY) <= 28 * 24


def test_twice_the_load_is_a_change_only_where_it_comes_and_goes_at_once():
    sudden = np.where(HOURS.month.isin([6, 7, 8]), 2, 1)
    gradual = np.interp(HOURS.dayofyear, [130, 170, 230, 270], [1, 2, 2, 1])
    assert HOURS[change_of_level(sudden * LOAD_KW, STEP_S, series_checks.LOAD_LEVELS).row + 48].month == 6
    assert change_of_level(gradual * LOAD_KW, STEP_S, series_checks.LOAD_LEVELS) is None


@pytest.mark.parametrize("shift_h", [-6, -3, 4, 12])
def test_a_clock_that_moves(shift_h):
    row, found_h = change_of_clock(from_july(np.roll(LOAD_KW, shift_h)), HOURS.to_numpy())
    assert found_h == shift_h
    assert abs(row - JULY) <= 48


@pytest.mark.parametrize(("shift_h", "is_named"), [(0, False), (1, False), (5, True)])
def test_a_load_file_says_so_unless_it_is_summer_time(tmp_path, said, shift_h, is_named):
    load = pd.DataFrame({"time": HOURS, "load_kw": from_july(np.roll(LOAD_KW, shift_h))})
    load.to_csv(tmp_path / "load.csv", index=False)
    read_record(tmp_path / "load.csv")
    assert ("moves by +5 hours" in said()) if is_named else not said()


def test_five_years_of_a_real_load_show_neither(real_data):
    demand = pd.read_csv(real_data / "load" / "IID.csv", index_col=0, parse_dates=True)
    demand = demand["cleaned demand (MW)"].astype(float)
    assert change_of_clock(demand.to_numpy(), demand.index.to_numpy()) is None
    for start in range(0, len(demand) - len(HOURS), 2190):
        year = demand.to_numpy()[start : start + len(HOURS)]
        assert change_of_level(year, STEP_S, series_checks.LOAD_LEVELS) is None


@pytest.mark.parametrize(("days", "is_named"), [(2, False), (31, True)])
def test_prices_whose_sign_is_turned(said, days, is_named):
    prices = 15 * LOAD_KW
    prices[JULY : JULY + days * 24] *= -1
    source = series_checks.Source(Path("prices.csv"), "price", np.arange(len(HOURS)))
    assert (series_checks.cleaned(prices, STEP_S, series_checks.PRICE, source) == prices).all()
    assert ("wrong sign" in said()) == is_named
