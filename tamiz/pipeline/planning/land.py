"""What the study's layers say of each site or cell. It is cached, so a re-run opens none."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Keys, batches
from tamiz.core.errors import InputError
from tamiz.core.kinds import Resource
from tamiz.inputs.layer_files import files_of
from tamiz.inputs.rasters import pixel_m
from tamiz.inputs.settings import Place, fingerprint
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.code import land_code_key
from tamiz.results.tables.schema import to_arrow
from tamiz.siting import countries, screening
from tamiz.siting.cells import Cells, survey_cells
from tamiz.siting.horizons import survey_cell_horizons, survey_horizons
from tamiz.siting.layer_facts import facts_of, why_far
from tamiz.siting.layer_report import report_layers
from tamiz.siting.layer_settings import Layer, Terrain
from tamiz.siting.pixels import Lattice, box_km2
from tamiz.siting.points import survey_points
from tamiz.siting.screening import Screening
from tamiz.siting.settings import Criteria, Siting
from tamiz.siting.usable import step_names
from tamiz.storage.files import read_arrays, write_arrays
from tamiz.storage.keys import digest
from tamiz.storage.row_cache import RowCache, StoredRows, keys_of, write_rows
from tamiz.study.ground import Ground
from tamiz.study.load import Scenario
from tamiz.study.site_checks import doubt_feet
from tamiz.study.sites import grid_sites
from tamiz.weather.download.grids import GRIDS
from tamiz.weather.relief import RELIEF_COLUMNS
from tamiz.weather.source import Source

POINTS_PER_BLOCK, CELLS_PER_BLOCK = 20_000, 24
LEAST_ATLAS_PIXELS = 3  # across a cell, for the atlas to split it
MOST_PIXELS_PER_CELL = 25_000_000
Survey = Callable[[Floats, Floats], pd.DataFrame]


@dataclass(frozen=True, eq=False)
class ScreenJob:
    survey: Survey
    latitude: Floats
    longitude: Floats
    keys: Keys
    cache: Path


def screen_block(job: ScreenJob) -> None:
    found = job.survey(job.latitude, job.longitude)
    place = found.pop("cell") if "cell" in found else np.arange(len(found))
    write_rows(job.cache, to_arrow(found.assign(key=job.keys[place])))


def _siting_of(ground: Ground) -> Siting:
    """Without the limits that are judged later, so that a new one repeats no work."""
    own = {name: getattr(ground, name) for name in Siting.model_fields}
    own["criteria"] = Criteria(if_unknown=ground.criteria.if_unknown)
    return Siting.model_construct(**own)


def _cache_of(siting: Siting, run: Run, *others: object) -> RowCache:
    outlines = countries.edition() if siting.area and siting.area.country else None
    inputs = [siting, list(siting.files()), step_names(siting), outlines, *others]
    return RowCache(run.cache / "land" / digest(land_code_key(), fingerprint(inputs, run.hash_file)))


def _layer_facts(siting: Siting, cache: RowCache) -> dict[str, dict[str, Any]]:
    return {key: _facts(layer, cache.folder / f"{key}.npz") for key, layer in siting.layers().items()}


def _facts(layer: Layer | Terrain, path: Path) -> dict[str, Any]:
    """They are stored with what the layer's reader said, which a re-run repeats."""
    file = layer.path if isinstance(layer.path, Path) else path
    if (stored := read_arrays(path)) is None:
        with notices.listening() as heard:
            facts = facts_of(layer)
        write_arrays(path, stored := {"json": np.array(json.dumps([facts, heard.stored(file)]))})
    facts, said = json.loads(str(stored["json"]))
    notices.repeat(notices.Notices.from_stored(said, file))
    return facts


def _surveyed(survey: Survey, cache: RowCache, sites: pd.DataFrame, per_block: int, run: Run) -> StoredRows:
    position = sites[["latitude", "longitude"]].astype(np.float64)
    keys = keys_of(position)
    distinct = np.sort(np.unique(keys, return_index=True)[1])
    missing = distinct[~cache.has(keys[distinct])]
    jobs = [ScreenJob(survey, *position.to_numpy()[at].T, keys[at], cache.folder) for at in batches(missing, per_block)]  # type: ignore[call-arg]
    run.map("screen", screen_block, jobs)
    run.tally["screen"].computed += len(missing)
    run.tally["screen"].reused += len(distinct) - len(missing)
    cache.refresh()
    return cache.find(keys)


def with_relief(screened: Screening, ground: Ground, resources: list[Resource], run: Run) -> Screening:
    """Adds each site's horizon and slope, if the study has terrain and uses the sun. A cell has no one slope."""
    if ground.terrain is None or "solar" not in resources:
        return screened
    sites, terrain, lattice = screened.sites, ground.terrain.path, screened.lattice
    found = sites.filter(["slope_deg", "aspect_deg"]).reset_index(drop=True)
    if terrain:
        survey = partial(survey_cell_horizons, terrain, lattice) if lattice else partial(survey_horizons, terrain)
        per_block = POINTS_PER_BLOCK // 10 if lattice else POINTS_PER_BLOCK
        inputs = ["horizons", terrain, list(files_of(terrain)), list(lattice or ())]
        cache = RowCache(run.cache / "land" / digest(land_code_key(), fingerprint(inputs, run.hash_file)))
        with notices.listening():  # The layer's facts have said it.
            stored = _surveyed(survey, cache, sites, per_block, run)
        found = found.join(stored.read(skip=("key",)).to_pandas().set_axis(stored.owner))
    return replace(screened, relief=found.reindex(columns=list(RELIEF_COLUMNS)).to_numpy(np.float32))


