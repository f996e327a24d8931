"""Loads the cells that sites were matched to into one set of (site, time) arrays."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tamiz.api.site_weather import OF_WIND, RECORD_DEFAULTS, RESOURCES, SiteWeather
from tamiz.core.arrays import Ints, groups
from tamiz.core.errors import InputError, shortlist
from tamiz.core.flags import SEPARATOR, flags_text, merged_flags, take_flags
from tamiz.core.kinds import Resource
from tamiz.core.timeline import Timeline
from tamiz.weather import matching, needs, variables
from tamiz.weather.nearest_cells import Decode
from tamiz.weather.order import Holdings
from tamiz.weather.source import Source

MOST_VALUES = 1_000_000_000  # 4 GB


@dataclass(frozen=True, eq=False)
class _Batch:
    """Sites whose cells have one source, and the same steps for each resource."""

    source: Source
    sites: Ints
    cells: Ints
    timelines: dict[Resource, Timeline]
    variables: set[str]


def load_matched(sites: pd.DataFrame, matches: dict[Resource, matching.Match], decode: Decode) -> SiteWeather:
    """On every step that any site has. A site's other steps are gaps."""
    batches = _batches(sites["site_id"], matches)
    starts = np.unique(np.concatenate([line.starts for batch in batches for line in batch.timelines.values()]))
    require_room(len(sites), set().union(*(batch.variables for batch in batches)), len(starts))
    about = {resource: pd.DataFrame(RECORD_DEFAULTS, sites.index) for resource in RESOURCES}
    in_record = {resource: np.zeros((len(sites), len(starts)), bool) for resource in matches}
    weather = SiteWeather(sites, about["solar"], starts, {}, in_record)
    for batch in batches:
        for resource, timeline in batch.timelines.items():
            in_record[resource][np.ix_(batch.sites, np.searchsorted(starts, timeline.starts))] = True
        for name, column in _load_batch(batch, matches, decode, weather).items():
            for resource in RESOURCES:
                # A resource that these sites lack is described like the other.
                if resource in batch.timelines or not _is_served(matches, resource, batch.sites[0]):
                    about[resource].loc[batch.sites, name] = column
    for name in (name for name in RECORD_DEFAULTS if not about["wind"][name].equals(about["solar"][name])):
        weather.about[OF_WIND + name] = about["wind"][name]
    for resource in [resource for resource, held in in_record.items() if held.all()]:
        del in_record[resource]
    return weather


def require_room(sites: int, names: set[str], steps: int) -> None:
    if (values := sites * len(names) * steps) > MOST_VALUES:
        raise InputError(
            f"The weather of {sites:,} sites would take {4 * values / 1e9:.0f} GB of memory. "
            "Give fewer `sites`, or use tamiz.run, which works a block at a time."
        )


def _batches(site_ids: pd.Series, matches: dict[Resource, matching.Match]) -> list[_Batch]:
    patch_of = np.full((len(matches), len(site_ids)), -1)
    for row, match in enumerate(matches.values()):
        for number, patch in enumerate(match.patches):
            patch_of[row, patch.sites] = number
    batches = []
    for sites in groups(np.unique(patch_of, axis=1, return_inverse=True)[1].ravel()):
        numbers = zip(matches.items(), patch_of[:, sites[0]], strict=True)
        patches = {resource: match.patches[number] for (resource, match), number in numbers if number >= 0}
        if not patches:
            continue
        cells = {resource: matches[resource].cells.loc[sites, "cell"].to_numpy() for resource in patches}
        first, last = (list(patches)[place] for place in (0, -1))
        is_one_cell = patches[first].source is patches[last].source and np.array_equal(cells[first], cells[last])
        if any(patch.air for patch in patches.values()) or not (is_one_cell or _can_stand_together(patches)):
            raise InputError(
                f"The sun, wind and temperature of {shortlist(site_ids.iloc[sites])} come from different sources, "
                "which one Dataset cannot tell apart. Open each source by itself, or give them all to tamiz.run."
            )
        if is_one_cell:
            source, timelines = patches[first].source, {name: patch.timeline for name, patch in patches.items()}
            batches.append(_Batch(source, sites, cells[first], timelines, source.variables))
        else:
            for name, patch in patches.items():
                batches.append(_Batch(patch.source, sites, cells[name], {name: patch.timeline}, set(patch.variables)))
    return batches


def _can_stand_together(patches: dict[Resource, matching.Patch]) -> bool:
    """Whether each resource would pick its own variables, and no others, out of those of all."""
    names = [name for patch in patches.values() for name in patch.variables]
    picks_own = all(set(needs.wanted(name, names)) == set(patch.variables) for name, patch in patches.items())
    return picks_own and len(set(names)) == len(names)


def _is_served(matches: dict[Resource, matching.Match], resource: Resource, site: int) -> bool:
    return resource in matches and matches[resource].refusals[site] is None


def _load_batch(
    batch: _Batch, matches: dict[Resource, matching.Match], decode: Decode, weather: SiteWeather
) -> dict[str, Any]:
    """Fills in the series of its sites, and returns their `RECORD_DEFAULTS`."""
    source, (cells, row) = batch.source, np.unique(batch.cells, return_inverse=True)
    names = sorted(batch.variables - set(variables.MOISTURE))
    decode(source, variables.with_loose_totals(names), cells)
    for name in sorted(batch.variables & set(variables.MOISTURE)):
        with suppress(InputError):  # As in a study, its fault stops no design that does without it.
            decode(source, [name], cells)
            names.append(name)
    timeline = Timeline(np.unique(np.concatenate([line.starts for line in batch.timelines.values()])), source.step_s)
    order = Holdings(source, names, timeline).order(cells)
    series, flags = order.load()
    at = np.ix_(batch.sites, np.searchsorted(weather.starts, timeline.starts))
    for name, values in series.items():
        if name not in weather.series:
            weather.series[name] = np.full((len(weather.sites), len(weather.starts)), np.nan, np.float32)
        weather.series[name][at] = values[row]

    own_flags, provenance = take_flags(dict(flags), row), order.provenance().take(row)
    for resource in batch.timelines:
        own_flags = merged_flags(own_flags, take_flags(matches[resource].flags, batch.sites))
    coarse = provenance.coarse.items()
    return {
        "elevation": source.elevation_m[batch.cells],
        "flags": flags_text(own_flags, len(row)),
        "is_typical_year": provenance.is_typical_year,
        "coarse_step": [SEPARATOR.join(step for step, has in coarse if has[site]) for site in range(len(row))],
        "min_coverage": source.min_coverage[batch.cells],
    }
