"""The `publish` stage: move the results into place. Until it ends, earlier results stand."""

from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.record import run_record
from tamiz.results.names import CANDIDATE
from tamiz.results.publish import publish
from tamiz.results.remote import send_results
from tamiz.storage.objects.addresses import as_given
from tamiz.storage.objects.cache import send_written


def run_stage(run: Run, plan: Plan, _report: None, folders: Folders) -> None:
    run.tally["publish"].computed = sum(path.is_file() for path in folders.staged.iterdir())
    publish(folders.staged, folders.out, run_record(plan.study, run))
    send_written(run.cache)
    if folders.is_sent:
        send_results(folders.out)
    is_candidate = folders.out.name == CANDIDATE
    fate = "published if the update is accepted" if is_candidate else f"published in {as_given(folders.out)}"
    run.log(f"{run.tally['publish'].computed} files are {fate}.")
    run.log(f"Warnings: {len(run.warnings):,}.")
