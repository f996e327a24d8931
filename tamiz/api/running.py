"""`tamiz.run`."""

import os
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from tamiz.api.as_files import as_written
from tamiz.api.results import Results
from tamiz.core.errors import InputError, require_extra, suggest
from tamiz.pipeline.context import Run
from tamiz.pipeline.graph import run_stages
from tamiz.pipeline.planning.plan import plan_study
from tamiz.storage.folders import cache_folder
from tamiz.storage.objects.addresses import as_given, local_path

RUNNERS = ("threads", "direct", "dask")


def run(
    study: str | os.PathLike[str] | Mapping[str, Any],
    out: str | os.PathLike[str],
    *,
    cache: str | os.PathLike[str] | None = None,
    runner: str = "threads",
    progress: bool = False,
    scheduler: str | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> Results:
    """Rank the sites of a study, and write the results to the folder `out`.

    `study` is a file, or a mapping of the same keys. In a mapping, a DataFrame may stand for any table, such as
    `sites`, and a Dataset for `weather`; relative paths start from the working folder. It is saved, with its tables,
    in `out/study-inputs`, so that the results can be explained and exported.
    `runner` is "threads", for a Prefect flow; "dask", for that flow on a local cluster or on the one whose
    address is `scheduler`; or "direct", for the same stages with no Prefect server.
    `overrides` replace keys of the study, as `{"finance.discount_rate": 0.1}`.
    Raises `InputError` on bad input, and then leaves earlier results as they were. Sites that lack data
    raise nothing: they are in `rejected`, and the result is not `complete`.
    """
    if runner not in RUNNERS:
        raise InputError(f"There is no runner '{runner}'. {suggest(runner, RUNNERS)}")
    if scheduler and runner != "dask":
        raise InputError("A scheduler needs the runner 'dask'. Add --runner dask.")
    out, cache = Path(as_given(local_path(out))), cache_folder(cache)
    overrides = as_written(overrides or {}, "overrides")
    if isinstance(study, Mapping):
        from tamiz.api.study_mapping import saved_study

        with saved_study(study, out, cache) as path:
            _run_file(path, out, cache, runner, progress, scheduler, overrides)
    else:
        _run_file(local_path(study), out, cache, runner, progress, scheduler, overrides)
    results = Results(out)
    results._cache = cache
    return results


def _run_file(
    study: Path, out: Path, cache: Path, runner: str, progress: bool, scheduler: str | None, overrides: dict[str, Any]
) -> None:
    if runner == "direct":
        run_stages(study, out, Run(cache, progress=progress, overrides=overrides))
    else:
        from tamiz.flows import temporary_server

        with temporary_server.loading_early():  # A mistake should not wait for a server to start.
            plan_study(study, local_path(out), Run(cache, progress=progress, overrides=overrides))
            temporary_server.open_early()
        from tamiz.flows.screen import screen
        from tamiz.flows.session import quiet_prefect

        with ExitStack() as stack:
            flow = screen
            if runner == "dask":
                require_extra("dask", "prefect_dask", "The runner 'dask'")
            stack.enter_context(quiet_prefect())
            if runner == "dask":
                from tamiz.flows.cluster import dask_runner

                flow = screen.with_options(task_runner=stack.enter_context(dask_runner(scheduler)))
            flow(as_given(study), as_given(out), as_given(cache), progress, overrides)
