"""A generator as the network sees it: its reactive demand, and its currents on starting and into a fault."""

from functools import lru_cache
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from tamiz.core.arrays import Floats, Ints, Series
from tamiz.core.kernels import CHUNK, ZERO, f32, inlined, kernel
from tamiz.inputs.settings import Positive, Settings, Share

# Inferred from Table 7.9 of Ortiz Bazantes (1997): Q/Pn at no load, and its rise with the square of output.
MAGNETISING, LEAKAGE = 0.375, 0.25
INDUCTION_POWER_FACTOR = 0.87


class Generator(Settings):
    type: Literal["converter", "induction"] = "converter"
    """An induction machine is coupled straight to the network, and absorbs reactive power."""
    voltage_v: Annotated[float, Field(ge=200, le=15_000)] = 690
    """At its terminals."""
    power_factor: Annotated[float, Field(ge=0.5, le=1)] | None = None
    """Rates the equipment; a converter also runs at it, absorbing. By default 1, or 0.87 for induction."""
    reactive_demand: Annotated[tuple[Annotated[float, Field(ge=-1, le=1)], ...], Field(min_length=2)] | None = None
    """Absorbed kvar for each rated kW, at evenly spaced outputs from none to full."""
    compensation: Share = 0
    """Of shunt capacitors at each generator, in kvar for each rated kW."""
    fault_current_ratio: Positive | None = None
    """Over rated current: an induction machine's with its rotor locked (5), or a converter's limit (1.2)."""
    start_current_ratio: Positive | None = None
    """Over rated current. By default 1, or for induction with no soft starter the locked rotor's."""
    r_over_x: Positive = 0.42
    """Of an induction machine in a fault (IEC 60909)."""

    @property
    def is_induction(self) -> bool:
        return self.type == "induction"

    @property
    def rated_power_factor(self) -> float:
        return self.power_factor or (INDUCTION_POWER_FACTOR if self.is_induction else 1.0)

    @property
    def fault_ratio(self) -> float:
        return self.fault_current_ratio or (5.0 if self.is_induction else 1.2)

    @property
    def start_ratio(self) -> float:
        return self.start_current_ratio or (self.fault_ratio if self.is_induction else 1.0)

    def absorbed(self, output: Floats) -> Floats:
        """Reactive power after compensation. It and `output` are shares of rated power.

        An induction machine's demand is a constant and a term in the square of output, inferred from Ortiz Bazantes
        (1997). A converter keeps its power factor. It holds at nominal voltage, for outputs from 0 to 1 in an array of
        any shape.
        """
        if self.reactive_demand:
            demand = np.interp(output, np.linspace(0, 1, len(self.reactive_demand)), self.reactive_demand)
        elif self.is_induction:
            demand = MAGNETISING + LEAKAGE * output**2
        else:
            demand = output * np.tan(np.arccos(self.rated_power_factor))
        return demand - self.compensation


@lru_cache(maxsize=64)
def square_load(generator: Generator) -> Series:
    """(P² + Q²) / Pn² as a quartic in output, lowest power first. It is exact but for a table of reactive demand."""
    output = np.linspace(0, 1, 41)
    return np.polynomial.polynomial.polyfit(output, output**2 + generator.absorbed(output) ** 2, 4).astype(np.float32)


@inlined
def _quartic(terms: Series, x: float) -> float:
    return max(terms[0] + x * (terms[1] + x * (terms[2] + x * (terms[3] + x * terms[4]))), ZERO)


@kernel
def load_hours(power_kw: Series, sites: Ints, rated_kw: float, terms: Series, weight_h: Series) -> Floats:
    """The year's sum of `square_load`: the hours at rated power and no reactive power that would lose as much.

    `power_kw` is (site, time), of one turbine, and `weight_h` (time,) adds up to a year. The result has an entry for
    each of `sites`. A stopped machine is off line, and draws no current.
    """
    sums, per_kw = np.empty(len(sites)), f32(1 / rated_kw)
    for index in range(len(sites)):
        sums[index] = 0.0
        for first in range(0, len(weight_h), CHUNK):
            power, weight, total = power_kw[sites[index], first : first + CHUNK], weight_h[first:], ZERO
            for step in range(len(power)):
                hours = weight[step] if power[step] > ZERO else ZERO
                total += _quartic(terms, power[step] * per_kw) * hours
            sums[index] += total
    return sums


@kernel
def take_load_loss(
    power_kw: Series, sites: Ints, rated_kw: float, terms: Series, loss: Floats, kept: Floats, net: Series, rows: Ints
) -> None:
    """Write (output − loss × its square load) × kept to these rows of `net`. Output is a share of rated power.

    What magnetising current loses however little the output belongs in `kept`, so that no hour is negative.
    """
    per_kw, idle = f32(1 / rated_kw), _quartic(terms, ZERO)
    for index in range(len(sites)):
        power, out, lost, share = power_kw[sites[index]], net[rows[index]], f32(loss[index]), f32(kept[index])
        for step in range(len(power)):
            output = power[step] * per_kw
            out[step] = max(output - lost * (_quartic(terms, output) - idle), ZERO) * share
