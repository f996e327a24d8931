"""How sure a year's energy is: the spread of whole years, and a default for all else."""

from dataclasses import dataclass

import numpy as np

from tamiz.arrays import Floats
from tamiz.flags import Flags
from tamiz.timeline import Profile
from tamiz.weather.needs import Resource

Z_90 = 1.2815516
YEARS_TO_TRUST_SPREAD = 5


@dataclass(frozen=True)
class DefaultUncertainty:
    """Standard deviations, as shares of a year's energy."""

    total: float
    year_to_year: float


DEFAULTS: dict[Resource, DefaultUncertainty] = {
    # Thevenard and Pelland (2011), first year.
    "solar": DefaultUncertainty(total=0.087, year_to_year=0.039),
    # The total is the default of NREL's System Advisor Model; the year-to-year part is assumed.
    "wind": DefaultUncertainty(total=0.12085, year_to_year=0.06),
}


def exceedance(resource: Resource, energy_p50_mwh: Floats, output: Profile) -> tuple[dict[str, Floats], Flags]:
    """Result columns for the energy that nine single years in ten exceed."""
    default, years = DEFAULTS[resource], output.whole_years
    spread = np.zeros(len(years))
    if years.shape[1] > 1:
        spread = years.std(axis=1, ddof=1) / np.maximum(years.mean(axis=1), 1e-12)
    assumed = (spread < default.year_to_year) & (years.shape[1] < YEARS_TO_TRUST_SPREAD)
    spread = np.where(assumed, default.year_to_year, spread)
    sigma = np.sqrt(spread**2 + default.total**2 - default.year_to_year**2)
    columns = {"energy_p90_mwh": energy_p50_mwh * np.maximum(1 - Z_90 * sigma, 0), "energy_uncertainty": sigma}
    return columns, {"year_to_year_spread_assumed": assumed}
