import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tamiz.ranking import knapsack, portfolio
from tamiz.ranking.settings import Portfolio


@given(st.integers(0, 9999), st.integers(-40, 60), st.sampled_from([(1, 20), (-20, 0), (-9, 9), (5, 7)]))
def test_the_set_is_that_of_brute_force(seed, limit, uses):
    random, site = np.random.default_rng(seed), np.arange(12) % 6
    gain, use = random.integers(-5, 20, 12) / 10, random.integers(*uses, 12) * 1.0
    sets = np.array(list(itertools.product([(0, 0), (1, 0), (0, 1)], repeat=6))).transpose(0, 2, 1).reshape(-1, 12)
    fitting = sets[sets @ use <= limit]
    found = knapsack.best_within(gain, use, limit, site)
    assert (found is None) == (len(fitting) == 0)
    if found:
        assert (fitting == found.chosen).all(axis=1).any()
        assert (gain @ found.chosen, found.gap) == (pytest.approx((fitting @ gain).max()), 0)


def alike_projects(sites):
    """Three designs, whose costs hardly differ between sites, and whose energy for the money is close."""
    random = np.random.default_rng(0)
    millions = np.column_stack([np.full(sites, 74), np.full(sites, 87), random.integers(43, 46, sites)])
    energy_mwh = millions * random.uniform(2400, 2650, millions.shape)
    rows = {"site": np.arange(3 * sites) // 3, "capex": 1e6 * millions.ravel(), "energy_p50_mwh": energy_mwh.ravel()}
    return pd.DataFrame(rows), millions, energy_mwh


def test_projects_that_cost_alike_need_no_programme(monkeypatch):
    monkeypatch.setattr(portfolio, "_by_programme", None)
    rows, millions, energy_mwh = alike_projects(300)
    choice = portfolio.choose(rows, pd.DataFrame(index=range(300)), Portfolio(maximise="energy_p50_mwh", budget=2e9))
    most_mwh = np.zeros(2001)  # for each budget in millions: the textbook's table
    for costs, energies in zip(millions, energy_mwh, strict=True):
        before = most_mwh.copy()
        for cost, energy in zip(costs, energies, strict=True):
            most_mwh[cost:] = np.maximum(most_mwh[cost:], before[:-cost] + energy)
    chosen = rows[choice.chosen]
    assert (choice.status, choice.gap, chosen["site"].is_unique) == ("optimal", 0, True)
    assert chosen["capex"].sum() <= 2e9
    assert chosen["energy_p50_mwh"].sum() == pytest.approx(most_mwh[-1], rel=1e-9)


def test_a_search_that_is_cut_short_bounds_what_it_missed(monkeypatch):
    rows = alike_projects(300)[0]
    problem = rows["energy_p50_mwh"].to_numpy(), rows["capex"].to_numpy(), 2e9, rows["site"].to_numpy()
    best_mwh = problem[0] @ knapsack.best_within(*problem).chosen
    monkeypatch.setattr(knapsack, "MOST_SETS", 1)
    found = knapsack.best_within(*problem)
    assert problem[0] @ found.chosen < best_mwh <= problem[0] @ found.chosen * (1 + found.gap)
