"""Tables saved as Excel workbooks. Each cell becomes the text that a CSV would hold."""

import datetime as dt
import io
import re
import zipfile
import zlib
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from tamiz.core import notices
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs.cell_formats import (
    ANY_MONEY,
    PER_CENT,
    THOUSANDS,
    column_number,
    hidden_lines,
    of_old_workbook,
    shown_units,
    struck_lines,
)
from tamiz.inputs.column_names import Wanted, stated_unit
from tamiz.inputs.numerals import either_way, matches
from tamiz.inputs.raw_table import HEADER_WITHIN_ROWS, MOST_BYTES, RawTable, find_header, require_size
from tamiz.inputs.text import plain, read_bytes
from tamiz.inputs.units import MONEY, NO_DOLLARS, currency_of, in_titles
from tamiz.inputs.units import parse as parse_unit

Range: TypeAlias = tuple[tuple[int, int], tuple[int, int]]  # the row and column of two corners

MOST_CELLS = 20_000_000  # The reader holds a sheet's whole rectangle, empty cells too.
LEAST_SHARED_COLUMNS = 2
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_COLUMN = re.compile(rb' r="([A-Z]+)\d+"[^>/]*>')
_FILLED_ROW = re.compile(rb'row r="(\d+)"[^>]*(?<!/)>')
_IS_NUMBER = re.compile(r"-?\d+(\.\d+)?(e[-+]\d+)?")
_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def is_workbook(path: Path) -> bool:
    """By content. A workbook that is too damaged to tell goes by its name."""
    with path.open("rb") as file:
        start = file.read(4)
    if start != ZIP:
        return start == OLD_EXCEL
    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except zipfile.BadZipFile:
        return path.suffix.lower() in (".xlsx", ".xlsm")


def read_workbook(path: Path, wanted: Wanted) -> RawTable:
    """The visible sheet that has the wanted columns."""
    content = read_bytes(path, MOST_BYTES)
    sheets, merged = _visible_sheets(path, content)
    if not sheets:
        raise InputError(f"{path} is empty. Save it again.")
    heads = {
        name: find_header([[_text(cell) for cell in row] for row in rows[:HEADER_WITHIN_ROWS]], wanted)
        for name, rows in sheets.items()
    }
    best = max(heads, key=lambda name: heads[name][0])
    deciding = 1 if wanted.required else 2
    rivals = [name for name, (likeness, _) in heads.items() if likeness[:deciding] == heads[best][0][:deciding]]
    if len(rivals) > 1 and heads[best][0][0] == len(wanted.required):
        raise InputError(f"{path}: the sheets {shortlist(rivals)} could each be the table. Hide or remove all but one.")
    _name_other_sheets(path, best, {name: likeness[1] for name, (likeness, _) in heads.items()})
    place = heads[best][1]
    _repeat_merged_words(sheets[best], merged[best], place)
    header, *body = sheets[best][place:]
    columns = list(zip(*body, strict=True)) if body else [()] * len(header)
    texts = [pa.array(map(_text, column), pa.string(), size=len(body)) for column in columns]
    # A number that is stored as text is in the convention of whoever typed it.
    decimal_point = [
        not any(isinstance(cells[row], str) for row in np.flatnonzero(matches(text, either_way("."))))
        for cells, text in zip(columns, texts, strict=True)
    ]
    above = ((best,), *(tuple(map(_text, row)) for row in sheets[best][:place]))
    lines = np.arange(len(body)) + place + 2
    sheet = RawTable([_text(cell) for cell in header], texts, lines, decimal_point, True, above)
    if not body:
        return sheet
    if not content.startswith(ZIP):
        if formats := of_old_workbook(content, best):
            return replace(_as_shown(path, sheet, formats[0]), hidden_lines=formats[1])
        notices.warn(f"{path}: its number formats and hidden rows cannot be read. Save it as xlsx.", Gravity.DOUBTFUL)
        return sheet
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        sheet = _as_shown(path, sheet, shown_units(archive, best))
        return replace(sheet, hidden_lines=hidden_lines(archive, best), struck_lines=struck_lines(archive, best))


def _name_other_sheets(path: Path, read: str, known_columns: dict[str, int]) -> None:
    """Each is listed as unused. One with several of the reader's columns may be more of the table."""
    for name in (name for name in known_columns if name != read):
        warning = f"{path}: only its sheet '{read}' is read. If '{name}' has more of the table, join the two."
        is_alike = known_columns[name] >= LEAST_SHARED_COLUMNS
        notices.offer_columns(path, {f"sheet {name}": warning if is_alike else ""})


def _repeat_merged_words(rows: list[list[object]], merged: list[Range], header_place: int) -> None:
    """A region's name that is merged over its sites is each site's. A merged number may be their sum, and stays one."""
    for (top, left), (bottom, _) in merged:
        if header_place < top < len(rows) and left < len(rows[top]) and isinstance(rows[top][left], str):
            for row in rows[top + 1 : bottom + 1]:
                row[left] = rows[top][left]


