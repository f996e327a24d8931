"""Wakes. A layout's efficiency is tabled once by direction and speed, and each hour looks it up.

Lengths are in rotor diameters. `tamiz.wind.reference.waked_speeds_ms` is the readable form.
"""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Series
from tamiz.core.kernels import CHUNK, HALF, ONE, ZERO, clip, exp, f32, inlined, kernel
from tamiz.wind.directions import DEGREES, nearest_degree
from tamiz.wind.layout import Positions
from tamiz.wind.turbines import Turbine

ABREAST_D = 1e-4  # Nearer than this along the wind, neither rotor is behind the other.
MOST_GAUSSIAN_THRUST = 0.899  # The wake's first width diverges as thrust nears 1.
WIDEST_FIRST_WIDTH_D = 0.29
GAUSSIAN_REACH = 3.7  # widths; beyond, the deficit is under 0.1 % of the centre's
CURVE_STEPS_PER_MS = 100
SPEED_STEP_MS = 0.5


@dataclass(frozen=True)
class WakeModel:
    is_gaussian: bool
    growth: float  # of the wake's radius (Jensen 1983) or width (Bastankhah and Porté-Agel 2014), per distance


def gaussian_growth(turbulence_intensity: float) -> float:
    """Growth of width with distance (Niayifar and Porté-Agel 2016), for intensities of 0.065 to 0.15."""
    return 0.38 * turbulence_intensity + 0.004


