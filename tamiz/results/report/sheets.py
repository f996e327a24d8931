"""What the run's tables add to the shortlist's sheets, and to any row that has a tornado or a dossier."""

import json
from collections import defaultdict
from typing import Any

import pandas as pd

from tamiz.results.report.source import Source, of_scenario, picked

IDENTITY = ["scenario", "site_id", "design"]
FIT = ["reference", "method", "sectors", "overlap_days", "r", "slope", "cv_energy_error"]
LINES = {
    "costs": ["item", "cost_group", "paid", "cost"],
    "cash_flow": ["year", "revenue", "project_tax", "project_cash", "equity_cash"],
}
MOST_INPUTS = 10  # of a tornado, the widest first


def completed(source: Source, sheets: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each with its lines of `costs` and `cash_flow`, and the fits that corrected its weather."""
    if not sheets:
        return []
    by_row = {tuple(sheet[name] for name in IDENTITY): dict(sheet) for sheet in sheets}
    at_sites = ("site_id", "in", sorted({sheet["site_id"] for sheet in sheets}))
    in_scenarios = ("scenario", "in", sorted({sheet["scenario"] for sheet in sheets}))
    for name, columns in LINES.items():
        for line in source.lines(name, at_sites, in_scenarios, columns=IDENTITY + columns):
            if sheet := by_row.get(tuple(map(line.get, IDENTITY))):
                sheet.setdefault(name, []).append(picked(line, columns))
    about = ["scenario", "site_id", "resource"]
    for name, columns in {"correlation": ["correction", "atlas", *FIT], "correlation_trials": FIT}.items():
        by_site = defaultdict(list)
        for line in source.lines(name, at_sites, columns=about + columns):
            by_site[line["site_id"]].append(line)
        for sheet in by_row.values():
            if sheet["site_id"] in by_site:
                sheet[name] = of_scenario(by_site[sheet["site_id"]], sheet["scenario"])
    return list(by_row.values())


def tornadoes(source: Source) -> list[dict[str, Any]]:
    """Those of the study's own `sensitivity`."""
    columns = [*IDENTITY, "indicator", "input", "low", "high"]
    table: pd.DataFrame = source.read("tornado", ("indicator", "in", ["lcoe_per_mwh", "npv"]), columns=columns)
    found: dict[tuple[str, ...], dict[str, Any]] = {}
    for line in table.groupby([*IDENTITY, "indicator"]).head(MOST_INPUTS).itertuples():
        row = line.scenario, line.site_id, line.design
        ends = found.setdefault(row, {}).setdefault(line.indicator, {})
        ends[line.input] = [line.low, line.high]
    return [dict(zip(IDENTITY, row, strict=True)) | {"tornado": ends} for row, ends in found.items()]


def dossiers(source: Source) -> list[dict[str, str]]:
    index = source.folder / "dossiers.json"
    return json.loads(index.read_text(encoding="utf-8")) if index.exists() else []
