"""What a wind farm's keys need in order to apply."""

import math
from typing import Any

from tamiz.inputs.needs import Surroundings, need
from tamiz.wind.turbines import load_turbine


def _has_land(_: Any, study: Surroundings) -> bool:
    return study.is_grid or any(name.endswith("km2") for name in study.site_columns)


def _has_low_voltage_cables(design: Any, _: Surroundings) -> bool:
    """They join the turbines that share a transformer. The default turbines are too large to, unless asked."""
    if design.turbine_offers or "lv_conductor_m" in design.lengths:
        return True
    rated_kw = load_turbine(design.turbine).rated_kw if design.turbine else math.inf
    return bool(design.collector.per_group(rated_kw) > 1)


NEEDS = (
    need("", "density_kw_km2", _has_land, "where no site's land is known. Give the sites an area_km2"),
    need(
        "collector",
        "lv_wires lv_conductor",
        _has_low_voltage_cables,
        "where each turbine has its own transformer. Add turbines_per_transformer",
    ),
    need(
        "connection.substations.*",
        "latitude longitude",
        lambda d, _: any(each.distance_km is None for each in d.connection.substations),
        "beside a distance_km. Remove one or the other",
    ),
    need(
        "generator",
        "r_over_x",
        lambda d, _: d.generator.is_induction,
        "for a converter. Write 'type: induction'",
    ),
    need(
        "generator",
        "fault_current_ratio start_current_ratio",
        lambda d, study: d.connection or study.has_grid_study or d.generator.is_induction,
        "without a network to study. Add a connection, or a grid_study",
    ),
    need("design_prices", "step_up_per_kva", lambda d, _: d.connection, "without a connection to choose. Add one"),
    need(
        "connection",
        "route_factor",
        lambda d, _: any(each.distance_km is None for each in d.connection.substations),
        "where every substation has its distance_km. Give their positions instead",
    ),
    need(
        "operating_limits",
        "per_km",
        lambda d, _: d.operating_limits.above_m is not None,
        "without a limit of altitude. Add above_m",
    ),
    need(
        "market",
        "min_demand_kw",
        lambda d, _: d.generator.is_induction,
        "for a converter. It limits a generator of 'type: induction'",
    ),
)
