"""What a worker is handed in place of weather, and how it joins the pieces that it names."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Mask, Series, Times, unrolled
from tamiz.core.timeline import Timeline
from tamiz.storage.keys import digest
from tamiz.weather.provenance import Provenance
from tamiz.weather.source import Source
from tamiz.weather.tiles import Pick, picks_of, unpack
from tamiz.weather.variables import DAY_TOTAL, TOTAL_TO_23, halves, quantity, with_loose_totals


@dataclass(frozen=True, eq=False, slots=True)
class Fit:
    """Which steps of a file lie on the timeline, and where. Slices, if they do so in one run."""

    steps: int
    own: slice | Ints
    target: slice | Ints

    @classmethod
    def of(cls, starts: Times, timeline: Timeline) -> "Fit":
        target = np.searchsorted(timeline.starts, starts)
        own = np.flatnonzero(timeline.starts[np.minimum(target, len(timeline) - 1)] == starts)
        target = target[own]
        if len(own) and (np.diff([own, target]) == 1).all():
            return cls(len(starts), *(slice(int(run[0]), int(run[-1]) + 1) for run in (own, target)))
        return cls(len(starts), own, target)


@dataclass(frozen=True, eq=False, slots=True)
class Piece:
    """One tile, and where it goes."""

    path: str
    variable: str
    fit: Fit
    cell_set: int  # Tiles that hold the same cells have the same number.
    flags: tuple[str, ...]
    is_typical_year: bool
    coarse_step: str | None


class Holdings:
    """The tiles of some variables. The orders of all blocks share them, so that a plan stays small."""

    def __init__(self, source: Source, variables: list[str], timeline: Timeline) -> None:
        self._source, self._variables, self._timeline = source, variables, timeline
        self._pieces: list[Piece] = []
        numbers: dict[tuple[int, int], int] = {}
        fits: dict[str, Fit] = {}
        held = [np.zeros((3, 0), np.int64)]
        for name in with_loose_totals(source.with_halves(variables)):
            for member, tile in source.tiles(name):
                # Equal arrays of these two kinds are one object.
                if (cells := (id(member.cell_of), id(tile.cells))) not in numbers:
                    number, count = numbers.setdefault(cells, len(numbers)), len(tile.cells)
                    held.append(np.array([member.cell_of[tile.cells], np.full(count, number), np.arange(count)]))
                if (axis := digest(starts := member.layout.starts[name])) not in fits:
                    fits[axis] = Fit.of(starts, timeline)
                layout = member.layout
                about = tuple(layout.reported_flags), layout.is_typical_year, layout.coarse_step
                self._pieces.append(Piece(str(tile.path), name, fits[axis], numbers[cells], *about))
        whole = np.hstack(held)
        self._cell, self._cell_set, self._tile_row = whole[:, np.argsort(whole[0], kind="stable")]
        self._cell_sets = len(numbers)

    def order(self, cells: Ints) -> "WeatherOrder":
        first, after = (np.searchsorted(self._cell, cells, side) for side in ("left", "right"))
        rows, within = unrolled(after - first)
        found = first[rows] + within
        picks = picks_of(self._cell_set[found], self._tile_row[found], rows)
        pieces = self._pieces if len(picks) == self._cell_sets else [p for p in self._pieces if p.cell_set in picks]
        latitude, longitude = self._source.latitude[cells], self._source.longitude[cells]
        return WeatherOrder(self._timeline, self._variables, len(cells), pieces, picks, latitude, longitude)


@dataclass(frozen=True, eq=False)
class WeatherOrder:
    """All that a worker needs to load some cells: paths and positions, no values."""

    timeline: Timeline
    variables: list[str]
    cells: int
    pieces: list[Piece]
    picks: dict[int, list[Pick]]  # by cell set
    latitude: Floats  # of the cells
    longitude: Floats
    air: "BorrowedAir | None" = None

    def provenance(self) -> Provenance:
        """Of each cell. One piece of made-up hours marks the whole record."""
        found = Provenance.recorded(self.cells)
        distinct = dict.fromkeys((piece.is_typical_year, piece.coarse_step, piece.cell_set) for piece in self.pieces)
        for is_typical_year, coarse_step, cell_set in distinct:
            for pick in self.picks[cell_set]:
                found.is_typical_year[pick.rows] |= is_typical_year
                if coarse_step:
                    found.coarse.setdefault(coarse_step, np.zeros(self.cells, bool))[pick.rows] = True
        return found

    def without(self, variables: list[str]) -> "WeatherOrder":
        """These are not unpacked, but the flags of their files still count."""
        return replace(self, variables=[name for name in self.variables if name not in variables])

    def load(self) -> tuple[dict[str, Series], dict[str, Mask]]:
        """(cell, time) series with NaN for gaps, and each cell's flags."""
        had_impossible, disagree = np.zeros((2, self.cells), bool)
        flags = {"impossible_weather_removed": had_impossible, "weather_duplicates_disagree": disagree}
        for names, cell_set in dict.fromkeys((piece.flags, piece.cell_set) for piece in self.pieces):
            for name, pick in ((name, pick) for name in names for pick in self.picks[cell_set]):
                flags.setdefault(name, np.zeros(self.cells, bool))[pick.rows] = True
        joins: dict[str, _Join] = {}
        needed = {*with_loose_totals(self.variables), *(half for name in self.variables for half in halves(name))}
        for piece in (piece for piece in self.pieces if piece.variable in needed):
            if piece.variable not in joins:
                joins[piece.variable] = _Join(piece.variable, len(self.timeline), had_impossible, disagree)
            joins[piece.variable].add(piece, self.picks[piece.cell_set])
        series = {name: join.whole() for name, join in joins.items()}
        whole_day, to_23 = series.pop(DAY_TOTAL, None), series.pop(TOTAL_TO_23, None)
        if whole_day is not None and to_23 is not None:
            series["ghi"] = np.where(np.isnan(series["ghi"]), np.maximum(whole_day - to_23, 0), series["ghi"])
        for name in self.variables:
            if (pair := halves(name)) and series.keys() >= set(pair):
                made = _from_halves(name, *(series[half] for half in pair))
                series[name] = np.where(np.isnan(series[name]), made, series[name]) if name in series else made
        return {name: series[name] for name in self.variables if name in series}, flags


