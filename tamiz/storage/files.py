"""Files that are written aside and renamed into place."""

import io
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import xxhash

from tamiz.core.arrays import Array
from tamiz.storage.objects.addresses import COPIES

CHECKSUM_BYTES = 8
_written: set[Path] = set()  # among the copies of an object store, which does not have them yet
_taking = threading.Lock()


class CacheDamage(Exception):
    """A cached file was damaged, and has been dropped. Its work is done again on a second try."""


@contextmanager
def written_aside(path: Path, is_copy: bool = False) -> Iterator[Path]:
    """A scratch path that becomes `path` when the body ends, so that no reader sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        yield scratch
        scratch.replace(path)
        if not is_copy and COPIES in path.parts:
            _written.add(path)
    finally:
        scratch.unlink(missing_ok=True)


def remove_partial(folder: Path) -> None:
    """What killed writers left in a folder that no other process is writing to."""
    for path in folder.glob(f".{'[0-9a-f]' * 32}.partial"):
        path.unlink(missing_ok=True)


def take_written(folder: Path) -> list[Path]:
    """The new files in a folder of copies. Each is given once."""
    with _taking:
        found = [path for path in _written.copy() if path.is_relative_to(folder)]
        _written.difference_update(found)
    return found


def write_bytes(path: Path, content: bytes | memoryview) -> None:
    with written_aside(path) as scratch:
        scratch.write_bytes(content)


def write_arrays(path: Path, arrays: dict[str, Array]) -> None:
    content = io.BytesIO()
    # No `allow_pickle`: before NumPy 2.2 it would be stored as one more array. Loading refuses pickles anyway.
    np.savez(content, **arrays)  # type: ignore[arg-type]
    content.write(xxhash.xxh3_64_digest(content.getvalue()))
    write_bytes(path, content.getbuffer())


def read_arrays(path: Path) -> dict[str, Array] | None:
    """What `write_arrays` wrote, or None where the file is absent or damaged."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    content = stored[:-CHECKSUM_BYTES]
    if xxhash.xxh3_64_digest(content) != stored[-CHECKSUM_BYTES:]:
        return None
    with np.load(io.BytesIO(content)) as arrays:
        return dict(arrays)
