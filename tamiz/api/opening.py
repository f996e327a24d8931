"""`tamiz.open_weather`."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import xarray as xr

from tamiz.api.as_files import Files, as_written
from tamiz.api.calls import passing_folder, place_of, warnings_shown
from tamiz.api.loading import load_matched, require_room
from tamiz.api.site_weather import RECORD_NAMES, RESOURCES, SiteWeather, own_sites
from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.core.kinds import Resource
from tamiz.inputs.settings import validate
from tamiz.pipeline.context import Run
from tamiz.pipeline.planning.sources import open_sources
from tamiz.pipeline.stages.ingest import Decoder
from tamiz.study.ground import Ground
from tamiz.study.sites import grid_sites, placed_and_unplaced
from tamiz.weather import matching, needs, variables
from tamiz.weather.nearest_cells import Decode, cells_with_data
from tamiz.weather.serving import usable_sources
from tamiz.weather.source import Source

Table: TypeAlias = str | os.PathLike[str] | pd.DataFrame
Entry: TypeAlias = Table | xr.Dataset | Mapping[str, Any]
# Each resource's sources, and whether they have a whole year: None where they serve no study at all.
Serving: TypeAlias = dict[Resource, tuple[list[Source], bool | None]]


def open_weather(path: Entry | Sequence[Entry], sites: Table | Mapping[str, Any] | None = None) -> xr.Dataset:
    """Read weather at some sites, from any format that a study reads.

    Parameters
    ----------
    path
        What a study's `weather` takes: a file, folder or glob; a mapping such as `{"path": "mast.csv", "latitude":
        -33, "longitude": -71, "time_label": "end"}`; or a list of those. A DataFrame or a Dataset may stand for a file.
    sites
        A site list with `site_id`, `latitude` and `longitude`: a DataFrame, a mapping of columns, or a file. Each site
        takes its nearest cell. By default each cell that has data is a site.

    Returns
    -------
    xarray.Dataset
        Over (`site`, `time`), with those of `ghi`, `dni`, `dhi` [W/m²], `temp_air` [°C], `pressure` [Pa],
        `wind_speed_<height>m` [m/s] and `wind_direction_<height>m` [°] that the weather has. `time` is the start of
        each step, in UTC. Gaps are NaN, and values are the cell's: `simulate` fills them, and moves them to the site's
        elevation. The site list's columns, the cell's `elevation` [m] and `flags` are coordinates.

    Examples
    --------
    >>> weather = tamiz.open_weather("era5/", sites={"site_id": ["a"], "latitude": [-33.0], "longitude": [-71.0]})
    >>> weather["ghi"].mean("time")
    """
    with warnings_shown():
        return read_weather(path, sites).to_dataset()


def read_weather(path: object, sites: object = None) -> SiteWeather:
    with passing_folder() as folder:
        files, run = Files(folder), Run(folder / "cache")
        sites = own_sites(path) if sites is None else sites
        listed = "grid" if sites is None else _as_table(sites)
        written = as_written({"weather": path, "sites": listed}, "", files)
        ground = validate(Ground, written, place_of("open_weather"))
        sources, decode = open_sources(ground, [], set(variables.MOISTURE), run), Decoder(run)
        serving = _serving(sources)
        site_list = _listed(ground.sites) if isinstance(ground.sites, Path) else _cells(serving, decode)
        position = site_list["latitude"].to_numpy(), site_list["longitude"].to_numpy()
        everywhere = np.ones(len(site_list), bool)
        matches = {
            resource: matching.match(sources, resource, *position, everywhere, decode, whole_year)
            for resource, (_, whole_year) in serving.items()
            if whole_year is not None
        } or {"solar": matching.match_sun_alone(serving["solar"][0][0], *position)}
        _report_refusals(site_list, matches)
        return load_matched(site_list, matches, decode)


def _as_table(sites: object) -> object:
    if not isinstance(sites, Mapping):
        return sites
    try:
        return pd.DataFrame({name: np.atleast_1d(values) for name, values in sites.items()})
    except ValueError:
        raise InputError("The columns of sites differ in length. Give each a value for every site.") from None


def _serving(sources: list[Source]) -> Serving:
    """A record that is too short for a study can still be looked at."""
    found: Serving = {}
    problems = Problems()
    for resource in RESOURCES:
        with suppress(InputError):
            found[resource] = usable_sources(sources, resource), True
        with problems.collect():
            found.setdefault(resource, (usable_sources(sources, resource, whole_year=False), False))
    if not found and (sunny := [source for source in sources if "ghi" in source.variables]):
        found["solar"] = sunny[:1], None
    if not found:
        problems.raise_if_any()
    return found


def _listed(path: Path) -> pd.DataFrame:
    sites, unplaced = placed_and_unplaced(path)
    if unplaced:
        notices.warn(f"These sites have no position, and are left out: {shortlist(unplaced)}.")
    is_taken = (*RECORD_NAMES, "site", "time")
    return sites.rename(
        columns=lambda name: f"site_{name}" if name in is_taken or variables.is_readable(name) else name
    )


def _cells(serving: Serving, decode: Decode) -> pd.DataFrame:
    """Of the first resource's sources. Another's cells would be the same places again, a little apart."""
    places: list[Floats] = []
    first_sources = next(iter(serving.values()))[0]
    for resource, (sources, _) in serving.items():
        for source in (source for source in sources if source in first_sources):
            timeline = source.timeline(needs.required(resource, source.variables))
            require_room(len(source), source.variables, len(timeline))
            has_data = cells_with_data(source, resource, np.arange(len(source)), decode)
            places.append(np.column_stack([source.latitude, source.longitude])[has_data])
    latitude, longitude = np.concatenate(places).T
    if not len(latitude):
        raise InputError("The weather has no cell with data. Check it with 'tamiz inspect'.")
    return grid_sites(latitude, longitude).drop_duplicates("site_id", ignore_index=True)


def _report_refusals(sites: pd.DataFrame, matches: dict[Resource, matching.Match]) -> None:
    reasons = [
        f"No {resource} weather at {shortlist(sites['site_id'][match.refusals == reason])}: {reason}."
        for resource, match in matches.items()
        for reason in pd.unique(match.refusals[pd.notna(match.refusals)])
    ]
    if not any(match.patches for match in matches.values()):
        raise InputError(*reasons[:5])
    for reason in reasons:
        notices.warn(reason, topic="sites with no weather")
