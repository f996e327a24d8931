"""The `correlate` stage's work on a block: the long-term weather that yield uses, and its summary."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Series, Texts, groups
from tamiz.core.flags import Flags
from tamiz.core.timeline import HOURS_PER_YEAR, Timeline
from tamiz.correlation import solar_adaptation
from tamiz.correlation.campaign import MOST_FACTOR
from tamiz.correlation.choice import FAULTS
from tamiz.correlation.correction import Correction, load_series
from tamiz.correlation.uncertainty import DEFAULTS, Evidence
from tamiz.correlation.wind_mcp import mean_speed_ms
from tamiz.weather.lent_steps import LentSteps
from tamiz.weather.needs import Resource
from tamiz.weather.provenance import Provenance
from tamiz.weather.series import Weather
from tamiz.weather.variables import IRRADIANCE, MOISTURE

# All assumed.
LARGE_FACTOR: dict[Resource, float] = {"wind": 1.5, "solar": 1.2}
MEASURED_SHEAR_SIGMA, WEATHER_SHEAR_SIGMA = 0.04, 0.07
LEAST_DISTANCE_SIGMA = 0.01
FAR_NEIGHBOUR_KM = 20
LEAST_HELD_MOISTURE = 0.9  # share of a reference's steps


@dataclass(frozen=True, eq=False)
class Mast:
    """The measurements that correct all the sites of a block."""

    correction: Correction
    path: Path  # of its long-term series


@dataclass(frozen=True, eq=False)
class LongTerm:
    weather: Weather
    basis: Texts  # what corrected each site's weather
    factor: Floats  # its long-term mean over its raw one
    evidence: Evidence
    refusals: Texts


def long_term(weather: Weather, resource: Resource, sites: pd.DataFrame, mast: Mast | None = None) -> LongTerm:
    """`sites` has the columns of `Corrections.with_sources`."""
    found = _by_atlas(weather, resource, sites) if mast is None else _by_mast(weather, resource, sites, mast)
    flags: Flags = {name: sites["fault"].to_numpy() == code for code, name in enumerate(FAULTS)}
    flags["correction_large"] = np.maximum(found.factor, 1 / found.factor) > LARGE_FACTOR[resource]
    flags["no_atlas_value"] = sites["lacks_atlas"].to_numpy() & (found.basis == "raw")
    if not any(np.any(mask) for mask in flags.values()):
        return found
    return replace(found, weather=replace(found.weather, flags=found.weather.flags | flags))


def summary(weather: Weather, resource: Resource) -> dict[str, Floats]:
    """Columns of `sites.parquet`."""
    return {"ghi_kwh_m2" if resource == "solar" else "wind_speed_100m_ms": _mean(weather, resource, 100.0)}


def _mean(weather: Weather, resource: Resource, height_m: float) -> Floats:
    """In an atlas's unit."""
    if resource == "wind":
        return mean_speed_ms(weather, height_m)
    return weather.timeline.profile(weather.series["ghi"]).mean * HOURS_PER_YEAR / 1000


def scaled(series: dict[str, Series], resource: Resource, factor: Floats) -> dict[str, Series]:
    """One factor for all speeds keeps the shear, and one for all irradiance keeps the components' sum."""
    kinds = ("wind_speed",) if resource == "wind" else IRRADIANCE
    column = factor.astype(np.float32)[:, None]
    return {name: values * column if name.startswith(kinds) else values for name, values in series.items()}


def _years(timeline: Timeline, sites: int) -> Floats:
    return np.full(sites, max(len(timeline) * timeline.step_s / 3600 / HOURS_PER_YEAR, 1))


def _known_height_flag(height_m: float) -> str:
    return f"wind_known_at_{height_m:g}m"


def _by_atlas(weather: Weather, resource: Resource, sites: pd.DataFrame) -> LongTerm:
    target, height_m = sites["atlas_mean"].to_numpy(), sites["atlas_height_m"].to_numpy()
    has_atlas, factor = ~np.isnan(target), np.ones(len(sites))
    refusals = np.full(len(sites), None, dtype=object)
    mapped, flags = np.flatnonzero(has_atlas), Flags()
    for at in (mapped[places] for places in groups(height_m[mapped])):
        factor[at] = target[at] / np.maximum(_mean(weather.take(at), resource, height_m[at[0]]), 1e-9)
        if resource == "wind":
            flags[_known_height_flag(height_m[at[0]])] = height_m == height_m[at[0]]
    for site in np.flatnonzero(np.maximum(factor, 1 / factor) > MOST_FACTOR[resource]):
        refusals[site] = (
            f"its long-term mean, {target[site]:.4g}, is {factor[site]:.3g} times that of its weather, "
            "which is too far to scale. Check the mean's unit and height, and the site's position"
        )
        factor[site] = 1
    if len(mapped):
        weather = replace(weather, series=scaled(weather.series, resource, factor), flags=weather.flags | flags)
        if resource == "wind":
            known_m = np.where(has_atlas, height_m, np.nan)
            weather = replace(weather, known_provenance=replace(weather.provenance, known_height_m=known_m))
    default, none = DEFAULTS[resource], np.zeros(len(sites))
    evidence = Evidence(
        measurement=np.where(has_atlas, default.atlas, default.raw),
        correlation=none,
        distance=none,
        shear=none + WEATHER_SHEAR_SIGMA,
        years=np.where(has_atlas, np.inf, _years(weather.timeline, len(sites))),
    )
    return LongTerm(weather, np.array(["raw", "atlas"], dtype=object)[has_atlas * 1], factor, evidence, refusals)


