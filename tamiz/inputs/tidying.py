"""Takes from a sheet what is layout and not data: empty rows, footnotes, sums, and a header of several rows."""

import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.arrays import Floats, Mask
from tamiz.inputs import column_names as names
from tamiz.inputs import units
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.numerals import matches, parse_numbers, proven_marks
from tamiz.inputs.raw_table import MOST_FOOTNOTES, REMARK, RawTable
from tamiz.inputs.time_layouts import is_about_time

MOST_SUMS = 500
SAMPLE_ROWS = 200
LABEL_COLUMNS = 3
MOST_NAMES_DOWN = 10
SUM_WORDS = (
    r"(?:sub[- ]?|grand? )?(?:total(?:e?s)?|totais)|sum|suman?|sumatori[ao]|soma|somat[oó]rio"
    r"|\w*summe|(?:ins)?gesamt(?:betrag|kosten|preis|investition)?|(?:netto|brutto|end)betrag"
)
# These are items, and add up nothing.
LUMP_SUM = (
    r"(?:lump|provisional|prime cost|pc|fixed|contingency)[- ]?sums?|sumas? (?:alzadas?|global|fija)|pauschalsumme"
)
STATISTICS: dict[str, Callable[[Floats], float]] = {
    r"(?:average|avg|mean|promedio|m[eé]dia)(?: (?:mensu?al|anual|general))?\W*": np.mean,
    r"m[aá]x(?:imum|im[ao])?\W*": np.max,
    r"m[ií]n(?:imum|im[ao])?\W*": np.min,
}
_POSITION_NAME = re.compile("(gps)?coord(s|inates|enadas)?|gps|location|ubicacion|lat(itude?)?lo?ng?(itude?)?")
_DECIMAL, _SEXAGESIMAL = r"[-+]?\d+\.\d+", "\\d[\\d°º'\"′″’”. ]*"
_POSITION = rf"^\(?({_DECIMAL}|{_SEXAGESIMAL}[NS]) ?[,; ] ?({_DECIMAL}|{_SEXAGESIMAL}[EWO])\)?$"
_is_number = re.compile(r"[-+−]?[.,]?\d").match
_UNIT = re.compile(
    r"[(\[].*[)\]]|[kmg]?wh?p?(/\w+)*|k?m(/?[sh]|2|²)?|[hk]?pa|mbar|[°º][cfne]?|deg\w*|grados|%|ha|ft|msnm|kg|utc|usd\S*",
    re.IGNORECASE,
)


def is_unit(text: str) -> bool:
    return bool(_UNIT.fullmatch(text) or units.parse(text))


def _row(sheet: RawTable, row: int) -> list[str]:
    return [column[row].as_py() for column in sheet.columns]


def without_empty_rows(sheet: RawTable) -> RawTable:
    filled = np.zeros(len(sheet.lines), bool)
    for column in sheet.columns:
        filled |= pc.not_equal(column, "").to_numpy(zero_copy_only=False)
        if filled.all():
            return sheet
    return sheet.rows(filled)


def without_repeated_headers(sheet: RawTable) -> RawTable:
    """As pages of a report, and files pasted one below another, have."""
    is_header = np.ones(len(sheet.lines), bool)
    for name, column in zip(sheet.header, sheet.columns, strict=True):
        is_header &= pc.equal(column, name).to_numpy(zero_copy_only=False)
        if not is_header.any():
            return sheet
    return sheet.rows(~is_header) if len(sheet.header) > 1 else sheet


def upright(sheet: RawTable, wanted: names.Wanted) -> RawTable:
    """A table whose names stand in its first column, as a data sheet's power curve does. Lines are then columns."""
    if len(wanted.required) < 2 or not 0 < len(sheet.lines) <= MOST_NAMES_DOWN or len(sheet.header) < 3:
        return sheet
    down = [sheet.header[0], *sheet.columns[0].to_pylist()]
    if wanted.find(sheet.header).keys() >= set(wanted.required) or not wanted.find(down).keys() >= set(wanted.required):
        return sheet
    rows = [sheet.header, *(_row(sheet, row) for row in range(len(sheet.lines)))]
    columns = [pa.array(row[1:], pa.string()) for row in rows]
    lines, decimal_point = np.arange(2, len(sheet.header) + 1), [all(sheet.decimal_point[1:])] * len(rows)
    return RawTable(down, columns, lines, decimal_point, sheet.is_workbook, sheet.above)


