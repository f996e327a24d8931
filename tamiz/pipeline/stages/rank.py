"""The `rank` stage: write the ranking, and the tables that say how its rows came about."""

from pathlib import Path

import pyarrow.parquet as pq

from tamiz.economics.prices.price_book import LATEST_BOOK
from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.outputs.backcast_tables import write_backcast_tables
from tamiz.pipeline.outputs.correlation_tables import write_correlation_tables
from tamiz.pipeline.outputs.grid_study import write_grid_study
from tamiz.pipeline.outputs.land import write_land
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.outputs.ranking import Unranked, write_ranking
from tamiz.pipeline.outputs.site_table import site_table
from tamiz.pipeline.outputs.tornado import write_tornado
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.pricing.eligibility import write_criteria
from tamiz.pipeline.pricing.rejections import across_scenarios, with_unplaced
from tamiz.pipeline.runners import side_by_side
from tamiz.pipeline.stages.finance import Financed
from tamiz.results.tables import schema
from tamiz.results.tables.workings import write_workings
from tamiz.storage.parquet import ByScenario
from tamiz.study.load import Scenario


def run_stage(run: Run, plan: Plan, financed: dict[Scenario, Financed], folders: Folders) -> list[Ranked]:
    path = folders.staged / "ranking.parquet"
    unranked = [Unranked(scenario, each.physics.survey.sites, each.priced) for scenario, each in financed.items()]
    sites_by_rank, _ = side_by_side(
        lambda: write_ranking(path, unranked, run.warn),
        lambda: _write_records(folders.staged, financed, run),
    )
    run.tally["rank"].computed = sum(map(len, sites_by_rank))
    write_grid_study(folders.staged, {scenario: each.physics for scenario, each in financed.items()}, run)
    ranking = ByScenario(path)  # Not before the grid study, which rewrites the file to add its flags.
    write_tornado(folders.staged, ranking, plan.study.swings)
    run.log(f"Rows: {run.tally['rank']}. Sites rejected for lack of data: {run.facts['sites_lacking_data']:,}.")
    return [Ranked(ranking, x, financed[x].physics, sites) for x, sites in zip(financed, sites_by_rank, strict=True)]


def _write_records(staged: Path, financed: dict[Scenario, Financed], run: Run) -> None:
    studies, origins, rejected_by_scenario = {}, {}, {}
    for scenario, each in financed.items():
        site_columns = list(each.physics.survey.sites)
        studies[scenario.name] = {"written": scenario.written, "site_columns": site_columns, "book": LATEST_BOOK}
        origins[scenario.name] = each.priced.origins
        rejected_by_scenario[scenario.name] = with_unplaced(each.priced.rejected, scenario.unplaced_sites)
    write_workings(staged, origins, studies)
    rejected = across_scenarios(rejected_by_scenario)
    pq.write_table(schema.table_of(rejected, schema.REJECTED), staged / "rejected.parquet")
    physics_of = {scenario: each.physics for scenario, each in financed.items()}
    pq.write_table(site_table(list(dict.fromkeys(physics_of.values()))), staged / "sites.parquet")
    write_criteria(staged / "criteria.parquet", {x.name: each.eligibility for x, each in financed.items()})
    write_correlation_tables(staged, physics_of)
    write_backcast_tables(staged, physics_of)
    run.facts["buildable_maps"] = write_land(staged, physics_of)

    lattice = next(iter(physics_of.values())).survey.screening.lattice
    run.facts["prices_used"] = {scenario.name: each.priced.prices_used for scenario, each in financed.items()}
    run.facts["sites_lacking_data"] = rejected.loc[rejected["lacks_data"], "site_id"].nunique()
    run.facts["cell_deg"] = lattice and list(lattice)
