"""Printing. Users' text is never read as markup."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from tamiz.core.errors import shortlist

MOST_COLUMNS_SHOWN, MOST_FILES_SHOWN = 12, 8


def warn(messages: Iterable[str]) -> None:
    for message in messages:
        print(f"Warning: {message}", file=sys.stderr)


def print_unused(columns: Mapping[str, Sequence[str]]) -> None:
    """By file. These are no warnings, since a user's own columns do no harm."""
    for file, names in islice(columns.items(), MOST_FILES_SHOWN):
        print(printable(f"Not used in {file}: {shortlist(names, MOST_COLUMNS_SHOWN)}"))
    if len(columns) > MOST_FILES_SHOWN:
        print(f"Likewise in {len(columns) - MOST_FILES_SHOWN:,} more files. A run's run.json has all.")


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> None:
    """The first `text_columns` are set left, and the others, which hold numbers, right."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False, collapse_padding=True)
    for place, heading in enumerate(headings):
        table.add_column(Text(heading), justify="left" if place < text_columns else "right", overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(cell)) for cell in row))
    console = Console()
    (console if console.is_terminal else Console(width=160)).print(table)


def number(value: float | None, form: str) -> str:
    return "-" if value is None or value != value else format(value, form)
