import errno
import json
import os
import resource
import shutil
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tamiz
from tamiz.pipeline.context import Run
from tamiz.results.publish import staging

from support import weather
from support.project import PV, SITES, WIND, Project, assert_same_tables, command


def visible(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.mark.parametrize("seed", range(3))
def test_a_flipped_byte_in_every_cached_file_changes_no_result(project, seed):
    project.run()
    shutil.copytree(project.out, project.folder / "clean")
    random = np.random.default_rng(seed)
    # Yields are dropped, or the weather would not be read again.
    shutil.rmtree(project.cache / "designs") if seed else None
    for path in project.cache.rglob("*"):
        if path.is_file() and (seed != 1 or path.suffix == ".u16"):
            content = bytearray(path.read_bytes())
            content[random.integers(len(content))] ^= 0x40
            path.write_bytes(content)
    again = project.run()
    assert_same_tables(project.out, project.folder / "clean")
    assert any("damaged" in warning for warning in again.record["warnings"]) == (seed == 1)


@pytest.mark.parametrize("most_bytes", [3000, 25_000, 60_000])
def test_a_full_disk_leaves_the_old_results_and_the_next_run_resumes(project, most_bytes):
    project.run(designs={"pv": PV})
    before = visible(project.out)
    study = project.study(sites="grid")
    ended = subprocess.run(
        [
            sys.executable,
            "-B",
            "-m",
            "tamiz",
            "run",
            study,
            "--out",
            project.out,
            "--cache",
            project.cache,
            "--runner=direct",
        ],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes)),
        capture_output=True,
        text=True,
    )
    assert ended.returncode == 1
    assert f"no room to write in {project.out} or in the cache {project.cache}: File too large" in ended.stderr
    assert "Traceback" not in ended.stderr
    assert visible(project.out) == before
    project.run(sites="grid")
    tamiz.run(study, project.folder / "clean", cache=project.folder / "cold", runner="direct")
    assert_same_tables(project.out, project.folder / "clean")


@pytest.mark.skipif(sys.platform != "linux", reason="the soak forks")
def test_a_short_soak():
    soak = Path(__file__).parents[2] / "scripts" / "soak.py"
    places = [f"--place={place}" for place in ("operate", "zones", "publish")]
    ended = subprocess.run([sys.executable, soak, "4", *places], capture_output=True, text=True)
    assert ended.returncode == 0, ended.stderr
    rows = [line.split() for line in ended.stdout.split("\n\n")[1].splitlines()[2:]]
    assert ([row[0] for row in rows], sum(int(row[-1]) for row in rows)) == (["operate", "zones", "publish"], 4)


def test_no_room_for_a_new_name_leaves_the_earlier_results_whole(project, monkeypatch):
    project.run()
    before, replace = visible(project.out), Path.replace

    def without_room(path, target):
        if target == project.out / "tornado.parquet":
            raise OSError(errno.ENOSPC, "full")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", without_room)
    ended = project.command(sensitivity={"finance.discount_rate": [0.05, 0.1]})
    assert (ended.code, "No space left on device. Any earlier results stand" in ended.err) == (1, True)
    assert visible(project.out).items() >= before.items()


