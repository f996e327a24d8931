"""An entry's `mapping` and `units`, held against a user's own file so that neither is ignored."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

import numpy as np

from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.inputs.column_names import ANY_UNIT, fits, key
from tamiz.inputs.conflicts import doubt_overruled
from tamiz.inputs.tables import Table
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.mapped_names import doubt_mapped
from tamiz.weather.variables import conversion, is_variable, joules_per_m2, split_name
from tamiz.wind.hub import GRAVITY_M_S2

METRES_PER_UNIT = {
    r"(m|gpm|met(er|re|ro)s?)?(a?m?sl|snm|above.*)?": 1.0,
    r"km|kilomet(er|re)s?": 1000.0,
    r"ft|feet|foot|pies": 0.3048,
    r"m2s2": 1 / GRAVITY_M_S2,  # geopotential
}


def with_our_names(table: Table) -> Table:
    return table.renamed({name: name.removeprefix(ANY_UNIT) for name in table.columns if name.startswith(ANY_UNIT)})


def require_mapped(table: Table, entry: WeatherEntry) -> None:
    """`table` still has the prefix on its names."""
    for name, theirs in entry.mapping.items():
        if ANY_UNIT + name not in table:
            known = [column.removeprefix(ANY_UNIT) for column in table.columns]
            raise InputError(f"{table.path} has no column '{theirs}', which `mapping` names. {suggest(theirs, known)}")
        doubt_mapped(table.path, name, theirs)


def require_units_at_own_heights(path: Path, stated: Mapping[str, str], entry: WeatherEntry) -> None:
    """A unit for a variable that this file lacks may be meant for another file, unless only the height differs."""
    bare = [name for name, unit in stated.items() if not unit and name not in entry.units and is_variable(name)]
    for absent in (name for name in entry.units if name not in stated):
        for name in (name for name in bare if split_name(name)[0] == split_name(absent)[0]):
            raise InputError(f"{path} has no {absent}, which `units` names, but has {name}. Give the unit of that.")


def unit_of(path: Path, name: str, stated: str, given: Mapping[str, str]) -> str:
    """An entry's `units` beat the file's own."""
    if name not in given:
        return stated
    own, other = (conversion(name, unit) or joules_per_m2(unit) for unit in (stated, given[name]))
    if stated and own and other and not (np.shape(own) == np.shape(other) and np.allclose(own, other)):
        doubt_overruled(path, stated, f"units.{name}", given[name])
    return given[name]


def elevation_factor(path: Path, stated: str, entry: WeatherEntry) -> float:
    """From the unit of a file's elevations to metres."""
    unit = entry.units.get("elevation", stated)
    for pattern, metres in METRES_PER_UNIT.items():
        if re.fullmatch(pattern, key(unit)):
            return metres
    if not fits("elevation_m", unit):
        raise InputError(f"{path}: its elevation is in '{unit}'. Convert it to m or ft, or set `units`.")
    return 1.0


def require_units_apply(path: Path, entry: WeatherEntry, settable: Collection[str]) -> None:
    """For a file in a provider's format. `settable` are its variables whose unit `units` can replace."""
    if not entry.units or not entry.units.keys().isdisjoint(settable):
        return
    if settable:
        raise InputError(f"{path} has none of the variables that `units` names. It has {shortlist(list(settable), 8)}.")
    raise InputError(f"{path} is in a provider's format, so `units` would change nothing. Remove that key.")
