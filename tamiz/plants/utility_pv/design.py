"""The keys of a `utility_pv` design."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from tamiz.core.notices import Gravity, warn
from tamiz.electrical.cables import CableRules
from tamiz.electrical.catalogue import INVERTERS, MODULES, InverterChoice, ModuleChoice
from tamiz.electrical.transformers import Thermal
from tamiz.inputs.settings import Fraction, InputFile, Positive, Settings, from_folder
from tamiz.plants.shared.derating import Derating
from tamiz.plants.shared.pv_design import LEAST_DC_AC_RATIO, MOST_DC_AC_RATIO, SOILING_KEYS, PvDesign

MountingName = Literal["fixed", "single_axis", "tilted_axis", "two_axis"]
AirTemperature = Annotated[float, Field(ge=-90, le=70)]
Count = Annotated[int, Field(ge=1, le=1_000_000)]
Drop = Annotated[float, Field(ge=0.001, le=0.1)]
Length = Annotated[float, Field(gt=0, le=10_000)]
Kilovolts = Annotated[float, Field(ge=1, le=800)]
# The mountings that each key applies to.
MOUNTING_KEYS = {
    "tilt_deg": ("fixed",),
    "tilt_below_latitude_deg": ("fixed",),
    "unshaded_hours": ("fixed",),
    "axis_tilt_deg": ("tilted_axis",),
    "max_rotation_deg": ("single_axis", "tilted_axis"),
    "backtracking": ("single_axis", "tilted_axis"),
    "azimuth_deg": ("fixed", "single_axis", "tilted_axis"),
}
MOST_TWO_AXIS_COVER = 0.5  # beyond it, the squares collide as they turn


class Strings(Settings):
    modules_in_series: Count | None = None
    """By default as many as the coldest hour allows. A given number is audited."""
    per_inverter: Count | None = None
    """Strings on each inverter. A given number is audited, and sets the DC/AC ratio."""
    inverters: Count | None = None
    """Their number, which sets the capacity."""
    coldest_air_c: AirTemperature | None = None
    """By default the site's coldest hour, less `cold_margin_k`."""
    hottest_air_c: AirTemperature | None = None
    """By default the site's hottest hour. Cells are hotter, by their NOCT at 1,000 W/m²."""
    cold_margin_k: Annotated[float, Field(ge=0, le=30)] = 5
    """For extremes that a short or gridded record misses. Assumed."""
    prefer: Literal["longest", "shortest"] = "longest"
    """The string that wins among layouts that fill an inverter equally."""
    module_rating: Literal["nameplate", "vmp_times_imp"] = "nameplate"
    """The module power that counts against the inverter's DC limit."""


class Wiring(Settings):
    cables: CableRules = Field(default_factory=CableRules)
    """Of the low-voltage runs. String cables are always copper."""
    max_dc_drop: Drop = 0.015
    """From modules to inverter. With combiner boxes, each of the two runs gets half."""
    max_ac_drop: Drop = 0.01
    """From inverter to transformer."""
    max_line_drop: Drop = 0.03
    """On the collector, and on the line to the grid."""
    string_m: Length | None = None
    """One-way length of a string's cable. It and the next two follow from the layout by default."""
    combiner_m: Length | None = None
    """From a combiner box to its central inverter."""
    ac_m: Length | None = None
    """From an inverter to its transformer."""
    strings_per_combiner: Annotated[int, Field(ge=1, le=500)] = 16
    """At most, for a central inverter."""
    power_factor: Annotated[float, Field(ge=0.7, le=1)] = 0.95
    """At which transformers and lines are sized, and their losses found."""
    collector_kv: Kilovolts = 33
    """Between the transformer stations."""
    line_kv: Kilovolts | None = None
    """To the grid. By default the collector's up to 20 MW, 110 kV up to 150 MW, and then 220 kV."""
    transformer_rule: Literal["nameplate", "ageing"] = "nameplate"
    """`ageing` takes the smallest rating whose hot spot, hour by hour, ages it no faster than normal."""
    transformer_ratings_kva: (
        Annotated[tuple[Positive, ...], Field(min_length=1), AfterValidator(lambda sizes: tuple(sorted(sizes)))] | None
    ) = None
    """Those on offer. By default the standard series up to 5,000."""
    transformer_iron_loss: Annotated[float, Field(ge=0, le=0.02)] = 0.001
    """Share of its rating, day and night. Assumed."""
    transformer_copper_loss: Annotated[float, Field(ge=0, le=0.05)] = 0.01
    """Share of its rating, at rated load. Assumed."""
    thermal: Thermal = Field(default_factory=Thermal)
    """The constants of the `ageing` rule."""


