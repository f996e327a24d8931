"""The work of one task: one site's measurements, fitted to its references and carried to the long term."""

from calendar import month_name
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.timeline import DAYS_IN_MONTH
from tamiz.correlation import solar_adaptation, wind_mcp
from tamiz.correlation.choice import IMPLAUSIBLE, LACKS_MONTHS, Choice, Reference, Trial, choose
from tamiz.correlation.correction import Correction
from tamiz.correlation.level_change import lasting_step, level_change
from tamiz.correlation.odd_spell import odd_spell
from tamiz.correlation.pairing import Signal, months_of
from tamiz.correlation.record import Record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.correlation.statistics import describe
from tamiz.correlation.uncertainty import DEFAULTS
from tamiz.weather.needs import Resource
from tamiz.weather.part import DAY_S, HOUR_S, MONTH_S
from tamiz.weather.series import Weather, WeatherOrder, load_weather
from tamiz.wind.hub import STANDARD_DENSITY_KG_M3, density_at, levels_for
from tamiz.wind.suitability import turbulence_category

# A correction beyond these factors, either way, is taken for a wrong unit or place.
MOST_FACTOR: dict[Resource, float] = {"wind": 3.0, "solar": 2.0}
WHOLE_YEAR_SHARE = 0.9
NOTABLE_OFFSET_S = 1800
MOST_PAIRS_KEPT = 500
UNSEEN_HOURS = 0.02  # assumed: what a fit of daily or monthly means cannot show of the spread of hours


@dataclass(frozen=True, eq=False)
class ReferenceOrder:
    weather: WeatherOrder
    site: pd.DataFrame  # one row, as `load_weather` takes it
    about: dict[str, Any]


@dataclass(frozen=True, eq=False)
class CampaignJob:
    resource: Resource
    record: Record
    entry: MeasurementEntry
    own: ReferenceOrder | None  # the site's own weather
    references: list[ReferenceOrder]
    target: Path


def fit_campaign(job: CampaignJob) -> None:
    own = None if job.own is None else load_weather(job.own.weather, job.resource, job.own.site).weather
    loads = [(order.about, load_weather(order.weather, job.resource, order.site)) for order in job.references if own]
    fit_weather(job, own, [(about, loaded.weather) for about, loaded in loads if pd.isna(loaded.refusals[0])])


