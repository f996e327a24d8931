"""The checks that a block's weather goes through, and the repairs that follow from them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Mask, Series, Texts, any_of
from tamiz.core.flags import Flags, take_flags
from tamiz.weather import elevation, quality
from tamiz.weather.gaps import fill_gaps
from tamiz.weather.order import WeatherOrder
from tamiz.weather.row_sums import row_sums

# Those of loading that tell of the values, and not of their files.
FLAGS_OF_VALUES = ("impossible_weather_removed", "weather_duplicates_disagree")


@dataclass(frozen=True, eq=False)
class Verdict:
    """What the checks found at each site. A later run takes clean weather as it is stored."""

    is_clean: Mask  # nothing was changed, flagged or refused
    terrain_m: Floats  # the cell's elevation as its pressure tells it; NaN if it has none

    def take(self, sites: Ints) -> "Verdict":
        return Verdict(self.is_clean[sites], self.terrain_m[sites])


@dataclass(frozen=True, eq=False)
class Checked:
    """The series are of each cell, and have no gaps. All else is of each site."""

    series: dict[str, Series]
    flags: Flags
    facts: dict[str, Floats]
    refusals: Texts
    verdict: Verdict


def as_stored(order: WeatherOrder, row: Ints, verdict: Verdict) -> Checked:
    """For sites that an earlier run found clean. That run has kept their facts."""
    series, flags = order.load()
    return Checked(series, take_flags({**flags}, row), {}, np.full(len(row), None, dtype=object), verdict)


def checked(order: WeatherOrder, row: Ints, min_coverage: Floats, is_recorded: Mask) -> Checked:
    """Cells that are not `is_recorded` have hours made from daily or monthly means, with no sensor and no clock."""
    timeline, (series, of_files) = order.timeline, order.load()
    found = {name: of_files.pop(name) for name in FLAGS_OF_VALUES if name in of_files}
    sums = {name: row_sums(values) for name, values in series.items()}
    gappy = {name: series[name] for name, own in sums.items() if own.gaps.any()}
    found["night_blanks_zeroed"] = quality.zero_night_blanks(gappy, timeline, order.latitude, order.longitude)
    stuck, is_constant = quality.remove_stuck(series, timeline.step_s, order.latitude, is_recorded)
    found["weather_constant"] = is_constant
    found["stuck_weather_removed"] = any_of(stuck.values(), order.cells)
    sums |= {name: row_sums(series[name]) for name in {*gappy, *stuck}}
    means = {name: own.mean for name, own in sums.items()}
    found["weather_unit_suspect"] = any_of(quality.unlikely_means(means).values(), order.cells)

    gap_counts = {name: own.gaps for name, own in sums.items() if own.gaps.any()}
    filled = fill_gaps(series, timeline, np.flatnonzero(any_of(gap_counts.values(), order.cells)))
    found["weather_gaps_filled"] = filled > 0
    facts = {"coverage": ((len(timeline) - filled) / (len(timeline) + timeline.absent_steps))[row]}
    refusals = np.full(len(row), None, dtype=object)
    for site in np.flatnonzero(facts["coverage"] < min_coverage):
        causes = _causes_of_gaps(row[site], gap_counts, stuck, timeline.absent_steps)
        refusals[site] = (
            f"weather coverage is {facts['coverage'][site]:.1%}, under min_coverage: "
            f"of {len(timeline) + timeline.absent_steps} steps, {causes}"
        )
    for name in gap_counts:
        unfilled = np.isnan(series[name].sum(axis=1))
        refusals[unfilled[row] & pd.isna(refusals)] = f"{name} is missing at the same time of every day"
        series[name][unfilled] = 0  # Kernels must never meet NaN; these sites are not ranked.
        means[name] = row_sums(series[name]).mean
    if "ghi" in series:
        sun = quality.SunCheck.of(series["ghi"], timeline, order.longitude)
        sun.clock_offset_min[~is_recorded] = np.nan
        found["weather_clock_suspect"], facts["clock_offset_min"] = sun.is_clock_suspect, sun.clock_offset_min[row]
        refusals = np.where(pd.isna(refusals), sun.refusals(~is_constant)[row], refusals)

    is_clean = ~np.any(list(found.values()), axis=0)[row] & pd.isna(refusals)
    verdict = Verdict(is_clean, elevation.terrain_from_pressure_m(means, order.cells)[row])
    return Checked(series, take_flags({**of_files, **found}, row), facts, refusals, verdict)


def _causes_of_gaps(cell: int, gap_counts: dict[str, Ints], stuck: dict[str, Ints], absent_steps: int) -> str:
    causes = [f"{name} lacks {counts[cell]}" for name, counts in gap_counts.items() if counts[cell]]
    causes += [f"{name} is stuck for {counts[cell]}" for name, counts in stuck.items() if counts[cell]]
    if absent_steps:
        causes.append(f"the files skip {absent_steps}")
    return ", ".join(causes)
