"""Indices as statistics offices publish them: a column for each month, or a year beside the code of a period."""

from dataclasses import replace

import pandas as pd

from tamiz.inputs.column_names import key
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.tables import Table

# The US Bureau of Labor Statistics' codes, with the months in each. M13, Q05 and S03 are the year's mean.
PERIOD_MONTHS = {"M": 1, "Q": 3, "S": 6, "A": 12}


def with_coded_periods(table: Table, year: str) -> Table:
    """`year` then holds each period's first month. A year keeps its shortest periods: the others are means."""
    column = next((name for name in table.columns if key(name) == "period"), None)
    if column is None or not table.cells[column].str.fullmatch(r"[MQSA](0[1-9]|1[0-3])").all():
        return table
    if not table.cells[year].str.fullmatch(r"\d{4}([.,]0)?").all():
        return table
    table.use(column)
    years, codes = table.cells[year].str[:4], table.cells[column]
    months = codes.str[0].map(PERIOD_MONTHS).astype(int)
    before = (codes.str[1:].astype(int) - 1) * months
    months, before = months.mask(before >= 12, 12), before.mask(before >= 12, 0)
    dates = years + "-" + (before + 1).astype(years.dtype)
    is_shortest = months == months.groupby(years).transform("min")
    return replace(table, cells=table.cells.assign(**{year: dates})).take(is_shortest.to_numpy())


def with_months_in_rows(table: Table, year: str, value: str) -> Table:
    """`year` then holds each month's date, and `value` its cell. A table of another layout is returned as it is."""
    months = {name: MONTHS[bare] for name in table.columns if (bare := name.lower().rstrip(".")) in MONTHS}
    if sorted(months.values()) != list(range(1, 13)) or not table.cells[year].str.fullmatch(r"\d{4}([.,]0)?").all():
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
