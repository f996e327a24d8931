"""Writes the costs, cash flow and losses of each scenario's shortlist."""

from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tamiz.core.arrays import Ints, batches
from tamiz.economics.pricing import price_projects
from tamiz.pipeline.outputs.ranked import Ranked, projects_by_kind, sharing_physics
from tamiz.pipeline.physics import ranked_rows
from tamiz.ranking import order
from tamiz.results.tables import schema
from tamiz.results.tables.breakdowns import SCHEMAS, breakdowns
from tamiz.results.tables.schema import RowIdentity
from tamiz.storage.parquet import ByScenario

ROWS_AT_ONCE = 2000
LEAST_SITE_RANK = 10  # which is in the tables, however few sheets the report has


def write_breakdowns(folder: Path, scenarios: list[Ranked]) -> None:
    """After the portfolios, whose projects they include. Scenarios that share their physics are priced together."""
    portfolio = folder / "portfolio.parquet"
    built = ByScenario(portfolio) if portfolio.exists() else None
    with ExitStack() as stack:
        writers = {name: stack.enter_context(_writer(folder / f"{name}.parquet", SCHEMAS[name])) for name in SCHEMAS}
        for alike in sharing_physics(scenarios):
            shortlists = (_shortlist(ranked, built).assign(scenario=ranked.scenario.name) for ranked in alike)
            rows = pd.concat(shortlists, ignore_index=True)
            for batch in batches(np.arange(len(rows)), ROWS_AT_ONCE):
                for name, lines in _lines(rows.iloc[batch], alike).items():
                    writers[name].write_table(lines)


def _writer(path: Path, layout: pa.Schema) -> pq.ParquetWriter:
    labels = [field.name for field in layout if not pa.types.is_floating(field.type)]
    return pq.ParquetWriter(path, layout, compression="zstd", use_dictionary=labels, write_statistics=labels)


def _shortlist(ranked: Ranked, built: ByScenario | None) -> pd.DataFrame:
    name, report = ranked.scenario.name, ranked.scenario.rules.report
    rows = schema.to_frame(ranked.ranking.read(name, ["kind", "site_rank", "is_best_design"]))
    winners_first = np.argsort(~rows["is_best_design"].to_numpy(bool), kind="stable")
    is_wanted = order.place_in_group(rows[["kind"]], winners_first) <= report.table_rows
    is_wanted |= rows["site_rank"].to_numpy(float, na_value=np.nan) <= max(report.sheets, LEAST_SITE_RANK)
    if built:
        every, chosen = (schema.row_names(each.read(name, ["site_id", "design"])) for each in (ranked.ranking, built))
        is_wanted |= pc.is_in(every, chosen).to_numpy(zero_copy_only=False)
    return ranked.rows([*ranked_rows.COLUMNS, "size_option"], ("rank", "in", np.flatnonzero(is_wanted) + 1))


def _lines(rows: pd.DataFrame, alike: list[Ranked]) -> dict[str, pa.Table]:
    """In the order of the rows."""
    found: dict[str, list[pa.Table]] = {name: [] for name in SCHEMAS}
    places: dict[str, list[Ints]] = {name: [] for name in SCHEMAS}
    labels = schema.to_arrow(rows[list(RowIdentity._fields)])
    for projects, at in projects_by_kind(rows, alike):
        for name, lines in breakdowns(projects, price_projects(projects)).items():
            place, table = at[lines["row"]], schema.table_of(lines, SCHEMAS[name])
            for label, column in zip(labels.column_names, labels.take(place).columns, strict=True):
                table = table.set_column(table.schema.get_field_index(label), label, column.cast(schema.TEXT))
            found[name].append(table)
            places[name].append(place)
    in_order = {name: np.argsort(np.concatenate(places[name]), kind="stable") for name in SCHEMAS}
    return {name: pa.concat_tables(found[name]).take(in_order[name]) for name in SCHEMAS}
