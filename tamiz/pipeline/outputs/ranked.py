"""Reads back a scenario's rows from the ranking, for the stages that follow it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Ints, batches
from tamiz.core.glossary import COLUMNS
from tamiz.economics.cashflow.scaled_energy import FACTOR
from tamiz.economics.projects import Projects
from tamiz.pipeline.outputs.ranking import site_numbers
from tamiz.pipeline.physics.ranked_rows import projects_of
from tamiz.pipeline.physics.trials import Physics
from tamiz.ranking.settings import SCORE
from tamiz.storage.parquet import ByScenario
from tamiz.study.load import Scenario, rank_groups

LABELS = ["site_id", "design", "kind", "rank", "site_rank", "currency"]


@dataclass(frozen=True, eq=False)
class Ranked:
    ranking: ByScenario
    scenario: Scenario
    physics: Physics

    @property
    def sites(self) -> pd.DataFrame:
        return self.physics.survey.sites

    def rows(self, columns: Iterable[str], *filters: tuple[str, str, object]) -> pd.DataFrame:
        """Best first, with each row's place in `sites` as `site`. A column that no kind has is null."""
        wanted = list(dict.fromkeys([*LABELS, *columns]))
        if "energy_p50_mwh" in wanted and FACTOR not in wanted:  # It leads back to the energy that physics stored.
            wanted.append(FACTOR)
        COLUMNS.require(name for name in wanted if name not in self.scenario.rules.named_columns)
        table = self.ranking.read(self.scenario.name, wanted, *filters)
        unknown = pa.nulls(len(table), pa.float64())
        found = {name: table[name] if name in self.ranking.names else unknown for name in wanted}
        rows = pa.table(found).to_pandas(use_threads=False)
        return rows.assign(site=self.physics.survey.place_of(rows["site_id"]))

    def winners(self, columns: Iterable[str]) -> pd.DataFrame:
        """With the `group` within which `site_rank` counts."""
        rows, rules = self.rows(columns, ("is_best_design", "==", True)), self.scenario.rules
        within = rank_groups(rules, self.sites, self.scenario.place).iloc[rows["site"]].set_axis(rows.index)
        within = within.join(rows[[name for name in rules.rank_within if name in ("kind", "design")]])
        group = within.groupby(list(within), dropna=False).ngroup() if within.shape[1] else np.zeros(len(rows), int)
        return rows.assign(group=group)

    def projects(self, rows: pd.DataFrame, most_at_once: int) -> Iterator[tuple[Projects, Ints]]:
        """To price some of its rows again: batches of one kind, each with its projects' places in `rows`."""
        for _, places in sorted(rows.groupby("kind").indices.items()):
            for batch in batches(places, most_at_once):
                projects, order = projects_of(rows.iloc[batch], self.scenario, self.physics)
                yield projects, batch[order]

    def with_named(self, rows: pd.DataFrame, names: Iterable[str], key: str) -> pd.DataFrame:
        """With those of the `names`, which the study's `key` gives, that are site columns."""
        others = [*LABELS, SCORE] if key == "rank_by" else LABELS  # The score is no part of itself.
        results = [name for name in self.ranking.names if name in rows and name not in others]
        added = site_numbers(self.sites, [n for n in names if n not in results], results, self.scenario.place / key)
        return rows.assign(**{name: values[rows["site"].to_numpy()] for name, values in added.items()})
