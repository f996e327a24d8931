"""Dated values: spot quotes, price indices and exchange rates. And learning curves."""

import re
from bisect import bisect_right
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Field, PrivateAttr, model_validator

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.errors import InputError, suggest
from tamiz.core.notices import Gravity
from tamiz.core.today import today
from tamiz.economics.prices.table_cache import cached_by_file
from tamiz.inputs import series_checks, units
from tamiz.inputs.column_names import key, split_unit
from tamiz.inputs.month_columns import with_coded_periods, with_months_in_rows, with_years_in_rows
from tamiz.inputs.settings import Fraction, InputFile, Positive, Settings
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.units_beside import currency_beside, unit_beside
from tamiz.inputs.unread_words import doubt_unread_words

DATE_NAMES = ["observation_date", "month", "year", "time", "fecha", "data", "mes", "periodo", "ano", "anio"]
DATE_NAMES += ["time_period"]  # This and obs_value are SDMX's, in which Eurostat and the ECB publish.
DATE_NAMES += ["ref_date", "monat", "jahr", "quarter", "trimestre", "quartal"]
VALUE_NAMES = ["index", "price", "rate", "valor", "indice", "precio", "preco", "tasa", "taxa", "tipo_de_cambio"]
VALUE_NAMES += ["obs_value", "cpi", "ppi", "hicp", "ipc", "verbraucherpreisindex"]
QUOTED = tuple(f"money/{what}" for what in ("power", "energy", "mass", "length"))
MOST_YEARLY_RATIO = 5  # assumed
LEAST_STEPS_TO_JUDGE, MOST_TIMES_USUAL_STEP, LEAST_LONE_RATIO = 6, 6, 1.2  # assumed
MOST_INDEX_LAG = timedelta(days=190)  # Offices publish within months.
LEAST_USUAL_LEVEL = 20  # of an index at its highest; assumed
LEAST_USUAL_PERCENT = 0.25  # of the highest yearly inflation in a series; assumed
# Assumed: an index on a new base starts within these, by a step of at least this ratio, twice as long as any other.
NEW_BASE, LEAST_REBASING_RATIO = (97, 106), 1.06
_NAMES_A_SERIES = "^serie|^indica[td]or(name|code)?$|^ind(ex|ice)(name|code|type)$|^(country|pais|region|geo|refarea)"
_YEARLY_MEAN = (
    r"(?i)(\d{4}[ -])?(annual( average| avg\.?| mean)?|average|(promedio |m[eé]dia )?anual|promedio)( \d{4})?"
)
# Words by which a table holds each period's change, and not a level.
_SAYS_CHANGE = re.compile(
    r"(?i)% ?(change|var)\w*|\b((previous|preceding|prior|last) (year|month|quarter|period)"
    r"|(año|ano|m[eê]s|per[ií]odo) anterior"
    r"|vor(jahr|monat)\w*|(year|month)[- ]o(n|ver)[- ](year|month)|y[-/]?o[-/]?y|interanual"
    r"|(annual|yearly|monthly|percent\w*|month) (rate|change|inflation)|rate of change|varia[cç]\w+ (anual|mens\w+))"
)


def as_day(value: object) -> date:
    """A year or a month stands for its first day."""
    if str(value) == "today":
        return today()
    parts = re.fullmatch(r"(\d{4})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]00:00(?::00)?)?)?)?", str(value).strip())
    try:
        if parts:
            return date(*(int(part or 1) for part in parts.groups()))
    except ValueError:
        pass
    raise ValueError(f"'{value}' is not a date. Write 2024, 2024-01 or 2024-01-31")


def table_days(table: Table, column: str, rows: Mask) -> list[date]:
    """The dates of these rows, in any usual spelling."""
    return table.take(rows).times(column).astype("datetime64[D]").tolist() if rows.any() else []


Day = Annotated[date, BeforeValidator(as_day)]
Currency = Annotated[str, Field(min_length=1), AfterValidator(units.currency_code)]
CalendarYear = Annotated[int, Field(ge=1900, le=2200)]


