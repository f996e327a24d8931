"""Which cell each site takes: the nearest that has data, in the first source that has one in reach."""

from calendar import month_name
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Keys, Mask, Texts, groups
from tamiz.core.errors import InputError, shortlist
from tamiz.core.flags import Flags
from tamiz.core.timeline import Timeline
from tamiz.weather import geodesy, needs
from tamiz.weather.download.grids import power_point
from tamiz.weather.needs import Need
from tamiz.weather.order import BorrowedAir, Holdings, WeatherOrder
from tamiz.weather.part import HOUR_S
from tamiz.weather.source import Source
from tamiz.weather.variables import IRRADIANCE, by_height, with_loose_totals

# Puts these variables, at these cells of a source, into the store.
Decode: TypeAlias = Callable[[Source, list[str], Ints], None]
NEAR_POINT_KM = 10.0
SAME_POINT_KM = 0.05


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


def usable_sources(sources: list[Source], resource: Need, whole_year: bool = True) -> list[Source]:
    """The sources that can serve a resource. If none can, the error says what each lacks.

    Without `whole_year`, those that lack some months count too: measurements can be fitted to them.
    """
    faults = _faults(sources, resource, whole_year)
    if all(faults.values()):
        raise InputError(*(f"{source.files}: {fault}" for source, fault in faults.items()))
    return [source for source, fault in faults.items() if not fault]


def passed_over(sources: list[Source], resource: Need) -> Iterator[str]:
    """Warnings of weather that was given for a resource, and is not part of its record."""
    first_step_s: dict[tuple[str, str | None], int] = {}
    for source, fault in _faults(sources, resource).items():
        use = source.members[0].file.entry.only_for
        if use not in (None, resource) or needs.required(resource, source.variables)[0] not in source.variables:
            continue
        if fault:
            yield f"{source.files} is not used for {resource}: {fault}"
        elif (step_s := first_step_s.setdefault((source.name, use), source.step_s)) != source.step_s:
            yield (
                f"{source.files} has steps of {source.step_s / 60:g} minutes, and the other {source.name} files of "
                f"{step_s / 60:g}. It serves only sites that they do not reach. To join them, give them one step."
            )


def _faults(sources: list[Source], resource: Need, whole_year: bool = True) -> dict[Source, str | None]:
    can_borrow = resource == "solar" and any(not _fault(source, "air") for source in sources)
    return {source: _fault(source, resource, can_borrow, whole_year) for source in sources}


def _fault(source: Source, resource: Need, can_borrow_air: bool = False, whole_year: bool = True) -> str | None:
    if resource != "air" and (use := source.members[0].file.entry.only_for) not in (None, resource):
        return f"it is only_for {use}. Add weather for {resource} designs."
    kits = sorted(source.kits, key=len, reverse=True)
    faults = [_kit_fault(source, kit, resource, can_borrow_air, whole_year) for kit in kits]
    return faults[0] if all(faults) else None


def _kit_fault(source: Source, kit: set[str], resource: Need, can_borrow_air: bool, whole_year: bool) -> str | None:
    required = needs.required(resource, kit)
    if resource == "solar" and not can_borrow_air and not by_height(required, "temp_air"):
        required.append("temp_air")
    if lacking := [name for name in required if name not in kit]:
        notes = dict.fromkeys(
            f" {note}" for member in source.members for note in member.layout.notes if "ERA5T" not in note
        )
        return (
            f"{resource} designs need {' and '.join(_ask_for(name) for name in lacking)}, but this weather has only "
            f"{shortlist(sorted(kit), 12) or 'other variables'}. Add weather that has it.{''.join(notes)}"
        )
    if HOUR_S % source.step_s:
        return f"its step is {source.step_s / HOUR_S:g} hours. Give weather that is hourly or finer."
    return too_short(source.timeline(required), required, whole_year)


def _ask_for(variable: str) -> str:
    hints = {"ghi": "ERA5's ssrd", "temp_air": "ERA5's t2m", "wind_speed_100m": "or another height; ERA5's u100, v100"}
    return f"{variable} ({hints[variable]})"


def too_short(timeline: Timeline, variables: list[str], whole_year: bool) -> str | None:
    if not len(timeline):
        return f"{' and '.join(variables)} share no time step. Give them for the same period and time_label."
    if whole_year and timeline.missing_months:
        months = ", ".join(month_name[month] for month in timeline.missing_months)
        return (
            f"the record, {timeline.starts[0]} to {timeline.starts[-1]}, lacks {months}. "
            "A year's energy needs every month: add them."
        )
    return None


def cells_with_data(source: Source, resource: Need, cells: Ints, decode: Decode) -> Mask:
    has_data = np.zeros(len(cells), bool)
    for _, places in _kits_with_data(source, resource, cells, decode):
        has_data[places] = True
    return has_data


