"""The Prefect flow, with Prefect's own temporary server."""

import subprocess
import sys

import pandas as pd

import tamiz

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


def python(*arguments):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, timeout=600)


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
