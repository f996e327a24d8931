"""Tables saved as text, with any separator."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from tamiz.core.arrays import Ints
from tamiz.core.errors import InputError
from tamiz.inputs.column_names import Wanted
from tamiz.inputs.loggers import recognise
from tamiz.inputs.raw_table import (
    HEADER_WITHIN_ROWS,
    MOST_BYTES,
    MOST_FOOTNOTES,
    REMARK,
    RawTable,
    find_header,
    require_size,
)
from tamiz.inputs.text import read_text

SEPARATORS = ",;\t|"
RARE_SEPARATORS = "#:~^ "  # These are common within cells, so only the required names can vouch for one.
HEAD_CHARACTERS = 200_000
# ENTSO-E's header ends in the bidding zone, for which its rows have no cell.
_ENDS_IN_ZONE = re.compile(r"MTU[^,]*,Day-ahead Price[^,]*,Currency,BZN\|[^,]+", re.IGNORECASE)


def read_delimited(path: Path, wanted: Wanted) -> RawTable:
    text = read_text(path, MOST_BYTES)
    if found := re.match(r'\s*(?:(<[!?a-zA-Z])|\{\s*"|\[\s*[{\[])', text):
        raise InputError(f"{path} is {'HTML or XML' if found[1] else 'JSON'}, not a table. Save it as CSV or xlsx.")
    head = text[:HEAD_CHARACTERS]
    above: tuple[tuple[str, ...], ...] = ()
    logger = recognise(head)
    if logger:
        separator, header, header_line = logger.separator, list(logger.header), logger.last_line
    else:
        separator, header, header_line = _layout(head, wanted)
        above = _rows_above(head, separator, header_line)
    require_size(path, text.count("\n"), len(header))
    body = "".join(text.split("\n", header_line)[header_line:])
    columns = _read_regular(body, separator, len(header))
    remarks: tuple[str, ...] = ()
    if columns is None:
        columns, lines, remarks = _read_irregular(path, body, separator, header, header_line)
    else:
        lines = np.arange(len(columns[0])) + header_line + 1
    columns = [pc.utf8_trim_whitespace(column) for column in columns]
    has_points = separator == "," or (logger is not None and "," not in body[:HEAD_CHARACTERS])
    return RawTable(header, columns, lines, [has_points] * len(header), above=above, logger=logger, footnotes=remarks)


def _rows_above(head: str, separator: str, header_line: int) -> tuple[tuple[str, ...], ...]:
    rows = []
    with suppress(csv.Error):
        for row in csv.reader(head.split("\n")[:header_line], delimiter=separator, skipinitialspace=True):
            rows.append(tuple(cell.strip() for cell in row))
    return tuple(rows[:-1])


def _layout(head: str, wanted: Wanted) -> tuple[str, list[str], int]:
    """The separator, the header, and the line on which the header ends."""
    stated = re.match(r'"?sep=(.)', head)
    trials = [_try_separator(head, separator, wanted) for separator in (stated[1] if stated else SEPARATORS)]
    best = max(trials, key=lambda trial: trial[0])
    for separator in RARE_SEPARATORS:
        if best[0][0] < len(wanted.required):
            trial = _try_separator(head, separator, wanted)
            best = trial if trial[0][0] == len(wanted.required) and trial[0][2] else best
    return best[1:]


def _try_separator(head: str, separator: str, wanted: Wanted) -> tuple[tuple[int, ...], str, list[str], int]:
    reader = csv.reader(io.StringIO(head), delimiter=separator, skipinitialspace=True)
    rows, lines = [], []
    with suppress(csv.Error):
        for row in islice(filter(any, reader), HEADER_WITHIN_ROWS):
            rows.append([] if row[0].startswith(("sep=", "```")) else [cell.strip() for cell in row])
            lines.append(reader.line_num)
    likeness, place = find_header(rows, wanted)
    return (likeness, separator, rows[place], lines[place]) if rows else (likeness, separator, [""], 0)


def _read_regular(body: str, separator: str, width: int) -> list[pa.Array] | None:
    """Arrow's quick reader, for a body with one whole row on each line. None for any other."""
    if separator == " " or body.count('"') % 2 or f'{separator} "' in body or not width:
        return None
    names = [str(place) for place in range(width)]
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(body.encode()),
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
            pyarrow.csv.ParseOptions(delimiter=separator, ignore_empty_lines=False, newlines_in_values=True),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
    except ValueError:
        return None
    is_whole = len(table) == body.count("\n") + (not body.endswith("\n"))
    return [column.combine_chunks() for column in table.columns] if is_whole else None


def _read_irregular(
    path: Path, body: str, separator: str, header: list[str], header_line: int
) -> tuple[list[pa.Array], Ints, tuple[str, ...]]:
    """The columns, each row's line, and the remarks among them."""
    reader = csv.reader(io.StringIO(body), delimiter=separator, skipinitialspace=True, strict=True)
    width = len(header)
    named = max((place + 1 for place, name in enumerate(header) if name), default=0)
    if _ENDS_IN_ZONE.fullmatch(",".join(header)):
        named -= 1
    rows, lines, remarks, line = [], [], [], header_line + 1
    try:
        for row in reader:
            if named <= len(row) and not "".join(row[named:]).strip():
                rows.append(row if len(row) == width else (row + [""] * width)[:width])
                lines.append(line)
            elif len(row) == width:
                rows.append(row)
                lines.append(line)
            elif row and REMARK.match(row[0]):
                remarks.append(" ".join(row))
            elif "".join(row).strip() and not (len(row) == 1 and row[0][0] == "#"):
                fix = "Is the file cut off? Complete the line, or remove it"
                if len(row) > named:
                    fix = f"Put quotes round cells that hold a '{separator}'"
                raise InputError(f"{path}, line {line} has {len(row)} cells, but the header has {named}. {fix}.")
            line = header_line + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{path}, line {line}: {error}. Check its quotation marks, and that it is whole.") from None
    columns = zip(*rows, strict=True) if rows else [()] * width
    return (
        [pa.array(column, pa.string()) for column in columns],
        np.array(lines, np.int64),
        tuple(remarks[:MOST_FOOTNOTES]),
    )
