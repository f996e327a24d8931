"""One project's flows after tax, and the price that meets an aim. Only kernels call these.

They work on `lines`, a (line, year) scratch array in nominal money, from year 0 to the year `last`.
`statement.tax_working` states the same tax rules readably, and tests hold the two together.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats
from tamiz.core.kernels import exact_step
from tamiz.economics.cashflow.case import Case

PROJECT_NPV, EQUITY_NPV, WORST_YEAR = 0, 1, 2  # what a solved price brings to zero
LINES = 8
# INTEREST is all that financing deducts from profit. The two RESTs are cash that tax does not touch.
UNIT_REVENUE, FIXED_EARNINGS, DEPRECIATION, INTEREST, PROJECT_REST, EQUITY_REST, LOSSES, FLOWS = range(LINES)


class TaxRules(NamedTuple):
    profit_share: float
    rate: float
    offsets_losses: bool
    loss_years: int
    loss_cap: float
    extra_depreciation: float
    deduction: float
    deduction_years: int
    deduction_cap: float


@exact_step
def tax_rules(case: Case, row: int) -> TaxRules:
    return TaxRules(
        case.profit_share[row],
        case.tax_rate[row],
        case.offsets_losses[row],
        case.loss_years[row],
        case.loss_cap[row],
        case.extra_depreciation[row],
        case.deduction[row],
        case.deduction_years[row],
        case.deduction_cap[row],
    )


@exact_step
def fill_flows(lines: Floats, last: int, tax: TaxRules, price: float, with_debt: bool) -> float:
    """Fills the line FLOWS with the flows after tax at this first-year price per MWh. Returns the unused deduction.

    The after-tax cash flow of Short, Packey and Holt (1995), with a workers' share of profit and limits on carried
    losses. Tax is paid in the year in which it arises. Its rates are fractions under 1.
    """
    rest = EQUITY_REST if with_debt else PROJECT_REST
    oldest_loss, deduction = 0, tax.deduction
    for year in range(last + 1):
        earnings = price * lines[UNIT_REVENUE, year] + lines[FIXED_EARNINGS, year]
        profit = earnings - lines[DEPRECIATION, year] - (lines[INTEREST, year] if with_debt else 0.0)
        workers_share = tax.profit_share * max(profit, 0.0)
        income = profit - workers_share - tax.extra_depreciation * lines[DEPRECIATION, year]
        lines[LOSSES, year] = 0.0
        if income >= 0:
            room = income * tax.loss_cap
            oldest_loss = max(oldest_loss, year - tax.loss_years)
            while oldest_loss < year and room > 0:
                used = min(lines[LOSSES, oldest_loss], room)
                lines[LOSSES, oldest_loss] -= used
                room -= used
                income -= used
                oldest_loss += lines[LOSSES, oldest_loss] <= 0
            if deduction > 0 and year <= tax.deduction_years:
                used = min(deduction, income * tax.deduction_cap)
                deduction -= used
                income -= used
        elif not tax.offsets_losses:
            lines[LOSSES, year] = -income
            income = 0.0
        lines[FLOWS, year] = earnings - workers_share - tax.rate * income + lines[rest, year]
    return deduction


@exact_step
def present(lines: Floats, line: int, last: int, factor: float) -> float:
    """A line's value at year 0, where each year discounts by `factor`."""
    value = 0.0
    for year in range(last, -1, -1):
        value = value * factor + lines[line, year]
    return value


@exact_step
def solve_price(lines: Floats, last: int, tax: TaxRules, aim: int, factor: float) -> float:
    """The first-year price that meets the aim: secant steps within a bracket, on a line with a few bends.

    It is per MWh, to 1e-11 of itself, and may be negative. NaN where no revenue follows the price.
    """
    scale = present(lines, UNIT_REVENUE, last, factor)
    if not scale > 0:
        return np.nan
    kept = (1 - tax.profit_share) * (1 - tax.rate)  # of a rise in price, at the least
    low, high = -np.inf, np.inf
    price = price_before = gap_before = 0.0
    for step in range(200):
        fill_flows(lines, last, tax, price, aim != PROJECT_NPV)
        if aim == WORST_YEAR:
            gap = np.inf
            for year in range(1, last + 1):
                if lines[UNIT_REVENUE, year] > 0:
                    gap = min(gap, lines[FLOWS, year] / lines[UNIT_REVENUE, year])
        else:
            gap = present(lines, FLOWS, last, factor) / scale
        if abs(gap) <= 1e-11 * abs(price) or high - low <= 1e-13 * abs(price):
            break
        low, high = (price, high) if gap < 0 else (low, price)
        slope = (1 + kept) / 2
        if step:
            secant = (gap - gap_before) / (price - price_before)
            slope = min(max(secant, kept / 2), 2.0)
        price_before, gap_before = price, gap
        price -= gap / slope
        if np.isfinite(high - low) and (step > 20 or not low < price < high):
            price = (low + high) / 2
    if aim == WORST_YEAR:
        for year in range(1, last + 1):
            if lines[UNIT_REVENUE, year] <= 0 and lines[FLOWS, year] < 0:
                return np.nan  # No first-year price mends that year.
    return price
