"""Consumption from a customer's monthly bills."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.core.timeline import DAYS_IN_MONTH
from tamiz.inputs import series_checks
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.running_totals import is_called_a_total, own_of_months
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.units import ANY
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.loads.bill_checks import doubt_against_others, doubt_extremes
from tamiz.loads.bill_energy import with_energy
from tamiz.loads.bill_layouts import COLUMNS, in_other_layout, lacks_energy, per_day, with_spans, without_years_totals
from tamiz.loads.bill_meters import Choice, meters_of
from tamiz.loads.bill_months import require_whole_months, with_last_months
from tamiz.loads.bill_reversals import bills_that_stand
from tamiz.loads.files import filled
from tamiz.loads.inventory import SURVEY_MONTH_DAYS

LEAST_RISING_BILLS = 10
MONTH_NAMES = ("billing_month", "mes_de_referencia", "mes_facturado", "fecha", "date", "data", "periodo")
# These are the month only where no other column says when.
LOOSER_NAMES = ("billing_period", "period", "periodo_facturado", "periodo_de_facturacion", "referencia", "bill_date")
BESIDE_A_BILL = "lectura|leitura|reading|demand|potencia|power|kw$|kva|react|reativ|temp|fa[ck]?tura"
BESIDE_A_BILL += "|^(invoice|inv|bill|receipt|statement|document|account|acct|customer|meter)(no|nr|num|number|id|ref)$"
BESIDE_A_BILL += "|^(n|no|nro|num|numero)(de)?(boleta|recibo|cuenta|cliente|medidor)$"
BESIDE_A_BILL += "|^(invoice|folio|rechnungs(nr|nummer))$"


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


def _table(path: Path, of_meter: Choice) -> Table:
    with suppress(MissingColumns):
        if "kwh" in (table := _by_month(path, MONTH_NAMES, of_meter)):
            return with_spans(table)
    if (other := in_other_layout(path, of_meter)) is not None:
        return other
    table = _by_month(path, MONTH_NAMES + LOOSER_NAMES, of_meter)
    if "kwh" not in table:
        raise lacks_energy(table)
    return with_spans(table)


def _by_month(path: Path, month_names: tuple[str, ...], of_meter: Choice) -> Table:
    aliases = {"month": month_names, "kwh": (), "days": (), "year": ()}
    return with_energy(of_meter(read_table(path, ("month",), aliases)))


def _with_thousands(table: Table) -> Table:
    """In `1,450` the mark is for thousands, since no bill is of a kWh and a half."""
    cells = table.cells["kwh"]
    is_marked = cells.str.fullmatch(r"[1-9],\d{3}")
    if table.factor("kwh") != 1 or not is_marked.any() or not cells.str.fullmatch(r"(-?\d{1,3}(,\d{3})?)?").all():
        return table
    return replace(table, cells=table.cells.assign(kwh=cells.str.replace(",", "")))


def read_bills(path: Path) -> Bills:
    try:
        bills = _of_one_meter(path, lambda table: table)[0]  # Also where one meter follows another.
    except InputError:
        table = read_table(path, (), COLUMNS)
        if not (meters := meters_of(table)):
            raise
        bills = _added(path, meters)
        doubt_unread_words(table, [], reads_titles=False)  # Words that tell the meters apart, such as `Gas`.
    if not bills.monthly_kwh.any():
        raise InputError(f"{path}: its latest bills are all of 0 kWh. Give the load that the system is to serve.")
    return bills


def _added(path: Path, meters: dict[str, Choice]) -> Bills:
    """Over the first meter's days."""
    bills, months = zip(*(_of_one_meter(path, choice) for choice in meters.values()), strict=True)
    names = shortlist([f"'{name}'" for name in meters])
    if not all(np.array_equal(own, months[0]) for own in months):
        raise InputError(
            f"{path}: {names} are not billed for the same months, so a bill may be missing or a meter replaced. "
            "Give one row for each month, with their sum."
        )
    kwh = np.array([own.kwh / own.days * bills[0].days for own in bills])
    for name, own_kwh in zip(meters, kwh, strict=True):
        if np.allclose(2 * own_kwh, kwh.sum(axis=0), rtol=0.002):
            raise InputError(f"{path}: '{name}' equals the others together, and may repeat them. Keep it or them.")
    notices.warn(
        f"{path}: the bills of {names} are added up, as one load. Remove any that the system does not serve, or that "
        "is a part of another.",
        Gravity.DOUBTFUL,
    )
    return replace(bills[0], kwh=kwh.sum(axis=0))


