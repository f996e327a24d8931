"""From the clocks and calendars of providers to UTC."""

from pathlib import Path

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Array, Times, following
from tamiz.core.errors import InputError
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import DAY_S, HOUR_S, labelled_starts, usual_step_s

TYPICAL_YEAR = 1990  # It has no leap day, and starts on a Monday.
TYPICAL_LEAP_YEAR = 1988


def seconds(count: float) -> np.timedelta64:
    return np.timedelta64(round(count), "s")


def from_fields(path: Path, year: Array, month: Array, day: Array, hour: Array | float = 0) -> Times:
    """Stamps from their parts. Hours may have a fraction, and may be 24."""
    year, month, day, hour = np.broadcast_arrays(*np.atleast_1d(year, month, day, hour))
    sound = (year >= 1800) & (year <= 2200) & (month >= 1) & (month <= 12) & (day >= 1) & (hour >= 0) & (hour <= 24)
    months = np.where(sound, (year - 1970) * 12 + month - 1, 0).astype(np.int64).astype("datetime64[M]")
    days = months.astype("datetime64[D]") + np.where(sound & (day <= 31), day - 1, 31).astype(np.int64)
    if len(bad := np.flatnonzero(days.astype("datetime64[M]") != months)):
        at = bad[0]
        raise InputError(
            f"{path}, row {at + 1} of the data: year {year[at]:g}, month {month[at]:g}, day {day[at]:g}, "
            f"hour {hour[at]:g} is not a time. Correct it."
        )
    return days.astype("datetime64[s]") + np.round(hour * HOUR_S).astype(np.int64)


def solar_zone_h(longitude_deg: float) -> int:
    """The offset from UTC of a longitude's 15° band."""
    return round(within_180(longitude_deg) / 15)


def on_typical_year(stamps: Times) -> Times:
    """The same months, days and hours, all in one nominal year."""
    months = stamps.astype("datetime64[M]")
    into_month: Array = stamps - months.astype(stamps.dtype)
    month_of_year = months.astype(np.int64) % 12
    on_leap_day = (month_of_year == 1) & (into_month >= seconds(28 * DAY_S))
    has_leap_day = on_leap_day.sum() * usual_step_s(stamps) >= DAY_S
    january = np.datetime64(f"{TYPICAL_LEAP_YEAR if has_leap_day else TYPICAL_YEAR}-01")
    return (january + month_of_year).astype(stamps.dtype) + into_month


def is_typical_year(stamps: Times) -> bool:
    """Whether these stamps make up one year out of the months of several."""
    step_s = usual_step_s(stamps)
    if step_s > DAY_S or not 350 <= len(stamps) * step_s / DAY_S <= 366 or np.ptp(stamps) < seconds(370 * DAY_S):
        return False
    return len(np.unique(on_typical_year(stamps))) >= 0.99 * len(stamps)


def rolled_to_utc(local: Times, utc_offset_h: float) -> Times:
    """UTC, for a whole year whose hours that leave it at one end come back at the other.

    NREL makes a local year by rolling the UTC one, and a typical year has no neighbour to spill into.
    """
    utc, year = local - seconds(utc_offset_h * HOUR_S), local[0].astype("datetime64[Y]")
    first, end = year.astype(local.dtype), following(year).astype(local.dtype)
    hour = seconds(HOUR_S)
    if not (first <= local.min() < first + hour and end - hour <= local.max() < end):
        return utc
    return first + (utc - first) % (end - first)


def local_to_utc(local: Times, utc_offset_h: float, is_typical: bool) -> Times:
    """From standard time. A typical year's months come together in one nominal year."""
    if is_typical:
        return rolled_to_utc(on_typical_year(local), utc_offset_h)
    return local - seconds(utc_offset_h * HOUR_S)


def floored(stamps: Times, step_s: int) -> Times:
    return stamps - (stamps.astype(np.int64) % step_s)


def generic_starts(stamps: Times, entry: WeatherEntry, path: Path) -> tuple[Times, int, list[str], bool]:
    """Starts, step and flags of a file of no known provider, by what its entry says; and if it is a typical year."""
    starts, step_s, flags = labelled_starts(stamps, entry, path)
    is_typical = bool(is_typical_year(starts))
    if is_typical:
        starts = on_typical_year(starts)
    return starts - seconds(entry.offset_h_or(0) * HOUR_S * (step_s < DAY_S)), step_s, flags, is_typical
