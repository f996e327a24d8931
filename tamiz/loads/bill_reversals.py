"""A month that was billed, reversed and billed again."""

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Ints, Mask
from tamiz.core.errors import shortlist
from tamiz.inputs.tables import Table


def bills_that_stand(table: Table, period: Ints) -> Mask:
    """All but each negative bill and the equal one of its period that it cancels, where another bill remains."""
    kwh, stands = table.rough_numbers("kwh"), np.ones(len(table), bool)
    for reversal in np.flatnonzero(kwh < 0):
        is_open = stands & (period == period[reversal]) & (kwh > 0)
        cancelled = np.flatnonzero(is_open & (kwh == -kwh[reversal]))
        if len(cancelled) and is_open.sum() > 1:
            stands[[cancelled[0], reversal]] = False
    if not stands.all():
        lines = shortlist(table.lines[~stands].tolist())
        notices.warn(f"{table.path}: these lines are bills and their reversals, and are left out: {lines}.")
    return stands
