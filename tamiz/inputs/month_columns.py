"""Indices as statistics offices publish them: a column for each period, or a year beside a period's code."""

import re
from dataclasses import replace

import pandas as pd

from tamiz.inputs.column_names import key
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.tables import TEXT_DTYPE, Table

# The US Bureau of Labor Statistics' codes, with the months in each. M13, Q05 and S03 are the year's mean.
PERIOD_MONTHS = {"M": 1, "Q": 3, "S": 6, "A": 12}
QUARTER_NAMES = ("quarter", "qtr", "trimestre", "quartal")
QUARTERS = {f"{letter}{quarter + 1}": 3 * quarter + 1 for letter in "qt" for quarter in range(4)}  # first months


def with_coded_periods(table: Table, year: str) -> Table:
    """`year` then holds each period's first month. A year keeps its shortest periods: the others are means."""
    column = next((name for name in table.columns if key(name) in ("period", *QUARTER_NAMES)), None)
    if column is None or not table.cells[year].str.fullmatch(r"\d{4}([.,]0)?").all():
        return table
    quarter = "[QT]" if key(column) == "period" else "[QT]?"
    years, codes = (
        table.cells[year].str[:4],
        table.cells[column].str.replace(f"^{quarter}([1-4])$", r"Q0\1", regex=True),
    )
    if not codes.str.fullmatch("M(0[1-9]|1[0-3])|Q0[1-5]|S0[1-3]|A01").all():
        return table
    table.use(column)
    months = codes.str[0].map(PERIOD_MONTHS).astype(int)
    before = (codes.str[1:].astype(int) - 1) * months
    months, before = months.mask(before >= 12, 12), before.mask(before >= 12, 0)
    dates = years + "-" + (before + 1).astype(years.dtype)
    is_shortest = months == months.groupby(years).transform("min")
    return replace(table, cells=table.cells.assign(**{year: dates})).take(is_shortest.to_numpy())


def _named(table: Table, spellings: dict[str, int], whole_year: range) -> dict[str, int]:
    """The month of each such column, if together they are the whole year."""
    months = {name: spellings[bare] for name in table.columns if (bare := name.lower().rstrip(".")) in spellings}
    return months if sorted(months.values()) == list(whole_year) else {}


def with_months_in_rows(table: Table, year: str, value: str, or_quarters: bool = False) -> Table:
    """`year` then holds each month's date, and `value` its cell. A table of another layout is returned as it is."""
    months = _named(table, MONTHS, range(1, 13)) or _named(table, QUARTERS if or_quarters else {}, range(1, 13, 3))
    if not months or not table.cells[year].str.fullmatch(r"\d{4}([.,]0)?").all():
        return table
    table.use(*months)
    others = table.cells.drop(columns=list(months))
    by_month = [
        others.assign(**{year: others[year].str[:4] + f"-{month:02}", value: table.cells[name]})
        for name, month in months.items()
    ]
    has_point = all(name in table.decimal_point for name in months)
    cells = pd.concat(by_month).sort_index(kind="stable")
    return replace(table, cells=cells, decimal_point={*table.decimal_point, *[value] * has_point})


def with_years_in_rows(table: Table, date: str, value: str) -> Table | None:
    """The World Bank's layout, with a column for each year. None for any other."""
    years = [name for name in table.columns if re.fullmatch(r"(19|20)\d\d( \[YR\d{4}\])?", name)]
    if len(years) < 2:
        return None
    table.use(*years)
    others = table.cells.drop(columns=years)
    by_year = [others.assign(**{date: name[:4], value: table.cells[name].replace("..", "")}) for name in years]
    cells = pd.concat(by_year).sort_index(kind="stable").astype(TEXT_DTYPE)
    has_point = all(name in table.decimal_point for name in years)
    return replace(table, cells=cells, decimal_point={*table.decimal_point, *[value] * has_point})
