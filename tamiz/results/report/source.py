"""A run's tables, as the report reads them."""

import re
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.dataset as ds
import pyarrow.parquet as pq

MOST_LISTED = 500  # lines of a lesser table
FOLDERS = re.compile(r"(?<![^\s(])(?:\.\.)?/(?:[^/\s]+/)+")
Filter = tuple[str, str, object]
Lines = list[dict[str, Any]]


@dataclass(frozen=True)
class Source:
    folder: Path
    record: dict[str, Any]
    _opened: dict[str, ds.Dataset | None] = field(default_factory=dict)

    @property
    def settings(self) -> dict[str, dict[str, Any]]:
        """By scenario, with the defaults filled in."""
        return self.record["study"]["scenarios"]

    def table(self, name: str, *filters: Filter, columns: list[str] | None = None) -> pa.Table:
        """Empty where the run wrote no such table. A column that the table lacks is null."""
        if name not in self._opened:
            self._opened[name] = _opened(self.folder / f"{name}.parquet")
        stored = self._opened[name]
        if stored is None:
            return pa.table({column: pa.nulls(0) for column in columns or ()})
        names = stored.schema.names
        present = [column for column in columns or names if column in names]
        found = stored.to_table(present, pq.filters_to_expression(filters) if filters else None)
        return pa.table({each: found[each] if each in present else pa.nulls(len(found)) for each in columns or names})

    def read(self, name: str, *filters: Filter, columns: list[str] | None = None) -> pd.DataFrame:
        return self.table(name, *filters, columns=columns).to_pandas()

    def lines(self, name: str, *filters: Filter, columns: list[str] | None = None, most: int | None = None) -> Lines:
        return records(self.table(name, *filters, columns=columns).slice(0, most))

    def short(self, text: str) -> str:
        """Without the folders of the machine that ran the study, since a report is sent on."""
        path = PurePath(text)
        text = text.replace(str(PurePath(self.record["study"]["path"]).parent) + "/", "")
        is_elsewhere = PurePath(text).is_absolute() or text.startswith("..")
        return path.name if is_elsewhere and ": " not in text else text

    def without_folders(self, message: str) -> str:
        """As `short`, for the paths within a sentence."""
        return FOLDERS.sub("", message.replace(str(PurePath(self.record["study"]["path"]).parent) + "/", ""))


def _opened(path: Path) -> ds.Dataset | None:
    return ds.dataset(str(path), format="parquet") if path.exists() else None


def of_scenario(lines: Lines, scenario: str) -> Lines:
    """Its own, and those that all scenarios share."""
    return [line for line in lines if line.get("scenario", scenario) == scenario]


def records(table: pa.Table) -> Lines:
    """Each line without its nulls and NaNs."""
    return [
        {name: value for name, value in line.items() if value is not None and value == value}
        for line in table.to_pylist()
    ]


def picked(line: dict[str, Any], names: list[str]) -> dict[str, Any]:
    return {name: line[name] for name in names if name in line}
