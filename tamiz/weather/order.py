"""What a worker is handed in place of weather, and how it joins the pieces that it names."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Ints, Mask, Series, Times
from tamiz.timeline import Timeline
from tamiz.weather.source import Source
from tamiz.weather.store import Pack
from tamiz.weather.variables import DAY_TOTAL, TOTAL_TO_23, quantity, with_loose_totals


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
    latitude: Floats  # of the cells
    longitude: Floats
    air: "BorrowedAir | None" = None

    @classmethod
    def of(cls, source: Source, variables: list[str], cells: Ints, timeline: Timeline) -> "WeatherOrder":
        row_of = np.full(len(source), -1)
        row_of[cells] = np.arange(len(cells))
        pieces = []
        for name in with_loose_totals(variables):
            for member, pack in source.packs(name):
                rows = row_of[member.cell_of[pack.cells]]
                if len(found := np.flatnonzero(rows >= 0)):
                    starts, flags = member.layout.starts[name], member.layout.flags
                    pieces.append(Piece(name, pack, found, rows[found], starts, flags))
        return cls(timeline, len(cells), pieces, source.latitude[cells], source.longitude[cells])

    def load(self) -> tuple[dict[str, Series], dict[str, Mask]]:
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
        whole_day, to_23 = series.pop(DAY_TOTAL, None), series.pop(TOTAL_TO_23, None)
        if whole_day is not None and to_23 is not None:
            series["ghi"] = np.where(np.isnan(series["ghi"]), np.maximum(whole_day - to_23, 0), series["ghi"])
        return series, flags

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


@dataclass(frozen=True, eq=False)
class BorrowedAir:
    """The temperature of another source, for sites whose sun comes without any."""

    order: WeatherOrder
    cells: pd.DataFrame  # each site's match there, with its `row` in the order


def _is_run(positions: Ints) -> bool:
    return bool((np.diff(positions) == 1).all())


def _span(run: Ints) -> slice:
    return slice(run[0], run[-1] + 1)
