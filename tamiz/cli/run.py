"""`tamiz run` and `tamiz demo`."""

from pathlib import Path

import typer

from tamiz.cli.options import Cache, Out, Runner, StudyFile

INCOMPLETE = 3


def run(study: StudyFile, out: Out = Path("results"), cache: Cache = None, runner: Runner = "threads") -> None:
    """Rank a study's sites."""
    from tamiz import api
    from tamiz.cli.summary import print_summary

    results = api.run(study, out, cache=cache, runner=runner, progress=True)
    print_summary(results)
    if not results.complete:
        raise typer.Exit(INCOMPLETE)


def demo(out: Out = Path("demo"), cache: Cache = None, runner: Runner = "direct") -> None:
    """Run the bundled study: 35 real sites. It needs no network, account or server."""
    from tamiz.storage import package_folder

    run(package_folder("configs") / "demo" / "study.yaml", out, cache, runner)
