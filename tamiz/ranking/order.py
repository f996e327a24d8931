"""Ranks. Ties are settled by site, then design, so that the order depends on nothing else."""

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Ints
from tamiz.ranking.settings import HIGHEST_FIRST, RankingRules


def score(rows: pd.DataFrame, rules: RankingRules) -> Floats:
    """Lower is better, and a null is worst."""
    values = rows[rules.rank_by].to_numpy(dtype=np.float64)
    return np.where(np.isnan(values), np.inf, -values if rules.rank_by in HIGHEST_FIRST else values)


def alphabetical(texts: pd.Series) -> Ints:
    return pd.factorize(texts, sort=True)[0]


def best_first(scores: Floats, site_order: Ints, design_order: Ints) -> Ints:
    """Positions of the rows, from the best to the worst."""
    return np.lexsort((design_order, site_order, scores))


def place_in_group(groups: pd.DataFrame, order: Ints) -> Ints:
    """For each row, its place from 1 among the rows that equal it in `groups`, when taken in `order`."""
    places = np.empty(len(order), np.int64)
    if groups.columns.empty:
        places[order] = np.arange(1, len(order) + 1)
    else:
        places[order] = groups.iloc[order].groupby(list(groups.columns), dropna=False, sort=False).cumcount() + 1
    return places


def margins(group: Ints, place: Ints, scores: Floats) -> Floats:
    """For each group's winner, by how much it beats the second. NaN for other rows, and where there is no second."""
    second = np.full(group.max(initial=0) + 1, np.nan)
    known = np.where(np.isfinite(scores), scores, np.nan)
    second[group[place == 2]] = known[place == 2]
    return np.where(place == 1, second[group] - known, np.nan)
