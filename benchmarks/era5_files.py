"""Large weather for benchmarks, laid out as the Climate Data Store delivers it: a zlib NetCDF file for each month.

Each cell of a finer lattice takes the nearest real point, with noise. Values are rounded to 16 bits, as ERA5's are, so
that they compress like real fields.
"""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr
from scipy.spatial import KDTree

from benchmarks.studies import WEST

NOISE = 0.02
FIRST_YEAR = 2001


@cache
def _real_points():
    with xr.open_dataset(WEST / "nsrdb_wtk_west_us_2012.nc") as grid:
        points = grid.stack(point=["latitude", "longitude"]).load()
    return points.isel(point=points["ghi"].notnull().any("time") & points["wind_speed_100m"].notnull().any("time"))


@cache
def _real_fields():
    real = {name: values.to_numpy().astype(np.float32) for name, values in _real_points().items()}
    angle, speed = np.radians(real["wind_direction_100m"]), real["wind_speed_100m"]
    fields = {
        "ssrd": np.roll(real["ghi"], 1, axis=0) * 3600,
        "fdir": np.roll(real["ghi"] - real["dhi"], 1, axis=0).clip(0) * 3600,
        "t2m": real["temp_air"] + 273.15,
        "sp": real["pressure_100m"] * (101_325 if np.nanmax(real["pressure_100m"]) < 2 else 1) * 1.012,
    }
    for height, share in ((100, 1), (10, 0.1 ** (1 / 7))):
        fields |= {f"u{height}": -share * speed * np.sin(angle), f"v{height}": -share * speed * np.cos(angle)}
    return fields


def write_era5(folder: Path, rows, columns, years=1):
    """Files that are there are kept."""
    folder.mkdir(parents=True, exist_ok=True)
    latitude, longitude = np.linspace(48, 33, rows).round(4), np.linspace(-121, -116, columns).round(4)
    cells = np.stack(np.meshgrid(latitude, longitude, indexing="ij"), axis=-1)
    nearest = KDTree(np.array([_real_points()["latitude"], _real_points()["longitude"]]).T).query(cells)[1]
    for month in pd.period_range(f"{FIRST_YEAR}-01", periods=12 * years, freq="M"):
        if (path := folder / f"{month}.nc").exists():
            continue
        stamps, random = pd.date_range(month.start_time, month.end_time, freq="h"), np.random.default_rng(month.ordinal)
        hours, fields = ((stamps.dayofyear - 1) * 24 + stamps.hour).to_numpy() % 8760, {}
        for name, real in _real_fields().items():
            values = real[hours][:, nearest]
            values *= 1 + (NOISE / 20 if name in ("t2m", "sp") else NOISE) * random.standard_normal(values.shape, "f4")
            step = 2 ** np.ceil(np.log2(np.ptp(values) / 65_535))
            fields[name] = (("valid_time", "latitude", "longitude"), (values / step).round() * step)
        dataset = xr.Dataset(fields, {"valid_time": stamps, "latitude": latitude, "longitude": longitude})
        encoding = {name: {"zlib": True, "complevel": 1, "shuffle": True, "dtype": "f4"} for name in fields}
        dataset.to_netcdf(path.with_suffix(".part"), encoding=encoding)
        path.with_suffix(".part").rename(path)
    return str(folder)
