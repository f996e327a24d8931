"""10,000 cell-years from compressed ERA5-layout files to the ranking, beside the yields alone of atlite and reV.

python -m benchmarks.whole_run
"""

import os
import shutil
from pathlib import Path

from benchmarks import peer_runs
from benchmarks.era5_files import write_era5
from benchmarks.harness import print_setting, report, use_one_core
from benchmarks.studies import run_study, warm_up, workspace

SIDE = 100


def designs(tilt_deg=25, cover=0.3, hub_height_m=120):
    return {
        "fixed": {"kind": "utility_pv", "tilt_deg": tilt_deg, "ground_cover_ratio": cover},
        "tracker": {"kind": "utility_pv", "mounting": "single_axis", "ground_cover_ratio": cover},
        "wind": {"kind": "wind", "turbine": peer_runs.TURBINE, "hub_height_m": hub_height_m},
    }


def main():
    print_setting("atlite", "nlr-rev")
    with workspace() as folder:
        study = {"weather": write_era5(folder / "era5", SIDE, SIDE), "sites": "grid", "designs": designs()}
        cutout = peer_runs.write_cutout(Path(study["weather"]), folder / "cutout.nc")
        os.sync()
        warm_up(folder, designs())
        two = run_study(folder, study, cores=2)
        shutil.rmtree(folder / "cache")
        first = run_study(folder, study, cores=1)
        changed = run_study(folder, study | {"designs": designs(30, 0.35, 130)}, cores=1)
        shutil.rmtree(folder / "cache")
        use_one_core()
        peers = {"atlite": SIDE**2 / peer_runs.atlite_seconds(cutout), "reV": peer_runs.rev_rate(folder)}
    for title, run in (("From the files", first), ("Changed designs, from the store", changed)):
        report(title, "Cell-years a second", {"Tamiz": SIDE**2 / run.stage_seconds} | peers)
        print(f"\n{run}")
    print(f"\nOn two cores: {two}: {first.stage_seconds / two.stage_seconds:.2f} × one core")


if __name__ == "__main__":
    main()
