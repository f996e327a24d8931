"""A design's `battery`: its chemistry, its cells and its life."""

from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from tamiz.core.arrays import Floats, Texts
from tamiz.electrical.ratings import SLACK, Values, round_down, round_up
from tamiz.inputs.settings import Positive, Settings, locate
from tamiz.inputs.tables import read_table
from tamiz.inputs.text import require_file
from tamiz.inputs.unread_words import doubt_remarks

# Efficiencies and depths are customary values. Lithium's life, and all rates, are assumed.
LEAD_ACID = {
    "depth_of_discharge": 0.5,
    "round_trip_efficiency": 0.81,
    "charge_per_h": 0.2,
    "discharge_per_h": 0.5,
    "cycles": 1200,
    "cycles_depth": 0.6,
    "calendar_life_years": 10,
}
C20_PER_RATED = {10: 1.17, 20: 1.0, 100: 1 / 1.25}  # of lead-acid, by the hours of its rating
Depth = Annotated[float, Field(ge=0.1, le=1)]


class Cell(Settings):
    name: str = "cell"
    """Of a cell, or of a block of them."""
    voltage_v: Positive
    """Nominal."""
    capacity_ah: Positive
    """At `rate_h`."""
    rate_h: Literal[10, 20, 100] = 20
    """The hours of discharge that the capacity is rated for. Lead-acid is converted to 20."""


def _cells(value: object, info: ValidationInfo) -> object:
    if not isinstance(value, str):
        return [value] if isinstance(value, dict) else value
    table = read_table(require_file(locate(value, info)), ("name", "voltage_v", "capacity_ah"), {"rate_h": ()})
    columns = {key: table.numbers(key, 0).tolist() for key in ("voltage_v", "capacity_ah", "rate_h") if key in table}
    doubt_remarks(table, reads_titles=False)
    return [
        {"name": name} | {key: values[row] for key, values in columns.items() if not np.isnan(values[row])}
        for row, name in enumerate(table.text("name"))
    ]


class Battery(Settings):
    chemistry: Literal["lithium", "lead_acid"] = "lithium"
    """Sets the defaults of the next seven. Lithium is iron phosphate."""
    depth_of_discharge: Depth = 0.8
    """The most that is taken from the bank. For lead-acid 0.5."""
    round_trip_efficiency: Annotated[float, Field(ge=0.5, le=1)] = 0.92
    """At the terminals. For lead-acid 0.81."""
    charge_per_h: Annotated[float, Field(gt=0, le=10)] = 0.5
    """The most kW for each nominal kWh. For lead-acid 0.2."""
    discharge_per_h: Annotated[float, Field(gt=0, le=10)] = 1
    """Likewise. For lead-acid 0.5."""
    cycles: Positive = 4000
    """Rated life. For lead-acid 1,200."""
    cycles_depth: Depth = 0.8
    """The depth of those cycles. For lead-acid 0.6."""
    calendar_life_years: Annotated[int, Field(ge=1, le=100)] = 15
    """However little it is used. For lead-acid 10."""
    end_of_life_capacity: Annotated[float, Field(ge=0.3, le=1)] = 0.8
    """Share of its capacity that a bank has left when it is replaced."""
    bus_v: Annotated[float, Field(ge=6, le=1500)] | None = None
    """By default 12, 24, 48 or 384, by the inverter's size."""
    lowest_temperature_c: Annotated[float, Field(ge=-60, le=40)] | None = None
    """Of the bank. By default the site's lowest air temperature."""
    cells: Annotated[tuple[Cell, ...], BeforeValidator(_cells), Field(min_length=1, max_length=1000)] | None = None
    """Those that the bank may be built of: one, a list, or a table. Without them it may have any size."""

    @model_validator(mode="before")
    @classmethod
    def _defaults_of_chemistry(cls, given: object) -> object:
        if isinstance(given, dict) and given.get("chemistry") == "lead_acid":
            return LEAD_ACID | given
        return given

    def c20_ah(self, cell: Cell) -> float:
        """The capacity over 20 hours. Lead-acid gives less the faster it is drained; lithium is taken not to."""
        return cell.capacity_ah * (C20_PER_RATED[cell.rate_h] if self.chemistry == "lead_acid" else 1)

    def cold_capacity(self, lowest_c: Values) -> Floats:
        """The share of its capacity that the bank gives at its coldest.

        Lead-acid loses 1/160 for each kelvin under 20 °C (Duarte Castillo 2017), and gains nothing above it. Lithium is
        taken to lose none. `lowest_c` is (site,).
        """
        return np.asarray(1 - (self.chemistry == "lead_acid") * np.maximum(20 - lowest_c, 0) / 160, float)

    def cycle_life_years(self, battery_kwh: Floats, discharge_kwh_per_year: Floats) -> Floats:
        """The energy that the rated cycles pass through the bank, over that drawn from it in a year.

        Every kWh wears it alike, whatever its depth, rate or temperature. Discharge is at the terminals, and both
        arrays have one shape.
        """
        drawn_kwh = discharge_kwh_per_year / np.sqrt(self.round_trip_efficiency)
        return self.cycles * self.cycles_depth * battery_kwh / np.maximum(drawn_kwh, 1e-12)

    def life_years(self, battery_kwh: Floats, discharge_kwh_per_year: Floats) -> Floats:
        """Whole years. With no bank nothing wears."""
        by_cycles = np.where(battery_kwh > 0, self.cycle_life_years(battery_kwh, discharge_kwh_per_year), np.inf)
        return np.clip(round_down(by_cycles), 1, self.calendar_life_years)


class Bank(NamedTuple):
    kwh: Floats  # nominal
    cell: Texts  # None, and NaN for the counts, where the design names no cells
    series: Floats
    parallel: Floats


def default_bus_v(inverter_kw: Floats) -> Floats:
    """Keeps the battery current under about 400 A, up to 150 kW."""
    return np.array([12.0, 24.0, 48.0, 384.0])[np.searchsorted([0.6, 2, 15], inverter_kw)]


def build_bank(battery: Battery, least_kwh: Floats, bus_v: Floats) -> Bank:
    """The smallest cell that holds enough in one string, or else the largest in parallel strings."""
    least_kwh, bus_v = np.broadcast_arrays(least_kwh, bus_v)
    if battery.cells is None:
        return Bank(least_kwh, np.full(least_kwh.shape, None), *np.full((2, *least_kwh.shape), np.nan))
    cells = sorted(battery.cells, key=battery.c20_ah)
    sizes_ah, least_ah = np.array([battery.c20_ah(cell) for cell in cells]), 1000 * least_kwh / bus_v
    chosen = np.minimum(np.searchsorted(sizes_ah, least_ah * (1 - SLACK)), len(cells) - 1)
    parallel = round_up(least_ah / sizes_ah[chosen])
    series = round_up(bus_v / np.array([cell.voltage_v for cell in cells])[chosen])
    names = np.array([cell.name for cell in cells], object)[chosen]
    return Bank(parallel * sizes_ah[chosen] * bus_v / 1000, names, series, parallel)
