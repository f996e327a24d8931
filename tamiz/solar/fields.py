"""Light on trackers with a tilted axis or two axes, and on the rear of any mounting.

Trackers on a tilted axis stand side by side in lines, which shade each other as fixed rows would. Those on two
axes are squares on a square grid, shaded by their eight neighbours. Both see sky and ground as long rows of the
same tilt and ground cover do. `tamiz.solar.reference.plane_light` is the readable form of these kernels.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Mask, Series
from tamiz.core.kernels import CHUNK, ONE, ZERO, f32, inlined, kernel
from tamiz.solar.plane import (
    Mounting,
    PlaneLight,
    front_light,
    ground_light,
    plane_light,
    rotation,
    row_view,
    through_glass,
)
from tamiz.solar.sky import LOWEST_SUN, Sky

REAR_KEPT = 0.95  # assumed, for the structure's shade and uneven light


class Axes(NamedTuple):
    """What a tracker of a `Mounting` has beyond one horizontal axis. Each is (site,)."""

    two: Mask
    tilt_deg: Floats  # of a single axis, falling towards its azimuth
    line_cover: Floats  # length of a tilted axis over the pitch of the lines

    @classmethod
    def level(cls, sites: int) -> "Axes":
        return cls(np.zeros(sites, bool), np.zeros(sites), np.ones(sites))


def field_light(sky: Sky, mounting: Mounting, axes: Axes, weight_h: Series) -> PlaneLight:
    """As `plane_light`, for any mounting. Valid for axes tilted up to 45°, and on two axes a ground cover up to 0.5."""
    light = plane_light(sky, mounting, weight_h)
    if (axes.two | (axes.tilt_deg > 0)).any():
        _refill_front(sky, mounting, axes, np.atleast_2d(weight_h), light)
    return light


def rear_light(sky: Sky, mounting: Mounting, axes: Axes) -> Series:
    """W/m² that pass the rear glass, by (site, time), from ground of even brightness (Mikofski et al. 2019).

    Even brightness makes the result independent of the rows' height, and holds where they stand a metre or more up.
    """
    rear = np.empty_like(sky.up)
    _fill_rear(sky, mounting, axes, rear)
    return rear


class Field(NamedTuple):
    tracks: bool
    two_axes: bool
    sin_azimuth: float
    cos_azimuth: float
    sin_tilt: float  # of a fixed row; a tracker's greatest rotation
    cos_tilt: float
    sin_axis: float
    cos_axis: float
    row_cover: float
    tracked_cover: float
    line_cover: float


@inlined
def field_at(mounting: Mounting, axes: Axes, site: int) -> Field:
    """One site's geometry, with its angles as sines and cosines."""
    azimuth, tilt = np.radians(mounting.azimuth_deg[site]), np.radians(mounting.tilt_deg[site])
    axis, cover = np.radians(axes.tilt_deg[site]), f32(mounting.ground_cover_ratio[site])
    return Field(
        mounting.tracks[site],
        axes.two[site],
        f32(np.sin(azimuth)),
        f32(np.cos(azimuth)),
        f32(np.sin(tilt)),
        f32(np.cos(tilt)),
        f32(np.sin(axis)),
        f32(np.cos(axis)),
        cover,
        cover if mounting.backtracks[site] else f32(1e-6),
        f32(axes.line_cover[site]),
    )


@inlined
def _overlap(aside: float, ahead: float, up: float) -> float:
    """The share of a unit square, facing the sun, that one so placed shades."""
    return max(ONE - abs(aside), ZERO) * max(ONE - abs(ahead) * up, ZERO)


