"""Costs, income and indicators for candidate projects under one scenario's prices and finance."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Array, Floats, Texts
from tamiz.core.flags import Flags, first_reason, reason_where
from tamiz.economics.cashflow import returns
from tamiz.economics.cashflow.case import Case, LendersCase
from tamiz.economics.cashflow.cash_flow import appraise
from tamiz.economics.cashflow.energy_level import level_flags, life_levels
from tamiz.economics.cashflow.funding.construction import value_at_year_0
from tamiz.economics.cashflow.funding.project_finance import at_debt_energy_level, with_project_finance
from tamiz.economics.cashflow.loans import Loan, yearly_service
from tamiz.economics.cashflow.projection import Projection, by_year, projection_of
from tamiz.economics.cashflow.scaled_energy import scaled_energy
from tamiz.economics.costs.budget import Budget, budget_of, yearly_cost
from tamiz.economics.costs.part_budget import budget_of_parts
from tamiz.economics.prices.price_book import MARKET_KEYS
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.income import Income, income_of
from tamiz.economics.revenue.markets import contract_of
from tamiz.economics.revenue.trade import Trade
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite

NO_LIMIT_YEARS = 1000
OF_INCOME_ALONE = {"prices": set(MARKET_KEYS), "factors": {"price"}}
PASSED_OVER = "its design_prices prefer another size"
NO_LENDERS_ENERGY = "it has no energy_uncertainty, which debt_energy_level needs. Give one, or size the debt on p50"
DEBT_UNSETTLED = "its debt does not settle, as its fees, reserve or tax take nearly all of each loan. Lower them"


@dataclass(frozen=True, eq=False)
class Appraisal:
    columns: dict[str, Array]
    flags: Flags
    refusals: Texts  # what data a row lacks, or None. Such a row's columns mean nothing
    projection: Projection
    budget: Budget
    case: Case
    project_flows: Floats  # (row, year), from year 0, which holds the plain sum of any years of construction
    income: Income


def costs_alike(one: PerSite[Money], other: PerSite[Money]) -> bool:
    """Whether they differ in nothing but what energy earns, and so give the same projection and budget."""

    def terms(money: PerSite[Money]) -> list[dict[str, object]]:
        return [model.model_dump(exclude=OF_INCOME_ALONE, exclude_unset=True) for model in money.models]

    return np.array_equal(one.index, other.index) and terms(one) == terms(other)


def price_projects(projects: Projects, costed: tuple[Projection, Budget] | None = None) -> Appraisal:
    """`costed` is of the same projects, at money whose `costs_alike`."""
    money, projection = projects.money, costed[0] if costed else projection_of(projects)
    budget = costed[1] if costed else (budget_of_parts if projects.traits.parts else budget_of)(projects, projection)
    income = income_of(projects, projection)
    refusals = first_reason(budget.refusals, income.refusals, reason_where(budget.passed_over, PASSED_OVER))
    written_off = by_year(
        money, lambda m: m.finance.depreciation_shares, lambda shares: _from_year_0(shares, projection.years)
    )
    case = _case(projects, projection, budget, income, written_off)
    sized: dict[str, Floats] = {}
    sizing_flags: Flags = {}
    if any(model.finance.is_project_finance for model in money.models):
        lenders = _lenders_case(projects, case, projection, budget, income)
        case, sized, sizing_flags = with_project_finance(case, lenders, money, written_off)
        lacks_energy = np.isnan(lenders.revenue_per_price[:, 1])
        refusals = first_reason(
            refusals, reason_where(lacks_energy, NO_LENDERS_ENERGY), reason_where(np.isnan(case.loan), DEBT_UNSETTLED)
        )
    columns, flags, flows = appraise(case)
    if sized:  # A loan that follows the cash is sized again at the owner's price. Any other stays as it is.
        follows_cash, bid = money.where(lambda m: m.finance.debt_follows_cash), "equity_breakeven_price_per_mwh"
        sized[bid] = np.where(follows_cash, sized[bid], columns[bid])
    columns |= sized | _fixed_charge_columns(money, case, written_off)
    columns |= {"capex": case.capex, "opex_per_year": case.running[:, 1].copy(), "discount_rate": case.discount_rate}
    if budget.store_costs is not None and income.trade:
        columns["storage_cost_per_mwh"] = _storage_cost_per_mwh(case, budget.store_costs, income.trade, money)
        flags["no_energy"] &= projects.number("energy_p50_mwh") > 0  # A battery alone is meant to make none.

    flags |= projection.flags | _cut_flags(money, case)
    flags["replacement_not_reserved"] &= money.where(
        lambda m: not (m.finance.replacement_reserve_years or m.finance.is_sculpted)
    )
    flags["cover_below_target"] = columns["min_dscr"] < money.values(lambda m: m.finance.target_dscr) * (1 - 1e-6)
    flags["default_discount_rate"] = money.where(lambda m: not m.finance.has_own_rate)
    flags["no_contracted_revenue"] = money.where(lambda m: bool(m.finance.merchant_dscr) and not _has_contract(m))
    return Appraisal(
        columns | income.columns | scaled_energy(projects, life_levels(projects)),
        money.flags | budget.flags | income.flags | flags | sizing_flags | level_flags(projects),
        refusals,
        projection,
        budget,
        case,
        flows,
        income,
    )


def _cut_flags(money: PerSite[Money], case: Case) -> Flags:
    """Where less is counted than the study gave."""
    grant_asked = money.values(lambda m: m.finance.grant) + money.values(lambda m: m.finance.grant_share) * case.capex
    return {
        "grant_capped": grant_asked > case.capex,
        "tax_credit_not_received": money.where(lambda m: bool(m.finance.tax_credit) and m.finance.owner == "public"),
        "depreciation_cut": money.where(lambda m: m.finance.ends_before_depreciation) & (case.tax_rate > 0),
    }


def _from_year_0(shares: tuple[float, ...], years: int) -> Floats:
    return np.array([0.0, *shares, *[0.0] * (years - len(shares))])


def _with_year_0(yearly: Floats) -> Floats:
    whole = np.zeros((len(yearly), yearly.shape[1] + 1))
    whole[:, 1:] = yearly
    return whole


def _case(projects: Projects, projection: Projection, budget: Budget, income: Income, written_off: Floats) -> Case:
    money, capex = projects.money, budget.capex
    rows, life = np.arange(len(capex)), projection.life_years

    def term(name: str) -> Floats:
        return money.values(lambda m: getattr(m.finance, name))

    incentives = np.zeros(budget.running.shape)
    incentives[:, 0] = np.minimum(term("grant") + term("grant_share") * capex, capex)
    credit_year = np.minimum(term("tax_credit_year").astype(np.int64), life)
    is_public = money.where(lambda m: m.finance.owner == "public")
    incentives[rows, credit_year] += term("tax_credit") * capex * ~is_public

    last_price_level = projection.inflation[rows, life - 1]
    salvage = budget.salvage  # It is already net of a negative `salvage_share`.
    decommissioning = np.maximum(-term("salvage_share"), 0) * capex * last_price_level
    if (per_kw := term("decommissioning_per_kw")).any():
        by_capacity = per_kw * projects.number("capacity_kw") * last_price_level
        decommissioning += by_capacity
        salvage = salvage.copy()
        salvage[rows, life] -= by_capacity

    loan = term("debt_share") * (capex - incentives[:, 0])
    service = by_year(money, lambda m: Loan.of(m.finance), lambda terms: yearly_service(terms, projection.years))
    carried_years = np.nan_to_num(term("loss_years"), nan=NO_LIMIT_YEARS).astype(np.int64)
    return Case(
        energy_mwh=_with_year_0(income.energy_mwh),
        revenue_per_price=_with_year_0(income.per_price),
        other_revenue=_with_year_0(income.other),
        running=budget.running,
        replacements=budget.replacements,
        salvage=salvage,
        incentives=incentives,
        depreciation=budget.depreciable[:, None] * written_off + budget.returned,
        interest=loan[:, None] * service[:, 0],
        principal=loan[:, None] * service[:, 1],
        life_years=life,
        capex=capex,
        decommissioning=decommissioning,
        price_per_mwh=income.price_per_mwh,
        loan=loan,
        loan_costs=loan * term("loan_cost_share"),
        loan_rate=money.values(lambda m: Loan.of(m.finance).effective_rate),
        loan_years=money.values(lambda m: Loan.of(m.finance).years).astype(np.int64),
        discount_rate=money.values(lambda m: m.discount_rate),
        equity_rate=money.values(lambda m: m.equity_rate),
        inflation=term("inflation"),
        profit_share=term("paid_profit_share"),
        tax_rate=term("paid_tax_rate"),
        offsets_losses=money.where(lambda m: m.finance.tax_losses == "offset"),
        loss_years=carried_years * money.where(lambda m: m.finance.tax_losses == "carried"),
        loss_cap=term("loss_cap"),
        extra_depreciation=term("extra_depreciation"),
        deduction=term("deduction") * capex,
        deduction_years=np.nan_to_num(term("deduction_years"), nan=NO_LIMIT_YEARS).astype(np.int64),
        deduction_cap=term("deduction_cap"),
    )


def _storage_cost_per_mwh(case: Case, store_costs: Floats, trade: Trade, money: PerSite[Money]) -> Floats:
    """As the LCOE: the battery's costs and what it buys, over what it discharges (Schmidt et al. 2019)."""
    purchases = trade.totals.purchases * money.values(lambda m: m.factors.price)[:, None]
    cost = returns.present_value(store_costs + _with_year_0(purchases), case.discount_rate)
    real_rate = (1 + case.discount_rate) / (1 + case.inflation) - 1
    discharged_mwh = returns.present_value(_with_year_0(trade.totals.discharged_mwh), real_rate)
    return cost / np.where(discharged_mwh > 0, discharged_mwh, np.nan)