def _from_halves(name: str, first: Series, second: Series) -> Series:
    if name == "dhi":
        return np.maximum(first - second, 0)
    return np.hypot(first, second) if name.startswith("wind_speed") else np.degrees(np.arctan2(-first, -second)) % 360


class _Join:
    """One variable. Pieces that follow each other in time are unpacked in place; the others are merged."""

    def __init__(self, variable: str, steps: int, had_impossible: Mask, disagree: Mask) -> None:
        self._kind, self._had_impossible, self._disagree = quantity(variable), had_impossible, disagree
        self._values = np.empty((len(disagree), steps), np.float32)
        self._written = np.zeros(len(disagree), np.int64)  # steps of each row
        # Above the packing noise of providers' files. In a calm, that noise turns the wind right round.
        self._tolerance = np.inf if variable.startswith("wind_direction") else 10 * self._kind.resolution

    def add(self, piece: Piece, picks: list[Pick]) -> None:
        fit, tile = piece.fit, (piece.path, self._kind, piece.fit.steps)
        if isinstance(fit.own, slice) and isinstance(fit.target, slice):
            place = fit.own, self._values, fit.target.start, self._written, self._had_impossible
            picks = unpack(tile, picks, *place)
        for pick in picks:
            count = len(pick.rows)
            values, had_impossible = np.empty((count, fit.steps), np.float32), np.zeros(count, bool)
            apart = [pick._replace(rows=np.arange(count))]
            unpack(tile, apart, slice(0, fit.steps), values, 0, np.zeros(count, np.int64), had_impossible)
            self._had_impossible[pick.rows] |= had_impossible
            self._merge(pick.rows, values[:, fit.own], np.arange(self._values.shape[1])[fit.target])

    def _merge(self, rows: Ints, values: Series, targets: Ints) -> None:
        """The first value for a step stands."""
        merged, left = self.whole(), np.arange(len(targets))
        while len(left):  # More than once only where a file repeats a stamp.
            steps, first = np.unique(targets[left], return_index=True)
            old, new = merged[where := np.ix_(rows, steps)], values[:, left[first]]
            self._disagree[rows] |= (abs(old - new) > self._tolerance).any(axis=1)
            merged[where] = np.where(np.isnan(old), new, old)
            left = np.delete(left, first)

    def whole(self) -> Series:
        for row in np.flatnonzero(self._written < self._values.shape[1]):
            self._values[row, self._written[row] :] = np.nan
        self._written[:] = self._values.shape[1]
        return self._values


@dataclass(frozen=True, eq=False)
class BorrowedAir:
    """The temperature of another source, for sites whose sun comes without any."""

    order: WeatherOrder
    cells: pd.DataFrame  # each site's match there, with its `row` in the order
