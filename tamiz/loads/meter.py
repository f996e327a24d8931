"""What a two-way meter records in a mean year: all that a bill needs, so that a tariff needs no hourly series."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tamiz.arrays import Ints, Series
from tamiz.clock import CALENDAR_SLOTS
from tamiz.kernels import exact_kernel

# Bills are also read with the array at this share of its output, and interpolated for each year's ageing.
AGED_OUTPUT = 0.8


class Readings(NamedTuple):
    """Each is (row, calendar slot). Imports and exports are split at every step of the weather."""

    import_kwh: Series
    export_kwh: Series
    peak_kw: Series  # the highest import of any year


class Metered(NamedTuple):
    without: Readings  # the load alone
    new: Readings
    aged: Readings

    def stored(self) -> dict[str, Series]:
        columns = {name: getattr(getattr(self, state), field) for name, (state, field) in STORED.items()}
        return dict(columns)

    @classmethod
    def of(cls, stored: dict[str, Series]) -> "Metered":
        nothing = np.zeros_like(stored["meter_new_export_kwh"])
        return cls(*(Readings(*(stored.get(f"meter_{s}_{f}", nothing) for f in Readings._fields)) for s in cls._fields))


STORED = {
    f"meter_{state}_{field}": (state, field)
    for state in Metered._fields
    for field in Readings._fields
    if (state, field) != ("without", "export_kwh")
}


def read_meter(drawn_kw: Series, site: Ints, slot: NDArray[np.uint16], weight_h: Series) -> Readings:
    """`drawn_kw` is (row, time), negative for export. `slot` is (site, time)."""
    return Readings(*_sum_by_slot(drawn_kw, site, slot, weight_h))


@exact_kernel
def _sum_by_slot(drawn_kw: Series, site: Ints, slot: NDArray[np.uint16], weight_h: Series) -> Series:
    readings = np.empty((3, len(site), CALENDAR_SLOTS), np.float32)
    for row in range(len(site)):
        sums, drawn, slots = np.zeros((3, CALENDAR_SLOTS)), drawn_kw[row], slot[site[row]]
        for step in range(len(drawn)):
            at, energy = slots[step], np.float64(drawn[step]) * weight_h[step]
            sums[0, at] += max(energy, 0.0)
            sums[1, at] += max(-energy, 0.0)
            sums[2, at] = max(sums[2, at], drawn[step])
        readings[:, row] = sums
    return readings
