"""The yearly cash flow of many projects at once. Capital falls at year 0, and flows at year end."""

from dataclasses import dataclass

import numpy as np

from tamiz.arrays import Floats, Mask
from tamiz.economics import returns
from tamiz.flags import Flags


@dataclass(frozen=True)
class Case:
    """Each is (row,). Amounts are those of the first year; rates are nominal."""

    capex: Floats
    opex: Floats
    energy_mwh: Floats
    degradation: Floats
    ages_linearly: Mask
    price_per_mwh: Floats
    price_escalation: Floats
    inflation: Floats
    discount_rate: Floats
    lifetime_years: Floats
    tax_rate: Floats
    depreciation_years: Floats
    debt_share: Floats
    debt_rate: Floats
    debt_years: Floats


def tax_on(profit: Floats, rate: Floats) -> Floats:
    """With losses carried forward, tax falls on each new high of the running total of profit."""
    taxed_so_far = np.maximum.accumulate(np.maximum(profit.cumsum(axis=1), 0), axis=1)
    return rate[:, None] * np.diff(taxed_so_far, axis=1, prepend=0)


def annuity(amount: Floats, rate: Floats, term_years: Floats, year: Floats) -> tuple[Floats, Floats]:
    """(row, year) interest and principal of a loan taken at year 0."""
    growth = (1 + rate[:, None]) ** year
    saved = np.cumsum(np.where((year >= 1) & (year <= term_years[:, None]), growth, 0), axis=1)
    balance = amount[:, None] * (1 - saved / saved[:, -1:])
    opening = np.concatenate([balance[:, :1], balance[:, :-1]], axis=1)
    return opening * rate[:, None] * (year >= 1), opening - balance


def appraise(case: Case) -> tuple[dict[str, Floats], Flags]:
    """Result columns for each row."""
    year = np.arange(case.lifetime_years.max() + 1)
    running, age = (year >= 1) & (year <= case.lifetime_years[:, None]), np.maximum(year - 1, 0)
    wear = case.degradation[:, None]
    output = np.where(case.ages_linearly[:, None], np.maximum(1 - wear * age, 0), (1 - wear) ** age)
    energy = case.energy_mwh[:, None] * output * running
    revenue_per_price = energy * (1 + case.price_escalation[:, None]) ** age
    opex = case.opex[:, None] * (1 + case.inflation[:, None]) ** age * running
    capital = case.capex[:, None] * (year == 0)
    depreciation = (
        (case.capex / case.depreciation_years)[:, None] * running * (year <= case.depreciation_years[:, None])
    )
    discount = returns.discount_factors(case.discount_rate, len(year) - 1)

    def after_tax(price: Floats, interest: Floats | float = 0.0) -> Floats:
        earnings = price[:, None] * revenue_per_price - opex - interest
        return earnings - tax_on(earnings - depreciation, case.tax_rate) - capital

    def present(flows: Floats) -> Floats:
        # Added year by year, so that another row's longer life cannot change this row's rounding.
        return (flows * discount).cumsum(axis=1)[:, -1]

    produces = case.energy_mwh > 0
    costs, unit_revenue = present(capital + opex), np.where(produces, present(revenue_per_price), np.nan)
    # Tax takes less than all of a rise in price, so each of these steps leaves at most a part of the error.
    breakeven = costs / unit_revenue
    for _ in range(200):
        step = present(after_tax(breakeven)) / (unit_revenue * (1 - case.tax_rate / 2))
        unsettled = abs(step) > 1e-12 * abs(breakeven)
        if not unsettled.any():
            break
        breakeven = np.where(unsettled, breakeven - step, breakeven)

    loan = case.debt_share * case.capex
    interest, principal = annuity(loan, case.debt_rate, case.debt_years, year)
    views = {
        "": after_tax(case.price_per_mwh),
        "equity_": after_tax(case.price_per_mwh, interest) - principal + loan[:, None] * (year == 0),
    }
    real_energy = np.where(produces, present(energy * (1 + case.inflation[:, None]) ** year), np.nan)
    columns = {"lcoe_per_mwh": costs / real_energy, "breakeven_price_per_mwh": breakeven}
    flags: Flags = {"no_energy": ~produces}
    for view, flows in views.items():
        rate, roots = returns.irr(flows)
        columns |= {
            f"{view}npv": present(flows),
            f"{view}irr": rate,
            f"{view}payback_years": returns.payback_years(flows),
        }
        is_own = (loan > 0) | (not view)
        flags |= {f"no_{view}irr": (roots == 0) & is_own, f"several_{view}irrs": (roots > 1) & is_own}
    return columns, flags