@inlined
def pose(field: Field, east: float, north: float, up: float) -> tuple[float, float, float, float]:
    """`facing` and `caught` as for `front_light`, and the sine and cosine of the modules' tilt."""
    ahead = east * field.sin_azimuth + north * field.cos_azimuth
    most = up / field.row_cover
    if field.two_axes:
        level = np.sqrt(east * east + north * north) + f32(1e-9)
        scale = ONE / (level * np.sqrt(field.row_cover))
        x, y = east * scale, north * scale
        by_sides = _overlap(x, y, up) + _overlap(y, x, up)
        shaded = by_sides + _overlap(x - y, x + y, up) + _overlap(x + y, x - y, up)
        caught = min(max(ONE - shaded, ZERO), most)
        return ONE, caught, np.sqrt(max(ONE - up * up, ZERO)), up
    if field.tracks:
        across = abs(east * field.cos_azimuth - north * field.sin_azimuth)
        above = ahead * field.sin_axis + up * field.cos_axis
        lit = max(above, f32(LOWEST_SUN))
        sine, cosine = rotation(across, lit, field.tracked_cover, field.sin_tilt, field.cos_tilt)
        facing, cos_tilt = across * sine + above * cosine, cosine * field.cos_axis
        left_by_neighbours = min(max(facing, ZERO), lit / field.row_cover)
        share_left_by_line_ahead = min(up / (lit * field.line_cover), ONE)
        caught = left_by_neighbours * share_left_by_line_ahead
        return facing, caught, np.sqrt(max(ONE - cos_tilt * cos_tilt, ZERO)), cos_tilt
    return ahead * field.sin_tilt + up * field.cos_tilt, most, field.sin_tilt, field.cos_tilt


@kernel
def _refill_front(sky: Sky, mounting: Mounting, axes: Axes, weight_h: Series, out: PlaneLight) -> None:
    for site in range(len(sky.up)):
        if not (axes.two[site] or axes.tilt_deg[site] > 0):
            continue
        field, albedo = field_at(mounting, axes, site), f32(mounting.albedo[site])
        cover = field.row_cover * field.line_cover
        out.unshaded_kwh_m2[site] = 0
        for first in range(0, weight_h.shape[1], CHUNK):
            span = slice(first, first + CHUNK)
            east, north, up = sky.east[site, span], sky.north[site, span], sky.up[site, span]
            dni, circumsolar = sky.dni[site, span], sky.circumsolar[site, span]
            isotropic, horizon = sky.isotropic[site, span], sky.horizon[site, span]
            incident, absorbed = out.incident_w_m2[site, span], out.absorbed_w_m2[site, span]
            weight, total = weight_h[site % len(weight_h), span], ZERO
            for step in range(len(up)):
                facing, caught, sine, cosine = pose(field, east[step], north[step], up[step])
                beam = dni[step] + circumsolar[step]
                alone, incident[step], absorbed[step] = front_light(
                    facing, caught, up[step], beam, isotropic[step], horizon[step], sine, cosine, cover, albedo
                )
                total += alone * weight[step]
            out.unshaded_kwh_m2[site] += total / 1000


@kernel
def _fill_rear(sky: Sky, mounting: Mounting, axes: Axes, out: Series) -> None:
    for site in range(len(sky.up)):
        field, albedo = field_at(mounting, axes, site), f32(mounting.albedo[site])
        cover = field.row_cover * field.line_cover
        east, north, up, rear = sky.east[site], sky.north[site], sky.up[site], out[site]
        dni, circumsolar, isotropic = sky.dni[site], sky.circumsolar[site], sky.isotropic[site]
        for step in range(len(up)):
            facing, _, sine, cosine = pose(field, east[step], north[step], up[step])
            # The rear sees the ground as the front sees the sky, and the sky as the front sees the ground.
            ground_view, sky_view, _, through_ground, through_sky = row_view(sine, cosine, cover)
            beam, behind = dni[step] + circumsolar[step], max(-facing, ZERO)
            on_ground = ground_light(facing, up[step], beam, isotropic[step], cover, sky_view + ground_view)
            direct = beam * min(behind, up[step] / cover) * through_glass(behind)
            diffuse = isotropic[step] * sky_view * through_sky + albedo * on_ground * ground_view * through_ground
            rear[step] = max(direct + diffuse, ZERO) * f32(REAR_KEPT)
