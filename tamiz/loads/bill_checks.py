"""Holds each bill against the others, and against the money and the readings beside it. The limits are assumed."""

import re

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints
from tamiz.core.notices import Gravity
from tamiz.inputs.column_names import key
from tamiz.inputs.other_numbers import is_money
from tamiz.inputs.tables import Table

MOST_TIMES_THE_NEXT = 8  # the highest or the lowest bill against the second
LEAST_BILLS = 6
STEADY_USE_WITHIN, MOST_TIMES_STEADY_USE = 1.5, 2.3  # Among bills so alike, less stands out.
MOST_TIMES_USUAL_PRICE = 2.5
STEADY_WITHIN = 1.3  # of all other bills' price for a kWh
_READING = re.compile("reading|lectura|leitura|stand$")
_NO_POWER = re.compile(r"(?i)\b(gas|water|agua|água) (bills?|consumption|usage)|(consumo|facturas?) de (gas|agua)\b")


def doubt_extremes(table: Table, daily_kwh: Floats, lines: Ints) -> None:
    lines, daily_kwh = lines[daily_kwh > 0], daily_kwh[daily_kwh > 0]
    if len(daily_kwh) <= 2:
        return
    ordered = np.sort(daily_kwh)
    is_steady = len(ordered) >= LEAST_BILLS and ordered[-2] < STEADY_USE_WITHIN * ordered[1]
    most_times = MOST_TIMES_STEADY_USE if is_steady else MOST_TIMES_THE_NEXT
    if ordered[-1] > most_times * ordered[-2]:
        _warn(table, lines[daily_kwh.argmax()], "this bill is many times any other, and is kept. Check its digits")
    if ordered[1] > most_times * ordered[0]:
        _warn(table, lines[daily_kwh.argmin()], "this bill is far under any other, and is kept. Check its digits")


def doubt_against_others(table: Table, kwh: Floats) -> None:
    if said := _NO_POWER.search(table.titles):
        notices.warn(f"{table.path} says '{said[0]}', but is read as bills for electricity.", Gravity.DOUBTFUL)
    if len(kwh) < LEAST_BILLS:
        return
    others = [name for name in table.columns if name != "kwh" and table.holds_numbers(name)]
    witnesses = {table.header(name): table.rough_numbers(name) for name in others if is_money(table, name)}
    if len(readings := [name for name in others if _READING.search(key(name))]) == 2:
        witnesses[readings[1]] = abs(table.rough_numbers(readings[1]) - table.rough_numbers(readings[0]))
    for header, values in witnesses.items():
        most_times = STEADY_WITHIN if header in readings else MOST_TIMES_USUAL_PRICE
        if (row := _lone_misfit(values, kwh, most_times)) is not None:
            _warn(table, table.lines[row], f"its energy does not fit its '{header}', as that of other bills does")


def _lone_misfit(values: Floats, kwh: Floats, most_times: float) -> int | None:
    """The one row in which they are out of the proportion that all others keep."""
    rows = np.flatnonzero((values > 0) & (kwh > 0))
    if len(rows) < LEAST_BILLS or not np.ptp(values[rows]):  # A fixed charge follows no energy.
        return None
    ratios = np.log(values[rows] / kwh[rows])
    apart = abs(ratios - np.median(ratios))
    is_lone = apart.max() > np.log(most_times) and np.sort(apart)[-2] < np.log(STEADY_WITHIN)
    return int(rows[apart.argmax()]) if is_lone else None


def _warn(table: Table, line: int, what: str) -> None:
    notices.warn(f"{table.path}, line {line}: {what}.", Gravity.DOUBTFUL)
