"""The order in which a wind farm is sized and simulated."""

from dataclasses import dataclass
from typing import get_args

import numpy as np

from tamiz.core.arrays import Series
from tamiz.core.timeline import yearly_sum
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.wind_farm.array import Array, lay_out
from tamiz.plants.wind_farm.design import Rating, WindDesign
from tamiz.plants.wind_farm.gross import with_gross_energy
from tamiz.plants.wind_farm.net import deliver, sell, take_climate
from tamiz.plants.wind_farm.results import FarmResults
from tamiz.plants.wind_farm.size import count_turbines
from tamiz.plants.wind_farm.turbine import Stand, audit, choose_stands
from tamiz.plants.wind_farm.wakes import take_wakes
from tamiz.plants.wind_farm.wiring import ElectricalLosses, wire
from tamiz.wind.layout import Grid


@dataclass(frozen=True, eq=False)
class SizedFarm:
    """Simulating uses it up: its stands' power loses its wakes and stops in place."""

    stands: list[Stand]
    arrays: list[Array]
    results: FarmResults


def size(block: Block[WindDesign]) -> SizedFarm:
    results, arrays = FarmResults(len(block.designs)), []
    stands = list(choose_stands(block, results))
    for stand in stands:
        own, most_speed_up = (
            list(lay_out(block, stand, count_turbines(block, stand, results), results)),
            stand.free_kwh * 0,
        )
        for array in own:
            most_speed_up[array.winds.places] = 1 if isinstance(array.plan, Grid) else array.plan.speed_up.max()
        audit(block, stand, most_speed_up, results)
        arrays += own
    return SizedFarm(stands, arrays, results)


def simulate(block: Block[WindDesign], farm: SizedFarm) -> Outcome:
    results, electrical = farm.results, ElectricalLosses(len(block.designs))
    capacity_kw, gross_h, stopped_h, running_h = np.empty((4, len(block.designs)))
    every_site = np.arange(len(block.designs))
    results.working.put(every_site, {"loss_wakes": 0.0})  # Losses are listed in the order in which they are taken.
    for array in farm.arrays:
        stand, sites, count = array.winds.stand, array.winds.sites, array.turbines
        capacity_kw[sites] = count * stand.turbine.rated_kw
        gross_h[sites] = take_wakes(array, results) / stand.turbine.rated_kw
        stopped_h[sites] = take_climate(block, array, results) / stand.turbine.rated_kw
        results.columns.put(sites, {"turbines": count})
        results.quantities.put(
            sites,
            {
                (f"turbines[{stand.turbine.name}]", "each"): count,
                ("rotor_area", "m2"): count * stand.turbine.rotor_area_m2,
                ("tower_height", "m"): count * stand.height_m,
                ("rows", "each"): array.plan.rows if isinstance(array.plan, Grid) else 1,
            },
        )
        wire(block, array, electrical, results)
    for stand in farm.stands:
        running_h[stand.sites] = yearly_sum(stand.power_kw, stand.weight_h) / stand.turbine.rated_kw
    wake_loss = (gross_h - stopped_h - running_h) / gross_h.clip(1e-9)
    results.columns.put(every_site, {"wake_loss": wake_loss})
    results.working.put(every_site, {"gross_mwh": gross_h * capacity_kw / 1000, "loss_wakes": wake_loss})
    net: Series = deliver(block, farm.arrays, running_h, electrical, results)
    _carry_environment(block, results)
    outcome = Outcome(
        capacity_kw,
        net,
        dict(results.flags),
        dict(results.columns),
        dict(sorted(results.quantities.items())),
        dict(results.working),
        results.infeasible,
    )
    return sell(block, with_gross_energy(block, farm.stands, outcome))


def _carry_environment(block: Block[WindDesign], results: FarmResults) -> None:
    for ratings, sites in block.designs.grouped(lambda d: tuple(d.environment.values())):
        if ratings:
            worst = max(ratings, key=get_args(Rating).index)
            results.columns.put(sites, {"environmental_impact": worst})
            results.flag(
                sites, environmental_impact_severe=worst == "severe", environmental_impact_critical=worst == "critical"
            )