def _as_shown(path: Path, sheet: RawTable, shown: dict[int, dict[int, str]]) -> RawTable:
    """A format's unit is its column's, or each cell's where they differ. Under `(%)`, a cell shown as 8 % is 8."""
    columns, of_column = list(sheet.columns), [""] * len(sheet.columns)
    for place in shown.keys() & range(len(columns)):
        cells, units = columns[place].to_pylist(), [shown[place].get(line - 1, "") for line in sheet.lines]
        units = [unit if _IS_NUMBER.fullmatch(cell) else "" for cell, unit in zip(cells, units, strict=True)]
        named = set(units) - {"", ANY_MONEY, PER_CENT, *THOUSANDS}
        stated = parse_unit(stated_unit(sheet.header[place]) or in_titles(sheet.titles, [MONEY]))
        if stated:  # Under `kUSD`, a format that drops three digits shows what is meant.
            cells = [
                f"{float(cell) / stated.size:.14e}" if THOUSANDS.get(unit) == stated.size else cell
                for cell, unit in zip(cells, units, strict=True)
            ]
        if re.match("%|pct|percent|porcentaje", stated_unit(sheet.header[place]) or cells[0].strip("([")):
            cells = [
                f"{float(cell) * 100:.15g}" if unit == PER_CENT else cell
                for cell, unit in zip(cells, units, strict=True)
            ]
        elif len(named) > 1:
            cells = [f"{cell} {unit}" if unit in named else cell for cell, unit in zip(cells, units, strict=True)]
        elif named and (row := _row_in_another_currency(cells, units, "".join(named))) is not None:
            notices.warn(
                f"{path}, line {sheet.lines[row]}: its cell shows {units[row]}, and others of '{sheet.header[place]}' "
                "do not. That is not applied. Give them all one currency, or add a column 'currency'.",
                Gravity.DOUBTFUL,
            )
        else:
            of_column[place] = "".join(named)
        columns[place] = pa.array(cells, pa.string())
    return replace(sheet, columns=columns, shown_units=tuple(of_column))


def _row_in_another_currency(cells: list[str], units: list[str], named: str) -> int | None:
    """The first that shows this currency, where others show `$` against it, or most show none."""
    if not currency_of(named):
        return None
    numbers = sum(bool(_IS_NUMBER.fullmatch(cell)) for cell in cells)
    is_mixed = (ANY_MONEY in units and currency_of(named) in NO_DOLLARS) or units.count(named) <= numbers / 2
    return units.index(named) if is_mixed else None


def _visible_sheets(path: Path, content: bytes) -> tuple[dict[str, list[list[object]]], dict[str, list[Range]]]:
    """The rows of each, and its merged cells."""
    try:
        if content.startswith(ZIP):
            _check_archive(path, content)
        book = _open(content)
        sheets, merged = {}, {}
        for about in book.sheets_metadata:
            if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
                sheet = book.get_sheet_by_name(about.name)
                sheets[about.name] = sheet.to_python(skip_empty_area=False)
                merged[about.name] = sheet.merged_cell_ranges or []
    except PasswordError:
        raise InputError(f"{path} is locked with a password. Save a copy without one.") from None
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError) as error:
        raise InputError(f"{path} is a damaged or truncated workbook ({error}). Save it again.") from None
    return {name: [list(row) for row in rows] for name, rows in sheets.items() if rows}, merged


def _open(content: bytes) -> CalamineWorkbook:
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(content))
    except CalamineError:
        if not content.startswith(ZIP):
            raise
    # Calamine refuses a sound archive whose two records of a member differ, as in their times. Pack it afresh.
    repacked = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as archive, zipfile.ZipFile(repacked, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, archive.read(name))
    return CalamineWorkbook.from_filelike(io.BytesIO(repacked.getvalue()))


def _check_archive(path: Path, content: bytes) -> None:
    """Refuses what would fill the memory, and formulas that would be read as empty cells."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > MOST_BYTES:
            raise InputError(
                f"{path} unpacks to {size / 1e6:,.0f} MB; the limit is {MOST_BYTES / 1e6:.0f} MB. Save it as CSV."
            )
        for name in archive.namelist():
            if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                continue
            xml = archive.read(name)
            letters = max(set(_FILLED_COLUMN.findall(xml)), key=lambda found: (len(found), found), default=b"")
            columns = column_number(letters)
            require_size(path, max(map(int, _FILLED_ROW.findall(xml)), default=0), columns, MOST_CELLS)
            for formula in _NO_RESULT.finditer(xml):
                cell = xml[xml.rfind(b"<c ", 0, formula.start()) : formula.start()]
                if b't="str"' not in cell and (place := re.search(rb'r="(\w+)"', cell)):
                    raise InputError(
                        f"{path}: the formula in {place[1].decode()} has no saved result. "
                        "Open the workbook in a spreadsheet, and save it."
                    )


def _text(cell: object) -> str:
    if isinstance(cell, str):
        return plain(cell).strip()
    if isinstance(cell, float):
        return f"{cell:.15g}" if not cell.is_integer() else str(int(cell))
    if isinstance(cell, dt.datetime):  # A spreadsheet's times are fractions of a day, and fall just short.
        return (cell + dt.timedelta(seconds=0.5)).isoformat(" ", "seconds")
    if isinstance(cell, dt.time):
        cell = dt.datetime.combine(dt.date.min, cell) - dt.datetime.min
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(cell).lower()