def _has_contract(money: Money) -> bool:
    return contract_of(money.prices) is not None


def _lenders_case(
    projects: Projects, case: Case, projection: Projection, budget: Budget, income: Income
) -> LendersCase:
    """Revenue and running costs at `debt_energy_level`."""
    per_price, other, running = case.revenue_per_price, case.other_revenue, case.running
    if (money := at_debt_energy_level(projects.money)) is not None:
        lenders = projects.with_money(money)
        lenders_projection = projection_of(lenders)
        income = income_of(lenders, lenders_projection)
        # A saving's price follows its energy. Here revenue must still be a multiple of the owner's price.
        has_price = case.price_per_mwh != 0
        dearer = np.where(has_price, income.price_per_mwh / np.where(has_price, case.price_per_mwh, 1), 1)
        per_price = _with_year_0(income.per_price * dearer[:, None])
        other = _with_year_0(income.other)
        running = running.copy()
        for cost in budget.costs:
            if cost.line.is_running and cost.line.item.per == "mwh":
                own = money.take(cost.rows)
                running[cost.rows] += yearly_cost(cost, own, lenders_projection) - yearly_cost(cost, own, projection)
    contracted_per_price = per_price * projects.money.where(_has_contract)[:, None]
    contracted = case.price_per_mwh[:, None] * contracted_per_price
    return LendersCase(per_price, other, running, contracted, contracted_per_price)


