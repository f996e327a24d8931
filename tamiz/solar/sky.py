"""The sky over each site, hour by hour: all that does not depend on a design.

`tamiz.solar.reference.sky` is the readable form of this kernel.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Mask, Series
from tamiz.core.kernels import CHUNK, HALF, ONE, ZERO, arccos, clip, f32, inlined, kernel
from tamiz.core.timeline import Timeline
from tamiz.solar.daylight import Daylight, pack_row
from tamiz.solar.sun import axes_parts, ephemeris, local_axes

# The beam is held under E0 / (1 + k × air mass), an envelope above the clearest high-desert skies.
CLEAREST_EXTINCTION = 0.11
LOWEST_SUN = 1e-3  # cosine of the zenith angle
COS_85 = 0.08715574
# The kernel's scratch rows. Its inputs come first, after the sun's x, y and z.
SCRATCH_ROWS = 9
MOST, GHI, DNI, DHI, SUNLIT, DIFFUSE = range(3, SCRATCH_ROWS)

# Perez et al. (1990), tables 1 and 6: the least clearness of each class, then F11 F12 F13 F21 F22 F23.
PEREZ = (
    (0.000, -0.008, 0.588, -0.062, -0.060, 0.072, -0.022),
    (1.065, 0.130, 0.683, -0.151, -0.019, 0.066, -0.029),
    (1.230, 0.330, 0.487, -0.221, 0.055, -0.064, -0.026),
    (1.500, 0.568, 0.187, -0.295, 0.109, -0.152, -0.014),
    (1.950, 0.873, -0.392, -0.362, 0.226, -0.462, 0.001),
    (2.800, 1.132, -1.237, -0.412, 0.288, -0.823, 0.056),
    (4.500, 1.060, -1.600, -0.359, 0.264, -1.127, 0.131),
    (6.200, 0.678, -0.327, -0.250, 0.156, -1.377, 0.251),
)
_PEREZ = np.array(PEREZ, dtype=np.float32)


class Sky(NamedTuple):
    """Each is (site, time), or packed. The sun's unit vector is that of the middle of the interval's sunlit part."""

    east: Series
    north: Series
    up: Series
    dni: Series  # W/m², as are the rest
    circumsolar: Series  # normal to the beam
    isotropic: Series  # on the horizontal
    horizon: Series  # on the vertical


def sky(
    timeline: Timeline,
    latitude_deg: Floats,
    longitude_deg: Floats,
    ghi: Series,
    dni: Series | None = None,
    dhi: Series | None = None,
    daylight: Daylight | None = None,
) -> Sky:
    """Complete the irradiance components, and split the diffuse light by Perez et al. (1990).

    Each component is a (site, time) mean in W/m². A missing one follows from the other two; GHI alone is split by Erbs
    et al. (1982). Beam that no sky could pass becomes diffuse light, so the horizontal total stays. Both models were
    fitted to hourly means at middle latitudes. Steps may be up to an hour long. Given `daylight`, the sky is packed.
    """
    daylight = daylight or Daylight.unbroken(timeline, len(ghi))
    result = Sky._make(np.empty((len(ghi), daylight.width), np.float32) for _ in Sky._fields)
    sun, axes = ephemeris(timeline), local_axes(latitude_deg, longitude_deg)
    shared = [each[None] for each in (*sun.middle, sun.extraterrestrial_w_m2)]
    own = [ghi if each is None else each for each in (ghi, dni, dhi)]
    inputs = tuple(np.require(each, np.float32, ["C", "W"]) for each in (*shared, *own))
    is_used = np.array([True] * len(shared) + [dni is None or dhi is None, dni is not None, dhi is not None])
    _fill_sky(inputs, is_used, sun.turn, axes, daylight, np.zeros((SCRATCH_ROWS, daylight.width), np.float32), result)
    return result


@inlined
def _air_mass(up: float) -> float:
    """Relative air mass, from the cosine of the true zenith angle (Young 1994). It holds down to the horizon."""
    above = f32(0.0096467) + up * (f32(0.148386) + up * f32(1.002432))
    return above / (f32(0.000303978) + up * (f32(0.0102963) + up * (f32(0.149864) + up)))


@inlined
def _erbs_diffuse_share(clearness: float) -> float:
    """DHI over GHI, from GHI over the extraterrestrial irradiance on the horizontal (Erbs et al. 1982)."""
    k = clearness
    middling = f32(0.9511) + k * (f32(-0.1604) + k * (f32(4.388) + k * (f32(-16.638) + k * f32(12.336))))
    share = ONE - f32(0.09) * k if k <= f32(0.22) else middling
    return f32(0.165) if k > f32(0.8) else share


@inlined
def _perez(zenith: float, brightness: float, clearness: float) -> tuple[float, float]:
    """Perez's F1 and F2: the brightening round the sun, and along the horizon. `zenith` is in radians."""
    circumsolar = horizon = ZERO
    for index in range(8):
        reached = clearness >= _PEREZ[index, 0]
        first = _PEREZ[index, 1] + _PEREZ[index, 2] * brightness + _PEREZ[index, 3] * zenith
        second = _PEREZ[index, 4] + _PEREZ[index, 5] * brightness + _PEREZ[index, 6] * zenith
        circumsolar = first if reached else circumsolar
        horizon = second if reached else horizon
    return max(circumsolar, ZERO), horizon


