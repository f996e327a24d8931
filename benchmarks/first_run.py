"""The first `tamiz demo` after an install, with nothing compiled, beside an earlier release's.

TAMIZ_RELEASE_PYTHON=/path/to/its/bin/python python -m benchmarks.first_run
"""

import os
import sys
import tempfile
from pathlib import Path

from benchmarks.harness import print_setting
from benchmarks.studies import measure


def first_demo_seconds(python: str) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        demo = [python, "-P", "-m", "tamiz", "demo", "--out", folder / "demo", "--cache", folder / "cache"]
        return measure("env", f"NUMBA_CACHE_DIR={folder / 'kernels'}", *demo)[0]


def main():
    print_setting()
    now_s = first_demo_seconds(sys.executable)
    print(f"\nThe first demo: {now_s:.1f} s")
    if release := os.environ.get("TAMIZ_RELEASE_PYTHON"):
        release_s = first_demo_seconds(release)
        print(f"The release's: {release_s:.1f} s. Now is faster by {release_s / now_s:.2f} ×")


if __name__ == "__main__":
    main()
