"""Bills that are not a row for each month: by period, as a meter's readings, or with months or years across."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Times
from tamiz.core.errors import InputError, suggest
from tamiz.inputs.column_names import Wanted, key
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.month_columns import with_months_in_rows
from tamiz.inputs.other_numbers import is_money
from tamiz.inputs.tables import TEXT_DTYPE, Table, read_table
from tamiz.inputs.units import ANY, ENERGY_MULTIPLES, in_titles
from tamiz.loads.bill_energy import is_titled_kwh, with_energy
from tamiz.loads.bill_meters import Choice
from tamiz.loads.bill_reversals import bills_that_stand

COLUMNS = {
    "from": (
        "start_date",
        "start",
        "period_start",
        "desde",
        "fecha_inicio",
        "fecha_de_inicio",
        "inicio",
        "service_from",
        "from_date",
        "von",
        "date_de_debut",
        "debut",
        "du",
    ),
    "to": (
        "end_date",
        "end",
        "period_end",
        "hasta",
        "fecha_fin",
        "fecha_de_fin",
        "fin",
        "ate",
        "fim",
        "service_to",
        "to_date",
        "bis",
        "date_de_fin",
        "au",
    ),
    "reading_kwh": (
        "meter_reading_kwh",
        "lectura_kwh",
        "leitura_kwh",
        "meter_reading",
        "reading",
        "lectura",
        "leitura",
    ),
    "month": ("reading_date", "fecha_de_lectura", "fecha_lectura", "data_da_leitura", "fecha", "date", "data"),
    "kwh": (),
    "days": (),
    "year": (),
}
MONTH_DAYS = (25, 35)
_DAILY = re.compile(r"(?i)daily|di[aá]ri[oa]|(/ ?|\bp[eo]r |_per_|\bal |\bpro )(day|d[ií]a|d|tag|jour)\b")
_ENERGY = re.compile(rf"(?i)(?<![a-z])(({ENERGY_MULTIPLES}) ?(de |of )?)?([km] ?)?wh(?![a-z])")
_DAILY_USE = re.compile(
    "(?=.*kwh)(?=.*(daily|diari|day|dia))"
    "(average|avg|mean|medio|promedio|daily|diarios?|usage|use|consumption|consumo|kwh|per|por|al|day|dia)+"
)
_YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
_DAY = r"\d+[-/. ]\w+[-/. ]\d{2,4}"
_A_WHOLE_YEAR = (
    r"(?i)((full |whole |calendar )?year(ly)?|ytd|fy|a[ñn]o|ann?ual|acumulado|jahr|gesamt|summe)"
    r"( total)?( ?(19|20)\d\d)?:?|(19|20)\d\d( total)?"
)


def in_other_layout(path: Path, of_meter: Choice) -> Table | None:
    """With the columns `month` and `kwh`, and perhaps `days`. None where the layout is not known."""
    table = with_energy(of_meter(read_table(path, (), COLUMNS)))
    daily = [name for name in table.columns if _DAILY_USE.fullmatch(key(table.header(name)))]
    if "kwh" not in table and len(daily) == 1:
        table = replace(table.renamed({daily[0]: "kwh"}), declared={**table.declared, "kwh": "kWh"})
        if not per_day(table)[1]:
            raise InputError(f"{path}: '{daily[0]}' may be of the mean day or of the daytime. Call it kWh/day, or kWh.")
        if "month" in table and "from" not in table:
            return table
    if all(name in table for name in ("from", "to", "kwh")):
        return _by_period(table)
    if "kwh" in table:
        return None
    if "month" in table and "reading_kwh" in table:
        return _from_readings(table)
    if "year" in table and "kwh" in (long := with_months_in_rows(table, "year", "kwh")):
        long = replace(long, declared={**long.declared, "kwh": "kWh"}).in_units({"kwh": _titled_unit(table)})
        return _filled(long.renamed({"year": "month"}), is_titled_kwh(table))
    if "from" in table and "to" in table and "month" not in table:
        raise lacks_energy(table)
    return _with_years_in_rows(table) if "month" in table else None


def lacks_energy(table: Table) -> InputError:
    return InputError(f"{table.path} needs a column 'kwh'. {suggest('kwh', list(map(table.header, table.columns)))}")


def per_day(table: Table) -> tuple[Table, bool]:
    """Whether `kwh` is that of a bill's mean day; and the table, whose unit for it then names no period."""
    energy = _ENERGY.search(f"{table.stated_unit('kwh')} {table.header('kwh')}")
    if energy and _DAILY.search(f"{table.header('kwh')} {table.stated_unit('kwh')}") and not is_money(table, "kwh"):
        return table.in_units({"kwh": energy[0]}), True
    return table, False


def with_spans(table: Table) -> Table:
    """Where `month` holds a first and a last day, as `01/01/2023 - 31/01/2023`."""
    days = table.cells["month"].str.extract(rf"^({_DAY}) ?(?:-|–|to|al?|bis) ?({_DAY})$")
    if days[0].isna().any():
        return table
    table.use("month")
    hints = dict.fromkeys(("from", "to"), table.units.get("month", ""))
    cells = table.cells.assign(**{"from": days[0], "to": days[1]})
    return _by_period(replace(table.in_units(hints), cells=cells))