def screen_listed(ground: Ground, sites: pd.DataFrame, place: Place, run: Run) -> Screening:
    siting, found = _siting_of(ground), pd.DataFrame(index=sites.index)
    if not (siting.layers() or siting.area):
        return screening.of_listed(siting, sites, found, place)
    layers = _layer_facts(siting, cache := _cache_of(siting, run))
    with notices.listening():  # The facts have said it.
        stored = _surveyed(partial(survey_points, siting), cache, sites, POINTS_PER_BLOCK, run)
    found = stored.read(skip=("key",)).to_pandas().set_axis(stored.owner).sort_index().reset_index(drop=True)
    if "elevation_m" in sites and "elevation_m" in found:
        doubt_feet(sites["elevation_m"], found["elevation_m"].to_numpy(np.float64))
    return replace(screening.of_listed(siting, sites, found, place), layers=layers)


def _cells_of(source: Source) -> tuple[pd.DataFrame, Ints, Lattice | None]:
    """As sites, with the place of each in the source. What was downloaded point by point has its service's cells."""
    services = {member.file.entry.fetch and member.file.entry.fetch.service for member in source.members}
    if len(services) == 1 and (service := services.pop()):
        grid = GRIDS[service]
        centres = np.column_stack(grid.centres(source.latitude, source.longitude))
        centres, first = np.unique(centres, axis=0, return_index=True)
        return grid_sites(*centres.T), first, Lattice(*grid.step_deg)
    lattice = Lattice.of(source.latitude, source.longitude) if source.diagonal_km.max() > 0 else None
    return grid_sites(source.latitude, source.longitude), np.arange(len(source)), lattice


def screen_grid(ground: Ground, source: Source, place: Place, run: Run) -> Screening:
    siting, atlas = _siting_of(ground), ground.atlas.wind
    if siting.regions and not siting.regions.path:
        raise InputError(f"{place / 'regions'} names a site column, which a grid has none of. Give a layer as path.")
    cells, in_source, lattice = _cells_of(source)
    if lattice is None:
        if len(cells) > 1:
            run.warn(f"{source.files} is no regular grid of latitude and longitude: each point counts as one project.")
        return replace(screen_listed(ground, cells, place, run), cell=in_source)
    splits = (
        atlas and siting.land.class_width_ms and LEAST_ATLAS_PIXELS * pixel_m(atlas.path) <= 111_195 * lattice.north_deg
    )
    if not (siting.layers() or siting.area or splits):
        edges = (cells["latitude"] + side * lattice.north_deg / 2 for side in (-1, 1))
        whole_km2 = box_km2(*edges, lattice.east_deg)  # type: ignore[call-arg]
        whole = Screening(cells.assign(buildable_km2=whole_km2), cell=in_source, lattice=lattice)
        return whole.at_nearest_points(siting.infrastructure, pd.DataFrame(), place)
    if (pixels := np.prod(lattice) * (111_195 / siting.land.resolution_m) ** 2) > MOST_PIXELS_PER_CELL:
        raise InputError(
            f"{place / 'land' / 'resolution_m'} gives a cell {pixels:,.0f} pixels; "
            f"the limit is {MOST_PIXELS_PER_CELL:,}. Raise it."
        )
    settings = Cells(siting, lattice, atlas.path if atlas and splits else None)
    cache = _cache_of(siting, run, list(lattice), files_of(settings.wind_atlas or ()))
    layers = _layer_facts(siting, cache)
    with notices.listening():  # The facts have said it.
        stored = _surveyed(partial(survey_cells, settings), cache, cells, CELLS_PER_BLOCK, run)
    screened = screening.of_cells(settings, cells, stored, atlas.height_m if atlas else None)
    if screened is None:
        assert siting.area
        bounds = list(siting.area.box or layers["area"]["bounds"])
        cause = why_far(bounds, source.latitude, source.longitude)
        raise InputError(f"{place / 'area'} holds no cell of the weather: it {cause}.")
    screened = screened.at_nearest_points(siting.infrastructure, pd.DataFrame(), place)
    return replace(screened, cell=in_source[screened.cell], layers=layers)


def layer_records(screenings: list[tuple[list[Scenario], Screening]], run: Run) -> list[dict[str, Any]]:
    """What each layer did in each group of scenarios, with its warnings. Of a grid, give only the cells with data."""
    records = []
    for scenarios, screened in screenings:
        ground, place = scenarios[0].ground, scenarios[0].place
        kinds = {kind for scenario in scenarios for each in scenario.candidates for kind in each.sited_as}
        with notices.listening(run.notices):
            found = report_layers(ground, screened, ground.atlas_paths(), place, kinds)
        records += [record | {"scenarios": [scenario.name for scenario in scenarios]} for record in found]
    return records
