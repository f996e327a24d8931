"""For tables in which nearly every number counts, as bills and inventories: what is not read is named.

A reader lists what is harmless, and not what is harmful, so that a column which nobody foresaw is named too.
"""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.column_names import key, stated_unit
from tamiz.inputs.tables import Table

LABELS = r"^(n|no|nr|nro|s[lr]?no|pos|num|id|ref|item|wbs|year|ano|anio)$|cod(e|igo)|model|seri[ae]|sku|partn"
FEW_ROWS = 2  # So few may be nearly in proportion by chance.
LEAST_MARKUP, MOST_MARKUP = 1.01, 2  # assumed
SHARES = "total|share|part"  # Such a percentage is of the whole, and multiplies nothing.
MONEY = r"price(?!per$)|cost|amount|charge(?!r)|tarif|precio|preco|custo|valor|importe|monto|cargo|tax|iva$|usd|\$"
_OF_AN_AMOUNT = re.compile("area|power|energy(/time)?|money.*|share.*")
_A_FACTOR = re.compile(
    "fa[c]?tor(?!y)|multipl|share|fraction|loss|perd(id)?a|cost[oe]?s?$|^c[ou]st|fees?$|price|precio|preco"
)


def doubt_other_numbers(
    table: Table,
    read: Collection[str],
    harmless: str,
    advice: str,
    restated: Iterable[Floats] = (),
    money_counts: bool = False,
) -> None:
    """`harmless` is a pattern of columns' keys. So is a column in proportion to one of `restated`, such as a total."""
    restated = list(restated)
    unread = (name for name in table.columns if name not in read)
    for column in (name for name in unread if not notices.is_named(table.path, table.header(name))):
        header, bare = table.header(column), _without_percent_signs(table, column)
        if not bare.holds_numbers(column) or (bare is not table and re.search(SHARES, key(header))):
            continue
        if re.search(f"{harmless}|{LABELS}", key(header)) or (is_money(table, column) and not money_counts):
            continue
        values = bare.rough_numbers(column)
        is_idle = not np.nan_to_num(values).any()
        counts_rows = len(values) > 2 and (values == np.arange(len(values)) + 1).all()
        alike = [each for each in restated if _in_proportion(values, each)]
        if is_money(table, column) and not _has_own_currency(table, column, read):
            alike = [each for each in alike if not _is_marked_up(values, each)]
        if not (is_idle or counts_rows or alike):
            message = f"{table.path}: the column '{header}' is not read. {advice}."
            notices.warn(message, Gravity.DOUBTFUL, "unread columns")


def is_an_amount(header: str) -> bool:
    """For tables with many columns of the user's own: whether one is of land, power, energy or money, or a factor."""
    unit = units.parse(stated_unit(header))
    return bool(_A_FACTOR.search(key(header)) or (unit and _OF_AN_AMOUNT.fullmatch(unit.dimension)))


def _without_percent_signs(table: Table, column: str) -> Table:
    cells = table.cells[column]
    if not cells.str.endswith("%").any():
        return table
    return replace(table, cells=table.cells.assign(**{column: cells.str.rstrip(" %")}))


def is_money(table: Table, column: str) -> bool:
    unit = units.parse(table.stated_unit(column))
    return bool(re.search(MONEY, key(table.header(column))) or (unit and unit.is_money))


def _has_own_currency(table: Table, column: str, read: Collection[str]) -> bool:
    return table.currency(column) not in {"", *(table.currency(name) for name in read if name in table)}


def _is_marked_up(values: Floats, others: Floats) -> bool:
    """A price with freight or a discount. A larger ratio is that of another currency or scale."""
    return bool(np.log(LEAST_MARKUP) < abs(np.log(abs(np.nansum(values) / np.nansum(others)))) < np.log(MOST_MARKUP))


def _in_proportion(values: Floats, others: Floats) -> bool:
    if not (np.nansum(others) and np.nansum(values) and np.ptp(values)):
        return False
    scaled = others * np.nansum(values) / np.nansum(others)
    if len(values) <= FEW_ROWS:
        return bool(np.allclose(np.nan_to_num(values), scaled, rtol=0.002))
    return bool(np.allclose(np.nan_to_num(values), scaled, rtol=0.02, atol=0.01 * np.nanmax(abs(values))))
