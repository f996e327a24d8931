"""Energy that is given as a total so far, such as `Energy YTD (MWh)`, brought to each month's own."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Texts
from tamiz.core.errors import shortlist
from tamiz.inputs import units
from tamiz.inputs.cell_units import in_one_unit
from tamiz.inputs.column_names import Wanted, stated_unit
from tamiz.inputs.tables import TEXT_DTYPE, Table

MOST_TIMES_A_RISE = 2  # A first total beyond this holds more than its own month. Assumed.
_SO_FAR = re.compile(
    r"(?i)(?<![^\W_])(f?ytd|(year.)?to.date|cumulative|running.total|ac+umula[dt]\w{1,2}|kumuliert\w*"
    r"|today|hoy|hoje|heute|since.midnight)(?![^\W_])"
)


def is_called_a_total(table: Table, column: str) -> bool:
    return _SO_FAR.search(table.header(column)) is not None


def with_total_as(table: Table, name: str, aliases: Sequence[str] = ()) -> Table:
    """The one column that would be `name`, but for a word such as YTD, gets that name. A plain column comes first."""
    plain = {
        column: re.sub(r"\(\W*\)|[\s,]+(?=\))", "", _SO_FAR.sub("", table.header(column))).strip(" _")
        for column in ([name] if name in table else table.columns)
        if is_called_a_total(table, column)
    }
    found = [column for column, header in plain.items() if Wanted((name,), {name: aliases}).find([header])]
    if len(found) != 1:
        return table
    declared = {**table.declared, name: units.declared_by(name)}
    table = replace(table.renamed({found[0]: name}), declared=declared)
    unit = stated_unit(plain[found[0]])
    if bare := in_one_unit(pa.array(table.cells[name].tolist()), unit):  # `1420 kWh`
        table, unit = replace(table, cells=table.cells.assign(**{name: pd.array(bare[0], TEXT_DTYPE)})), bare[1]
    return table.in_units({name: unit or declared[name]})


def own_of_months(table: Table, column: str, totals: Floats, months: Ints, owners: Texts | None = None) -> Floats:
    """`months` count from some January. NaN where the total before is lacking, unless the year starts there."""
    owner = np.zeros(len(table)) if owners is None else owners
    rows = pd.MultiIndex.from_arrays([owner, months])
    table.refuse(column, rows.duplicated(), "is a second total for its month. Keep one")
    rises = totals - pd.Series(totals, rows).reindex(pd.MultiIndex.from_arrays([owner, months - 1])).to_numpy()
    is_one_months = ~(totals > MOST_TIMES_A_RISE * pd.Series(rises).groupby(owner).transform("max").to_numpy())
    falls = rises < 0
    if falls.any():
        is_first = months % 12 == np.bincount(months[falls] % 12).argmax()
        why = "is below the total before it, though no year starts there. Give each month's own, under a plain name"
        table.refuse(column, falls & ~(is_first & is_one_months), why)
    else:  # Twelve totals that only rise are one year's, whichever month it starts in.
        is_first = (months % 12 == (months.min() % 12 if np.ptp(months) == 11 else 0)) & np.isnan(rises)
    own = np.where(is_first & is_one_months, totals, rises)
    is_lost = np.isnan(own) & ~np.isnan(totals)
    if is_lost.sum() >= np.isfinite(own).sum():
        table.refuse(column, is_lost, "is a running total, with none for the month before. Give each month's own")
    notices.warn(f"{table.path}: '{table.header(column)}' is read as a running total, and each month gets its rise.")
    if is_lost.any():
        lines = shortlist(table.lines[is_lost].tolist())
        notices.warn(f"{table.path}: these lines follow no total for the month before, and are left out: {lines}.")
    return own
