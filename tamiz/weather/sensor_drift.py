"""Holds a record's clearest noons against a clear sky, to find a pyranometer that is dirty, shaded or miscalibrated."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Times
from tamiz.inputs import series_checks
from tamiz.inputs.series_changes import before_and_after

# All assumed.
SPAN_DAYS = 30  # Nearly every month has a clear noon.
LEAST_PART_DAYS = 45
LEAST_STEP = 1.2  # from the month before to the month after
LEAST_CLEARANCE = 1.1  # of the dullest month on one side, over the brightest on the other
LEAST_DRIFT = 1.25
USUAL_CLEAREST = (0.7, 1.35)  # The high Andes have about 1.3.
LEAST_NOON_SUN_DEG = 25  # Under it, weeks may pass with no clear hour.


def _clear_noon_w_m2(days: pd.DatetimeIndex, latitude: float) -> Floats:
    """Haurwitz (1945), with Cooper's (1969) declination. NaN where the sun stays low."""
    declination_deg = 23.45 * np.sin(2 * np.pi * (284 + days.dayofyear.to_numpy()) / 365)
    elevation_deg = 90 - abs(latitude - declination_deg)
    sine = np.sin(np.radians(np.where(elevation_deg < LEAST_NOON_SUN_DEG, np.nan, elevation_deg)))
    return 1098 * sine * np.exp(-0.057 / sine)


def noon_clearness(ghi: Floats, stamps: Times, latitude: float) -> pd.Series:
    """By day, its brightest hour over a clear noon."""
    is_light = (ghi > 0) & ~series_checks.fill_codes(ghi)
    hours = pd.DatetimeIndex(stamps[is_light].astype("datetime64[h]").astype("datetime64[s]"))
    peaks = pd.Series(ghi[is_light]).groupby(hours).mean().resample("D").max()
    return (peaks / _clear_noon_w_m2(pd.DatetimeIndex(peaks.index), latitude)).dropna()


def unlikely_clearest(clearness: pd.Series) -> float | None:
    """That of the clearest days, where no sky would give it."""
    clearest = clearness.quantile(0.95) if len(clearness) >= 2 * LEAST_PART_DAYS else 1
    return None if USUAL_CLEAREST[0] <= clearest <= USUAL_CLEAREST[1] else float(clearest)


def yearly_drift(clearness: pd.Series) -> float | None:
    """The last month's clearest days over those of the first, where that is far from 1 and the season is the same."""
    if len(clearness) < 2 * LEAST_PART_DAYS:
        return None
    span_days = (clearness.index[-1] - clearness.index[0]).days
    if span_days < 365 - SPAN_DAYS or abs((span_days + 182) % 365.25 - 182) > SPAN_DAYS:
        return None
    ratio = clearness.iloc[-SPAN_DAYS:].nlargest(2).iloc[-1] / clearness.iloc[:SPAN_DAYS].nlargest(2).iloc[-1]
    return float(ratio) if abs(np.log(ratio)) > np.log(LEAST_DRIFT) else None


def lasting_step(clearness: pd.Series) -> tuple[pd.Timestamp, float] | None:
    """The day from which the clearest noons stay at another share of a clear sky, and how many times the old one."""
    if len(clearness) < 2 * LEAST_PART_DAYS:
        return None
    # The second clearest day, so that one bright cloud's edge does not count.
    rank = (SPAN_DAYS - 2) / (SPAN_DAYS - 1)
    before, after = before_and_after(clearness, SPAN_DAYS, lambda span: span.quantile(rank, "nearest"))
    fall = before.cummin() / after[::-1].cummax()[::-1]
    rise = after[::-1].cummin()[::-1] / before.cummax()
    step = abs(np.log(after / before))
    is_lasting = (np.maximum(fall, rise) > LEAST_CLEARANCE) & (step > np.log(LEAST_STEP))
    is_lasting.iloc[:LEAST_PART_DAYS] = is_lasting.iloc[-LEAST_PART_DAYS:] = False
    if not is_lasting.any():
        return None
    day = step.where(is_lasting).idxmax()
    return day, float(after[day] / before[day])
