"""Station screening, mast statistics, shear, density, correlation and uncertainty."""

from functools import cache

import numpy as np

from tamiz.correlation import pairing, power_density, statistics
from tamiz.correlation.choice import Reference, choose
from tamiz.correlation.cross_validation import cross_validate
from tamiz.correlation.fits import Curve, fit, fitted_r
from tamiz.correlation.record import join_records, read_record
from tamiz.correlation.settings import Fitting, MeasurementEntry
from tamiz.correlation.uncertainty import exceedance
from tamiz.correlation.wind_mcp import plain_turbine
from tamiz.inputs.tables import read_table
from tamiz.weather.elevation import complete_air
from tamiz.wind import yearly
from tamiz.wind.distribution import RAYLEIGH_SHAPE, weibull_scale_ms
from tamiz.wind.hub import density_at, speed_at

from support.published import case_folder, read_case

CASE = read_case("wind-farm")
MCP, FOLDER = CASE["mcp"], case_folder("wind-farm")
EXPECTED = {check["id"]: check for check in read_case("wind-farm", "expected.yaml")}
STATIONS = ["Guamote", "Pachamama-Tixán", "Yangana", "Ventolera Velacruz"]
SITE = ("mast1_26m", "mast2_26m", "mast3_26m", "mast4_26m")
# The publication's short-form densities are given values: Tamiz itself uses the gas law.
STATION_DENSITIES = EXPECTED["screen.density"]["recomputed"]


@cache
def table(name):
    return read_table(FOLDER / CASE["files"][name])


@cache
def measured(*columns, file="daily_speeds"):
    """As a study reads masts that it lists for one site."""
    path, name = FOLDER / CASE["files"][file], "wind_speed_26m"
    entries = [MeasurementEntry(site_id="a", path=path, mapping={"time": "date", name: each}) for each in columns]
    return join_records([read_record(entry) for entry in entries], [path]).signal(name)


def pairs(columns, window):
    found = pairing.pair(measured(*columns), measured("cotopaxi_26m"))
    days = found.middles_s.astype("datetime64[s]").astype("datetime64[D]")
    return found.where((days >= np.datetime64(window[0])) & (days <= np.datetime64(window[1])))


def line(method, found):
    curve = fit(method, found.reference, found.measured)
    return [curve.a[0], curve.b[0]]


def august(*columns):
    return pairs(columns, MCP["published_window"])


@cache
def valid():
    """Tamiz must find the synthetic months by itself."""
    kept, had_copies = pairing.without_copies(pairing.pair(measured(*SITE), measured("cotopaxi_26m")))
    assert had_copies
    assert np.array_equal(kept.numbers, pairs(SITE, MCP["valid_window"]).numbers)
    return kept


def synthetic_r():
    found = pairs(SITE, ["1996-02-01", "1996-03-31"])
    assert pairing.copied(found).all()
    return found.r


def izobamba():
    return measured("paramo_grande_10m", file="daily_izobamba"), measured("izobamba_10m", file="daily_izobamba")


def izobamba_fit():
    found = pairing.pair(*izobamba())
    return [*line("power", found), fitted_r("power", found.reference, found.measured)]


def izobamba_accepted():
    site, station = izobamba()
    rules = Fitting(method="power", min_correlation=MCP["min_correlation"])
    choice = choose("wind", site, [Reference({}, station)], rules, plain_turbine(10))
    assert choice.fault in (None, "correlation_weak")
    return choice.best is not None


def cross_validation():
    found = cross_validate("variance_ratio", valid(), plain_turbine(26))
    return [found.bias, found.rmse]


def annual_means(station):
    months = np.array([table("reference_monthly").numbers(name) for name in table("reference_monthly").columns[2:]]).T
    return np.array(
        [statistics.mean_of_present(year) for year in months[table("reference_monthly").text("station") == station]]
    )


def station_power(scale_of):
    means = dict(zip(table("stations").text("station"), table("stations").numbers("mean_speed_ms"), strict=True))
    return [
        power_density.weibull_power_density_w_m2(scale_of(means[name]), density)
        for name, density in zip(STATIONS, STATION_DENSITIES, strict=True)
    ]


def cotopaxi_annual_energy():
    """The publication gives the Weibull scale: it takes the mean for it (erratum 1)."""
    density = EXPECTED["density.short_form"]["recomputed"][1]
    powers = [power_density.weibull_power_density_w_m2(mean, density) for mean in annual_means("cotopaxi_minitrak")]
    return [power_density.energy_density_kwh_m2(power) for power in powers]


