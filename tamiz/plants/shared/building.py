"""A building at each site: its load, the plane and room of its array, and its extremes of temperature."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.arrays import Array, Floats, Texts
from tamiz.core.clock import zones_at
from tamiz.core.flags import Flags
from tamiz.electrical import strings
from tamiz.electrical.equipment import Module
from tamiz.inputs.per_site import PerSite
from tamiz.loads.hourly import SiteLoads, site_loads
from tamiz.plants.interface import Block
from tamiz.plants.shared.building_design import BuildingDesign
from tamiz.plants.shared.own_energy import monthly_totals
from tamiz.plants.shared.pv_array import DC_LOSSES, PvYield, plain_detail, pv_yield
from tamiz.plants.shared.pv_light import air_of, daytime_of
from tamiz.solar import layout
from tamiz.solar.monthly import MOST_SHADING_LOSS
from tamiz.solar.plane import Mounting, plane_light
from tamiz.solar.tilt import TRIAL_TILTS_DEG, tilt_by_rule_deg
from tamiz.weather.series import Weather

COLD_MARGIN_K = 5  # assumed, for extremes that a short or gridded record misses
COARSE_MARGIN_K = 10  # assumed: hours made from means hold no extremes
SHADE_FLAG = "orientation_or_shade_over_limit"
LONE_ROW_COVER = 0.01  # modules in one plane do not shade each other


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

    air, is_coarse = air_of(weather), weather.provenance.has_made_up_hours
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
        deviation = within_180(azimuth_deg - layout.equator_azimuth_deg(latitude))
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
    """On the modules, by (site, month) of a mean year, with the shade of rows and an open horizon."""
    day = daytime_of(weather)
    light = plane_light(day.sky, mounting, day.weight_h)
    return monthly_totals(weather.timeline, day.daylight.unpack(light.incident_w_m2)) / 1000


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
        if design.sky_sectors and design.energy:
            values["energy"] = design.energy.model_copy(update={"shading_loss": design.obstacle_loss})
        elif design.sky_sectors and design.losses is not None:  # which replaces every other constant loss
            values["losses"] = 1 - (1 - design.losses) * (1 - design.obstacle_loss)
        models.append(design.model_copy(update=values))
    own, shade = PerSite(models, index.ravel()), designs.values(lambda d: d.obstacle_loss)
    if not shade.any():
        return pv_yield(own, block.weather, building.mounting)
    detail = replace(plain_detail(own), dc_losses={"obstacles": shade, **DC_LOSSES})
    output = pv_yield(own, block.weather, building.mounting, detail)
    output.working.update(loss_obstacles=shade, loss_given=np.nan_to_num(designs.values(lambda d: d.losses)))
    output.flags[SHADE_FLAG] = (shade > MOST_SHADING_LOSS) | output.flags.get(SHADE_FLAG, False)
    return output


def limit_flags(designs: PerSite[Any], capacity_kw: Floats, area_m2: Floats, site: Array) -> Flags:
    """What a given array breaks."""
    return {
        "exceeds_roof_area": area_m2 > designs.values(lambda d: d.roof.area_m2)[site] * (1 + 1e-9),
        "exceeds_max_capacity": capacity_kw > designs.values(lambda d: d.max_capacity_kw)[site] * (1 + 1e-9),
    }
