"""Indicators of (row, year) cash flows whose first column is year 0."""

import numpy as np

from tamiz.arrays import Floats, Ints
from tamiz.kernels import exact_kernel

LOWEST_IRR, HIGHEST_IRR = -0.99, 1000.0
SCAN_POINTS = 600


def discount_factors(rate: Floats, years: int) -> Floats:
    return (1 + rate[:, None]) ** -np.arange(years + 1.0)


def payback_years(flows: Floats) -> Floats:
    """When the running total turns positive for good, interpolated within the year; NaN if it never does."""
    total = flows.cumsum(axis=1)
    rows, in_debt = np.arange(len(flows)), total < 0
    last = flows.shape[1] - 1 - in_debt[:, ::-1].argmax(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        years = last - total[rows, last] / flows[rows, np.minimum(last + 1, flows.shape[1] - 1)]
    return np.where(in_debt[:, -1], np.nan, np.where(in_debt.any(axis=1), years, 0.0))


@exact_kernel
def _present_value(flows: Floats, factor: float) -> tuple[float, float]:
    """The value at a yearly discount factor, and its slope."""
    value = slope = 0.0
    for year in range(len(flows) - 1, -1, -1):
        slope = slope * factor + value
        value = value * factor + flows[year]
    return value, slope


@exact_kernel
def _root(flows: Floats, low: float, high: float) -> float:
    """Newton's method on the discount factor, kept within a bracket."""
    low_sign = np.sign(_present_value(flows, low)[0])
    factor = 0.92 if low < 0.92 < high else (low + high) / 2
    for _ in range(200):
        value, slope = _present_value(flows, factor)
        step = value / slope
        if abs(step) < 1e-13 * factor:
            break
        low, high = (factor, high) if np.sign(value) == low_sign else (low, factor)
        is_sound = low < factor - step < high and (factor < 1.1 or high - low < 0.1)
        factor = factor - step if is_sound else np.sqrt(low * high)
    return factor


@exact_kernel
def irr(flows: Floats) -> tuple[Floats, Ints]:
    """Each row's highest internal rate of return, NaN where it has none, and the number that it has."""
    rates, roots = np.full(len(flows), np.nan), np.zeros(len(flows), np.int64)
    least, most = 1 / (1 + HIGHEST_IRR), 1 / (1 + LOWEST_IRR)
    for row in range(len(flows)):
        signs = np.sign(flows[row][flows[row] != 0])
        # Flows that change sign once have one root at most (Descartes); others are scanned for theirs.
        intervals = 1 if (signs[1:] != signs[:-1]).sum() <= 1 else SCAN_POINTS
        low, low_value = least, _present_value(flows[row], least)[0]
        for point in range(1, intervals + 1):
            high = least * (most / least) ** (point / intervals)
            high_value = _present_value(flows[row], high)[0]
            if low_value * high_value < 0 or (high_value == 0 and low_value != 0):
                if roots[row] == 0:
                    rates[row] = 1 / _root(flows[row], low, high) - 1
                roots[row] += 1
            low, low_value = high, high_value
    return rates, roots
