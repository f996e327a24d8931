"""The one reader of users' tables. Cells stay text until a caller asks for numbers or times."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Ints, Mask, Texts, Times
from tamiz.errors import InputError, shortlist, suggest
from tamiz.inputs.text import read_text

# What pandas 3 calls "str". Spelled out, because pandapower holds some users to pandas 2.
TEXT_DTYPE = pd.StringDtype("pyarrow", na_value=np.nan)
MOST_BYTES = 500_000_000
SEPARATORS = ",;\t|"
BLANKS = ("", "na", "n/a", "nan", "null", "#n/a", "-")


@dataclass(frozen=True)
class Table:
    path: Path
    cells: pd.DataFrame  # text, indexed by line in the file
    decimal_comma: bool

    @property
    def columns(self) -> list[str]:
        return list(self.cells.columns)

    @property
    def lines(self) -> Ints:
        return self.cells.index.to_numpy()

    def __len__(self) -> int:
        return len(self.cells)

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def text(self, column: str) -> Texts:
        return self.cells[column].to_numpy(dtype=object)

    def numbers(self, column: str, low: float = -np.inf, high: float = np.inf) -> Floats:
        """The column as numbers, NaN where a cell is blank."""
        values, unreadable = self._parse_numbers(column)
        self.refuse(column, unreadable, "is not a number. Write digits, with one decimal mark and no unit")
        self.refuse(column, (values < low) | (values > high), f"is outside {low:g} to {high:g}. Correct it")
        return values

    def inferred(self, column: str) -> pd.Series:
        """Numbers where every cell is one, else text. Codes such as 007 stay text. Blanks are null."""
        values, unreadable = self._parse_numbers(column)
        text = self.cells[column].reset_index(drop=True)
        if unreadable.any() or text.str.match(r"0\d|\d{16}").any():
            return text.mask(text == "")
        return pd.Series(values, dtype="Int64" if text.str.fullmatch(r"-?\d*").all() else np.float64)

    def times(self, column: str) -> Times:
        """The column as UTC. A stamp without an offset is taken as UTC."""
        stamps = pd.to_datetime(self.cells[column], format="ISO8601", utc=True, errors="coerce")
        self.refuse(column, stamps.isna().to_numpy(), "is not a time. Write it as 2024-01-31 14:00")
        return stamps.dt.tz_localize(None).to_numpy().astype("datetime64[s]")

    def refuse(self, column: str, bad: Mask, why: str) -> None:
        """Raise an error that names the first of the `bad` cells, if there is one."""
        if bad.any():
            first, *others = self.lines[bad]
            also = f" Likewise lines {shortlist(others)}." if others else ""
            raise InputError(f"{self.path}, line {first}: {column} '{self.cells[column][first]}' {why}.{also}")

    def _parse_numbers(self, column: str) -> tuple[Floats, Mask]:
        text = self.cells[column]
        digits = text.str.replace(",", ".") if self.decimal_comma else text
        values = pd.to_numeric(digits, errors="coerce").to_numpy(dtype=np.float64, na_value=np.nan)
        unreadable = ~np.isfinite(values) & ~text.str.lower().isin(BLANKS).to_numpy()
        if self.decimal_comma:  # Beside decimal commas, 1.234 may be a thousand.
            unreadable |= text.str.fullmatch(r"[-+]?[1-9]\d{0,2}\.\d{3}").to_numpy()
        return values, unreadable


def read_table(path: Path, required: Sequence[str] = (), aliases: Mapping[str, Sequence[str]] | None = None) -> Table:
    """Read a table. Columns that are `required`, or in `aliases`, get that name whatever their case."""
    text = read_text(path, MOST_BYTES)
    header_line = text.lstrip().partition("\n")[0]
    separator = max(SEPARATORS, key=header_line.count)
    reader = csv.reader(io.StringIO(text), delimiter=separator, strict=True)
    rows = {}
    try:
        for row in reader:
            if "".join(row).strip():
                rows[reader.line_num] = [cell.strip() for cell in row]
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}. Check its quotation marks.") from None
    if len(rows) < 2:
        raise InputError(f"{path} has no rows below its header. Add some.")
    header = _standard_names(rows.pop(next(iter(rows))), required, aliases or {})
    _check_header(path, header, required)
    for line, row in rows.items():
        if len(row) < len(header) or any(row[len(header) :]):
            raise InputError(
                f"{path}, line {line} has {len(row)} cells, but the header has {len(header)}. "
                f"Complete the line, or put quotes round cells that hold a '{separator}'."
            )
    cells = pd.DataFrame([row[: len(header)] for row in rows.values()], list(rows), header, dtype=TEXT_DTYPE)
    decimal_comma = separator != "," and re.search(r"\d,\d", text) is not None
    return Table(path, cells.loc[:, cells.columns != ""], decimal_comma)


def _standard_names(header: list[str], required: Sequence[str], aliases: Mapping[str, Sequence[str]]) -> list[str]:
    """A column's own name beats an alias, and an earlier alias a later one."""
    names, lower = list(header), [name.lower() for name in header]
    for name in {*required, *aliases}:
        found = next((other for other in (name, *aliases.get(name, ())) if other in lower), None)
        names = [name if text == found else kept for text, kept in zip(lower, names, strict=True)]
    return names


def _check_header(path: Path, header: list[str], required: Sequence[str]) -> None:
    named = [name for name in header if name]
    repeated = sorted({name for name in named if named.count(name) > 1})
    if repeated:
        raise InputError(f"{path}: the header repeats {shortlist(repeated)}. Rename or remove one.")
    missing = [name for name in required if name not in header]
    if missing:
        raise InputError(*(f"{path} needs a column '{name}'. {suggest(name, named)}" for name in missing))
