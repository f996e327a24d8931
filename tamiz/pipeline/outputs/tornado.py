"""The tornado table: how far each input of `sensitivity` moves the shortlist's results."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tamiz.core.arrays import Floats
from tamiz.results.tables import schema
from tamiz.storage.parquet import ByScenario
from tamiz.study.sweeps import Swing

SHORTLIST = 100  # the highest `site_rank` that gets a tornado
INDICATORS = ["lcoe_per_mwh", "npv", "irr", "equity_npv", "equity_irr", "benefit_cost_ratio", "capex", "discount_rate"]
TORNADO = pa.schema(
    [(name, schema.TEXT) for name in ("scenario", "site_id", "design", "indicator", "input")]
    + [(name, schema.NUMBER) for name in ("base", "low", "high", "low_change", "high_change", "swing")]
)


def write_tornado(folder: Path, ranking: ByScenario, swings: list[Swing]) -> None:
    """Within a row and indicator, the widest swing is first."""
    if not swings:
        return
    row, base = ["site_id", "design"], swings[0].base
    best = ranking.read(base, row + INDICATORS, ("site_rank", "<=", SHORTLIST))

    def values(scenario: str) -> Floats:
        """Each indicator of each of the best rows, or NaN where the scenario lacks the row."""
        own = ranking.read(scenario, row + INDICATORS, ("site_id", "in", best["site_id"].to_pylist() or [""]))
        own = own.take(pc.index_in(schema.row_names(best), schema.row_names(own)))
        return np.concatenate([own[name].to_numpy() for name in INDICATORS])

    labels = {name: np.tile(best[name].to_numpy(), len(INDICATORS)) for name in row}
    lines = pd.DataFrame(labels | {"indicator": np.repeat(INDICATORS, len(best)), "base": values(base)})
    ends = (lines.assign(input=each.input, low=values(each.low), high=values(each.high)) for each in swings)
    table = pd.concat(ends, ignore_index=True)
    size = table["base"].abs().where(table["base"] != 0)
    table = table.assign(
        scenario=base,
        low_change=(table["low"] - table["base"]) / size,
        high_change=(table["high"] - table["base"]) / size,
        swing=(table["high"] - table["low"]).abs(),
    ).sort_values([*row, "indicator", "swing", "input"], ascending=[True, True, True, False, True])
    pq.write_table(schema.conform(schema.to_arrow(table), TORNADO), folder / "tornado.parquet")
