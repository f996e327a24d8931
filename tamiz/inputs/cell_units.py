"""Units and currencies that are written in a column's cells, as `12,5 ha` or `R$ 9.000,00`, and not in its header."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.inputs import column_names as names
from tamiz.inputs import units
from tamiz.inputs.numerals import BLANKS, matches, parse_numbers, proven_marks
from tamiz.inputs.raw_table import RawTable

SAMPLE_ROWS = 200
MOST_UNITS = 12
UNIT_COLUMNS = ("unit", "units", "uom", "unidad", "unidades", "unidade", "unidaddemedida", "unidadmedida", "einheit")
CURRENCY_COLUMNS = ("currency", "moneda", "moeda", "divisa", "ccy")
# In a column that no reader declares, these are labels, as in `14 h` or `220 kV`.
LABELS = ("time", "voltage", "current")
_CELL = (
    r"^(?P<minus>[-−(]?) ?(?P<before>[^-−+\d\s(.,]{1,4}\.?)? ?(?P<number>[-−(]?\d(?:[\d.,' ]*\d)?|-)\)? ?"
    r"(?P<after>[^-\d\s().,][^()]{0,15})?\)?$"
)


def in_one_unit(
    cells: pa.Array, stated: str = "", usual_mark: str = "", table_marks: Callable[[], set[str]] = set
) -> tuple[pa.Array, str] | None:
    """The cells as bare numbers, and their unit: the one that is `stated` for the column, or else the first.

    None where no cell has a unit, or they cannot be brought to one. The column is then left to be refused.
    """
    is_blank = pc.is_in(pc.utf8_lower(cells), pa.array(BLANKS))
    parts = pc.extract_regex(pc.if_else(is_blank, "0", cells), _CELL)
    if parts.null_count:
        return None
    written = pc.dictionary_encode(pc.binary_join_element_wise(parts.field("before"), parts.field("after"), ""))
    texts, place = written.dictionary.to_pylist(), written.indices.to_numpy()
    unit = stated if units.parse(stated) else next(filter(None, texts), "")
    factors = [_factor(text, unit, unit == stated) if text else 1.0 for text in texts[: MOST_UNITS + 1]]
    if not any(texts) or len(texts) > MOST_UNITS or None in factors:
        return None
    factor, is_bare = np.array(factors)[place], np.array([not text for text in texts])[place]
    has_bare_amounts = (is_bare & ~matches(parts.field("number"), r"[0.,]+")).any()
    if has_bare_amounts and unit != stated and not (_is_a_sign(unit) and (factor == 1).all()):
        return None  # 500 beside 2 HP is hardly 500 HP.
    # The accounting format shows zero as `$ -`, and a negative amount in brackets.
    number = pc.if_else(pc.equal(parts.field("number"), "-"), "0", parts.field("number"))
    signed = pc.binary_join_element_wise(parts.field("minus"), number, "")
    bare = pc.if_else(is_blank, "", pc.replace_substring_regex(signed, "^[−(]", "-"))
    if (factor == 1).all():
        return bare, unit
    found = parse_numbers(bare, usual_mark, table_marks, False)
    if (found.unreadable | found.ambiguous).any():
        return None
    return pa.array(["" if np.isnan(value) else f"{value:.14e}" for value in found.values * factor]), unit


def _is_a_sign(text: str) -> bool:
    unit = units.parse(text)
    return unit is not None and unit.dimension == units.MONEY and unit.size == 1


def _factor(text: str, unit: str, is_stated: bool) -> float | None:
    own, wanted = units.parse(text), units.parse(unit)
    if own is None or wanted is None or own.currency not in ("", wanted.currency):
        return None
    if text == "$" and not is_stated and wanted.currency in units.NO_DOLLARS:
        return None
    if _is_a_sign(text) and wanted.is_money and (is_stated or wanted.dimension != units.MONEY):
        # It says nothing against a header's `miles de USD`, or `EUR/MWh`. Beside `$1.9 million`, $500 is $500.
        return 1.0
    return own.factor_to(wanted)


def with_bare_numbers(
    sheet: RawTable, below: list[str], wanted: names.Wanted, is_series: bool
) -> tuple[RawTable, list[str]]:
    """Moves units from the cells to `below`, the row of units. A column that is the user's own keeps its text.

    Any column of a series may be read, so all of those are taken.
    """
    columns, below = list(sheet.columns), list(below)
    for place, name in enumerate(sheet.header):
        stated = below[place] or names.stated_unit(name)
        beside = None if stated else _with_unit_beside(sheet, place, wanted)
        cells = columns[place] if beside is None else beside
        usual_mark = "." if sheet.decimal_point[place] else ""
        if not name or not matches(cells[:SAMPLE_ROWS], r".*[^-+\d.,eE ].*").any():
            continue
        if in_one_unit(cells[:SAMPLE_ROWS], stated, usual_mark, lambda: {"."}) is None:
            continue
        found = in_one_unit(cells, stated, usual_mark, lambda: proven_marks(sheet.columns))
        if found is None:
            continue
        unit = "" if units.parse(stated) else found[1]
        if beside is not None or _is_read(f"{name} ({unit})" if unit else name, found[1], wanted, is_series):
            columns[place], below[place] = found[0], unit or below[place]
        if beside is not None and "power_w" in wanted.required:  # Or its other units would be named as not applied.
            columns[place + 1] = pa.array([found[1]] * len(cells))
    shown = sheet.shown_units or [""] * len(below)
    has_money_in_title = bool(
        units.in_titles(sheet.titles, [units.MONEY])
    )  # A format may be the spreadsheet's default.
    for place, (name, unit) in enumerate(zip(sheet.header, shown, strict=True)):
        if unit and not (below[place] or names.stated_unit(name) or (has_money_in_title and _is_a_sign(unit))):
            below[place] = unit
    return replace(sheet, columns=columns), below


def is_bare_power(header: str) -> bool:
    """As `Power` and `Rating` are, which state no unit."""
    return names.key(header) in map(names.key, names.WITH_UNIT["power_w"])


def _with_unit_beside(sheet: RawTable, place: int, wanted: names.Wanted) -> pa.Array | None:
    """A column of units is of a place's number or an appliance's power on its left. In a budget it is of the goods."""
    is_a_power = "power_w" in wanted.required and is_bare_power(sheet.header[place])
    has_units = names.key("".join(sheet.header[place + 1 : place + 2])) in UNIT_COLUMNS
    if not (has_units and (is_a_power or "latitude" in wanted.required)):
        return None
    numbers, beside = sheet.columns[place : place + 2]
    if not matches(numbers, r"[\d.,]*").all():
        return None
    return pc.if_else(pc.equal(numbers, ""), "", pc.binary_join_element_wise(numbers, beside, " "))


def _is_read(header: str, unit: str, wanted: names.Wanted, is_series: bool) -> bool:
    name = next(iter(wanted.find([header])), None)
    if name is None:
        return is_series and not units.is_of(unit, LABELS)
    return name.startswith(names.ANY_UNIT) or wanted.unit_of(name) not in ("", units.ANY)


def unit_named_in(titles: str, column: str) -> str:
    """From a title or a footnote such as `Potencia en MW`."""
    said = re.search(rf"(?i)\b{re.escape(column)}(?: (?:en|in|em) |: ?| \()([^\s,;:()]+?)\.?(?:[\s,;)]|$)", titles)
    return said[1] if said and units.parse(said[1]) and not units.is_of(said[1], LABELS) else ""
