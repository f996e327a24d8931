"""The inner form that every reader produces: UTC intervals, fixed names, fixed units."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Times
from tamiz.core.errors import InputError
from tamiz.weather.entry import WeatherEntry

# Reads a span of a variable's steps at rising cell numbers: (time, cell), NaN for gaps.
Read: TypeAlias = Callable[[slice, Ints], Array]
HOUR_S = 3600
DAY_S = 24 * HOUR_S
MONTH_S = 31 * DAY_S  # the step of monthly data, whatever the length of each month


@dataclass(frozen=True, eq=False)
class Layout:
    """What a file, or one member of an archive, holds. It is kept so that later runs need not open it."""

    format: str
    latitude: Floats  # (cell,)
    longitude: Floats  # (cell,), -180 to 180
    elevation_m: Floats  # (cell,), NaN where unknown
    step_s: int
    starts: dict[str, Times]  # for each variable, the UTC start of each interval, in the file's order
    cell_diagonal_km: float = 0.0  # 0 for points and stations
    flags: list[str] = field(default_factory=list)  # go to every row that uses this part
    notes: list[str] = field(default_factory=list)  # shown by `inspect`
    preliminary_from_s: float = np.inf  # since 1970; it yields to files that are final for longer
    is_typical_year: bool = False
    coarse_step: str | None = None  # what its hours are made up from, such as `daily`; None if they were recorded

    @property
    def reported_flags(self) -> list[str]:
        reported = list(self.flags)
        if self.is_typical_year:
            reported.append("typical_year")
        if self.coarse_step:
            reported.append(f"coarse_{self.coarse_step}")
        return reported


@dataclass(frozen=True, eq=False)
class Part:
    """A layout, and the means to read it while its file is open."""

    layout: Layout
    read: dict[str, Read]
    chunk_steps: int = 1  # reading whole multiples of this decompresses nothing twice
    chunk_cells: int = 1  # and likewise of this


def wrap_longitude(longitude_deg: Floats) -> Floats:
    return np.where(longitude_deg >= 180, np.round(longitude_deg - 360, 9), longitude_deg)


def usual_step_s(stamps: Times) -> int:
    """The commonest interval between stamps; an hour where there is only one stamp."""
    apart_s = np.diff(np.sort(stamps.astype(np.int64)))
    steps, counts = np.unique(apart_s[apart_s > 0], return_counts=True)
    step_s = int(steps[counts.argmax()]) if len(steps) else HOUR_S
    return MONTH_S if 28 * DAY_S <= step_s <= MONTH_S else step_s


def durations_s(starts: Times, step_s: int) -> Ints:
    if step_s != MONTH_S:
        return np.full(len(starts), step_s)
    months = starts.astype("datetime64[M]")
    return ((months + 1).astype("datetime64[s]") - months.astype("datetime64[s]")).astype(np.int64)


def labelled_starts(stamps: Times, entry: WeatherEntry, path: Path) -> tuple[Times, int, list[str]]:
    """Starts, step and flags of a file that does not say where its stamps sit."""
    step_s = usual_step_s(stamps)
    if step_s == MONTH_S:  # A month's edge in local time may be half a day off in UTC.
        inside = stamps + np.timedelta64(-48 if entry.time_label == "end" else 14, "h")
        return inside.astype("datetime64[M]").astype(stamps.dtype), step_s, []
    odd = np.flatnonzero((stamps - stamps[0]).astype(np.int64) % step_s)
    if len(odd) and step_s <= HOUR_S:
        raise InputError(
            f"{path}: {stamps[odd[0]]} and {stamps[0]} are not a whole number of {step_s / 60:g}-minute "
            "steps apart. Give the file one even step."
        )
    back_s = {"middle": step_s // 2, "end": step_s}.get(entry.time_label or "start", 0)
    return stamps - np.timedelta64(back_s, "s"), step_s, [] if entry.time_label else ["time_label_assumed"]
