"""Reads what existing plants' meters showed, by year, quarter or month, and when each plant entered service."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.calibration.fiscal_years import FISCAL_NAMES, calendar_years, fiscal_among, unplaced
from tamiz.calibration.generating_units import with_units_added
from tamiz.calibration.quarters import periods_covered
from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Texts
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.column_names import key, split_unit
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.month_columns import with_months_in_rows
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.running_totals import is_called_a_total, own_of_months, with_total_as
from tamiz.inputs.sum_rows import doubt_sum_row
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.unread_words import doubt_remarks, doubt_unread_words

FIRST_YEAR, LAST_YEAR = 1950, 2100
LEAST_RISES_OF_A_TOTAL = 10  # within a year. The seasons give about six.
_OF_A_MEAN_DAY = r"(?i)daily|di[aá]ri[ao]|(per|por|/) ?(day|d[ií]a)"
START_NAMES = ("commissioning_year", "commissioned", "commissioning_date", "connected", "puesta_en_servicio")
ENERGY_WORDS = (  # Net energy is wanted, so its names come first.
    *("net_generation", "net_energy", "generacion_neta", "energia_neta", "geracao_liquida"),
    *("energia_inyectada", "energia_injetada"),
    *("energy", "generation", "production", "energia", "generacion", "produccion", "geracao"),
)
PERIOD_NAMES = ("period", "periodo")
WHOLE_PERIODS = (12, 28, 29, 30, 31, 365, 366)  # in months or days
_COVERS = re.compile("^(no?of)?(months|meses|days|dias)|coverage|cobertura|availab|disponib|owner|stake|particip")
_PART_YEAR = re.compile(r"(?i)\b(ytd|[a-z]{3}\w* ?[-–] ?[a-z]{3}\w*|[hqs][1-4])\b")
_ENERGY = re.compile(f"({'|'.join(map(key, ENERGY_WORDS))})?([kmgt]?wh)?")
_LOST = "(?i)curtail|vertim|constrain"
_BESIDE_A_READING = (
    f"{_COVERS.pattern}|capaci|potencia|^size|irradia|radia|ghi|poa|insol|wind|viento|temp|ratio|^pr$|^cf|yield|rendim"
    "|expect|budget|forecast|target|p50|esperad|previst|co2|^lat|^lon|^unit|quarter|peak|max"
)
_OF_ENERGY = f"(?i)[kmg]wh|{'|'.join(ENERGY_WORDS)}"
_NOT_METERED = {
    "(?i)gross|brut[ao]": "Subtract the plant's own use, and call the result net generation",
    "(?i)attributable|atribuible": "Give the whole plant's, and not an owner's share, as net generation",
}
_MILLION_UNITS = re.compile("MUs?|(?i:million units)")
_MEAN_POWER = re.compile("([kmg]w)med(ios?)?")
_PERIOD = r"((?:19|20)\d\d)(?:[-_/ .](0?[1-9]|1[0-2])(?!\d))?"


@dataclass(frozen=True, eq=False)
class Readings:
    """Arrays are (reading,), in order of plant and time."""

    plant: Ints  # a place in the list of plants
    first_month: Ints  # since January 1970
    months: Ints  # 1, 3, 6 or 12
    energy_mwh: Floats
    is_early: Mask  # the plant was not in service for all of it
    in_service: Floats  # (plant,): when each started, in years such as 2014.5; NaN if not known

    def of(self, is_wanted: Mask) -> "Readings":
        """Those of these plants, which keep their places."""
        kept = is_wanted[self.plant]
        return replace(self, **{name: own[kept] for name, own in vars(self).items() if name != "in_service"})

    @property
    def labels(self) -> Texts:
        months = np.datetime_as_string(self.first_month.astype("datetime64[M]"))
        last = np.datetime_as_string((self.first_month + self.months - 1).astype("datetime64[M]"))
        spans = np.where(self.months == 1, months, np.char.add(np.char.add(months, "/"), last))
        return np.where(self.months == 12, months.astype("U4"), spans).astype(object)


def read_readings(plants_path: Path, energy_path: Path | None, site_ids: pd.Series) -> Readings:
    """Of the plants `site_ids`, from the columns of their list and from a long table."""
    plants = read_table(plants_path, ("site_id",), {"first_year": START_NAMES})
    ids = pd.Index(site_ids)
    found = _from_columns(plants) + ([_from_rows(energy_path, ids)] if energy_path else [])
    if not found and (fiscal := _fiscal_columns(plants)):
        raise unplaced(plants_path, fiscal[0])
    if not found:
        _refuse_other_energy(plants)
        raise InputError(
            f"{plants_path} has no column of metered energy, such as energy_mwh_2023. "
            "Add one for each year, or name a long table as 'metered: {energy: ...}'."
        )
    rows = pd.concat(found).dropna(subset="energy_mwh")
    if rows.empty:
        raise InputError(f"{energy_path or plants_path} has no metered energy: every cell of it is empty. Fill some.")
    rows = rows.assign(plant=ids.get_indexer(rows["site_id"])).query("plant >= 0")
    rows = rows.sort_values(["plant", "first_month"], ignore_index=True)
    _refuse_overlaps(rows, energy_path or plants_path)
    _doubt_running_totals(rows, energy_path or plants_path)

    start, is_exact = (pd.Series(each, plants.text("site_id")).reindex(ids).to_numpy() for each in _starts(plants))
    plant, first_month, months = (rows[name].to_numpy(np.int64) for name in ("plant", "first_month", "months"))
    begins = 1970 + first_month / 12
    # Where only the year is known, a plant's first month with energy is taken for the one in which it started.
    first_running = pd.Series(first_month).where(rows["energy_mwh"] > 0).groupby(plant).transform("min").to_numpy()
    in_first_year = (begins < start[plant] + 1) & ((months == 12) | (first_month <= first_running))
    is_early = (begins < start[plant] - 1e-6) | (in_first_year & ~is_exact[plant])
    in_service = np.where(is_exact, start, start + 0.5)
    return Readings(plant, first_month, months, rows["energy_mwh"].to_numpy(), is_early, in_service)


def _refuse_other_energy(table: Table) -> None:
    """Merely renamed, such a column would pass for what the meter showed."""
    for header in map(table.header, table.columns):
        for words, remedy in _NOT_METERED.items():
            if re.search(words, header) and re.search(_OF_ENERGY, header):
                raise InputError(f"{table.path}: '{header}' is not the plant's net metered energy. {remedy}.")
        if re.search(_OF_A_MEAN_DAY, header) and re.search(_OF_ENERGY, header):
            raise InputError(
                f"{table.path} needs a column 'energy_mwh', with each period's whole energy. If '{header}' is that "
                "of a mean day, multiply it by the period's days before you rename it."
            )


def _from_columns(table: Table) -> list[pd.DataFrame]:
    """Such as `energy_mwh_2023`, `energy_kwh_2023_01`, `Generación 2023 (GWh)` or `2023`."""
    found, fiscal = [], _fiscal_columns(table)
    for column in table.columns:
        if column in fiscal:
            notices.warn(f"{table.path}: the column '{column}' is not read. Give calendar years, or months.")
            continue
        name, in_brackets = split_unit(table.header(column))
        name = re.sub(r"([^\W\d_]+)\.?[-/ ](?:20)?(\d\d)$", _as_year_and_month, name)
        period = re.search(rf"(?<!\d){_PERIOD}(?!\d)", name)
        if not period:
            continue
        words = re.sub(r"[()\[\]]", " ", name[: period.start()] + " " + name[period.end() :])
        quantity = _ENERGY.fullmatch(key(words))
        if not quantity:
            if key(words).startswith(tuple(map(key, ENERGY_WORDS))) and _PART_YEAR.search(words):
                notices.warn(f"{table.path}: the column '{column}' is not read. Give whole years, or months.")
            continue
        unit = in_brackets or table.units.get(column) or quantity[2]
        if not unit:
            notices.warn(f"{table.path}: its columns of energy state no unit, and are taken as MWh.", Gravity.ADVICE)
        year, month = int(period[1]), int(period[2] or 0)
        stated = _with_million_units(table.in_units({column: unit or "MWh"}), column)
        energy_mwh = _energy_mwh(stated, column, year, month)
        found.append(_rows(table, year, month, energy_mwh))
        doubt_sum_row(table, energy_mwh)
    if found:
        doubt_remarks(table)
        _doubt_parts_of_years(table)
    return found


def _fiscal_columns(table: Table) -> list[str]:
    return [
        name
        for name in fiscal_among(table.columns)
        if _ENERGY.fullmatch(re.sub(r"(fy)?\d+", "", key(split_unit(name)[0])))
    ]


def _as_year_and_month(found: re.Match[str]) -> str:
    """`ene-23` as `2023-1`."""
    month = MONTHS.get(found[1].lower())
    return f"20{found[2]}-{month}" if month else found[0]


def _from_rows(path: Path, ids: pd.Index) -> pd.DataFrame:
    aliases = {"energy_mwh": ENERGY_WORDS, "year": (), "month": (), "time": PERIOD_NAMES, "fiscal_year": FISCAL_NAMES}
    aliases["quarter"] = ("qtr", "trimestre")
    try:
        table = with_total_as(read_table(path, ("site_id", "energy_mwh"), aliases), "energy_mwh", ENERGY_WORDS)
    except MissingColumns:
        totals = read_table(path, ("site_id",), {name: own for name, own in aliases.items() if name != "energy_mwh"})
        table = _with_months_in_rows(path) or with_total_as(totals, "energy_mwh", ENERGY_WORDS)
        if "energy_mwh" not in table:
            _refuse_other_energy(totals)
            raise
    if unknown := sorted(set(table.text("site_id")) - set(ids)):
        if len(unknown) == len(set(table.text("site_id"))):
            raise InputError(f"{path} names {shortlist(unknown)}, but the plants are {shortlist(ids)}. Use their ids.")
        notices.warn(f"{path}: no plant with a position is called {shortlist(unknown)}, so its energy is not used.")
    table = _with_million_units(table, "energy_mwh")
    year, month = _periods(table)
    rows = _rows(table, year, month, _energy_mwh(table, "energy_mwh", year, month))
    if is_called_a_total(table, "energy_mwh"):
        table.refuse("energy_mwh", month == 0, "is a running total, with no month. Add one, or give whole years")
        totals_mwh, months = rows["energy_mwh"].to_numpy(), rows["first_month"].to_numpy()
        rows["energy_mwh"] = own_of_months(table, "energy_mwh", totals_mwh, months, table.text("site_id"))
    is_mean_power = _mean_power_mw(table, "energy_mwh") is not None
    dated = rows["first_month"].to_numpy(), rows["months"].to_numpy()
    covered = periods_covered(table, *dated)
    rows["first_month"], rows["months"] = covered
    if is_mean_power:
        rows["energy_mwh"] *= _days(*covered) / _days(*dated)
    table = table.without("quarter")
    if not is_called_a_total(table, "energy_mwh"):
        table, rows = with_units_added(table, rows)
    _doubt_parts_of_years(table)
    table.doubt_columns("capaci|potencia|^size", "Each plant has one size, so split one that grew", even_if_level=False)
    named = [name for name in table.columns if notices.is_accounted_for(path, table.header(name))]
    advice = "If it changes what the plant made, work it into the readings"
    doubt_other_numbers(
        table, [*aliases, "site_id", *named], _BESIDE_A_READING, advice, [rows["energy_mwh"].to_numpy()]
    )
    doubt_unread_words(table, [] if is_mean_power else ["energy_mwh"])
    return rows


def _with_months_in_rows(path: Path) -> Table | None:
    """A row for each plant and year, and a column for each month, such as `Jan (MWh)`. None for another layout."""
    table = read_table(path, ("site_id",), {"year": ()})
    months = {name: split_unit(name)[0] for name in table.columns if split_unit(name)[0].lower() in MONTHS}
    stated = {table.stated_unit(name) or units.in_titles(table.titles, ["energy"]) for name in months}
    if "year" not in table or len(stated) != 1 or not units.is_of(unit := stated.pop(), ["energy"]):
        return None
    table = with_months_in_rows(table.renamed(months), "year", "energy_mwh")
    if "energy_mwh" not in table:
        return None
    return replace(table.renamed({"year": "time"}), declared={"energy_mwh": "MWh"}).in_units({"energy_mwh": unit})


def _doubt_parts_of_years(table: Table) -> None:
    """A column that says how much of each period a reading covers, or what it lacks."""
    if table.cells.filter(regex=_LOST).map(lambda cell: bool(re.search("[1-9]", cell))).any(axis=None):
        table.doubt_columns(_LOST, "The model is of a plant that may run, so add that energy to the readings")
    for name in (name for name in table.columns if _COVERS.search(key(name)) and table.holds_numbers(name)):
        covered = pd.Series(table.rough_numbers(name)).dropna()
        is_whole = covered.isin(WHOLE_PERIODS) | covered.between(0.95, 1) | covered.between(95, 100)
        if not is_whole.all():
            fix = "Each reading counts as of its whole plant and period, so remove those that are not"
            notices.warn(f"{table.path}: the column '{table.header(name)}' is not read. {fix}.", Gravity.DOUBTFUL)


def _with_million_units(table: Table, column: str) -> Table:
    """India's unit is a kWh."""
    return table.in_units({column: "GWh"}) if _MILLION_UNITS.fullmatch(table.stated_unit(column)) else table


