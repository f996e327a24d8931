"""The site-major store: each file's cells, decoded once into 16-bit (cell, time) tiles.

A folder holds the tiles of one variable of one file, as read by one version of the code.
"""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, fields
from itertools import pairwise, product
from pathlib import Path

import numpy as np

from tamiz.core.arrays import Array, Ints
from tamiz.storage.files import read_arrays, write_arrays
from tamiz.storage.folders import mark_used
from tamiz.storage.keys import digest
from tamiz.weather import tiles
from tamiz.weather.coarse.expand import hourly_parts
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout, Part
from tamiz.weather.variables import IRRADIANCE, split_name

VALUES_PER_SLAB = 2_000_000  # unless one chunk of the file is longer
MOST_VALUES_PER_SLAB = 8_000_000
_PLACES = ("latitude", "longitude", "elevation_m")


@dataclass(frozen=True, eq=False)
class StoredFile:
    """A weather file, and its folder in the store."""

    path: Path
    entry: WeatherEntry
    folder: Path
    hourly: bool = False  # whether coarser weather is expanded to hours

    @contextmanager
    def opened(self) -> Iterator[list[Part]]:
        from tamiz.weather.readers import open_weather  # A run from the store needs none of their libraries.

        with open_weather(self.path, self.entry) as parts:
            yield hourly_parts(parts, self.entry, self.path) if self.hourly else parts

    def layouts(self) -> list[Layout]:
        """What the file holds. It is opened only the first time."""
        saved = read_arrays(self.folder / "layouts.npz")
        if saved is not None:
            mark_used(self.folder)
            return [_restore_layout(saved, number) for number in range(int(saved["parts"]))]
        with self.opened() as parts:
            layouts = [part.layout for part in parts]
        arrays = {"parts": np.array(len(layouts))}
        for number, layout in enumerate(layouts):
            arrays |= _layout_arrays(layout, number)
        write_arrays(self.folder / "layouts.npz", arrays)
        return layouts

    def tile_folder(self, part: int, variable: str) -> Path:
        return self.folder / f"{part}-{variable}"


def _layout_arrays(layout: Layout, number: int) -> dict[str, Array]:
    axis_of = {name: digest(starts) for name, starts in layout.starts.items()}
    plain = {field.name: getattr(layout, field.name) for field in fields(layout) if field.name not in _PLACES}
    return {
        f"{number}": np.array(json.dumps(plain | {"starts": axis_of})),
        **{f"{number}-{name}": getattr(layout, name) for name in _PLACES},
        **{axis_of[name]: starts for name, starts in layout.starts.items()},
    }


def _restore_layout(saved: dict[str, Array], number: int) -> Layout:
    plain = json.loads(str(saved[f"{number}"]))
    plain["starts"] = {name: saved[axis] for name, axis in plain["starts"].items()}
    return Layout(**plain | {name: saved[f"{number}-{name}"] for name in _PLACES})


@dataclass(frozen=True, eq=False)
class DecodeJob:
    file: StoredFile
    cells: dict[tuple[int, str], Ints]  # by part and variable


def decode(job: DecodeJob) -> None:
    with job.file.opened() as parts:
        # Variables that are made from the same fields go side by side, so that those are decompressed once.
        families: dict[tuple[int, object, int, str], list[str]] = {}
        for (number, name), cells in job.cells.items():
            family = "sun" if name in IRRADIANCE else split_name(name)[1] if name.startswith("wind") else name
            steps = len(parts[number].layout.starts[name])
            families.setdefault((number, family, steps, digest(cells)), []).append(name)
        for (number, _, steps, stem), names in families.items():
            stems = {name: job.file.tile_folder(number, name) / stem for name in names}
            _write_tiles(parts[number], stems, job.cells[number, names[0]], steps)


def _write_tiles(part: Part, stems: dict[str, Path], cells: Ints, steps: int) -> None:
    slab_steps = max(VALUES_PER_SLAB // len(cells) // part.chunk_steps, 1) * part.chunk_steps
    slabs = _slabs(cells, part.chunk_cells, min(slab_steps, steps))
    with ExitStack() as stack:
        writers = {name: stack.enter_context(tiles.writing(stem, name, cells, steps)) for name, stem in stems.items()}
        for (first_row, end_row), first_step in product(slabs, range(0, steps, slab_steps)):
            span, own = slice(first_step, first_step + slab_steps), cells[first_row:end_row]
            for name, write in writers.items():
                write(np.array(part.read[name](span, own), np.float32, copy=None, order="C"), first_row, first_step)


def _slabs(cells: Ints, chunk_cells: int, steps: int) -> list[tuple[int, int]]:
    """The first and the end of each run of cells to read at once. Runs end where chunks do, as memory allows."""
    usual, most = max(VALUES_PER_SLAB // steps, 1), max(MOST_VALUES_PER_SLAB // steps, 1)
    chunk_ends = np.append(np.flatnonzero(np.diff(cells // chunk_cells)) + 1, len(cells))
    ends = [0]
    while ends[-1] < len(cells):
        later = chunk_ends[np.searchsorted(chunk_ends, ends[-1], side="right") :]
        fitting = int(np.searchsorted(later, ends[-1] + usual, side="right"))
        end = later[max(fitting - 1, 0)]
        ends.append(min(int(end), ends[-1] + most))
    return list(pairwise(ends))


def drop_damaged(store: Path) -> None:
    """Checks every tile: damage seldom comes alone."""
    for folder in store.glob("*/*-*"):
        for tile in tiles.tiles_in(folder):
            if not tile.is_sound():
                tile.path.unlink(missing_ok=True)
