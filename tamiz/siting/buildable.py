"""The screened land of a grid, pixel by pixel: what maps, zones and routes are made from."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Array, Floats, Ints, Mask
from tamiz.core.kinds import kinds_on_land
from tamiz.siting.pixels import Lattice, Pixels, unwrapped
from tamiz.storage.geotiff import writing_geotiff
from tamiz.storage.row_cache import StoredRows

PIXELS, ACCOUNT = "pixels", "account"  # stored with a cell's first row
GEOTIFF = "buildable.tif"
OUTSIDE = 255  # in place of a percentage: outside the area, or in a cell with no weather
BLOCK = 512  # pixels along the side of a GeoTIFF's block


def packed(inside: Mask, shares: dict[str, Array], parts: list[Mask]) -> bytes:
    """A plane for each kind, then each pixel's place among the cell's sites, whose `parts` do not overlap."""
    planes = np.empty((len(shares) + 1, *inside.shape), np.uint8)
    outside = ~inside * np.uint8(OUTSIDE)
    for plane, share in zip(planes, shares.values(), strict=False):
        # What is usable at all stays so.
        plane[:] = share * np.uint8(100) if share.dtype == bool else np.maximum(np.rint(100 * share), share > 0)
        plane |= outside
    planes[-1] = OUTSIDE
    for place, part in enumerate(parts):
        planes[-1] -= part * np.uint8(OUTSIDE - place)
    return bytes(pa.compress(planes.data, "zstd", asbytes=True))


@dataclass(frozen=True, eq=False)
class LandWindow:
    """Its arrays are (row, column)."""

    pixels: Pixels
    percent: dict[str, Array]  # by kind: how much of a pixel it may take, from 0 to 100, or `OUTSIDE`
    site: Array  # each pixel's place among the sites, or -1

    def share(self, kind: str) -> Array:
        """From 0 to 1, and 0 outside."""
        return np.where(self.percent[kind] == OUTSIDE, 0, self.percent[kind]).astype(np.float32) / 100


@dataclass(frozen=True, eq=False)
class BuildableLand:
    lattice: Lattice
    resolution_m: float
    # A row for each site: its cell's `latitude`, `longitude` and `account`, the cell's place in `stored` as `row`,
    # its own place among the cell's sites as `part`, and a point on its land as `north` and `east`.
    sites: pd.DataFrame
    stored: StoredRows
    passed_over: Floats  # (cell, 2): the centres of the grid's other cells, which have no pixel in the area

    def take(self, kept: Mask) -> "BuildableLand":
        return replace(self, sites=self.sites[kept].reset_index(drop=True))

    @cached_property
    def cells(self) -> pd.DataFrame:
        """Their longitudes run past 180° where the area crosses it."""
        cells = self.sites.drop_duplicates("row").reset_index(drop=True)
        return cells.assign(longitude=unwrapped(cells["longitude"].to_numpy()))

    @property
    def covering(self) -> Floats:
        """(2, cell): the centres of the cells that are not known to lack weather."""
        return np.concatenate([self.sites[["latitude", "longitude"]].to_numpy(), self.passed_over]).T

    @cached_property
    def _packed(self) -> list[pa.BinaryScalar]:
        """Of each cell. They stay in the mapped files."""
        column = self.stored.read()[PIXELS]
        return [column[row] for row in self.cells["row"]]

    @cached_property
    def _sites_by_row(self) -> dict[Any, Ints]:
        return self.sites.groupby("row").indices

    @cached_property
    def _pixels(self) -> list[Pixels]:
        centres = zip(self.cells["latitude"], self.cells["longitude"], strict=True)
        return [Pixels.round(north, east, self.lattice, self.resolution_m) for north, east in centres]

    def _planes(self, cell: int) -> Array:
        shape = (len(kinds_on_land()) + 1, *self._pixels[cell].shape)
        content = pa.decompress(self._packed[cell].as_buffer(), int(np.prod(shape)), "zstd")
        return np.frombuffer(content, np.uint8).reshape(shape)

    def _site_of_part(self, cell: int) -> Array:
        site_of, own = np.full(OUTSIDE + 1, -1, np.int32), self._sites_by_row[self.cells["row"].iat[cell]]
        site_of[self.sites["part"].to_numpy()[own]] = own
        return site_of

    def cell(self, cell: int) -> LandWindow:
        """One of `cells`, on the very pixels that its areas were summed over."""
        *planes, part = self._planes(cell)
        percent = dict(zip(kinds_on_land(), planes, strict=True))
        return LandWindow(self._pixels[cell], percent, self._site_of_part(cell).take(part))

    @cached_property
    def _places(self) -> Ints:
        """(cell, 2): rows from the north and columns from the west of the lattice."""
        return self.lattice.places(self.cells["latitude"].to_numpy(), self.cells["longitude"].to_numpy())

    @cached_property
    def extent(self) -> Pixels:
        """One raster over all cells, as fine as the finest of them. It may be far too large to read at once."""
        shapes = [pixels.shape for pixels in self._pixels]
        counts = self._places.max(axis=0) + 1
        north = self.cells["latitude"].max() + self.lattice.north_deg / 2
        west = self.cells["longitude"].min() - self.lattice.east_deg / 2
        height_deg, width_deg = counts * self.lattice
        rows, columns = (counts * np.max(shapes, axis=0)).tolist()
        return Pixels(west, north - height_deg, west + width_deg, north, rows, columns)

    def _pieces(self, pixels: Pixels, planes: list[int]) -> Iterator[tuple[tuple[slice, slice], Array]]:
        """For each cell in a window: its place there, and these of its planes at the window's pixels."""
        down = (self.extent.north - pixels.latitude) / self.lattice.north_deg
        across = (pixels.longitude - self.extent.west) % 360 / self.lattice.east_deg
        row_of, column_of = np.floor(down), np.floor(across)
        is_in_window = np.isin(self._places[:, 0], row_of) & np.isin(self._places[:, 1], column_of)
        for cell in np.flatnonzero(is_in_window).tolist():
            (row, column), own = self._places[cell], self._pixels[cell]
            rows, columns = np.flatnonzero(row_of == row), np.flatnonzero(column_of == column)
            own_rows = ((down[rows] - row) * own.rows).astype(np.intp)
            own_columns = ((across[columns] - column) * own.columns).astype(np.intp)
            values = self._planes(cell)[planes].take(own_rows, 1).take(own_columns, 2)
            yield np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1], values

    def _blocks(self) -> Iterator[tuple[int, int, Pixels]]:
        """The squares of `extent` that hold any cell, each with its first row and column."""
        extent = self.extent
        per_cell = np.array(extent.shape) // (self._places.max(axis=0) + 1)
        firsts, lasts = self._places * per_cell // BLOCK, ((self._places + 1) * per_cell - 1) // BLOCK
        spans = (map(range, first, last + 1) for first, last in zip(firsts, lasts, strict=True))
        for row, column in sorted({(row, column) for rows, columns in spans for row in rows for column in columns}):
            top, left = row * BLOCK, column * BLOCK
            rows, columns = slice(top, min(top + BLOCK, extent.rows)), slice(left, min(left + BLOCK, extent.columns))
            yield top, left, extent.part(rows, columns)

    def write_geotiff(self, path: Path, kinds: list[str]) -> None:
        """A band for each kind, with the percentage of each pixel that it may take."""
        from rasterio.windows import Window

        extent = self.extent
        layout = {"tiled": True, "blockxsize": BLOCK, "blockysize": BLOCK, "interleave": "band"}
        storage = {"dtype": "uint8", "nodata": OUTSIDE, "zlevel": 1, "sparse_ok": True, "bigtiff": "if_safer"}
        shape = {"width": extent.columns, "height": extent.rows, "count": len(kinds)}
        with writing_geotiff(path, transform=extent.transform, **shape, **layout, **storage) as raster:
            raster.descriptions, raster.units = tuple(kinds), ("%",) * len(kinds)
            for top, left, block in self._blocks():
                bands = np.full((len(kinds), *block.shape), OUTSIDE, np.uint8)
                for at, planes in self._pieces(block, list(map(kinds_on_land().index, kinds))):
                    bands[:, *at] = planes
                raster.write(bands, window=Window(left, top, block.columns, block.rows))
