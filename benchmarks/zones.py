"""A whole run for all of Chile, from MADE-UP layers at 100 m and made-up weather to zones with routed lines.

python -m benchmarks.zones [COUNTRY]

The layers are those of `benchmarks.land`, whose ragged edges make outlines longer than most real ones.
"""

import sys

import geopandas
import netCDF4
import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import shapely
import xarray as xr

from benchmarks.harness import print_setting
from benchmarks.land import CELL_DEG, EXCLUSIONS, RASTERS, write_tile, write_vectors
from benchmarks.studies import run_study, workspace
from tamiz.siting.area import cells_touching
from tamiz.siting.layer_settings import Area
from tamiz.siting.pixels import Lattice

SUBSTATIONS = 100
HOURS = pd.date_range("2021", periods=8760, freq="h")
UNITS = {"ghi": "W m-2", "temp_air": "degC", "wind_speed_100m": "m/s"}


def weather_at(latitude, longitude, random):
    """A year of sun under random cloud, and Weibull wind, whose means vary smoothly from place to place."""
    declination = np.radians(23.45) * np.sin(2 * np.pi * (HOURS.dayofyear.to_numpy() + 284) / 365)
    hour_angle, north = np.radians(15 * (HOURS.hour.to_numpy() - 11.5) + longitude), np.radians(latitude)
    up = (np.sin(north) * np.sin(declination) + np.cos(north) * np.cos(declination) * np.cos(hour_angle)).clip(0)
    ghi = (950 + 60 * np.sin(latitude)) * up**1.15 * random.uniform(0.5, 1, len(HOURS))
    speed = (8 + 1.5 * np.sin(2 * latitude) * np.cos(3 * longitude)) * random.weibull(2.2, len(HOURS))
    return {"ghi": ghi, "temp_air": 10 + 12 * up, "wind_speed_100m": speed}


def write_weather(path, latitude, longitude):
    """A grid that has values only in the country's cells."""
    axes = {"time": HOURS}
    for name, centres in (("latitude", latitude), ("longitude", longitude)):
        axes[name] = np.arange(centres.min(), centres.max() + CELL_DEG / 2, CELL_DEG)
    xr.Dataset(coords=axes).to_netcdf(path, engine="netcdf4")
    random = np.random.default_rng(0)
    with netCDF4.Dataset(path, "a") as file:
        for name, unit in UNITS.items():
            file.createVariable(name, "f4", tuple(axes), chunksizes=(len(HOURS), 1, 1), fill_value=np.nan).units = unit
        for north, east in zip(latitude, longitude, strict=True):
            row, column = round((north - latitude.min()) / CELL_DEG), round((east - longitude.min()) / CELL_DEG)
            for name, values in weather_at(north, east, random).items():
                file[name][:, row, column] = values


def write_inputs(folder, country):
    latitude, longitude = cells_touching(Area(country=country), Lattice(CELL_DEG, CELL_DEG), (0, 0))
    corners = cells_touching(Area(country=country), Lattice(1, 1), (0.5, 0.5))
    for south, west in np.floor(corners).astype(int).T.tolist():
        for name in RASTERS:
            write_tile(folder, name, west, south, 1)
    write_vectors(folder, latitude, longitude)
    random = np.random.default_rng(0)
    at = random.choice(len(latitude), min(SUBSTATIONS, len(latitude) // 4), replace=False)
    headroom = {"headroom_mw": random.integers(50, 1000, len(at))}
    stations = geopandas.GeoDataFrame(headroom, geometry=shapely.points(longitude[at], latitude[at]), crs=4326)
    stations.to_file(folder / "substations.gpkg")
    write_weather(folder / "weather.nc", latitude, longitude)


def main():
    print_setting("rasterio", "shapely", "scipy")
    country = sys.argv[1] if sys.argv[1:] else "Chile"
    with workspace() as kept:
        (folder := kept / f"zones-{country}").mkdir(exist_ok=True)
        if not (folder / "weather.nc").exists():
            write_inputs(folder, country)
        study = {
            "area": country,
            "weather": [{"path": "weather.nc", "time_label": "start"}],
            "sites": "grid",
            "designs": {"pv": {"kind": "utility_pv"}, "wind": {"kind": "wind"}},
            "exclusions": EXCLUSIONS,
            "terrain": "dem",
            "land": {"min_patch_km2": 0.5},
            "infrastructure": {"substations": "substations.gpkg", "roads": "roads.gpkg"},
            "zones": {},
        }
        measured = run_study(folder, study, cache="../cache")
        print(f"\n{country}, from made-up layers to zones: {measured}")
        for kind, held in measured.record["zones"]["base"].items():
            print(f"{kind}: {held['zones']:,} zones, with {held['share_of_potential']:.1%} of its potential")
        table = folder / "out" / "zones.parquet"
        print(f"zones.parquet: {pq.read_metadata(table).num_rows:,} rows, {table.stat().st_size / 1e6:,.0f} MB")


if __name__ == "__main__":
    main()
