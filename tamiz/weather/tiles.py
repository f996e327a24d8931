"""A tile: one variable of one file at some cells, as a row of 16-bit codes for each cell.

A row ends with a mark that says whether impossible values were removed, and with its own checksum, so that a reader
checks only what it reads. Tiles are immutable, and count once their manifest exists: runs may share the store, and a
killed run leaves nothing half done.
"""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple
from weakref import WeakValueDictionary

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Mask, Series
from tamiz.core.kernels import exact_kernel, exact_step, f32
from tamiz.storage.files import CacheDamage, read_arrays, write_arrays, written_aside
from tamiz.storage.keys import digest
from tamiz.weather.variables import Quantity, quantity

GAP = 0  # the code of a missing value
IMPOSSIBLE = 0xFFFF  # stands for an impossible value until its row is sealed
TRAILER = 3  # codes after a row's steps: the mark, and the two halves of the checksum
MOST_HELD_BYTES = 100_000_000  # A plain write is ten times as fast as one through a memory map.
MOST_ROWS_SKIPPED = 8  # within one read
STRIP_STEPS = 384  # are transposed at a time, and stay in the processor's cache
_equal_arrays: WeakValueDictionary[str, Array] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class Tile:
    path: Path
    steps: int
    cells: Ints  # rising, in the numbering of the file
    valid_steps: Ints
    impossible_steps: Ints

    def is_sound(self) -> bool:
        return _are_sound(np.asarray(np.memmap(self.path, "<u2", "r")).reshape(len(self.cells), -1))


class Pick(NamedTuple):
    """Rows of a tile that one read covers."""

    first: int
    span: int
    offsets: Ints  # from the first
    rows: Ints  # where they go


def tiles_in(folder: Path) -> list[Tile]:
    tiles = []
    for manifest in sorted(folder.glob("*.npz")):
        saved, path = read_arrays(manifest), manifest.with_suffix(".u16")
        if saved is None or not path.exists():
            continue
        steps, table = int(saved["table"][0, 0]), saved["table"][1:]
        if path.stat().st_size == 2 * (steps + TRAILER) * table.shape[1]:
            # Most tiles of a dataset have the same cells and counts, which are then held once.
            tiles.append(Tile(path, steps, *(_equal_arrays.setdefault(digest(row), row.copy()) for row in table)))
    return tiles


@contextmanager
def writing(stem: Path, variable: str, cells: Ints, steps: int) -> Iterator[Callable[[Series, int, int], None]]:
    """Gives a function that takes (time, cell) values, with their first row and first step."""
    kind, counts = quantity(variable), np.zeros((2, len(cells)), np.int64)
    limits = np.array([kind.least, kind.most, _zero(kind), kind.resolution])
    shape = len(cells), steps + TRAILER
    held = np.empty(shape, "<u2") if 2 * shape[0] * shape[1] <= MOST_HELD_BYTES else None
    with written_aside(stem.with_suffix(".u16")) as scratch:
        if held is None:
            _reserve(scratch, 2 * shape[0] * shape[1])

        def write(values: Series, first_row: int, first_step: int) -> None:
            # A large tile is mapped anew for each slab, so that memory does not grow with it.
            codes = np.asarray(np.memmap(scratch, "<u2", "r+", shape=shape)) if held is None else held
            rows, by_step = codes[first_row : first_row + values.shape[1]], np.empty(values.shape, "<u2")
            _encode(values.ravel(), limits, by_step.ravel())
            for top in range(0, len(values), STRIP_STEPS):
                strip = by_step[top : top + STRIP_STEPS]
                rows[:, first_step + top : first_step + top + len(strip)] = strip.T
            if first_step + len(values) == steps:
                _seal(rows, first_row, counts)

        yield write
        if held is not None:
            scratch.write_bytes(held.data)
    write_arrays(stem.with_suffix(".npz"), {"table": np.array([np.full(len(cells), steps), cells, *counts])})


def picks_of(cell_sets: Ints, tile_rows: Ints, rows: Ints) -> dict[int, list[Pick]]:
    order = np.lexsort((tile_rows, cell_sets))
    ends = (np.diff(cell_sets[order]) != 0) | (np.diff(tile_rows[order]) > MOST_ROWS_SKIPPED + 1)
    picks: dict[int, list[Pick]] = {}
    for run in np.split(order, np.flatnonzero(ends) + 1) if len(order) else ():
        first, last = int(tile_rows[run[0]]), int(tile_rows[run[-1]])
        pick = Pick(first, last - first + 1, tile_rows[run] - first, rows[run])
        picks.setdefault(int(cell_sets[run[0]]), []).append(pick)
    return picks


