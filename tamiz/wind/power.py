"""One turbine's power. `tamiz.wind.reference.turbine_power_kw` is the readable form."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Array, Series
from tamiz.core.kernels import CHUNK, ONE, f32, inlined, kernel
from tamiz.wind.turbines import Turbine

# An even table needs no search. At this step it follows a curve's corners to 0.01 % of its energy.
TABLE_STEPS_PER_MS = 100


class Curve(NamedTuple):
    """A power curve as kernels read it."""

    pairs: Array  # each step's power and its rise to the next in one word. The last is for a turbine at rest
    first_ms: float
    cut_out_ms: float


@lru_cache(maxsize=64)
def curve_of(turbine: Turbine) -> Curve:
    speeds = np.arange(int(turbine.cut_out_ms * TABLE_STEPS_PER_MS) + 3) / TABLE_STEPS_PER_MS
    table = np.interp(speeds, turbine.wind_speed_ms, turbine.power_kw).astype(np.float32)
    pairs = np.zeros((len(table), 2), np.float32)
    pairs[:-1, 0], pairs[:-1, 1] = table[:-1], np.diff(table)
    # A hair of slack keeps a speed that is exactly at either end on the curve, despite float32.
    return Curve(pairs.view(np.uint64).ravel(), f32(turbine.wind_speed_ms[0] - 1e-5), f32(turbine.cut_out_ms + 1e-5))


def turbine_power_kw(turbine: Turbine, speed_ms: Series, density_kg_m3: Series) -> Series:
    """Power in kW by (site, time): the curve, corrected for air density as IEC 61400-12-1 has it.

    Under pitch control the curve is read at speed × (density / curve's density) ^ ⅓; under stall, power is scaled by
    that ratio. Valid for ratios of 0.4 to 1.4. Cut-out is judged on the real speed, which is what the turbine's
    controller measures, and has no hysteresis.
    """
    return power_at_felt_kw(turbine, felt_speed_ms(turbine, speed_ms, density_kg_m3), speed_ms, density_kg_m3)


def felt_speed_ms(turbine: Turbine, speed_ms: Series, density_kg_m3: Series) -> Series:
    """The speed at which the curve is read. Density scales it under pitch control; under stall it scales power."""
    return speed_ms if turbine.regulation == "stall" else _scaled(speed_ms, density_kg_m3, turbine.curve_density_kg_m3)


def power_at_felt_kw(turbine: Turbine, felt_ms: Series, speed_ms: Series, density_kg_m3: Series) -> Series:
    """As `turbine_power_kw`, where `felt_speed_ms` is already known."""
    power_kw = _read_curve(curve_of(turbine), felt_ms, speed_ms)
    if turbine.regulation == "stall":
        power_kw *= density_kg_m3 * np.float32(1 / turbine.curve_density_kg_m3)
    return power_kw


@inlined
def cube_root(ratio: float) -> float:
    """Within 1e-6 for 0.4 < ratio < 1.4: a parabola, then a step of Halley's method."""
    guess = f32(0.5137) + ratio * (f32(0.6485) - ratio * f32(0.1622))
    cube = guess * guess * guess
    return guess * (cube + ratio + ratio) / (cube + cube + ratio)


@kernel
def _scaled(speed_ms: Series, density: Series, curve_density: float) -> Series:
    result, per_density = np.empty_like(speed_ms), f32(1 / curve_density)
    for site in range(len(speed_ms)):
        speeds, air, out = speed_ms[site], density[site], result[site]
        for step in range(len(out)):
            out[step] = speeds[step] * cube_root(air[step] * per_density)
    return result


@inlined
def read_curve(curve: Curve, felt: Series, speeds: Series, below: Array, found: Array, out: Series) -> None:
    """Fills `out` for a chunk of steps. `below`, of uint32, and `found`, of uint64, are scratch."""
    (pairs, first, cut_out), halves = curve, found.view(np.float32)
    rest = f32(len(pairs) - 1)
    # Three loops, because the look-up would keep the arithmetic from vectorising.
    for step in range(len(out)):
        place = min(felt[step] * f32(TABLE_STEPS_PER_MS), rest - ONE)
        place = place if (felt[step] >= first) & (speeds[step] <= cut_out) else rest
        below[step], out[step] = np.int32(place), place - np.floor(place)
    for step in range(len(out)):
        found[step] = pairs[below[step]]
    for step in range(len(out)):
        out[step] = halves[2 * step] + out[step] * halves[2 * step + 1]


@kernel
def _read_curve(curve: Curve, felt_ms: Series, speed_ms: Series) -> Series:
    result, below, found = np.empty_like(speed_ms), np.empty(CHUNK, np.uint32), np.empty(CHUNK, np.uint64)
    for site in range(len(speed_ms)):
        for start in range(0, speed_ms.shape[1], CHUNK):
            span = slice(start, start + CHUNK)
            read_curve(curve, felt_ms[site, span], speed_ms[site, span], below, found, result[site, span])
    return result
