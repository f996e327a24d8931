"""Results are written aside and moved into place, with `run.json` last. No file of the user's is ever lost."""

import itertools
import json
import os
import shutil
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from tamiz.core.errors import InputError
from tamiz.results.folder import FORMAT_VERSION
from tamiz.results.names import RECORD, REPORT
from tamiz.results.ownership import listed_files, refuse_foreign
from tamiz.storage.files import write_bytes
from tamiz.storage.folders import locked
from tamiz.storage.keys import sha256

STAGING = ".tamiz-staging"
# The files that are being moved in, so that a run killed halfway leaves none that seems to be the user's.
PENDING = ".tamiz-pending.json"
FILES_AT_ONCE = 4  # that are flushed and hashed
ALWAYS_WRITTEN = (RECORD, REPORT, "ranking.parquet", "sites.parquet", "rejected.parquet", "quantities.parquet")


def make_out(out: Path) -> None:
    try:
        out.mkdir(parents=True, exist_ok=True)
        if not os.access(out, os.W_OK):
            raise PermissionError(0, "Permission denied")
    except OSError as error:
        raise InputError(f"Results cannot be written to {out}: {error.strerror}. Choose another --out.") from None


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """A scratch folder on the same disk as `out`. Earlier results stay as they are until `publish`."""
    is_new, staged = not out.exists(), out / STAGING
    make_out(out)
    with locked(out, f"Another run is writing to {out}. Wait for it, or choose another --out."):
        try:
            _require_own(out, ALWAYS_WRITTEN)
            shutil.rmtree(staged, ignore_errors=True)
            staged.mkdir()
            yield staged
        finally:
            shutil.rmtree(staged, ignore_errors=True)
            if is_new and not any(out.iterdir()):
                out.rmdir()


def publish(staged: Path, out: Path, record: dict[str, Any]) -> None:
    """Move every file of `staged` into `out`, and remove the earlier results that none of them replaces."""
    paths = [path for path in sorted(staged.iterdir()) if path.is_file()]
    own = _require_own(out, [path.name for path in paths])
    present = [name for name in own if name != RECORD and (out / name).is_file()]
    with ThreadPoolExecutor(FILES_AT_ONCE) as pool:
        new_hashes, old_hashes = pool.map(_flushed_hash, paths), pool.map(sha256, [out / name for name in present])
        files = {path.name: digest for path, digest in zip(paths, new_hashes, strict=True)}
        found = dict(zip(present, old_hashes, strict=True))
    edited = {name: _spare_name(out / name) for name in present if found[name] not in own[name]}
    notes = [f"{name} had changed since Tamiz wrote it. It is kept as {kept.name}." for name, kept in edited.items()]
    record = {"format_version": FORMAT_VERSION, **record, "warnings": [*record["warnings"], *notes], "files": files}
    # All that needs disk space comes before the first move.
    (staged / RECORD).write_text(json.dumps(record, indent=2, default=str), encoding="utf-8")
    _flushed_hash(staged / RECORD)
    pending = own | {name: [*own.get(name, []), digest] for name, digest in files.items()}
    write_bytes(staged / PENDING, json.dumps(pending).encode())
    (staged / PENDING).replace(out / PENDING)
    # Even a name takes space, so the new ones go first, while the earlier results are still whole.
    new = [name for name in files if name not in present]
    for name in new:
        (staged / name).replace(out / name)
    for name in present:
        if name in edited:
            (out / name).replace(edited[name])
        if name in files:
            (staged / name).replace(out / name)
        else:
            (out / name).unlink(missing_ok=True)
    (staged / RECORD).replace(out / RECORD)
    (out / PENDING).unlink()


def _require_own(out: Path, names: Iterable[str]) -> dict[str, list[str]]:
    """Returns the names that earlier runs wrote here, each with the hashes that it may have."""
    own: dict[str, list[str]] = {}
    with suppress(OSError):
        if listed := listed_files((out / RECORD).read_bytes()):
            own = {name: [digest] for name, digest in listed.items()} | {RECORD: []}
    with suppress(OSError, ValueError, AttributeError):
        for name, digests in json.loads((out / PENDING).read_bytes()).items():
            own[name] = [*own.get(name, []), *digests]
    refuse_foreign(out, names, own, lambda name: os.path.lexists(out / name))
    return {name: digests for name, digests in own.items() if Path(name).name == name}


def _spare_name(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}.changed-{number}") for number in itertools.count(1))
    return next(name for name in names if not name.exists())


def _flushed_hash(path: Path) -> str:
    """Flushed, because after a power cut a rename may stand while the content does not."""
    with path.open("rb+") as file:
        os.fsync(file.fileno())
    return sha256(path)
