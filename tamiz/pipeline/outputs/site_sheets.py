"""What the report shows of each shortlisted site: its energy, losses, dispatch, prices and sensitivities."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.timeline import SLOT_HOURS
from tamiz.economics.cashflow.scaled_energy import FACTOR
from tamiz.economics.pricing import Appraisal, price_projects
from tamiz.economics.projects import Projects
from tamiz.pipeline.outputs.ranked import Ranked, projects_by_kind, sharing_physics
from tamiz.results.explain.operation import dispatch_week, revenue_by_source
from tamiz.results.explain.swings import with_swings
from tamiz.results.tables.breakdowns import loss_lines
from tamiz.storage.parquet import read_frame
from tamiz.study.sweeps import STANDARD_INPUTS

MOST_SHEETS = 300
MOST_BUILT = 30  # of a portfolio's projects, which get a sheet whatever their rank
FACTS = [
    *("capacity_kw", "energy_p50_mwh", "energy_p90_mwh", "capacity_factor", "lcoe_per_mwh", "capex", "npv", "irr"),
    *("payback_years", "breakeven_price_per_mwh", "potential_kw", "latitude", "longitude", "grid_distance_km"),
    *("mounting", "tilt_deg", "module", "dc_ac_ratio", "turbine", "turbines", "hub_height_m", "hub_wind_speed_ms"),
    *("battery_kwh", "loss_of_load", "self_sufficiency", "savings_per_year", "resource_basis", "flags"),
    *("pv_kw", "wind_kw", "battery_kw", "energy_sold_mwh", "energy_spilled_mwh", "capture_price_per_mwh"),
    *("connection_use", "firm_share", "battery_cycles_per_year", "storage_cost_per_mwh", "foresight_gap"),
    *("opex_per_year", "revenue_per_year", "energy_uncertainty", "iec_class_needed", "connects_at", "line_km"),
    *("debt", "equity", "equity_irr", "min_dscr", "llcr", "equity_breakeven_price_per_mwh"),
]


def sheets_of(scenarios: list[Ranked], portfolio: Path) -> list[dict[str, Any]]:
    """Scenarios that share their physics are priced together."""
    shortlists, room = {}, MOST_SHEETS
    for ranked in scenarios:
        if room and len(rows := _shortlist(ranked, portfolio).head(room)):
            shortlists[ranked], room = rows, room - len(rows)
    sheets: dict[str, list[dict[str, Any]]] = {ranked.scenario.name: [] for ranked in shortlists}
    for alike in sharing_physics(shortlists):
        rows = pd.concat([shortlists[ranked].assign(scenario=ranked.scenario.name) for ranked in alike])
        for projects, places in projects_by_kind(rows, alike):
            swung, losses = price_projects(with_swings(projects)), _losses(projects)
            for place, facts in enumerate(rows.iloc[places].drop(columns="site").to_dict("records")):
                known = {name: value for name, value in facts.items() if pd.notna(value)}
                sheets[facts["scenario"]].append(
                    {"scenario": facts["scenario"]}
                    | known
                    | _energy(projects, place, known.get(FACTOR, 1))
                    | {"losses": losses[place]}
                    | _money(swung, place, len(places))
                    | _operation(projects, swung, place)
                )
    return [sheet for own in sheets.values() for sheet in own]


def _shortlist(ranked: Ranked, portfolio: Path) -> pd.DataFrame:
    """The best sites of each kind, and then the portfolio's first projects."""
    columns, most_rank = [*FACTS, "size_option"], ranked.scenario.rules.report.sheets
    rows = ranked.rows(columns, ("site_rank", "<=", most_rank)).sort_values("site_rank", kind="stable")
    if not most_rank or not portfolio.exists():
        return rows
    identity = ["site_id", "design"]
    built = read_frame(portfolio, columns=identity, filters=[("scenario", "==", ranked.scenario.name)]).head(MOST_BUILT)
    if built.empty:
        return rows
    built = ranked.rows(columns, ("site_id", "in", built["site_id"].tolist())).merge(built)
    return pd.concat([rows, built], ignore_index=True).drop_duplicates(identity)


def _losses(projects: Projects) -> list[dict[str, float]]:
    """Each project's, by item."""
    lines, found = loss_lines(projects), [dict[str, float]() for _ in range(len(projects))]
    for place, item, loss in zip(lines["row"], lines["item"], lines["loss"], strict=True):
        if loss != 0:
            found[place][item] = loss
    return found


def _energy(projects: Projects, place: int, factor: float) -> dict[str, Any]:
    monthly_kwh = (projects.working("month_hour_kw")[place] * SLOT_HOURS).reshape(12, 24).sum(axis=1)
    rose = projects.stored("energy_rose")
    return {
        "monthly_mwh": factor * monthly_kwh / 1000,
        "rose": None if rose is None or np.isnan(rose[place, 0]) else rose[place],
    }


def _operation(projects: Projects, swung: Appraisal, place: int) -> dict[str, Any]:
    """`revenue` is the first year's, by source. `week` has 168 hours from `start`, on the site's clock."""
    week = dispatch_week(projects, place)
    series = {} if week is None else {name: week[name].to_numpy() for name in week}
    return {
        "revenue": revenue_by_source(swung.income, place),
        "week": None if week is None else {"start": f"{week.index[0]:%Y-%m-%dT%H:%M}", **series},
    }


def _money(swung: Appraisal, place: int, count: int) -> dict[str, Any]:
    """`price_sources` has each item's date, source and certainty."""
    sources = {}
    for cost in swung.budget.costs:
        if (own := cost.rows == place).any() and cost.amount[own][0]:
            item, name = cost.line.item, cost.line.table or cost.line.name
            sources[name] = [f"{item.date:%Y-%m}" if item.date else "", item.source or "", item.certainty or ""]
    ends = {name: swung.columns[name][place::count][1:].reshape(-1, 2) for name in ("lcoe_per_mwh", "npv")}
    return {
        "price_sources": sources,
        "tornado": {name: dict(zip(STANDARD_INPUTS, values, strict=True)) for name, values in ends.items()},
    }
