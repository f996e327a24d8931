"""A turbine's hourly yield beside atlite's: one core, the 301 real sites, weather already in memory.

python -m benchmarks.wind_yield
"""

import warnings

import atlite
import dask
import numpy as np
import xarray as xr

from benchmarks.blocks import CACHED_SITES, blocks_of
from benchmarks.harness import REAL_DATA, best_seconds, print_setting, report, use_one_core
from benchmarks.peer_runs import TURBINE, atlite_turbine
from tamiz.plants.wind_farm.turbine import air_density
from tamiz.wind import hub, power
from tamiz.wind.turbines import catalogue
from tests.support import peers, wake_peers

HUB_M = 120


def kernel_rate(blocks):
    """Shear from two levels, density, the power curve and the year's profile."""
    turbine = catalogue()[TURBINE]
    lower = [weather.series["wind_speed_100m"] * np.float32(0.7) for weather in blocks]

    def work():
        for weather, at_10m in zip(blocks, lower, strict=True):
            levels = {10: at_10m, 100: weather.series["wind_speed_100m"]}
            speed_ms = hub.speed_at(levels, HUB_M, np.full(len(weather), np.nan))
            weather.timeline.profile(power.turbine_power_kw(turbine, speed_ms, air_density(weather, HUB_M)))

    return sum(map(len, blocks)) / best_seconds(work, 20)


def atlite_rate():
    with xr.open_dataset(REAL_DATA / "nrel-west-2012" / "nsrdb_wtk_west_us_2012.nc") as opened:
        speed = opened["wind_speed_100m"].rename(latitude="y", longitude="x").fillna(0).astype(np.float32).load()
    data = xr.Dataset({"wnd100m": speed, "roughness": xr.full_like(speed, 0.1)}, attrs={"module": "era5"})
    cutout = atlite.Cutout("in-memory.nc", data=data.assign_coords(lon=data["x"], lat=data["y"]))
    return np.prod(cutout.shape) / best_seconds(lambda: cutout.wind(atlite_turbine(), aggregate_time="mean").compute())


def main():
    use_one_core()
    dask.config.set(scheduler="synchronous")
    warnings.simplefilter("ignore")
    print_setting("atlite")
    sites = list(peers.west_sites(REAL_DATA))
    blocks, small = blocks_of(sites, wake_peers.FIELDS), blocks_of(sites, wake_peers.FIELDS, CACHED_SITES)
    peer = {"atlite": atlite_rate()}
    for name, own in (("Tamiz, on blocks that fit the cache", small), ("Tamiz, on a run's blocks", blocks)):
        report("One turbine", "Site-years a second", {name: kernel_rate(own)} | peer)


if __name__ == "__main__":
    main()
