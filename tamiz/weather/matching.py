"""Which cell each site takes: the nearest that has data, in the first source that has one in reach."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Keys, Mask, Texts, groups
from tamiz.core.flags import Flags
from tamiz.core.timeline import Timeline
from tamiz.weather import geodesy, needs
from tamiz.weather.nearest_cells import Decode, cells_for_sites, variables_with_data
from tamiz.weather.needs import Need
from tamiz.weather.order import BorrowedAir, Holdings, WeatherOrder
from tamiz.weather.serving import too_short, usable_sources
from tamiz.weather.source import Source
from tamiz.weather.variables import IRRADIANCE, by_height

NEAR_POINT_KM = 10.0


@dataclass(frozen=True, eq=False)
class Patch:
    """Sites whose cells share a source, variables and a time axis, and so can share a block."""

    source: Source
    variables: list[str]
    timeline: Timeline
    sites: Ints
    air: "tuple[Patch, pd.DataFrame] | None" = None  # the patch that lends it temperature, and its match's cells

    @cached_property
    def holdings(self) -> Holdings:
        return Holdings(self.source, self.variables, self.timeline)

    def order(self, cells: Ints, sites: Ints) -> WeatherOrder:
        """The order for some of its sites, which lie in these cells."""
        order = self.holdings.order(cells)
        if self.air is None:
            return order
        lender, matched = self.air[0], self.air[1].loc[sites]
        lent, row = np.unique(matched["cell"], return_inverse=True)
        return replace(order, air=BorrowedAir(lender.order(lent, sites), matched.assign(row=row)))


@dataclass(frozen=True, eq=False)
class Match:
    cells: pd.DataFrame  # a row for each matched site, indexed by its place in the site list
    patches: list[Patch]
    flags: Flags
    refusals: Texts  # for each site, why it has no weather, or None


def match(
    sources: list[Source],
    resource: Need,
    latitude: Floats,
    longitude: Floats,
    wanted: Mask,
    decode: Decode,
    whole_year: bool = True,
) -> Match:
    refusals = np.full(len(wanted), None, dtype=object)
    nearest_km = np.full(len(wanted), np.inf)
    flags = {name: np.zeros(len(wanted), bool) for name in ("weather_cell_far", "weather_from_later_source")}
    waiting, patches, tables = wanted.copy(), [], []
    for order, source in enumerate(usable_sources(sources, resource, whole_year)):
        sites = np.flatnonzero(waiting)
        cell, distance_km = cells_for_sites(source, resource, latitude[sites], longitude[sites], decode)
        nearest_km[sites] = np.minimum(nearest_km[sites], distance_km)
        reached = distance_km <= source.distance_limit_km[cell]
        sites, cell, distance_km = sites[reached], cell[reached], distance_km[reached]
        content = np.zeros(len(source), np.uint64)
        for available, places in variables_with_data(source, resource, cell, decode):
            own = cell[places]
            content[own], axes = (keys[own] for keys in source.identity(needs.wanted(resource, available)))
            for patch in _patches(source, resource, available, sites[places], own, axes, refusals, whole_year):
                patches.append(patch)
                waiting[patch.sites] = False
        kept = ~waiting[sites]
        sites, cell, distance_km = sites[kept], cell[kept], distance_km[kept]
        refusals[sites] = None
        flags["weather_cell_far"][sites] = _is_far(source, cell, distance_km)
        flags["weather_from_later_source"][sites] = order > 0
        columns = {
            "source": source.name,
            "cell": cell,
            "cell_latitude": source.latitude[cell],
            "cell_longitude": source.longitude[cell],
            "cell_elevation_m": source.elevation_m[cell],
            "distance_km": distance_km,
            "min_coverage": source.min_coverage[cell],
            "content": content[cell],
        }
        tables.append(pd.DataFrame(columns, index=sites))
    for site in np.flatnonzero(waiting & pd.isna(refusals)):
        refusals[site] = _out_of_reach(nearest_km[site])
    found = Match(pd.concat(tables), patches, dict(flags), refusals)
    return _with_borrowed_air(found, sources, latitude, longitude, decode) if resource == "solar" else found


def _with_borrowed_air(sun: Match, sources: list[Source], latitude: Floats, longitude: Floats, decode: Decode) -> Match:
    """Sites whose sun comes without a temperature take that of the first source that has one in reach."""
    patches, lacks = [], np.zeros(len(latitude), bool)
    for patch in sun.patches:
        if by_height(patch.variables, "temp_air"):
            patches.append(patch)
        else:
            lacks[patch.sites] = True
    if not lacks.any():
        return sun
    air = match(sources, "air", latitude, longitude, lacks, decode)
    for patch in sun.patches:
        for lender in air.patches:
            if len(sites := patch.sites[np.isin(patch.sites, lender.sites)]):
                patches.append(replace(patch, sites=sites, air=(lender, air.cells)))
    unserved = np.flatnonzero(pd.notna(air.refusals))
    refusals, cells = sun.refusals.copy(), sun.cells.drop(index=unserved)
    refusals[unserved] = [f"its sun has no temperature, and for that {reason}" for reason in air.refusals[unserved]]
    lent = pd.util.hash_pandas_object(air.cells.drop(columns=["cell", "source"]), index=False)
    cells["content"] += lent.reindex(cells.index, fill_value=0).to_numpy(np.uint64)
    return Match(cells, patches, sun.flags, refusals)


def match_sun_alone(source: Source, latitude: Floats, longitude: Floats) -> Match:
    """Sunlight with no temperature serves no study, but the library's caller may add one to its Dataset."""
    cell, distance_km = geodesy.nearest(latitude, longitude, source.latitude, source.longitude)
    sites = np.flatnonzero(distance_km <= source.distance_limit_km[cell])
    refusals = np.array([_out_of_reach(away_km) for away_km in distance_km], object)
    refusals[sites] = None
    patches = [Patch(source, ["ghi"], source.timeline(["ghi"]), sites)] if len(sites) else []
    flags: Flags = {"weather_cell_far": _is_far(source, cell, distance_km)}
    return Match(pd.DataFrame({"cell": cell}), patches, flags, refusals)


