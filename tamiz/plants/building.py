"""What the kinds behind a meter share: a load, a roof, modules, and a grid that may take exports."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from tamiz.arrays import Array, Floats, Mask, Texts
from tamiz.clock import require_zone, zones_at
from tamiz.electrical import small_arrays, strings
from tamiz.electrical.catalogue import INVERTERS, InverterChoice, ModuleChoice
from tamiz.electrical.equipment import Count, Inverter, Module
from tamiz.flags import Flags
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.settings import Fraction, InputFile, NotNegative, Positive, Settings
from tamiz.loads.hourly import SiteLoads, site_loads
from tamiz.loads.settings import Load
from tamiz.plants.interface import Block
from tamiz.plants.own_energy import monthly_totals
from tamiz.plants.pv_array import PvDesign, PvYield, pv_yield
from tamiz.plants.pv_light import air_of, sky_of
from tamiz.solar import layout
from tamiz.solar.plane import Mounting, plane_light
from tamiz.solar.tilt import TRIAL_TILTS_DEG, TiltRule, tilt_by_rule_deg
from tamiz.weather.coarse.expand import FLAG_PREFIX
from tamiz.weather.series import Weather

COLD_MARGIN_K = 5  # assumed, for extremes that a short or gridded record misses
COARSE_MARGIN_K = 10  # assumed: hours made from means hold no extremes
LONE_ROW_COVER = 0.01  # modules in one plane do not shade each other
Degrees = Annotated[float, Field(ge=0, le=360)]


class Roof(Settings):
    area_m2: NotNegative | None = None
    """That modules may cover. By default there is no limit."""
    rise_m: NotNegative | None = None
    """With `run_m`, gives the tilt."""
    run_m: Positive | None = None
    """The level distance over which the roof rises."""
    bearing_deg: Degrees | None = None
    """Where the roof faces, as surveyed. It gives the azimuth."""
    south_bearing_deg: Degrees = 180
    """Of true south, in the same survey."""

    @model_validator(mode="after")
    def _has_a_pitch(self) -> Self:
        if (self.rise_m is None) != (self.run_m is None):
            raise ValueError("rise_m and run_m go together. Give both")
        return self

    @property
    def pitch_deg(self) -> float | None:
        return None if self.run_m is None else float(np.degrees(np.arctan2(self.rise_m or 0, self.run_m)))

    @property
    def off_south_deg(self) -> float | None:
        return None if self.bearing_deg is None else self.south_bearing_deg - self.bearing_deg


class Supply(Settings):
    voltage_v: Annotated[float, Field(ge=90, le=1000)] | None = None
    """Between lines. By default the inverter's own."""
    phases: Literal[1, 3] | None = None
    """By default the inverter's own."""
    frequency_hz: Literal[50, 60] | None = None
    """Checked where a catalogue states it."""
    power_factor: Annotated[float, Field(ge=0.7, le=1)] = 1
    """Of the inverter's output. It raises the current."""


