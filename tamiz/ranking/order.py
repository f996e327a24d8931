"""Ranks. Ties are settled by site, then design, so that the order depends on nothing else."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.core.kinds import kinds_that
from tamiz.ranking.settings import HIGHEST_FIRST, SCORE

Columns: TypeAlias = pd.DataFrame | Mapping[str, Array]
Spans: TypeAlias = dict[str, tuple[float, float]]  # each column's least and greatest value


def score(rows: Columns, name: str) -> Floats:
    """Lower is better, and a null is worst."""
    values = np.asarray(rows[name], np.float64)
    return np.where(np.isnan(values), np.inf, -values if name in (*HIGHEST_FIRST, SCORE) else values)


def spans(rows: pd.DataFrame, names: Iterable[str]) -> Spans:
    return {name: (float(rows[name].astype(float).min()), float(rows[name].astype(float).max())) for name in names}


def weighted(rows: Columns, weights: dict[str, float], spans: Spans) -> Floats:
    """From 0, for a row that is worst in every column, to 1. A null counts as the worst."""
    parts = []
    for name, weight in weights.items():
        worst, best = spans[name][:: 1 if weight > 0 else -1]
        values = np.asarray(rows[name], np.float64)
        parts.append(
            abs(weight) * np.nan_to_num((values - worst) / (best - worst) if best != worst else values * 0 + 1)
        )
    return np.sum(parts, axis=0) / sum(map(abs, weights.values()))


def alphabetical(texts: pd.Series) -> Ints:
    return pd.factorize(texts, sort=True)[0]


def contests(rows: pd.DataFrame, rank_within: Iterable[str]) -> pd.Series:
    """Names the rows of which a site has one winner: a kind's, or a customer's where each design is ranked apart."""
    if "design" not in rank_within or rows.empty:
        return rows["kind"]
    kind, written_design = rows["kind"].astype(str), rows["design"].astype(str).str.partition("[")[0]
    return kind.mask(kind.isin(kinds_that(lambda each: not each.sells)), kind + " " + written_design)


def best_first(scores: Floats, site_order: Ints, design_order: Ints) -> Ints:
    """Positions of the rows, from the best to the worst."""
    return np.lexsort((design_order, site_order, scores))


def place_in_group(groups: pd.DataFrame, order: Ints) -> Ints:
    """For each row, its place from 1 among the rows that equal it in `groups`, when taken in `order`."""
    return _places(group_numbers(groups), order)


def group_numbers(groups: pd.DataFrame) -> Ints:
    """The same number for rows that are equal, blanks included."""
    number = np.zeros(len(groups), np.int64)
    for _, column in groups.items():
        code, values = pd.factorize(column, use_na_sentinel=False)
        number = pd.factorize(number * len(values) + code)[0]
    return number


def _places(group: Ints, order: Ints) -> Ints:
    by_group = order[np.argsort(group[order], kind="stable")]
    sizes = np.bincount(group)
    places = np.empty(len(order), np.int64)
    places[by_group] = np.arange(1, len(order) + 1) - (np.cumsum(sizes) - sizes)[group[by_group]]
    return places


def places_at_site(rows: pd.DataFrame, rank_within: Iterable[str], order: Ints, scores: Floats) -> tuple[Ints, Floats]:
    """Each row's place in its site's contest, and the winners' margins."""
    contest, names = pd.factorize(contests(rows, rank_within))
    group = rows["site"].to_numpy(np.int64) * len(names) + contest
    place = _places(group, order)
    return place, margins(group, place, scores)


def margins(group: Ints, place: Ints, scores: Floats) -> Floats:
    """For each group's winner, by how much it beats the second. NaN for other rows, and where there is no second."""
    second = np.full(group.max(initial=0) + 1, np.nan)
    known = np.where(np.isfinite(scores), scores, np.nan)
    second[group[place == 2]] = known[place == 2]
    return np.where(place == 1, second[group] - known, np.nan)
