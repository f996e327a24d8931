"""What was read of a layer, and why one may lie far from where it was meant to."""

from typing import Any

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats
from tamiz.inputs.layer_files import files_of
from tamiz.inputs.rasters import raster_of
from tamiz.inputs.tiling import bounds_deg, place_text
from tamiz.siting.connection import out_of_service, unread_headroom
from tamiz.siting.countries import COARSENESS
from tamiz.siting.layer_settings import Area, Exclusion, Layer, Terrain
from tamiz.siting.layers import shapes_of
from tamiz.weather.geodesy import arc_km, unit_vectors

NEAR_KM = 25


def facts_of(layer: Layer | Terrain) -> dict[str, Any]:
    """As JSON. Its `bounds` are west, south, east and north."""
    import shapely

    if isinstance(layer, Terrain) or (isinstance(layer, Exclusion) and layer.is_raster):
        raster = raster_of(layer.path or (), getattr(layer, "crs", None))
        skipped = {"it holds quality flags": len(raster.skipped)} if raster.skipped else {}
        return {"tiles": len(raster.tiles), "skipped": skipped, "bounds": bounds_deg(raster)}
    features = shapes_of(layer).features
    bounds = shapely.total_bounds(features.shapes).tolist()
    if isinstance(layer, Area) and layer.country:
        return {"outline": COARSENESS, "skipped": {}, "bounds": bounds}
    is_all_of_a_network = type(layer) is Layer and not layer.where
    return {
        "files": len(files_of(layer.path or ())),
        "features_read": len(features.shapes) + features.skipped.total(),
        "features_used": len(features.shapes),
        "skipped": dict(features.skipped),
        **({"unread_headroom": column} if type(layer) is Layer and (column := unread_headroom(features)) else {}),
        **({"out_of_service": idle} if is_all_of_a_network and (idle := out_of_service(features)) else {}),
        "bounds": bounds,
    }


def distance_km(bounds: list[float], latitude: Floats, longitude: Floats) -> float:
    """About how far the nearest of these points is from the box."""
    west, south, east, north = bounds
    middle = (west + east) / 2
    longitude = within_180(longitude - middle) + middle
    nearest = unit_vectors(latitude.clip(south, north), longitude.clip(west, east))
    chord = np.linalg.norm(unit_vectors(latitude, longitude) - nearest, axis=1).min()
    return float(arc_km(chord))


def slip(bounds: list[float], latitude: Floats, longitude: Floats) -> str | None:
    """The mistake that, once mended, would bring a layer to these points."""
    west, south, east, north = bounds
    mended = {
        "It seems to have latitude first: save it with longitude first": [south, west, north, east],
        "Its latitudes seem to have the wrong sign, or its projection the wrong hemisphere": [
            west,
            -north,
            east,
            -south,
        ],
        "Its longitudes seem to have the wrong sign: west is negative": [-east, south, -west, north],
        "Its coordinates seem to have the wrong signs: south and west are negative": [-east, -north, -west, -south],
    }
    return next((cause for cause, box in mended.items() if distance_km(box, latitude, longitude) < NEAR_KM), None)


def why_far(bounds: list[float], latitude: Floats, longitude: Floats) -> str:
    """Where a layer lies, and the likely cause."""
    cause = slip(bounds, latitude, longitude) or "Check that it is this region's file, and its coordinate system"
    return f"lies at {place_text(*bounds)}, {distance_km(bounds, latitude, longitude):,.0f} km away. {cause}"
