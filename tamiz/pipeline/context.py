"""What every stage is handed: the cache, the runner, and the run's tally."""

import platform
import shutil
import time
import uuid
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import track

from tamiz.core.errors import InputError
from tamiz.core.notices import Gravity, Notices, Overheard, repeated
from tamiz.inputs.remote import Downloads
from tamiz.pipeline.runners import DirectRunner, Done, Job, Runner
from tamiz.pipeline.shared_cache import SharedWork, fetched
from tamiz.storage.folders import locked
from tamiz.storage.keys import FileHashes, digest
from tamiz.storage.objects.addresses import key_of, with_addresses
from tamiz.storage.objects.cache import remove_entry, send_written
from tamiz.storage.objects.inputs import check_again
from tamiz.storage.objects.store import require_bucket


@dataclass
class Tally:
    computed: int = 0
    reused: int = 0
    seconds: float = 0.0

    def __str__(self) -> str:
        return f"{self.computed:,} computed, {self.reused:,} reused"


@dataclass(frozen=True)
class Folders:
    out: Path
    staged: Path  # where the results are written, until they are published
    scratch: Path  # which workers can reach
    is_sent: bool = False  # whether `out` is the copy of an address, to which the results then go


class Run:
    def __init__(
        self,
        cache: Path,
        runner: Runner | None = None,
        progress: bool = False,
        overrides: Mapping[str, Any] | None = None,
    ) -> None:
        try:
            cache.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(
                f"The cache cannot be kept in {cache}: {error.strerror}. Choose another --cache."
            ) from None
        if key := key_of(cache):
            require_bucket(key)
        check_again()
        self.cache = cache
        self._id = uuid.uuid4().hex
        self.overrides = dict(overrides or {})  # of the study's keys, by their dotted names
        self.hash_file = FileHashes(cache / "hashes")
        self.downloads = Downloads(cache / "downloads")
        self.tally = defaultdict[str, Tally](Tally)
        self.facts: dict[str, Any] = {}  # keys that stages add to `run.json`
        self.notices = Notices()
        self.runner = runner or DirectRunner()
        self._timing: list[str] = []  # the stages that are being timed, the innermost last
        self._console = Console(stderr=True)
        self._progress = progress and self._console.is_terminal

    def map(self, stage: str, work: Callable[[Job], Done], jobs: Sequence[Job]) -> list[Done]:
        if not jobs:
            return []
        if key_of(self.cache):
            send_written(self.cache)
            results = fetched(self.runner.run_blocks(stage, SharedWork(Overheard(work), self.cache, self._id), jobs))
        else:
            results = self.runner.run_blocks(stage, Overheard(work), jobs)
        if not self._progress:
            return list(repeated(results))
        return list(track(repeated(results), f"{stage:8}", len(jobs), console=self._console, transient=True))

    @contextmanager
    def scratch(self, out: Path) -> Iterator[Path]:
        """For the holder of `out`. It is in the cache, which is all that workers share, and keeps off pruning."""
        folder = self.cache / "scratch" / digest(platform.node(), str(out))
        with locked(self.cache, f"{self.cache} is being pruned. Run again in a moment.", shared=True):
            shutil.rmtree(folder, ignore_errors=True)
            try:
                yield folder
            finally:
                shutil.rmtree(folder, ignore_errors=True)
                remove_entry(folder)

    @contextmanager
    def timed(self, stage: str) -> Iterator[None]:
        """Time that one stage spends on another's work counts for that other alone."""
        started = time.perf_counter()
        self._timing.append(stage)
        try:
            yield
        finally:
            self._timing.pop()
            seconds = time.perf_counter() - started
            self.tally[stage].seconds += seconds
            if self._timing:
                self.tally[self._timing[-1]].seconds -= seconds

    def log(self, message: str) -> None:
        self.runner.log(message)

    def warn(self, message: str, gravity: Gravity = Gravity.CHANGED, topic: str = "") -> None:
        self.notices.add(message, gravity, topic)

    @property
    def warnings(self) -> list[str]:
        """Worst first."""
        return [with_addresses(message) for message in self.notices.messages()]
