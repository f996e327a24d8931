"""Hourly sun, wind and air from their means over longer periods.

Arrays are (hour, cell), and means (period, cell), in W/m², m/s and °C. Clearness is the share of the light above the
atmosphere that reaches the ground. The hours keep each period's mean, and are not those that occurred.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from tamiz.core.arrays import Floats, Ints, Mask, Times
from tamiz.core.timeline import Timeline
from tamiz.solar.sky import sky
from tamiz.solar.sun import ephemeris, local_axes
from tamiz.weather.coarse import patterns
from tamiz.weather.part import HOUR_S
from tamiz.wind import distribution

DAY_H, MONTH_H = 24, 730
CLEAREST = 0.88  # of the light above the atmosphere
TWILIGHT_W_M2 = 15.0
# Duller than any sky, and about what kWh/m² or MJ/m² a day give when taken for W/m².
DULLEST_DAY, DULLEST_MONTH = 0.02, 0.08
# Assumed: half the day's swing of temperature, the spread of days in a month, and half the year's swing per degree.
DAILY_SWING_K, DAY_TO_DAY_K, YEARLY_SWING_K_PER_DEG = 5.0, 3.0, 0.22
WARMEST_HOUR, WARMEST_NORTHERN_DAY = 15, 203


@dataclass(frozen=True, eq=False)
class Periods:
    """Hours, and the period whose mean each shares. Every period from 0 up has some."""

    starts: Times
    period: Ints
    length_h: float

    @cached_property
    def timeline(self) -> Timeline:
        return Timeline(self.starts, HOUR_S)

    @cached_property
    def _order(self) -> Ints:
        return np.argsort(self.period, kind="stable")

    def mean(self, values: Floats) -> Floats:
        count = np.bincount(self.period)
        return np.add.reduceat(values[self._order], count.cumsum() - count) / count[:, None]

    def scaled(self, values: Floats, means: Floats) -> Floats:
        """`values` with these means. A period in which they are all zero becomes flat."""
        have = self.mean(values)
        factor = np.divide(means, have, out=np.zeros_like(means), where=have > 0)
        return values * factor[self.period] + np.where(have > 0, 0, means)[self.period]

    def local_day_shares(self, name: str, longitude: Floats) -> Floats:
        """A daily pattern that turns over at each cell's midnight."""
        offsets, place = np.unique(np.round(longitude / 15).astype(np.int64), return_inverse=True)
        return patterns.shares(name, self.starts[:, None] + offsets * np.timedelta64(1, "h"))[:, place]


