"""An entry's `mapping` and `units`, held against a user's own file so that neither is ignored."""

from collections.abc import Mapping
from pathlib import Path

from tamiz.errors import InputError, suggest
from tamiz.inputs.column_names import fits, key
from tamiz.inputs.tables import Table
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.variables import is_variable, split_name

# Columns are asked for under this prefix, so that one in another unit is found and converted, and not refused.
ANY_UNIT = "any unit of "
FOOT_M = 0.3048


def with_our_names(table: Table) -> Table:
    return table.renamed({name: name.removeprefix(ANY_UNIT) for name in table.columns if name.startswith(ANY_UNIT)})


def require_mapped(table: Table, entry: WeatherEntry) -> None:
    """`table` still has the prefix on its names."""
    for name, theirs in entry.mapping.items():
        if ANY_UNIT + name not in table:
            known = [column.removeprefix(ANY_UNIT) for column in table.columns]
            raise InputError(f"{table.path} has no column '{theirs}', which `mapping` names. {suggest(theirs, known)}")


def require_units_at_own_heights(path: Path, stated: Mapping[str, str], entry: WeatherEntry) -> None:
    """A unit for a variable that this file lacks may be meant for another file, unless only the height differs."""
    bare = [name for name, unit in stated.items() if not unit and name not in entry.units and is_variable(name)]
    for absent in (name for name in entry.units if name not in stated):
        for name in (name for name in bare if split_name(name)[0] == split_name(absent)[0]):
            raise InputError(f"{path} has no {absent}, which `units` names, but has {name}. Give the unit of that.")


def elevation_factor(path: Path, stated: str, entry: WeatherEntry) -> float:
    """From the unit of a file's elevations to metres."""
    unit = entry.units.get("elevation", stated)
    if key(unit) in ("ft", "feet", "foot", "pies"):
        return FOOT_M
    if not fits("elevation_m", unit) and key(unit) not in ("meter", "metre"):
        raise InputError(f"{path}: its elevation is in '{unit}'. Convert it to m or ft, or set `units`.")
    return 1.0
