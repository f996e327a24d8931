"""Quantities times prices: the investment, and the costs of each later year."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Texts
from tamiz.core.errors import InputError, suggest
from tamiz.core.flags import Flags
from tamiz.core.notices import Gravity
from tamiz.economics.cashflow.projection import Projection, growth
from tamiz.economics.costs.cost_list import DISTANCES, Line, cost_list, missing_rate, where
from tamiz.economics.costs.drivers import DRIVERS, GRID_LINE_DRIVERS
from tamiz.economics.costs.gaps import PriceGaps
from tamiz.economics.costs.landed import landed_cost
from tamiz.economics.prices.price_book import FIRST_BOOK
from tamiz.economics.projects import Projects
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, comparable

FINANCING = "financing"  # the item for fees and interest during construction
# The keys of a price book, other than a kind's own, on which its costs depend.
COST_KEYS = {
    *("currency", "units_per_usd", "valuation_date", "stale_after_months"),
    *("series", "learning_curves", "vat_rate", "vat_on_defaults", "vat_exempt", "imports", "book", "cost_region"),
}


@dataclass(frozen=True, eq=False)
class Cost:
    """One line of the budget, for the rows that share a list of costs. Money is in the book's currency."""

    line: Line
    rows: Ints
    quantity: Floats  # for a share, the sum that it is a share of
    amount: Floats  # with VAT and import costs; for a running cost, the first year's
    invested: Floats  # the part that falls at year 0
    vat: Floats  # that is in the amount
    vat_avoided: Floats
    landed: dict[str, Floats] | None


@dataclass(eq=False)
class Budget:
    """Yearly arrays are (row, year), nominal, from year 0."""

    capex: Floats
    depreciable: Floats
    running: Floats
    replacements: Floats
    salvage: Floats
    returned: Floats  # the part of the salvage that is the owner's own money, never deducted, coming back
    refusals: Texts  # why a row cannot be priced, or None
    passed_over: Mask  # sizes that are not to be chosen, though they can be priced
    costs: list[Cost] = field(default_factory=list)
    flags: Flags = field(default_factory=dict)
    # Each driver that an item needs, with the error to raise if no row of the study has it; None once one has.
    drivers: dict[str, str | None] = field(default_factory=dict)

    store_costs: Floats | None = None  # (row, year): all that a battery costs, less its salvage, in a plant of parts

    def flag(self, name: str, rows: Ints) -> None:
        mask = np.zeros(len(self.capex), bool)
        mask[rows] = True
        self.flags[name] = mask | self.flags.get(name, False)

    def total(self, *names: str) -> Floats:
        """The amount of these items or groups."""
        total = np.zeros(len(self.capex))
        for cost in self.costs:
            if cost.line.names.intersection(names):
                total[cost.rows] += cost.amount
        return total


def cost_lists(money: PerSite[Money], kind: str) -> Iterator[tuple[list[Line], Ints]]:
    """Each distinct list, with the rows that have it. Lists that differ in prices alone are one."""
    for _, rows in money.grouped(lambda model: len(money.models) > 1 and _structure(model, kind)):
        yield cost_list(money.models[money.index[rows[0]]].prices, kind), rows


def _structure(money: Money, kind: str) -> tuple[object, ...]:
    own = money.prices.of_kind(kind)
    lists = {"items": own.items, "running": own.running, "adjust": own.adjust}
    prices = {"capex_per_kw": True, "capex_per_kwh": True, "opex_per_kw_year": True} | {
        key: {"__all__": {"price"}} for key in lists
    }
    absent = tuple(item is None or item.price is None for items in lists.values() for item in (items or {}).values())
    shared = money.prices.model_dump_json(include=COST_KEYS, exclude_unset=True)
    all_in = own.capex_per_kw is None, own.capex_per_kwh is None, own.opex_per_kw_year is None
    return shared, own.model_dump_json(exclude=prices, exclude_unset=True), absent, all_in


def budget_of(projects: Projects, projection: Projection, pricer: Callable[..., "Pricer"] | None = None) -> Budget:
    """Each row's investment, and its running costs, replacements and salvage in every year, in the book's currency.

    An item is its quantity times its price, as in a bill of quantities. The investment falls at year 0. Replacements
    follow inflation, and running costs their own escalation. A row that lacks a quantity is refused, never priced at 0.
    """
    count, money = len(projects), projects.money
    budget = Budget(
        *np.zeros((2, count)), *np.zeros((4, count, projection.years + 1)), np.full(count, None), np.zeros(count, bool)
    )  # type: ignore[call-arg]
    for lines, rows in cost_lists(money, projects.kind):
        (pricer or Pricer)(projects, projection, budget, rows).add(lines)
    last = np.arange(count), projection.life_years
    level = projection.inflation[last[0], last[1] - 1]
    budget.salvage[last] += budget.capex * money.values(lambda m: m.finance.salvage_share) * level
    return budget


