"""Writes the bill of quantities of every ranked row, and the physics that `explain` shows."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.arrays import Ints, Mask, groups
from tamiz.economics.prices.price_book import FIRST_BOOK
from tamiz.results.tables import schema
from tamiz.storage.physics_rows import QUANTITY, WORKING, Parts, is_list, read_quantities
from tamiz.storage.row_cache import keys_of, read_rows, taken

WORKING_FILE = "working.parquet"
# Beyond this, series such as the month × hour means stay in the cache, and `explain` reads them there.
MOST_SERIES_BYTES = 50_000_000
FILES_KEPT_OPEN = 64
LIST_MARK = "[]"
LABELS = pa.schema([(name, schema.TEXT) for name in ("scenario", "site_id", "design", "candidate")])
QUANTITIES = pa.schema([*list(LABELS)[:3], ("item", schema.TEXT), ("quantity", schema.NUMBER), ("unit", schema.TEXT)])
# Quicker to write. The file does not keep this schema, so its readers get plain text.
CODED_QUANTITIES = pa.schema(
    [f.with_type(pa.dictionary(pa.int32(), f.type)) if f.type == schema.TEXT else f for f in QUANTITIES]
)


def write_workings(folder: Path, origins: dict[str, list[Path]], studies: dict[str, Any]) -> None:
    """`origins` are each scenario's files of where its rows are stored. `studies` go with the working."""
    scenarios_of = defaultdict(list)
    for name, files in origins.items():
        for file in files:
            scenarios_of[file].append(name)
    plan = _plan(scenarios_of, len(origins))
    read = lru_cache(FILES_KEPT_OPEN)(read_rows)
    fields, series_bytes = [], 0.0
    for file, _, rows in plan:
        for table, own in _stored(read_rows(file).take(rows), read)[0]:
            lists = [field.name for field in table.schema if is_list(field.type)]
            series_bytes += table.select(lists).nbytes * len(own) / len(table)
            unused = {name for name in filter(_is_size, table.column_names) if not _is_used(table[name])[own].any()}
            fields += [field for field in _working_fields(table.schema) if field.name not in unused]
    with_series = series_bytes <= MOST_SERIES_BYTES
    in_order = sorted(set(fields), key=lambda field: (field.name, str(field.type)))
    whole = schema.extended(LABELS, [pa.schema(in_order)])
    if not with_series:
        whole = pa.schema(
            [*(f for f in whole if not is_list(f.type)), ("cache_file", schema.TEXT), ("row", pa.int64())]
        )
    whole = whole.with_metadata({"studies": json.dumps(studies, default=str)})
    labelled = [*LABELS.names, "cache_file"]
    with (
        pq.ParquetWriter(folder / "quantities.parquet", CODED_QUANTITIES, store_schema=False) as quantities,
        pq.ParquetWriter(folder / WORKING_FILE, whole, use_dictionary=labelled, write_statistics=labelled) as working,
    ):
        for file, scenario, rows in plan:
            labels = read_rows(file).take(rows)
            labels = labels.append_column("scenario", pa.array([scenario], schema.TEXT).take(np.zeros(len(rows), int)))
            parts, order = _stored(labels, read)
            quantities.write_table(_bill(labels, read_quantities(parts), order))
            alike = (list(run) for _, run in groupby(parts, lambda part: part[0].schema))
            runs = (pa.concat_tables(taken(*part) for part in run) for run in alike)
            physics = [_working(table, whole) for table in runs]
            table = pa.concat_tables(physics).take(order)
            for name in set(labels.column_names) & set(whole.names):
                table = table.set_column(whole.get_field_index(name), name, labels[name].cast(whole.field(name).type))
            working.write_table(table)


def _stored(origins: pa.Table, read: Callable[[Path], pa.Table]) -> tuple[Parts, Ints]:
    """The physics of these rows, file by file, and each row's place in that."""
    files, rows = origins["cache_file"].combine_chunks(), origins["row"].to_numpy()
    places = groups(files.indices.to_numpy())
    return [(read(Path(files[at[0]].as_py())), rows[at]) for at in places], np.argsort(np.concatenate(places))


