"""One project's flows after tax. Only kernels call these.

They work on `lines`, a (line, year) scratch array in nominal money, from year 0 to the year `last`.
`statement.tax_working` states the same tax rules readably, and tests hold the two together.
"""

from typing import NamedTuple

from tamiz.core.arrays import Floats
from tamiz.core.kernels import exact_step
from tamiz.economics.cashflow.case import Case

LINES = 8
# INTEREST is all that financing deducts from profit. The two RESTs are cash that tax does not touch.
UNIT_REVENUE, FIXED_EARNINGS, DEPRECIATION, INTEREST, PROJECT_REST, EQUITY_REST, LOST_SO_FAR, FLOWS = range(LINES)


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
def taxed_year(
    tax: TaxRules, year: int, earnings: float, depreciation: float, interest: float, carried: float, deduction: float
) -> tuple[float, float, float, float]:
    """What tax leaves of a year's earnings, the year's loss, and the losses and deduction that are left after it.

    The after-tax cash flow of Short, Packey and Holt (1995), with a workers' share of profit and limits on carried
    losses. Tax is paid in the year in which it arises. Its rates are fractions under 1.
    """
    profit = earnings - depreciation - interest
    workers_share = tax.profit_share * max(profit, 0.0)
    income = profit - workers_share - tax.extra_depreciation * depreciation
    taxable = max(income, 0.0)
    loss = 0.0 if tax.offsets_losses else taxable - income
    losses_used = min(carried, taxable * tax.loss_cap)
    deducted = min(deduction, (taxable - losses_used) * tax.deduction_cap) if year <= tax.deduction_years else 0.0
    kept = earnings - workers_share - tax.rate * (income + loss - losses_used - deducted)
    return kept, loss, carried + loss - losses_used, deduction - deducted


@exact_step
def fill_flows(lines: Floats, last: int, tax: TaxRules, price: float) -> None:
    """Fills the line FLOWS with the owner's flows after tax at this first-year price per MWh."""
    lost, carried, deduction = 0.0, 0.0, tax.deduction
    for year in range(last + 1):
        if year > tax.loss_years:  # The oldest losses are used first, so those that are left are the newest.
            carried = min(carried, lost - lines[LOST_SO_FAR, year - tax.loss_years - 1])
        earnings = price * lines[UNIT_REVENUE, year] + lines[FIXED_EARNINGS, year]
        kept, loss, carried, deduction = taxed_year(
            tax, year, earnings, lines[DEPRECIATION, year], lines[INTEREST, year], carried, deduction
        )
        lost += loss
        lines[LOST_SO_FAR, year] = lost
        lines[FLOWS, year] = kept + lines[EQUITY_REST, year]


@exact_step
def present(lines: Floats, line: int, last: int, factor: float) -> float:
    """A line's value at year 0, where each year discounts by `factor`."""
    value = 0.0
    for year in range(last, -1, -1):
        value = value * factor + lines[line, year]
    return value
