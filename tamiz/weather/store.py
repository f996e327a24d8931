"""The site-major store: each file's cells, decoded once into 16-bit (cell, time) packs.

A shelf holds one variable of one file, as read by one version of the code. Packs are immutable, and count
once their manifest exists, so runs may share the store and a killed run leaves nothing half done.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Literal

import numpy as np
import xxhash

from tamiz.arrays import Array, Floats, Ints, Keys, Series
from tamiz.kernels import exact_kernel
from tamiz.storage import CacheDamage, digest, mark_used, read_arrays, write_arrays, written_aside
from tamiz.weather.coarse.expand import hourly_parts
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout, Part
from tamiz.weather.readers import open_weather
from tamiz.weather.variables import quantity

GAP = 0  # the code of a missing value
VALUES_PER_SLAB = 8_000_000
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

    def shelf(self, part: int, variable: str) -> Path:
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
class Pack:
    path: Path
    cells: Ints  # rising, in the numbering of the file
    valid_steps: Ints
    impossible_steps: Ints
    checksums: Keys  # of each row, so that a reader checks only what it reads

    def read(self, rows: Ints, variable: str) -> Series:
        """(row, time) values, NaN for gaps."""
        kind = quantity(variable)
        try:
            codes = _mapped(self.path, len(self.cells), "r")
        except FileNotFoundError:  # Another reader found it damaged.
            raise CacheDamage(self.path) from None
        if (_checksums(codes, rows) != self.checksums[rows]).any():
            self.path.unlink(missing_ok=True)
            raise CacheDamage(self.path)
        return _unpack(codes, rows, kind.least if kind.floor is None else kind.floor, kind.resolution)


def _mapped(path: Path, cells: int, mode: Literal["r", "r+"]) -> Array:
    return np.asarray(np.memmap(path, "<u2", mode)).reshape(cells, -1)


def _checksums(codes: Array, rows: Ints) -> Keys:
    return np.array([xxhash.xxh3_64_intdigest(codes[row].data) for row in rows], np.uint64)


def drop_damaged(store: Path) -> None:
    """Checks every pack: damage seldom comes alone."""
    for shelf in store.glob("*/*-*"):
        for pack in packs_on(shelf):
            if (
                _checksums(_mapped(pack.path, len(pack.cells), "r"), np.arange(len(pack.cells))) != pack.checksums
            ).any():
                pack.path.unlink(missing_ok=True)


def packs_on(shelf: Path) -> list[Pack]:
    packs = []
    for manifest in sorted(shelf.glob("*.npz")):
        saved, path = read_arrays(manifest), manifest.with_suffix(".u16")
        if saved is not None and path.exists() and path.stat().st_size == saved.pop("bytes"):
            packs.append(Pack(path, **saved))
    return packs


@dataclass(frozen=True, eq=False)
class DecodeJob:
    file: StoredFile
    cells: dict[tuple[int, str], Ints]  # by part and variable


def decode(job: DecodeJob) -> None:
    with job.file.opened() as parts:
        for (number, variable), cells in job.cells.items():
            _write_pack(parts[number], variable, cells, job.file.shelf(number, variable) / digest(cells))


def _write_pack(part: Part, variable: str, cells: Ints, stem: Path) -> None:
    kind, steps = quantity(variable), len(part.layout.starts[variable])
    zero = kind.least if kind.floor is None else kind.floor
    slab_steps = max(VALUES_PER_SLAB // len(cells) // part.chunk_steps, 1) * part.chunk_steps
    slab_cells = max(VALUES_PER_SLAB // min(slab_steps, steps), 1)
    valid, impossible = np.zeros((2, len(cells)), np.int64)
    checksums = np.zeros(len(cells), np.uint64)
    with written_aside(stem.with_suffix(".u16")) as scratch:
        _reserve(scratch, (len(cells), steps))
        for first_step in range(0, steps, slab_steps):
            for first_cell in range(0, len(cells), slab_cells):
                span, rows = slice(first_step, first_step + slab_steps), slice(first_cell, first_cell + slab_cells)
                values = np.array(part.read[variable](span, cells[rows]), np.float32, copy=None, order="C")
                # Mapped anew for each slab, so that memory does not grow with the pack.
                codes = _mapped(scratch, len(cells), "r+")[rows]
                limits = np.array([kind.least, kind.most, zero, kind.resolution])
                _pack(values, limits, codes, first_step, valid[rows], impossible[rows])
                if span.stop >= steps:
                    checksums[rows] = _checksums(codes, np.arange(len(codes)))
                del codes
        size = np.array(scratch.stat().st_size)
    manifest = {"cells": cells, "valid_steps": valid, "impossible_steps": impossible, "bytes": size}
    write_arrays(stem.with_suffix(".npz"), manifest | {"checksums": checksums})


def _reserve(path: Path, shape: tuple[int, int]) -> None:
    """Claim the disk space now: a full disk under a memory map kills the process instead of raising."""
    with path.open("wb") as file:
        whole, rest = divmod(2 * shape[0] * shape[1], 1 << 20)
        file.writelines([bytes(1 << 20)] * whole + [bytes(rest)])


@exact_kernel
def _pack(values: Series, limits: Floats, codes: Array, first_step: int, valid: Ints, impossible: Ints) -> None:
    least, most, zero, per_code = limits[0], limits[1], limits[2], 1 / limits[3]
    steps, cells = values.shape
    # Transposed in strips of steps, which stay in the processor's cache.
    for strip in range(0, steps, 256):
        for cell in range(cells):
            out, good, absent = codes[cell, first_step:], 0, 0
            for step in range(strip, min(strip + 256, steps)):
                value = values[step, cell]
                possible = least <= value <= most
                out[step] = int(max(value - zero, 0) * per_code + 1.5) if possible else GAP
                good += possible
                absent += np.isnan(value)
            valid[cell] += good
            impossible[cell] += min(256, steps - strip) - good - absent


@exact_kernel
def _unpack(codes: Array, rows: Ints, zero: float, resolution: float) -> Series:
    values = np.empty((len(rows), codes.shape[1]), np.float32)
    for place in range(len(rows)):
        packed, out = codes[rows[place]], values[place]
        for step in range(len(out)):
            out[step] = np.nan if packed[step] == GAP else zero + (np.int32(packed[step]) - 1) * resolution
    return values
