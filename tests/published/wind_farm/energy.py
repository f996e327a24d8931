"""Yield from a distribution of speeds, and the chain from a measured year's gross energy to each year's net."""

from functools import partial

import numpy as np
import pandas as pd

from tamiz.core.timeline import yearly_sum
from tamiz.electrical import collector
from tamiz.plants.shared.energy_settings import GivenEnergy, WindEnergy
from tamiz.plants.wind_farm.gross import net_years_mwh
from tamiz.solar.monthly import capacity_factor
from tamiz.wind import distribution, suitability, yearly
from tamiz.wind.power import turbine_power_kw
from tamiz.wind.turbines import OwnTurbine

from support.published import case_folder, read_case

CASE = "wind-farm"
case = read_case(CASE)
esi, plants, selection = case["turbines"]["esi54s"], case["plants"], case["turbine_selection"]
histograms = pd.read_csv(case_folder(CASE) / case["files"]["histograms"])
bins_ms = histograms["speed_ms"].to_numpy(np.float64)
site_density = plants["paramo_grande"]["density_kg_m3"]["table_3_13"]
CURVE_DENSITY = esi["curve_density_kg_m3"]
RUNS = {"pg26": ("paramo_grande", 26), "pg40": ("paramo_grande", 40), "cx40": ("cotopaxi", 40)}


def turbine(regulation="stall"):
    keys = {key: esi[key] for key in ("curve_density_kg_m3", "cut_in_ms", "cut_out_ms")}
    return OwnTurbine(curve=case_folder(CASE) / case["files"]["power_curve"], regulation=regulation, **keys).load()


def steps(speed_ms, density):
    speed = np.array([speed_ms], np.float32)
    return speed, np.full_like(speed, density)


def hours(run):
    return histograms["{}_{}m_h".format(*RUNS[run])].to_numpy(np.float32)


def histogram_kwh(run, density=CURVE_DENSITY, regulation="stall", speed_ratio=1):
    power_kw = turbine_power_kw(turbine(regulation), *steps(bins_ms * speed_ratio, density))
    return yearly_sum(power_kw, hours(run))[0]


def climate(run):
    density = plants[RUNS[run][0]]["density_kg_m3"]["histograms"]
    return suitability.HubClimate.of(*steps(bins_ms, density), hours(run), esi["cut_in_ms"])


def coefficient(run):
    plant, height_m = RUNS[run]
    rotor = OwnTurbine(curve=case_folder(CASE) / case["files"]["power_curve"], rotor_diameter_m=esi["rotor_diameter_m"])
    energy_kwh = selection["annual_kwh"][plant]["esi54s"][height_m]
    return suitability.overall_coefficient(energy_kwh, rotor.load().rotor_area_m2, climate(run).energy_kwh_m2)[0]


def weibull(mean_ms, shape):
    return [shape, distribution.weibull_scale_ms(mean_ms, shape)]


def fitted_weibull():
    mean_ms, deviation_ms = distribution.histogram_moments_ms(bins_ms, hours("pg40"))
    return weibull(mean_ms, distribution.shape_from_spread(mean_ms, deviation_ms))


def typical_days_kwh():
    seasons = case["screening"]["prefeasibility_typical_days"]
    days = [{"months": day["months"], "hours_and_kw": [(h, kw) for h, _, kw in day["blocks"]]} for day in seasons]
    return GivenEnergy(typical_days=days).years_mwh[0] * 1000


def mast_3_at_40_m_kwh():
    at_26_m, mast_2 = selection["mast_annual_kwh_26m"], selection["annual_kwh"]["paramo_grande"]["esi54s"]
    return yearly.gross_years(at_26_m["mast3"], factor=mast_2[40] / mast_2[26])


def turbines(plant):
    return plant["rows"] * case["layout"]["turbines_per_row"]


