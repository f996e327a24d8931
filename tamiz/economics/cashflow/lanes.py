"""Flows after tax, and the prices that meet each aim, of LANES projects at a time.

A year follows from the one before, so SIMD can only run across projects. `lines` is therefore (line, year, lane), with
the lines of `after_tax`, and `own` is (figure, lane). A project's results do not depend on those beside it.
"""

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.core.kernels import exact_kernel, exact_step
from tamiz.economics.cashflow.after_tax import (
    DEPRECIATION,
    EQUITY_REST,
    FIXED_EARNINGS,
    FLOWS,
    INTEREST,
    LINES,
    LOST_SO_FAR,
    PROJECT_REST,
    UNIT_REVENUE,
    TaxRules,
    taxed_year,
)
from tamiz.economics.cashflow.case import Case
from tamiz.economics.cashflow.returns import present_value

LANES = 64
# The kernel's passes: three prices, each of which brings its aim to zero, and the flows at the given price.
PROJECT_NPV, EQUITY_NPV, WORST_YEAR, PROJECT_FLOWS, EQUITY_FLOWS, PASSES = range(6)
# The figures of `own`: the TaxRules, where a pass starts, its search for a price, and what a year hands to the next.
PROFIT_SHARE, TAX_RATE, OFFSETS_LOSSES, LOSS_YEARS, LOSS_CAP, EXTRA_DEPRECIATION = range(6)
DEDUCTION, DEDUCTION_YEARS, DEDUCTION_CAP = range(6, 9)
PRICE, FACTOR, SCALE, LOW, HIGH, GAP, PRICE_BEFORE, GAP_BEFORE, LOST, CARRIED, DEDUCTION_LEFT, FIGURES = range(9, 21)


def flows_and_prices(case: Case) -> tuple[Floats, Floats, Floats]:
    """The flows (project or equity; row; year), the prices (aim, row) and the owner's unused deduction.

    A price is the first year's, per MWh, and may be negative. It is NaN where no revenue follows it.
    """
    rows, years = case.energy_mwh.shape
    project_rest = case.incentives.copy()
    project_rest[:, 0] -= case.capex
    equity_rest = case.incentives - case.interest - case.principal
    equity_rest[:, 0] = project_rest[:, 0] + case.loan - case.loan_costs
    fixed_earnings = case.other_revenue - (case.running + case.replacements - case.salvage)
    # In the order of `lines`
    amounts = case.revenue_per_price, fixed_earnings, case.depreciation, case.interest, project_rest, equity_rest
    tax = [case.profit_share, case.tax_rate, case.offsets_losses, case.loss_years, case.loss_cap]
    tax += [case.extra_depreciation, case.deduction, case.deduction_years, case.deduction_cap]

    starts = np.empty((PASSES, 3, rows))  # PRICE, FACTOR and SCALE
    for aim, rate in ((PROJECT_NPV, case.discount_rate), (EQUITY_NPV, case.equity_rate)):
        scale = present_value(case.revenue_per_price, rate)
        starts[aim] = np.where(scale > 0, 0, np.nan), 1 / (1 + rate), scale
    starts[WORST_YEAR], starts[PROJECT_FLOWS:] = starts[EQUITY_NPV], case.price_per_mwh
    found = np.empty((2, rows, years)), np.empty((3, rows)), np.empty(rows)
    scratch = np.zeros((LINES, years, LANES)), np.zeros((FIGURES, LANES))
    _run(amounts, case.life_years, np.array(tax, np.float64), starts, *scratch, *found)
    return found


@exact_kernel
def _run(
    amounts: tuple[Floats, ...],
    life_years: Ints,
    tax: Floats,
    starts: Floats,
    lines: Floats,
    own: Floats,
    flows: Floats,
    prices: Floats,
    unused_deduction: Floats,
) -> None:
    rows, years = len(life_years), lines.shape[1]
    for first in range(0, rows, LANES):
        lanes = min(LANES, rows - first)
        for line in range(len(amounts)):
            amount = amounts[line]
            for lane in range(lanes):
                row = first + lane
                for year in range(years):
                    lines[line, year, lane] = amount[row, year] if year <= life_years[row] else 0.0
        for aim in range(PASSES):
            for lane in range(lanes):
                for figure in range(PRICE):
                    own[figure, lane] = tax[figure, first + lane]
                for figure in range(PRICE, LOW):
                    own[figure, lane] = starts[aim, figure - PRICE, first + lane]
                own[LOW, lane], own[HIGH, lane] = -np.inf, np.inf
            for step in range(200):
                _fill_flows(lines, own, lanes, aim != PROJECT_NPV and aim != PROJECT_FLOWS)
                if aim >= PROJECT_FLOWS:
                    break
                _fill_gaps(lines, own, lanes, aim)
                if not _move_prices(own, lanes, step):
                    break
            for lane in range(lanes):
                if aim >= PROJECT_FLOWS:
                    unused_deduction[first + lane] = own[DEDUCTION_LEFT, lane]
                    for year in range(years):
                        flows[aim - PROJECT_FLOWS, first + lane, year] = lines[FLOWS, year, lane]
                    continue
                prices[aim, first + lane] = own[PRICE, lane]
                for year in range(1, years if aim == WORST_YEAR else 0):
                    if lines[UNIT_REVENUE, year, lane] <= 0 and lines[FLOWS, year, lane] < 0:
                        prices[aim, first + lane] = np.nan  # No first-year price mends that year.


