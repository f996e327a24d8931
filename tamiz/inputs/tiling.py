"""How a raster was cut into tiles, so that one that is missing can be named."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Mask
from tamiz.inputs.rasters import Raster, Tile, applied

Slot = tuple[int, int]  # tiles south and east of the raster's north-west corner
# A corner in degrees, as WorldCover, SRTM, ASTER, ALOS and the Copernicus DEM write it.
_CORNER = re.compile(r"([NS])(\d{2,3})((?:_00)?_?)([EW])(\d{3})", re.IGNORECASE)
_NUMBER = re.compile(r"(\d+)")


def _edges(tile: Tile) -> Floats:
    """West, south, east and north, in its own projection."""
    x, y = applied(tile.transform, np.array([0, tile.columns]), np.array([0, tile.rows]))
    return np.array([x.min(), y.min(), x.max(), y.max()])


def place_text(west: float, south: float, east: float, north: float) -> str:
    def degrees(value: float, sides: str) -> str:
        return f"{round(abs(value), 2):g}° {sides[int(round(value, 2) < 0)]}"

    west, east = (value - 360 * (value > 180.005) + 360 * (value < -180.005) for value in (west, east))
    return f"{degrees(south, 'NS')} to {degrees(north, 'NS')}, {degrees(west, 'EW')} to {degrees(east, 'EW')}"


def bounds_deg(raster: Raster) -> list[float]:
    """West, south, east and north of all its tiles."""
    boxes = []
    for mosaic in raster.mosaics:
        edges = np.array([_edges(tile) for tile in mosaic.tiles])
        box = (*edges[:, :2].min(axis=0), *edges[:, 2:].max(axis=0))
        west, south, east, north = mosaic.from_degrees.transform_bounds(*box, direction="INVERSE")
        boxes.append([west, south, east + 360 * (east < west), north])
    found = np.array(boxes)
    if not np.isfinite(found).all():  # The corners of a world map may be off the Earth.
        return [-180, -90, 180, 90]
    return [*found[:, :2].min(axis=0).tolist(), *found[:, 2:].max(axis=0).tolist()]


@dataclass(frozen=True, eq=False)
class Tiling:
    """The pattern of the tiles that share the first one's projection."""

    raster: Raster

    @cached_property
    def _tiles(self) -> list[Tile]:
        return [tile for tile in self.raster.tiles if tile.crs == self.raster.tiles[0].crs]

    @cached_property
    def _corners(self) -> Floats:
        """(tile, 2): the south and the east of each one's north-west corner."""
        return np.array([_edges(tile)[[3, 0]] * [-1, 1] for tile in self._tiles])

    @cached_property
    def _step(self) -> Floats:
        """The tiles' size, less any overlap. Those at an edge may be smaller."""
        edges = np.array([_edges(tile) for tile in self._tiles])
        step = (edges[:, [3, 2]] - edges[:, [1, 0]]).max(axis=0)
        for axis in (0, 1):
            gaps = np.diff(np.sort(self._corners[:, axis]))
            step[axis] = gaps[gaps > step[axis] / 2].min(initial=step[axis])
        is_whole_degrees = self._tiles[0].crs.is_geographic and (abs(step - step.round()) < 0.002 * step).all()
        return step.round() if is_whole_degrees else step

    def _in_a_tile(self, latitude: Floats, longitude: Floats) -> Mask:
        found = np.zeros(len(latitude), bool)
        for mosaic in self.raster.mosaics:
            row, column = mosaic.places(latitude, longitude)
            if np.isnan(row).all():
                continue
            top, bottom, left, right = mosaic.boxes.T
            is_near = (top <= np.nanmax(row)) & (bottom > np.nanmin(row))
            is_near &= (left <= np.nanmax(column)) & (right > np.nanmin(column))
            for top, bottom, left, right in mosaic.boxes[is_near]:
                found |= (row >= top) & (row < bottom) & (column >= left) & (column < right)
        return found

    def gaps(self, latitude: Floats, longitude: Floats, weights: Floats) -> list[tuple[int, int, float]]:
        """The slots of the points that no tile holds, each with the sum of their weights."""
        outside = ~self._in_a_tile(latitude, longitude)
        x, y = self.raster.mosaics[0].from_degrees.transform(longitude[outside], latitude[outside])
        if self._tiles[0].crs.is_geographic:
            x = x % 360 if self._corners[:, 1].max() > 180 else within_180(x)
        places = np.nan_to_num((np.column_stack([-y, x]) - self._corners.min(axis=0)) / self._step, posinf=0, neginf=0)
        slots, slot_of = np.unique(np.floor(places) @ [1, 1j], return_inverse=True)
        sums = np.bincount(slot_of, weights[outside])
        return [(int(slot.real), int(slot.imag), float(total)) for slot, total in zip(slots, sums, strict=True)]

    @property
    def is_tiled(self) -> bool:
        """A lone file is a tile too, if its name has a corner."""
        return len(self.raster.tiles) > 1 or bool(_CORNER.search(self._names[0]))

    @cached_property
    def _slots(self) -> Floats:
        return ((self._corners - self._corners.min(axis=0)) / self._step).round()

    @cached_property
    def _names(self) -> list[str]:
        return [PurePath(tile.file.name).name for tile in self._tiles]

    def describe(self, slot: Slot) -> str:
        """The name that the tile would have, where the others show it, and its place."""
        southing, west = self._corners.min(axis=0) + self._step * slot
        box = west, -southing - self._step[0], west + self._step[1], -southing
        place = place_text(*self.raster.mosaics[0].from_degrees.transform_bounds(*box, direction="INVERSE"))
        name = self._named_by_corner(slot) or self._named_by_numbers(slot)
        return f"{name} ({place})" if name and name not in self._names else f"the tile at {place}"

    def _named_by_corner(self, slot: Slot) -> str | None:
        found = _CORNER.search(self._names[0])
        if not found or not self._tiles[0].crs.is_geographic:
            return None
        southward, eastward = (slot - self._slots[0]) * self._step
        north = round(int(found[2]) * (-1 if found[1] in "Ss" else 1) - southward)
        east = round(int(found[5]) * (-1 if found[4] in "Ww" else 1) + eastward)
        corner = f"{'NS'[north < 0]}{abs(north):0{len(found[2])}}{found[3]}{'EW'[east < 0]}{abs(east):03}"
        return self._names[0].replace(found[0], corner.lower() if found[1].islower() else corner)

    def _named_by_numbers(self, slot: Slot) -> str | None:
        """Where each number in the names follows from a tile's row and column."""
        pieces = [_NUMBER.split(name) for name in self._names]
        if len({tuple(each[::2]) for each in pieces}) > 1:
            return None
        known, wanted = np.column_stack([self._slots, np.ones(len(pieces))]), np.array([*slot, 1])
        if np.linalg.matrix_rank(np.vstack([known, wanted])) > np.linalg.matrix_rank(known):
            return None
        name = pieces[0].copy()
        for place in range(1, len(name), 2):
            texts = [each[place] for each in pieces]
            if len(set(texts)) == 1:
                continue
            numbers = np.array(texts, np.float64)
            fit = np.linalg.lstsq(known, numbers, rcond=None)[0]
            if abs(known @ fit - numbers).max() > 0.01 or wanted @ fit < -0.01:
                return None
            name[place] = f"{round(wanted @ fit):0{min(map(len, texts))}}"
        return "".join(name)
