"""A schedule's folder in an object store. Each function does nothing for a local folder."""

import shutil
from pathlib import Path

from tamiz.results.history.runs import dated_folders
from tamiz.results.names import CHANGES, LATEST, RECORD
from tamiz.results.ownership import listed_files
from tamiz.results.remote import send_folder
from tamiz.storage.objects import store
from tamiz.storage.objects.addresses import key_of
from tamiz.storage.objects.cache import fetch_files


def fetch_schedule(out: Path, every_run: bool = False) -> None:
    """Makes the copy show the store's whole runs: the latest in full, and of the others at least their record."""
    if (key := key_of(out)) is None:
        return
    store.require_bucket(key)
    latest = (store.read(f"{key}/{LATEST}") or b"").decode().strip()
    paths = [out / other.removeprefix(f"{key}/") for other in store.listing(key)]
    whole = {path.parent for path in paths if path.name == RECORD and path.parent.parent == out}
    for folder in set(dated_folders(out)) - whole:
        shutil.rmtree(folder, ignore_errors=True)
    in_runs = (path for path in paths if path.parent in whole)
    fetch_files(path for path in in_runs if every_run or path.name == RECORD or path.parent.name == latest)
    (out / LATEST).unlink(missing_ok=True)
    if latest:
        out.mkdir(parents=True, exist_ok=True)
        (out / LATEST).write_text(f"{latest}\n", encoding="utf-8")


def send_run(dated: Path) -> None:
    if (key := key_of(dated.parent)) is not None:
        send_folder(dated)
        store.write(f"{key}/{LATEST}", f"{dated.name}\n".encode())


def remove_run(dated: Path) -> None:
    """Its record goes first, so that no reader takes what is left for a run."""
    if (key := key_of(dated)) is not None:
        store.remove([f"{key}/{RECORD}"])
        store.remove(f"{key}/{name}" for name in (*listed_files((dated / RECORD).read_bytes()), CHANGES))
