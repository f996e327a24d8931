"""The hashes that name work by its inputs."""

import hashlib
import json
import os
import time
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import xxhash

from tamiz.core.arrays import Keys
from tamiz.storage.files import read_arrays, write_arrays
from tamiz.storage.folders import mark_used

# File times are coarse: a file this fresh could change again without its times changing.
SETTLED_AFTER_NS = 2_000_000_000


def digest(*parts: object) -> str:
    """A short hash of arrays and of anything that JSON can hold."""
    state = xxhash.xxh3_128()
    for part in parts:
        content = part.tobytes() if isinstance(part, np.ndarray) else json.dumps(part, default=str).encode()
        state.update(len(content).to_bytes(8) + content)
    return state.hexdigest()


def as_row_key(hashed: str) -> np.uint64:
    """The first 64 bits of a hash, which a column of keys can hold."""
    return np.uint64(int(hashed[:16], 16))


def as_row_keys(hashes: Iterable[str]) -> Keys:
    """A key for each, and a last one of 0, which an index of -1 then takes for none."""
    return np.array([*map(as_row_key, hashes), 0], np.uint64)


def sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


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
