"""Prices the candidates at one block of sites, in the scenarios that share their physics."""

from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Floats, Ints, Mask, Texts
from tamiz.core.errors import InputError
from tamiz.core.flags import Flags, flags_text
from tamiz.core.glossary import COLUMNS
from tamiz.economics.cashflow.projection import Projection
from tamiz.economics.costs.budget import Budget
from tamiz.economics.parts import parts_of
from tamiz.economics.pricing import Appraisal, costs_alike, price_projects
from tamiz.economics.projects import Projects
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, joined
from tamiz.inputs.tables import TEXT_DTYPE
from tamiz.pipeline.pricing import alternatives, unpriced_search
from tamiz.pipeline.pricing.rejections import rejections
from tamiz.pipeline.pricing.unlikely_costs import doubt_costs
from tamiz.plants.registry import PLANTS
from tamiz.ranking import order
from tamiz.ranking.settings import RankingRules
from tamiz.ranking.supply import buildable_km2, exceeds_headroom, exceeds_land
from tamiz.results.tables.schema import TEXT, stacked, to_arrow, to_frame
from tamiz.storage.physics_rows import Parts, read_quantities, read_results, working_reader
from tamiz.storage.row_cache import StoredRows, read_rows, taken, write_rows
from tamiz.study.candidates import Search

ORIGIN = ["candidate", "cache_file", "row"]  # where a priced row's physics is stored


@dataclass(frozen=True, eq=False)
class CandidateRows:
    name: str
    kind: str
    stored: StoredRows
    site: Ints  # of each row, within the block
    designs: PerSite[Any]
    flags: Flags
    search: Search


@dataclass(frozen=True, eq=False)
class Terms:
    """All that one scenario says of a block."""

    money: dict[str, PerSite[Money]]  # by kind
    rules: RankingRules


@dataclass(frozen=True, eq=False)
class FinanceJob:
    candidates: list[CandidateRows]
    sites: pd.DataFrame  # indexed by place in the site list
    scenarios: list[Terms]
    spill: Path
    holds_rows: bool = True  # whether the priced rows stay in memory, or go to `spill`


@dataclass(frozen=True, eq=False)
class Priced:
    """One scenario's priced rows. Their `site` is a place in the site list."""

    parts: list[pa.Table | Path]
    origins: list[Path]  # files that say where those rows' physics is stored
    rejected: pd.DataFrame
    rows: int
    drivers: dict[tuple[str, str], str | None] = field(default_factory=dict)  # as in `Budget`, by kind
    prices_used: list[dict[str, Any]] = field(default_factory=list)
    unpriced_keys: list[tuple[str, str]] = field(default_factory=list)  # each with its design

    def tables(self) -> list[pa.Table]:
        return [read_rows(part) if isinstance(part, Path) else part for part in self.parts]


def price_block(job: FinanceJob) -> list[Priced | InputError]:
    """In each scenario. A fault in the prices is returned, so that the stage can say in which scenario's file it is."""
    site_ids, kinds, infeasible = job.sites["site_id"].to_numpy(dtype=object), [], []
    for kind in dict.fromkeys(candidate.kind for candidate in job.candidates):
        candidates = [candidate for candidate in job.candidates if candidate.kind == kind]
        parts = [[(read_rows(path), rows) for path, rows in candidate.stored.files] for candidate in candidates]
        stored = pd.concat(map(partial(_stored_rows, job), candidates, parts), ignore_index=True)
        reasons = stored.pop("infeasible").to_numpy(dtype=object)
        infeasible.append(_rejected(stored, reasons, "size", site_ids))
        if pd.isna(reasons).any():
            projects = _projects(job, candidates, [*chain(*parts)], stored, pd.isna(reasons))
            kinds.append(_Kind(projects, to_arrow(projects.rows), projects.rows["flags"].to_numpy(dtype=object)))
    found: list[Priced | InputError] = []
    for terms in job.scenarios:
        try:
            found.append(_price_scenario(job, terms, kinds, infeasible, site_ids))
        except InputError as error:
            found.append(error)
    return found


