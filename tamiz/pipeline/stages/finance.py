"""The `finance` stage: price every candidate in every scenario. Blocks of sites and scenarios run in parallel."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask, Texts, batches
from tamiz.core.errors import InputError
from tamiz.core.flags import first_reason, merged_flags, reason_where, take_flags
from tamiz.core.kinds import kinds_on_land
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.physics.trials import Keyed, Physics, Trial
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.pricing import unpriced_search
from tamiz.pipeline.pricing.block import CandidateRows, FinanceJob, Priced, Terms, price_block
from tamiz.pipeline.pricing.eligibility import Eligibility, eligibility_of
from tamiz.pipeline.pricing.price_record import prices_used, warn_of_land_prices
from tamiz.pipeline.pricing.rejections import for_whole_sites, rejections
from tamiz.pipeline.runners import cores
from tamiz.storage.keys import digest
from tamiz.study.load import Scenario
from tamiz.study.money import for_kind, in_prices

ROWS_PER_BLOCK = 30_000
STORED_BYTES_PER_BLOCK = 80_000_000
MOST_ROWS_HELD = 750_000  # in all scenarios, at about 500 bytes each. More go to disk until they are ranked
MOST_ROWS_HELD_OF_ONE = 150_000  # Ranking a larger scenario needs that memory itself
SCENARIOS_PER_CORE = 8  # that are planned at a time: a job holds its sites' columns


@dataclass(frozen=True, eq=False)
class Financed:
    physics: Physics
    eligibility: Eligibility
    priced: Priced


@dataclass(frozen=True, eq=False)
class _Pending:
    """What one scenario is to price, and the rows that are rejected before any is priced."""

    scenario: Scenario
    physics: Physics
    eligibility: Eligibility
    ready: list[Mask]  # each candidate's sites
    rejected: list[pd.DataFrame]
    site_ids: Texts
    designs_tried: Ints  # at each site
    money: dict[str, PerSite[Money]]  # by kind, and by the kind of each part

    @property
    def trials(self) -> list[Trial]:
        return [self.physics.trial(candidate) for candidate in self.scenario.candidates]

    @property
    def stored(self) -> list[Keyed]:
        return [self.physics.rows(self.scenario, trial) for trial in self.trials]


def run_stage(run: Run, plan: Plan, physics_of: dict[Scenario, Physics], folders: Folders) -> dict[Scenario, Financed]:
    with run.timed("screen"):
        eligible = {
            physics: eligibility_of(physics.correlated.scenarios[0].ground, physics)
            for physics in dict.fromkeys(physics_of.values())
        }
    financed: dict[Scenario, Financed] = {}
    scenarios = plan.study.scenarios
    for numbers in batches(np.arange(len(scenarios)), SCENARIOS_PER_CORE * cores()):
        own = (scenarios[number] for number in numbers)
        batch = [_pending(scenario, physics_of[scenario], eligible[physics_of[scenario]], run) for scenario in own]
        most_held = len(batch) * min(MOST_ROWS_HELD // len(scenarios), MOST_ROWS_HELD_OF_ONE)
        blocks = _priced_blocks(batch, folders.scratch, most_held, run)
        for each in batch:
            financed[each.scenario] = Financed(each.physics, each.eligibility, _gathered(each, blocks[each], run))
    run.tally["finance"].computed = sum(each.priced.rows for each in financed.values())
    rejected = sum(len(each.priced.rejected) for each in financed.values())
    run.log(f"Rows in {len(financed):,} scenarios: {run.tally['finance']}, {rejected:,} rejected.")
    return financed


def _priced_blocks(
    batch: list[_Pending], spill: Path, most_held: int, run: Run
) -> dict[_Pending, list[Priced | InputError]]:
    """Scenarios that price the same rows share their jobs, so that a block's physics is read once for several."""
    alike = defaultdict(list)
    for pending in batch:
        alike[pending.physics.rows_key(pending.scenario), digest(*pending.ready)].append(pending)
    jobs, priced_in = [], []
    for group in alike.values():
        for block, candidates in _blocks(group[0]):
            sites = group[0].physics.survey.sites.iloc[block]
            for share in range(min(cores(), len(group))):
                own = group[share :: cores()]
                jobs.append(FinanceJob(candidates, sites, [_terms(pending, block) for pending in own], spill))
                priced_in.append(own)
    if sum(len(job.scenarios) * len(each.site) for job in jobs for each in job.candidates) > most_held:
        jobs = [replace(job, holds_rows=False) for job in jobs]
    blocks: dict[_Pending, list[Priced | InputError]] = {pending: [] for pending in batch}
    for own, found in zip(priced_in, run.map("finance", price_block, jobs), strict=True):
        for pending, priced in zip(own, found, strict=True):
            blocks[pending].append(priced)
    return blocks


def _terms(pending: _Pending, block: Ints) -> Terms:
    kinds = dict.fromkeys(candidate.kind for candidate in pending.scenario.candidates)
    return Terms({kind: pending.money[kind].take(block) for kind in kinds}, pending.scenario.rules)


