"""What lies on PV modules, hour by hour: dirt and snow."""

from typing import Annotated, Any

import numpy as np
from pydantic import Field

from tamiz.core.arrays import Floats, Mask, Series
from tamiz.core.flags import Flags
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.settings import Fraction, Settings
from tamiz.plants.shared.pv_light import FieldLight, air_of
from tamiz.solar import snow, soiling
from tamiz.solar.horizon import TYPICAL_ROTATION_DEG
from tamiz.solar.plane import Mounting
from tamiz.weather.series import Weather
from tamiz.weather.variables import PRECIPITATION


class RainSoiling(Settings):
    loss_per_day: Annotated[float, Field(gt=0, le=0.02)] = 0.0015
    """Kimber et al. (2006) found about 0.001 in the countryside and 0.003 in deserts."""
    cleaning_rain_mm: Annotated[float, Field(ge=0.1, le=100)] | None = 6
    """More than this within 24 hours cleans the modules. `null` counts on washes alone, and needs no rain data."""
    damp_days: Annotated[float, Field(ge=0, le=60)] = 14
    """After such a rain, no dirt settles for so long."""
    most_loss: Fraction = 0.3
    """At which the dirt stops growing."""
    wash_months: tuple[Annotated[int, Field(ge=1, le=12)], ...] = ()
    """The modules are washed as each of these begins. Put the cost in the price book."""


def has_hourly_soiling(designs: PerSite[Any], weather: Weather) -> Mask:
    """Where it replaces the constant loss."""
    return designs.where(lambda d: d.soiling_by_month is not None or _can_model(d.soiling_from_rain, weather))


def _can_model(rain: RainSoiling | None, weather: Weather) -> bool:
    return rain is not None and (rain.cleaning_rain_mm is None or PRECIPITATION in weather.series)


def soiling_share(designs: PerSite[Any], weather: Weather) -> Series | None:
    """The share of light that dirt takes, by (site, time). None if no design has any but a constant."""
    if not has_hourly_soiling(designs, weather).any():
        return None
    timeline, share = weather.timeline, np.zeros_like(weather.series["ghi"])
    for (by_month, rain), sites in designs.grouped(lambda d: (d.soiling_by_month, d.soiling_from_rain)):
        if by_month is not None:
            share[sites] = np.array(by_month, np.float32)[timeline.slot // 24]
        elif _can_model(rain, weather):
            share[sites] = soiling.soiling_from_rain(
                timeline,
                weather.series.get(PRECIPITATION, share)[sites],
                soiling.first_steps_of(timeline, rain.wash_months),
                rain.loss_per_day,
                rain.cleaning_rain_mm or np.inf,
                rain.damp_days,
                rain.most_loss,
            )
    return share


def snow_share(
    designs: PerSite[Any], weather: Weather, mounting: Mounting, light: FieldLight, modules_high: Floats
) -> Series | None:
    """The share of power that snow takes, by (site, time). None if no design asks, or the weather cannot tell."""
    is_asked = designs.where(lambda d: d.snow)
    if not is_asked.any() or PRECIPITATION not in weather.series:
        return None
    air_c, step_h = air_of(weather), weather.timeline.step_s / 3600
    fall_cm_h = snow.snowfall_cm_h(weather.series[PRECIPITATION], air_c) * is_asked[:, None]
    depth_cm = snow.ground_snow_cm(fall_cm_h, air_c, step_h)
    tilt_deg = np.where(mounting.tracks, np.minimum(mounting.tilt_deg, TYPICAL_ROTATION_DEG), mounting.tilt_deg)
    return snow.snow_loss(fall_cm_h, depth_cm, light.hourly_front_w_m2(), air_c, tilt_deg, modules_high, step_h)


def cover_flags(designs: PerSite[Any], weather: Weather) -> Flags:
    asks_for_rain = designs.where(lambda d: d.soiling_from_rain is not None)
    return {
        "rain_unknown": asks_for_rain & ~has_hourly_soiling(designs, weather),
        "snow_unknown": designs.where(lambda d: d.snow) & (PRECIPITATION not in weather.series),
    }
