"""Which settlements the grid should reach, and through which others.

Each settlement saves something by being on the grid, and each line costs something. The best network is a rooted
prize-collecting Steiner tree, which no known method finds quickly. This search repeats two steps that are each exact:
the cheapest tree through a set of settlements, and the best part of a given tree to keep. The second extends the strong
pruning of Johnson, Minkoff and Phillips (2000), so that a line may also pass a settlement by. A cluster that pays only
as a whole is found, which a greedy extension misses.

Lines are great circles between settlements, and branch only at them. Savings and costs are in one unit of money.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.kernels import exact_kernel
from tamiz.weather.geodesy import EARTH_RADIUS_KM

GRID, OFF = -1, -2  # what feeds a settlement, where no other one does
NO_GRID_KM = 1e18
LEAST_COST_PER_KM = 1e-6  # so that even a free line is short, and starts at the grid
ANCESTORS = 8  # how far up its tree a line may reach, to pass settlements by
SHARES_TRIED = (1, 0.5, 0.25, 0.1, 0.75, 0.03)  # of the settlements that save most
LEAST_ROUNDS, MOST_ROUNDS = 40, 200
SETTLEMENT_ROUNDS = 1_000_000  # between those limits, a shorter list gets more rounds
MOST_DROPPED = 0.1  # of the connected settlements, in a round
HOPES = (0.8, 1.6)  # the range of a round's factor on savings
LEAST_TO_TRIANGULATE = 6
LEAST_GAIN = 1e-9  # relative; less is rounding


class Places(NamedTuple):
    """Each is (settlement,)."""

    position: Floats  # (settlement, 3), unit vectors
    grid_km: Floats  # to the existing grid; `NO_GRID_KM` where that is not known
    cost_per_km: Floats  # a line takes the mean of its two ends'
    saving: Floats  # of the grid over the best other supply, before any line

    def take(self, places: Ints) -> "Places":
        return Places._make(values[places] for values in self)


def _arc_km(start: Floats, end: Floats) -> Floats:
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(np.linalg.norm(start - end, axis=-1) / 2, 1))


def line_km(places: Places, feeder: Ints) -> Floats:
    """Of each settlement's own line."""
    between_km = _arc_km(places.position, places.position[np.maximum(feeder, 0)])
    return np.select([feeder == OFF, feeder == GRID], [0, places.grid_km], between_km)


def priced(km: Floats, price_per_km: Floats, feeder: Ints) -> Floats:
    """Each settlement's own line, at the mean of the prices at its ends."""
    return km * np.where(feeder >= 0, (price_per_km + price_per_km[np.maximum(feeder, 0)]) / 2, price_per_km)


def _gains(places: Places, feeder: Ints) -> Floats:
    return np.where(feeder == OFF, 0, places.saving - priced(line_km(places, feeder), places.cost_per_km, feeder))


def _neighbours(position: Floats) -> tuple[Ints, Ints]:
    """Pairs that hold every line of the shortest tree: the sides of the Delaunay triangles on the sphere."""
    if len(position) < LEAST_TO_TRIANGULATE:
        first, second = np.triu_indices(len(position), 1)
        return first, second
    # A stereographic map keeps circles, and so the triangles.
    centre = position[0]
    plane = np.linalg.svd(centre[None])[2][1:]
    mapped = position @ plane.T / np.maximum(1 + position @ centre, 1e-9)[:, None]
    if np.ptp(mapped) == 0:
        return np.zeros(len(position) - 1, np.int64), np.arange(1, len(position))
    # Joggling lets settlements stand in a row, or on one spot.
    starts, second = scipy.spatial.Delaunay(mapped, qhull_options="QJ Qbb").vertex_neighbor_vertices
    first = np.repeat(np.arange(len(position)), np.diff(starts))
    return first[first < second], second[first < second]


def _cheapest_tree(places: Places) -> tuple[Ints, Ints]:
    """What feeds each settlement if all are connected, and an order in which feeders come first."""
    count, price = len(places.saving), places.cost_per_km
    first, second = _neighbours(places.position)
    between = _arc_km(places.position[first], places.position[second]) * (price[first] + price[second]) / 2
    costs = np.concatenate([between, places.grid_km * price]) + 1e-9  # scipy takes a zero for no line
    ends = np.concatenate([first, np.arange(count)]), np.concatenate([second, np.full(count, count)])
    lines = scipy.sparse.coo_array((costs, np.array(ends, np.int32)), shape=(count + 1, count + 1))
    tree = scipy.sparse.csgraph.minimum_spanning_tree(lines)
    order, feeder = scipy.sparse.csgraph.breadth_first_order(tree, count, directed=False)
    return np.where(feeder[:count] == count, GRID, feeder[:count]).astype(np.int64), order[1:].astype(np.int64)


def _reach_costs(places: Places, feeder: Ints) -> Floats:
    """(settlement, step): a line from its ancestor `step` + 1 up the tree, or from the grid where that is cheaper.

    The last step stands for all further ancestors, from which no line is tried.
    """
    costs = np.repeat((places.grid_km * places.cost_per_km)[:, None], ANCESTORS + 1, axis=1)
    ancestor = feeder
    for step in range(ANCESTORS):
        costs[:, step] = np.minimum(costs[:, step], priced(line_km(places, ancestor), places.cost_per_km, ancestor))
        ancestor = np.where(ancestor >= 0, feeder[np.maximum(ancestor, 0)], GRID)
    return costs


