"""A source: the files of one dataset, joined by coordinate and never by position."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Keys, Mask, Times, groups
from tamiz.core.errors import InputError, shortlist
from tamiz.core.timeline import Timeline
from tamiz.storage.keys import as_row_key, digest
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout
from tamiz.weather.store import DecodeJob, StoredFile
from tamiz.weather.tiles import Tile, tiles_in
from tamiz.weather.variables import given_by, halves

LEAST_DISTANCE_LIMIT_KM = 25.0
SAME_PLACE_DECIMALS = 4  # 11 m
LOWEST_GROUND_M, HIGHEST_GROUND_M = -500, 9000  # Beyond them it is a fill code, or the sea bed.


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
        self.place_in_files: Ints = first  # Cells that follow each other here are read from the store at once.
        ends = np.cumsum([len(grid.latitude) for grid in grids.values()])
        cell_of = dict(zip(grids, np.split(cell, ends[:-1]), strict=True))
        members = [Member(*part, cell_of[grid]) for part, grid in zip(parts, grid_of, strict=True)]
        # Where files overlap, the first wins.
        self.members = sorted(members, key=lambda member: (not member.layout.starts, -member.layout.preliminary_from_s))
        self._stored = {name for member in members for name in member.layout.starts}
        self.variables = given_by(self._stored)
        self._tiles: dict[Path, list[Tile]] = {}
        self._step_counts: dict[str, Ints] = {}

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
        given = (member.layout.elevation_m for member in self.members)
        return self._per_cell(np.where((m >= LOWEST_GROUND_M) & (m <= HIGHEST_GROUND_M), m, np.nan) for m in given)

    @cached_property
    def diagonal_km(self) -> Floats:
        return self._per_cell(member.layout.cell_diagonal_km for member in self.members)

    def _setting(self, key: str, default: Floats | float) -> Floats:
        """For each cell, the first value that an entry states."""
        entries = (member.file.entry for member in self.members)
        stated = self._per_cell((key in entry.model_fields_set and getattr(entry, key)) or np.nan for entry in entries)
        return np.where(np.isnan(stated), default, stated)

    @cached_property
    def distance_limit_km(self) -> Floats:
        return self._setting("max_distance_km", np.maximum(self.diagonal_km, LEAST_DISTANCE_LIMIT_KM))

    @cached_property
    def min_coverage(self) -> Floats:
        return self._setting("min_coverage", WeatherEntry.model_fields["min_coverage"].default)

    @cached_property
    def _variable_sets(self) -> tuple[Ints, list[set[str]]]:
        """The distinct sets of variables that cells have, and which is each cell's."""
        label = np.zeros(len(self), np.uint64)
        for name in self._stored:
            has = np.zeros(len(self), bool)
            for cells in {id(member.cell_of): member.cell_of for member, _ in self._holding([name])}.values():
                has[cells] = True
            label[has] += _key(name)
        set_of, labels = pd.factorize(label)
        samples = (int((label == each).argmax()) for each in labels)
        stored = ({name for m in self.members if cell in m.cell_of for name in m.layout.starts} for cell in samples)
        return set_of, [given_by(names) for names in stored]

    @property
    def variable_sets(self) -> list[set[str]]:
        return self._variable_sets[1]

    def by_variables(self, cells: Ints) -> Iterator[tuple[set[str], Ints]]:
        """Tiles and stations may differ in their variables. Gives each set, and the places in `cells` that have it."""
        set_of = self._variable_sets[0][cells]
        return ((self.variable_sets[set_of[places[0]]], places) for places in groups(set_of))

    def _halves(self, variable: str) -> list[str]:
        return list(pair) if self._stored.issuperset(pair := halves(variable)) else []

    def with_halves(self, variables: list[str]) -> list[str]:
        return list(dict.fromkeys([*variables, *(half for name in variables for half in self._halves(name))]))

    def _holding(self, variables: Iterable[str]) -> Iterator[tuple[Member, str]]:
        return ((member, name) for name in variables for member in self.members if name in member.layout.starts)

    def identity(self, variables: list[str]) -> tuple[Keys, Keys]:
        """Two hashes for each cell: of the content of its files, and of their time axes alone."""
        content, axes = np.zeros((2, len(self)), np.uint64)
        for member, name in self._holding(self.with_halves(variables)):
            # Mixed in order, because the order settles which of two overlapping files wins.
            mixed = content[member.cell_of] * np.uint64(1_000_003)
            content[member.cell_of] = mixed + _key(member.file.folder.name, member.number, name)
            axes[member.cell_of] += _key(name, member.layout.starts[name])
        return content, axes

    def starts(self, variable: str, cell: int | None = None) -> Times:
        """Every step that a file has for a variable, at one cell or at any."""
        members = [m for m, _ in self._holding([variable]) if cell is None or cell in m.cell_of]
        axes = list({digest(axis): axis for axis in (member.layout.starts[variable] for member in members)}.values())
        axes += [self.timeline(pair, cell).starts] if (pair := self._halves(variable)) else []
        starts = np.sort(np.concatenate([np.zeros(0, "datetime64[s]"), *axes]).view(np.int64), kind="stable")
        return starts[np.diff(starts, prepend=starts[:1] - 1) > 0].view("datetime64[s]")

    def timeline(self, variables: list[str], cell: int | None = None) -> Timeline:
        """The steps that all these variables have."""
        starts = self.starts(variables[0], cell)
        for name in variables[1:]:
            starts = starts[
                np.isin(starts.view(np.int64), self.starts(name, cell).view(np.int64), kind="sort", assume_unique=True)
            ]
        return Timeline(starts, self.step_s)

    def tiles(self, variable: str) -> Iterator[tuple[Member, Tile]]:
        for member, _ in self._holding([variable]):
            for tile in self._tiles_in(member.file.tile_folder(member.number, variable)):
                yield member, tile

    def _tiles_in(self, folder: Path) -> list[Tile]:
        if folder not in self._tiles:
            self._tiles[folder] = tiles_in(folder)
        return self._tiles[folder]

    def decode_jobs(self, cells_by_variable: dict[str, Ints]) -> tuple[list[DecodeJob], int]:
        """Jobs for the series that the store lacks, and the count of those that it has.

        The jobs must have run before `tiles` is next called.
        """
        jobs: dict[Path, DecodeJob] = {}
        wanted: dict[str, Mask] = {}
        stored = 0
        for variable, cells in cells_by_variable.items():
            for name in self.with_halves([variable]):
                wanted.setdefault(name, np.zeros(len(self), bool))[cells] = True
        for name, is_wanted in wanted.items():
            for member, _ in self._holding([name]):
                folder, missing = member.file.tile_folder(member.number, name), is_wanted[member.cell_of]
                stored += missing.sum()
                for tile in self._tiles_in(folder):
                    missing[tile.cells] = False
                stored -= missing.sum()
                if missing.any():
                    job = jobs.setdefault(member.file.folder, DecodeJob(member.file, {}))
                    job.cells[member.number, name] = np.flatnonzero(missing)
                    del self._tiles[folder]
                    self._step_counts.clear()
        return list(jobs.values()), int(stored)

    def step_counts(self, variable: str) -> Ints:
        """Three rows: each decoded cell's valid values, its impossible ones, and the steps of its files."""
        if variable not in self._step_counts:
            self._step_counts[variable] = self._counted(variable)
        return self._step_counts[variable]

    def _counted(self, variable: str) -> Ints:
        totals = np.zeros((3, len(self)), np.int64)
        if pair := self._halves(variable):
            counted = np.array([self.step_counts(half) for half in pair])
            totals += counted.min(axis=0)
            totals[1] = counted[:, 1].max(axis=0) * (totals[2] > 0)
        for member, _ in self._holding([variable]):
            counts = np.zeros((3, len(member.cell_of)), np.int64)
            counts[2] = len(member.layout.starts[variable])
            for tile in self._tiles_in(member.file.tile_folder(member.number, variable)):
                counts[:2, tile.cells] = tile.valid_steps, tile.impossible_steps
            for total, count in zip(totals, counts, strict=True):
                if len(count) == 1:  # A folder may hold thousands of point files.
                    total[member.cell_of] += count
                    continue
                np.maximum.at(by_cell := np.zeros(len(self), np.int64), member.cell_of, count)
                total += by_cell
        return totals