class BuildingDesign(PvDesign):
    load: Load
    """What the building consumes."""
    time_zone: Annotated[str, AfterValidator(require_zone)] | None = None
    """Of load and tariff, such as America/Santiago. By default the site's."""
    tariff: str | None = None
    """One of the prices' `tariffs`, in place of their `tariff`."""
    stratum: str | None = None
    """One of the tariff's `strata`."""
    capacity_dc_kw: Annotated[float, Field(gt=0, le=20_000)] | None = None
    """Makes it a given array, which is audited and not resized."""
    modules_in_series: Count | None = None
    """With `strings`, gives the layout."""
    strings: Count | None = None
    """In all."""
    generation_cap_ratio: Positive | None = 1
    """On the grid, the most first-year output over yearly load; null for no cap."""
    max_capacity_kw: Positive | None = None
    """A legal cap on the array."""
    export_limit_kw: NotNegative | None = None
    """On the grid. By default there is none."""
    roof: Roof = Roof()
    """Its size, and the way that it faces."""
    tilt_deg: Annotated[float, Field(ge=0, le=90)] | None = None
    """By default the roof's, or else by `tilt_rule`."""
    tilt_rule: TiltRule = "annual"
    """3.7° + 0.69 × latitude; the latitude + 10°, − 20° or − 10°; or the `best` by trial."""
    min_tilt_deg: Annotated[float, Field(ge=0, le=90)] = layout.LEAST_TILT_DEG
    """Under a rule. Customary are 30 in the rainy tropics, and 45 or more against sand or snow."""
    mounting: Literal["flush", "rows"] = "flush"
    """In one plane, or in tilted rows on the level, which need gaps and shade each other."""
    shade_free_hours: Annotated[float, Field(ge=0, le=6)] = 2
    """Rows are unshaded this long either side of noon at the winter solstice."""
    shade_free_above_deg: Annotated[float, Field(ge=1, le=90)] | None = None
    """In place of that rule: rows are unshaded once the sun stands this high before them."""
    row_gap_m: NotNegative | None = None
    """In place of either rule. Between flush modules, a walkway."""
    modules: InputFile | None = None
    """A catalogue of the user's own."""
    module: ModuleChoice = Field(default="mono_430", validate_default=True)
    """A catalogue name, or a data sheet's values."""
    inverters: InputFile | None = None
    """A catalogue to choose from."""
    inverter: InverterChoice | None = None
    """A catalogue name, or a data sheet's values. By default it is chosen."""
    supply: Supply = Supply()
    """The building's AC supply, which the inverter must suit."""
    coldest_cell_c: Annotated[float, Field(ge=-70, le=40)] | None = None
    """For string voltage. By default the record's lowest air temperature, less 5 K."""
    hottest_cell_c: Annotated[float, Field(ge=0, le=110)] | None = None
    """By default that of full sun in the record's warmest air; for `rooftop_pv` at least 70."""
    power_tolerance: Fraction = 0.03
    """Of the modules. Only reported, on the design sheet."""
    max_string_v: Positive | None = None
    """A wiring code's own limit, such as 600."""

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        if (self.modules_in_series is None) != (self.strings is None):
            raise ValueError("modules_in_series and strings go together. Give both")
        if self.strings and self.capacity_dc_kw:
            raise ValueError("a layout and capacity_dc_kw say the same thing. Give only one")
        for own, roofs, key in (
            (self.tilt_deg, self.roof.run_m, "tilt"),
            (self.azimuth_deg, self.roof.bearing_deg, "azimuth"),
        ):
            if own is not None and roofs is not None:
                raise ValueError(f"{key}_deg and the roof both give the {key}. Give only one")
        energy = self.energy
        if energy and (energy.years_mwh or energy.monthly_mwh or energy.module_area_m2) and self.given_kw is None:
            raise ValueError("a project's energy needs its size. Give capacity_dc_kw, or energy.annual_kwh_per_kw")
        if self.inverters:
            INVERTERS.read(self.inverters)  # A bad file is reported with the study's other faults.
        return self

    @property
    def given_kw(self) -> float | None:
        laid_out = (self.modules_in_series or 0) * (self.strings or 0)
        return self.capacity_dc_kw or laid_out * self.module.power_w / 1000 or None

    @property
    def own_inverters(self) -> list[Inverter]:
        if self.inverter:
            return [self.inverter]
        return list(INVERTERS.read(self.inverters).values()) if self.inverters else []

    def why_unsuited(self, inverter: Inverter) -> str | None:
        return small_arrays.why_unsuited(inverter, self.supply.voltage_v, self.supply.phases, self.supply.frequency_hz)


# The keys that may differ between the sites that are computed together.
SITE_KEYS = frozenset(
    {
        *("load", "time_zone", "tariff", "stratum", "roof", "tilt_deg", "azimuth_deg", "albedo", "losses", "energy"),
        *("capacity_dc_kw", "generation_cap_ratio", "max_capacity_kw", "export_limit_kw", "degradation_per_year"),
        *("coldest_cell_c", "hottest_cell_c", "coverage", "module_count", "battery_kwh"),
    }
)


def equipment_of(design: BuildingDesign) -> tuple[Any, ...]:
    """Equal for designs that differ only in their `SITE_KEYS`."""
    return tuple(value for key, value in vars(design).items() if key not in SITE_KEYS)