def _is_seasonal(losses: object) -> bool:
    """Twelve values are months, unless they only rise or only fall, as those of a search would."""
    if not isinstance(losses, list) or len(losses) != 12 or not all(isinstance(x, int | float) for x in losses):
        return False
    distinct = sorted(set(losses))
    return losses not in (distinct, distinct[::-1])


class UtilityPvDesign(PvDesign):
    size_key = "capacity_dc_kw"
    alternatives = (
        SOILING_KEYS | {"soiling_loss"},
        frozenset({"capacity_dc_kw", "target_dc_kw"}),
        frozenset({"capacity_ac_kw", "dc_ac_ratio"}),
        frozenset({"tilt_deg", "tilt_below_latitude_deg"}),
        frozenset({"ground_cover_ratio", "unshaded_hours"}),
    )

    capacity_dc_kw: Positive | None = None
    """Kept exactly. By default what the site's area and grid limit allow, or else 100,000."""
    capacity_ac_kw: Positive | None = None
    """Of the inverters. With `capacity_dc_kw`, it gives `dc_ac_ratio`."""
    target_dc_kw: Positive | None = None
    """Builds the whole number of equal inverter blocks that comes nearest to it."""
    mounting: MountingName = "fixed"
    """`single_axis` is horizontal."""
    tilt_below_latitude_deg: Annotated[float, Field(ge=-30, le=60)] | None = None
    """Tilts fixed rows by so much less than each site's latitude, and by at least 10°."""
    axis_tilt_deg: Annotated[float, Field(gt=0, le=45)] | None = None
    """Of a `tilted_axis`, which faces the equator. By default 20."""
    ground_cover_ratio: Annotated[float, Field(ge=0.01, le=1)] | None = None
    """Row width over row pitch. By default 0.4 if fixed and 0.3 on one axis; on two, 0.2 of the ground."""
    unshaded_hours: Annotated[float, Field(ge=0, le=5)] | None = None
    """Spaces fixed rows to be unshaded for so long either side of noon at the winter solstice. 0 is the noon rule."""
    modules_high: Annotated[int, Field(ge=1, le=12)] | None = None
    """Upright modules across a row. By default 2 if fixed, 1 on one axis and 4 on two."""
    max_rotation_deg: Annotated[float, Field(ge=0, le=90)] = 60
    """Of a tracker on one axis."""
    backtracking: bool = True
    """Whether trackers on one axis turn back from a low sun, so as not to shade each other."""
    density_kw_km2: Positive | None = None
    """DC capacity per area of site. By default 87,000 fixed and 59,000 tracking, scaled by cover and efficiency."""
    wind_rating_ms: Positive | None = None
    """The gust that the structure withstands, against the site column `design_gust_ms`. By default 40 for trackers."""
    coastal: bool = False
    """In salt air, the structure is aluminium and not galvanised steel."""
    soiling_loss: Fraction | None = None
    """In place of the default 2 %. A list of twelve that rises and falls is read as `soiling_by_month`."""
    sloping_ground: bool = True
    """Whether fixed rows and `single_axis` trackers follow the slope of the study's `terrain`."""
    electrical_shading: Literal["none", "half_cut", "full_cell"] = "none"
    """The modules' cells, by which a shadow on a row costs more than its area. `none` suits thin film."""
    inverter_derating: Derating | None = None
    """Lowers the inverter's rating in hot or thin air. `{}` takes the defaults."""
    first_year_degradation: Fraction | None = None
    """Share of its energy that the plant lacks in year 1. It replaces the light-induced loss."""
    modules: InputFile | None = None
    """Your own table of modules. Without `module`, each of its rows is tried."""
    module: ModuleChoice = Field("mono_550", validate_default=True)
    """A name in `modules`, the bundled set or the CEC list; or a data sheet's values."""
    inverters: InputFile | None = None
    """Likewise of inverters."""
    inverter: InverterChoice = Field("string_320", validate_default=True)
    """As `module`. Unless one is named, the efficiency stays that of `inverter_efficiency`."""
    strings: Strings = Field(default_factory=Strings)
    """A given layout, and the rules of the string design."""
    wiring: Wiring = Field(default_factory=Wiring)
    """Cables, transformers and lines."""

    @property
    def in_whole_blocks(self) -> bool:
        return bool(self.target_dc_kw or self.strings.per_inverter or self.strings.inverters)

    @property
    def leaves_size_open(self) -> bool:
        return not (self.capacity_dc_kw or self.target_dc_kw or self.strings.inverters)

    @property
    def shared_work(self) -> str:
        keys = ("mounting", *MOUNTING_KEYS, "ground_cover_ratio", "albedo")
        return str([*(getattr(self, key) for key in keys), self.module.bifaciality])

    @classmethod
    def implied_lists(cls, values: Mapping[str, Any], folder: Path) -> dict[str, list[Any]]:
        lists: dict[str, list[Any]] = {}
        for key, catalogue in (("module", MODULES), ("inverter", INVERTERS)):
            table = values.get(catalogue.table_key)
            if values.get(key) is None and isinstance(table, str) and (path := from_folder(table, folder)).is_file():
                lists[key] = list(catalogue.read(path))
        if _is_seasonal(values.get("soiling_loss")) and {"losses", *SOILING_KEYS}.isdisjoint(values):
            lists |= {"soiling_by_month": values["soiling_loss"], "soiling_loss": [None]}
            warn("soiling_loss has twelve values, which are read as months. Call it soiling_by_month.")
        elif isinstance(values.get("soiling_loss"), list) and len(values["soiling_loss"]) == 12:
            advice = "If they are months, call it soiling_by_month."
            warn(
                f"soiling_loss has twelve values, which are a search that the cleanest wins. {advice}", Gravity.DOUBTFUL
            )
        return lists

    @classmethod
    def unused_keys(cls, values: Mapping[str, Any], varied: set[str]) -> set[str]:
        if "mounting" not in varied:
            return set()
        return {key for key, mountings in MOUNTING_KEYS.items() if values["mounting"] not in mountings}

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        for key in ("tilt_deg", "tilt_below_latitude_deg", "unshaded_hours", "axis_tilt_deg"):
            value, (mounting,) = getattr(self, key), MOUNTING_KEYS[key]
            if self.mounting != mounting and value is not None and (key, value) != ("tilt_deg", 0):
                rows = "fixed rows" if mounting == "fixed" else f"a {mounting}"
                raise ValueError(f"{key} applies to {rows} only. Give this mounting a design of its own")
        for key in ("max_rotation_deg", "azimuth_deg") if self.mounting == "two_axis" else ():
            if getattr(self, key) != type(self).model_fields[key].default:
                raise ValueError(f"a two_axis tracker turns freely, and has no use for {key}. Remove it")
        if self.capacity_dc_kw and self.in_whole_blocks:
            raise ValueError("a given layout sets the capacity. Remove capacity_dc_kw, or call it target_dc_kw")
        if self.strings.per_inverter and "dc_ac_ratio" in self.model_fields_set:
            raise ValueError("strings.per_inverter sets the DC/AC ratio. Remove it, or dc_ac_ratio")
        if self.soiling_loss is not None and self.losses is not None:
            raise ValueError("losses already holds soiling. Remove it, or soiling_loss")
        return self

    @model_validator(mode="after")
    def _capacities_set_the_ratio(self) -> Self:
        if self.capacity_ac_kw is None:
            return self
        if self.capacity_dc_kw is None:
            raise ValueError("capacity_ac_kw needs capacity_dc_kw. Add it: the AC capacity times the DC/AC ratio")
        ratio = self.capacity_dc_kw / self.capacity_ac_kw
        if not LEAST_DC_AC_RATIO <= ratio <= MOST_DC_AC_RATIO:
            raise ValueError(f"capacity_dc_kw is {ratio:.3g} times capacity_ac_kw. Check that both are in kW")
        vars(self).update(dc_ac_ratio=ratio)
        return self

    @model_validator(mode="after")
    def _equipment_sets_what_is_not_given(self) -> Self:
        stated = {
            "temperature_coefficient_per_k": self.module.power_coefficient_per_k,
            "degradation_per_year": self.module.degradation_per_year,
            "first_year_degradation": self.module.first_year_degradation,
            "inverter_efficiency": self.inverter.efficiency if "inverter" in self.model_fields_set else None,
        }
        unset = stated.keys() - self.model_fields_set
        vars(self).update({key: stated[key] for key in unset if stated[key] is not None})
        return self
