"""Patterns that an instrument or a spreadsheet leaves in a measured series. The thresholds are assumed."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Mask, Times
from tamiz.inputs.dates import DAY_S

LEAST_DISTINCT = 100
MOST_CEILING_SHARE = 0.02  # of the values over zero
MOST_TIMES_THOSE_BELOW = 10
MOST_COPIED_SHARE, LEAST_OWN_SHARE = 0.2, 0.1  # of the days
MIDDAY_H, NIGHT_H = (11, 12, 13), (21, 22, 23, 0, 1, 2, 3)
IDLE_SHARE = 0.02  # of the mean load
MOST_IDLE_MIDDAYS, MOST_IDLE_NIGHTS = 0.2, 0.02


def at_ceiling(values: Floats) -> Mask:
    """The highest value, where it comes far more often than those just below: the end of a sensor's range."""
    distinct, counts = np.unique(values[values > 0], return_counts=True)
    if len(distinct) < LEAST_DISTINCT:
        return np.zeros(len(values), bool)
    is_heaped = counts[-1] > max(MOST_CEILING_SHARE * counts.sum(), MOST_TIMES_THOSE_BELOW * counts[-10:-1].max())
    is_next_to_others = distinct[-1] < 1.1 * distinct[-2]  # Far from them, it is a code.
    return (values == distinct[-1]) & is_heaped & is_next_to_others


def copied_days(values: Floats, step_s: Ints | int) -> Mask:
    """Days that repeat an earlier one, where they are many. A profile that was typed has no days of its own."""
    steps_s = np.broadcast_to(step_s, values.shape)
    none = np.zeros(len(values), bool)
    if not len(values) or not 0 < steps_s[0] <= DAY_S / 24 or np.ptp(steps_s) or DAY_S % steps_s[0]:
        return none
    rows_a_day = DAY_S // steps_s[0]
    days = pd.DataFrame(values[: len(values) // rows_a_day * rows_a_day].reshape(-1, rows_a_day))
    varies = (days.std(axis=1) > 0).to_numpy()
    hashes = pd.util.hash_pandas_object(days, index=False)
    is_copy, is_own = hashes.duplicated().to_numpy() & varies, ~hashes.duplicated(keep=False).to_numpy() & varies
    if is_copy.sum() <= MOST_COPIED_SHARE * len(days) or is_own.sum() < LEAST_OWN_SHARE * len(days):
        return none
    return np.append(np.repeat(is_copy, rows_a_day), none[: len(values) % rows_a_day])


def is_net_of_solar(load_kw: Floats, local_starts: Times) -> bool:
    """Whether a load that runs all night is often nothing at noon, as behind a roof that has panels already."""
    hour = local_starts.astype("datetime64[h]").astype(np.int64) % 24
    is_idle = load_kw <= IDLE_SHARE * np.nanmean(load_kw)
    middays, nights = is_idle[np.isin(hour, MIDDAY_H)], is_idle[np.isin(hour, NIGHT_H)]
    return bool(middays.sum() > MOST_IDLE_MIDDAYS * len(middays) and nights.sum() < MOST_IDLE_NIGHTS * len(nights))
