"""A turbine that stands alone: its hub's air and its power, in one pass over each site's hours.

The steps are those of `hub.density_at`, `HubClimate.of` and `power.turbine_power_kw`. Each on its own would wait on
memory, so here a chunk of hours goes through them all while it is in the processor's cache.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Array, Floats, Mask, Series
from tamiz.core.kernels import CHUNK, ZERO, f32, kernel
from tamiz.wind.hub import moved_density
from tamiz.wind.power import Curve, cube_root, curve_of, read_curve
from tamiz.wind.suitability import HubClimate, add_climate
from tamiz.wind.turbines import Turbine


class Air(NamedTuple):
    """Series are (site, time). Each rise is from the height of its series to the hub."""

    temp_c: Series
    temp_rise_m: float
    pressure_pa: Series
    pressure_rise_m: float


class FreeTurbine(NamedTuple):
    felt_ms: Series  # (site, time): the speed at which the curve is read
    power_kw: Series  # (site, time)
    yearly_kwh: Floats
    climate: HubClimate


def free_turbine(turbine: Turbine, speed_ms: Series, air: Air, is_corrected: Mask, weight_h: Series) -> FreeTurbine:
    """At a site that is not `is_corrected` the curve is read as it stands, whatever the air's density."""
    felt_ms, power_kw = np.empty_like(speed_ms), np.empty_like(speed_ms)
    yearly_kwh, climate = np.zeros(len(speed_ms)), np.zeros((len(speed_ms), 4))
    machine = f32(turbine.cut_in_ms), float(turbine.curve_density_kg_m3), turbine.regulation == "stall"
    scratch = np.empty(CHUNK, np.float32), np.empty(CHUNK, np.uint32), np.empty(CHUNK, np.uint64)
    out = felt_ms, power_kw, yearly_kwh, climate
    _fill(curve_of(turbine), machine, speed_ms, air, is_corrected, weight_h, scratch, out)
    return FreeTurbine(felt_ms, power_kw, yearly_kwh, HubClimate.from_sums(climate, weight_h))


@kernel
def _fill(
    curve: Curve,
    machine: tuple[float, float, bool],
    speed_ms: Series,
    air: Air,
    is_corrected: Mask,
    weight_h: Series,
    scratch: tuple[Series, Array, Array],
    out: tuple[Series, Series, Floats, Floats],
) -> None:
    cut_in_ms, curve_density, stalls = machine
    density, below, found = scratch
    felt_ms, power_kw, yearly_kwh, climate = out
    per_density = f32(1 / curve_density)
    for site in range(len(speed_ms)):
        scales_speed, scales_power = is_corrected[site] and not stalls, is_corrected[site] and stalls
        for first in range(0, len(weight_h), CHUNK):
            span = slice(first, first + CHUNK)
            speed, temp, pressure = speed_ms[site, span], air.temp_c[site, span], air.pressure_pa[site, span]
            felt, power, weight = felt_ms[site, span], power_kw[site, span], weight_h[span]
            for step in range(len(speed)):
                density[step] = moved_density(temp[step], air.temp_rise_m, pressure[step], air.pressure_rise_m)
            for step in range(len(speed)):
                felt[step] = speed[step] * cube_root(density[step] * per_density) if scales_speed else speed[step]
            add_climate(speed, density, weight, cut_in_ms, climate[site])
            read_curve(curve, felt, speed, below, found, power)
            for step in range(len(speed) if scales_power else 0):
                power[step] *= density[step] * per_density
            total = ZERO
            for step in range(len(speed)):
                total += power[step] * weight[step]
            yearly_kwh[site] += total
