"""What coarse weather and monthly methods add to the uncertainty of a year's energy."""

import numpy as np

from tamiz.arrays import Floats
from tamiz.flags import Flags
from tamiz.weather.needs import Resource

# Standard deviations, as shares of energy: the errors measured in docs/validation.md, rounded up for other climates.
BY_FLAG: dict[Resource, dict[str, float]] = {
    "solar": {
        "coarse_multi_hour": 0.04,
        "coarse_daily": 0.04,
        "coarse_typical_days": 0.05,
        "coarse_monthly": 0.05,
        "coarse_yearly": 0.07,
    },
    "wind": {
        "coarse_multi_hour": 0.02,
        "coarse_histogram": 0.02,
        "coarse_daily": 0.06,
        "coarse_weibull": 0.08,
        "coarse_typical_days": 0.15,
        "coarse_monthly": 0.17,
        "coarse_yearly": 0.2,
    },
}
MONTHLY_METHOD = 0.04


def coarse_uncertainty(flags: Flags, resource: Resource, rows: int) -> Floats:
    """For each row, from the flags of its weather and its plant. The coarsest weather counts."""
    weather = np.zeros(rows)
    for name, deviation in BY_FLAG[resource].items():
        weather = np.maximum(weather, deviation * np.asarray(flags.get(name, False)))
    return np.hypot(weather, MONTHLY_METHOD * np.asarray(flags.get("energy_by_monthly_method", False)))
