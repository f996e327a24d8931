"""How sure a rank is: a seeded Monte Carlo. Shared errors move all sites together, and own errors each alone."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.arrays import Array, Floats, Ints, batches, groups
from tamiz.ranking import order
from tamiz.ranking.settings import ENERGIES, PAYBACKS, PRICES_NEEDED, RankingRules, Robustness

COLUMNS = [
    *("capex", "net_present_cost", "benefit_cost_ratio", "npv", "capture_price_per_mwh", "breakeven_price_per_mwh"),
    *("energy_uncertainty", "uncertainty_model", "uncertainty_year_to_year"),
]
VALUES_AT_ONCE = 1_000_000
MOST_VALUES = 20_000_000  # sites × draws in one group; sites beyond it are too far down to take part
LEAST_KEPT_AFTER_TAX = 0.3


@dataclass(frozen=True, eq=False)
class Draws:
    """(draw, row) factors."""

    capex: Array
    opex: Array
    price: Array
    energy: Array


def _draw(rows: pd.DataFrame, settings: Robustness, life_years: int, numbers: Ints) -> Draws:
    """Each factor is lognormal with a mean of 1. A draw's own seed keeps it the same however draws are batched."""
    kind, kinds = pd.factorize(rows["kind"], sort=True)
    generators = [np.random.default_rng([settings.seed, number]) for number in numbers]
    shared = np.array([each.standard_normal((4, len(kinds)), np.float32) for each in generators]).swapaxes(0, 1)
    own = np.array([each.standard_normal((3, len(rows)), np.float32) for each in generators]).swapaxes(0, 1)

    def factor(*parts: tuple[float | Floats, Array]) -> Array:
        return np.exp(sum(np.float32(sigma) * normal - np.float32(sigma) ** 2 / 2 for sigma, normal in parts))

    model, yearly = rows["uncertainty_model"].to_numpy(), rows["uncertainty_year_to_year"].to_numpy()
    site_sigma = np.sqrt(
        (rows["energy_uncertainty"].to_numpy() ** 2 - model**2 - yearly**2 * (1 - 1 / life_years)).clip(0)
    )
    return Draws(
        factor((settings.shared_capex, shared[0][:, kind]), (settings.site_capex, own[0])),
        factor((settings.shared_opex, shared[1][:, kind])),
        factor((settings.shared_price, shared[2][:, :1]), (settings.site_price, own[1])),
        factor((model, shared[3][:, kind]), (site_sigma, own[2])),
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


def chances(rows: pd.DataFrame, rules: RankingRules, spans: order.Spans, life_years: int) -> pd.DataFrame:
    """For the winners of one scenario, whose `group` is that of their `site_rank`."""
    settings, found = rules.robustness, []
    for places in groups(rows["group"].to_numpy()) if settings.draws else ():
        own = rows.iloc[places].nsmallest(MOST_VALUES // settings.draws, "site_rank").sort_values(["site_id", "kind"])
        ranks = np.empty((settings.draws, len(own)), np.int32)
        for numbers in batches(np.arange(settings.draws), max(VALUES_AT_ONCE // len(own), 1)):
            draws = _draw(own, settings, life_years, numbers)
            columns = {name: moved(own, name, draws, life_years) for name in rules.weights or [rules.indicator]}
            scores = -order.weighted(columns, rules.weights, spans) if spans else order.score(columns, rules.indicator)
            best_first = np.argsort(scores, axis=1, kind="stable" if np.isinf(scores).any() else None)
            ranks[numbers[:, None], best_first] = np.arange(1, len(own) + 1)
        low, middle, high = np.quantile(ranks, [0.05, 0.5, 0.95], axis=0, method="nearest")
        values = {
            "chance_in_top": (ranks <= settings.top).mean(axis=0),
            "rank_p05": low,
            "rank_p50": middle,
            "rank_p95": high,
        }
        found.append(pd.DataFrame(values, own.index))
    return pd.concat(found) if found else pd.DataFrame(index=rows.index)


def regrets(rows: pd.DataFrame, rules: RankingRules) -> Floats:
    """By how much each winner falls behind the first of its group, in the unit of what ranks them."""
    scores = pd.Series(order.score(rows, rules.ranked_column)).replace(np.inf, np.nan)
    return (scores - scores.groupby(rows["group"].to_numpy()).transform("min")).to_numpy()
