"""Designs each farm's collector and connection: their quantities, their losses, and what a grid study needs."""

from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, groups
from tamiz.electrical import lines
from tamiz.electrical.collector import BuiltCollector, Duty
from tamiz.electrical.connection import Connection, Export, rank_alternatives
from tamiz.electrical.faults import fault_equivalent_ohm
from tamiz.electrical.per_unit import OUTPUTS, voltage_behind, worst_deviation
from tamiz.plants.interface import Block
from tamiz.plants.wind_farm.array import Array, Winds
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.results import FarmResults, SiteArrays, table_text
from tamiz.weather.geodesy import distances_km

ALTERNATIVE_COLUMNS = [
    "substation",
    "export_kv",
    "line_km",
    "conductor",
    "circuits",
    "life_cost",
    "voltage_deviation",
    "fault",
]
MOST_ALTERNATIVES = 20
MOST_LINE_DROP = 0.03
NOMINAL_BUS_PU = np.ones((1, len(OUTPUTS)))
KEPT_COLLECTORS = 512  # Block after block has the same few.


class ElectricalLosses:
    """By element, as shares of the farm's rated power."""

    def __init__(self, sites: int) -> None:
        self.at_rated_load, self.fixed = SiteArrays[str](sites), SiteArrays[str](sites)
        self.load_hours = np.zeros(sites)
        self.magnetising_hours = np.zeros(sites)  # the part of those that does not grow with output


def wire(block: Block[WindDesign], array: Array, losses: ElectricalLosses, results: FarmResults) -> None:
    winds, duty = array.winds, array.winds.duty(array.plan)
    losses.load_hours[winds.sites] = hours = winds.load_hours()
    losses.magnetising_hours[winds.sites] = winds.magnetising_hours()
    lv, mv, _ = duty.cheapest(hours, winds.design.design_prices)
    for alike in groups(lv * len(duty.mv_options) + mv):
        built = _built(duty, lv[alike[0]], mv[alike[0]])
        sites = winds.sites[alike]
        losses.at_rated_load.put(sites, {name: kw / duty.rated_kw for name, kw in built.load_losses_kw.items()})
        losses.fixed.put(sites, {name: kw / duty.rated_kw for name, kw in built.fixed_losses_kw.items()})
        quantities, working, flags = _collector_facts(built)
        results.quantities.put(sites, quantities)
        results.working.put(sites, working)
        results.flag(sites, **flags)
        own = block.designs.take(sites)
        for lengths, some in own.grouped(lambda d: tuple(d.lengths.items())):
            results.quantities.put(sites[some], _lengths(built, dict(lengths)))
            results.flag(sites[some], lengths_given=bool(lengths))
        for (connection, limit), some in own.grouped(lambda d: (d.connection, d.voltage_limit)):
            plant = Export(
                duty.rated_kw,
                duty.turbine_kw,
                duty.settings.voltage_kv,
                duty.generator,
                duty.settings.transformer,
                built.farthest_voltage,
                limit,
            )
            if connection:
                export_bus, main_bus = _connect(block, winds, plant, connection, sites[some], losses, results)
                farthest = built.farthest_voltage(main_bus)
            else:
                _usual_line(plant, block.sites["grid_distance_km"].to_numpy(), sites[some], losses, results)
                export_bus, farthest = NOMINAL_BUS_PU, _farthest_from_nominal(built)
            deviation = worst_deviation(np.hstack([export_bus, farthest]))
            voltages = {"export_bus_pu": export_bus, "farthest_turbine_pu": farthest, "voltage_deviation": deviation}
            results.working.put(sites[some], voltages)
            results.flag(sites[some], voltage_regulation_exceeded=abs(deviation) > limit)


@lru_cache(maxsize=KEPT_COLLECTORS)
def _built(duty: Duty, lv: int, mv: int) -> BuiltCollector:
    return BuiltCollector(duty, duty.lv_options[lv], duty.mv_options[mv])


@lru_cache(maxsize=KEPT_COLLECTORS)
def _farthest_from_nominal(built: BuiltCollector) -> Floats:
    return built.farthest_voltage(NOMINAL_BUS_PU)


def _usual_line(plant: Export, grid_km: Floats, sites: Ints, losses: ElectricalLosses, results: FarmResults) -> None:
    """With no substations to choose from, a farm exports as a PV plant does: it steps up even with no known line."""
    kv = float(lines.usual_kv(np.array(plant.rated_kw), plant.voltage_kv))
    iron_kw, copper_kw = plant.step_up_losses_kw(kv)
    losses.at_rated_load.put(sites, {"step_up_copper": copper_kw / plant.rated_kw})
    losses.fixed.put(sites, {"step_up_iron": iron_kw / plant.rated_kw})
    results.quantities.put(sites, {("step_up_transformer", "kVA"): plant.step_up_kva(kv)})
    if len(sites := sites[~np.isnan(grid_km[sites])]):
        line_km, power_factor = grid_km[sites].clip(0), plant.generator.rated_power_factor
        power_kw = np.full(len(sites), plant.rated_kw)
        line = lines.size_line(power_kw, kv, line_km, power_factor, MOST_LINE_DROP, "overhead")
        # The load hours already hold the reactive power.
        losses.at_rated_load.put(sites, {"line": line.loss * power_factor**2})
        for alike in groups(line.name):
            circuit_km = (line.circuits * line_km)[alike]
            results.quantities.put(sites[alike], {(f"line[{line.name[alike[0]]}]", "km"): circuit_km})


def _parts(name: str, ohm: Any) -> dict[str, Any]:
    return {f"{name}_r_ohm": np.real(ohm), f"{name}_x_ohm": np.imag(ohm)}


