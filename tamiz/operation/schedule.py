"""The most valuable path of a store's charge, by dynamic programming with no grid of states.

Where each hour's cost is convex and piecewise linear in the change of charge, the value of the energy in store is
concave and piecewise linear. It is kept as a short list of falling marginal values. Going back by an hour merges that
hour's marginal costs into the list and trims its ends, so the answer is that of the linear programme.
`reference.py` has the same method in plain Python.
"""

from typing import Any, NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.core.kernels import exact_kernel, exact_step

HOURS_PER_DAY = 24
STEPS = 4  # of an hour's offer: two that empty the store, then two that fill it
LEAST_RUN_UP_DAYS, MOST_RUN_UP_DAYS = 7, 365
RUN_UP_DAYS_PER_HOUR_OF_STORE = 1.0  # so that the store fills or empties in the run-up, and forgets how it started
index: Any = np.uint64  # Unsigned, so that compiled code checks for no negative index.
NONE, ONE = index(0), index(1)


class Offers(NamedTuple):
    """What each hour can do to the store. Both are (row, hour, step).

    The steps run from the deepest discharge to the fastest charge. `price` is what a kWh of store earns (steps 0
    and 1) or costs (steps 2 and 3), in any unit of money.
    """

    price: Floats
    size_kwh: Floats


def best_charge_kwh(
    offers: Offers, capacity_kwh: Floats, day_ahead: bool, midnight: Ints, per_day: int = HOURS_PER_DAY
) -> Floats:
    """The energy in store at the end of each hour, (row, hour). The hours are a loop: the last leads to the first.

    Parameters
    ----------
    offers
        Changed in place where an hour's prices do not rise from step to step. Such an hour is not convex, and its
        steps are pooled at their mean price (the convex envelope). The path stays feasible, but may not be the best.
    capacity_kwh
        (row,), the usable store.
    day_ahead
        Plans each day at its midnight, knowing that day alone. What is left at its end is valued as if the days before
        it came again, the latest first. Otherwise all hours are known.
    midnight
        (row,), the first hour that starts a day.
    per_day
        The "hours" in a day, where they are shorter steps.
    """
    stored_kwh = np.zeros(offers.price.shape[:2])
    _schedule(offers.price, offers.size_kwh, capacity_kwh, day_ahead, midnight, per_day, stored_kwh)
    return stored_kwh


@exact_kernel
def _schedule(
    price: Floats, size: Floats, capacity: Floats, day_ahead: bool, midnight: Ints, per_day: int, stored: Floats
) -> None:
    hours = price.shape[1]
    target = np.zeros((hours, STEPS))
    # Marginal values, and the charge up to which each holds. Its halves take turns as the old list and the new.
    curve = np.empty((2, 4 * STEPS * (hours + MOST_RUN_UP_DAYS * per_day) + 2))
    for row in range(len(price)):
        fastest = _make_convex(price[row], size[row])
        if capacity[row] <= 0 or fastest <= 0:
            continue
        days = min(LEAST_RUN_UP_DAYS + RUN_UP_DAYS_PER_HOUR_OF_STORE * capacity[row] / fastest, MOST_RUN_UP_DAYS)
        run_up = int(days) * per_day
        if day_ahead:
            _day_by_day(
                price[row], size[row], capacity[row], midnight[row], per_day, run_up, curve, target, stored[row]
            )
        else:
            _all_at_once(price[row], size[row], capacity[row], run_up, curve, target, stored[row])


@exact_step
def _all_at_once(
    price: Floats, size: Floats, capacity: float, run_up: int, curve: Floats, target: Floats, stored: Floats
) -> None:
    """A run-up across the turn of the year finds the charge at which the year starts, and must end."""
    hours = len(price)
    count = _plan(price, size, capacity, 0, run_up, curve, _worthless(curve, capacity), target)
    _plan(price, size, capacity, -run_up, run_up, curve, count, target)
    charge = _follow(size, target, -run_up, run_up, 0.0, stored)
    _plan(price, size, capacity, 0, hours, curve, _pinned(curve, charge, capacity), target)
    _follow(size, target, 0, hours, charge, stored)


