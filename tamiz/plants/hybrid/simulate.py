"""Joins a hybrid's parts. Its output is theirs together; `operate` then runs the connection and the battery."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats, Series, Texts
from tamiz.core.flags import Flags, first_reason, merged_flags, reason_where
from tamiz.core.kinds import Resource
from tamiz.operation.stored import CLIPPED, EXPORT_LIMIT
from tamiz.plants.hybrid.connection import quantities_of
from tamiz.plants.hybrid.design import RESOURCES, HybridDesign
from tamiz.plants.hybrid.parts import Part, part_of
from tamiz.plants.hybrid.storage import battery_size
from tamiz.plants.interface import Block, Outcome

# Working of one part that other code reads of a whole plant.
SHARED_WORKING = ("monthly_method_ratio", "sensitivity_gain", "energy_rose")
NO_LIMIT_FOR_MIX = "its mix follows the connection, and it has no grid_limit_kw. Give the design or the site one"
NO_BATTERY_SIZE = "its battery has no size. Give it power_kw or energy_kwh, or give a grid_limit_kw"
NO_PARTS = "all its parts have a size of zero"


@dataclass(frozen=True, eq=False)
class Sized:
    """Each is (site,). PV and wind are sized as they are simulated, once for all the mixes that have them."""

    limit_kw: Floats  # NaN for none
    battery_kw: Floats
    battery_kwh: Floats
    infeasible: Texts


def size(block: Block[HybridDesign]) -> Sized:
    designs = block.designs
    limit_kw = designs.values(lambda d: d.grid_limit_kw)
    limit_kw = np.where(np.isnan(limit_kw), block.sites["grid_limit_kw"].to_numpy(), limit_kw)
    share = np.nan_to_num(designs.values(lambda d: d.mix.battery if d.battery else 0), nan=1)
    given = (_of_battery(block, key) for key in ("power_kw", "energy_kwh", "duration_h"))
    power_kw, energy_kwh = battery_size(*given, open_kw=np.where(share > 0, share * limit_kw, 0))  # type: ignore[misc]
    has_mix = designs.where(lambda d: any((d.mix.pv, d.mix.wind, d.mix.battery)))
    infeasible = first_reason(
        reason_where(has_mix & np.isnan(limit_kw), NO_LIMIT_FOR_MIX), reason_where(np.isnan(power_kw), NO_BATTERY_SIZE)
    )
    return Sized(limit_kw, np.nan_to_num(power_kw), np.nan_to_num(energy_kwh), infeasible)


def _of_battery(block: Block[HybridDesign], key: str) -> Floats:
    return block.designs.values(lambda d: getattr(d.battery, key, None))


def simulate(block: Block[HybridDesign], sized: Sized) -> Outcome:
    parts = {key: part for key in RESOURCES if (part := part_of(block, key, sized.limit_kw))}
    columns = _columns(block, sized, parts)
    generating_kw = columns["pv_kw"] + columns["wind_kw"]
    capacity_kw = np.where(generating_kw > 0, generating_kw, sized.battery_kw)

    nothing: Series = np.zeros((len(block.designs), len(block.weather.timeline)), np.float32)
    hourly_kw: dict[str, Series] = {
        name: parts[key].output_kw if key in parts else nothing for key, name in RESOURCES.items()
    }
    per_kw = (1 / np.maximum(capacity_kw, 1e-6)).astype(np.float32)[:, None]
    by_resource: dict[Resource, Series] = {name: hourly_kw[name] * per_kw for name in RESOURCES.values()}
    is_dc = block.designs.where(lambda d: bool(d.battery and d.battery.coupling == "dc"))
    hourly_kw[CLIPPED] = parts["pv"].clipped_kw if "pv" in parts and is_dc.any() else nothing
    shares_inverter = is_dc & (sized.battery_kw > 0) & (columns["pv_kw"] > 0)
    ac_kw = columns["pv_ac_kw"] + columns["wind_kw"] + sized.battery_kw * ~shares_inverter
    columns["capacity_ac_kw"] = np.fmin(ac_kw, sized.limit_kw)

    working = _working(block, sized, parts)
    working["shared_inverter_kw"] = np.where(shares_inverter, columns["pv_ac_kw"], np.nan)
    quantities = quantities_of(parts, columns)
    quantities |= {("battery", "kWh"): sized.battery_kwh, ("battery_power", "kW"): sized.battery_kw}
    reasons = [_why_not(key, part) for key, part in parts.items()]
    return Outcome(
        capacity_kw,
        by_resource["solar"] + by_resource["wind"],
        _flags(block, sized, parts),
        columns,
        quantities,
        working,
        first_reason(sized.infeasible, *reasons, reason_where(capacity_kw == 0, NO_PARTS)),
        has_given_energy=True,
        by_resource=by_resource,
        hourly_kw=hourly_kw,
    )


def _why_not(key: str, part: Part) -> Texts:
    reasons = part.outcome.infeasible if part.outcome.infeasible is not None else [None] * len(part.sites)
    return part.at_all_sites(np.array([reason and f"{key}: {reason}" for reason in reasons], object))


def _by_energy(parts: dict[str, Part], values: dict[str, Any], absent: float = 0) -> Floats:
    """The parts' mean of a number or a list at each site, weighted by their energy."""
    total_mwh, mean = np.maximum(sum(part.energy_mwh for part in parts.values()), 1e-12), 0.0
    for key, part in parts.items():
        own = absent if values[key] is None else np.nan_to_num(part.at_all_sites(values[key]), nan=absent)
        mean = mean + (np.transpose(own) * part.energy_mwh / total_mwh)
    return np.transpose(mean)


