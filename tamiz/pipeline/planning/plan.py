"""Checks a study and its files before any heavy work, and estimates that work."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.core.notices import Gravity, listening
from tamiz.inputs.settings import Place
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.corrections import check_corrections
from tamiz.pipeline.planning.connection import connect
from tamiz.pipeline.planning.doubts import doubt_scenario
from tamiz.pipeline.planning.land import screen_grid, screen_listed, with_relief
from tamiz.pipeline.planning.metered import MeteredGroup, plan_metered
from tamiz.pipeline.planning.site_names import Written, written_in_designs
from tamiz.pipeline.planning.sources import extras_of, grid_source, open_sources, resources_of, warn_of_unread_extras
from tamiz.pipeline.planning.unlikely_scenarios import doubt_scenarios
from tamiz.pipeline.planning.unused_keys import warn_of_unused_keys
from tamiz.pipeline.planning.zones import zone_problems
from tamiz.pipeline.runners import cores
from tamiz.siting.screening import Screening
from tamiz.storage.folders import free_bytes
from tamiz.study.ground import Ground
from tamiz.study.load import Scenario, Study, read_study
from tamiz.study.site_checks import doubt_feet
from tamiz.weather import geodesy, needs
from tamiz.weather.serving import usable_sources
from tamiz.weather.source import Source

# Rough costs on one core of a laptop, from the benchmarks.
DECODE_S_PER_VALUE = 2e-8
YIELD_S_PER_STEP = 1.5e-8
FINANCE_S_PER_ROW = 2e-5
SCENARIO_S, REPORT_S = 0.4, 1.0  # however few the sites
STORE_BYTES_PER_VALUE = 2
CACHE_BYTES_PER_ROW = 1500
RESULT_BYTES_PER_ROW = 500  # the ranking, and its scratch copy
MOST_ROWS_PER_SCENARIO = 50_000_000  # ranking sorts one scenario's rows in memory


@dataclass(frozen=True, eq=False)
class Group:
    """Scenarios that share their weather and sites."""

    scenarios: list[Scenario]
    sources: list[Source]
    screening: Screening  # For a grid, it still has the cells with no data.
    metered: MeteredGroup | None = None


@dataclass
class Estimate:
    """With nothing in the cache, and every site usable."""

    sites: int = 0
    rows: int = 0
    cache_bytes: float = 0
    result_bytes: float = 0
    seconds: float = REPORT_S


@dataclass(frozen=True, eq=False)
class Plan:
    study: Study
    groups: list[Group]
    estimate: Estimate


def plan_study(path: Path, out: Path, run: Run) -> Plan:
    with listening(run.notices):
        return _plan(path, out, run)


def _plan(path: Path, out: Path, run: Run) -> Plan:
    problems, groups = Problems(), []
    study, grounds = read_study(path, problems, run.downloads, partial(_screen_listed, run=run), run.overrides)
    for ground in grounds:
        scenarios = [scenario for scenario in study.scenarios if scenario.ground == ground]
        with problems.collect():
            with run.timed("ingest"):
                resources = resources_of(scenarios)
                sources = open_sources(ground, resources, extras_of(scenarios), run)
                warn_of_unread_extras(sources, extras_of(study.scenarios), run)
            if scenarios:
                with run.timed("screen"):
                    first = scenarios[0]
                    screening = first.listed or screen_grid(
                        ground, grid_source(sources, resources)[0], first.place, run
                    )
                    screening = with_relief(screening, ground, resources, run)
                    connected = connect(scenarios, screening)
                groups += [Group(own, sources, screened, plan_metered(own, run)) for own, screened in connected]
    problems.add(*_other_currencies(study, run), *zone_problems(study))
    with run.downloads.named_in_errors():
        problems.raise_if_any()
    if any(entry.fetch for ground in grounds for entry in ground.weather):
        from tamiz.pipeline.fetch import download_warnings  # Other studies need not load the HTTP clients.

        for warning in download_warnings(study):
            run.warn(warning)
    doubt_scenarios(study.scenarios)
    estimate, designs = Estimate(), written_in_designs(study)
    for group in groups:
        _add_group(estimate, group, designs, run)
    planned = [(each, group.sources, group.screening) for group in groups for each in group.scenarios]
    warn_of_unused_keys(planned, run)
    _require_room(estimate, run.cache, out)
    return Plan(study, groups, estimate)


def _other_currencies(study: Study, run: Run) -> Iterator[str]:
    """Columns that were taken as the study's money, and whose headers say otherwise."""
    if not (run.notices.currencies or run.notices.excused):
        return
    own = {model.prices.currency for each in study.scenarios for model in each.money(each.listed_sites).models}
    run.notices.own_currencies.update(own)
    for where, currency in run.notices.currencies.items():
        if own and currency not in own:
            yield f"{where} is in {currency}, and the study in {shortlist(sorted(own))}. Convert it, and its name."
        elif len(own) > 1:
            run.warn(f"{where} is in {currency}, and is not converted for scenarios in another.", Gravity.DOUBTFUL)


