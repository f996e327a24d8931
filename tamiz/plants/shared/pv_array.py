"""The hourly yield of PV modules, which every kind of plant that has them shares."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats, Mask, Series
from tamiz.core.flags import Flags
from tamiz.core.timeline import HOURS_PER_YEAR
from tamiz.inputs.per_site import PerSite
from tamiz.plants.shared.pv_cover import cover_flags, has_hourly_soiling, snow_share, soiling_share
from tamiz.plants.shared.pv_ground import ground_flags, ground_of
from tamiz.plants.shared.pv_light import Daytime, FieldLight, daytime_of, light_of
from tamiz.plants.shared.pv_monthly import own_pv_energy
from tamiz.solar import layout, power
from tamiz.solar.fields import Axes
from tamiz.solar.plane import Mounting, PlaneLight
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
NOTABLE_LOSS = 1e-4


@dataclass(frozen=True, eq=False)
class ArrayDetail:
    """What an engineered plant knows beyond its design's keys. Arrays are (site,)."""

    axes: Axes
    bifaciality: Floats
    dc_ac_ratio: Floats
    dc_losses: Mapping[str, Floats | float]  # constant; a design's `losses` replaces these and the next two
    ohmic_losses: Mapping[str, Floats]  # `dc_wiring` at STC, and the others at full AC power
    iron_loss: Floats  # share of full AC power
    follows_slope: Mask
    modules_high: Floats  # across a row
    shade_bands: Floats  # as `mismatch_w_m2` takes them; 0 loses only the shaded area
    rating_share: Series | None = None  # (site, time): what heat and altitude leave of the inverter's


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


def combined_loss(losses: Mapping[str, Floats | float]) -> Floats:
    """Each is a share of what the others leave."""
    return np.asarray(1 - math.prod(1 - loss for loss in losses.values()), float)


def plain_detail(designs: PerSite[Any]) -> ArrayDetail:
    """One-sided modules on level axes, with PVWatts' constant for their wiring."""
    nothing = np.zeros(len(designs))
    return ArrayDetail(
        axes=Axes.level(len(designs)),
        bifaciality=nothing,
        dc_ac_ratio=designs.values(lambda d: d.dc_ac_ratio),
        dc_losses=DC_LOSSES,
        ohmic_losses={},
        iron_loss=nothing,
        follows_slope=np.zeros(len(designs), bool),
        modules_high=np.ones(len(designs)),
        shade_bands=nothing,
    )


def pv_yield(designs: PerSite[Any], weather: Weather, mounting: Mounting, detail: ArrayDetail | None = None) -> PvYield:
    """Hourly output per kW of modules, for designs that derive from `PvDesign`.

    Each `loss_*` of the working is a share of what the one before left, and a gain is negative. So together they lead
    from `unshaded_kwh_per_kw` to the net energy.
    """
    detail = detail or plain_detail(designs)
    given_loss = designs.values(lambda d: d.losses)
    by_default = np.isnan(given_loss)
    dc_losses = {name: loss * by_default for name, loss in detail.dc_losses.items()} | {"given": np.fmax(given_loss, 0)}
    dc_losses["soiling"] = dc_losses["soiling"] * ~has_hourly_soiling(designs, weather)
    ac_losses = {name: loss * by_default for name, loss in AC_LOSSES.items()}
    ac_ohmic = {name: loss * by_default for name, loss in detail.ohmic_losses.items()}
    dc_ohmic = ac_ohmic.pop("dc_wiring", np.zeros(len(designs)))
    ohmic = power.Ohmic(dc_ohmic, sum(ac_ohmic.values(), np.zeros(len(designs))))
    chain = power_chain(designs, detail.dc_ac_ratio, combined_loss(dc_losses), combined_loss(ac_losses))

    light = light_of(weather, mounting, detail.axes, ground_of(designs, weather, detail.follows_slope))
    working_light, idle_kwh_m2 = _working_light(designs, weather, mounting, light, detail)
    output = hourly_power(weather, working_light, chain, ohmic)
    derating = _derate(light.day, output.ac_kw_per_kw, chain, ohmic, detail.rating_share)
    iron = _iron_share(output, detail) * by_default
    if iron.any():
        output.ac_kw_per_kw[:] *= (1 - iron).astype(np.float32)[:, None]

    losses = _light_losses(light, output, idle_kwh_m2, detail.bifaciality)
    dc_losses["soiling"] = dc_losses["soiling"] + losses.pop("soiling")  # One of the two is zero.
    losses |= _power_losses(output, chain, dc_losses, ac_ohmic, iron) | {"derating": derating, **ac_losses}
    working = {"unshaded_kwh_per_kw": light.front.unshaded_kwh_m2, "dc_loss": chain.dc_loss, "ac_loss": chain.ac_loss}
    working |= {f"{step}_kwh_per_kw": left for step, left in zip(power.STEPS, output.yearly_kwh_per_kw.T, strict=True)}
    working |= {f"loss_{name}": loss for name, loss in losses.items()}

    own = own_pv_energy(designs, weather, mounting, light, light.day.daylight.unpack(output.ac_kw_per_kw))
    hourly_only = [*idle_kwh_m2.values(), *light.ground_losses.values(), derating]
    flags: Flags = {
        "ghi_split_by_model": "dni" not in weather.series and "dhi" not in weather.series,
        "cooling_wind_assumed": (chain.wind_cooling_w_s_m3_k > 0) & (not weather.levels("wind_speed")),
        "site_losses_not_counted": designs.where(lambda d: d.energy is not None and not d.energy.is_given)
        & (np.abs(hourly_only) > NOTABLE_LOSS).any(axis=0),
    }
    flags |= ground_flags(designs, weather, light) | cover_flags(designs, weather)
    return PvYield(own.kw_per_kw, flags | own.flags, dict(working) | own.working)


