"""A coarse part of a weather file, as the hourly part that the store decodes."""

from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Times, batches, following, unrolled
from tamiz.core.errors import InputError
from tamiz.weather.coarse import hours
from tamiz.weather.coarse.hours import DAY_H, MONTH_H, Periods
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S, Layout, Part
from tamiz.weather.variables import by_height, quantity, split_name

TABLE_FORMAT = "coarse table"
IMPOSSIBLE = -999.0  # which the store counts, and turns into a gap
VALUES_AT_ONCE = 300_000
LEAST_MONTH_S = 28 * DAY_H * HOUR_S
ONE_HOUR = np.timedelta64(HOUR_S, "s")


@dataclass(frozen=True, eq=False)
class Means:
    """Some cells' means over the same periods."""

    periods: Periods
    values: dict[str, Floats]  # (period, cell) by variable
    latitude: Floats
    longitude: Floats
    shapes: dict[str, Floats] = field(default_factory=dict)  # Weibull's k, by wind variable
    months: Periods | None = None  # where the periods are the hours of typical days

    @property
    def is_placed(self) -> bool:
        return not np.isnan(self.latitude).any()

    def hourly(self, name: str) -> Floats:
        if not self.is_placed:  # Only `inspect` goes on without a position.
            return self.values[name][self.periods.period]
        kind, height_m = split_name(name)
        periods, place, limits = self.periods, (self.latitude, self.longitude), quantity(name)
        given = self.values[name]
        impossible = limits.is_impossible(given)
        if kind == "ghi" and self.months is None:
            impossible |= hours.impossible_sun(periods, given, *place)
        absent = np.isnan(given) | impossible
        means = np.where(absent, 0, given if limits.floor is None else np.maximum(given, limits.floor))
        if kind == "ghi":
            made = hours.sun(periods, means, *place, self.months)
        elif kind in ("dni", "dhi"):
            ghi = self.hourly("ghi")
            made = np.where(ghi >= 0, hours.component(kind, periods, means, np.fmax(ghi, 0), *place), np.nan)
        elif kind == "wind_speed":
            made = np.minimum(hours.wind(periods, means, self.shapes.get(name)), limits.most)
        elif kind == "temp_air":
            made = hours.temperature(periods, means, *place, by_hour=self.months is None and height_m <= 20)
            made = np.clip(made, limits.least, limits.most)
        else:
            made = means[periods.period]
        return np.where(absent[periods.period], np.where(impossible, IMPOSSIBLE, np.nan)[periods.period], made)


def expandable(names: list[str]) -> list[str]:
    """A mean direction says little, and one component of the light is all that can be held to its mean."""
    second = next((name for name in ("dhi", "dni") if name in names and "ghi" in names), None)
    return [n for n in names if n == second or split_name(n)[0] in ("ghi", "temp_air", "pressure", "wind_speed")]


def hourly_parts(parts: list[Part], entry: WeatherEntry, path: Path) -> list[Part]:
    """Parts that are hourly or finer stay as they are."""
    expanded = [_expanded(part, path) if part.layout.step_s > HOUR_S else part for part in parts]
    return [_completed(part, entry, path) for part in expanded]


def _expanded(part: Part, path: Path) -> Part:
    layout = part.layout
    if layout.step_s % HOUR_S:
        raise InputError(f"{path}: its step is {layout.step_s / HOUR_S:g} hours. Give whole hours, days or months.")
    if layout.step_s > 32 * DAY_H * HOUR_S:
        raise InputError(
            f"{path}: its step is {layout.step_s / HOUR_S / DAY_H:g} days. For yearly values, write a table with the "
            "column 'year' in place of the time."
        )
    step = "monthly" if layout.step_s >= LEAST_MONTH_S else "daily" if layout.step_s >= DAY_H * HOUR_S else "multi_hour"
    names = expandable([name for name, starts in layout.starts.items() if len(starts)])
    if "ghi" in names:  # A component is split from the same hours.
        aligned = partial(np.array_equal, layout.starts["ghi"])
        names = [name for name in names if name not in ("dni", "dhi") or aligned(layout.starts[name])]
    axes = {name: _hours_of(layout.starts[name], layout.step_s) for name in names}
    hourly = replace(
        layout,
        format=layout.format if layout.format == TABLE_FORMAT else f"{layout.format}, {step.replace('_', '-')}",
        step_s=HOUR_S,
        starts={name: axis.starts for name, axis in axes.items()},
        coarse_step=step,
    )
    return Part(hourly, {name: partial(_read, part, name, axis) for name, axis in axes.items()})


