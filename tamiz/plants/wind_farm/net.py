"""From power after wakes to power delivered: electrical and constant losses, and what the buyer cannot place."""

from dataclasses import replace

import numpy as np

from tamiz.core.arrays import Floats, Series, groups
from tamiz.core.clock import WallClock, zones_at
from tamiz.core.timeline import HOURS_PER_YEAR, yearly_sum
from tamiz.electrical.generator import square_load, take_load_loss
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.wind_farm.array import Array
from tamiz.plants.wind_farm.climate import CLIMATE_LOSSES, take_climate_losses
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.results import FarmResults
from tamiz.plants.wind_farm.wiring import ElectricalLosses
from tamiz.weather.variables import HUMIDITY

# Defaults of NREL's System Advisor Model, less ageing, which finance applies, and the computed electrical loss.
LOSSES = {
    "availability": 0.055,
    "turbine_performance": 0.0395,
    "environmental": 0.006,
    "curtailment": 0.028,
    "external_wakes": 0.011,
}
ICING_LOSS = 0.002  # The part of `environmental` that is for ice. The rest is for heat and cold.
LEAST_PEAK_HUMIDITY = 2.0  # %
HIGH_ELECTRICAL_LOSS = 0.10


def take_climate(block: Block[WindDesign], array: Array, results: FarmResults) -> Floats:
    """Takes cold, heat, altitude and ice off the stand's power, in place. Returns the kWh that a turbine loses."""
    winds = array.winds
    stand, design, places = winds.stand, winds.design, winds.places
    results.working.put(winds.sites, {f"loss_{name}": 0.0 for name in CLIMATE_LOSSES})
    if not (design.operating_limits or design.icing):
        return np.zeros(len(places))
    power_kw, weather = stand.power_kw[places], block.weather.take(winds.sites)
    before_kwh = yearly_sum(power_kw, stand.weight_h)
    losses = take_climate_losses(
        power_kw, stand.turbine.rated_kw, stand.height_m, weather, design.operating_limits, design.icing
    )
    stand.power_kw[places] = power_kw
    results.working.put(winds.sites, {f"loss_{name}": loss for name, loss in losses.items()})
    if design.icing and design.icing.freezing_loss is None and HUMIDITY in weather.series:
        is_fraction = weather.series[HUMIDITY].max(axis=1) < LEAST_PEAK_HUMIDITY
        results.refuse(winds.sites[is_fraction], f"{HUMIDITY} looks like a fraction. Give it in %, or set `units`")
    minds_altitude = design.operating_limits is not None and design.operating_limits.has_altitude_limit()
    results.flag(
        winds.sites,
        icing_unknown=design.icing is not None and "icing" not in losses,
        derating_elevation_unknown=minds_altitude & np.isnan(weather.elevation_m),
    )
    return before_kwh - yearly_sum(power_kw, stand.weight_h)


def constant_losses(block: Block[WindDesign]) -> dict[str, Floats]:
    """Each is (site,). A default gives way to what the design gives, or models by the hour."""
    designs = block.designs
    given = designs.values(lambda d: d.losses)
    losses = {name: np.full(len(given), loss) for name, loss in LOSSES.items()}
    availability = designs.values(lambda d: d.availability)
    losses["availability"] = np.where(np.isnan(availability), losses["availability"], 1 - availability)
    has_limits = designs.where(lambda d: d.operating_limits is not None)
    has_icing = designs.where(lambda d: d.icing is not None and d.icing.can_be_modelled(block.weather))
    losses["environmental"] = np.where(has_limits, ICING_LOSS, losses["environmental"]) - ICING_LOSS * has_icing
    losses["curtailment"] *= ~designs.where(lambda d: bool(d.market and d.market.demand))
    return {name: loss * np.isnan(given) for name, loss in losses.items()} | {"given": np.nan_to_num(given)}


