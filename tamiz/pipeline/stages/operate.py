"""The `operate` stage: dispatch stored hourly output against each scenario's prices and contract.

Its key is that of a row's physics, with the hourly prices and the terms that bear on dispatch. So new hourly prices
redo it and no physics, and a new cost or rate redoes only finance.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask, batches
from tamiz.pipeline.context import Run
from tamiz.pipeline.operation.block import DesignToOperate, operate_block
from tamiz.pipeline.operation.markets import SiteMarkets
from tamiz.pipeline.operation.needs import to_dispatch
from tamiz.pipeline.physics.code import operate_code_key
from tamiz.pipeline.physics.hours import HourStore
from tamiz.pipeline.physics.trials import Keyed, Physics, Trial, Wants
from tamiz.pipeline.runners import cores
from tamiz.storage.keys import as_row_keys, digest
from tamiz.storage.row_cache import RowCache, keys_of
from tamiz.study.load import Scenario
from tamiz.study.money import for_kind

SITES_PER_FILE, ROWS_PER_BLOCK, LEAST_ROWS_PER_BLOCK = 320, 2000, 32


@dataclass(frozen=True, eq=False)
class _Order:
    trial: Trial
    markets: SiteMarkets
    rows: Keyed  # wanting the sites that the cache lacks


def run_stage(run: Run, physics_of: dict[Scenario, Physics]) -> dict[Scenario, Physics]:
    wants, caches = Wants(), dict[Path, RowCache]()
    for physics in dict.fromkeys(physics_of.values()):
        orders = []
        for scenario in physics.correlated.scenarios:
            candidates = to_dispatch(scenario, physics.survey)
            by_kind = {kind: _markets(scenario, kind, physics) for kind in {each.kind for each in candidates}}
            for candidate in candidates:
                trial, markets = physics.trial(candidate), by_kind[candidate.kind]
                rows = physics.operated[scenario, trial] = _keyed(trial, markets, caches, run)
                orders.append(_Order(trial, markets, replace(rows, wanted=wants.misses(rows))))
        _operate([order for order in orders if order.rows.wanted.any()], physics, run)
    for cache in caches.values():
        cache.refresh()
    wants.count_into(run.tally["operate"])
    run.log(f"Sites by design and market: {run.tally['operate']}.")
    return physics_of


def _markets(scenario: Scenario, kind: str, physics: Physics) -> SiteMarkets:
    sites = physics.survey.sites
    return SiteMarkets.of(for_kind(scenario.money(sites), kind), sites)


def _keyed(trial: Trial, markets: SiteMarkets, caches: dict[Path, RowCache], run: Run) -> Keyed:
    names = [market.key for market in markets.distinct]
    folder = run.cache / "operation" / digest(operate_code_key(), trial.rows.cache.folder.name, sorted(set(names)))
    if folder not in caches:
        caches[folder] = RowCache(folder)
    market_keys = as_row_keys(names)
    keys = keys_of(pd.DataFrame({"physics": trial.rows.keys, "market": market_keys[markets.of_site]}))
    has_rows = trial.rows.wanted & trial.rows.cache.has(trial.rows.keys)
    return Keyed(caches[folder], keys, has_rows & (markets.of_site >= 0))


def _operate(orders: list[_Order], physics: Physics, run: Run) -> None:
    wanted: dict[Trial, Mask] = {}
    for order in orders:
        wanted[order.trial] = order.rows.wanted | wanted.get(order.trial, False)
    if not wanted:
        return
    for in_wave, store in HourStore(physics.correlated, run).waves(wanted, "operate"):
        rows = sum(int((order.rows.wanted & in_wave).sum()) for order in orders)
        per_block = min(max(rows // (2 * cores()), LEAST_ROWS_PER_BLOCK), ROWS_PER_BLOCK)
        designs = (
            _design(order, sites, store)
            for order in orders
            for sites in batches(np.flatnonzero(order.rows.wanted & in_wave), min(SITES_PER_FILE, per_block))
        )
        run.map("operate", operate_block, list(_blocks(designs, per_block)))


def _design(order: _Order, sites: Ints, store: HourStore) -> DesignToOperate:
    used, market = np.unique(order.markets.of_site[sites], return_inverse=True)
    plants = store.plants(order.trial, sites)
    markets = [order.markets.distinct[place] for place in used]
    return DesignToOperate(plants, markets, market, order.rows.keys[sites], order.rows.cache.folder)


def _blocks(designs: Iterator[DesignToOperate], most_rows: int) -> Iterator[list[DesignToOperate]]:
    block: list[DesignToOperate] = []
    for design in designs:
        if block and sum(len(each.keys) for each in (*block, design)) > most_rows:
            yield block
            block = []
        block.append(design)
    if block:
        yield block
