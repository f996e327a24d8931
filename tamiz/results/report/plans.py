"""What only some studies plan: zones with their lines, and the supply of settlements. Each has tables and layers."""

from typing import Any

import numpy as np
import pandas as pd

from tamiz.results.report import geography
from tamiz.results.report.source import MOST_LISTED, Source, records

COLUMNS = {
    "zones": [
        *("zone", "kind", "region", "area_km2", "potential_kw", "energy_p50_mwh", "lcoe_per_mwh"),
        *("line_lcoe_per_mwh", "capex", "connects_at", "grid_distance_km"),
    ],
    "electrification_regions": [
        *("region", "supply", "settlements", "households", "investment_cost", "cost_per_household_year", "new_line_km"),
    ],
    "electrification": [
        *("settlement", "region", "supply", "households", "investment_cost", "cost_per_household_year", "cost_per_kwh"),
    ],
}
MOST_OF_A_KIND = 2000  # zones, cheapest first
MOST_SETTLEMENTS = 5000  # of the first scenario; the others list MOST_LISTED
POSITION = ["longitude", "latitude"]


def plan_tables(source: Source, scenario: str) -> dict[str, Any]:
    """By the table's name, with those of its columns that have any value."""
    found = {}
    is_first = scenario == next(iter(source.settings))
    for name, columns in COLUMNS.items():
        table = source.table(name, ("scenario", "==", scenario), columns=[*columns, *POSITION])
        if not len(table):
            continue
        if "kind" in columns:
            kinds = table["kind"].to_pandas()
            kept = table.filter(kinds.groupby(kinds).cumcount().to_numpy() < MOST_OF_A_KIND)
        else:
            kept = table.slice(0, MOST_SETTLEMENTS if is_first and "settlement" in columns else MOST_LISTED)
        lines = records(kept)
        shown = [column for column in columns if any(column in line for line in lines)]
        found[name] = {"lines": lines, "columns": shown, "count": len(table)}
    return found


def supply_totals(source: Source, scenario: str) -> list[dict[str, Any]]:
    """Of all settlements, by how they are supplied."""
    summed = ["settlements", "households", "investment_cost"]
    lines = source.lines("electrification_regions", ("scenario", "==", scenario), columns=["supply", *summed])
    return [
        {"supply": supply}
        | {name: sum(line.get(name, 0) for line in lines if line["supply"] == supply) for name in summed}
        for supply in sorted({line["supply"] for line in lines})
    ]


def plan_layers(source: Source, scenarios: list[str], window: geography.Window) -> list[dict[str, Any]]:
    return [
        layer | {"scenarios": [scenario]}
        for scenario in scenarios
        for layer in (*_zone_layers(source, scenario, window), *_settlement_layers(source, scenario))
    ]


def _zone_layers(source: Source, scenario: str, window: geography.Window) -> list[dict[str, Any]]:
    """Each path names its zone as its owner."""
    zones = source.table("zones", ("scenario", "==", scenario), columns=["kind", "zone", "sketch", "line_route"])
    if not len(zones):
        return []
    import shapely

    layers = []
    for kind, of_kind in zones.to_pandas().groupby("kind"):
        for role, column in (("zones", "sketch"), ("routes", "line_route")):
            if len(own := of_kind.dropna(subset=column)):
                drawing = geography.drawing(shapely.from_wkb(own[column].to_numpy()), window, has_owners=True)
                layers.append({"role": role, "kind": kind, "zones": own["zone"].tolist()} | drawing)
    return layers


def _settlement_layers(source: Source, scenario: str) -> list[dict[str, Any]]:
    """The new lines between settlements, and then the settlements by their supply."""
    columns = ["settlement", "supply", "fed_from", *POSITION]
    stored = source.table("electrification", ("scenario", "==", scenario), columns=columns)
    if not len(stored):
        return []
    table = stored.to_pandas().dropna(subset=POSITION)
    points = table[POSITION].to_numpy(np.float64)
    feeder = pd.Index(table["settlement"]).get_indexer(table["fed_from"])
    layers: list[dict[str, Any]] = []
    if (is_fed := feeder >= 0).any():
        ends = np.stack([points[is_fed], points[feeder[is_fed]]], axis=1).reshape(-1, 2)
        layers.append({"role": "routes", "paths": [geography.paths(ends, np.full(is_fed.sum(), 2), geography.LINE)]})
    for supply, places in table.groupby("supply").indices.items():
        dots = geography.paths(points[places], np.ones(len(places), int), geography.POINT)
        bounds = [*points[places].min(axis=0), *points[places].max(axis=0)]
        layers.append({"role": "settlements", "supply": supply, "paths": [dots], "bounds": bounds})
    return [layer | {"labels": []} for layer in layers]
