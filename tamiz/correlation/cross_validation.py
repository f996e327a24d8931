"""Judges a fit by the energy that it predicts for months that it has not seen."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Floats, Ints, groups
from tamiz.correlation.fits import fit
from tamiz.correlation.pairing import Pairs, months_of
from tamiz.correlation.settings import Method

LEAST_BLOCKS, MOST_BLOCKS = 4, 36


@dataclass(frozen=True, eq=False)
class Validation:
    bias: float  # of the paired means, in their unit
    rmse: float
    energy_bias: float  # over all blocks together, as a share
    block_errors: Floats  # of each block's energy, as a share of a mean block's

    @property
    def energy_error(self) -> float:
        """The standard error of a mean year's energy: the bias, and the scatter of the blocks about it."""
        return float(np.hypot(self.energy_bias, self.block_errors.std(ddof=1) / np.sqrt(len(self.block_errors))))


def blocks_of(pairs: Pairs) -> list[Ints]:
    """Calendar months; equal stretches where those would be very few or very many."""
    months = groups(months_of(pairs.middles_s))
    count = int(np.clip(len(months), LEAST_BLOCKS, MOST_BLOCKS))
    return months if count == len(months) else np.array_split(np.arange(len(pairs)), count)


def cross_validate(
    method: Method, pairs: Pairs, energy: Callable[[Floats], Floats], sector: Ints | None = None, sectors: int = 1
) -> Validation:
    """Leaves each block out in turn, and predicts it from a fit to the others.

    Blocks are months, since neighbouring hours are alike and would flatter the fit. `energy` turns (pair,) speeds or
    irradiances into energy, in any unit. Seasons that were never measured are not judged.
    """
    x, y, blocks = pairs.reference, pairs.measured, blocks_of(pairs)
    sector = np.zeros(len(x), np.int64) if sector is None else sector
    predicted = np.empty(len(x))
    for block in blocks:
        seen = np.ones(len(x), bool)
        seen[block] = False
        predicted[block] = fit(method, x[seen], y[seen], sector[seen], sectors)(x[block], sector[block])
    truth = energy(y)
    missed = (energy(predicted) - truth) / max(truth.sum(), 1e-12)
    errors = np.array([missed[block].sum() for block in blocks]) * len(blocks)
    residuals = predicted - y
    return Validation(float(residuals.mean()), float(np.sqrt((residuals**2).mean())), missed.sum(), errors)
