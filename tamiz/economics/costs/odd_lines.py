"""Names the lines of a budget that seem to be no cost, or one of another kind than the rest. Each is still paid."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.cell_units import UNIT_COLUMNS
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table

CURRENCY_CODE = re.compile(r"(?<![\d.,] )(?<![\w/])(USD|EUR|GBP|CLP|COP|MXN|BRL|ARS|US\$|R\$|€)(?![\w/]| ?\d)")
INCLUDED_PRICE = "0.0000"  # what `Included` is read as, to tell it from a typed 0
LEAST_USUAL_PER_KW = 1  # in any currency. Less is a price for each W.
LEAST_REPEATED_SHARE = 0.05  # of the budget, for a line that comes again further down to be named
_DEDUCTED = re.compile(r"(?i)^((less|menos|minus|deduct\w*|deducci[oó]n|credit for|abz[uü]glich)\b|\(-\))")
_OF_THE_REST = re.compile(r"(?i)%|conting|imprevist|overhead|margin|utilidad|gastos generales|\b(vat|iva|tva|bdi)\b")
_VENDOR = re.compile("vendor|supplier|bidder|proveedor|oferente|fornecedor")
_NO_COST = re.compile(
    r"(?i)^(tipo de cambio|tasa de cambio|taxa de c[aâ]mbio|exchange rate|trm\b|(valor )?(uf|d[oó]lar)\W*$"
    r"|(pot[eê]ncia|capacidade?) instalada|installed (capacity|power)|(system|plant) size"
    r"|(\w+ )?(grant|subsidy|subsidio|subvenci[oó]n|equity|debt|loan|deuda|pr[eé]stamo|capital propio)\W*$"
    r"|(residual|salvage) value|valor (residual|de rescate)|(\w+ )?(sales|revenues?|income|ingresos?|savings)\W*$)"
)
# What a budget's foot may say of its total, and figures of the project that are no money.
_OF_THE_TOTAL = re.compile(
    r"(?i)^(down ?payment|advance( payment)?|anticipo|balance|saldo|(amount )?paid( to date)?|retention|retenci[oó]n"
    r"|(previous|original|approved|earlier) \w+|budget( approved)?|presupuesto( \w+)?|tax credit|itc|refund|npv|van|irr"
    r"|lcoe|payback|depreciation|(capacity|power|energy|potencia|energ[ií]a|area) \((\w?wh?p?|ha)\))"
    r"( due| pendiente)?[\W\d]*$"
)
_YEARLY = re.compile(
    r"(?i)\b(p[eo]r (year|annum|año|ano|month|mes)|ann?ual|yearly|monthly|mensu?al|opex)\b|/ ?(yr|year|año|ano)\b"
)
_LATER = re.compile(r"(?i)\b(replacement|reemplazo|recambio|overhaul|decommissioning)\b|\b(year|año|ano) [1-9]\d?\b")
_LATER_PHASE = re.compile(r"(?i)\((phase|fase|etapa) (2|ii)\)|\b(future|futur[oa])\b")
_LEFT_OUT = re.compile(
    r"(?i)^(op[ct]ional|alternativ[ae])\b|\((op[ct]ional|not included|no incluid[oa]|n[aã]o inclu[ií]d[oa])\)"
    r"|\b(option|opci[oó]n|op[cç][aã]o|alternativ[ae]) [b2]\b"
    r"|\b(not included|excluded|by (others|owner|client)|(owner|client).supplied|por (el )?(cliente|mandante))\b"
)
_COUNTED = re.compile(r"(?i)^\d[\d.,]* ?[x×] [^\W\d]")
_EACH = re.compile(r"(?i)\b(each|c/u|cada un[oa])\b")


@dataclass(frozen=True, eq=False)
class _Budget:
    table: Table
    found: dict[str, str]  # the table's column for each key of an item
    words: pd.Series  # all that each line is called

    @property
    def names(self) -> pd.Series:
        return self.table.cells[self.found["item"]]

    @property
    def prices(self) -> Floats:
        return self.table.rough_numbers(self.found["price"])


def doubt_lines(table: Table, found: dict[str, str], words: pd.Series, is_paid_once: bool) -> None:
    """`is_paid_once` is of a table of investment whose entry gives no years and no life."""
    budget = _Budget(table, found, words)
    for is_odd, what in (*_by_name(budget, is_paid_once), *_by_price(budget), *_repeats(budget), *_by_unit(budget)):
        for row in np.flatnonzero(is_odd):
            message = f"{table.path}, line {table.lines[row]}: '{words.iloc[row]}' {what}."
            notices.warn(message, Gravity.DOUBTFUL, "lines of budgets")


def _say(texts: pd.Series, words: re.Pattern[str]) -> Mask:
    return np.array([words.search(text) is not None for text in texts], bool)


def _by_name(budget: _Budget, is_paid_once: bool) -> Iterator[tuple[Mask, str]]:
    table, found, names = budget.table, budget.found, budget.names
    if "currency" not in found:
        codes = names.str.extract(CURRENCY_CODE)[0].fillna("")
        is_other = codes.str.fullmatch("[A-Z]{3}") & ~names.str.contains(table.currency(found["price"]) or "USD")
        yield is_other.to_numpy(bool), "names a currency, but is paid in that of the others. Add a column 'currency'"
    yield _say(names, _DEDUCTED) & (budget.prices > 0), "seems to be a deduction, but is added. Call it a discount"
    is_of_the_total = _say(names, _OF_THE_TOTAL)
    is_schedule = is_of_the_total.mean() > 0.5  # The lines are then the payments of one price, and not items.
    is_no_cost = _say(budget.words, _NO_COST) | (is_of_the_total & ~is_schedule)
    yield is_no_cost & (budget.prices > 0), "seems to be no cost, but is paid. Remove it"
    yield (
        _say(names, _LEFT_OUT) & ~_say(names, _DEDUCTED),
        "seems to be an option, but is paid. Remove it if it is not chosen",
    )
    if (is_yearly := _say(budget.words, _YEARLY)).mean() < 0.5:
        yield is_yearly, "seems to recur, but is paid as the others are. Give it its own item"
    if is_paid_once and "life_years" not in found:
        is_later = _say(names, _LATER) | _say(names, _LATER_PHASE)
        yield is_later, "seems to fall in a later year, but is paid at the start. Give it its own item"


def _by_price(budget: _Budget) -> Iterator[tuple[Mask, str]]:
    found, prices = budget.found, abs(budget.prices)
    if "quantity" in found:
        is_bought = budget.table.rough_numbers(found["quantity"]) > 0
        is_free = (prices == 0) & (budget.table.cells[found["price"]] != INCLUDED_PRICE)
        yield is_bought & is_free, "has a quantity, but a price of 0. If another line pays for it, write 'Included'"
    if found.keys() & {"quantity", "per"}:
        return
    is_slight = (prices > 0) & (prices <= 100) & (prices < 1e-3 * np.nansum(prices))
    yield (
        is_slight & _say(budget.words, _OF_THE_REST),
        "seems to be a percentage, but is paid as an amount. Work it out",
    )
    if "amount" not in found and "total" not in budget.table.header(found["price"]).lower():
        is_each = _say(budget.words, _EACH) | (_say(budget.names, _COUNTED) & (found["price"] != "amount"))
        yield is_each, "seems to be priced by the piece, but is paid once. Add a column 'quantity'"


def _repeats(budget: _Budget) -> Iterator[tuple[Mask, str]]:
    cells, names = budget.table.cells, budget.names
    vendors = cells[[name for name in cells if _VENDOR.search(key(str(name)))]]
    is_rival = (names == names.shift()) & (vendors != vendors.shift()).any(axis=1)
    yield is_rival.to_numpy(bool), "has another vendor in the line above, and both are paid. Remove one if they compete"
    is_next = (cells == cells.shift()).all(axis=1).to_numpy(bool)
    yield is_next, "repeats the line above, and is paid again. Remove it, or join the two"
    is_large = budget.prices > LEAST_REPEATED_SHARE * np.nansum(budget.prices)
    yield cells.duplicated().to_numpy() & is_large & ~is_next, "repeats an earlier line, and is paid again"


def _by_unit(budget: _Budget) -> Iterator[tuple[Mask, str]]:
    """A quantity in one unit of power, at a price for another."""
    table, found = budget.table, budget.found
    column = next((name for name in table.columns if key(name) in UNIT_COLUMNS), None)
    if column is None or "quantity" not in found or "amount" in found:  # An amount would check the line.
        return
    size_kw = np.array([units.factor(text, "kW") or np.nan for text in table.cells[column]])
    priced_kw = units.factor(table.stated_unit(found["price"]).partition("/")[2], "kW")
    if priced_kw:
        is_odd = np.isfinite(size_kw) & (size_kw != priced_kw)
    else:
        is_odd = (size_kw >= 1) & (budget.prices > 0) & (budget.prices < LEAST_USUAL_PER_KW)
    yield is_odd, "seems to have its quantity in one unit, and its price for another. Give both in one"
