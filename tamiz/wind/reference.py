"""The wind kernels in readable form, in float64. Tests hold the kernels to these functions."""

from collections.abc import Mapping

import numpy as np

from tamiz.arrays import Floats
from tamiz.wind import hub
from tamiz.wind.turbines import Turbine


def speed_at(speeds_ms: Mapping[float, Floats], height_m: float) -> Floats:
    nearest, other = hub.levels_for(list(speeds_ms), height_m)
    if nearest == other:
        return speeds_ms[nearest] * (height_m / nearest) ** hub.DEFAULT_SHEAR
    ratio = np.maximum(speeds_ms[other], hub.CALM_MS) / np.maximum(speeds_ms[nearest], hub.CALM_MS)
    shear = np.log(np.clip(ratio, 1 / hub.MOST_SPEED_RATIO, hub.MOST_SPEED_RATIO)) / np.log(other / nearest)
    if not min(nearest, other) < height_m < max(nearest, other):
        shear = np.clip(shear, hub.LEAST_SHEAR, hub.MOST_SHEAR)
    return speeds_ms[nearest] * (height_m / nearest) ** shear


def density_at(
    temp_c: Floats, temp_height_m: float, pressure_pa: Floats, pressure_height_m: float, height_m: float
) -> Floats:
    def kelvin_at(level_m: float) -> Floats:
        return temp_c + 273.15 - hub.LAPSE_K_PER_M * (level_m - temp_height_m)

    exponent = hub.GRAVITY_M_S2 / (hub.GAS_CONSTANT_J_KG_K * hub.LAPSE_K_PER_M)
    pressure = pressure_pa * (kelvin_at(height_m) / kelvin_at(pressure_height_m)) ** exponent
    return pressure / (hub.GAS_CONSTANT_J_KG_K * kelvin_at(height_m))


def turbine_power_kw(turbine: Turbine, speed_ms: Floats, density_kg_m3: Floats) -> Floats:
    felt_ms = speed_ms * np.cbrt(density_kg_m3 / hub.STANDARD_DENSITY_KG_M3)
    power = np.interp(felt_ms, turbine.wind_speed_ms, turbine.power_kw, left=0)
    return np.where(speed_ms > turbine.cut_out_ms, 0, power)
