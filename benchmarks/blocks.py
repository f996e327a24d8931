"""The real sites' weather in memory, cut into blocks, and the stages' work on them."""

import time
from dataclasses import replace

import numpy as np
import pandas as pd

from tamiz.core.arrays import batches
from tamiz.core.timeline import Timeline
from tamiz.correlation.settings import GivenBudget
from tamiz.correlation.uncertainty import Evidence
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.physics.block import stored_rows
from tamiz.pipeline.physics.jobs import VALUES_PER_BLOCK
from tamiz.pipeline.physics.rows import Grounds
from tamiz.plants.interface import Block
from tamiz.weather.series import Weather

RUN_SITES = VALUES_PER_BLOCK // 8760
REPEATS = 20


def blocks_of(sites, names, size=RUN_SITES):
    series = {name: np.array([table[name] for _, table in sites], np.float32) for name in names}
    if "pressure_100m" in series:
        series["pressure_100m"] *= 101_325  # The file has atmospheres.
    weather = Weather(
        Timeline(sites[0][1].index.to_numpy().astype("datetime64[s]"), 3600),
        series,
        *np.array([[site.latitude, site.longitude, site.elevation_m] for site, _ in sites]).T,
    )
    return [weather.take(block) for block in batches(np.arange(len(sites)), size)]


def full_blocks_of(sites, names):
    """As in a large run. Some sites come twice, to fill the last block."""
    return blocks_of((sites * 2)[: -(-len(sites) // RUN_SITES) * RUN_SITES], names)


def fresh_block(plant, design, weather):
    """With no work kept from an earlier design."""
    limits = pd.DataFrame(np.nan, range(len(weather)), list(plant.site_columns))
    return Block(PerSite.same(design, len(weather)), limits, replace(weather))


def stage_rates(plant, design, blocks):
    """Sites a second of CPU, in the steps that a run takes from a block's weather to the rows that it stores."""
    seconds = np.zeros((REPEATS + 1, 3))
    for spent in seconds:
        for weather in blocks:
            block, keys = fresh_block(plant, design, weather), np.arange(len(weather), dtype=np.uint64)
            evidence = Evidence(*np.ones((5, len(weather))))
            grounds = {plant.resources[0]: Grounds(np.full(len(weather), "raw", object), evidence, GivenBudget())}
            times = [time.process_time()]
            sized = plant.size(block)
            times.append(time.process_time())
            outcome = plant.simulate(block, sized)
            outcome = replace(outcome, profile=weather.timeline.profile(outcome.net_kw_per_kw))
            times.append(time.process_time())
            stored_rows(plant, outcome, block, grounds, keys)
            spent += np.diff([*times, time.process_time()])
    (size_s, hours_s, rows_s), sites = seconds.min(axis=0), sum(map(len, blocks))
    return {
        "Tamiz's yield stage, to the year's profile": sites / hours_s,
        "Tamiz's yield stage, with uncertainty and the stored rows": sites / (hours_s + rows_s),
        "Tamiz's size and yield stages": sites / (size_s + hours_s + rows_s),
    }
