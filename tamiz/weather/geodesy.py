"""Distances on a spherical Earth, good to 0.5 %."""

import numpy as np
import scipy

from tamiz.core.arrays import Floats, Ints

EARTH_RADIUS_KM = 6371.0088
MOST_PAIRS_TRIED = 200_000  # Up to here, trying them all is quicker than importing a tree.


def arc_km(chords: Floats) -> Floats:
    """The great-circle distance between points whose `unit_vectors` are this far apart."""
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chords / 2, 1))


def unit_vectors(latitude_deg: Floats, longitude_deg: Floats) -> Floats:
    lat, lon = np.radians(latitude_deg), np.radians(longitude_deg)
    return np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], axis=-1)


def nearest(
    latitude: Floats, longitude: Floats, among_latitude: Floats, among_longitude: Floats
) -> tuple[Ints, Floats]:
    """For each point, which of the others is nearest, and how many km away. A tie goes to the first."""
    points, others = unit_vectors(latitude, longitude), unit_vectors(among_latitude, among_longitude)
    if 0 < len(points) * len(others) <= MOST_PAIRS_TRIED:
        chords, found = np.linalg.norm(points[:, None] - others, axis=-1), np.arange(len(others))
    else:
        chords, found = scipy.spatial.KDTree(others).query(points, k=[1, 2, 3, 4])
    shortest = chords.min(axis=1)
    first = np.where(chords <= shortest[:, None] + 1e-12, found, len(others)).min(axis=1)
    return first, arc_km(shortest)


def distances_km(latitude: Floats, longitude: Floats, to_latitude: Floats, to_longitude: Floats) -> Floats:
    """From each point (rows) to each of the others (columns)."""
    chords = np.linalg.norm(
        unit_vectors(latitude, longitude)[:, None] - unit_vectors(to_latitude, to_longitude), axis=-1
    )
    return arc_km(chords)


def cell_diagonal_km(latitude: Floats, longitude: Floats) -> float:
    """The longest diagonal among the cells of a grid, given (row, column) coordinates."""
    if min(latitude.shape) < 2 and max(latitude.shape) < 2:
        return 0.0
    points = unit_vectors(latitude, longitude)
    # Medians, so that a grid cut across a meridian does not count its seam as a cell.
    sides = [
        np.nanmax(np.median(np.linalg.norm(np.diff(points, axis=axis), axis=-1), axis=axis))
        for axis in (0, 1)
        if latitude.shape[axis] > 1
    ]
    return float(np.hypot(sides[0], sides[-1]) * EARTH_RADIUS_KM)


def box_diagonal_km(latitude_deg: float, north_deg: float, east_deg: float) -> float:
    """The diagonal of a cell with these sides."""
    return float(np.radians(np.hypot(north_deg, east_deg * np.cos(np.radians(latitude_deg)))) * EARTH_RADIUS_KM)
