"""Aims a fault at one step of a run: a stage's start, or a write, rename or removal in its folders."""

import ctypes
import errno
import os
import resource
import signal
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow.parquet as pq
import rasterio

from tamiz.pipeline.context import Run
from tamiz.results.names import LATEST

# Each kind of fault, and whether it needs a step that writes.
KINDS = {
    "kill": False,
    "kill in a write": True,  # which leaves part of a file
    "Ctrl-C": False,
    "no space": True,  # for any new file, folder or name, from that step on
    "size limit": True,  # the system's own, which also reaches the writes of Arrow and GDAL
    "brief size limit": True,  # for that step alone, so that no later failure hides an error that was lost
}
DISK_FAULTS = {"no space": errno.ENOSPC, "size limit": errno.EFBIG, "brief size limit": errno.EFBIG}
CAUSES = {kind: os.strerror(number) for kind, number in DISK_FAULTS.items()}
# The parts of a stage that count as places of their own, by how their files' names start.
PARTS = {"zone": "zones", "electrification": "electrification", "dossier": "dossiers"}


class Step(NamedTuple):
    place: str
    needs_room: bool


class Fault(NamedTuple):
    kind: str
    place: str
    step: int  # among those of its place
    most_bytes: int  # of a file, under a size limit


def watch_steps(out: Path, cache: Path, fault: Fault | None, on_fall: Callable[[], object]) -> list[Step]:
    """From now on, for the life of this process. The list grows as steps are taken."""
    watcher = _Watcher(out, cache, fault, on_fall)
    sys.addaudithook(watcher.hear)
    # Python does not hear of what Arrow and GDAL write.
    _before(pq.ParquetWriter, "__init__", lambda _, path, *__, **___: watcher.touch(path, True))
    _before(pq.ParquetWriter, "write_table", lambda writer, *_, **__: watcher.touch(writer.where, True))
    _before(rasterio, "open", lambda path, mode="r", *_, **__: mode == "w" and watcher.touch(path, True))
    _before(Run, "timed", lambda _, stage: watcher.enter(stage))
    return watcher.steps


def _before(owner: object, name: str, call: Callable[..., object]) -> None:
    original = getattr(owner, name)

    def wrapped(*arguments: Any, **options: Any) -> Any:
        call(*arguments, **options)
        return original(*arguments, **options)

    setattr(owner, name, wrapped)


class _Watcher:
    def __init__(self, out: Path, cache: Path, fault: Fault | None, on_fall: Callable[[], object]) -> None:
        self.steps: list[Step] = []
        self._out, self._folders, self._fault, self._on_fall = out, (str(out), str(cache)), fault, on_fall
        self._is_served = (out / LATEST).exists()
        self._stage, self._has_fallen, self._lock = "screen", False, threading.RLock()

    def enter(self, stage: str) -> None:
        self._stage = stage
        self._take(Step(stage, needs_room=False))

    def hear(self, event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and arguments[2] & os.O_CREAT:
            self.touch(arguments[0], needs_room=True)
        elif event == "os.mkdir":
            self.touch(arguments[0], needs_room=not os.path.lexists(arguments[0]))
        elif event in ("os.rename", "os.symlink"):  # A name that is there already needs no room.
            self.touch(arguments[1], needs_room=not os.path.lexists(arguments[1]))
        elif event in ("os.remove", "shutil.rmtree"):
            self.touch(arguments[0], needs_room=False)

    def touch(self, path: object, needs_room: bool) -> None:
        if not str(path).startswith(self._folders):
            return
        place = self._stage
        if place in ("decide", "report"):
            place = next((part for start, part in PARTS.items() if Path(str(path)).name.startswith(start)), place)
        elif place == "publish" and self._is_served and Path(str(path)).parent == self._out:
            place = "schedule"
        self._take(Step(place, needs_room))

    def _take(self, step: Step) -> None:
        with self._lock:
            number = sum(earlier.place == step.place for earlier in self.steps)
            self.steps.append(step)
            if (fault := self._fault) is None:
                return
            if self._has_fallen and fault.kind == "brief size limit":
                _limit_files(resource.RLIM_INFINITY)
            is_due = step.place == fault.place and number >= fault.step and (step.needs_room or not KINDS[fault.kind])
            if is_due and not self._has_fallen:
                self._has_fallen = True
                self._on_fall()
                _bring_about(fault)
            if self._has_fallen and fault.kind == "no space" and step.needs_room:
                raise OSError(errno.ENOSPC, CAUSES[fault.kind])


def _bring_about(fault: Fault) -> None:
    if fault.kind in ("kill", "Ctrl-C"):
        os.kill(os.getpid(), signal.SIGKILL if fault.kind == "kill" else signal.SIGINT)
    elif fault.kind != "no space":
        if fault.kind == "kill in a write":
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            _die_at_the_limit()
        _limit_files(fault.most_bytes)


def _die_at_the_limit() -> None:
    """Python ignores this signal, and lets only its main thread say otherwise."""
    ctypes.CDLL(None).signal(signal.SIGXFSZ, None)


def _limit_files(most_bytes: int) -> None:
    resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, resource.RLIM_INFINITY))
