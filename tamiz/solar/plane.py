"""The light that reaches the cells of an inner row in a field of long rows on level ground.

`tamiz.solar.slope` carries it to sloping ground.

Rows shade the beam and the circumsolar light in proportion to the shaded area, and hide part of the sky
and the ground (Mikofski et al. 2019, with Hottel's crossed strings). Reflection follows Martin and Ruiz
(2001). `tamiz.solar.reference.plane_light` is the readable form of this kernel.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Mask, Series
from tamiz.core.kernels import CHUNK, HALF, ONE, TWO, ZERO, exp, f32, inlined, kernel
from tamiz.solar.sky import Sky

ANGULAR_LOSS = 0.16  # Martin and Ruiz's a_r for clean glass


class Mounting(NamedTuple):
    """Each is (site,)."""

    tracks: Mask  # on a horizontal axis
    tilt_deg: Floats  # of a fixed row; a tracker's greatest rotation
    azimuth_deg: Floats  # that a fixed row faces; that a tracker's axis points to
    backtracks: Mask
    ground_cover_ratio: Floats
    albedo: Floats


class PlaneLight(NamedTuple):
    incident_w_m2: Series  # (site, time): after shading; it heats the cells
    absorbed_w_m2: Series  # (site, time): after reflection too
    unshaded_kwh_m2: Floats  # (site,): in a mean year, on a row that stood alone


def plane_light(sky: Sky, mounting: Mounting, weight_h: Series) -> PlaneLight:
    """Irradiance in W/m² on the front of fixed rows, or of trackers on a horizontal axis.

    `weight_h` is (time,), or packed like the sky: the hours of a mean year that each step stands for. Valid for tilts
    from 0 to 90° and ground cover up to 1, in a field so large that its edge rows do not count. Light is the mean over
    the row's slant height.
    """
    light = PlaneLight(np.empty_like(sky.up), np.empty_like(sky.up), np.zeros(len(sky.up)))
    _fill_light(sky, mounting, np.atleast_2d(weight_h), light)
    return light


def _fit_diffuse_exponents() -> Series:
    """Martin and Ruiz's exponents for sky and ground light, as polynomials in tan(tilt / 2)."""
    tilt = np.radians(np.linspace(0.1, 90, 200))
    sky = np.sin(tilt) + (np.pi - tilt - np.sin(tilt)) / (1 + np.cos(tilt))
    ground = np.sin(tilt) + (tilt - np.sin(tilt)) / (1 - np.cos(tilt))
    angles = np.stack([sky, ground], axis=1)
    exponents = -(0.4244 + (ANGULAR_LOSS / 2 - 0.154) * angles) * angles / ANGULAR_LOSS
    return np.ascontiguousarray(np.polyfit(np.tan(tilt / 2), exponents, 4).T, dtype=np.float32)


_DIFFUSE = _fit_diffuse_exponents()
_BEAM_SCALE = 1 / (1 - np.exp(-1 / ANGULAR_LOSS))


@inlined
def row_view(sin_tilt: float, cos_tilt: float, cover: float) -> tuple[float, float, float, float, float]:
    """A row's view factors to sky and ground, the first over a lone row's, and the glass's transmittance for each.

    The view factors are Hottel's crossed strings between two long rows, in units of the slant height. The
    transmittances are Martin and Ruiz's for a lone row.
    """
    pitch = ONE / cover
    sky = HALF * (ONE + pitch - np.sqrt(max(ONE + pitch * (pitch - TWO * cos_tilt), ZERO)))
    ground = HALF * (ONE + pitch - np.sqrt(ONE + pitch * (pitch + TWO * cos_tilt)))
    inverse = ONE / (ONE + cos_tilt)  # Times the sine, it is tan(tilt / 2).
    sky_exponent = ground_exponent = ZERO
    for power in range(5):
        sky_exponent = sky_exponent * sin_tilt * inverse + _DIFFUSE[0, power]
        ground_exponent = ground_exponent * sin_tilt * inverse + _DIFFUSE[1, power]
    over_lone_row = TWO * sky * inverse
    return sky, ground, over_lone_row, ONE - exp(sky_exponent), ONE - exp(ground_exponent)


@inlined
def ground_light(facing: float, up: float, beam: float, isotropic: float, cover: float, views: float) -> float:
    """Mean irradiance of the ground in W/m²: the beam between the rows' shadows, and the sky that rows leave open.

    `views` is the sum of a row's view factors to sky and ground.
    """
    between_shadows = max(up - cover * abs(facing), ZERO)
    open_sky = ONE - cover * views
    return beam * between_shadows + isotropic * open_sky


@inlined
def through_glass(facing: float) -> float:
    """Transmittance at this cosine of incidence, over that at normal incidence (Martin and Ruiz 2001)."""
    return (ONE - exp(facing * f32(-1 / ANGULAR_LOSS))) * f32(_BEAM_SCALE)


