"""What a study's layers say of some points."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats
from tamiz.inputs.rasters import sample_raster
from tamiz.siting.area import points_in_area
from tamiz.siting.connection import nearest_points
from tamiz.siting.exclusions import excluded_points, on_land, open_exclusion, slope_and_aspect_deg
from tamiz.siting.layer_settings import Regions
from tamiz.siting.layers import shapes_of
from tamiz.siting.pixels import metres_per_degree
from tamiz.siting.settings import Siting

OUTSIDE, EXCLUDED = "outside:", "excluded:"  # The second is followed by an exclusion's place in the list.

REGION_NAMES = ("name", "nombre", "region")
LEAST_OVERLAP = 0.05  # of the smaller region; less is taken for a border that was drawn twice
PROBES_A_SIDE, MOST_PAIRS = 100, 50


def survey_points(siting: Siting, latitude: Floats, longitude: Floats) -> pd.DataFrame:
    step_m = siting.land.resolution_m
    columns: dict[str, Array] = {
        f"{EXCLUDED}{place}": excluded_points(open_exclusion(exclusion), latitude, longitude, step_m)
        for place, exclusion in enumerate(siting.exclusions)
    }
    if siting.area:
        columns[OUTSIDE] = ~points_in_area(siting.area, latitude, longitude)
    if siting.terrain and (dem := siting.terrain.path):
        up, along = step_m / np.array(metres_per_degree(latitude))
        north = np.concatenate([latitude, latitude + up, latitude - up, latitude, latitude])
        east = np.concatenate([longitude, longitude, longitude, longitude + along, longitude - along])
        heights_m = on_land(sample_raster(dem, north, east, smooth=True)).reshape(5, -1)
        rises = (heights_m[[1, 3]] - heights_m[[2, 4]]) / (2 * step_m)
        columns["elevation_m"] = heights_m[0]
        columns["slope_deg"], columns["aspect_deg"] = slope_and_aspect_deg(*rises)
    return pd.DataFrame(columns | surroundings(siting, latitude, longitude), range(len(latitude)))


def surroundings(siting: Siting, latitude: Floats, longitude: Floats) -> dict[str, Array]:
    """Distances, the nearest substation, and the region."""
    built, columns = siting.infrastructure, dict[str, Array]()
    if built.lines:
        columns |= nearest_points("line", shapes_of(built.lines), latitude, longitude)
    if built.substations:
        columns |= nearest_points("substation", shapes_of(built.substations), latitude, longitude)
    if built.roads:
        columns["road_distance_km"] = built.route_factor * shapes_of(built.roads).nearest(latitude, longitude)[1]
    if siting.regions and siting.regions.path:
        columns["region"] = region_at(siting.regions, latitude, longitude)
    return columns


def region_at(regions: Regions, latitude: Floats, longitude: Floats) -> Array:
    """None for a point in no region."""
    return np.array([*region_names(regions), None], object)[shapes_of(regions).holding(latitude, longitude)]


def region_names(regions: Regions) -> list[str | None]:
    """Of each feature of the layer."""
    features = shapes_of(regions).features
    names = None if regions.column else features.find(*REGION_NAMES)
    names = features.column(regions.column or "name") if names is None else names
    return [None if pd.isna(name) else str(name) for name in names]


def overlapping_regions(regions: Regions) -> list[str] | None:
    """Two that share land, in the layer's order, as a country and its provinces do."""
    import shapely

    shapes, names = shapes_of(regions).features.shapes, region_names(regions)
    west, south, east, north = shapely.total_bounds(shapes)
    # Probing finds the few pairs worth cutting against each other.
    lattice = np.meshgrid(np.linspace(west, east, PROBES_A_SIDE), np.linspace(south, north, PROBES_A_SIDE))
    probes = np.concatenate([shapely.point_on_surface(shapes), shapely.points(*lattice).ravel()])
    feature, probe = shapely.STRtree(probes).query(shapes, "contains")
    first = pd.Series(feature).groupby(probe).transform("min").to_numpy()
    pairs = pd.Series(zip(first, feature, strict=True), dtype=object).value_counts().index
    of_two = [(one, other) for one, other in pairs if len({names[one], names[other]} - {None}) == 2]
    for one, other in of_two[:MOST_PAIRS]:
        shared = shapely.intersection(shapes[one], shapes[other]).area
        if shared > LEAST_OVERLAP * min(shapes[one].area, shapes[other].area):
            return [str(names[one]), str(names[other])]
    return None
