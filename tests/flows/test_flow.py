"""The Prefect flow, with Prefect's own temporary server."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import pandas as pd
import psutil

import tamiz

from support.processes import living, wait_for
from support.project import SITES

SHOW_RUN = """
import sys
from tamiz.flows.session import quiet_prefect
from tamiz.flows.screen import screen
with quiet_prefect():
    print(screen(*sys.argv[1:], return_state=True).name)
    import tamiz.pipeline.physics.long_term
    tamiz.pipeline.physics.long_term.load_weather = None
    print(screen(*sys.argv[1:3], sys.argv[3] + "-empty", return_state=True).name)
"""


def python(*arguments, **variables):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=600, env=os.environ | variables)


def test_the_flow_gives_the_direct_runners_tables_with_no_noise(project):
    direct = project.run()
    out = project.folder / "flow"
    ended = python("-m", "tamiz", "run", project.study(), "--out", out, "--cache", project.folder / "own")
    assert (ended.returncode, ended.stderr) == (0, "")
    assert "prefect" not in ended.stdout.lower()
    for name in ("ranking", "sites", "rejected"):
        pd.testing.assert_frame_equal(tamiz.Results(out).table(name), getattr(direct, name), check_exact=True)


def test_the_flows_state_shows_rejected_sites_and_failed_tasks(project):
    project.write("sites.csv", SITES | {"latitude": [-33, -33, 10]})
    ended = python("-c", SHOW_RUN, project.study(), project.out, project.cache)
    assert ended.stdout.split() == ["Incomplete", "Failed"], ended.stderr


def test_the_library_and_the_direct_runner_load_no_prefect(project):
    code = "import sys, tamiz; tamiz.run(*sys.argv[1:], runner='direct'); print('prefect' in sys.modules)"
    assert python("-c", code, project.study(), project.out).stdout.strip() == "False"


def test_starting_a_run_loads_no_library_that_it_may_not_need():
    code = "import sys, tamiz.cli, tamiz.api.running; print(*set(sys.argv[1:]) & set(sys.modules))"
    ended = python("-c", code, "xarray", "h5py", "scipy.special", "scipy.spatial", "scipy.sparse", "scipy.optimize")
    assert (ended.returncode, ended.stdout.strip()) == (0, ""), ended.stderr


def test_the_temporary_server_keeps_the_runs_history(project):
    ended = python("-m", "tamiz", "run", project.study(), "--out", project.out, "--cache", project.cache)
    assert ended.returncode == 0, ended.stderr
    with closing(sqlite3.connect(Path(os.environ["PREFECT_HOME"]) / "prefect.db")) as history:
        run, state = history.execute("select id, state_name from flow_run order by created desc").fetchone()
        tasks = history.execute("select name, state_name from task_run where flow_run_id = ?", [run]).fetchall()
        (lines,) = history.execute("select count(*) from log where flow_run_id = ?", [run]).fetchone()
    assert state == "Completed"
    assert {name.partition("-")[0] for name, _ in tasks} >= {"screen", "ingest", "yield", "finance", "publish"}
    assert {state for _, state in tasks} == {"Completed"}
    assert lines


def test_a_bad_study_leaves_prefects_database_alone(project):
    home = project.folder / "prefect"
    ended = python("-m", "tamiz", "run", project.study(no_such_key=1), "--out", project.out, PREFECT_HOME=str(home))
    assert ended.returncode == 2
    assert not (home / "prefect.db").exists()


def test_the_temporary_server_ends_when_its_parent_is_killed():
    killed = """
import os, psutil
from tamiz.flows.session import quiet_prefect
with quiet_prefect():
    print(*(child.pid for child in psutil.Process().children()), flush=True)
    os.kill(os.getpid(), 9)
"""
    (server,) = python("-c", killed).stdout.split()  # It returns once the server has let go of their stderr.
    with suppress(psutil.NoSuchProcess):
        wait_for(lambda: not living([psutil.Process(int(server))]))
