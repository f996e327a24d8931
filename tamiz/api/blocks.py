"""Weather in memory, cut into the blocks that physics takes, and checked as that of files is."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from tamiz.api.site_weather import SiteWeather, flags_of
from tamiz.core.arrays import Array, Ints, Mask, Series, Texts, batches, groups
from tamiz.core.errors import InputError, shortlist
from tamiz.core.flags import SEPARATOR, first_reason, merged_flags
from tamiz.core.kinds import Resource
from tamiz.core.timeline import Timeline
from tamiz.correlation import resource as correlation
from tamiz.correlation.resource import LongTerm
from tamiz.correlation.uncertainty import Evidence
from tamiz.pipeline.physics.corrections import corrections_of
from tamiz.pipeline.physics.jobs import VALUES_PER_BLOCK
from tamiz.pipeline.physics.trials import POSITION
from tamiz.study.ground import Ground
from tamiz.study.sites import numbers
from tamiz.weather import matching, needs, variables
from tamiz.weather.order import WeatherOrder
from tamiz.weather.part import HOUR_S, usual_step_s
from tamiz.weather.provenance import Provenance
from tamiz.weather.series import Loaded, load_weather
from tamiz.weather.serving import too_short

EVIDENCE = ("measurement", "correlation", "distance", "shear", "years")
PLAIN_GROUND = Ground.model_construct(weather=(), sites="grid")  # with no atlas, and no budget of its own


@dataclass(frozen=True, eq=False)
class _HeldOrder(WeatherOrder):
    """An order whose values are at hand, and not in the store."""

    series: dict[str, Series] | None = None
    about: pd.DataFrame | None = None

    def provenance(self) -> Provenance:
        assert self.about is not None
        steps = [text.split(SEPARATOR) for text in self.about["coarse_step"]]
        coarse = {step: np.array([step in own for own in steps]) for step in set().union(*steps) - {""}}
        is_typical_year = self.about["is_typical_year"].to_numpy(bool)
        return replace(Provenance.recorded(self.cells), is_typical_year=is_typical_year, coarse=coarse)

    def load(self) -> tuple[dict[str, Series], dict[str, Mask]]:
        assert self.series is not None
        assert self.about is not None
        flags = {name: np.asarray(has) for name, has in flags_of(self.about["flags"].to_numpy()).items()}
        had_impossible, series = flags.get("impossible_weather_removed", np.zeros(self.cells, bool)), {}
        for name, values in self.series.items():
            kind = variables.quantity(name)
            is_impossible, floor = kind.is_impossible(values), kind.floor
            had_impossible = had_impossible | is_impossible.any(axis=1)
            series[name] = np.where(is_impossible, np.float32(np.nan), values if floor is None else values.clip(floor))
        return series, flags | {"impossible_weather_removed": had_impossible}


@dataclass(frozen=True, eq=False)
class Record:
    """What some sites have of one resource."""

    sites: Ints
    steps: Ints
    timeline: Timeline
    variables: list[str]


def records_of(weather: SiteWeather, resource: Resource, extras: Collection[str] = ()) -> tuple[list[Record], Texts]:
    """Groups of sites that have the same steps and variables; and why each other site has no record."""
    names = [name for name in weather.series if name not in variables.MOISTURE or name in extras]
    if lacking := _lacking(resource, names):
        raise InputError(
            f"{resource.capitalize()} designs need {lacking}, but the weather has only {shortlist(names, 12)}. Add it."
        )
    count, held = len(weather.sites), weather.in_record.get(resource)
    has = np.array([~np.isnan(weather.series[name]).all(axis=1) for name in names]).T
    if "left_raw" in (earlier := weather.corrections(resource)):
        has &= earlier["left_raw"][:, None] != np.array(names, object)
    alike = np.packbits(has if held is None else np.hstack([has, held]), axis=1)
    records: list[Record] = []
    refusals = np.full(count, None, dtype=object)
    for sites in groups(pd.factorize(np.array([row.tobytes() for row in alike], object))[0]):
        available = [name for name, is_there in zip(names, has[sites[0]], strict=True) if is_there]
        steps = weather.steps(resource, sites[0])
        if (lacking := _lacking(resource, available)) or not len(steps):
            refusals[sites] = f"its weather has no {lacking or resource}"
            continue
        timeline = Timeline(weather.starts[steps], usual_step_s(weather.starts[steps]))
        if HOUR_S % timeline.step_s:
            refusals[sites] = f"its step is {timeline.step_s / 60:g} minutes. Give steps that divide an hour"
        elif fault := too_short(timeline, needs.required(resource, available), whole_year=True):
            refusals[sites] = fault.rstrip(".")
        else:
            records += _by_variables(weather, resource, Record(sites, steps, timeline, available), refusals)
    return records, refusals


def _lacking(resource: Resource, names: list[str]) -> str:
    required = needs.required(resource, names) + (needs.required("air", names) if resource == "solar" else [])
    return " and ".join(name for name in dict.fromkeys(required) if name not in names)


def _by_variables(weather: SiteWeather, resource: Resource, record: Record, refusals: Texts) -> Iterator[Record]:
    """Without the optional variables that have too many gaps. Sites whose unit is wrong go to `refusals`."""
    required, wanted = needs.required(resource, record.variables), needs.wanted(resource, record.variables)
    valid, impossible = np.zeros((2, len(wanted), len(record.sites)), np.int64)
    for index, name in enumerate(wanted):
        values = _taken(weather.series[name], record.sites, record.steps)
        impossible[index] = variables.quantity(name).is_impossible(values).sum(axis=1)
        valid[index] = (~np.isnan(values)).sum(axis=1) - impossible[index]
    for index, place in zip(*np.nonzero(impossible > valid), strict=True):
        name = wanted[index]
        refusals[record.sites[place]] = (
            f"{impossible[index, place]} values of {name} are impossible in {variables.quantity(name).unit}. "
            f"Convert them, or state their unit in weather['{name}'].attrs['units']"
        )
    min_coverage = weather.about_record(resource)["min_coverage"].to_numpy()[record.sites]
    sound = np.flatnonzero((impossible <= valid).all(axis=0))
    share = valid[:, sound] / len(record.steps)
    for used, places in matching.by_usable_variables(wanted, len(required), share, share, min_coverage[sound]):
        yield replace(record, sites=record.sites[sound[places]], variables=used)


def _taken(values: Series, sites: Ints, steps: Ints) -> Series:
    return values[sites] if len(steps) == values.shape[1] else values[sites].take(steps, axis=1)


def blocks_of(
    weather: SiteWeather, records: dict[Resource, list[Record]]
) -> Iterator[tuple[Ints, dict[Resource, Record]]]:
    """Sites that have a record of every resource, a few at a time."""
    record_of = np.full((len(records) + 1, len(weather.sites)), -1)
    record_of[-1] = 0  # A plant may need no resource.
    for row, own in enumerate(records.values()):
        for number, record in enumerate(own):
            record_of[row, record.sites] = number
    served = np.flatnonzero((record_of >= 0).all(axis=0))
    for places in groups(np.ravel_multi_index(record_of[:, served], record_of.max(axis=1).clip(0) + 1)):
        first = record_of[:, served[places[0]]]
        shared = {resource: own[number] for (resource, own), number in zip(records.items(), first, strict=False)}
        for sites in batches(served[places], max(VALUES_PER_BLOCK // len(weather.starts), 1)):
            yield sites, shared


def load(weather: SiteWeather, resource: Resource, record: Record, sites: Ints) -> Loaded:
    """Checked, filled, and moved to the sites' elevation."""
    about, positions = weather.about_record(resource).iloc[sites], numbers(weather.sites.iloc[sites], POSITION)
    series = {name: _taken(weather.series[name], sites, record.steps) for name in record.variables}
    latitude, longitude = positions["latitude"].to_numpy(), positions["longitude"].to_numpy()
    order = _HeldOrder(record.timeline, record.variables, len(sites), [], {}, latitude, longitude, None, series, about)
    cell_m = about["elevation"].to_numpy(np.float64)
    matched = positions.assign(row=np.arange(len(sites)), cell_elevation_m=cell_m, min_coverage=about["min_coverage"])
    return load_weather(order, resource, matched)


