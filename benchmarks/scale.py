"""Ten times the sites, years, scenarios or mixes; a country; and 100,000 sites. On all cores, each from an empty cache.

python -m benchmarks.scale
"""

import shutil

import pandas as pd

from benchmarks.era5_files import write_era5
from benchmarks.harness import REAL_DATA, print_setting
from benchmarks.studies import (
    WEST,
    WEST_WEATHER,
    price_scenarios,
    run_study,
    scattered_sites,
    size_gb,
    warm_up,
    workspace,
)
from benchmarks.whole_run import designs

SEARCH = {
    "fixed": {"kind": "utility_pv", "tilt_deg": [20, 30], "dc_ac_ratio": [1.2, 1.4]},
    "tracker": {"kind": "utility_pv", "mounting": "single_axis", "dc_ac_ratio": [1.2, 1.4]},
    "wind": {"kind": "wind", "hub_height_m": [100, 120]},
}


def mixes(pv_sizes):
    """A study of five hybrid mixes for each size of the PV part, sold at hourly prices."""
    plant = {
        "kind": "hybrid",
        "grid_limit_kw": 100_000,
        "pv": {"capacity_dc_kw": [80_000 + 10_000 * step for step in range(pv_sizes)]},
        "wind": {"turbines": 10},
        "battery": {"power_kw": [10_000, 25_000, 50_000, 75_000, 100_000]},
    }
    market = {"path": str(REAL_DATA / "prices/caiso_lmp_da_hr_zones_2021.csv"), "column": "SP-15 LMP"}
    return {"weather": WEST_WEATHER, "designs": {"plant": plant}, "prices": {"hourly_prices": market}}


def main():
    print_setting()
    print("\n| Study | Stages, s | Process, s | Peak, GiB | Cache, GB | Results, GB |\n|---|---|---|---|---|---|")
    with workspace() as folder:
        warm_up(folder, SEARCH)
        pd.read_csv(WEST / "sites.csv").head(100).to_csv(folder / "hundred.csv", index=False)
        run_study(folder, mixes(1) | {"sites": "hundred.csv"})  # This compiles dispatch.
        shutil.rmtree(folder / "cache")
        country, wide = write_era5(folder / "country", 50, 25, 20), write_era5(folder / "wide", 125, 100)
        base = {"weather": f"{country}/2001-*.nc", "sites": "grid", "designs": designs()}
        studies = {
            "1,250 cells, a year, 3 designs": base,
            "10 × the cells": base | {"weather": wide},
            "10 × the years": base | {"weather": [f"{country}/200?-*.nc", f"{country}/2010-*.nc"]},
            "10 × the scenarios": base | {"scenarios": price_scenarios(10)},
            "100 sites, 5 hybrid mixes": mixes(1) | {"sites": "hundred.csv"},
            "10 × the mixes": mixes(10) | {"sites": "hundred.csv"},
            "1,250 cells, 20 years, 8 designs, 10 scenarios": base
            | {"weather": country, "designs": SEARCH, "scenarios": price_scenarios(10)},
            "100,000 sites on 301 cells, 3 designs": base
            | {"weather": WEST_WEATHER, "sites": scattered_sites(folder, 100_000)},
        }
        details = []
        for title, study in studies.items():
            run = run_study(folder, study)
            figures = run.stage_seconds, run.seconds, run.peak_gib, size_gb(folder / "cache"), size_gb(folder / "out")
            print(f"| {title} | {' | '.join(f'{figure:.2f}' for figure in figures)} |", flush=True)
            details.append(f"{title}: {run}")
            shutil.rmtree(folder / "cache")
    print("", *details, sep="\n")


if __name__ == "__main__":
    main()