@dataclass(frozen=True, eq=False)
class Building:
    loads: SiteLoads
    zones: Texts
    mounting: Mounting
    gap_m: Floats  # NaN where no gap keeps rows unshaded
    area_per_module_m2: Floats
    most_kw: Floats  # that the roof and the legal cap allow
    lowest_air_c: Floats
    cold_c: Floats
    hot_c: Floats
    flags: Flags

    def columns(self, modules: Floats, site: Array) -> dict[str, Array]:
        return {
            "annual_load_kwh": self.loads.annual_kwh[site],
            "modules": modules,
            "array_area_m2": modules * self.area_per_module_m2[site],
            "tilt_deg": self.mounting.tilt_deg[site],
            "azimuth_deg": self.mounting.azimuth_deg[site],
        }

    def working(self) -> dict[str, Array]:
        return {
            "time_zone": self.zones,
            "monthly_load_kwh": self.loads.monthly_kwh,
            "row_gap_m": self.gap_m,
            "coldest_cell_c": self.cold_c,
            "hottest_cell_c": self.hot_c,
        }


NO_GAP = "the winter sun is too low for any gap to keep rows unshaded. Give row_gap_m, or fewer shade_free_hours"


def has_made_up_hours(weather: Weather) -> Mask:
    marks = [mask for name, mask in weather.flags.items() if name.startswith(FLAG_PREFIX)]
    return np.any([np.broadcast_to(mask, len(weather)) for mask in (False, *marks)], axis=0)


def survey(block: Block[Any], for_worst_month: bool = False) -> Building:
    designs, weather, design = block.designs, block.weather, block.designs.models[0]
    given_zones = np.array([model.time_zone for model in designs.models], object)[designs.index]
    zones = given_zones
    if not given_zones.all():
        found = weather.shared("zones", lambda: zones_at(weather.latitude, weather.longitude))
        zones = np.where(given_zones.astype(bool), given_zones, found)
    loads = site_loads(PerSite([model.load for model in designs.models], designs.index), zones, weather.timeline)

    azimuth = designs.values(
        lambda d: d.azimuth_deg if d.roof.bearing_deg is None else (180 - d.roof.off_south_deg) % 360
    )
    azimuth = np.where(np.isnan(azimuth), layout.equator_azimuth_deg(weather.latitude), azimuth)
    tilt = designs.values(lambda d: d.roof.pitch_deg if d.tilt_deg is None else d.tilt_deg)
    is_free = np.isnan(tilt)
    if design.tilt_rule == "best" and is_free.any():
        tilt = np.where(is_free, _best_tilt_deg(block, azimuth, loads.monthly_kwh if for_worst_month else None), tilt)
    tilt = np.where(np.isnan(tilt), tilt_by_rule_deg(design.tilt_rule, weather.latitude, design.min_tilt_deg), tilt)
    gap_m, area_m2 = spacing(design, weather.latitude, tilt, azimuth)

    air, is_coarse = air_of(weather), has_made_up_hours(weather)
    margin_k = COARSE_MARGIN_K * is_coarse
    cold_c, hot_c = designs.values(lambda d: d.coldest_cell_c), designs.values(lambda d: d.hottest_cell_c)
    by_roof_kw = np.floor(designs.values(lambda d: d.roof.area_m2) / area_m2 + 1e-9) * design.module.power_w / 1000
    return Building(
        loads,
        zones,
        _mounting(block, tilt, azimuth),
        gap_m,
        area_m2,
        np.fmin(np.fmin(by_roof_kw, designs.values(lambda d: d.max_capacity_kw)), np.inf),
        air.min(axis=1).astype(np.float64) - margin_k,
        np.where(np.isnan(cold_c), air.min(axis=1) - margin_k - COLD_MARGIN_K, cold_c),
        np.where(np.isnan(hot_c), strings.cell_c(air.max(axis=1) + margin_k, design.module.noct_c), hot_c),
        loads.flags
        | {
            "roof_tilt_assumed": is_free & (design.mounting == "flush"),
            "temperature_extremes_assumed": is_coarse & np.isnan(cold_c + hot_c),
        },
    )


def spacing(design: BuildingDesign, latitude: Floats, tilt_deg: Floats, azimuth_deg: Floats) -> tuple[Floats, Floats]:
    """The gap between rows, and the area that each module takes."""
    module: Module = design.module
    gap_m = np.full(len(latitude), design.row_gap_m or 0.0)
    if design.mounting == "flush":
        return gap_m, module.width_m * (module.length_m + gap_m)
    if design.row_gap_m is None and design.shade_free_above_deg:
        gap_m = module.length_m * np.sin(np.radians(tilt_deg)) / np.tan(np.radians(design.shade_free_above_deg))
    elif design.row_gap_m is None:
        deviation = (azimuth_deg - layout.equator_azimuth_deg(latitude) + 180) % 360 - 180
        gap_m = layout.row_gap_m(module.length_m, tilt_deg, latitude, design.shade_free_hours, deviation)
    return gap_m, module.width_m * layout.row_pitch_m(module.length_m, tilt_deg, gap_m)


