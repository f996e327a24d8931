"""A design's `energy` key: its own energy, or a monthly method, in place of the hourly model's total."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tamiz.inputs.settings import Fraction, NotNegative, Positive, Settings
from tamiz.solar.monthly import Combination, Heating, kept_share

GIVEN_KEYS = frozenset({"annual_mwh", "monthly_mwh", "annual_kwh_per_kw"})
LOSS_KEYS = frozenset({"losses", "combine", "cell_temperature", "air_temperature"})


class GivenEnergy(Settings):
    alternatives = (GIVEN_KEYS,)

    annual_mwh: Positive | None = None
    """The project's net energy in a mean year, before ageing. The weather only shares it out over the hours."""
    monthly_mwh: Annotated[list[NotNegative], Field(min_length=12, max_length=12)] | None = None
    """The same for each month, January first."""
    annual_kwh_per_kw: Annotated[float, Field(gt=0, le=8760)] | None = None
    """The same for each kW of capacity, so that it holds for any size."""

    @property
    def is_given(self) -> bool:
        return any(getattr(self, key) is not None for key in GIVEN_KEYS)

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if type(self) is GivenEnergy and not self.is_given:
            raise ValueError(f"it is empty. Give one of {', '.join(sorted(GIVEN_KEYS))}")
        return self


class PvEnergy(GivenEnergy):
    method: Literal["monthly"] = "monthly"
    """Each month's irradiation times a performance ratio. Any of the keys below selects it too."""
    irradiation: Literal["transposed", "horizontal", "closed_form"] | None = None
    """On the modules: hour by hour (the default); the horizontal's, times any `gain`; or by the factors K and FI."""
    gain: Annotated[float, Field(ge=0.3, le=2)] | None = None
    """K, or the mounting's irradiation over the horizontal's: 1.33 for a third more."""
    orientation_factor: Annotated[float, Field(gt=0, le=1.2)] | None = None
    """FI, in place of its closed form."""
    shading_loss: Fraction = 0
    """Share of the irradiation that obstacles take."""
    bifacial_gain: Fraction = 0
    """Share that the modules' rear adds."""
    performance_ratio: Annotated[float, Field(gt=0, le=1)] | None = None
    """Holds every loss, temperature and inverter too."""
    losses: dict[str, Fraction] | None = None
    """Every loss but temperature, under names of your choice."""
    combine: Combination = "multiplied"
    """Whether the losses and the temperature term are multiplied or added."""
    cell_temperature: Heating | Literal["none"] = "weighted"
    """At what irradiance it is taken: ΣG²/ΣG, the mean of 12 hours, or 1,000 W/m². `none` leaves it to `losses`."""
    air_temperature: Literal["daylight", "whole_day"] = "daylight"
    """The hours whose mean is a month's air temperature."""
    module_area_m2: Positive | None = None
    """With `module_efficiency`, rates the array by its area in place of its nameplate."""
    module_efficiency: Annotated[float, Field(ge=0.03, le=0.5)] | None = None
    """Goes with `module_area_m2`."""

    @property
    def plane(self) -> str:
        by_factors = "closed_form" if self.orientation_factor else "horizontal" if self.gain else "transposed"
        return self.irradiation or by_factors

    @model_validator(mode="after")
    def _nothing_counts_twice(self) -> Self:
        written = {key for key in self.model_fields_set if getattr(self, key) is not None}
        if self.is_given and (unused := written - GIVEN_KEYS):
            raise ValueError(f"a given energy leaves no use for {', '.join(sorted(unused))}. Remove one or the other")
        if self.performance_ratio and (unused := written & LOSS_KEYS):
            raise ValueError(f"performance_ratio holds every loss. Remove it, or {', '.join(sorted(unused))}")
        if self.plane == "transposed" and (self.gain or self.orientation_factor):
            raise ValueError("transposed irradiation already holds the gain of its plane. Remove the factor")
        if (self.module_area_m2 is None) != (self.module_efficiency is None):
            raise ValueError("module_area_m2 and module_efficiency go together. Give both")
        if self.losses and kept_share(self.losses.values(), self.combine) <= 0:
            raise ValueError("the losses add up to all of the energy. Check them")
        return self