def _energy_mwh(table: Table, column: str, year: Ints | int, month: Ints | int) -> Floats:
    mean_power_mw = _mean_power_mw(table, column)
    if mean_power_mw is None:
        return table.numbers(column, unit="MWh")
    days = _days(np.asarray((year - 1970) * 12 + np.maximum(month, 1) - 1), np.where(month, 1, 12))
    return mean_power_mw * days * 24


def _mean_power_mw(table: Table, column: str) -> Floats | None:
    """Of a column in `MWh/day`, or in Brazil's `MWmed`. Plain MW may be a capacity, and is refused."""
    stated = table.stated_unit(column)
    if mean_power := _MEAN_POWER.fullmatch(key(stated)):
        return table.in_units({column: mean_power[1]}).numbers(column, unit="MW")
    energy, period_h = units.without_period(stated)
    return table.in_units({column: energy}).numbers(column, unit="MWh") / 24 if period_h == 24 else None


def _days(first_month: Ints, months: Ints) -> Ints:
    first = first_month.astype("datetime64[M]")
    return ((first + months).astype("datetime64[D]") - first.astype("datetime64[D]")).astype(np.int64)


def _rows(table: Table, year: Ints | int, month: Ints | int, energy_mwh: Floats) -> pd.DataFrame:
    """A `month` of 0 is the whole year."""
    first_month, months = (year - 1970) * 12 + np.maximum(month, 1) - 1, np.where(month, 1, 12)[()]
    return pd.DataFrame(
        {"site_id": table.text("site_id"), "first_month": first_month, "months": months, "energy_mwh": energy_mwh}
    )


