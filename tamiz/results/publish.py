"""Results are written aside and moved into place, with `run.json` last."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tamiz.errors import InputError
from tamiz.results.folder import FORMAT_VERSION, RECORD
from tamiz.storage import sha256, write_bytes


@contextmanager
def staging(out: Path) -> Iterator[Path]:
    """A scratch folder on the same disk as `out`. Earlier results stay as they are until `publish`."""
    is_new = not out.exists()
    try:
        out.mkdir(parents=True, exist_ok=True)
        scratch = tempfile.TemporaryDirectory(prefix=".tamiz-", dir=out)
    except OSError as error:
        raise InputError(f"Results cannot be written to {out}: {error.strerror}. Choose another --out.") from None
    try:
        with scratch as folder:
            yield Path(folder)
    finally:
        if is_new and not any(out.iterdir()):
            out.rmdir()


def publish(staged: Path, out: Path, record: dict[str, Any]) -> None:
    """Move every file at the top of `staged` into `out`."""
    files = {path.name: sha256(path) for path in sorted(staged.iterdir()) if path.is_file()}
    text = json.dumps({"format_version": FORMAT_VERSION, **record, "files": files}, indent=2, default=str)
    for name in files:
        (staged / name).replace(out / name)
    write_bytes(out / RECORD, text.encode())
