"""What was read of a layer, and why one may lie far from where it was meant to."""

import re
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats
from tamiz.inputs.column_names import key
from tamiz.inputs.features import Features
from tamiz.inputs.layer_files import files_of
from tamiz.inputs.rasters import raster_of
from tamiz.inputs.tiling import bounds_deg, place_text
from tamiz.siting.connection import (
    columns_read,
    overloaded,
    repeated_point,
    unlikely_headroom_mw,
    unread_claims,
    unread_headroom,
    unread_limit,
)
from tamiz.siting.countries import COARSENESS
from tamiz.siting.layer_settings import Area, Exclusion, Layer, Regions, Terrain
from tamiz.siting.layers import shapes_of
from tamiz.siting.network_status import footpath, out_of_service
from tamiz.siting.points import REGION_NAMES, overlapping_regions
from tamiz.siting.presets import WDPA_AREA, WDPA_LEFT_OUT
from tamiz.weather.geodesy import arc_km, unit_vectors

NEAR_KM = 25
STRAY_KM = 300
_LIKE_A_CORNER = re.compile("vert(ex|ice)|corner|pol[iy]gon|esquina")
_LIKE_A_SETBACK = re.compile(
    "buffer|setback|radius|^radio(de|k?m$|$)|^raio|separation|retiro|retranqueo|afastamento|distanciaminima"
)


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
    doubts: dict[str, Any] = {"misplaced": _misplaced(features)}
    if type(layer) is Layer:
        doubts |= _of_network(layer, features)
    if isinstance(layer, Regions):
        doubts["overlap"] = overlapping_regions(layer)
    if isinstance(layer, Exclusion):
        doubts |= _of_exclusion(layer, features)
    return {
        "files": len(files_of(layer.path or ())),
        "features_read": len(features.shapes) + features.skipped.total(),
        "features_used": len(features.shapes),
        "skipped": dict(features.skipped),
        "columns_read": _columns_read(layer, features),
        **{name: doubt for name, doubt in doubts.items() if doubt},
        "bounds": bounds,
    }


def _columns_read(layer: Layer, features: Features) -> list[str]:
    found = [features.find(name) for name in layer.where]
    if isinstance(layer, Regions):
        found.append(features.find(layer.column) if layer.column else features.find(*REGION_NAMES))
    if isinstance(layer, Exclusion) and layer.preset:
        found += [features.find(name) for name in (WDPA_AREA, *WDPA_LEFT_OUT)]
    named = [str(column.name) for column in found if column is not None]
    return named + (columns_read(features) if type(layer) is Layer else [])


def _of_network(layer: Layer, features: Features) -> dict[str, Any]:
    return {
        "unread_headroom": unread_headroom(features),
        "unread_claims": unread_claims(features),
        "unread_limit": unread_limit(features),
        "unlikely_headroom_mw": unlikely_headroom_mw(features),
        "overloaded": overloaded(features),
        "repeated_point": repeated_point(features),
        "footpath": None if layer.where else footpath(features),
        "out_of_service": None if layer.where else out_of_service(features),
    }


def _misplaced(features: Features) -> list[float] | None:
    """The latitude and longitude of a feature that is far from the others, and among them once a slip is mended."""
    import shapely

    west, south, east, north = shapely.bounds(features.shapes).T
    east, north = (west + east) / 2, (south + north) / 2
    if len(north) < 2:
        return None
    central = np.argsort(north)[len(north) // 2 :][:1]
    middle = unit_vectors(north[central], east[central])

    def away_km(latitude: Floats, longitude: Floats) -> Floats:
        return arc_km(np.linalg.norm(unit_vectors(latitude, longitude) - middle, axis=1))

    reach_km = max(STRAY_KM, 5 * float(np.quantile(away_km(north, east), 0.5, method="lower")))
    mended_km = np.min([away_km(-north, east), away_km(north, -east), away_km(-north, -east), away_km(east, north)], 0)
    strays = np.flatnonzero((away_km(north, east) > 3 * reach_km) & (mended_km < reach_km))
    return [float(north[strays[0]]), float(east[strays[0]])] if len(strays) else None


def _of_exclusion(layer: Exclusion, features: Features) -> dict[str, Any]:
    """What suggests that its features take more land than is excluded."""
    import shapely

    setbacks = (name for name in features.table if _LIKE_A_SETBACK.search(key(str(name))) and name not in layer.where)
    numeric = [str(name) for name in setbacks if pd.to_numeric(features.table[name], errors="coerce").gt(0).any()]
    lines = features.shapes[shapely.get_dimensions(features.shapes) == 1]
    outlines = int(shapely.is_closed(lines).sum())
    is_mostly_outlines = outlines > len(lines) / 2  # A network of roads has some roundabouts.
    are_points = bool((shapely.get_dimensions(features.shapes) == 0).all())
    corners = (str(name) for name in features.table if are_points and _LIKE_A_CORNER.search(key(str(name))))
    return {
        "unread_setback": next(iter(numeric), None),
        "closed_lines": outlines * is_mostly_outlines,
        "corners": next(corners, None),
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
