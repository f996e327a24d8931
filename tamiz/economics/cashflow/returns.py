"""Indicators of (row, year) cash flows whose first column is year 0. Trailing zeros change no result.

They are defined as in Short, Packey and Holt (1995), NREL/TP-462-5173. Flows fall at each year's end, in any one
currency. Rates are (row,) yearly fractions, over −1.
"""

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.core.kernels import exact_kernel, exact_step

LOWEST_IRR, HIGHEST_IRR = -0.99, 1000.0
# Yearly discount factors at which flows that may have several roots are scanned: closest round the usual rates.
SCANNED = np.unique(
    np.concatenate([np.geomspace(1 / (1 + HIGHEST_IRR), 1 / (1 + LOWEST_IRR), 80), np.geomspace(0.4, 2, 176)])
)


@exact_kernel
def present_value(flows: Floats, rate: Floats) -> Floats:
    """(row,): the sum of each flow over (1 + rate)^year."""
    values = np.zeros(len(flows))
    for row in range(len(flows)):
        factor, value = 1 / (1 + rate[row]), 0.0
        for year in range(flows.shape[1] - 1, -1, -1):
            value = value * factor + flows[row, year]
        values[row] = value
    return values


@exact_kernel
def payback_years(flows: Floats, rate: Floats) -> Floats:
    """When the discounted running total turns positive for good, interpolated within the year; NaN if never."""
    years = np.zeros(len(flows))
    for row in range(len(flows)):
        total, weight, factor = 0.0, 1.0, 1 / (1 + rate[row])
        for year in range(flows.shape[1]):
            flow = flows[row, year] * weight
            if total < 0 <= total + flow:
                years[row] = year - 1 - total / flow
            total, weight = total + flow, weight * factor
        if total < 0:
            years[row] = np.nan
    return years


@exact_step
def _value_and_slope(flows: Floats, factor: float) -> tuple[float, float]:
    value = slope = 0.0
    for year in range(len(flows) - 1, -1, -1):
        slope = slope * factor + value
        value = value * factor + flows[year]
    return value, slope


@exact_step
def _root(flows: Floats, low: float, high: float, low_sign: float) -> float:
    """Newton's method on the discount factor, kept within a bracket."""
    factor = 0.92 if low < 0.92 < high else (low + high) / 2
    for _ in range(200):
        value, slope = _value_and_slope(flows, factor)
        step = value / slope
        if abs(step) < 1e-13 * factor:
            break
        low, high = (factor, high) if np.sign(value) == low_sign else (low, factor)
        is_sound = low < factor - step < high and (factor < 1.1 or high - low < 0.1)
        factor = factor - step if is_sound else np.sqrt(low * high)
    return factor


@exact_step
def _sign_changes(flows: Floats) -> int:
    changes, last = 0, 0.0
    for flow in flows:
        if flow != 0:
            changes, last = changes + (flow * last < 0), np.sign(flow)
    return changes


def irr(flows: Floats) -> tuple[Floats, Ints]:
    """Each row's internal rate of return, NaN where it has none, and the number of rates that make its NPV zero.

    It is the highest at which NPV falls as the rate rises. Where NPV rises, the rate is a cost of borrowing.
    Rates are sought from LOWEST_IRR to HIGHEST_IRR. Two roots between the same SCANNED factors are missed.
    """
    rates, roots = np.full(len(flows), np.nan), np.zeros(len(flows), np.int64)
    _fill_irr(np.ascontiguousarray(flows), SCANNED, SCANNED[[0, -1]], rates, roots)
    return rates, roots


@exact_kernel
def _fill_irr(flows: Floats, scanned: Floats, ends: Floats, rates: Floats, roots: Ints) -> None:
    values = np.empty(len(scanned))
    for row in range(len(flows)):
        own = flows[row]
        # Flows that change sign once have one root at most (Descartes).
        if _sign_changes(own) <= 1:
            factors = ends
            for point in range(len(ends)):
                values[point] = _value_and_slope(own, ends[point])[0]
        else:
            factors = scanned
            values[:] = 0.0
            for year in range(len(own) - 1, -1, -1):
                flow = own[year]
                for point in range(len(scanned)):
                    values[point] = values[point] * scanned[point] + flow
        for point in range(1, len(factors)):
            low, high = values[point - 1], values[point]
            if (low < 0 <= high) or (low > 0 >= high):
                if low < 0 and np.isnan(rates[row]):
                    rates[row] = 1 / _root(own, factors[point - 1], factors[point], np.sign(low)) - 1
                roots[row] += 1
