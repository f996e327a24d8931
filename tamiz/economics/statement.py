"""One project's yearly statement, written to be read. `explain` shows it, and tests hold the kernel to it."""

import numpy as np
import pandas as pd

from tamiz.arrays import Floats
from tamiz.economics.case import Case


def statement(case: Case, row: int = 0) -> pd.DataFrame:
    """A line for each year from 0. Costs are positive; flows are signed."""
    years = case.life_years[row] + 1
    one = Case(*(values[row, :years] if values.ndim == 2 else values[row] for values in case))
    at_start = np.arange(years) == 0
    revenue = one.price_per_mwh * one.revenue_per_price + one.other_revenue
    earnings = revenue - one.running - one.replacements + one.salvage
    before_tax = earnings + one.incentives - one.capex * at_start
    profit = earnings - one.depreciation
    project_share, project_tax = _share_and_tax(one, profit)
    equity_share, equity_tax = _share_and_tax(one, profit - one.interest)
    borrowed = (one.loan - one.loan_costs) * at_start
    service = one.interest + one.principal
    after_tax = before_tax - equity_share - equity_tax
    table = pd.DataFrame(
        {
            "energy_mwh": one.energy_mwh,
            "revenue": revenue,
            "running_costs": one.running,
            "replacements": one.replacements,
            "salvage": one.salvage,
            "incentives": one.incentives,
            "investment": one.capex * at_start,
            "depreciation": one.depreciation,
            "project_profit_share": project_share,
            "project_tax": project_tax,
            "project_flow": before_tax - project_share - project_tax,
            "borrowed": borrowed,
            "interest": one.interest,
            "principal": one.principal,
            "equity_profit_share": equity_share,
            "equity_tax": equity_tax,
            "equity_flow": after_tax + borrowed - service,
            "debt_cover": after_tax / np.where(service > 0, service, np.nan),
        }
    )
    return table.rename_axis("year")


def _share_and_tax(one: Case, profit: Floats) -> tuple[Floats, Floats]:
    """The workers' share of each year's profit, and the tax on the rest."""
    share = one.profit_share * np.maximum(profit, 0)
    taxable = profit - share - one.extra_depreciation * one.depreciation
    losses: dict[int, float] = {}
    deduction = float(one.deduction)
    for year, income in enumerate(taxable):
        if income < 0:
            if not one.offsets_losses:
                losses[year], taxable[year] = -income, 0
            continue
        room = income * one.loss_cap
        for lost_in, loss in losses.items():
            if year - lost_in <= one.loss_years:
                used = min(loss, room)
                losses[lost_in], room, income = loss - used, room - used, income - used
        if year <= one.deduction_years:
            used = min(deduction, income * one.deduction_cap)
            deduction, income = deduction - used, income - used
        taxable[year] = income
    return share, one.tax_rate * taxable


def accounts(table: pd.DataFrame) -> pd.DataFrame:
    """The owner's profit and returns by year, from a `statement`. Incentives after year 0 count as income."""
    investment, equity = table["investment"].iloc[0], -table["equity_flow"].iloc[0]
    gross = table["revenue"] + table["incentives"].where(table.index > 0, 0) - table["running_costs"]
    ebit = gross - table["depreciation"]
    profit = ebit - table["interest"] - table["replacements"] + table["salvage"]
    per_equity = 1 / equity if equity > 0 else np.nan
    return pd.DataFrame(
        {
            "gross_result": gross,
            "ebit": ebit,
            "profit_before_tax": profit,
            "cumulative_profit": profit.cumsum(),
            "cumulative_cash": table["equity_flow"].cumsum(),
            "return_on_assets": ebit / investment if investment > 0 else np.nan,
            "return_on_equity": profit * per_equity,
            "cumulative_return": profit.cumsum() * per_equity,
            "mean_return": profit.cumsum() * per_equity / np.maximum(table.index, 1),
        }
    ).iloc[1:]
