"""The monthly method of a PV design's `energy` key, applied to a block's weather."""

from typing import Any

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Series
from tamiz.core.flags import Flags
from tamiz.electrical import strings
from tamiz.inputs.per_site import PerSite
from tamiz.plants.shared.energy_settings import PvEnergy
from tamiz.plants.shared.own_energy import OwnEnergy, monthly_totals, scaled_to, shared_out, typical_days
from tamiz.plants.shared.pv_light import FieldLight
from tamiz.solar import layout, monthly
from tamiz.solar.plane import Mounting
from tamiz.weather.series import Weather

DEFAULT_NOCT_C = 45.0
ANGULAR_LOSS = 0.03  # Herrera Molina (2016)
# PVWatts' default (Dobos 2014), which holds 3 % of shading, and the two parts of it that a design can replace.
CONSTANT_LOSS, SOILING_LOSS, LIGHT_INDUCED_LOSS = 0.14, 0.02, 0.015
USUAL_RATIO = (0.65, 0.9)  # Naranjo Vargas (2022) gives 0.65 to 0.85; cold sites pass the latter


def own_pv_energy(
    designs: PerSite[Any], weather: Weather, mounting: Mounting, light: FieldLight, kw_per_kw: Series
) -> OwnEnergy:
    """Net output per kW by each design's `energy` key. An energy that depends on the size is left to `given_energy`."""
    if all(design.energy is None for design in designs.models):
        return OwnEnergy(kw_per_kw)
    timeline = weather.timeline
    modelled = monthly_totals(timeline, kw_per_kw)
    horizontal, plane = typical_days(timeline, weather.series["ghi"]), typical_days(timeline, light.hourly_front_w_m2())
    # A performance ratio refers to an unshaded plane.
    unshaded_kwh_m2 = light.front.unshaded_kwh_m2
    plane *= (unshaded_kwh_m2 / np.maximum(monthly.peak_sun_hours(plane).sum(axis=1), 1e-12))[:, None, None]
    air = typical_days(timeline, next(iter(weather.levels("temp_air").values())))
    wanted, irradiation, cell_c = np.full((3, *modelled.shape), np.nan)
    orientation = np.ones(len(modelled))
    for number, design in enumerate(designs.models):
        energy, rows = design.energy, designs.index == number
        if energy is None or energy.is_given:
            if energy and energy.annual_kwh_per_kw:
                wanted[rows] = shared_out(np.full(rows.sum(), energy.annual_kwh_per_kw), modelled[rows])
            continue
        gain, orientation[rows] = (factor[rows] for factor in _factors(energy, mounting, weather.latitude))
        days = monthly.plane_irradiation(
            (plane if energy.plane == "transposed" else horizontal)[rows],
            gain[:, None, None],
            orientation[rows, None, None],
            energy.shading_loss,
            energy.bifacial_gain,
        )
        irradiation[rows] = monthly.peak_sun_hours(days)
        monthly_ratio, cell_c[rows] = _ratio(design, days, air[rows])
        wanted[rows] = monthly.energy_kwh(1, irradiation[rows], monthly_ratio)
    own = scaled_to(timeline, kw_per_kw, modelled, wanted)
    ratio = monthly.achieved_ratio(wanted.sum(axis=1), 1, irradiation.sum(axis=1))
    shading = designs.values(lambda d: d.energy and d.energy.shading_loss)
    by_closed_form = designs.where(lambda d: d.energy is not None and d.energy.plane == "closed_form")
    flags: Flags = {
        "energy_by_monthly_method": ~np.isnan(ratio),
        "performance_ratio_given": designs.where(lambda d: bool(d.energy and d.energy.performance_ratio)),
        "performance_ratio_unusual": (ratio < USUAL_RATIO[0]) | (ratio > USUAL_RATIO[1]),
        "bifacial_gain_not_counted": designs.where(_leaves_out_rear),
        "closed_form_ignores_tracking": by_closed_form & mounting.tracks,
        "orientation_or_shade_over_limit": (shading > monthly.MOST_SHADING_LOSS)
        | (1 - orientation > monthly.MOST_ORIENTATION_LOSS)
        | (1 - orientation * (1 - shading) > monthly.MOST_JOINT_LOSS),
    }
    working = {
        "hourly_model_kwh_per_kw": modelled.sum(axis=1),
        "monthly_method_kwh_per_kw": wanted,
        "monthly_method_irradiation_kwh_m2": irradiation,
        "monthly_method_cell_c": cell_c,
        "monthly_method_losses": np.array([site_losses(design) for design in designs.models])[designs.index],
        "monthly_method_ratio": ratio,
    }
    return OwnEnergy(own.kw_per_kw, own.flags | flags, dict(working))