def chain(run, **changes):
    plant, electrical = plants[RUNS[run][0]], case["electrical"]
    unit, cable = electrical["unit_transformer"], electrical["mv_cable_dielectric"]
    iron_kw = (
        turbines(plant) / case["layout"]["turbines_per_unit_substation"] * unit["kva"] * unit["iron_loss_pct"] / 100
    )
    cables = collector.Collector(
        voltage_kv=electrical["mv_kv"], tan_delta=cable["tan_delta"], capacitive_ohm_km=cable["xc_ohm_km"]
    )
    fixed_kw = iron_kw + collector.dielectric_loss_kw(plant["quantities"]["mv_conductor_m"], cables)
    keys = {key: plant[key] for key in ("measured_mean_ms", "long_term_means_ms", "wake_loss", "loss_reference_mwh")}
    keys |= {
        "gross_mwh": plant["gross_mwh"][RUNS[run][1]],
        "speed_exponent": 3,
        "fixed_loss_mwh": fixed_kw * 8.76,
        "load_loss": sum(plant["variable_loss_pct"].values()) / 100,
        "loss_exponent": plant["published_loss_exponent"],
        "availability": electrical["availability"],
    }
    return WindEnergy(**keys | changes)


def years_mwh(run, **changes):
    return net_years_mwh(chain(run, **changes), by_curve)[0]


def by_curve(ratio):
    return np.array([histogram_kwh("pg40", speed_ratio=ratio) / histogram_kwh("pg40")])


NO_LOSSES = {"fixed_loss_mwh": 0, "load_loss": 0, "availability": 1}
MEASURED_YEAR = NO_LOSSES | {"measured_mean_ms": None, "long_term_means_ms": None, "speed_exponent": None}


def capacity_factor_pct(run):
    return 100 * capacity_factor(
        1000 * years_mwh(run, **MEASURED_YEAR)[0], turbines(plants[RUNS[run][0]]) * esi["rated_kw"]
    )


CHECKS = {
    "screen.typical_days": typical_days_kwh,
    "weibull.pg40": fitted_weibull,
    "weibull.variance_class": lambda: weibull(6.5, distribution.shape_from_class(6.5, "medium")),
    "yield.site_curve": lambda: turbine_power_kw(turbine(), *steps([6.7, 9.8, 12.1, 17.9], site_density))[0],
    "yield.annualised": lambda: yearly.gross_years(*selection["mast2_40m_period"].values()),
    "yield.height_ratio": mast_3_at_40_m_kwh,
    "yield.pg26_uncorrected": lambda: histogram_kwh("pg26"),
    "yield.pg40_uncorrected": lambda: histogram_kwh("pg40"),
    "yield.pg40_stall": lambda: histogram_kwh("pg40", site_density),
    "yield.pg40_pitch": lambda: histogram_kwh("pg40", site_density, "pitch"),
    "yield.useful_hours": lambda: climate("pg40").useful_hours[0],
    "yield.cop": lambda: [coefficient("pg40"), coefficient("cx40")],
    "energy.pg40.waked_1996": lambda: years_mwh("pg40", **MEASURED_YEAR)[0],
    "energy.pg40.waked_years": lambda: years_mwh("pg40", **NO_LOSSES),
    "energy.pg40.net_years_quadratic": lambda: years_mwh("pg40", loss_exponent=2),
    "corrected.year_factors": lambda: years_mwh("pg40", **NO_LOSSES, gross_mwh=1, wake_loss=0, speed_exponent=None),
    "corrected.net_years": lambda: years_mwh(
        "pg40", gross_factor=site_density / CURVE_DENSITY, speed_exponent=None, loss_exponent=2
    ),
}
for name in RUNS:
    CHECKS[f"energy.{name}.capacity_factor"] = partial(capacity_factor_pct, name)
    CHECKS[f"energy.{name}.gross_years"] = partial(years_mwh, name, **NO_LOSSES, wake_loss=0)
    CHECKS[f"energy.{name}.net_years"] = partial(years_mwh, name)
