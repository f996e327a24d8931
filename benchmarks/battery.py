"""Dispatch of 400 array and bank pairs at the 301 real sites beside SAM's battery, and two whole studies. One core.

python -m benchmarks.battery
"""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.harness import REAL_DATA, best_seconds, print_setting, report, use_one_core
from benchmarks.studies import WEST, WEST_WEATHER, run_study
from tamiz.battery import dispatch, search
from tamiz.loads.shapes import week_of
from tests.support import peers
from tests.support.meter_peers import sam_battery

CLINIC = {"clinic": {"kind": "pv_battery", "load": {"annual_kwh": 20_000, "shape": "clinic"}, "max_loss_of_load": 0.02}}


def main():
    use_one_core()
    print_setting("nrel-pysam")
    light = np.array([table["ghi"] / 1000 for _, table in peers.west_sites(REAL_DATA)], np.float32)
    sites, load_kw = len(light), np.resize(0.6 * week_of("household").ravel(), 8760).astype(np.float32)
    drive = dispatch.Drive(light, np.tile(load_kw, (sites, 1)), np.ones(8760, np.float32), 1.0, 8760)
    equipment = dispatch.Equipment(*np.tile([[0.8], [0.92], [0.5], [1], [0.94], [0]], sites))
    sizes = np.tile(np.geomspace(2, 20, 20), (sites, 1)), np.tile(np.geomspace(2, 100, 20), (sites, 1))

    def size_all():
        tried = search.try_sizes(
            *sizes, 0.02, lambda *pairs: dispatch.screen(drive, equipment, *pairs, np.full(sites, 3.0))
        )
        search.frontier(*tried[:2], np.ones_like(tried.array_kw), tried.loss_of_load <= 0.02)

    models = [sam_battery(load_kw, 4 * row, 10) for row in light[:5]]
    rates = {
        "Tamiz, with a year of warm-up that is not counted": 400 * sites / best_seconds(size_all),
        "SAM, which also models voltage, heat and ageing": len(models)
        / best_seconds(lambda: [m.execute() for m in models]),
    }
    report("Battery dispatch", "System-years a second", rates)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print(
            "\n301 clinics, file to ranking:",
            run_study(folder, {"weather": WEST_WEATHER, "sites": str(WEST / "sites.csv"), "designs": CLINIC}),
        )
        (folder / "site.csv").write_text("site_id,latitude,longitude\nel_paso,9.81,-73.74\n")
        print(
            "El Paso, 15 years:",
            run_study(folder, {"weather": str(REAL_DATA / "nsrdb-colombia"), "sites": "site.csv", "designs": CLINIC}),
        )
        print(pd.read_parquet(folder / "out/ranking.parquet")[["capacity_kw", "battery_kwh", "loss_of_load", "capex"]])


if __name__ == "__main__":
    main()