def deliver(
    block: Block[WindDesign], arrays: list[Array], waked_h: Floats, electrical: ElectricalLosses, results: FarmResults
) -> Series:
    """Net power over rated power. `waked_h` is the energy after wakes and climate over rated power.

    Losses that grow with load are taken hour by hour, and the rest as one share of every hour. It is (site, time).
    """
    every_site, constant = np.arange(len(waked_h)), constant_losses(block)
    is_computed = np.isnan(block.designs.values(lambda d: d.losses))
    at_load, fixed = (
        {name: np.nan_to_num(share) * is_computed for name, share in sheet.items()}
        for sheet in (electrical.at_rated_load, electrical.fixed)
    )
    lost_h = {name: share * electrical.load_hours for name, share in at_load.items()}
    lost_h |= {name: share * HOURS_PER_YEAR for name, share in fixed.items()}
    load_loss, total_h = np.sum(list(at_load.values()), axis=0), np.sum(list(lost_h.values()), axis=0)
    net = np.empty((len(waked_h), len(block.weather.timeline)), np.float32)
    # What is lost whatever the output is shared out over the hours that have some.
    hourly_h = waked_h - load_loss * (electrical.load_hours - electrical.magnetising_hours)
    after_fixed = ((waked_h - total_h) / hourly_h.clip(1e-9)).clip(0, 1)
    kept = after_fixed * np.prod([1 - loss for loss in constant.values()], axis=0)
    for array in arrays:
        winds, sites = array.winds, array.winds.sites
        power_kw, rated_kw = winds.stand.power_kw, winds.stand.turbine.rated_kw
        terms = square_load(winds.design.generator)
        take_load_loss(power_kw, winds.places, rated_kw, terms, load_loss[sites], kept[sites], net, sites)
    share = (total_h / waked_h.clip(1e-9)).clip(0, 1)
    results.flag(every_site, electrical_loss_high=share > HIGH_ELECTRICAL_LOSS)
    results.working.put(
        every_site,
        {
            "loss_electrical": share,
            # Fixed losses are spread as a share of output, but do not grow with the wind.
            "sensitivity_gain": np.where(waked_h > total_h, hourly_h / (waked_h - total_h).clip(1e-9), 1),
            **{f"loss_{name}": loss for name, loss in constant.items()},
            **{f"electrical_{name}": np.minimum(hours / waked_h.clip(1e-9), 1) for name, hours in lost_h.items()},
            "assumed_curtailment": constant["curtailment"] * block.designs.where(lambda d: d.energy is None),
        },
    )
    return net


def sell(block: Block[WindDesign], outcome: Outcome) -> Outcome:
    """Cut what passes the buyer's room, by the hour or else by the year, in place, and say when the rest comes."""
    net, capacity_kw, results = outcome.net_kw_per_kw, outcome.capacity_kw, FarmResults(len(block.designs))
    weather, weight_h = block.weather, block.weather.timeline.weight_h
    for market, sites in block.designs.grouped(lambda d: d.market):
        if market is None:
            continue
        placeable = market.placeable()
        zones = zones_at(weather.latitude[sites], weather.longitude[sites])
        for alike in groups(zones):
            clock, rows = WallClock.at(weather.timeline.middles, zones[alike[0]]), sites[alike]
            offered = yearly_sum(net[rows], weight_h)
            if placeable.room_kw is not None:
                slot = weather.timeline.slot if placeable.is_utc else clock.month * 24 + clock.hour
                net[rows] = np.minimum(net[rows], placeable.room_kw[slot] / capacity_kw[rows, None])
            elif np.isfinite(placeable.yearly_mwh):
                share = 1000 * placeable.yearly_mwh / (offered * capacity_kw[rows]).clip(1e-9)
                net[rows] *= share.clip(None, 1).astype(np.float32)[:, None]
            placed = yearly_sum(net[rows], weight_h)
            unplaced = (offered - placed) / offered.clip(1e-9)
            results.working.put(rows, {"loss_unplaced": unplaced})
            results.flag(rows, output_exceeds_demand=unplaced > 0)
            for name, labels, wanted in (
                ("peak_hours_share", clock.hour, market.peak_hours),
                ("dry_season_share", clock.month + 1, market.dry_months),
            ):
                if wanted:
                    within = yearly_sum(net[rows], weight_h * np.isin(labels, wanted))
                    results.columns.put(rows, {name: within / placed.clip(1e-9)})
    return replace(
        outcome,
        flags=outcome.flags | results.flags,
        columns=dict(sorted((outcome.columns | results.columns).items())),
        working=outcome.working | results.working,
    )
