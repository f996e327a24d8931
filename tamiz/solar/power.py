"""From light on the cells to power at the meter, per kW of modules.

Cell temperature follows Faiman (2008); modules and inverter follow PVWatts version 5 (Dobos 2014).
`tamiz.solar.reference.pv_power` is the readable form of this kernel.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Series
from tamiz.core.kernels import CHUNK, ONE, ZERO, f32, kernel
from tamiz.solar.plane import PlaneLight

FAIMAN_STILL_W_M2_K = 25.0
FAIMAN_WIND_W_S_M3_K = 6.84
# The PVWatts inverter's efficiency curve; see `pv_power`.
CURVE_LEVEL, CURVE_FALL, CURVE_IDLE, CURVE_NOMINAL = 0.9858, 0.0162, 0.0059, 0.9637
STEPS = ("incident", "absorbed", "after_temperature", "after_inverter", "after_clipping")


class PowerChain(NamedTuple):
    """Each is (site,)."""

    still_cooling_w_m2_k: Floats
    wind_cooling_w_s_m3_k: Floats
    temperature_coefficient_per_k: Floats
    dc_loss: Floats
    dc_ac_ratio: Floats
    inverter_efficiency: Floats
    ac_loss: Floats


class Ohmic(NamedTuple):
    """Losses that grow with the square of power, as shares of it. Each is (site,)."""

    dc_at_stc: Floats
    ac_at_full_power: Floats


class PvPower(NamedTuple):
    ac_kw_per_kw: Series  # (site, time)
    yearly_kwh_per_kw: Floats  # (site, step of STEPS): what is left after each, in a mean year
    ohmic_kwh_per_kw: Floats  # (site, 2): lost before and after the inverter


def pv_power(
    light: PlaneLight,
    temp_air_c: Series,
    wind_speed_ms: Series,
    chain: PowerChain,
    weight_h: Series,
    ohmic: Ohmic | None = None,
) -> PvPower:
    """AC power in kW per kW of modules, from (site, time) light in W/m², air in °C and wind in m/s.

        cell = air + incident / (still cooling + wind cooling × wind)
        modules = absorbed / 1000 × (1 + coefficient × (cell − 25))
        efficiency = nominal / 0.9637 × (0.9858 − 0.0162 × load − 0.0059 / load)

    Faiman's constants are for open racks, and his module temperature stands for the cells'. PVWatts has no loss at low
    light, and so is high under about 200 W/m². Each step is steady, so clipping within a step is missed.
    """
    sites = len(temp_air_c)
    power = PvPower(np.empty_like(temp_air_c), np.zeros((sites, len(STEPS))), np.zeros((sites, 2)))
    ohmic = ohmic or Ohmic(*np.zeros((2, sites)))
    _fill_power(light, temp_air_c, wind_speed_ms, chain, ohmic, np.atleast_2d(weight_h), power)
    return power


def delivered_at(rating_share: Series, chain: PowerChain, ohmic: Ohmic) -> Series:
    """The kW per kW that reach the meter while the inverter gives this (site, time) share of its rating."""
    full_power = ((1 - chain.ac_loss) / chain.dc_ac_ratio).astype(np.float32)[:, None]
    ohmic_loss = ohmic.ac_at_full_power.astype(np.float32)[:, None] * rating_share
    return full_power * rating_share * (1 - ohmic_loss)


@kernel
def _fill_power(
    light: PlaneLight,
    temp_air_c: Series,
    wind_speed_ms: Series,
    chain: PowerChain,
    ohmic: Ohmic,
    weight_h: Series,
    out: PvPower,
) -> None:
    for site in range(len(temp_air_c)):
        still, windy = f32(chain.still_cooling_w_m2_k[site]), f32(chain.wind_cooling_w_s_m3_k[site])
        per_kelvin = f32(chain.temperature_coefficient_per_k[site])
        dc_kept, ac_kept = f32(1 - chain.dc_loss[site]), f32(1 - chain.ac_loss[site])
        most_ac = f32(1 / chain.dc_ac_ratio[site])
        full_load = f32(most_ac / chain.inverter_efficiency[site])
        scale = f32(chain.inverter_efficiency[site] / CURVE_NOMINAL)
        dc_ohmic, ac_ohmic = f32(ohmic.dc_at_stc[site]), f32(ohmic.ac_at_full_power[site] / most_ac)
        for first in range(0, weight_h.shape[1], CHUNK):
            span = slice(first, first + CHUNK)
            incident, absorbed = light.incident_w_m2[site, span], light.absorbed_w_m2[site, span]
            air, wind, weight = temp_air_c[site, span], wind_speed_ms[site, span], weight_h[site % len(weight_h), span]
            ac = out.ac_kw_per_kw[site, span]
            on_plane = on_cells = warmed = inverted = clipped = dc_squares = ac_squares = ZERO
            for step in range(len(ac)):
                cell_c = air[step] + incident[step] / (still + windy * wind[step])
                modules = absorbed[step] * f32(0.001) * (ONE + per_kelvin * (cell_c - f32(25)))
                dc = modules * dc_kept
                load = dc * (ONE - dc_ohmic * dc) / full_load
                curve = load * (f32(CURVE_LEVEL) - f32(CURVE_FALL) * load) - f32(CURVE_IDLE)
                unclipped = max(scale * full_load * curve, ZERO)
                limited = min(unclipped, most_ac)
                ac[step] = limited * (ONE - ac_ohmic * limited) * ac_kept
                on_plane += incident[step] * weight[step]
                on_cells += absorbed[step] * weight[step]
                warmed += modules * weight[step]
                inverted += unclipped * weight[step]
                clipped += limited * weight[step]
                dc_squares += dc * dc * weight[step]
                ac_squares += limited * limited * weight[step]
            yearly = out.yearly_kwh_per_kw[site]
            yearly[0] += on_plane / 1000
            yearly[1] += on_cells / 1000
            yearly[2] += warmed
            yearly[3] += inverted
            yearly[4] += clipped
            out.ohmic_kwh_per_kw[site, 0] += dc_ohmic * dc_squares
            out.ohmic_kwh_per_kw[site, 1] += ac_ohmic * ac_squares
