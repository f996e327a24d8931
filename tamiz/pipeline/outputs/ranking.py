"""Orders each scenario's priced rows, and streams them to `ranking.parquet`."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.arrays import Array, Floats, Ints, batches
from tamiz.core.errors import InputError, suggest
from tamiz.inputs.settings import Place
from tamiz.pipeline.pricing.block import Priced
from tamiz.ranking import order
from tamiz.ranking.settings import SCORE
from tamiz.results.tables import schema
from tamiz.storage.row_cache import taken
from tamiz.study.load import Scenario, rank_groups

ROWS_PER_GROUP = 250_000
SOUGHT_BY = ["scenario", "site_id", "kind", "rank", "site_rank", "is_best_design"]  # Others' extremes spare no reading.


@dataclass(frozen=True, eq=False)
class Unranked:
    scenario: Scenario
    sites: pd.DataFrame
    priced: Priced


def write_ranking(path: Path, scenarios: list[Unranked], warn: Callable[[str], None]) -> list[Array]:
    """Returns each scenario's sites, by rank."""
    layouts = [table.schema for each in scenarios for table in each.priced.tables()]
    computed = schema.extended(schema.RANKING, [layout for layout, _ in groupby(layouts)])
    if any(each.scenario.rules.weights for each in scenarios):
        computed = computed.append(pa.field(SCORE, schema.NUMBER))
    site_tables, site_orders = {}, {}
    for sites in {id(each.sites): each.sites for each in scenarios}.values():
        own = schema.passed_through(sites, set(computed.names))
        site_tables[id(sites)] = schema.to_arrow(sites[["site_id", "latitude", "longitude"]].join(own))
        site_orders[id(sites)] = order.alphabetical(sites["site_id"])
    kept = pa.schema([field for field in computed if field.name != "site"])
    whole = schema.extended(kept, [table.schema for table in site_tables.values()])
    texts = [field.name for field in whole if not pa.types.is_floating(field.type) and field.name != "rank"]
    sites_by_rank = []
    with pq.ParquetWriter(path, whole, use_dictionary=texts, write_statistics=SOUGHT_BY) as writer:
        for each in scenarios:
            ranked_sites = [np.zeros(0, np.int32)]
            for table in _ranked(each, site_tables[id(each.sites)], site_orders[id(each.sites)], computed, warn):
                writer.write_table(schema.conform(table, whole))
                ranked_sites.append(table["site"].to_numpy().astype(np.int32))
            sites_by_rank.append(np.concatenate(ranked_sites))
    return sites_by_rank


def _ranked(
    unranked: Unranked, site_table: pa.Table, site_order: Ints, computed: pa.Schema, warn: Callable[[str], None]
) -> Iterator[pa.Table]:
    if not unranked.priced.parts:
        return
    scenario, rules = unranked.scenario, unranked.scenario.rules
    files = unranked.priced.tables()
    own = [name for name in (rules.indicator, *rules.weights) if name in computed.names and name != SCORE]
    wanted = pa.schema(
        [computed.field(name) for name in dict.fromkeys(["site", "design", "kind", "is_best_design", *own])]
    )
    rows = schema.to_frame(pa.concat_tables([schema.conform(file, wanted) for file in files]))
    site, is_best, replaced = rows["site"].to_numpy(), rows["is_best_design"].to_numpy(), {}
    if rules.weights:
        numeric = [field.name for field in computed if pa.types.is_floating(field.type) and field.name != SCORE]
        names = [name for name in rules.weights if name not in numeric]
        columns = site_numbers(unranked.sites, names, numeric, scenario.place / "rank_by")
        rows = rows.assign(**{name: values[site] for name, values in columns.items()})
        rows[SCORE] = order.weighted(rows, rules.weights, order.spans(rows, rules.weights))
    for name in rules.weights or [rules.indicator]:
        if rows[name].isna().all():
            warn(f"No row of scenario '{scenario.name}' has a {name}, so it orders nothing. Change rank_by.")
    scores = order.score(rows, rules.ranked_column)
    best_first = order.best_first(scores, site_order[site], order.alphabetical(rows["design"]))
    if rules.weights:  # A score needs all rows, so the blocks could not tell the winners.
        place, margins = order.places_at_site(rows, rules.rank_within, best_first, scores)
        replaced = {SCORE: -scores, "is_best_design": (is_best := place == 1), "margin_to_runner_up": margins}

    winners = best_first[is_best[best_first]]
    within = rank_groups(rules, unranked.sites, scenario.place).iloc[site[winners]].reset_index(drop=True)
    within = within.assign(
        **{name: rows[name].array[winners] for name in rules.rank_within if name in ("kind", "design")}
    )
    site_rank = np.zeros(len(rows), np.int64)
    site_rank[winners] = order.place_in_group(within, np.arange(len(winners)))

    for ranks in batches(np.arange(len(rows)), ROWS_PER_GROUP):
        written = best_first[ranks]
        table, sites = _gather(files, written, computed), site_table.take(site[written])
        yield pa.table(
            dict(zip(table.column_names + sites.column_names, table.columns + sites.columns, strict=True))
            | {name: pa.array(values[written], from_pandas=True) for name, values in replaced.items()}
            | {
                "scenario": pa.repeat(scenario.name, len(written)),
                "rank": ranks + 1,
                "site_rank": pa.array(site_rank[written], mask=~is_best[written]),
            }
        )


def site_numbers(sites: pd.DataFrame, names: Iterable[str], results: list[str], place: Place) -> dict[str, Floats]:
    """The site columns that a study names, where it might have named one of the `results`."""
    by_lower_case, found = {column.lower(): column for column in sites.columns}, {}
    for name in names:
        if name.lower() not in by_lower_case:
            raise InputError(f"{place}: no result or site column is '{name}'. {suggest(name, [*results, *sites])}")
        column = sites[by_lower_case[name.lower()]]
        if not pd.api.types.is_numeric_dtype(column):
            raise InputError(f"{place}: the site column '{name}' does not hold numbers alone. Correct it.")
        found[name] = column.to_numpy(np.float64, na_value=np.nan)
    return found


def _gather(files: list[pa.Table], rows: Ints, computed: pa.Schema) -> pa.Table:
    """Rows by their place in all the files together, which are never joined in memory."""
    starts = np.cumsum([0, *map(len, files)])
    rising = np.argsort(rows)  # Each file is then read from start to end.
    by_file = np.split(rows[rising], np.searchsorted(rows[rising], starts[1:-1]))
    parts = [taken(file, own - start) for file, own, start in zip(files, by_file, starts, strict=False) if len(own)]
    return pa.concat_tables([schema.conform(part, computed) for part in parts]).take(np.argsort(rising))
