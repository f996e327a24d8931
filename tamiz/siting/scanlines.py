"""Which pixels' centres lie in some polygons. GDAL's rasteriser says the same, but takes longer to be handed them."""

import numpy as np

from tamiz.core.arrays import Array, Floats, Mask, unrolled


def centres_within(polygons: Array, shape: tuple[int, int], size: Floats) -> Mask:
    """The window's north-west corner is at 0, 0, and `size` is a pixel's height and width in the polygons' unit.

    Along a row, each edge that runs south starts a polygon and each that runs north ends one, so a running count says
    how many hold a pixel: the non-zero winding rule.
    """
    import shapely

    rows, columns = shape
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.orient_polygons(polygons)), return_index=True)
    x, y = points[:, 0] / size[1] - 0.5, -points[:, 1] / size[0] - 0.5  # Centres are now at whole numbers.
    next_row = np.ceil(y).clip(0, rows).astype(np.intp)
    crossed = np.diff(next_row) * (ring[1:] == ring[:-1])
    edge, within = unrolled(abs(crossed))
    row = np.minimum(next_row[edge], next_row[edge + 1]) + within
    at = x[edge] + (row - y[edge]) * (x[edge + 1] - x[edge]) / (y[edge + 1] - y[edge])
    # Every row ends outside all polygons, so the count may run on from one row to the next.
    place = row * (columns + 1) + np.ceil(at).clip(0, columns).astype(np.intp)
    order = np.argsort(place)
    is_inside = np.append(False, np.cumsum(np.sign(crossed[edge])[order]) != 0)
    lengths = np.diff(place[order], prepend=0, append=rows * (columns + 1))
    return np.repeat(is_inside, lengths).reshape(rows, columns + 1)[:, :-1].copy()
