"""The sun and the sky that hills hide from a field.

A horizon is (site, azimuth): its elevation in degrees at equal steps clockwise from north, and linear between them.
It is taken to be far, so that the whole field sees the same one. Light that the hills reflect is left out.
"""

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.core.kernels import HALF, ONE, ZERO, arccos, clip, f32, inlined, kernel
from tamiz.core.timeline import Timeline
from tamiz.solar.daylight import Daylight, pack_row
from tamiz.solar.plane import Mounting
from tamiz.solar.sky import Sky
from tamiz.solar.slope import direction
from tamiz.solar.sun import axes_parts, ephemeris, local_axes

LONGEST_STRAIGHT_S = 1200  # The sun's path is taken as straight for so long.
TYPICAL_ROTATION_DEG = 30.0  # assumed, of a tracker either way
BRIGHT_BAND_DEG = 6.5  # assumed, for the band along the horizon in Perez's sky
ROW_HEIGHTS = (1 / 6, 1 / 2, 5 / 6)  # shares of the slant height from which a row's view is taken


def behind_horizon(
    sky: Sky,
    timeline: Timeline,
    latitude_deg: Floats,
    longitude_deg: Floats,
    horizon_deg: Floats,
    normal: Floats,
    daylight: Daylight | None = None,
) -> Sky:
    """The sky without the beam and circumsolar light that the horizon blocks.

    Each step keeps the share of its sunlit time in which the sun clears the horizon, so an hour is not all or
    nothing. Time in which the sun is behind the site's own ground, whose `normal` is (site, east north up), does not
    count as sunlit. The sun is a point, and is as bright all through a step. A packed sky needs its `daylight`.
    """
    sine = np.sin(np.radians(horizon_deg))
    closed = np.concatenate([sine, sine[:, :2]], axis=1).astype(np.float32)
    shaded = sky._replace(dni=sky.dni.copy(), circumsolar=sky.circumsolar.copy())
    pieces = -(-timeline.step_s // LONGEST_STRAIGHT_S)
    axes = local_axes(latitude_deg, longitude_deg)
    sun, daylight = ephemeris(timeline), daylight or Daylight.unbroken(timeline, len(axes))
    highest, normals = closed.max(axis=1), np.ascontiguousarray(normal, np.float32)
    _block_sun(sun.middle, sun.turn, daylight, axes, closed, highest, normals, pieces, shaded.dni, shaded.circumsolar)
    return shaded


def sky_shares(horizon_deg: Floats, mounting: Mounting, ground_axes: Floats) -> tuple[Floats, Floats, Floats]:
    """Of the sky that a row would see with no end to its ground, the shares that it does see. Each is (site,).

    They are the isotropic sky's above a level horizon, which is under 1 only on a slope; the same above the real
    horizon; and the bright band's above the real horizon. `mounting` is in `ground_axes`, as `on_slope` gives both.

    The sky is integrated in closed form above the highest of the horizon, the ground, the modules' own plane and the
    next row, in the manner of Dozier and Frew (1990; unconfirmed). So what a row already hides is not lost twice. A
    tracker takes the mean of two typical rotations.
    """
    azimuth = np.linspace(0, 2 * np.pi, horizon_deg.shape[1], endpoint=False)
    compass = np.array([np.sin(azimuth), np.cos(azimuth)], np.float32)
    horizon = np.tan(np.radians(horizon_deg)).astype(np.float32)
    band_left = (1 - horizon_deg / BRIGHT_BAND_DEG).clip(0, 1)
    rotation_deg = np.minimum(mounting.tilt_deg, TYPICAL_ROTATION_DEG)
    tilt_deg = np.where(mounting.tracks, rotation_deg, mounting.tilt_deg)

    def plane(facing_deg: Floats, plane_tilt_deg: Floats) -> tuple[Series, Series]:
        """Its normal's level part towards each azimuth, and its upward part."""
        normal = np.einsum("sa,sac->sc", direction(facing_deg, plane_tilt_deg), ground_axes).astype(np.float32)
        return normal[:, :2] @ compass, normal[:, 2:].clip(1e-4)

    def edge(facing_deg: Floats, plane_tilt_deg: Floats) -> Series:
        """The tangent of the plane's elevation towards each azimuth."""
        level, upward = plane(facing_deg, plane_tilt_deg)
        return -level / upward

    seen, band = np.zeros((3, len(horizon))), np.zeros((2, len(horizon)))
    for side_deg in (-90, 90) if mounting.tracks.any() else (0,):
        facing_deg = mounting.azimuth_deg + side_deg * mounting.tracks
        level, upward = plane(facing_deg, tilt_deg)
        own = np.maximum(-level / upward, edge(facing_deg, np.zeros_like(tilt_deg)))
        for height in ROW_HEIGHTS:
            masking_deg = _masking_angle_deg(tilt_deg, mounting.ground_cover_ratio, height)
            lowest = np.maximum(own, edge(facing_deg + 180, masking_deg))
            for case, tangent in enumerate((lowest, np.maximum(lowest, 0), np.maximum(lowest, horizon))):
                seen[case] += _view_above(tangent, level, upward).sum(axis=1, dtype=np.float64)
        in_front = level.clip(0) + 1e-9
        band += (in_front * band_left).sum(axis=1), in_front.sum(axis=1)
    return seen[1] / seen[0], seen[2] / seen[0], band[0] / band[1]


def _masking_angle_deg(tilt_deg: Floats, cover: Floats, height: float) -> Floats:
    """The elevation of the next row's top edge, from a share of the way up a row."""
    above, tilt = cover * (1 - height), np.radians(tilt_deg)
    return np.degrees(np.arctan2(above * np.sin(tilt), 1 - above * np.cos(tilt)))


def _view_above(tangent: Series, level: Series, upward: Series) -> Series:
    """Twice the integral of cos(incidence) × cos(elevation), from the elevation of this tangent to the zenith."""
    cos_squared = 1 / (1 + tangent * tangent)
    from_zenith = np.float32(np.pi / 2) - np.arctan(tangent)
    return np.asarray(upward * cos_squared + level * (from_zenith - tangent * cos_squared), np.float32)


@inlined
def _clearances(
    path: Series, count: int, turned: float, axes: Series, sine: Series, normal: Series, out: Series
) -> None:
    """Fills two rows of `out` with the sun's height over the site's own ground and over all terrain, as sines.

    `path` has the sun's x, y and z in the middle of `count` steps. The sun has `turned` so far since then.
    """
    over_ground, over_hills, places = out[0], out[1], out[2]
    xs, ys, zs = path[0], path[1], path[2]
    ex, ey, nx, ny, nz, ux, uy, uz = axes_parts(axes)
    (to_east, to_north, to_up), places_per_radian = normal, f32((len(sine) - 2) / (2 * np.pi))
    for step in range(count):
        x, y, z = xs[step] + turned * ys[step], ys[step] - turned * xs[step], zs[step]
        scale = ONE / np.sqrt(x * x + y * y + z * z)
        east = scale * (ex * x + ey * y)
        north = scale * (nx * x + ny * y + nz * z)
        up = scale * (ux * x + uy * y + uz * z)
        from_meridian = arccos(min(abs(north) / np.sqrt(east * east + north * north + f32(1e-12)), ONE))
        from_north = from_meridian if north >= ZERO else f32(np.pi) - from_meridian
        azimuth = from_north if east >= ZERO else f32(2 * np.pi) - from_north
        places[step] = azimuth * places_per_radian
        over_ground[step] = min(up, to_east * east + to_north * north + to_up * up)
        over_hills[step] = up
    for step in range(count):  # Apart, since a look-up would keep the loop above from using SIMD.
        below = np.uint32(places[step])
        hills = sine[below] + (places[step] - np.floor(places[step])) * (sine[below + 1] - sine[below])
        over_hills[step] = min(over_hills[step] - hills, over_ground[step])


@inlined
def _share_above_zero(first: float, last: float) -> float:
    """Of a straight line between two values."""
    return clip(max(first, last) / max(abs(last - first), f32(1e-9)), ZERO, ONE)


@kernel
def _block_sun(
    sun: Series,
    turn: float,
    daylight: Daylight,
    axes: Series,
    sines: Series,
    highest: Series,
    normals: Series,
    pieces: int,
    dni: Series,
    circumsolar: Series,
) -> None:
    steps = dni.shape[1]
    low_steps, path = np.empty(steps, np.uint32), np.empty((3, steps), np.float32)
    before, after = np.empty((3, steps), np.float32), np.empty((3, steps), np.float32)
    sunlit, clear = np.empty(steps, np.float32), np.empty(steps, np.float32)
    xs, ys, zs = path[0], path[1], path[2]
    for site in range(len(dni)):
        top, beam, aureole = highest[site], dni[site], circumsolar[site]
        if top <= ZERO:
            continue
        for row in range(len(path)):
            pack_row(sun[row], daylight.turns[site], daylight.days[site], path[row])
        up_x, up_y, up_z = axes[site, 2, 0], axes[site, 2, 1], axes[site, 2, 2]
        for step in range(steps):  # Marks those in which a shining sun may be behind a hill.
            up = up_x * xs[step] + up_y * ys[step] + up_z * zs[step]
            rise = turn * (up_x * ys[step] - up_y * xs[step])
            low_steps[step] = (up - HALF * abs(rise) <= top) & (beam[step] + aureole[step] > ZERO)
        count = 0
        for step in range(steps):  # The marks become a list.
            is_low, low_steps[np.uint64(count)] = low_steps[step], step
            count += is_low
        for low in range(count):
            at = low_steps[low]
            xs[low], ys[low], zs[low] = xs[at], ys[at], zs[at]
            sunlit[low] = clear[low] = f32(1e-6)

        for edge in range(pieces + 1):
            turned = turn * (f32(edge / pieces) - HALF)
            _clearances(path, count, turned, axes[site], sines[site], normals[site], after)
            for low in range(count if edge else 0):
                sunlit[low] += _share_above_zero(before[0, low], after[0, low])
                clear[low] += _share_above_zero(before[1, low], after[1, low])
            before, after = after, before
        for low in range(count):
            share = clear[low] / sunlit[low]
            beam[low_steps[low]] *= share
            aureole[low_steps[low]] *= share
