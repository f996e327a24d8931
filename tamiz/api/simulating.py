"""`tamiz.simulate`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import xarray as xr

from tamiz.api import blocks
from tamiz.api.as_files import as_written
from tamiz.api.calls import place_of, warnings_shown
from tamiz.api.opening import read_weather
from tamiz.api.site_weather import TIME_ATTRIBUTES, SiteWeather, from_dataset, is_by_site
from tamiz.core import notices
from tamiz.core.arrays import Array, Ints, Series, Texts, Times
from tamiz.core.errors import InputError, shortlist
from tamiz.core.flags import first_reason, flags_text, reason_where, take_flags
from tamiz.core.glossary import COLUMNS
from tamiz.core.kinds import Resource
from tamiz.core.timeline import Timeline
from tamiz.correlation.resource import LongTerm
from tamiz.correlation.settings import GivenBudget
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.physics.block import stored_rows
from tamiz.pipeline.physics.hourly import hours_table
from tamiz.pipeline.physics.rows import Grounds
from tamiz.pipeline.physics.trials import POSITION
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.shared.own_energy import with_given_energy
from tamiz.storage.physics_rows import QUANTITY, WORKING, as_array
from tamiz.study.candidates import Candidate, expand_designs
from tamiz.study.sites import numbers
from tamiz.study.unlikely_values import doubt_values
from tamiz.weather import extras
from tamiz.weather.same_hours import for_one_plant
from tamiz.weather.series import Weather

PHYSICS = "tamiz_physics"  # the key of the Dataset's encoding that holds what `appraise` needs
MOST_VALUES = 1_000_000_000


@dataclass(frozen=True, eq=False)
class Piece:
    """One candidate at one block of sites, as the pipeline would store it. A row's key is its site's place."""

    candidate: Candidate
    designs: PerSite[Any]  # of every site
    rows: pa.Table
    hours: dict[str, pa.Table]  # for dispatch

    @property
    def site(self) -> Ints:
        return self.rows["key"].to_numpy().astype(np.int64)


@dataclass(frozen=True, eq=False)
class Physics:
    """All that was simulated."""

    sites: pd.DataFrame
    pieces: list[Piece] = field(default_factory=list)
    options: list[Ints] = field(default_factory=list)  # for each piece, each row's number among its site's
    checksums: dict[str, Array] = field(default_factory=dict)  # (site, option): they show that a Dataset was edited

    def __deepcopy__(self, memo: object) -> "Physics":
        return self


def simulate(design: Mapping[str, Any], weather: xr.Dataset) -> xr.Dataset:
    """Size a plant at each site, and simulate it hour by hour.

    Parameters
    ----------
    design
        One entry of a study's `designs`, such as `{"kind": "wind", "turbines": 10}`. `{"column": name}` takes a
        coordinate of the weather.
    weather
        As `open_weather` or `correct_weather` gives it, with at least a year. It may be edited, or be your own: a
        variable's unit is its `units` attribute. Gaps are filled, and doubts are flagged, as in a study.

    Returns
    -------
    xarray.Dataset
        `power_kw` (`site`, `time`) is the net output of the new plant, before any grid limit or utility battery.
        Over `site` are the ranking's columns that need no price, each with its `units`: `energy_p50_mwh` and
        `energy_p90_mwh` of a mean year, `capacity_kw`, `flags` and others. A site that cannot be computed has NaN,
        and its `reason`. Where a design has lists or an open size, a further dimension, `option`, holds each.

    Examples
    --------
    >>> plant = tamiz.simulate({"kind": "wind", "turbines": 10}, weather)
    >>> plant["energy_p50_mwh"].to_series()
    """
    with warnings_shown():
        candidates = _candidates(design)
        held = site_weather(weather)
        physics, refusals = Physics(held.sites), np.full(len(held.sites), None, dtype=object)
        powers: list[tuple[Timeline, Series]] = []
        for resources in dict.fromkeys(candidate.resources for candidate in candidates):
            own = [candidate for candidate in candidates if candidate.resources == resources]
            for piece, timeline, power_kw in _pieces(own, held, refusals):
                physics.pieces.append(piece)
                powers.append((timeline, power_kw))
                _require_room(sum(values.size for _, values in powers))
        return _as_dataset(physics, powers, refusals)


def site_weather(weather: object) -> SiteWeather:
    """A grid, or weather in steps of over an hour, is first read as a file would be."""
    if not isinstance(weather, xr.Dataset):
        raise InputError(f"The weather is a {type(weather).__name__}. Make it a Dataset with tamiz.open_weather.")
    return from_dataset(weather) if is_by_site(weather) else read_weather(weather)


def _candidates(design: object) -> list[Candidate]:
    if not isinstance(design, Mapping):
        raise InputError(f"The design is a {type(design).__name__}. Give a mapping, such as {{'kind': ...}}.")
    candidates = expand_designs({"design": as_written(design, "design")}, place_of("simulate"))
    if any(each.plant.design.follows_tariff(each.values) for each in candidates):
        raise InputError("A battery that follows a tariff needs its prices, which simulate lacks. Use tamiz.run.")
    return candidates


def _require_room(values: int) -> None:
    if values > MOST_VALUES:
        raise InputError("The output would take over 4 GB of memory. Give fewer sites or options, or use tamiz.run.")


def _pieces(
    candidates: list[Candidate], held: SiteWeather, refusals: Texts
) -> Iterator[tuple[Piece, Timeline, Series]]:
    """Of candidates that use the same resources. The reasons of the sites that they leave out go to `refusals`."""

    def refuse(reasons: Texts, sites: Ints | slice = slice(None)) -> None:
        refusals[sites] = first_reason(refusals[sites], reasons)

    designs, is_ready = {}, {}
    for candidate in candidates:
        designs[candidate], is_tried = candidate.designs(held.sites), candidate.tried_at(held.sites)
        doubt_values(designs[candidate].models, candidate.place)
        is_ready[candidate] = is_tried & (designs[candidate].index >= 0)
        refuse(first_reason(reason_where(~is_tried, "it does not match 'where'"), designs[candidate].why_absent()))
    asked = {name for each in candidates for name in extras.asked_for(each.plant.design, each.values)}
    records = {}
    for resource in candidates[0].resources:
        records[resource], reasons = blocks.records_of(held, resource, asked)
        refuse(reasons)
    for sites, shared in blocks.blocks_of(held, records):
        long_terms = {name: blocks.long_term(held, name, record, sites) for name, record in shared.items()}
        positions = numbers(held.sites.iloc[sites], POSITION)
        weathers = for_one_plant([found.weather for found in long_terms.values()], positions)
        reasons = first_reason(*(found.refusals for found in long_terms.values()), np.full(len(sites), None))
        refuse(reasons, sites)
        for candidate in candidates:
            if len(places := np.flatnonzero(is_ready[candidate][sites] & pd.isna(reasons))):
                own_weathers = [weather.take(places) for weather in weathers]
                block = _block(candidate, designs[candidate], held.sites, sites[places], own_weathers)
                yield _piece(candidate, designs[candidate], block, sites[places], _grounds(long_terms, places))


def _block(
    candidate: Candidate, designs: PerSite[Any], site_list: pd.DataFrame, sites: Ints, weathers: list[Weather]
) -> Block[Any]:
    by_resource = dict(zip(candidate.resources, weathers, strict=True)) if len(weathers) > 1 else {}
    columns = numbers(site_list.iloc[sites], candidate.plant.site_columns)
    return Block(designs.take(sites), columns, weathers[0], by_resource)


def _grounds(long_terms: dict[Resource, LongTerm], places: Ints) -> dict[Resource, Grounds]:
    return {name: Grounds(x.basis[places], x.evidence.take(places), GivenBudget()) for name, x in long_terms.items()}


def _piece(
    candidate: Candidate, designs: PerSite[Any], block: Block[Any], sites: Ints, grounds: dict[Resource, Grounds]
) -> tuple[Piece, Timeline, Series]:
    plant, keys = candidate.plant, sites.astype(np.uint64)
    outcome = with_given_energy(block, plant.simulate(block, plant.size(block)))
    rows = stored_rows(plant, outcome, block, grounds, keys)
    names = plant.design.hourly_series(candidate.values) if plant.sells else ()
    hours = {name: hours_table(outcome, name, block.weather, np.arange(len(sites)), keys) for name in names}
    timeline = block.weather.timeline
    return Piece(candidate, designs, rows, hours), timeline, _power_kw(outcome, rows, timeline)


def _power_kw(outcome: Outcome, rows: pa.Table, timeline: Timeline) -> Series:
    if outcome.net_kw_per_kw.shape[1] == len(timeline):
        return outcome.net_kw_per_kw * outcome.capacity_kw[:, None].astype(np.float32)
    notices.warn("This design keeps only its mean day of each month, which power_kw repeats.", notices.Gravity.ADVICE)
    return as_array(rows[f"{WORKING}month_hour_kw"])[:, timeline.slot]


def _results(piece: Piece) -> dict[str, Array]:
    """A piece's columns, with the design's name and flags."""
    names = [name for name in piece.rows.column_names if not name.startswith((WORKING, QUANTITY, "key"))]
    columns = {name: as_array(piece.rows[name]) for name in names}
    name, variants = piece.candidate.name, columns.pop("variant")
    columns["design"] = np.array([f"{name}[{each}]" if each else name for each in variants], object)
    columns["flags"] = flags_text(take_flags(piece.designs.flags, piece.site), len(variants), columns["flags"])
    return {name: values for name, values in columns.items() if values.ndim == 1}


def _as_dataset(physics: Physics, powers: list[tuple[Timeline, Series]], refusals: Texts) -> xr.Dataset:
    site_ids, counts = physics.sites["site_id"].to_numpy(), np.zeros(len(physics.sites), np.int64)
    for piece in physics.pieces:
        site = piece.site
        physics.options.append(counts[site] + np.arange(len(site)) - np.searchsorted(site, site))
        counts += np.bincount(site, minlength=len(counts))
    shape = len(site_ids), max(counts.max(), 1)
    starts: Times = np.unique(np.concatenate([np.zeros(0, "datetime64[s]"), *(line.starts for line, _ in powers)]))
    power_kw = np.full((*shape, len(starts)), np.nan, np.float32)
    reasons = np.full(shape, "", dtype=object)
    reasons[counts == 0] = refusals[counts == 0, None]
    columns: dict[str, Array] = {}
    for piece, option, (timeline, own_kw) in zip(physics.pieces, physics.options, powers, strict=True):
        results, site = _results(piece), piece.site
        infeasible = results.pop("infeasible")
        is_built = pd.isna(infeasible)
        reasons[site[~is_built], option[~is_built]] = infeasible[~is_built]
        site, option = site[is_built], option[is_built]
        power_kw[site[:, None], option[:, None], np.searchsorted(starts, timeline.starts)] = own_kw[is_built]
        for name, values in results.items():
            is_text = values.dtype.kind in "OU"
            column = columns.setdefault(name, np.full(shape, "", object) if is_text else np.full(shape, np.nan))
            column[site, option] = np.where(pd.isna(values), "", values)[is_built] if is_text else values[is_built]
    is_left_out = np.isnan(columns.get("energy_p50_mwh", np.full(shape, np.nan))).all(axis=1)
    report_left_out(site_ids, np.where(is_left_out, reasons[:, 0], np.array(None)))

    dims, squeezed = (("site", "option"), np.s_[:, :]) if shape[1] > 1 else (("site",), np.s_[:, 0])
    data = {"power_kw": ((*dims, "time"), power_kw[squeezed], {"units": "kW"})}
    for name, values in (columns | {"reason": reasons}).items():
        data[name] = dims, values[squeezed], _attributes(name)
    coordinates = {
        "site": site_ids.astype(str),
        "time": ("time", starts.astype("datetime64[ns]"), TIME_ATTRIBUTES),
        **{name: ("site", physics.sites[name].to_numpy()) for name in ("latitude", "longitude")},
        **({"option": np.arange(shape[1])} if shape[1] > 1 else {}),
    }
    physics.checksums.update(power_kw=checksum(power_kw), energy_p50_mwh=columns["energy_p50_mwh"].copy())
    dataset = xr.Dataset(data, coordinates)
    dataset.encoding[PHYSICS] = physics
    return dataset


def checksum(power_kw: Series) -> Array:
    """Over the last axis."""
    return np.asarray(np.nansum(power_kw, axis=-1, dtype=np.float64))


def _attributes(name: str) -> dict[str, str]:
    entry = COLUMNS[name]
    return {"long_name": entry.words["en"].label} | ({"units": entry.unit} if entry.unit else {})


def report_left_out(site_ids: Texts, reasons: Texts) -> None:
    """One site costs no other its result. Where none is left, the input is at fault."""
    messages = [
        f"No result at {shortlist(site_ids[reasons == reason])}: {reason}."
        for reason in pd.unique(reasons[pd.notna(reasons)])
    ]
    if pd.notna(reasons).all():
        raise InputError(*messages[:5])
    for message in messages:
        notices.warn(message, topic="sites with no result")
