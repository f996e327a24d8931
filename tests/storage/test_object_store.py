"""Inputs, results and the cache on an S3 server on loopback."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
import uuid
from concurrent.futures import ThreadPoolExecutor

import pytest

import tamiz
from tamiz.results import remote
from tamiz.storage.objects import store

from support.processes import free_port, started, wait_for
from support.project import PV, SITES, WIND, assert_same_tables, command
from support.s3 import SECRET, s3_server

KEYS = {"designs": {"pv": PV, "wind": WIND}, "prices": "money/prices.yaml"}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with s3_server(tmp_path_factory.mktemp("s3")) as files:
        yield files


class Bucket:
    def __init__(self, files, project, monkeypatch):
        self.files, self.project, self._patch, self.name = files, project, monkeypatch, f"b{uuid.uuid4().hex}"
        self.study, self.out, self.cache = (f"s3://{self.name}/{key}" for key in ("in/study.yaml", "out", "cache"))
        files.mkdir(self.name)
        self.move_to_new_machine()

    def move_to_new_machine(self):
        self.disk = self.project.folder / f"machine-{uuid.uuid4().hex}"
        self._patch.setenv("TAMIZ_CACHE", str(self.disk))

    def put(self, *names):
        for name in names:
            self.files.put_file(str(self.project.folder / name), f"{self.name}/in/{name}")

    def run(self, **options):
        return tamiz.run(self.study, self.out, **{"cache": self.cache, "runner": "direct"} | options)

    def top_is_whole(self):
        hashes = json.loads(self.files.cat_file(f"{self.out}/run.json"))["files"]
        return all(hashlib.sha256(self.files.cat_file(f"{self.out}/{n}")).hexdigest() == h for n, h in hashes.items())


@pytest.fixture
def bucket(server, project, monkeypatch):
    """With a study in it, whose local results are in `project.out`."""
    project.write("money/prices.yaml", "curtailment: cut.csv\nutility_pv: {capex_per_kw: 900}\n")
    project.write("money/cut.csv", "kind,share\nutility_pv,0.1\n")
    project.run(**KEYS)
    bucket = Bucket(server, project, monkeypatch)
    bucket.put("study.yaml", "sites.csv", "weather.nc", "money/prices.yaml", "money/cut.csv")
    return bucket


def test_a_run_and_a_rerun_from_another_machine_give_the_local_tables(project, bucket):
    first = bucket.run()
    assert_same_tables(bucket.out, project.out)
    assert (bucket.top_is_whole(), first.location) == (True, bucket.out)
    assert f"s3://{bucket.name}/in/money/cut.csv" in first.record["inputs"]

    bucket.move_to_new_machine()
    assert command("explain", bucket.out, "a").code == 0
    stages = bucket.run().record["stages"]
    assert [stages[name]["computed"] for name in ("ingest", "yield")] == [0, 0]
    assert_same_tables(bucket.out, project.out)
    assert len(bucket.files.ls(f"{bucket.out}/.tamiz-runs")) == 1
    assert not bucket.files.exists(f"{bucket.cache}/scratch")
    assert not any(SECRET.encode() in bucket.files.cat_file(key) for key in bucket.files.find(bucket.name))


def test_a_local_study_sees_objects_that_were_changed_or_removed(project, bucket):
    weather = [{"path": f"s3://{bucket.name}/in/*.nc", "time_label": "start"}]
    keys = {"designs": {"pv": PV}, "weather": weather, "sites": f"s3://{bucket.name}/in/sites.csv"}
    assert len(project.run(**keys).ranking) == 3
    bucket.put(project.write("sites.csv", {name: values[:2] for name, values in SITES.items()}))
    assert len(project.run(**keys).ranking) == 2
    bucket.files.rm(f"{bucket.name}/in/sites.csv")
    assert f"s3://{bucket.name}/in/sites.csv" in project.refusal(**keys)


class Killed(BaseException):
    pass


@pytest.mark.parametrize(("request_name", "is_new"), [("upload", False), ("write", False), ("copy", True)])
def test_a_run_that_dies_while_publishing_leaves_one_whole_result(project, bucket, monkeypatch, request_name, is_new):
    bucket.run()
    original = getattr(store, request_name)

    def die_halfway(*arguments):
        if "/out/" not in str(list(arguments[0]) if request_name != "write" else arguments[0]):
            return original(*arguments)
        if request_name != "write":
            original(dict(list(arguments[0].items())[:3]))
        raise Killed

    with monkeypatch.context() as patch:
        patch.setattr(store, request_name, die_halfway)
        with pytest.raises(Killed):
            bucket.run(overrides={"finance.tax_rate": 0.4})
    bucket.move_to_new_machine()
    seen = tamiz.Results(bucket.out)
    assert ("overrides" in seen.record["study"]) == is_new
    assert len(seen.ranking) == 6
    assert not bucket.files.exists(f"{bucket.out}/run.json") or bucket.top_is_whole()
    bucket.run()
    assert_same_tables(bucket.out, project.out)
    assert bucket.top_is_whole()


def test_a_killed_run_resumes(project, bucket):
    arguments = ["-m", "tamiz", "run", bucket.study, "--out", bucket.out, "--cache", bucket.cache, "--runner", "direct"]
    with started(project.folder / "log", *arguments) as run:
        wait_for(lambda: bucket.files.find(f"{bucket.cache}/designs"), 600)
        run.kill()
    assert bucket.run().record["stages"]["ingest"]["computed"] == 0
    assert_same_tables(bucket.out, project.out)


def test_writers_at_one_time_do_not_mix_their_files(project, bucket):
    def publish(writer):
        out = project.folder / f"{writer}/.tamiz-s3/00000000/{bucket.name}/out"
        out.mkdir(parents=True)
        files = {f"{name}.parquet": f"{name} by {writer}".encode() for name in ("a", "b", "c", f"own{writer}")}
        for name, content in files.items():
            (out / name).write_bytes(content)
        hashes = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        record = {"format_version": 1, "versions": {"tamiz": "1"}, "files": hashes, "writer": writer}
        (out / "run.json").write_text(json.dumps(record))
        remote.send_results(out)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(publish, range(4)))
    seen = tamiz.Results(bucket.out)
    assert {(seen.folder / name).read_text()[-1] for name in seen.record["files"]} == {str(seen.record["writer"])}
    assert bucket.top_is_whole()
    assert json.loads(bucket.files.cat_file(f"{bucket.out}/run.json")) == seen.record


def test_a_users_object_is_kept_beside_earlier_results_too(project, bucket):
    def publish(*names):
        out = project.folder / f"{len(names)}/.tamiz-s3/00000000/{bucket.name}/out"
        out.mkdir(parents=True, exist_ok=True)
        for name in names:
            (out / name).write_text("ours")
        (out / "run.json").write_text(json.dumps({"versions": {"tamiz": "1"}, "files": dict.fromkeys(names, "")}))
        remote.send_results(out)

    publish("sites.parquet")
    bucket.files.pipe_file(f"{bucket.out}/zones.parquet", b"mine")
    with pytest.raises(tamiz.InputError, match=r"holds zones\.parquet, which"):
        publish("sites.parquet", "zones.parquet")
    bucket.files.rm(f"{bucket.out}/run.json")  # as a writer leaves it that is killed while it copies
    publish("sites.parquet")
    assert bucket.files.cat_file(f"{bucket.out}/zones.parquet") == b"mine"


def test_a_schedule_goes_on_from_any_machine(project, bucket):
    def look(*options):
        return command("serve", bucket.study, "--out", bucket.out, "--cache", bucket.cache, "--once", *options).out

    assert f"Results are in {bucket.out}/20" in look()
    assert look() == "No input has changed.\n"
    assert_same_tables(bucket.out, project.out)
    bucket.move_to_new_machine()
    bucket.put(project.write("money/cut.csv", "kind,share\nutility_pv,0.2\n"))
    assert "Yields: 0 computed" in look()
    assert "cut.csv" in (tamiz.Results(bucket.out).folder / "changes.md").read_text()
    assert len(command("history", bucket.out, "--csv").out.splitlines()) == 1 + 2 * 6
    look("--keep-runs", 1)
    assert len([name for name in bucket.files.ls(bucket.out) if "Z-" in name]) == 1
    assert "holds the dated results" in command("run", bucket.study, "--out", bucket.out, "--runner", "direct").err


def test_bad_addresses_are_refused_and_a_users_object_is_kept(project, bucket, monkeypatch):
    def refusal(study=bucket.study, out=bucket.out):
        ended = command("run", study, "--out", out, "--runner", "direct")
        assert ended.code == 2
        assert SECRET not in ended.err
        return ended.err

    assert "no bucket 'absent'" in refusal(out="s3://absent/out")
    assert f"s3://{bucket.name}/in/other.yaml" in refusal(study=f"s3://{bucket.name}/in/other.yaml")
    assert "never in it" in refusal(out=f"s3://id:{SECRET}@{bucket.name}/out")
    bucket.files.pipe_file(f"{bucket.out}/report.html", b"mine")
    assert f"{bucket.out} holds report.html, which no run.json there lists" in refusal()
    assert "Name one with --out" in command("export", bucket.out).err
    monkeypatch.delenv("AWS_SECRET_ACCESS_KEY")
    assert "needs credentials" in refusal()


def test_a_dask_worker_needs_no_shared_disk(project, bucket):
    """Where the system allows, the worker has a disk of its own in place of this machine's."""
    port, quiet = free_port(), ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    address = f"tcp://127.0.0.1:{port}"
    bucket.disk.mkdir()
    own_disk = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs none "$0" && exec "$@"', str(bucket.disk)]
    if not shutil.which("unshare") or subprocess.run([*own_disk, "true"], capture_output=True).returncode:
        own_disk = []
    worker_command = [
        *own_disk,
        sys.executable,
        "-m",
        "dask",
        "worker",
        address,
        "--no-nanny",
        "--nthreads",
        "2",
        *quiet,
    ]
    log = project.folder / "worker"
    with (
        started(project.folder / "scheduler", "-m", "dask", "scheduler", "--port", port, *quiet),
        log.open("w") as file,
    ):
        worker = subprocess.Popen(worker_command, stdout=file, stderr=file, env=os.environ)
        try:
            wait_for(lambda: "Registered to" in log.read_text())
            arguments = ["run", bucket.study, "--out", bucket.out, "--cache", bucket.cache, "--runner", "dask"]
            with started(project.folder / "run", "-m", "tamiz", *arguments, "--scheduler", address) as run:
                assert run.wait(900) == 0, (project.folder / "run").read_text()
        finally:
            worker.kill()
            worker.wait()
    assert_same_tables(bucket.out, project.out)
    assert SECRET not in log.read_text() + (project.folder / "run").read_text()