def _plan(scenarios_of: dict[Path, list[str]], scenarios: int) -> list[tuple[Path, str | None, Ints]]:
    """The rows to write from each file of origins: once if all scenarios share them, else once for each."""
    if not scenarios_of:
        return []
    keys = [keys_of(read_rows(file).to_pandas()) for file in scenarios_of]
    weights = np.repeat([len(names) for names in scenarios_of.values()], [len(each) for each in keys])
    _, first, which = np.unique(np.concatenate(keys), return_index=True, return_inverse=True)
    is_shared, is_first = np.bincount(which, weights)[which] == scenarios, first[which] == np.arange(len(which))

    def parts() -> Iterator[tuple[Path, str | None, Ints]]:
        start = 0
        for (file, names), each in zip(scenarios_of.items(), keys, strict=True):
            own, start = slice(start, start + len(each)), start + len(each)
            yield file, None, np.flatnonzero(is_shared[own] & is_first[own])
            rest = np.flatnonzero(~is_shared[own])
            yield from ((file, name, rest) for name in names)

    return [part for part in parts() if len(part[2])]


def _bill(labels: pa.Table, quantities: dict[tuple[str, str], Any], order: Ints) -> pa.Table:
    if not quantities:
        return CODED_QUANTITIES.empty_table()
    amounts = np.column_stack(list(quantities.values()))[order]
    row, item = np.nonzero(amounts)
    items, units = (_repeated(pa.array(texts, schema.TEXT), item) for texts in zip(*quantities, strict=True))
    own = (_repeated(labels[name].combine_chunks(), row) for name in QUANTITIES.names[:3])
    return pa.table([*own, items, amounts[row, item], units], schema=CODED_QUANTITIES)


def _repeated(texts: pa.Array, places: Ints) -> pa.Array:
    return texts.cast(schema.TEXT).dictionary_encode().take(places)


def _is_size(name: str) -> bool:
    """One size or model of an item. Which of the unused ones a block stores, and how, depends on its other sites."""
    return name.startswith(QUANTITY) and "[" in name


def _is_used(amounts: pa.ChunkedArray) -> Mask:
    return abs(amounts.to_numpy()) > 0


def _working_fields(stored: pa.Schema) -> Iterator[pa.Field]:
    """Lists are marked in their name, since another kind may use that name for a number."""
    for field in stored:
        if field.name.startswith((WORKING, QUANTITY)):
            yield pa.field(field.name + LIST_MARK, pa.list_(field.type.value_type)) if is_list(field.type) else field


def _working(stored: pa.Table, whole: pa.Schema) -> pa.Table:
    """A size that a row does not use is null."""
    wanted, columns = set(whole.names), {"design": pa.nulls(len(stored), schema.TEXT)}
    for name, column in zip(stored.column_names, stored.columns, strict=True):
        written = name + LIST_MARK * is_list(column.type)
        if name.startswith((WORKING, QUANTITY)) and written in wanted:
            columns[written] = pa.array(column.to_numpy(), mask=~_is_used(column)) if _is_size(name) else column
    return schema.conform(pa.table(columns), whole)


def read_working(folder: Path, scenario: str, site_id: str, design: str) -> tuple[pa.Table, dict[str, Any]]:
    filters = [("site_id", "==", site_id), ("design", "==", design)]
    return working_of(pq.read_table(folder / WORKING_FILE, filters=filters), scenario)


def working_of(table: pa.Table, scenario: str) -> tuple[pa.Table, dict[str, Any]]:
    """One row's physics, under its stored names, and its scenario as it was written, with its edition of costs.

    `table` has the lines of WORKING_FILE for the row's site and design.
    """
    names = pd.Series(table["scenario"].to_pylist(), dtype=object)
    row = table.slice(int(np.flatnonzero(names.isna() | (names == scenario))[0]), 1)
    known = {name.removesuffix(LIST_MARK): row[name] for name in row.column_names if not row[name].null_count}
    if "pack" in known:  # its name in results of format 1
        known["cache_file"] = known.pop("pack")
    study = json.loads(table.schema.metadata[b"studies"])[scenario]
    # The default edition is that of the day of the run. Release 1 had no other, and did not record it.
    study["written"]["prices"] = {"book": study.get("book", FIRST_BOOK)} | (study["written"].get("prices") or {})
    return pa.table(known), study