def _mounting(block: Block[Any], tilt_deg: Floats, azimuth_deg: Floats) -> Mounting:
    design, fixed = block.designs.models[0], np.zeros(len(tilt_deg), bool)
    cover = np.full(len(tilt_deg), LONE_ROW_COVER)
    if design.mounting == "rows":
        area_m2 = spacing(design, block.weather.latitude, tilt_deg, azimuth_deg)[1]
        cover = np.clip(np.nan_to_num(design.module.area_m2 / np.maximum(area_m2, 1e-6)), LONE_ROW_COVER, 1)
    return Mounting(fixed, tilt_deg, azimuth_deg, fixed, cover, block.designs.values(lambda d: d.albedo))


def monthly_light_kwh_m2(weather: Weather, mounting: Mounting) -> Floats:
    light = plane_light(sky_of(weather), mounting, weather.timeline.weight_h)
    return monthly_totals(weather.timeline, light.incident_w_m2) / 1000


def _best_tilt_deg(block: Block[Any], azimuth_deg: Floats, monthly_load_kwh: Floats | None) -> Floats:
    """For the year, or, given a load, for the month with the least light for it."""
    tilts, scores = np.unique(np.maximum(TRIAL_TILTS_DEG, block.designs.models[0].min_tilt_deg)), []
    for tilt in tilts:
        light = monthly_light_kwh_m2(block.weather, _mounting(block, np.full(len(azimuth_deg), tilt), azimuth_deg))
        if monthly_load_kwh is None:
            scores.append(light.sum(axis=1))
        else:  # The year settles a tie, as in a polar night.
            scores.append(
                ((light + 1e-6 * light.sum(axis=1)[:, None]) / np.maximum(monthly_load_kwh, 1e-9)).min(axis=1)
            )
    return tilts[np.argmax(scores, axis=0)]


def converted(block: Block[Any], building: Building, dc_ac_ratio: Floats, efficiency: Floats) -> PvYield:
    """Output per kW after an inverter or a charge controller of this size and efficiency."""
    designs = block.designs
    distinct, index = np.unique(np.c_[designs.index, dc_ac_ratio, efficiency], axis=0, return_inverse=True)
    models = []
    for place, ratio, nominal in distinct.tolist():
        design = designs.models[int(place)]
        values = {"dc_ac_ratio": ratio, "inverter_efficiency": nominal}
        if "temperature_coefficient_per_k" not in design.model_fields_set:
            values["temperature_coefficient_per_k"] = design.module.power_coefficient_per_k
        models.append(design.model_copy(update=values))
    return pv_yield(PerSite(models, index.ravel()), block.weather, building.mounting)


def limit_flags(designs: PerSite[Any], capacity_kw: Floats, area_m2: Floats, site: Array) -> Flags:
    """What a given array breaks."""
    return {
        "exceeds_roof_area": area_m2 > designs.values(lambda d: d.roof.area_m2)[site] * (1 + 1e-9),
        "exceeds_max_capacity": capacity_kw > designs.values(lambda d: d.max_capacity_kw)[site] * (1 + 1e-9),
    }


def by_variant(item: str, unit: str, variant: Array, amount: Floats) -> dict[tuple[str, str], Floats]:
    """Quantities such as `cable[4 mm2]`. A number as the variant is a rating in amperes; 0 or NaN is no item."""
    if variant.dtype != object:
        ratings, place = np.unique(np.nan_to_num(variant), return_inverse=True)
        variant = np.array([f"{rating:g} A" if rating else None for rating in ratings], object)[place]
    names = sorted(set(variant) - {None})
    return {(f"{item}[{name}]", unit): np.where(variant == name, amount, 0.0) for name in names}


def added(*bills: dict[tuple[str, str], Floats]) -> dict[tuple[str, str], Floats]:
    total: dict[tuple[str, str], Floats] = {}
    for bill in bills:
        for item, amount in bill.items():
            total[item] = total.get(item, 0.0) + amount
    return total
