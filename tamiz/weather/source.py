"""A source: the files of one dataset, joined by coordinate and never by position."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from tamiz.arrays import Floats, Ints, Keys, Times
from tamiz.errors import InputError, shortlist
from tamiz.storage import digest
from tamiz.timeline import Timeline
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.packs import Pack, packs_on
from tamiz.weather.part import Layout
from tamiz.weather.store import DecodeJob, StoredFile
from tamiz.weather.variables import LOOSE_TOTALS

LEAST_DISTANCE_LIMIT_KM = 25.0
SAME_PLACE_DECIMALS = 4  # 11 m


@dataclass(frozen=True, eq=False)
class Member:
    """One part of one file, within a source."""

    file: StoredFile
    number: int
    layout: Layout
    cell_of: Ints  # the source's number for each of the part's cells


class Source:
    def __init__(self, name: str, parts: list[tuple[StoredFile, int, Layout]]) -> None:
        self.name = name
        self.step_s = parts[0][2].step_s
        grid_of = [digest(layout.latitude, layout.longitude) for _, _, layout in parts]
        grids = dict(zip(grid_of, (layout for _, _, layout in parts), strict=True))
        places = np.concatenate([grid.latitude + 1j * grid.longitude for grid in grids.values()])
        _, first, cell = np.unique(places.round(SAME_PLACE_DECIMALS), return_index=True, return_inverse=True)
        self.latitude: Floats = places.real[first]
        self.longitude: Floats = places.imag[first]
        ends = np.cumsum([len(grid.latitude) for grid in grids.values()])
        cell_of = dict(zip(grids, np.split(cell, ends[:-1]), strict=True))
        members = [Member(*part, cell_of[grid]) for part, grid in zip(parts, grid_of, strict=True)]
        # Where files overlap, the first wins.
        self.members = sorted(members, key=lambda member: member.layout.preliminary)
        self.variables = {name for member in members for name in member.layout.starts} - set(LOOSE_TOTALS)
        self._packs: dict[Path, list[Pack]] = {}

    def __len__(self) -> int:
        return len(self.latitude)

    @property
    def files(self) -> str:
        return shortlist(dict.fromkeys(member.file.path for member in self.members), 2)

    def _per_cell(self, values: Iterable[float | Floats]) -> Floats:
        """For each cell, the first value that a member gives it."""
        result = np.full(len(self), np.nan)
        for member, value in zip(self.members, values, strict=True):
            known = result[member.cell_of]
            result[member.cell_of] = np.where(np.isnan(known), value, known)
        return result

    @cached_property
    def elevation_m(self) -> Floats:
        return self._per_cell(member.layout.elevation_m for member in self.members)

    @cached_property
    def diagonal_km(self) -> Floats:
        return self._per_cell(member.layout.cell_diagonal_km for member in self.members)

    @cached_property
    def distance_limit_km(self) -> Floats:
        return self._per_cell(
            member.file.entry.max_distance_km or max(member.layout.cell_diagonal_km, LEAST_DISTANCE_LIMIT_KM)
            for member in self.members
        )

    @cached_property
    def min_coverage(self) -> Floats:
        return self._per_cell(member.file.entry.min_coverage for member in self.members)

    def _holding(self, variables: Iterable[str]) -> Iterator[tuple[Member, str]]:
        return ((member, name) for name in variables for member in self.members if name in member.layout.starts)

    def identity(self, variables: list[str]) -> tuple[Keys, Keys]:
        """Two hashes for each cell: of the content of its files, and of their time axes alone."""
        content, axes = np.zeros((2, len(self)), np.uint64)
        for member, name in self._holding(variables):
            # Mixed in order, because the order settles which of two overlapping files wins.
            mixed = content[member.cell_of] * np.uint64(1_000_003)
            content[member.cell_of] = mixed + _key(member.file.folder.name, member.number, name)
            axes[member.cell_of] += _key(name, member.layout.starts[name])
        return content, axes

    def starts(self, variable: str, cell: int | None = None) -> Times:
        """Every step that a file has for a variable, at one cell or at any."""
        members = [m for m, _ in self._holding([variable]) if cell is None or cell in m.cell_of]
        axes = {digest(member.layout.starts[variable]): member.layout.starts[variable] for member in members}
        starts = np.sort(np.concatenate(list(axes.values())).view(np.int64), kind="stable")
        return starts[np.diff(starts, prepend=starts[:1] - 1) > 0].view("datetime64[s]")

    def timeline(self, variables: list[str], cell: int | None = None) -> Timeline:
        """The steps that all these variables have."""
        starts = self.starts(variables[0], cell)
        for name in variables[1:]:
            starts = starts[
                np.isin(starts.view(np.int64), self.starts(name, cell).view(np.int64), kind="sort", assume_unique=True)
            ]
        return Timeline(starts, self.step_s)

    def packs(self, variable: str) -> Iterator[tuple[Member, Pack]]:
        for member, _ in self._holding([variable]):
            for pack in self._packs_on(member.file.shelf(member.number, variable)):
                yield member, pack

    def _packs_on(self, shelf: Path) -> list[Pack]:
        if shelf not in self._packs:
            self._packs[shelf] = packs_on(shelf)
        return self._packs[shelf]

    def decode_jobs(self, cells_by_variable: dict[str, Ints]) -> tuple[list[DecodeJob], int]:
        """Jobs for the series that the store lacks, and the count of those that it has.

        The jobs must have run before `packs` is next called.
        """
        jobs: dict[Path, DecodeJob] = {}
        stored = 0
        for name, cells in cells_by_variable.items():
            is_wanted = np.zeros(len(self), bool)
            is_wanted[cells] = True
            for member, _ in self._holding([name]):
                shelf, missing = member.file.shelf(member.number, name), is_wanted[member.cell_of]
                stored += missing.sum()
                for pack in self._packs_on(shelf):
                    missing[pack.cells] = False
                stored -= missing.sum()
                if missing.any():
                    job = jobs.setdefault(member.file.folder, DecodeJob(member.file, {}))
                    job.cells[member.number, name] = np.flatnonzero(missing)
                    del self._packs[shelf]
        return list(jobs.values()), int(stored)

    def step_counts(self, variable: str) -> tuple[Ints, Ints]:
        """For each decoded cell, its valid values and its impossible ones."""
        totals = np.zeros((2, len(self)), np.int64)
        for member, _ in self._holding([variable]):
            counts = np.zeros((2, len(member.cell_of)), np.int64)
            for pack in self._packs_on(member.file.shelf(member.number, variable)):
                counts[:, pack.cells] = pack.valid_steps, pack.impossible_steps
            for total, count in zip(totals, counts, strict=True):
                if len(count) == 1:  # A folder may hold thousands of point files.
                    total[member.cell_of] += count
                    continue
                np.maximum.at(by_cell := np.zeros(len(self), np.int64), member.cell_of, count)
                total += by_cell
        return totals[0], totals[1]


def _key(*parts: object) -> np.uint64:
    return np.uint64(int(digest(*parts)[:16], 16))


def stored_file(path: Path, entry: WeatherEntry, content_hash: str, code: str, store: Path) -> StoredFile:
    return StoredFile(path, entry, store / digest(content_hash, entry.reading_options(), code), hourly=True)


def join_sources(files: Iterable[tuple[StoredFile, list[Layout]]]) -> list[Source]:
    """Sources, in the order in which the study first names them."""
    parts: dict[tuple[str, int, bool, str | None], list[tuple[StoredFile, int, Layout]]] = {}
    for file, layouts in files:
        for number, layout in enumerate(layouts):
            # A typical year is never one more year of a real record.
            key = (file.entry.name or layout.format, layout.step_s, "typical_year" in layout.flags, file.entry.only_for)
            parts.setdefault(key, []).append((file, number, layout))
    return [Source(name, members) for (name, *_), members in parts.items()]


def require_position(file: StoredFile, layouts: list[Layout]) -> None:
    if any(np.isnan(layout.latitude).any() for layout in layouts):
        raise InputError(f"{file.path} does not say where it is. Add latitude and longitude to its weather entry.")