def _factors(energy: PvEnergy, mounting: Mounting, latitude: Floats) -> tuple[Floats, Floats]:
    """K and FI. A tracker has no closed form, and takes those of the best fixed plane."""
    gain = orientation = np.ones(len(latitude))
    if energy.plane == "closed_form":
        optimum = monthly.optimum_tilt_deg(latitude)
        off_equator = within_180(mounting.azimuth_deg - layout.equator_azimuth_deg(latitude))
        gain = monthly.tilt_gain(optimum)
        orientation = np.where(mounting.tracks, 1, monthly.orientation_factor(mounting.tilt_deg, optimum, off_equator))
    return (
        np.full_like(gain, energy.gain) if energy.gain else gain,
        np.full_like(gain, energy.orientation_factor) if energy.orientation_factor else orientation,
    )


def _constant_loss(design: Any) -> float:
    if design.losses is not None:
        return float(design.losses)
    kept = 1 - CONSTANT_LOSS
    if (soiling := getattr(design, "soiling_loss", None)) is not None:
        kept *= (1 - soiling) / (1 - SOILING_LOSS)
    if getattr(design, "first_year_degradation", None) is not None:
        kept /= 1 - LIGHT_INDUCED_LOSS
    return 1 - kept


def _leaves_out_rear(design: Any) -> bool:
    is_bifacial = getattr(getattr(design, "module", None), "bifaciality", 0) > 0
    energy: PvEnergy | None = design.energy
    return is_bifacial and energy is not None and not energy.is_given and "bifacial_gain" not in energy.written


def site_losses(design: Any) -> tuple[float, float, float]:
    """Of obstacles, the inverter and the system. They are stored, since a building's depend on its site."""
    shading_loss = design.energy.shading_loss if design.energy else 0.0
    return shading_loss, 1 - design.inverter_efficiency, _constant_loss(design)


def constant_losses(energy: PvEnergy, inverter: float, system: float) -> dict[str, float]:
    """All but temperature, by name."""
    usual = {"reflection": ANGULAR_LOSS, "inverter": inverter, "system": system}
    return usual if energy.losses is None else dict(energy.losses)


def _ratio(design: Any, days_w_m2: Floats, air_c: Floats) -> tuple[Floats | float, Floats | float]:
    """Each month's performance ratio and cell temperature (NaN if none is used), from typical days of light and air."""
    energy: PvEnergy = design.energy
    if energy.performance_ratio:
        return energy.performance_ratio, np.nan
    _, inverter, system = site_losses(design)
    kept = monthly.kept_share(constant_losses(energy, inverter, system).values(), energy.combine)
    if energy.cell_temperature == "none":
        return kept, np.nan
    counts = (days_w_m2 > 0) | (energy.air_temperature == "whole_day")
    mean_air_c = (air_c * counts).sum(axis=2) / np.maximum(counts.sum(axis=2), 1)
    heating = monthly.heating_irradiance_w_m2(days_w_m2, energy.cell_temperature)
    noct_c = design.noct_c or getattr(getattr(design, "module", None), "noct_c", DEFAULT_NOCT_C)
    cell_c = strings.cell_c(mean_air_c, noct_c, heating)
    warmth = strings.at_temperature(1, design.temperature_coefficient_per_k, cell_c)
    return monthly.performance_ratio(kept, warmth, energy.combine), cell_c