class DatedSeries(Settings):
    """Written in full, or as one number, a file name, or `date: value` pairs."""

    alternatives = (frozenset({"value", "values", "path"}),)

    value: Positive | None = None
    """One value for all dates."""
    values: dict[Day, float] | None = None
    """Pairs of date and value."""
    path: InputFile | None = None
    """A table with a `date` or `year` column."""
    column: str | None = None
    """The table's column of values. By default `value`, `index`, `price` or `rate`."""
    where: dict[str, str] = Field(default_factory=dict)
    """Takes only the table's rows that have these values."""
    percent_per_year: bool = False
    """The values are each calendar year's inflation in per cent, and are chained into an index."""
    currency: Currency | None = None
    """Of a quote, or of the prices that an index follows. By default its file's, or else the item's."""

    _points: list[tuple[date, float]] = PrivateAttr()
    _unit: str = PrivateAttr("")
    _change_words: str = PrivateAttr("")

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        if isinstance(written, dict):
            return {"values": written} if written and str(next(iter(written)))[:1].isdigit() else written
        return {"path" if isinstance(written, str | Path) else "value": written}

    @model_validator(mode="after")
    def _read(self) -> Self:
        if self.path:
            values, unit, self._change_words = _read_series(self.path, self.column, tuple(self.where.items()))
            self._take_unit(unit)
        else:
            values = self.values or ({date.min: self.value} if self.value else {})
        if not values:
            raise ValueError("it has no values. Give value, values or path")
        days, numbers = zip(*sorted(values.items()), strict=True)
        source = str(self.path or f"The series that starts on {days[0]}")
        if self.percent_per_year:
            _doubt_fractions(source, np.array(numbers))
            if (np.diff([day.year for day in days]) != 1).any():
                raise ValueError(
                    "percent_per_year needs one value for each year, with none missing and no months. Correct it"
                )
            per_cent = units.factor(units.without_period(self._unit)[0], "%") or 1  # in one of the file's unit
            numbers = tuple(np.cumprod(1 + np.array(numbers) * per_cent / 100).tolist())
        if min(numbers) <= 0:
            raise ValueError(
                f"its value of {days[int(np.argmin(numbers))]} is zero or less. If it is missing, leave it out. "
                "If the values are yearly inflation, set percent_per_year: true"
            )
        if not self.percent_per_year:
            _doubt_jumps(source, days, np.array(numbers), is_index=bool(self.path) and units.parse(self._unit) is None)
        self._points = list(zip(days, numbers, strict=True))
        return self

    def _take_unit(self, text: str) -> None:
        """What the file's header states."""
        self._unit, unit = text, units.parse(text)
        if unit and unit.dimension.startswith(units.SHARE) and not self.percent_per_year:
            raise ValueError(f"its values are in {text}. If they are yearly inflation, set percent_per_year: true")
        if unit and unit.currency and unit.dimension != "money/money":
            if self.currency not in (None, unit.currency):
                raise ValueError(f"its file is in {unit.currency}, but its currency is {self.currency}. Correct one")
            vars(self)["currency"] = unit.currency  # The model is frozen.

    @property
    def unit(self) -> str:
        """As its file states it. The values are in whole units of the currency, for one of what follows it."""
        return self._unit

    def doubt_as_index(self, name: str) -> None:
        """Statistics offices publish a month's change beside the index, which has a base of 1, 100 or more."""
        values = np.array([value for _, value in self._points])
        has_base = np.isclose(values, 1, rtol=0.01).any() or values.max() > LEAST_USUAL_LEVEL
        if self._change_words and not self.percent_per_year:
            notices.warn(
                f"The file of the series '{name}' says '{self._change_words}'. If it compares each period with an "
                "earlier one, chain its values into an index.",
                Gravity.DOUBTFUL,
            )
        elif not (has_base or self.percent_per_year or self._unit or self.currency or len(values) < 3):
            notices.warn(
                f"The series '{name}' never passes {values.max():g}, and is read as the levels of an index. If it "
                "holds changes in per cent, chain them.",
                Gravity.DOUBTFUL,
            )

    def doubt_end(self, name: str, day: date | None) -> None:
        """An index that stops short leaves a price at that date's level."""
        days = [point[0] for point in self._points]
        if day is None or len(days) < 3:
            return
        step = (days[-1] - days[0]) / (len(days) - 1)
        if day - days[-1] > max(3 * step, MOST_INDEX_LAG):
            notices.warn(f"The series '{name}' ends on {days[-1]}, so prices are not brought on to {day}.")

    def on(self, day: date | None) -> tuple[date, float] | None:
        """The latest value on or before the day, with its date. With no day, the latest of all."""
        count = bisect_right(self._points, day or date.max, key=lambda point: point[0])
        return self._points[count - 1] if count else None


