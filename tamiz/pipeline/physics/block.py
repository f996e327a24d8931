"""The work of one block of sites: correlate, size and yield, which share its weather in memory."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.calibration import adjustment
from tamiz.core.arrays import Floats, Ints, Keys, Mask
from tamiz.core.kinds import Kind, Resource
from tamiz.correlation.resource import LongTerm
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.physics.hourly import hours_table, limit_columns
from tamiz.pipeline.physics.long_term import ResourceOrder, Wanted, long_term_weather
from tamiz.pipeline.physics.rows import Grounds, rows_of
from tamiz.pipeline.runners import Output, Runner
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.registry import PLANTS
from tamiz.plants.shared.own_energy import with_given_energy
from tamiz.storage.physics_rows import WORKING
from tamiz.storage.row_cache import write_rows
from tamiz.weather.same_hours import for_one_plant
from tamiz.weather.series import Weather

MOST_VALUES_HELD = 24_000_000  # by the designs that are sized and not yet simulated: about 100 MB


@dataclass(frozen=True, eq=False)
class DesignJob:
    wanted: Wanted
    kind: str
    designs: PerSite[Any]
    site_columns: pd.DataFrame
    adjustments: dict[Resource, pd.DataFrame] = field(default_factory=dict)  # each site's calibration
    hours: dict[str, Wanted] = field(default_factory=dict)  # the hourly series to store, at some of its sites
    writes_rows: bool = True  # False where only its hours are lacking
    tariff_hours: Floats | None = None


@dataclass(frozen=True, eq=False)
class BlockJob:
    orders: list[ResourceOrder]  # one for each resource that its designs use
    positions: pd.DataFrame
    designs: list[DesignJob]


@dataclass(frozen=True, eq=False)
class BlockWeather:
    long_terms: dict[Resource, LongTerm]
    weathers: list[Weather]  # theirs, on the same hours; or one with no series
    is_usable: Mask


@dataclass(frozen=True, eq=False)
class SizedDesign:
    job: DesignJob
    block: Block[Any]
    sites: Ints  # places in the whole block
    keys: Keys
    sized: Any
    adjustments: dict[Resource, pd.DataFrame]
    factors: dict[Resource, Floats]  # that they put on the block's weather


def compute_block(job: BlockJob, runner: Runner) -> dict[str, float]:
    """Writes its rows to the cache, and returns the seconds spent on each stage."""
    seconds: dict[str, float] = defaultdict(float)

    def step(stage: str, work: Callable[..., Any], *upstream: Output) -> Output:
        started = time.perf_counter()
        output = runner.run_step(stage, partial(work, job, runner), *upstream)
        seconds[stage] += time.perf_counter() - started
        return output

    weather = step("correlate", correlate_block)
    try:
        for batch in _batches(job.designs, weather.value):
            sized = step("size", partial(size_designs, batch), weather)
            try:
                step("yield", _simulate, weather, sized)
            finally:
                sized.release()
    finally:
        weather.release()
    return dict(seconds)


def correlate_block(job: BlockJob, runner: Runner) -> BlockWeather:
    long_terms = {order.resource: long_term_weather(order) for order in job.orders}
    weathers = for_one_plant([found.weather for found in long_terms.values()], job.positions)
    is_usable = np.ones(len(job.positions), bool)
    for found in long_terms.values():
        is_usable &= pd.isna(found.refusals)
    runner.log(f"Long-term weather of a block: {is_usable.sum():,} sites computed, {(~is_usable).sum():,} rejected.")
    return BlockWeather(long_terms, weathers, is_usable)


def _batches(designs: list[DesignJob], weather: BlockWeather) -> Iterator[list[DesignJob]]:
    """Designs at the same sites, as many as fit in memory once sized. Those that share work follow each other."""
    batch: list[DesignJob] = []
    held = 0
    for design in sorted(designs, key=lambda one: (one.wanted.sites.tobytes(), one.designs.models[0].shared_work)):
        if not weather.is_usable[design.wanted.sites].any():
            continue
        values = PLANTS[design.kind].series_held * len(design.wanted.sites) * len(weather.weathers[0].timeline)
        is_elsewhere = bool(batch) and not np.array_equal(design.wanted.sites, batch[0].wanted.sites)
        if batch and (is_elsewhere or held + values > MOST_VALUES_HELD):
            yield batch
            batch, held = [], 0
        batch.append(design)
        held += values
    if batch:
        yield batch


def size_designs(batch: list[DesignJob], job: BlockJob, runner: Runner, weather: BlockWeather) -> list[SizedDesign]:
    usable = np.flatnonzero(weather.is_usable[batch[0].wanted.sites])
    sites = batch[0].wanted.sites[usable]
    weathers = [each.take(sites) for each in weather.weathers]
    shared: dict[str, Any] = {}
    found, calibrated = [], adjustment.CalibratedWeathers(dict(zip(weather.long_terms, weathers, strict=False)))
    for design in batch:
        adjustments = {resource: table.iloc[usable] for resource, table in design.adjustments.items()}
        own, factors = calibrated.under(adjustments)
        first, by_resource = next(iter(own.values()), weathers[0]), own if len(own) > 1 else {}
        tariff_hours = None if design.tariff_hours is None else design.tariff_hours[usable]
        block = Block(
            design.designs.take(usable), design.site_columns.iloc[usable], first, by_resource, shared, tariff_hours
        )
        keys, sized = design.wanted.keys[usable], PLANTS[design.kind].size(block)
        found.append(SizedDesign(design, block, sites, keys, sized, adjustments, factors))
    runner.log(f"Sized {len(batch):,} designs at {len(sites):,} sites.")
    return found


def _simulate(job: BlockJob, runner: Runner, weather: BlockWeather, designs: list[SizedDesign]) -> None:
    computed = infeasible = 0
    for design in designs:
        plant, block = PLANTS[design.job.kind], design.block
        outcome = with_given_energy(block, plant.simulate(block, design.sized))
        _write_hours(design, outcome)
        if not design.job.writes_rows:
            continue
        grounds = {}
        for order in job.orders:
            found = weather.long_terms[order.resource]
            own = Grounds(found.basis[design.sites], found.evidence.take(design.sites), order.given)
            if order.resource in design.adjustments:
                own = own.calibrated(design.adjustments[order.resource], design.factors[order.resource])
            grounds[order.resource] = own
        rows = stored_rows(plant, outcome, block, grounds, design.keys)
        write_rows(design.job.wanted.folder, rows)
        computed += len(rows)
        infeasible += len(rows) - rows["infeasible"].null_count
    runner.log(f"Yields of a block: {computed:,} rows computed, of which {infeasible:,} are rejected as infeasible.")


def stored_rows(
    plant: Kind, outcome: Outcome, block: Block[Any], grounds: dict[Resource, Grounds], keys: Keys
) -> pa.Table:
    """The outcome's rows, with what the site's connection lets through."""
    rows = rows_of(outcome, block, grounds, keys)
    if plant.sells and not plant.parts and "grid_limit_kw" in block.sites:  # A plant of parts is always dispatched.
        limit_kw = block.sites["grid_limit_kw"].to_numpy()
        for name, column in limit_columns(outcome, block.weather.timeline, limit_kw).items():
            rows = rows.append_column(WORKING + name, column)
    return rows


def _write_hours(design: SizedDesign, outcome: Outcome) -> None:
    for name, wanted in design.job.hours.items():
        is_usable = np.isin(wanted.sites, design.sites)
        if is_usable.any():
            sites = np.searchsorted(design.sites, wanted.sites[is_usable])
            write_rows(wanted.folder, hours_table(outcome, name, design.block.weather, sites, wanted.keys[is_usable]))