def _sites_per_block(stored: list[Keyed], ready: list[Mask]) -> int:
    """Judged by each design's first site, since a site may have many rows, and a row long series."""
    rows = size = 1
    for keyed, is_ready in zip(stored, ready, strict=True):
        if is_ready.any():
            sample = keyed.cache.find(keyed.keys[[is_ready.argmax()]]).read()
            rows, size = rows + len(sample), size + sample.nbytes
    return max(min(ROWS_PER_BLOCK // rows, STORED_BYTES_PER_BLOCK // size), 1)


def _warn_of_prices_by_site(scenario: Scenario, money: PerSite[Money], run: Run) -> None:
    if scenario.rules.rank_by != "lcoe_per_mwh":
        return
    books, advice = [model.prices for model in money.models], "Consider 'rank_by: npv' or 'rank_by: irr'."
    if len({book.energy_price_per_mwh for book in books}) > 1:
        run.warn(f"The energy price differs by site, which LCOE ignores. {advice}")
    if any(book.hourly_prices or book.time_of_day for book in books):
        run.warn(f"The energy price differs by hour, which LCOE ignores. {advice}")


def _pending(scenario: Scenario, physics: Physics, eligibility: Eligibility, run: Run) -> _Pending:
    survey, money = physics.survey, scenario.money(physics.survey.sites)
    by_kind = {kind: for_kind(money, kind) for kind in dict.fromkeys(each.kind for each in scenario.candidates)}
    priced_as = {kind: by_kind[each.kind] for each in scenario.candidates for kind in each.priced_as} | by_kind
    for own in by_kind.values():
        _warn_of_prices_by_site(scenario, own, run)
    site_ids = survey.sites["site_id"].to_numpy(dtype=object)
    trials = [physics.trial(candidate) for candidate in scenario.candidates]
    designs_tried = np.sum([trial.tried for trial in trials], axis=0)
    untried = reason_where(designs_tried == 0, "it matches no design's 'where'")
    rejected, ready = [rejections(site_ids, None, "screen", untried, lacks_data=False)], []
    for candidate, trial in zip(scenario.candidates, trials, strict=True):
        left: Mask = trial.tried.copy()
        causes: dict[str, Texts] = {
            "screen": first_reason(*(eligibility.barred[kind] for kind in candidate.sited_as)),
            "ingest": physics.weather_refusals(candidate),
            "size": trial.designs.why_absent(),
            "finance": money.why_absent(),
        }
        for stage, reasons in causes.items():
            if (lacking := left & pd.notna(reasons)).any():
                rejected.append(
                    rejections(site_ids[lacking], candidate.name, stage, reasons[lacking], stage != "screen")
                )
                left &= ~lacking
        ready.append(left)

    for candidate, is_ready in zip(scenario.candidates, ready, strict=True):
        is_offshore = is_ready & eligibility.at_sea
        for kind in (kind for kind in candidate.sited_as if kind in kinds_on_land() and is_offshore.any()):
            warn_of_land_prices(by_kind[candidate.kind], kind, site_ids, is_offshore, run)
    return _Pending(scenario, physics, eligibility, ready, rejected, site_ids, designs_tried, priced_as)


def _blocks(pending: _Pending) -> Iterator[tuple[Ints, list[CandidateRows]]]:
    """Sites, with their rows. In the order in which physics was stored, so that a block opens few files."""
    survey, eligibility, ready, stored_rows = pending.physics.survey, pending.eligibility, pending.ready, pending.stored
    stored_order = [patch.sites for match in survey.matches.values() for patch in match.patches]
    sites = pd.unique(np.concatenate([*stored_order, np.arange(len(survey.sites))]))
    each_candidate = list(zip(pending.scenario.candidates, pending.trials, stored_rows, ready, strict=True))
    for block in batches(sites[np.any(ready, axis=0)[sites]], _sites_per_block(stored_rows, ready)):
        candidates = []
        for candidate, trial, keyed, is_ready in each_candidate:
            if len(places := np.flatnonzero(is_ready[block])):
                stored = keyed.cache.find(keyed.keys[block[places]])
                of_cells = (survey.matches[resource].flags for resource in candidate.resources)
                flags = reduce(merged_flags, of_cells, dict(trial.designs.flags))
                flags["criteria_unknown"] = np.any([eligibility.unsure[kind] for kind in candidate.sited_as], axis=0)
                flags["site_at_sea"] = candidate.plant.stands_on_land and eligibility.at_sea
                site = places[stored.owner]
                designs, flags = trial.designs.take(block[site]), take_flags(flags, block[site])
                rows = CandidateRows(candidate.name, candidate.kind, stored, site, designs, flags, candidate.search)
                candidates.append(rows)
        yield block, candidates


def _gathered(pending: _Pending, found: list[Priced | InputError], run: Run) -> Priced:
    blocks = []
    try:
        for block in found:
            if isinstance(block, InputError):
                raise block
            blocks.append(block)
        require_drivers(blocks)
    except InputError as error:
        place, kinds = pending.scenario.place, tuple(pending.money)
        located = (in_prices(place, text) if text.startswith(kinds) else text for text in error.problems)
        raise InputError(*located) from None
    for design, key in sorted({each for priced in blocks for each in priced.unpriced_keys}):
        run.warn(unpriced_search.warning(design, key))
    rejected = pd.concat([*pending.rejected, *(priced.rejected for priced in blocks)], ignore_index=True)
    return Priced(
        [part for priced in blocks for part in priced.parts],
        [file for priced in blocks for file in priced.origins],
        for_whole_sites(rejected, pending.site_ids, pending.designs_tried),
        sum(priced.rows for priced in blocks),
        prices_used=[used for kind, own in pending.money.items() for used in prices_used(own, kind, run)],
    )


def require_drivers(blocks: list[Priced]) -> None:
    """A quantity that some block has is none in the others. One that no block has is a mistake."""
    found = {key for priced in blocks for key, error in priced.drivers.items() if error is None}
    errors = {key: error for priced in blocks for key, error in priced.drivers.items() if error and key not in found}
    if errors:
        raise InputError(*(f"{error} If it may be absent, add 'optional: true'." for error in errors.values()))