@inlined
def front_light(
    facing: float,
    caught: float,
    up: float,
    beam: float,
    isotropic: float,
    horizon: float,
    sin_tilt: float,
    cos_tilt: float,
    cover: float,
    albedo: float,
) -> tuple[float, float, float]:
    """Unshaded, incident and absorbed irradiance. `facing` is the cosine of the angle of incidence.

    `caught` is the most of it that neighbours leave.
    """
    sky_view, ground_view, open_share, through_sky, through_ground = row_view(sin_tilt, cos_tilt, cover)
    front = max(facing, ZERO)
    lone_sky = max(HALF * (ONE + cos_tilt) * isotropic + sin_tilt * horizon, -beam * front)
    lone_ground = HALF * (ONE - cos_tilt) * albedo * (beam * up + isotropic)
    direct = beam * min(front, caught)
    on_ground = ground_light(facing, up, beam, isotropic, cover, sky_view + ground_view)
    from_sky = lone_sky * open_share
    from_ground = albedo * on_ground * ground_view

    unshaded = beam * front + lone_sky + lone_ground
    incident = max(direct + from_sky + from_ground, ZERO)
    absorbed = max(direct * through_glass(front) + from_sky * through_sky + from_ground * through_ground, ZERO)
    return unshaded, incident, absorbed


@inlined
def rotation(across: float, up: float, cover: float, sin_most: float, cos_most: float) -> tuple[float, float]:
    """Sine and cosine of a tracker's turn towards the sun (Anderson and Mikofski 2020).

    `across` and `up` are the sun's parts in the plane normal to the axis. The tracker turns back from the sun until its
    shadow just clears the next row; a `cover` near zero turns that off. The greatest rotation limits the rest.
    """
    inverse = ONE / np.sqrt(across * across + up * up)
    sin_sun, cos_sun = across * inverse, up * inverse
    cos_back = min(cos_sun / cover, ONE)
    sin_back = np.sqrt(ONE - cos_back * cos_back)
    sine = sin_sun * cos_back - cos_sun * sin_back
    cosine = cos_sun * cos_back + sin_sun * sin_back
    return min(sine, sin_most), max(cosine, cos_most)


@kernel
def _fill_light(sky: Sky, mounting: Mounting, weight_h: Series, out: PlaneLight) -> None:
    for site in range(len(sky.up)):
        tilt, azimuth = np.radians(mounting.tilt_deg[site]), np.radians(mounting.azimuth_deg[site])
        sin_tilt, cos_tilt = f32(np.sin(tilt)), f32(np.cos(tilt))
        sin_azimuth, cos_azimuth = f32(np.sin(azimuth)), f32(np.cos(azimuth))
        cover, albedo = f32(mounting.ground_cover_ratio[site]), f32(mounting.albedo[site])
        # Rows cannot catch more of the beam than falls on the ground that they stand on.
        pitch = ONE / cover
        tracked_cover = cover if mounting.backtracks[site] else f32(1e-6)
        for first in range(0, weight_h.shape[1], CHUNK):
            span = slice(first, first + CHUNK)
            east, north, up = sky.east[site, span], sky.north[site, span], sky.up[site, span]
            dni, circumsolar = sky.dni[site, span], sky.circumsolar[site, span]
            isotropic, horizon = sky.isotropic[site, span], sky.horizon[site, span]
            incident, absorbed = out.incident_w_m2[site, span], out.absorbed_w_m2[site, span]
            weight, total = weight_h[site % len(weight_h), span], ZERO
            if mounting.tracks[site]:
                # One loop would wait on its long chain of roots. The outputs hold the rotation meanwhile.
                for step in range(len(up)):
                    across = abs(east[step] * cos_azimuth - north[step] * sin_azimuth)
                    incident[step], absorbed[step] = rotation(across, up[step], tracked_cover, sin_tilt, cos_tilt)
                for step in range(len(up)):
                    across = abs(east[step] * cos_azimuth - north[step] * sin_azimuth)
                    sine, cosine = incident[step], absorbed[step]
                    facing, beam = across * sine + up[step] * cosine, dni[step] + circumsolar[step]
                    alone, incident[step], absorbed[step] = front_light(
                        facing,
                        up[step] * pitch,
                        up[step],
                        beam,
                        isotropic[step],
                        horizon[step],
                        sine,
                        cosine,
                        cover,
                        albedo,
                    )
                    total += alone * weight[step]
            else:
                for step in range(len(up)):
                    ahead = east[step] * sin_azimuth + north[step] * cos_azimuth
                    facing, beam = ahead * sin_tilt + up[step] * cos_tilt, dni[step] + circumsolar[step]
                    alone, incident[step], absorbed[step] = front_light(
                        facing,
                        up[step] * pitch,
                        up[step],
                        beam,
                        isotropic[step],
                        horizon[step],
                        sin_tilt,
                        cos_tilt,
                        cover,
                        albedo,
                    )
                    total += alone * weight[step]
            out.unshaded_kwh_m2[site] += total / 1000
