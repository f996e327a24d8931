"""Any other NetCDF or Zarr grid, station set or point: with our names, or with a mapping to them."""

from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.weather import entry_keys, variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.mapped_names import doubt_mapped
from tamiz.weather.part import Part, Read
from tamiz.weather.readers import calendar, netcdf
from tamiz.weather.readers.points import without
from tamiz.weather.readers.units import all_in_inner_units


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    dataset = _with_our_names(dataset, path, entry)
    for name, theirs in entry.mapping.items():
        doubt_mapped(path, name, theirs)
    keys = {str(key).lower(): key for key in dataset.data_vars}
    keys = {name: key for name, key in keys.items() if variables.is_readable(name)}
    if not keys:
        raise InputError(
            f"{path} has no variable that Tamiz knows, only {shortlist(dataset.data_vars, 12)}. "
            f"Name them {variables.NAMES_HELP}, or give their names in `mapping`."
        )
    time = netcdf.find_coordinate(dataset, path, "time", "valid_time")
    if time.ndim != 1:
        raise InputError(f"{path}: '{time.name}' must have one dimension. Give all places the same times.")
    time_dim, cells = str(time.dims[0]), netcdf.Cells.of(dataset, path)
    bounds = time.attrs.get("bounds", time.encoding.get("bounds"))
    if bounds in dataset.variables:
        stamps = netcdf.utc_stamps(dataset[bounds].transpose(time_dim, ...), path).min(axis=1)
        entry = entry.model_copy(update={"time_label": "start"})
    else:
        stamps = netcdf.utc_stamps(time, path)
    starts, step_s, flags, is_typical = calendar.generic_starts(stamps, entry, path)
    raw = {
        name: (
            _without(cells.reader(dataset[key], time_dim), entry.missing_values),
            entry_keys.unit_of(path, name, str(dataset[key].attrs.get("units", "")), entry.units),
        )
        for name, key in keys.items()
    }
    readers = all_in_inner_units(raw, starts, step_s, path)
    entry_keys.require_units_at_own_heights(
        path, {name: str(dataset[key].attrs.get("units", "")) for name, key in keys.items()}, entry
    )
    return cells.part(
        "CF NetCDF" + " typical year" * is_typical,
        dataset,
        time_dim,
        step_s,
        starts,
        readers,
        elevation_m=_elevation_m(dataset, cells, path, entry),
        flags=flags,
        is_typical_year=is_typical,
    )


def _elevation_m(dataset: xr.Dataset, cells: netcdf.Cells, path: Path, entry: WeatherEntry) -> Floats | float:
    key = next((key for key in dataset.variables if str(key).lower() == "elevation"), None)
    if key is None:
        return np.nan if entry.elevation_m is None else entry.elevation_m
    metres = entry_keys.elevation_factor(path, str(dataset[key].attrs.get("units", "")), entry)
    return without(cells.constant(dataset[key]), *entry.missing_values) * metres


def _with_our_names(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> xr.Dataset:
    known = [str(name) for name in dataset.variables]
    for theirs in entry.mapping.values():
        if theirs not in known:
            raise InputError(f"{path} has no variable '{theirs}', which `mapping` names. {suggest(theirs, known)}")
    renamed = {ours: dataset[theirs].variable.to_base_variable() for ours, theirs in entry.mapping.items()}
    dataset = dataset.drop_vars([name for name in known if name.lower() in renamed]).assign(renamed)
    if entry.latitude is not None and {"lat", "latitude"}.isdisjoint(str(name).lower() for name in dataset.variables):
        dataset = dataset.assign_coords(latitude=entry.latitude, longitude=entry.longitude)
    return dataset


def _without(read: Read, fill_codes: list[float]) -> Read:
    return (lambda steps, cells: without(read(steps, cells), *fill_codes)) if fill_codes else read
