"""Results in an object store, which has no rename.

A run's files go to a folder of their own under `.tamiz-runs`, and then one small object is written to name it. Tamiz's
readers follow that pointer, so they see all of one run or all of another. For other programs the files are then copied
to the top, with `run.json` removed first and written last. A schedule's dated folders and `latest.txt` work likewise.
"""

import shutil
import time
import uuid
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from tamiz.core.errors import InputError
from tamiz.results.names import LATEST, RECORD
from tamiz.results.ownership import listed_files, refuse_foreign
from tamiz.storage.objects import store
from tamiz.storage.objects.addresses import key_of, local_path
from tamiz.storage.objects.cache import fetch_entry
from tamiz.storage.objects.inputs import check_again, local_input

RUNS = ".tamiz-runs"
POINTER = ".tamiz-current"
ABANDONED_AFTER_S = 86_400  # An upload that old was killed.
MOST_TRIES = 20


def fetch_results(address: str | Path) -> Path:
    """A local folder with the whole of the address's present results, if it has any."""
    out, key = local_path(address), str(key_of(address))
    for _ in range(MOST_TRIES):
        if (current := _current(key)) is None:
            check_again()
            return local_input(out)  # one dated folder, or results that someone copied there
        with suppress(FileNotFoundError):  # A writer has replaced them meanwhile.
            fetch_entry(out / current)
            if _current(key) == current:
                _drop_other_copies(out, current)
                return out / current
    raise InputError(f"s3://{key} is replaced faster than it can be read. Try again.")


def _current(key: str) -> str | None:
    """The folder of the present results, within `key`."""
    for pointer, within in ((LATEST, ""), (POINTER, f"{RUNS}/")):
        if name := store.read(f"{key}/{pointer}"):
            return within + Path(name.decode().strip()).name
    return None


def _drop_other_copies(out: Path, current: str) -> None:
    for folder in (out / RUNS).glob("*"):
        if folder != out / current:
            shutil.rmtree(folder, ignore_errors=True)


def require_own(out: Path, names: Iterable[str]) -> None:
    """The store can be reached, and files of these names would replace none of the user's."""
    if (key := key_of(out)) is None:
        return
    store.require_bucket(key)
    present = store.listing(key)
    own = _own_files(key, (other for other in present if other.startswith(f"{key}/{RUNS}/")))
    refuse_foreign(out, names, own, lambda name: f"{key}/{name}" in present)


def _own_files(key: str, in_runs: Iterable[str]) -> set[str]:
    """The names that may be ours at the top. While files are copied there, only the runs' folders tell."""
    listed = listed_files(store.read(f"{key}/{RECORD}"))
    return {*listed, *([RECORD] if listed else []), *(other.rpartition("/")[2] for other in in_runs)}


def send_results(out: Path) -> None:
    """Publishes the results in `out`, where that folder is the copy of an address."""
    if (key := key_of(out)) is None:
        return
    files = [*listed_files((out / RECORD).read_bytes()), RECORD]
    require_own(out, files)
    name = f"{time.time():.0f}-{uuid.uuid4().hex}"
    own = out / RUNS / name
    own.mkdir(parents=True)
    for file in files:
        (out / file).replace(own / file)
    send_folder(own)
    replaced = _current(key)
    store.write(f"{key}/{POINTER}", name.encode())
    in_runs = _copy_to_top(key)
    _remove_old_runs(key, in_runs, replaced)


def send_folder(folder: Path) -> None:
    """`run.json` goes last, so a folder that has it is whole."""
    files = {str(key_of(path)): path for path in folder.iterdir() if path.is_file()}
    store.upload({key: path for key, path in files.items() if path.name != RECORD})
    store.upload({key: path for key, path in files.items() if path.name == RECORD})


def _copy_to_top(key: str) -> list[str]:
    """Returns the keys in the runs' folders.

    Whoever writes last checks the pointer afterwards, so two writers end with the files of one.
    """
    copied, in_runs = None, list[str]()
    while (current := _current(key)) != copied:
        copied = current
        in_runs = list(store.listing(f"{key}/{RUNS}"))
        earlier = _own_files(key, in_runs) - {RECORD}
        if not (names := listed_files(store.read(f"{key}/{current}/{RECORD}"))):
            continue  # It has been replaced already.
        with suppress(FileNotFoundError):  # likewise
            store.remove([f"{key}/{RECORD}"])
            store.remove(f"{key}/{name}" for name in earlier.difference(names))
            store.copy({f"{key}/{name}": f"{key}/{current}/{name}" for name in names})
            store.copy({f"{key}/{RECORD}": f"{key}/{current}/{RECORD}"})
    return in_runs


def _remove_old_runs(key: str, in_runs: list[str], replaced: str | None) -> None:
    """Any other recent folder may be the upload of a second writer."""
    current, old = _current(key), []
    for other in in_runs:
        folder = other.removeprefix(f"{key}/").rpartition("/")[0]
        started = folder.removeprefix(f"{RUNS}/").partition("-")[0]
        is_abandoned = started.isdecimal() and time.time() - int(started) > ABANDONED_AFTER_S
        if folder != current and (folder == replaced or is_abandoned):
            old.append(other)
    store.remove(old)
