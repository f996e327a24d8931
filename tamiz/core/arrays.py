"""Array types. Series are float32 with axes (site, time); sums and per-site values are float64."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Series: TypeAlias = NDArray[np.float32]
Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Keys: TypeAlias = NDArray[np.uint64]
Mask: TypeAlias = NDArray[np.bool_]
Times: TypeAlias = NDArray[np.datetime64]
Texts: TypeAlias = NDArray[np.object_]
Array: TypeAlias = NDArray[Any]


def groups(labels: Array) -> list[Ints]:
    """The positions of each distinct label, in order of label."""
    order = np.argsort(labels, kind="stable")
    ordered = labels[order]
    return np.split(order, np.flatnonzero(ordered[1:] != ordered[:-1]) + 1) if len(order) else []


def batches(positions: Ints, most: int) -> list[Ints]:
    """Consecutive batches of nearly equal size, none longer than `most`."""
    return np.array_split(positions, -(-len(positions) // most)) if len(positions) else []


def following(periods: Any) -> Any:
    """The year, month, day or hour after each, by their own unit."""
    unit: Any = np.datetime_data(periods.dtype)
    return periods + np.timedelta64(1, unit)


def unrolled(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of these lengths, laid end to end: each item's run, and its place within that run."""
    run = np.repeat(np.arange(len(counts)), counts)
    starts = np.cumsum(counts) - counts
    return run, np.arange(len(run)) - starts[run]


def any_of(masks: Iterable[Array], length: int) -> Mask:
    """Where any of the masks is set. There may be none."""
    return np.any([np.zeros(length, bool), *masks], axis=0)