def _kits_with_data(source: Source, resource: Need, cells: Ints, decode: Decode) -> Iterator[tuple[set[str], Ints]]:
    """Sets of variables, and the places in `cells` that have any value, even an impossible one, of those required."""
    for kit, places in source.by_kit(cells):
        while len(places) and kit.issuperset(required := needs.required(resource, kit)):
            decode(source, with_loose_totals(wanted := needs.wanted(resource, kit)), cells[places])
            counts = np.array([source.step_counts(name)[:2, cells[places]] for name in wanted])
            has_data = counts[: len(required)].any(axis=1).all(axis=0)
            if resource != "air" and by_height(wanted, "temp_air"):  # Nothing possible at all is a fill code.
                has_data &= counts[:, 0].any(axis=0)
            if has_data.any():
                yield kit, places[has_data]
            # A station that is blank at the top level may have the next.
            kit, places = kit - {required[0]}, places[~has_data & (resource == "wind")]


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
        cell, distance_km = _own_or_nearest(source, resource, latitude[sites], longitude[sites], decode)
        nearest_km[sites] = np.minimum(nearest_km[sites], distance_km)
        reached = distance_km <= source.distance_limit_km[cell]
        sites, cell, distance_km = sites[reached], cell[reached], distance_km[reached]
        content = np.zeros(len(source), np.uint64)
        for kit, places in _kits_with_data(source, resource, cell, decode):
            own = cell[places]
            content[own], axes = (keys[own] for keys in source.identity(needs.wanted(resource, kit)))
            for patch in _patches(source, resource, kit, sites[places], own, axes, refusals, whole_year):
                patches.append(patch)
                waiting[patch.sites] = False
        kept = ~waiting[sites]
        sites, cell, distance_km = sites[kept], cell[kept], distance_km[kept]
        refusals[sites] = None
        flags["weather_cell_far"][sites] = distance_km > np.maximum(source.diagonal_km[cell] / 2, NEAR_POINT_KM)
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
        refusals[site] = out_of_reach(nearest_km[site])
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


def out_of_reach(distance_km: float) -> str:
    nearest = f"the nearest is {distance_km:,.0f} km away" if np.isfinite(distance_km) else "all are empty"
    return f"no weather cell with data is in reach: {nearest}. Check the position, or raise max_distance_km"


def _own_or_nearest(
    source: Source, resource: Need, latitude: Floats, longitude: Floats, decode: Decode
) -> tuple[Ints, Floats]:
    """POWER's cells differ in width, so the point fetched for the next one can be nearer than a site's own."""
    cell, distance_km = _nearest_with_data(source, resource, latitude, longitude, decode)
    if source.members[0].layout.format == "NASA POWER":
        own, away_km = _nearest_with_data(source, resource, *power_point(latitude, longitude), decode)
        for other in np.unique(own[moved := (away_km < SAME_POINT_KM) & (own != cell)]):
            sites, point = moved & (own == other), (source.latitude[[other]], source.longitude[[other]])
            cell[sites], distance_km[sites] = other, geodesy.nearest(latitude[sites], longitude[sites], *point)[1]
    return cell, distance_km


def _nearest_with_data(
    source: Source, resource: Need, latitude: Floats, longitude: Floats, decode: Decode
) -> tuple[Ints, Floats]:
    """Only decoding tells an empty cell, so sites that draw one try again without it."""
    cell, distance_km = np.zeros(len(latitude), np.int64), np.full(len(latitude), np.inf)
    possible, sites = np.ones(len(source), bool), np.arange(len(latitude))
    widened = False
    while len(sites) and possible.any():
        among = np.flatnonzero(possible)
        found, distance_km[sites] = geodesy.nearest(
            latitude[sites], longitude[sites], source.latitude[among], source.longitude[among]
        )
        cell[sites] = among[found]
        sites = sites[distance_km[sites] <= source.distance_limit_km[cell[sites]]]
        tried = np.unique(cell[sites])
        possible[tried] = cells_with_data(source, resource, tried, decode)
        sites = sites[~possible[cell[sites]]]
        if len(sites) and not widened:  # One more pass over the files, for all that is in their reach.
            widened = True
            away_km = geodesy.nearest(source.latitude, source.longitude, latitude[sites], longitude[sites])[1]
            in_reach = np.flatnonzero(away_km <= source.distance_limit_km)
            possible[in_reach] = cells_with_data(source, resource, in_reach, decode)
    distance_km[sites] = np.inf
    return cell, distance_km


def usable_variables(wanted: list[str], required: int, share: Floats, given: Floats, min_coverage: Floats) -> Mask:
    """(variable, site), from the valid share of each one's own steps, and of the record's. The `required` come first.

    An optional variable with too many gaps is left out, and a flag then names what took its place.
    """
    # Irradiance may be blank at night, and is held to the share of ghi.
    usual = np.array([share[0] if name in IRRADIANCE else share[:required].max(axis=0) for name in wanted])
    is_used = (given > 0) & (given >= min_coverage * usual)
    is_used[:required] = True
    return is_used


def _patches(
    source: Source,
    resource: Need,
    kit: set[str],
    sites: Ints,
    cell: Ints,
    axes: Keys,
    refusals: Texts,
    whole_year: bool,
) -> Iterator[Patch]:
    required, wanted = needs.required(resource, kit), needs.wanted(resource, kit)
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
        is_used = usable_variables(wanted, len(required), own_share, own_share * overlap, least)
        for places in groups(is_used.T @ (1 << np.arange(len(wanted)))):
            used, own = [name for name, use in zip(wanted, is_used[:, places[0]], strict=True) if use], alike[places]
            yield Patch(source, used, timeline, sites[own[np.argsort(source.place_in_files[cell[own]], kind="stable")]])