def ideal_gas():
    plants = [CASE["plants"][name] for name in ("paramo_grande", "cotopaxi")]
    air = {"temp_air": np.array([[plant["temperature_c"]] for plant in plants], np.float32)}
    complete_air(air, np.array([plant["elevation_m"] for plant in plants], float), np.zeros(2), np.zeros(2))
    return density_at(air["temp_air"], 0.0, air["pressure"], 0.0, 0.0)[:, 0]


def available():
    """The power density and the hours of each histogram."""
    histograms = table("histograms")
    for column in histograms.columns[1:]:
        density = CASE["plants"][column.rsplit("_", 2)[0]]["density_kg_m3"]["histograms"]
        hours = histograms.numbers(column)
        yield power_density.power_density_w_m2(histograms.numbers("speed_ms"), density, hours), hours.sum()


def given(method, a, b):
    return Curve(method, np.array([a]), np.array([b]))


def cotopaxi_speeds():
    station = annual_means("cotopaxi_minitrak")[None, : len(MCP["reference_years"])].astype(np.float32)
    raised = speed_at({MCP["station_height_m"]: station}, MCP["mast_height_m"], np.array([CASE["shear_exponent"]]))
    return given("exponential", **MCP["station_to_mast"])(raised[0])


def paramo_grande_speeds():
    return given("least_squares", *MCP["published_fit"].values())(cotopaxi_speeds())


def stated_chain():
    plant = CASE["plants"]["paramo_grande"]
    factors = yearly.power_law_factors(paramo_grande_speeds(), plant["measured_mean_ms"], 3)
    return yearly.gross_years(plant["gross_mwh"][26], years=factors)


def p50_p90():
    p50 = np.array([np.mean(EXPECTED["corrected.net_years"]["recomputed"])])
    parts = {name: np.array([percent / 100]) for name, percent in CASE["uncertainty_pct"].items()}
    return [p50[0], exceedance(p50, parts)["energy_p90_mwh"][0]]


CHECKS = {
    "screen.power_published": lambda: station_power(lambda mean: mean),
    "screen.power_rayleigh": lambda: station_power(lambda mean: weibull_scale_ms(mean, RAYLEIGH_SHAPE)),
    "screen.cotopaxi_annual_means": lambda: annual_means("cotopaxi_minitrak"),
    "screen.izobamba_mean": lambda: statistics.mean_of_present(annual_means("izobamba")),
    "screen.cotopaxi_annual_energy": cotopaxi_annual_energy,
    "measure.monthly_mean": lambda: statistics.monthly_means(measured(*SITE))[1:9],
    "measure.monthly_std": lambda: statistics.monthly_std(measured(*SITE))[1:9],
    "measure.synthetic_r": synthetic_r,
    "shear.mast_means": lambda: [
        statistics.mean_of_present(table("shear_monthly").numbers(f"mast{number}")) for number in range(1, 5)
    ],
    "shear.mast2_daily": lambda: statistics.shear_exponent(
        measured("mast2_26m").values, measured("mast2_40m").values, 26, 40
    ),
    "density.ideal_gas": ideal_gas,
    "available.energy": lambda: [power_density.energy_density_kwh_m2(*each) for each in available()],
    "available.power": lambda: [power for power, _ in available()],
    "mcp.mast1_fit": lambda: line("least_squares", august("mast1_26m")),
    "mcp.mast1_r": lambda: august("mast1_26m").r,
    "mcp.mast2_fit": lambda: line("least_squares", august("mast2_26m")),
    "mcp.mast2_r": lambda: august("mast2_26m").r,
    "mcp.area_fit": lambda: line("least_squares", august(*SITE)),
    "mcp.area_r": lambda: august(*SITE).r,
    "mcp.izobamba": izobamba_fit,
    "mcp.izobamba_accepted": izobamba_accepted,
    "mcp.ols_valid": lambda: [*line("least_squares", valid()), valid().r],
    "mcp.variance_ratio": lambda: line("variance_ratio", valid()),
    "mcp.cross_validation": cross_validation,
    "longterm.cotopaxi_speeds": cotopaxi_speeds,
    "longterm.pg_speeds": paramo_grande_speeds,
    "longterm.pg26_stated_chain": stated_chain,
    "corrected.p50_p90": p50_p90,
}
SKIPS = dict.fromkeys(
    ("screen.density", "density.pressure", "density.short_form", "density.with_temperature"),
    "Erratum 4: the publication's fits for pressure and density run 2.5 to 6 % above the gas law, which Tamiz uses.",
)
SKIPS["given.station_to_mast"] = "Erratum 9: the pairs behind equation 41 are not published, so it cannot be fitted."
