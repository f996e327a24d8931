"""Least-cost routes over a map of friction, by Dijkstra's algorithm.

A route steps between pixels' centres in 16 directions, so over even land it is at most 3 % longer than a straight line
where pixels are square. A step costs its length times the mean friction of the pixels that it crosses.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.inputs.features import parts_of
from tamiz.siting.pixels import metres_per_degree
from tamiz.siting.zones.friction import Friction
from tamiz.weather.geodesy import EARTH_RADIUS_KM, unit_vectors

OFF_MAP = -1
STEPS = [(down, across) for down in range(-2, 3) for across in range(-2, 3) if np.gcd(down, across) == 1]
LEAST_KM = 1e-9  # A sparse graph has no edge of no length.


class Route(NamedTuple):
    feature: int  # that it ends at
    km: float
    priced_km: float  # of level land that would cost the same
    excluded_km: float
    points: Floats  # (point, 2): longitude and latitude, from its start
    leaves_map: bool


@dataclass(frozen=True, eq=False)
class RouteMap:
    """Its nodes are the pixels of `friction`, in order."""

    friction: Friction

    @property
    def size(self) -> int:
        return self.friction.terrain.size

    @cached_property
    def _shape(self) -> Ints:
        return np.array(self.friction.terrain.shape[1:])

    @cached_property
    def _cell_at(self) -> Ints:
        """With a border of `OFF_MAP`."""
        places = self.friction.land.places
        cell_at = np.full(places.max(axis=0) + 3, OFF_MAP)
        cell_at[*(places + 1).T] = np.arange(len(places))
        return cell_at

    @cached_property
    def _places(self) -> tuple[Ints, Ints]:
        """Each node's row and column, counted through all cells."""
        cell, row, column = np.unravel_index(np.arange(self.size), self.friction.terrain.shape)
        first = self.friction.land.places * self._shape
        return first[cell, 0] + row, first[cell, 1] + column

    def _node(self, row: Ints, column: Ints) -> Ints:
        (down, row), (across, column) = np.divmod(row, self._shape[0]), np.divmod(column, self._shape[1])
        last_down, last_across = np.array(self._cell_at.shape) - 1
        cell = self._cell_at[(down + 1).clip(0, last_down), (across + 1).clip(0, last_across)]
        return np.where(cell == OFF_MAP, OFF_MAP, (cell * self._shape[0] + row) * self._shape[1] + column)

    def node_at(self, points: Floats) -> Ints:
        land = self.friction.land
        places = np.column_stack([land.corner[0] - points[:, 1], points[:, 0] - land.corner[1]]) / self.step_deg
        return self._node(*np.floor(places).astype(np.int64).T)

    @cached_property
    def step_deg(self) -> Floats:
        return np.array(self.friction.land.lattice) / self._shape

    @cached_property
    def centres(self) -> Floats:
        """(node, 2): longitude and latitude."""
        rows, columns = ((each + 0.5) / count for each, count in zip(self._places, self._shape, strict=True))
        return np.column_stack(self.friction.land.degrees(rows, columns)[::-1])

    @cached_property
    def weight(self) -> Floats:
        return (self.friction.terrain * self.friction.avoidance).ravel()

    def _crossed(self, row: Ints, column: Ints, down: Any, across: Any) -> list[Ints]:
        """A node for each quarter of a step. A knight's move crosses four pixels, and any other only its ends."""
        is_knight = abs(down * across) == 2
        second = np.where(is_knight, np.trunc([down / 2, across / 2]), 0).astype(np.int64)
        moves: list[Any] = [(0, 0), second, (down - second[0], across - second[1]), (down, across)]
        return [self._node(row + move[0], column + move[1]) for move in moves]

    @cached_property
    def steps(self) -> tuple[Array, Floats]:
        """(node, step): where each step leads, and its cost. One that leaves the map stays where it is."""
        own = np.arange(self.size)
        ends, costs = np.empty((self.size, len(STEPS)), np.int32), np.empty((self.size, len(STEPS)))
        for place, step in enumerate(STEPS):
            crossed = self._crossed(*self._places, *step)
            ends[:, place] = end = np.where(np.minimum.reduce(crossed) == OFF_MAP, own, crossed[-1])
            weight = sum(self.weight[nodes] for nodes in crossed) / len(crossed)
            costs[:, place] = distance_km(self.centres, self.centres[end]) * weight
        return ends, costs

    def measured(self, nodes: Ints, counts: Ints, starts: Floats, ends: Floats, features: Ints) -> list[Route]:
        """Each runs from a point in its first node's pixel, through its count of `nodes`, to a point by its last."""
        last = np.cumsum(counts) - 1
        first, following = last - counts + 1, np.arange(1, len(nodes) + 1)
        following[last] = last
        row, column = (each[nodes] for each in self._places)
        crossed = np.array(self._crossed(row, column, row[following] - row, column[following] - column))
        terrain = self.friction.terrain.ravel()[crossed].mean(axis=0)
        is_avoided = (self.friction.avoidance.ravel()[crossed] > 1).mean(axis=0)
        leaves_map = self.node_at(ends) == OFF_MAP
        terrain[last[leaves_map]], is_avoided[last[leaves_map]] = 1, 0  # Nothing is known of the land out there.

        points = self.centres[nodes]
        points[last[~leaves_map]] = ends[~leaves_map]
        points[first] = starts
        next_points = points[following]
        next_points[last] = ends
        km = distance_km(points, next_points)
        sums = (np.add.reduceat(each, first).tolist() for each in (km, km * terrain, km * is_avoided))
        lines = np.split(np.insert(points, last + 1, ends, axis=0), np.cumsum(counts + 1)[:-1])
        return list(map(Route, features.tolist(), *sums, lines, leaves_map.tolist()))


