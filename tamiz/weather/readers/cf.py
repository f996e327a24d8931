"""NetCDF grids and station sets whose variables have our names, in any usual unit."""

from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.errors import InputError, shortlist
from tamiz.weather import variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout, Part, Read, labelled_starts
from tamiz.weather.readers import netcdf


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    names = [str(name) for name in dataset.data_vars if variables.is_variable(str(name).lower())]
    if not names:
        raise InputError(
            f"{path} has no variable that Tamiz knows, only {shortlist(dataset.data_vars, 12)}. "
            f"Name them {variables.NAMES_HELP}."
        )
    time = netcdf.find_coordinate(dataset, path, "time", "valid_time")
    if time.ndim != 1:
        raise InputError(f"{path}: '{time.name}' must have one dimension. Give all places the same times.")
    time_dim, cells = str(time.dims[0]), netcdf.Cells.of(dataset, path)
    bounds = time.attrs.get("bounds", time.encoding.get("bounds"))
    if bounds in dataset.variables:
        edges = netcdf.utc_stamps(dataset[bounds].transpose(time_dim, ...), path)
        entry = entry.model_copy(update={"time_label": "start"})
        starts, step_s, flags = labelled_starts(edges.min(axis=1), entry, path)
    else:
        starts, step_s, flags = labelled_starts(netcdf.utc_stamps(time, path), entry, path)
    readers = {name.lower(): _in_inner_units(dataset[name], cells, time_dim) for name in names}
    known_elevation = "elevation" in dataset.variables
    elevation_m = cells.constant(dataset["elevation"]) if known_elevation else np.full(len(cells.latitude), np.nan)
    layout = Layout(
        "CF NetCDF",
        cells.latitude,
        cells.longitude,
        elevation_m,
        step_s,
        dict.fromkeys(readers, starts),
        cells.diagonal_km,
        flags,
    )
    return Part(layout, readers, netcdf.chunk_steps(dataset, time_dim))


def _in_inner_units(variable: xr.DataArray, cells: netcdf.Cells, time_dim: str) -> Read:
    name, unit = str(variable.name).lower(), str(variable.attrs.get("units", ""))
    conversion = variables.conversion(name, unit)
    if conversion is None:
        wanted = variables.quantity(name).unit
        raise InputError(f"{cells.path}: '{variable.name}' is in '{unit}', which is unknown. Convert it to {wanted}.")
    return netcdf.converted(cells.reader(variable, time_dim), *conversion)
