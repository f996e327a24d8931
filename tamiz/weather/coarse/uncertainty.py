"""What coarse weather and monthly methods add to the uncertainty of a year's energy."""

import numpy as np

from tamiz.arrays import Floats
from tamiz.flags import Flags
from tamiz.weather.needs import Resource

# Standard deviations, as shares of energy: about twice the errors in docs/validation.md, which are of one region.
BY_FLAG: dict[Resource, dict[str, float]] = {
    "solar": {
        "coarse_multi_hour": 0.02,
        "coarse_daily": 0.03,
        "coarse_typical_days": 0.03,
        "coarse_monthly": 0.04,
        "coarse_yearly": 0.06,
    },
    "wind": {
        "coarse_multi_hour": 0.02,
        "coarse_daily": 0.04,
        "coarse_distribution": 0.04,
        "coarse_typical_days": 0.12,
        "coarse_monthly": 0.12,
        "coarse_yearly": 0.15,
    },
}
MONTHLY_METHOD = 0.04


def coarse_uncertainty(flags: Flags, resource: Resource, rows: int) -> Floats:
    """For each row, from the flags of its weather and its plant. The coarsest weather counts."""
    weather = np.zeros(rows)
    for name, deviation in BY_FLAG[resource].items():
        weather = np.maximum(weather, deviation * np.asarray(flags.get(name, False)))
    return np.hypot(weather, MONTHLY_METHOD * np.asarray(flags.get("energy_by_monthly_method", False)))
