"""The `ingest` stage: find each site's cell, and decode the cells that the store lacks."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask
from tamiz.core.errors import InputError
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.survey import Survey, wanted_sites
from tamiz.pipeline.planning.land import layer_records
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.planning.sources import grid_source, resources_of
from tamiz.siting.screening import Screening
from tamiz.study.load import Scenario
from tamiz.weather import matching, needs, store
from tamiz.weather.nearest_cells import cells_with_data
from tamiz.weather.source import Source
from tamiz.weather.variables import with_loose_totals


def run_stage(run: Run, plan: Plan) -> list[Survey]:
    """One for each of the plan's groups."""
    surveys = [survey_sites(group.scenarios, group.sources, group.screening, run) for group in plan.groups]
    screenings = [(group.scenarios, each.screening) for group, each in zip(plan.groups, surveys, strict=True)]
    with run.timed("screen"):
        run.facts["layers"] = layer_records(screenings, run)
    unmatched = sum(int(pd.notna(match.refusals).sum()) for each in surveys for match in each.matches.values())
    run.log(f"Weather series: {run.tally['ingest']}. Rejected for want of a cell, by site and resource: {unmatched:,}.")
    return surveys


class Decoder:
    """Decodes on demand, and counts a series as reused only if an earlier run decoded it."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._asked: dict[tuple[Source, str], Mask] = {}

    def __call__(self, source: Source, variables: list[str], cells: Ints) -> None:
        fresh = {}
        for name in variables:
            asked = self._asked.setdefault((source, name), np.zeros(len(source), bool))
            fresh[name] = cells[~asked[cells]]
            asked[cells] = True
        jobs, stored = source.decode_jobs(fresh)
        self._run.map("ingest", store.decode, jobs)
        self._run.tally["ingest"].reused += stored
        self._run.tally["ingest"].computed += sum(len(cells) for job in jobs for cells in job.cells.values())


def survey_sites(scenarios: list[Scenario], sources: list[Source], screening: Screening, run: Run) -> Survey:
    """For scenarios that share a ground."""
    resources, decode = resources_of(scenarios), Decoder(run)
    if screening.cell is not None and resources:
        source, served = grid_source(sources, resources)
        cells, cell_of = np.unique(screening.cell, return_inverse=True)
        # One pass over the files for all resources.
        wanted_names = dict.fromkeys(name for each in served for name in needs.wanted(each, source.variables))
        decode(source, with_loose_totals(list(wanted_names)), cells)
        has_data = np.any([cells_with_data(source, resource, cells, decode) for resource in served], axis=0)
        if not has_data.any():
            raise InputError("The weather has no cell with data, so 'sites: grid' has no sites. Check the weather.")
        screening = screening.take(has_data[cell_of])
    latitude, longitude = screening.sites["latitude"].to_numpy(), screening.sites["longitude"].to_numpy()
    wanted = {resource: np.zeros(len(latitude), bool) for resource in resources}
    for candidate in (candidate for scenario in scenarios for candidate in scenario.candidates):
        for resource in candidate.resources:
            wanted[resource] |= wanted_sites(screening, candidate)
    matches = {name: matching.match(sources, name, latitude, longitude, at, decode) for name, at in wanted.items()}
    return Survey(screening, matches, decode)
