"""Holds a table of costs against what its entry in the price book says of all its lines."""

import re
from dataclasses import dataclass

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs.conflicts import doubt_ignored, doubt_overruled
from tamiz.inputs.conversion import named_period_h
from tamiz.inputs.tables import Table
from tamiz.inputs.units import without_period

MOST_COLUMNS = 50
_WITH_VAT = re.compile(r"(?i)\b(con|com|with|inc\w*\.?) (el )?(iva|vat|igv|gst)\b|\b(iva|vat|igv|gst) inc\w+")
_UNDER_A_YEAR = (
    r"(?i)\b(?:(?:month|week|quarter)ly|(?:mensu|trimestr|seman|semestr)al(?:es)?|p[eo]r (?:month|mes|mês|week))\b"
    r"|/ ?(?:month|mes|mês|mo)\b|^(?:month|mes|mês)$"
)


@dataclass(frozen=True)
class TableEntry:
    is_running: bool = False
    adds_vat: bool = False
    currency: str | None = None


NO_TERMS = TableEntry()


def doubt_entry(table: Table, found: dict[str, str], entry: TableEntry) -> None:
    """`found` has the table's column for each key of an item."""
    header, stated = table.header(found["price"]), table.currency(found["price"])
    if entry.currency and stated not in ("", entry.currency):
        doubt_ignored(table.path, stated, "currency", entry.currency)
    if entry.adds_vat and (said := _WITH_VAT.search(f"{header} {table.titles}")):
        doubt_overruled(table.path, said[0], "vat", "true")
    states_period = without_period(table.stated_unit(found["price"]))[1] or named_period_h(header)
    if entry.is_running and not states_period and "quantity" not in found:
        _doubt_shorter_periods(table)


def _doubt_shorter_periods(table: Table) -> None:
    """`Monthly cleaning` may be priced by the month or by the year."""
    for cells in (table.cells[name] for name in table.columns[:MOST_COLUMNS]):
        if len(shorter := cells[cells.str.contains(_UNDER_A_YEAR)]):
            notices.warn(
                f"{table.path}, line {shorter.index[0]} says '{shorter.iloc[0][:60]}', but its price is taken as a "
                "year's. Give each a year's cost, and say so in the header.",
                Gravity.DOUBTFUL,
                "lines of budgets",
            )
            return
