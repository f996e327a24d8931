"""The best set of projects within one limit, with at most one at a site: a multiple-choice knapsack.

Projects of one design cost nearly the same, so a great many sets are nearly as good as each other. Branch and bound
takes minutes to tell them apart, while dynamic programming merges them. This is the expanding core of Pisinger (1995),
A minimal algorithm for the multiple-choice knapsack problem (citation unconfirmed).

Put a price on what the limit counts, so that each site's best project at that price just fits. Any other project has a
loss against its site's best. No set gains on that start more than the unused limit is worth, less its own losses.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, groups

STEPS_OF_USE = 1e11  # in the largest project's. Whole numbers add up alike in any order, so equal sets merge.
ROUNDING = 1e-9  # of the limit
MOST_SETS = 3_000_000  # that are looked at
SETS_PER_SITE = 500  # that take as long as a step from one site to the next


class Found(NamedTuple):
    chosen: Mask
    gap: float  # by which the best possible set may be better, as a share


@dataclass(frozen=True, eq=False)
class _Options:
    """Each site's projects together, after its option of building nothing."""

    site: Ints
    gain: Floats
    use: Floats
    firsts: Ints  # of each site

    def losses(self, price: float) -> Floats:
        worth = self.gain - price * self.use
        return np.maximum.reduceat(worth, self.firsts)[self.site] - worth

    def best(self, price: float) -> Ints:
        """Each site's. A tie goes to the first."""
        tied = np.flatnonzero(self.losses(price) == 0)
        return tied[np.searchsorted(tied, self.firsts)]


def best_within(gain: Floats, use: Floats, limit: float, site: Ints) -> Found | None:
    """The projects of most `gain` in all, whose `use` is within the limit; None if no set is. Sites count from 0."""
    step, sites = (abs(use).max() or 1) / STEPS_OF_USE, site.max() + 1
    limit = (limit + ROUNDING * abs(limit)) / step
    owner, nothing = np.append(np.arange(sites), site), np.zeros(sites)
    order = np.argsort(owner, kind="stable")
    options = _Options(
        owner[order],
        np.append(nothing, gain)[order],
        np.append(nothing, np.round(use / step))[order].astype(np.float64),
        firsts=np.flatnonzero(order < sites),
    )
    if (price := _least_price(options, limit)) is None:
        return None
    taken, unproven = _improved(options, limit, price)
    chosen = np.isin(np.arange(len(gain)), order[taken] - sites)
    return Found(chosen, float(unproven / max(abs(gain[chosen].sum()), 1e-300)))


def _least_price(options: _Options, limit: float) -> float | None:
    """At which the sites' best options fit, by bisection."""

    def fits(price: float) -> bool:
        return bool(options.use[options.best(price)].sum() <= limit)

    if fits(0):
        return 0.0
    usual = (abs(options.gain).max() or 1) / STEPS_OF_USE
    low, high = usual * 1e-15, usual * 1e15
    if not fits(high):
        return None
    for _ in range(56):
        middle = np.sqrt(low * high)
        low, high = (low, middle) if fits(middle) else (middle, high)
    return float(high)


def _improved(options: _Options, limit: float, price: float) -> tuple[Ints, float]:
    """Each site's option in the best set found, and the gain by which a set that was not looked at may beat it."""
    start, loss = options.best(price), options.losses(price)
    room = limit - options.use[start].sum()
    ceiling = price * room - 2 * ROUNDING * price * abs(limit)  # of any gain on the start, beyond rounding
    is_worth_trying = loss < ceiling
    is_worth_trying[start] = False
    others = np.flatnonzero(is_worth_trying)
    by_site = sorted((others[own] for own in groups(options.site[others])), key=lambda own: loss[own].min())

    used, gained = np.zeros(1), np.zeros(1)  # by each set, beyond the start
    history: list[tuple[Ints, Ints]] = []  # at each site, each set's earlier set and its option there
    best_gain, best_set, best_depth, looked_at, unproven = 0.0, 0, 0, 0, 0.0
    for own in by_site:
        at_most = ceiling - (price * used - gained) - loss[own].min()
        hopeful = np.flatnonzero(at_most > best_gain)
        if not len(hopeful):
            break
        choices = np.append(start[options.site[own[0]]], own)
        looked_at += len(hopeful) * len(choices) + SETS_PER_SITE
        if looked_at > MOST_SETS:
            unproven = at_most.max() - best_gain
            break
        earlier, option = np.tile(hopeful, len(choices)), np.repeat(choices, len(hopeful))
        used = used[earlier] + (options.use[option] - options.use[choices[0]])
        gained = gained[earlier] + (options.gain[option] - options.gain[choices[0]])
        kept = _unbeaten(used, gained)
        used, gained = used[kept], gained[kept]
        history.append((earlier[kept], option[kept]))
        fullest = int(np.searchsorted(used, room, side="right")) - 1
        if fullest >= 0 and gained[fullest] > best_gain:
            best_gain, best_set, best_depth = gained[fullest], fullest, len(history)

    for earlier, option in reversed(history[:best_depth]):
        start[options.site[option[best_set]]] = option[best_set]
        best_set = earlier[best_set]
    return start, unproven


def _unbeaten(used: Floats, gained: Floats) -> Ints:
    """The sets that gain more than all that use no more, in order of use."""
    order = np.lexsort((-gained, used))
    best_before = np.maximum.accumulate(gained[order])
    return order[np.append(True, gained[order][1:] > best_before[:-1])]
