"""A results folder, as programs read it."""

import json
import os
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.errors import InputError, shortlist
from tamiz.results.names import LATEST, RECORD
from tamiz.results.remote import RUNS, fetch_results
from tamiz.storage.keys import sha256
from tamiz.storage.objects.addresses import as_given, is_address
from tamiz.storage.parquet import read_frame

FORMAT_VERSION = 1


class Results:
    """The results in a folder. Each table is read when it is first used."""

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = fetch_results(os.fspath(folder)) if is_address(folder) else Path(folder)
        try:
            if (self.folder / LATEST).is_file():
                self.folder /= (self.folder / LATEST).read_text(encoding="utf-8").strip()
            self.record: dict[str, Any] = json.loads((self.folder / RECORD).read_text(encoding="utf-8"))
            version = int(self.record["format_version"])
        except (OSError, ValueError, KeyError, TypeError):
            raise InputError(f"{self.location} has no readable {RECORD}. Name the --out folder of a run.") from None
        if version > FORMAT_VERSION:
            raise InputError(f"{self.folder} was written by a newer Tamiz (format {version}). Upgrade Tamiz.")

    @property
    def location(self) -> str:
        """Its folder, or its `s3://` address. For an address, `folder` is a local copy."""
        return as_given(self.folder.parents[1] if self.folder.parent.name == RUNS else self.folder)

    def __repr__(self) -> str:
        return f"Results({self.location!r})"

    def table(self, name: str) -> pd.DataFrame:
        """The table in `<name>.parquet`."""
        if f"{name}.parquet" not in self.record["files"]:
            raise InputError(f"{self.folder} has no table '{name}'. Its files are {', '.join(self.record['files'])}.")
        require_match(self, [f"{name}.parquet"])
        return read_frame(self.folder / f"{name}.parquet")

    def _lines_at(self, name: str, site_id: str, *filters: tuple[str, str, object]) -> pa.Table:
        return pq.read_table(self.folder / f"{name}.parquet", filters=[("site_id", "==", site_id), *filters])

    @cached_property
    def ranking(self) -> pd.DataFrame:
        return self.table("ranking")

    @cached_property
    def sites(self) -> pd.DataFrame:
        return self.table("sites")

    @cached_property
    def rejected(self) -> pd.DataFrame:
        return self.table("rejected")

    @property
    def complete(self) -> bool:
        """False where some sites lacked usable data: the command's exit code 3."""
        return not self.record["sites_lacking_data"]


def open_whole(folder: Path) -> Results:
    """For commands, which read the files directly: all of them are checked first."""
    results = Results(folder)
    require_match(results, list(results.record["files"]))
    return results


def require_match(results: Results, names: list[str]) -> None:
    folder, hashes = results.folder, results.record["files"]
    if wrong := [name for name in names if not (folder / name).is_file() or sha256(folder / name) != hashes[name]]:
        raise InputError(
            f"{folder} does not match its {RECORD}: {shortlist(wrong)} changed or went missing. Run the study again."
        )
