"""A wind design's `energy.gross_mwh`: from a given gross energy to the net energy of each year."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.core.timeline import yearly_sum
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.shared.energy_settings import WindEnergy
from tamiz.plants.shared.own_energy import with_yearly_energy
from tamiz.plants.wind_farm.climate import CLIMATE_LOSSES
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.turbine import Stand
from tamiz.wind import yearly
from tamiz.wind.power import turbine_power_kw


def net_years_mwh(
    energy: WindEnergy, by_curve: Callable[[float], Floats], own_wake_loss: Floats | float = 0.0
) -> Floats:
    """(row, year), or (1, year). `by_curve` gives each row's energy with speeds scaled by a ratio, over its own."""
    assert energy.gross_mwh is not None
    factors = np.ones((1, 1))
    if (means_ms := energy.long_term_means_ms) and energy.measured_mean_ms:
        if energy.speed_exponent:
            factors = yearly.power_law_factors([means_ms], energy.measured_mean_ms, energy.speed_exponent)
        else:
            factors = np.stack([by_curve(mean / energy.measured_mean_ms) for mean in means_ms], axis=1)
    measured = energy.gross_mwh, energy.measured_hours, energy.gross_factor
    wake_loss = own_wake_loss if energy.wake_loss is None else energy.wake_loss
    waked = yearly.after_wakes(yearly.gross_years(*measured, factors), wake_loss)
    reference = energy.loss_reference_mwh or yearly.after_wakes(yearly.gross_years(*measured), wake_loss)
    losses = energy.fixed_loss_mwh or 0, energy.load_loss or 0, reference, energy.loss_exponent
    return yearly.delivered(waked, *losses, energy.availability)


def with_gross_energy(block: Block[WindDesign], stands: list[Stand], outcome: Outcome) -> Outcome:
    """The farm's outcome, with the years of those designs that give a gross energy. Losses not given are its own."""
    years: list[Floats | None] = [None] * len(block.designs)
    wake_loss = outcome.columns["wake_loss"].copy()
    after_climate = np.prod([1 - outcome.working[f"loss_{name}"] for name in CLIMATE_LOSSES], axis=0)
    chain = {k: np.array(v, float) for k, v in outcome.working.items() if k.startswith(("loss_", "gross_mwh"))}
    for stand in stands:
        for number, design in enumerate(block.designs.models):
            if design.energy is not None and design.energy.gross_mwh is not None:
                rows = np.flatnonzero(block.designs.index[stand.sites] == number)
                energy, sites = design.energy, stand.sites[rows]
                if (availability := design.availability if design.losses is None else 1 - design.losses) is not None:
                    energy = energy.model_copy(update={"availability": availability})
                if energy.wake_loss is not None:
                    wake_loss[sites] = energy.wake_loss
                electrical = outcome.working["loss_electrical"][sites, None] * (not energy.has_electrical_loss)
                by_curve = cache(partial(_curve_factor, stand, rows))
                net = net_years_mwh(energy, by_curve, wake_loss[sites, None]) * (1 - electrical)
                for site, own in zip(sites, net * after_climate[sites, None], strict=True):
                    years[site] = own
                applied = _applied_losses(energy, by_curve, wake_loss[sites], net)
                applied |= {f"loss_{name}": outcome.working[f"loss_{name}"][sites] for name in CLIMATE_LOSSES}
                for name in [*chain, *applied]:
                    chain.setdefault(name, np.zeros(len(years)))[sites] = applied.get(name, 0)
    if all(own is None for own in years):
        return outcome
    outcome = replace(outcome, columns=outcome.columns | {"wake_loss": wake_loss}, working=outcome.working | chain)
    return with_yearly_energy(block.weather.timeline, outcome, years)


def _applied_losses(
    energy: WindEnergy, by_curve: Callable[[float], Floats], wake_loss: Floats, net_mwh: Floats
) -> dict[str, Floats | float]:
    """The mean year's gross energy and losses, to be shown in place of the hourly model's."""
    no_losses = {"wake_loss": 0, "fixed_loss_mwh": None, "load_loss": None, "availability": 1}
    gross_mwh = net_years_mwh(energy.model_copy(update=no_losses), by_curve).mean(axis=1)
    but_for_cables_mwh = np.maximum(gross_mwh * (1 - wake_loss) * energy.availability, 1e-12)
    return {
        "gross_mwh": gross_mwh,
        "loss_wakes": wake_loss,
        "loss_electrical": 1 - net_mwh.mean(axis=1) / but_for_cables_mwh,
        "loss_availability": 1 - energy.availability,
    }


def _curve_factor(stand: Stand, rows: Ints, speed_ratio: float) -> Floats:
    power_kw = turbine_power_kw(
        stand.turbine, stand.speed_ms[rows] * np.float32(speed_ratio), stand.density_kg_m3()[rows]
    )
    free_kwh = stand.free_kwh[rows]
    return np.divide(yearly_sum(power_kw, stand.weight_h), free_kwh, out=np.ones(len(rows)), where=free_kwh > 0)
