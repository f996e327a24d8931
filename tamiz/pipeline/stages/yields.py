"""The `yield` stage: run the blocks, each of which corrects its weather, sizes its plants and simulates them."""

import time
from collections import Counter
from functools import partial

from tamiz.correlation.atlas_scale import doubt_scale
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.block import compute_block
from tamiz.pipeline.physics.trials import Physics, read_summary
from tamiz.pipeline.stages.size import Workload
from tamiz.study.load import Scenario


def run_stage(run: Run, workloads: list[Workload]) -> dict[Scenario, Physics]:
    started, spent_s = time.perf_counter(), Counter[str]()
    jobs = [job for workload in workloads for job in workload.jobs]
    for seconds in run.map("yield", partial(compute_block, runner=run.runner), jobs):
        spent_s.update(seconds)
    _share_time(time.perf_counter() - started, spent_s, run)

    physics_of: dict[Scenario, Physics] = {}
    refused = 0
    for workload in workloads:
        physics = _physics(workload)
        physics_of |= dict.fromkeys(workload.correlated.scenarios, physics)
        refused += sum(int(summary["refusal"].notna().sum()) for summary in physics.summaries.values())
    run.log(f"Sites by design: {run.tally['yield']}. Rejected for their weather, by site and resource: {refused:,}.")
    return physics_of


def _physics(workload: Workload) -> Physics:
    group, summaries = workload.correlated, {}
    for trial in workload.trials.values():
        trial.rows.cache.refresh()
    for resource, weather in group.weather.items():
        weather.summary.cache.refresh()
        summaries[resource] = read_summary(weather.summary, group.survey.matches[resource].refusals)
        doubt_scale(resource, summaries[resource], weather.corrections.atlas)
    return Physics(group, summaries, workload.trials)


def _share_time(on_clock_s: float, spent_s: Counter[str], run: Run) -> None:
    """Blocks overlap in time, so their stages share the time on the clock by their share of the work."""
    for stage, work_s in spent_s.items():
        share_s = on_clock_s * work_s / (spent_s.total() or 1)
        run.tally[stage].seconds += share_s
        run.tally["yield"].seconds -= share_s