def distance_km(one: Floats, other: Floats) -> Floats:
    """Between (point, 2) longitudes and latitudes, on the plane that touches WGS 84 midway."""
    north_m, east_m = metres_per_degree((one[:, 1] + other[:, 1]) / 2)
    return np.hypot(east_m * (one[:, 0] - other[:, 0]), north_m * (one[:, 1] - other[:, 1])) / 1000


class Network:
    """Routes from the map to some features, such as substations and lines. Each feature is one more node."""

    def __init__(self, chart: RouteMap, shapes: Array) -> None:
        from scipy.sparse import csr_array

        self._chart = chart
        feature, self._ends, nodes, cost = _links(chart, shapes)
        self._link_keys = feature * chart.size + nodes
        ends, costs = chart.steps
        link_ends = ends.size + np.searchsorted(feature, np.arange(len(shapes)), "right")
        starts = np.append(np.arange(chart.size + 1) * len(STEPS), link_ends).astype(np.int32)
        edges = np.append(costs, cost), np.append(ends, nodes.astype(np.int32)), starts
        self._graph = csr_array(edges, shape=(chart.size + len(shapes),) * 2)
        self._least, self._towards = self._search(np.arange(len(shapes)), np.inf)
        self._count_extra_cost_only()

    def _search(self, features: Ints, limit: float) -> tuple[Floats, Ints]:
        from scipy.sparse.csgraph import dijkstra

        sources = self._chart.size + features
        return dijkstra(self._graph, indices=sources, return_predecessors=True, limit=limit, min_only=True)[:2]

    def _count_extra_cost_only(self) -> None:
        """Reweights the graph as in Johnson (1977), so that a search with a limit on the detour visits few nodes."""
        least, graph = np.where(np.isfinite(self._least), self._least, 0), self._graph
        graph.data += np.repeat(least, np.diff(graph.indptr))
        graph.data -= least[graph.indices]
        graph.data.clip(LEAST_KM, out=graph.data)

    def routes(self, starts: Floats, features: Ints | None = None, detour_km: float = 0) -> dict[int, Route]:
        """By start: to the nearest of all features; or to that of these, if it is within a detour of the nearest."""
        cost, towards = (self._least, self._towards) if features is None else self._search(features, detour_km + 1e-3)
        nodes = self._chart.node_at(starts)
        if not len(reached := np.flatnonzero(np.isfinite(cost[nodes]))):
            return {}
        size, (paths, counts) = self._chart.size, self._walked(nodes[reached], towards)
        last = paths[np.cumsum(counts) - 1]
        feature = towards[last].astype(np.int64) - size
        ends = self._ends[np.searchsorted(self._link_keys, feature * size + last)]
        routes = self._chart.measured(paths, counts, starts[reached], ends, feature)
        return dict(zip(reached.tolist(), routes, strict=True))

    def _walked(self, nodes: Ints, towards: Ints) -> tuple[Ints, Ints]:
        """The nodes of one path after another, and how many each has. All paths take each step together."""
        owner, owners, visited = np.arange(len(nodes)), [], []
        while len(nodes):
            owners.append(owner)
            visited.append(nodes)
            goes_on = towards[nodes] < self._chart.size
            owner, nodes = owner[goes_on], towards[nodes[goes_on]]
        owner = np.concatenate(owners)
        return np.concatenate(visited)[np.argsort(owner, kind="stable")], np.bincount(owner)


def _links(chart: RouteMap, shapes: Array) -> tuple[Ints, Floats, Ints, Floats]:
    """The feature, its point, the node and the cost of each link, in order of feature and node."""
    import shapely

    parts, owner = parts_of(shapes)
    points, part = shapely.get_coordinates(shapely.segmentize(parts, chart.step_deg.min() / 2), return_index=True)
    middle = chart.centres[:, 0].mean()
    points[:, 0] += 360 * np.round((middle - points[:, 0]) / 360)
    nodes = chart.node_at(points)
    point, beyond = np.flatnonzero(nodes != OFF_MAP), np.flatnonzero(nodes == OFF_MAP)
    nodes, weight = nodes[point], chart.weight[nodes[point]]
    if len(beyond):
        outer, edge = _links_beyond(chart, points[beyond])
        point = np.append(point, beyond[outer])
        nodes = np.append(nodes, edge)
        weight = np.append(weight, np.ones(len(edge)))
    cost = np.maximum(distance_km(points[point], chart.centres[nodes]) * weight, LEAST_KM)
    feature = owner[part[point]].astype(np.int64)
    cheapest_first = np.argsort(cost, kind="stable")
    kept = cheapest_first[np.unique((feature * chart.size + nodes)[cheapest_first], return_index=True)[1]]
    return feature[kept], points[point[kept]], nodes[kept], cost[kept]


def _links_beyond(chart: RouteMap, points: Floats) -> tuple[Ints, Ints]:
    """A point beyond the map is reached in a straight line from the map's edge, where that is near it."""
    from scipy.spatial import KDTree

    edge = np.flatnonzero((chart.steps[0] == np.arange(chart.size)[:, None]).any(axis=1))
    on_edge, beyond = (EARTH_RADIUS_KM * unit_vectors(*each.T[::-1]) for each in (chart.centres[edge], points))
    least_km, nearest_edge = KDTree(on_edge).query(beyond)
    km, nearest_point = KDTree(beyond).query(on_edge)
    is_near = km <= 2 * least_km[nearest_point]
    return np.append(np.arange(len(points)), nearest_point[is_near]), np.append(edge[nearest_edge], edge[is_near])
