"""Calls kernels on a few made-up numbers, so that they are compiled and cached before a run reaches them.

`compiling.py` starts this as a process, and writes it a rehearsal's name on each line. Each imports only what it needs,
and must give its kernels the types that a run gives them. It calls them in the reverse of a run's order, so that the
two processes meet once, and do not compile side by side the same thing.
"""

import gc
import sys

import numpy as np

HOURS = 48


def cash_flow() -> None:
    from tamiz.economics.cashflow.case import Case
    from tamiz.economics.cashflow.cash_flow import appraise

    by_year = Case._fields.index("life_years")
    lines = {name: np.ones((1, 2)) for name in Case._fields[:by_year]}
    terms = {name: np.ones(1, np.int64) if "years" in name else np.full(1, 0.5) for name in Case._fields[by_year:-1]}
    appraise(Case(**lines | terms | {"offsets_losses": np.ones(1, bool)}))  # type: ignore[arg-type]


def dispatch() -> None:
    from tamiz.core.timeline import HOURS_PER_YEAR
    from tamiz.operation.dispatch import Battery
    from tamiz.operation.year import PlantYear, totals_of

    price, one = np.ones(HOURS_PER_YEAR), np.ones(1)
    plant = PlantYear({}, one, one, Battery(1, 1), np.zeros(1, np.int64))
    totals_of(plant, plant.run(price, True), price, price < 0, price)


def wind() -> None:
    from tamiz.correlation.sensitivity import slopes
    from tamiz.electrical.generator import Generator, load_hours, square_load, take_load_loss
    from tamiz.wind import hub, wakes
    from tamiz.wind.directions import energy_rose
    from tamiz.wind.free_turbine import Air, free_turbine
    from tamiz.wind.layout import Grid
    from tamiz.wind.turbines import default_turbines

    series, weight_h = np.ones((1, HOURS), np.float32), np.ones(HOURS, np.float32)
    site, one, terms = np.zeros(1, np.int64), np.ones(1), square_load(Generator())
    turbine, table = default_turbines()[0], wakes.WakeTable(np.ones((1, 2), np.float32), 3.0, 0.5)
    slopes(series, site, series, site, 1)
    take_load_loss(series, site, 1.0, terms, one, one, series.copy(), site)
    table.apply(series.copy(), series, series, site, site)
    table.energy_by_cell(series, series, series, site, site, weight_h)
    wakes.wake_table(turbine, Grid(2, 2, 3, 3).positions(), wakes.WakeModel(False, 0.05))
    load_hours(series, site, 1.0, terms, weight_h)
    energy_rose(series, series, site, weight_h)
    free_turbine(turbine, series, Air(series, 0.0, series, 0.0), np.ones(1, bool), weight_h)
    hub.speed_at({10.0: series, 100.0: series}, 120.0, one)


def solar() -> None:
    from tamiz.core.timeline import Timeline
    from tamiz.solar.daylight import Daylight
    from tamiz.solar.month_sums import month_sums
    from tamiz.solar.plane import Mounting, PlaneLight, plane_light
    from tamiz.solar.power import PowerChain, pv_power
    from tamiz.solar.sky import Sky

    timeline = Timeline(np.arange(HOURS).astype("datetime64[h]").astype("datetime64[s]"), 3600)
    series, one, no = np.ones((1, HOURS), np.float32), np.ones(1), np.zeros(1, bool)
    daylight = Daylight.unbroken(timeline, 1)
    month_sums(timeline, daylight, series, series, series)
    daylight.unpack(series)
    pv_power(PlaneLight(series, series, one), series, series, PowerChain._make(one for _ in PowerChain._fields), series)
    plane_light(Sky._make(series for _ in Sky._fields), Mounting(no, one, one, no, one, one), series)


REHEARSALS = {rehearse.__name__: rehearse for rehearse in (cash_flow, dispatch, wind, solar)}

if __name__ == "__main__":
    gc.disable()  # Compiling makes many objects, and the process is short.
    for line in sys.stdin:
        REHEARSALS[line.strip()]()