def _fixed_charge_columns(money: PerSite[Money], case: Case, written_off: Floats) -> dict[str, Floats]:
    """LCOE by a fixed charge rate, as in NREL's Annual Technology Baseline 2024. The workers' share counts as tax.

    The rate is the real capital recovery factor times the project finance factor, (1 − tax × the present value of
    the (row, year) shares `written_off`) / (1 − tax). The LCOE, per MWh, takes the first year's energy and running
    costs for every year's, so it sees no ageing and no replacement.
    """
    real_rate = (1 + case.discount_rate) / (1 + case.inflation) - 1
    is_zero = abs(real_rate) < 1e-9
    discounted_away = np.where(is_zero, 1, 1 - (1 + real_rate) ** -case.life_years)
    capital_recovery = np.where(is_zero, 1 / case.life_years, real_rate / discounted_away)
    tax_rate = 1 - (1 - case.tax_rate) * (1 - case.profit_share)
    tax_shield = tax_rate * returns.present_value(np.array(written_off, order="C"), case.discount_rate)
    given = money.values(lambda m: m.finance.fixed_charge_rate)
    charge_rate = np.where(np.isnan(given), capital_recovery * (1 - tax_shield) / (1 - tax_rate), given)

    construction_factor = money.values(lambda m: m.finance.construction_finance_factor)
    if case.funding:
        is_given = money.where(lambda m: "construction_finance_factor" in m.finance.model_fields_set)
        carried = value_at_year_0(case.funding.construction.spend, case.discount_rate)
        construction_factor = np.where(is_given, construction_factor, carried)
    yearly_charge = charge_rate * case.capex * construction_factor + case.running[:, 1]
    first_mwh = case.energy_mwh[:, 1]
    return {
        "fixed_charge_rate": charge_rate,
        "lcoe_fcr_per_mwh": yearly_charge / np.where(first_mwh > 0, first_mwh, np.nan),
    }
