"""Keys that a design searches, and that move its energy but none of its costs."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.ranking import order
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
    found, (candidate, candidates) = {}, pd.factorize(rows["candidate"])
    for design, key in searched:
        own = {name: each.choices for name, each in searches.items() if each.design == design and key in each.choices}
        other_choices = {name: repr([x for x in choices.items() if x[0] != key]) for name, choices in own.items()}
        figures = np.array([rows[name].to_numpy(np.float64) for name in (*COSTS, "energy_p50_mwh")])
        if not all(isinstance(choices[key], int | float) for choices in own.values()):
            with np.errstate(all="ignore"):
                figures /= rows["capacity_kw"].to_numpy(np.float64)
        rivalry = pd.factorize(np.array([other_choices.get(name) for name in candidates], object))[0][candidate]
        has_free_rival = _has_free_rival(figures, rows["site"].to_numpy(), rivalry)
        if has_free_rival.any():
            found[design, key] = has_free_rival
    return found


def _has_free_rival(figures: Floats, site: Ints, rivalry: Ints) -> Mask:
    """`figures` are the COSTS and the energy. A row whose `rivalry` is -1 has no rivals."""
    *costs, energy_mwh = figures
    rounded = [cost.astype(np.float32) for cost in costs]  # so that rounding tells none apart
    group = order.group_numbers(pd.DataFrame(dict(enumerate([site, rivalry, *rounded]))))
    least, most = np.full((2, len(group)), np.nan)
    np.fmin.at(least, group, energy_mwh)
    np.fmax.at(most, group, energy_mwh)
    return (most > least * (1 + LEAST_ENERGY_CHANGE))[group] & (rivalry >= 0) & ~np.isnan(costs).any(axis=0)


def warning(design: str, key: str) -> str:
    return (
        f"Design '{design}' searches {key}, which moves its energy and none of its costs, so energy alone chose. "
        "If the choices differ in cost, price an item by them."
    )
