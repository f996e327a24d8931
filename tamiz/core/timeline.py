"""The time axis of a weather record, and the mean year that it stands for.

A mean year has 365 days. Each of its 288 month × UTC hour slots takes the mean of the record's steps
in that slot, so leap days, missing days and part years shift no season and weigh no hour twice.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tamiz.core.arrays import Floats, Ints, Series, Times, following
from tamiz.core.kernels import exact_kernel, kernel

HOURS_PER_YEAR = 8760
DAYS_IN_MONTH = np.array([31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
SLOTS = 12 * 24
SLOT_HOURS = np.repeat(DAYS_IN_MONTH, 24).astype(np.float64)  # hours of a mean year in each slot
WHOLE_YEAR_SHARE = 0.95
FOLD_STEPS = 96  # Four days are summed at a time, since one is too short a loop for SIMD.


@dataclass(frozen=True)
class Profile:
    """What is kept of a (row, time) series. Values are means, in the series' own unit."""

    month_hour: Floats  # (row, 288)
    whole_years: Floats  # (row, year)

    @property
    def mean(self) -> Floats:
        return (self.month_hour * SLOT_HOURS).sum(axis=1) / HOURS_PER_YEAR

    def scaled(self, factor: Floats) -> "Profile":
        return Profile(self.month_hour * factor[:, None], self.whole_years * factor[:, None])


@dataclass(frozen=True, eq=False)
class Timeline:
    """Rising UTC starts of intervals of equal length. Steps may be absent."""

    starts: Times  # datetime64[s]
    step_s: int

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def middles(self) -> Times:
        return self.starts + np.timedelta64(self.step_s // 2, "s")

    @cached_property
    def _months(self) -> Ints:
        """Months since January 1970."""
        return self.middles.astype("datetime64[M]").astype(np.int64)

    @cached_property
    def slot(self) -> Ints:
        return self._months % 12 * 24 + self.middles.astype("datetime64[h]").astype(np.int64) % 24

    @cached_property
    def month_edges(self) -> Ints:
        """The first step of each month of the record, and then its end."""
        return np.concatenate([[0], np.flatnonzero(np.diff(self._months)) + 1, [len(self)]])

    @cached_property
    def years(self) -> Ints:
        return np.unique(self._months // 12) + 1970

    @cached_property
    def _year_slot(self) -> Ints:
        return np.searchsorted(self.years, self._months // 12 + 1970) * SLOTS + self.slot

    @cached_property
    def _counts(self) -> Ints:
        return np.bincount(self._year_slot, minlength=len(self.years) * SLOTS).reshape(-1, SLOTS)

    @cached_property
    def whole_years(self) -> Ints:
        """Positions in `years` of those with 95 % of their steps, and some in every slot."""
        hours = self._counts.sum(axis=1) * self.step_s / 3600
        return np.flatnonzero(self._counts.all(axis=1) & (hours >= WHOLE_YEAR_SHARE * HOURS_PER_YEAR))

    @cached_property
    def missing_months(self) -> list[int]:
        """Months (1 to 12) without which there is no mean year: under half their steps, or an empty hour."""
        counts = self._counts.sum(axis=0).reshape(12, 24)
        days = counts.sum(axis=1) * self.step_s / 86400
        return (np.flatnonzero(~counts.all(axis=1) | (days < DAYS_IN_MONTH / 2)) + 1).tolist()

    @cached_property
    def weight_h(self) -> Series:
        """The hours of a mean year that each step stands for."""
        return (SLOT_HOURS[self.slot] / self._counts.sum(axis=0)[self.slot]).astype(np.float32)

    @cached_property
    def gaps(self) -> list[tuple[np.datetime64, np.datetime64]]:
        """Start and end of each absent stretch. A leap day left out, on any clock, is none."""
        ends = self.starts + np.timedelta64(self.step_s, "s")
        breaks = np.flatnonzero(self.starts[1:] > ends[:-1])
        stretches = [(ends[index], self.starts[index + 1]) for index in breaks]
        return [(start, end) for start, end in stretches if not _is_leap_day(start, end)]

    @cached_property
    def absent_steps(self) -> int:
        """Steps absent from the months that the record enters. Months left out whole do not count."""
        absent_s = 0
        for start, end in self.gaps:
            first_whole = following((start - np.timedelta64(1, "s")).astype("datetime64[M]"))
            whole = end.astype("datetime64[M]").astype(end.dtype) - first_whole.astype(end.dtype)
            absent_s += int((end - start).astype(np.int64)) - max(int(whole.astype(np.int64)), 0)
        return absent_s // self.step_s

    @cached_property
    def _runs(self) -> Ints:
        """Steps that follow each other by an hour within a month: the first, the end, and the first slot."""
        month, hour = np.divmod(self._year_slot, 24)
        first = np.flatnonzero((np.diff(month, prepend=-1) != 0) | (np.diff(hour, prepend=0) % 24 != 1))
        return np.column_stack([first, np.append(first[1:], len(hour)), self._year_slot[first]])

    def profile(self, series: Series) -> Profile:
        sums = np.zeros((len(series), len(self.years), SLOTS))
        _sum_by_bin(series, self._runs, np.empty(FOLD_STEPS), sums.reshape(len(series), self._counts.size))
        yearly = sums[:, self.whole_years] / self._counts[self.whole_years]
        return Profile(sums.sum(axis=1) / self._counts.sum(axis=0), (yearly * SLOT_HOURS).sum(axis=2) / HOURS_PER_YEAR)


def yearly_sum(series: Series, weight_h: Series) -> Floats:
    """Of each row, over a mean year: kW in, kWh out. `weight_h` is (time,), or has a row for each."""
    sums = np.empty(len(series))
    _fill_yearly_sums(series, np.atleast_2d(weight_h), sums)
    return sums


def _is_leap_day(start: np.datetime64, end: np.datetime64) -> bool:
    return bool(end - start == np.timedelta64(1, "D")) and "-02-29" in str(start + np.timedelta64(12, "h"))


@kernel
def _fill_yearly_sums(series: Series, weight_h: Series, sums: Floats) -> None:
    for row in range(len(series)):
        values, weights, total = series[row], weight_h[row % len(weight_h)], 0.0
        for step in range(len(values)):
            total += values[step] * weights[step]
        sums[row] = total


@exact_kernel
def _sum_by_bin(series: Series, runs: Ints, folded: Floats, sums: Floats) -> None:
    for row in range(len(series)):
        for run in range(len(runs)):
            first, end, hour = runs[run, 0], runs[run, 1], runs[run, 2] % 24
            month = runs[run, 2] - hour
            if end - first < FOLD_STEPS:
                for step in range(first, end):
                    sums[row, month + (hour + step - first) % 24] += series[row, step]
                continue
            folded[:] = 0
            for start in range(first, end, FOLD_STEPS):
                values = series[row, start : min(start + FOLD_STEPS, end)]
                for step in range(len(values)):
                    folded[step] += values[step]
            for step in range(24):
                total = folded[step] + folded[step + 24] + folded[step + 48] + folded[step + 72]
                sums[row, month + (hour + step) % 24] += total
