"""A wind design's `energy.gross_mwh`: from a given gross energy to the net energy of each year."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from tamiz.arrays import Floats
from tamiz.plants.energy_settings import WindEnergy
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.own_energy import with_yearly_energy
from tamiz.wind import yearly

Sized = TypeVar("Sized")


def net_years_mwh(energy: WindEnergy, by_curve: Callable[[float], Floats] | None = None) -> Floats:
    """(row, year), or (1, year). `by_curve` gives each row's energy with speeds scaled by a ratio, over its own."""
    assert energy.gross_mwh is not None
    factors = np.ones((1, 1))
    if (means_ms := energy.long_term_means_ms) and energy.measured_mean_ms:
        if energy.speed_exponent or by_curve is None:
            factors = yearly.power_law_factors([means_ms], energy.measured_mean_ms, energy.speed_exponent or 3)
        else:
            factors = np.stack([by_curve(mean / energy.measured_mean_ms) for mean in means_ms], axis=1)
    measured = energy.gross_mwh, energy.measured_hours, energy.gross_factor
    waked = yearly.after_wakes(yearly.gross_years(*measured, factors), energy.wake_loss)
    reference = energy.loss_reference_mwh or float(yearly.after_wakes(yearly.gross_years(*measured), energy.wake_loss))
    losses = energy.fixed_loss_mwh, energy.load_loss, reference, energy.loss_exponent
    return yearly.delivered(waked, *losses, energy.availability)


def with_gross_energy(
    simulate: Callable[[Block[Any], Sized], Outcome], block: Block[Any], sized: Sized, outcome: Outcome
) -> Outcome:
    """The `outcome` that `simulate` gave, with the years of those designs that give a gross energy."""
    weather, modelled = block.weather, {1.0: outcome}

    def by_curve(ratio: float) -> Floats:
        if ratio not in modelled:
            series = {n: v * np.float32(ratio) if n.startswith("wind_speed") else v for n, v in weather.series.items()}
            modelled[ratio] = simulate(replace(block, weather=replace(weather, series=series)), sized)
        scaled, own = (weather.timeline.profile(modelled[key].net_kw_per_kw).mean for key in (ratio, 1.0))
        return np.divide(scaled, own, out=np.ones_like(own), where=own > 0)

    designs = block.designs if outcome.site is None else block.designs.take(outcome.site)
    years = {
        number: net_years_mwh(design.energy, by_curve)
        for number, design in enumerate(designs.models)
        if design.energy is not None and design.energy.gross_mwh is not None
    }
    if not years:
        return outcome
    rows = [years[n][min(row, len(years[n]) - 1)] if n in years else None for row, n in enumerate(designs.index)]
    return with_yearly_energy(weather.timeline, outcome, rows)
