"""A plant as a grid study sees it, and what the study finds."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tamiz.electrical.generator import Generator


@dataclass(frozen=True)
class GridPlant:
    """Impedances are per unit, in order from the connection bus."""

    name: str
    site_id: str
    bus: str
    rated_kw: float
    generator: Generator
    generators: int
    unit_substations: int
    collector_kv: float
    line: complex
    line_zero: complex
    line_ampacity_a: float
    step_up: complex  # zero where there is none
    step_up_factor: float  # IEC 60909's correction of it
    collector: complex
    machines: complex | None  # the collector with its induction machines, by IEC 60909

    @property
    def rated_mva(self) -> float:
        return self.rated_kw / self.generator.rated_power_factor / 1000

    @property
    def line_end(self) -> str:
        return f"{self.name}: line end"

    @property
    def terminals(self) -> str:
        return f"{self.name}: generators"


class Finding(NamedTuple):
    topic: str
    case: str
    element: str
    quantity: str
    value: float
    without_plants: float = np.nan
    flag: str | None = None
    plant: str | None = None  # None where it concerns all that are connected
