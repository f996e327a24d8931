"""What text files and workbooks share: a header among the first rows, and a body of text cells."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import pyarrow as pa

from tamiz.core.arrays import Ints, Mask
from tamiz.core.errors import InputError
from tamiz.inputs.column_names import Wanted
from tamiz.inputs.loggers import Logger

MOST_BYTES = 500_000_000
MOST_COLUMNS = 2_000
MOST_ROWS = 10_000_000
MOST_CELLS = 100_000_000
HEADER_WITHIN_ROWS = 60
MOST_FOOTNOTES = 20
REMARK = re.compile(
    r"#\s|```|(sources?|notes?|fuentes?|notas?|fontes?|elaboraci[oó]n) ?:"
    r"|((prepared|checked|reviewed|approved) by|(elaborado|preparado|revisado|apro[bv]ado) por)\b"
    r"|all (figures|amounts|prices|costs|values) (are )?in\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class RawTable:
    header: list[str]
    columns: list[pa.Array]  # trimmed text, one for each cell of the header
    lines: Ints  # each row's line in the file
    decimal_point: list[bool]  # for each column, whether the kind of file or cell makes 1.234 about one
    is_workbook: bool = False
    above: tuple[tuple[str, ...], ...] = ()  # the rows over the header, after a workbook's name for the sheet
    logger: Logger | None = None
    footnotes: tuple[str, ...] = ()
    shown_units: tuple[str, ...] = ()  # for each column of a workbook, the unit in the format of its numbers
    sums: tuple[tuple[int, str], ...] = ()  # the line and the name of each sum that was dropped
    last_sum_from: int = 0  # the first line that the last of those adds up
    hidden_lines: frozenset[int] = frozenset()
    struck_lines: frozenset[int] = frozenset()

    @property
    def titles(self) -> str:
        return " ".join([*(cell for row in self.above for cell in row), *self.footnotes])

    @property
    def title_lines(self) -> tuple[str, ...]:
        rows = self.above[1:] if self.is_workbook else self.above  # A sheet's name is no statement.
        return (*(" ".join(filter(None, row)) for row in rows), *self.footnotes)

    def rows(self, kept: Mask) -> "RawTable":
        return replace(self, columns=[column.filter(kept) for column in self.columns], lines=self.lines[kept])


def find_header(rows: Sequence[Sequence[str]], wanted: Wanted) -> tuple[tuple[int, ...], int]:
    """The likeness and place of the row that most looks like a header. Of equals, the first."""
    widths = Counter(len(row) for row in reversed(rows) if any(row))
    if not widths:
        return (-1,), 0
    usual = widths.most_common(1)[0][0]
    scores = {place: wanted.likeness(row[: MOST_COLUMNS + 1], usual) for place, row in enumerate(rows) if any(row)}
    best = max(scores, key=scores.__getitem__)
    if not scores[best][1]:  # No name is known, so a row of data could outdo the header: go by shape.
        most_words = scores[best][-1]
        best = next(
            at for at, score in scores.items() if score[2] == scores[best][2] and 2 * score[-1] > most_words - 1
        )
    return scores[best], best


def require_size(path: Path, rows: int, columns: int, most_cells: int = MOST_CELLS) -> None:
    for count, limit, what in (
        (columns, MOST_COLUMNS, "columns"),
        (rows, MOST_ROWS, "rows"),
        (rows * columns, most_cells, "cells"),
    ):
        if count > limit:
            raise InputError(f"{path} spans {count:,} {what}; the limit is {limit:,}. Remove what is not needed.")
