"""Prices one project from given quantities and energy, with no weather."""

from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.errors import Problems
from tamiz.economics.cashflow.statement import accounts, statement
from tamiz.economics.pricing import price_projects
from tamiz.economics.projects import Projects
from tamiz.economics.settings import Money
from tamiz.inputs.settings import Place
from tamiz.study.money import for_kind, read_money, with_money_files
from tamiz.study.money_checks import check_prices
from tamiz.study.scenarios import merge

from support.published import case_folder, read_case


class Priced:
    """Has the result columns by name."""

    def __init__(self, written, row, kind="utility_pv", quantities=None, working=None, site=None, folder=Path()):
        sites, place = pd.DataFrame([{"site_id": "a"} | (site or {})]), Place(folder / "study.yaml")
        money = read_money(written, place, sites)
        check_prices(money, {kind}, place)
        self.money = for_kind(money, kind)
        amounts = {(item, "each"): np.array([float(amount)]) for item, amount in (quantities or {}).items()}
        stored = {name: np.array([values], float) for name, values in (working or {}).items()}
        self.found = price_projects(Projects(kind, pd.DataFrame([row]), self.money, sites, amounts, None, stored.get))
        self.flags = {name for name, mask in self.found.flags.items() if np.any(mask)}

    def __getitem__(self, column):
        return self.found.columns[column][0]

    def total(self, *names):
        return self.found.budget.total(*names)[0]

    def cost(self, name):
        return next(cost for cost in self.found.budget.costs if cost.line.name == name)

    @cached_property
    def years(self):
        return statement(self.found.case)

    @cached_property
    def accounts(self):
        return accounts(self.years)


def case_money(case, *overrides, prices="prices.yaml"):
    """A published case's price file and finance, with overrides merged in as a scenario's are."""
    problems, place = Problems(), Place(case_folder(case) / "study.yaml")
    written, _ = with_money_files({"prices": prices, "finance": "finance.yaml"}, place, problems)
    for each in overrides:
        written = merge(written, with_money_files(each, place, problems)[0], Money)
    problems.raise_if_any()
    return written


def as_seller(written, kind, price_per_mwh):
    """The costs of a kind that saves money, for a plant whose every MWh is worth one price, as published."""
    book = {
        key: written["prices"][key]
        for key in ("currency", "vat_rate", "grid_co2_t_per_mwh")
        if key in written["prices"]
    }
    return written | {"prices": book | {"utility_pv": written["prices"][kind], "energy_price_per_mwh": price_per_mwh}}


def targets(case):
    """Each check's wanted value, for use as the given input of another check."""
    return {check["id"]: check.get(check["target"]) for check in read_case(case, "expected.yaml")}


def payback_year(years):
    return None if np.isnan(years) else int(np.ceil(years))
