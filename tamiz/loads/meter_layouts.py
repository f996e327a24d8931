"""Meters' exports that have no one column of load: a column for each phase, or a row for each direction."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from tamiz.core import notices
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs import series_checks, units
from tamiz.inputs.column_names import key, stated_unit, stem_and_unit
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.tables import Table

MOST_KINDS = 8  # of readings, in one table
PHASES = ({"1", "2", "3"}, {"a", "b", "c"}, {"r", "s", "t"})
_PHASE = re.compile(r"(?<![^\W_])(?:l(?=[123])|(?:phase|fase)[ _]?l?)([123abcrst])(?![^\W_])", re.IGNORECASE)
# The whole name of a phase's load, without the phase and the unit.
_LOAD = re.compile(
    "(p|[km]?wh?|power|load|demand|energy|consumption|usage|import|potencia|carga|demanda|energia|consumo"
    "|leistung|wirkleistung|verbrauch|active|a[c]?tiv[ao]|real|mean|avg|average|medi[ao])*"
)
# Utilities say `delivered` and `received` from either side of the meter, so those tell nothing.
_IMPORT = re.compile(r"(grid|energy|energia)?(import(ed|acion|ada|acao)?|consumption|consumo|(netz)?bezug)(energy)?")
_EXPORT = re.compile(
    r"(grid|energy|energia)?(export(ed|acion|ada|acao)?|in[yj]e(ccion|ctada|cao|tada)|einspeisung)(energy)?"
)


def with_phases_added(table: Table) -> Table:
    """With `load_kw` or `load_kwh`, where it has a column for each of three phases. A blank in any is a gap."""
    alike: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
    for name in table.columns:
        header, stated = table.header(name), units.parse(table.stated_unit(name))
        phase = _PHASE.search(header)
        if phase and stated and stated.dimension in ("power", "energy"):
            stem = key(_PHASE.sub("", stem_and_unit(header)[0]))
            if _LOAD.fullmatch(stem):
                alike[stated.dimension, stem][phase[1].lower()] = name
    whole = {kind: list(columns.values()) for kind, columns in alike.items() if set(columns) in PHASES}
    if len(whole) != 1:
        if alike:
            found = shortlist([table.header(name) for columns in alike.values() for name in columns.values()], 6)
            raise InputError(f"{table.path}: {found} are not one set of three phases. Add their total as 'load_kw'.")
        return table
    (dimension, _), columns = whole.popitem()
    name, summed_in = ("load_kw", "kW") if dimension == "power" else ("load_kwh", "kWh")
    total = np.zeros(len(table))
    for column in columns:
        source = series_checks.Source(table.path, table.header(column), table.lines)
        values = series_checks.without_fill_codes(table.numbers(column, unit=units.ANY), source)
        table.refuse(column, values < 0, "is negative: its sensor is reversed, or it exports. Give the load alone")
        total += values * table.factor(column, summed_in)
    cells = table.cells.drop(columns=columns).assign(**{name: as_cells(total)})
    return replace(table, cells=cells, declared={**table.declared, name: summed_in}).in_units({name: summed_in})


def of_imports(table: Table, value_names: list[str]) -> Table:
    """Where a column says what each row's value is, and in which unit, as `Active Import Interval (kW)`."""
    values = [name for name in table.columns if key(name) in map(key, value_names)]
    for name in (name for name in table.columns if len(values) == 1 and name not in (*values, "time")):
        kinds = table.cells[name].unique()
        stated = {kind: stated_unit(kind) for kind in kinds[:MOST_KINDS]}
        active = [kind for kind, unit in stated.items() if units.is_of(unit, ("power", "energy"))]
        imports = [kind for kind in active if _has_word(kind, _IMPORT) and not _has_word(kind, _EXPORT)]
        if len(kinds) > MOST_KINDS or not imports:
            continue
        if len(imports) > 1:
            raise InputError(f"{table.path}: {shortlist(imports)} may add up or overlap. Keep the rows of one.")
        is_import = table.text(name) == imports[0]
        is_export = table.cells[name].isin([kind for kind in active if _has_word(kind, _EXPORT)]).to_numpy(bool)
        if is_export.any():
            _doubt_exports(table.take(is_export), values[0], imports[0])
        if others := [kind for kind in active if kind != imports[0] and not _has_word(kind, _EXPORT)]:
            notices.warn(f"{table.path}: its rows of {shortlist(others)} are not read.", Gravity.DOUBTFUL)
        unit = stated[imports[0]]
        load = "load_kw" if units.is_of(unit, ["power"]) else "load_kwh"
        table = table.take(is_import).renamed({values[0]: load}).in_units({load: unit})
        return replace(table, declared={**table.declared, load: units.declared_by(load)})
    return table


def _has_word(text: str, word: re.Pattern[str]) -> bool:
    return any(word.fullmatch(key(each)) for each in re.split(r"[\W_]+", text))


def without_exports(table: Table, column: str) -> Table:
    """The imports alone. Where a meter exports, a plant behind it hides a part of the load."""
    for name in (name for name in table.columns if name not in (column, "time")):
        if _EXPORT.fullmatch(key(stem_and_unit(table.header(name))[0])):
            if _IMPORT.fullmatch(key(stem_and_unit(table.header(column))[0])):
                _doubt_exports(table, name, table.header(column))
            continue
        words = table.cells[name].unique()
        imports = [word for word in words[:3] if _IMPORT.fullmatch(key(word))]
        if len(words) == 2 and len(imports) == 1 and any(_EXPORT.fullmatch(key(word)) for word in words):
            is_import = table.text(name) == imports[0]
            _doubt_exports(table.take(~is_import), column, imports[0])
            return table.take(is_import)
    return table


def _doubt_exports(table: Table, column: str, imports: str) -> None:
    if np.nan_to_num(table.rough_numbers(column)).any():
        notices.warn(
            f"{table.path}: its meter also exports, so '{imports}' may lack what a plant on the site supplies. "
            "It is taken as the load. For the whole load, add the generation and subtract the exports.",
            Gravity.DOUBTFUL,
        )
