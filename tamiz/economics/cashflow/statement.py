"""The yearly statement, written to be read. `explain` and `cash_flow` show it, and tests hold the kernel to it."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats
from tamiz.economics.cashflow.case import Case, Construction, change, of_rows

# The parts of each flow, with their signs in a `statement`.
SHARED_PARTS = {
    "revenue": 1,
    "running_costs": -1,
    "replacements": -1,
    "salvage": 1,
    "decommissioning": -1,
    "incentives": 1,
    "investment": -1,
}
PROJECT_PARTS = {"project_profit_share": -1, "project_tax": -1}
EQUITY_PARTS = {
    "borrowed": 1,
    "bridge_loan": 1,
    "construction_interest": -1,
    "interest": -1,
    "principal": -1,
    "to_debt_reserve": -1,
    "to_works_reserve": -1,
    "reserve_interest": 1,
    "equity_profit_share": -1,
    "equity_tax": -1,
}
CASH_PARTS = SHARED_PARTS | PROJECT_PARTS | EQUITY_PARTS
FUNDING_LINES = ("debt_reserve", "works_reserve", "reserve_interest", "interest_depreciation")
ORDER = (
    *("energy_mwh", "revenue", "running_costs", "replacements", "salvage", "decommissioning", "earnings"),
    *("incentives", "investment", "depreciation", *PROJECT_PARTS, "project_flow"),
    *(*EQUITY_PARTS, "interest_depreciation", "equity_flow", "debt_cover"),
)


def statements(case: Case) -> pd.DataFrame:
    """A line for each `row` and `year`, from its first of construction to its last of operation.

    Amounts are nominal. Costs are positive, and flows are signed. `borrowed` is net of the fee. The project's tax is
    what it would pay with no financing.
    """
    building = case.funding.construction if case.funding else _overnight(len(case.capex))
    early_years, later_years = building.spend.shape[1] - 1, case.running.shape[1] - 1
    lines = {name: np.pad(line, ((0, 0), (early_years, 0))) for name, line in _operation(case).items()}
    lines |= {name: np.pad(line, ((0, 0), (0, later_years))) for name, line in _construction(case, building).items()}
    for flow, parts in (("project_flow", PROJECT_PARTS), ("equity_flow", EQUITY_PARTS)):
        lines[flow] = np.sum([sign * lines[name] for name, sign in (SHARED_PARTS | parts).items()], axis=0)

    service = lines["interest"] + lines["principal"]
    cfads = lines["equity_flow"] + service
    if case.funding:
        own = np.pad(case.funding.cfads, ((0, 0), (early_years, 0)))
        cfads = np.where(np.isnan(own), cfads, own)
    lines["debt_cover"] = cfads / np.where(service > 0, service, np.nan)

    year = np.arange(-early_years, later_years + 1)
    has_begun = np.pad(np.cumsum(building.spend, axis=1) > 0, ((0, 0), (0, later_years)), constant_values=True)
    row, place = np.nonzero(has_begun & (year <= case.life_years[:, None]))
    return pd.DataFrame({"row": row, "year": year[place]} | {name: lines[name][row, place] for name in ORDER})


def statement(case: Case, row: int = 0) -> pd.DataFrame:
    """One row of `statements`, by year."""
    return statements(of_rows(case, slice(row, row + 1))).drop(columns="row").set_index("year")


def _operation(case: Case) -> dict[str, Floats]:
    """(row, year), from year 0."""
    nothing = np.zeros(case.running.shape)
    funded = {name: getattr(case.funding, name, nothing) for name in FUNDING_LINES}
    decommissioning = case.decommissioning[:, None] * (np.arange(case.running.shape[1]) == case.life_years[:, None])
    revenue = case.price_per_mwh[:, None] * case.revenue_per_price + case.other_revenue
    earnings = revenue - case.running - case.replacements + case.salvage
    profit = earnings - case.depreciation
    owners_profit = profit - case.interest + funded["reserve_interest"] - funded["interest_depreciation"]
    project, equity = tax_working(case, profit), tax_working(case, owners_profit)
    return {
        "energy_mwh": case.energy_mwh,
        "revenue": revenue,
        "running_costs": case.running,
        "replacements": case.replacements,
        "salvage": case.salvage + decommissioning,
        "decommissioning": decommissioning,
        "earnings": earnings,
        "incentives": case.incentives,
        "depreciation": case.depreciation,
        "project_profit_share": project["workers_share"],
        "project_tax": project["tax"],
        "interest": case.interest,
        "principal": case.principal,
        "to_debt_reserve": change(funded["debt_reserve"]),
        "to_works_reserve": change(funded["works_reserve"]),
        "reserve_interest": funded["reserve_interest"],
        "interest_depreciation": funded["interest_depreciation"],
        "equity_profit_share": equity["workers_share"],
        "equity_tax": equity["tax"],
    }


def _overnight(rows: int) -> Construction:
    whole, nothing = np.ones((rows, 1)), np.zeros((rows, 1))
    return Construction(spend=whole, draws=whole, interest=nothing, bridge=nothing, bridge_interest=nothing)


def _construction(case: Case, building: Construction) -> dict[str, Floats]:
    """(row, year), up to year 0."""
    borrowed = case.loan[:, None] * building.draws
    borrowed[:, -1] -= case.loan_costs
    return {
        "investment": case.capex[:, None] * building.spend,
        "borrowed": borrowed,
        "bridge_loan": building.bridge,
        "construction_interest": case.loan[:, None] * building.interest + building.bridge_interest,
    }


def cash_by_year(case: Case) -> pd.DataFrame:
    """The `statements` as cash alone: what comes in is positive, and what goes out negative.

    `project_cash` is the sum of SHARED_PARTS and PROJECT_PARTS, and `equity_cash` of SHARED_PARTS and EQUITY_PARTS.
    """
    table = statements(case).rename(columns={"project_flow": "project_cash", "equity_flow": "equity_cash"})
    parts = table[list(CASH_PARTS)] * list(CASH_PARTS.values()) + 0.0  # The sum turns −0 into 0.
    return table[["row", "year", "project_cash", "equity_cash"]].join(parts)


def tax_working(case: Case, profit: Floats) -> dict[str, Floats]:
    """From each year's profit to its tax. The oldest losses are used first, and then the deduction.

    Each array is (row, year), from year 0. The workers' share comes off the profit before tax. A loss is carried for
    `loss_years`, and cancels at most `loss_cap` of a year's income; one that is offset gives a negative tax.
    """
    share = case.profit_share[:, None] * np.maximum(profit, 0)
    income = profit - share - case.extra_depreciation[:, None] * case.depreciation
    loss = np.maximum(-income, 0) * ~case.offsets_losses[:, None]
    unused, losses_used, deduction_used = loss.copy(), np.zeros(loss.shape), np.zeros(loss.shape)
    for year in range(loss.shape[1]):
        if not (unused.any() or case.deduction.any()):
            break
        taxable = np.maximum(income[:, year], 0)
        is_alive = year - np.arange(year) <= case.loss_years[:, None]
        carried = unused[:, :year] * is_alive
        older = np.cumsum(carried, axis=1) - carried
        used = np.clip((taxable * case.loss_cap)[:, None] - older, 0, carried)
        unused[:, :year] -= used
        losses_used[:, year] = used.sum(axis=1)
        room = (taxable - losses_used[:, year]) * case.deduction_cap * (year <= case.deduction_years)
        deduction_used[:, year] = np.minimum(case.deduction - deduction_used.sum(axis=1), room)
    return {
        "workers_share": share,
        "income": income,
        "loss": loss,
        "losses_used": losses_used,
        "deduction_used": deduction_used,
        "tax": case.tax_rate[:, None] * (income + loss - losses_used - deduction_used),
    }


def discounted(case: Case, row: int = 0) -> pd.DataFrame:
    """Each year's amounts at year 0, with running totals. Only the equity's are at its own rate."""
    table = statement(case, row)
    year = table.index.to_numpy()
    amounts = table[["energy_mwh", "revenue", "running_costs", "project_flow"]]
    found = amounts.div((1 + case.discount_rate[row]) ** year, axis=0)
    equity = table["equity_flow"] / (1 + case.equity_rate[row]) ** year
    return found.assign(project_total=found["project_flow"].cumsum(), equity_flow=equity, equity_total=equity.cumsum())


def accounts(table: pd.DataFrame) -> pd.DataFrame:
    """The owner's profit and returns by year, from a `statement`. Incentives after year 0 count as income."""
    investment, equity = table["investment"].sum(), -table.loc[:0, "equity_flow"].sum()
    gross = table["revenue"] + table["incentives"].where(table.index > 0, 0) - table["running_costs"]
    ebit = gross - table["depreciation"]
    financing = table["interest"] - table["reserve_interest"] + table["interest_depreciation"]
    profit = ebit - financing - table["replacements"] + table["salvage"] - table["decommissioning"]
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
    ).loc[1:]
