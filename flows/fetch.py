"""Downloading a study's weather, as a Prefect flow."""

from pathlib import Path
from typing import Any

from prefect import flow
from prefect.client.schemas.objects import State
from prefect.states import Completed

from tamiz.pipeline.fetch import plan_fetch, run_fetch
from tamiz.tasks.downloads import download_as_task


# Keys are no parameters: Prefect stores those.
@flow(name="tamiz-fetch", persist_result=False)
def fetch(study: str, progress: bool = False) -> State[Any]:
    """Download what the study lacks. The state is named Incomplete, and lists why, if some is still missing."""
    problems = run_fetch(plan_fetch(Path(study)), download_as_task, progress)
    if problems:
        return Completed(name="Incomplete", message="\n".join(problems))
    return Completed(message="The weather is complete.")
