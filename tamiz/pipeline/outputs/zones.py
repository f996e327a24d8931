"""Writes `zones.parquet` and `zone_sites.parquet`."""

from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.errors import InputError, require_extra
from tamiz.core.kinds import kinds_on_land
from tamiz.core.notices import Gravity, listening
from tamiz.pipeline.context import Run
from tamiz.pipeline.outputs import supply, zone_totals
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.outputs.zone_land import ZonedLand, zoned_land
from tamiz.pipeline.runners import map_here
from tamiz.ranking.supply import buildable_km2, supply_curve
from tamiz.results.tables import schema
from tamiz.siting.zones.connections import Router
from tamiz.siting.zones.land import GridLand
from tamiz.siting.zones.pieces import Cutter
from tamiz.siting.zones.settings import Zones
from tamiz.storage.keys import digest

SHAPES = ("geometry", "sketch", "line_route", "road_route")
_NUMBERS = (
    "latitude longitude area_km2 potential_kw allotted_kw connectable_kw capacity_ac_kw capacity_factor "
    "energy_p50_mwh energy_p90_mwh lcoe_per_mwh plant_lcoe_per_mwh line_lcoe_per_mwh road_lcoe_per_mwh "
    "capex plant_capex line_capex road_capex opex_per_year cost_per_kw_year grid_distance_km line_excluded_km "
    "line_kv line_circuits line_loss connection_latitude connection_longitude road_distance_km"
)
ZONES = pa.schema(
    [
        *schema.of("scenario kind zone region", "", "zone_rank"),
        *schema.of("", _NUMBERS),
        *schema.of("connects_to connects_at currency flags", ""),
        *((name, pa.large_binary()) for name in SHAPES),
    ]
)
ZONE_SITES = schema.of("scenario zone site_id design", "potential_kw energy_p50_mwh")
COLUMNS = [*supply.COLUMNS, *zone_totals.COLUMNS]
USUAL_SHARE = 0.9  # of a kind's potential, under which its zones get a warning
ZONES_AT_ONCE = 200  # in a row group, since outlines may be large


def write_zones(folder: Path, scenarios: list[Ranked], run: Run) -> dict[str, Any]:
    """Returns what `run.json` says of each scenario's zones."""
    wanted = {ranked: settings for ranked in scenarios if (settings := ranked.scenario.rules.zones)}
    summaries: dict[str, Any] = {}
    if not wanted:
        return summaries
    require_extra("gis", "rasterio", "Drawing zones")
    zoner = _Zoner(run)
    with ExitStack() as stack:
        zone_file, site_file = (
            stack.enter_context(pq.ParquetWriter(folder / f"{name}.parquet", layout, compression="zstd"))
            for name, layout in (("zones", ZONES), ("zone_sites", ZONE_SITES))
        )
        for ranked, settings in wanted.items():
            name = ranked.scenario.name
            zones, members, summaries[name] = zoner.zones_of(ranked, settings)
            if len(zones):
                zone_file.write_table(schema.table_of(zones, ZONES, scenario=name), ZONES_AT_ONCE)
                site_file.write_table(schema.table_of(members, ZONE_SITES, scenario=name))
    return summaries


class _Zoner:
    """Scenarios that differ only in prices mostly share their zones' land and routes, so the latest are kept."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._lands: dict[str, tuple[str, ZonedLand | None]] = {}  # by kind, with its key
        self._routes: tuple[str, zone_totals.Routed] | None = None

    def zones_of(self, ranked: Ranked, settings: Zones) -> tuple[pd.DataFrame, pd.DataFrame, dict[str, Any]]:
        place, screening = ranked.scenario.place / "zones", ranked.physics.survey.screening
        # Kinds that have no zones must not take land from those that have.
        winners = ranked.rows(COLUMNS, ("is_best_design", "==", True), ("kind", "in", list(kinds_on_land())))
        if screening.lattice is None:
            self._run.warn(f"{place}: there are none, since the weather is no regular grid.")
            return pd.DataFrame(), pd.DataFrame(), {}
        curve = supply_curve(winners, ranked.sites, ranked.scenario.rules.land_use_share)
        winners = winners.merge(curve[["kind", "site", "allotted_kw"]])
        winners = winners[winners["potential_kw"] > 0]
        land, zones, members, summary = GridLand.of(screening), list[pd.DataFrame](), [], {}
        by_kind = dict(list(winners.groupby("kind")))
        lands = map_here(lambda kind: self._land_of(kind, by_kind[kind], land, ranked, settings), list(by_kind))
        for (kind, rows), zoned in zip(by_kind.items(), lands, strict=True):
            if zoned:
                members.append(zoned.shares.assign(zone=zoned.shares["zone"] + sum(map(len, zones))).merge(rows))
                zones.append(zoned.zones.assign(kind=kind))
            held_kw = float(members[-1]["share"] @ members[-1]["potential_kw"]) if zoned else 0.0
            share = min(held_kw / rows["potential_kw"].sum(), 1)
            count = len(zoned.zones) if zoned else 0
            summary[kind] = {"zones": count, "potential_kw": held_kw, "share_of_potential": float(share)}
            if share < USUAL_SHARE:
                self._run.warn(
                    f"{place}: those of {kind} hold {share:.0%} of its potential. The rest lies in patches under "
                    "min_potential_mw. Lower that to take them in.",
                    Gravity.ADVICE,
                )
        if not zones:
            return pd.DataFrame(), pd.DataFrame(), summary
        table = pd.concat(zones, ignore_index=True)
        routed = self._routed(table, land, ranked, settings)
        return *zone_totals.priced(table, pd.concat(members, ignore_index=True), routed, ranked), summary

    def _land_of(
        self, kind: str, rows: pd.DataFrame, land: GridLand, ranked: Ranked, settings: Zones
    ) -> ZonedLand | None:
        by_site = rows.set_index("site")[["potential_kw", "capacity_factor"]].reindex(range(len(ranked.sites)))
        potential_kw, capacity_factor = by_site.fillna(0).to_numpy(np.float64).T
        key = digest(id(ranked.physics), settings.model_dump(), potential_kw, capacity_factor)
        if kind not in self._lands or self._lands[kind][0] != key:
            density = potential_kw / np.maximum(buildable_km2(ranked.sites, kind), 1e-12)
            cutter = Cutter(land, kind, density, 1000 * settings.max_potential_mw, ranked.scenario.ground.regions)
            try:
                with listening():  # The layers' readers have been heard.
                    self._lands[kind] = key, zoned_land(cutter, potential_kw, capacity_factor, settings)
            except InputError as error:
                raise InputError(f"{ranked.scenario.place / 'zones'}: {error}") from None
        return self._lands[kind][1]

    def _routed(self, zones: pd.DataFrame, land: GridLand, ranked: Ranked, settings: Zones) -> zone_totals.Routed:
        hubs, ground = zones[["longitude", "latitude"]].to_numpy(), ranked.scenario.ground
        key = digest(id(ranked.physics), settings.model_dump(), hubs)
        if self._routes is None or self._routes[0] != key:
            router = Router(land, ground, settings.routes)
            try:
                with listening():
                    lines = router.lines(hubs, settings.max_detour_km) if len(router.points) else None
                    roads = router.roads(hubs) if ground.infrastructure.roads else None
            except InputError as error:
                raise InputError(f"{ranked.scenario.place / 'zones'}: {error}") from None
            self._routes = key, zone_totals.Routed(router.points, lines, roads)
        return self._routes[1]