def with_blocks_stacked(sheet: RawTable, below: list[str]) -> tuple[RawTable, list[str]]:
    """Where the same names and units stand side by side, twice or more. A line then holds several rows."""
    places = [at for at, name in enumerate(sheet.header) if name or matches(sheet.columns[at], ".+").any()]
    shown = sheet.shown_units or ("",) * len(below)
    heads = [(sheet.header[at], below[at], shown[at]) for at in places]
    width = len(set(heads))
    if not 1 < width < len(heads) or heads != heads[:width] * (len(heads) // width):
        return sheet, below
    alike = [places[first::width] for first in range(width)]
    header, below, in_formats = map(list, zip(*heads[:width], strict=True))
    stacked = replace(
        sheet,
        header=header,
        columns=[pa.concat_arrays([sheet.columns[at] for at in own]) for own in alike],
        lines=np.tile(sheet.lines, len(heads) // width),
        decimal_point=[all(sheet.decimal_point[at] for at in own) for own in alike],
        shown_units=tuple(in_formats),
    )
    return without_empty_rows(stacked), below


def with_positions_split(sheet: RawTable, wanted: names.Wanted) -> RawTable:
    """`-33.2, -70.8` in one cell, latitude first, as it is copied from a map."""
    if "latitude" not in wanted.own_keys or "latitude" in wanted.find(sheet.header):
        return sheet
    for place, name in enumerate(sheet.header):
        if _POSITION_NAME.fullmatch(names.key(name)) and matches(sheet.columns[place], f"{_POSITION}|").all():
            halves = [pc.replace_substring_regex(sheet.columns[place], _POSITION, half) for half in (r"\1", r"\2")]
            header, columns = list(sheet.header), list(sheet.columns)
            header[place], columns[place] = "latitude", halves[0]
            decimal_point = [is_point or at == place for at, is_point in enumerate(sheet.decimal_point)]
            header, columns = [*header, "longitude"], [*columns, halves[1]]
            return replace(sheet, header=header, columns=columns, decimal_point=[*decimal_point, True])
    return sheet


def with_months_named(sheet: RawTable, wanted: names.Wanted) -> RawTable:
    """A first column of the months' names may have no header, as in PVsyst's tables."""
    if "month" not in wanted.own_keys or sheet.header[0] or "month" in wanted.find(sheet.header):
        return sheet
    months = [MONTHS.get(cell.lower().rstrip(".")) for cell in sheet.columns[0][:12].to_pylist()]
    return replace(sheet, header=["month", *sheet.header[1:]]) if months == list(range(1, 13)) else sheet


def without_footnotes(sheet: RawTable) -> RawTable:
    rows, footnotes = len(sheet.lines), list[str]()
    while rows > max(len(sheet.lines) - MOST_FOOTNOTES, 0):
        first, *others = filter(None, (column[rows - 1].as_py() for column in sheet.columns))
        if others or not REMARK.match(first):
            break
        rows, footnotes = rows - 1, [first, *footnotes]
    columns = [column[:rows] for column in sheet.columns]
    return replace(sheet, columns=columns, lines=sheet.lines[:rows], footnotes=(*footnotes, *sheet.footnotes))


def without_units_row(sheet: RawTable) -> tuple[RawTable, list[str]]:
    """A first row that has units where the second has numbers, and no number of its own."""
    none = [""] * len(sheet.header)
    if sheet.logger:
        return sheet, list(sheet.logger.units or none)
    if len(sheet.lines) < 2:
        return sheet, none
    first, second = _row(sheet, 0), _row(sheet, 1)
    over_numbers = [cell for cell, below in zip(first, second, strict=True) if _is_number(below)]
    has_units = any(map(is_unit, over_numbers)) or set(first) <= {"", "-"}
    in_brackets = [cell[1:-1] for cell in first if re.fullmatch(r"\(\$? ?\d[\d., ]*\)", cell)]
    counts_columns = in_brackets == [str(number + 1) for number in range(max(len(in_brackets), 2))]  # (1), (2), (3)
    if any(map(_is_number, first)) or not has_units or (in_brackets and not counts_columns):
        return sheet, none
    return sheet.rows(sheet.lines != sheet.lines[0]), [
        cell.strip("()[]") if cell.strip("()[]-") else "" for cell in first
    ]


def with_joined_time(sheet: RawTable) -> RawTable:
    """Where one column has the date and another the time of day, `time` has both."""
    keys = [names.without_clock(name) for name in sheet.header]
    day, clock = (
        next((keys.index(k) for k in kind if k in keys), None) for kind in (names.DAY_NAMES, names.CLOCK_NAMES)
    )
    if day is not None and clock is None:
        clock = _unnamed_clock(sheet, day)
    if day is None or clock is None:
        return sheet
    clocks = pc.replace_substring_regex(sheet.columns[clock], r"^(\d\d)(\d\d)( ?UTC)?$", r"\1:\2\3")
    if not matches(clocks[:1], r"\d{1,2}([:.h]\d\d\b.*)?").all():
        return sheet
    if matches(sheet.columns[day][:1], r".*\d:\d\d.*").all() and keys[clock] != "time":
        return sheet
    header, columns = list(sheet.header), list(sheet.columns)
    hint = " ".join(names.split_unit(header[place])[1] for place in (day, clock)).strip()
    if re.search("utc|gmt", header[day] + header[clock], re.IGNORECASE) and not re.search("(?i)utc|gmt", hint):
        hint = f"{hint} UTC".strip()
    if matches(columns[clock], "0?1").any() and matches(columns[clock], "24").any():
        hint = f"{hint} end".strip()
    dates = pc.replace_substring_regex(columns[day], r"[ T]0?0:00(:00)?$", "")
    columns[day] = pc.binary_join_element_wise(dates, clocks, " ")
    header[day] = f"time ({hint})" if hint else "time"
    header[clock] = ""
    columns[clock] = pa.array([""] * len(sheet.lines), pa.string())
    return replace(sheet, header=header, columns=columns)


def _unnamed_clock(sheet: RawTable, day: int) -> int | None:
    """Where days repeat, the first column of clock times, whatever it is called."""
    days = sheet.columns[day][:SAMPLE_ROWS]
    if len(days.unique()) > len(days) / 2:
        return None
    is_clock = (matches(cells[:SAMPLE_ROWS], r"\d\d?:\d\d(:\d\d)?").all() for cells in sheet.columns)
    return next((place for place, found in enumerate(is_clock) if found), None)


def with_whole_header(sheet: RawTable, wanted: names.Wanted) -> RawTable:
    """Joins a header of two rows. A merged cell has its text in its first place, and is blank in the others."""
    if sheet.logger or not len(sheet.lines):
        return sheet
    first = _row(sheet, 0)
    if len(sheet.lines) > 1 and _is_lower_header(sheet.header, first, _row(sheet, 1)):
        return replace(sheet.rows(sheet.lines != sheet.lines[0]), header=_joined(sheet.header, first, wanted))
    upper = [*sheet.above[-1], *[""] * len(first)][: len(first)] if sheet.above else []
    if sum(map(bool, upper)) < 2 or any(map(_is_number, upper)):  # a title
        return sheet
    return replace(sheet, header=_joined(upper, sheet.header, wanted))


def _is_lower_header(header: list[str], first: list[str], second: list[str]) -> bool:
    """Words that stand under a blank of the header, and over a number."""
    columns = zip(header, first, second, strict=True)
    names_a_blank = any(not name and cell and not is_unit(cell) and _is_number(below) for name, cell, below in columns)
    return names_a_blank and not any(map(_is_number, first))


def _joined(upper: list[str], lower: list[str], wanted: names.Wanted) -> list[str]:
    """A lower name takes its group's words where that makes it a wanted one, and its group's unit where it has none."""
    header, group = [], ""
    for above, name in zip(upper, lower, strict=True):
        group = above or group
        if not name:
            header.append(above)
            group = "" if above else group
            continue
        if above and is_unit(name) and not is_about_time(name) and not wanted.find([name]):
            header.append(f"{above} ({name.strip('()[]')})")
            continue
        (stem, own_unit), (group_stem, group_unit) = names.split_unit(name), names.split_unit(group)
        unit = own_unit or group_unit
        whole = f"{group_stem} {stem} ({unit})" if unit else f"{group_stem} {stem}"
        known = next(iter(wanted.find([name])), None)
        if group and not known and (wanted.find([whole]) or lower.count(name) > 1) and not is_about_time(name):
            name = whole
        elif not own_unit and (stated := units.parse(group_unit)):
            declared = units.parse(wanted.unit_of(known)) if known else stated
            name = f"{name} ({group_unit})" if declared and stated.factor_to(declared) else name
        header.append(name)
    return header


def without_sums(sheet: RawTable) -> RawTable:
    """Drops the rows that are called a total, a subtotal, a mean or an extreme, and are one."""
    is_called = np.zeros(len(sheet.lines), bool)
    for column in sheet.columns[:LABEL_COLUMNS]:
        is_called |= matches(column, rf"(?i)(?:{SUM_WORDS})\b.*|{'|'.join(STATISTICS)}") & ~matches(
            column, f"(?i){LUMP_SUM}"
        )
    if not 0 < is_called.sum() <= MOST_SUMS:
        return sheet
    marks = proven_marks(sheet.columns)
    amounts = np.column_stack(
        [
            parse_numbers(column, "." if has_point else "", lambda: marks or {","}, False).values
            for column, has_point in zip(sheet.columns, sheet.decimal_point, strict=True)
        ]
    )
    is_sum = np.zeros(len(sheet.lines), bool)
    for row in np.flatnonzero(is_called).tolist():
        cells = _row(sheet, row)
        statistic = next((of for words, of in STATISTICS.items() if _is_named(cells, words)), None)
        above = amounts[:row][~is_sum[:row]]
        is_sum[row] = (
            _is_of_those_above(amounts[row], above, statistic)
            if statistic
            else _sums_those_above(amounts[row], above, cells)
        )
    called = ((row, filter(re.compile(r"\D{2}").match, _row(sheet, row))) for row in np.flatnonzero(is_sum).tolist())
    sums = tuple((int(sheet.lines[row]), next(name, "")) for row, name in called)
    return replace(sheet.rows(~is_sum), sums=sums, last_sum_from=_first_summed(sheet, amounts, is_sum))


def _first_summed(sheet: RawTable, amounts: Floats, is_sum: Mask) -> int:
    """The first of the lines that the last sum adds up, by its largest number. Empty lines before it count too."""
    last = int(np.flatnonzero(is_sum).max(initial=0))
    rows, column = np.flatnonzero(~is_sum[:last]), np.nan_to_num(amounts[last]).argmax()
    from_here_on = np.nancumsum(amounts[rows[::-1], column])[::-1]
    summed = rows[np.isclose(from_here_on, amounts[last, column], rtol=1e-3, atol=0)]
    return int(sheet.lines[summed[0] if len(summed) else last])


def _is_named(cells: list[str], words: str) -> bool:
    return any(re.fullmatch(words, cell, re.IGNORECASE) for cell in cells[:LABEL_COLUMNS])


def _is_of_those_above(own: Floats, above: Floats, statistic: Callable[[Floats], float]) -> bool:
    """A site may be named Máximo, and a month's voltage Media. So each of the row's numbers must be that statistic."""
    columns = [
        (value, column[~np.isnan(column)]) for value, column in zip(own, above.T, strict=True) if not np.isnan(value)
    ]
    return bool(columns) and all(
        len(column) > 1 and np.isclose(value, statistic(column), rtol=5e-3) for value, column in columns
    )


def _sums_those_above(own: Floats, above: Floats, cells: list[str]) -> bool:
    """A site may be named Total Norte. So a row must also be barer than those above, or have no other name."""
    running = np.nancumsum(above[::-1], axis=0)
    adds_up = np.isclose(running, own, rtol=1e-3, atol=0) & (own != 0)
    is_bare = len(above) > 0 and bool((np.isnan(own) & ~np.isnan(above[-1])).any())
    has_no_name = any(re.fullmatch(rf"(?:{SUM_WORDS})( general| geral)?\W*", cell, re.IGNORECASE) for cell in cells)
    if is_bare or has_no_name:
        return bool(adds_up.any())
    return bool((adds_up | np.isnan(own))[1:].all(axis=1).any() and adds_up.any())
