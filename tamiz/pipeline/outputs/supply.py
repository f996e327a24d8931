"""Writes `supply_curve.parquet` and `regions.parquet`."""

from pathlib import Path

import pyarrow.parquet as pq

from tamiz.pipeline.context import Run
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.ranking import supply
from tamiz.results.tables import schema

COLUMNS = ["lcoe_per_mwh", "potential_kw", "capacity_kw", "capacity_ac_kw", "energy_p50_mwh", "capex"]
CURVE = schema.of(
    "scenario kind site_id design region",
    "lcoe_per_mwh potential_kw cumulative_capacity_kw allotted_kw cumulative_allotted_kw connectable_kw "
    "cumulative_connectable_kw mwh_per_kw capex_per_kw",
)
FEW = ["scenario", "kind", "design", "region"]  # the columns that have few values
REGIONS = schema.of("scenario region kind", "capacity_mw energy_gwh capex mean_lcoe_per_mwh connectable_mw", "sites")


def write_supply(folder: Path, scenarios: list[Ranked]) -> None:
    with (
        pq.ParquetWriter(folder / "supply_curve.parquet", CURVE, use_dictionary=FEW, write_statistics=FEW) as curves,
        pq.ParquetWriter(folder / "regions.parquet", REGIONS) as regions,
    ):
        for ranked in scenarios:
            if len(winners := ranked.rows(COLUMNS, ("is_best_design", "==", True))):
                rules = ranked.scenario.rules
                curve = supply.supply_curve(winners, ranked.sites, rules.land_use_share, "design" in rules.rank_within)
                curves.write_table(schema.table_of(curve, CURVE, scenario=ranked.scenario.name))
                totals = supply.region_totals(curve, ranked.physics.survey.screening.by_region)
                regions.write_table(schema.table_of(totals, REGIONS, scenario=ranked.scenario.name))


def warn_of_blank_headroom(scenarios: list[Ranked], run: Run) -> None:
    for sites in {id(ranked.sites): ranked.sites for ranked in scenarios}.values():
        if supply.headroom(sites) and supply.lacks_headroom(sites).any():
            run.warn("Some sites have no substation_headroom_mw. Their substations are taken to have none.")
