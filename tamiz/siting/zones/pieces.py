"""Cuts a kind's buildable land into the pieces that zones are joined from.

A piece is contiguous, and lies in one site, one region and one tile of a cell. Pixels that share a side are contiguous.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.core.errors import InputError
from tamiz.siting.layer_settings import Regions
from tamiz.siting.layers import Shapes, shapes_of
from tamiz.siting.pixels import Pixels
from tamiz.siting.points import region_names
from tamiz.siting.zones.land import GridLand

NONE = -1
TILES_PER_ZONE = 5  # of the largest size, on land that is all buildable
LARGEST_TILE_KM2 = 25
MOST_TILES = 3_000_000


@dataclass(frozen=True, eq=False)
class CellPieces:
    """Its arrays are (row, column)."""

    cell: int
    pixels: Pixels
    share: Array
    site: Array
    region: Array
    piece: Array  # numbered through all cells, or `NONE`
    first: int
    count: int


@dataclass(frozen=True, eq=False)
class Pieces:
    table: pd.DataFrame  # `cell`, `site`, `region`, `area_km2`, and the `latitude` and `longitude` of a pixel in it
    neighbours: Ints  # (pair, 2)


@dataclass(frozen=True, eq=False)
class Cutter:
    land: GridLand
    kind: str
    kw_per_km2: Floats  # at each site: 0 where the kind is not ranked
    most_kw: float  # of a zone
    regions: Regions | None

    @cached_property
    def _regions(self) -> tuple[Shapes | None, Ints, Array]:
        if self.regions is None:
            return None, np.zeros(0, np.int64), np.zeros(0, object)
        code, names = pd.factorize(np.array(region_names(self.regions), object))
        return shapes_of(self.regions), code, names

    @property
    def region_names(self) -> Array:
        """By number. The last is None, for land in no region."""
        return np.array([*self._regions[2], None], object)

    def cells(self) -> Iterator[CellPieces]:
        """From the north-west, row by row. Each pass gives the same pieces."""
        first = 0
        for cell in np.lexsort(self.land.places.T[::-1]).tolist():
            pixels, share, site = self.land.read(cell, self.kind)
            density = np.append(self.kw_per_km2, 0).astype(np.float32).take(site)
            is_taken = (share > 0) & (density > 0)
            if is_taken.any():
                region = self._region_of(pixels)
                starts = self._tile_starts(pixels, float(density.max()))
                piece, count = _labelled(is_taken, site * len(self.region_names) + region, starts)
                piece = np.where(is_taken, piece + (first - 1), NONE)
                yield CellPieces(cell, pixels, share, site, region, piece, first, count)
                first += count

    def _region_of(self, pixels: Pixels) -> Array:
        """The first feature takes an overlap."""
        shapes, code, names = self._regions
        region = np.full(pixels.shape, len(names))
        if shapes:
            for number, shape in reversed(list(zip(*shapes.numbered_near(pixels), strict=True))):
                if code[number] >= 0:
                    region[pixels.covered(np.array([shape]))] = code[number]
        return region

    def _tile_starts(self, pixels: Pixels, kw_per_km2: float) -> list[Ints]:
        """The rows, and the columns, at which a new tile starts."""
        pixel_kw = kw_per_km2 * pixels.km2.max()
        if pixel_kw > self.most_kw:
            raise InputError(
                f"max_potential_mw is under the {pixel_kw / 1000:,.3g} MW that one pixel of {self.kind} holds. "
                "Raise it, or lower land.resolution_m."
            )
        tile_km2 = min(self.most_kw / TILES_PER_ZONE / kw_per_km2, LARGEST_TILE_KM2)
        side = max(int(np.sqrt(tile_km2 / pixels.km2.max())), 1)
        counts = [-(-length // side) for length in pixels.shape]
        if counts[0] * counts[1] * len(self.land) > MOST_TILES:
            raise InputError(f"max_potential_mw would cut the land of {self.kind} into too many zones. Raise it.")
        return [np.arange(1, count) * length // count for count, length in zip(counts, pixels.shape, strict=True)]

    def pieces(self) -> Pieces:
        tables, pairs = [], []
        south_edges: dict[tuple[int, int], Array] = {}  # by the place of the cell beyond
        east_edges: dict[tuple[int, int], Array] = {}
        for cut in self.cells():
            (row, column), piece = self.land.places[cut.cell].tolist(), cut.piece
            tables.append(_described(cut))
            pairs += [_touching(piece[:-1], piece[1:]), _touching(piece[:, :-1], piece[:, 1:])]
            for edges, own in ((south_edges, piece[0]), (east_edges, piece[:, 0])):
                if (other := edges.pop((row, column), None)) is not None:
                    pairs.append(_touching_across_cells(other, own))
            south_edges[row + 1, column], east_edges[row, column + 1] = piece[-1].copy(), piece[:, -1].copy()
        return Pieces(pd.concat(tables, ignore_index=True), np.concatenate(pairs))


def _labelled(is_taken: Array, alike: Array, tile_starts: list[Ints]) -> tuple[Array, int]:
    """Numbers from 1. Between each two pixels goes a third, which is set where they are to be joined."""
    from scipy.ndimage import label

    joins_down = is_taken[:-1] & is_taken[1:] & (alike[:-1] == alike[1:])
    joins_across = is_taken[:, :-1] & is_taken[:, 1:] & (alike[:, :-1] == alike[:, 1:])
    joins_down[tile_starts[0] - 1], joins_across[:, tile_starts[1] - 1] = False, False
    spaced = np.zeros(2 * np.array(is_taken.shape) - 1, bool)
    spaced[::2, ::2], spaced[1::2, ::2], spaced[::2, 1::2] = is_taken, joins_down, joins_across
    number, count = label(spaced)
    return number[::2, ::2], count


def _described(cut: CellPieces) -> pd.DataFrame:
    rows, columns = np.nonzero(cut.piece != NONE)
    own, km2 = cut.piece[rows, columns] - cut.first, cut.share[rows, columns] * cut.pixels.km2[rows]
    area_km2 = np.bincount(own, km2, cut.count)
    middle_row, middle_column = (np.bincount(own, km2 * each, cut.count) / area_km2 for each in (rows, columns))
    # A centroid may lie outside its piece, so the pixel nearest to it stands for it.
    off_middle = (rows - middle_row[own]) ** 2 + (columns - middle_column[own]) ** 2
    least, nearest = np.full(cut.count, np.inf), np.zeros(cut.count, np.int64)
    np.minimum.at(least, own, off_middle)
    is_nearest = np.flatnonzero(off_middle == least[own])
    nearest[own[is_nearest]] = is_nearest
    row, column = rows[nearest], columns[nearest]
    return pd.DataFrame(
        {
            "cell": cut.cell,
            "site": cut.site[row, column],
            "region": cut.region[row, column],
            "area_km2": area_km2,
            "latitude": cut.pixels.latitude[row],
            "longitude": cut.pixels.longitude[column],
        }
    )


def _touching(one: Array, other: Array) -> Ints:
    differ = (one != other) & (one != NONE) & (other != NONE)
    pairs = np.unique(one[differ].astype(np.int64) << 32 | other[differ])
    return np.column_stack([pairs >> 32, pairs & 0xFFFFFFFF])


def _touching_across_cells(one: Array, other: Array) -> Ints:
    """Two cells may cut the edge between them into different numbers of pixels."""
    starts = np.union1d(np.arange(len(one)) * len(other), np.arange(len(other)) * len(one))
    return _touching(one[starts // len(other)], other[starts // len(one)])
