"""An inventory that rates its appliances in VA, each with its power factor."""

import re
from dataclasses import replace

import numpy as np

from tamiz.inputs import units
from tamiz.inputs.column_names import key, split_unit, stem_and_unit
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.tables import Table

LEAST_POWER_FACTOR = 0.1
_OF_ONE = re.compile("(apparent|aparente|rated|nominal|unit|unitaria|power|potencia|puissance|leistung|rating)+")
_FACTOR = re.compile("powerfactor|fac?tordepotencia|facteurdepuissance|leistungsfaktor|pf|fp|cos(phi|fi|φ)")


def with_real_power(table: Table) -> Table | None:
    """With `power_w` in place of the two. None unless it has quantities, one column of VA, and one of factors."""
    ratings = [name for name in table.columns if _is_rating(table, name)]
    factors = [name for name in table.columns if _FACTOR.fullmatch(key(split_unit(name)[0]))]
    if "quantity" not in table or len(ratings) != 1 or len(factors) != 1:
        return None
    apparent_va = table.numbers(ratings[0], 0, unit="VA")
    power_factor = table.numbers(factors[0], LEAST_POWER_FACTOR, 1, unit="pu")
    table.refuse(factors[0], np.isnan(power_factor) & ~np.isnan(apparent_va), "is empty. Fill it")
    cells = table.cells.drop(columns=ratings + factors).assign(power_w=as_cells(apparent_va * power_factor))
    return replace(table, cells=cells, declared={**table.declared, "power_w": "W"})


def _is_rating(table: Table, column: str) -> bool:
    """Of one appliance as it runs: not a line's total, nor a surge."""
    is_apparent = units.is_of(table.stated_unit(column), ["apparent power"])
    return is_apparent and _OF_ONE.fullmatch(key(stem_and_unit(column)[0])) is not None
