"""Wind speed and air density at hub height. `tamiz.wind.reference` is the readable form."""

from collections.abc import Mapping

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.core.kernels import HALF, ONE, clip, exp, f32, inlined, kernel, log

DEFAULT_SHEAR = 1 / 7
# Beyond the measured levels, an hour's exponent is held to this range: light winds give wild ratios.
LEAST_SHEAR, MOST_SHEAR = -0.2, 0.6
MOST_SPEED_RATIO = 20.0
CALM_MS = 1e-3
LAPSE_K_PER_M = 0.0065
GAS_CONSTANT_J_KG_K = 287.05
GRAVITY_M_S2 = 9.80665
STANDARD_DENSITY_KG_M3 = 1.225


def levels_for(heights_m: list[float], height_m: float) -> tuple[float, float]:
    """The level nearest to a height, and the one with which it gives the shear.

    That is the level on the height's other side, or else the next nearest. With one level, both are it.
    """
    nearest, *others = sorted(heights_m, key=lambda level: abs(np.log(level / height_m)))
    beyond = [level for level in others if (level - height_m) * (nearest - height_m) < 0]
    return nearest, (beyond or others or [nearest])[0]


def speed_at(speeds_ms: Mapping[float, Series], height_m: float, shear: Floats) -> Series:
    """Speed in m/s at a height, by (site, time), from the power law: v = v₀ × (z / z₀) ^ shear.

    `speeds_ms` is by height in metres. Where a site's `shear` is NaN, each hour has its own, from two levels. The law
    describes the lowest 200 m or so over even ground, and grows doubtful beyond twice the top level.
    """
    nearest, other = levels_for(list(speeds_ms), height_m)
    if nearest == height_m:
        return speeds_ms[nearest]
    if other == nearest:
        shear = np.where(np.isnan(shear), DEFAULT_SHEAR, shear)
    between = min(nearest, other) < height_m < max(nearest, other)
    least = np.where(np.isnan(shear), -np.inf if between else LEAST_SHEAR, shear).clip(-100)
    most = np.where(np.isnan(shear), np.inf if between else MOST_SHEAR, shear).clip(None, 100)
    spacing = np.log(other / nearest) or 1.0
    return _sheared(speeds_ms[nearest], speeds_ms[other], spacing, np.log(height_m / nearest), least, most)


@kernel
def _sheared(near: Series, far: Series, log_spacing: float, log_rise: float, least: Floats, most: Floats) -> Series:
    result = np.empty_like(near)
    per_spacing, rise = f32(1 / log_spacing), f32(log_rise)
    for site in range(len(near)):
        low, high = f32(least[site]), f32(most[site])
        base, other, out = near[site], far[site], result[site]
        # One loop would wait on its long chain of roots and quotients.
        for step in range(len(out)):
            ratio = max(other[step], f32(CALM_MS)) / max(base[step], f32(CALM_MS))
            out[step] = clip(ratio, f32(1 / MOST_SPEED_RATIO), f32(MOST_SPEED_RATIO))
        for step in range(len(out)):
            out[step] = log(out[step]) * per_spacing
        for step in range(len(out)):
            out[step] = base[step] * exp(clip(out[step], low, high) * rise)
    return result


@kernel
def density_at(
    temp_c: Series, temp_height_m: float, pressure_pa: Series, pressure_height_m: float, height_m: float
) -> Series:
    """Density of dry air in kg/m³, by (site, time), with temperature and pressure each moved from its own height.

    It is the ideal gas law, with the standard atmosphere's lapse rate and hydrostatic pressure. Valid for moves of a
    few hundred metres. Humidity, which would lower it by up to 2 % in the tropics, is left out.
    """
    result = np.empty_like(temp_c)
    temp_rise_m, pressure_rise_m = height_m - temp_height_m, height_m - pressure_height_m
    for site in range(len(temp_c)):
        temp, pressure, out = temp_c[site], pressure_pa[site], result[site]
        for step in range(len(out)):
            out[step] = moved_density(temp[step], temp_rise_m, pressure[step], pressure_rise_m)
    return result


@inlined
def moved_density(temp_c: float, temp_rise_m: float, pressure_pa: float, pressure_rise_m: float) -> float:
    """One step of `density_at`."""
    rise_m, per_kelvin = f32(pressure_rise_m), ONE / (temp_c + f32(273.15 - LAPSE_K_PER_M * temp_rise_m))
    # The layer is warmer than its top; over a few hundred metres a short series is exact.
    per_layer_kelvin = per_kelvin * (ONE - f32(LAPSE_K_PER_M / 2) * rise_m * per_kelvin)
    drop = f32(GRAVITY_M_S2 / GAS_CONSTANT_J_KG_K) * rise_m * per_layer_kelvin
    kept = ONE - drop * (ONE - drop * (HALF - drop * f32(1 / 6)))
    return pressure_pa * kept * per_kelvin * f32(1 / GAS_CONSTANT_J_KG_K)