@exact_step
def _day_by_day(
    price: Floats,
    size: Floats,
    capacity: float,
    midnight: int,
    per_day: int,
    run_up: int,
    curve: Floats,
    target: Floats,
    stored: Floats,
) -> None:
    end, count = midnight + len(price), _worthless(curve, capacity)
    charge = first_charge = 0.0
    for start in range(midnight - run_up, end, per_day):
        length = min(per_day, end - start)
        if start == midnight:
            first_charge = charge
        if start + length == end:
            count = _pinned(curve, first_charge, capacity)
        # The curve at the start of yesterday's plan stands for tomorrow's.
        count = _plan(price, size, capacity, start, length, curve, count, target)
        charge = _follow(size, target, start, length, charge, stored)


@exact_step
def _worthless(curve: Floats, capacity: float) -> int:
    curve[0, 0], curve[1, 0] = 0.0, capacity
    return 1


@exact_step
def _pinned(curve: Floats, charge: float, capacity: float) -> int:
    """A curve that makes a plan end at this charge."""
    curve[0, 0], curve[1, 0] = np.inf, charge
    curve[0, 1], curve[1, 1] = -np.inf, capacity
    return 2


@exact_step
def _plan(
    price: Floats, size: Floats, capacity: float, start: int, length: int, curve: Floats, count: int, target: Floats
) -> int:
    """Takes the curve, of `count` pieces, from the end of these hours back to their start. Returns its new count.

    Each step's `target` is the charge at which stored energy is worth that step's price.
    """
    value, edge = curve[0], curve[1]
    here, there, pieces = NONE, index(len(value) // 2), index(count)
    hour = index((start + length) % len(price))
    for _ in range(length):
        hour = (hour if hour else index(len(price))) - ONE
        shift = -(size[hour, 2] + size[hour, 3])
        old, end, new = here, here + pieces, there
        passed = reached = 0.0
        for step in (3, 2, 1, 0):
            if size[hour, index(step)] <= 0:
                continue
            offered = price[hour, index(step)]
            # A piece is always written, and kept only if it has some width. In a tie the battery rests.
            while old < end and (value[old] > offered or (step < 2 and value[old] == offered)):
                passed = edge[old]
                value[new], edge[new] = value[old], min(passed + shift, capacity)
                new += index(edge[new] > reached)
                reached = max(min(passed + shift, capacity), reached)
                old += ONE
            target[hour, index(step)] = passed
            shift += size[hour, index(step)]
            value[new], edge[new] = offered, min(passed + shift, capacity)
            new += index(edge[new] > reached)
            reached = max(min(passed + shift, capacity), reached)
        while old < end:
            upto = min(edge[old] + shift, capacity)
            value[new], edge[new] = value[old], upto
            new += index(upto > reached)
            reached = max(upto, reached)
            old += ONE
        here, there, pieces = there, here, new - there
    if here:
        for piece in range(pieces):
            value[piece], edge[piece] = value[here + index(piece)], edge[here + index(piece)]
    return np.int64(pieces)  # type: ignore[return-value]


@exact_step
def _follow(size: Floats, target: Floats, start: int, length: int, charge: float, stored: Floats) -> float:
    """Moves the charge towards each hour's targets, as far as its steps allow. Returns the last charge."""
    hour = start % len(size)
    for _ in range(length):
        charge = max(charge, min(charge + size[hour, 2], target[hour, 2]))
        charge = max(charge, min(charge + size[hour, 3], target[hour, 3]))
        charge = min(charge, max(charge - size[hour, 1], target[hour, 1]))
        charge = min(charge, max(charge - size[hour, 0], target[hour, 0]))
        stored[hour] = charge
        hour = hour + 1 if hour + 1 < len(size) else 0
    return charge


@exact_step
def _make_convex(price: Floats, size: Floats) -> float:
    """Pools each hour's steps until their prices rise. Returns the most that an hour can charge."""
    fastest = 0.0
    for hour in range(len(price)):
        fastest = max(fastest, size[hour, 2] + size[hour, 3])
        highest, rises = -np.inf, True
        for step in range(STEPS):
            if size[hour, step] > 0:
                rises &= price[hour, step] >= highest
                highest = price[hour, step]
        first = STEPS if rises else 0
        while first < STEPS:  # The envelope's next piece is the run of steps with the lowest mean price.
            lowest, last, cost, width = np.inf, STEPS - 1, 0.0, 0.0
            for step in range(first, STEPS):
                cost += price[hour, step] * size[hour, step]
                width += size[hour, step]
                if width > 0 and cost / width <= lowest:
                    lowest, last = cost / width, step
            price[hour, first : last + 1] = lowest
            first = last + 1
    return fastest
