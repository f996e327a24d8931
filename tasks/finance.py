"""The Prefect tasks of the `finance` stage."""

from typing import Any

from tamiz.pipeline.runners import Output
from tamiz.tasks.declare import BlockWork, Step, block_task, stage_task


@stage_task("finance")
def finance(step: Step, upstream: tuple[Output, ...]) -> Output:
    """Prices every candidate in every scenario."""
    return step(upstream)


@block_task("finance")
def finance_block(work: BlockWork) -> Any:
    """Prices one block of sites in some scenarios."""
    return work()
