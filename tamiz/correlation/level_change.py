"""Finds the day on which a mast's speeds jump against the weather's, as when two files differ in their unit."""

import numpy as np
import pandas as pd

from tamiz.correlation.pairing import Signal
from tamiz.weather.part import DAY_S

# Assumed. Knots, the nearest other unit, are 1.94 to the m/s; the seasons move a site's ratio more slowly.
# Over ten days, a spell of odd weather passed for a change at one sound mast in seventy.
WINDOW_DAYS, LEAST_JUMP, LEAST_CLEARANCE = 20, 1.6, 1.3
LEAST_SPEED_MS, LEAST_CORRELATION = 1.0, 0.6
QUARTILES = (0.25, 0.5, 0.75)


def level_change(measured: Signal, reference: Signal) -> tuple[np.datetime64, float] | None:
    """The first day at the new level, and that level over the old. Signals coarser than a day show none.

    Each day's ratio of the two is compared over `WINDOW_DAYS` before and as many after. Their medians must differ by
    `LEAST_JUMP`, and their nearest quartiles by `LEAST_CLEARANCE`, so that a spell of odd weather is no change.
    """
    if max(measured.step_s, reference.step_s) > DAY_S:
        return None
    own_ms, reference_ms = (
        pd.Series(each.values).groupby(each.middles_s // DAY_S).mean() for each in (measured, reference)
    )
    ratios = (own_ms.where(own_ms > 0) / reference_ms.where(reference_ms > LEAST_SPEED_MS)).dropna()
    if len(ratios) < 2 * WINDOW_DAYS:
        return None
    # Changes from day to day agree whatever the level. Where they do not, the weather is no yardstick.
    if not np.log(own_ms[ratios.index]).diff().corr(np.log(reference_ms[ratios.index]).diff()) > LEAST_CORRELATION:
        return None
    windows = np.lib.stride_tricks.sliding_window_view(np.log(ratios.to_numpy()), WINDOW_DAYS)
    before, after = windows[:-WINDOW_DAYS], windows[WINDOW_DAYS:]
    low, middle, high = np.quantile(before, QUARTILES, axis=1)
    next_low, next_middle, next_high = np.quantile(after, QUARTILES, axis=1)
    is_clear = np.maximum(next_low - high, low - next_high) > np.log(LEAST_CLEARANCE)
    is_jump = is_clear & (abs(next_middle - middle) > np.log(LEAST_JUMP))
    if not is_jump.any():
        return None
    at = int((abs(after.mean(axis=1) - before.mean(axis=1)) * is_jump).argmax())
    return np.datetime64(int(ratios.index[at + WINDOW_DAYS]), "D"), float(np.exp(next_middle[at] - middle[at]))
