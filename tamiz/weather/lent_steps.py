"""One record's series on another record's steps."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Ints, Mask, Series
from tamiz.core.timeline import Timeline


@dataclass(frozen=True, eq=False)
class LentSteps:
    """Each wanted step takes the lender's value for that time, or else its mean for that month and hour."""

    lender: Timeline
    wanted: Timeline
    step: Ints  # the lender's, for each wanted one
    is_lacking: Mask  # the wanted steps that are over one of the lender's from it

    @classmethod
    def of(cls, lender: Timeline, wanted: Timeline) -> "LentSteps":
        step = np.maximum(np.searchsorted(lender.starts, wanted.middles, side="right") - 1, 0)
        is_lacking = abs(lender.middles[step] - wanted.middles) > np.timedelta64(lender.step_s, "s")
        return cls(lender, wanted, step, is_lacking)

    def take(self, values: Series) -> Series:
        """From (site, the lender's steps) to (site, wanted steps)."""
        lent = values.take(self.step, axis=1)
        if self.is_lacking.any():
            lent[:, self.is_lacking] = self.lender.profile(values).month_hour[:, self.wanted.slot[self.is_lacking]]
        return lent