def without_years_totals(table: Table) -> Table:
    """A row such as `Año 2023` must add up the bills above it. It gives them its year, if they have none."""
    labels = table.cells["month"]
    is_total = labels.str.fullmatch(_A_WHOLE_YEAR).to_numpy(bool)
    if is_total.all() or not is_total.any():
        return table
    kwh, years = table.numbers("kwh", unit=ANY), np.full(len(table), "", object)
    first = 0
    for row in np.flatnonzero(is_total).tolist():
        adds_up = np.isclose(np.nancumsum(kwh[first:row][::-1]), kwh[row], rtol=1e-3).any()
        why = "is not a month, nor the sum of the bills above it. Correct them, or remove it"
        table.refuse("month", (np.arange(len(table)) == row) & ~adds_up, why)
        years[first:row] = "".join(_YEAR.findall(labels.iloc[row])[-1:])
        first = row + 1
    if "year" not in table and all(years[~is_total]):
        table = replace(table, cells=table.cells.assign(year=pd.array(years, TEXT_DTYPE)))
    return table.take(~is_total)


def _by_period(table: Table) -> Table:
    first, last = _periods(table)
    order = np.argsort(first)
    if "kwh" in table:
        period = np.unique(np.c_[first, last].astype(np.int64), axis=0, return_inverse=True)[1].ravel()
        order = order[bills_that_stand(table, period)[order]]
    table, first, last = table.take(order), first[order], last[order]
    gaps = (first[1:] - last[:-1]).astype(np.int64)
    table.refuse("from", np.r_[False, gaps < 0], "falls within the bill before. Correct it, or add the two up")
    if (0 in gaps) == (1 in gaps):
        raise InputError(f"{table.path} does not show whether a bill counts its last day. Give month, kwh and days.")
    return _over(table, first, last + np.timedelta64(int(1 in gaps), "D"))


def _periods(table: Table) -> Times:
    """(first and last day, bill). They are read together, since 28/02 shows the order of the 01/02 beside it."""
    try:
        days = np.array([table.times(name) for name in ("from", "to")])
    except InputError:
        both = pd.concat([table.cells["from"], table.cells["to"]]).to_frame("from")
        days = replace(table, cells=both).times("from").reshape(2, -1)
        table.use("to")
    return days.astype("datetime64[D]")


def _from_readings(table: Table) -> Table:
    table = table.take(np.argsort(table.times("month")))
    is_dated = table.cells["month"].str.count(r"\d+|[^\W\d]{3,}") >= 3
    table.refuse("month", ~is_dated.to_numpy(bool), "does not say on which day the meter was read. Add the day")
    days, readings_kwh = table.times("month").astype("datetime64[D]"), table.numbers("reading_kwh")
    is_bad = np.isnan(readings_kwh) | (np.diff(readings_kwh, prepend=0) < 0) | (len(table) < 2)
    table.refuse("reading_kwh", is_bad, "is not one of a series of rising readings. Give each bill's kwh instead")
    later = table.take(np.arange(1, len(table)))
    cells = later.cells.drop(columns="reading_kwh").assign(kwh=as_cells(np.diff(readings_kwh)))
    return _over(replace(later, cells=cells), days[:-1], days[1:])


def _over(table: Table, first: Times, after: Times) -> Table:
    """A bill is of the month that holds its middle. Monthly bills keep in step, though February is short."""
    days = (after - first).astype(np.int64)
    months = (first + (after - first) // 2).astype("datetime64[M]").astype(np.int64)
    if (first[1:] == after[:-1]).all() and days.min() >= MONTH_DAYS[0] and days.max() <= MONTH_DAYS[1]:
        count = np.arange(len(months))
        months = count + round(np.median(months - count))
    month = pd.array(months.astype("datetime64[M]").astype(str), TEXT_DTYPE)
    cells = table.cells.drop(columns=["from", "to"], errors="ignore").assign(month=month, days=days.astype(str))
    return replace(table, cells=cells.astype(TEXT_DTYPE))


def _with_years_in_rows(table: Table) -> Table | None:
    """From `Consumo 2022 (kWh)` and `Consumo 2023 (kWh)`, or from bare years under a title that says kWh."""
    years, consumption = {}, Wanted(("kwh",), {})
    for name in table.columns:
        header = table.header(name)
        rest = " ".join(_YEAR.sub("", header).split()).strip("_")
        if (year := _YEAR.search(header)) and (consumption.find([rest]) if rest else is_titled_kwh(table)):
            years[name] = year[0]
    if not years or len(set(years.values())) < len(years):
        return None
    by_year = []
    for name, text in years.items():
        kwh = table.in_units({name: table.stated_unit(name) or _titled_unit(table)}).numbers(name, unit="kWh")
        by_year.append(table.cells.drop(columns=list(years)).assign(year=text, kwh=as_cells(kwh)))
    return _filled(replace(table, cells=pd.concat(by_year).astype(TEXT_DTYPE)), True)


def _titled_unit(table: Table) -> str:
    return in_titles(table.titles, ["energy"]) or "kWh"


def _filled(table: Table, is_in_kwh: bool) -> Table:
    """Without the months that are still to come."""
    if not is_in_kwh:
        raise InputError(f"{table.path} does not say whether its months hold energy or money. Add a title with kWh.")
    return table.take((table.cells["kwh"] != "").to_numpy(bool))
