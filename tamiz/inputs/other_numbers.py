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
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table

LABELS = r"^(n|no|nr|nro|s[lr]?no|pos|num|id|ref|item|wbs|year|ano|anio)$|cod(e|igo)|model|seri[ae]|sku|partn"
FEW_ROWS = 2  # So few may be nearly in proportion by chance.
SHARES = "total|share|part"  # Such a percentage is of the whole, and multiplies nothing.
MONEY = r"price(?!per$)|cost|amount|charge(?!r)|tarif|precio|preco|custo|valor|importe|monto|cargo|tax|iva$|usd|\$"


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
    for column in (name for name in table.columns if name not in read):
        header, bare = table.header(column), _without_percent_signs(table, column)
        if not bare.holds_numbers(column) or (bare is not table and re.search(SHARES, key(header))):
            continue
        if re.search(f"{harmless}|{LABELS}", key(header)) or (is_money(table, column) and not money_counts):
            continue
        values = bare.rough_numbers(column)
        is_idle = not np.nan_to_num(values).any()
        counts_rows = len(values) > 2 and (values == np.arange(len(values)) + 1).all()
        if not (is_idle or counts_rows or any(_in_proportion(values, each) for each in restated)):
            message = f"{table.path}: the column '{header}' is not read. {advice}."
            notices.warn(message, Gravity.DOUBTFUL, "unread columns")


def _without_percent_signs(table: Table, column: str) -> Table:
    cells = table.cells[column]
    if not cells.str.endswith("%").any():
        return table
    return replace(table, cells=table.cells.assign(**{column: cells.str.rstrip(" %")}))


def is_money(table: Table, column: str) -> bool:
    unit = units.parse(table.stated_unit(column))
    return bool(re.search(MONEY, key(table.header(column))) or (unit and unit.is_money))


def _in_proportion(values: Floats, others: Floats) -> bool:
    if not (np.nansum(others) and np.nansum(values) and np.ptp(values)):
        return False
    scaled = others * np.nansum(values) / np.nansum(others)
    if len(values) <= FEW_ROWS:
        return bool(np.allclose(np.nan_to_num(values), scaled, rtol=0.002))
    return bool(np.allclose(np.nan_to_num(values), scaled, rtol=0.02, atol=0.01 * np.nanmax(abs(values))))
