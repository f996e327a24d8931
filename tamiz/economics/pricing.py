"""Costs and indicators for candidate projects under one scenario's prices and finance."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from tamiz.arrays import Floats
from tamiz.economics.cash_flow import Case, appraise
from tamiz.economics.settings import Money, PriceBook, default_prices
from tamiz.flags import Flags
from tamiz.inputs.per_site import PerSite


def price_projects(projects: pd.DataFrame, money: PerSite[Money]) -> tuple[dict[str, Floats], Flags]:
    """Result columns and flags. `money` has an entry for each row of `projects`."""
    flags: Flags = dict(money.flags)

    def price(read: Callable[[PriceBook], float | None]) -> tuple[Floats, np.ndarray]:
        given = money.values(lambda m: read(m.prices))
        return np.where(np.isnan(given), np.float64(read(default_prices())), given), np.isnan(given)

    def kind_price(key: str) -> Floats:
        result, assumed = np.empty(len(projects)), np.empty(len(projects), bool)
        for kind, rows in projects.groupby("kind").indices.items():
            values, by_default = price(lambda book: getattr(getattr(book, kind), key))  # noqa: B023
            result[rows], assumed[rows] = values[rows], by_default[rows]
        flags["default_costs"] = assumed | flags.get("default_costs", False)
        return result

    capacity_kw = projects["capacity_kw"].to_numpy()
    price_per_mwh, flags["default_energy_price"] = price(lambda book: book.energy_price_per_mwh)
    flags["default_discount_rate"] = money.where(lambda m: m.finance.discount_rate is m.finance.real_discount_rate)
    case = Case(
        capex=capacity_kw * kind_price("capex_per_kw"),
        opex=capacity_kw * kind_price("opex_per_kw_year"),
        energy_mwh=projects["energy_p50_mwh"].to_numpy(),
        degradation=projects["degradation_per_year"].to_numpy(),
        ages_linearly=money.where(lambda m: m.finance.ageing == "linear"),
        price_per_mwh=price_per_mwh,
        price_escalation=money.values(lambda m: m.finance.price_escalation),
        inflation=money.values(lambda m: m.finance.inflation),
        discount_rate=money.values(lambda m: m.finance.nominal_rate),
        lifetime_years=money.values(lambda m: m.finance.lifetime_years),
        tax_rate=money.values(lambda m: m.finance.tax_rate),
        depreciation_years=money.values(lambda m: m.finance.depreciation_years or m.finance.lifetime_years),
        debt_share=money.values(lambda m: m.finance.debt_share),
        debt_rate=money.values(lambda m: m.finance.debt_rate or 0),
        debt_years=money.values(lambda m: m.finance.debt_years or m.finance.lifetime_years),
    )
    columns, finance_flags = appraise(case)
    return {"capex": case.capex, "opex_per_year": case.opex, **columns}, flags | finance_flags