@cached_by_file
def _read_series(
    path: Path, column: str | None, where: tuple[tuple[str, str], ...]
) -> tuple[dict[date, float], str, str]:
    """The values by date, the unit that their header states, and any words that call them changes."""
    aliases = {"date": DATE_NAMES} | ({} if column else {"value": VALUE_NAMES})
    try:
        table = read_table(path, ["date"], aliases, {"value": "$"})
    except MissingColumns:
        wide = read_table(path, aliases={"country_name": (), "country_code": (), "indicator_name": ()})
        wide = wide.renamed({name: wide.header(name) for name in wide.columns})
        if column or (by_year := with_years_in_rows(wide, "date", "value")) is None:
            raise
        table = by_year
    if not column and "value" not in table:
        table = with_months_in_rows(table, "date", "value", or_quarters=True)
    by_name = {split_unit(name)[0].lower(): name for name in table.columns} | {n.lower(): n for n in table.columns}
    if not column and "value" not in table and len(table.columns) == 2:  # headed by the series' own code
        by_name["value"] = next(name for name in table.columns if name != "date")
    for name in (column or "value", *dict(where)):
        if name.lower() not in by_name:
            raise InputError(f"{path} has no column '{name}'. {suggest(name, table.columns)} Name it with 'column'")
    own = by_name[(column or "value").lower()]
    for name, text in where:
        cells = table.text(by_name[name.lower()])
        if text not in cells:
            raise InputError(
                f"{path}: no row has the {name} '{text}' of 'where'. {suggest(text, dict.fromkeys(cells))}"
            )
        table = table.take(cells == text)
    table = _without_yearly_means(with_coded_periods(_without_marks(table, own), "date"), own)
    if not key(own).startswith("base"):
        table.doubt_columns(
            "^base|base$|link|enlace|empalme",
            "If the index changes its base, chain its values to one",
            even_if_level=False,
        )
    labels = table.without("date", own)
    labels.doubt_columns(_NAMES_A_SERIES, "If it joins two series, chain them, or choose one with 'where'", False)
    values, unit = table.numbers(own, unit=units.ANY), table.stated_unit(own)
    unit = unit or unit_beside(table, QUOTED) or currency_beside(table)
    wanted = ~np.isnan(values)
    days = np.array(table_days(_with_years(table), "date", wanted))
    order = np.argsort(days, kind="stable")
    source = series_checks.Source(path, table.header(own), table.lines[wanted][order])
    values = series_checks.without_fill_codes(values[wanted][order], source)
    money = units.parse(unit.partition("/")[0])
    found: dict[date, float] = {}
    for line, day, value in zip(source.lines, days[order], values, strict=True):
        if day in found:
            raise InputError(f"{path}, line {line}: {day} is given twice. Remove one, or choose rows with 'where'")
        if not np.isnan(value):
            found[day] = float(value) * (money.size if money and money.is_money else 1)
    doubt_unread_words(table.in_units({own: unit}), [own])
    return found, unit, _words_for_change(table, own)


def _words_for_change(table: Table, column: str) -> str:
    """In its header or a label of all its rows; or in a title, unless that may speak of another column."""
    others = [name for name in table.columns if name not in (column, "date")]
    labels = [table.cells[name].iloc[0] for name in others if table.cells[name].nunique() == 1]
    is_alone = not any(table.holds_numbers(name) and table.cells[name].nunique() > 1 for name in others)
    said = _SAYS_CHANGE.search(" | ".join([table.header(column), *labels, table.titles * is_alone]))
    return said[0] if said else ""


def _without_marks(table: Table, column: str) -> Table:
    """`2024 (p)`, `2024*` and `119.17 (p)` are provisional, and count."""
    dates = table.cells["date"].str.replace(r"(?i)(\d) ?(\((p|r|e|prov\w*)\)|\*+)$", r"\1", regex=True)
    table = replace(table, cells=table.cells.assign(date=dates))
    cells = table.cells[column]
    values = cells.str.replace(r"(?i)(\d) ?\((p|r|prov\w*)\)$", r"\1", regex=True)
    if (values != cells)[cells != ""].all():  # On every value, it may be a unit: pence, or rand.
        return table
    return replace(table, cells=table.cells.assign(**{column: values}))


def _year_column(table: Table) -> str | None:
    return next((name for name in table.columns if key(name) in ("year", "ano", "anio", "jahr")), None)


