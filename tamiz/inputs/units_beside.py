"""The unit that a table states away from a column's header: in a column of its own, or in a title."""

from collections.abc import Collection

from tamiz.core.errors import InputError, shortlist
from tamiz.inputs import units
from tamiz.inputs.cell_units import CURRENCY_COLUMNS, UNIT_COLUMNS
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table


def unit_beside(table: Table, dimensions: Collection[str]) -> str:
    """A unit of one of these dimensions; empty where the table states none."""
    return _in_column(table, UNIT_COLUMNS, dimensions) or units.in_titles(table.titles, dimensions)


def currency_beside(table: Table) -> str:
    unit = units.parse(
        _in_column(table, CURRENCY_COLUMNS, [units.MONEY]) or units.in_titles(table.titles, [units.MONEY])
    )
    return unit.currency if unit else ""


def _in_column(table: Table, names: Collection[str], dimensions: Collection[str]) -> str:
    for column in (column for column in table.columns if key(column) in names):
        found = {
            units.parse(text): text for text in table.cells[column].unique()[:100] if units.is_of(text, dimensions)
        }
        if len(found) > 1:
            raise InputError(f"{table.path}: '{column}' holds {shortlist(list(found.values()))}. Convert them to one.")
        if found:
            table.use(column)
            return units.with_slash(next(iter(found.values())))
    return ""