def _periods(table: Table) -> tuple[Ints, Ints]:
    """Each row's year, and its month or 0."""
    called = [name for name in ("year", "time") if name in table and fiscal_among(table.cells[name])]
    if fiscal := next(iter(called), "fiscal_year" if "fiscal_year" in table and "year" not in table else None):
        if "month" in table and not table.cells["month"].str.contains(r"\d{4}|\w[-/ ]\d\d").any():
            month = _months(table)
            return calendar_years(table, fiscal, month), month
        if not {"month", "time"} & (set(table.columns) - {fiscal}):
            raise unplaced(table.path, table.cells[fiscal].iloc[0])
        table = table.without(fiscal)
    if "year" in table:
        year = table.numbers("year", FIRST_YEAR, LAST_YEAR)
        table.refuse("year", year % 1 != 0, "is no year. Write it as 2023")
        if "month" not in table:
            return year.astype(np.int64), np.zeros(len(table), np.int64)
        if not table.cells["month"].str.contains(r"\d{4}").any():
            return year.astype(np.int64), _months(table)
    column = next((name for name in ("month", "time") if name in table), None)
    if column is None:
        raise InputError(f"{table.path} does not say when its energy was made. Add a column year, and one month.")
    written = pd.Series(table.text(column)).str.extract(f"^{_PERIOD}$").astype(np.float64)
    if written[0].notna().all():
        return written[0].to_numpy(np.int64), written[1].fillna(0).to_numpy(np.int64)
    # Local midnight on the first of a month may still be the month before in UTC.
    stamps = pd.DatetimeIndex(table.times(column)).round("D").where(table.has_zone(column), table.times(column))
    month = stamps.month.to_numpy(np.int64)
    is_yearly = len(set(month)) == 1 and month[0] in (1, 12)
    return stamps.year.to_numpy(np.int64), month * (not is_yearly)