class Pricer:
    """Adds to a budget the costs of the rows that share one list."""

    def __init__(self, projects: Projects, projection: Projection, budget: Budget, rows: Ints) -> None:
        self.projects, self.projection, self.budget, self.rows = projects, projection, budget, rows
        self.money = projects.money.take(rows)
        self.book = self.money.models[0].prices
        self.life = projection.life_years[rows]
        self.capital: list[Cost] = []
        is_company, rate = self.money.where(lambda m: m.finance.owner == "company"), self.book.vat_rate or 0.0
        self.vat_on_own = rate * ~(is_company & self.money.where(lambda m: m.prices.vat_recovered))
        self.vat_on_defaults = rate * ~(is_company & self.money.where(lambda m: m.prices.recovers_vat_on_defaults))
        self.capex_factor = self.money.values(lambda m: m.factors.capex)
        self._has_factors = any(model.factors.costs for model in self.money.models)

    def add(self, lines: list[Line]) -> None:
        for line in sorted(lines, key=lambda line: line.is_running):
            cost = self._cost(line)
            self.budget.costs.append(cost)
            (self._add_running if line.is_running else self._add_capital)(cost)
            paid = self.rows[cost.amount != 0]
            if not line.key:
                self.budget.flag("default_costs", paid)
            if line.valuation and line.valuation.is_stale(self.book):
                self.budget.flag("stale_prices", paid)
            if not (line.is_running or line.is_derived):
                self._flag_taxes_left_out(cost)
        drivers = {name for line in lines for name in line.item.drivers}
        if self.projects.traits.sells and {name.partition("[")[0] for name in drivers}.isdisjoint(GRID_LINE_DRIVERS):
            self.budget.flag("grid_distance_not_priced", self.rows[self._is_known(DISTANCES[0])])
        if find_gaps := self.projects.traits.find_price_gaps:
            gaps: PriceGaps = find_gaps(self.projects, lines, self.rows)
            for name, applies in gaps.flags.items():
                self.budget.flag(name, self.rows[applies])
            if gaps.passed_over is not None:
                self.budget.passed_over[self.rows] = gaps.passed_over

    def _flag_taxes_left_out(self, cost: Cost) -> None:
        """An item that says nothing of VAT bears none. Nor does a default of an edition that knew no duties."""
        item, is_paid = cost.line.item, cost.amount != 0
        if "vat" not in item.model_fields_set and self.book.vat_rate:
            self.budget.flag("taxes_not_added", self.rows[is_paid & (self.vat_on_own > 0)])
        if self.book.book == FIRST_BOOK and not cost.line.key and not item.imported and self.book.imports.has_costs:
            self.budget.flag("taxes_not_added", self.rows[is_paid])

    def _cost(self, line: Line) -> Cost:
        item, applies = line.item, self._applies(line)
        if line.name == FINANCING and not line.is_running:
            applies = self._financing_once(line, applies)
        if line.is_derived:
            bases = (cost for cost in self.capital if not item.of or cost.line.names.intersection(item.of))
            quantity = sum((cost.invested for cost in bases), np.zeros(len(self.rows))) * applies
            if line.is_running:
                quantity *= np.where(self.money.where(lambda m: m.factors.opex_follows_capex), self.capex_factor, 1)
            step = item.round_up_to
            net = np.ceil(quantity / step - 1e-9) * step - quantity if step else quantity * (item.share or 0)
        else:
            quantity, net = self._priced(line, applies)
        if self._has_factors:
            net = net * self.money.values(lambda m: math.prod(f for n, f in m.factors.costs.items() if n in line.names))
        is_default = not line.key and self.book.book != FIRST_BOOK
        due_rate = self.vat_on_defaults if is_default else self.vat_on_own
        vat_rate = due_rate * (item.vat is True)
        landed = landed_cost(net, item, self.book.imports, vat_rate) if item.imported else None
        amount = landed["landed"] if landed else net * (1 + vat_rate)
        avoided = (landed["cleared"] if landed else net) * due_rate * (item.vat == "exempt")
        is_invested = not line.is_running and (item.years is None or 0 in item.years)
        vat = landed["vat"] if landed else net * vat_rate
        return Cost(line, self.rows, quantity, amount, amount * is_invested, vat, avoided, landed)

    def _financing_once(self, line: Line, applies: Mask) -> Mask:
        """Where the study counts its own fee or construction interest, a default gives way.

        The study's own item stays. So does that of release 1's book, which gives release 1's numbers.
        """
        is_twice = applies & self.money.where(lambda m: m.finance.has_own_financing)
        stays = bool(line.key) or self.book.book == FIRST_BOOK
        self.budget.flag("financing_counted_twice" if stays else "financing_item_dropped", self.rows[is_twice])
        return applies if stays else applies & ~is_twice

    def _applies(self, line: Line) -> Mask:
        applies = np.ones(len(self.rows), bool)
        for name, wanted in line.item.when.items():
            self._require_choices(line, name, wanted)
            code, values = pd.factorize(self._text(line, name))
            applies &= np.isin(list(map(comparable, values)), list(map(comparable, wanted)))[code]
        if line.item.if_known:
            applies &= self._has_value(line, line.item.if_known)
        for name in line.item.unless_known:
            applies &= ~self._has_value(line, name)
        return applies

    def _require_choices(self, line: Line, name: str, wanted: tuple[str, ...]) -> None:
        choices = self.projects.choices(name)
        for value in wanted:
            if choices and value.casefold() not in choices:
                raise InputError(
                    f"{where(line, self.projects.kind)}: '{name}' is never '{value}'. {suggest(value, choices)}"
                )

    def _doubt_variants(self, line: Line) -> None:
        choices = self.projects.choices(line.item.by) if line.item.by and line.key else None
        for value in (each for each in line.item.prices or () if choices and each.casefold() not in choices):
            place = where(line, self.projects.kind)
            notices.warn(f"prices.{place} has a price for '{value}', which no '{line.item.by}' is.", Gravity.DOUBTFUL)

    def _has_value(self, line: Line, name: str) -> Mask:
        """A number or a text. A name that the whole study lacks is a mistake, unless it is a standard driver."""
        if name in DRIVERS:
            return self._is_known(name)
        if self.projects.find(name) is not None:
            self.budget.drivers[name] = None
        elif not line.item.optional:
            self.budget.drivers.setdefault(name, self._unknown(line, name))
        texts = None if self.projects.variants(name) else self.projects.text(name)
        return self._is_known(name) if texts is None else texts[self.rows] != ""

    def _is_known(self, driver: str) -> Mask:
        found = self.projects.find(driver)
        values = np.full(len(self.rows), np.nan) if found is None else found[self.rows]
        return values > 0 if self.projects.variants(driver) else ~np.isnan(values)

    def _text(self, line: Line, name: str) -> Texts:
        if (texts := self.projects.text(name)) is None:
            raise InputError(f"{self._unknown(line, name)}")
        return texts[self.rows]

    def _unknown(self, line: Line, name: str) -> str:
        hint = "" if name in DRIVERS else f" {suggest(name, self.projects.names())}"
        return f"{where(line, self.projects.kind)}: no design or site has '{name}'.{hint}"

    def _driver(self, line: Line, name: str, needed: Mask) -> Floats:
        """Zero where it is not needed. A row that needs it and lacks it is refused."""
        values = self.projects.find(name)
        if values is None:
            if not line.item.optional and needed.any():
                self.budget.drivers.setdefault(name, self._unknown(line, name))
            return np.zeros(len(self.rows))
        self.budget.drivers[name] = None
        values = values[self.rows]
        lacking = needed & ~(values >= 0)
        column = DRIVERS[name].columns[-1] if name in DRIVERS else name
        # Only a blank in the site list is missing data. Another design's own line asks for no distance of this one.
        is_of_sites = column not in self.projects.rows and self.projects.column(column) is not None
        if is_of_sites or not line.item.optional:
            reason = f"'{column}' is empty, negative or no number, and the cost '{line.name}' needs it. Fill it"
            self.budget.refusals[self.rows[lacking]] = reason
        return np.where(needed & ~lacking, values, 0)

    def _life_years(self, cost: Cost, column: str) -> Floats:
        """A result column is blank where the plant lacks that part, and then nothing is replaced."""
        lacks_part = self.projects.rows[column].isna().to_numpy()[self.rows] if column in self.projects.rows else False
        return self._driver(cost.line, column, (cost.amount > 0) & ~np.asarray(lacks_part))

    def _priced(self, line: Line, applies: Mask) -> tuple[Floats, Floats]:
        """The quantity, and its cost before VAT and import costs."""
        item, kind = line.item, self.projects.kind
        units = self._driver(line, item.per or "project", applies)
        if line.valuation is None:
            if units.any():
                raise InputError(missing_rate(f"{kind}.adjust.{line.name}.price", self.book))
            return units, units
        other = item.build_up.price if item.build_up else line.valuation.quote
        price = self.money.values(lambda m: line.own_price(m.prices.of_kind(kind)) if other is None else other)
        net = units * price
        if item.prices:
            net = np.zeros(len(units))
            self._doubt_variants(line)
            folded = {comparable(variant): own for variant, own in item.prices.items()}
            for variant, part in self._parts(line, units):
                cost = part * item.prices.get(variant, folded.get(comparable(variant), price))
                if np.isnan(cost[part > 0]).any():
                    raise InputError(
                        f"{where(line, kind)} has no price for '{variant}', and a missing price is never taken as "
                        "zero. Add it to 'prices', or give a 'price' for all others."
                    )
                net += np.where(part > 0, cost, 0)
        if scale := item.scale:
            size = np.maximum(self._driver(line, scale.by, units > 0), max(scale.least, 1e-9))
            linear = 1 + (scale.slope or 0) * (size - scale.reference)
            net = net * (
                np.maximum(linear, 0) if scale.exponent is None else (size / scale.reference) ** scale.exponent
            )
        if item.factor:
            net = net * self._driver(line, item.factor, units > 0)
        return units * item.quantity, net * item.quantity * line.valuation.factor

    def _parts(self, line: Line, units: Floats) -> list[tuple[str, Floats]]:
        if line.item.by:
            texts = self._text(line, line.item.by)
            return [(value, units * (texts == value)) for value in pd.unique(texts)]
        variants = self.projects.variants(line.item.per or "")
        return [(name, values[self.rows] * (units > 0)) for name, (values, _) in variants.items()] or [("", units)]

    def _add_capital(self, cost: Cost) -> None:
        budget, item, rows, year = self.budget, cost.line.item, self.rows, np.arange(1, self.projection.years + 1)
        self.capital.append(cost)
        invested = cost.invested * self.capex_factor
        budget.capex[rows] += invested
        budget.depreciable[rows] += invested * item.depreciable
        if item.refund_year:
            budget.salvage[rows, np.minimum(item.refund_year, self.life)] += invested
            budget.returned[rows, np.minimum(item.refund_year, self.life)] += invested * (not item.depreciable)
        if not (item.years or item.life_years):
            return
        dearer = (cost.amount * self.capex_factor)[:, None] * self.projection.inflation[rows]
        if item.years:
            is_last = (year == self.life[:, None]) & ("last" in item.years)
            is_due = (
                np.isin(year, [due for due in item.years if due != "last"]) & (year <= self.life[:, None]) | is_last
            )
        else:
            given = item.life_years
            lasts = self._life_years(cost, given) if isinstance(given, str) else np.full(len(rows), given)
            lasts = np.clip(np.floor(np.where(lasts > 0, lasts, np.inf) + 1e-9), 1, 10_000)
            is_due = (year % lasts[:, None] == 0) & (year < self.life[:, None])
            unused = -self.life % lasts / lasts * self.money.where(lambda m: m.finance.salvage_remaining_life)
            budget.salvage[rows, self.life] += unused * dearer[np.arange(len(rows)), self.life - 1]
        budget.replacements[rows, 1:] += dearer * is_due

    def _add_running(self, cost: Cost) -> None:
        self.budget.running[self.rows] += yearly_cost(cost, self.money, self.projection)


def yearly_cost(cost: Cost, money: PerSite[Money], projection: Projection) -> Floats:
    """(row, year) of a running cost, from year 0, nominal. `money` is that of the cost's own rows.

    The first year has the amount as priced, and later years escalate. A cost per MWh also follows the ageing output.
    """
    item, rows = cost.line.item, cost.rows
    amount = (cost.amount * money.values(lambda m: m.factors.opex))[:, None]
    if item.on_book_value:
        return amount * np.maximum(1 - np.arange(projection.years + 1) / projection.life_years[rows, None], 0)
    rate = money.values(
        lambda m: next(x for x in (item.escalation, m.finance.opex_escalation, m.finance.inflation) if x is not None)
    )
    factor = growth(rate, projection.years, is_linear=money.where(lambda m: m.finance.opex_growth == "linear"))
    yearly = np.zeros((len(rows), projection.years + 1))
    yearly[:, 1:] = amount * factor * (projection.output if item.per == "mwh" else projection.running)[rows]
    return yearly
