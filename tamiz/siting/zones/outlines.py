"""The outline of each zone, along the edges of the very pixels that its potential was summed over."""

import threading
from collections import defaultdict
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Ints
from tamiz.siting.zones.pieces import NONE, CellPieces, Cutter, Pieces

SKETCH_TOLERANCE = 0.02  # of the side of a square as large as the zone
_TRACING = threading.Lock()  # rasterio hides a warning by a filter that two threads undo for each other


def outlines(cutter: Cutter, pieces: Pieces, zone: Ints) -> pd.DataFrame:
    """A row for each zone, with its `geometry` and a simple `sketch` of it, as well-known binary.

    A zone is put together as soon as its last cell is read, so that few are held as shapes at once.
    """
    import shapely

    cells_left = pieces.table["cell"].groupby(zone).nunique().to_dict()
    parts: dict[int, list[Any]] = defaultdict(list)
    found = np.full((zone.max() + 1, 2), None)
    zone_of = np.append(zone, NONE).astype(np.int32)
    for cut in cutter.cells():
        numbers, polygons = _polygons(cutter, cut, zone_of.take(cut.piece))
        for number in np.unique(numbers).tolist():
            parts[number].extend(polygons[numbers == number])
            cells_left[number] -= 1
            if not cells_left[number]:
                own = parts.pop(number)
                whole = own[0] if len(own) == 1 else _joined(own)
                found[number] = shapely.to_wkb([whole, _sketch(whole)])
    return pd.DataFrame(found, columns=["geometry", "sketch"])


def _polygons(cutter: Cutter, cut: CellPieces, zone: Array) -> tuple[Ints, Array]:
    """Those of one cell, each with its zone."""
    import shapely
    from rasterio.features import shapes

    with _TRACING:
        traced = list(shapes(zone, zone != NONE, connectivity=4))
    if not traced:
        return np.zeros(0, np.int64), np.zeros(0, object)
    rings = [ring for shape, _ in traced for ring in shape["coordinates"]]
    corners = np.fromiter(chain.from_iterable(chain.from_iterable(rings)), np.float64).reshape(-1, 2)
    row, column = (cutter.land.places[cut.cell] + corners[:, ::-1] / zone.shape).T
    points = np.column_stack(cutter.land.degrees(row, column)[::-1])
    ring_ends = np.cumsum([0, *map(len, rings)])
    polygon_ends = np.cumsum([0, *(len(shape["coordinates"]) for shape, _ in traced)])
    polygons = shapely.from_ragged_array(shapely.GeometryType.POLYGON, points, (ring_ends, polygon_ends))
    return np.array([number for _, number in traced], np.int64), polygons


def _joined(polygons: list[Any]) -> Any:
    """Their holes, which have most of the corners, touch no other cell. So only the shells need the slow union."""
    import shapely

    rings, owner = shapely.get_rings(polygons, return_index=True)
    is_shell = np.append(True, owner[1:] != owner[:-1])
    whole = shapely.union_all(shapely.polygons(rings[is_shell]))
    if whole.geom_type != "Polygon":
        return shapely.union_all(polygons)
    shell, *holes = shapely.get_rings(whole)
    holes += list(rings[~is_shell])
    return shapely.polygons(shell, holes) if holes else whole


def _sketch(outline: Any) -> Any:
    import shapely

    filled = shapely.polygons(max(shapely.get_parts(outline), key=shapely.area).exterior)
    simple = shapely.simplify(filled, SKETCH_TOLERANCE * np.sqrt(filled.area), preserve_topology=False)
    return max(shapely.get_parts(simple), key=shapely.area) if simple.area else filled
