"""Writes the costs, cash flow and losses of each scenario's shortlist."""

from contextlib import ExitStack
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tamiz.core.arrays import Ints, batches
from tamiz.economics.pricing import price_projects
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, joined
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.physics import ranked_rows
from tamiz.ranking import order
from tamiz.results.tables import schema
from tamiz.results.tables.breakdowns import SCHEMAS, breakdowns
from tamiz.results.tables.schema import RowIdentity
from tamiz.storage.parquet import ByScenario
from tamiz.study.money import for_kind

ROWS_AT_ONCE = 2000
LEAST_SITE_RANK = 10  # which is in the tables, however few sheets the report has


def write_breakdowns(folder: Path, scenarios: list[Ranked]) -> None:
    """After the portfolios, whose projects they include. Scenarios that share their physics are priced together."""
    portfolio = folder / "portfolio.parquet"
    built = ByScenario(portfolio) if portfolio.exists() else None
    with ExitStack() as stack:
        writers = {name: stack.enter_context(_writer(folder / f"{name}.parquet", SCHEMAS[name])) for name in SCHEMAS}
        for _, run_of_alike in groupby(scenarios, lambda ranked: ranked.physics.rows_key(ranked.scenario)):
            alike = list(run_of_alike)
            shortlists = (_shortlist(ranked, built).assign(scenario=ranked.scenario.name) for ranked in alike)
            rows = pd.concat(shortlists, ignore_index=True)
            for batch in batches(np.arange(len(rows)), ROWS_AT_ONCE):
                for name, lines in _lines(rows.iloc[batch], alike).items():
                    writers[name].write_table(lines)


def _writer(path: Path, layout: pa.Schema) -> pq.ParquetWriter:
    labels = [field.name for field in layout if not pa.types.is_floating(field.type)]
    return pq.ParquetWriter(path, layout, compression="zstd", use_dictionary=labels, write_statistics=labels)


def _shortlist(ranked: Ranked, built: ByScenario | None) -> pd.DataFrame:
    report = ranked.scenario.rules.report
    rows = ranked.rows([*ranked_rows.COLUMNS, "size_option", "is_best_design"])
    winners_first = np.argsort(~rows["is_best_design"].to_numpy(bool), kind="stable")
    is_wanted = order.place_in_group(rows[["kind"]], winners_first) <= report.table_rows
    is_wanted |= rows["site_rank"].to_numpy(float, na_value=np.nan) <= max(report.sheets, LEAST_SITE_RANK)
    if built:
        chosen = built.read(ranked.scenario.name, ["site_id", "design"])
        is_wanted |= pc.is_in(schema.row_names(rows), schema.row_names(chosen)).to_numpy(zero_copy_only=False)
    return rows[is_wanted]


def _lines(rows: pd.DataFrame, alike: list[Ranked]) -> dict[str, pa.Table]:
    """In the order of the rows."""
    found: dict[str, list[pa.Table]] = {name: [] for name in SCHEMAS}
    places: dict[str, list[Ints]] = {name: [] for name in SCHEMAS}
    labels = schema.to_arrow(rows[list(RowIdentity._fields)])
    for of_kind in rows.groupby("kind").indices.values():
        projects, at = ranked_rows.projects_of(rows.iloc[of_kind], alike[0].scenario, alike[0].physics)
        projects = projects.with_money(_money(rows.iloc[of_kind[at]], alike))
        for name, lines in breakdowns(projects, price_projects(projects)).items():
            place, table = of_kind[at][lines["row"]], schema.table_of(lines, SCHEMAS[name])
            for label, column in zip(labels.column_names, labels.take(place).columns, strict=True):
                table = table.set_column(table.schema.get_field_index(label), label, column.cast(schema.TEXT))
            found[name].append(table)
            places[name].append(place)
    in_order = {name: np.argsort(np.concatenate(places[name]), kind="stable") for name in SCHEMAS}
    return {name: pa.concat_tables(found[name]).take(in_order[name]) for name in SCHEMAS}


def _money(rows: pd.DataFrame, alike: list[Ranked]) -> PerSite[Money]:
    """Each row's own scenario's, for rows of one kind."""
    scenarios, sites = {each.scenario.name: each.scenario for each in alike}, alike[0].sites
    kind, site = rows["kind"].iloc[0], rows["site"].to_numpy()
    places = rows.groupby("scenario").indices
    each = [for_kind(scenarios[name].money(sites), kind).take(site[at]) for name, at in places.items()]
    return joined(each).take(np.argsort(np.concatenate(list(places.values()))))
