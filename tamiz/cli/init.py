"""`tamiz init`."""

import shlex
import shutil
from pathlib import Path
from typing import Annotated

import typer

from tamiz.errors import InputError


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to write the study.")]) -> None:
    """Write a commented study to edit. It runs as it stands."""
    from tamiz.storage import package_folder

    configs, data = package_folder("configs"), package_folder("data") / "demo"
    copies = {
        folder / "study.yaml": configs / "starter.yaml",
        folder / "prices.yaml": configs / "prices" / "default.yaml",
        folder / "sites.csv": data / "sites.csv",
        **{folder / "weather" / file.name: file for file in sorted((data / "weather").iterdir())},
    }
    if folder.is_file() or any(target.exists() for target in copies):
        taken = next((target for target in copies if target.exists()), folder)
        raise InputError(f"{taken} exists, and would be overwritten. Choose another folder.")
    for target, source in copies.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
    study, results = (shlex.quote(str(folder / name)) for name in ("study.yaml", "results"))
    print(f"Wrote a study in {folder}. Edit it, or run it as it is:\n  tamiz run {study} --out {results}")
