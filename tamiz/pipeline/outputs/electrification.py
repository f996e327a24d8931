"""Writes `electrification.parquet` and `electrification_regions.parquet`."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.economics.pricing import price_projects
from tamiz.electrification import choice
from tamiz.electrification.options import HOME_SYSTEM, MINI_GRID, OFF_GRID, WITH_DIESEL, Options
from tamiz.pipeline.context import Run
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.physics import ranked_rows
from tamiz.results.tables import schema
from tamiz.siting.layer_settings import Regions
from tamiz.siting.layers import shapes_of
from tamiz.siting.points import region_at
from tamiz.siting.settings import Infrastructure
from tamiz.study.settlements import Settlements
from tamiz.weather import geodesy

ROWS_AT_ONCE = 2000
SETTLEMENTS = schema.of(
    "scenario settlement region supply fed_from site_id design currency flags",
    "latitude longitude households demand_kwh cost_per_household_year investment_per_household cost_per_kwh "
    "cost_per_year investment_cost new_line_km feeder_km capacity_kw battery_kwh generator_kw diesel_share "
    "loss_of_load site_distance_km " + " ".join(f"{supply}_cost_per_year" for supply in (choice.GRID, *OFF_GRID)),
)
REGIONS = schema.of(
    "scenario region supply currency",
    "households demand_kwh cost_per_household_year cost_per_year investment_cost new_line_km capacity_kw battery_kwh "
    "generator_kw",
    "settlements",
)


def write_electrification(folder: Path, scenarios: list[Ranked], run: Run) -> None:
    settlements, regions = [], []
    for ranked in scenarios:
        if listed := ranked.scenario.settlements:
            rows, money = _electrified(ranked, listed, run), ranked.scenario.money(ranked.sites)
            same = {"scenario": ranked.scenario.name, "currency": money.models[0].prices.currency}
            settlements.append(schema.table_of(rows, SETTLEMENTS, **same))
            regions.append(schema.table_of(choice.totals(rows, ["region", "supply"]), REGIONS, **same))
    if settlements:
        pq.write_table(pa.concat_tables(settlements), folder / "electrification.parquet")
        pq.write_table(pa.concat_tables(regions), folder / "electrification_regions.parquet")


def _electrified(ranked: Ranked, listed: Settlements, run: Run) -> pd.DataFrame:
    built, place = ranked.scenario.ground.infrastructure, ranked.scenario.place / "electrification"
    rows = _design_rows(ranked, listed)
    settlements = _with_sites(listed, ranked.sites, np.unique(rows["site"].to_numpy(np.int64)))
    settlements = _with_regions(settlements, ranked.scenario.ground.regions)
    rows = rows[rows["site"].isin(settlements["site"][~settlements["is_connected"]])]
    if len(rows):
        systems, networks = _options(rows, ranked, listed)
        settlements = settlements.join(networks, on="site").assign(grid_km=_grid_km(settlements, built))
        found = choice.choose(settlements, systems, listed.settings, built.route_factor)
        _warn_of_missing_supplies(found, listed, run, str(place))
    else:
        found = choice.without_systems(settlements)
    if len(undecided := found["settlement"][found["supply"] == choice.UNDECIDED]):
        run.warn(
            f"{place}: {len(undecided):,} of the settlements are undecided and in no cost: {shortlist(undecided, 3)}. "
            f"Each needs a site within max_site_distance_km ({listed.settings.max_site_distance_km:g}), "
            "with a system that meets max_loss_of_load.",
            Gravity.DOUBTFUL,
        )
    return found


def _design_rows(ranked: Ranked, listed: Settlements) -> pd.DataFrame:
    """The ranking's rows of the designs that serve settlements, with a column that marks those of each use."""
    rows = ranked.rows([*ranked_rows.COLUMNS, "size_option", "flags"]).sort_values(["site", "design"])
    for use in (MINI_GRID, HOME_SYSTEM):
        names = [each.name for each in ranked.scenario.candidates if each.search.design == listed.designs.get(use)]
        rows[use] = rows["design"].isin(names)
    return rows[rows[MINI_GRID] | rows[HOME_SYSTEM]]