def unpack(
    tile: tuple[str, Quantity, int], picks: list[Pick], span: slice, out: Series, at: int, written: Ints, marks: Mask
) -> list[Pick]:
    """From a tile (path, quantity and steps), put a span of steps into `out` from step `at`, with NaN for gaps.

    `written` counts each row's steps so far. The picks that would overwrite some are left out, and returned.
    """
    (path, kind, steps), left = tile, []
    decoding = _decoding(kind)
    try:
        with open(path, "rb", buffering=0) as file:  # noqa: PTH123 (a Path costs as much as the read)
            for pick in picks:
                codes = np.empty((pick.span, steps + TRAILER), "<u2")
                file.seek(2 * pick.first * (steps + TRAILER))
                is_whole = file.readinto(codes.data) == codes.nbytes
                where = pick.first, pick.offsets, span.start, span.stop, out, pick.rows, at
                outcome = _unpack(codes, *where, *decoding, written, marks) if is_whole else _DAMAGED
                if outcome == _DAMAGED:
                    break
                if outcome == _OVERLAPS:
                    left.append(pick)
            else:
                return left
    except FileNotFoundError:  # Another reader found it damaged.
        pass
    Path(path).unlink(missing_ok=True)
    raise CacheDamage(path)


def _zero(kind: Quantity) -> float:
    return float(kind.least if kind.floor is None else kind.floor)


def _decoding(kind: Quantity) -> tuple[float, float, float]:
    """A value is (code + shift) × numerator / denominator. Each is whole, so float32 rounds only the quotient."""
    numerator, denominator = _as_fraction(kind.resolution)
    return f32(round(_zero(kind) / kind.resolution) - 1), f32(numerator), f32(denominator)


@cache
def _as_fraction(resolution: float) -> tuple[int, int]:
    return Fraction(str(resolution)).as_integer_ratio()


def _reserve(path: Path, size: int) -> None:
    """Claim the disk space now: a full disk under a memory map kills the process instead of raising."""
    with path.open("wb") as file:
        if hasattr(os, "posix_fallocate"):
            try:
                return os.posix_fallocate(file.fileno(), 0, size)
            except OSError:  # Where the disk is full, the writes say so.
                pass
        whole, rest = divmod(size, 1 << 20)
        return file.writelines([bytes(1 << 20)] * whole + [bytes(rest)])


_DONE, _OVERLAPS, _DAMAGED = range(3)


@exact_step
def _checksum(row: Array, number: int) -> int:
    """The odd weights catch any one changed code; the row's number catches a row that is zeroed or moved."""
    total = np.uint32(2_654_435_761 * (number + 1))
    for step in range(len(row) - 2):
        total = np.uint32(total + np.uint32(row[step]) * np.uint32(81_006 * step + 1))
    return int(total)


@exact_step
def _is_sound(row: Array, number: int) -> bool:
    return _checksum(row, number) == np.int64(row[-2]) + (np.int64(row[-1]) << 16)


@exact_kernel
def _are_sound(codes: Array) -> bool:
    for number in range(len(codes)):  # noqa: SIM110 (numba has no `all`)
        if not _is_sound(codes[number], number):
            return False
    return True


@exact_kernel
def _encode(values: Array, limits: Floats, codes: Array) -> None:
    least, most, zero, per_code = limits[0], limits[1], limits[2], 1 / limits[3]
    for at in range(len(values)):
        value = np.float64(values[at])
        code = max(value - zero, 0.0) * per_code + 1.5
        code = code if (value >= least) & (value <= most) else IMPOSSIBLE
        codes[at] = np.int32(code if value == value else GAP)


@exact_kernel
def _seal(codes: Array, first_row: int, counts: Ints) -> None:
    """Ends whole rows. Impossible values become gaps, and `counts` gets the valid steps and the impossible ones."""
    for number in range(len(codes)):
        row, gaps, impossible = codes[number], np.int32(0), np.int32(0)
        for step in range(len(row) - TRAILER):
            gaps = np.int32(gaps + (row[step] == GAP))
            impossible = np.int32(impossible + (row[step] == IMPOSSIBLE))
        for step in range(len(row) - TRAILER if impossible else 0):
            row[step] = GAP if row[step] == IMPOSSIBLE else row[step]
        counts[0, first_row + number] = len(row) - TRAILER - gaps - impossible
        counts[1, first_row + number] = impossible
        row[-3] = impossible > 0
        total = _checksum(row, first_row + number)
        row[-2], row[-1] = total & 0xFFFF, total >> 16


@exact_kernel
def _unpack(
    codes: Array, first: int, offsets: Ints, start: int, stop: int, out: Series, rows: Ints, at: int,
    shift: float, numerator: float, denominator: float, written: Ints, marks: Mask,
) -> int:  # fmt: skip
    for place in range(len(rows)):
        if written[rows[place]] > at or (place and rows[place] == rows[place - 1]):
            return _OVERLAPS
    for place in range(len(rows)):
        row, whole = rows[place], codes[offsets[place]]
        if not _is_sound(whole, first + offsets[place]):
            return _DAMAGED
        for step in range(written[row], at):
            out[row, step] = np.nan
        packed, values = whole[start:stop], out[row, at : at + stop - start]
        for step in range(len(packed)):
            value = (np.float32(np.int32(packed[step])) + shift) * numerator / denominator
            values[step] = np.float32(np.nan) if packed[step] == GAP else value
        written[row] = at + stop - start
        marks[row] |= whole[-3] != 0
    return _DONE