@exact_kernel
def _best_part(feeder: Ints, order: Ints, saving: Floats, reach_costs: Floats) -> Mask:
    """The settlements of a tree that gain most together, each fed by its nearest ancestor among them."""
    count, steps = reach_costs.shape
    below = np.zeros((count, steps))  # the best gain of a settlement's descendants, by the step to their supply
    is_worth = np.zeros((count, steps), np.bool_)
    for place in order[::-1]:
        for step in range(steps):
            if_kept = saving[place] - reach_costs[place, step] + below[place, 0]
            if_passed = below[place, min(step + 1, steps - 1)]
            is_worth[place, step] = if_kept > if_passed
            if feeder[place] >= 0:
                below[feeder[place], step] += max(if_kept, if_passed)
    is_kept, step_to_supply = np.zeros(count, np.bool_), np.full(count, steps - 1)
    for place in order:
        if feeder[place] >= 0:
            step_to_supply[place] = 0 if is_kept[feeder[place]] else min(step_to_supply[feeder[place]] + 1, steps - 1)
        is_kept[place] = is_worth[place, step_to_supply[place]]
    return is_kept


def _network_among(places: Places, is_tried: Mask, hoped_saving: Floats) -> Ints:
    """What feeds each settlement, when the tree through those that are tried is pruned and drawn again, twice.

    The first pruning goes by a `hoped_saving`, and so keeps parts that pay only once they are drawn again.
    """
    network, kept = np.full(len(is_tried), OFF), np.flatnonzero(is_tried)
    if not len(kept):
        return network
    feeder, order = _cheapest_tree(places.take(kept))
    for saving in (hoped_saving, places.saving):
        is_kept = _best_part(feeder, order, saving[kept], _reach_costs(places.take(kept), feeder))
        kept = kept[is_kept]
        if not len(kept):
            return network
        if not is_kept.all():
            feeder, order = _cheapest_tree(places.take(kept))
    network[kept] = np.where(feeder == GRID, GRID, kept[feeder])
    return network


def _better_of(places: Places, known: Ints, other: Ints) -> Ints:
    """Part by part, where a part is all that the lines of either network join."""
    count, feeders = len(known), np.concatenate([known, other])
    fed = np.flatnonzero(feeders >= 0)
    ends = np.array([fed % count, feeders[fed]], np.int32)
    lines = scipy.sparse.coo_array((np.ones(len(fed)), ends), shape=(count, count))
    _, part = scipy.sparse.csgraph.connected_components(lines, directed=False)
    known_gain, other_gain = (np.bincount(part, _gains(places, network)) for network in (known, other))
    return np.where((other_gain > known_gain * (1 + LEAST_GAIN))[part], other, known)


def extend_grid(places: Places) -> Ints:
    """What feeds each settlement: another, `GRID` or `OFF`. Its draws are seeded, so it always gives the same."""
    best = np.full(len(places.saving), OFF)
    if not (places.saving > 0).any():
        return best
    # What a saving would pay for, as a rank from 0 to 1.
    merit = np.argsort(np.argsort(places.saving / places.cost_per_km)) / len(best)
    for share in SHARES_TRIED:
        best = _better_of(places, best, _network_among(places, merit >= 1 - share, places.saving))
    random = np.random.default_rng(0)
    for _ in range(np.clip(SETTLEMENT_ROUNDS // len(best), LEAST_ROUNDS, MOST_ROUNDS)):
        # Some rounds ignore merit, since a settlement that saves nothing may be a good place to branch.
        chance_to_add = random.uniform(0, 1.3) ** 2 * merit ** random.integers(2)
        chance_of_trial = np.where(best == OFF, chance_to_add, 1 - random.uniform(0, MOST_DROPPED))
        is_tried = random.random(len(best)) < chance_of_trial
        hoped_saving = places.saving * random.uniform(*HOPES)
        best = _better_of(places, best, _network_among(places, is_tried, hoped_saving))
    return best


@dataclass(frozen=True, eq=False)
class Sharing:
    """Each line is paid by those beyond it, in proportion to what they still save after the lines nearer to them.

    So the shares add up to the lines, and nobody's share is more than its saving.
    """

    feeder: Ints
    order: list[int]  # of the connected settlements, feeders first
    saving: Floats
    saving_beyond: Floats  # that is left to pay for each line
    share_left: Floats  # of that, once the line is paid

    @classmethod
    def of(cls, places: Places, feeder: Ints) -> "Sharing":
        count, fed = len(feeder), np.flatnonzero(feeder != OFF)
        ends = np.array([np.where(feeder == GRID, count, feeder)[fed], fed], np.int32)
        lines = scipy.sparse.coo_array((np.ones(len(fed)), ends), shape=(count + 1, count + 1)).tocsr()
        order = scipy.sparse.csgraph.breadth_first_order(lines, count, return_predecessors=False)[1:].tolist()
        cost = priced(line_km(places, feeder), places.cost_per_km, feeder)
        saving = np.maximum(places.saving, 1e-9)
        beyond = saving.copy()
        for place in reversed(order):
            if feeder[place] >= 0:
                beyond[feeder[place]] += max(beyond[place] - cost[place], 0)
        return cls(feeder, order, saving, beyond, np.maximum(1 - cost / beyond, 0))

    def shares(self, of_lines: Floats) -> Floats:
        """Each settlement's share of an amount that every line has."""
        return self.saving * self._summed(of_lines / self.saving_beyond, self.share_left)

    def along(self, of_lines: Floats) -> Floats:
        """The sum over the lines between the existing grid and each settlement."""
        return self._summed(of_lines, np.ones(len(of_lines)))

    def _summed(self, own: Floats, carried: Floats) -> Floats:
        total = np.zeros(len(own))
        for place in self.order:
            total[place] = own[place] + (carried[place] * total[self.feeder[place]] if self.feeder[place] >= 0 else 0)
        return total