def fit_weather(job: CampaignJob, own: Weather | None, references: list[tuple[dict[str, Any], Weather]]) -> None:
    """Saves the correction, whether or not the measurements can be used."""
    record, entry, is_wind = job.record, job.entry, job.resource == "wind"
    height_m = wind_mcp.fitted_height_m(record) if is_wind else 0.0
    name = record.levels("wind_speed")[height_m] if is_wind else "ghi"
    statistics = describe(record, _mean_density_kg_m3(own, height_m) if own and is_wind else STANDARD_DENSITY_KG_M3)
    dated = [(about, each) for about, each in references if not each.provenance.is_typical_year.any()]
    weather_of = {_reference(each, about | {"variable": name}, height_m): each for about, each in dated}
    energy = wind_mcp.plain_turbine(height_m) if is_wind else solar_adaptation.as_energy
    find_offset = not record.states_clock
    whole = [reference for reference, each in weather_of.items() if not each.timeline.missing_months]
    choice = choose(job.resource, record.signal(name), whole, entry, energy, find_offset)
    if choice.best is None and len(whole) < len(weather_of):
        choice = choose(job.resource, record.signal(name), list(weather_of), entry, energy, find_offset)
        if choice.best:
            choice = _without_long_term(choice, weather_of[choice.best.overlap.reference].timeline.missing_months)
    doubt = ""
    if whole:
        yardstick = choice.best.overlap.reference if choice.best else whole[0]
        if is_wind:
            choice = _unless_level_changes(choice, record.signal(name), yardstick)
        if choice.fault != IMPLAUSIBLE:
            doubt = _spell_in_other_unit(job.resource, record, name, yardstick) or _step(record, name, yardstick)
    if choice.best is None or own is None:
        closest = {"variable": name, **(choice.closest or {})}
        Correction(closest, choice.tried, statistics, choice.fault, doubt=doubt).save(job.target)
        return
    weather = weather_of[choice.best.overlap.reference]
    correction = Correction(
        choice.best.columns(),
        choice.tried,
        [row | _some_pairs(choice.best) if row["variable"] == name else row for row in statistics],
        source=job.own.about["reference"] if job.own else "",
        height_m=height_m,
        doubt=doubt,
    )
    if is_wind:
        speeds, flags, has_own_shear = wind_mcp.long_term_wind(record, choice.best, own)
        correction = replace(correction, has_own_shear=has_own_shear)
        series = {variable: values.astype(np.float32)[None] for variable, values in speeds.items()}
        if (measured_p90 := _turbulence_p90(statistics)) is not None:
            category, most = turbulence_category(measured_p90)
            correction = replace(correction, turbulence_p90=most)
            flags.append(f"mast_turbulence_{category.lower().replace('+', '_plus')}")
        raw_mean = wind_mcp.mean_speed_ms(own, height_m)[0]
    else:
        series, flags, component = solar_adaptation.long_term_irradiance(record, choice.best, own, entry)
        raw_mean = own.timeline.profile(own.series["ghi"]).mean[0]
        if component:
            after, before = (solar_adaptation.beam_share(own, each)[0] for each in (series, own.series))
            correction = replace(correction, tried=choice.tried + component.tried, beam_gain=after / max(before, 1e-9))
    mean = weather.timeline.profile(series[name]).mean[0]
    flags += [flag for flag, has in weather.flags.items() if flag.startswith(("coarse_", "weather_")) and np.any(has)]
    correction = replace(correction, flags=flags, coarse_steps=weather.provenance.coarse_steps)
    correction = replace(correction, steps=len(weather.timeline), step_s=weather.timeline.step_s)
    _judged(replace(correction, mean=mean, raw_mean=raw_mean), job, choice).save(job.target, weather.timeline, series)


def _unless_level_changes(choice: Choice, measured: Signal, reference: Reference) -> Choice:
    """Nothing tells which of the two levels is the true one, so neither corrects the site."""
    change = level_change(measured, reference.signal) if reference.least_step_s <= DAY_S else None
    if change is None:
        return choice
    verdict = (
        f"near {change[0]} its speeds become {change[1]:.2g} times what they were, against the weather. "
        "If its unit or its sensor changed, convert that part, or list it under exclude"
    )
    return choice.withdrawn(IMPLAUSIBLE, verdict)


def _spell_in_other_unit(resource: Resource, record: Record, name: str, reference: Reference) -> str:
    """It is less sure than a lasting change, and is only named."""
    spell = odd_spell(resource, record.signal(name), reference.signal, reference.least_step_s)
    if spell is None:
        return ""
    return (
        f"from {spell.first} to {spell.last}, {name} is {spell.factor:.2g} times what the weather and the rest of the "
        "record imply, and is kept. If its unit or its sensor changed, convert that part, or list it under exclude"
    )


def _step(record: Record, name: str, reference: Reference) -> str:
    """Too small for another unit, and so only named."""
    step = lasting_step(record.signal(name), reference.signal) if reference.least_step_s <= DAY_S else None
    if step is None:
        return ""
    return (
        f"from {step[0]} on, {name} is {step[1]:.2g} times what it was against the weather, and is kept. "
        "If its unit or its sensor changed, convert that part, or list it under exclude"
    )


def _some_pairs(trial: Trial) -> dict[str, Any]:
    """For a scatter plot. They are drawn at random, since an even stride could keep to a few hours of the day."""
    pairs = trial.pairs
    kept = np.sort(np.random.default_rng(0).permutation(len(pairs))[:MOST_PAIRS_KEPT])
    return {"paired_reference": pairs.reference[kept].round(3), "paired_measured": pairs.measured[kept].round(3)}


def _without_long_term(choice: Choice, missing_months: list[int]) -> Choice:
    """A fit to a reference that has no mean year is reported, and corrects nothing."""
    months = ", ".join(month_name[month] for month in missing_months)
    verdict = f"they fit the reference, but it lacks {months}, so no long term follows. Add those months to it"
    return choice.withdrawn(LACKS_MONTHS, verdict)