@inlined
def _sun_at_site(
    sun: tuple[Series, ...], turn: float, axes: Series, east: Series, north: Series, up: Series, sunlit: Series
) -> None:
    """Fills in the sun's direction in the middle of each step's sunlit part, and that part's share of the step."""
    ex, ey, nx, ny, nz, ux, uy, uz = axes_parts(axes)
    xs, ys, zs = sun
    for step in range(len(up)):
        x, y, z = xs[step], ys[step], zs[step]
        dx, dy = turn * y, -turn * x
        rise = ux * dx + uy * dy
        share = clip(HALF + (ux * x + uy * y + uz * z) / max(abs(rise), f32(1e-6)), ZERO, ONE)
        shift = HALF * (ONE - share) if rise > ZERO else HALF * (share - ONE)
        x += shift * dx
        y += shift * dy
        # One Newton step restores the unit length, which the shift changed by under 1 %.
        scale = f32(1.5) - HALF * (x * x + y * y + z * z)
        east[step] = scale * (ex * x + ey * y)
        north[step] = scale * (nx * x + ny * y + nz * z)
        up[step] = max(scale * (ux * x + uy * y + uz * z), f32(LOWEST_SUN))
        sunlit[step] = share


@inlined
def _close_components(
    most_w_m2: Series,
    up: Series,
    sunlit: Series,
    ghi: Series,
    given_dni: Series,
    given_dhi: Series,
    has_dni: bool,
    has_dhi: bool,
    dni: Series,
    dhi: Series,
) -> None:
    """Fills in `dni` and `dhi`, so that they add up to the horizontal total and no beam passes the clearest sky's."""
    for step in range(len(up)):
        cosine, total, top = up[step], ghi[step], most_w_m2[step] * sunlit[step]
        if has_dni:
            beam = given_dni[step] * cosine
            diffuse = given_dhi[step] if has_dhi else max(total - beam, ZERO)
            beam = beam if has_dhi else total - diffuse
        else:
            if has_dhi:
                diffuse = min(given_dhi[step], total)
            else:
                diffuse = total * _erbs_diffuse_share(total / max(top * max(cosine, f32(0.065)), ONE))
            beam = total - diffuse
        passed = min(beam / cosine, top / (ONE + f32(CLEAREST_EXTINCTION) * _air_mass(cosine)))
        dni[step] = passed
        dhi[step] = max(diffuse + beam - passed * cosine, ZERO)


@inlined
def _split_diffuse(
    most_w_m2: Series,
    up: Series,
    sunlit: Series,
    dni: Series,
    dhi: Series,
    circumsolar: Series,
    isotropic: Series,
    horizon: Series,
) -> None:
    """Fills in Perez's three parts of `dhi`. With the sun down, all of it is isotropic."""
    # One loop would wait on its long chain of roots and quotients. The outputs hold Perez's inputs meanwhile.
    zenith, brightness, clearness = circumsolar, isotropic, horizon
    for step in range(len(up)):
        angle = zenith[step] = arccos(up[step])
        clearness[step] = ONE + dni[step] / (max(dhi[step], f32(1e-3)) * (ONE + f32(1.041) * angle * angle * angle))
    for step in range(len(up)):
        # Real skies stay under a brightness of 0.8; more means stray light at dusk, and would run away.
        brightness[step] = min(dhi[step] * _air_mass(up[step]) / max(most_w_m2[step], ONE), ONE)
    for step in range(len(up)):
        circumsolar[step], horizon[step] = _perez(zenith[step], brightness[step], clearness[step])
    for step in range(len(up)):
        cosine, diffuse, near_sun, near_horizon = up[step], dhi[step], circumsolar[step], horizon[step]
        directional = diffuse if sunlit[step] > ZERO else ZERO
        circumsolar[step] = directional * near_sun / max(cosine, f32(COS_85))
        isotropic[step] = diffuse - directional * near_sun
        horizon[step] = directional * near_horizon


@kernel
def _fill_sky(
    inputs: tuple[Series, ...], is_used: Mask, turn: float, axes: Series, daylight: Daylight, scratch: Series, out: Sky
) -> None:
    """Each of `inputs` is (site, time), or (1, time) if all sites share it."""
    for site in range(len(axes)):
        for row in range(len(inputs)):
            if is_used[row]:
                series = inputs[row]
                pack_row(series[site % len(series)], daylight.turns[site], daylight.days[site], scratch[row])
        sunlit, diffuse = scratch[SUNLIT], scratch[DIFFUSE]
        for first in range(0, daylight.width, CHUNK):
            span = slice(first, first + CHUNK)
            most, ghi, dni, dhi = scratch[MOST, span], scratch[GHI, span], scratch[DNI, span], scratch[DHI, span]
            sun = scratch[0, span], scratch[1, span], scratch[2, span]
            up, beam = out.up[site, span], out.dni[site, span]
            _sun_at_site(sun, turn, axes[site], out.east[site, span], out.north[site, span], up, sunlit)
            _close_components(most, up, sunlit, ghi, dni, dhi, is_used[DNI], is_used[DHI], beam, diffuse)
            circumsolar, isotropic = out.circumsolar[site, span], out.isotropic[site, span]
            _split_diffuse(most, up, sunlit, beam, diffuse, circumsolar, isotropic, out.horizon[site, span])
