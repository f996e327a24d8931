"""Holds a table of costs against what its entry in the price book says of all its lines."""

import re
from dataclasses import dataclass

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs import conflicts
from tamiz.inputs.column_names import key
from tamiz.inputs.conflicts import doubt_ignored, doubt_overruled
from tamiz.inputs.conversion import named_period_h
from tamiz.inputs.tables import Table
from tamiz.inputs.units import WITH_VAT, without_period

MOST_COLUMNS = 50
_SIZE = re.compile(r"(?i)(?<![\d.,])(\d+(?:[., ]\d+)?)[ -]?([km])w(?:p|ac|dc|n)?\b(?!/)")
_UNDER_A_YEAR = (
    r"(?i)\b(?:(?:month|week|quarter)ly|(?:mensu|trimestr|seman|semestr)al(?:es)?|p[eo]r (?:month|mes|mês|week))\b"
    r"|/ ?(?:month|mes|mês|mo)\b|^(?:month|mes|mês)$"
)


@dataclass(frozen=True)
class TableEntry:
    kind: str = ""
    is_running: bool = False
    adds_vat: bool = False
    currency: str | None = None
    quantity: float = 1
    year: int | None = None  # of its `date`
    is_paid_once: bool = True  # at the start
    follows_dates: bool = False  # by an index or a learning curve


NO_TERMS = TableEntry()
_LIKE_A_DATE = re.compile("date|fecha|^data|^year|(price|base)year|^a[nñ]o")


def doubt_entry(table: Table, found: dict[str, str], entry: TableEntry) -> None:
    """`found` has the table's column for each key of an item."""
    header, stated = table.header(found["price"]), table.currency(found["price"])
    if entry.currency and stated not in ("", entry.currency):
        doubt_ignored(table.path, stated, "currency", entry.currency)
    if entry.quantity != 1 and "quantity" in found:
        notices.warn(
            f"{table.path} has its own quantities in '{table.header(found['quantity'])}', and its 'quantity' of "
            f"{entry.quantity:g} does not multiply them. Multiply them in the table, or remove the key.",
            Gravity.DOUBTFUL,
            conflicts.TOPIC,
        )
    year = re.search(r"\b(19|20)\d\d\b", header)
    if year and entry.follows_dates and "date" not in found and entry.year not in (None, int(year[0])):
        doubt_overruled(table.path, header, "date", entry.year)
    if entry.adds_vat and (said := re.search(rf"(?i)\b({WITH_VAT})\b", f"{header} {table.titles}")):
        doubt_overruled(table.path, said[0], "vat", "true")
    if entry.follows_dates and "date" not in found:
        for name in (name for name in table.columns if _LIKE_A_DATE.search(key(name))):
            message = f"{table.path}: the column '{name}' is not read. If it dates the prices, call it date."
            notices.warn(message, Gravity.DOUBTFUL, "unread columns")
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


def titled_sizes_kw(table: Table) -> list[float]:
    """The plant for which a budget says that it was made, as in `Budget for 5 MWp`. A mark may be of either kind."""
    sizes_kw: list[float] = []
    for number, prefix in _SIZE.findall(table.titles):
        whole, *after_mark = re.split("[., ]", number)  # A comma in a title of a CSV file becomes a space.
        readings = {".".join([whole, *after_mark]), "".join([whole, *after_mark])}
        sizes_kw += [float(each) * (1000 if prefix in "Mm" else 1) for each in readings]
    return sizes_kw
