"""The debt that a project's cash can serve, and the bid: the price that then gives the owner a target return.

Cash flow available for debt service (CFADS) is earnings, less tax, less what is put by for works. A year can serve
its CFADS over its target cover. A sculpted loan is the present value of those payments, as in the single-owner model
of NREL's System Advisor Model; a level loan is set by its weakest year. We depart from that model in three ways:
CFADS may be after tax, a year of negative cash serves nothing, and the debt is never negative.

Interest lowers tax, which raises CFADS and so the debt. Each round of that loop shrinks the error by at least the
tax rate over the cover, so it settles wherever the cover is 1 or more. Money is nominal.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.kernels import exact_kernel, exact_step
from tamiz.economics.cashflow.after_tax import (
    DEPRECIATION,
    EQUITY_REST,
    FIXED_EARNINGS,
    FLOWS,
    INTEREST,
    LINES,
    UNIT_REVENUE,
    TaxRules,
    fill_flows,
    present,
    tax_rules,
)
from tamiz.economics.cashflow.case import Case, LendersCase

MOST_ROUNDS = 2000
TOLERANCE = 1e-11  # of the debt and the investment, on any year's deductions
# The lines of a loan's scratch array. SERVICE and LOAN_INTEREST are those of a loan of 1.
SERVICE, LOAN_INTEREST, SERVED_SHARE, WORKS_RESERVE, WRITTEN_OFF = range(5)
OTHER_REVENUE, CONTRACTED, CONTRACTED_PER_PRICE, INCENTIVES = range(5, 9)
LOAN_LINES = 9


class Covenants(NamedTuple):
    """One row's terms. They reach the kernels as a row of a table, in this order."""

    target_dscr: float  # 0 where the share alone sets the debt
    merchant_dscr: float
    is_sculpted: float
    is_after_tax: float
    grace_years: float
    yearly_growth: float  # of an unpaid balance
    payment_worth: float  # at a year's end, of 1 paid over that year's instalments
    most_share: float
    base: float  # what that is a share of, before the costs that follow the debt
    counts_financing: float  # 1 if the base takes those costs in
    fee_share: float
    interest_share: float  # during construction, on a loan of 1
    bridge_interest: float
    reserve_share: float  # of the next year's debt service
    reserve_rate: float


class Lending(NamedTuple):
    """Yearly arrays are (row, year), from year 0."""

    covenants: Floats  # (row, field of Covenants)
    level_interest: Floats  # on a loan of 1, where it is not sculpted
    level_principal: Floats
    works_reserve: Floats
    written_off: Floats  # the share of the construction interest that each year deducts


@exact_step
def _covenants(table: Floats, row: int) -> Covenants:
    t = table[row]
    return Covenants(t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7], t[8], t[9], t[10], t[11], t[12], t[13], t[14])


@exact_step
def _load(
    case: Case, lenders: LendersCase, lending: Lending, row: int, own: Floats, bank: Floats, loan: Floats
) -> None:
    """Fills the lines of the owner's case, of the lender's, and of the loan."""
    saved_before = 0.0
    for year in range(case.life_years[row] + 1):
        works = case.replacements[row, year] - case.salvage[row, year]
        saved = lending.works_reserve[row, year]
        own[UNIT_REVENUE, year] = case.revenue_per_price[row, year]
        own[FIXED_EARNINGS, year] = case.other_revenue[row, year] - case.running[row, year] - works
        bank[UNIT_REVENUE, year] = lenders.revenue_per_price[row, year]
        bank[FIXED_EARNINGS, year] = lenders.other_revenue[row, year] - lenders.running[row, year] - works
        own[DEPRECIATION, year] = bank[DEPRECIATION, year] = case.depreciation[row, year]
        own[EQUITY_REST, year] = bank[EQUITY_REST, year] = saved_before - saved
        bank[INTEREST, year] = 0.0
        loan[LOAN_INTEREST, year] = lending.level_interest[row, year]
        loan[SERVICE, year] = lending.level_interest[row, year] + lending.level_principal[row, year]
        loan[WORKS_RESERVE, year] = saved
        loan[WRITTEN_OFF, year] = lending.written_off[row, year]
        loan[OTHER_REVENUE, year] = lenders.other_revenue[row, year]
        per_price = lenders.contracted_per_price[row, year]
        loan[CONTRACTED_PER_PRICE, year] = per_price
        loan[CONTRACTED, year] = lenders.contracted[row, year] - case.price_per_mwh[row] * per_price
        loan[INCENTIVES, year] = case.incentives[row, year]
        saved_before = saved


