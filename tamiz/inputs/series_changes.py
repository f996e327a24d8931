"""Finds where a series changes its level or its clock, as where two files were joined. The thresholds are assumed."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from pandas.api.typing import Rolling

from tamiz.core.arrays import Floats, Ints, Times
from tamiz.inputs.dates import DAY_S

FORTNIGHT_S = 14 * DAY_S
LEVEL_RATIO = 300  # between one fortnight and the next
LEAST_LASTING_FORTNIGHTS = 4
SLIP_WITHIN = 1.2
SPELL_DAYS = 7
EDGE_WITHIN = 1.5  # One week differs from the next anyway.
MOST_SEASON_RATIO, SEASON_SLIP_WITHIN, SEASON_EDGE_WITHIN = 3, 1.08, 1.15  # A season is seldom so exact, or so sudden.
DECIMAL_SLIPS = (10, 100, 1000, 0.1, 0.01, 0.001)
SHAPE_DAYS = 21
LEAST_SHIFT_H = 3  # Summer time and the seasons move a day's shape by less.
LEAST_SHIFTED_R, MOST_UNSHIFTED_R = 0.97, 0.8
LEAST_NEGATED_SHARE = 0.75  # of a day's hours below zero, for its sign to be wrong
LEAST_DAILY_SWING = 0.1  # the standard deviation of a day's shape, over its mean


@dataclass(frozen=True)
class Ratios:
    """The changes of level that are doubted in one kind of series."""

    lasting: float = LEVEL_RATIO  # of a change that stays, as one of currency does
    sudden: float = np.inf  # a smaller one, which counts only where it comes at once, and never returns
    spells: tuple[float, ...] = DECIMAL_SLIPS  # of a part of the year against the rest


@dataclass(frozen=True)
class Change:
    row: int
    before: float
    after: float


def change_of_level(values: Floats, step_s: Ints, doubted: Ratios) -> Change | None:
    """`values` are in order of time."""
    fortnight = np.cumsum(step_s) // FORTNIGHT_S
    sizes = _sizes(values, fortnight)
    before, after = before_and_after(sizes, LEAST_LASTING_FORTNIGHTS, Rolling.median)
    lasts = abs(np.log(after / before)).to_numpy() > np.log(doubted.lasting)
    change = abs(np.log(sizes / sizes.shift())).to_numpy()
    jumps = np.flatnonzero((change > np.log(LEVEL_RATIO)) | (lasts & (change > np.log(doubted.lasting) / 2)))
    spans = [(at - 1, at) for at in jumps] or _lone_steps(sizes, doubted.sudden)
    if not spans:
        return _spell(values, step_s, doubted.spells)
    start, at = spans[0]
    return Change(int(np.searchsorted(fortnight, sizes.index[at])), sizes.iloc[start], sizes.iloc[at])


def _sizes(values: Floats, period: Ints) -> pd.Series:
    return pd.Series(abs(values)).where(values != 0).groupby(period).median().dropna()


def before_and_after(
    series: pd.Series, count: int, statistic: Callable[[Rolling], pd.Series], least: int | None = None
) -> tuple[pd.Series, pd.Series]:
    """Of so many before each entry, and of as many from it on. NaN where under `least` are known; by default, all."""
    before = statistic(series.rolling(count, min_periods=least)).shift()
    after = statistic(series[::-1].rolling(count, min_periods=least))[::-1]
    return before, after


def _lone_steps(sizes: pd.Series, least_ratio: float) -> list[tuple[int, int]]:
    """Two fortnights between which another unit or currency may have begun. A season comes slowly, and ends."""
    levels, least = np.log(sizes.to_numpy()), LEAST_LASTING_FORTNIGHTS
    found = []
    for at in range(least, len(levels) - least):  # Fortnight `at` may have some of each.
        before, after = levels[:at], levels[at + 1 :]
        step = abs(after[0] - before[-1])
        is_lone = max(after.min() - before.max(), before.min() - after.max()) > step / 2
        if is_lone and step > np.log(least_ratio):
            found.append((at - 1, at + 1))
    return found


def _spell(values: Floats, step_s: Ints, ratios: tuple[float, ...]) -> Change | None:
    """A week or more that begins and ends suddenly, and stands one of the `ratios` off the rest."""
    day = np.cumsum(step_s) // DAY_S
    levels = np.log(_sizes(values, day))
    before, after = before_and_after(levels, SPELL_DAYS, Rolling.median)
    steps = (after - before).to_numpy()
    for height in np.log(ratios):
        may_be_a_season = abs(height) < np.log(MOST_SEASON_RATIO)
        within = SEASON_SLIP_WITHIN if may_be_a_season else SLIP_WITHIN
        edge_within = SEASON_EDGE_WITHIN if may_be_a_season else EDGE_WITHIN
        starts, ends = (np.flatnonzero(abs(sign * steps - height) < np.log(edge_within)) for sign in (1, -1))
        if not (len(starts) and len(ends) and starts[0] < ends[-1] < starts[0] + len(levels) / 2):
            continue
        first = int(np.median(starts[starts < starts[0] + SPELL_DAYS]))
        last = int(np.median(ends[ends > ends[-1] - SPELL_DAYS]))
        inside, outside = levels.iloc[first + 2 : last - 2], levels.drop(levels.index[first - 2 : last + 2])
        if abs(inside.mean() - outside.mean() - height) < np.log(within):
            row = int(np.searchsorted(day, levels.index[first]))
            return Change(row, np.exp(before.iloc[first]), np.exp(after.iloc[first]))
    return None


def change_of_clock(values: Floats, starts: Times) -> tuple[int, int] | None:
    """The row from which the days keep their shape, but have it at other hours, and how many hours later that is."""
    day, hour = np.divmod(starts.astype("datetime64[h]").astype(np.int64), 24)
    sizes = abs(values[np.nan_to_num(values) != 0])
    most = 2 * np.quantile(sizes, 0.98) if len(sizes) else 0  # A few spikes would else make the shape.
    days = pd.Series(np.clip(values, -most, most)).groupby([day, hour]).mean().unstack().dropna()
    if days.shape[1] < 24 or len(days) < 2 * SHAPE_DAYS:
        return None
    is_negated = (days < 0).mean(axis=1) > LEAST_NEGATED_SHARE  # Upside down, a day looks 12 hours late.
    days = days.mul(np.where(is_negated, -1, 1), axis=0)
    shapes = days.rolling(SHAPE_DAYS).mean().to_numpy()[SHAPE_DAYS - 1 :]
    swings = shapes.std(axis=1, keepdims=True)
    has_a_shape = swings > LEAST_DAILY_SWING * abs(shapes.mean(axis=1, keepdims=True))
    shapes = (shapes - shapes.mean(axis=1, keepdims=True)) / np.where(has_a_shape, swings, np.inf)
    before, after = shapes[:-SHAPE_DAYS], shapes[SHAPE_DAYS:]
    shifts_h = np.arange(-11, 13)
    r = np.array([(np.roll(before, shift_h, axis=1) * after).mean(axis=1) for shift_h in shifts_h])  # (shift, day)
    best_h, best_r, unshifted_r = shifts_h[r.argmax(axis=0)], r.max(axis=0), r[shifts_h == 0][0]
    is_shifted = (abs(best_h) >= LEAST_SHIFT_H) & (best_r > LEAST_SHIFTED_R) & (unshifted_r < MOST_UNSHIFTED_R)
    if not is_shifted.any():
        return None
    at = int(np.where(is_shifted, best_r - unshifted_r, 0).argmax())
    return int(np.searchsorted(day, days.index[at + SHAPE_DAYS])), int(best_h[at])
