"""A ground-mounted PV plant that sells its output: its sizing, and its hourly output."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Series, Texts
from tamiz.core.flags import Flags, first_reason
from tamiz.inputs.per_site import PerSite
from tamiz.plants.interface import Block, Outcome
from tamiz.plants.shared.pv_array import DC_LOSSES, ArrayDetail, hourly_power, power_chain, pv_yield
from tamiz.plants.shared.pv_ground import ground_of, horizon_column
from tamiz.plants.shared.pv_light import air_of, light_of
from tamiz.plants.utility_pv.design import UtilityPvDesign
from tamiz.plants.utility_pv.engineering import Engineered, engineer
from tamiz.plants.utility_pv.rows import Rows, lay_out_rows

# Miranda Fuentes (2021). The default losses pass some of them, so only the first three raise a flag.
LOSS_LIMITS = {
    "shading": 0.05,
    "soiling": 0.035,
    "dc_wiring": 0.015,
    "mismatch": 0.01,
    "inverter": 0.025,
    "ac_wiring": 0.005,
    "transformer": 0.012,
}
NOTABLE_UNCOUNTED_LOSS = 0.02  # assumed
FAR_KM_PER_MW = 3  # where the line passes about 3 % of the investment (Herrera Molina 2016)


@dataclass(frozen=True, eq=False)
class SizedPlant:
    rows: Rows
    engineered: Engineered


def size(block: Block[UtilityPvDesign]) -> SizedPlant:
    rows = lay_out_rows(block.designs, block.weather.latitude, block.sites["design_gust_ms"].to_numpy())
    return SizedPlant(rows, engineer(block, rows))


def simulate(block: Block[UtilityPvDesign], sized: SizedPlant) -> Outcome:
    designs, weather, rows, plant = block.designs, block.weather, sized.rows, sized.engineered
    mounting = rows.mounting
    light = light_of(weather, mounting, rows.axes, ground_of(designs, weather, rows.follows_slope))
    bifaciality = designs.values(lambda d: d.module.bifaciality)
    if any(design.wiring.transformer_rule == "ageing" for design in designs.models):
        # The worst year has clean, new modules and no outage.
        lossless = power_chain(designs, plant.dc_ac_ratio, *np.zeros((2, len(designs))))
        worst = hourly_power(weather, light.with_rear(bifaciality), lossless)
        plant = engineer(block, rows, light.day.daylight.unpack(worst.ac_kw_per_kw))
    first_year = designs.values(lambda d: d.first_year_degradation)
    dc_losses = {name: loss for name, loss in DC_LOSSES.items() if name != "dc_wiring"} | {
        "soiling": np.nan_to_num(designs.values(lambda d: d.soiling_loss), nan=DC_LOSSES["soiling"]),
        "light_induced": DC_LOSSES["light_induced"] * np.isnan(first_year),
    }
    detail = ArrayDetail(
        axes=rows.axes,
        bifaciality=bifaciality,
        dc_ac_ratio=plant.dc_ac_ratio,
        dc_losses=dc_losses,
        ohmic_losses=plant.ohmic_losses,
        iron_loss=plant.iron_loss,
        follows_slope=rows.follows_slope,
        modules_high=rows.modules_high,
        shade_bands=rows.shade_bands,
        rating_share=_rating_share(block),
    )
    output = pv_yield(designs, weather, mounting, detail)
    flags: Flags = {
        f"{name}_over_limit": output.working[f"loss_{name}"] > LOSS_LIMITS[name] for name in list(LOSS_LIMITS)[:3]
    }
    flags["far_from_grid"] = block.sites["grid_distance_km"].to_numpy() > FAR_KM_PER_MW * np.maximum(
        plant.capacity_kw / 1000, 1
    )
    flags["derating_elevation_unknown"] = np.isnan(weather.elevation_m) & designs.where(
        lambda d: d.inverter_derating is not None and d.inverter_derating.has_altitude_limit(d.inverter.max_altitude_m)
    )
    by_monthly_method = ~np.isnan(output.working.get("monthly_method_ratio", np.nan))
    # A monthly method knows neither, so a search would take the highest ratio and the farthest site for free.
    for name in ("clipping", "line"):
        is_notable = output.working[f"loss_{name}"] > NOTABLE_UNCOUNTED_LOSS
        flags[f"{name}_loss_not_counted"] = is_notable & by_monthly_method
    months = zip(("month_plane_kwh_m2", "month_weighted_w_m2", "month_daylight_air_c"), light.months, strict=True)
    return Outcome(
        plant.capacity_kw,
        output.ac_kw_per_kw,
        plant.flags | output.flags | flags,
        columns={
            "capacity_ac_kw": plant.capacity_kw / plant.dc_ac_ratio,
            "mounting": _names(designs, "mounting"),
            "module": _names(designs, "module"),
            "inverter": _names(designs, "inverter"),
            "dc_ac_ratio": plant.dc_ac_ratio,
            "tilt_deg": np.where(mounting.tracks, np.nan, mounting.tilt_deg),
            "azimuth_deg": np.where(rows.axes.two, np.nan, mounting.azimuth_deg),
            "ground_cover_ratio": mounting.ground_cover_ratio,
            "land_m2": 1e6 * plant.capacity_kw / rows.density_kw_km2,
            "first_year_degradation": np.fmax(first_year, 0),
            **horizon_column(output.working),
        },
        quantities=plant.quantities,
        working={
            **output.working,
            **plant.working,
            "row_pitch_m": rows.pitch_m,
            "row_gap_m": rows.gap_m,
            **{name: values.astype(np.float32) for name, values in months},
        },
        infeasible=first_reason(rows.infeasible, plant.infeasible),
    )


def _rating_share(block: Block[UtilityPvDesign]) -> Series | None:
    """What heat and altitude leave of the inverters' rating, by (site, time). None if no design derates them."""
    designs, air_c, elevation_m = block.designs, air_of(block.weather), block.weather.elevation_m
    if all(design.inverter_derating is None for design in designs.models):
        return None
    share = np.ones_like(air_c)
    for (derating, rated_m), sites in designs.grouped(lambda d: (d.inverter_derating, d.inverter.max_altitude_m)):
        if derating is not None:
            share[sites] = derating.share(air_c[sites], elevation_m[sites], rated_m)
    return share


def _names(designs: PerSite[UtilityPvDesign], key: str) -> Texts:
    choices = [getattr(design, key) for design in designs.models]
    return np.array([getattr(choice, "name", choice) for choice in choices], object)[designs.index]
