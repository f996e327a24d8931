"""Prefect's settings for a flow that a command or `tamiz.run` starts."""

import logging
import os
import signal
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import copy_context
from typing import Any

from prefect import settings

LOOPBACK = "127.0.0.1"
SERVER_START_LIMIT_S = 180  # Prefect's own 20 s is too short for a first start on a laptop.


def _is_not_about_temporary_server(record: logging.LogRecord) -> bool:
    return record.levelno > logging.INFO or "temporary server" not in str(record.msg)


@contextmanager
def quiet_prefect() -> Iterator[None]:
    """Uses the user's server if one is set, or else a temporary one, and keeps the terminal for our own output."""
    defaults: dict[Any, Any] = {
        settings.PREFECT_SERVER_EPHEMERAL_STARTUP_TIMEOUT_SECONDS: SERVER_START_LIMIT_S,
        settings.PREFECT_SERVER_ALLOW_EPHEMERAL_MODE: True,
        settings.PREFECT_SERVER_LOGGING_LEVEL: "CRITICAL",
    }
    # This filter stays, because the server stops when Python exits.
    logging.getLogger("prefect").addFilter(_is_not_about_temporary_server)
    loggers = (logging.getLogger(), logging.getLogger("prefect.flow_runs"), logging.getLogger("prefect.task_runs"))
    consoles = {handler for logger in loggers for handler in logger.handlers if handler.name == "console"}
    levels = {} if "PREFECT_LOGGING_LEVEL" in os.environ else {handler: handler.level for handler in consoles}
    try:
        for handler in levels:
            handler.setLevel(logging.CRITICAL)
        with settings.temporary_settings(set_defaults=defaults):
            if not settings.PREFECT_API_URL.value() and settings.PREFECT_SERVER_ALLOW_EPHEMERAL_MODE.value():
                _start_temporary_server()
            yield
    finally:
        for handler, level in levels.items():
            handler.setLevel(level)


def _start_temporary_server() -> None:
    """Deaf to Ctrl-C, which reaches every process of the terminal. Prefect stops it when Python exits.

    Were it to die first, the interrupted flow would try for minutes to report to it.
    """
    from prefect.server.api.server import SubprocessASGIServer

    def start() -> None:
        if hasattr(signal, "pthread_sigmask"):  # A child inherits the mask of the thread that starts it.
            signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        SubprocessASGIServer().start()

    pool = ThreadPoolExecutor(1)
    try:
        pool.submit(copy_context().run, start).result()
    except KeyboardInterrupt:
        stop_temporary_server()
        raise
    finally:
        pool.shutdown(wait=False)


def stop_temporary_server() -> None:
    from prefect.server.api.server import SubprocessASGIServer

    SubprocessASGIServer().stop()
