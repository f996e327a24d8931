"""What cold, heat, altitude and ice take from a farm's turbines, hour by hour."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from tamiz.core.arrays import Floats, Series
from tamiz.core.timeline import yearly_sum
from tamiz.inputs.settings import Settings, Share
from tamiz.plants.shared.derating import AirTemperature, Derating
from tamiz.weather.series import Weather
from tamiz.weather.variables import HUMIDITY
from tamiz.wind import hub
from tamiz.wind.icing import is_iced

CLIMATE_LOSSES = ("cold", "derating", "icing")  # in the order in which they are taken


class OperatingLimits(Derating):
    above_c: AirTemperature = 35
    """The air temperature at the hub up to which it gives its whole rating. Every default here is assumed."""
    stop_above_c: AirTemperature = 45
    """In hotter air it stops."""
    stop_below_c: AirTemperature = -20
    """In colder air it stops."""

    @model_validator(mode="after")
    def _runs_at_some_temperature(self) -> Self:
        if self.stop_below_c >= self.stop_above_c:
            raise ValueError("stop_below_c is not under stop_above_c. Check for swapped values")
        return self


class Icing(Settings):
    below_c: Annotated[float, Field(ge=-20, le=5)] = 0
    """Ice forms in colder air at the hub. Every default here is assumed."""
    above_humidity: Share = 0.95
    """If the weather's `relative_humidity` is also above this fraction."""
    lasts_h: Annotated[float, Field(gt=0, le=720)] = 1
    """It then stops the turbine for so long."""
    freezing_loss: Share | None = None
    """In place of the last two, and with no need of humidity: the share of output lost whenever it is so cold."""

    @model_validator(mode="after")
    def _has_one_rule(self) -> Self:
        if self.freezing_loss is not None and self.model_fields_set & {"above_humidity", "lasts_h"}:
            raise ValueError("freezing_loss leaves no use for above_humidity and lasts_h. Remove one or the other")
        return self

    def can_be_modelled(self, weather: Weather) -> bool:
        return self.freezing_loss is not None or HUMIDITY in weather.series


def take_climate_losses(
    power_kw: Series,
    rated_kw: float,
    height_m: float,
    weather: Weather,
    limits: OperatingLimits | None,
    icing: Icing | None,
) -> dict[str, Floats]:
    """Lowers the (site, time) power in place. Gives each loss as a share of the energy that reaches it."""
    level_m, level_c = weather.levels("temp_air").popitem()
    air_c = level_c - np.float32(hub.LAPSE_K_PER_M * (height_m - level_m))
    losses, weight_h = {}, weather.timeline.weight_h

    def lower_to(name: str, left_kw: Series) -> None:
        before_kwh = yearly_sum(power_kw, weight_h)
        power_kw[:] = left_kw
        losses[name] = (before_kwh - yearly_sum(power_kw, weight_h)) / before_kwh.clip(1e-9)

    if limits:
        lower_to("cold", power_kw * (air_c >= limits.stop_below_c))
        share = limits.share(air_c, weather.elevation_m)
        # A curve may pass its rating, and keeps that where nothing limits it.
        lower_to("derating", np.where(share < 1, np.minimum(power_kw, np.float32(rated_kw) * share), power_kw))
    if icing and icing.freezing_loss is not None:
        lower_to("icing", np.where(air_c < icing.below_c, power_kw * np.float32(1 - icing.freezing_loss), power_kw))
    elif icing and icing.can_be_modelled(weather):
        steps = max(round(icing.lasts_h * 3600 / weather.timeline.step_s), 1)
        iced = is_iced(air_c, weather.series[HUMIDITY], icing.below_c, 100 * icing.above_humidity, steps)
        lower_to("icing", power_kw * ~iced)
    return losses
