"""An inventory's ratings or a meter's readings in VA, each with its power factor."""

import re
from dataclasses import replace

import numpy as np

from tamiz.inputs import units
from tamiz.inputs.column_names import key, split_unit, stem_and_unit
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.series_checks import Source, without_fill_codes
from tamiz.inputs.tables import Table

LEAST_POWER_FACTOR = 0.1
_OF_ONE = re.compile("(apparent|aparente|rated|nominal|unit|unitaria|power|potencia|puissance|leistung|rating)+")
_FACTOR = re.compile("powerfactor|fac?tordepotencia|facteurdepuissance|leistungsfaktor|pf|fp|cos(phi|fi|φ)")


def with_real_power(table: Table) -> Table | None:
    """With `power_w` in place of the two. None unless it has quantities, one column of VA, and one of factors."""
    ratings = [name for name in table.columns if _is_rating(table, name)]
    factors = _factor_columns(table)
    if "quantity" not in table or len(ratings) != 1 or len(factors) != 1:
        return None
    apparent_va = table.numbers(ratings[0], 0, unit="VA")
    power_factor = table.numbers(factors[0], LEAST_POWER_FACTOR, 1, unit="pu")
    table.refuse(factors[0], np.isnan(power_factor) & ~np.isnan(apparent_va), "is empty. Fill it")
    cells = table.cells.drop(columns=ratings + factors).assign(power_w=as_cells(apparent_va * power_factor))
    return replace(table, cells=cells, declared={**table.declared, "power_w": "W"})


def with_real_load(table: Table) -> Table:
    """With `load_kw` in kW, where it is in kVA beside one column of power factors."""
    factors = _factor_columns(table)
    if "load_kw" not in table or len(factors) != 1 or not units.is_of(table.stated_unit("load_kw"), ["apparent power"]):
        return table
    source = Source(table.path, table.header("load_kw"), table.lines)
    apparent_kva = without_fill_codes(table.numbers("load_kw", unit="kVA"), source)  # A factor would disguise them.
    power_factor = table.numbers(factors[0], 0, 1, unit="pu")
    is_missing = (abs(apparent_kva) > 0) & ~(power_factor >= LEAST_POWER_FACTOR)
    table.refuse(
        factors[0], is_missing, f"is empty or under {LEAST_POWER_FACTOR:g}. Correct it, or give the load in kW"
    )
    real_kw = apparent_kva * np.nan_to_num(power_factor)
    cells = table.cells.drop(columns=factors).assign(load_kw=as_cells(real_kw))
    return replace(table, cells=cells).in_units({"load_kw": "kW"})


def _factor_columns(table: Table) -> list[str]:
    return [name for name in table.columns if _FACTOR.fullmatch(key(split_unit(name)[0]))]


def _is_rating(table: Table, column: str) -> bool:
    """Of one appliance as it runs: not a line's total, nor a surge."""
    is_apparent = units.is_of(table.stated_unit(column), ["apparent power"])
    return is_apparent and _OF_ONE.fullmatch(key(stem_and_unit(column)[0])) is not None