def _lengths(built: BuiltCollector, given: dict[Any, float]) -> dict[tuple[str, str], float]:
    routes = built.duty.routes
    return {
        ("lv_trench", "m"): given.get("lv_trench_m", routes.lv_trench_m),
        ("mv_trench", "m"): given.get("mv_trench_m", routes.length_m.sum()),
        (f"lv_conductor[{built.lv.conductor.name}]", "m"): given.get("lv_conductor_m", built.lv.conductor_m),
        (f"mv_conductor[{built.mv.conductor.name}]", "m"): given.get("mv_conductor_m", built.mv.conductor_m),
        ("site_road", "km"): given.get("site_road_km", routes.road_m / 1000),
    }


@lru_cache(maxsize=KEPT_COLLECTORS)
def _collector_facts(built: BuiltCollector) -> tuple[dict[tuple[str, str], Any], dict[str, Any], dict[str, bool]]:
    """Its quantities, its working and its flags."""
    duty, breakers_a = built.duty, built.breakers_a
    turbines, units = len(duty.routes.group), len(duty.routes.parent)
    counts = {"turbine": turbines, "group": units if units < turbines else 0, "feeder": built.feeders}
    rating = {name: f"{amperes:g} A" if amperes > 0 else "special" for name, amperes in breakers_a.items()}
    quantities = {
        ("unit_substations", "each"): units,
        (f"unit_transformers[{built.unit_kva:g} kVA]", "kVA"): units * built.unit_kva,
        **{(f"{name}_breakers[{rating[name]}]", "each"): count for name, count in counts.items()},
    }
    working = {
        "collector_kv": duty.settings.voltage_kv,
        "unit_transformer_needed_kva": duty.needed_transformer_kva,
        **{f"current_{name}_a": current_a for name, current_a in duty.rated_currents_a.items()},
        **_parts("collector", built.equivalent_ohm()),
        **_parts("machines", fault_equivalent_ohm(built)),
    }
    used = [cabling for cabling in (built.lv, built.mv) if cabling.conductor_m]
    flags = {
        "cable_overloaded": any(cabling.is_overloaded for cabling in used),
        "ampacity_unknown": any(np.isinf(cabling.conductor.ampacity_a) for cabling in used),
        "breaker_beyond_ratings": any(np.isnan(breakers_a[name]) for name in counts if counts[name]),
    }
    return quantities, working, flags


def _connect(
    block: Block[WindDesign],
    winds: Winds,
    plant: Export,
    connection: Connection,
    sites: Ints,
    losses: ElectricalLosses,
    results: FarmResults,
) -> tuple[Floats, Floats]:
    """Returns the voltage at the line's end and at the collector's main bus, by site and output."""
    positions = np.array([[each.latitude, each.longitude] for each in connection.substations], float).T
    straight_km = distances_km(block.weather.latitude[sites], block.weather.longitude[sites], *positions)
    prices = winds.design.design_prices
    ranked = rank_alternatives(plant, connection, straight_km, losses.load_hours[sites], winds.conductors, prices)
    best = {name: values.to_numpy() for name, values in ranked.drop_duplicates("site").items()}
    _record_alternatives(ranked, sites, best["is_out"], results)
    results.flag(sites, connection_limit_broken=best["fault"] != "")
    for sheet, name, kw in (
        (losses.at_rated_load, "line", best["line_loss_kw"]),
        (losses.at_rated_load, "step_up_copper", best["step_up_copper_kw"]),
        (losses.fixed, "step_up_iron", best["step_up_iron_kw"]),
    ):
        sheet.put(sites, {name: kw / plant.rated_kw})
    results.columns.put(sites, {name: best[name] for name in ("substation", "export_kv", "line_km")})
    steps_up = best["step_up_kva"] > 0
    results.working.put(
        sites,
        {
            "main_substation": np.where(steps_up, "with transformer", "switching").astype(object),
            "step_up_kva": best["step_up_kva"],
            "line_ampacity_a": best["line_ampacity_a"],
            **_parts("line", best["line_ohm"]),
            **_parts("line_zero", best["line_zero_ohm"]),
        },
    )
    results.quantities.put(sites, {("step_up_transformer", "kVA"): best["step_up_kva"]})
    for alike in groups(best["conductor"]):
        circuit_km = best["line_km"][alike] * best["circuits"][alike]
        results.quantities.put(sites[alike], {(f"line[{best['conductor'][alike[0]]}]", "km"): circuit_km})
    impedance = best["line_ohm"] * plant.rated_kw / (1000 * best["export_kv"] ** 2)
    export_bus = voltage_behind(np.ones(1), impedance[:, None], OUTPUTS, plant.generator.absorbed(OUTPUTS))
    return export_bus, np.where(steps_up[:, None], 1.0, export_bus)


def _record_alternatives(ranked: pd.DataFrame, sites: Ints, has_none: np.ndarray, results: FarmResults) -> None:
    columns = {name: ranked[name].to_numpy() for name in ALTERNATIVE_COLUMNS}
    rows_of = [rows[:MOST_ALTERNATIVES] for rows in groups(ranked["site"].to_numpy())]
    tables = [table_text({name: values[rows] for name, values in columns.items()}) for rows in rows_of]
    results.working.put(sites, {"table_connections": np.array(tables, object)})
    for index in np.flatnonzero(has_none):
        name, kv, fault = (columns[key][rows_of[index][:5]] for key in ("substation", "export_kv", "fault"))
        reasons = "; ".join(f"{one} at {volts:g} kV: {why}" for one, volts, why in zip(name, kv, fault, strict=True))
        results.refuse(sites[[index]], f"no substation can take the farm. {reasons}")