@pytest.mark.parametrize("moves", range(1, 6))
def test_a_stop_between_two_renames_is_noticed_and_mended(project, monkeypatch, moves):
    project.run()
    replace, done = Path.replace, []

    def stopping(path, target):
        if Path(target).parent == project.out and Path(target).exists():
            if len(done) == moves:
                raise OSError("stopped")
            done.append(target)
        return replace(path, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", stopping)
        assert project.command(sites="grid").code == 1
    assert "does not match its run.json" in command("diff", project.out, project.out).err
    assert not project.run(sites="grid").record["warnings"]
    assert set(visible(project.out)) == {*tamiz.Results(project.out).record["files"], "run.json"}


@pytest.mark.parametrize("arguments", [("explain", "{}", "a"), ("diff", "{}", "{}")])
def test_every_command_notices_a_changed_result(project, arguments):
    project.run().sites.head(1).to_parquet(project.out / "sites.parquet")
    ended = command(*(argument.format(project.out) for argument in arguments))
    assert ended.code == 2
    assert "sites.parquet changed or went missing" in ended.err
    with pytest.raises(tamiz.InputError, match="does not match"):
        tamiz.Results(project.out).table("sites")


def test_no_file_of_the_users_is_lost(project):
    project.write("out/notes.txt", "mine")
    project.write("out/sites.parquet", "mine too")
    assert "holds sites.parquet" in project.refusal()
    assert visible(project.out) == {"notes.txt": b"mine", "sites.parquet": b"mine too"}
    (project.out / "sites.parquet").unlink()
    assert "tornado.parquet" in project.run(sensitivity={"finance.discount_rate": [0.05, 0.1]}).record["files"]
    project.write("out/ranking.parquet", "edited")
    again = project.run()
    files = visible(project.out)
    assert (files["notes.txt"], files["ranking.changed-1.parquet"]) == (b"mine", b"edited")
    assert "tornado.parquet" not in files
    assert "ranking.changed-1.parquet" in again.record["warnings"][-1]


def test_a_record_cannot_name_a_file_outside_its_folder(project):
    record = project.run().record
    record["files"]["../sites.csv"] = record["inputs"][str(project.folder / "sites.csv")]
    project.write("out/run.json", json.dumps(record))
    project.run()
    assert (project.folder / "sites.csv").exists()


def test_two_runs_share_a_cache_but_not_a_results_folder(project):
    study, outs = project.study(sites="grid"), [project.folder / name for name in "ab"]
    start = [sys.executable, "-m", "tamiz", "run", study, "--cache", project.cache, "--runner=direct", "--out"]
    with ThreadPoolExecutor() as pool:
        codes = list(pool.map(lambda out: subprocess.run([*start, out], capture_output=True).returncode, outs))
    assert codes == [0, 0]
    tamiz.run(study, project.out, cache=project.folder / "cold", runner="direct")
    for out in outs:
        assert_same_tables(out, project.out)
    with staging(project.out):
        assert "Another run is writing" in project.refusal()


def test_the_cache_is_shown_and_pruned_by_last_use(project):
    project.run(designs={"pv": PV, "wind": WIND})
    project.write("cache/weather/my-notes.txt", "mine")
    for path in project.cache.glob("*/*"):
        os.utime(path, (time.time() - 40 * 86_400,) * 2)
    project.run(designs={"pv": PV})
    assert "decoded weather" in command("cache", "--cache", project.cache).out
    with Run(project.cache).scratch(project.out):
        assert "A run is using" in command("cache", "--cache", project.cache, "--prune").err
    assert command("cache", "--cache", project.cache, "--prune").code == 0
    assert project.run().record["stages"]["yield"] | {"seconds": 0} == {"computed": 3, "reused": 3, "seconds": 0}
    assert "holds 0 bytes" in command("cache", "--cache", project.cache, "--max-gb", 0).out
    assert [path.name for path in project.cache.glob("*/*")] == ["my-notes.txt"]


def test_a_new_weather_year_decodes_that_year_alone(project):
    entry = [{"path": "years", "time_label": "start"}]
    project.write("years/2021.nc", weather.grid())
    first = project.run(weather=entry).record["stages"]["ingest"]
    project.write("years/2022.nc", weather.grid(start="2022", end="2023"))
    second = project.run(weather=entry).record["stages"]["ingest"]
    assert (second["computed"], second["reused"]) == (first["computed"], first["computed"])


EDITS = {
    "site moved": lambda state, n: state["sites"]["latitude"].__setitem__(0, -33.0 - 0.25 * n),
    "sites reversed": lambda state, n: [column.reverse() for column in state["sites"].values()],
    "elevation": lambda state, n: state["sites"].update(elevation_m=[0, 900 * n, 0]),
    "area": lambda state, n: state["sites"].update(area_km2=[1, 1 + n, 0.5]),
    "tilt": lambda state, n: state["designs"]["pv"].update(tilt_deg=10 * n),
    "hub": lambda state, n: state["designs"]["wind"].update(hub_height_m=[100, 101 + 10 * n]),
    "curve": lambda state, n: state.update(peak_kw=1000 + 500 * n),
    "weather": lambda state, n: state.update(seed=n),
    "label": lambda state, n: state.update(label=("start", "middle", "start")[n]),
    "price": lambda state, n: state.update(price=40 + 20 * n),
}


@settings(max_examples=6)
@given(st.lists(st.tuples(st.sampled_from(sorted(EDITS)), st.integers(0, 2)), min_size=3, max_size=6))
def test_after_any_edits_the_cached_run_equals_a_cold_one(tmp_path_factory, edits):
    project = Project(tmp_path_factory.mktemp("edits"))
    designs = {"pv": {"kind": "utility_pv"}, "wind": WIND | {"turbine": "curve.csv"}}
    sites = {name: list(column) for name, column in SITES.items()}
    state = {"sites": sites, "designs": designs, "peak_kw": 1000, "seed": 0, "label": "start", "price": 60}
    for name, number in [("price", 1), *edits]:
        EDITS[name](state, number)
        project.write("sites.csv", pd.DataFrame(sites))
        project.write("curve.csv", f"wind_speed_ms,power_kw\n3,0\n12,{state['peak_kw']}\n25,{state['peak_kw']}\n")
        project.write("weather.nc", weather.grid(seed=state["seed"]))
        entry = [{"path": "weather.nc", "time_label": state["label"]}]
        project.run(weather=entry, designs=designs, prices={"energy_price_per_mwh": state["price"]})
    tamiz.run(project.folder / "study.yaml", project.folder / "clean", cache=project.folder / "cold", runner="direct")
    assert_same_tables(project.out, project.folder / "clean")