def _months(table: Table) -> Ints:
    """From names or numbers. A blank is 0."""
    named = table.cells["month"].map(lambda text: str(MONTHS.get(text.lower().rstrip("."), text)))
    table = replace(table, cells=table.cells.assign(month=named))
    month = np.nan_to_num(table.numbers("month", 1, 12))
    table.refuse("month", month % 1 != 0, "is no month. Write 1 to 12")
    return month.astype(np.int64)


def _refuse_overlaps(rows: pd.DataFrame, path: Path) -> None:
    ends = (rows["first_month"] + rows["months"]).groupby(rows["plant"]).shift()
    if len(twice := rows[rows["first_month"] < ends]):
        site_id, month = twice["site_id"].iloc[0], np.datetime64(int(twice["first_month"].iloc[0]), "M")
        raise InputError(
            f"{path}: the plant '{site_id}' has more than one reading for {month}. "
            "Give one for each year or each month, and add up any that are parts of it."
        )


def _doubt_running_totals(rows: pd.DataFrame, path: Path) -> None:
    monthly = rows[rows["months"] == 1]
    by_year = monthly.groupby(["site_id", monthly["first_month"] // 12])["energy_mwh"]
    rises = (by_year.diff() > 0).groupby([monthly["site_id"], monthly["first_month"] // 12]).sum()
    if len(rising := rises[rises >= LEAST_RISES_OF_A_TOTAL]):
        notices.warn(
            f"{path}: the energy of '{rising.index[0][0]}' rises from month to month, as a running total does. "
            "Give each month's own.",
            Gravity.DOUBTFUL,
        )


def _starts(table: Table) -> tuple[Floats, Mask]:
    """When each plant entered service, in years; and whether that is from a date, and not from a year alone."""
    start, is_exact = np.full(len(table), np.nan), np.zeros(len(table), bool)
    if "first_year" not in table:
        return start, is_exact
    is_exact = pd.Series(table.text("first_year")).str.contains(r"\w[-/ ]\w|\d\.\d+\.\d").to_numpy(bool)
    if not is_exact.all():
        years = table.take(~is_exact)
        start[~is_exact] = np.floor(years.numbers("first_year", FIRST_YEAR, LAST_YEAR))
    if is_exact.any():
        dates = pd.DatetimeIndex(table.take(is_exact).times("first_year"))
        start[is_exact] = dates.year + (dates.month - 1 + (dates.day - 1) / dates.days_in_month) / 12
    return start, is_exact
