"""What NetCDF readers share: safe opening, the cells of a grid or station set, and slab reads."""

import math
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

# Given an engine's name, older versions of xarray import every installed plug-in, with whatever that changes.
from xarray.backends import NetCDF4BackendEntrypoint, ZarrBackendEntrypoint

from tamiz.core.arrays import Array, Floats, Ints, Times
from tamiz.core.errors import InputError, require_extra
from tamiz.weather import geodesy
from tamiz.weather.part import Layout, Part, Read, wrap_longitude
from tamiz.weather.readers import chunks, classic

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
MOST_VALUES_PER_READ = 16_000_000
MOST_CELLS = 30_000_000
_LOCK = threading.RLock()


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Every call into the NetCDF library goes in here, because that library is not thread-safe."""
    with _LOCK:
        try:
            yield
        except (OSError, RuntimeError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"{path} is damaged or truncated ({cause}). Download it again.") from None


@contextmanager
def open_dataset(path: Path, shown: Path) -> Iterator[xr.Dataset]:
    """Each file is unpacked with its own scale and offset, and never joined to another."""
    if classic.is_truncated(path):
        raise InputError(f"{shown} is truncated: it is shorter than its header says. Download it again.")
    with reading(shown):
        try:
            dataset = xr.open_dataset(path, engine=NetCDF4BackendEntrypoint, cache=False, decode_timedelta=False)
        except ValueError as error:
            raise InputError(f"{shown} cannot be decoded: {str(error).partition('. ')[0]}.") from None
    for name, variable in dataset.variables.items():
        variable.encoding["stored_name"] = name  # A reader may rename it.
    try:
        yield dataset
    finally:
        with _LOCK:
            dataset.close()


@contextmanager
def open_zarr(path: Path) -> Iterator[xr.Dataset]:
    require_extra("zarr", "zarr", f"Reading the Zarr store {path}")
    with warnings.catch_warnings(action="ignore"):  # about metadata that is not consolidated
        dataset = xr.open_dataset(path, engine=ZarrBackendEntrypoint, cache=False, decode_timedelta=False)
    with dataset:
        yield dataset


def find_coordinate(dataset: xr.Dataset, path: Path, *names: str) -> xr.DataArray:
    """The variable with one of these names, or with the first as its standard name."""
    by_name = {str(name).lower(): name for name in dataset.variables}
    for key, variable in dataset.variables.items():
        if variable.attrs.get("standard_name") == names[0]:
            by_name.setdefault(names[0], key)
    for name in names:
        if name in by_name:
            return dataset[by_name[name]]
    raise InputError(f"{path} has no {names[0]} coordinate. Name it {names[0]}, or give its name in `mapping`.")


def utc_stamps(time: xr.DataArray, path: Path) -> Times:
    values = time.to_numpy()
    if values.dtype == object and values.size and hasattr(values.flat[0], "calendar"):
        try:
            values = np.vectorize(lambda stamp: np.datetime64(stamp.isoformat(), "ns"))(values)
        except ValueError:
            raise InputError(f"{path} has a {values.flat[0].calendar} calendar. Convert it to the real one.") from None
    if values.dtype.kind != "M" or not values.size or np.isnat(values).any():
        raise InputError(f"{path}: '{time.name}' holds no readable times. Give it units like 'hours since 2020-01-01'.")
    # Times stored as fractional days come back a hair off the second.
    return (values + np.timedelta64(500, "ms")).astype("datetime64[s]")


@dataclass(frozen=True, eq=False)
class Cells:
    """The places of a grid, a station set or a single point, numbered in the file's own order."""

    path: Path
    sizes: dict[str, int]
    latitude: Floats
    longitude: Floats
    diagonal_km: float

    @classmethod
    def of(cls, dataset: xr.Dataset, path: Path) -> "Cells":
        axes = [find_coordinate(dataset, path, *names) for names in (("latitude", "lat"), ("longitude", "lon"))]
        if math.prod({**axes[0].sizes, **axes[1].sizes}.values()) > MOST_CELLS:
            raise InputError(f"{path} has over {MOST_CELLS:,} cells. Cut it to the area of the sites.")
        north, east = xr.broadcast(*(axis.reset_coords(drop=True) for axis in axes))
        # Five decimals are a metre, and undo the noise of float32 coordinates.
        latitude, longitude = (axis.to_numpy().astype(np.float64).round(5) for axis in (north, east))
        if not (np.all(abs(latitude) <= 90) and np.all(abs(longitude) <= 360)):
            raise InputError(f"{path}: its latitudes and longitudes are not all in degrees. Correct them.")
        diagonal_km = geodesy.cell_diagonal_km(latitude, longitude) if latitude.ndim == 2 else 0.0
        sizes = {str(dim): size for dim, size in north.sizes.items()}
        return cls(path, sizes, latitude.ravel(), wrap_longitude(longitude.ravel()), diagonal_km)

    def constant(self, variable: xr.DataArray) -> Floats:
        """A value for each cell, from a variable that does not change with time."""
        first = variable.variable.isel({dim: 0 for dim in variable.dims if dim not in self.sizes})
        return first.load().set_dims(self.sizes).transpose(*self.sizes).to_numpy().ravel().astype(np.float64)

    def reader(self, variable: xr.DataArray, time_dim: str) -> Read:
        """Reads a variable in its file's units. Only rows that hold a wanted cell are decoded."""
        others = [dim for dim in variable.dims if dim != time_dim and dim not in self.sizes]
        if any(variable.sizes[dim] > 1 for dim in others) or not {time_dim, *self.sizes} <= set(variable.dims):
            raise InputError(
                f"{self.path}: '{variable.name}' has the dimensions {', '.join(map(str, variable.dims))}. "
                "It must vary by time and place alone."
            )
        lazy = variable.variable.isel(dict.fromkeys(others, 0))

        @cache
        def plain_field() -> chunks.Field | None:
            with reading(self.path):
                return chunks.plain_field(variable)

        def read_box(steps: slice, cells: Ints) -> Array:
            places = np.unravel_index(cells, tuple(self.sizes.values())) if self.sizes else ()
            box = {dim: slice(at.min(), at.max() + 1) for dim, at in zip(self.sizes, places, strict=True)}
            part = lazy.isel({time_dim: steps, **box})
            if part.size > MOST_VALUES_PER_READ and len(cells) > 1:
                return np.hstack([read_box(steps, half) for half in np.array_split(cells, 2)])
            if field := plain_field():
                cuts = dict.fromkeys(others, slice(1)) | {time_dim: steps, **box}
                values = field.read([range(size)[cuts[dim]] for dim, size in variable.sizes.items()])
                part = xr.Variable(variable.dims, values).squeeze(others)
            else:
                with reading(self.path):
                    part = part.load()
            values = part.transpose(time_dim, *self.sizes).to_numpy()
            flat = values.reshape(len(values), -1)
            if flat.shape[1] == len(cells):
                return flat
            return flat.take(np.ravel_multi_index([at - at.min() for at in places], values.shape[1:]), axis=1)

        return read_box

    def part(
        self,
        format: str,
        dataset: xr.Dataset,
        time_dim: str,
        step_s: int,
        starts: Times | Mapping[str, Times],
        readers: dict[str, Read],
        *,
        elevation_m: Floats | float = np.nan,
        diagonal_km: float = 0.0,
        **remarks: Any,
    ) -> Part:
        """`remarks` are the layout's flags, notes and so on."""
        axes = {name: starts[name] if isinstance(starts, Mapping) else starts for name in readers}
        places = self.latitude, self.longitude, np.full(len(self.latitude), elevation_m)
        layout = Layout(format, *places, step_s, axes, diagonal_km or self.diagonal_km, **remarks)
        # Cells are numbered row by row, so a band of whole rows holds whole chunks.
        first_dim, *other_dims = self.sizes or [""]
        band_cells = _chunk_length(dataset, first_dim) * math.prod(self.sizes[dim] for dim in other_dims)
        return Part(layout, readers, _chunk_length(dataset, time_dim), band_cells)


def _chunk_length(dataset: xr.Dataset, dim: str) -> int:
    sizes = (variable.encoding.get("preferred_chunks", {}) for variable in dataset.data_vars.values())
    return max((chunk.get(dim, 1) for chunk in sizes), default=1)
