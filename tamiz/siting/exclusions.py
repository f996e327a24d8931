"""Whether an exclusion or the terrain rules out a point or a pixel."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Mask
from tamiz.core.kinds import kinds
from tamiz.inputs.layer_files import Delivery
from tamiz.inputs.rasters import Raster, kept_open, raster_of
from tamiz.siting.layer_settings import Exclusion, Terrain
from tamiz.siting.layers import Shapes, shapes_of
from tamiz.siting.pixels import Lattice, Pixels, metres_per_degree
from tamiz.siting.warping import touched, warped
from tamiz.solar.layout import default_tilt_deg, equator_azimuth_deg

LOWEST_LAND_M, HIGHEST_LAND_M = -500, 9000


class Verdict(NamedTuple):
    is_out: Mask
    is_unknown: Mask | None  # None where it is known everywhere

    def as_numbers(self) -> Floats:
        return np.where(self.is_unknown is not None and self.is_unknown, np.nan, self.is_out)


@dataclass(frozen=True, eq=False)
class OpenExclusion:
    settings: Exclusion
    source: Shapes | Raster


def open_exclusion(exclusion: Exclusion) -> OpenExclusion:
    assert exclusion.path
    source = raster_of(exclusion.path, exclusion.crs) if exclusion.is_raster else shapes_of(exclusion)
    return OpenExclusion(exclusion, source)


def _hits(exclusion: Exclusion, values: Floats) -> Mask:
    """A pixel with no value is no hit."""
    if (exclusion.values, exclusion.above, exclusion.below) == (None, None, None):
        return (values != 0) & ~np.isnan(values)
    hits = np.zeros(values.shape, bool)
    for value in {each for given in exclusion.values or () for each in (given, float(np.float32(given)))}:
        hits |= values == value  # A raster may hold 0.1 in single precision.
    if exclusion.above is not None:
        hits |= values > exclusion.above
    if exclusion.below is not None:
        hits |= values < exclusion.below
    return hits


def _verdict(exclusion: Exclusion, hits: Mask, values: Floats | None = None) -> Verdict:
    if exclusion.invert:  # A raster of permitted zones commonly has no value outside them.
        return Verdict(~hits, None)
    return Verdict(hits, None if values is None else np.isnan(values) & ~hits)


def excluded_pixels(
    exclusion: OpenExclusion, pixels: Pixels, values_of: Callable[[Delivery, int], Floats] | None = None
) -> tuple[Verdict, Floats | None]:
    """With a raster's values. `values_of` gives those from its path, with a margin of pixels."""
    from scipy.ndimage import distance_transform_edt

    settings, source = exclusion.settings, exclusion.source
    buffer_m = 1000 * settings.buffer_km
    if isinstance(source, Shapes):
        return _verdict(settings, pixels.covered(source.near(pixels, buffer_m), buffer_m)), None
    assert settings.path
    margin = int(np.ceil(buffer_m / pixels.step_m.min()))
    wide, core = pixels.grown(margin), pixels.core(margin)
    values = values_of(settings.path, margin) if values_of else warped(source, wide)
    # Distances run between pixels' centres, and the buffer starts at their edges.
    hits = sources = _hits(settings, values)
    reach_m = buffer_m + pixels.step_m.mean() / 2
    if margin and source.pixel_m < 0.75 * pixels.step_m.mean():
        # A lone house has a buffer too. What a pixel only touches begins, on average, at its centre.
        sources, reach_m = touched(source, wide, partial(_hits, settings)), buffer_m
    if margin and sources.any():
        hits = hits | (distance_transform_edt(~sources, pixels.step_m) <= reach_m)
    return _verdict(settings, hits[core], values[core]), values[core]


def excluded_points(exclusion: OpenExclusion, latitude: Floats, longitude: Floats, resolution_m: float) -> Floats:
    """1, 0, or NaN where it is not known."""
    settings, source = exclusion.settings, exclusion.source
    if isinstance(source, Shapes):
        return _verdict(settings, source.within(latitude, longitude, 1000 * settings.buffer_km)).as_numbers()
    if not settings.buffer_km:
        values = source.sample(latitude, longitude)
        return _verdict(settings, _hits(settings, values), values).as_numbers()
    sizes = resolution_m / np.array(metres_per_degree(latitude)).T
    each = zip(latitude, longitude, sizes, strict=True)
    pixels = (Pixels.round(north, east, Lattice(*size), resolution_m) for north, east, size in each)
    with kept_open():
        return np.array([excluded_pixels(exclusion, pixel)[0].as_numbers()[0, 0] for pixel in pixels])


def on_land(heights_m: Floats) -> Floats:
    """NaN for the sea bed, and for voids whose fill value the raster does not declare."""
    return np.where((heights_m >= LOWEST_LAND_M) & (heights_m <= HIGHEST_LAND_M), heights_m, np.nan)


def slope_and_aspect_deg(rise_north: Floats, rise_east: Floats) -> tuple[Floats, Floats]:
    """Aspect is the way that the ground falls, clockwise from north."""
    slope_deg = np.degrees(np.arctan(np.sqrt(rise_north**2 + rise_east**2)))
    aspect_deg = np.degrees(np.arctan2(-rise_east, -rise_north))
    return slope_deg, np.where(aspect_deg < 0, aspect_deg + 360, aspect_deg)


def too_steep(terrain: Terrain, kind: str, slope_deg: Floats, aspect_deg: Floats, latitude: Floats) -> Floats:
    """1, 0, or NaN where it is not known."""
    land = kinds()[kind].land
    return _too_steep(terrain, land.slope_rule if land else "panels", slope_deg, aspect_deg, latitude).as_numbers()


def steep_pixels(terrain: Terrain, heights_m: Floats, pixels: Pixels) -> dict[str, Verdict]:
    """By slope rule. `heights_m` has a margin of one pixel."""
    heights_m, (height_m, width_m) = heights_m.astype(np.float32), pixels.step_m.tolist()
    rise_north = (heights_m[:-2, 1:-1] - heights_m[2:, 1:-1]) / (2 * height_m)
    rise_east = (heights_m[1:-1, 2:] - heights_m[1:-1, :-2]) / (2 * width_m)
    slope_deg, aspect_deg = slope_and_aspect_deg(rise_north, rise_east)
    rules = {kind.land.slope_rule for kind in kinds().values() if kind.land}
    return {rule: _too_steep(terrain, rule, slope_deg, aspect_deg, pixels.latitude[:, None]) for rule in rules}


def _too_steep(terrain: Terrain, rule: str, slope_deg: Floats, aspect_deg: Floats, latitude: Floats) -> Verdict:
    """The rule for panels is after Miranda Fuentes (2021)."""
    if rule == "turbines":
        return Verdict(slope_deg > terrain.wind_deg, np.isnan(slope_deg))
    most_deg = default_tilt_deg(latitude) if terrain.facing_equator_deg is None else terrain.facing_equator_deg
    off_deg = 180 - abs(abs(aspect_deg - equator_azimuth_deg(latitude)) - 180)
    is_out = (slope_deg > terrain.flat_deg) & ((slope_deg > most_deg) | (off_deg > terrain.facing_within_deg))
    return Verdict(is_out, np.isnan(off_deg + slope_deg) & ~is_out & ~(slope_deg <= terrain.flat_deg))
