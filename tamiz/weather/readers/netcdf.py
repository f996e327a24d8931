"""What NetCDF readers share: safe opening, the cells of a grid or station set, and slab reads."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.arrays import Array, Floats, Ints, Times
from tamiz.errors import InputError
from tamiz.weather import geodesy
from tamiz.weather.part import Read, wrap_longitude

SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
MOST_VALUES_PER_READ = 16_000_000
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
    with reading(shown):
        try:
            dataset = xr.open_dataset(path, engine="netcdf4", cache=False, decode_timedelta=False)
        except ValueError as error:
            raise InputError(f"{shown} cannot be decoded: {str(error).partition('. ')[0]}.") from None
    try:
        _refuse_if_short(dataset, path, shown)
        yield dataset
    finally:
        with _LOCK:
            dataset.close()


def _refuse_if_short(dataset: xr.Dataset, path: Path, shown: Path) -> None:
    """The library reads the lost end of a truncated classic file as zeros, without a word."""
    with path.open("rb") as file:
        if file.read(3) != b"CDF":
            return
        sizes = (v.size * np.dtype(v.encoding.get("dtype", "S1")).itemsize for v in dataset.variables.values())
        header = file.read(1 << 20)
    # The first variable's data follows the header, whose length is at least that of its texts.
    all_attrs = [dataset.attrs, *(variable.attrs for variable in dataset.variables.values())]
    texts = [text for attrs in all_attrs for pair in attrs.items() for text in pair]
    header_bytes = sum(len(text) for text in texts if isinstance(text, str) and text.encode() in header)
    if path.stat().st_size < sum(sizes) + header_bytes:
        raise InputError(f"{shown} is truncated: it is shorter than its header says. Download it again.")


def find_coordinate(dataset: xr.Dataset, path: Path, *names: str) -> xr.DataArray:
    """The variable with one of these names, or with the first as its standard name."""
    by_name = {str(name).lower(): name for name in dataset.variables}
    for key, variable in dataset.variables.items():
        if variable.attrs.get("standard_name") == names[0]:
            by_name.setdefault(names[0], key)
    for name in names:
        if name in by_name:
            return dataset[by_name[name]]
    raise InputError(f"{path} has no {names[0]} coordinate. Name one of them {' or '.join(names)}.")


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
        north, east = xr.broadcast(
            find_coordinate(dataset, path, "latitude", "lat").reset_coords(drop=True),
            find_coordinate(dataset, path, "longitude", "lon").reset_coords(drop=True),
        )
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

        def read_box(steps: slice, cells: Ints) -> Array:
            places = np.unravel_index(cells, tuple(self.sizes.values())) if self.sizes else ()
            box = {dim: slice(at.min(), at.max() + 1) for dim, at in zip(self.sizes, places, strict=True)}
            part = lazy.isel({time_dim: steps, **box})
            if part.size > MOST_VALUES_PER_READ and len(cells) > 1:
                return np.hstack([read_box(steps, half) for half in np.array_split(cells, 2)])
            with reading(self.path):
                values = part.load().transpose(time_dim, *self.sizes).to_numpy()
            flat = values.reshape(len(values), -1)
            if flat.shape[1] == len(cells):
                return flat
            return flat.take(np.ravel_multi_index([at - at.min() for at in places], values.shape[1:]), axis=1)

        return read_box


def chunk_steps(dataset: xr.Dataset, time_dim: str) -> int:
    chunks = (variable.encoding.get("preferred_chunks", {}) for variable in dataset.data_vars.values())
    return max((chunk.get(time_dim, 1) for chunk in chunks), default=1)


def converted(read: Read, factor: float, offset: float = 0.0) -> Read:
    if (factor, offset) == (1, 0):
        return read
    return lambda steps, cells: read(steps, cells) * factor + offset


def wind_from_components(east: Read, north: Read, height_m: float) -> dict[str, Read]:
    """Speed, and the direction that the wind comes from."""

    def speed(steps: slice, cells: Ints) -> Array:
        return np.sqrt(np.square(east(steps, cells)) + np.square(north(steps, cells)))

    def direction(steps: slice, cells: Ints) -> Array:
        return np.degrees(np.arctan2(-east(steps, cells), -north(steps, cells))) % 360

    return {f"wind_speed_{height_m:g}m": speed, f"wind_direction_{height_m:g}m": direction}
