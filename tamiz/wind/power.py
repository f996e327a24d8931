"""One turbine's power. `tamiz.wind.reference.turbine_power` is the readable form."""

import numpy as np

from tamiz.arrays import Series
from tamiz.kernels import ONE, ZERO, f32, inlined, kernel
from tamiz.wind.hub import STANDARD_DENSITY_KG_M3
from tamiz.wind.turbines import Turbine

# An even table needs no search. At this step it follows a curve's corners to 0.01 % of its energy.
TABLE_STEPS_PER_MS = 100


def turbine_power_kw(turbine: Turbine, speed_ms: Series, density_kg_m3: Series) -> Series:
    """The curve, read at the speed scaled by the cube root of density (IEC 61400-12-1).

    Cut-out is judged on the real speed, which is what the turbine's controller measures.
    """
    speeds = np.arange(int(turbine.cut_out_ms * TABLE_STEPS_PER_MS) + 3) / TABLE_STEPS_PER_MS
    table = np.interp(speeds, turbine.wind_speed_ms, turbine.power_kw).astype(np.float32)
    return _read_curve(table, turbine.wind_speed_ms[0], turbine.cut_out_ms, speed_ms, density_kg_m3)


@inlined
def _cube_root(ratio: float) -> float:
    """Within 1e-6 for 0.4 < ratio < 1.4: a parabola, then a step of Halley's method."""
    guess = f32(0.5137) + ratio * (f32(0.6485) - ratio * f32(0.1622))
    cube = guess * guess * guess
    return guess * (cube + ratio + ratio) / (cube + cube + ratio)


@kernel
def _read_curve(table: Series, first_ms: float, cut_out_ms: float, speed_ms: Series, density: Series) -> Series:
    result = np.empty_like(speed_ms)
    # A hair of slack keeps a speed that is exactly at either end on the curve, despite float32.
    first, cut_out, last = f32(first_ms - 1e-5), f32(cut_out_ms + 1e-5), f32(len(table) - 2)
    running = np.empty(speed_ms.shape[1], np.float32)
    for site in range(len(speed_ms)):
        speeds, air, out = speed_ms[site], density[site], result[site]
        # Two loops, because the look-up would keep the arithmetic from vectorising.
        for step in range(len(out)):
            felt = speeds[step] * _cube_root(air[step] * f32(1 / STANDARD_DENSITY_KG_M3))
            running[step] = ONE if (felt >= first) & (speeds[step] <= cut_out) else ZERO
            out[step] = min(felt * f32(TABLE_STEPS_PER_MS), last)
        for step in range(len(out)):
            below = np.int32(out[step])
            low, high = table[np.uint32(below)], table[np.uint32(below + 1)]
            out[step] = running[step] * (low + (out[step] - f32(int(below))) * (high - low))
    return result
