"""The lines of a budget that are one amount for the whole project, in a table whose entry pays for each kW."""

import re

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Mask
from tamiz.core.notices import Gravity
from tamiz.economics.costs.price_units import PER_CAPACITY
from tamiz.inputs import units
from tamiz.inputs.cell_units import UNIT_COLUMNS
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table
from tamiz.inputs.tidying import LUMP_SUM

_A_LUMP = re.compile(
    rf"(?i)({LUMP_SUM}|l\.?/?s|gl|glb|global|lot|lote|job|vb|verba|psch|forfait|fixed|fijo|project)\.?"
)


def lump_lines(table: Table, per: str | None, own_units: list[str]) -> Mask:
    """Those to pay once. `own_units` are the lines' units, such as `USD/kWp`, without which a lump is only named."""
    column = next((name for name in table.columns if key(name) in UNIT_COLUMNS), None)
    if column is None or per not in PER_CAPACITY:
        return np.zeros(len(table), bool)
    is_lump = np.array([_is_a_lump(text, any(own_units)) for text in table.cells[column]], bool)
    if any(own_units):
        return is_lump
    for line, text in zip(table.lines[is_lump], table.cells[column][is_lump], strict=True):
        message = f"{table.path}, line {line} says '{text}', but is paid for each '{per}'. Add a column 'per'."
        notices.warn(message, Gravity.DOUBTFUL, "lines of budgets")
    return np.zeros(len(table), bool)


def _is_a_lump(text: str, is_among_rates: bool) -> bool:
    unit = units.parse(text)
    return bool(_A_LUMP.fullmatch(text) or (is_among_rates and unit and unit.dimension == units.MONEY))
