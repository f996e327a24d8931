"""A design's values that are allowed, but are more often a slip of unit or of convention. The limits are assumed."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs.settings import Place
from tamiz.study.candidates import Candidate

MOST_USUAL_FRACTIONS = {"degradation_per_year": 0.05, "soiling_loss": 0.4}
MOST_USUAL_LOSSES = 0.6
LEAST_USUAL_PLANT_KW = 100
CAPACITIES = ("capacity_dc_kw", "capacity_ac_kw")
TROPIC_DEG = 23.5
POLEWARD_WITHIN_DEG = 45


def doubt_values(candidate: Candidate, sites: pd.DataFrame) -> None:
    for place, key, value, holder in _numbers(candidate.values, candidate.place):
        if value > MOST_USUAL_FRACTIONS.get(key, value):
            _warn(f"{place} is {value:g}, which is {100 * value:g} %. For {value:g} %, write {value / 100:g}.")
        if key == "losses" and value > MOST_USUAL_LOSSES:
            _warn(f"{place} loses {100 * value:g} % of the energy. If that is what remains, write {1 - value:g}.")
        if key in CAPACITIES and candidate.plant.sells and 1 < value < LEAST_USUAL_PLANT_KW:
            _warn(f"{place} is {value:g} kW, at a large plant's prices. For {value:g} MW, write {1000 * value:g}.")
        is_tilted_and_fixed = holder.get("mounting", "fixed") == "fixed" and holder.get("tilt_deg") != 0
        is_only_one = not any(choice.endswith(key) for choice in candidate.search.choices)
        if key == "azimuth_deg" and is_tilted_and_fixed and is_only_one and _faces_a_pole(value, sites["latitude"]):
            _warn(f"{place} is {value:g}, which faces away from the sun at every site. North is 0, and south is 180.")


def _faces_a_pole(azimuth_deg: float, latitude: pd.Series) -> bool:
    from_south_deg = abs(azimuth_deg - 180)
    if from_south_deg < POLEWARD_WITHIN_DEG:
        return bool((latitude < -TROPIC_DEG).all())
    return from_south_deg > 180 - POLEWARD_WITHIN_DEG and bool((latitude > TROPIC_DEG).all())


def _numbers(values: dict[str, Any], place: Place) -> Iterator[tuple[Place, str, float, dict[str, Any]]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _numbers(value, place / key)
        elif isinstance(value, int | float):
            yield place / key, key, value, values


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, "unlikely values")
