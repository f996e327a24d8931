"""Hourly PV yield beside PVWatts and atlite: CPU time, the 301 real sites in memory, in a run's blocks.

python -m benchmarks.pv_yield
"""

import time
import warnings

import atlite
import dask
import numpy as np
import pandas as pd
import xarray as xr
from atlite.pv.solar_position import SolarPosition

from benchmarks.blocks import full_blocks_of, stage_rates
from benchmarks.harness import REAL_DATA, best_seconds, print_setting, report, use_one_core
from tamiz.plants.utility_pv.design import UtilityPvDesign
from tamiz.plants.utility_pv.plugin import PLANT
from tests.support import peers

FIELDS = ("ghi", "dni", "dhi", "temp_air", "wind_speed_2m")
PVWATTS_SITES = 20


def tamiz_rates(sites, tracking):
    """Neither peer designs strings, cables and transformers, or says how sure a yield is."""
    mounting = {"mounting": "single_axis"} if tracking else {"tilt_deg": 25}
    design = UtilityPvDesign(kind="utility_pv", ground_cover_ratio=0.3, losses=0.14, **mounting)
    return stage_rates(PLANT, design, full_blocks_of(sites, FIELDS))


def pvwatts_rate(sites, tracking):
    models = [peers.pvwatts(site, table, tracking) for site, table in sites[:PVWATTS_SITES]]
    return len(models) / best_seconds(lambda: [model.execute() for model in models], 2, time.process_time)


def cutout():
    """Every point of the lattice, with the sun's position stored beforehand as in atlite's own cutouts."""
    with xr.open_dataset(REAL_DATA / "nrel-west-2012" / "nsrdb_wtk_west_us_2012.nc") as opened:
        grid = opened[["ghi", "dhi", "temp_air"]].rename(latitude="y", longitude="x").fillna(0).load()
    grid = grid.assign_coords(lon=grid["x"], lat=grid["y"])
    sun = SolarPosition(grid, pd.Timedelta("30min")).compute()
    fields = {
        "influx_direct": grid["ghi"] - grid["dhi"],
        "influx_diffuse": grid["dhi"],
        "influx_toa": 1361 * np.sin(sun["altitude"]).clip(0),
        "albedo": xr.full_like(grid["ghi"], 0.2),
        "temperature": grid["temp_air"] + 273.15,
        "solar_altitude": sun["altitude"],
        "solar_azimuth": sun["azimuth"],
    }
    data = xr.Dataset(fields, attrs={"module": "era5"}).transpose("time", "y", "x").astype(np.float32)
    return atlite.Cutout("in-memory.nc", data=data)


def atlite_rate(weather, tracking):
    def work():
        orientation = {"slope": 0.0 if tracking else 25.0, "azimuth": 180.0}
        weather.pv("CSi", orientation, tracking="horizontal" if tracking else None, aggregate_time="mean").compute()

    return np.prod(weather.shape) / best_seconds(work, 5, time.process_time)


def main():
    use_one_core()
    dask.config.set(scheduler="synchronous")
    warnings.simplefilter("ignore")
    print_setting("nrel-pysam", "atlite")
    sites, weather = list(peers.west_sites(REAL_DATA)), cutout()
    for title, tracking in (("Fixed PV", False), ("Tracking PV", True)):
        rates = {
            "atlite": atlite_rate(weather, tracking),
            "PVWatts 8": pvwatts_rate(sites, tracking),
        }
        for name, rate in tamiz_rates(sites, tracking).items():
            report(title, "Site-years a second", {name: rate} | rates)


if __name__ == "__main__":
    main()
