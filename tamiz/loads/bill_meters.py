"""Tables of bills that hold several meters or accounts: in rows that name each, or in a column for each."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from tamiz.inputs import units
from tamiz.inputs.column_names import key, stem_and_unit
from tamiz.inputs.tables import Table

# Leaves one meter's part of a table.
Choice: TypeAlias = Callable[[Table], Table]

MOST_METERS = 50
_METER = "(meter|account|medidor|contador|cuenta|conta|suministro|zahler|cups|mpan|mprn|nmi)"
_NAMES_METERS = re.compile(f"(n(o|ro|umero)?(d[eo]l?)?)?{_METER}(serial)?(id|no|nr|num[bm]er|name)?")
_OF_ONE_METER = re.compile(rf"{_METER}(\d+|[a-z])")


def meters_of(table: Table) -> dict[str, Choice]:
    """By name. Empty unless there are several."""
    for column in (name for name in table.columns if _NAMES_METERS.fullmatch(key(name))):
        names = table.cells[column].unique()
        if 1 < len(names) <= MOST_METERS and all(names):
            return {name: partial(_rows, column=column, name=name) for name in names}
    columns = [
        name
        for name in table.columns
        if _OF_ONE_METER.fullmatch(key(stem_and_unit(name)[0])) and units.is_of(table.stated_unit(name), ["energy"])
    ]
    if "kwh" in table or not 1 < len(columns) <= MOST_METERS:
        return {}
    return {name: partial(_column, name=name, columns=columns) for name in columns}


def _rows(table: Table, column: str, name: str) -> Table:
    table = table.take(table.text(column) == name)
    return table.without(column)


def _column(table: Table, name: str, columns: list[str]) -> Table:
    table = table.without(*(other for other in columns if other != name))
    return replace(table.renamed({name: "kwh"}), declared={**table.declared, "kwh": "kWh"})
