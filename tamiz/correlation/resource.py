"""The `correlate` stage's work on a block: the long-term weather that yield uses, and its summary."""

from dataclasses import dataclass

import numpy as np

from tamiz.arrays import Floats, Texts
from tamiz.timeline import HOURS_PER_YEAR
from tamiz.weather.needs import Resource
from tamiz.weather.series import Weather
from tamiz.wind.hub import speed_at


@dataclass(frozen=True, eq=False)
class LongTerm:
    weather: Weather
    basis: Texts  # what corrected each site's weather


def long_term(weather: Weather) -> LongTerm:
    """With nothing to correct it by, the record stands for the long term as it is."""
    return LongTerm(weather, np.full(len(weather), "raw", dtype=object))


def summary(weather: Weather, resource: Resource) -> dict[str, Floats]:
    """Columns of `sites.parquet`."""
    profile = weather.timeline.profile
    if resource == "solar":
        return {"ghi_kwh_m2": profile(weather.series["ghi"]).mean * HOURS_PER_YEAR / 1000}
    speed = speed_at(weather.levels("wind_speed"), 100.0, np.full(len(weather), np.nan))
    return {"wind_speed_100m_ms": profile(speed).mean}
