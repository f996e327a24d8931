"""Checks of a series for values that are possible one by one, and wrong together. The thresholds are assumed."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Times
from tamiz.core.notices import Gravity
from tamiz.inputs.series_changes import DECIMAL_SLIPS, Ratios, change_of_clock, change_of_level
from tamiz.inputs.series_patterns import at_ceiling, copied_days

_NINES = (999, 9999, 99_999, 999_999, 9_999_999, 99_999_999, 999.9, 9999.9, 99_999.9, 9999.99, 99_999.99)
FILL_CODES = (*_NINES, *(-code for code in _NINES), -99, -99.9, -999.99, -6999, -7999, -8888, -32_768, 32_767, 65_535)
LEAST_MEASURED_VALUES = 200  # distinct ones. A series with fewer was written by hand, and has no sensor to blame.
STUCK_AT_ZERO_H = 24
LEAST_NEGATIVE_H = 5 * 24
STRAIGHTER_BY, LEAST_RAMP_ROWS, LEAST_RAMP_S, LEAST_RAMP_STEPS = 15, 24, 86_400, 4
LEAST_BACKLOG_RATIO = 1.5
MOST_DROPOUT_SHARE, LEAST_DROPOUTS = 0.005, 10
RISING_SHARE = 0.995
MOST_SPIKES_SHARE = 0.005


@dataclass(frozen=True)
class Kind:
    spike_ratio: float  # over all but the highest hundredth
    removes_spikes: bool  # A market's spikes may be true.
    stuck_h: float
    removes_stuck: bool
    levels: Ratios = field(default_factory=Ratios)
    may_be_capped: bool = False  # as a market is
    is_per_step: bool = False  # A shorter step then holds less.


# Energy for a quarter of an hour is a quarter of the power, and one phase is a third of three.
LOAD_LEVELS = Ratios(sudden=1.8, spells=(2, 3, 4, 1 / 2, 1 / 3, 1 / 4, *DECIMAL_SLIPS))
LOAD = Kind(spike_ratio=10, removes_spikes=True, stuck_h=72, removes_stuck=True, levels=LOAD_LEVELS)
PRICE_LEVELS = Ratios(lasting=8, sudden=3)
PRICE = Kind(
    spike_ratio=50, removes_spikes=False, stuck_h=14 * 24, removes_stuck=False, levels=PRICE_LEVELS, may_be_capped=True
)


@dataclass(frozen=True, eq=False)
class Source:
    path: Path
    header: str
    lines: Ints

    def warn(self, bad: Mask, values: Floats, what: str, is_removed: bool) -> None:
        if not bad.any():
            return
        first, count = int(bad.argmax()), int(bad.sum())
        fate = "left out" if is_removed else "kept. Check that it is true"
        notices.warn(
            f"{self.path}, line {self.lines[first]}: {self.header} {values[first]:g} {what}, and is {fate}"
            + (f" ({count:,} values in all)." if count > 1 else "."),
            Gravity.CHANGED if is_removed else Gravity.DOUBTFUL,
            "false values in series",
        )

    def warn_of_change(self, row: int, before: float, after: float) -> None:
        notices.warn(
            f"{self.path}, near line {self.lines[row]}: {self.header} "
            f"goes from about {before:.3g} to about {after:.3g}. Check that its unit is the same.",
            Gravity.DOUBTFUL,
            "false values in series",
        )

    def doubt_clock(self, values: Floats, starts: Times) -> None:
        if change := change_of_clock(values, starts):
            row, shift_h = change
            notices.warn(
                f"{self.path}, near line {self.lines[row]}: the daily pattern of {self.header} moves by "
                f"{shift_h:+} hours. Check that its clock is the same.",
                Gravity.DOUBTFUL,
                "false values in series",
            )

    def doubt_ceiling(self, values: Floats) -> None:
        self.warn(at_ceiling(values), values, "is often reached and never passed, as at a sensor's limit", False)

    def doubt_filled_gaps(self, values: Floats, step_s: Ints | int) -> None:
        self.warn(copied_days(values, step_s), values, "begins one of many days that are copies of others", False)
        self.warn(ramps(values, step_s), values, "begins a straight line of a day or more, as a filled gap does", False)

    def doubt_dropouts(self, values: Floats) -> None:
        self.warn(dropouts(values), values, "comes often and alone amid large values, as a gap may", False)
        self.warn(catch_ups(values), values, "follows zeros, and may hold their energy too", False)


def cleaned(values: Floats, step_s: Ints, kind: Kind, source: Source) -> Floats:
    """`values`, in order of time, with NaN for those that are false."""
    values = without_fill_codes(values, source)
    if is_running_total(values):  # Its rises tell more than its values, so its reader must look at those.
        return values
    levels = values * step_s.max() / step_s if kind.is_per_step else values
    if change := change_of_level(levels, step_s, kind.levels):
        source.warn_of_change(change.row, change.before, change.after)
    is_long_negative = (values < 0) & (run_lengths(np.sign(values)) * step_s / 3600 >= LEAST_NEGATIVE_H)
    run_h = run_lengths(values) * step_s / 3600
    is_stuck = (run_h >= kind.stuck_h) & (values != 0)
    is_dropped = is_stuck & kind.removes_stuck & (len(np.unique(values)) >= LEAST_MEASURED_VALUES)
    source.warn(
        is_long_negative & ~is_dropped, values, "stays below zero for five days or more, as with a wrong sign", False
    )
    is_spike = spikes(values, kind.spike_ratio)
    source.warn(is_spike, values, f"is over {kind.spike_ratio:g} times the usual highest", kind.removes_spikes)
    values = np.where(is_spike & kind.removes_spikes, np.nan, values)
    if len(np.unique(values)) < LEAST_MEASURED_VALUES:
        return values
    kept = np.where(is_dropped, np.nan, values)
    source.warn(lone_extremes(kept) & ~is_spike & (kept != 0), kept, "recurs far from all other values", False)
    source.doubt_dropouts(kept)
    source.doubt_filled_gaps(kept, step_s)
    if not kind.may_be_capped:
        source.doubt_ceiling(kept)
    stays = f"does not change for {STUCK_AT_ZERO_H:g} hours or more"
    source.warn((run_h >= STUCK_AT_ZERO_H) & (values == 0), values, stays, False)  # It may be a closure.
    stays = f"does not change for {kind.stuck_h / 24:g} days or more"
    source.warn(is_stuck & ~np.isnan(values), values, stays, kind.removes_stuck)
    return kept


def ramps(values: Floats, step_s: Ints | int) -> Mask:
    """Long runs that rise or fall evenly, in a series that otherwise bends at nearly every step."""
    rises = np.diff(values)
    bends = abs(np.diff(rises))
    if np.isfinite(bends).sum() < LEAST_MEASURED_VALUES:
        return np.zeros(len(values), bool)
    is_straight = np.concatenate([[False], bends < np.nanmean(bends) / STRAIGHTER_BY, [False]])
    run = np.cumsum(~is_straight)
    rows = np.bincount(run, is_straight)[run]
    is_long = is_straight & (rows >= LEAST_RAMP_ROWS) & (rows * step_s >= LEAST_RAMP_S)
    found = np.zeros(len(values), bool)
    for number in np.unique(run[is_long]):
        own = np.flatnonzero(is_long & (run == number))
        steps = np.diff(values[own])
        found[own] = (steps != 0).sum() >= LEAST_RAMP_STEPS and ((steps >= 0).all() or (steps <= 0).all())
    return found


def catch_ups(values: Floats) -> Mask:
    """Values after a zero that pass all the others. A meter that was cut off reports its backlog at once."""
    follows_zero = np.append(False, values[:-1] == 0)
    most = np.nan_to_num(values[~follows_zero]).max(initial=0)
    is_backlog = follows_zero & (values > LEAST_BACKLOG_RATIO * most) & (most > 0)
    return is_backlog & (is_backlog.sum() >= 3)


def dropouts(values: Floats) -> Mask:
    """Lone zeros amid large values, where they are many: a logger's way to write a gap."""
    beside = np.minimum(np.roll(values, 1), np.roll(values, -1))
    is_dropout = (values == 0) & (beside > np.nanmedian(values[values > 0]) if (values > 0).any() else False)
    return is_dropout & (is_dropout.sum() > max(MOST_DROPOUT_SHARE * len(values), LEAST_DROPOUTS))


