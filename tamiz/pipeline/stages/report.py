"""The `report` stage: the page that most people read."""

from dataclasses import replace

from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.outputs.map_layers import map_layers
from tamiz.pipeline.outputs.profile_values import profile_values
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.pipeline.outputs.site_sheets import sheets_of
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.record import as_stored, run_record
from tamiz.pipeline.runners import side_by_side
from tamiz.results.dossier.shortlist import write_dossiers
from tamiz.results.report import Background, scenarios_read, scenarios_shown, write_report


def run_stage(run: Run, plan: Plan, ranked: list[Ranked], folders: Folders) -> None:
    by_name = {each.scenario.name: each for each in ranked}
    own, sensitivities = scenarios_shown(list(by_name), plan.study.swings)
    layers = map_layers([by_name[name] for name in (*own, *sensitivities)], run)
    profiles = {name: profile_values(by_name[name]) for name in (*own, *sensitivities)}
    background = Background([], plan.study.swings, ranked[0].sites, layers, profiles)
    record = as_stored(run_record(plan.study, run))
    scenarios, sheets, _ = side_by_side(
        lambda: scenarios_read(folders.staged, record, background),
        lambda: sheets_of([by_name[name] for name in own], folders.staged / "portfolio.parquet"),
        lambda: write_dossiers(folders.staged, record),
    )
    write_report(folders.staged, record, replace(background, sheets=sheets, scenarios=scenarios))
    run.log(f"The report is written, with {len(sheets):,} site sheets.")
