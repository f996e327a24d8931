"""The `finance` stage: price every candidate in one scenario, a block of sites at a time."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.arrays import Ints, Mask, Texts, batches
from tamiz.economics.pricing import price_projects
from tamiz.economics.settings import Money
from tamiz.flags import Flags, flags_text, reason_where, take_flags
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.tables import TEXT_DTYPE
from tamiz.pipeline.block import QUANTITY, WORKING
from tamiz.pipeline.physics import Physics
from tamiz.pipeline.rejections import for_whole_sites, rejections
from tamiz.pipeline.runner import Run
from tamiz.pipeline.shelf import StoredRows, write_pack
from tamiz.ranking import order
from tamiz.ranking.settings import RankingRules
from tamiz.results.schema import to_arrow
from tamiz.study.load import Scenario

ROWS_PER_BLOCK = 30_000


@dataclass(frozen=True, eq=False)
class CandidateRows:
    name: str
    kind: str
    stored: StoredRows
    site: Ints  # of each row, within the block
    flags: Flags


@dataclass(frozen=True, eq=False)
class FinanceJob:
    candidates: list[CandidateRows]
    site_ids: pd.Series  # indexed by place in the site list
    money: PerSite[Money]
    rules: RankingRules
    spill: Path


@dataclass(frozen=True, eq=False)
class Priced:
    """One scenario's priced rows, on disk. Their `site` is a place in the site list."""

    packs: list[Path]
    rejected: pd.DataFrame
    rows: int


def price_block(job: FinanceJob) -> Priced:
    projects = pd.concat([_projects(candidate) for candidate in job.candidates], ignore_index=True)
    site_ids = job.site_ids.to_numpy(dtype=object)[projects["site"]]
    infeasible = projects.pop("infeasible").to_numpy(dtype=object)
    rejected = rejections(site_ids, projects["design"].to_numpy(dtype=object), "size", infeasible, lacks_data=False)
    projects = projects[pd.isna(infeasible)].reset_index(drop=True)
    if projects.empty:
        return Priced([], rejected, 0)
    site = projects["site"].to_numpy()
    columns, flags = price_projects(projects, job.money.take(site))
    rows = projects.assign(
        **columns,
        site=job.site_ids.index[site],
        currency=job.money.models[0].prices.currency,
        flags=flags_text(flags, len(projects), projects["flags"].to_numpy(dtype=object)),
    )
    best_first = order.best_first(order.score(rows, job.rules), site, order.alphabetical(rows["design"]))
    place = order.place_in_group(rows[["site", "kind"]], best_first)
    rows = rows.assign(is_best_design=place == 1)[(place <= 2) | (job.rules.keep == "all")]
    return Priced([write_pack(job.spill, to_arrow(rows))], rejected, len(projects))


def _projects(candidate: CandidateRows) -> pd.DataFrame:
    rows = candidate.stored.read(skip=("key", WORKING, QUANTITY)).to_pandas(use_threads=False)
    variant = rows.pop("variant").astype(TEXT_DTYPE)
    return rows.assign(
        site=candidate.site,
        design=(candidate.name + "[" + variant + "]").fillna(candidate.name),
        kind=candidate.kind,
        flags=flags_text(candidate.flags, len(rows), rows["flags"].to_numpy(dtype=object)),
    )


def price_scenario(scenario: Scenario, physics: Physics, spill: Path, run: Run) -> Priced:
    survey, money = physics.survey, scenario.money(physics.survey.sites)
    if scenario.rules.rank_by == "lcoe_per_mwh" and len({m.prices.energy_price_per_mwh for m in money.models}) > 1:
        run.warn("The energy price differs by site, which LCOE ignores. Consider 'rank_by: npv' or 'rank_by: irr'.")
    site_ids = survey.sites["site_id"].to_numpy(dtype=object)
    trials = [physics.trial(candidate) for candidate in scenario.candidates]
    designs_tried = np.sum([trial.tried for trial in trials], axis=0)
    untried = reason_where(designs_tried == 0, "it matches no design's 'where'")
    rejected, ready = [rejections(site_ids, None, "screen", untried, lacks_data=False)], []
    for candidate, trial in zip(scenario.candidates, trials, strict=True):
        left: Mask = trial.tried.copy()
        causes: dict[str, Texts] = {
            "ingest": physics.summaries[candidate.plant.resource]["refusal"].to_numpy(dtype=object),
            "size": trial.designs.why_absent(),
            "finance": money.why_absent(),
        }
        for stage, reasons in causes.items():
            if (lacking := left & pd.notna(reasons)).any():
                rejected.append(rejections(site_ids[lacking], candidate.name, stage, reasons[lacking], lacks_data=True))
                left &= ~lacking
        ready.append(left)

    # In the order in which physics was stored, so that a block opens few packs.
    stored_order = [patch.sites for match in survey.matches.values() for patch in match.patches]
    sites = pd.unique(np.concatenate([np.zeros(0, np.int64), *stored_order]))
    jobs = []
    for block in batches(sites[np.any(ready, axis=0)[sites]], max(ROWS_PER_BLOCK // len(trials), 1)):
        candidates = []
        for candidate, trial, is_ready in zip(scenario.candidates, trials, ready, strict=True):
            if len(places := np.flatnonzero(is_ready[block])):
                stored = trial.rows.shelf.find(trial.rows.keys[block[places]])
                flags = survey.matches[candidate.plant.resource].flags | trial.designs.flags
                site = places[stored.owner]
                candidates.append(
                    CandidateRows(candidate.name, candidate.kind, stored, site, take_flags(flags, block[site]))
                )
        jobs.append(FinanceJob(candidates, survey.sites["site_id"][block], money.take(block), scenario.rules, spill))
    blocks = run.map("finance", price_block, jobs)
    all_rejected = pd.concat([*rejected, *(priced.rejected for priced in blocks)], ignore_index=True)
    return Priced(
        [pack for priced in blocks for pack in priced.packs],
        for_whole_sites(all_rejected, site_ids, designs_tried),
        sum(priced.rows for priced in blocks),
    )
