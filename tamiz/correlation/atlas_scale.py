"""Names an atlas that stands further from the weather than real ones do, whatever its file is called."""

import pandas as pd

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.weather.needs import Resource

# Just beyond the single sites in docs/validation.md. Knots are 1.94 times m/s, and Weibull's k is about a third.
USUAL_FACTORS: dict[Resource, tuple[float, float]] = {"wind": (0.5, 1.7), "solar": (0.8, 1.25)}


def doubt_scale(resource: Resource, summary: pd.DataFrame, atlas: pd.Series) -> None:
    """By the median of its sites, since a ridge may stand far from its cell. `atlas` names each site's."""
    if "correction" not in summary:
        return
    low, high = USUAL_FACTORS[resource]
    factors = summary["correction"].where(summary["resource_basis"] == "atlas")
    for name, factor in factors.groupby(atlas.to_numpy()).median().dropna().items():
        if low <= factor <= high:
            continue
        if resource == "wind":
            advice = "Check that it is the mean speed at that height in m/s, and not knots, mph or Weibull's k"
        else:
            advice = "Check that it is GHI in kWh/m², and not DNI, diffuse or tilted irradiation, or PV output"
        notices.warn(
            f"{name} gives {factor:.2f} times the weather's mean at its median site, and is applied. {advice}.",
            Gravity.DOUBTFUL,
            "layers",
        )