def long_term(weather: SiteWeather, resource: Resource, record: Record, sites: Ints) -> LongTerm:
    """Scaled to the site list's long-term means, except where `correct_weather` has corrected it."""
    loaded = load(weather, resource, record, sites)
    earlier = {name: values[sites] for name, values in weather.corrections(resource).items()}
    inputs = corrections_of(resource, PLAIN_GROUND, weather.sites.iloc[sites], [], []).inputs
    is_corrected = earlier["basis"] != "" if "basis" in earlier else np.zeros(len(sites), bool)
    inputs["atlas_mean"] = np.where(is_corrected, np.nan, inputs["atlas_mean"])
    found = correlation.long_term(loaded.weather, resource, inputs)
    found = replace(found, refusals=first_reason(loaded.refusals, found.refusals))
    return _as_corrected(found, earlier, is_corrected) if is_corrected.any() else found


def _as_corrected(found: LongTerm, earlier: dict[str, Array], is_corrected: Mask) -> LongTerm:
    def chosen(name: str, holder: object) -> np.ndarray:
        return np.where(is_corrected, earlier[name], getattr(holder, name))

    weather, provenance = found.weather, found.weather.provenance
    provenance = replace(
        provenance,
        known_height_m=chosen("known_height_m", provenance),
        turbulence_p90=chosen("turbulence_p90", provenance),
    )
    flags = merged_flags(weather.flags, flags_of(earlier["flags"]))
    return replace(
        found,
        weather=replace(weather, flags=flags, known_provenance=provenance),
        basis=chosen("basis", found),
        evidence=Evidence(**{name: chosen(name, found.evidence) for name in EVIDENCE}),  # type: ignore[arg-type]
    )
