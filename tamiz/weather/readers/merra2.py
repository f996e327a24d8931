"""MERRA-2 single-level collections. Hourly means are stamped at minute 30. There is no direct or diffuse light."""

import re
from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import DAY_S, MONTH_S, Part, usual_step_s
from tamiz.weather.readers import calendar, netcdf
from tamiz.weather.readers.units import MEAN_COMPONENTS_NOTE, in_inner_units, wind_readers
from tamiz.wind.hub import GRAVITY_M_S2

NAMES = {"SWGDN": ("ghi", "W/m2"), "T2M": ("temp_air", "K"), "T10M": ("temp_air_10m", "K"), "PS": ("pressure", "Pa")}
COMPONENTS = {f"{key}{h}M": (axis, h) for h in ("2", "10", "50") for key, axis in (("U", "east"), ("V", "north"))}


def _collection(dataset: xr.Dataset) -> str:
    return " ".join(str(dataset.attrs.get(key, "")) for key in ("ShortName", "Filename"))


def recognises(dataset: xr.Dataset) -> bool:
    return _collection(dataset).startswith(("M2", " MERRA2")) or not {"SWGDN", "U50M", "V50M"}.isdisjoint(dataset)


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    stamps = netcdf.utc_stamps(netcdf.find_coordinate(dataset, path, "time"), path)
    cells = netcdf.Cells.of(dataset, path)
    step_s = MONTH_S if re.search(r"^M2[TI]M|\.(tavg|inst)M_", _collection(dataset)) else usual_step_s(stamps)
    starts = (
        stamps.astype("datetime64[M]").astype(stamps.dtype) if step_s == MONTH_S else calendar.floored(stamps, step_s)
    )
    readers = {
        name: in_inner_units(
            cells.reader(dataset[key], "time"), name, dataset[key].attrs.get("units", unit), starts, step_s, path
        )
        for key, (name, unit) in NAMES.items()
        if key in dataset
    }
    components = {place: cells.reader(dataset[key], "time") for key, place in COMPONENTS.items() if key in dataset}
    readers |= wind_readers(components) if step_s < DAY_S else {}
    return cells.part(
        "MERRA-2",
        dataset,
        "time",
        step_s if readers else 3600,  # The file of constants lends its terrain to the hourly ones.
        starts,
        readers,
        elevation_m=cells.constant(dataset["PHIS"]) / GRAVITY_M_S2 if "PHIS" in dataset else np.nan,
        notes=[MEAN_COMPONENTS_NOTE] if components and step_s >= DAY_S else [],
    )
