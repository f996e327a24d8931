"""Where services' cells lie."""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats

POWER_FORMAT = "NASA POWER"  # as its reader names it
FEW_CELLS, MOST_WASTE = 40, 0.25  # Another box means another wait in the queue, for every month.


class Grid(NamedTuple):
    step_deg: tuple[float, float]  # north and east
    origin: tuple[float, float] = (0, 0)  # the centre of one cell

    def centres(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        """Of the cells that hold these positions."""
        north, east = map(snap, (latitude, longitude), self.step_deg, self.origin)
        return north.round(6) + 0.0, ((east + 180).round(6) % 360 - 180).round(6) + 0.0


# What `sites: grid` takes as the cells of each service. POWER's are those of its wind and temperature.
GRIDS = {
    "era5": Grid((0.25, 0.25)),
    "open_meteo": Grid((0.25, 0.25)),
    "nasa_power": Grid((0.5, 0.625)),
    "nsrdb": Grid((0.04, 0.04), (0.01, 0.02)),
}


def snap(degrees: Floats, step: float, origin: float = 0) -> Floats:
    """The centre of the cell that holds each position."""
    return np.floor((degrees - origin) / step + 0.5) * step + origin


def compact_groups(cells: Floats, most_cells: float) -> list[Floats]:
    """Cuts cells, given as (cell, 2) rows and columns, into groups whose boxes hold few others."""
    size = _growing_boxes(cells)[-1]
    if size - len(cells) > max(FEW_CELLS, MOST_WASTE * size):
        _, _, axis, edge = min(cut for axis in (0, 1) for cut in _cuts(cells, axis))
    elif size > most_cells:
        axis = int(np.ptp(cells, axis=0).argmax())
        edge = (cells[:, axis].min() + cells[:, axis].max()) / 2
    else:
        return [cells]
    before = cells[:, axis] < edge
    return compact_groups(cells[before], most_cells) + compact_groups(cells[~before], most_cells)


def _growing_boxes(cells: Floats) -> Floats:
    """The size of the box round the first cell, the first two, and so on."""
    return np.prod(np.maximum.accumulate(cells) - np.minimum.accumulate(cells) + 1, axis=1)


def _cuts(cells: Floats, axis: int) -> list[tuple[float, float, int, float]]:
    """For each cut across an axis: the size of both boxes, how uneven it is, the axis, and the first line after it."""
    cells = cells[np.argsort(cells[:, axis])]
    before, after = _growing_boxes(cells), _growing_boxes(cells[::-1])[::-1]
    places = np.flatnonzero(np.diff(cells[:, axis])) + 1
    return [(before[at - 1] + after[at], abs(at - len(cells) / 2), axis, cells[at, axis]) for at in places]


def power_point(latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
    """POWER has weather on MERRA-2's grid and radiation on whole degrees. This is inside a site's cell of both."""

    def middle(degrees: Floats, step: float) -> Floats:
        centre, whole = snap(degrees, step), np.floor(degrees)
        return (np.maximum(centre - step / 2, whole) + np.minimum(centre + step / 2, whole + 1)) / 2

    north_deg, east_deg = GRIDS["nasa_power"].step_deg
    return middle(latitude, north_deg), middle(longitude, east_deg)


# By format, the point that is fetched for a site. Only where cells differ in width, so that the next can be nearer.
POINT_FOR_SITE = {POWER_FORMAT: power_point}
