"""The sun's direction, computed once for all sites.

pvlib's SPA (Reda and Andreas 2004) gives the direction in axes fixed to the Earth; a site turns it into
its own east, north and up by dot products. Refraction and parallax are left out.
"""

from functools import cache, lru_cache
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from typing import Any, NamedTuple

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Series
from tamiz.core.kernels import f32, inlined
from tamiz.core.timeline import Timeline

SOLAR_CONSTANT_W_M2 = 1366.1
DELTA_T_S = 69.0


class Ephemeris(NamedTuple):
    """Axes: x towards 0° N 0° E, y towards 0° N 90° E, z north."""

    middle: Series  # (xyz, time): unit vector at the middle of each interval
    sweep: Series  # (xyz, time): its change from the interval's start to its end
    extraterrestrial_w_m2: Series  # (time,): normal to the beam
    turn: float  # The sweep's x is this times the middle's y, and its y is minus this times the middle's x.


def ephemeris(timeline: Timeline) -> Ephemeris:
    """The sun over a timeline. SPA holds for any year that weather is recorded in; ΔT is fixed at today's."""
    return _ephemeris(timeline.middles.astype(np.int64).tobytes(), timeline.step_s)


@lru_cache(maxsize=8)
def _ephemeris(middles_s: bytes, step_s: int) -> Ephemeris:
    spa = _spa()
    seconds = np.frombuffer(middles_s, np.int64).astype(np.float64)
    # Against the mean sun, the real one moves so slowly that four positions a day are exact to 0.0001°.
    knots = np.unique(np.concatenate([seconds // 21600, seconds // 21600 + 1])) * 21600
    sidereal, ascension, declination = spa.solar_position(knots, 0, 0, 0, 0, 0, DELTA_T_S, 0, 1, sst=True)
    ahead_deg = within_180(ascension - sidereal - _mean_sun_longitude_deg(knots))
    longitude = np.radians(_mean_sun_longitude_deg(seconds) + np.interp(seconds, knots, ahead_deg))
    latitude = np.radians(np.interp(seconds, knots, declination))
    distance_au = np.interp(seconds, knots, spa.earthsun_distance(knots, DELTA_T_S, 1))

    def direction(turn_rad: float) -> Floats:
        east = longitude - turn_rad
        return np.array([np.cos(latitude) * np.cos(east), np.cos(latitude) * np.sin(east), np.sin(latitude)])

    half_step_rad = np.pi * step_s / 86400
    return Ephemeris(
        direction(0).astype(np.float32),
        (direction(half_step_rad) - direction(-half_step_rad)).astype(np.float32),
        (SOLAR_CONSTANT_W_M2 / distance_au**2).astype(np.float32),
        f32(2 * np.sin(half_step_rad)),
    )


@cache
def _spa() -> Any:
    """`pvlib.spa` on its own, which needs only NumPy. The rest of pvlib takes half a second to import."""
    package: Any = find_spec("pvlib")
    spec: Any = PathFinder.find_spec("spa", package.submodule_search_locations)
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _mean_sun_longitude_deg(seconds: Floats) -> Floats:
    return 180 - seconds % 86400 / 240


def local_axes(latitude_deg: Floats, longitude_deg: Floats) -> Series:
    """(site, east north up, xyz): each site's own axes in those of the Earth."""
    lat, lon = np.radians(latitude_deg), np.radians(longitude_deg)
    east = [-np.sin(lon), np.cos(lon), np.zeros_like(lon)]
    north = [-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)]
    up = [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    return np.ascontiguousarray(np.array([east, north, up], dtype=np.float32).transpose(2, 0, 1))


@inlined
def axes_parts(axes: Series) -> tuple[float, ...]:
    """Of one site's `local_axes`: x and y of east, which has no z, then x, y and z of north and of up."""
    return axes[0, 0], axes[0, 1], axes[1, 0], axes[1, 1], axes[1, 2], axes[2, 0], axes[2, 1], axes[2, 2]
