"""The uncertainty columns of a block's rows."""

import numpy as np

from tamiz.arrays import Floats, Ints, Series
from tamiz.correlation.sensitivity import wind_sensitivity
from tamiz.correlation.settings import GivenBudget
from tamiz.correlation.uncertainty import Evidence, budget, exceedance
from tamiz.flags import Flags
from tamiz.timeline import HOURS_PER_YEAR, Profile
from tamiz.weather.needs import Resource
from tamiz.weather.series import Weather


def energy_levels(
    resource: Resource,
    weather: Weather,
    evidence: Evidence,
    site: Ints,
    output: Series,
    output_kw: Profile,
    hub_height_m: Floats | None,
    flags: Flags,
    given: GivenBudget,
) -> tuple[dict[str, Floats], Flags]:
    """`site` is each row's place in the weather and the evidence. PV is taken to follow irradiance in proportion."""
    sensitivity, log_rise = np.ones(len(site)), np.zeros(len(site))
    if resource == "wind" and hub_height_m is not None:
        sensitivity, log_rise = wind_sensitivity(weather, site, output, hub_height_m)
        if evidence.known_height_m:
            log_rise = np.log(hub_height_m / evidence.known_height_m)
    parts, own_flags = budget(resource, evidence.take(site), sensitivity, log_rise, output_kw, flags, given)
    columns = exceedance(output_kw.mean * HOURS_PER_YEAR / 1000, parts)
    return columns | {"energy_sensitivity": sensitivity}, own_flags