def _key(*parts: object) -> np.uint64:
    return as_row_key(digest(*parts))


def stored_file(path: Path, entry: WeatherEntry, content_hash: str, code: str, store: Path) -> StoredFile:
    named_clock = re.findall(r"_(?:UTC|LST).?", path.name)  # NASA POWER's NetCDF states it nowhere else.
    folder = store / digest(content_hash, entry.reading_options(), named_clock, code)
    return StoredFile(path, entry, folder, hourly=True)


def join_sources(files: Iterable[tuple[StoredFile, list[Layout]]]) -> list[Source]:
    """Sources, in the order in which the study first names them."""
    parts: dict[tuple[str, int, bool, str | None], list[tuple[StoredFile, int, Layout]]] = {}
    found = [(file, number, layout) for file, layouts in files for number, layout in enumerate(layouts)]
    for part in sorted(found, key=lambda part: not part[2].starts):
        (file, _, layout), name = part, part[0].entry.name or part[2].format
        # A file of terrain has no step or use of its own, and serves each source of its name or format.
        served = [] if layout.starts else [x for key, x in parts.items() if name in (key[0], x[0][2].format)]
        # A typical year is never one more year of a real record.
        own = (name, layout.step_s, layout.is_typical_year, file.entry.only_for)
        for members in served or [parts.setdefault(own, [])]:
            members.append(part)
    return [Source(name, members) for (name, *_), members in parts.items()]


def require_position(file: StoredFile, layouts: list[Layout]) -> None:
    if any(np.isnan(layout.latitude).any() for layout in layouts):
        raise InputError(f"{file.path} does not say where it is. Add latitude and longitude to its weather entry.")