def _with_sites(listed: Settlements, all_sites: pd.DataFrame, places: Ints) -> pd.DataFrame:
    """Each settlement's `site`, among these `places` of the site list: itself, or the nearest, or -1."""
    table, sites = listed.table, all_sites.iloc[places]
    if sites.empty:
        return table.assign(site=-1)
    positions = (each[name].to_numpy(np.float64) for each in (table, sites) for name in ("latitude", "longitude"))
    nearest, distance_km = geodesy.nearest(*positions)
    if listed.are_the_sites:
        itself = pd.Index(sites["site_id"]).get_indexer(pd.Index(table["settlement"]))
        nearest, distance_km = np.where(itself >= 0, itself, nearest), np.where(itself >= 0, 0, distance_km)
    site = np.where(distance_km <= listed.settings.max_site_distance_km, places[nearest], -1)
    return table.assign(site=site, site_distance_km=distance_km)


def _with_regions(settlements: pd.DataFrame, regions: Regions | None) -> pd.DataFrame:
    """The list's own region, or else that of the study's map."""
    if not (regions and regions.path):
        return settlements
    mapped = region_at(regions, *settlements[["latitude", "longitude"]].to_numpy(np.float64).T)
    return settlements.assign(region=np.where(settlements["region"].isna(), mapped, settlements["region"]))


def _grid_km(settlements: pd.DataFrame, built: Infrastructure) -> Floats:
    """The list's own distance, or else that to the study's lines and substations."""
    listed_km, mapped_km = settlements["grid_km"].to_numpy(), np.full(len(settlements), np.nan)
    is_blank = np.isnan(listed_km)
    position = settlements.loc[is_blank, ["latitude", "longitude"]].to_numpy().T
    if is_blank.any():
        for layer in built.connectable().values():
            mapped_km[is_blank] = np.fmin(mapped_km[is_blank], shapes_of(layer).nearest(*position)[1])
    return np.where(is_blank, built.route_factor * mapped_km, listed_km)


def _options(rows: pd.DataFrame, ranked: Ranked, listed: Settlements) -> tuple[pd.DataFrame, pd.DataFrame]:
    """All systems, and the prices of networks by site."""
    systems, networks = [], []
    for projects, places in ranked.projects(rows, ROWS_AT_ONCE):
        own = rows.iloc[places].reset_index(drop=True)
        options = Options(projects, price_projects(projects), listed.settings)
        found = options.systems(own[MINI_GRID].to_numpy(), own[HOME_SYSTEM].to_numpy())
        systems.append(found.join(own[["site", "site_id", "design", "flags"]]))
        networks.append(options.networks().assign(site=own["site"]))
    by_site = pd.concat(networks).drop_duplicates("site").set_index("site")
    return pd.concat(systems).sort_values(["site", "design"], kind="stable", ignore_index=True), by_site


def _warn_of_missing_supplies(found: pd.DataFrame, listed: Settlements, run: Run, place: str) -> None:
    """A supply that was asked for, and could not be compared."""
    costed = found[found["cost_per_year"].notna()]
    for use, design in listed.designs.items():
        lacking = costed[costed.reindex(columns=[f"{use}_cost_per_year"]).isna().iloc[:, 0]]["settlement"]
        if len(lacking):
            alone = " without diesel" if use == MINI_GRID and f"{WITH_DIESEL}_cost_per_year" in found else ""
            run.warn(
                f"{place}: at {len(lacking):,} of the settlements ({shortlist(lacking, 3)}), no system of the design "
                f"'{design}' meets max_loss_of_load ({listed.settings.max_loss_of_load:g}){alone}, so none was "
                "compared. Give the design that target, or see rejected.parquet.",
                Gravity.DOUBTFUL,
            )
