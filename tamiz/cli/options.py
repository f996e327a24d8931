"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

StudyFile = Annotated[Path, typer.Argument(metavar="STUDY", help="The study file.")]
Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder for the results.")]
Cache = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR", help="Where work is kept for later runs. By default TAMIZ_CACHE, or your cache folder."
    ),
]
Runner = Annotated[
    str, typer.Option(metavar="NAME", help="threads: a Prefect flow. direct: the same stages, with no Prefect server.")
]