def _is_far(source: Source, cell: Ints, distance_km: Floats) -> Mask:
    return distance_km > np.maximum(source.diagonal_km[cell] / 2, NEAR_POINT_KM)


def _out_of_reach(distance_km: float) -> str:
    nearest = f"the nearest is {distance_km:,.0f} km away" if np.isfinite(distance_km) else "all are empty"
    return f"no weather cell with data is in reach: {nearest}. Check the position, or raise max_distance_km"


def by_usable_variables(
    wanted: list[str], required: int, share: Floats, given: Floats, min_coverage: Floats
) -> Iterator[tuple[list[str], Ints]]:
    """Each set of variables that some sites can use, with those sites. The `required` come first in `wanted`.

    `share` and `given` are (variable, site): the valid share of each one's own steps, and of the record's.
    An optional variable with too many gaps is left out, and a flag then names what took its place.
    """
    # Irradiance may be blank at night, and is held to the share of ghi.
    usual = np.array([share[0] if name in IRRADIANCE else share[:required].max(axis=0) for name in wanted])
    is_used = (given > 0) & (given >= min_coverage * usual)
    is_used[:required] = True
    for sites in groups(is_used.T @ (1 << np.arange(len(wanted)))):
        yield [name for name, use in zip(wanted, is_used[:, sites[0]], strict=True) if use], sites


def _patches(
    source: Source,
    resource: Need,
    available: set[str],
    sites: Ints,
    cell: Ints,
    axes: Keys,
    refusals: Texts,
    whole_year: bool,
) -> Iterator[Patch]:
    required, wanted = needs.required(resource, available), needs.wanted(resource, available)
    valid, impossible, steps = np.array([source.step_counts(name)[:, cell] for name in wanted]).transpose(1, 0, 2)
    # Values that are mostly impossible are in the wrong unit: to do without them would hide that.
    for index, place in zip(*np.nonzero(impossible > valid), strict=True):
        refusals[sites[place]] = (
            f"{impossible[index, place]} values of {wanted[index]} are impossible. Check its unit in {source.name}"
        )
    sound = np.flatnonzero((impossible <= valid).all(axis=0))
    # Shares and not counts, because files may overlap, and a variable may run for longer than another.
    share = valid / np.maximum(steps, 1)
    for alike in (sound[places] for places in groups(axes[sound])):
        timeline = source.timeline(required, sample := int(cell[alike[0]]))
        if fault := too_short(timeline, required, whole_year):
            refusals[sites[alike]] = fault
            continue
        seconds = timeline.starts.view(np.int64)
        held = (source.starts(name, sample).view(np.int64) for name in wanted)
        overlap = np.array([[np.isin(seconds, own, assume_unique=True, kind="sort").mean()] for own in held])
        own_share, least = share[:, alike], source.min_coverage[cell[alike]]
        for used, places in by_usable_variables(wanted, len(required), own_share, own_share * overlap, least):
            own = alike[places]
            as_in_files = np.argsort(source.place_in_files[cell[own]], kind="stable")
            yield Patch(source, used, timeline, sites[own[as_in_files]])
