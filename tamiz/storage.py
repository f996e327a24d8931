"""Files that are written aside and renamed into place, and the hashes that name them."""

import hashlib
import io
import json
import os
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib import resources
from pathlib import Path

import numpy as np
import xxhash
from platformdirs import user_cache_path

from tamiz.arrays import Array
from tamiz.errors import InputError

# File times are coarse: a file this fresh could change again without its times changing.
SETTLED_AFTER_NS = 2_000_000_000
CHECKSUM_BYTES = 8


class CacheDamage(Exception):
    """A cached file was damaged, and has been dropped. Its work is done again on a second try."""


def cache_folder(chosen: str | os.PathLike[str] | None = None) -> Path:
    folder = chosen or os.environ.get("TAMIZ_CACHE") or user_cache_path("tamiz", appauthor=False)
    return Path(folder).expanduser().absolute()


def mark_used(entry: Path) -> None:
    """Pruning goes by this time."""
    with suppress(OSError):
        os.utime(entry)


@contextmanager
def locked(folder: Path, if_busy: str, shared: bool = False) -> Iterator[None]:
    """The system drops the lock when its holder dies, so that a kill leaves none behind."""
    with ExitStack() as held:
        try:
            import fcntl

            descriptor = os.open(folder, os.O_RDONLY)
            held.callback(os.close, descriptor)
            fcntl.flock(descriptor, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(if_busy) from None
        except (ImportError, OSError):  # Windows and some network shares lock only files.
            from filelock import FileLock, Timeout

            try:
                if not shared:
                    held.enter_context(FileLock(folder / ".tamiz-lock", blocking=False))
            except Timeout:
                raise InputError(if_busy) from None
        yield


@contextmanager
def written_aside(path: Path) -> Iterator[Path]:
    """A scratch path that becomes `path` when the body ends, so that no reader sees half a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{uuid.uuid4().hex}.partial")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_bytes(path: Path, content: bytes | memoryview) -> None:
    with written_aside(path) as scratch:
        scratch.write_bytes(content)


def write_arrays(path: Path, arrays: dict[str, Array]) -> None:
    np.savez(content := io.BytesIO(), allow_pickle=False, **arrays)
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


def digest(*parts: object) -> str:
    """A short hash of arrays and of anything that JSON can hold."""
    state = xxhash.xxh3_128()
    for part in parts:
        content = part.tobytes() if isinstance(part, np.ndarray) else json.dumps(part, default=str).encode()
        state.update(len(content).to_bytes(8) + content)
    return state.hexdigest()


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@cache
def package_folder(name: str) -> Path:
    """The folder of `tamiz.configs` or `tamiz.data`, wherever it is installed."""
    return Path(str(resources.files(f"tamiz.{name}") / "__init__.py")).parent


@cache
def code_digest() -> str:
    """A hash of the source and the catalogues. It is in every key, so new code reuses no old result."""
    files = [*sorted(Path(__file__).parent.rglob("*.py")), *sorted(package_folder("data").rglob("*.csv"))]
    return xxhash.xxh3_128_hexdigest(b"".join(file.read_bytes() for file in files))


class FileHashes:
    """SHA-256 of a run's input files, remembered between runs by size and change times."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.seen: dict[Path, str] = {}

    def __call__(self, path: Path) -> str:
        if path not in self.seen:
            self.seen[path] = self._recall(path)
        return self.seen[path]

    def _recall(self, path: Path) -> str:
        """A folder, such as a Zarr store, has the hash of its files' names and hashes."""
        files = sorted(file for file in path.rglob("*") if file.is_file()) if path.is_dir() else [path]
        states = [(os.fspath(file), file.stat()) for file in files]
        note = self._folder / digest([(name, at.st_size, at.st_mtime_ns, at.st_ctime_ns) for name, at in states])
        remembered = read_arrays(note)
        if remembered is not None:
            mark_used(note)
            return str(remembered["sha256"])
        settled = all(time.time_ns() - status.st_ctime_ns > SETTLED_AFTER_NS for _, status in states)
        if path.is_dir():
            listing = "".join(f"{sha256(file)}  {file.relative_to(path).as_posix()}\n" for file in files)
            found = hashlib.sha256(listing.encode()).hexdigest()
        else:
            found = sha256(path)
        if settled:
            write_arrays(note, {"sha256": np.array(found)})
        return found
