"""Whole runs beside an earlier release, which is installed apart. They take turns, and each has its best time.

TAMIZ_RELEASE_PYTHON=/path/to/its/bin/python python -m benchmarks.against_release [WORK ...]
"""

import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from benchmarks.harness import print_setting
from benchmarks.studies import FINANCE, WEST, WEST_WEATHER, price_scenarios, run_study, scattered_sites, workspace

REPEATS = 2
# The turbine is named, since the default one is now chosen among several.
DESIGNS = {
    "pv": {"kind": "utility_pv", "mounting": ["fixed", "single_axis"]},
    "wind": {"kind": "wind", "turbines": 10, "turbine": "IEA_Reference_3.4MW_130"},
}
DECISIONS = {"sensitivity": True, "robustness": {}, "portfolio": {"maximise": "energy_p50_mwh", "budget": 2e9}}


@dataclass(frozen=True)
class Work:
    title: str
    sites: int | None  # None for the real 301
    keys: dict
    is_cached: bool


WORKS = {
    "cold": Work("301 sites, 3 designs, from an empty cache", None, {}, False),
    "many": Work("10,000 sites, 3 designs, from an empty cache", 10_000, {}, False),
    "rerun": Work("301 sites with sensitivities, robustness and a portfolio, physics cached", None, DECISIONS, True),
    "repricing": Work("20,000 sites in 10 scenarios, physics cached", 20_000, {"scenarios": price_scenarios(10)}, True),
}


def best_seconds(work: Work, pythons: dict[str, str], folder: Path) -> dict[str, float]:
    sites = scattered_sites(folder, work.sites) if work.sites else str(WEST / "sites.csv")
    plain = {"weather": WEST_WEATHER, "sites": sites, "designs": DESIGNS, "finance": FINANCE}
    times = {name: [] for name in pythons}
    for name, python in pythons.items():
        shutil.rmtree(folder / name, ignore_errors=True)
        if work.is_cached:
            run_study(folder, plain, cache=name, python=python)
    for _ in range(REPEATS):
        for name, python in pythons.items():
            if not work.is_cached:
                shutil.rmtree(folder / name, ignore_errors=True)
            times[name].append(run_study(folder, plain | work.keys, cache=name, python=python).seconds)
    return {name: min(seconds) for name, seconds in times.items()}


def main():
    if not (release := os.environ.get("TAMIZ_RELEASE_PYTHON")):
        print("Skipped: set TAMIZ_RELEASE_PYTHON to the Python of an environment that has the release.")
        return
    print_setting()
    pythons = {"now": sys.executable, "release": release}
    with workspace() as folder:
        few = {"weather": WEST_WEATHER, "sites": scattered_sites(folder, 5), "designs": DESIGNS, "finance": FINANCE}
        for name, python in pythons.items():  # Each compiles its kernels.
            run_study(folder, few, cache=name, python=python)
        print("\n| Work | Now, s | Release, s | Now is faster by |\n|---|---|---|---|")
        for work in (WORKS[name] for name in sys.argv[1:] or WORKS):
            now_s, release_s = best_seconds(work, pythons, folder).values()
            print(f"| {work.title} | {now_s:.1f} | {release_s:.1f} | {release_s / now_s:.2f} × |", flush=True)


if __name__ == "__main__":
    main()
