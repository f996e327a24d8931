"""`tamiz.run`."""

import os
from pathlib import Path

from tamiz.errors import InputError, suggest
from tamiz.pipeline.plan import plan_study
from tamiz.pipeline.runner import Run, default_cache
from tamiz.pipeline.stages import run_stages
from tamiz.results.folder import Results

RUNNERS = ("threads", "direct")


def run(
    study: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    cache: str | os.PathLike[str] | None = None,
    runner: str = "threads",
    progress: bool = False,
) -> Results:
    """Rank the sites of a study file, and write the results to the folder `out`.

    `runner` is "threads", for a Prefect flow, or "direct", for the same stages with no Prefect server.
    Raises `InputError` on bad input, and then leaves earlier results as they were. Sites that lack data
    raise nothing: they are in `rejected`, and the result is not `complete`.
    """
    if runner not in RUNNERS:
        raise InputError(f"There is no runner '{runner}'. {suggest(runner, RUNNERS)}")
    study, out, cache = (Path(path).expanduser().absolute() for path in (study, out, cache or default_cache()))
    if runner == "direct":
        run_stages(study, out, Run(cache, progress=progress))
    else:
        plan_study(study, out, Run(cache, progress=progress))  # A mistake should not wait for a server to start.
        from tamiz.flows.screen import screen
        from tamiz.flows.session import quiet_prefect

        with quiet_prefect():
            screen(str(study), str(out), str(cache), progress)
    return Results(out)
