"""Reads a table of curtailment."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError, suggest
from tamiz.core.kinds import Resource, kinds_that, kinds_using
from tamiz.core.notices import Gravity
from tamiz.economics.prices.table_cache import cached_by_file
from tamiz.economics.revenue.hourly_prices import node_name
from tamiz.inputs.tables import read_table
from tamiz.inputs.unread_words import doubt_every_remark, doubt_unread_words, is_for_remarks

MOST_USUAL_SHARE = 0.6  # assumed
ALIASES = {
    "share": ["curtailment", "vertimiento"],
    "node": ["nodo", "barra"],
    "kind": ["technology", "tecnologia", "plant_type", "fuel"],
    "year": [],
    "source": ["fuente"],
}
TECHNOLOGIES: dict[Resource, str] = {"solar": "(solar ?)?(pv|fv|[pf]h?otovoltaica?)?", "wind": "wind|eolic[ao]"}


@dataclass(frozen=True, eq=False)
class CurtailmentTable:
    shares: dict[tuple[str, str], tuple[Ints, Floats]]  # by node and kind, '' for any: rising years and their shares
    first_calendar_year: int | None  # None where years count from the first of operation

    def applies_to(self, kind: str) -> bool:
        return any(listed in (kind, "") for _, listed in self.shares)

    def by_year(self, node: str, kind: str, start_year: int | None, years: int) -> Floats:
        """A year takes the latest share given, and earlier years the first. NaN if the node has none."""
        keys = [(node, kind), (node, ""), ("", kind), ("", "")]
        if (key := next((key for key in keys if key in self.shares), None)) is None:
            return np.full(years, np.nan)
        given, shares = self.shares[key]
        start = 1 if self.first_calendar_year is None else start_year or self.first_calendar_year
        return shares[np.maximum(np.searchsorted(given, start + np.arange(years), side="right") - 1, 0)]


def _kind_called(text: str, selling: tuple[str, ...]) -> str:
    """`solar` is the one kind that sells the sun's energy."""
    for resource, words in TECHNOLOGIES.items():
        kinds = set(kinds_using(resource)) & set(selling)
        if text and re.fullmatch(words, text) and len(kinds) == 1:
            return kinds.pop()
    return text


@cached_by_file
def curtailment_table(path: Path) -> CurtailmentTable:
    table = read_table(path, ["share"], ALIASES, {"share": "pu"})
    # Any other column may be meant to choose rows.
    for name in (name for name in table.columns if name not in ALIASES and not is_for_remarks(name)):
        raise InputError(f"{path}: the column '{name}' is unknown. {suggest(name, ['node', 'kind', 'year', 'source'])}")
    share = table.numbers("share")
    table.refuse("share", ~((share >= 0) & (share < 1)), "is not a fraction under 1. Write 0.2 for 20 %")
    if share.max() > MOST_USUAL_SHARE:
        most = float(share.max())
        message = f"{path} curtails {100 * most:g} % of the energy. For {most:g} %, write {most / 100:g}."
        notices.warn(message, Gravity.DOUBTFUL)
    node, kind = (
        np.array([node_name(text) for text in table.text(name)]) if name in table else np.full(len(table), "")
        for name in ("node", "kind")
    )
    if "kind" in table:
        selling = kinds_that(lambda each: each.sells)
        kind = np.array([_kind_called(text, selling) for text in kind])
        table.refuse(
            "kind", ~np.isin(kind, ["", *selling]), f"is not a kind that sells energy. Write {' or '.join(selling)}"
        )
    year = np.nan_to_num(table.numbers("year", 1, 2200)) if "year" in table else np.zeros(len(table))
    is_calendar = year > 100
    if is_calendar.any():
        table.refuse("year", (year > 0) & ~is_calendar, "is no calendar year, as others are. Use one sort")
    rows = pd.DataFrame({"node": node, "kind": kind, "year": year.astype(np.int64), "share": share})
    table.refuse(
        "share", rows.duplicated(["node", "kind", "year"]).to_numpy(), "repeats a node, kind and year. Keep one"
    )
    doubt_every_remark(table)
    doubt_unread_words(table, ["share"])
    groups = rows.sort_values("year").groupby(["node", "kind"])
    shares = {key: (group["year"].to_numpy(), group["share"].to_numpy()) for key, group in groups}
    return CurtailmentTable(shares, int(year[is_calendar].min()) if is_calendar.any() else None)
