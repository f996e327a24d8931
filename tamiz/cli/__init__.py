"""The command line. Commands import the library inside their bodies, so that `--help` is quick."""

import atexit
import gc
import io
import os
import sys
import warnings
from typing import Annotated

import typer

from tamiz.cli.cache import cache
from tamiz.cli.check import check
from tamiz.cli.diff import diff
from tamiz.cli.explain import explain
from tamiz.cli.export import export
from tamiz.cli.fetch import fetch
from tamiz.cli.history import history, prune
from tamiz.cli.init import init
from tamiz.cli.inspect import inspect
from tamiz.cli.run import demo, run
from tamiz.cli.schema import schema
from tamiz.cli.serve import serve
from tamiz.cli.stopping import clean_up_on_a_stop, end_soon_after_a_stop
from tamiz.core.errors import InputError
from tamiz.core.memory import keep_freed_memory
from tamiz.core.version import __version__

MOST_PROBLEMS_SHOWN = 50

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
for command in (demo, init, fetch, run, check, schema, inspect, explain, export, diff, serve, history, prune, cache):
    app.command()(command)


@app.callback(invoke_without_command=True)
def _tamiz(version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False) -> None:
    """Rank solar, wind and battery projects from gridded weather and candidate sites."""
    if version:
        print(f"tamiz {__version__}")
        raise typer.Exit


def main(arguments: list[str] | None = None) -> None:
    if arguments is None:
        keep_freed_memory()
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Blocks use the cores, and its threads spin as they wait.
        gc.set_threshold(50_000)  # At Python's 700, collections take a fifth of the time of the imports.
        atexit.register(gc.freeze)  # It runs last, and spares a collection of all that is about to go.
        for stream in (sys.stdout, sys.stderr):  # A site's name may be beyond the terminal's encoding.
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        # `requests` silences this as it is imported, but a `catch_warnings` in another thread can undo that.
        warnings.filterwarnings("ignore", "SOCKS support in urllib3")
        clean_up_on_a_stop()
        if sys.argv[1:2] != ["serve"]:  # It must first pause its schedule, and bounds the wait for its server itself.
            end_soon_after_a_stop()
    try:
        app(arguments, prog_name="tamiz")
    except InputError as error:
        for problem in error.problems[:MOST_PROBLEMS_SHOWN]:
            print(f"Error: {problem}", file=sys.stderr)
        if len(error.problems) > MOST_PROBLEMS_SHOWN:
            print(f"... and {len(error.problems) - MOST_PROBLEMS_SHOWN} more.", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
