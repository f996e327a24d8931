"""Finds a few days or months of a measured series that stand off from the rest as another unit would."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Ints, groups
from tamiz.correlation.pairing import Signal, pair
from tamiz.weather.needs import Resource
from tamiz.weather.part import DAY_S, MONTH_S

# The nearest other unit: knots to the m/s, and MJ to the kWh.
LEAST_UNIT_FACTOR: dict[Resource, float] = {"wind": 1.944, "solar": 3.6}
# Under these, a ratio says little. In m/s and W/m².
LEAST_REFERENCE: dict[Resource, float] = {"wind": 3.0, "solar": 40.0}
# All assumed. In logarithms, each period must go EACH_SHARE of the way to that unit, and the whole spell WHOLE_SHARE.
EACH_SHARE, WHOLE_SHARE = 0.6, 0.8
LEAST_DAYS, LONG_DAYS, LEAST_PERIODS = 3, 7, 6
SHORT_SIGMAS, LONG_SIGMAS = 4.0, 3.0  # of one period's scatter
SIGMA_PER_MAD = 1.4826


@dataclass(frozen=True)
class Spell:
    first: np.datetime64  # a day or a month, as is the last
    last: np.datetime64
    factor: float  # its ratio to the weather, over that of the whole record


def odd_spell(resource: Resource, measured: Signal, reference: Signal, least_step_s: int = 0) -> Spell | None:
    """The one that weighs most. `least_step_s` is the reference's own step, where its finer ones are made up.

    A record that scatters widely about its reference shows only a large factor: odd weather could give a small one.
    """
    pairs = pair(measured, reference, max(least_step_s, DAY_S))
    pairs = pairs.where((pairs.reference > LEAST_REFERENCE[resource]) & (pairs.measured > 0))
    if len(pairs) < LEAST_PERIODS:
        return None
    departures = np.log(pairs.measured / pairs.reference)
    departures -= np.median(departures)
    to_unit = np.log(LEAST_UNIT_FACTOR[resource])
    sigma = SIGMA_PER_MAD * np.median(abs(departures))

    def stands_off(run: Ints) -> bool:
        days, departure = pairs.where(run).days, np.median(departures[run])
        is_lull = resource == "wind" and departure < 0  # Ice or still air can halve a mast's speeds for some days.
        least = max(WHOLE_SHARE * to_unit, (LONG_SIGMAS if days >= LONG_DAYS else SHORT_SIGMAS) * sigma)
        return days >= (LONG_DAYS if is_lull else LEAST_DAYS) and abs(departure) > least

    side = np.sign(departures) * (abs(departures) > EACH_SHARE * to_unit)
    runs = [run for run in groups(np.cumsum(np.diff(side, prepend=0) != 0)) if side[run[0]] and stands_off(run)]
    if not runs:
        return None
    run = max(runs, key=lambda run: abs(departures[run].sum()))
    middles = pairs.middles_s[run].astype("datetime64[s]")
    dates = middles.astype("datetime64[M]" if pairs.periods.step_s == MONTH_S else "datetime64[D]")
    return Spell(dates.min(), dates.max(), float(np.exp(np.median(departures[run]))))
