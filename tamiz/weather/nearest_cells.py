"""Each site's cell in one source: the nearest that has data."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.weather import geodesy, needs
from tamiz.weather.download.grids import POINT_FOR_SITE
from tamiz.weather.needs import Need
from tamiz.weather.source import Source
from tamiz.weather.variables import by_height, with_loose_totals

# Puts these variables, at these cells of a source, into the store.
Decode: TypeAlias = Callable[[Source, list[str], Ints], None]
SAME_POINT_KM = 0.05


def cells_for_sites(
    source: Source, resource: Need, latitude: Floats, longitude: Floats, decode: Decode
) -> tuple[Ints, Floats]:
    """Each site's cell, and its distance in km. A point that was fetched for the site comes before a nearer one."""
    cell, distance_km = _nearest_with_data(source, resource, latitude, longitude, decode)
    point_for_site = POINT_FOR_SITE.get(source.members[0].layout.format)
    if point_for_site is None:
        return cell, distance_km
    fetched, off_km = _nearest_with_data(source, resource, *point_for_site(latitude, longitude), decode)
    is_moved = (off_km < SAME_POINT_KM) & (fetched != cell)
    for own in np.unique(fetched[is_moved]):
        sites = is_moved & (fetched == own)
        point = source.latitude[[own]], source.longitude[[own]]
        cell[sites] = own
        distance_km[sites] = geodesy.nearest(latitude[sites], longitude[sites], *point)[1]
    return cell, distance_km


def _nearest_with_data(
    source: Source, resource: Need, latitude: Floats, longitude: Floats, decode: Decode
) -> tuple[Ints, Floats]:
    """Only decoding tells an empty cell, so sites that draw one try again without it."""
    cell, distance_km = np.zeros(len(latitude), np.int64), np.full(len(latitude), np.inf)
    possible, sites = np.ones(len(source), bool), np.arange(len(latitude))
    widened = False
    while len(sites) and possible.any():
        among = np.flatnonzero(possible)
        found, distance_km[sites] = geodesy.nearest(
            latitude[sites], longitude[sites], source.latitude[among], source.longitude[among]
        )
        cell[sites] = among[found]
        sites = sites[distance_km[sites] <= source.distance_limit_km[cell[sites]]]
        tried = np.unique(cell[sites])
        possible[tried] = cells_with_data(source, resource, tried, decode)
        sites = sites[~possible[cell[sites]]]
        if len(sites) and not widened:  # One more pass over the files, for all that is in their reach.
            widened = True
            away_km = geodesy.nearest(source.latitude, source.longitude, latitude[sites], longitude[sites])[1]
            in_reach = np.flatnonzero(away_km <= source.distance_limit_km)
            possible[in_reach] = cells_with_data(source, resource, in_reach, decode)
    distance_km[sites] = np.inf
    return cell, distance_km


def cells_with_data(source: Source, resource: Need, cells: Ints, decode: Decode) -> Mask:
    has_data = np.zeros(len(cells), bool)
    for _, places in variables_with_data(source, resource, cells, decode):
        has_data[places] = True
    return has_data


def variables_with_data(source: Source, resource: Need, cells: Ints, decode: Decode) -> Iterator[tuple[set[str], Ints]]:
    """Sets of variables, and the places in `cells` that have any value, even an impossible one, of those required."""
    for available, places in source.by_variables(cells):
        while len(places) and available.issuperset(required := needs.required(resource, available)):
            decode(source, with_loose_totals(wanted := needs.wanted(resource, available)), cells[places])
            counts = np.array([source.step_counts(name)[:2, cells[places]] for name in wanted])
            has_data = counts[: len(required)].any(axis=1).all(axis=0)
            if resource != "air" and by_height(wanted, "temp_air"):  # Nothing possible at all is a fill code.
                has_data &= counts[:, 0].any(axis=0)
            if has_data.any():
                yield available, places[has_data]
            # A station that is blank at the top level may have the next.
            available, places = available - {required[0]}, places[~has_data & (resource == "wind")]
