"""What the map draws beneath the sites: countries, the study's layers, and its buildable land."""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats
from tamiz.storage.folders import package_folder

STEPS_PER_DEGREE = 10_000
COUNTRY_MARGIN_DEG, LEAST_MARGIN_DEG = 25, 1
MOST_FEATURES, MOST_POINTS, MOST_LABELS = 20_000, 100_000, 300  # of one layer
FINEST_SHARE = 1 / 8000  # of the window: smaller bends are not drawn
MOST_PIXELS_ACROSS = 800
POINT, LINE, POLYGON = 0, 1, 2  # dimensions


@dataclass(frozen=True)
class Window:
    """The sites' bounds in degrees. Where they lie on both sides of 180°, `east` is over 180."""

    west: float
    south: float
    east: float
    north: float

    @classmethod
    def round(cls, longitude: Floats, latitude: Floats) -> "Window":
        is_placed = np.isfinite(longitude + latitude)
        if not is_placed.any():
            return cls(-180, -60, 180, 80)
        longitude, latitude = longitude[is_placed], latitude[is_placed]
        if np.ptp(longitude % 360) < np.ptp(longitude) - 180:
            longitude = longitude % 360
        return cls(*map(float, (longitude.min(), latitude.min(), longitude.max(), latitude.max())))

    @property
    def span_deg(self) -> float:
        return max(self.east - self.west, self.north - self.south, LEAST_MARGIN_DEG)

    def reaches(self, bounds: Floats, margin_deg: float) -> Array:
        """`bounds` has a row of west, south, east and north for each shape."""
        west, south, east, north = bounds.T
        turn = np.where((self.east > 180) & (east < 0), 360, 0)
        is_beside = (east + turn >= self.west - margin_deg) & (west + turn <= self.east + margin_deg)
        return is_beside & (north >= self.south - margin_deg) & (south <= self.north + margin_deg)


def paths(points: Floats, lengths: Array, dimension: int) -> dict[str, Any]:
    """Each point is a step from the one before, which packs small."""
    whole = (STEPS_PER_DEGREE * points).round().astype(np.int64)
    return {"dimension": dimension, "lengths": lengths, "steps": np.diff(whole, axis=0, prepend=0).ravel()}


@cache
def _country_rings() -> list[Floats]:
    steps = json.loads((package_folder("data") / "outlines" / "countries.json").read_text())
    return [np.array(ring).reshape(-1, 2).cumsum(axis=0) / 100 for ring in steps]


def countries(window: Window) -> dict[str, Any]:
    rings = _country_rings()
    is_near = window.reaches(np.array([[*ring.min(axis=0), *ring.max(axis=0)] for ring in rings]), COUNTRY_MARGIN_DEG)
    near = [rings[place] for place in np.flatnonzero(is_near)]
    return paths(np.concatenate([np.zeros((0, 2)), *near]), np.array(list(map(len, near)), int), POLYGON)


def drawing(
    shapes: Array, window: Window, names: list[str | None] | None = None, has_owners: bool = False
) -> dict[str, Any]:
    """Those of these shapely geometries that are near the sites, simplified. Of very many, the largest are kept.

    A path's owner is the place of its geometry in `shapes`.
    """
    import shapely

    near = np.flatnonzero(window.reaches(shapely.bounds(shapes), window.span_deg / 2))
    near = near[np.argsort(-shapely.length(shapes[near]), kind="stable")]
    kept, tolerance_deg = shapes[near[:MOST_FEATURES]], FINEST_SHARE * window.span_deg
    labels = []
    for place in near[:MOST_LABELS] if names else []:
        if names and names[place]:
            point = shapely.point_on_surface(shapes[place])
            labels.append([names[place], point.x, point.y])
    for _ in range(8):
        simple = shapely.simplify(kept, tolerance_deg, preserve_topology=False)
        kept = np.where(shapely.is_empty(simple), shapely.envelope(kept), simple)
        if shapely.get_num_coordinates(kept).sum() <= MOST_POINTS:
            break
        tolerance_deg *= 2

    parts, owners, found = kept, near[:MOST_FEATURES], []
    for _ in range(2):  # A collection may hold multi-part shapes.
        parts, whole = shapely.get_parts(parts, return_index=True)
        owners = owners[whole]
    for dimension in (POLYGON, LINE, POINT):
        is_own = shapely.get_dimensions(parts) == dimension
        own, own_owners = parts[is_own], owners[is_own]
        if dimension == POLYGON:
            own, whole = shapely.get_rings(shapely.orient_polygons(own), return_index=True)
            own_owners = own_owners[whole]
        if len(own):
            traced = paths(shapely.get_coordinates(own), shapely.get_num_coordinates(own), dimension)
            found.append(traced | {"owners": own_owners} if has_owners else traced)
    return {"paths": found, "labels": labels, "is_cut": len(near) > MOST_FEATURES}


def buildable_land(path: Path) -> dict[str, Any]:
    """A coarse copy of `buildable.tif`: by kind, the percentage that it may take of each pixel, or 255 outside."""
    import rasterio

    with rasterio.open(path) as raster:
        stride = -(-max(raster.shape) // MOST_PIXELS_ACROSS)
        height, width = (-(-side // stride) for side in raster.shape)
        bands = raster.read(out_shape=(raster.count, height, width)).astype(np.int32)
        shares = {kind: band.ravel() for kind, band in zip(raster.descriptions, bands, strict=True)}
        return {"bounds": list(raster.bounds), "width": width, "height": height, "shares": shares}