def without_fill_codes(values: Floats, source: Source) -> Floats:
    is_fill = fill_codes(values)
    source.warn(is_fill, values, "is a code for a missing value", True)
    return np.where(is_fill, np.nan, values)


def fill_codes(values: Floats) -> Mask:
    """Codes such as -999, where they lie beyond the series' other values: far beyond, or again and again."""
    rounded = np.round(values, 4)
    is_code = np.isin(rounded, FILL_CODES)
    others = values[~is_code & ~np.isnan(values)]
    found = np.zeros(len(values), bool)
    for code in np.unique(rounded[is_code]) if len(others) else ():
        has_it = rounded == code
        reach = max((others * np.sign(code)).max(), 0)
        is_repeated = 3 <= has_it.sum() <= 0.2 * len(values)
        found |= has_it & (abs(code) > (1.2 if is_repeated else 3) * reach)
    return found


def lone_extremes(values: Floats) -> Mask:
    """The least or the greatest value, where it comes again and again far from all others: a logger's own code."""
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    if len(distinct) < LEAST_MEASURED_VALUES / 10:
        return np.zeros(len(values), bool)
    gaps, spread = np.diff(distinct)[[0, -1]], distinct[-2] - distinct[1]
    return np.isin(values, distinct[[0, -1]][(gaps > spread / 2) & (counts[[0, -1]] >= 3)])


def spikes(values: Floats, ratio: float) -> Mask:
    """A few values far beyond all the others."""
    sizes = abs(values[np.nan_to_num(values) != 0])
    if len(sizes) < 100:
        return np.zeros(len(values), bool)
    is_far = abs(values) > ratio * np.quantile(sizes, 0.99)
    return is_far & (is_far.mean() <= MOST_SPIKES_SHARE)


def run_lengths(values: Floats) -> Ints:
    """For each value, how many in a row are equal to it."""
    run = np.cumsum(np.diff(values, prepend=np.nan) != 0)
    return np.bincount(run)[run]


def is_running_total(values: Floats) -> bool:
    """Whether these, in order of time, all but never fall, as the register of a meter does not."""
    rises = np.diff(values[~np.isnan(values)])
    return len(rises) > 100 and bool((rises >= 0).mean() >= RISING_SHARE and (rises > 0).mean() > 0.2)


def is_daily_total(values: Floats, starts: Times) -> bool:
    """Whether they fall once a day, at one hour, and at no other time."""
    falls = np.diff(values) < 0
    days = len(np.unique(starts.astype("datetime64[D]")))
    hours = np.unique(starts[1:][falls].astype(np.int64) % 86_400)
    return days > 20 and len(hours) == 1 and falls.sum() > 0.9 * days and (np.diff(values) > 0).mean() > 0.5
