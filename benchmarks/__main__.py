"""Every benchmark, or those named, each in a process of its own.

python -m benchmarks [NAME ...]
"""

import subprocess
import sys

ALL = "pv_yield wind_yield finance wind_farm battery hybrids pv_search wind_mcp coarse_weather tables grib repricing"
ALL += " horizons land zones dossiers calibration library start_up whole_run scale against_release"
ALL += " first_run report_page electrification"

failed = []
for name in sys.argv[1:] or ALL.split():
    print(f"\n## {name}\n", flush=True)
    if subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=False).returncode:
        failed.append(name)
sys.exit(f"Failed: {', '.join(failed)}" if failed else 0)