@dataclass(frozen=True, eq=False)
class WakeTable:
    """Power with wakes over power without, by direction and by the speed at which the curve is read."""

    efficiency: Series
    first_ms: float
    step_ms: float

    def averaged(self, rose: Floats) -> "WakeTable":
        """One row for all directions, weighted by a rose of whole degrees."""
        weights = rose[:: DEGREES // len(self.efficiency), None]
        mean = (self.efficiency * weights).sum(axis=0, keepdims=True) / weights.sum()
        return replace(self, efficiency=mean.astype(np.float32))

    def apply(self, power: Series, felt_ms: Series, direction_deg: Series | None, sites: Ints, turn_deg: Ints) -> None:
        """Take the wakes off these sites' power, in place. Each site's layout is turned clockwise by `turn_deg`."""
        rises = np.diff(self.efficiency, append=np.zeros((len(self.efficiency), 1), np.float32))
        pairs = np.stack([self.efficiency, rises], axis=-1).view(np.uint64).ravel()
        _look_up(pairs, self._axes(), power, felt_ms, _or_any(direction_deg, felt_ms), sites, turn_deg)

    def energy_by_cell(
        self,
        power: Series,
        felt_ms: Series,
        direction_deg: Series | None,
        sites: Ints,
        turn_deg: Ints,
        weight_h: Series,
    ) -> Series:
        """These sites' energy by (site, direction × speed), each hour shared between the two speeds round it."""
        energy = np.zeros((len(sites), self.efficiency.size), np.float32)
        _add_energy(self._axes(), power, felt_ms, _or_any(direction_deg, felt_ms), sites, turn_deg, weight_h, energy)
        return energy

    def _axes(self) -> "_TableAxes":
        directions, speeds = self.efficiency.shape
        return _TableAxes(*map(f32, (directions, speeds, self.first_ms, 1 / self.step_ms)))


class _TableAxes(NamedTuple):
    directions: float
    speeds: float
    first_ms: float
    steps_per_ms: float


def _or_any(direction_deg: Series | None, stand_in: Series) -> Series:
    """Without directions a table is `averaged`, and any number leads to its one row."""
    return stand_in if direction_deg is None else direction_deg


@lru_cache(maxsize=512)  # 70 kB each
def wake_table(
    turbine: Turbine, positions: Positions, model: WakeModel, step_deg: int = 1, step_ms: float = SPEED_STEP_MS
) -> WakeTable:
    """A layout's efficiency, for winds from each `step_deg` and at each `step_ms`.

    At x diameters behind a rotor of thrust coefficient Ct, and r off its axis, the wind lacks this share:

        Jensen:   (1 − √(1 − Ct)) / (1 + 2kx)², times the share of the rotor within the radius ½ + kx
        Gaussian: (1 − √(1 − Ct / 8σ²)) × exp(−r² / 2σ²), at the hub, with σ = kx + 0.2 √β

    where k is the model's growth and β = (1 + √(1 − Ct)) / 2√(1 − Ct). Deficits add as squares. Both describe the far
    wake, beyond about three diameters, over flat ground; neither knows blockage or the deep array of a very large farm.
    """
    speeds_ms, free_kw, waked_kw = tabled_power_kw(turbine, positions, model, step_deg, step_ms, by_turbine=False)
    return WakeTable(efficiency(waked_kw[:, 0], free_kw.sum(axis=0)), float(speeds_ms[0]), step_ms)


def efficiency(waked_kw: Series, free_kw: Series) -> Series:
    """Speeds too low for any power take the first that has some."""
    has_power = np.maximum(np.arange(len(free_kw)), np.flatnonzero(free_kw > 0)[0])
    return np.ascontiguousarray(waked_kw[..., has_power] / free_kw[has_power])


def tabled_power_kw(
    turbine: Turbine, positions: Positions, model: WakeModel, step_deg: int, step_ms: float, by_turbine: bool
) -> tuple[Floats, Series, Series]:
    """The speeds; free power by (turbine, speed); waked power by (direction, turbine or all as one, speed).

    The curve is held beyond cut-out, which each hour judges on its real speed.
    """
    east, north, speed_up = positions.arrays()
    speeds_ms = np.arange(turbine.cut_in_ms / speed_up.max(), turbine.cut_out_ms / speed_up.min() + step_ms, step_ms)
    fine_ms = np.arange(int(turbine.cut_out_ms * CURVE_STEPS_PER_MS) + 2) / CURVE_STEPS_PER_MS
    thrust = turbine.thrust_at(fine_ms)
    root = np.sqrt(1 - np.minimum(thrust, MOST_GAUSSIAN_THRUST))
    strength = thrust / 8 if model.is_gaussian else (1 - np.sqrt(1 - thrust)) ** 2
    curves = np.array([turbine.power_at(fine_ms), strength, 0.2 * np.sqrt((1 + root) / (2 * root))], np.float32)
    angles = np.radians(np.arange(0, DEGREES, step_deg))[:, None]
    down, across = -(east * np.sin(angles) + north * np.cos(angles)), east * np.cos(angles) - north * np.sin(angles)
    order = np.argsort(down, axis=1, kind="stable")
    free_kw = np.empty((len(east), len(speeds_ms)), np.float32)
    waked_kw = np.zeros((len(angles), len(east) if by_turbine else 1, len(speeds_ms)), np.float32)
    _fill_farm_power(
        order,
        np.take_along_axis(down, order, axis=1),
        np.take_along_axis(across, order, axis=1),
        speed_up.astype(np.float32),
        (speeds_ms * CURVE_STEPS_PER_MS).astype(np.float32),
        curves,
        model.is_gaussian,
        float(model.growth),
        free_kw,
        waked_kw,
    )
    return speeds_ms, free_kw, waked_kw


@inlined
def _covered_share(offset: float, wake_radius: float) -> float:
    """Of a rotor of radius ½ whose centre is `offset` from the axis of a wider wake that touches it."""
    if offset <= wake_radius - 0.5:
        return 1.0
    rotor_angle = np.arccos(clip((offset**2 + 0.25 - wake_radius**2) / offset, -1.0, 1.0))
    wake_angle = np.arccos(clip((offset**2 - 0.25 + wake_radius**2) / (2 * offset * wake_radius), -1.0, 1.0))
    lens = 0.25 * rotor_angle + wake_radius**2 * wake_angle - 0.5 * offset * np.sin(rotor_angle)
    return lens / (np.pi / 4)


@inlined
def _read_curves(curves: Series, place: Series, power: Series, strength: Series, width: Series) -> None:
    last = f32(curves.shape[1] - 1)
    for speed in range(len(place)):
        point = np.uint32(clip(place[speed] + HALF, ZERO, last))
        power[speed], strength[speed], width[speed] = curves[0, point], curves[1, point], curves[2, point]


@kernel
def _fill_farm_power(
    orders: Ints,
    downs: Floats,
    acrosses: Floats,
    speed_up: Series,
    free_place: Series,
    curves: Series,
    is_gaussian: bool,
    growth: float,
    free_kw: Series,
    waked_kw: Series,
) -> None:
    """Goes downwind, so that each turbine's thrust is that of its own waked speed. Deficits add as squares.

    The first three are (direction, rank): the turbines from upwind to downwind, and their places in the wind's axes.
    """
    (count, speeds), by_turbine = free_kw.shape, waked_kw.shape[1] > 1
    strength, width = np.empty((count, speeds), np.float32), np.empty((count, speeds), np.float32)
    squares, place, power = np.empty(speeds, np.float32), np.empty(speeds, np.float32), np.empty(speeds, np.float32)
    for rotor in range(count):
        for speed in range(speeds):
            place[speed] = free_place[speed] * speed_up[rotor]
        _read_curves(curves, place, free_kw[rotor], strength[rotor], width[rotor])
    reach_growth = growth * GAUSSIAN_REACH if is_gaussian else growth
    first_reach = WIDEST_FIRST_WIDTH_D * GAUSSIAN_REACH if is_gaussian else 1.0
    for direction in range(len(orders)):
        order, down, across = orders[direction], downs[direction], acrosses[direction]
        for rank in range(count):
            squares[:] = ZERO
            for ahead in range(rank):
                x, offset = down[rank] - down[ahead], abs(across[rank] - across[ahead])
                if offset >= first_reach + reach_growth * x or x <= ABREAST_D:
                    continue
                source, source_speed_up = strength[ahead], speed_up[order[ahead]]
                if is_gaussian:
                    grown, spread, first = f32(growth * x), f32(-0.5 * offset * offset), width[ahead]
                    for speed in range(speeds):
                        per_area = ONE / ((grown + first[speed]) * (grown + first[speed]))
                        centre = ONE - np.sqrt(max(ONE - source[speed] * per_area, ZERO))
                        deficit = source_speed_up * centre * exp(max(spread * per_area, f32(-7)))
                        squares[speed] += deficit * deficit
                else:
                    felt = f32(source_speed_up * _covered_share(offset, 0.5 + growth * x) / (1 + 2 * growth * x) ** 2)
                    for speed in range(speeds):
                        squares[speed] += felt * felt * source[speed]
            rotor = order[rank]
            own_speed_up, total = speed_up[rotor], waked_kw[direction, rotor if by_turbine else 0]
            for speed in range(speeds):
                place[speed] = free_place[speed] * (own_speed_up - np.sqrt(squares[speed]))
            _read_curves(curves, place, power, strength[rank], width[rank])
            for speed in range(speeds):
                total[speed] += power[speed]


@inlined
def _find_cells(
    axes: _TableAxes, felt_ms: Series, direction_deg: Series, turn: float, cell: Array, part: Series
) -> None:
    """Fills in each step's cell of a table, and how far its speed is towards the next. Look-ups cannot vectorise."""
    directions, speeds, first_ms, steps_per_ms = axes
    rows_per_degree, last = directions / f32(DEGREES), speeds - f32(1.001)
    for step in range(len(felt_ms)):
        place = clip((felt_ms[step] - first_ms) * steps_per_ms, ZERO, last)
        below = np.floor(place)
        # A quarter of a degree more settles a tie between two rows, whatever the rounding.
        row = np.floor((nearest_degree(direction_deg[step]) - turn + f32(0.25)) * rows_per_degree + HALF)
        row = row + directions if row < ZERO else row
        row = row - directions if row >= directions else row
        cell[step], part[step] = np.int32(row * speeds + below), place - below


@kernel
def _look_up(
    pairs: Array, axes: _TableAxes, power: Series, felt_ms: Series, direction_deg: Series, sites: Ints, turn_deg: Ints
) -> None:
    """`pairs` holds each cell's efficiency and its rise to the next speed in one word."""
    cell, part, found = np.empty(CHUNK, np.uint32), np.empty(CHUNK, np.float32), np.empty(CHUNK, np.uint64)
    halves = found.view(np.float32)
    for index in range(len(sites)):
        site, turn = sites[index], f32(turn_deg[index])
        for start in range(0, power.shape[1], CHUNK):
            span = slice(start, start + CHUNK)
            out = power[site, span]
            _find_cells(axes, felt_ms[site, span], direction_deg[site, span], turn, cell, part)
            for step in range(len(out)):
                found[step] = pairs[cell[step]]
            for step in range(len(out)):
                out[step] *= halves[2 * step] + part[step] * halves[2 * step + 1]


@kernel
def _add_energy(
    axes: _TableAxes,
    power: Series,
    felt_ms: Series,
    direction_deg: Series,
    sites: Ints,
    turn_deg: Ints,
    weight_h: Series,
    energy: Series,
) -> None:
    cell, above, below = np.empty(CHUNK, np.uint32), np.empty(CHUNK, np.float32), np.empty(CHUNK, np.float32)
    for index in range(len(sites)):
        site, turn = sites[index], f32(turn_deg[index])
        slower, faster = energy[index], energy[index, 1:]
        for start in range(0, power.shape[1], CHUNK):
            span = slice(start, start + CHUNK)
            own, weight = power[site, span], weight_h[span]
            _find_cells(axes, felt_ms[site, span], direction_deg[site, span], turn, cell, above)
            for step in range(len(own)):
                amount = own[step] * weight[step]
                above[step] *= amount
                below[step] = amount - above[step]
            for step in range(len(own)):
                slower[cell[step]] += below[step]
                faster[cell[step]] += above[step]
