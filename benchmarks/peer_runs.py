"""Fixed PV, a tracker and a turbine by atlite and by reV, from files in their own formats, made beforehand."""

import logging
import time
import warnings
from pathlib import Path

import atlite
import dask
import numpy as np
import pandas as pd
import xarray as xr
from atlite.pv.solar_position import SolarPosition

from benchmarks.harness import REAL_DATA
from tamiz.wind.turbines import catalogue
from tests.support import peers

TURBINE = "IEA_Reference_3.4MW_130"
REV_SITES = 40
HOURS_PER_CHUNK = 100  # atlite's default


def write_cutout(era5: Path, path: Path):
    if path.exists():
        return path
    grid = xr.open_mfdataset(sorted(era5.glob("*.nc"))).rename(valid_time="time", latitude="y", longitude="x")
    grid = grid.sortby("y").pipe(lambda each: each.assign_coords(lon=each["x"], lat=each["y"]))
    sun = SolarPosition(grid, pd.Timedelta("-30min"))
    fields = {
        "influx_direct": grid["fdir"] / 3600,
        "influx_diffuse": (grid["ssrd"] - grid["fdir"]).clip(0) / 3600,
        "influx_toa": 1361 * np.sin(sun["altitude"]).clip(0),
        "albedo": xr.full_like(grid["t2m"], 0.2),
        "temperature": grid["t2m"],
        "solar_altitude": sun["altitude"],
        "solar_azimuth": sun["azimuth"],
        "wnd100m": np.hypot(grid["u100"], grid["v100"]),
        "roughness": xr.full_like(grid["t2m"], 0.1),
    }
    data = xr.Dataset(fields, attrs={"module": "era5"}).transpose("time", "y", "x").astype(np.float32)
    packing = {"zlib": True, "complevel": 1, "chunksizes": (HOURS_PER_CHUNK, data.sizes["y"], data.sizes["x"])}
    data.chunk(time=7 * HOURS_PER_CHUNK).to_netcdf(path.with_suffix(".part"), encoding=dict.fromkeys(fields, packing))
    return path.with_suffix(".part").rename(path)


def atlite_turbine():
    own = catalogue()[TURBINE]
    return {
        "V": np.array(own.wind_speed_ms),
        "POW": np.array(own.power_kw) / 1e3,
        "P": own.rated_kw / 1e3,
        "hub_height": 120,
    }


def atlite_seconds(path: Path, scheduler="synchronous"):
    with dask.config.set(scheduler=scheduler), warnings.catch_warnings(action="ignore"):
        started, cutout = time.perf_counter(), atlite.Cutout(path)
        cutout.pv("CSi", {"slope": 25.0, "azimuth": 180.0}, aggregate_time="mean").compute()
        cutout.pv("CSi", {"slope": 0.0, "azimuth": 180.0}, tracking="horizontal", aggregate_time="mean").compute()
        cutout.wind(atlite_turbine(), aggregate_time="mean").compute()
        return time.perf_counter() - started


def _write_rex(path, sites, series):
    from rex import Outputs

    meta = pd.DataFrame([site._asdict() for site, _ in sites])[["latitude", "longitude", "elevation_m"]]
    with Outputs(str(path), "w") as file:
        file.meta = meta.rename(columns={"elevation_m": "elevation"}).assign(timezone=-8)
        file.time_index = pd.date_range("2013-01-01 00:30", periods=8760, freq="h", tz="UTC")
        for name, value_of in series.items():
            file.write_dataset(name, np.array([value_of(table) for _, table in sites]).T, np.float32)
    return str(path)


def rev_rate(folder: Path):
    """Cells a second, on a sample: its time is in proportion to the sites."""
    from reV.generation.generation import Gen

    logging.disable(logging.WARNING)
    sites, turbine = list(peers.west_sites(REAL_DATA))[:: 300 // REV_SITES][:REV_SITES], catalogue()[TURBINE]
    columns = {"ghi": "ghi", "dni": "dni", "dhi": "dhi", "air_temperature": "temp_air", "wind_speed": "wind_speed_2m"}
    sun = _write_rex(folder / "nsrdb_2013.h5", sites, {new: lambda t, old=old: t[old] for new, old in columns.items()})
    air = {
        "windspeed_100m": lambda table: table["wind_speed_100m"],
        "winddirection_100m": lambda table: table["wind_direction_100m"],
        "temperature_100m": lambda table: table["temp_air_100m"],
        "pressure_100m": lambda table: table["pressure_100m"] * 101_325,
    }
    pv = {"system_capacity": 100_000, "dc_ac_ratio": 1.3, "losses": 14, "azimuth": 180, "gcr": 0.3, "module_type": 0}
    wind = peers.Windpower.default("WindPowerNone").export()
    wind = wind["Turbine"] | wind["Farm"] | wind["Resource"] | {"wind_turbine_hub_ht": 100}
    wind |= {"wind_farm_xCoordinates": [0], "wind_farm_yCoordinates": [0], "system_capacity": turbine.rated_kw}
    wind |= {
        "wind_turbine_powercurve_windspeeds": list(turbine.wind_speed_ms),
        "wind_turbine_powercurve_powerout": list(turbine.power_kw),
    }
    runs = [
        ("pvwattsv8", pv | {"array_type": 0, "tilt": 25}, sun),
        ("pvwattsv8", pv | {"array_type": 3, "tilt": 0}, sun),
        ("windpower", wind, _write_rex(folder / "wtk_2013.h5", sites, air)),
    ]
    started = time.perf_counter()
    with warnings.catch_warnings(action="ignore"):
        for technology, design, path in runs:
            generation = Gen(technology, slice(0, len(sites)), {"design": design}, path, output_request=("cf_mean",))
            generation.run(max_workers=1)
            assert generation.out["cf_mean"].min() > 0
    return len(sites) / (time.perf_counter() - started)
