"""Prefect's settings for a flow that a command or `tamiz.run` starts."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from prefect import settings
from prefect.events.worker import EventsWorker

from tamiz.flows import temporary_server


@contextmanager
def quiet_prefect() -> Iterator[None]:
    """Uses the user's server if one is set, or else a temporary one, and keeps the terminal for our own output."""
    defaults: dict[Any, Any] = {
        settings.PREFECT_SERVER_ALLOW_EPHEMERAL_MODE: True,
        settings.PREFECT_SERVER_LOGGING_LEVEL: "CRITICAL",
    }
    loggers = (logging.getLogger(), logging.getLogger("prefect.flow_runs"), logging.getLogger("prefect.task_runs"))
    consoles = {handler for logger in loggers for handler in logger.handlers if handler.name == "console"}
    levels = {} if "PREFECT_LOGGING_LEVEL" in os.environ else {handler: handler.level for handler in consoles}
    try:
        for handler in levels:
            handler.setLevel(logging.CRITICAL)
        with settings.temporary_settings(set_defaults=defaults), _some_server():
            yield
    finally:
        for handler, level in levels.items():
            handler.setLevel(level)


@contextmanager
def _some_server() -> Iterator[None]:
    if settings.PREFECT_API_URL.value() or not settings.PREFECT_SERVER_ALLOW_EPHEMERAL_MODE.value():
        yield
        return
    address = temporary_server.address(settings.get_current_settings().to_environment_variables(exclude_unset=True))
    with settings.temporary_settings({settings.PREFECT_API_URL: address}):
        yield
        EventsWorker.drain_all()  # It would keep this address for the caller's own flows.