@exact_step
def _fill_deductions(lines: Floats, loan: Floats, last: int, terms: Covenants, debt: float) -> float:
    """Fills the line INTEREST with what financing takes off each year's profit. Returns the largest change."""
    construction_interest = debt * terms.interest_share + terms.bridge_interest
    moved = 0.0
    for year in range(1, last + 1):
        reserves = terms.reserve_share * debt * loan[SERVICE, year] + loan[WORKS_RESERVE, year - 1]
        deducted = debt * loan[LOAN_INTEREST, year] + construction_interest * loan[WRITTEN_OFF, year]
        deducted -= terms.reserve_rate * reserves
        moved = max(moved, abs(deducted - lines[INTEREST, year]))
        lines[INTEREST, year] = deducted
    return moved


@exact_step
def _fill_cfads(lines: Floats, last: int, tax: TaxRules, terms: Covenants, price: float) -> None:
    if terms.is_after_tax:
        fill_flows(lines, last, tax, price)
        return
    for year in range(last + 1):
        lines[FLOWS, year] = price * lines[UNIT_REVENUE, year] + lines[FIXED_EARNINGS, year] + lines[EQUITY_REST, year]


@exact_step
def _fill_served_share(bank: Floats, loan: Floats, term: int, terms: Covenants, price: float) -> None:
    """The share of each year's CFADS that may go to lenders. CFADS is contracted in the same part as revenue."""
    contracted_share = 1 / terms.target_dscr if terms.target_dscr else 1.0
    merchant_share = 1 / terms.merchant_dscr if terms.merchant_dscr else contracted_share
    for year in range(1, term + 1):
        loan[SERVED_SHARE, year] = merchant_share
        if merchant_share != contracted_share:
            revenue = price * bank[UNIT_REVENUE, year] + loan[OTHER_REVENUE, year]
            contracted = price * loan[CONTRACTED_PER_PRICE, year] + loan[CONTRACTED, year]
            part = min(max(contracted / revenue, 0.0), 1.0) if revenue > 0 else 0.0
            loan[SERVED_SHARE, year] += part * (contracted_share - merchant_share)


@exact_step
def _sculpt(bank: Floats, loan: Floats, term: int, terms: Covenants) -> float:
    """Shapes the loan to the cash, and returns what the years after its grace can repay."""
    grace_years, factor = int(terms.grace_years), 1 / terms.yearly_growth
    balance = 0.0
    for year in range(term, grace_years, -1):
        service = max(bank[FLOWS, year], 0.0) * loan[SERVED_SHARE, year]
        opening = (balance + service * terms.payment_worth) * factor
        loan[SERVICE, year] = service
        loan[LOAN_INTEREST, year] = service - (opening - balance)
        balance = opening
    per_loan = 1 / balance if balance > 0 else 0.0
    for year in range(grace_years + 1, term + 1):
        loan[SERVICE, year] *= per_loan
        loan[LOAN_INTEREST, year] *= per_loan
    return balance


@exact_step
def _size(bank: Floats, loan: Floats, term: int, tax: TaxRules, terms: Covenants, price: float) -> tuple[float, float]:
    """The debt and its cap. The loop starts from the deductions in `bank`; the debt is NaN if it does not settle."""
    _fill_served_share(bank, loan, term, terms, price)
    level_years = int(terms.grace_years) if terms.is_sculpted else term
    for _ in range(MOST_ROUNDS):
        _fill_cfads(bank, term, tax, terms, price)
        served = _sculpt(bank, loan, term, terms) if terms.is_sculpted else np.inf
        if terms.target_dscr:
            for year in range(1, level_years + 1):
                if loan[SERVICE, year] > 0:
                    served = min(served, max(bank[FLOWS, year], 0.0) * loan[SERVED_SHARE, year] / loan[SERVICE, year])
        elif served > 0:
            served = np.inf
        financing_share = terms.fee_share + terms.interest_share + terms.reserve_share * loan[SERVICE, 1]
        rest = 1 - terms.most_share * terms.counts_financing * financing_share
        cap = terms.most_share * terms.base / rest if rest > 0 else np.inf
        debt = min(served, cap)
        if debt == np.inf:
            break
        if not terms.is_after_tax or _fill_deductions(bank, loan, term, terms, debt) <= TOLERANCE * (debt + terms.base):
            return debt, cap
    return np.nan, np.nan


