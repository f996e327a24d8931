"""Keys that a design searches, and that move its energy but none of its costs."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from tamiz.core.arrays import Mask
from tamiz.study.candidates import Search

LEAST_ENERGY_CHANGE = 1e-4  # a share, well above rounding
COSTS = ["capex", "opex_per_year"]
COLUMNS = ["site", "candidate", "capacity_kw", "energy_p50_mwh", *COSTS]  # that are read


def unpriced_keys(rows: pd.DataFrame, searches: Mapping[str, Search]) -> dict[tuple[str, str], Mask]:
    """By design and key, the priced rows that have a rival at their site with the same costs and other energy.

    A rival differs in that key alone. Equipment is compared per kW, so that a turbine of another rating is caught
    too. A number is not, since it may be the plant's size. `searches` is by candidate.
    """
    searched = dict.fromkeys((search.design, key) for search in searches.values() for key in search.choices)
    found = {}
    for design, key in searched:
        own = {name: each.choices for name, each in searches.items() if each.design == design and key in each.choices}
        other_choices = {name: repr([x for x in choices.items() if x[0] != key]) for name, choices in own.items()}
        figures = rows[[*COSTS, "energy_p50_mwh"]]
        if not all(isinstance(choices[key], int | float) for choices in own.values()):
            figures = figures.div(rows["capacity_kw"], axis=0)
        has_free_rival = _has_free_rival(figures, [rows["site"], rows["candidate"].map(other_choices)])
        if has_free_rival.any():
            found[design, key] = has_free_rival
    return found


def _has_free_rival(figures: pd.DataFrame, rivalry: list[pd.Series]) -> Mask:
    costs = [figures[name].astype(np.float32) for name in COSTS]  # so that rounding tells none apart
    rivals = figures["energy_p50_mwh"].groupby([*rivalry, *costs])
    return np.asarray(rivals.transform("max") > rivals.transform("min") * (1 + LEAST_ENERGY_CHANGE))


def warning(design: str, key: str) -> str:
    return (
        f"Design '{design}' searches {key}, which moves its energy and none of its costs, so energy alone chose. "
        "If the choices differ in cost, price an item by them."
    )