def _working_light(
    designs: PerSite[Any], weather: Weather, mounting: Mounting, light: FieldLight, detail: ArrayDetail
) -> tuple[PlaneLight, dict[str, Floats]]:
    """The light that makes power, and the kWh/m² a year that each cause in turn keeps from doing so."""
    plane = light.with_rear(detail.bifaciality)
    absorbed, daylight = plane.absorbed_w_m2, light.day.daylight
    idle_kwh_m2 = {name: np.zeros(len(designs)) for name in ("shade_mismatch", "soiling", "snow")}

    def without(name: str, idle_w_m2: Series) -> Series:
        idle_kwh_m2[name] = light.day.yearly_total(idle_w_m2) / 1000
        return absorbed - idle_w_m2

    if np.any(detail.shade_bands):
        absorbed = without("shade_mismatch", np.minimum(light.mismatch_w_m2(detail.shade_bands), absorbed))
    soiled = soiling_share(designs, weather)
    if soiled is not None:
        absorbed = without("soiling", absorbed * daylight.pack(soiled))
    snowed = snow_share(designs, weather, mounting, light, detail.modules_high)
    if snowed is not None:
        absorbed = without("snow", absorbed * daylight.pack(snowed))
    return plane._replace(absorbed_w_m2=absorbed), idle_kwh_m2


def _derate(
    day: Daytime, ac_kw_per_kw: Series, chain: power.PowerChain, ohmic: power.Ohmic, rating_share: Series | None
) -> Floats:
    """Holds the packed output under a lowered rating, in place, and gives the share that is lost."""
    if rating_share is None:
        return np.zeros(len(ac_kw_per_kw))
    before, rating_share = day.yearly_total(ac_kw_per_kw), day.daylight.pack(rating_share)
    most = power.delivered_at(rating_share, chain, ohmic)
    np.minimum(ac_kw_per_kw, most, out=ac_kw_per_kw, where=rating_share < 1)
    return _share(before - day.yearly_total(ac_kw_per_kw), before)


def _iron_share(output: power.PvPower, detail: ArrayDetail) -> Floats:
    """Iron losses run all night. They are taken from the day's output, so that none is negative."""
    iron_kwh = detail.iron_loss / detail.dc_ac_ratio * HOURS_PER_YEAR
    delivered_kwh = output.yearly_kwh_per_kw[:, -1] - output.ohmic_kwh_per_kw[:, 1]
    return np.minimum(_share(iron_kwh, delivered_kwh), 1)


