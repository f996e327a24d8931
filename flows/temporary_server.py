"""The Prefect server that a flow gets when the user has none. It lasts until Python exits.

Prefect's own loads only once its client has, and then the client loads the server's code too. This one loads beside the
client, on another core, which halves the wait. So this module imports nothing of Prefect's.
"""

import atexit
import os
import subprocess
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress

LOOPBACK = "127.0.0.1"
START_LIMIT_S = 180  # A first start makes the database, which is slow on a laptop.
STOP_LIMIT_S = 5
_lock = threading.RLock()
_server: "_Server | None" = None


class _Server:
    """The process of `server_process.py`. The first line that it is sent opens it, and the second ends it."""

    def __init__(self, settings: Mapping[str, str]) -> None:
        self.address: str | None = None
        self.is_opened = False
        # In a session of its own, it is deaf to Ctrl-C: an interrupted flow would try for minutes to report to it.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "tamiz.flows.server_process"],
            env={"PREFECT_SERVER_LOGGING_LEVEL": "CRITICAL", **os.environ, **settings},
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )

    def open(self) -> None:
        if not self.is_opened:
            self.is_opened = True
            self._send_line()

    def wait_for_address(self) -> str:
        self.open()
        if self.address is None and self.process.stdout:
            limit = threading.Timer(START_LIMIT_S, self.stop)
            limit.start()
            try:
                self.address = self.process.stdout.readline().decode().strip()
            finally:
                limit.cancel()
        if not self.address:
            raise OSError("Prefect's temporary server did not start. Run 'prefect server start' to see why.")
        return self.address

    def stop(self) -> None:
        if self.is_opened:  # It has the database, and the last events to write.
            self._send_line()
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(STOP_LIMIT_S)
        with self.process:  # It closes the pipes, and waits.
            self.process.kill()

    def _send_line(self) -> None:
        with suppress(OSError, ValueError):  # It has ended.
            if self.process.stdin:
                self.process.stdin.write(b"\n")


@contextmanager
def loading_early() -> Iterator[None]:
    """Starts loading it, if it may be needed. A caller that has imported Prefect may have other settings."""
    if "prefect" not in sys.modules and not os.environ.get("PREFECT_API_URL"):
        _living({})
    try:
        yield
    finally:
        if _server and not _server.is_opened:
            _server.stop()


def open_early() -> None:
    """Lets a server that is loading go on to its database, once the flow is sure to run."""
    if _server:
        _server.open()


def address(settings: Mapping[str, str]) -> str:
    """Of its API, once that answers. `settings` are Prefect's, as environment variables."""
    with _lock:
        return _living(settings).wait_for_address()


def is_at(api_url: str | None) -> bool:
    return _server is not None and _server.address == api_url


def stop() -> None:
    if _server:
        _server.stop()


def _living(settings: Mapping[str, str]) -> _Server:
    global _server
    with _lock:
        if _server is None or _server.process.poll() is not None:
            _server = _Server(settings)
            atexit.register(_server.stop)
        return _server
