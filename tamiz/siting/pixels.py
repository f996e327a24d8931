"""Lattices and windows of latitude and longitude, with their lengths and areas on WGS 84."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Mask
from tamiz.inputs.features import parts_of
from tamiz.siting.scanlines import centres_within

EQUATOR_RADIUS_M, ECCENTRICITY = 6_378_137.0, 0.0818191908426215
LATTICE_SLACK = 0.02  # of a step


def metres_per_degree(latitude: Any) -> tuple[Any, Any]:
    """North and east, from the ellipsoid's two radii of curvature. Near a pole the second is kept above zero."""
    squeeze = 1 - (ECCENTRICITY * np.sin(np.radians(latitude))) ** 2
    east = np.radians(EQUATOR_RADIUS_M) / np.sqrt(squeeze)
    return east * (1 - ECCENTRICITY**2) / squeeze, east * np.maximum(np.cos(np.radians(latitude)), 1e-3)


def box_km2(south: Any, north: Any, width_deg: Any) -> Floats:
    """The area between two parallels and two meridians, in degrees. It is exact on the ellipsoid."""
    sine = ECCENTRICITY * np.sin(np.radians(np.clip([south, north], -90, 90)))
    zone = (sine / (1 - sine**2) + np.arctanh(sine)) * (1 - ECCENTRICITY**2) / ECCENTRICITY
    return EQUATOR_RADIUS_M**2 / 2e6 * np.radians(width_deg) * (zone[1] - zone[0])


def unwrapped(longitude: Floats) -> Floats:
    """From 0 to 360 where that keeps the points closer together, as across 180°."""
    turned = longitude % 360
    return turned if len(longitude) and np.ptp(turned) < np.ptp(longitude) - 1 else longitude


def _sums(shares: Array, axis: int) -> Array:
    """A mask is added up as small numbers, which takes a third of the time."""
    is_mask = shares.dtype == bool and shares.shape[axis] < 2**16
    return shares.view(np.uint8).sum(axis, np.uint16) if is_mask else shares.sum(axis)


class Lattice(NamedTuple):
    north_deg: float  # between neighbours
    east_deg: float

    @classmethod
    def of(cls, latitude: Floats, longitude: Floats) -> "Lattice | None":
        """None where the points are on no regular lattice."""
        steps = []
        for axis in (latitude, unwrapped(longitude)):
            values = np.unique(axis.round(4))
            if len(gaps := np.diff(values)):
                multiples = (gaps / gaps.min()).round()
                step = np.ptp(values) / multiples.sum()
                if np.median(multiples) > 1 or (abs(gaps / step - multiples) > LATTICE_SLACK * multiples).any():
                    return None
                steps.append(float(gaps[multiples == 1].mean()))
        return cls(steps[0], steps[-1]) if steps else None

    def places(self, latitude: Floats, longitude: Floats) -> Ints:
        """(cell, 2), from the cells' centres: rows from the northernmost, and columns from the westernmost."""
        offsets = np.column_stack([latitude.max() - latitude, longitude - longitude.min()])
        return (offsets / self).round().astype(np.int64)


@dataclass(frozen=True)
class Pixels:
    """Rows run from north to south."""

    west: float
    south: float
    east: float
    north: float
    rows: int
    columns: int

    @classmethod
    def round(cls, latitude: float, longitude: float, size: Lattice, resolution_m: float) -> "Pixels":
        spans_m = np.multiply(size, metres_per_degree(latitude))
        rows, columns = (max(round(span_m / resolution_m), 1) for span_m in spans_m)
        up, along = size.north_deg / 2, size.east_deg / 2
        return cls(longitude - along, latitude - up, longitude + along, latitude + up, rows, columns)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    @cached_property
    def step_deg(self) -> Floats:
        return np.array([(self.north - self.south) / self.rows, (self.east - self.west) / self.columns])

    @cached_property
    def per_degree_m(self) -> Floats:
        return np.array(metres_per_degree((self.north + self.south) / 2))

    @cached_property
    def step_m(self) -> Floats:
        return self.step_deg * self.per_degree_m

    @cached_property
    def latitude(self) -> Floats:
        return self.north - (np.arange(self.rows) + 0.5) * self.step_deg[0]

    @cached_property
    def longitude(self) -> Floats:
        return self.west + (np.arange(self.columns) + 0.5) * self.step_deg[1]

    @cached_property
    def km2(self) -> Floats:
        """Of a pixel in each row."""
        return box_km2(self.latitude - self.step_deg[0] / 2, self.latitude + self.step_deg[0] / 2, self.step_deg[1])

    def area_km2(self, shares: Array) -> float:
        """Of a mask, or of a share of each pixel."""
        return float(_sums(shares, 1) @ self.km2)

    def grown(self, pixels: int) -> "Pixels":
        if not pixels:
            return self
        up, along = self.step_deg * pixels
        edges = self.west - along, self.south - up, self.east + along, self.north + up
        return Pixels(*edges, self.rows + 2 * pixels, self.columns + 2 * pixels)

    def core(self, margin: int) -> tuple[slice, slice]:
        """Where these pixels lie among those that are `grown` by the margin."""
        return slice(margin, margin + self.rows), slice(margin, margin + self.columns)

    def centre_of(self, mask: Mask) -> tuple[float, float]:
        """The pixel of the mask that is nearest to its centroid, which may itself lie outside it."""
        counts = [_sums(mask, axis) for axis in (1, 0)]
        row, column = (round(float(np.average(np.arange(len(each)), weights=each))) for each in counts)
        if not mask[row, column]:
            rows, columns = np.nonzero(mask)
            nearest = np.argmin((rows - row) ** 2 + (columns - column) ** 2)
            row, column = rows[nearest], columns[nearest]
        return float(self.latitude[row]), float(self.longitude[column])

    def part(self, rows: slice, columns: slice) -> "Pixels":
        north, south = (self.north - row * self.step_deg[0] for row in (rows.start, rows.stop))
        west, east = (self.west + column * self.step_deg[1] for column in (columns.start, columns.stop))
        return Pixels(west, south, east, north, rows.stop - rows.start, columns.stop - columns.start)

    @property
    def transform(self) -> Any:
        """From column and row to longitude and latitude."""
        from rasterio import Affine

        return Affine(self.step_deg[1], 0, self.west, 0, -self.step_deg[0], self.north)

    def covered(self, shapes: Array, buffer_m: float = 0) -> Mask:
        """The pixels whose centres are in the shapes, or within `buffer_m` of them."""
        import shapely

        if not len(shapes):
            return np.zeros(self.shape, bool)
        margin = self.grown(int(buffer_m / self.step_m.min()) + 2)
        near = shapely.clip_by_rect(shapes, margin.west, margin.south, margin.east, margin.north)
        corner, scale = np.array([self.west, self.north]), self.per_degree_m[::-1]
        in_metres = shapely.transform(near[~shapely.is_empty(near)], lambda points: (points - corner) * scale)
        in_metres = shapely.buffer(in_metres, buffer_m, quad_segs=16) if buffer_m else in_metres
        return centres_within(parts_of(in_metres)[0], self.shape, self.step_m)
