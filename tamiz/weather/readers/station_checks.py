"""What a station's own table may get wrong, with values that are each possible. The thresholds are assumed."""

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Times
from tamiz.core.notices import Gravity
from tamiz.inputs import series_checks, units
from tamiz.inputs.tables import Table

POSSIBLE = {"temp_air": (-90, 60), "wind_speed": (0, 75)}  # Other values become gaps anyway.
LEAST_PART_DAYS = 45
LEAST_RATIO = 1.7  # Knots are 1.94 times m/s.
LIKELY_SEASON_MS = 11  # A monsoon may double the wind too, but seldom to this.
BRIGHTEST_OF_DAYS = 20
LEAST_DIMMING = 5  # of the brightest hour, from one such span to the next


def doubt_values(table: Table, series: dict[str, Floats], stamps: Times, stated: dict[str, str]) -> None:
    """For a table of one place."""
    for name, values in series.items():
        if name == "ghi" and len(values) == len(table):
            _doubt_dimming(values, stamps, series_checks.Source(table.path, table.header(name), table.lines))
        kind = next((kind for kind in POSSIBLE if name.startswith(kind)), None)
        if kind is None or len(values) != len(table):
            continue
        low, high = POSSIBLE[kind]
        values = np.where((values < low) | (values > high), np.nan, values)
        source = series_checks.Source(table.path, table.header(name), table.lines)
        source.warn(series_checks.lone_extremes(values), values, "recurs far from all other values", False)
        if kind == "wind_speed":
            _doubt_change_of_unit(values * (units.factor(stated[name], "m/s") or 1), stamps, source)


def _doubt_change_of_unit(speed_ms: Floats, stamps: Times, source: series_checks.Source) -> None:
    """One change that lasts to the end of the record, as where two files were joined."""
    rows = np.flatnonzero(np.isfinite(speed_ms))
    days = stamps[rows].astype("datetime64[D]").astype(np.int64)
    if not len(rows) or np.ptp(days) < 2 * LEAST_PART_DAYS:
        return
    departures = np.cumsum(speed_ms[rows] - speed_ms[rows].mean())
    at = int(abs(departures).argmax()) + 1
    if at == len(rows) or min(np.ptp(days[:at]), np.ptp(days[at:])) < LEAST_PART_DAYS:
        return
    before, after = speed_ms[rows[:at]].mean(), speed_ms[rows[at:]].mean()
    if max(before, after) > max(LIKELY_SEASON_MS, LEAST_RATIO * min(before, after)):
        _warn_of_change(source, rows[at], before, after)


def _doubt_dimming(sun: Floats, stamps: Times, source: series_checks.Source) -> None:
    """Weeks whose brightest hour is far under that of the weeks beside them. Winter does not come so fast."""
    days = stamps.astype("datetime64[D]")
    peaks = pd.Series(sun).where((sun > 0) & ~series_checks.fill_codes(sun)).groupby(days).max().asfreq("D")
    before = peaks.rolling(BRIGHTEST_OF_DAYS).max().shift()
    after = peaks[::-1].rolling(BRIGHTEST_OF_DAYS).max()[::-1]
    bright, dim = np.maximum(before, after), np.minimum(before, after)
    is_sudden = (bright > LEAST_DIMMING * dim) & (bright > peaks.max() / 2) & (dim < peaks.median())
    if is_sudden.any():
        day = (bright / dim).where(is_sudden).idxmax()
        _warn_of_change(source, int(abs(days - np.datetime64(day, "D")).argmin()), before[day], after[day])


def _warn_of_change(source: series_checks.Source, row: int, before: float, after: float) -> None:
    notices.warn(
        f"{source.path}, near line {source.lines[row]}: {source.header} "
        f"goes from about {before:.3g} to about {after:.3g}. Check that its unit is the same.",
        Gravity.DOUBTFUL,
        "false values in series",
    )
