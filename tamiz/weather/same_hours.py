"""Several resources on one time axis, for plants that use them together; and a time axis for those that use none."""

from dataclasses import replace

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask, Times
from tamiz.core.calendar_hours import PLAIN_YEAR
from tamiz.core.timeline import Timeline
from tamiz.weather.series import Weather


def for_one_plant(weathers: list[Weather], positions: pd.DataFrame) -> list[Weather]:
    """The weather of each resource that a plant uses, on one time axis. With none, one that has only the axis."""
    if len(weathers) > 1:
        return on_same_hours(*weathers)
    return weathers or [without_series(positions)]


def without_series(positions: pd.DataFrame) -> Weather:
    """Every hour of one year of 365 days."""
    hours = np.arange(str(PLAIN_YEAR), str(PLAIN_YEAR + 1), 3600, dtype="datetime64[s]")
    latitude, longitude, elevation_m = (positions[name].to_numpy() for name in ("latitude", "longitude", "elevation_m"))
    return Weather(Timeline(hours, 3600), {}, latitude, longitude, elevation_m)


def on_same_hours(first: Weather, *others: Weather) -> list[Weather]:
    """On the first one's steps that all of them cover, if those make a mean year.

    Otherwise all the first one's steps stay, and the others lend the same dates of other years. That keeps each
    resource's seasons and days, but not how they go together, so it is flagged.
    """
    matches = [_concurrent_steps(other.timeline, first.timeline) for other in others]
    is_shared = np.all([np.ones(len(first.timeline), bool), *(is_held for _, is_held in matches)], axis=0)
    shared = Timeline(first.timeline.starts[is_shared], first.timeline.step_s)
    if is_shared.all():
        moved = [_at_steps(other, steps, first.timeline) for other, (steps, _) in zip(others, matches, strict=True)]
    elif is_shared.any() and not shared.missing_months:
        moved = [_at_steps(other, steps[is_shared], shared) for other, (steps, _) in zip(others, matches, strict=True)]
        first = _flagged(_at_steps(first, np.flatnonzero(is_shared), shared), "weather_cut_to_shared_hours")
    else:
        moved = [_at_steps(other, _same_dates(other.timeline, first.timeline), first.timeline) for other in others]
        return [_flagged(each, "resources_not_concurrent") for each in (first, *moved)]
    if not all(each.provenance.is_dated.all() for each in (first, *moved)):
        is_dated = np.all([each.provenance.is_dated for each in (first, *moved)], axis=0)
        first = _flagged(first, "resources_not_concurrent", ~is_dated)
    return [first, *moved]


def _concurrent_steps(own: Timeline, wanted: Timeline) -> tuple[Ints, Mask]:
    """For each wanted step: the own step that holds its middle, and whether one does."""
    steps = np.maximum(np.searchsorted(own.starts, wanted.middles, side="right") - 1, 0)
    since_start_s = (wanted.middles - own.starts[steps]).astype(np.int64)
    return steps, (since_start_s >= 0) & (since_start_s < own.step_s)


def _same_dates(own: Timeline, wanted: Timeline) -> Ints:
    """For each wanted step, an own step at that time of the year. The own years are taken in turn."""
    wanted_years = wanted.middles.astype("datetime64[Y]")
    turn = np.unique(wanted_years, return_inverse=True)[1]
    own_years = own.years[own.whole_years] if len(own.whole_years) else own.years
    into_year = wanted.middles - wanted_years.astype(wanted.middles.dtype)
    steps, is_found = np.zeros(len(wanted), np.int64), np.zeros(len(wanted), bool)
    for shift in range(len(own_years)):
        year_starts: Times = (own_years[(turn + shift) % len(own_years)] - 1970).astype("datetime64[Y]")
        for days_off in (0, -1, 1, -7, 7, -14, 14):  # A leap day or a gap takes the same hour of a day nearby.
            middles = year_starts.astype("datetime64[s]") + into_year
            middles = middles + np.timedelta64(days_off, "D")
            found, is_held = _concurrent_steps(own, Timeline(middles, 0))
            steps = np.where(is_found | ~is_held, steps, found)
            is_found |= is_held
    first_in_slot = np.unique(own.slot, return_index=True)[1]
    return np.where(is_found, steps, first_in_slot[np.minimum(wanted.slot, len(first_in_slot) - 1)])


def _at_steps(weather: Weather, steps: Ints, timeline: Timeline) -> Weather:
    if np.array_equal(steps, np.arange(len(weather.timeline))):
        return replace(weather, timeline=timeline)
    series = {name: values.take(steps, axis=1) for name, values in weather.series.items()}
    return replace(weather, timeline=timeline, series=series)


def _flagged(weather: Weather, name: str, sites: Mask | bool = True) -> Weather:
    return replace(weather, flags=weather.flags | {name: sites})
