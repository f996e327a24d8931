"""Rules that find the false values of a measured series."""

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.inputs.series_checks import run_lengths

STUCK_RECORDS, STUCK_S = 12, 6 * 3600
# A calm or a night holds a sensor still for hours, and leaving those out would raise the mean.
AT_REST, AT_REST_S = 0.6, 24 * 3600
SPIKE_MS = 15.0
# Anemometers at one height disagree past both of these; and often, past that share of the time. Assumed.
TWINS_APART_MS, TWINS_APART, TWINS_APART_OFTEN = 1.0, 0.2, 0.1


def stuck(values: Floats, step_s: int | Ints) -> Mask:
    """Runs of one value that no working sensor gives."""
    records = run_lengths(values)
    return (records >= STUCK_RECORDS) & (records * step_s >= np.where(values < AT_REST, AT_REST_S, STUCK_S))


def spikes(speed_ms: Floats) -> Mask:
    """Single means far above those on both sides, and above all that the record otherwise holds."""
    padded = np.pad(speed_ms, 1, constant_values=np.nan)
    jumps = speed_ms - np.maximum(padded[:-2], padded[2:]) > SPIKE_MS
    return jumps & (speed_ms > np.nanmax(speed_ms[~jumps], initial=0))
