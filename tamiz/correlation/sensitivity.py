"""How a plant's energy answers to its wind: d ln E / d ln v, read from its own hours."""

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Series, groups
from tamiz.core.kernels import exact_kernel, exact_step, f32
from tamiz.weather.series import Weather

BINS_PER_MS, BINS = 4, 160
NUDGE = 0.04
# For output that does not follow the wind at all, as where it was given.
USUAL_SENSITIVITY = 2.0
STEPS_ENOUGH = 8000


def wind_sensitivity(weather: Weather, site: Ints, output: Series, hub_height_m: Floats) -> tuple[Floats, Floats]:
    """For each row: its sensitivity, and the logarithm of its hub height over the nearest height with wind.

    Output binned by speed is the plant's power curve, with its wakes, air and losses, so no second run is needed.

    `output` is (row, time), in any unit; `site` and `hub_height_m` are (row,). The slope is taken over ±4 % of speed,
    so it holds for small errors in the wind.
    """
    levels = weather.levels("wind_speed")
    log_rises = np.log(hub_height_m[:, None] / np.array(list(levels)))
    nearest = abs(log_rises).argmin(axis=1)
    # A long record is sampled, at a stride that meets every hour of the day.
    stride = max(each for each in (1, 5, 7, 11, 19) if each == 1 or each * STEPS_ENOUGH <= output.shape[1])
    sensitivity = np.empty(len(site))
    for rows in groups(nearest):
        sensitivity[rows] = slopes(list(levels.values())[nearest[rows[0]]], site[rows], output, rows, stride)
    return np.where(abs(sensitivity) < 1e-4, USUAL_SENSITIVITY, sensitivity), log_rises[np.arange(len(site)), nearest]


def slopes(speed_ms: Series, sites: Ints, output: Series, rows: Ints, stride: int) -> Floats:
    """The sensitivity of these `rows` of the output, each to the speed at its own of `sites`."""
    if stride > 1:
        speed_ms, output = np.ascontiguousarray(speed_ms[:, ::stride]), np.ascontiguousarray(output[:, ::stride])
    found, bins = np.empty(len(rows)), np.empty(output.shape[1], np.uint32)
    _fill_slopes(speed_ms, sites, output, rows, bins, np.empty((3, BINS)), found)
    return found


@exact_kernel
def _fill_slopes(
    speed_ms: Series, sites: Ints, output: Series, rows: Ints, bins: Array, curve: Floats, slopes: Floats
) -> None:
    count, speed, power = curve[0], curve[1], curve[2]
    for place in range(len(rows)):
        speeds, powers = speed_ms[sites[place]], output[rows[place]]
        for found in range(BINS):
            count[found], speed[found], power[found] = 0.0, 0.0, 0.0
        for step in range(len(speeds)):  # Apart, since the scattered sums cannot vectorise.
            bins[step] = np.int32(min(f32(BINS - 1), max(f32(0), speeds[step] * f32(BINS_PER_MS))))
        for step in range(len(speeds)):
            own = bins[step]
            count[own] += 1
            speed[own] += speeds[step]
            power[own] += powers[step]
        points, total, gain = 0, 0.0, 0.0
        for found in range(BINS):  # The bins that have hours become the points of a curve.
            hours = count[found]
            if hours > 0:
                total += power[found]
                count[points], speed[points], power[points] = hours, speed[found] / hours, power[found] / hours
                points += 1
        for point in range(points):
            faster = _power_at(speed[point] * (1 + NUDGE), speed, power, point, points)
            slower = _power_at(speed[point] * (1 - NUDGE), speed, power, point, points)
            gain += count[point] * (faster - slower)
        slopes[place] = gain / (2 * NUDGE * max(total, 1e-12))


@exact_step
def _power_at(wanted_ms: float, speed: Floats, power: Floats, near: int, points: int) -> float:
    """`np.interp` on the first `points`, sought from one that is `near`."""
    while near > 0 and speed[near] > wanted_ms:
        near -= 1
    while near + 1 < points and speed[near + 1] <= wanted_ms:
        near += 1
    if near + 1 == points or wanted_ms <= speed[near]:
        return power[near]
    return power[near] + (power[near + 1] - power[near]) * (wanted_ms - speed[near]) / (speed[near + 1] - speed[near])
