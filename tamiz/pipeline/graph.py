"""The stages and what each needs, declared once. Prefect and the direct runner both walk this graph."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from tamiz.core.notices import listening
from tamiz.pipeline import compiling
from tamiz.pipeline.context import Folders, Run, Tally
from tamiz.pipeline.runners import Output
from tamiz.pipeline.stages import (
    backcast,
    correlate,
    decide,
    finance,
    ingest,
    operate,
    publish,
    rank,
    report,
    screen,
    size,
    yields,
)
from tamiz.results.publish import ALWAYS_WRITTEN, staging
from tamiz.results.remote import require_own
from tamiz.storage.files import CacheDamage
from tamiz.storage.full_disk import full_disk_explained
from tamiz.storage.objects.addresses import is_address, local_path
from tamiz.weather.store import drop_damaged


@dataclass(frozen=True)
class Stage:
    name: str
    work: Callable[..., Any]  # takes the run, and then what each of its needs gave
    needs: tuple[str, ...]  # stages, or what a walk is given: `study_path`, `out` and `folders`


STAGES = (
    Stage("screen", screen.run_stage, needs=("study_path", "out")),
    Stage("ingest", ingest.run_stage, needs=("screen",)),
    Stage("backcast", backcast.run_stage, needs=("screen",)),
    Stage("correlate", correlate.run_stage, needs=("screen", "ingest", "backcast")),
    Stage("size", size.run_stage, needs=("correlate",)),
    Stage("yield", yields.run_stage, needs=("size",)),
    Stage("operate", operate.run_stage, needs=("yield",)),
    Stage("finance", finance.run_stage, needs=("screen", "operate", "folders")),
    Stage("rank", rank.run_stage, needs=("screen", "finance", "folders")),
    Stage("decide", decide.run_stage, needs=("rank", "folders")),
    Stage("report", report.run_stage, needs=("screen", "decide", "folders")),
    Stage("publish", publish.run_stage, needs=("screen", "report", "folders")),
)


class Walk:
    """Runs a stage when it is asked for, after all that it needs, and each stage once."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._stages = {stage.name: stage for stage in STAGES}
        self._outputs: dict[str, Output] = {}
        for name in self._stages:
            run.tally.setdefault(name, Tally())

    def give(self, **values: Any) -> None:
        """What no stage makes; or a stage's output, in place of running it."""
        self._outputs |= {name: Output(value) for name, value in values.items()}

    def through(self, name: str) -> Any:
        if name not in self._outputs:
            stage = self._stages[name]
            for need in stage.needs:
                self.through(need)
            upstream = [self._outputs[need] for need in stage.needs]
            self._outputs[name] = self._run.runner.run_step(name, partial(self._timed, stage), *upstream)
        return self._outputs[name].value

    def _timed(self, stage: Stage, *upstream: Any) -> Any:
        with self._run.timed(stage.name), listening(self._run.notices):
            return stage.work(self._run, *upstream)


def run_stages(study_path: Path, out: Path, run: Run) -> None:
    """`out` may be an address in an object store. A local path is written and no more, even among the copies."""
    with run.downloads.named_in_errors(), full_disk_explained(local_path(out), run.cache):
        try:
            _run_once(study_path, out, run)
        except CacheDamage:
            drop_damaged(run.cache / "weather")
            run.warn("Some cached weather was damaged, and was decoded again.")
            _run_once(study_path, out, run)


def _run_once(study_path: Path, out: Path, run: Run) -> None:
    walk = Walk(run)
    is_sent, out = is_address(out), local_path(out)
    walk.give(study_path=study_path, out=out)
    plan = walk.through(STAGES[0].name)  # A study that is refused touches no folder.
    compiling.expect(plan.study)
    if is_sent:
        require_own(out, ALWAYS_WRITTEN)
    with staging(out) as staged, run.scratch(out) as scratch:
        walk.give(folders=Folders(out, staged, scratch, is_sent))
        walk.through(STAGES[-1].name)
