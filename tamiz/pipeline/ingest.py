"""The `ingest` stage: find each site's cell, and decode the cells that the store lacks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.arrays import Ints, Mask
from tamiz.errors import InputError, Problems, shortlist
from tamiz.pipeline.runner import Run
from tamiz.storage import code_digest
from tamiz.study.ground import Ground
from tamiz.study.load import Scenario
from tamiz.study.sites import grid_sites
from tamiz.weather import matching, needs, store
from tamiz.weather.needs import Resource
from tamiz.weather.part import Layout
from tamiz.weather.source import Source, join_sources, require_position, stored_file


@dataclass(frozen=True, eq=False)
class Survey:
    """The sites of some scenarios, and the weather that each has."""

    sites: pd.DataFrame
    matches: dict[Resource, matching.Match]
    decode: matching.Decode  # for later stages that need more cells


def resources_of(scenarios: list[Scenario]) -> list[Resource]:
    return sorted({candidate.plant.resource for scenario in scenarios for candidate in scenario.candidates})


def _layouts(file: store.StoredFile) -> list[Layout] | InputError:
    try:
        layouts = file.layouts()
        require_position(file, layouts)
    except InputError as error:
        return error
    return layouts


def open_sources(ground: Ground, resources: list[Resource], run: Run) -> list[Source]:
    """The ground's weather, checked for what these resources need. No values are decoded yet."""
    problems, files = Problems(), []
    for entry in ground.weather:
        with problems.collect():
            for path in entry.files():
                files.append(stored_file(path, entry, run.hash_file(path), code_digest(), run.cache / "weather"))
    run.map("index", _layouts, [file for file in files if not file.folder.exists()])
    readable = []
    for file in files:
        layouts = _layouts(file)
        if isinstance(layouts, InputError):
            problems.add(*layouts.problems)
        else:
            readable.append((file, layouts))
    problems.raise_if_any()
    sources = join_sources(readable)
    for resource in resources:
        with problems.collect():
            for source in matching.usable_sources(sources, resource):
                if gaps := source.timeline(needs.required(resource, source.variables)).gaps:
                    run.warn(f"{source.files}: no data from {shortlist(f'{start} to {end}' for start, end in gaps)}.")
    problems.raise_if_any()
    return sources


def grid_source(sources: list[Source], resources: list[Resource]) -> tuple[Source, list[Resource]]:
    """The source whose cells are the sites of `sites: grid`, and the resources that it serves."""
    usable = {resource: matching.usable_sources(sources, resource) for resource in resources}
    first = next(source for source in sources if any(source in serving for serving in usable.values()))
    return first, [resource for resource in resources if first in usable[resource]]


class _Decoder:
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


def ingest(scenarios: list[Scenario], sources: list[Source], run: Run) -> Survey:
    """For scenarios that share a ground."""
    resources, decode, sites = resources_of(scenarios), _Decoder(run), scenarios[0].listed_sites
    if sites is None:
        source, served = grid_source(sources, resources)
        cells = np.arange(len(source))
        has_data = np.any([matching.cells_with_data(source, resource, cells, decode) for resource in served], axis=0)
        sites = grid_sites(source.latitude[has_data], source.longitude[has_data])
    latitude, longitude = sites["latitude"].to_numpy(), sites["longitude"].to_numpy()
    wanted = {resource: np.zeros(len(sites), bool) for resource in resources}
    for candidate in (candidate for scenario in scenarios for candidate in scenario.candidates):
        wanted[candidate.plant.resource] |= candidate.tried_at(sites)
    matches = {name: matching.match(sources, name, latitude, longitude, at, decode) for name, at in wanted.items()}
    return Survey(sites, matches, decode)
