"""Three-phase lines at medium and high voltage, overhead or buried."""

from functools import cache
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Texts
from tamiz.electrical.protection import CONTINUOUS_MARGIN, line_current_a
from tamiz.electrical.ratings import Values, round_up
from tamiz.storage import package_folder


class Line(NamedTuple):
    name: Texts
    circuits: Floats
    ampacity_a: Floats  # of them all
    drop: Floats  # at full power
    loss: Floats  # share of full power, at full power; it falls with the square of power


@cache
def conductors(laying: Literal["overhead", "buried"]) -> pd.DataFrame:
    """`name`, `section_mm2`, `r_ohm_km` (at 20 °C), `x_ohm_km` and `ampacity_a`, smallest first."""
    table = pd.read_csv(package_folder("data") / "electrical" / "lines.csv")
    return table[table["laying"] == laying].reset_index(drop=True)


def least_ampacity_a(power_kw: Values, voltage_kv: Values, power_factor: Values) -> Floats:
    return CONTINUOUS_MARGIN * line_current_a(power_kw, 1000 * voltage_kv, 3, power_factor)


def size_line(
    power_kw: Values,
    voltage_kv: Values,
    length_km: Values,
    power_factor: Values,
    max_drop: Values,
    choices: pd.DataFrame,
) -> Line:
    """The fewest circuits, then the smallest of the `choices` (as from `conductors`), within ampacity and drop."""
    power, kv, km, cosine, most = (
        values[..., None] for values in np.broadcast_arrays(power_kw, voltage_kv, length_km, power_factor, max_drop)
    )
    r_ohm, x_ohm = choices["r_ohm_km"].to_numpy() * km, choices["x_ohm_km"].to_numpy() * km
    ampacity_a, per_ohm = choices["ampacity_a"].to_numpy(), power / (1000 * kv**2)
    drop = per_ohm * (r_ohm + x_ohm * np.sqrt(1 - cosine**2) / cosine)
    needed = np.maximum(round_up(np.maximum(least_ampacity_a(power, kv, cosine) / ampacity_a, drop / most)), 1)
    best = np.argmin(needed, axis=-1)
    circuits, drop, loss = (
        np.take_along_axis(values, best[..., None], axis=-1)[..., 0]
        for values in (needed, drop / needed, per_ohm * r_ohm / cosine**2 / needed)
    )
    return Line(
        np.asarray(choices["name"].to_numpy(object)[best], object), circuits, circuits * ampacity_a[best], drop, loss
    )
