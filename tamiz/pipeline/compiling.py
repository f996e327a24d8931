"""A first run compiles its kernels. It says so, and a second process compiles from the run's far end towards it.

The two meet only in numba's cache, whose files are renamed into place. Neither waits for the other. This module
imports little, so that the second process can start while the first still imports the rest.
"""

import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, TYPE_CHECKING

from numba.core import event

from tamiz.core.kernels import exact_kernel
from tamiz.pipeline.runners import cores

if TYPE_CHECKING:
    from tamiz.study.load import Study

NOTICE = "Compiling for this computer. Later runs skip this."
EXIT_WAIT_S = 0.5
_helpers: list[IO[bytes]] = []  # the input of the second process, while there is one


class _Notice(event.Listener):  # type: ignore[misc]
    """numba tells it of each function that is not in the cache on disk."""

    def __init__(self, tell: Callable[[str], None]) -> None:
        self._tell = tell
        self.is_given = False

    def on_start(self, compiled: event.Event) -> None:
        if not self.is_given and compiled.data["dispatcher"].__module__.startswith("tamiz."):
            self.is_given = True
            self._tell(NOTICE)

    def on_end(self, compiled: event.Event) -> None:
        pass


@exact_kernel
def _first_kernel() -> None:
    """Compiled only after an install, and so the earliest sign of one."""


@contextmanager
def compiling_side_by_side(tell: Callable[[str], None]) -> Iterator[None]:
    """Round a run, and best before its imports. With every kernel cached, it says nothing and starts nothing."""
    notice, helper = _Notice(tell), None
    with event.install_listener("numba:compile", notice):
        _first_kernel()
        if notice.is_given and cores() > 1:
            command, nowhere = [sys.executable, "-P", "-m", "tamiz.pipeline.rehearsals"], subprocess.DEVNULL
            with suppress(OSError):  # The run then compiles all by itself.
                helper = subprocess.Popen(command, bufsize=0, stdin=subprocess.PIPE, stdout=nowhere, stderr=nowhere)
        if not (helper and helper.stdin):
            yield
            return
        _helpers.append(helper.stdin)
        try:
            _ask_for(["cash_flow"])  # Every study needs it.
            yield
        finally:
            # It ends by itself. Killed, it could leave numba's index pointing at an earlier release's code.
            _helpers.pop().close()
            with suppress(subprocess.TimeoutExpired):
                helper.wait(EXIT_WAIT_S)


def expect(study: "Study") -> None:
    """Tells the second process, if there is one, what else to compile. What a run reaches last comes first."""
    candidates = [candidate for scenario in study.scenarios for candidate in scenario.candidates]
    resources = {resource for candidate in candidates for resource in candidate.resources}
    is_wanted = {
        "dispatch": any(candidate.plant.parts for candidate in candidates),
        "wind": "wind" in resources,
        "solar": "solar" in resources,
    }
    _ask_for([name for name, wanted in is_wanted.items() if wanted])


def _ask_for(rehearsals: list[str]) -> None:
    for helper in _helpers:
        with suppress(OSError):
            helper.write("".join(f"{name}\n" for name in rehearsals).encode())
