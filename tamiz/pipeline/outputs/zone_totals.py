"""Adds up each zone's energy and costs, and connects it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core.angles import within_180
from tamiz.core.arrays import Array
from tamiz.core.flags import SEPARATOR, Flags, flag_names, flags_text
from tamiz.core.timeline import HOURS_PER_YEAR
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.outputs.zone_costs import MONEY, line_costs, plant_costs, road_costs
from tamiz.siting.zones.connections import fill_by_merit

COLUMNS = ["capacity_factor", "energy_p90_mwh", "energy_sold_mwh", "net_present_cost", "size_option", "flags"]
# Of one project and its own line, which say nothing of a zone.
PROJECT_FLAGS = {"exceeds_headroom", "far_from_grid", "project_exceeds_buildable_land"}
# What the line's loss takes a share of. `present_mwh` is discounted, and `costed_mwh` is the first year's of it.
ENERGIES = ["energy_p50_mwh", "energy_p90_mwh", "present_mwh", "costed_mwh"]


@dataclass(frozen=True, eq=False)
class Routed:
    """As a `Router` gives them. None where the study has no such layer."""

    points: pd.DataFrame
    lines: pd.DataFrame | None
    roads: pd.DataFrame | None


def priced(
    zones: pd.DataFrame, members: pd.DataFrame, routed: Routed, ranked: Ranked
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The two tables. `members` are ranked rows, each with the `share` of its potential that lies in a `zone`."""
    amounts = _amounts(members, ranked, routed)
    zones = zones.join(amounts.groupby(members["zone"]).sum(min_count=1))
    largest = members.loc[amounts["potential_kw"].groupby(members["zone"]).idxmax()].reset_index(drop=True)
    flags: Flags = {}
    if (roads := routed.roads) is not None:
        costs = road_costs(largest, ranked, zones["capacity_ac_kw"].to_numpy(), roads["priced_km"].to_numpy())
        zones = zones.join(costs.add_prefix("road_")).assign(road_distance_km=roads["km"], road_route=_wkb(roads))
    if routed.lines is not None:
        zones, flags = _connected(zones, largest, routed.lines, routed.points, ranked)
    delivered = 1 - zones.get("line_loss", pd.Series(0.0, zones.index))
    zones[ENERGIES] = zones[ENERGIES].mul(delivered, axis=0)
    for name in MONEY:
        zones[name] = _of_all_parts(zones, name)
    for part in ("plant_", "line_", "road_", ""):
        zones[f"{part}lcoe_per_mwh"] = zones.get(f"{part}net_present_cost", np.nan) / zones["present_mwh"]
    rank = zones.groupby("kind")["lcoe_per_mwh"].rank(method="first").astype(int)
    zones = zones.assign(
        zone=zones["kind"] + "-" + rank.map("{:04}".format),
        zone_rank=rank,
        longitude=within_180(zones["longitude"]),
        capacity_factor=1000 * zones["energy_p50_mwh"] / zones["potential_kw"] / HOURS_PER_YEAR,
        cost_per_kw_year=zones["lcoe_per_mwh"] * zones["costed_mwh"] / zones["potential_kw"],
        currency=largest["currency"],
        flags=flags_text(flags, len(zones), members.groupby("zone")["flags"].agg(_shared_flags).to_numpy(object)),
    )
    sites = members[["site_id", "design"]].assign(
        zone=zones["zone"].to_numpy()[members["zone"]],
        potential_kw=amounts["potential_kw"],
        energy_p50_mwh=amounts["energy_p50_mwh"] * delivered.to_numpy()[members["zone"]],
    )
    return zones.sort_values(["kind", "zone_rank"]), sites.sort_values(["zone", "site_id"])


def _amounts(members: pd.DataFrame, ranked: Ranked, routed: Routed) -> pd.DataFrame:
    """What each member gives its zone, as so many of its project. The energies are those at the zone's hub."""
    row = members.groupby(["kind", "site"], sort=False).ngroup().to_numpy()
    distinct = members.drop_duplicates(["kind", "site"])
    plant = plant_costs(distinct, ranked, routed.lines is not None, routed.roads is not None).iloc[row]
    plant = plant.set_axis(members.index)
    energies = members.assign(
        present_mwh=members["net_present_cost"] / members["lcoe_per_mwh"],
        costed_mwh=members["energy_sold_mwh"].fillna(members["energy_p50_mwh"]),
    )[ENERGIES].astype(float)
    of_project = energies.div(1 - plant["own_line_loss"], axis=0).join(plant[MONEY].add_prefix("plant_"))
    of_project["capacity_ac_kw"] = members["capacity_ac_kw"].fillna(members["capacity_kw"]).astype(float)
    land = members[["potential_kw", "allotted_kw"]].mul(members["share"], axis=0)
    return of_project.mul(land["potential_kw"] / members["capacity_kw"], axis=0).join(land)


def _connected(
    zones: pd.DataFrame, largest: pd.DataFrame, lines: pd.DataFrame, points: pd.DataFrame, ranked: Ranked
) -> tuple[pd.DataFrame, Flags]:
    """Each way to connect a zone is priced, and the points fill by the LCOE that results."""
    zone, point, ac_kw = lines["zone"].to_numpy(), lines["feature"].to_numpy(), zones["capacity_ac_kw"].to_numpy()
    costs = line_costs(largest.iloc[zone], ranked, ac_kw[zone], lines["km"].to_numpy(), lines["priced_km"].to_numpy())
    present_cost = _of_all_parts(zones, "net_present_cost").to_numpy()[zone] + costs["net_present_cost"]
    lcoe = present_cost / (zones["present_mwh"].to_numpy()[zone] * (1 - costs["line_loss"]))
    need_kw, room_kw = ac_kw * (zones["allotted_kw"] / zones["potential_kw"]).to_numpy(), points["room_kw"].to_numpy()
    chosen, connected_kw = fill_by_merit(zone, point, lcoe.to_numpy(), need_kw, room_kw)

    line, costs = lines.iloc[chosen].reset_index(drop=True), costs.iloc[chosen].reset_index(drop=True)
    at = points.iloc[line["feature"]].reset_index(drop=True)
    east, north = np.array([route[-1] for route in line["points"]]).T
    zones = zones.join(costs.rename(columns={name: f"line_{name}" for name in MONEY})).assign(
        connects_to=at["connects_to"],
        connects_at=at["connects_at"],
        connection_latitude=north,
        connection_longitude=within_180(east),
        connectable_kw=(zones["potential_kw"] * connected_kw / ac_kw).where(np.isfinite(at["room_kw"])),
        grid_distance_km=line["km"],
        line_excluded_km=line["excluded_km"],
        line_route=_wkb(line),
    )
    return zones, {
        "zone_exceeds_headroom": connected_kw < need_kw * (1 - 1e-6),
        "line_crosses_exclusion": line["excluded_km"].to_numpy() > 0,
        "line_not_routed": line["leaves_map"].to_numpy(),
    }


def _of_all_parts(zones: pd.DataFrame, name: str) -> pd.Series:
    return zones.filter([f"{part}_{name}" for part in ("plant", "line", "road")]).sum(axis=1)


def _wkb(routes: pd.DataFrame) -> Array:
    import shapely

    return shapely.to_wkb(shapely.simplify([shapely.LineString(points) for points in routes["points"]], 1e-9))


def _shared_flags(texts: pd.Series) -> str:
    names = {name for text in texts.unique() for name in flag_names(text)}
    return SEPARATOR.join(names - PROJECT_FLAGS)
