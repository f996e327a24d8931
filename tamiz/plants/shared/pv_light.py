"""Light on PV modules. Designs that follow each other with one geometry share it.

Series of light are packed: they leave out the nights, as `tamiz.solar.daylight` describes.
"""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.core.timeline import yearly_sum
from tamiz.solar import horizon, slope
from tamiz.solar.daylight import Daylight
from tamiz.solar.fields import Axes, field_light, rear_light
from tamiz.solar.month_sums import month_sums
from tamiz.solar.plane import Mounting, PlaneLight
from tamiz.solar.shade_mismatch import mismatch_w_m2
from tamiz.solar.sky import Sky, sky
from tamiz.weather.series import Weather


class FieldGround(NamedTuple):
    """The part of the sites' `Relief` that a design counts, with zero for the rest and for what is unknown."""

    horizon_deg: Floats  # (site, azimuth)
    slope_deg: Floats
    aspect_deg: Floats


class Daytime(NamedTuple):
    """What all of a block's PV designs share. The series are packed."""

    daylight: Daylight
    sky: Sky
    air_c: Series
    weight_h: Series

    def yearly_total(self, packed: Series) -> Floats:
        """Each site's sum over the hours of a mean year."""
        return yearly_sum(packed, self.weight_h)


def daytime_of(weather: Weather) -> Daytime:
    def packed() -> Daytime:
        timeline, series = weather.timeline, weather.series
        irradiance = series["ghi"], series.get("dni"), series.get("dhi")
        daylight = Daylight.of(timeline, *irradiance)
        above = sky(timeline, weather.latitude, weather.longitude, *irradiance, daylight)
        return Daytime(daylight, above, daylight.pack(air_of(weather)), daylight.pack(timeline.weight_h))

    return weather.shared("daytime", packed)


def air_of(weather: Weather) -> Series:
    """The lowest air temperature level, in °C by (site, time)."""
    return next(iter(weather.levels("temp_air").values()))


class FieldLight:
    """`ground_losses` has the shares of the front's light that the slope and then the horizon take."""

    def __init__(self, weather: Weather, mounting: Mounting, axes: Axes, ground: FieldGround | None) -> None:
        # No reference to the weather, which holds this: a cycle would keep a block's arrays alive.
        self.day = daytime_of(weather)
        self._sky, self._timeline = self.day.sky, weather.timeline
        self._mounting, self._axes = mounting, axes
        self._both_sides: dict[bytes, PlaneLight] = {}
        self.front = field_light(self._sky, mounting, axes, self.day.weight_h)
        self.ground_losses: dict[str, Floats] = {}
        if ground is not None:
            self._stand_on(ground, weather)

    def _stand_on(self, ground: FieldGround, weather: Weather) -> None:
        """From here on, the sky and the mounting are those seen from the ground's own axes."""
        day, level = self.day, self.front
        ground_axes, self._mounting = slope.on_slope(self._mounting, ground.slope_deg, ground.aspect_deg)
        shares = horizon.sky_shares(ground.horizon_deg, self._mounting, ground_axes)
        above_level, above_hills, band = (share.astype(np.float32)[:, None] for share in shares)
        turned = slope.sky_from_ground(self._sky, ground_axes)
        open_sky = turned._replace(isotropic=turned.isotropic * above_level)
        sloping = field_light(open_sky, self._mounting, self._axes, day.weight_h)

        place = weather.latitude, weather.longitude
        among_hills = turned._replace(isotropic=turned.isotropic * above_hills, horizon=turned.horizon * band)
        self._sky = horizon.behind_horizon(
            among_hills, self._timeline, *place, ground.horizon_deg, ground_axes[:, 2], day.daylight
        )
        shaded = field_light(self._sky, self._mounting, self._axes, day.weight_h)
        self.front = shaded._replace(unshaded_kwh_m2=level.unshaded_kwh_m2)

        on_level, on_slope, behind_hills = (
            np.maximum(day.yearly_total(light.incident_w_m2), 1e-9) for light in (level, sloping, shaded)
        )
        losses = {"slope": 1 - on_slope / on_level, "horizon": 1 - behind_hills / on_slope}
        # Open, level ground then loses exactly nothing, whatever float32 leaves.
        self.ground_losses = {name: loss.round(6) + 0.0 for name, loss in losses.items()}

    @cached_property
    def _rear(self) -> Series:
        return rear_light(self._sky, self._mounting, self._axes)

    @cached_property
    def months(self) -> tuple[Floats, Floats, Floats]:
        """The `month_sums` of the front."""
        day = self.day
        return month_sums(self._timeline, day.daylight, self.front.incident_w_m2, day.air_c, day.weight_h)

    def hourly_front_w_m2(self) -> Series:
        """The light incident on the front, by (site, time)."""
        return self.day.daylight.unpack(self.front.incident_w_m2)

    def mismatch_w_m2(self, bands: Floats) -> Series:
        return mismatch_w_m2(self._sky, self._mounting, self._axes, bands)

    def with_rear(self, bifaciality: Floats) -> PlaneLight:
        if not bifaciality.any():
            return self.front
        key = bifaciality.tobytes()
        if key not in self._both_sides:
            rear = self._rear * bifaciality[:, None].astype(np.float32)
            incident, absorbed, unshaded = self.front
            self._both_sides = {key: PlaneLight(incident + rear, absorbed + rear, unshaded)}
        return self._both_sides[key]


def light_of(weather: Weather, mounting: Mounting, axes: Axes, ground: FieldGround | None = None) -> FieldLight:
    """Only the latest geometry is kept, so that memory does not grow with a search."""
    latest: dict[bytes, Any] = weather.shared("light", dict)
    key = b"".join(values.tobytes() for values in (*mounting, *axes, *(ground or ())))
    if key not in latest:
        latest.clear()
        latest[key] = FieldLight(weather, mounting, axes, ground)
    return latest[key]
