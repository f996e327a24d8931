"""Where a farm's buried cables run: a radial from each turbine to its unit substation, and a tree from those.

After the collector geometry of Ortiz Bazantes (1997). Lengths are in metres, of straight runs on level ground, for one
farm. Arrays are (unit substation,) or (turbine,).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from tamiz.core.arrays import Floats, Ints

MAIN = -1
LEAST_LINK_M = 50.0


@dataclass(frozen=True, eq=False)
class Routes:
    """Each unit substation comes after the one that it feeds."""

    parent: Ints  # of each unit substation; MAIN for the main one
    length_m: Floats  # to it
    group: Ints  # each turbine's unit substation
    radial_m: Floats  # and its distance to it
    lv_trench_m: float
    road_m: float

    @cached_property
    def turbines(self) -> Ints:
        return np.bincount(self.group)

    @cached_property
    def behind(self) -> Ints:
        """The turbines that each stretch of medium-voltage cable carries."""
        carried = self.turbines.tolist()
        for unit, parent in reversed(list(enumerate(self.parent.tolist()))):
            if parent != MAIN:
                carried[parent] += carried[unit]
        return np.array(carried)

    @cached_property
    def longest_path(self) -> list[int]:
        """The unit substations from the main one to the one whose cables carry most turbine-metres."""
        moments = (self.length_m * self.behind).tolist()
        for unit, parent in enumerate(self.parent.tolist()):
            moments[unit] += moments[parent] if parent != MAIN else 0
        path = [int(np.argmax(moments))]
        while self.parent[path[-1]] != MAIN:
            path.append(int(self.parent[path[-1]]))
        return path[::-1]


def along_rows(row_sizes: Ints, spacing_m: float, row_spacing_m: float, per_group: int, link_m: float | None) -> Routes:
    """Each row is a chain, fed out from one end. The main substation stands at that edge, halfway across the rows."""
    row = np.repeat(np.arange(len(row_sizes)), row_sizes)
    place = np.arange(len(row)) - np.repeat(np.cumsum(row_sizes) - row_sizes, row_sizes)
    starts_group = place % per_group == 0
    group = np.cumsum(starts_group) - 1
    centre = np.bincount(group, place) / np.bincount(group)
    is_first = place[starts_group] == 0
    across_m = abs(row[starts_group] - (len(row_sizes) - 1) / 2) * row_spacing_m
    links_m = LEAST_LINK_M + across_m + centre * spacing_m if link_m is None else link_m
    in_rows_m = float((row_sizes - 1).sum() * spacing_m)
    return Routes(
        np.where(is_first, MAIN, np.arange(len(centre)) - 1),
        np.where(is_first, links_m, np.diff(centre, prepend=0) * spacing_m),
        group,
        abs(place - centre[group]) * spacing_m,
        len(row) * spacing_m if len(centre) < len(row) else 0.0,
        in_rows_m + (len(row_sizes) - 1) * row_spacing_m,
    )


def shortest_tree(east_m: Floats, north_m: Floats, per_group: int, link_m: float | None) -> Routes:
    """Turbines are grouped in their order. The main substation is `link_m` from the most central unit substation."""
    points, listed = east_m + 1j * north_m, np.arange(len(east_m)) // per_group
    centres = (np.bincount(listed, east_m) + 1j * np.bincount(listed, north_m)) / np.bincount(listed)
    # A length of zero would read as no edge.
    tree = scipy.sparse.csgraph.minimum_spanning_tree(abs(centres[:, None] - centres) + 1e-6)
    middle = int(abs(centres - centres.mean()).argmin())
    order, fed = scipy.sparse.csgraph.breadth_first_order(tree, middle, directed=False)
    rank, fed = np.argsort(order), fed[order[1:]]
    length_m = abs(centres[order[1:]] - centres[fed])
    radial_m = abs(points - centres[listed])
    return Routes(
        np.array([MAIN, *rank[fed]]),
        np.array([LEAST_LINK_M if link_m is None else link_m, *length_m]),
        rank[listed],
        radial_m,
        float(radial_m.sum()),
        float(scipy.sparse.csgraph.minimum_spanning_tree(abs(points[:, None] - points)).sum()),
    )
