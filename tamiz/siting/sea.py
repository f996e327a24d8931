"""Which places are at sea, by the bundled outlines of the countries."""

from functools import cache

import numpy as np
import pandas as pd

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Mask, unrolled
from tamiz.siting.countries import STEPS_PER_DEGREE, borders

KM_PER_DEGREE = 111.2
# The outlines may be out by the last: they lack the islands on which Ålesund and Kristiansund stand.
SHORE_MARGINS_KM = (1.0, 2.0, 3.5, 5.0)
LEAST_ISLAND_M = 5
BEARINGS = np.radians(np.arange(0, 360, 45))
ROW_WIDTH = 1000  # more than the degrees in a parallel, so that one number sorts by parallel and then by longitude


def sites_at_sea(sites: pd.DataFrame) -> Mask:
    """A site whose own `elevation_m` is over 5 m is on land, such as an island that the outlines lack."""
    at_sea = is_at_sea(*sites[["latitude", "longitude"]].to_numpy(np.float64).T)
    if "elevation_m" in sites:
        at_sea &= ~(sites["elevation_m"].to_numpy(np.float64, na_value=np.nan) > LEAST_ISLAND_M)
    return at_sea


def is_at_sea(latitude: Floats, longitude: Floats) -> Mask:
    """Where there is no land at the place, nor within 5 km of it in any of eight directions.

    The outlines are Natural Earth's at 1:10 million. Lakes count as land, and some islands of up to tens of km² as sea.
    """
    at_sea = ~_is_on_land(latitude, longitude)
    if at_sea.any():
        north, east = latitude[at_sea, None], longitude[at_sea, None]
        margin_deg = np.repeat(SHORE_MARGINS_KM, len(BEARINGS)) / KM_PER_DEGREE
        bearings = np.tile(BEARINGS, len(SHORE_MARGINS_KM))
        around_north = north + margin_deg * np.cos(bearings)
        around_east = east + margin_deg * np.sin(bearings) / np.cos(np.radians(north.clip(-89, 89)))
        is_near_land = _is_on_land(around_north.ravel(), around_east.ravel()).reshape(around_north.shape)
        at_sea[at_sea] = ~is_near_land.any(axis=1)
    return at_sea


def _is_on_land(latitude: Floats, longitude: Floats) -> Mask:
    """A place is on land if its parallel crosses an odd number of outlines to the west of it."""
    # Half a step off the outlines' own points, so that no parallel passes through one.
    parallels, row = np.unique((np.floor(latitude * STEPS_PER_DEGREE) + 0.5) / STEPS_PER_DEGREE, return_inverse=True)
    start, end = _edges()
    first = np.searchsorted(parallels, np.minimum(start[:, 1], end[:, 1]))
    count = np.searchsorted(parallels, np.maximum(start[:, 1], end[:, 1])) - first
    edge, within = unrolled(count)
    crossed = first[edge] + within
    along = (parallels[crossed] - start[edge, 1]) / (end[edge, 1] - start[edge, 1])
    crossing_deg = start[edge, 0] + along * (end[edge, 0] - start[edge, 0])
    crossings = np.sort(crossed * ROW_WIDTH + crossing_deg)
    # Each earlier parallel has an even number of crossings, so theirs may be counted too.
    to_the_west = np.searchsorted(crossings, row * ROW_WIDTH + within_180(longitude))
    return to_the_west % 2 == 1


@cache
def _edges() -> tuple[Floats, Floats]:
    """The (longitude, latitude) at which each straight piece of every outline starts and ends."""
    points, (ring_starts, *_) = borders()
    last_of_ring = ring_starts[1:] - 1
    starts = np.delete(np.arange(len(points)), last_of_ring)
    return points[starts], points[starts + 1]
