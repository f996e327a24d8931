"""Serves the watch flow as a deployment, on the user's Prefect server or on one of our own."""

import asyncio
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import Any

import httpx
from prefect import serve, settings
from prefect.deployments.runner import RunnerDeployment
from prefect.types.entrypoint import EntrypointType

from tamiz.core.errors import InputError
from tamiz.flows.temporary_server import LOOPBACK, START_LIMIT_S
from tamiz.flows.watch import watch

STOP_LIMIT_S = 20


def deployment(name: str, cron: str | None, every: timedelta | None, zone: str, **parameters: Any) -> RunnerDeployment:
    from prefect.schedules import Cron, Interval

    try:
        schedule = Interval(every, timezone=zone) if every else Cron(cron or "", timezone=zone)
        served = RunnerDeployment.from_flow(
            watch, name, schedule=schedule, parameters=parameters, entrypoint_type=EntrypointType.MODULE_PATH
        )
    except ValueError:
        raise InputError(f"--cron '{cron}' is no schedule. For six every morning, write '0 6 * * *'.") from None
    if not every and _never_fires(cron or ""):
        raise InputError(f"--cron '{cron}' names a day that never comes. Check its day of the month, and its month.")
    return served


def _never_fires(cron: str) -> bool:
    """Prefect accepts 31 February, and then schedules nothing. This asks its own scheduler."""
    from prefect.server.schemas.schedules import CronSchedule

    try:
        return not asyncio.run(CronSchedule(cron=cron).get_dates(n=1))
    except ValueError:
        return True


def serve_until_stopped(served: RunnerDeployment) -> None:
    serve(served, limit=1, print_starting_message=False)


@contextmanager
def standing_server(port: int) -> Iterator[str]:
    """The address of the server in `PREFECT_API_URL`, or else of one that runs on loopback while the body does."""
    if address := settings.PREFECT_API_URL.value():
        yield address
        return
    with socket.socket() as probe:
        if probe.connect_ex((LOOPBACK, port)) == 0:
            raise InputError(
                f"Port {port} is in use. Choose another --port, or set PREFECT_API_URL to use that server."
            )
    address = f"http://{LOOPBACK}:{port}/api"
    command = [sys.executable, "-m", "prefect", "server", "start", "--host", LOOPBACK, "--port", str(port)]
    # In a session of its own, so that on Ctrl-C it outlives the runner, which must still pause the schedule.
    # Its errors go where ours do: with a broken scheduler, it still answers as healthy.
    server = subprocess.Popen(command, start_new_session=True, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    try:
        _wait_for(server, address)
        with settings.temporary_settings({settings.PREFECT_API_URL: address}):
            yield address
    finally:
        server.terminate()
        try:
            server.wait(STOP_LIMIT_S)
        except subprocess.TimeoutExpired:
            server.kill()


def _wait_for(server: "subprocess.Popen[bytes]", address: str) -> None:
    deadline = time.monotonic() + START_LIMIT_S
    while server.poll() is None and time.monotonic() < deadline:
        try:
            httpx.get(f"{address}/health", trust_env=False).raise_for_status()
        except httpx.HTTPError:
            time.sleep(0.3)
        else:
            return
    raise OSError("The Prefect server did not start. Run 'prefect server start' to see why.")
