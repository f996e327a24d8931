"""A site's steps without its nights, which are half of the work and give nothing.

A packed array is (site, place): each site's lit steps side by side, and then darkness up to a common width. Models in
which a step does not depend on the one before take it in place of a (site, time) array.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tamiz.core.arrays import Ints, Series
from tamiz.core.kernels import ZERO, inlined, kernel
from tamiz.core.timeline import Timeline

# No loop over such a width has a remainder. So it rounds the same whatever other sites are in the block.
WIDTH_MULTIPLE = 64
index: Any = np.uint64  # Unsigned, so that compiled code checks for no negative index.


class Daylight(NamedTuple):
    """Steps are kept in pairs, since two are copied as quickly as one. An odd last step is always kept."""

    firsts: NDArray[np.uint32]  # (site, pair): the first step of each pair that has light
    pairs: Ints  # (site,): how many those are
    month_edges: Ints  # (site, edge): the places of the timeline's `month_edges`
    steps: int
    width: int

    @classmethod
    def of(cls, timeline: Timeline, ghi: Series, dni: Series | None = None, dhi: Series | None = None) -> "Daylight":
        """Of the (site, time) components that `sky` is given."""
        one, other = (ghi, ghi) if dni is None or dhi is None else (dni, dhi)
        firsts = np.empty((len(ghi), len(timeline) // 2 + 1), np.uint32)
        edges = np.empty((len(ghi), len(timeline.month_edges)), np.int64)
        _find_light(one, other, timeline.month_edges, firsts, edges)
        width = (int(edges.max(initial=0)) // WIDTH_MULTIPLE + 1) * WIDTH_MULTIPLE
        return cls(firsts, edges[:, -1] // 2, edges, len(timeline), width)

    @classmethod
    def unbroken(cls, timeline: Timeline, sites: int) -> "Daylight":
        """Keeps the nights too, so that a packed array is the (site, time) one."""
        steps = len(timeline)
        firsts = np.tile(np.arange(0, steps, 2, dtype=np.uint32), (sites, 1))
        return cls(firsts, np.full(sites, steps // 2), np.tile(timeline.month_edges, (sites, 1)), steps, steps)

    def pack(self, series: Series) -> Series:
        """From (site, time), or from (time,) if all sites share it."""
        packed = np.empty((len(self.pairs), self.width), np.float32)
        _pack(np.ascontiguousarray(np.atleast_2d(series), np.float32), self.firsts, self.pairs, packed)
        return packed

    def unpack(self, packed: Series) -> Series:
        """To (site, time), with zero at night."""
        series = np.empty((len(self.pairs), self.steps), np.float32)
        _unpack(packed, self.firsts, self.pairs, series)
        return series


@inlined
def pack_row(values: Series, firsts: NDArray[np.uint32], pairs: int, packed: Series) -> None:
    """`packed` may be a part of a row. `firsts` then starts at that part, and `pairs` counts from it."""
    filled = min(max(pairs, 0), len(packed) // 2)
    for pair in range(filled):
        step, place = index(firsts[pair]), index(2 * pair)
        packed[place], packed[place + index(1)] = values[step], values[step + index(1)]
    for place in range(index(2 * filled), index(len(packed))):
        packed[place] = ZERO
    if len(values) % 2 and 0 <= 2 * pairs < len(packed):
        packed[2 * pairs] = values[-1]


@kernel
def _pack(series: Series, firsts: NDArray[np.uint32], pairs: Ints, packed: Series) -> None:
    for site in range(len(packed)):
        pack_row(series[site % len(series)], firsts[site], pairs[site], packed[site])


@kernel
def _unpack(packed: Series, firsts: NDArray[np.uint32], pairs: Ints, series: Series) -> None:
    for site in range(len(packed)):
        own, starts, values = packed[site], firsts[site], series[site]
        for step in range(len(values)):
            values[step] = ZERO
        for pair in range(pairs[site]):
            step, place = index(starts[pair]), index(2 * pair)
            values[step], values[step + index(1)] = own[place], own[place + index(1)]
        if len(values) % 2:
            values[-1] = own[2 * pairs[site]]


@kernel
def _find_light(one: Series, other: Series, month_edges: Ints, firsts: NDArray[np.uint32], edges: Ints) -> None:
    for site in range(len(one)):
        a, b, found = one[site], other[site], firsts[site]
        # Each pair's mark, 1 if it has light, is read before the list of steps grows over it.
        for pair in range(len(a) // 2):
            found[pair] = abs(a[2 * pair]) + abs(a[2 * pair + 1]) + abs(b[2 * pair]) + abs(b[2 * pair + 1]) > ZERO
        found[len(a) // 2] = 1
        count = done = index(0)
        for edge in range(len(month_edges)):
            end = index(month_edges[edge] // 2)
            for pair in range(done, end):
                is_lit = index(found[pair])
                found[count] = pair + pair
                count += is_lit
            done = end
            edges[site, edge] = 2 * np.int64(count) + month_edges[edge] % 2 * found[end]
