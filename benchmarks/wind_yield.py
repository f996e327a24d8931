"""A turbine's hourly yield beside atlite's: CPU time, the 301 real sites in memory, in a run's blocks.

python -m benchmarks.wind_yield
"""

import time
import warnings

import atlite
import dask
import numpy as np
import xarray as xr

from benchmarks.blocks import REPEATS, fresh_block, full_blocks_of, stage_rates
from benchmarks.harness import REAL_DATA, best_seconds, print_setting, report, use_one_core
from benchmarks.peer_runs import TURBINE, atlite_turbine
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.plugin import PLANT
from tamiz.plants.wind_farm.turbine import erect
from tamiz.wind.turbines import catalogue
from tests.support import peers, wake_peers

HUB_M = 120.0


def turbine_rate(design, blocks):
    """What a run does for one free turbine: shear from two levels, density, the hub's climate, power and its sum."""
    turbine = catalogue()[TURBINE]
    fresh = [fresh_block(PLANT, design, weather) for weather in blocks]

    def work():
        for block in fresh:
            erect(block, turbine, HUB_M, np.arange(len(block.designs)))

    return sum(map(len, blocks)) / best_seconds(work, REPEATS, time.process_time)


def atlite_rate():
    with xr.open_dataset(REAL_DATA / "nrel-west-2012" / "nsrdb_wtk_west_us_2012.nc") as opened:
        speed = opened["wind_speed_100m"].rename(latitude="y", longitude="x").fillna(0).astype(np.float32).load()
    data = xr.Dataset({"wnd100m": speed, "roughness": xr.full_like(speed, 0.1)}, attrs={"module": "era5"})
    cutout = atlite.Cutout("in-memory.nc", data=data.assign_coords(lon=data["x"], lat=data["y"]))

    def work():
        cutout.wind(atlite_turbine(), aggregate_time="mean").compute()

    return np.prod(cutout.shape) / best_seconds(work, 5, time.process_time)


def main():
    use_one_core()
    dask.config.set(scheduler="synchronous")
    warnings.simplefilter("ignore")
    print_setting("atlite")
    sites = list(peers.west_sites(REAL_DATA))
    blocks, peer = full_blocks_of(sites, wake_peers.FIELDS), {"atlite, one free turbine": atlite_rate()}
    for weather in blocks:
        weather.series["wind_speed_10m"] = weather.series["wind_speed_100m"] * np.float32(0.7)
    design = WindDesign(kind="wind", turbine=TURBINE, turbines=10, hub_height_m=HUB_M)
    report("One free turbine", "Site-years a second", {"Tamiz": turbine_rate(design, blocks)} | peer)
    for name, rate in stage_rates(PLANT, design, blocks).items():
        report("A farm of ten, with spacing, wakes and cables", "Site-years a second", {name: rate} | peer)


if __name__ == "__main__":
    main()
