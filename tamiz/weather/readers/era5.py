"""ERA5 NetCDF from the Climate Data Store, in its old and new layouts.

Radiation is the energy of the hour that ends at its stamp, so it moves an hour back. Wind, temperature and
pressure are instants, and stand for the hour that starts at their stamp.
"""

from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.arrays import Array, Ints, Times
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S, Layout, Part, Read, usual_step_s
from tamiz.weather.readers import netcdf
from tamiz.wind.hub import GRAVITY_M_S2

NAMES = {"ssrd", "fdir", "u100", "v100", "u10", "v10", "t2m", "sp", "tp", "d2m"}
PRELIMINARY = 5  # the `expver` of ERA5T


def recognises(dataset: xr.Dataset) -> bool:
    return not NAMES.isdisjoint(dataset.data_vars)


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    time = netcdf.find_coordinate(dataset, path, "valid_time", "time")
    if not time.ndim:
        dataset = dataset.expand_dims(str(time.name))
        time = dataset[time.name]
    stamps, time_dim = netcdf.utc_stamps(time, path), str(time.dims[0])
    cells = netcdf.Cells.of(dataset, path)
    raw = {name: _merged_versions(dataset[name], cells, time_dim) for name in NAMES if name in dataset}

    instants: dict[str, Read] = {}
    for height in (10, 100):
        if f"u{height}" in raw and f"v{height}" in raw:
            instants |= netcdf.wind_from_components(raw[f"u{height}"], raw[f"v{height}"], height)
    if "t2m" in raw:
        instants["temp_air"] = netcdf.converted(raw["t2m"], 1, -273.15)
    if "sp" in raw:
        instants["pressure"] = raw["sp"]
    totals: dict[str, Read] = {}
    if "ssrd" in raw:
        totals["ghi"] = netcdf.converted(raw["ssrd"], 1 / HOUR_S)
        if "fdir" in raw:  # direct light on the horizontal, not DNI
            totals["dhi"] = lambda *where: (raw["ssrd"](*where) - raw["fdir"](*where)) / HOUR_S

    early = _preliminary_stamps(dataset, stamps, raw, cells, time_dim)
    has_terrain = "z" in dataset
    layout = Layout(
        "ERA5",
        cells.latitude,
        cells.longitude,
        cells.constant(dataset["z"]) / GRAVITY_M_S2 if has_terrain else np.full(len(cells.latitude), np.nan),
        usual_step_s(stamps),
        dict.fromkeys(instants, stamps) | dict.fromkeys(totals, stamps - np.timedelta64(HOUR_S, "s")),
        cells.diagonal_km,
        flags=["weather_preliminary"] if len(early) else [],
        notes=[f"Preliminary (ERA5T) from {early.min()} to {early.max()}."] if len(early) else [],
        preliminary=bool(len(early)),
    )
    return Part(layout, instants | totals, netcdf.chunk_steps(dataset, time_dim))


def _merged_versions(variable: xr.DataArray, cells: netcdf.Cells, time_dim: str) -> Read:
    """Old files keep final and preliminary data apart, along `expver`. Final data wins."""
    if "expver" not in variable.dims:
        return cells.reader(variable, time_dim)
    final, *later = (cells.reader(variable.sel(expver=v), time_dim) for v in sorted(variable["expver"].values))

    def read_merged(steps: slice, wanted: Ints) -> Array:
        values = final(steps, wanted)
        for read_later in later:
            values = np.where(np.isnan(values), read_later(steps, wanted), values)
        return values

    return read_merged


def _preliminary_stamps(
    dataset: xr.Dataset, stamps: Times, raw: dict[str, Read], cells: netcdf.Cells, time_dim: str
) -> Times:
    if "expver" not in dataset.variables:
        return stamps[:0]
    is_early = dataset["expver"].to_numpy().astype(int) == PRELIMINARY
    if "expver" not in dataset.dims:
        return stamps[np.broadcast_to(is_early, stamps.shape)]
    if not is_early.any():
        return stamps[:0]
    read_early = cells.reader(dataset[min(raw)].sel(expver=PRELIMINARY), time_dim)
    return stamps[~np.isnan(read_early(slice(None), np.zeros(1, np.int64))[:, 0])]
