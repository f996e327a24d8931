"""Whole runs, each in a process of its own, so that its time and its peak memory are its own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from benchmarks.harness import REAL_DATA

WEST = REAL_DATA / "nrel-west-2012"
WEST_WEATHER = [{"path": str(WEST / "nsrdb_wtk_west_us_2012.nc"), "time_label": "start"}]
FINANCE = {"discount_rate": 0.08, "tax_rate": 0.25, "debt_share": 0.7, "debt_rate": 0.06, "debt_years": 15}

# A child's peak memory starts at its parent's, so the parent must be small.
LAUNCHER = """
import os, resource, subprocess, sys, time
os.sched_setaffinity(0, map(int, sys.argv[1].split(",")))
started = time.perf_counter()
subprocess.run(sys.argv[2:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_gib: float
    record: dict

    @property
    def stage_seconds(self):
        """Without the start of Python and its imports."""
        return sum(stage["seconds"] for stage in self.record["stages"].values())

    def __str__(self):
        stages = ", ".join(f"{name} {stage['seconds']:.1f}" for name, stage in self.record["stages"].items())
        return f"{self.seconds:.1f} s, {self.peak_gib:.2f} GiB ({stages})"


def measure(*command, cores=None):
    """Seconds and peak GiB. `cores` is how many, or a list of which."""
    chosen = cores if isinstance(cores, list) else sorted(os.sched_getaffinity(0))[:cores]
    launch = [sys.executable, "-S", "-c", LAUNCHER, ",".join(map(str, chosen)), *command]
    seconds, peak_kib = subprocess.run(launch, stdout=subprocess.PIPE, check=True).stdout.split()
    return float(seconds), int(peak_kib) / 2**20


def run_study(folder: Path, study, cores=None, cache="cache", runner="direct", python=sys.executable):
    """`python` may be that of another release, whose results then have a folder of their own."""
    (folder / "study.yaml").write_text(yaml.safe_dump(study))
    out = folder / ("out" if python == sys.executable else "out-of-release")
    options = ["--out", out, "--cache", folder / cache, "--runner", runner]
    # With -P, the folder that this is run from does not stand in for the release.
    seconds, peak_gib = measure(python, "-P", "-m", "tamiz", "run", folder / "study.yaml", *options, cores=cores)
    return Measured(seconds, peak_gib, json.loads((out / "run.json").read_text()))


@contextmanager
def workspace():
    """Large inputs are kept for the next run if TAMIZ_BENCHMARK_FOLDER is set."""
    kept = os.environ.get("TAMIZ_BENCHMARK_FOLDER")
    with nullcontext(kept) if kept else tempfile.TemporaryDirectory() as folder:
        Path(folder).mkdir(exist_ok=True)
        shutil.rmtree(Path(folder) / "cache", ignore_errors=True)
        yield Path(folder)


def warm_up(folder: Path, designs):
    """Compiles the kernels."""
    run_study(folder, {"weather": WEST_WEATHER, "sites": scattered_sites(folder, 5), "designs": designs})
    shutil.rmtree(folder / "cache")


def scattered_sites(folder: Path, count):
    """Round the 301 real points."""
    random, real = np.random.default_rng(0), pd.read_csv(WEST / "sites.csv")
    near = real.iloc[random.integers(len(real), size=count)]
    places = {name: near[name].to_numpy() + random.uniform(-0.1, 0.1, count) for name in ("latitude", "longitude")}
    pd.DataFrame({"site_id": [f"s{number}" for number in range(count)], **places}).round(4).to_csv(
        folder / "sites.csv", index=False
    )
    return "sites.csv"


def price_scenarios(count, start=50):
    return {f"s{number}": {"prices": {"energy_price_per_mwh": start + 3 * number}} for number in range(count)}


def size_gb(folder: Path):
    return sum(file.stat().st_size for file in folder.rglob("*") if file.is_file()) / 1e9