@exact_kernel
def size_debt(case: Case, lenders: LendersCase, lending: Lending, rows: Ints) -> tuple[Floats, Mask, Floats]:
    """The debt of these rows, and whether its cap set it; other rows keep their loan.

    The last array is (interest, principal, CFADS or the lender's CFADS; row; year). Other rows' CFADS is NaN.
    """
    count, years = case.energy_mwh.shape
    debts, is_capped, yearly = case.loan.copy(), np.zeros(count, np.bool_), np.empty((4, count, years))
    yearly[0], yearly[1], yearly[2:] = case.interest, case.principal, np.nan
    own, bank, loan = np.zeros((LINES, years)), np.zeros((LINES, years)), np.zeros((LOAN_LINES, years))
    for row in rows:
        tax, terms = tax_rules(case, row), _covenants(lending.covenants, row)
        term, price = case.loan_years[row], case.price_per_mwh[row]
        _load(case, lenders, lending, row, own, bank, loan)
        debt, cap = _size(bank, loan, term, tax, terms, price)
        debts[row], is_capped[row] = debt, debt == cap
        _fill_deductions(own, loan, term, terms, debt)
        _fill_cfads(own, term, tax, terms, price)
        for year in range(1, term + 1):
            interest = debt * loan[LOAN_INTEREST, year]
            yearly[0, row, year] = interest
            yearly[1, row, year] = debt * loan[SERVICE, year] - interest
            yearly[2, row, year] = own[FLOWS, year]
            yearly[3, row, year] = bank[FLOWS, year]
    return debts, is_capped, yearly


@exact_step
def _owners_value(own: Floats, loan: Floats, last: int, terms: Covenants, debt: float, factor: float) -> float:
    """At year 0, of the CFADS in `own`, the tax credit, debt service and reserves."""
    value = next_reserve = 0.0
    for year in range(last, 0, -1):
        service = debt * loan[SERVICE, year]
        reserve = terms.reserve_share * service  # with which the year opens
        earned = terms.reserve_rate * (reserve + loan[WORKS_RESERVE, year - 1])
        flow = own[FLOWS, year] + loan[INCENTIVES, year] - service + earned + reserve - next_reserve
        value = (value + flow) * factor
        next_reserve = reserve
    return value + own[FLOWS, 0] - next_reserve


@exact_kernel
def solve_bid(
    case: Case, lenders: LendersCase, lending: Lending, rows: Ints, outlay: Floats, loan_worth: Floats
) -> Floats:
    """(price or debt, row): the first-year price at which the owner's NPV is zero, with the debt sized at that price.

    `outlay` is what construction would cost the owner with no loan, and `loan_worth` what a loan of 1 takes off it,
    both at year 0. Secant steps are kept within a bracket. NaN where no price is found.
    """
    count, years = case.energy_mwh.shape
    found = np.full((2, count), np.nan)
    own, bank, loan = np.zeros((LINES, years)), np.zeros((LINES, years)), np.zeros((LOAN_LINES, years))
    for row in rows:
        tax, terms = tax_rules(case, row), _covenants(lending.covenants, row)
        last, factor = case.life_years[row], 1 / (1 + case.equity_rate[row])
        _load(case, lenders, lending, row, own, bank, loan)
        scale = present(own, UNIT_REVENUE, last, factor)
        if not scale > 0:
            continue
        kept = (1 - tax.profit_share) * (1 - tax.rate)
        low, high = -np.inf, np.inf
        # The price that would pay for the plant with neither tax nor debt is near, and the same at any given price.
        price = (outlay[row] - present(own, FIXED_EARNINGS, last, factor)) / scale
        price_before = gap_before = 0.0
        for step in range(200):
            debt, _ = _size(bank, loan, case.loan_years[row], tax, terms, price)
            _fill_deductions(own, loan, last, terms, debt)
            fill_flows(own, last, tax, price)
            npv = _owners_value(own, loan, last, terms, debt, factor) + debt * loan_worth[row] - outlay[row]
            gap = npv / scale
            if abs(gap) <= 1e-9 * max(abs(price), outlay[row] / scale):
                found[0, row], found[1, row] = price, debt
                break
            if np.isnan(gap):
                break
            low, high = (price, high) if gap < 0 else (low, price)
            slope = max((gap - gap_before) / (price - price_before), kept / 20) if step else 1.0
            price_before, gap_before = price, gap
            price -= gap / slope
            if np.isfinite(high - low) and (step > 20 or not low < price < high):
                price = (low + high) / 2
    return found
