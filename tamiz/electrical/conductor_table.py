"""The conductors that a collector or a connection may choose from, with their design prices."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias, get_args

import numpy as np

from tamiz.core.arrays import Floats, Texts
from tamiz.core.errors import InputError, suggest
from tamiz.electrical import lines
from tamiz.inputs import units
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.unread_words import doubt_remarks

Use: TypeAlias = Literal["lv_cable", "mv_cable", "overhead_line"]
# Assumed, in USD: a metre of one core or of a three-phase line costs so much, and so much more for each mm².
BUNDLED_PRICES: dict[Use, tuple[float, float]] = {
    "lv_cable": (1, 0.025),
    "mv_cable": (5, 0.04),
    "overhead_line": (40, 0.15),
}
LINE_PRICE_KV, LINE_PRICE_EXPONENT = 33, 0.75
ZERO_SEQUENCE_RATIO = 3  # usual for overhead lines


@dataclass(frozen=True)
class Conductor:
    name: str
    use: Use
    ohm_km: complex
    ampacity_a: float  # infinite where it is not known
    price_per_m: float  # of one core of a cable, or of a line's route
    max_kv: float = np.inf
    zero_sequence_ohm_km: complex | None = None

    def loss_kwh_per_m(self, square_a2_h: float) -> float:
        """In one core, from the year's sum of current squared."""
        return self.ohm_km.real / 1e6 * square_a2_h


def choices(
    table: tuple[Conductor, ...], use: Use, voltage_kv: float, name: str | None = None
) -> tuple[Conductor, ...]:
    """The named conductor, else the user's for this use and voltage. Where they list none for the use, the bundled."""
    listed = tuple(each for each in table if each.use == use) or _bundled(use, voltage_kv)
    if name is None:
        return tuple(each for each in listed if each.max_kv >= voltage_kv)
    if not (named := tuple(each for each in listed if each.name == name)):
        raise ValueError(f"no {use} is called '{name}'. {suggest(name, [each.name for each in listed])}")
    return named[:1]


@cache
def _bundled(use: Use, voltage_kv: float) -> tuple[Conductor, ...]:
    is_line = use == "overhead_line"
    base, per_mm2 = BUNDLED_PRICES[use]
    scale = (voltage_kv / LINE_PRICE_KV) ** LINE_PRICE_EXPONENT if is_line else 1
    return tuple(
        Conductor(
            f"Al {row.section_mm2} mm2" if use == "lv_cable" else row.name,
            use,
            complex(row.r_ohm_km, 0 if use == "lv_cable" else row.x_ohm_km),
            row.ampacity_a,
            scale * (base + per_mm2 * row.section_mm2),
        )
        for row in lines.conductors("overhead" if is_line else "buried").itertuples()
    )


def _numbers(table: Table, name: str, use: Texts) -> Floats:
    """NaN where the table lacks the column. A price is of a km of overhead line, and of a metre of cable."""
    if name not in table:
        return np.full(len(table), np.nan)
    stated = units.parse(table.stated_unit(name))
    if name == "price" and stated and stated.dimension == "money/length":
        return table.numbers(name, 0, unit="$/m") * np.where(use == "overhead_line", 1000, 1)
    return table.numbers(name, 0)


def read_conductors(path: Path | None) -> tuple[Conductor, ...]:
    if path is None:
        return ()
    required = ["name", "use", "r_ohm_km", "x_ohm_km", "ampacity_a", "price"]
    optional: dict[str, list[str]] = {name: [] for name in ("max_kv", "r0_ohm_km", "x0_ohm_km")}
    table = read_table(path, required, {"name": ["id"], "price": ["cost_usd", "cost"], **optional}, {"price": "$"})
    use = np.array([text.lower() for text in table.text("use")], object)
    table.refuse("use", ~np.isin(use, get_args(Use)), f"is unknown. Write one of {', '.join(get_args(Use))}")
    r, x, ampacity, price, max_kv, r0, x0 = (_numbers(table, name, use) for name in [*required[2:], *optional])
    for name, values in (("r_ohm_km", r), ("x_ohm_km", x), ("price", price)):
        table.refuse(name, np.isnan(values), "is empty. Fill it")
    for name, values in (("r_ohm_km", r), ("ampacity_a", ampacity)):
        table.refuse(name, values == 0, "is zero. Correct it")
    if (np.isnan(r0) != np.isnan(x0)).any():
        raise InputError(f"{path}: r0_ohm_km and x0_ohm_km go together. Give both, or neither.")
    doubt_remarks(table, reads_titles=False)
    return tuple(
        Conductor(
            name,
            use[row],
            complex(r[row], x[row]),
            float(np.nan_to_num(ampacity[row], nan=np.inf, posinf=np.inf)),
            price[row] / (1000 if use[row] == "overhead_line" else 1),
            float(np.nan_to_num(max_kv[row], nan=np.inf, posinf=np.inf)),
            None if np.isnan(r0[row]) else complex(r0[row], x0[row]),
        )
        for row, name in enumerate(table.text("name"))
    )
