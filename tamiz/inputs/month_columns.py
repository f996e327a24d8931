"""A table with a row for each year and a column for each month, as statistics offices publish their indices."""

from dataclasses import replace

import pandas as pd

from tamiz.inputs.dates import MONTHS
from tamiz.inputs.tables import Table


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
