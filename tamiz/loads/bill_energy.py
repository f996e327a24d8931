"""A bill's energy: one column under a usual name, the sum of a tariff's bands, or the gap between two readings."""

import re
from dataclasses import replace

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.column_names import key
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.other_numbers import is_money
from tamiz.inputs.running_totals import with_total_as
from tamiz.inputs.tables import TEXT_DTYPE, Table
from tamiz.inputs.units import ANY
from tamiz.loads.files import filled

WHOLE = "whole"
BANDS = {
    WHOLE: "",
    "day": "day(time)?|dia|diurn[oa]|tag",
    "night": "night(time)?|noche|noite|noc?turn[oa]|nacht",
    "peak": "(on)?peak|p[uo]nta|ht|hochtarif|heurespleines",
    "shoulder": "shoulder|(mid|part|partial)peak|standard|llano|intermedi(ate|ari[oa]|[oa])|resto|cheias?",
    "off-peak": "offpeak|f(ue|o)ra(de)?p[uo]nta|valle|vazio|base|nt|niedertarif|heurescreuses",
    "lowest": "superoffpeak|supervalle|supervazio",
    "controlled": "controlled(load)?",
    **{str(number): f"(p|t|rate|periodo?){number}" for number in range(1, 7)},
}
# The bands that share a day among them. Day, night and peak do not show whether the peak is a part of the day.
WHOLE_DAYS = [
    {"day", "night"},
    *({"peak", "off-peak", *more} for more in ((), ("shoulder",), ("lowest",), ("shoulder", "lowest"))),
    *(set("123456"[:count]) for count in range(2, 7)),
]
_OF_ENERGY = "consum(ption|ed|o|id[oa])|usage|units"
_WORDS = (
    f"(?:{_OF_ENERGY}|energy|energia|electric(?:ity|al|idad|[oa])?|eletric(?:idade|[oa])|strom|stromverbrauch|used?"
    "|consommation"
    "|total|billed|fac?turad[oa]|monthly|mensu?al|active|ac?tiv[oa]|import(?:ed)?|grid|horas?|horario|del?|en|in)*"
)
_READINGS = (
    "((previous|prior|opening)(meter)?read(ing)?|(lectura|leitura)anterior)(kwh)?",
    "((current|present|closing)(meter)?read(ing)?|(lectura|leitura)ac?tual)(kwh)?",
)
_UNIT = re.compile(rf"(?i)(?<![a-z])(?:(?:{units.ENERGY_MULTIPLES}) ?(?:de |of )?[km]wh|[kmg]?wh|[mg]j)(?![a-z])")
TOLERANCE = 0.01  # and 1 kWh a band, since each is rounded


def is_titled_kwh(table: Table) -> bool:
    """`kWh/day` and `$/kWh` are not a month's energy."""
    return re.search(r"(?i)(?<!/)(?<!p[eo]r )\bkwh\b(?! ?/| p[eo]r )", table.titles) is not None


def with_energy(table: Table) -> Table:
    """With a column `kwh`, if it has a bill's whole energy or all of its bands."""
    bands = {name: band for name in table.columns if (band := _band(table, name))}
    if "kwh" in table:
        table = with_total_as(table, "kwh")
    wholes = [name for name, band in bands.items() if band == WHOLE and _is_energy(table, name)]
    bands = {name: band for name, band in bands.items() if band != WHOLE}
    if "kwh" not in table and len(wholes) == 1:
        table = table.in_units({wholes[0]: _unit_taken(table, wholes[0])}).renamed({wholes[0]: "kwh"})
        table = replace(table, declared={**table.declared, "kwh": "kWh"})
    if "kwh" not in table and not wholes and not bands:
        return with_total_as(_between_readings(table), "kwh")
    is_whole_day = len(set(bands.values())) == len(bands) and set(bands.values()) - {"controlled"} in WHOLE_DAYS
    if "kwh" in table and "kwh" not in bands:
        is_a_part = is_whole_day or list(bands.values()) == ["peak"]
        is_judged = bool(bands) and (_doubt_sum(table, list(bands), is_whole_day) or is_a_part)
        return _without(table, list(bands)) if is_judged else table
    if len(bands) < 2 or wholes:
        return table
    if not is_whole_day:
        raise InputError(
            f"{table.path}: {_listed(table, list(bands))} may not be all of a bill, or may overlap. "
            "Add a column 'kwh' with each bill's total."
        )
    return _with_bands_added(table, list(bands))


