"""The buildable land of a grid cell, split into classes where a fine wind atlas shows them."""

import json
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.angles import within_180
from tamiz.core.arrays import Array, Floats, Mask
from tamiz.core.kinds import kinds_using
from tamiz.inputs.layer_files import Delivery
from tamiz.inputs.rasters import Raster, kept_open, raster_of
from tamiz.siting import buildable
from tamiz.siting.layers import Shapes, shapes_of
from tamiz.siting.pixels import Lattice, Pixels
from tamiz.siting.points import region_names, surroundings
from tamiz.siting.settings import Siting
from tamiz.siting.usable import Screen, Screened
from tamiz.siting.warping import warped

CAUSE = "cause:"  # followed by a kind: what took most of the land
BY_REGION = "by_region"  # JSON: for each kind, pairs of a region and its buildable km²
FASTEST_MEAN_MS = 40  # Beyond it, a value is a fill code.


@dataclass(frozen=True)
class Cells:
    siting: Siting
    lattice: Lattice
    wind_atlas: Delivery | None  # where it is to split them


@dataclass(frozen=True, eq=False)
class _Layers:
    screen: Screen
    wind_atlas: Raster | None
    regions: tuple[Shapes, list[str | None]] | None


def survey_cells(cells: Cells, latitude: Floats, longitude: Floats) -> pd.DataFrame:
    """A row for each class of each cell, whose place is in `cell`. A cell outside the area has one, with no land."""
    siting, rows = cells.siting, []
    layers = _Layers(
        Screen(siting),
        raster_of(cells.wind_atlas) if cells.wind_atlas else None,
        (shapes_of(siting.regions), region_names(siting.regions)) if siting.regions else None,
    )
    with kept_open():
        for place, (north, east) in enumerate(zip(latitude, longitude, strict=True)):
            pixels = Pixels.round(north, east, cells.lattice, siting.land.resolution_m)
            rows += [{"cell": place, "north": north, "east": east} | row for row in _classes(siting, layers, pixels)]
    table = pd.DataFrame(rows)
    table["east"] = within_180(table["east"])
    around = surroundings(siting, table["north"].to_numpy(), table["east"].to_numpy())
    if "region" in table:  # Where it has most land beats where its middle lies.
        around["region"] = table["region"]
    table = table.assign(**around)
    # A column that is empty in one block must not be of numbers there, and of text in the next.
    texts = table.columns.intersection(["region", BY_REGION, buildable.PIXELS, buildable.ACCOUNT])
    return table.assign(**{name: table[name].astype(object).where(table[name].notna(), None) for name in texts})


def _classes(siting: Siting, layers: _Layers, pixels: Pixels) -> list[dict[str, Any]]:
    screened = layers.screen(pixels)
    if screened is None:
        return [{"class": "", "study_area_km2": 0.0}]
    inside, best = screened.inside, reduce(np.maximum, {id(x): x for x in screened.shares.values()}.values())
    parts, means = {"": inside}, {} if screened.heights_m is None else {"elevation_m": screened.heights_m}
    if layers.wind_atlas and (width := siting.land.class_width_ms) and best.any():
        speed_ms = warped(layers.wind_atlas, pixels)
        means["speed_ms"] = speed_ms = np.where((speed_ms > 0) & (speed_ms < FASTEST_MEAN_MS), speed_ms, np.nan)
        number = np.nan_to_num(speed_ms // width, nan=-1).astype(np.int64)
        found = np.flatnonzero(np.bincount(number[best > 0] + 1)) - 1
        parts = {f"{n * width:g}-{(n + 1) * width:g}ms" if n >= 0 else "unrated": inside & (number == n) for n in found}
    causes = {CAUSE + kind: _cause(layers.screen.step_names, screened, kind) for kind in screened.shares}
    regions = _regions(*layers.regions, pixels) if layers.regions else {}
    rows: list[dict[str, Any]] = [
        {"class": name}
        | causes
        | _part(pixels, part, screened, best, means)
        | (_by_region(pixels, part, screened.shares, best, regions) if regions else {})
        for name, part in parts.items()
    ]
    account = {"whole": pixels.area_km2(inside), "steps": screened.steps}
    rows[0] |= {
        buildable.PIXELS: buildable.packed(inside, screened.shares, list(parts.values())),
        buildable.ACCOUNT: json.dumps(account),
    }
    return rows


def _cause(step_names: list[str], screened: Screened, kind: str) -> str:
    steps = zip(step_names, screened.steps, strict=True)
    alone_km2 = [(name, step["alone"][kind]) for name, step in steps if kind in step["alone"]]
    return max(alone_km2, key=lambda pair: pair[1], default=("", 0))[0]


def _regions(shapes: Shapes, names: list[str | None], pixels: Pixels) -> dict[str | None, Mask]:
    """Each one's pixels. The first feature takes an overlap, and None has what is left."""
    left = np.ones(pixels.shape, bool)
    found: dict[str | None, Mask] = {}
    for number, shape in zip(*shapes.numbered_near(pixels), strict=True):
        if (name := names[number]) is not None:
            own = left & pixels.covered(np.array([shape]))
            found[name], left = own | found.get(name, False), left & ~own
    return found | {None: left}


def _by_region(
    pixels: Pixels, part: Mask, shares: dict[str, Array], best: Array, regions: dict[str | None, Mask]
) -> dict[str, str | None]:
    land = part * best if (part & (best > 0)).any() else part
    amounts = {name: float((land * own).sum()) for name, own in regions.items() if name is not None}
    most = max((name for name in amounts if amounts[name]), key=amounts.__getitem__, default=None)
    km2 = {
        kind: [(name, area) for name, own in regions.items() if (area := pixels.area_km2(share * (part & own)))]
        for kind, share in shares.items()
    }
    return {
        "region": most,
        BY_REGION: json.dumps(km2) if any(dict(each).keys() - {most} for each in km2.values()) else None,
    }


def _part(pixels: Pixels, part: Mask, screened: Screened, best: Array, means: dict[str, Floats]) -> dict[str, float]:
    """Its position and means are those of the land that turbines may take, or failing that of any other."""
    shares, usable = screened.shares, part & best.astype(bool, copy=False)
    for_turbines = [shares[kind].astype(bool, copy=False) for kind in kinds_using("wind") if kind in shares]
    for_turbines = [part & reduce(np.logical_or, for_turbines)] if for_turbines else []
    typical = next(mask for mask in (*for_turbines, usable, part) if mask.any())
    row = dict(zip(("north", "east"), pixels.centre_of(typical), strict=True))
    km2 = {key: pixels.area_km2(part * share) for key, share in {id(x): x for x in (best, *shares.values())}.items()}
    row |= {"study_area_km2": pixels.area_km2(part), "buildable_km2": km2[id(best)]}
    row |= {f"buildable_{kind}_km2": km2[id(share)] for kind, share in shares.items()}
    row["unscreened_km2"] = pixels.area_km2(usable & screened.unknown) if screened.unknown.any() else 0.0
    for name, values in means.items():
        known = values[typical & ~np.isnan(values)]
        row[name] = float(known.mean()) if len(known) else np.nan
    return row
