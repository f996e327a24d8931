"""What a km of line or road costs at each pixel of a coarse map, against one on open and level land."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError
from tamiz.inputs.rasters import kept_open, raster_of
from tamiz.siting.area import open_area, pixels_in_area
from tamiz.siting.exclusions import excluded_pixels, on_land, open_exclusion
from tamiz.siting.layer_settings import Exclusion
from tamiz.siting.pixels import Pixels, box_km2, metres_per_degree
from tamiz.siting.settings import Siting
from tamiz.siting.warping import warped
from tamiz.siting.zones.land import GridLand
from tamiz.siting.zones.settings import AVOID_FACTOR, Routes

FINEST_M, USUAL_PIXELS, MOST_PIXELS = 250, 1_000_000, 4_000_000
HILL_SLOPE, MOUNTAIN_SLOPE = 0.02, 0.08


@dataclass(frozen=True, eq=False)
class Friction:
    """Its arrays are (cell, row, column)."""

    land: GridLand
    terrain: Floats  # on the price
    avoidance: Floats  # steers, and is not priced


def avoided(siting: Siting, settings: Routes) -> list[tuple[Exclusion, float]]:
    """The exclusions that routes go round, each with its factor."""
    names = [exclusion.label for exclusion in siting.exclusions]
    usual = (1 if each.kinds or each.usable_share else AVOID_FACTOR for each in siting.exclusions)
    factors = map(settings.avoid.get, names, usual)
    return [(exclusion, factor) for exclusion, factor in zip(siting.exclusions, factors, strict=True) if factor > 1]


def cell_shape(land: GridLand, settings: Routes) -> tuple[int, int]:
    """Rows and columns, the same in every cell."""
    up, along = land.lattice
    area_m2 = 1e6 * box_km2(land.latitude - up / 2, land.latitude + up / 2, along).sum()
    resolution_m = settings.resolution_m or max(FINEST_M, np.sqrt(area_m2 / USUAL_PIXELS))
    count = area_m2 / resolution_m**2
    if count > MOST_PIXELS:
        raise InputError(f"routes.resolution_m gives {count:,.0f} pixels; the limit is {MOST_PIXELS:,}. Raise it.")
    north_m, east_m = (np.mean(each) for each in metres_per_degree(land.latitude))
    return max(round(up * north_m / resolution_m), 1), max(round(along * east_m / resolution_m), 1)


def friction_of(land: GridLand, siting: Siting, settings: Routes) -> Friction:
    """A pixel is judged at its centre. Land outside the study area is avoided as an exclusion is."""
    shape = cell_shape(land, settings)
    terrain, avoidance = np.ones((2, len(land), *shape))
    exclusions = [(open_exclusion(exclusion), factor) for exclusion, factor in avoided(siting, settings)]
    heights = raster_of(siting.terrain.path) if siting.terrain and siting.terrain.path else None
    area = open_area(siting.area)
    with kept_open():
        for cell in range(len(land)):
            pixels, own = land.pixels(cell, shape), avoidance[cell]
            own[~pixels_in_area(area, pixels)] = AVOID_FACTOR
            for exclusion, factor in exclusions:
                own[excluded_pixels(exclusion, pixels)[0].is_out & (own < factor)] = factor
            if heights:
                slope = _slope(on_land(warped(heights, pixels.grown(1))), pixels)
                terrain[cell][slope >= HILL_SLOPE] = settings.hill_factor
                terrain[cell][slope > MOUNTAIN_SLOPE] = settings.mountain_factor
    return Friction(land, terrain, avoidance)


def _slope(heights_m: Floats, pixels: Pixels) -> Floats:
    """Rise over run. `heights_m` has a margin of one pixel."""
    return np.hypot(*np.gradient(heights_m, *pixels.step_m))[1:-1, 1:-1]