def _columns(block: Block[HybridDesign], sized: Sized, parts: dict[str, Part]) -> dict[str, Array]:
    columns: dict[str, Array] = {}
    for part in parts.values():
        columns |= {name: part.at_all_sites(values) for name, values in part.outcome.columns.items()}
    nothing = np.zeros(len(block.designs))
    for key in RESOURCES:
        own = parts.get(key)
        columns[f"{key}_kw"] = own.at_all_sites(own.outcome.capacity_kw, 0.0) if own else nothing
        columns[f"{key}_energy_mwh"] = own.energy_mwh if own else nothing
    ageing = {key: part.block.designs.values(lambda d: d.degradation_per_year) for key, part in parts.items()}
    first_year = {key: part.outcome.columns.get("first_year_degradation") for key, part in parts.items()}
    return columns | {
        "pv_ac_kw": np.nan_to_num(columns.get("capacity_ac_kw", nothing)),
        "battery_kw": sized.battery_kw,
        "battery_kwh": sized.battery_kwh,
        "battery_life_years": np.where(sized.battery_kw > 0, _of_battery(block, "lasts_years"), np.nan),
        "degradation_per_year": nothing + _by_energy(parts, ageing),
        "first_year_degradation": nothing + _by_energy(parts, first_year),
    }


def _working(block: Block[HybridDesign], sized: Sized, parts: dict[str, Part]) -> dict[str, Array]:
    designs, working = block.designs, dict[str, Array]()
    for key, part in parts.items():
        own = part.outcome.working | {"month_hour_kw": part.profile_kw.month_hour.astype(np.float32)}
        working |= {f"{key}.{name}": part.at_all_sites(values) for name, values in own.items()}
        working |= {name: working[f"{key}.{name}"] for name in SHARED_WORKING if name in own}
    for name, absent in (("assumed_curtailment", 0), ("year_factors", 1)):
        values = {key: part.outcome.working.get(name) for key, part in parts.items()}
        if any(own is not None for own in values.values()):
            working[name] = _by_energy(parts, values, absent)
    import_kw = designs.values(lambda d: d.import_limit_kw if d.charges_from_grid else 0)
    return working | {
        EXPORT_LIMIT: sized.limit_kw,
        "import_limit_kw": np.fmin(np.where(np.isnan(import_kw), sized.limit_kw, import_kw), sized.battery_kw),
        "has_perfect_foresight": designs.values(lambda d: d.foresight == "perfect"),
        "battery_round_trip_efficiency": _of_battery(block, "round_trip_efficiency"),
        "battery_wear_cost_per_mwh": _of_battery(block, "wear_cost_per_mwh"),
        "battery_availability": _of_battery(block, "availability"),
        "battery_fade_per_year": _of_battery(block, "lost_per_year") * (sized.battery_kw > 0),
        "battery_top_up_per_year": _of_battery(block, "fade_per_year") - _of_battery(block, "lost_per_year"),
    }


def _flags(block: Block[HybridDesign], sized: Sized, parts: dict[str, Part]) -> Flags:
    each: list[Flags] = [
        {
            name: part.at_all_sites(np.broadcast_to(applies, len(part.sites)), False)
            for name, applies in part.outcome.flags.items()
            if name != "exceeds_grid_limit"  # A hybrid is meant to.
        }
        for part in parts.values()
    ]
    site_limit_kw = block.sites["grid_limit_kw"].to_numpy()
    own: Flags = {"connection_exceeds_site_limit": sized.limit_kw > site_limit_kw * (1 + 1e-9)}
    for resource in (RESOURCES[key] for key in parts):
        is_made_up = block.weather_of(resource).provenance.has_made_up_hours
        own["hybrid_on_made_up_hours"] = is_made_up | own.get("hybrid_on_made_up_hours", False)
    return reduce(merged_flags, each, own)
