"""What a study's layers say of some points."""

import numpy as np
import pandas as pd

from tamiz.arrays import Array, Floats
from tamiz.errors import InputError
from tamiz.inputs.features import Features
from tamiz.inputs.rasters import sample_raster
from tamiz.siting.exclusions import excluded_points, points_in_area, slope_and_aspect_deg
from tamiz.siting.layers import shapes_of
from tamiz.siting.pixels import metres_per_degree
from tamiz.siting.settings import Siting

OUTSIDE, EXCLUDED = "outside:", "excluded:"  # The second is followed by an exclusion's place in the list.
NAMES = ("name", "nombre", "substation", "id")


def survey_points(siting: Siting, latitude: Floats, longitude: Floats) -> pd.DataFrame:
    step_m = siting.land.resolution_m
    columns: dict[str, Array] = {
        f"{EXCLUDED}{place}": excluded_points(exclusion, latitude, longitude, step_m)
        for place, exclusion in enumerate(siting.exclusions)
    }
    if siting.area:
        columns[OUTSIDE] = ~points_in_area(siting.area, latitude, longitude)
    if siting.terrain and (dem := siting.terrain.path):
        up, along = step_m / np.array(metres_per_degree(latitude))
        north = np.concatenate([latitude, latitude + up, latitude - up, latitude, latitude])
        east = np.concatenate([longitude, longitude, longitude, longitude + along, longitude - along])
        heights_m = sample_raster(dem, north, east, smooth=True).reshape(5, -1)
        rises = (heights_m[[1, 3]] - heights_m[[2, 4]]) / (2 * step_m)
        columns["elevation_m"], (columns["slope_deg"], columns["aspect_deg"]) = (
            heights_m[0],
            slope_and_aspect_deg(*rises),
        )
    return pd.DataFrame(columns | surroundings(siting, latitude, longitude), range(len(latitude)))


def surroundings(siting: Siting, latitude: Floats, longitude: Floats) -> dict[str, Array]:
    """Distances, the nearest substation, and the region."""
    built, columns = siting.infrastructure, dict[str, Array]()
    if built.lines:
        columns["line_distance_km"] = shapes_of(built.lines).nearest(latitude, longitude)[1]
    if built.substations:
        shapes = shapes_of(built.substations)
        nearest, columns["substation_distance_km"] = shapes.nearest(latitude, longitude)
        columns["nearest_substation"] = _substation_names(shapes.features)[nearest]
        if (headroom := shapes.features.find("headroom_mw")) is not None:
            values = pd.to_numeric(headroom, errors="coerce").to_numpy(np.float64, na_value=np.nan)
            if (bad := headroom.notna().to_numpy() & ~(values >= 0)).any():
                raise InputError(f"{built.substations.path}: headroom_mw '{headroom[bad].iloc[0]}' is not 0 or more.")
            columns["substation_headroom_mw"] = values[nearest]
    targets = ("line", "substation") if built.connect_to == "nearest" else (built.connect_to,)
    if known := [columns[name] for target in targets if (name := f"{target}_distance_km") in columns]:
        columns["grid_distance_km"] = built.route_factor * np.min(known, axis=0)
    if built.roads:
        columns["road_distance_km"] = built.route_factor * shapes_of(built.roads).nearest(latitude, longitude)[1]
    if siting.regions and siting.regions.path:
        shapes = shapes_of(siting.regions)
        names = [
            None if pd.isna(name) else str(name) for name in shapes.features.column(siting.regions.column or "name")
        ]
        columns["region"] = np.array([*names, None], object)[shapes.holding(latitude, longitude)]
    return columns


def _substation_names(features: Features) -> Array:
    """Headroom goes by name, so each must have its own."""
    given, numbers = features.find(*NAMES), pd.Series(range(1, len(features.shapes) + 1)).astype(str)
    names = numbers if given is None else given.astype(object).where(given.notna(), numbers).astype(str)
    return names.where(~names.duplicated(keep=False), names + " #" + numbers).to_numpy(object)
