"""How a PV plant's costs per kW follow its module, its land and its line; and the choices that they may not follow.

Each factor is a row's cost per kW over that of the default design, and is 1 for a row that has nothing to go by.
"""

from collections.abc import Callable

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.economics.costs.cost_list import Line
from tamiz.economics.costs.gaps import PriceGaps
from tamiz.economics.projects import Projects
from tamiz.electrical import lines as power_lines
from tamiz.electrical.equipment import Module
from tamiz.plants.shared.prices import conductor_factor
from tamiz.plants.utility_pv.design import Wiring
from tamiz.plants.utility_pv.rows import DENSITY_EFFICIENCY, FIXED_DENSITY_KW_KM2

MOUNTINGS_WITH_DEFAULT_PRICE = ("fixed", "single_axis")
SPACING_KEYS = ("ground_cover_ratio", "unshaded_hours", "density_kw_km2")
# EUR/W in sun.store's index of November 2025, as PV Tech reports it. Only their ratios are used.
PERC_PRICE, TOPCON_PRICE, BIFACIAL_TOPCON_PRICE = 0.077, 0.098, 0.090
LEAST_TOPCON_COEFFICIENT_PER_K = -0.0032  # A data sheet does not name its cell, but PERC loses more with heat.
LAND_SHARE = 15 / 57  # of the item `development`, on fixed rows


def _price_by_type(module: Module) -> float:
    """No price was found for polycrystalline or thin-film modules, which are priced as PERC."""
    if module.bifaciality:
        return BIFACIAL_TOPCON_PRICE
    is_topcon = module.technology == "mono" and module.power_coefficient_per_k >= LEAST_TOPCON_COEFFICIENT_PER_K
    return TOPCON_PRICE if is_topcon else PERC_PRICE


def _module_factor(projects: Projects) -> Floats:
    if projects.designs is None:
        return np.ones(len(projects))
    return projects.designs.values(lambda d: _price_by_type(d.module) / PERC_PRICE)


def _area_factor(projects: Projects) -> Floats:
    """Structure and its erection follow the modules' area, of which a less efficient one needs more."""
    if projects.designs is None:
        return np.ones(len(projects))
    return projects.designs.values(lambda d: DENSITY_EFFICIENCY / d.module.stc_efficiency)


def _land_factor(projects: Projects) -> Floats:
    usual_m2 = 1e6 * projects.number("kw") / FIXED_DENSITY_KW_KM2
    by_density_m2 = projects.number("land_m2" if "land_m2" in projects.rows else "land")  # as the usual one is
    return np.nan_to_num(1 - LAND_SHARE + LAND_SHARE * by_density_m2 / usual_m2, nan=1)


def _conductor_factor(projects: Projects) -> Floats:
    if projects.designs is None:
        return np.ones(len(projects))
    given_kv = projects.designs.values(lambda d: d.wiring.line_kv)
    collector_kv = projects.designs.values(lambda d: d.wiring.collector_kv)
    usual_kv = np.maximum(power_lines.usual_kv(projects.number("kw_ac"), 0), collector_kv)
    line_kv = np.where(np.isnan(given_kv), usual_kv, given_kv)
    return conductor_factor(projects, "grid_line", line_kv, Wiring().power_factor, {})


COST_FACTORS: dict[str, Callable[[Projects], Floats]] = {
    "module_factor": _module_factor,
    "area_factor": _area_factor,
    "land_factor": _land_factor,
    "conductor_factor": _conductor_factor,
}


def find_price_gaps(projects: Projects, lines: list[Line], rows: Ints) -> PriceGaps:
    if projects.designs is None:
        return PriceGaps({})
    designs = projects.designs.take(rows)
    by_mounting = [line for line in lines if _follows(line, "mounting")]
    priced = MOUNTINGS_WITH_DEFAULT_PRICE if by_mounting else ("fixed",)
    usual_module = type(designs.models[0]).model_fields["module"].default
    by_type = any(line.item.factor == "module_factor" for line in lines)
    has_price_of_type = designs.where(lambda d: by_type and d.module.technology == "mono")
    unusual = {
        "mounting_not_priced": designs.where(lambda d: d.mounting not in priced),
        "module_not_priced": designs.where(lambda d: d.module.name != usual_module) & ~has_price_of_type,
        "land_not_priced": designs.where(lambda d: d.mounting != "fixed" or any(_has(d, key) for key in SPACING_KEYS)),
    }
    is_followed = {
        "mounting_not_priced": any(line.key or line.item.prices for line in by_mounting),
        "module_not_priced": any(_follows(line, "module") or _is_per_module(line) for line in lines),
        "land_not_priced": any({"land", "land_m2", "land_factor"} & line.item.drivers for line in lines),
    }
    return PriceGaps({name: mask for name, mask in unusual.items() if not is_followed[name]})


def _has(design: object, key: str) -> bool:
    return getattr(design, key) is not None


def _follows(line: Line, column: str) -> bool:
    return column in (line.item.by, *line.item.when)


def _is_per_module(line: Line) -> bool:
    per = line.item.per or ""
    return per.startswith("module[") or (per == "module" and bool(line.item.prices))
