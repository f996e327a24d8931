"""What a workbook's number formats show beside a number: a unit, a currency or a per cent sign."""

import io
import re
import zipfile
from collections import defaultdict
from xml.etree import ElementTree

from tamiz.inputs import units

_BUILT_IN = {"9": "0%", "10": "0.00%"} | dict.fromkeys(("5", "6", "7", "8", "42", "44"), '"$"0')
_SHOWN = re.compile(r'"([^"]*)"|\[\$([^-\]]*)[^\]]*\]|\[[^\]]*\]|[_*].|\\(.)|([€£$])')
_SCALED = re.compile(r"[0#](,+)(?![0#,])")  # A last comma shows the number in thousands.
_NUMBER_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="[^n])[^>]*? s="(\d+)"[^>]*(?<!/)>')
ANY_MONEY = "$"  # A spreadsheet shows it unasked, so it says only that the cell is not in € or £.
PER_CENT = "% of one"  # The cell holds a fraction.
THOUSANDS = {",": 1e3, ",,": 1e6}  # The cell holds that many times what it shows.
_OFF = ("0", "false")
_HIDDEN_ROW = re.compile(rb'<row r="(\d+)"[^>]* hidden="(?:1|true)"')


def shown_units(archive: zipfile.ZipFile, sheet_name: str) -> dict[int, dict[int, str]]:
    """By column and row, each from 0: the unit with which a number is shown, if any."""
    try:
        of_style = _units_of_styles(ElementTree.fromstring(archive.read("xl/styles.xml")))
        xml = archive.read(_member(archive, sheet_name)) if of_style else b""
    except (KeyError, StopIteration, ElementTree.ParseError):  # The numbers were read without these parts.
        return {}
    shown: dict[int, dict[int, str]] = defaultdict(dict)
    for cell in _NUMBER_CELL.finditer(xml):
        if unit := of_style.get(int(cell[3])):
            shown[column_number(cell[1]) - 1][int(cell[2]) - 1] = unit
    return shown


def hidden_lines(archive: zipfile.ZipFile, sheet_name: str) -> frozenset[int]:
    try:
        return frozenset(map(int, _HIDDEN_ROW.findall(archive.read(_member(archive, sheet_name)))))
    except (KeyError, StopIteration, ElementTree.ParseError):
        return frozenset()


def struck_lines(archive: zipfile.ZipFile, sheet_name: str) -> frozenset[int]:
    """Those in which a number is struck through."""
    try:
        styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
        strikes = (font.find("{*}strike") for font in styles.iterfind("{*}fonts/{*}font"))
        fonts = {str(at) for at, strike in enumerate(strikes) if strike is not None and strike.get("val") not in _OFF}
        struck = {at for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("fontId") in fonts}
        xml = archive.read(_member(archive, sheet_name)) if struck else b""
    except (KeyError, StopIteration, ElementTree.ParseError):
        return frozenset()
    return frozenset(int(cell[2]) for cell in _NUMBER_CELL.finditer(xml) if int(cell[3]) in struck)


def of_old_workbook(content: bytes, sheet_name: str) -> tuple[dict[int, dict[int, str]], frozenset[int]] | None:
    """The shown units and the hidden lines of an xls file. None where its formats cannot be read."""
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, formatting_info=True, on_demand=True, logfile=io.StringIO())
        sheet = book.sheet_by_name(sheet_name)
        of_style = [_unit(book.format_map[style.format_key].format_str or "") for style in book.xf_list]
        shown: dict[int, dict[int, str]] = defaultdict(dict)
        for row in range(sheet.nrows if any(of_style) else 0):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_NUMBER and of_style[cell.xf_index]:
                    shown[column][row] = of_style[cell.xf_index]
    except Exception:  # xlrd has no one error for a file that it does not follow.
        return None
    return shown, frozenset(row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden)


def column_number(letters: bytes) -> int:
    """A is 1."""
    return sum((letter - ord("@")) * 26**power for power, letter in enumerate(reversed(letters[:4])))


def _units_of_styles(styles: ElementTree.Element) -> dict[int, str]:
    codes = _BUILT_IN | {each.attrib["numFmtId"]: each.attrib["formatCode"] for each in styles.iterfind("*/{*}numFmt")}
    found = (_unit(codes.get(style.get("numFmtId", ""), "")) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {number: unit for number, unit in enumerate(found) if unit}


def _unit(code: str) -> str:
    """Of a format such as `0.0 "ha"` or `#,##0.00 [$€-C0A]`."""
    positive = code.partition(";")[0]
    digits = _SHOWN.sub("", positive)
    if "%" in digits:
        return PER_CENT
    if scaled := _SCALED.search(digits):
        return scaled[1] if scaled[1] in THOUSANDS else ""
    text = "".join("".join(parts) for parts in _SHOWN.findall(positive)).strip()
    is_plain = re.search("[0#]|General", digits) and not re.search("[dmyhs]", digits)
    return text if is_plain and units.parse(text) else ""


def _member(archive: zipfile.ZipFile, sheet_name: str) -> str:
    book, links = (
        ElementTree.fromstring(archive.read(f"xl/{name}")) for name in ("workbook.xml", "_rels/workbook.xml.rels")
    )
    sheet = next(each for each in book.iterfind("{*}sheets/{*}sheet") if each.get("name") == sheet_name)
    link = next(value for name, value in sheet.items() if name.endswith("}id"))
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    return target[1:] if target.startswith("/") else f"xl/{target}"
