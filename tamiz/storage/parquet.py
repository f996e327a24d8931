"""Reads Parquet without handing Arrow a Python file.

`pandas.read_parquet` opens the file in Python. One of Arrow's threads may then be the last to let go of it, just after
the read has returned, and needs the GIL to do so. If Python is exiting by then, the process aborts with code 134.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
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
        self._schema = self._footer.schema.to_arrow_schema()
        self.names: list[str] = self._schema.names
        self._groups = defaultdict[str, list[int]](list)
        with pq.ParquetFile(self._path, metadata=self._footer) as file:
            for group in range(file.num_row_groups):
                first = next(file.iter_batches(1, [group], ["scenario"], use_threads=False))
                self._groups[first["scenario"][0].as_py()].append(group)

    def read(self, scenario: str, columns: Sequence[str], *filters: tuple[str, str, object]) -> pa.Table:
        """With those of the columns that the file has, and the rows that pass every filter."""
        present = [name for name in columns if name in self.names]
        if scenario not in self._groups:  # Arrow 18 cannot read an empty list of row groups.
            return self._schema.empty_table().select(present)
        groups = self._groups[scenario]
        with pq.ParquetFile(self._path, metadata=self._footer) as file:
            if not filters:
                return file.read_row_groups(groups, present, use_threads=False)
            tested = file.read_row_groups(groups, list({name for name, _, _ in filters}), use_threads=False)
            passes = reduce(pc.and_, (_passes(tested[name], test, value) for name, test, value in filters))
            if not len(places := pc.indices_nonzero(passes.combine_chunks())):
                return self._schema.empty_table().select(present)
            # The best rows come first and are the most asked for, so decoding stops at the last that passes.
            count, batches = places[-1].as_py() + 1, []
            for batch in file.iter_batches(count, groups, present, use_threads=False):
                batches.append(batch)
                if sum(map(len, batches)) >= count:
                    break
        return pa.Table.from_batches(batches).take(places)


def _passes(column: pa.ChunkedArray, test: str, value: object) -> pa.ChunkedArray:
    return TESTS[test](column, pa.array(value, column.type) if test == "in" else value)
