"""Reads Parquet without handing Arrow a Python file.

`pandas.read_parquet` opens the file in Python. One of Arrow's threads may then be the last to let go of it, just after
the read has returned, and needs the GIL to do so. If Python is exiting by then, the process aborts with code 134.
"""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
from pyarrow.fs import LocalFileSystem

TESTS = {"==": pc.equal, "<=": pc.less_equal, "in": pc.is_in}


def read_frame(path: Path, columns: Sequence[str] | None = None, filters: Any = None) -> pd.DataFrame:
    """As `pandas.read_parquet`, with the file opened by Arrow itself."""
    return pq.read_table(str(path), columns=columns, filters=filters, filesystem=LocalFileSystem()).to_pandas()


class ByScenario:
    """A file in which no row group mixes scenarios. Its footer, which grows with them, is read once for them all."""

    def __init__(self, path: Path) -> None:
        self._path, self._footer = str(path), pq.read_metadata(str(path))
        self.names: list[str] = self._footer.schema.to_arrow_schema().names
        self._groups = defaultdict[str, list[int]](list)
        with pq.ParquetFile(self._path, metadata=self._footer) as file:
            for group in range(file.num_row_groups):
                first = next(file.iter_batches(1, [group], ["scenario"], use_threads=False))
                self._groups[first["scenario"][0].as_py()].append(group)

    def read(self, scenario: str, columns: Sequence[str], *filters: tuple[str, str, object]) -> pa.Table:
        """With those of the columns that the file has, and the rows that pass every filter."""
        present = [name for name in columns if name in self.names]
        needed = list(dict.fromkeys([*present, *(name for name, _, _ in filters)]))
        if scenario not in self._groups:  # Arrow 18 cannot read an empty list of row groups.
            return self._footer.schema.to_arrow_schema().empty_table().select(present)
        with pq.ParquetFile(self._path, metadata=self._footer) as file:
            table = file.read_row_groups(self._groups[scenario], needed, use_threads=False)
        for name, test, value in filters:
            against = pa.array(value, table[name].type) if test == "in" else value
            table = table.filter(TESTS[test](table[name], against))
        return table.select(present)
