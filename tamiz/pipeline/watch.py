"""One look at a watched study: if anything changed, run it, and keep the results under their date."""

import os
import secrets
import shutil
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import partial
from itertools import count
from pathlib import Path

from tamiz.core.errors import InputError
from tamiz.inputs.remote import is_url
from tamiz.pipeline.context import Run
from tamiz.pipeline.graph import run_stages
from tamiz.pipeline.planning.plan import plan_study
from tamiz.pipeline.record import as_stored, hash_inputs, run_record
from tamiz.results.diff import Changes
from tamiz.results.explain.causes import explained_changes
from tamiz.results.explain.results import Results
from tamiz.results.folder import open_whole
from tamiz.results.history.pruning import STAMP
from tamiz.results.history.remote import fetch_schedule, send_run
from tamiz.results.history.runs import dated_folders
from tamiz.results.names import CANDIDATE, CHANGES, LATEST, RECORD
from tamiz.results.plausibility import objections
from tamiz.results.publish import make_out
from tamiz.results.tables.markdown import as_markdown
from tamiz.storage.files import remove_partial, write_bytes
from tamiz.storage.folders import locked
from tamiz.storage.objects.addresses import key_of
from tamiz.storage.objects.inputs import local_input


@dataclass(frozen=True, eq=False)
class Update:
    results: Results
    changes: Changes | None  # None for the first results


def update(study: Path, out: Path, run: Run, top: int, most_factor: float) -> Update | None:
    """None if nothing changed. A refused update raises `InputError`, and the latest results stand."""
    make_out(out)
    if (out / RECORD).exists():
        run.warn(f"The tables in {out} itself are an earlier run's, and are not updated. Read those in its 'latest'.")
    with locked(out, f"Another run is writing to {out}. Wait for it, or choose another --out."):
        remove_partial(out)
        fetch_schedule(out)
        last = _last_good(out, run)
        if last and run.runner.run_step("screen", partial(_is_current, last, study, out, run)).value:
            _link_to(last.folder)  # The last look may have been killed before it got so far.
            return None
        shutil.rmtree(candidate := out / CANDIDATE, ignore_errors=True)
        try:
            run_stages(study, candidate, run)
            changes = None
            if last:
                if most_factor < float("inf") and (found := objections(last, Results(candidate), most_factor)):
                    raise InputError(
                        f"The update is refused, and {last.location} stands: {'; '.join(found)}. "
                        "If it is right, run tamiz serve with --accept."
                    )
                changes = explained_changes(last, Results(candidate), top)
                text = f"# Changes since {last.folder.name}\n\n{as_markdown(changes.tables)}"
                write_bytes(candidate / CHANGES, text.encode())
            dated = candidate.rename(_dated_name(out))
        finally:
            shutil.rmtree(candidate, ignore_errors=True)
        send_run(dated)
        _point_to(dated)
    return Update(Results(dated), changes)


def _last_good(out: Path, run: Run) -> Results | None:
    """The latest results, or where those are damaged, the newest that are whole."""
    if not (out / LATEST).exists():
        return None
    for folder in (out, *reversed(dated_folders(out))):
        try:
            return Results(open_whole(folder).folder)
        except InputError as error:
            run.warn(str(error))
    return None


def _is_current(last: Results, study_path: Path, out: Path, run: Run) -> bool:
    if last.folder.name != (out / LATEST).read_text(encoding="utf-8").strip():
        return False
    study = plan_study(study_path, out, run).study
    hash_inputs(study, run)
    for name in last.record["inputs"]:  # Some, such as power curves, are otherwise read only when they are used.
        if not is_url(name) and (path := local_input(name)).exists():
            run.hash_file(path)
    now = as_stored(run_record(study, run))
    run.log(f"Compared {len(now['inputs']):,} inputs with those of {last.folder.name}.")
    same_code = now["versions"]["code"] == last.record["versions"]["code"]
    return same_code and all(now[key] == last.record[key] for key in ("inputs", "study"))


def _dated_name(out: Path) -> Path:
    stamp = datetime.now(UTC).strftime(STAMP)
    if key_of(out):  # No lock holds between machines, so the name must be this writer's alone.
        return out / f"{stamp}-{time.time_ns() % 10**9:09}{secrets.randbelow(10**6):06}"
    return next(path for n in count(1) if not (path := out / (stamp if n == 1 else f"{stamp}-{n}")).exists())


def _point_to(dated: Path) -> None:
    """The text file is the pointer that counts. The link is a convenience, where the system has links."""
    write_bytes(dated.with_name(LATEST), f"{dated.name}\n".encode())
    _link_to(dated)


def _link_to(dated: Path) -> None:
    link, fresh = dated.with_name("latest"), dated.with_name(".tamiz-latest")
    if os.path.lexists(link) and (not link.is_symlink() or link.readlink() == Path(dated.name)):
        return
    try:
        fresh.unlink(missing_ok=True)
        fresh.symlink_to(dated.name, target_is_directory=True)
        fresh.replace(link)
    except OSError:
        with suppress(OSError):  # No link is better than one to older results.
            link.unlink()