def _without_running_total(table: Table, serial: Ints) -> tuple[Table, Ints]:
    wraps = np.diff(serial, prepend=0) < 0
    if serial.max() < 12 and wraps.sum() == 1:  # April to March, with no year
        serial = serial + 12 * wraps.cumsum()
    own = own_of_months(table, "kwh", table.numbers("kwh", 0, unit=ANY), serial)
    is_known = ~np.isnan(own)
    return replace(table, cells=table.cells.assign(kwh=as_cells(own))).take(is_known), serial[is_known]


def _of_one_meter(path: Path, of_meter: Choice) -> tuple[Bills, Ints]:
    """With their `_months`."""
    table, is_per_day = per_day(_table(path, of_meter))
    table = without_years_totals(table if is_per_day else _with_thousands(table))
    table, months_each = with_last_months(table)
    source = series_checks.Source(path, table.header("kwh"), table.lines)
    as_written = table.numbers("kwh", unit=ANY)
    kept = np.isnan(series_checks.without_fill_codes(as_written, source)) == np.isnan(as_written)
    serial, table = _months(table)[kept], table.take(kept)
    stands = bills_that_stand(table, serial)
    serial, table = serial[stands], table.take(stands)
    if months_each > 1:
        require_whole_months(table, serial, months_each, is_per_day)
    table.refuse("month", pd.Series(serial).duplicated().to_numpy(), "has two bills. Add them up, or remove a void one")
    if is_called_a_total(table, "kwh"):
        table, serial = _without_running_total(table, serial)
    days = table.numbers("days", 1, 35 * max(months_each, 2)) if "days" in table else np.full(len(table), np.nan)
    order = np.argsort(serial)
    if months_each == 1 and len(serial) > 2 and (np.diff(serial[order]) == 2).all() and np.isnan(days).all():
        notices.warn(
            f"{path} has a bill every second month, and each is taken as one month's. If each covers two, add a column "
            "'days'.",
            Gravity.DOUBTFUL,
        )
    covered = serial[:, None] + np.arange(1 - months_each, 1)
    days = np.where(np.isnan(days), DAYS_IN_MONTH[covered % 12].sum(axis=1), days)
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
    doubt_unread_words(table, ["kwh"])
    return _shared_out(bills, covered[order] % 12), covered[order].ravel()


def _shared_out(bills: Bills, months: Ints) -> Bills:
    """Each bill among its `months` (bill, month), by their days."""
    share = DAYS_IN_MONTH[months] / DAYS_IN_MONTH[months].sum(axis=1, keepdims=True)
    return Bills(months.ravel(), (bills.kwh[:, None] * share).ravel(), (bills.days[:, None] * share).ravel())


def _months(table: Table) -> Ints:
    """From January of 1970, or of the one year that the table leaves unnamed."""
    texts = [text.lower().rstrip(".").removesuffix(".0") for text in table.text("month")]
    alone = np.array([int(text) if re.fullmatch("[0-9]{1,4}", text) else MONTHS.get(text, -1) for text in texts])
    is_no_month = (alone == 0) | (alone > 12) | np.array([not re.search("[0-9]", text) for text in texts]) & (alone < 0)
    why = "is not a month. Write it as 2024-03, or as 3. For a longer bill, give 'Start date' and 'End date'"
    table.refuse("month", is_no_month, why)
    if (alone > 0).all() and "year" in table and table.holds_numbers("year"):
        year = pd.Series(table.numbers("year", 0, 2200)).ffill().bfill()  # It may stand beside its first month only.
        return (year.to_numpy(np.int64) - 1970) * 12 + alone - 1
    if (alone > 0).all():
        return alone - 1
    table.refuse("month", alone > 0, "has no year, though others have. Write it as 2024-03")
    why = "is not a month. Write it as 2024-03, with no remark. If it corrects another bill, remove that one"
    return table.times("month", why).astype("datetime64[M]").astype(np.int64)
