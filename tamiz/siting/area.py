"""The study area, as a box, polygons or countries: the points, pixels and cells that it holds, and its size."""

from typing import Any

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.inputs.features import parts_of
from tamiz.siting.layer_settings import Area
from tamiz.siting.layers import Shapes, shapes_of
from tamiz.siting.pixels import Lattice, Pixels, box_km2, unwrapped

EDGE_DEG = 1e-9  # A cell that only shares an edge with the area does not touch it.
LONGEST_EDGE_DEG = 0.02  # A map's straight edge is no geodesic.


def _edges(area: Area) -> tuple[float, float, float, float]:
    """Of a box, whose east is over 180° where it crosses that meridian."""
    assert area.box
    west, south, east, north = area.box
    return west, south, east + 360 * (east < west), north


def points_in_area(area: Area, latitude: Floats, longitude: Floats) -> Mask:
    if not area.box:
        return shapes_of(area).holding(latitude, longitude) >= 0
    west, south, east, north = _edges(area)
    return ((longitude - west) % 360 <= east - west) & (latitude >= south) & (latitude <= north)


def open_area(area: Area | None) -> Area | Shapes | None:
    return shapes_of(area) if area and not area.box else area


def pixels_in_area(area: Area | Shapes | None, pixels: Pixels) -> Mask:
    """`area` is from `open_area`."""
    if area is None:
        return np.ones(pixels.shape, bool)
    if isinstance(area, Shapes):
        return pixels.covered(area.near(pixels))
    return points_in_area(area, pixels.latitude[:, None], pixels.longitude)


def _span(low: float, high: float, step: float, origin: float) -> Ints:
    """The numbers of the cells that reach into an interval."""
    first, last = (round((edge - origin) / step) for edge in (low + EDGE_DEG, high - EDGE_DEG))
    return np.arange(first, last + 1)


def cells_touching(area: Area, lattice: Lattice, origin: tuple[float, float]) -> tuple[Floats, Floats]:
    """The centres of the cells that hold any of the area. `origin` is the centre of any one cell."""
    if area.box:
        west, south, east, north = _edges(area)
        spans = _span(south, north, lattice.north_deg, origin[0]), _span(west, east, lattice.east_deg, origin[1])
        numbers = np.stack(np.meshgrid(*spans), axis=-1).reshape(-1, 2)
    else:
        numbers = np.concatenate([_numbers_under(part, lattice, origin) for part in _polygons(area)])
    latitude, longitude = (numbers * lattice + origin).T
    centres = np.column_stack([latitude, (longitude + 180 + EDGE_DEG) % 360 - 180]).round(6) + 0.0
    latitude, longitude = np.unique(centres, axis=0).T
    return latitude, longitude


def size_deg2(area: Area) -> float:
    if area.box:
        west, south, east, north = _edges(area)
        return (east - west) * (north - south)
    return float(sum(polygon.area for polygon in _polygons(area)))


def _polygons(area: Area) -> Any:
    import shapely

    parts = parts_of(shapes_of(area).features.shapes)[0]
    return parts[shapely.area(parts) > 0]


def _numbers_under(polygon: Any, lattice: Lattice, origin: tuple[float, float]) -> Ints:
    """(cell, 2): the row and column of each cell that a polygon touches."""
    from rasterio import Affine
    from rasterio.features import rasterize

    west, south, east, north = polygon.bounds
    rows, columns = _span(south, north, lattice.north_deg, origin[0]), _span(west, east, lattice.east_deg, origin[1])
    if not (len(rows) and len(columns)):
        return np.zeros((0, 2), np.int64)
    bottom, left = (np.array([rows[0], columns[0]]) - 0.5) * lattice + origin
    corner = Affine(lattice.east_deg, 0, left, 0, lattice.north_deg, bottom)
    touched = rasterize([polygon], (len(rows), len(columns)), transform=corner, all_touched=True, dtype="uint8")
    return np.argwhere(touched) + np.array([rows[0], columns[0]])


def uncovered_km2(area: Area, latitude: Floats, longitude: Floats, lattice: Lattice) -> float:
    """What lies in none of the cells with these centres."""
    # Edges come from the cells' numbers, so that neighbours share theirs exactly.
    centres = np.column_stack([latitude, unwrapped(longitude)])
    numbers = np.unique(((centres - centres[0]) / lattice).round(), axis=0)
    (south, west), (north, east) = (((numbers + side) * lattice + centres[0]).T for side in (-0.5, 0.5))
    if area.box:
        left, bottom, right, top = _edges(area)
        width_deg = sum((east + turn).clip(left, right) - (west + turn).clip(left, right) for turn in (-360, 0, 360))
        covered_km2 = box_km2(south.clip(bottom, top), north.clip(bottom, top), width_deg).sum()
        return max(float(box_km2(bottom, top, right - left) - covered_km2), 0.0)
    import shapely

    # Each run of cells along a row is one box, so that a large grid has few.
    firsts = np.flatnonzero((np.diff(numbers, axis=0, prepend=np.nan) != [0, 1]).any(axis=1))
    lasts = np.append(firsts[1:], len(numbers)) - 1
    runs = shapely.box(west[firsts], south[firsts], east[lasts], north[lasts])
    turned = [shapely.transform(runs, np.array([turn, 0]).__add__) for turn in (-360, 0, 360)]
    return polygons_km2(
        shapely.difference(shapely.union_all(_polygons(area)), shapely.union_all(np.concatenate(turned)))
    )


def polygons_km2(shape: Any) -> float:
    """On WGS 84."""
    import shapely
    from pyproj import Geod

    parts = parts_of(np.array([shape]))[0]
    polygons = shapely.orient_polygons(shapely.segmentize(parts[shapely.area(parts) > 0], LONGEST_EDGE_DEG))
    return sum(Geod(ellps="WGS84").geometry_area_perimeter(each)[0] for each in polygons) / 1e6
