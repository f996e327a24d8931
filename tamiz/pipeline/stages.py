"""The order of the stages, written once for every runner."""

from pathlib import Path

import pyarrow.parquet as pq

from tamiz.pipeline.correlate import correlate
from tamiz.pipeline.correlation_tables import write_correlation_tables
from tamiz.pipeline.finance import price_scenario
from tamiz.pipeline.grid_study import write_grid_study
from tamiz.pipeline.ingest import ingest
from tamiz.pipeline.physics import Physics, compute_physics
from tamiz.pipeline.plan import plan_study
from tamiz.pipeline.rank import Unranked, write_ranking
from tamiz.pipeline.record import hash_inputs, run_record
from tamiz.pipeline.rejections import across_scenarios, with_unplaced
from tamiz.pipeline.runner import Run
from tamiz.pipeline.site_table import site_table
from tamiz.pipeline.tornado import write_tornado
from tamiz.pipeline.workings import write_workings
from tamiz.results import schema
from tamiz.results.publish import publish, staging
from tamiz.storage import CacheDamage
from tamiz.study.load import Scenario
from tamiz.weather.store import drop_damaged


def run_stages(study_path: Path, out: Path, run: Run) -> None:
    with run.downloads.named_in_errors():
        try:
            _run_once(study_path, out, run)
        except CacheDamage:
            drop_damaged(run.cache / "weather")
            run.warn("Some cached weather was damaged, and was decoded again.")
            _run_once(study_path, out, run)


def _run_once(study_path: Path, out: Path, run: Run) -> None:
    with run.timed("ingest"):
        plan = plan_study(study_path, out, run)
    study = plan.study
    hash_inputs(study, run)
    with staging(out) as staged, run.scratch(out) as scratch:
        physics_of: dict[Scenario, Physics] = {}
        for group in plan.groups:
            with run.timed("ingest"):
                survey = ingest(group.scenarios, group.sources, run)
            with run.timed("correlate"):
                corrections = correlate(survey, group.scenarios[0], group.sources, run)
            physics_of |= dict.fromkeys(group.scenarios, compute_physics(survey, corrections, group.scenarios, run))

        with run.timed("finance"):
            priced = {each: price_scenario(each, physics_of[each], scratch, run) for each in study.scenarios}
        run.tally["finance"].computed = sum(rows.rows for rows in priced.values())

        with run.timed("rank"):
            unranked = [Unranked(each, physics_of[each].survey.sites, priced[each].packs) for each in priced]
            run.tally["rank"].computed = write_ranking(staged / "ranking.parquet", unranked)
            write_tornado(staged, study.swings)
            studies = {x.name: {"written": x.written, "site_columns": list(physics_of[x].survey.sites)} for x in priced}
            write_workings(staged, {each.name: rows.origins for each, rows in priced.items()}, studies)
            write_grid_study(staged, physics_of, run)
            rejected = across_scenarios(
                {each.name: with_unplaced(rows.rejected, each.unplaced_sites) for each, rows in priced.items()}
            )
            pq.write_table(schema.conform(schema.to_arrow(rejected), schema.REJECTED), staged / "rejected.parquet")
            pq.write_table(site_table(list(dict.fromkeys(physics_of.values()))), staged / "sites.parquet")
            write_correlation_tables(staged, physics_of)

        lacking = rejected.loc[rejected["lacks_data"], "site_id"].nunique()
        prices_used = {each.name: rows.prices_used for each, rows in priced.items()}
        publish(staged, out, run_record(study, run) | {"prices_used": prices_used, "sites_lacking_data": lacking})