@exact_step
def _fill_flows(lines: Floats, own: Floats, lanes: int, with_debt: bool) -> None:
    """As `after_tax.fill_flows`, at each lane's PRICE."""
    rest, least_loss_years = EQUITY_REST if with_debt else PROJECT_REST, np.inf
    for lane in range(lanes):
        own[LOST, lane], own[CARRIED, lane], own[DEDUCTION_LEFT, lane] = 0.0, 0.0, own[DEDUCTION, lane]
        least_loss_years = min(least_loss_years, own[LOSS_YEARS, lane])
    for year in range(lines.shape[1]):
        for lane in range(lanes if year > least_loss_years else 0):
            expired = year - int(own[LOSS_YEARS, lane]) - 1
            if expired >= 0:
                own[CARRIED, lane] = min(own[CARRIED, lane], own[LOST, lane] - lines[LOST_SO_FAR, expired, lane])
        for lane in range(lanes):
            tax = TaxRules(
                own[PROFIT_SHARE, lane],
                own[TAX_RATE, lane],
                own[OFFSETS_LOSSES, lane] != 0,
                own[LOSS_YEARS, lane],
                own[LOSS_CAP, lane],
                own[EXTRA_DEPRECIATION, lane],
                own[DEDUCTION, lane],
                own[DEDUCTION_YEARS, lane],
                own[DEDUCTION_CAP, lane],
            )
            earnings = own[PRICE, lane] * lines[UNIT_REVENUE, year, lane] + lines[FIXED_EARNINGS, year, lane]
            depreciation, interest = lines[DEPRECIATION, year, lane], lines[INTEREST, year, lane] if with_debt else 0.0
            kept, loss, own[CARRIED, lane], own[DEDUCTION_LEFT, lane] = taxed_year(
                tax, year, earnings, depreciation, interest, own[CARRIED, lane], own[DEDUCTION_LEFT, lane]
            )
            own[LOST, lane] = lines[LOST_SO_FAR, year, lane] = own[LOST, lane] + loss
            lines[FLOWS, year, lane] = kept + lines[rest, year, lane]


@exact_step
def _fill_gaps(lines: Floats, own: Floats, lanes: int, aim: int) -> None:
    """By how much each lane's FLOWS exceed the aim, in the unit of a price."""
    for lane in range(lanes):
        own[GAP, lane] = np.inf if aim == WORST_YEAR else 0.0
    if aim == WORST_YEAR:
        for year in range(1, lines.shape[1]):
            for lane in range(lanes):
                revenue, flow = lines[UNIT_REVENUE, year, lane], lines[FLOWS, year, lane]
                own[GAP, lane] = min(own[GAP, lane], flow / revenue if revenue > 0 else np.inf)
        return
    for later in range(lines.shape[1]):
        year = lines.shape[1] - 1 - later
        for lane in range(lanes):
            own[GAP, lane] = own[GAP, lane] * own[FACTOR, lane] + lines[FLOWS, year, lane]
    for lane in range(lanes):
        own[GAP, lane] /= own[SCALE, lane]


@exact_step
def _move_prices(own: Floats, lanes: int, step: int) -> bool:
    """A secant step within a bracket, on a line with a few bends. False once each is within 1e-11 of itself."""
    has_moved = False
    for lane in range(lanes):
        price, gap, low, high = own[PRICE, lane], own[GAP, lane], own[LOW, lane], own[HIGH, lane]
        if np.isnan(price) or abs(gap) <= 1e-11 * abs(price) or high - low <= 1e-13 * abs(price):
            continue
        low, high = (price, high) if gap < 0 else (low, price)
        kept = (1 - own[PROFIT_SHARE, lane]) * (1 - own[TAX_RATE, lane])  # of a rise in price, at the least
        slope = (1 + kept) / 2
        if step:
            secant = (gap - own[GAP_BEFORE, lane]) / (price - own[PRICE_BEFORE, lane])
            slope = min(max(secant, kept / 2), 2.0)
        own[PRICE_BEFORE, lane], own[GAP_BEFORE, lane], own[LOW, lane], own[HIGH, lane] = price, gap, low, high
        price -= gap / slope
        is_astray = np.isfinite(high - low) and (step > 20 or not low < price < high)
        own[PRICE, lane], has_moved = (low + high) / 2 if is_astray else price, True
    return has_moved
