"""The screen flow with its blocks on Dask."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

import dask
from distributed import Client, LocalCluster
from prefect import settings
from prefect_dask.task_runners import DaskTaskRunner

from tamiz.core.errors import InputError
from tamiz.flows import temporary_server
from tamiz.flows.temporary_server import LOOPBACK
from tamiz.pipeline.runners import cores

CONNECT_LIMIT_S = 15


@contextmanager
def dask_runner(scheduler: str | None) -> Iterator[Any]:
    """A task runner on that scheduler, or on a local cluster with a process for each core; in `quiet_prefect`."""
    is_local = (
        scheduler is None or urlsplit(scheduler if "//" in scheduler else f"//{scheduler}").hostname in _THIS_MACHINE
    )
    if not is_local and temporary_server.is_at(settings.PREFECT_API_URL.value()):
        raise InputError(f"The workers of {scheduler} need a Prefect server that they can reach. Set PREFECT_API_URL.")
    if scheduler:
        _require_scheduler(scheduler)
        yield DaskTaskRunner(address=scheduler)
        return
    # Workers would print every task's log. Dask's dashboard would listen on every interface.
    quiet = {"PREFECT_LOGGING_LEVEL": "CRITICAL"}
    options = {
        "host": LOOPBACK,
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": f"{LOOPBACK}:0"},
    }
    with (
        dask.config.set({"distributed.nanny.environ": quiet}),
        LocalCluster(n_workers=cores(), threads_per_worker=1, silence_logs=logging.CRITICAL, **options) as cluster,
    ):
        yield DaskTaskRunner(address=cluster.scheduler_address)


_THIS_MACHINE = (LOOPBACK, "localhost", "::1")


def _require_scheduler(address: str) -> None:
    try:
        Client(address, timeout=CONNECT_LIMIT_S, set_as_default=False).close()
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler answers at {address}. Give one such as tcp://host:8786.") from None
