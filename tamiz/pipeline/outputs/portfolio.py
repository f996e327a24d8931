"""Writes each scenario's portfolio, and the correlation between its projects."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from tamiz.core.errors import InputError
from tamiz.pipeline.context import Run
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.physics.ranked_rows import hourly_output, weather_years
from tamiz.ranking import portfolio
from tamiz.ranking.settings import Portfolio
from tamiz.ranking.supply import exceeds_land, site_texts, substations
from tamiz.results.tables import schema

MOST_CANDIDATES, MOST_PAIRED = 50_000, 300
PROJECTS = schema.of("scenario site_id design kind region substation", " ".join([*portfolio.COLUMNS, "aim"]))
PAIRS = schema.of("scenario site_id other_site_id", "correlation")


def write_portfolios(folder: Path, scenarios: list[Ranked], run: Run) -> dict[str, Any]:
    """Returns what `run.json` says of each."""
    wanted = {ranked: settings for ranked in scenarios if (settings := ranked.scenario.rules.portfolio)}
    summaries: dict[str, Any] = {}
    if not wanted:
        return summaries
    with (
        pq.ParquetWriter(folder / "portfolio.parquet", PROJECTS) as projects,
        pq.ParquetWriter(folder / "portfolio_correlation.parquet", PAIRS) as pairs,
    ):
        for ranked, settings in wanted.items():
            rows, summary = _selected(ranked, settings, run)
            summaries[name := ranked.scenario.name] = summary
            if rows.empty:
                continue
            projects.write_table(schema.table_of(rows, PROJECTS, scenario=name))
            output = hourly_output(rows, ranked.scenario, ranked.physics, year := weather_years(ranked.physics)[0], run)
            summary |= portfolio.together(rows, output.kw, output.timeline, output.is_dated)
            summary |= {"weather_year": year, "projects_on_mean_days": int((~output.is_dated).sum())}
            largest = np.sort(np.argsort(-rows["energy_p50_mwh"].to_numpy(), kind="stable")[:MOST_PAIRED])
            one, other = np.triu_indices(len(largest), 1)
            site_ids, matrix = rows["site_id"].to_numpy()[largest], portfolio.correlations(output.kw[largest])
            table = {
                "site_id": site_ids[one],
                "other_site_id": site_ids[other],
                "correlation": matrix[one, other].round(6),
            }
            pairs.write_table(schema.table_of(pd.DataFrame(table), PAIRS, scenario=name))
    return summaries


def _selected(ranked: Ranked, settings: Portfolio, run: Run) -> tuple[pd.DataFrame, dict[str, Any]]:
    place = f"{ranked.scenario.place / 'portfolio'} (scenario {ranked.scenario.name})"
    named = {settings.aim, *(minimum.of for minimum in settings.regional_minimums)} - {"projects"}
    rows = ranked.rows(
        [
            *portfolio.COLUMNS,
            *portfolio.UNCERTAINTIES,
            *portfolio.OF_CALIBRATION,
            "potential_kw",
            "size_option",
            "energy_spilled_mwh",
            *named,
        ],
        ("rank", "<=", MOST_CANDIDATES + 1),
    )
    if len(rows) > MOST_CANDIDATES:
        run.warn(f"{place} chooses among the first {MOST_CANDIDATES:,} rows. Use fewer designs, or 'keep: best'.")
    rows = rows.head(MOST_CANDIDATES)
    use_shares = {kind: ranked.scenario.rules.land_use_share.of_kind(kind) or 1.0 for kind in rows["kind"].unique()}
    sizes_kw = rows["capacity_kw"].to_numpy(float), rows["potential_kw"].to_numpy(float)
    rows = rows[~exceeds_land(*sizes_kw, rows["kind"].map(use_shares).to_numpy(float))]
    rows = ranked.with_named(rows, named, "portfolio")
    for name in sorted(named):
        if not pd.api.types.is_numeric_dtype(rows[name]):
            raise InputError(f"{place}: the column '{name}' does not hold numbers alone, so it has no sum. Correct it.")
    rows = rows.assign(aim=1.0 if settings.aim == "projects" else rows[settings.aim].astype(float)).dropna(subset="aim")
    try:
        choice = (
            portfolio.choose(rows, ranked.sites, settings)
            if len(rows)
            else portfolio.Choice(np.zeros(0, bool), "infeasible", None)
        )
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    if choice.status == "infeasible":
        run.warn(f"{place}: no set of projects meets all its limits. Loosen one.")
    elif choice.status == "time_limit":
        found = "No set was found" if choice.gap is None else f"The best set may be {choice.gap:.2%} better"
        run.warn(f"{place} reached its time_limit_s. {found}.")
    elif settings.budget and settings.budget < rows["capex"].min():
        fix = " Write the sum in full." if settings.budget < rows["capex"].min() / 100 else ""
        run.warn(f"{place}: its 'budget' of {settings.budget:,.0f} buys no project.{fix}")
    candidates, rows = len(rows), rows[choice.chosen].reset_index(drop=True)
    for name, texts in (("region", site_texts(ranked.sites, "region")), ("substation", substations(ranked.sites))):
        rows[name] = texts.to_numpy()[rows["site"]]
    totals = {name: float(rows[name].sum()) for name in ("capex", "capacity_kw", "energy_p50_mwh", "npv")}
    about = {"status": choice.status, "gap": choice.gap, "candidates": candidates, "projects": len(rows)}
    return rows, about | {"aim": settings.aim, "aim_total": float(rows["aim"].sum())} | totals
