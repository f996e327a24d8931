"""A plant's readings that are given for each of its units, turbines or inverters."""

import re

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import InputError, shortlist
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table

# Not `meter`: a plant's second meter often checks its first.
_NAMES_UNITS = re.compile(
    "((generating)?unit|unidade?(ge[nr]e?r?adora)?|generator|turbin[ea]|wtg|aerogenerador|inverter|inversor)"
    "(id|no|number|name)?"
)
_ITS_NUMBER = re.compile(r"(?i)(\d+|\b([a-z]|[ivx]+))$")
_PERIOD = ["site_id", "first_month", "months"]


def with_units_added(table: Table, rows: pd.DataFrame) -> tuple[Table, pd.DataFrame]:
    """`rows` has a reading for each row of the table. The table comes back without the column that names the units."""
    columns = [name for name in table.columns if _NAMES_UNITS.fullmatch(key(name)) and table.cells[name].nunique() > 1]
    is_in_parts = rows["site_id"].isin(rows["site_id"][rows.duplicated(_PERIOD)])
    if len(columns) != 1 or not is_in_parts.any():
        return table, rows
    parts = rows.assign(unit=table.cells[columns[0]].to_numpy(object))[is_in_parts]
    plants = dict(list(parts.groupby("site_id")))
    if parts.duplicated([*_PERIOD, "unit"]).any() or not all(_are_alike(own["unit"]) for own in plants.values()):
        return table, rows
    added = [_added(table, own) for own in plants.values()]
    table.use(columns[0])
    notices.warn(
        f"{table.path}: the readings of each '{columns[0]}' are added up for {shortlist(list(plants))}. "
        "Remove any that repeats another."
    )
    return table.without(*columns), pd.concat([rows[~is_in_parts], *added])


def _are_alike(names: pd.Series) -> bool:
    """As `U1` and `U2` are. `Total` beside them is not, nor are `MWh` and `GWh`."""
    stems = {key(_ITS_NUMBER.sub("", name)) if _ITS_NUMBER.search(name) else None for name in names.unique()}
    return len(stems) == 1 and None not in stems


def _added(table: Table, parts: pd.DataFrame) -> pd.DataFrame:
    """Of one plant. A period in which a unit is blank is blank."""
    site_id = parts["site_id"].iloc[0]
    is_short = parts.groupby(_PERIOD)["unit"].transform("size") < parts["unit"].nunique()
    if is_short.any():
        month = np.datetime64(int(parts["first_month"][is_short].iloc[0]), "M")
        raise InputError(
            f"{table.path}: the plant '{site_id}' lacks a unit's reading for {month}. "
            "Add its row, with 0 if it made nothing, or blank if that is not known."
        )
    by_unit = parts.pivot(index=_PERIOD, columns="unit", values="energy_mwh")
    whole_mwh = by_unit.sum(axis=1, skipna=False)
    running = by_unit.loc[:, by_unit.sum() > 0].dropna()
    for unit in running.columns if running.shape[1] > 2 and len(running) else ():
        if np.allclose(2 * running[unit], running.sum(axis=1), rtol=0.002):
            raise InputError(f"{table.path}: '{unit}' of '{site_id}' equals the others together. Keep it or them.")
    return whole_mwh.rename("energy_mwh").reset_index()
