"""A budget's amounts with letters after them: `350k`, `1.5M`, and a credit's `45,000.00 CR`."""

import re
from dataclasses import replace

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Mask
from tamiz.inputs import units
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.tables import TEXT_DTYPE, Table

_SHORT = r"^(-?\$? ?\d[\d.,]*) ?([kKM])$"
# In India `4.5 CR` is crore, so a credit must be written in full, with its cents.
_CREDIT = re.compile(r"^(\$? ?\d[\d., ]{3,}[.,]\d\d) ?CR$")


def with_whole_amounts(table: Table, column: str, is_of_a_line: bool) -> Table:
    """`M` is millions only beside a `k`, since Chile writes it for thousands."""
    cells = table.cells[column]
    parts = cells.str.extract(_SHORT)
    letters = parts[1].fillna("").str.lower().to_numpy(object)
    is_short = letters != ""
    if not is_short.any():
        return table
    stated = units.parse(table.stated_unit(column).partition("/")[0])
    table.refuse(column, is_short & bool(stated and stated.size != 1), "is scaled, and so is its column. Write digits")
    why = "may be thousands, as in Chile, or millions. Write it in full"
    table.refuse(column, is_short & ("k" not in letters), why)
    bare = replace(table, cells=table.cells.assign(**{column: parts[0].fillna(cells)}))
    values = bare.numbers(column, unit=units.ANY)
    may_lack_letter = is_of_a_line & ~is_short & (values != 0) & (abs(values) < 1000)
    table.refuse(column, may_lack_letter, "may lack the k or M of the others. Write all of them in full")
    whole = as_cells(values * np.select([letters == "k", letters == "m"], [1e3, 1e6], 1))
    return replace(table, cells=table.cells.assign(**{column: whole}).astype(TEXT_DTYPE))


def with_credits(table: Table, price: str, columns: set[str]) -> tuple[Table, set[int]]:
    """With a minus sign for `CR`; and those lines. Where half have it, it is a ledger's side, and is left unread."""
    is_credit: Mask = table.cells[price].str.match(_CREDIT.pattern).to_numpy(bool)
    if not 0 < is_credit.sum() < (table.cells[price] != "").sum() / 2:
        return table, set()
    for column in columns:
        cells = table.cells[column]
        signed = cells.mask(is_credit, cells.str.replace(_CREDIT.pattern, r"-\1", regex=True))
        table = replace(table, cells=table.cells.assign(**{column: signed}))
    for line in table.lines[is_credit]:
        notices.warn(f"{table.path}, line {line} is marked CR, and is subtracted as a credit.")
    return table, set(table.lines[is_credit].tolist())
