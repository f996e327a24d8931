"""What a design needs from the data sheet of a module and of an inverter."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tamiz.inputs.settings import Fraction, Positive, Settings, Share

STC_CELL_C = 25.0
POWER_MISMATCH = 0.05  # more than a power tolerance explains
EFFICIENCY_MISMATCH = 0.03
BEST_EFFICIENCY = 0.30

Falling = Annotated[float, Field(ge=-0.01, le=0)]
Count = Annotated[int, Field(ge=1, le=10_000)]
Volts = Annotated[float, Field(gt=0, le=3000)]


class Module(Settings):
    name: str = "module"
    """Alone, or with only some other keys, it takes the rest from the catalogue."""
    technology: Literal["poly", "mono", "thin_film"] = "mono"
    """The kind of cell."""
    power_w: Annotated[float, Field(ge=5, le=2000)]
    """Nameplate power. It and the next four are at standard test conditions."""
    voc_v: Volts
    """Open-circuit voltage."""
    isc_a: Positive
    """Short-circuit current."""
    vmp_v: Volts
    """Voltage at maximum power."""
    imp_a: Positive
    """Current at maximum power."""
    power_coefficient_per_k: Falling
    """Change of power with cell temperature, as a fraction: -0.0035 for -0.35 %/K."""
    voc_coefficient_per_k: Falling
    """Likewise of open-circuit voltage."""
    isc_coefficient_per_k: Annotated[float, Field(ge=-0.002, le=0.003)] = 0
    """Likewise of short-circuit current."""
    vmp_coefficient_per_k: Falling | None = None
    """Likewise of voltage at maximum power. By default that of power less that of current."""
    noct_c: Annotated[float, Field(ge=30, le=70)] = 45
    """Nominal operating cell temperature, for strings and monthly methods. Hourly yield reads the design's."""
    max_system_v: Volts = 1000
    """The most that its insulation allows."""
    max_fuse_a: Positive | None = None
    """Its largest series fuse."""
    length_m: Annotated[float, Field(gt=0, le=6)]
    """Its longer side."""
    width_m: Annotated[float, Field(gt=0, le=3)]
    """Its shorter side."""
    efficiency: Fraction | None = None
    """As on the data sheet. It only checks power against size."""
    bifaciality: Share = 0
    """Efficiency of the rear over that of the front."""
    first_year_degradation: Fraction | None = None
    """Share of its power that it loses in its first year."""
    degradation_per_year: Fraction | None = None
    """And in each later year."""

    @property
    def area_m2(self) -> float:
        return self.length_m * self.width_m

    @property
    def stc_efficiency(self) -> float:
        return self.power_w / (1000 * self.area_m2)

    @property
    def fill_factor(self) -> float:
        return self.vmp_v * self.imp_a / (self.voc_v * self.isc_a)

    @property
    def vmp_per_k(self) -> float:
        given = self.vmp_coefficient_per_k
        return self.power_coefficient_per_k - self.isc_coefficient_per_k if given is None else given

    @model_validator(mode="after")
    def _ratings_agree(self) -> Self:
        if self.vmp_v >= self.voc_v or self.imp_a > self.isc_a:
            raise ValueError("vmp_v must be under voc_v, and imp_a under isc_a. Check for swapped values")
        if abs(self.vmp_v * self.imp_a / self.power_w - 1) > POWER_MISMATCH:
            raise ValueError(
                f"vmp_v × imp_a is {self.vmp_v * self.imp_a:.0f} W, but power_w is {self.power_w:g}. "
                "Take all three at standard test conditions, not at NOCT"
            )
        stated = self.efficiency or self.stc_efficiency
        if self.stc_efficiency > BEST_EFFICIENCY or abs(self.stc_efficiency / stated - 1) > EFFICIENCY_MISMATCH:
            but = f", but efficiency is {self.efficiency:g}" if self.efficiency else ""
            raise ValueError(f"power and size give an efficiency of {self.stc_efficiency:.3f}{but}. Correct one")
        return self


class Inverter(Settings):
    name: str = "inverter"
    """Alone, or with only some other keys, it takes the rest from the catalogue."""
    topology: Literal["central", "string", "micro"] = "string"
    """Strings reach a central inverter through combiner boxes."""
    ac_kw: Annotated[float, Field(ge=0.1, le=20_000)]
    """Rated output."""
    max_dc_kw: Positive | None = None
    """The most module power that it accepts."""
    max_dc_v: Volts
    """The most that its input withstands."""
    start_v: Volts | None = None
    """The open-circuit voltage that it needs to start."""
    mppt_min_v: Volts
    """The foot of its tracking range."""
    mppt_max_v: Volts | None = None
    """And the top."""
    mppt_count: Count = 1
    """Inputs that track on their own. The next three are for each."""
    strings_per_mppt: Count | None = None
    """Terminals."""
    max_current_a: Positive | None = None
    """Operating current."""
    max_short_circuit_a: Positive | None = None
    """Short-circuit current."""
    ac_v: Volts | None = None
    """Nominal output voltage, between lines."""
    min_ac_v: Volts | None = None
    """The lowest grid voltage that it works on."""
    max_ac_a: Positive | None = None
    """Greatest output current."""
    phases: Annotated[int, Field(ge=1, le=3)] = 3
    """1 or 3."""
    efficiency: Annotated[float, Field(ge=0.8, le=0.995)] | None = None
    """European or CEC weighted efficiency."""
    max_altitude_m: Positive | None = None
    """Above which its maker derates it."""
    has_dc_switch: bool = False
    """Whether a DC switch is built in."""
    surge_kw: Positive | None = None
    """What it gives while a motor starts. This and the rest matter only on buildings."""
    has_battery_port: bool | None = None
    """Whether it can charge and draw on a bank."""
    frequency_hz: Positive | None = None
    """Where it works on only one."""
    allows_type_a_rcd: bool = False
    """Otherwise it needs type B."""
    ip_rating: Annotated[int, Field(ge=10, le=69)] | None = None
    """65 for IP65."""
    night_draw_w: Annotated[float, Field(ge=0)] | None = None
    """On standby."""
    harmonic_distortion: Fraction | None = None
    """Total, of its current."""
    warranty_years: Positive | None = None
    """Its maker's."""
    has_anti_islanding: bool | None = None
    """Whether it stops when the grid fails."""
    has_short_circuit_protection: bool | None = None
    """On its AC side."""

    @model_validator(mode="after")
    def _ratings_agree(self) -> Self:
        if self.phases == 2:
            raise ValueError("phases is 2. Give 1 or 3")
        if not self.mppt_min_v < (self.mppt_max_v or self.max_dc_v) <= self.max_dc_v:
            raise ValueError("mppt_min_v, mppt_max_v and max_dc_v must rise in that order. Check for swapped values")
        if self.max_dc_kw and not 0.9 <= self.max_dc_kw / self.ac_kw <= 4:
            raise ValueError(f"max_dc_kw is {self.max_dc_kw:g} beside an ac_kw of {self.ac_kw:g}. Give both in kW")
        return self
