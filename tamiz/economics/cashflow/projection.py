"""How energy and prices move over a project's life. Arrays are (row, year), from the first year of operation."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.flags import Flags, take_flags
from tamiz.economics.cashflow.energy_level import priced_share
from tamiz.economics.projects import Projects
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite

H = TypeVar("H", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Projection:
    life_years: Ints  # (row,)
    running: Mask  # the years of each row's own life
    output: Floats  # share of P50 energy; zero after the life
    escalation: Floats  # of the energy price, from 1 in the first year
    inflation: Floats  # the price level at each year's end, from 1 at year 0
    flags: Flags = field(default_factory=dict)

    @property
    def years(self) -> int:
        return self.running.shape[1]

    def take(self, rows: Ints) -> "Projection":
        arrays = {name: values[rows] for name, values in vars(self).items() if name != "flags"}
        return Projection(**arrays, flags=take_flags(self.flags, rows))


def by_year(money: PerSite[Money], read: Callable[[Money], H], build: Callable[[H], Floats]) -> Floats:
    """A row of years for each project, built once for each distinct value. It may be a read-only view."""
    codes: dict[H, int] = {}
    code = np.array([codes.setdefault(read(model), len(codes)) for model in money.models])
    built = np.array([build(value) for value in codes])
    return np.broadcast_to(built[0], (len(money), *built.shape[1:])) if len(built) == 1 else built[code[money.index]]


def growth(rate: Floats, years: int, first: int = 0, is_linear: Mask | bool = False) -> Floats:
    """(row, year) factors after `first`, `first` + 1, ... years of growth.

    (1 + rate)^years, or 1 + rate × years where it is linear. `rate` is a (row,) yearly fraction, over −1.
    """
    is_one_rate = (rate == rate[:1]).all()
    distinct, row = (rate[:1], np.zeros(len(rate), int)) if is_one_rate else np.unique(rate, return_inverse=True)
    age = np.arange(first, first + years, dtype=np.float64)
    compound = ((1 + distinct[:, None]) ** age)[row]
    return (
        np.where(np.reshape(is_linear, (-1, 1)), 1 + rate[:, None] * age, compound) if np.any(is_linear) else compound
    )


def aged_output(rate: Floats, first_year: Floats, is_linear: Mask, years: int) -> Floats:
    """Linear: 1 − first_year − rate × (year − 1). Compound: (1 − first_year) × (1 − rate)^(year − 1).

    (row, year) shares of the new plant's energy, never under 0, from (row,) fractions under 1. The compound form is
    that of NREL's System Advisor Model, and the linear one that of modules' warranties.
    """
    wear = growth(-rate, years, is_linear=is_linear)
    return np.maximum(wear - first_year[:, None] * np.where(is_linear[:, None], 1, wear), 0)


def projection_of(projects: Projects) -> Projection:
    """Ageing or the given years, times any sequence of weather years, the energy level and the scenario's factor."""
    money = projects.money
    life = money.values(lambda m: m.finance.lifetime_years).astype(np.int64)
    years = int(life.max())
    first_year = money.values(lambda m: m.finance.first_year_degradation)
    output = aged_output(
        np.nan_to_num(projects.number("degradation_per_year")),
        np.where(np.isnan(first_year), np.nan_to_num(projects.number("first_year_degradation")), first_year),
        money.where(lambda m: m.finance.ageing == "linear"),
        years,
    )
    if (is_given := money.where(lambda m: m.finance.output_by_year is not None)).any():
        given = by_year(money, lambda m: m.finance.output_by_year or (1.0,), lambda shares: np.resize(shares, years))
        output = np.where(is_given[:, None], given, output)
    if (sequence := projects.stored("year_factors")) is not None:
        length = np.maximum(np.isfinite(sequence).sum(axis=1), 1)
        output *= np.nan_to_num(np.take_along_axis(sequence, np.arange(years) % length[:, None], axis=1), nan=1)
    level = money.values(lambda m: m.factors.energy) * priced_share(projects)
    whole_load = 1 / np.maximum(1 - projects.loss_of_load, 1e-12)  # Off the grid, no more than that is served.
    flags: Flags = {"energy_capped_at_load": level > whole_load * (1 + 1e-9)}
    level = np.fmin(level, whole_load)
    running = np.arange(years) < life[:, None]
    return Projection(
        life,
        running,
        output * level[:, None] * running,
        growth(money.values(lambda m: m.finance.price_escalation), years),
        growth(money.values(lambda m: m.finance.inflation), years, first=1),
        flags,
    )
