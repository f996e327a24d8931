"""A site's steps without its nights, which are half of the work and give nothing.

A packed array is (site, place): each site's lit steps side by side, and then darkness up to a common width. Models in
which a step does not depend on the one before take it in place of a (site, time) array.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from tamiz.core.arrays import Array, Ints, Series
from tamiz.core.kernels import STRIP, ZERO, copy_strip, inlined, kernel
from tamiz.core.timeline import Timeline

# No loop over such a width has a remainder. So it rounds the same whatever other sites are in the block.
WIDTH_MULTIPLE = 64
WORD_BYTES = 8
Steps: TypeAlias = NDArray[np.uint32]
signed: Any = np.int64  # Compiled, the difference of two unsigned steps would be unsigned too.
_DARKNESS = np.zeros(STRIP, np.float32)


class Daylight(NamedTuple):
    """A day here is any run of lit steps."""

    turns: Steps  # (site, turn): each day's first step, and then its end
    days: Ints  # (site,): how many those are
    month_edges: Ints  # (site, edge): the places of the timeline's `month_edges`
    steps: int
    width: int

    @classmethod
    def of(cls, timeline: Timeline, ghi: Series, dni: Series | None = None, dhi: Series | None = None) -> "Daylight":
        """Of the (site, time) components that `sky` is given."""
        one, other = (ghi, ghi) if dni is None or dhi is None else (dni, dhi)
        marks = np.zeros((len(timeline) // WORD_BYTES + 1) * WORD_BYTES, np.uint8)  # They end in darkness.
        turns, days = np.empty((len(ghi), len(timeline) + 1), np.uint32), np.empty(len(ghi), np.int64)
        edges = np.empty((len(ghi), len(timeline.month_edges)), np.int64)
        _find_days(one, other, timeline.month_edges, marks, marks.view("<u8"), turns, days, edges)
        width = (int(edges.max(initial=0)) // WIDTH_MULTIPLE + 1) * WIDTH_MULTIPLE
        return cls(turns[:, : 2 * days.max(initial=0)].copy(), days, edges, len(timeline), width)

    @classmethod
    def unbroken(cls, timeline: Timeline, sites: int) -> "Daylight":
        """Keeps the nights too, so that a packed array is the (site, time) one."""
        steps = len(timeline)
        turns = np.tile(np.array([0, steps], np.uint32), (sites, 1))
        return cls(turns, np.ones(sites, np.int64), np.tile(timeline.month_edges, (sites, 1)), steps, steps)

    def pack(self, series: Series) -> Series:
        """From (site, time), or from (time,) if all sites share it."""
        packed = np.empty((len(self.days), self.width), np.float32)
        _pack(np.ascontiguousarray(np.atleast_2d(series), np.float32), self.turns, self.days, packed)
        return packed

    def unpack(self, packed: Series) -> Series:
        """To (site, time), with zero at night."""
        series = np.empty((len(self.days), self.steps), np.float32)
        _unpack(np.ascontiguousarray(packed, np.float32), self.turns, self.days, _DARKNESS, series)
        return series


@inlined
def _copy(source: Series, first: int, target: Series, place: int, count: int) -> None:
    """It may write up to a strip too much, which the caller's next copy covers."""
    if first + count + STRIP <= len(source) and place + count + STRIP <= len(target):
        copy_strip(source, first, target, place)  # All of most days, without the set-up of a loop.
        for done in range(STRIP, count, STRIP):
            copy_strip(source, first + done, target, place + done)
    else:
        for done in range(count):
            target[place + done] = source[first + done]


@inlined
def pack_row(values: Series, turns: Steps, days: int, packed: Series) -> None:
    place = 0
    for day in range(days):
        first, end = signed(turns[2 * day]), signed(turns[2 * day + 1])
        _copy(values, first, packed, place, end - first)
        place += end - first
    rest = packed[place:]
    for step in range(len(rest)):
        rest[step] = ZERO


@kernel
def _pack(series: Series, turns: Steps, days: Ints, packed: Series) -> None:
    for site in range(len(packed)):
        pack_row(series[site % len(series)], turns[site], days[site], packed[site])


@kernel
def _unpack(packed: Series, turns: Steps, days: Ints, darkness: Series, series: Series) -> None:
    for site in range(len(packed)):
        own, values, place = packed[site], series[site], 0
        for step in range(len(values)):
            values[step] = ZERO
        for day in range(days[site]):
            first, end = signed(turns[site, 2 * day]), signed(turns[site, 2 * day + 1])
            _copy(own, place, values, first, end - first)
            if end + STRIP <= len(values):  # What the copy wrote too much.
                copy_strip(darkness, 0, values, end)
            place += end - first


@kernel
def _find_days(
    one: Series, other: Series, month_edges: Ints, marks: Array, words: Array, turns: Steps, days: Ints, edges: Ints
) -> None:
    """`marks` is scratch, with a byte for each step. `words` are the same bytes, to be searched eight at a time."""
    for site in range(len(one)):
        a, b, found = one[site], other[site], turns[site]
        for step in range(len(a)):
            marks[step] = abs(a[step]) + abs(b[step]) > ZERO
        count, was_lit = np.uint64(0), np.uint64(0)
        for word in range(len(words)):
            is_lit = words[word]
            changes = is_lit ^ (is_lit << np.uint64(8) | was_lit)
            was_lit = is_lit >> np.uint64(56)
            while changes:
                found[count] = word * WORD_BYTES + signed(trailing_zeros(changes)) // 8
                count += np.uint64(1)
                changes &= changes - np.uint64(1)  # Clears the lowest bit.
        days[site] = signed(count) // 2
        turn = place = 0
        for edge in range(len(month_edges)):
            step = month_edges[edge]
            while turn < 2 * days[site] and found[turn + 1] <= step:
                place += signed(found[turn + 1]) - signed(found[turn])
                turn += 2
            is_within_day = turn < 2 * days[site] and found[turn] < step
            edges[site, edge] = place + step - found[turn] if is_within_day else place
