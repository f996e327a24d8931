"""A search of 60 PV designs at the 301 real sites, file to ranking, beside one design in PVWatts. One core.

python -m benchmarks.pv_search
"""

import tempfile
from pathlib import Path

from benchmarks.harness import REAL_DATA, best_seconds, print_setting, use_one_core
from benchmarks.studies import WEST, WEST_WEATHER, run_study
from tests.support import peers

VARIED = {"dc_ac_ratio": [1.1, 1.2, 1.3, 1.4, 1.5], "ground_cover_ratio": [0.3, 0.4, 0.5]}
DESIGNS = {"pv": {"kind": "utility_pv", "mounting": ["fixed", "single_axis"], "tilt_deg": [15, 25, 35], **VARIED}}


def main():
    use_one_core()
    print_setting("nrel-pysam")
    study = {"weather": WEST_WEATHER, "sites": str(WEST / "sites.csv"), "designs": DESIGNS}
    with tempfile.TemporaryDirectory() as name:
        found = min((run_study(Path(name), study, cache=cache) for cache in "abc"), key=lambda run: run.seconds)
    print(f"Tamiz, {found.record['stages']['yield']['computed']:,} designs at sites, from nothing: {found}")
    models = [peers.pvwatts(site, table, False) for site, table in list(peers.west_sites(REAL_DATA))[:100]]
    print(
        f"PVWatts 8, one design at 100 sites, in memory: {best_seconds(lambda: [m.execute() for m in models], 1):.1f} s"
    )


if __name__ == "__main__":
    main()
