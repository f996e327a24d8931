"""Takes a farm's wakes off its power, hour by hour."""

from dataclasses import replace

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.plants.wind_farm.array import Array, empirical_loss
from tamiz.plants.wind_farm.results import FarmResults, table_text
from tamiz.plants.wind_farm.turbine import Stand
from tamiz.wind.layout import MOST_OWN_TURBINES, Grid
from tamiz.wind.power import power_at_felt_kw
from tamiz.wind.wakes import SPEED_STEP_MS, WakeTable, efficiency, tabled_power_kw, wake_table

MOST_TABLED_TURBINES = 200  # of a farm in rows; a table's cost grows with their square


def take_wakes(array: Array, results: FarmResults) -> Floats:
    """The stand's power becomes that of the farm's mean turbine. Returns its energy before wakes, in kWh."""
    winds, plan = array.winds, array.plan
    stand, places, wakes = winds.stand, winds.places, winds.design.wakes
    is_modelled = wakes.loss is None and array.turbines > 1
    is_tabled = is_modelled and wakes.model != "empirical"
    flat_loss = np.full(len(places), wakes.loss or 0.0)
    if is_modelled and not is_tabled and isinstance(plan, Grid):
        flat_loss = empirical_loss(winds, plan)
    if not isinstance(plan, Grid) or (winds.design.layout.report_turbines and array.turbines <= MOST_OWN_TURBINES):
        results.working.put(winds.sites, {"table_turbines": _turbine_tables(array, is_tabled, flat_loss)})
    gross_kwh = stand.free_kwh[places]
    if not isinstance(plan, Grid) and (plan.speed_up != 1).any():
        speed_ups, counts = np.unique(plan.speed_up, return_counts=True)
        for index, place in enumerate(places):
            stand.power_kw[place] = np.average(_sped_up_kw(stand, place, speed_ups), axis=0, weights=counts)
            gross_kwh[index] = stand.power_kw[place].astype(np.float64) @ stand.weight_h
        results.flag(winds.sites, speed_up_given=True)
    if is_tabled:
        tabled = replace(array, plan=plan.at_most(MOST_TABLED_TURBINES)) if isinstance(plan, Grid) else array
        table = winds.seen(wake_table(stand.turbine, tabled.positions(), wakes.tabled))
        direction_deg = stand.direction_deg if winds.is_hourly else None
        table.apply(stand.power_kw, stand.felt_ms, direction_deg, places, winds.facing_deg)
        results.flag(
            winds.sites,
            thrust_assumed=stand.turbine.thrust_coefficient is None,
            turbulence_assumed=wakes.model == "gaussian" and not (wakes.decay or wakes.turbulence_intensity),
            wakes_from_part_of_farm=tabled.turbines < array.turbines,
        )
    elif flat_loss.any():
        stand.power_kw[places] *= (1 - flat_loss).astype(np.float32)[:, None]
    has_no_rose = stand.direction_deg is None and not winds.design.energy_rose
    results.flag(
        winds.sites, wake_loss_given=wakes.loss is not None, wind_direction_assumed=is_modelled and has_no_rose
    )
    return gross_kwh


def _sped_up_kw(stand: Stand, place: int, speed_ups: Floats) -> Series:
    """(speed-up, time) at one site. Speeds are scaled, and then meet the curve."""
    factors = speed_ups.astype(np.float32)[:, None]
    felt_ms, speed_ms = stand.felt_ms[place] * factors, stand.speed_ms[place] * factors
    return power_at_felt_kw(stand.turbine, felt_ms, speed_ms, stand.density_kg_m3()[place])


def _turbine_tables(array: Array, is_tabled: bool, flat_loss: Floats) -> np.ndarray:
    winds, positions = array.winds, array.positions()
    stand, speed_up = winds.stand, positions.arrays()[2]
    speed_ups, kind = np.unique(speed_up, return_inverse=True)
    if is_tabled:
        model = winds.design.wakes.tabled
        speeds_ms, free_kw, waked_kw = tabled_power_kw(stand.turbine, positions, model, 1, SPEED_STEP_MS, True)
        tables = [
            winds.seen(WakeTable(efficiency(waked_kw[:, rotor], free), speeds_ms[0], SPEED_STEP_MS))
            for rotor, free in enumerate(free_kw)
        ]
        kept = np.array([table.efficiency.ravel() for table in tables])
    texts = []
    for index, place in enumerate(winds.places):
        power_kw = _sped_up_kw(stand, place, speed_ups)
        gross_kwh = (power_kw.astype(np.float64) @ stand.weight_h)[kind]
        waked_kwh = gross_kwh * (1 - flat_loss[index])
        if is_tabled:
            felt_ms = stand.felt_ms[[place] * len(power_kw)]
            vane_deg = None if stand.direction_deg is None else stand.direction_deg[[place] * len(power_kw)]
            rows, turn_deg = np.arange(len(power_kw)), np.full(len(power_kw), winds.facing_deg[index])
            cells = tables[0].energy_by_cell(power_kw, felt_ms, vane_deg, rows, turn_deg, stand.weight_h)
            waked_kwh = (kept * cells[kind]).sum(axis=1, dtype=np.float64)
        east_m, north_m = positions.turned_m(winds.facing_deg[index], stand.turbine.diameter_m)
        columns = {"x_m": east_m - east_m.mean(), "y_m": north_m - north_m.mean(), "speed_up": speed_up}
        columns |= {"gross_mwh": gross_kwh / 1000, "waked_mwh": waked_kwh / 1000}
        texts.append(table_text({name: values.round(3) for name, values in columns.items()}))
    return np.array(texts, object)
