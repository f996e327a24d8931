"""Batches the sites and designs that the cache lacks into blocks."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask, any_of, batches, groups
from tamiz.core.kinds import Resource
from tamiz.core.timeline import HOURS_PER_YEAR
from tamiz.pipeline.physics.block import BlockJob, DesignJob
from tamiz.pipeline.physics.long_term import ResourceOrder, Wanted
from tamiz.pipeline.physics.trials import POSITION, Correlated, Keyed, Trial, Wants, known_weather
from tamiz.pipeline.runners import cores
from tamiz.study.sites import numbers
from tamiz.weather.checks import Verdict
from tamiz.weather.matching import Patch

VALUES_PER_BLOCK = 4_000_000  # sites × steps: about 400 MB of working arrays. Smaller blocks lose time to Python
LEAST_SITES_PER_BLOCK = 16


@dataclass(frozen=True, eq=False)
class Lacking:
    """What the cache lacks of one trial."""

    sites: Mask  # at which it is to be simulated
    hours: dict[str, Keyed] = field(default_factory=dict)  # the series to store, each at the sites that it wants
    has_rows: bool = False


def lacking_rows(group: Correlated, trials: list[Trial], wants: Wants) -> dict[Trial, Mask]:
    """Without the sites whose weather is known to be unusable."""
    refused = {resource: known_weather(weather.summary).is_refused for resource, weather in group.weather.items()}
    lacks = {}
    for trial in trials:
        is_refused = any_of((refused[name] for name in trial.candidate.resources), len(trial.tried))
        lacks[trial] = wants.misses(replace(trial.rows, wanted=trial.rows.wanted & ~is_refused))
    return lacks


def block_jobs(group: Correlated, lacks: dict[Trial, Lacking], with_summaries: bool = False) -> list[BlockJob]:
    """Designs that use the same resources share blocks. Each resource's own blocks also write its summaries."""
    sites, jobs = group.survey.sites, []
    columns = {names: numbers(sites, names) for names in {trial.candidate.plant.site_columns for trial in lacks}}
    positions = numbers(sites, POSITION)
    verdicts = cache(lambda resource: known_weather(group.weather[resource].summary).verdict)
    resource_sets = [(resource,) for resource in group.weather] + [trial.candidate.resources for trial in lacks]
    for resources in dict.fromkeys(resource_sets):
        own = {trial: lacking for trial, lacking in lacks.items() if trial.candidate.resources == resources}
        summarised = group.weather[resources[0]] if with_summaries and len(resources) == 1 else None
        lacks_summary = summarised.lacks_summary if summarised else np.zeros(len(sites), bool)
        has_work = np.any([lacks_summary, *(lacking.sites for lacking in own.values())], axis=0)
        for block, patches in _blocks(group, resources, has_work):
            orders = [
                _order(group, resource, patch, block, verdicts(resource))
                for resource, patch in zip(resources, patches, strict=True)
            ]
            if summarised:
                orders[0] = replace(orders[0], summaries=_wanted(summarised.summary, lacks_summary, block))
            designs = [
                _design_job(trial, lacking, block, columns[trial.candidate.plant.site_columns])
                for trial, lacking in own.items()
                if lacking.sites[block].any()
            ]
            jobs.append(BlockJob(orders, positions.iloc[block], designs))
    return jobs


def _blocks(group: Correlated, resources: tuple[Resource, ...], has_work: Mask) -> Iterator[tuple[Ints, list[Patch]]]:
    """Sites share a block where, for each resource, they have one time axis and one kind of correction."""
    for sites, patches in _alike(group, resources, np.flatnonzero(has_work)):
        steps = 0
        for resource, patch in zip(resources, patches, strict=True):
            mast = group.weather[resource].corrections.mast(sites[0])
            steps += max(len(patch.timeline), mast.correction.steps if mast else 0)
        per_core = max(-(-len(sites) // cores()), LEAST_SITES_PER_BLOCK)
        per_block = min(per_core, max(VALUES_PER_BLOCK // (steps or HOURS_PER_YEAR), 1))
        for block in batches(sites, per_block):
            yield block, patches


def _alike(group: Correlated, resources: tuple[Resource, ...], sites: Ints) -> Iterator[tuple[Ints, list[Patch]]]:
    """In the order of the first resource's cells, so that a block reads its weather in few pieces."""
    if not resources:
        if len(sites):
            yield sites, []
        return
    resource = resources[-1]
    for candidates, patches in _alike(group, resources[:-1], sites):
        for patch in group.survey.matches[resource].patches:
            ordered, others = (candidates, patch.sites) if patches else (patch.sites, candidates)
            shared = ordered[np.isin(ordered, others)]
            for places in groups(group.weather[resource].corrections.block_labels(shared)):
                yield shared[places], [*patches, patch]


def _order(group: Correlated, resource: Resource, patch: Patch, block: Ints, verdict: Verdict) -> ResourceOrder:
    weather = group.weather[resource]
    sites = weather.inputs.loc[block]
    row, cells = pd.factorize(sites["cell"].to_numpy())  # In the sites' order, so that no series is copied to sort it.
    sites = sites.assign(row=row)
    mast, given = weather.corrections.mast(block[0]), weather.corrections.given
    return ResourceOrder(resource, patch.order(cells, block), sites, mast, given, verdict=verdict.take(block))


def _wanted(keyed: Keyed, missing: Mask, block: Ints) -> Wanted:
    return Wanted(keyed.cache.folder, np.flatnonzero(missing[block]), keyed.keys[block[missing[block]]])


def _design_job(trial: Trial, lacking: Lacking, block: Ints, site_columns: pd.DataFrame) -> DesignJob:
    sites = block[lacking.sites[block]]
    return DesignJob(
        _wanted(trial.rows, lacking.sites, block),
        trial.candidate.kind,
        trial.designs.take(sites),
        site_columns.iloc[sites],
        {resource: table.iloc[sites] for resource, table in trial.adjustments.items()},
        {name: _wanted(series, series.wanted, block) for name, series in lacking.hours.items()},
        writes_rows=not lacking.has_rows,
        tariff_hours=None if trial.tariff_hours is None else trial.tariff_hours[sites],
    )
