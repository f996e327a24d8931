"""Checks of a record for values that are possible one by one, and wrong together."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Ints, Mask, Series, Texts
from tamiz.core.kernels import exact_kernel, kernel
from tamiz.core.timeline import Timeline
from tamiz.solar.sun import ephemeris, local_axes
from tamiz.weather.needs import LOWEST_PROFILE_WIND_M
from tamiz.weather.part import DAY_S, HOUR_S
from tamiz.weather.row_sums import row_sums
from tamiz.weather.variables import IRRADIANCE, by_height, split_name


@dataclass(frozen=True)
class StuckRule:
    """One value, between `low` and `high`, for this long."""

    hours: int
    low: float = -np.inf
    high: float = np.inf


# Long enough for providers' rounding: NSRDB gives whole degrees, and airports whole knots.
STUCK = {
    "ghi": (StuckRule(6, low=20), StuckRule(72, high=20)),
    "dni": (StuckRule(6, low=20),),
    "dhi": (StuckRule(8, low=20),),
    "wind_speed": (StuckRule(12, low=2), StuckRule(48, high=2)),
    "wind_direction": (StuckRule(72),),
    "temp_air": (StuckRule(7 * 24),),
}
MADE_UP_SHARE = 0.99  # A record that is nearly all steady was written so, and has no sensor to blame.
POLAR_DEG = 60
DAYLIGHT_W_M2 = 100.0  # Light above this counts no more, so that afternoon clouds do not pull the day's centre.
SUSPECT_CLOCK_MIN = 20
WRONG_CLOCK_MIN = 100
POSSIBLE_MEAN_GHI_W_M2 = (20, 450)  # Real years lie between about 60 and 330.
MOST_LIKELY_MEAN = {"wind_speed": 15.0, "temp_air": 35.0}


def remove_stuck(
    series: dict[str, Series], step_s: int, latitude: Floats, checked: Mask
) -> tuple[dict[str, Ints], Mask]:
    """Turn stuck values into gaps, in place. Gives each row's count by variable, and the rows that are made up."""
    removed: dict[str, Ints] = {}
    made_up = np.zeros(len(latitude), bool)
    for name, values in series.items():
        kind, height_m = split_name(name)
        if kind.startswith("wind") and height_m < LOWEST_PROFILE_WIND_M:  # NSRDB's stays at 0.1 m/s for weeks.
            continue
        for rule in STUCK.get(kind, ()):
            may_be_dark = kind == "ghi" and rule.high < np.inf
            rows = np.flatnonzero(checked & ~(may_be_dark & ~(abs(latitude) < POLAR_DEG)))
            length = max(rule.hours * HOUR_S // step_s, 2)
            bounds = float(rule.low), float(rule.high)  # With an integer, the kernel would be compiled again.
            counts = _stuck_steps(values, rows, length, *bounds, False)
            for row in np.flatnonzero(counts):
                if counts[row] >= MADE_UP_SHARE * np.count_nonzero(values[row] > rule.low):
                    made_up[row] |= kind in ("ghi", "wind_speed")
                else:
                    _stuck_steps(values, np.array([row]), length, *bounds, True)
                    removed.setdefault(name, np.zeros(len(values), np.int64))[row] += counts[row]
    return removed, made_up


@exact_kernel
def _stuck_steps(values: Series, rows: Ints, length: int, low: float, high: float, removes: bool) -> Ints:
    counts = np.zeros(len(values), np.int64)
    # A run this long holds two neighbouring probes, so most steps are never looked at.
    stride, steps = length // 2, values.shape[1]
    for row in rows:
        series, end = values[row], 0
        for probe in range(0, steps - stride, stride):
            value = series[probe]
            if (value == series[probe + stride]) & (low < value) & (value <= high) & (probe >= end):
                first, end = probe, probe + 1
                while first and series[first - 1] == value:
                    first -= 1
                while end < steps and series[end] == value:
                    end += 1
                if end - first >= length:
                    counts[row] += end - first
                    if removes:
                        series[first:end] = np.nan
    return counts


def zero_night_blanks(series: dict[str, Series], timeline: Timeline, latitude: Floats, longitude: Floats) -> Mask:
    """Blank irradiance with the sun down becomes zero, in place. The nights of an outage stay gaps."""
    changed = np.zeros(len(latitude), bool)
    for values in (series[name] for name in IRRADIANCE if name in series):
        if not len(rows := np.flatnonzero(row_sums(values).gaps)):
            continue
        seconds = timeline.starts.astype(np.int64)
        now, before, after = (np.searchsorted(seconds, seconds + days * DAY_S) for days in (0, -1, 1))
        for row, up in zip(rows, local_axes(latitude[rows], longitude[rows])[:, 2], strict=True):
            dark, blank = up @ ephemeris(timeline).middle <= 0, np.isnan(values[row])
            given, sunlit = (np.append(0, mask.cumsum()) for mask in (~blank, ~dark))
            night = blank & dark
            for first, end in ((before, now), (now, after)):  # The day on each side has values, unless it has no sun.
                night &= (given[end] > given[first]) | (sunlit[end] == sunlit[first])
            values[row, night] = 0
            changed[row] |= night.any()
    return changed


@dataclass(frozen=True, eq=False)
class SunCheck:
    clock_offset_min: Floats  # how much later the light comes than the sun; NaN where it cannot be told
    mean_w_m2: Floats

    @classmethod
    def of(cls, ghi: Series, timeline: Timeline, longitude: Floats) -> "SunCheck":
        """Daylight is symmetric about noon, so its mean hour angle is the error of the clock. `ghi` has no gaps."""
        sums = np.empty((len(ghi), 4))
        _daylight_sums(ghi, ephemeris(timeline).middle, sums)
        total, daylight, x, y = sums.T
        offset_deg = within_180(longitude - np.degrees(np.arctan2(y, x)))
        has_days = (np.hypot(x, y) > 0.15 * daylight) & (len(timeline) * timeline.step_s >= 2 * DAY_S)
        return cls(np.where(has_days, np.round(offset_deg * 4) + 0.0, np.nan), total / len(timeline))

    @property
    def is_clock_suspect(self) -> Mask:
        return abs(self.clock_offset_min) >= SUSPECT_CLOCK_MIN

    @property
    def is_mean_impossible(self) -> Mask:
        """For a whole year."""
        return (self.mean_w_m2 < POSSIBLE_MEAN_GHI_W_M2[0]) | (self.mean_w_m2 > POSSIBLE_MEAN_GHI_W_M2[1])

    def refusals(self, unit_is_checked: Mask) -> Texts:
        reasons = np.full(len(self.mean_w_m2), None, dtype=object)
        for row in np.flatnonzero(abs(self.clock_offset_min) >= WRONG_CLOCK_MIN):
            reasons[row] = (
                f"the weather's clock disagrees with the sun: {describe_offset(self.clock_offset_min[row])}. "
                "If its stamps are local time, set utc_offset_h; else check the sign of its longitude"
            )
        for row in np.flatnonzero(unit_is_checked & self.is_mean_impossible):
            reasons[row] = (
                f"a mean ghi of {self.mean_w_m2[row]:.3g} W/m² is impossible. Check its unit, and set `units`"
            )
        return reasons


def describe_offset(offset_min: float) -> str:
    size = f"{abs(offset_min):.0f} min" if abs(offset_min) < WRONG_CLOCK_MIN else f"{abs(offset_min) / 60:.1f} h"
    return f"its daylight comes {size} {'late' if offset_min > 0 else 'early'}"


@kernel
def _daylight_sums(ghi: Series, sun: Series, sums: Floats) -> None:
    for row in range(len(ghi)):
        total = daylight = x = y = 0.0
        values, sun_x, sun_y = ghi[row], sun[0], sun[1]
        for step in range(len(values)):
            light = min(values[step], np.float32(DAYLIGHT_W_M2))
            total += values[step]
            daylight += float(light)
            x += light * sun_x[step]
            y += light * sun_y[step]
        sums[row, 0], sums[row, 1], sums[row, 2], sums[row, 3] = total, daylight, x, y


def unlikely_means(means: dict[str, Floats]) -> dict[str, Mask]:
    """The rows of each variable whose mean looks like km/h, knots or °F."""
    return {
        name: means[name] > most for kind, most in MOST_LIKELY_MEAN.items() for name in by_height(means, kind).values()
    }