def _turbulence_p90(statistics: list[dict[str, Any]]) -> float | None:
    """Of the highest level that has a figure, which is the nearest to a hub."""
    found = [row.get("turbulence_intensity_15ms_p90", np.nan) for row in statistics]
    return next((p90 for p90 in reversed(found) if np.isfinite(p90)), None)


def _mean_density_kg_m3(weather: Weather, height_m: float) -> float:
    (temp_m, temp), (pressure_m, pressure) = (weather.levels(kind).popitem() for kind in ("temp_air", "pressure"))
    return float(weather.timeline.profile(density_at(temp, temp_m, pressure, pressure_m, height_m)).mean[0])


def _reference(weather: Weather, about: dict[str, Any], height_m: float) -> Reference:
    """Wind at the level nearest to the mast's, or GHI where the height is zero."""
    direction_deg = None
    if height_m:
        speeds, vanes = weather.levels("wind_speed"), weather.levels("wind_direction")
        values = speeds[levels_for(list(speeds), height_m)[0]][0]
        direction_deg = vanes[levels_for(list(vanes), height_m)[0]][0] if vanes else None
    else:
        values = weather.series["ghi"][0]
    # The hours of coarse weather are made up, so only its days or months may be paired.
    coarse = set(weather.provenance.coarse_steps)
    least_step_s = MONTH_S if coarse - {"daily", "multi_hour"} else DAY_S if coarse else 0
    signal = Signal(weather.timeline.starts.astype(np.int64), weather.timeline.step_s, values)
    return Reference(about, signal, direction_deg, least_step_s)


def _judged(correction: Correction, job: CampaignJob, choice: Choice) -> Correction:
    """With its verdict, its flags and its uncertainty."""
    trial, factor = choice.best, correction.mean / max(correction.raw_mean, 1e-9)
    assert trial is not None
    row = correction.row | {"measured_mean": trial.overlap.pairs.measured.mean(), "long_term_mean": correction.mean}
    if not 1 / MOST_FACTOR[job.resource] <= factor <= MOST_FACTOR[job.resource]:
        unit = "m/s" if job.resource == "wind" else "W/m²"
        verdict = (
            f"the measurements are {factor:.3g} times the weather. Check that they are in {unit}, or give their units"
        )
        return replace(correction, row=row | {"verdict": verdict}, fault=IMPLAUSIBLE)
    overlap, seen = trial.overlap, _share_of_year(trial)
    is_of_means = trial.pairs.periods.step_s > HOUR_S
    error = trial.validation.energy_error
    if job.resource == "wind":
        error = wind_mcp.speed_error(error, trial.pairs.measured, correction.height_m)
        error = np.hypot(error, UNSEEN_HOURS * is_of_means)
    removed = [sum(n for cause, n in each.items() if cause != "excluded") for each in job.record.removed.values()]
    flags = {
        "overlap_under_a_year": seen < WHOLE_YEAR_SHARE,
        "fitted_on_means": is_of_means,
        "measurement_clock_shifted": abs(overlap.offset_s) >= NOTABLE_OFFSET_S,
        "measurement_time_label_assumed": not job.record.states_label,
        "measurements_cleaned": any(removed),
        "measurements_copy_reference": overlap.has_copies,
    }
    return replace(
        correction,
        row=row | {"verdict": "corrected"},
        flags=correction.flags + [name for name, has in flags.items() if has],
        measurement=job.entry.sensor_uncertainty,
        correlation=float(np.hypot(error, DEFAULTS[job.resource].unseen_seasons * (1 - seen))),
    )


def _share_of_year(trial: Trial) -> float:
    """Of the calendar, so that two summers do not count as a year."""
    pairs = trial.overlap.pairs
    days = np.bincount(months_of(pairs.middles_s) % 12, pairs.periods.lengths_s(pairs.numbers) / DAY_S, 12)
    return float(np.minimum(days, DAYS_IN_MONTH).sum() / DAYS_IN_MONTH.sum())
