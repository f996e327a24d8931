"""One look of a schedule: update the results, tell people what came of it, and prune old runs."""

from dataclasses import dataclass
from pathlib import Path

from tamiz.core.errors import InputError
from tamiz.pipeline.context import Run
from tamiz.pipeline.notifications import Notifier
from tamiz.pipeline.watch import Update, update
from tamiz.results.history.notices import fault_notice, results_notice
from tamiz.results.history.pruning import prune_runs
from tamiz.storage.full_disk import full_disk_explained
from tamiz.storage.objects.addresses import local_path
from tamiz.study.load import study_name


@dataclass(frozen=True)
class Rules:
    top: int
    most_factor: float  # by which a cost or revenue may move
    keep_runs: int | None = None
    keep_days: float | None = None


def look(study: Path, out: Path, run: Run, rules: Rules, notifier: Notifier) -> Update | None:
    """As `update`. `out` may be an address in an object store."""
    out = local_path(out)
    try:
        with full_disk_explained(out, run.cache), run.downloads.named_in_errors():
            found = update(study, out, run, rules.top, rules.most_factor)
    except InputError as error:
        notifier.report(out, fault_notice(study_name(study), "Refused", list(error.problems)))
        raise
    except Exception as error:
        notifier.report(out, fault_notice(study_name(study), "Failed", [f"{type(error).__name__}: {error}"]))
        raise
    notifier.report(out, results_notice(found.results, found.changes, rules.top) if found else None)
    try:
        prune_runs(out, rules.keep_runs, rules.keep_days)
    except (InputError, OSError) as error:
        notifier.warn(f"Old runs were not removed: {error}")
    return found
