"""Consumption from a customer's monthly bills."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError, suggest
from tamiz.core.notices import Gravity
from tamiz.core.timeline import DAYS_IN_MONTH
from tamiz.inputs import series_checks
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.units import ANY
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.loads.bill_checks import doubt_against_others, doubt_extremes
from tamiz.loads.bill_energy import with_energy
from tamiz.loads.bill_layouts import in_other_layout, per_day, with_spans, without_years_totals
from tamiz.loads.files import filled
from tamiz.loads.inventory import SURVEY_MONTH_DAYS

LEAST_RISING_BILLS = 10
MONTH_NAMES = ("billing_month", "mes_de_referencia", "mes_facturado", "fecha", "date", "data", "periodo")
# These are the month only where no other column says when.
LOOSER_NAMES = ("billing_period", "period", "periodo_facturado", "periodo_de_facturacion", "referencia", "bill_date")
BESIDE_A_BILL = "lectura|leitura|reading|demand|potencia|power|kw$|kva|react|reativ|temp|fa[ck]?tura"


@dataclass(frozen=True, eq=False)
class Bills:
    """Oldest first."""

    month: Ints  # January is 0
    kwh: Floats
    days: Floats

    @property
    def highest_kwh(self) -> float:
        """Of a month. A bill for a longer or shorter time counts as 30 of its days."""
        is_a_month = (self.days >= 28) & (self.days <= 31)
        return float(np.where(is_a_month, self.kwh, self.kwh * SURVEY_MONTH_DAYS / self.days).max())

    @property
    def last_twelve_kwh(self) -> float:
        return float(self.kwh[-12:].sum())

    @property
    def lacks_months(self) -> bool:
        return len(set(self.month)) < 12

    @property
    def monthly_kwh(self) -> Floats:
        """Each month from its latest bill. A month with none takes the mean day of the others."""
        latest = dict(zip(self.month, self.kwh / self.days, strict=True))
        mean = np.mean(list(latest.values()))
        return np.array([latest.get(month, mean) for month in range(12)]) * DAYS_IN_MONTH


def _table(path: Path) -> Table:
    with suppress(MissingColumns):
        if "kwh" in (table := _by_month(path, MONTH_NAMES)):
            return with_spans(table)
    if (other := in_other_layout(path)) is not None:
        return other
    table = _by_month(path, MONTH_NAMES + LOOSER_NAMES)
    if "kwh" not in table:
        raise InputError(f"{path} needs a column 'kwh'. {suggest('kwh', list(map(table.header, table.columns)))}")
    return with_spans(table)


def _by_month(path: Path, month_names: tuple[str, ...]) -> Table:
    return with_energy(read_table(path, ("month",), {"month": month_names, "kwh": (), "days": (), "year": ()}))


def _with_thousands(table: Table) -> Table:
    """In `1,450` the mark is for thousands, since no bill is of a kWh and a half."""
    cells = table.cells["kwh"]
    is_marked = cells.str.fullmatch(r"[1-9],\d{3}")
    if table.factor("kwh") != 1 or not is_marked.any() or not cells.str.fullmatch(r"(\d{1,3}(,\d{3})?)?").all():
        return table
    return replace(table, cells=table.cells.assign(kwh=cells.str.replace(",", "")))


def read_bills(path: Path) -> Bills:
    table, is_per_day = per_day(_table(path))
    table = without_years_totals(table if is_per_day else _with_thousands(table))
    source = series_checks.Source(path, table.header("kwh"), table.lines)
    as_written = table.numbers("kwh", unit=ANY)
    kept = np.isnan(series_checks.without_fill_codes(as_written, source)) == np.isnan(as_written)
    serial, table = _months(table)[kept], table.take(kept)
    table.refuse("month", pd.Series(serial).duplicated().to_numpy(), "has two bills. Add them up, or remove a void one")
    days = table.numbers("days", 1, 70) if "days" in table else np.full(len(table), np.nan)
    order = np.argsort(serial)
    if len(serial) > 2 and (np.diff(serial[order]) == 2).all() and np.isnan(days).all():
        notices.warn(
            f"{path} has a bill every second month, and each is taken as one month's. If each covers two, add a column "
            "'days'.",
            Gravity.DOUBTFUL,
        )
    days = np.where(np.isnan(days), DAYS_IN_MONTH[serial % 12], days)
    bills = Bills(serial[order] % 12, (filled(table, "kwh") * (days if is_per_day else 1))[order], days[order])
    if len(bills.kwh) >= LEAST_RISING_BILLS and (np.diff(bills.kwh) > 0).all():
        notices.warn(
            f"{path}: each bill is higher than the last. If they are a meter's readings, give their differences.",
            Gravity.DOUBTFUL,
        )
    doubt_extremes(table, bills.kwh / bills.days, table.lines[order])
    doubt_against_others(table, table.rough_numbers("kwh"))
    advice = "If it multiplies the consumption or adds to it, work it into that column"
    total = table.rough_numbers("kwh")
    restated = [total, total * (days if is_per_day else 1)]
    doubt_other_numbers(table, ("month", "kwh", "days", "year"), BESIDE_A_BILL, advice, restated)
    if bills.kwh.any() and not bills.kwh.all():
        notices.warn(
            f"{path}, line {table.lines[order][bills.kwh == 0][0]}: a bill of 0 kWh is taken as a month with no load. "
            "If it is only missing, remove its line.",
            Gravity.DOUBTFUL,
        )
    if not bills.monthly_kwh.any():
        raise InputError(f"{path}: its latest bills are all of 0 kWh. Give the load that the system is to serve.")
    doubt_unread_words(table, ["kwh"])
    return bills


def _months(table: Table) -> Ints:
    """From January of 1970, or of the one year that the table leaves unnamed."""
    texts = [text.lower().rstrip(".").removesuffix(".0") for text in table.text("month")]
    alone = np.array([int(text) if re.fullmatch("[0-9]{1,4}", text) else MONTHS.get(text, -1) for text in texts])
    is_no_month = (alone == 0) | (alone > 12) | np.array([not re.search("[0-9]", text) for text in texts]) & (alone < 0)
    table.refuse("month", is_no_month, "is not a month. Write it as 2024-03, or as 3")
    if (alone > 0).all() and "year" in table and table.holds_numbers("year"):
        year = pd.Series(table.numbers("year", 0, 2200)).ffill().bfill()  # It may stand beside its first month only.
        return (year.to_numpy(np.int64) - 1970) * 12 + alone - 1
    if (alone > 0).all():
        return alone - 1
    table.refuse("month", alone > 0, "has no year, though others have. Write it as 2024-03")
    return table.times("month").astype("datetime64[M]").astype(np.int64)
