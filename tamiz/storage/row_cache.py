"""The cache of computed rows. A row cache is a folder of immutable files, each named by its content.

Rows are found by key, whichever block computed them. A key may have several rows, which stand together.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import xxhash

from tamiz.core.arrays import Ints, Keys, Mask, groups, unrolled
from tamiz.storage.files import write_bytes
from tamiz.storage.folders import mark_used
from tamiz.storage.objects.cache import fetch_entry


def keys_of(inputs: pd.DataFrame) -> Keys:
    """A key for each row of inputs."""
    return pd.util.hash_pandas_object(inputs, index=False, categorize=False).to_numpy()


def write_rows(folder: Path, table: pa.Table) -> Path:
    sink = pa.BufferOutputStream()
    with pa.ipc.new_file(sink, table.schema) as writer:
        writer.write_table(table)
    content = memoryview(sink.getvalue())
    path = folder / f"{xxhash.xxh3_128_hexdigest(content)}.arrow"
    write_bytes(path, content)
    return path


def read_rows(path: Path) -> pa.Table:
    """Mapped, so that columns that are not used are not read."""
    with pa.memory_map(str(path)) as file:
        return pa.ipc.open_file(file).read_all()


def taken(table: pa.Table, rows: Ints) -> pa.Table:
    """Most rows are asked for as they were stored, and then nothing is copied."""
    if len(rows) and rows[-1] - rows[0] == len(rows) - 1 and (np.diff(rows) == 1).all():
        return table.slice(int(rows[0]), len(rows))
    return table.take(rows)


@dataclass(frozen=True, eq=False)
class StoredRows:
    """Where some rows are: what a task is passed in place of the rows themselves."""

    files: list[tuple[Path, Ints]]
    owner: Ints  # for each row, the place of its key among those asked for

    def read(self, skip: tuple[str, ...] = ()) -> pa.Table:
        """The rows, without the columns whose names start with one of `skip`."""
        tables = []
        for path, rows in self.files:
            table = read_rows(path)
            tables.append(taken(table.select([name for name in table.column_names if not name.startswith(skip)]), rows))
        return pa.concat_tables(tables, promote_options="permissive")


class RowCache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._paths: list[Path] = []
        self._entries = [np.zeros((4, 0), np.uint64)]  # of each file: keys, file, first row, row count
        fetch_entry(folder)
        mark_used(folder)
        self.refresh()

    def refresh(self) -> None:
        """Take in files written since. A damaged file is dropped, so that its rows are computed again."""
        for path in sorted(set(self.folder.glob("*.arrow")).difference(self._paths)):
            content = path.read_bytes()
            if xxhash.xxh3_128_hexdigest(content) != path.stem:
                path.unlink(missing_ok=True)
                continue
            stored = pa.ipc.open_file(content).read_all()["key"].to_numpy()
            keys, first, count = np.unique(stored, return_index=True, return_counts=True)
            self._entries.append(np.array([keys, np.full(len(keys), len(self._paths)), first, count], np.uint64))
            self._paths.append(path)
        entries = np.concatenate(self._entries, axis=1)
        self._keys, unique = np.unique(entries[0], return_index=True)
        self._entries = [entries[:, unique]]

    def has(self, keys: Keys) -> Mask:
        return np.isin(keys, self._keys)

    def find(self, keys: Keys) -> StoredRows:
        """The rows of keys that are all in the cache."""
        places = np.searchsorted(self._keys, keys)
        if (places == len(self._keys)).any() or (self._keys[places] != keys).any():
            raise RuntimeError(f"The cache in {self.folder} changed during the run. Run again.")
        file, first, count = self._entries[0][1:, places].astype(np.int64)
        owner, within = unrolled(count)
        rows = first[owner] + within
        by_file = groups(file[owner])
        files = [(self._paths[file[owner[found[0]]]], rows[found]) for found in by_file]
        return StoredRows(files, owner[np.concatenate(by_file)] if by_file else owner)