def _without_yearly_means(table: Table, column: str) -> Table:
    """A row `Annual` says again what its year's months do."""
    dates, year = table.cells["date"], _year_column(table)
    is_mean = dates.str.fullmatch(_YEARLY_MEAN)
    if not is_mean.any():
        return table
    years = table.cells[year] if year else dates.str.extract(r"(\d{4})")[0].fillna("")
    months = years[~is_mean & (table.cells[column] != "")].value_counts()
    is_alone = is_mean & (table.cells[column] != "") & ~years.isin(months.index[months > 1])
    table.refuse("date", is_alone.to_numpy(bool), "stands for a year that has no months. Give its months, or remove it")
    return table.take(~is_mean.to_numpy(bool))


def _with_years(table: Table) -> Table:
    """Where `date` is only a month, with the year in a column of its own."""
    year = _year_column(table)
    if year is None or table.cells["date"].str.contains(r"\d{4}|\d[-/.]\d").any():
        return table
    table.use(year)
    return replace(table, cells=table.cells.assign(date=table.cells[year] + "-" + table.cells["date"] + "-1"))


def _returns_to_base(values: Floats) -> Ints:
    """The step, if any, that ends near 100 and stands out from all the others."""
    steps = abs(np.diff(np.log(values)))
    if len(steps) < 3:
        return np.zeros(0, np.int64)
    stands_out = steps > max(2 * np.sort(steps)[-2], np.log(LEAST_REBASING_RATIO))
    return np.flatnonzero(stands_out & (values[1:] >= NEW_BASE[0]) & (values[1:] <= NEW_BASE[1]))


def _lone_jumps(values: Floats) -> Ints:
    """One or two steps that are large, and many times all the others, as around a mistyped value."""
    steps = abs(np.diff(np.log(values)))
    if len(steps) < LEAST_STEPS_TO_JUDGE:
        return np.zeros(0, np.int64)
    return np.flatnonzero(steps > max(MOST_TIMES_USUAL_STEP * np.sort(steps)[-3], np.log(LEAST_LONE_RATIO)))


def _doubt_fractions(source: str, percent: Floats) -> None:
    if 0 < abs(percent).max() < LEAST_USUAL_PERCENT:
        message = f"{source} is read in per cent, and never passes {abs(percent).max():g} % a year. For 3 %, write 3."
        notices.warn(message, Gravity.DOUBTFUL)


def _doubt_jumps(source: str, days: tuple[date, ...], values: Floats, is_index: bool) -> None:
    """A slipped decimal mark, or an index that is given a new base."""
    ratios = values[1:] / values[:-1]
    years = np.maximum(np.diff([day.toordinal() for day in days]) / 365, 1)
    jumps = np.flatnonzero(abs(np.log(ratios)) > years * np.log(MOST_YEARLY_RATIO))
    if is_index and not len(jumps):
        jumps = _returns_to_base(values)
    if not len(jumps):
        jumps = _lone_jumps(values)
    if len(jumps):
        at = jumps[0]
        notices.warn(
            f"{source} goes from {values[at]:g} on {days[at]} to {values[at + 1]:g} on {days[at + 1]}. Look for a "
            "mistyped value, or a change of base or unit.",
            Gravity.DOUBTFUL,
        )


class LearningCurve(Settings):
    """Wright's law, as Miranda Fuentes (2021) applies it to modules: price ∝ cumulative capacity ^ log2(1 − rate).

    Each year's additions grow by `growth`, and add to the capacity. The factor has no unit and is of real prices. It
    holds from the base year on, and is a trend over years: it knows no shortage or glut.
    """

    learning_rate: Fraction
    """The fall in price with each doubling of the world's cumulative capacity."""
    base_year: CalendarYear
    """The year of the next two."""
    cumulative: Positive
    """The world's capacity at its end, in any unit."""
    added: Positive
    """The capacity added in it."""
    growth: Annotated[dict[CalendarYear, Annotated[float, Field(ge=-1, le=3)]], Field(min_length=1)]
    """Yearly growth of the additions, by year. It is linear between those given, and level beyond them."""

    @property
    def exponent(self) -> float:
        return float(np.log2(1 - self.learning_rate))

    def cumulative_in(self, year: int) -> float:
        years = sorted(self.growth)
        growth = np.interp(np.arange(self.base_year + 1, year + 1), years, [self.growth[each] for each in years])
        return self.cumulative + self.added * float(np.cumprod(1 + growth).sum())

    def price_factor(self, start: int, end: int) -> float:
        return (self.cumulative_in(end) / self.cumulative_in(start)) ** self.exponent

    def yearly_growth_to(self, year: int) -> float:
        """The compound yearly growth of cumulative capacity since the base year."""
        return (self.cumulative_in(year) / self.cumulative) ** (1 / max(year - self.base_year, 1)) - 1