@dataclass(eq=False)
class _Kind:
    """A kind's feasible rows in a block, which are read once for all the scenarios."""

    projects: Projects
    table: pa.Table  # its rows
    flags: Texts
    _costed: tuple[Projection, Budget] | None = None

    def price(self, money: PerSite[Money]) -> Appraisal:
        """It leaves the `projects` at this money. Costs are worked out again only where they may have changed."""
        if self._costed and not costs_alike(self.projects.money, money):
            self._costed = None
        self.projects = self.projects.with_money(money)
        found = price_projects(self.projects, self._costed)
        self._costed = found.projection, found.budget
        return found


def _rejected(rows: pd.DataFrame, reasons: Texts, stage: str, site_ids: Texts) -> pd.DataFrame:
    reasons = alternatives.why_none(rows, reasons)
    at = np.flatnonzero(pd.notna(reasons))
    designs = rows[alternatives.RIVALS].iloc[at].to_numpy(dtype=object)
    return rejections(site_ids[rows["site"].to_numpy()[at]], designs, stage, reasons[at], lacks_data=stage == "finance")


def _price_scenario(
    job: FinanceJob, terms: Terms, kinds: list[_Kind], infeasible: list[pd.DataFrame], site_ids: Texts
) -> Priced:
    tables, rejected = [], list(infeasible)
    drivers: dict[tuple[str, str], str | None] = {}
    for own in kinds:
        kind, site = own.projects.kind, own.projects.rows["site"].to_numpy()
        found, projects = own.price(terms.money[kind].take(site)), own.projects
        drivers |= {(kind, name): error for name, error in found.budget.drivers.items()}
        is_priced = pd.isna(found.refusals)
        doubt_costs(projects, found.columns, is_priced, PLANTS[kind].sells)
        if not is_priced.all():
            rejected.append(_rejected(projects.rows, found.refusals, "finance", site_ids))
        table = _with_money_columns(own, found, terms.rules)
        tables.append(taken(table, alternatives.best(projects.rows, found.columns, is_priced)))
    if not (count := sum(map(len, tables))):
        return Priced([], [], pd.concat(rejected), 0, drivers)
    table, origins, unpriced_keys = _judged(job, terms.rules, stacked(tables))
    parts, origin_files = [table if job.holds_rows else write_rows(job.spill, table)], [write_rows(job.spill, origins)]
    return Priced(parts, origin_files, pd.concat(rejected), count, drivers, unpriced_keys=unpriced_keys)


def _with_money_columns(own: _Kind, found: Appraisal, rules: RankingRules) -> pa.Table:
    projects = own.projects
    found.columns["potential_kw"], lacks_land = _potential_kw(projects, rules)
    found.flags["project_exceeds_buildable_land"] = lacks_land
    found.flags["exceeds_headroom"] = PLANTS[projects.kind].sells & exceeds_headroom(projects.sites, _ac_kw(projects))
    COLUMNS.require(found.columns)
    added = {name: pa.array(values, from_pandas=True) for name, values in found.columns.items()}
    added["flags"] = pa.array(flags_text(found.flags, len(projects), own.flags), TEXT)
    added["currency"] = pa.repeat(pa.scalar(projects.money.models[0].prices.currency, TEXT), len(projects))
    of_physics = zip(own.table.column_names, own.table.columns, strict=True)
    left_out = {*added, "variant", alternatives.RIVALS}
    return pa.table({name: column for name, column in of_physics if name not in left_out} | added)


def _judged(job: FinanceJob, rules: RankingRules, table: pa.Table) -> tuple[pa.Table, pa.Table, list[tuple[str, str]]]:
    """Finds each site's winners. Returns the rows that are kept, their origins, and the keys that cost nothing."""
    judged_by = dict.fromkeys(["site", "design", "kind", rules.indicator, *unpriced_search.COLUMNS])
    rows = to_frame(table.select(list(judged_by)))
    unpriced = unpriced_search.unpriced_keys(rows, {each.name: each.search for each in job.candidates})
    if unpriced:
        is_unpriced: Flags = {"choice_not_priced": np.any(list(unpriced.values()), axis=0)}
        flags = flags_text(is_unpriced, len(rows), table["flags"].to_numpy())
        table = table.set_column(table.schema.get_field_index("flags"), "flags", pa.array(flags, TEXT))
    site, design_order = rows["site"].to_numpy(), order.alphabetical(rows["design"])
    scores = order.score(rows, rules.indicator)
    place, margins = order.places_at_site(rows, rules.rank_within, order.best_first(scores, site, design_order), scores)
    is_kept = (place <= 2) | (rules.keep == "all")

    by_site = np.lexsort((design_order, site))
    origins = table.select(["design", *ORIGIN]).append_column("site_id", pa.array(job.sites["site_id"]).take(site))
    origins = origins.take(by_site[is_kept[by_site]])
    table = table.drop_columns(ORIGIN)
    table = table.set_column(table.schema.get_field_index("site"), "site", pa.array(job.sites.index.to_numpy()[site]))
    table = table.append_column("margin_to_runner_up", pa.array(margins, from_pandas=True))
    table = table.append_column("is_best_design", pa.array(place == 1))
    return taken(table, np.flatnonzero(is_kept)), origins, list(unpriced)


