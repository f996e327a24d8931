"""Cuts data/outlines/ from the npm package world-atlas 2.0.2, which holds Natural Earth's 1:50m countries.

python scripts/cut_outlines.py UNPACKED_PACKAGE
"""

import json
import shutil
import sys
from pathlib import Path

import numpy as np

TARGET = Path(__file__).parents[1] / "data" / "outlines"


def main(package):
    """Each ring is a flat list of steps east and north in hundredths of a degree, from 0, 0."""
    atlas = json.loads((package / "countries-50m.json").read_text(encoding="utf-8"))
    arcs = [
        np.cumsum(arc, axis=0) * atlas["transform"]["scale"] + atlas["transform"]["translate"] for arc in atlas["arcs"]
    ]
    rings = []
    for country in atlas["objects"]["countries"]["geometries"]:
        for polygon in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            points = np.vstack([arcs[arc] if arc >= 0 else arcs[~arc][::-1] for arc in polygon[0]])
            points[:, 0] = np.unwrap(points[:, 0], period=360)
            steps = np.diff((100 * points).round().astype(int), axis=0, prepend=0)
            rings.append(steps[steps.any(axis=1)].ravel().tolist())
    TARGET.mkdir(exist_ok=True)
    (TARGET / "countries.json").write_text(json.dumps(rings, separators=(",", ":")) + "\n")
    shutil.copy(package / "LICENSE", TARGET / "LICENSE.txt")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
