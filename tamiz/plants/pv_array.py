"""What every kind of plant with PV modules shares: their settings, and their hourly yield."""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from tamiz.arrays import Array, Floats, Series
from tamiz.flags import Flags
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.settings import Fraction, Share
from tamiz.plants.energy_settings import PvEnergy
from tamiz.plants.interface import Design
from tamiz.plants.pv_monthly import own_pv_energy
from tamiz.solar import layout, power
from tamiz.solar.plane import Mounting, plane_light
from tamiz.solar.sky import Sky, sky
from tamiz.weather.series import Weather

# PVWatts version 5 (Dobos 2014), less its 3 % for shading, which is computed here.
DC_LOSSES = {
    "soiling": 0.02,
    "mismatch": 0.02,
    "dc_wiring": 0.02,
    "connections": 0.005,
    "light_induced": 0.015,
    "nameplate": 0.01,
}
AC_LOSSES = {"availability": 0.03}
ASSUMED_WIND_MS = 1.0  # as in the test for a module's NOCT
MODULE_HEIGHT_M = 2.0
GRASS_ROUGHNESS_M = 0.03


class PvDesign(Design):
    tilt_deg: Annotated[float, Field(ge=0, le=90)] | None = None
    """Of fixed rows. By default the latitude less 10°, from 10° to 35°."""
    azimuth_deg: Annotated[float, Field(ge=0, le=360)] | None = None
    """Clockwise from north: where fixed rows face, or a tracker's axis points. By default the equator."""
    dc_ac_ratio: Annotated[float, Field(ge=0.5, le=3)] = 1.3
    """Module power over inverter power."""
    albedo: Share = 0.2
    """Of the ground."""
    temperature_coefficient_per_k: Annotated[float, Field(ge=-0.01, le=0)] = -0.0037
    """Change of module power with cell temperature, as a fraction."""
    noct_c: Annotated[float, Field(ge=30, le=70)] | None = None
    """Gives cell temperature by the NOCT model, in place of Faiman's."""
    inverter_efficiency: Annotated[float, Field(ge=0.8, le=0.995)] = 0.96
    """Nominal efficiency, which scales the PVWatts curve."""
    degradation_per_year: Fraction = 0.007
    """Share of its energy that the plant loses each year after the first."""
    energy: PvEnergy | None = None
    """The design's own energy or performance ratio, or a monthly method, in place of the hourly model's total."""


@dataclass(frozen=True, eq=False)
class PvYield:
    ac_kw_per_kw: Series
    flags: Flags
    working: dict[str, Array]


def orientation_deg(designs: PerSite[Any], latitude: Floats) -> tuple[Floats, Floats]:
    """Tilt and azimuth of fixed rows."""
    tilt, azimuth = designs.values(lambda d: d.tilt_deg), designs.values(lambda d: d.azimuth_deg)
    return (
        np.where(np.isnan(tilt), layout.default_tilt_deg(latitude), tilt),
        np.where(np.isnan(azimuth), layout.equator_azimuth_deg(latitude), azimuth),
    )


def combined_loss(losses: dict[str, float]) -> float:
    return 1 - float(np.prod([1 - loss for loss in losses.values()]))


def sky_of(weather: Weather) -> Sky:
    irradiance = weather.series["ghi"], weather.series.get("dni"), weather.series.get("dhi")
    return weather.shared("sky", lambda: sky(weather.timeline, weather.latitude, weather.longitude, *irradiance))


def pv_yield(designs: PerSite[Any], weather: Weather, mounting: Mounting) -> PvYield:
    """Hourly output per kW of modules, for designs that derive from `PvDesign`."""
    noct_c, given_loss = designs.values(lambda d: d.noct_c), designs.values(lambda d: d.losses)
    by_faiman, by_default = np.isnan(noct_c), np.isnan(given_loss)
    chain = power.PowerChain(
        np.where(by_faiman, power.FAIMAN_STILL_W_M2_K, 800 / (noct_c - 20)),
        np.where(by_faiman, power.FAIMAN_WIND_W_S_M3_K, 0.0),
        designs.values(lambda d: d.temperature_coefficient_per_k),
        np.where(by_default, combined_loss(DC_LOSSES), given_loss),
        designs.values(lambda d: d.dc_ac_ratio),
        designs.values(lambda d: d.inverter_efficiency),
        np.where(by_default, combined_loss(AC_LOSSES), 0.0),
    )
    weight_h, air = weather.timeline.weight_h, next(iter(weather.levels("temp_air").values()))
    light = plane_light(sky_of(weather), mounting, weight_h)
    output = power.pv_power(light, air, weather.shared("cooling", lambda: _cooling_wind(weather)), chain, weight_h)
    flags: Flags = {
        "ghi_split_by_model": "dni" not in weather.series and "dhi" not in weather.series,
        "cooling_wind_assumed": by_faiman & (not weather.levels("wind_speed")),
    }
    working = {"unshaded_kwh_per_kw": light.unshaded_kwh_m2, "dc_loss": chain.dc_loss, "ac_loss": chain.ac_loss}
    working |= {f"{step}_kwh_per_kw": left for step, left in zip(power.STEPS, output.yearly_kwh_per_kw.T, strict=True)}
    own = own_pv_energy(designs, weather, mounting, light, output.ac_kw_per_kw)
    return PvYield(own.kw_per_kw, flags | own.flags, dict(working) | own.working)


def _cooling_wind(weather: Weather) -> Series:
    """Wind at the modules, by the log law over grass."""
    for height_m, speed in weather.levels("wind_speed").items():
        return speed * np.float32(np.log(MODULE_HEIGHT_M / GRASS_ROUGHNESS_M) / np.log(height_m / GRASS_ROUGHNESS_M))
    return np.full_like(weather.series["ghi"], ASSUMED_WIND_MS)