def above_atmosphere(timeline: Timeline, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    """Each hour's mean horizontal irradiance there, and the sine of the sun's height in its sunlit part."""
    sun, zenith = ephemeris(timeline), local_axes(latitude, longitude)[:, 2].astype(np.float64)
    up, rise = (np.add.reduce(vector[:, :, None] * zenith.T[:, None]) for vector in (sun.middle, sun.sweep))
    sunlit = np.clip(0.5 + up / np.maximum(abs(rise), 1e-6), 0, 1)
    height = np.maximum(up + (1 - sunlit) * abs(rise) / 2, 0)
    return sun.extraterrestrial_w_m2[:, None] * sunlit * height, height


def impossible_sun(periods: Periods, means: Floats, latitude: Floats, longitude: Floats) -> Mask:
    """Means of a day or more that no sky gives: a wrong unit, or a wrong place."""
    if periods.length_h < DAY_H:
        return np.zeros(means.shape, bool)
    top = periods.mean(above_atmosphere(periods.timeline, latitude, longitude)[0])
    dullest = DULLEST_DAY if periods.length_h == DAY_H else DULLEST_MONTH
    return (means > CLEAREST * top + TWILIGHT_W_M2) | (means < dullest * top - 0.5)


def sun(periods: Periods, means: Floats, latitude: Floats, longitude: Floats, months: Periods | None = None) -> Floats:
    """Global horizontal irradiance. Where the periods are the hours of typical days, `months` are their months."""
    top, height = above_atmosphere(periods.timeline, latitude, longitude)
    spells, totals = (periods, means) if months is None else (months, months.mean(means[periods.period]))
    clearness = (totals / np.maximum(spells.mean(top), 1e-9))[spells.period]
    if spells.length_h > DAY_H:
        clearness = _day_clearness(clearness, periods.local_day_shares("clear_days", longitude))
    luck = scipy.special.ndtri(patterns.shares("clear_hours", periods.starts))[:, None]
    light = top * _hour_clearness(np.clip(clearness, 0.05, 0.8), height, luck)
    for _ in range(3):
        light = np.minimum(periods.scaled(light, means), CLEAREST * top)
    return periods.scaled(light, means)


def _day_clearness(mean: Floats, share_below: Floats) -> Floats:
    """The distribution of Bendt et al. (1981), with the ceiling of Hollands and Huget (1983)."""
    mean, least = np.clip(mean, 0.25, 0.78), 0.05
    most = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8
    skew = (most - least) / (most - mean)
    rate = -1.498 + (1.184 * skew - 27.182 * np.exp(-1.5 * skew)) / (most - least)
    rate = np.where(abs(rate) < 1e-6, 1e-6, rate)
    return least + np.log1p(share_below * np.expm1(rate * (most - least))) / rate


def _hour_clearness(day: Floats, height: Floats, luck: Floats) -> Floats:
    """After the TAG model of Aguiar and Collares-Pereira (1992). Its spread is held to 0.16 near the horizon."""
    height = np.maximum(height, 0.02)
    floor = -0.19 + 1.12 * day + 0.24 * np.exp(-8 * day)
    usual = floor + (0.32 - 1.6 * (day - 0.5) ** 2) * np.exp(-(0.19 + (2.27 - 2.51 * day) * day**2) / height)
    spread = 0.14 * np.exp(-20 * (day - 0.35) ** 2 + (3 * (day - 0.45) ** 2 + 16 * day**5) * (1 - height))
    return np.clip(usual + np.minimum(spread, 0.16) * luck, 0.01, CLEAREST)


def component(name: str, periods: Periods, means: Floats, ghi: Floats, latitude: Floats, longitude: Floats) -> Floats:
    """`dni` or `dhi`: the model's split of each hour, brought to these means."""
    split = sky(periods.timeline, latitude, longitude, np.ascontiguousarray(ghi.T, np.float32))
    if name == "dni":
        return np.minimum(periods.scaled(split.dni.T.astype(np.float64), means), 1400)
    diffuse = np.maximum(ghi - (split.dni * split.up).T, 0)
    for _ in range(6):
        diffuse = np.minimum(periods.scaled(diffuse, means), ghi)
    return diffuse


def wind(periods: Periods, means: Floats, shape: Floats | None = None) -> Floats:
    """Weibull's distribution in each period. Where its `shape` is NaN or absent, the usual one."""
    usual = usual_shape(means, periods.length_h)
    shape = usual if shape is None else np.where(np.isnan(shape), usual, shape)
    share_below = patterns.ranked(patterns.shares("wind", periods.starts), periods.period)
    return periods.scaled(distribution.weibull_quantile_ms(share_below[:, None], 1, shape[periods.period]), means)


def usual_shape(mean_ms: Floats, length_h: float) -> Floats:
    """Rayleigh's for over a day. The spread within a day or less was fitted to WIND Toolkit series at 100 m."""
    if length_h > DAY_H:
        return np.full_like(mean_ms, distribution.RAYLEIGH_SHAPE)
    mean_ms = np.maximum(mean_ms, 0.1)
    deviation_ms = 0.8 * length_h**0.46 * np.tanh(mean_ms / (3.1 * length_h**0.15))
    return distribution.shape_from_spread(mean_ms, deviation_ms)


def temperature(periods: Periods, means: Floats, latitude: Floats, longitude: Floats, by_hour: bool = True) -> Floats:
    """With an assumed swing over the day, from day to day, and over the year, as far as the periods hide them."""
    hours = periods.timeline.middles.astype(np.int64)[:, None] / HOUR_S
    swing = by_hour * DAILY_SWING_K * np.cos((hours + longitude / 15 - WARMEST_HOUR) * (2 * np.pi / DAY_H))
    if periods.length_h > DAY_H:
        swing += DAY_TO_DAY_K * scipy.special.ndtri(periods.local_day_shares("warm_days", longitude))
    if periods.length_h > 2 * MONTH_H:
        swing += YEARLY_SWING_K_PER_DEG * latitude * np.cos((hours / DAY_H - WARMEST_NORTHERN_DAY) * 2 * np.pi / 365.25)
    return swing + (means - periods.mean(swing))[periods.period]


def directions(starts: Times, centres_deg: Floats, frequency: Floats) -> Floats:
    """Hourly directions from a rose of equal sectors, evenly spread within each, whatever the speed."""
    ends = frequency.cumsum()
    place = patterns.shares("direction", starts) * ends[-1]
    sector = np.searchsorted(ends, place)
    within = 0.5 - (ends[sector] - place) / frequency[sector]
    return (centres_deg[sector] + within * 360 / len(frequency)) % 360
