"""Prices a zone's plants, line and road from the scenario's own price book, with its taxes and finance.

A line's cost is what it adds to a project, so that shares such as a contingency, and upkeep by the km, follow it.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Texts
from tamiz.economics.pricing import price_projects
from tamiz.economics.projects import Projects
from tamiz.electrical.shared_line import shared_line
from tamiz.pipeline.outputs.ranked import Ranked

ROWS_AT_ONCE = 5000
MONEY = ["capex", "opex_per_year", "net_present_cost"]
LINE_QUANTITIES = ("line", "grid_line")  # circuit-km, by conductor


class _OnSharedLine(Projects):
    """A shared line is the usual one for its power, whatever line the design would have by itself."""

    def find(self, name: str) -> Floats | None:
        return np.ones(len(self)) if name == "conductor_factor" else super().find(name)


def plant_costs(rows: pd.DataFrame, ranked: Ranked, has_line: bool, has_road: bool) -> pd.DataFrame:
    """Each ranked row's `MONEY` without what its zone will share, and the `own_line_loss` that it then escapes."""

    def price(projects: Projects, _: Ints) -> pd.DataFrame:
        nothing = np.zeros(len(projects))
        loss = _own_line_loss(projects) * has_line
        projects = _with_line(projects, nothing) if has_line else projects
        return _money(_with_road(projects, nothing) if has_road else projects).assign(own_line_loss=loss)

    return _by_batch(rows, ranked, price)


def line_costs(rows: pd.DataFrame, ranked: Ranked, ac_kw: Floats, km: Floats, priced_km: Floats) -> pd.DataFrame:
    """The `MONEY` and size of each line. `rows` are ranked ones that stand for their zones' projects.

    Each circuit is priced as the line of a plant of its own power, so a flat price for a km is paid for each.
    """
    line = shared_line(ac_kw, km)

    def price(projects: Projects, at: Ints) -> pd.DataFrame:
        sized = _of_size(projects, ac_kw[at] / line.circuits[at])
        with_line = _money(_with_line(sized, priced_km[at], line.conductor[at]))
        return (with_line - _money(_with_line(sized, np.zeros(len(at))))).mul(line.circuits[at], axis=0)

    return _by_batch(rows, ranked, price).assign(line_kv=line.kv, line_circuits=line.circuits, line_loss=line.loss)


def road_costs(rows: pd.DataFrame, ranked: Ranked, ac_kw: Floats, priced_km: Floats) -> pd.DataFrame:
    """The `MONEY` of each road, as that of one plant as large as the zone."""

    def price(projects: Projects, at: Ints) -> pd.DataFrame:
        sized = _of_size(projects, ac_kw[at])
        return _money(_with_road(sized, priced_km[at])) - _money(_with_road(sized, np.zeros(len(at))))

    return _by_batch(rows, ranked, price)


def _by_batch(rows: pd.DataFrame, ranked: Ranked, price: Callable[[Projects, Ints], pd.DataFrame]) -> pd.DataFrame:
    """In the order of `rows`, numbered from 0."""
    found = [price(projects, at).set_axis(at) for projects, at in ranked.projects(rows, ROWS_AT_ONCE)]
    return pd.concat(found).sort_index()


def _own_line_loss(projects: Projects) -> Floats:
    """A share of the energy that enters the line. Physics stores it as a loss of its own, or as a part of one."""

    def stored(name: str) -> Floats:
        values = projects.stored(name)
        return np.zeros(len(projects)) if values is None else np.nan_to_num(values.astype(np.float64))

    part = stored("electrical_line")
    return stored("loss_line") + part / np.maximum(1 - stored("loss_electrical") + part, 1e-9)


def _money(projects: Projects) -> pd.DataFrame:
    columns = price_projects(projects).columns
    return pd.DataFrame({name: columns[name] for name in MONEY})


def _of_size(projects: Projects, ac_kw: Floats) -> Projects:
    times, rows = ac_kw / projects.number("kw_ac"), projects.rows
    sizes = {name: rows[name] * times for name in ("capacity_kw", "capacity_ac_kw") if name in rows}
    return replace(projects, rows=rows.assign(**sizes))


def _with_road(projects: Projects, km: Floats) -> Projects:
    return replace(projects, sites=projects.sites.assign(road_distance_km=km))


def _with_line(projects: Projects, km: Floats, conductor: Texts | None = None) -> Projects:
    """With one circuit in place of each project's own line."""
    quantities = dict(projects.quantities)
    for item, unit in projects.quantities:
        if item.partition("[")[0] in LINE_QUANTITIES:
            quantities[item, unit] = np.zeros(len(km))
    if conductor is not None:
        for name in filter(projects.variants, LINE_QUANTITIES):
            quantities |= {(f"{name}[{each}]", "km"): km * (conductor == each) for each in pd.unique(conductor)}
    rows = projects.rows.assign(line_km=km) if "line_km" in projects.rows else projects.rows
    sites = projects.sites.assign(grid_distance_km=km)
    designs, stored, names = projects.designs, projects.stored, projects.stored_names
    return _OnSharedLine(projects.kind, rows, projects.money, sites, quantities, designs, stored, names)
