"""`tamiz run` and `tamiz demo`."""

import gc
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tamiz.cli.options import Cache, Out, Overrides, Runner, StudyFile

if TYPE_CHECKING:
    from tamiz.results.folder import Results

INCOMPLETE = 3


def run(
    study: StudyFile,
    out: Out = Path("results"),
    cache: Cache = None,
    runner: Runner = "threads",
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="An existing Dask cluster's.")] = None,
    settings: Overrides = None,
) -> None:
    """Rank a study's sites."""
    with ExitStack() as stack:
        if runner != "direct":
            from tamiz.flows import temporary_server

            stack.enter_context(temporary_server.loading_early())
        with _importing():
            from tamiz.pipeline.compiling import compiling_side_by_side

            stack.enter_context(compiling_side_by_side(partial(print, file=sys.stderr)))
            from tamiz.api import running
            from tamiz.study.overrides import parse_overrides

        overrides = parse_overrides(settings or [])
        results = running.run(
            study, out, cache=cache, runner=runner, progress=True, scheduler=scheduler, overrides=overrides
        )
    finish(results)


@contextmanager
def _importing() -> Iterator[None]:
    """What imports make stays to the end, and searching it for garbage takes a tenth of their time."""
    is_first = "tamiz.api.running" not in sys.modules and gc.isenabled()
    if is_first:
        gc.disable()
    try:
        yield
    finally:
        if is_first:
            gc.freeze()
            gc.enable()


def finish(results: "Results") -> None:
    from tamiz.cli.summary import print_summary

    print_summary(results)
    if not results.complete:
        raise typer.Exit(INCOMPLETE)


def demo(out: Out = Path("demo"), cache: Cache = None, runner: Runner = "direct", settings: Overrides = None) -> None:
    """Run the bundled study: 35 real sites. It needs no network, account or server."""
    from tamiz.storage.folders import package_folder

    run(package_folder("configs") / "demo" / "study.yaml", out, cache, runner, settings=settings)
