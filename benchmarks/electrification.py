"""Electrification of made-up settlements on real weather, from an empty cache; and its search beside the exact optimum.

python -m benchmarks.electrification [SETTLEMENTS ...]
"""

import resource
import shutil
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import print_setting
from benchmarks.studies import WEST, WEST_WEATHER, run_study, workspace
from tamiz.electrification import network
from tamiz.weather.geodesy import unit_vectors

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from support import steiner

DESIGNS = {
    "mini_grid": {"kind": "pv_battery", "load": {"daily_kwh": 300}, "max_loss_of_load": [0.05, 0.15, 0.3, 0.5]},
    "home_system": {"kind": "pv_battery", "load": {"daily_kwh": 2}, "max_loss_of_load": 0.05},
}
EXACT_CASES = {12: 30, 24: 30, 36: 10}  # by their settlements


def write_settlements(path, count):
    """Round the 301 real points, each of which has a line that passes 10 km to its west."""
    random, real = np.random.default_rng(0), pd.read_csv(WEST / "sites.csv")
    near = real.iloc[random.integers(len(real), size=count)]
    north, east = random.uniform(-0.3, 0.3, (2, count))
    columns = {
        "site_id": [f"s{number}" for number in range(count)],
        "latitude": near["latitude"].to_numpy() + north,
        "longitude": near["longitude"].to_numpy() + east,
        "households": np.ceil(random.lognormal(3.3, 1.3, count)).astype(int),
        "grid_distance_km": abs(90 * east + 10).round(2),
        "region": near["latitude"].round().astype(int).to_numpy(),
    }
    pd.DataFrame(columns).round(5).to_csv(path, index=False)


def children_cpu_s():
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


def whole_runs(counts):
    section = {"settlements": "settlements.csv", "household_annual_kwh": 700}
    study = {"weather": WEST_WEATHER, "sites": str(WEST / "sites.csv"), "designs": DESIGNS, "electrification": section}
    print("\n| Settlements | Seconds | Of CPU | Seconds in `decide` | Peak GiB | Join the grid |\n" + "|---" * 6 + "|")
    with workspace() as folder:
        write_settlements(folder / "settlements.csv", 5)
        run_study(folder, study | {"sites": "settlements.csv"})  # Compiles the kernels, the search's too.
        for count in counts:
            shutil.rmtree(folder / "cache")
            write_settlements(folder / "settlements.csv", count)
            before_s = children_cpu_s()
            ran = run_study(folder, study, cores=1)
            cpu_s, decide_s = children_cpu_s() - before_s, ran.record["stages"]["decide"]["seconds"]
            joined = (pd.read_parquet(folder / "out" / "electrification.parquet")["supply"] == "grid").mean()
            print(
                f"| {count:,} | {ran.seconds:.0f} | {cpu_s:.0f} | {decide_s:.0f} | {ran.peak_gib:.2f} | {joined:.0%} |"
            )


def beside_the_optimum():
    """The cost is that of lines and of savings forgone. The whole cost is greater, by what no choice avoids."""
    print("\n| Settlements | Cases | Exact | Most excess cost | CPU seconds | Those of HiGHS |\n" + "|---" * 6 + "|")
    for count, cases in EXACT_CASES.items():
        missed, ours_s, exact_s = [], 0.0, 0.0
        for seed in range(200, 200 + cases):
            latitude, longitude, grid_km, saving = steiner.made_up_case(seed, count)
            places = network.Places(unit_vectors(latitude, longitude), grid_km, np.ones(count), saving)
            started = time.process_time()
            feeder = network.extend_grid(places)
            searched = time.process_time()
            exact = steiner.best_gain(steiner.haversine_km(latitude, longitude), grid_km, saving)
            ours_s, exact_s = ours_s + searched - started, exact_s + time.process_time() - searched
            gain = (saving - network.line_km(places, feeder))[feeder != network.OFF].sum()
            missed.append((exact - gain) / (saving.clip(0).sum() - exact))
        exact_cases = sum(each < 1e-6 for each in missed)
        print(f"| {count} | {cases} | {exact_cases} | {max(missed):.2%} | {ours_s:.1f} | {exact_s:.1f} |")


if __name__ == "__main__":
    print_setting("scipy")
    if not sys.argv[1:]:
        beside_the_optimum()
    whole_runs([int(word) for word in sys.argv[1:]] or [10_000, 100_000])
