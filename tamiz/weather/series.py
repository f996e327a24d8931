"""Complete (site, time) weather for a block of sites, read from the store."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Ints, Mask, Series, Texts, Times
from tamiz.flags import Flags, take_flags
from tamiz.timeline import Timeline
from tamiz.weather import elevation
from tamiz.weather.gaps import fill_gaps
from tamiz.weather.needs import Resource
from tamiz.weather.source import Source
from tamiz.weather.store import Pack
from tamiz.weather.variables import by_height, quantity

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Weather:
    """One resource at a block of sites. The series have no gaps, and belong at each site's elevation."""

    timeline: Timeline
    series: dict[str, Series]
    latitude: Floats
    longitude: Floats
    elevation_m: Floats  # the site's, else the cell's, else NaN
    flags: Flags = field(default_factory=dict)
    _shared: dict[Hashable, Any] = field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.latitude)

    def levels(self, kind: str) -> dict[float, Series]:
        """The series of one kind, such as `wind_speed`, by height in metres, lowest first."""
        return {height: self.series[name] for height, name in by_height(self.series, kind).items()}

    def shared(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Work that the designs of a block have in common is done once."""
        if key not in self._shared:
            self._shared[key] = compute()
        return self._shared[key]

    def take(self, sites: Ints) -> "Weather":
        if len(sites) == len(self) and (sites == np.arange(len(self))).all():
            return self
        return replace(
            self,
            series={name: values[sites] for name, values in self.series.items()},
            latitude=self.latitude[sites],
            longitude=self.longitude[sites],
            elevation_m=self.elevation_m[sites],
            flags=take_flags(self.flags, sites),
        )


@dataclass(frozen=True, eq=False)
class Piece:
    """Some rows of one pack, and where they go."""

    variable: str
    pack: Pack
    pack_rows: Ints
    rows: Ints
    starts: Times
    flags: list[str]


@dataclass(frozen=True, eq=False)
class WeatherOrder:
    """All that a worker needs to load some cells: paths and positions, no values."""

    timeline: Timeline
    cells: int
    pieces: list[Piece]

    @classmethod
    def of(cls, source: Source, variables: list[str], cells: Ints, timeline: Timeline) -> "WeatherOrder":
        row_of = np.full(len(source), -1)
        row_of[cells] = np.arange(len(cells))
        pieces = []
        for name in variables:
            for member, pack in source.packs(name):
                rows = row_of[member.cell_of[pack.cells]]
                if len(found := np.flatnonzero(rows >= 0)):
                    starts, flags = member.layout.starts[name], member.layout.flags
                    pieces.append(Piece(name, pack, found, rows[found], starts, flags))
        return cls(timeline, len(cells), pieces)

    def load(self) -> tuple[dict[str, Series], Flags]:
        """(cell, time) series with NaN for gaps, and each cell's flags."""
        series: dict[str, Series] = {}
        flags: dict[str, Mask] = {}
        shape = (self.cells, len(self.timeline))

        def flag(name: str, rows: Ints) -> None:
            flags.setdefault(name, np.zeros(self.cells, bool))[rows] = True

        for piece in self.pieces:
            for name in piece.flags:
                flag(name, piece.rows)
            flag("impossible_weather_removed", piece.rows[piece.pack.impossible_steps[piece.pack_rows] > 0])
            values = piece.pack.read(piece.pack_rows, piece.variable)
            is_whole = np.array_equal(piece.rows, np.arange(self.cells)) and piece.variable not in series
            if is_whole and np.array_equal(piece.starts, self.timeline.starts):
                series[piece.variable] = values
                continue
            if piece.variable not in series:
                series[piece.variable] = np.full(shape, np.nan, np.float32)
            flag("weather_duplicates_disagree", self._merge(piece, values, series[piece.variable]))
        return series, dict(flags)

    def _merge(self, piece: Piece, values: Series, merged: Series) -> Ints:
        """Put values where there are none yet, and return the rows that had another value for a step."""
        tolerance = 10 * quantity(piece.variable).resolution  # above the packing noise of providers' files
        if piece.variable.startswith("wind_direction"):
            tolerance = np.inf  # In a calm, that noise turns the wind right round. Its speed tells a real conflict.
        disagree = np.zeros(len(piece.rows), bool)
        left = np.flatnonzero(np.isin(piece.starts, self.timeline.starts))
        while len(left):  # More than once only where a file repeats a stamp.
            starts, first = np.unique(piece.starts[left], return_index=True)
            target = np.searchsorted(self.timeline.starts, starts)
            where = (piece.rows, _span(target)) if _is_run(target) else np.ix_(piece.rows, target)
            old, new = merged[where], values[:, _span(left[first]) if _is_run(left[first]) else left[first]]
            empty = np.isnan(old)
            if not empty.all():
                disagree |= (abs(old - new) > tolerance).any(axis=1)
                new = np.where(empty, new, old)
            merged[where] = new
            left = np.delete(left, first)
        return piece.rows[disagree]


def _is_run(positions: Ints) -> bool:
    return bool((np.diff(positions) == 1).all())


def _span(run: Ints) -> slice:
    return slice(run[0], run[-1] + 1)


@dataclass(frozen=True, eq=False)
class Loaded:
    weather: Weather
    facts: pd.DataFrame  # about each site's record
    refusals: Texts  # for each site, why its weather cannot be used, or None


def load_weather(order: WeatherOrder, resource: Resource, sites: pd.DataFrame) -> Loaded:
    """Weather at `sites`, which have a position, a `row` in the order, and the columns of their match."""
    timeline, row = order.timeline, sites["row"].to_numpy()
    series, flags = order.load()
    gap_counts = {name: np.isnan(values).sum(axis=1) for name, values in series.items() if np.isnan(values.sum())}
    filled = fill_gaps(series, timeline) if gap_counts else np.zeros(order.cells, np.int64)
    coverage = ((len(timeline) - filled) / (len(timeline) + timeline.absent_steps))[row]
    refusals = np.full(len(sites), None, dtype=object)
    for site in np.flatnonzero(coverage < sites["min_coverage"].to_numpy()):
        lacking = [f"{name} lacks {counts[row[site]]}" for name, counts in gap_counts.items() if counts[row[site]]]
        absent = [f"the files skip {timeline.absent_steps}"] if timeline.absent_steps else []
        refusals[site] = (
            f"weather coverage is {coverage[site]:.1%}, under min_coverage: of "
            f"{len(timeline) + timeline.absent_steps} steps, {', '.join(lacking + absent)}"
        )
    for name in gap_counts:
        unfilled = np.isnan(series[name].sum(axis=1))
        refusals[unfilled[row] & pd.isna(refusals)] = f"{name} is missing at the same time of every day"
        series[name][unfilled] = 0  # Kernels must never meet NaN; these sites are not ranked.
    flags = take_flags(flags | {"weather_gaps_filled": filled > 0, "weather_steps_absent": bool(timeline.gaps)}, row)
    if not np.array_equal(row, np.arange(order.cells)):
        series = {name: values[row] for name, values in series.items()}

    latitude, longitude = sites["latitude"].to_numpy(), sites["longitude"].to_numpy()
    site_m, cell_m = sites["elevation_m"].to_numpy(), sites["cell_elevation_m"].to_numpy()
    if np.isnan(cell_m).any() and (inferred_m := elevation.terrain_from_pressure_m(series)) is not None:
        flags["cell_elevation_from_pressure"] = np.isnan(cell_m) & ~np.isnan(site_m)
        cell_m = np.where(np.isnan(cell_m), inferred_m, cell_m)
    flags["moved_to_site_elevation"] = abs(site_m - cell_m) >= elevation.NOTABLE_GAP_M
    flags["cell_elevation_unknown"] = np.isnan(cell_m) & ~np.isnan(site_m)
    elevation.move_to_site(series, site_m - cell_m)
    ground_m = np.where(np.isnan(site_m), cell_m, site_m)
    if resource == "wind":
        flags |= elevation.complete_air(series, ground_m, latitude, longitude)
    years = len(timeline) * timeline.step_s / (365.25 * 86400)
    facts = pd.DataFrame({"elevation_gap_m": site_m - cell_m, "years": round(years, 2), "coverage": coverage})
    return Loaded(Weather(timeline, series, latitude, longitude, ground_m, flags), facts, refusals)
