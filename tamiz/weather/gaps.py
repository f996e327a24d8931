"""The rule for filling gaps: a missing step takes the same time of day from the days round the gap.

Copying real steps keeps the spread of wind and cloud, which means and straight lines would shrink.
Where those days lie in another season, it takes the same date of another year.
"""

import numpy as np

from tamiz.core.arrays import Ints, Mask, Series, Times
from tamiz.core.timeline import Timeline
from tamiz.weather.variables import IRRADIANCE

SAME_SEASON = np.timedelta64(10, "D")


def fill_gaps(series: dict[str, Series], timeline: Timeline, rows: Ints | None = None) -> Ints:
    """Fill (row, time) series in place, and count each row's filled steps.

    Irradiance components are copied together, and so are wind speeds, so that a filled step stays consistent.
    Given `rows`, the others are known to have no gap.
    """
    families: dict[str, list[Series]] = {}
    for name, values in series.items():
        family = "sun" if name in IRRADIANCE else "wind" if name.startswith("wind_speed") else name
        families.setdefault(family, []).append(values)
    counts = np.zeros(len(next(iter(series.values()))), np.int64)
    time_of_day = timeline.starts.astype(np.int64) % 86400
    for row in range(len(counts)) if rows is None else rows:
        is_filled = np.zeros(len(timeline), bool)
        for family_series in families.values():
            missing = np.isnan(sum(values[row] for values in family_series))
            if not missing.any():
                continue
            targets, donors = _donors(missing, time_of_day)
            _keep_season(targets, donors, missing, timeline.starts)
            for values in family_series:
                values[row, targets] = values[row, donors]
            is_filled |= missing
        counts[row] = np.count_nonzero(is_filled)
    return counts


def _keep_season(targets: Ints, donors: Ints, missing: Mask, starts: Times) -> None:
    """In place, distant donors give way to the nearest year that has the step."""
    far = np.flatnonzero(abs(starts[donors] - starts[targets]) > SAME_SEASON)
    years = int(np.ptp(starts[[0, -1]].astype("datetime64[Y]").astype(np.int64)))
    for shift in sorted(range(-years, years + 1), key=abs)[1:]:
        if not len(far):
            return
        months = (own := starts[targets[far]]).astype("datetime64[M]")
        then = (months + np.timedelta64(12 * shift, "M")).astype(own.dtype) + (own - months.astype(own.dtype))
        found = np.minimum(np.searchsorted(starts, then), len(starts) - 1)
        is_there = (starts[found] == then) & ~missing[found]
        donors[far[is_there]], far = found[is_there], far[~is_there]


def _donors(missing: Mask, time_of_day: Ints) -> tuple[Ints, Ints]:
    """Missing steps, and the step that each copies. A time of day that is never there stays missing."""
    targets, donors = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    for moment in np.unique(time_of_day[missing]):
        steps = np.flatnonzero(time_of_day == moment)
        holes, present = steps[missing[steps]], steps[~missing[steps]]
        if len(present):
            after = np.searchsorted(present, holes)
            _, first, run, length = np.unique(after, return_index=True, return_inverse=True, return_counts=True)
            window_start = np.clip(after - (length[run] + 1) // 2, 0, np.maximum(len(present) - length[run], 0))
            targets.append(holes)
            donors.append(present[(window_start + np.arange(len(holes)) - first[run]) % len(present)])
    return np.concatenate(targets), np.concatenate(donors)
