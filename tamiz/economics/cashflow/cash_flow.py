"""Cash flows and indicators of many projects at once. `statement` says the same for one, readably."""

import numpy as np

from tamiz.core.arrays import Floats
from tamiz.core.flags import Flags
from tamiz.economics.cashflow import cover, returns
from tamiz.economics.cashflow.case import Case, change, for_kernel
from tamiz.economics.cashflow.funding import construction
from tamiz.economics.cashflow.lanes import EQUITY_NPV, PROJECT_NPV, WORST_YEAR, flows_and_prices

PROJECT, EQUITY = range(2)  # whose flows


def appraise(case: Case) -> tuple[dict[str, Floats], Flags, Floats]:
    """Result columns and flags for each row, and the project's (row, year) flows, with all construction at year 0.

    The indicators are those of Short, Packey and Holt (1995), A Manual for the Economic Evaluation of Energy Efficiency
    and Renewable Energy Technologies, NREL/TP-462-5173. Money is nominal, and present values are at year 0. LCOE, per
    MWh, is before tax: the present cost at the nominal rate over the present energy at the real rate. Rates must be
    over −100 %.
    """
    overnight = for_kernel(_as_overnight(case))
    flows, prices, unused_deduction = flows_and_prices(overnight)
    is_negative = flows[EQUITY, :, 1:] < -1e-9 * case.capex[:, None]
    columns = _costs(overnight) | {
        "breakeven_price_per_mwh": prices[PROJECT_NPV],
        "equity_breakeven_price_per_mwh": prices[EQUITY_NPV],
        "cash_floor_price_per_mwh": prices[WORST_YEAR],
        "negative_years": is_negative.sum(axis=1).astype(np.float64),
    }
    flags: Flags = {
        "no_energy": np.isnan(columns["lcoe_per_mwh"]),
        "deduction_not_used_up": (unused_deduction > 1e-9 * case.capex) & (case.tax_rate > 0),
    }

    cash = flows[EQUITY] + (overnight.interest + overnight.principal)
    if case.funding:
        cash = np.where(np.isnan(case.funding.cfads), cash, case.funding.cfads)
    ratios = cover.cover_ratios(cash, case.interest, case.principal, case.loan_rate, case.loan_years)
    lowest_year = np.nan_to_num(ratios[cover.LOWEST_YEAR]).astype(np.int64)
    flags["replacement_not_reserved"] = case.replacements[np.arange(len(cash)), lowest_year] > 0
    columns |= {
        "debt": case.loan,
        "min_dscr": ratios[cover.LOWEST],
        "mean_dscr": ratios[cover.MEAN],
        "llcr": ratios[cover.LOAN_LIFE],
    }

    project_outlays, equity_outlays = construction.outlays(case)
    columns["equity"] = equity_outlays.sum(axis=1)
    equity_differs = case.loan > 0
    if case.funding:
        equity_differs |= case.funding.works_reserve.any(axis=1) | case.funding.construction.bridge.any(axis=1)
    views = (
        ("", flows[PROJECT], project_outlays, case.discount_rate),
        ("equity_", flows[EQUITY], equity_outlays, case.equity_rate),
    )
    for view, yearly, outlays, rate in views:
        columns[f"{view}npv"] = returns.present_value(yearly, rate)
        columns[f"{view}discounted_payback_years"] = returns.payback_years(yearly, rate)
        with_construction = yearly
        if outlays.shape[1] > 1:  # The kernel had these outlays as their value at year 0.
            yearly[:, 0] += construction.value_at_year_0(outlays, rate) - outlays[:, -1]
            with_construction = np.hstack([-outlays[:, :-1], yearly])
            yearly[:, 0] -= outlays[:, :-1].sum(axis=1)
        irr, roots = returns.irr(with_construction)
        columns[f"{view}irr"] = irr
        columns[f"{view}payback_years"] = returns.payback_years(yearly, np.zeros(len(rate)))
        is_reported = equity_differs if view else True
        flags[f"no_{view}irr"] = np.isnan(irr) & is_reported
        flags[f"several_{view}irrs"] = (roots > 1) & is_reported
    columns["grant_to_break_even"] = np.maximum(-columns["npv"], 0)
    return columns, flags, flows[PROJECT]


def _as_overnight(case: Case) -> Case:
    """A case with no `funding` that has the same taxes, the same flows from year 1, and the same present values."""
    if (funding := case.funding) is None:
        return case
    project_outlays, equity_outlays = construction.outlays(case)
    capex = construction.value_at_year_0(case.capex[:, None] * funding.construction.spend, case.discount_rate)
    project_value = construction.value_at_year_0(project_outlays, case.discount_rate)
    equity_value = construction.value_at_year_0(equity_outlays, case.equity_rate)
    into_reserves = change(funding.debt_reserve + funding.works_reserve)
    return case._replace(
        capex=capex,
        loan_costs=case.loan + equity_value - project_value,
        interest=case.interest - funding.reserve_interest + funding.interest_depreciation,
        principal=case.principal + into_reserves - funding.interest_depreciation,
    )


def _costs(case: Case) -> dict[str, Floats]:
    def present(flows: Floats) -> Floats:
        return returns.present_value(flows, case.discount_rate)

    real_rate = (1 + case.discount_rate) / (1 + case.inflation) - 1
    cost = case.capex + present(case.running) + present(case.replacements) - present(case.salvage)
    revenue = case.price_per_mwh * present(case.revenue_per_price) + present(case.other_revenue)
    return {
        "lcoe_per_mwh": _ratio(cost, returns.present_value(case.energy_mwh, real_rate)),
        "lcoe_nominal_per_mwh": _ratio(cost, present(case.energy_mwh)),
        "real_discount_rate": real_rate,
        "net_present_cost": cost,
        "benefit_cost_ratio": _ratio(revenue, cost),
    }


def _ratio(top: Floats, bottom: Floats) -> Floats:
    return top / np.where(bottom > 0, bottom, np.nan)
