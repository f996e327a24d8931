"""A wind farm that sells its output."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field

from tamiz.arrays import Floats, Ints, Series
from tamiz.flags import Flags, reason_where
from tamiz.inputs.settings import Fraction, Positive
from tamiz.plants.capacity import LIMIT_COLUMNS, choose_capacity_kw
from tamiz.plants.interface import Block, Design, Outcome, Plant
from tamiz.weather.series import Weather
from tamiz.wind import hub
from tamiz.wind.power import turbine_power_kw
from tamiz.wind.turbines import Turbine, TurbineChoice, load_turbine

DEFAULT_TURBINES = 10
DEFAULT_HUB_HEIGHT_M = 100.0
# Defaults of NREL's System Advisor Model, less ageing, which finance applies. The farm's own wakes are assumed.
LOSSES = {
    "availability": 0.055,
    "electrical": 0.0201,
    "turbine_performance": 0.0395,
    "environmental": 0.006,
    "curtailment": 0.028,
    "external_wakes": 0.011,
}
ASSUMED_WAKE_LOSS = 0.06


class WindDesign(Design):
    turbine: Annotated[TurbineChoice, Field(validate_default=True)] = "IEA_Reference_3.4MW_130"
    """A catalogue name, or a file with `wind_speed_ms` and `power_kw` at 1.225 kg/m³."""
    hub_height_m: Annotated[float, Field(ge=5, le=300)] | None = None
    """By default the catalogue's, or else 100."""
    turbines: Annotated[int, Field(ge=1, le=10_000)] | None = None
    """By default as many as the site's area and grid limit allow, or else 10."""
    shear_exponent: Annotated[float, Field(ge=-0.2, le=0.6)] | None = None
    """Of the power law. By default each hour's own, from two heights; with only one, 1/7."""
    density_kw_km2: Positive = 3000
    """Capacity per area of site (Denholm et al. 2009)."""
    degradation_per_year: Fraction = 0.002
    """Share of its energy that the plant loses each year after the first."""


@dataclass(frozen=True, eq=False)
class SizedFarm:
    models: list[tuple[Turbine, float, Ints]]  # a turbine, its hub height, and the sites that have it
    rated_kw: Floats
    turbines: Floats
    flags: Flags


def size(block: Block[WindDesign]) -> SizedFarm:
    designs, models, rated_kw = block.designs, [], np.empty(len(block.designs))
    for (choice, height_m), sites in designs.grouped(lambda d: (d.turbine, d.hub_height_m)):
        turbine = load_turbine(choice)
        models.append((turbine, float(height_m or turbine.hub_height_m or DEFAULT_HUB_HEIGHT_M), sites))
        rated_kw[sites] = turbine.rated_kw
    capacity_kw, flags = choose_capacity_kw(
        designs.values(lambda d: d.turbines) * rated_kw,
        DEFAULT_TURBINES * rated_kw,
        block.sites,
        designs.values(lambda d: d.density_kw_km2),
        np.ones(len(designs)),
    )
    return SizedFarm(models, rated_kw, np.floor(capacity_kw / rated_kw + 1e-9), flags)


def air_density(weather: Weather, height_m: float) -> Series:
    (temp_m, temp), (pressure_m, pressure) = (weather.levels(kind).popitem() for kind in ("temp_air", "pressure"))
    return hub.density_at(temp, temp_m, pressure, pressure_m, height_m)


def simulate(block: Block[WindDesign], farm: SizedFarm) -> Outcome:
    designs, weight = block.designs, block.weather.timeline.weight_h / 8760
    shear, given_loss = designs.values(lambda d: d.shear_exponent), designs.values(lambda d: d.losses)
    wakes_assumed = np.isnan(given_loss) & (farm.turbines > 1)
    default_kept = np.prod([1 - loss for loss in LOSSES.values()]) * (1 - ASSUMED_WAKE_LOSS * wakes_assumed)
    kept = np.where(np.isnan(given_loss), default_kept, 1 - given_loss)
    net = np.empty((len(designs), len(weight)), np.float32)
    hub_height_m, hub_speed_ms, density_kg_m3 = np.empty((3, len(designs)))
    for turbine, height_m, sites in farm.models:
        weather = block.weather.take(sites)
        speed = hub.speed_at(weather.levels("wind_speed"), height_m, shear[sites])
        density = air_density(weather, height_m)
        power_kw = turbine_power_kw(turbine, speed, density)
        net[sites] = power_kw * (kept[sites] / turbine.rated_kw).astype(np.float32)[:, None]
        hub_height_m[sites] = height_m
        hub_speed_ms[sites], density_kg_m3[sites] = (speed * weight).sum(axis=1), (density * weight).sum(axis=1)
    levels_m = list(block.weather.levels("wind_speed"))
    flags: Flags = {
        "shear_assumed": np.isnan(shear) & (len(levels_m) == 1) & (hub_height_m != levels_m[0]),
        "hub_far_above_weather": hub_height_m > 2 * levels_m[-1],
        "wake_loss_assumed": wakes_assumed,
    }
    return Outcome(
        farm.turbines * farm.rated_kw,
        net,
        farm.flags | flags,
        columns={"turbines": farm.turbines, "hub_height_m": hub_height_m, "hub_wind_speed_ms": hub_speed_ms},
        working={"air_density_kg_m3": density_kg_m3, "loss": 1 - kept},
        infeasible=reason_where(farm.turbines < 1, "the site's area or grid limit is too small for one turbine"),
    )


PLANT = Plant(WindDesign, "wind", LIMIT_COLUMNS, size, simulate)
