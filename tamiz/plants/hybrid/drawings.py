"""The drawings of a hybrid: each part's own, behind one connection."""

import math
from dataclasses import replace
from itertools import dropwhile

import numpy as np

from tamiz.plants.drawings import Amount, Built, Circuit, Drawings, Element, Layer, Phrase, Plan
from tamiz.plants.hybrid.connection import ITEMS, PREFIX, export_kv, rules_of
from tamiz.plants.shared.drawings import field_of, grid_point, line_to_grid
from tamiz.plants.utility_pv.drawings import draw as draw_pv
from tamiz.plants.wind_farm.drawings import draw as draw_wind

# Assumed, and only for the plan: 20-foot containers (ISO 668), with an aisle all round.
CONTAINER_KWH, CONTAINER_LENGTH_M, CONTAINER_WIDTH_M, AISLE_M = 4000, 6.06, 2.44, 3.0


def draw(built: Built) -> Drawings:
    columns, battery = built.columns, _battery(built)
    shares_inverters = bool(battery and columns["pv_kw"] and built.design.battery.coupling == "dc")
    parts: dict[str, Drawings] = {}
    if columns["pv_kw"]:
        parts["pv"] = draw_pv(built.part("pv", capacity_kw=columns["pv_kw"]), battery if shares_inverters else None)
    if columns["wind_kw"]:
        parts["wind"] = draw_wind(built.part("wind", capacity_kw=columns["wind_kw"]))
    branches = [replace(own.circuit, elements=_from_its_bus(own.circuit), part=key) for key, own in parts.items()]
    plans = [replace(plan, part=key) for key, own in parts.items() for plan in own.plans]
    summary = [sentence for own in parts.values() for sentence in own.summary]
    notes = [note for own in parts.values() for note in own.notes]
    if len({rules_of(key, getattr(built.design, key)).collector_kv for key in parts}) > 1:
        notes.append(Phrase("drawing_collectors_differ"))
    if battery:
        branches += [battery] * (not shares_inverters)
        plans.append(_battery_plan(columns["battery_kwh"]))
        summary.append(Phrase("drawing_storage_summary", columns["battery_kw"], columns["battery_kwh"]))
        notes.append(Phrase("drawing_battery_unwired"))
    return Drawings(Circuit(_trunk(built), branches), plans, summary, notes)


def _from_its_bus(circuit: Circuit) -> list[Element]:
    """Without a part's own way to the grid."""
    return list(dropwhile(lambda element: element.symbol != "bus", circuit.elements))


def _trunk(built: Built) -> list[Element]:
    """The way to the grid that all parts share."""
    columns, power_kw = built.columns, built.columns["capacity_ac_kw"]
    meter = Element("meter", Phrase("drawing_shared_point"), details=[Phrase("drawing_export_limit", power_kw)])
    key = "wind" if "export_kv" in columns or columns["wind_kw"] > columns["pv_ac_kw"] else "pv"
    if not columns[f"{key}_kw"]:
        return [Element("grid", Phrase("drawing_grid")), meter]
    rules, (line, step_up) = rules_of(key, getattr(built.design, key)), ITEMS[key]
    kv = columns.get("export_kv") or float(export_kv(rules, np.array(power_kw)))
    return [
        grid_point(built, kv),
        meter,
        *line_to_grid(built, PREFIX + line, columns.get("line_km", columns.get("grid_distance_km", math.nan))),
        *built.billed("transformer", PREFIX + step_up, Phrase("drawing_ratio", rules.collector_kv, kv)),
    ]


def _battery(built: Built) -> Circuit | None:
    if not built.total("battery"):
        return None
    is_dc = built.design.battery.coupling == "dc" and built.columns["pv_kw"]
    duration = Amount(built.total("battery") / built.total("battery_power"), "h")
    converter = built.billed("converter" if is_dc else "inverter", "battery_power")
    return Circuit([*converter, *built.billed("battery", "battery", duration)], part="")


def _battery_plan(energy_kwh: float) -> Plan:
    field = field_of(math.ceil(energy_kwh / CONTAINER_KWH), CONTAINER_LENGTH_M + AISLE_M, CONTAINER_WIDTH_M + AISLE_M)
    label = Phrase("drawing_containers", field.pieces)
    layer = Layer("strip", label, field.rows, width_m=CONTAINER_WIDTH_M, dash_m=(CONTAINER_LENGTH_M, AISLE_M))
    return Plan([layer], [Phrase("drawing_containers_assumed", CONTAINER_KWH, AISLE_M)], part="battery")