def _light_losses(
    light: FieldLight, output: power.PvPower, idle_kwh_m2: dict[str, Floats], bifaciality: Floats
) -> dict[str, Floats]:
    """From an unshaded plane on level ground to the light that makes power."""
    incident, working = output.yearly_kwh_per_kw.T[:2]
    front = np.where(bifaciality > 0, light.months[0].sum(axis=1), incident) if bifaciality.any() else incident
    rear, absorbed = incident - front, working + sum(idle_kwh_m2.values())
    on_open_level = _share(front, 1 - combined_loss(light.ground_losses))
    losses = {
        "shading": 1 - _share(on_open_level, light.front.unshaded_kwh_m2),
        **light.ground_losses,
        "reflection": 1 - _share(absorbed - rear, front),
        "rear_light": -_share(rear, absorbed - rear),
    }
    for name, idle in idle_kwh_m2.items():
        losses[name] = _share(idle, absorbed)
        absorbed = absorbed - idle
    return losses


def _power_losses(
    output: power.PvPower,
    chain: power.PowerChain,
    dc_losses: dict[str, Floats],
    ac_ohmic: dict[str, Floats],
    iron: Floats,
) -> dict[str, Floats]:
    """From the light that makes power to the far end of the line."""
    _, absorbed, warmed, inverted, clipped = output.yearly_kwh_per_kw.T
    in_dc_cables, after_inverter = output.ohmic_kwh_per_kw.T
    dc = warmed * (1 - chain.dc_loss)
    losses = {
        "temperature": 1 - _share(warmed, absorbed),
        **dc_losses,
        "dc_wiring": dc_losses.get("dc_wiring", 0) + _share(in_dc_cables, dc),
        "inverter": 1 - _share(inverted, dc - in_dc_cables),
        "clipping": 1 - _share(clipped, inverted),
    }
    left, all_at_full_power = clipped, sum(ac_ohmic.values(), np.zeros(len(dc)))
    for name, at_full_power in ac_ohmic.items():
        lost = after_inverter * _share(at_full_power, all_at_full_power)
        losses[name] = _share(lost, left)
        left = left - lost
    return losses | {"transformer": combined_loss({"copper": losses.get("transformer", 0), "iron": iron})}


def power_chain(designs: PerSite[Any], dc_ac_ratio: Floats, dc_loss: Floats, ac_loss: Floats) -> power.PowerChain:
    """Faiman's cooling, or with `noct_c` the NOCT model: cells are NOCT − 20 K above the air at 800 W/m²."""
    noct_c = designs.values(lambda d: d.noct_c)
    by_faiman = np.isnan(noct_c)
    return power.PowerChain(
        np.where(by_faiman, power.FAIMAN_STILL_W_M2_K, 800 / (noct_c - 20)),
        np.where(by_faiman, power.FAIMAN_WIND_W_S_M3_K, 0.0),
        designs.values(lambda d: d.temperature_coefficient_per_k),
        dc_loss,
        dc_ac_ratio,
        designs.values(lambda d: d.inverter_efficiency),
        ac_loss,
    )


def hourly_power(
    weather: Weather, light: PlaneLight, chain: power.PowerChain, ohmic: power.Ohmic | None = None
) -> power.PvPower:
    """`power.pv_power` in the block's air, with its wind brought to the modules' height. It is packed."""
    day = daytime_of(weather)
    wind, to_modules = weather.shared("cooling", lambda: _cooling_wind(weather, day))
    chain = chain._replace(wind_cooling_w_s_m3_k=chain.wind_cooling_w_s_m3_k * to_modules)
    return power.pv_power(light, day.air_c, wind, chain, day.weight_h, ohmic)


def _share(part: Floats, whole: Floats) -> Floats:
    return part / np.maximum(whole, 1e-12)


def _cooling_wind(weather: Weather, day: Daytime) -> tuple[Series, float]:
    """The lowest wind, packed, and the factor that brings it to the modules by the log law over grass."""
    for height_m, speed in weather.levels("wind_speed").items():
        to_modules = np.log(MODULE_HEIGHT_M / GRASS_ROUGHNESS_M) / np.log(height_m / GRASS_ROUGHNESS_M)
        return day.daylight.pack(speed), to_modules
    return np.full_like(day.air_c, ASSUMED_WIND_MS), 1.0
