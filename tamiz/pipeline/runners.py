"""What a runner does for the stages, and the direct runner. Prefect's is in `tasks/runner.py`."""

import logging
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import Any, Protocol, TypeVar

Job = TypeVar("Job")
Done = TypeVar("Done")


class Output:
    """What a step gave. Prefect links two tasks by this plain object, and does not look into it."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def release(self) -> None:
        """Prefect keeps each task's result until the flow ends, and a block's weather must not stay that long."""
        self.value = None

    def __reduce__(self) -> tuple[Any, ...]:
        """Prefect sends a task's parameters to the workers of its child tasks, which need none of them."""
        return Output, (None,)


class Runner(Protocol):
    """It holds no state, so that a block can take it along to a worker."""

    def run_step(self, stage: str, work: Callable[..., Any], *upstream: Output) -> Output:
        """Call `work` here and now with the upstream values: a whole stage, or its part of one block."""

    def run_blocks(self, stage: str, work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
        """Do all jobs, in parallel, and yield their results in order. Jobs and results can be pickled."""

    def log(self, message: str) -> None:
        """Of the step that is running."""


class DirectRunner:
    def run_step(self, stage: str, work: Callable[..., Any], *upstream: Output) -> Output:
        return Output(work(*(each.value for each in upstream)))

    def run_blocks(self, stage: str, work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
        return map_here(work, jobs)

    def log(self, message: str) -> None:
        logging.getLogger("tamiz").debug(message)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_here(work: Callable[[Job], Done], jobs: Sequence[Job]) -> Iterator[Done]:
    """In this process, whatever the runner. Kernels, Arrow and hashes release the GIL, so threads use all cores."""
    pool = ThreadPoolExecutor(cores())
    context = copy_context()  # so that the run hears what the threads report
    try:
        yield from pool.map(lambda job: context.copy().run(work, job), jobs)
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def meanwhile(*steps: Callable[[], Any]) -> Iterator[None]:
    """Does these steps in turn on another thread, during the body, and waits for them at its end."""
    pool = ThreadPoolExecutor(1)
    try:
        started = [pool.submit(copy_context().run, step) for step in steps]
        yield
        for step in started:
            step.result()
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(*steps: Callable[[], Any]) -> list[Any]:
    return list(map_here(lambda step: step(), steps))
