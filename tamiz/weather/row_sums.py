"""Quick means of (row, time) series that may have gaps."""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Ints, Series
from tamiz.core.kernels import summing_kernel


class RowSums(NamedTuple):
    mean: Floats  # of the steps that have a value; NaN if none has
    gaps: Ints


def row_sums(values: Series) -> RowSums:
    totals = np.empty(len(values))
    _add_up(np.ascontiguousarray(values), totals)
    gaps = np.zeros(len(values), np.int64)
    rows = np.flatnonzero(np.isnan(totals))  # Few have gaps, and those are summed again.
    totals[rows] = np.nansum(values[rows], axis=1, dtype=np.float64)
    gaps[rows] = np.isnan(values[rows]).sum(axis=1)
    with np.errstate(invalid="ignore"):
        return RowSums(totals / (values.shape[1] - gaps), gaps)


@summing_kernel
def _add_up(values: Series, totals: Floats) -> None:
    for row in range(len(values)):
        series, total = values[row], 0.0
        for step in range(len(series)):
            total += np.float64(series[step])
        totals[row] = total
