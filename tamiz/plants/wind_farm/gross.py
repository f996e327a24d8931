"""A wind design's `energy.gross_mwh`: from a given gross energy to the net energy of each year."""

from collections.abc import Callable
from functools import partial

import numpy as np

from tamiz.arrays import Floats, Ints
from tamiz.plants.energy_settings import WindEnergy
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.own_energy import with_yearly_energy
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.turbine import Stand
from tamiz.wind import yearly
from tamiz.wind.power import turbine_power_kw
from tamiz.wind.suitability import yearly_sum


def net_years_mwh(energy: WindEnergy, by_curve: Callable[[float], Floats]) -> Floats:
    """(row, year), or (1, year). `by_curve` gives each row's energy with speeds scaled by a ratio, over its own."""
    assert energy.gross_mwh is not None
    factors = np.ones((1, 1))
    if (means_ms := energy.long_term_means_ms) and energy.measured_mean_ms:
        if energy.speed_exponent:
            factors = yearly.power_law_factors([means_ms], energy.measured_mean_ms, energy.speed_exponent)
        else:
            factors = np.stack([by_curve(mean / energy.measured_mean_ms) for mean in means_ms], axis=1)
    measured = energy.gross_mwh, energy.measured_hours, energy.gross_factor
    waked = yearly.after_wakes(yearly.gross_years(*measured, factors), energy.wake_loss)
    reference = energy.loss_reference_mwh or float(yearly.after_wakes(yearly.gross_years(*measured), energy.wake_loss))
    losses = energy.fixed_loss_mwh, energy.load_loss, reference, energy.loss_exponent
    return yearly.delivered(waked, *losses, energy.availability)


def with_gross_energy(block: Block[WindDesign], stands: list[Stand], outcome: Outcome) -> Outcome:
    """The farm's outcome, with the years of those designs that give a gross energy."""
    years: list[Floats | None] = [None] * len(block.designs)
    for stand in stands:
        for number, design in enumerate(block.designs.models):
            if design.energy is not None and design.energy.gross_mwh is not None:
                rows = np.flatnonzero(block.designs.index[stand.sites] == number)
                net = net_years_mwh(design.energy, partial(_curve_factor, stand, rows))
                for site, own in zip(stand.sites[rows], np.broadcast_to(net, (len(rows), net.shape[1])), strict=True):
                    years[site] = own
    return outcome if all(own is None for own in years) else with_yearly_energy(block.weather.timeline, outcome, years)


def _curve_factor(stand: Stand, rows: Ints, speed_ratio: float) -> Floats:
    power_kw = turbine_power_kw(
        stand.turbine, stand.speed_ms[rows] * np.float32(speed_ratio), stand.density_kg_m3[rows]
    )
    free_kwh = stand.free_kwh[rows]
    return np.divide(yearly_sum(power_kw, stand.weight_h), free_kwh, out=np.ones(len(rows)), where=free_kwh > 0)