def _ac_kw(projects: Projects) -> Floats:
    ac_kw = projects.number("capacity_ac_kw")
    return np.where(np.isnan(ac_kw), projects.number("capacity_kw"), ac_kw)


def _potential_kw(projects: Projects, rules: RankingRules) -> tuple[Floats, Mask]:
    """Its share of the buildable land, or else the one project; and where all that land would not hold the project."""
    capacity_kw = projects.number("capacity_kw")
    if projects.traits.parts:
        return _potential_of_parts_kw(projects, rules)
    share = rules.land_use_share.of_kind(projects.kind)
    if share is None:
        return capacity_kw, np.zeros(len(projects), bool)
    by_layout = 1e6 * capacity_kw / projects.number("land_m2")
    density_kw_km2 = np.where(np.isnan(by_layout), projects.number("density_kw_km2"), by_layout)
    potential_kw = buildable_km2(projects.sites, projects.kind) * share * density_kw_km2
    potential_kw = np.where(np.isnan(potential_kw), capacity_kw, potential_kw)
    return potential_kw, exceeds_land(capacity_kw, potential_kw, share)


def _potential_of_parts_kw(projects: Projects, rules: RankingRules) -> tuple[Floats, Mask]:
    """As many such plants as every part has land for, and at least one if all the buildable land would hold it."""
    plants, lacks_land = np.full(len(projects), np.nan), np.zeros(len(projects), bool)
    for part in parts_of(projects):
        if part.projects.traits.land:
            potential_kw, is_too_large = _potential_kw(part.projects, rules)
            plants[part.rows] = np.fmin(plants[part.rows], potential_kw / part.projects.number("capacity_kw"))
            lacks_land[part.rows] |= is_too_large
    return projects.number("capacity_kw") * np.where(lacks_land, plants, np.fmax(plants, 1)), lacks_land


def _stored_rows(job: FinanceJob, candidate: CandidateRows, parts: Parts) -> pd.DataFrame:
    files, rows = candidate.stored.files, read_results(parts)
    all_files = sorted({str(path) for each in job.candidates for path, _ in each.stored.files})
    file = np.repeat([all_files.index(str(path)) for path, _ in files], [len(rows) for _, rows in files])
    design = (candidate.name + "[" + rows["variant"].astype(TEXT_DTYPE) + "]").fillna(candidate.name)
    return rows.assign(
        site=candidate.site,
        design=design,
        rivals=candidate.search.design if candidate.search.keeps_best else design,
        kind=candidate.kind,
        flags=flags_text(candidate.flags, len(rows), rows["flags"].to_numpy(dtype=object)),
        candidate=candidate.name,
        cache_file=pd.Categorical.from_codes(file, pd.Index(all_files, TEXT_DTYPE)),
        row=np.concatenate([rows for _, rows in files]),
    )


def _projects(
    job: FinanceJob, candidates: list[CandidateRows], parts: Parts, stored: pd.DataFrame, is_feasible: Mask
) -> Projects:
    masks = np.split(is_feasible, np.cumsum([len(rows) for _, rows in parts])[:-1])
    parts = [(table, rows[mask]) for (table, rows), mask in zip(parts, masks, strict=True) if mask.any()]
    kind, rows = candidates[0].kind, stored[is_feasible].reset_index(drop=True)
    site = rows["site"].to_numpy()
    return Projects(
        kind,
        rows,
        job.scenarios[0].money[kind].take(site),
        job.sites.iloc[site].reset_index(drop=True),
        read_quantities(parts),
        joined([candidate.designs for candidate in candidates]).take(np.flatnonzero(is_feasible)),
        working_reader(parts),
    )