def _by_mast(weather: Weather, resource: Resource, sites: pd.DataFrame, mast: Mast) -> LongTerm:
    """The block holds either the mast's own site or its neighbours, and never both."""
    correction, count, is_own = mast.correction, len(sites), bool(sites["is_measured"].iloc[0])
    timeline, measured = load_series(mast.path, correction.step_s)
    raw_mean = _mean(weather, resource, correction.height_m) * (1000 / HOURS_PER_YEAR if resource == "solar" else 1)
    raw_mean = np.maximum(raw_mean, 1e-9)
    # How a neighbour stands to the mast is told by the atlas, or else by their weather if that has one source.
    by_atlas, comparable = sites["atlas_ratio"].to_numpy(), sites["same_source"].to_numpy()
    ratio = np.where(np.isnan(by_atlas), np.where(comparable, raw_mean / correction.raw_mean, 1), by_atlas)
    ratio = np.ones(count) if is_own else ratio
    factor = ratio * correction.mean / raw_mean
    distance_km = sites["mast_distance_km"].to_numpy()
    flags: Flags = dict.fromkeys(correction.flags, True)
    flags["neighbour_far"] = distance_km > FAR_NEIGHBOUR_KM
    flags["neighbour_taken_as_equal"] = np.isnan(by_atlas) & ~comparable & (not is_own)
    coarse = {step: np.ones(count, bool) for step in correction.coarse_steps}
    if resource == "solar" and not is_own:  # Its own hours, since its sun is not the station's.
        series = scaled(weather.series, resource, factor)
        if correction.beam_gain != 1:
            whole = solar_adaptation.closed(weather, series["ghi"], series.get("dni"), series.get("dhi"))
            series |= solar_adaptation.closed(weather, whole["ghi"], whole["dni"] * np.float32(correction.beam_gain))
        provenance = replace(weather.provenance, coarse=weather.provenance.coarse | coarse)
        corrected = replace(weather, series=series, flags=weather.flags | flags)
    else:
        replaced = ("wind_",) if resource == "wind" else IRRADIANCE
        others = {name: values for name, values in weather.series.items() if not name.startswith(replaced)}
        series = scaled({name: values.repeat(count, axis=0) for name, values in measured.items()}, resource, ratio)
        kept = {name: has for name, has in weather.flags.items() if not name.startswith(("coarse_", "typical_year"))}
        series |= _on_steps(others, weather.timeline, timeline)
        provenance = replace(Provenance.recorded(count), coarse=coarse)
        corrected = replace(weather, timeline=timeline, series=series, flags=kept | flags)
    default, ones = DEFAULTS[resource], np.ones(count)
    has_shear = correction.has_own_shear and len(corrected.levels("wind_speed")) > 1
    if resource == "wind" and not has_shear:
        provenance = replace(provenance, known_height_m=ones * correction.height_m)
        corrected = replace(corrected, flags=corrected.flags | {_known_height_flag(correction.height_m): True})
    provenance = replace(provenance, turbulence_p90=ones * correction.turbulence_p90)
    corrected = replace(corrected, known_provenance=provenance)
    evidence = Evidence(
        measurement=ones * correction.measurement,
        correlation=ones * correction.correlation,
        distance=np.minimum(np.hypot(LEAST_DISTANCE_SIGMA, default.per_km * distance_km), default.raw) * (not is_own),
        shear=ones * (MEASURED_SHEAR_SIGMA if has_shear else WEATHER_SHEAR_SIGMA),
        years=_years(timeline, count),
    )
    basis = np.full(count, "mast" if is_own else "neighbour", dtype=object)
    return LongTerm(corrected, basis, factor, evidence, np.full(count, None, dtype=object))


def _on_steps(series: dict[str, Series], own: Timeline, wanted: Timeline) -> dict[str, Series]:
    """The site's own air on a reference's steps. Those that it lacks take its mean for that month and hour.

    Mean rain would never wash and mean humidity never freeze, so those are left out unless nearly all steps have them.
    """
    if np.array_equal(own.starts, wanted.starts):
        return series
    steps = LentSteps.of(own, wanted)
    keeps_moisture = (~steps.is_lacking).mean() >= LEAST_HELD_MOISTURE
    return {name: steps.take(values) for name, values in series.items() if keeps_moisture or name not in MOISTURE}
