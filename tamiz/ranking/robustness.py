"""How sure a rank is: a seeded Monte Carlo. Shared errors move all sites together, and own errors each alone."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints, batches, groups
from tamiz.ranking import order
from tamiz.ranking.settings import ENERGIES, PAYBACKS, PRICES_NEEDED, RankingRules, Robustness

COLUMNS = [
    *("capex", "net_present_cost", "benefit_cost_ratio", "npv", "capture_price_per_mwh", "breakeven_price_per_mwh"),
    *("energy_uncertainty", "uncertainty_model", "uncertainty_year_to_year"),
]
PRICELESS = {*PRICES_NEEDED, *ENERGIES, "capex", "net_present_cost"}  # which no price of energy moves
VALUES_AT_ONCE = 500_000
MOST_VALUES = 20_000_000  # sites × draws in one group; sites beyond it are too far down to take part
LEAST_KEPT_AFTER_TAX = 0.3
MapBatches: TypeAlias = Callable[[Callable[[Ints], Array], list[Ints]], Iterable[Array]]


@dataclass(frozen=True, eq=False)
class Draws:
    """(draw, row) factors."""

    capex: Array
    opex: Array
    price: Array
    energy: Array


def _draw(rows: pd.DataFrame, settings: Robustness, life_years: int, with_price: bool, numbers: Ints) -> Draws:
    """Each factor is lognormal with a mean of 1. An odd draw mirrors the one before it (antithetic variates).

    A pair's own seed keeps it the same however draws are batched.
    """
    kind, kinds = pd.factorize(rows["kind"], sort=True)
    shared = np.empty((4, len(numbers), len(kinds)), np.float32)
    own = np.empty((2 + with_price, len(numbers), len(rows)), np.float32)
    for place, number in enumerate(numbers):
        generator = np.random.default_rng([settings.seed, number // 2])
        for normals in (*shared, *own):
            if number % 2 and place:
                np.negative(normals[place - 1], out=normals[place])
            else:
                generator.standard_normal(dtype=np.float32, out=normals[place])
                normals[place] *= -1 if number % 2 else 1

    def factor(shared_sigma: float | Floats, normal: Array, own_sigma: float | Floats, own_normal: Array) -> Array:
        exponent = own_normal * np.float32(own_sigma)
        exponent += normal * np.float32(shared_sigma)
        exponent -= np.float32((shared_sigma**2 + own_sigma**2) / 2)
        return np.exp(exponent, out=exponent)

    model, yearly = rows["uncertainty_model"].to_numpy(), rows["uncertainty_year_to_year"].to_numpy()
    site_sigma = np.sqrt(
        (rows["energy_uncertainty"].to_numpy() ** 2 - model**2 - yearly**2 * (1 - 1 / life_years)).clip(0)
    )
    by_kind = kind if len(kinds) > 1 else kind[:1]
    return Draws(
        factor(settings.shared_capex, shared[0][:, by_kind], settings.site_capex, own[0]),
        factor(settings.shared_opex, shared[1], 0, shared[1])[:, by_kind],
        factor(settings.shared_price, shared[2][:, :1], settings.site_price, own[2]) if with_price else np.ones(1),
        factor(model, shared[3][:, by_kind], site_sigma, own[1]),
    )


def moved(rows: pd.DataFrame, name: str, draws: Draws, life_years: int) -> Array:
    """A column under these draws: exact for LCOE, and to first order in tax for the others."""
    value, capex, cost = (rows[key].to_numpy(np.float64, na_value=np.nan) for key in (name, *COLUMNS[:2]))
    with np.errstate(all="ignore"):
        dearer = (capex * draws.capex + (cost - capex) * draws.opex) / cost
        if name in PRICES_NEEDED:
            return value * dearer / draws.energy
        simple = {"capex": draws.capex, "net_present_cost": dearer} | dict.fromkeys(ENERGIES, draws.energy)
        if name in simple:
            return value * simple[name]
        if name == "benefit_cost_ratio":
            return value * draws.price * draws.energy / dearer
        revenue, npv = rows["benefit_cost_ratio"].to_numpy() * cost, rows["npv"].to_numpy()
        margin, new_margin = (
            revenue - (cost - capex),
            revenue * draws.price * draws.energy - (cost - capex) * draws.opex,
        )
        # What tax leaves of a change in earnings follows from the price at which NPV is zero.
        over = 1 - rows["breakeven_price_per_mwh"].to_numpy() / rows["capture_price_per_mwh"].to_numpy()
        kept = np.nan_to_num(npv / (revenue * over), nan=1).clip(LEAST_KEPT_AFTER_TAX, 1)
        gain = kept * (new_margin - margin) - (kept * margin - npv) * (draws.capex - 1)
        if name in ("npv", "equity_npv"):
            return value + gain
        if name == "grant_to_break_even":
            return np.maximum(-npv - gain, 0)
        quicker = np.where(new_margin > 0, new_margin / margin / draws.capex, np.nan)
        if name in ("irr", "equity_irr"):  # as if the yearly flows were level
            rates = np.linspace(-0.5, 3, 1400)
            recovery = rates / (1 - (1 + rates) ** -life_years)
            return np.interp(np.interp(value, rates, recovery) * quicker, recovery, rates)
    return value / quicker if name in PAYBACKS else value * quicker if name == "min_dscr" else value + 0 * draws.capex


def chances(
    rows: pd.DataFrame, rules: RankingRules, spans: order.Spans, life_years: int, map_batches: MapBatches
) -> pd.DataFrame:
    """For the winners of one scenario, whose `group` is that of their `site_rank`."""
    settings, found = rules.robustness, []
    for places in groups(rows["group"].to_numpy()) if settings.draws else ():
        own = rows.iloc[places].nsmallest(MOST_VALUES // settings.draws, "site_rank").sort_values(["site_id", "kind"])
        ranks = np.empty((len(own), settings.draws), np.int32)
        draws = batches(np.arange(settings.draws), max(VALUES_AT_ONCE // len(own), 2))
        drawn_ranks = map_batches(partial(_ranks, own, rules, spans, life_years), draws)
        for numbers, drawn in zip(draws, drawn_ranks, strict=True):
            ranks[:, numbers[0] : numbers[-1] + 1] = drawn.T
        ranks.sort(axis=1)
        values = {f"rank_p{share:02}": ranks[:, round((settings.draws - 1) * share / 100)] for share in (5, 50, 95)}
        found.append(pd.DataFrame({"chance_in_top": (ranks <= settings.top).mean(axis=1), **values}, own.index))
    return pd.concat(found) if found else pd.DataFrame(index=rows.index)


def _ranks(rows: pd.DataFrame, rules: RankingRules, spans: order.Spans, life_years: int, numbers: Ints) -> Array:
    """(draw, row)."""
    names = list(rules.weights or [rules.indicator])
    draws = _draw(rows, rules.robustness, life_years, not PRICELESS.issuperset(names), numbers)
    columns = {name: moved(rows, name, draws, life_years) for name in names}
    scores = -order.weighted(columns, rules.weights, spans) if spans else order.score(columns, rules.indicator)
    ranks, places = np.empty(scores.shape, np.int32), np.arange(1, len(rows) + 1, dtype=np.int32)
    for drawn, positions in zip(ranks, _lowest_first(scores), strict=True):
        drawn[positions] = places
    return ranks


def _lowest_first(scores: Floats) -> Ints:
    """`np.argsort` of each draw, in half the time: a score carries its place through a plain sort, in its last bits."""
    if np.isinf(scores).any():
        return np.argsort(scores, axis=1, kind="stable")
    last_bits = (1 << scores.shape[1].bit_length()) - 1
    marked = scores.view(np.int64) & ~last_bits
    marked |= np.arange(scores.shape[1])
    marked.view(np.float64).sort(axis=1)
    positions = marked & last_bits
    marked -= positions
    is_close = (marked[:, 1:] == marked[:, :-1]).any(axis=1)  # where only the last bits would tell two apart
    positions[is_close] = np.argsort(scores[is_close], axis=1)
    return positions


def regrets(rows: pd.DataFrame, rules: RankingRules) -> Floats:
    """By how much each winner falls behind the first of its group, in the unit of what ranks them."""
    scores = pd.Series(order.score(rows, rules.ranked_column)).replace(np.inf, np.nan)
    return (scores - scores.groupby(rows["group"].to_numpy()).transform("min")).to_numpy()
