"""Finds the day on which measurements jump against the weather, as when a unit or a sensor changes."""

import numpy as np
import pandas as pd

from tamiz.correlation.pairing import Signal
from tamiz.weather.part import DAY_S

# Assumed. Knots, the nearest other unit, are 1.94 to the m/s; the seasons move a site's ratio more slowly.
# Over ten days, a spell of odd weather passed for a change at one sound mast in seventy.
WINDOW_DAYS, LEAST_JUMP, LEAST_CLEARANCE = 20, 1.6, 1.3
LEAST_SPEED_MS, LEAST_CORRELATION = 1.0, 0.6
QUARTILES = (0.25, 0.5, 0.75)
# Assumed too, for a smaller step that lasts to the end of the record.
LEAST_STEP, LEAST_SIDE_DAYS = 1.2, 30
LEAST_SUDDEN_SHARE = 2 / 3  # of the step, within `WINDOW_DAYS` on either side
LEAST_STEP_SIGMAS = 3  # of the medians of `WINDOW_DAYS`, about their own side's level


def level_change(measured: Signal, reference: Signal) -> tuple[np.datetime64, float] | None:
    """The first day at the new level, and that level over the old. Signals coarser than a day show none.

    Each day's ratio of the two is compared over `WINDOW_DAYS` before and as many after. Their medians must differ by
    `LEAST_JUMP`, and their nearest quartiles by `LEAST_CLEARANCE`, so that a spell of odd weather is no change.
    """
    ratios = _daily_ratios(measured, reference)
    if len(ratios) < 2 * WINDOW_DAYS:
        return None
    windows = np.lib.stride_tricks.sliding_window_view(np.log(ratios.to_numpy()), WINDOW_DAYS)
    before, after = windows[:-WINDOW_DAYS], windows[WINDOW_DAYS:]
    low, middle, high = np.quantile(before, QUARTILES, axis=1)
    next_low, next_middle, next_high = np.quantile(after, QUARTILES, axis=1)
    is_clear = np.maximum(next_low - high, low - next_high) > np.log(LEAST_CLEARANCE)
    is_jump = is_clear & (abs(next_middle - middle) > np.log(LEAST_JUMP))
    if not is_jump.any():
        return None
    sizes, jumps = abs(after.mean(axis=1) - before.mean(axis=1)), next_middle - middle
    at = int((sizes * is_jump).argmax())
    is_undone = abs(jumps[:at] + jumps[at]) < np.log(LEAST_CLEARANCE)
    if is_undone.any():  # The jump is the end of a spell, and the days after it are the sound ones.
        at = int((sizes[:at] * is_undone).argmax())
    return np.datetime64(int(ratios.index[at + WINDOW_DAYS]), "D"), float(np.exp(next_middle[at] - middle[at]))


def lasting_step(measured: Signal, reference: Signal) -> tuple[np.datetime64, float] | None:
    """As `level_change`, for a smaller step, as a sensor that was moved, replaced or worn makes.

    It must be sudden, and part the whole record in two levels. The seasons come slowly, and return.
    """
    levels = np.log(_daily_ratios(measured, reference))
    if len(levels) < 2 * LEAST_SIDE_DAYS:
        return None
    departures = (levels - levels.mean()).cumsum().to_numpy()
    at = int(abs(departures).argmax()) + 1
    before, after = levels.iloc[:at], levels.iloc[at:]
    if min(len(before), len(after)) < LEAST_SIDE_DAYS:
        return None
    step = after.median() - before.median()
    sudden_step = after.iloc[:WINDOW_DAYS].median() - before.iloc[-WINDOW_DAYS:].median()
    wander = max(side.rolling(WINDOW_DAYS).median().std() for side in (before, after))
    scatter = np.hypot(before.sem(), after.sem())
    least = max(np.log(LEAST_STEP), LEAST_STEP_SIGMAS * max(wander, scatter))
    if abs(step) < least or sudden_step / step < LEAST_SUDDEN_SHARE:
        return None
    return np.datetime64(int(after.index[0]), "D"), float(np.exp(step))


def _daily_ratios(measured: Signal, reference: Signal) -> pd.Series:
    """By the day's number. Empty where the weather is no yardstick: changes from day to day agree at any level."""
    if max(measured.step_s, reference.step_s) > DAY_S:
        return pd.Series(dtype=np.float64)
    own, weather = (pd.Series(each.values).groupby(each.middles_s // DAY_S).mean() for each in (measured, reference))
    ratios = (own.where(own > 0) / weather.where(weather > LEAST_SPEED_MS)).dropna()
    if len(ratios) < 2 * WINDOW_DAYS:
        return ratios
    agreement = np.log(own[ratios.index]).diff().corr(np.log(weather[ratios.index]).diff())
    return ratios if agreement > LEAST_CORRELATION else ratios.iloc[:0]
