"""The `rank` stage: order each scenario's priced rows, and stream them to Parquet."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.arrays import Ints, batches, groups
from tamiz.pipeline.shelf import read_pack
from tamiz.ranking import order
from tamiz.results import schema
from tamiz.study.load import Scenario, rank_groups

ROWS_PER_GROUP = 250_000


@dataclass(frozen=True, eq=False)
class Unranked:
    scenario: Scenario
    sites: pd.DataFrame
    packs: list[Path]


def write_ranking(path: Path, scenarios: list[Unranked]) -> int:
    """Returns the number of rows."""
    computed = schema.extended(schema.RANKING, [read_pack(pack).schema for each in scenarios for pack in each.packs])
    site_tables = {}
    for sites in {id(each.sites): each.sites for each in scenarios}.values():
        own = schema.passed_through(sites, set(computed.names))
        site_tables[id(sites)] = schema.to_arrow(sites[["site_id", "latitude", "longitude"]].join(own))
    kept = pa.schema([field for field in computed if field.name != "site"])
    whole = schema.extended(kept, [table.schema for table in site_tables.values()])
    texts = [field.name for field in whole if not pa.types.is_floating(field.type) and field.name != "rank"]
    rows = 0
    with pq.ParquetWriter(path, whole, use_dictionary=texts) as writer:
        for each in scenarios:
            for table in _ranked(each, site_tables[id(each.sites)], computed):
                writer.write_table(schema.conform(table, whole))
                rows += len(table)
    return rows


def _ranked(unranked: Unranked, site_table: pa.Table, computed: pa.Schema) -> Iterator[pa.Table]:
    if not unranked.packs:
        return
    scenario, rules = unranked.scenario, unranked.scenario.rules
    packs = [read_pack(path) for path in unranked.packs]
    names = ["site", "design", "kind", "is_best_design", rules.rank_by]
    rows = pa.concat_tables([pack.select(names) for pack in packs], promote_options="permissive").to_pandas()
    site, is_best = rows["site"].to_numpy(), rows["is_best_design"].to_numpy()
    site_order = order.alphabetical(unranked.sites["site_id"])[site]
    best_first = order.best_first(order.score(rows, rules), site_order, order.alphabetical(rows["design"]))

    winners = best_first[is_best[best_first]]
    within = rank_groups(rules, unranked.sites, scenario.place).iloc[site[winners]].reset_index(drop=True)
    within = within.assign(
        **{name: rows[name].array[winners] for name in rules.rank_within if name in ("kind", "design")}
    )
    site_rank = np.zeros(len(rows), np.int64)
    site_rank[winners] = order.place_in_group(within, np.arange(len(winners)))

    for ranks in batches(np.arange(len(rows)), ROWS_PER_GROUP):
        chosen = best_first[ranks]
        table, sites = _gather(packs, chosen, computed), site_table.take(site[chosen])
        yield pa.table(
            dict(zip(table.column_names + sites.column_names, table.columns + sites.columns, strict=True))
            | {
                "scenario": pa.repeat(scenario.name, len(chosen)),
                "rank": ranks + 1,
                "site_rank": pa.array(site_rank[chosen], mask=~is_best[chosen]),
            }
        )


def _gather(packs: list[pa.Table], rows: Ints, computed: pa.Schema) -> pa.Table:
    """Rows by their place in all the packs together, which are never joined in memory."""
    starts = np.cumsum([0, *map(len, packs)])
    pack_of = np.searchsorted(starts, rows, side="right") - 1
    by_pack = groups(pack_of)
    parts = [packs[pack_of[at[0]]].take(rows[at] - starts[pack_of[at[0]]]) for at in by_pack]
    return pa.concat_tables([schema.conform(part, computed) for part in parts]).take(
        np.argsort(np.concatenate(by_pack))
    )
