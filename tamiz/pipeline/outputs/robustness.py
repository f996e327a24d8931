"""Writes `robustness.parquet`: each winner's chances within its scenario, and how it fares in the others."""

from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.runners import map_here
from tamiz.ranking import order, robustness
from tamiz.results.tables import schema

ROBUSTNESS = schema.of(
    "scenario kind site_id design regret_scenario",
    "chance_in_top max_regret",
    "site_rank rank_p05 rank_p50 rank_p95 best_scenario_rank worst_scenario_rank scenarios_ranked",
)


def write_robustness(folder: Path, scenarios: list[Ranked]) -> None:
    with pq.ParquetWriter(folder / "robustness.parquet", ROBUSTNESS) as writer:
        across = None
        asked = [each for each in scenarios if each is scenarios[0] or each.scenario.rules.robustness.all_scenarios]
        for ranked in asked:
            rules = ranked.scenario.rules
            rows = ranked.winners([*robustness.COLUMNS, rules.indicator, *rules.weights])
            if rows.empty:
                continue
            rows, spans = ranked.with_named(rows, rules.weights, "rank_by"), {}
            if rules.weights:
                all_rows = ranked.with_named(ranked.rows(rules.weights), rules.weights, "rank_by")
                spans = order.spans(all_rows, rules.weights)
            life_years = ranked.scenario.money(ranked.sites).models[0].finance.lifetime_years
            across = _across(ranked, rows, scenarios) if across is None else across
            found = rows[["kind", "site_id", "design", "site_rank"]].join(
                robustness.chances(rows, rules, spans, life_years, map_here)
            )
            found = found.assign(contest=order.contests(rows, rules.rank_within))
            found = found.merge(across, "left", ["contest", "site_id"])
            writer.write_table(schema.table_of(found, ROBUSTNESS, scenario=ranked.scenario.name))


def _across(first: Ranked, own: pd.DataFrame, scenarios: list[Ranked]) -> pd.DataFrame:
    """For the first scenario's winners. Regret compares only scenarios with its indicator and currency."""
    own = own.assign(contest=order.contests(own, first.scenario.rules.rank_within))
    contests, sites = pd.Index(own["contest"].unique()), len(first.sites)
    place = np.full((len(contests) + 1, sites + 1), -1)  # The last of each axis takes what the first scenario lacks.
    place[contests.get_indexer(own["contest"]), own["site"]] = np.arange(len(own))
    best, worst, regret = np.full((3, len(own)), np.nan)
    count, regret_in = np.zeros(len(own), np.int64), np.full(len(own), None)
    for ranked in scenarios:
        rules = ranked.scenario.rules
        rows = ranked.winners([rules.ranked_column])
        site = rows["site"] if ranked.physics is first.physics else first.physics.survey.place_of(rows["site_id"])
        contest, names = pd.factorize(order.contests(rows, first.scenario.rules.rank_within))
        at = place[contests.get_indexer(names)[contest], site]
        at, shared = at[at >= 0], at >= 0
        rank = rows["site_rank"].to_numpy(np.float64)[shared]
        best[at], worst[at], count[at] = np.fmin(best[at], rank), np.fmax(worst[at], rank), count[at] + 1
        if len(at) and rules.rank_by == first.scenario.rules.rank_by and rows["currency"][0] == own["currency"][0]:
            behind = robustness.regrets(rows, rules)[shared]
            is_worse = behind > np.nan_to_num(regret[at], nan=-1)
            regret[at[is_worse]], regret_in[at[is_worse]] = behind[is_worse], ranked.scenario.name
    return own[["contest", "site_id"]].assign(
        best_scenario_rank=best,
        worst_scenario_rank=worst,
        scenarios_ranked=count,
        max_regret=regret,
        regret_scenario=regret_in,
    )
