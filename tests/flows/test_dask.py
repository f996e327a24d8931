"""The Dask runner, with a real scheduler and worker processes."""

import os
import signal
from contextlib import ExitStack

import pytest

import tamiz

from support.processes import free_port, living, started, wait_for
from support.project import PV, WIND, assert_same_tables, command

KEYS = {
    "sites": "grid",
    "designs": {"pv": PV, "wind": WIND},
    "scenarios": {"a": {}, "b": {"finance": {"tax_rate": 0.3}}},
}
# The first worker to take a block of physics is killed in it. Each block that is begun leaves a line.
PRELOAD = """
import os, signal
from pathlib import Path
from tamiz.pipeline.physics import long_term
from tamiz.weather import series

def load_weather(*arguments, original=series.load_weather, log=Path("blocks")):
    with log.open("a") as file:
        print(os.getpid(), file=file)
    if log.read_text().split()[0] == str(os.getpid()):
        os.kill(os.getpid(), signal.SIGKILL)
    return original(*arguments)

long_term.load_weather = load_weather
"""
# Each block of physics warns, and only in a worker.
WARNS = """
import os
from tamiz.core.notices import warn
from tamiz.pipeline.physics import long_term

def load_weather(*arguments, original=long_term.load_weather):
    warn(f"Heard in process {os.getpid()}")
    return original(*arguments)

long_term.load_weather = load_weather
"""


def run_arguments(project, *more):
    return "-m", "tamiz", "run", project.study(**KEYS), "--out", project.out, "--cache", project.cache, *more


def test_a_cluster_that_loses_a_worker_gives_the_threads_runners_tables(project):
    port, logs = free_port(), project.folder
    address, preload = f"tcp://127.0.0.1:{port}", project.folder / project.write("preload.py", PRELOAD)
    quiet = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        stack.enter_context(started(logs / "scheduler", "-m", "dask", "scheduler", "--port", port, *quiet))
        worker = ["-m", "dask", "worker", address, "--no-nanny", "--nthreads", 1, "--preload", preload, *quiet]
        workers = [stack.enter_context(started(logs / name, *worker, cwd=logs)) for name in ("one", "two")]
        wait_for(lambda: all("Registered to" in (logs / name).read_text() for name in ("one", "two")))
        with started(logs / "run", *run_arguments(project, "--runner", "dask", "--scheduler", address)) as run:
            assert run.wait(300) == 0, (logs / "run").read_text()
        assert len(living(workers)) == 1
    assert len((logs / "blocks").read_text().split()) == 3  # the sun's block, the wind's, and the lost one
    with started(logs / "threads", *run_arguments(project, "--out", logs / "wanted", "--cache", logs / "own")) as run:
        assert run.wait(300) == 0
    assert_same_tables(project.out, logs / "wanted")


def test_a_local_cluster_gives_the_same_tables_and_its_workers_warnings_with_no_noise(project):
    preload = project.folder / project.write("warns.py", WARNS)
    variables = os.environ | {"DASK_DISTRIBUTED__WORKER__PRELOAD": repr([str(preload)])}
    with started(project.folder / "log", *run_arguments(project, "--runner", "dask"), env=variables) as run:
        assert run.wait(300) == 0
    warnings = tamiz.Results(project.out).record["warnings"]
    assert warnings
    assert all(text.startswith("Heard in process") and int(text.split()[-1]) != run.pid for text in warnings)
    lines = (project.folder / "log").read_text().splitlines()
    assert next(line for line in lines if line and "Heard in process" not in line).startswith("Best sites")
    assert (project.folder / "log").read_text().rstrip().endswith("there.")
    tamiz.run(project.study(**KEYS), project.folder / "wanted", cache=project.folder / "own", runner="direct")
    assert_same_tables(project.out, project.folder / "wanted")


# The command, held before its last step: however late the stop comes, the run has not ended.
NEVER_PUBLISHES = """
import threading
from tamiz.cli import main
from tamiz.pipeline.stages import publish
publish.publish = lambda *_: threading.Event().wait()
main()
"""


@pytest.mark.parametrize(("runner", "stop"), [("dask", signal.SIGINT), ("threads", signal.SIGTERM)])
def test_a_stop_leaves_no_process_behind(project, runner, stop):
    arguments = run_arguments(project, "--runner", runner)[2:]
    with started(log := project.folder / "log", "-c", NEVER_PUBLISHES, *arguments) as run:
        wait_for((project.out / ".tamiz-staging").exists, 600)
        children = run.children(recursive=True)
        os.killpg(run.pid, stop) if stop == signal.SIGINT else run.send_signal(stop)
        assert run.wait(300) != 0
        assert children
        wait_for(lambda: not living(children))
    if "cut off" in log.read_text():  # It had no time to clear its scratch folder, which the next run does.
        assert {path.name for path in project.out.glob("*")} <= {".tamiz-staging"}
    else:
        assert not project.out.exists()


def test_the_temporary_server_outlives_ctrl_c_so_that_the_flow_can_report_to_it(tmp_path):
    interrupted = """
import os, signal, time
import httpx
from prefect.settings import PREFECT_API_URL
from tamiz.flows.session import quiet_prefect
with quiet_prefect():
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.killpg(0, signal.SIGINT)
    time.sleep(3)
    httpx.get(PREFECT_API_URL.value() + "/health", timeout=120, trust_env=False).raise_for_status()
"""
    with started(log := tmp_path / "log", "-c", interrupted) as run:
        assert run.wait(600) == 0, log.read_text()


def test_a_scheduler_needs_the_dask_runner(project):
    assert "Add --runner dask" in command("run", project.study(), "--scheduler", "tcp://127.0.0.1:1").err


def test_a_stop_ends_a_process_that_is_stuck(tmp_path):
    stuck = """
import threading
from tamiz.cli.stopping import end_soon_after_a_stop
end_soon_after_a_stop(0.1)
threading.Thread(target=threading.Event().wait).start()
print("ready", flush=True)
threading.Event().wait()
"""
    with started(log := tmp_path / "log", "-c", stuck) as run:
        wait_for(lambda: "ready" in log.read_text())
        run.send_signal(signal.SIGINT)
        assert run.wait(180) == 130
    assert "cut off" in log.read_text()
