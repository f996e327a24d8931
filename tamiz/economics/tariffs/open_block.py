"""A table's last block, whose limit says that it has none: `and above`, `∞`, `>200`."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa

from tamiz.inputs.cell_units import in_one_unit
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import TEXT_DTYPE, Table
from tamiz.inputs.units import ANY

_START = re.compile(r"(?i)(\d(?:[\d., ]*\d)?)(?: ?(?:kwh|units))?")
_OPEN_SIGN = re.compile("[>≥+∞]")
_OPEN_WORDS = re.compile(
    "(and|or)?(above|over|more|up|upwards?|beyond|higher|greater)(than)?|onwards?|nolimit|unlimited|none|rest"
    "|remainder|remaining|balance|thereafter|inf(inity|inite|inito)?|max(imum)?"
    "|enadelante|[yo]?mas(de)?|(mayor|superior)(a|de|que)?|sobre|s[ie][nm]limite|ilimitado|resto|excedente"
    "|emdiante|acima(de)?|(ou|e)mais|(et|ou)?plus(de)?|(et)?audela(de)?|illimite|(und|oder)?mehr|(dar)?uber|unbegrenzt"
)


def with_open_end(table: Table, column: str) -> Table:
    """With that limit blank. A number in it is the block's start, so it must be where the block before ends."""
    *limits, last = table.cells[column]
    words = key(_START.sub("", last, count=1))
    if not (_OPEN_WORDS.fullmatch(words) if words else _OPEN_SIGN.search(last)) or re.search("[<≤]", last):
        return table
    start = _START.search(last)
    if start and words.startswith("max"):  # `max 500` is a limit.
        return table
    if limits and (bare := in_one_unit(pa.array(limits), table.stated_unit(column))):  # `200 kWh`
        limits, table = bare[0].to_pylist(), table.in_units({column: bare[1]})

    def ending_in(text: str) -> Table:
        return replace(table, cells=table.cells.assign(**{column: [*limits, text]}).astype(TEXT_DTYPE))

    if start:
        before, own = np.append(0, ending_in(start[1]).numbers(column, unit=ANY))[-2:]
        is_apart = (np.arange(len(table)) == len(limits)) & (not 0 <= own - before <= 1)
        table.refuse(column, is_apart, "does not start where the block before it ends. Add the block between them")
    return ending_in("")