def _screen_listed(ground: Ground, sites: pd.DataFrame, place: Place, run: Run) -> Screening:
    with run.timed("screen"):
        return screen_listed(ground, sites, place, run)


def _add_group(estimate: Estimate, group: Group, designs: Written, run: Run) -> None:
    resources, sites = resources_of(group.scenarios), group.screening.sites
    check_corrections(group.scenarios[0].ground, sites, resources, group.sources, group.scenarios[0].place, run)
    estimate.sites = max(estimate.sites, len(sites))
    steps = {}
    for resource in resources:
        values, steps[resource] = _weather_size(usable_sources(group.sources, resource), resource, sites, run)
        estimate.cache_bytes += values * STORE_BYTES_PER_VALUE
        estimate.seconds += values * DECODE_S_PER_VALUE / cores()
    distinct: dict[str, tuple[tuple[needs.Resource, ...], int]] = {}
    for scenario in group.scenarios:
        tried = {candidate: int(candidate.tried_at(sites).sum()) for candidate in scenario.candidates}
        distinct |= {candidate.identity: (candidate.resources, count) for candidate, count in tried.items()}
        doubt_scenario(scenario, tried, sites, designs)
        rows = sum(tried.values())
        most_kept = 2 * len(sites) * len({candidate.kind for candidate in tried})
        kept = min(rows, most_kept) if scenario.rules.keep == "best" else rows
        if kept > MOST_ROWS_PER_SCENARIO:
            raise InputError(
                f"{scenario.place}: a scenario would have {kept:,} rows; the limit is {MOST_ROWS_PER_SCENARIO:,}. "
                "Set 'keep: best', or use fewer sites or designs."
            )
        estimate.rows += kept
        estimate.result_bytes += kept * RESULT_BYTES_PER_ROW
        estimate.seconds += SCENARIO_S + rows * FINANCE_S_PER_ROW / cores()
    for own, count in distinct.values():
        estimate.cache_bytes += count * CACHE_BYTES_PER_ROW
        estimate.seconds += count * sum(steps[resource] for resource in own) * YIELD_S_PER_STEP / cores()


def _weather_size(sources: list[Source], resource: needs.Resource, sites: pd.DataFrame, run: Run) -> tuple[int, int]:
    """The values to decode, and the steps of the longest record. Warns of sites that no source reaches."""
    values, longest, waiting = 0, 0, sites
    for source in sources:
        position = waiting["latitude"].to_numpy(), waiting["longitude"].to_numpy()
        cell, distance_km = geodesy.nearest(*position, source.latitude, source.longitude)
        reached = distance_km <= source.distance_limit_km[cell]
        if "elevation_m" in waiting:
            doubt_feet(waiting["elevation_m"][reached], source.elevation_m[cell[reached]])
        steps = len(source.starts(needs.required(resource, source.variables)[0]))
        values += len(np.unique(cell[reached])) * steps * len(needs.wanted(resource, source.variables))
        longest, waiting = max(longest, steps), waiting[~reached]
    if len(waiting):
        run.warn(f"No weather cell is in reach of these sites: {shortlist(waiting['site_id'])}.")
    return values, longest


def _require_room(estimate: Estimate, cache: Path, out: Path) -> None:
    for folder, needed, option in ((cache, estimate.cache_bytes, "--cache"), (out, estimate.result_bytes, "--out")):
        free = free_bytes(folder)
        if needed > free and folder == cache:  # What it holds already may be this study's.
            free += sum(file.stat().st_size for file in cache.rglob("*") if file.is_file())
        if needed > free:
            raise InputError(
                f"The study needs about {needed / 1e9:.1f} GB in {folder}, where {free / 1e9:.1f} GB is free. "
                f"Free some, or choose another {option}."
            )
