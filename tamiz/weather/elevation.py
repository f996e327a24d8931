"""Temperature and pressure move from a cell's terrain to a site's, along the standard lapse rate.

The air is taken to be dry and hydrostatic, so p₂ / p₁ = (T₂ / T₁) ^ (g / R L), as in the standard atmosphere up to
11 km. Inversions are not modelled. Series are (site, time), in °C and Pa.
"""

from functools import lru_cache

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.core.flags import Flags
from tamiz.weather.variables import SCREEN_HEIGHT_M, by_height
from tamiz.wind.hub import GAS_CONSTANT_J_KG_K, GRAVITY_M_S2, LAPSE_K_PER_M

KELVIN = 273.15
SEA_LEVEL_PA = 101_325.0
SEA_LEVEL_K = 288.15
EXPONENT = GRAVITY_M_S2 / (GAS_CONSTANT_J_KG_K * LAPSE_K_PER_M)
NOTABLE_GAP_M = 100
LARGEST_PRESSURE_ERROR_M = 400  # More than this suggests a pressure that was reduced to sea level.


def terrain_from_pressure_m(means: dict[str, Floats], cells: int) -> Floats:
    """The elevation at which a cell's mean pressure is normal: good to about 100 m. NaN without a pressure."""
    pressures, temperatures = by_height(means, "pressure"), by_height(means, "temp_air")
    if not pressures:
        return np.full(cells, np.nan)
    height_m, name = min(pressures.items())
    ratio = (means[name] / SEA_LEVEL_PA) ** (1 / EXPONENT)
    kelvin = SEA_LEVEL_K * ratio
    if temperatures:
        kelvin = means[min(temperatures.items())[1]] + KELVIN
    return kelvin / LAPSE_K_PER_M * (1 / ratio - 1) - height_m


def move_to_site(series: dict[str, Series], rise_m: Floats) -> None:
    """Change temperatures and pressures in place, for sites `rise_m` above their cells."""
    cooling_k = (LAPSE_K_PER_M * np.nan_to_num(rise_m)).astype(np.float32)[:, None]
    if not len(moved := np.flatnonzero(cooling_k)):
        return
    temperatures = list(by_height(series, "temp_air").values())
    for name in by_height(series, "pressure").values():
        kelvin = series[temperatures[-1]][moved] + np.float32(KELVIN) if temperatures else np.float32(SEA_LEVEL_K)
        series[name][moved] *= (1 - cooling_k[moved] / kelvin) ** np.float32(EXPONENT)
    for name in temperatures:
        series[name] -= cooling_k


def complete_air(series: dict[str, Series], elevation_m: Floats, latitude: Floats, longitude: Floats) -> Flags:
    """Give wind sites the temperature and pressure that their weather lacks, from the standard atmosphere."""
    lacks_temperature, lacks_pressure = not by_height(series, "temp_air"), not by_height(series, "pressure")
    if not (lacks_temperature or lacks_pressure):
        return {}
    unknown, elevation_m = np.isnan(elevation_m), elevation_m.copy()
    elevation_m[unknown] = [_world_map_m(*place) for place in zip(latitude[unknown], longitude[unknown], strict=True)]
    kelvin = (SEA_LEVEL_K - LAPSE_K_PER_M * elevation_m)[:, None]
    ones = np.ones_like(next(iter(series.values())))
    if lacks_temperature:
        series["temp_air"] = ones * (kelvin - KELVIN - LAPSE_K_PER_M * SCREEN_HEIGHT_M).astype(np.float32)
    if lacks_pressure:
        series["pressure"] = ones * (SEA_LEVEL_PA * (kelvin / SEA_LEVEL_K) ** EXPONENT).astype(np.float32)
    return {
        "temperature_from_elevation": lacks_temperature,
        "pressure_from_elevation": lacks_pressure,
        "elevation_from_world_map": unknown,
    }


@lru_cache(maxsize=4096)
def _world_map_m(latitude: float, longitude: float) -> float:
    from pvlib.location import lookup_altitude

    return lookup_altitude(latitude, longitude)
