"""Tells a budget's section headings from items whose price is missing.

A spreadsheet's subtotal adds up with a price missing too, so that alone shows no heading.
"""

import re

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.errors import shortlist
from tamiz.economics.costs.subtotals import TOLERANCE
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table
from tamiz.inputs.tidying import SUM_WORDS

_BESIDE_A_NAME = re.compile(rf"(?i)^([\d.]+|[a-z][.)]|[ivx]+[.)]) |\b(sous|{SUM_WORDS}|of|for|de)\b")


def section_headings(table: Table, item: str, amounts: Floats, is_sum: Mask, is_bare: Mask) -> Mask:
    """The bare lines that open a section whose subtotal names them; or that open every one of several sections."""
    names = table.cells[item].tolist()
    is_heading, is_named = np.zeros((2, len(table)), bool)
    sections = _sections(table, names, amounts, is_sum) if is_bare.any() else []
    for first, subtotal in sections:
        own, summed = (key(_BESIDE_A_NAME.sub("", name)) for name in (names[first], subtotal))
        is_heading[first] = is_bare[first]
        is_named[first] = is_bare[first] and own == summed != ""
    if is_heading.sum() < max(len(sections), 2):
        is_heading = is_named
    is_doubted = is_heading & ~(is_named & (is_heading.sum() > 1))
    if is_doubted.any():
        listed = shortlist([f"'{name}'" for name in table.cells[item][is_doubted]])
        notices.warn(f"{table.path}: these lines have no amount, and are read as headings: {listed}. Price any item.")
    return is_heading


def _sections(table: Table, names: list[str], amounts: Floats, is_sum: Mask) -> list[tuple[int, str]]:
    """The first row of each run of lines that has a subtotal of its own below it, and that subtotal's name."""
    ends = [(line, name, np.nan) for line, name in table.sums]  # These added up when the table was read.
    ends += [(table.lines[row], names[row], amounts[row]) for row in np.flatnonzero(is_sum & ~np.isnan(amounts))]
    sections, after = [], 0
    for line, name, amount in sorted(ends):
        rows = np.flatnonzero((table.lines > after) & (table.lines < line))
        if np.isnan(amount):
            is_own = line != table.sums[-1][0] or table.last_sum_from > after
        else:
            is_own = bool(np.isclose(np.nansum(amounts[rows]), amount, rtol=TOLERANCE))
        if is_own and len(rows):
            sections.append((int(rows[0]), name))
        after = line
    return sections
