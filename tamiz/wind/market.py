"""How much energy a buyer can place, and the size of farm that it allows."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError
from tamiz.core.timeline import SLOT_HOURS, SLOTS, Timeline
from tamiz.electrical.connection import projected
from tamiz.inputs import series_checks
from tamiz.inputs.series import read_series_table, timed
from tamiz.inputs.settings import InputFile, NotNegative, Positive, Settings
from tamiz.inputs.units_beside import unit_beside
from tamiz.inputs.unread_words import doubt_unread_words

# A plant that must run may well hold one power for months.
MUST_RUN = series_checks.Kind(spike_ratio=10, removes_spikes=True, stuck_h=np.inf, removes_stuck=False)


@dataclass(frozen=True, eq=False)
class Placeable:
    yearly_mwh: float  # infinite where nothing limits it
    room_kw: Floats | None = None  # by month × hour
    least_demand_kw: float = np.inf
    is_utc: bool = False  # else those are of each site's clock

    def turbines(self, turbine_kwh: Floats) -> Floats:
        """That would fill it, before rounding."""
        return 1000 * self.yearly_mwh / turbine_kwh.clip(1e-6)


class Market(Settings):
    alternatives = (frozenset({"demand", "placeable_mwh_per_month"}), frozenset({"growth_per_year", "demand_by_year"}))

    demand: InputFile | None = None
    """A day or more of `time`, `demand_kw` and any `must_run_kw` (or `_mw`); on the site's clock, or with offsets."""
    must_run_kw: NotNegative = 0
    """Generation that comes before the farm in every hour, such as run-of-river hydro. It adds to the table's."""
    peak_reserved_kw: NotNegative = 0
    """The top of the peak, which other plants serve."""
    placeable_mwh_per_month: Positive | None = None
    """In place of `demand`. A year's output is cut to twelve times it."""
    min_demand_kw: Positive | None = None
    """Limits induction machines that have no compensation. By default the least of `demand`."""
    growth_per_year: Annotated[float, Field(ge=-0.2, le=0.3)] | None = None
    """Of demand."""
    demand_by_year: Annotated[dict[int, Positive], Field(min_length=2)] | None = None
    """Gives that growth from its first and last year, such as {2015: 6175, 2025: 8400}."""
    years_ahead: Annotated[float, Field(ge=0, le=60)] = 0
    """From the year of the demand to the one for which the farm is sized."""
    peak_hours: tuple[Annotated[int, Field(ge=0, le=23)], ...] = ()
    """Starts of hours on the site's clock. The share of output in them is `peak_hours_share`."""
    dry_months: tuple[Annotated[int, Field(ge=1, le=12)], ...] = ()
    """Likewise `dry_season_share`."""

    def __hash__(self) -> int:
        return hash(repr(self))

    @model_validator(mode="after")
    def _can_be_used(self) -> Self:
        if not self.demand and (self.must_run_kw or self.peak_reserved_kw):
            raise ValueError("must_run_kw and peak_reserved_kw are parts of a demand. Give 'demand' too")
        if bool(self.years_ahead) != (self.growth_per_year is not None or self.demand_by_year is not None):
            raise ValueError("years_ahead goes with growth_per_year or demand_by_year. Give both")
        self.placeable()
        return self

    @property
    def growth(self) -> float:
        if not self.demand_by_year:
            return self.growth_per_year or 0.0
        first, last = min(self.demand_by_year), max(self.demand_by_year)
        return (self.demand_by_year[last] / self.demand_by_year[first]) ** (1 / (last - first)) - 1

    def placeable(self) -> Placeable:
        """The demand between what must run and what is reserved: W(P2) − W(P1) on the energy-power curve."""
        grown = projected(1, self.growth, self.years_ahead)
        if not self.demand:
            yearly_mwh = 12 * (self.placeable_mwh_per_month or np.inf) * grown
            return Placeable(yearly_mwh, None, (self.min_demand_kw or np.inf) * grown)
        slot, is_utc, demand_kw, must_run_kw = _read_demand(self.demand)
        top_kw = grown * demand_kw.max() - self.peak_reserved_kw
        room_kw = (np.minimum(grown * demand_kw, top_kw) - must_run_kw - self.must_run_kw).clip(0)
        counts, sums = (np.bincount(slot, weights, SLOTS).reshape(12, 24) for weights in (None, room_kw))
        by_slot = np.where(counts > 0, sums / counts.clip(1), sums.sum(axis=0) / counts.sum(axis=0)).ravel()
        least_kw = grown * (self.min_demand_kw or demand_kw.min())
        return Placeable(float(by_slot @ SLOT_HOURS) / 1000, by_slot, least_kw, is_utc)


def _read_demand(path: Path) -> tuple[np.ndarray, bool, Floats, Floats]:
    table = read_series_table(path, {"demand_kw": ["demanda_kw", "load_kw"], "must_run_kw": []}, value_name="demand")
    if "time" not in table or "demand_kw" not in table:
        raise InputError(f"{path} needs the columns 'time', and 'demand_kw' or 'demand_mw'. Add them.")
    if not table.stated_unit("demand_kw"):
        table = table.in_units({"demand_kw": unit_beside(table, ["power"])})
    series = timed(table)
    table, has_offset, found = series.table, series.is_utc, {}
    table.refuse("time", has_offset != has_offset[0], "differs from the first in having an offset. Give all or none")
    for column in (column for column in ("demand_kw", "must_run_kw") if column in table):
        table.refuse(column, np.isnan(table.numbers(column)), "is empty. Fill it, or remove the line")
        found[column] = series.checked(column, "kW", series_checks.LOAD if column == "demand_kw" else MUST_RUN)
        table.refuse(column, found[column] < 0, "is outside 0 to inf. Correct it")
    doubt_unread_words(table, list(found))
    demand_kw, must_run_kw = found["demand_kw"], found.get("must_run_kw", np.zeros(len(table)))
    kept = ~np.isnan(demand_kw + must_run_kw)
    slot = Timeline(series.starts[kept], 0).slot
    if len(np.unique(slot % 24)) < 24:
        raise InputError(f"{path} lacks some hours of the day. Give the demand hourly, for a day at least.")
    return slot, bool(has_offset[0]), demand_kw[kept], must_run_kw[kept]
