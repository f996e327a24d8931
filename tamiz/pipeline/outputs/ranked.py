"""Reads back a scenario's rows from the ranking, for the stages that follow it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Array, Ints, batches
from tamiz.core.glossary import COLUMNS
from tamiz.economics.cashflow.scaled_energy import FACTOR
from tamiz.economics.projects import Projects
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, joined
from tamiz.pipeline.outputs.ranking import site_numbers
from tamiz.pipeline.physics.ranked_rows import projects_of
from tamiz.pipeline.physics.trials import Physics
from tamiz.ranking import order
from tamiz.ranking.settings import SCORE
from tamiz.results.tables import schema
from tamiz.storage.parquet import ByScenario
from tamiz.study.load import Scenario, rank_groups
from tamiz.study.money import for_kind

LABELS = ["site_id", "design", "kind", "rank", "site_rank", "currency"]


@dataclass(frozen=True, eq=False)
class Ranked:
    ranking: ByScenario
    scenario: Scenario
    physics: Physics
    site_by_rank: Array  # each row's place in `sites`, best first

    @property
    def sites(self) -> pd.DataFrame:
        return self.physics.survey.sites

    def rows(self, columns: Iterable[str], *filters: tuple[str, str, object]) -> pd.DataFrame:
        """Best first, with each row's place in `sites` as `site`. A column that no kind has is null."""
        wanted = list(dict.fromkeys([*LABELS, *columns]))
        if "energy_p50_mwh" in wanted and FACTOR not in wanted:  # It leads back to the energy that physics stored.
            wanted.append(FACTOR)
        COLUMNS.require(name for name in wanted if name not in self.scenario.rules.named_columns)
        table = self.ranking.read(self.scenario.name, [name for name in wanted if name != "site_id"], *filters)
        site = self.site_by_rank[table["rank"].to_numpy() - 1].astype(np.int64)
        table = table.append_column("site_id", self.physics.survey.ids.take(site))
        unknown = pa.nulls(len(table), pa.float64())
        found = {name: table[name] if name in self.ranking.names else unknown for name in wanted}
        return schema.to_frame(pa.table(found | {"site": site}))

    def winners(self, columns: Iterable[str]) -> pd.DataFrame:
        """With the `group` within which `site_rank` counts."""
        rows, rules = self.rows(columns, ("is_best_design", "==", True)), self.scenario.rules
        within = rank_groups(rules, self.sites, self.scenario.place).iloc[rows["site"]].set_axis(rows.index)
        within = within.join(rows[[name for name in rules.rank_within if name in ("kind", "design")]])
        return rows.assign(group=order.group_numbers(within))

    def projects(self, rows: pd.DataFrame, most_at_once: int) -> Iterator[tuple[Projects, Ints]]:
        """To price some of its rows again: batches of one kind, each with its projects' places in `rows`."""
        for _, places in sorted(rows.groupby("kind").indices.items()):
            for batch in batches(places, most_at_once):
                projects, at = projects_of(rows.iloc[batch], self.scenario, self.physics)
                yield projects, batch[at]

    def with_named(self, rows: pd.DataFrame, names: Iterable[str], key: str) -> pd.DataFrame:
        """With those of the `names`, which the study's `key` gives, that are site columns."""
        others = [*LABELS, SCORE] if key == "rank_by" else LABELS  # The score is no part of itself.
        results = [name for name in self.ranking.names if name in rows and name not in others]
        added = site_numbers(self.sites, [n for n in names if n not in results], results, self.scenario.place / key)
        return rows.assign(**{name: values[rows["site"].to_numpy()] for name, values in added.items()})


def sharing_physics(scenarios: Iterable[Ranked]) -> Iterator[list[Ranked]]:
    """Runs of scenarios whose rows can be priced together."""
    return (list(run) for _, run in groupby(scenarios, lambda ranked: ranked.physics.rows_key(ranked.scenario)))


def projects_by_kind(rows: pd.DataFrame, alike: list[Ranked]) -> Iterator[tuple[Projects, Ints]]:
    """To price rows again, each in its own `scenario`: each kind's projects, with their places in `rows`."""
    for _, of_kind in sorted(rows.groupby("kind").indices.items()):
        projects, at = projects_of(rows.iloc[of_kind], alike[0].scenario, alike[0].physics)
        yield projects.with_money(_money(rows.iloc[of_kind[at]], alike)), of_kind[at]


def _money(rows: pd.DataFrame, alike: list[Ranked]) -> PerSite[Money]:
    """Each row's own scenario's, for rows of one kind."""
    scenarios, sites = {each.scenario.name: each.scenario for each in alike}, alike[0].sites
    kind, site = rows["kind"].iloc[0], rows["site"].to_numpy()
    places = rows.groupby("scenario").indices
    each = [for_kind(scenarios[name].money(sites), kind).take(site[at]) for name, at in places.items()]
    return joined(each).take(np.argsort(np.concatenate(list(places.values()))))
