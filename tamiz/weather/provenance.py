"""What a site's hours are made of. Computations ask this; the flags that go with it only report."""

from dataclasses import dataclass, field

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, any_of


@dataclass(frozen=True, eq=False)
class Provenance:
    """Arrays are (site,)."""

    is_typical_year: Mask
    known_height_m: Floats  # the one height at which an atlas or a mast set the wind; NaN if all are as good
    turbulence_p90: Floats  # at 15 m/s: the top of the category that a mast measured, or NaN
    coarse: dict[str, Mask] = field(default_factory=dict)  # by step, such as `daily`: hours made up from such means

    @classmethod
    def recorded(cls, sites: int) -> "Provenance":
        """Real hours, with nothing known beyond them."""
        return cls(np.zeros(sites, bool), np.full(sites, np.nan), np.full(sites, np.nan))

    @property
    def has_made_up_hours(self) -> Mask:
        return any_of(self.coarse.values(), len(self.is_typical_year))

    @property
    def is_dated(self) -> Mask:
        """Where an hour is that real hour, so that it may meet its own price or another site's weather."""
        return ~(self.has_made_up_hours | self.is_typical_year)

    @property
    def coarse_steps(self) -> list[str]:
        """Those that some site has."""
        return [step for step, sites in self.coarse.items() if sites.any()]

    def take(self, sites: Ints) -> "Provenance":
        coarse = {step: mask[sites] for step, mask in self.coarse.items()}
        return Provenance(self.is_typical_year[sites], self.known_height_m[sites], self.turbulence_p90[sites], coarse)
