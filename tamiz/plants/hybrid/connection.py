"""A hybrid's one line and main transformer, which take the place of those that each part would have alone."""

from typing import Any, NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Mask, groups
from tamiz.electrical import lines, transformers
from tamiz.electrical.connection import SAME_VOLTAGE
from tamiz.inputs.per_site import PerSite
from tamiz.plants.hybrid.parts import Part
from tamiz.plants.wind_farm.wiring import MOST_LINE_DROP

Quantities = dict[tuple[str, str], Floats]
PREFIX = "connection."
# Each part's names for its line and its main transformer.
ITEMS = {"pv": ("grid_line", "step_up_capacity"), "wind": ("line", "step_up_transformer")}


class Rules(NamedTuple):
    """A part's, for its way to the grid."""

    collector_kv: float
    line_kv: float | None  # None for the usual one
    power_factor: float
    max_drop: float


def rules_of(key: str, design: Any) -> Rules:
    if key == "pv":
        wiring = design.wiring
        return Rules(wiring.collector_kv, wiring.line_kv, wiring.power_factor, wiring.max_line_drop)
    return Rules(design.collector.voltage_kv, None, design.generator.rated_power_factor, MOST_LINE_DROP)


def quantities_of(parts: dict[str, Part], columns: dict[str, Any]) -> Quantities:
    """The parts' bills, with one connection of the plant's `capacity_ac_kw`.

    It follows the rules of the part whose prices pay for it: a wind farm that chose its own line, which then stays as
    it is, or else the larger part.
    """
    found: Quantities = {}
    has_own_line = np.zeros(len(columns["wind_kw"]), bool)
    if "wind" in parts and (line_ohm := parts["wind"].outcome.working.get("line_r_ohm")) is not None:
        has_own_line = ~np.isnan(parts["wind"].at_all_sites(line_ohm))
    wind_leads = has_own_line | (columns["wind_kw"] > columns["pv_ac_kw"])
    for key, part in parts.items():
        own_kw, leads = (columns["pv_ac_kw"], ~wind_leads) if key == "pv" else (columns["wind_kw"], wind_leads)
        stays = leads & (has_own_line | np.isclose(own_kw, columns["capacity_ac_kw"]))
        for (item, unit), amounts in part.outcome.quantities.items():
            if item.partition("[")[0] in ITEMS[key]:
                found[PREFIX + item, unit] = part.at_all_sites(amounts, 0.0) * stays
            else:
                found[f"{key}.{item}", unit] = part.at_all_sites(amounts, 0.0)
        is_resized = (leads & ~stays & (own_kw > 0))[part.sites]
        for name, amounts in _resized(key, part, columns["capacity_ac_kw"][part.sites], is_resized).items():
            found[name] = found.get(name, 0) + part.at_all_sites(amounts, 0.0)
    return found


def _resized(key: str, part: Part, power_kw: Floats, wanted: Mask) -> Quantities:
    """At the part's sites, and zero at those that are not `wanted`."""
    (line_item, step_up_item), found = ITEMS[key], dict[tuple[str, str], Floats]()
    designs: PerSite[Any] = part.block.designs
    route_km = np.fmax(part.block.sites["grid_distance_km"].to_numpy(), 0)

    def put(item: str, unit: str, sites: Any, amounts: Floats) -> None:
        found.setdefault((PREFIX + item, unit), np.zeros(len(wanted)))[sites] = amounts

    for rules, alike in designs.grouped(lambda design: rules_of(key, design)):
        if not len(sites := alike[wanted[alike] & (power_kw[alike] > 0)]):
            continue
        kv = export_kv(rules, power_kw[sites])
        units, unit_kva = transformers.rate_by_nameplate(power_kw[sites] / rules.power_factor)
        put(step_up_item, "kVA", sites, units * unit_kva * (abs(kv / rules.collector_kv - 1) > SAME_VOLTAGE))
        line = lines.size_line(power_kw[sites], kv, route_km[sites], rules.power_factor, rules.max_drop, "overhead")
        for same in groups(line.name):
            put(f"{line_item}[{line.name[same[0]]}]", "km", sites[same], (line.circuits * route_km[sites])[same])
    return found


def export_kv(rules: Rules, power_kw: Floats) -> Floats:
    return np.full(np.shape(power_kw), rules.line_kv) if rules.line_kv else lines.usual_kv(power_kw, rules.collector_kv)