def hours_between(first: Times, end: Times, length_h: float) -> Periods:
    """The hours of periods that run from each `first` to its `end`."""
    first, end = first.astype("datetime64[s]"), end.astype("datetime64[s]")
    period, hour = unrolled((end - first) // ONE_HOUR)
    return Periods(first[period] + hour * ONE_HOUR, period, length_h)


def _hours_of(starts: Times, step_s: int) -> Periods:
    if step_s >= LEAST_MONTH_S:
        months = starts.astype("datetime64[M]")
        return hours_between(months, following(months), MONTH_H)
    first = (starts + ONE_HOUR // 2).astype("datetime64[h]")
    return hours_between(first, first + np.timedelta64(step_s // HOUR_S, "h"), step_s // HOUR_S)


def _read(part: Part, name: str, axis: Periods, steps: slice, cells: Ints) -> Array:
    """Whole periods are made and then cut, so that no value depends on how it was asked for."""
    first_step, end_step, _ = steps.indices(len(axis.starts))
    first, last = int(axis.period[first_step]), int(axis.period[end_step - 1])
    low, high = np.searchsorted(axis.period, [first, last + 1])
    periods = Periods(axis.starts[low:high], axis.period[low:high] - first, axis.length_h)
    needed = {name, "ghi"} if name in ("dni", "dhi") else {name}
    given = {other: np.asarray(part.read[other](slice(first, last + 1), cells), np.float64) for other in needed}
    made = np.empty((end_step - first_step, len(cells)), np.float32)
    for some in batches(np.arange(len(cells)), max(VALUES_AT_ONCE // (high - low), 1)):
        place = part.layout.latitude[cells[some]], part.layout.longitude[cells[some]]
        means = Means(periods, {other: values[:, some] for other, values in given.items()}, *place)
        made[:, some] = means.hourly(name)[first_step - low : end_step - low]
    return made


def _completed(part: Part, entry: WeatherEntry, path: Path) -> Part:
    """With what the entry adds: a yearly mean temperature, and a rose."""
    layout, starts, read = part.layout, dict(part.layout.starts), dict(part.read)
    if entry.mean_temp_air_c is None and entry.rose is None:
        return part
    if layout.coarse_step is None:
        raise InputError(
            f"{path} is hourly or finer, but rose and mean_temp_air_c are for coarse weather. Remove them."
        )
    if entry.mean_temp_air_c is not None and starts:
        if by_height(starts, "temp_air"):
            raise InputError(f"{path} has its own air temperature. Remove mean_temp_air_c from its entry.")
        starts["temp_air"] = np.unique(np.concatenate(list(starts.values())))
        read["temp_air"] = partial(_read_mean_air, layout, starts["temp_air"], entry.mean_temp_air_c)
    if entry.rose is not None:
        if not (levels := by_height(starts, "wind_speed")):
            raise InputError(f"{path} has no wind speed for its entry's rose. Move the rose to the wind's entry.")
        speed = list(levels.values())[-1]
        name, made = speed.replace("speed", "direction"), hours.directions(starts[speed], *np.array(entry.rose).T)
        starts[name], read[name] = starts[speed], lambda steps, cells: np.repeat(made[steps, None], len(cells), axis=1)
    flags = layout.flags + ["temperature_from_yearly_mean"] * (entry.mean_temp_air_c is not None)
    return Part(replace(layout, starts=starts, flags=flags), read)


def _read_mean_air(layout: Layout, starts: Times, mean_c: float, steps: slice, cells: Ints) -> Array:
    """Whole years are made, so that a part year keeps its season."""
    wanted = starts[steps]
    years = np.unique(wanted.astype("datetime64[Y]"))
    periods = hours_between(years, following(years), 12 * MONTH_H)
    made = np.empty((len(wanted), len(cells)), np.float32)
    for some in batches(np.arange(len(cells)), max(VALUES_AT_ONCE // len(periods.starts), 1)):
        place = layout.latitude[cells[some]], layout.longitude[cells[some]]
        air = hours.temperature(periods, np.full((len(years), len(some)), mean_c), *place)
        made[:, some] = air[np.searchsorted(periods.starts, wanted)]
    return made
