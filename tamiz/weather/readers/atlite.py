"""Cutouts made by atlite. Those of ERA5 keep its stamps: radiation is of the hour that ends there."""

from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part, Read, labelled_starts
from tamiz.weather.readers import calendar, netcdf
from tamiz.weather.readers.units import converted

NAMES = ("influx", "influx_direct", "influx_diffuse", "temperature", "wnd100m", "wnd10m")
WIND_SHAPE = ("wnd_shear_exp", "wnd_azimuth", "roughness")


def recognises(dataset: xr.Dataset) -> bool:
    return "prepared_features" in dataset.attrs or "influx_direct" in dataset or "wnd100m" in dataset


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    if "lat" not in dataset.variables:
        dataset = dataset.rename(x="lon", y="lat")
    stamps, cells = netcdf.utc_stamps(dataset["time"], path), netcdf.Cells.of(dataset, path)
    raw = {name: cells.reader(dataset[name], "time") for name in (*NAMES, *WIND_SHAPE) if name in dataset}
    sun: dict[str, Read] = {"ghi": raw["influx"]} if "influx" in raw else {}
    if "influx_direct" in raw and "influx_diffuse" in raw:  # both on the horizontal
        sun = {"ghi": lambda *at: raw["influx_direct"](*at) + raw["influx_diffuse"](*at), "dhi": raw["influx_diffuse"]}
    air = _wind(raw) | ({"temp_air": converted(raw["temperature"], 1, -273.15)} if "temperature" in raw else {})

    starts, step_s, flags = labelled_starts(stamps, entry, path)
    axes = dict.fromkeys(air | sun, starts)
    if "sarah" not in str(dataset.attrs.get("module", "")):
        axes, flags = dict.fromkeys(air, stamps) | dict.fromkeys(sun, stamps - calendar.seconds(step_s)), []
    elevation_m = cells.constant(dataset["height"]) if "height" in dataset else np.nan
    return cells.part("atlite cutout", dataset, "time", step_s, axes, air | sun, elevation_m=elevation_m, flags=flags)


def _wind(raw: dict[str, Read]) -> dict[str, Read]:
    """A cutout drops the speed at 10 m, and keeps the shear or the roughness that leads back to it."""
    wind = {f"wind_speed_{height}m": raw[f"wnd{height}m"] for height in (10, 100) if f"wnd{height}m" in raw}
    if "wnd100m" not in raw:
        return wind
    if "wnd_shear_exp" in raw:
        wind.setdefault("wind_speed_10m", lambda *at: raw["wnd100m"](*at) * 0.1 ** raw["wnd_shear_exp"](*at))
    elif "roughness" in raw:
        wind.setdefault(
            "wind_speed_10m",
            lambda *at: raw["wnd100m"](*at) * (1 - np.log(10) / np.log(100 / raw["roughness"](*at).clip(1e-5, 5))),
        )
    if "wnd_azimuth" in raw:  # where the wind goes, in radians
        wind["wind_direction_100m"] = lambda *at: (np.degrees(raw["wnd_azimuth"](*at)) + 180) % 360
    return wind
