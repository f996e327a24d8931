"""A hybrid, as a grid study needs it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from tamiz.plants.hybrid.design import HybridDesign
from tamiz.plants.hybrid.storage import USUAL_DURATION_H
from tamiz.plants.shared.capacity import RoughSize
from tamiz.plants.shared.on_grid import GridModel
from tamiz.plants.utility_pv import grid as pv
from tamiz.plants.utility_pv.design import UtilityPvDesign
from tamiz.plants.wind_farm import grid as wind


def grid_model(row: Mapping[str, Any], design: HybridDesign, bus_kv: float) -> GridModel:
    """One plant of the connection's size: of its turbines' kind if they are most of it, or else of inverters."""
    if design.wind and row["wind_kw"] > row["pv_ac_kw"] + row["battery_kw"]:
        own = {name.removeprefix("wind."): value for name, value in row.items() if name.startswith("wind.")}
        return replace(wind.grid_model({**row, **own}, design.wind, bus_kv), rated_kw=row["capacity_ac_kw"])
    return pv.grid_model(row, design.pv or UtilityPvDesign(kind="utility_pv"), bus_kv)


def rough_size(design: HybridDesign) -> RoughSize:
    """Its own limit, or else all its parts at once."""
    parts = [pv.rough_size(design.pv)] if design.pv else []
    parts += [wind.rough_size(design.wind)] if design.wind else []
    store = design.battery
    battery_kw = (store.power_kw or (store.energy_kwh or 0) / (store.duration_h or USUAL_DURATION_H)) if store else 0
    ac_kw = design.grid_limit_kw or battery_kw + sum(part.given_kw or part.default_kw for part in parts)
    return RoughSize(ac_kw or None, 0, float("nan"))