def _between_readings(table: Table) -> Table:
    found = [[name for name in table.columns if re.fullmatch(said, key(table.header(name)))] for said in _READINGS]
    if list(map(len, found)) != [1, 1]:
        return table
    (before,), (after,) = found
    table = table.with_own_units()
    used_kwh = _kwh(table, after, filled(table, after) - filled(table, before))
    table.refuse(after, used_kwh < 0, "is below the reading before it. Give each bill's kwh instead")
    return _with_kwh(_without(table, [before, after]), used_kwh)


def _band(table: Table, column: str) -> str:
    header = table.header(column)
    is_a_ratio = re.search("[/%]", header + table.units.get(column, ""))
    if is_a_ratio or is_money(table, column) or column in ("month", "days") or not table.holds_numbers(column):
        return ""
    words = key(_UNIT.sub("", header))[:80]
    if not _unit(table, column) and words in ("day", "dia", "tag", "base") and len(table.columns) < 4:
        return ""  # of the month, or of a tax
    return next((band for band, said in BANDS.items() if re.fullmatch(f"{_WORDS}(?:{said}){_WORDS}", words)), "")


def _unit(table: Table, column: str) -> str:
    found = _UNIT.search(f"{table.header(column)} {table.units.get(column, '')}")
    return found[0] if found else ""


def _is_energy(table: Table, column: str) -> bool:
    """A bill's units, and its consumption, are kWh where no other unit is named."""
    return bool(_unit(table, column) or re.search(_OF_ENERGY, key(table.header(column))))


def _unit_taken(table: Table, column: str) -> str:
    return _unit(table, column) or units.in_titles(table.titles, ["energy"]) or "kWh"


def _kwh(table: Table, column: str, values: Floats) -> Floats:
    return values * (units.factor(_unit_taken(table, column), "kWh") or 1)


def _listed(table: Table, columns: list[str]) -> str:
    return " + ".join(f"'{table.header(name)}'" for name in columns)


def _without(table: Table, columns: list[str]) -> Table:
    table.use(*columns)
    return replace(table, cells=table.cells.drop(columns=columns))


def _with_bands_added(table: Table, bands: list[str]) -> Table:
    for name in bands:
        if not (_is_energy(table, name) or is_titled_kwh(table)):
            raise InputError(f"{table.path}: '{table.header(name)}' may be energy, power or money. Add (kWh) to it.")
    as_written = replace(table, declared={**table.declared, **dict.fromkeys(bands, ANY)})
    total_kwh = np.sum([_kwh(table, name, filled(as_written, name)) for name in bands], axis=0)
    return _with_kwh(_without(table, bands), total_kwh)


def _with_kwh(table: Table, kwh: Floats) -> Table:
    return replace(
        table.in_units({"kwh": "kWh"}),
        cells=table.cells.assign(kwh=as_cells(kwh)).astype(TEXT_DTYPE),
        headers={**table.headers, "kwh": "kwh"},
        declared={**table.declared, "kwh": "kWh"},
    )


def _doubt_sum(table: Table, bands: list[str], is_whole_day: bool) -> bool:
    """Warns, and says so, where the bands exceed the total, or are all of the day and fall short of it."""
    total_kwh = _kwh(table, "kwh", table.rough_numbers("kwh"))
    sum_kwh = np.sum([_kwh(table, name, table.rough_numbers(name)) for name in bands], axis=0)
    excess_kwh = abs(sum_kwh - total_kwh) if is_whole_day else sum_kwh - total_kwh
    differs = excess_kwh > TOLERANCE * total_kwh + len(bands)
    if differs.any():
        at = int(differs.argmax())
        notices.warn(
            f"{table.path}, line {table.lines[at]}: {_listed(table, bands)} is {sum_kwh[at]:,.0f} kWh, but "
            f"'{table.header('kwh')}' says {total_kwh[at]:,.0f} and is taken. Correct one.",
            Gravity.DOUBTFUL,
        )
    return bool(differs.any())
