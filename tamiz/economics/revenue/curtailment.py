"""The share of its energy that the grid does not take from a plant, in each year."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.errors import shortlist
from tamiz.core.flags import Flags
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.market_tables import CurtailmentTable, curtailment_table
from tamiz.economics.revenue.markets import site_nodes, varies_by_hour


@dataclass(frozen=True, eq=False)
class Curtailed:
    share: Floats  # (row, year)
    restored: Floats  # (row,): the factor that takes a design's default curtailment loss out of its energy
    lacks_share: Mask
    flags: Flags


def curtailment_of(projects: Projects, years: int) -> Curtailed:
    money, count = projects.money, len(projects)
    is_given, start_assumed = np.zeros((2, count), bool)
    if not any(model.prices.curtailment for model in money.models):
        return Curtailed(np.zeros((count, 1)), np.ones(count), is_given, {})
    share = np.repeat(money.values(lambda m: getattr(m.prices.curtailment, "share", None))[:, None], years, axis=1)
    is_given |= ~np.isnan(share[:, 0])
    tables = money.grouped(lambda m: (getattr(m.prices.curtailment, "path", None), m.finance.start_year))
    for (path, start), rows in tables:
        if path and (found := _from_table(projects, rows, table := curtailment_table(path), start, years)) is not None:
            share[rows], is_given[rows] = found, True
            start_assumed[rows] = start is None and table.first_calendar_year is not None
    if projects.traits.parts:  # A battery alone makes nothing to curtail.
        share[projects.number("energy_p50_mwh") == 0] = 0
    assumed = projects.stored("assumed_curtailment")
    replaced = np.nan_to_num(0.0 if assumed is None else assumed) * is_given
    flags: Flags = {
        "start_year_assumed": start_assumed,
        "default_curtailment_replaced": replaced > 0,
        "no_cheapest_hours": money.where(
            lambda m: getattr(m.prices.curtailment, "hours", "") == "cheapest" and not varies_by_hour(m.prices)
        ),
    }
    return Curtailed(np.nan_to_num(share), 1 / (1 - replaced), is_given & np.isnan(share[:, 0]), flags)


def warn_of_unmatched_nodes(path: Path, sites: pd.DataFrame) -> None:
    """A site whose node is mistyped would take the table's share for any node, and nothing would show it."""
    listed, present = {node for node, _ in curtailment_table(path).shares}, set(site_nodes(sites))
    idle, unlisted = sorted(listed - present - {""}), sorted(present - listed - {""})
    if "" in listed and idle and (unlisted or not present - {""}):
        others = f"Sites at {shortlist(unlisted)} take" if unlisted else "No site has a node, so all take"
        message = f"{path} names nodes that no site has: {shortlist(idle)}. {others} its share for any node."
        notices.warn(f"{message} Check the names.", notices.Gravity.DOUBTFUL)
    elif "" in listed and (alike := [node for node in unlisted if node.rpartition(" ")[0] in listed - {""}]):
        message = f"{path}: sites at {shortlist(alike)} take its share for any node, though it lists a like name."
        notices.warn(f"{message} Check the names.", notices.Gravity.DOUBTFUL)


def _from_table(
    projects: Projects, rows: Ints, table: CurtailmentTable, start: int | None, years: int
) -> Floats | None:
    """None if the table says nothing of this kind. One of parts with no lines takes its parts', by their energy."""
    code, nodes = pd.factorize(site_nodes(projects.sites)[rows])

    def of_kind(kind: str) -> Floats:
        return np.array([table.by_year(node, kind, start, years) for node in nodes])[code]

    parts = {key: kind.name for key, kind in projects.traits.parts.items() if kind.resources}
    if not parts or any(kind == projects.kind for _, kind in table.shares):
        return of_kind(projects.kind) if table.applies_to(projects.kind) else None
    share, whole_mwh = np.zeros((len(rows), years)), np.maximum(projects.number("energy_p50_mwh")[rows], 1e-12)
    for key, kind in parts.items():
        if table.applies_to(kind):
            weight = (projects.number(f"{key}_energy_mwh")[rows] / whole_mwh)[:, None]
            share += np.where(weight > 0, weight * of_kind(kind), 0)
    return share
