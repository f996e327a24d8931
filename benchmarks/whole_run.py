"""10,000 cell-years from compressed ERA5-layout files to the ranking, beside the yields alone of atlite and reV.

python -m benchmarks.whole_run
"""

import math
import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import deflate
import h5py

from benchmarks import peer_runs
from benchmarks.era5_files import write_era5
from benchmarks.harness import print_setting, report, use_one_core
from benchmarks.studies import run_study, warm_up, workspace
from tamiz.core.memory import keep_freed_memory
from tamiz.storage.keys import sha256

SIDE = 100
REPEATS = 2


def designs(tilt_deg=25, cover=0.3, hub_height_m=120):
    return {
        "fixed": {"kind": "utility_pv", "tilt_deg": tilt_deg, "ground_cover_ratio": cover},
        "tracker": {"kind": "utility_pv", "mounting": "single_axis", "ground_cover_ratio": cover},
        "wind": {"kind": "wind", "turbine": peer_runs.TURBINE, "hub_height_m": hub_height_m},
    }


def floor_seconds(folder: Path):
    """Hashing and inflating the files, which no reader of them can avoid if it is to notice a change."""
    started = time.perf_counter()
    for path in sorted(folder.glob("*.nc")):
        sha256(path)
        with h5py.File(path) as file:
            for field in (field for field in file.values() if field.compression):
                for number in range(field.id.get_num_chunks()):
                    packed = field.id.read_direct_chunk(field.id.get_chunk_info(number).chunk_offset)[1]
                    deflate.zlib_decompress(packed, math.prod(field.chunks) * field.dtype.itemsize)
    return time.perf_counter() - started


def quickest(folder: Path, study, cores, drop="."):
    """Of some runs, each without this part of the cache."""
    runs = []
    for _ in range(REPEATS):
        shutil.rmtree(folder / "cache" / drop, ignore_errors=True)
        os.sync()
        runs.append(run_study(folder, study, cores))
    return min(runs, key=lambda run: run.stage_seconds)


def side_by_side_seconds(folder: Path, study):
    """The same run in two processes at once, each on a core of its own: what the machine allows two cores."""

    def run_on(core):
        (own := folder / f"core-{core}").mkdir()
        try:
            return run_study(own, study, [core]).stage_seconds
        finally:
            shutil.rmtree(own)

    os.sync()
    with ThreadPoolExecutor(2) as pool:
        return max(pool.map(run_on, sorted(os.sched_getaffinity(0))[:2]))


def main():
    print_setting("atlite", "nlr-rev")
    with workspace() as folder:
        study = {"weather": write_era5(folder / "era5", SIDE, SIDE), "sites": "grid", "designs": designs()}
        cutout = peer_runs.write_cutout(Path(study["weather"]), folder / "cutout.nc")
        os.sync()
        warm_up(folder, designs())
        two, first = quickest(folder, study, 2), quickest(folder, study, 1)
        changed = quickest(folder, study | {"designs": designs(30, 0.35, 130)}, 1, drop="designs")
        shutil.rmtree(folder / "cache")
        apart_s = side_by_side_seconds(folder, study)
        keep_freed_memory()
        atlite_two_s = peer_runs.atlite_seconds(cutout, scheduler="threads")
        use_one_core()
        atlite_s = min(peer_runs.atlite_seconds(cutout) for _ in range(REPEATS))
        peers = {"atlite": SIDE**2 / atlite_s, "reV": peer_runs.rev_rate(folder)}
        print(f"\natlite: {atlite_s:.1f} s. Hashing and inflating alone: {floor_seconds(folder / 'era5'):.1f} s")
    for title, run in (("From the files", first), ("Changed designs, from the store", changed)):
        report(title, "Cell-years a second", {"Tamiz": SIDE**2 / run.stage_seconds} | peers)
        print(f"\n{run}")
    print(f"\nOn two cores: {two}: {first.stage_seconds / two.stage_seconds:.2f} × one core")
    print(f"Two separate processes reach {2 * first.stage_seconds / apart_s:.2f} ×.")
    print(f"atlite on all cores: {atlite_two_s:.1f} s, or {atlite_two_s / two.stage_seconds:.2f} × Tamiz's on two.")


if __name__ == "__main__":
    main()
