"""The made-up files of the sweep of keys that are too long to type in its book."""

import geopandas
import numpy as np
import pandapower
import pandas as pd
import shapely

from support import maps, weather
from support.networks import town_network

HOUR = np.arange(8760)
DAY = np.sin(2 * np.pi * HOUR / 24)


def write_key_files(project):
    for write in (_weather, _hourly_tables, _layers, _rasters, _network):
        write(project)


def _weather(project):
    table = weather.point()
    table["temp_air"] += 24 * np.cos(2 * np.pi * HOUR / 8760)  # Both frost and great heat.
    table["precipitation"] = 3.0 * (HOUR % 900 < 6)
    table["relative_humidity"] = 100 - HOUR % 30
    project.write("weather.csv", table.reset_index())
    other = weather.point(seed=1).round(1)
    project.write("other_weather.csv", other.assign(shaded=0.9 * other["ghi"]).reset_index())
    project.write("gappy_weather.csv", other[HOUR % 400 > 20].reset_index())
    grid = weather.grid((-33.0, -33.25), (-71.0, -70.75))
    project.write("grid.nc", grid)
    # The mast stands in the first cell, but follows the wind of the next.
    wind = grid["wind_speed_100m"].isel(latitude=0, longitude=1).to_series()
    speed = (1.1 * wind + np.random.default_rng(0).gamma(2, 0.2, len(wind))).round(2)
    mast = pd.DataFrame({"wind_speed_100m": speed, "wind_speed_60m": 0.9 * speed, "spare": 0.8 * speed})
    project.write("mast.csv", mast[:4400].reset_index())
    project.write("other_mast.csv", mast[4400:].reset_index())


def _hourly_tables(project):
    times = pd.date_range("2021", "2023", freq="h", inclusive="left").strftime("%Y-%m-%d %H:%M")
    price, year = 30 + 45 * DAY + HOUR % 7, times[:8760]
    project.write("prices.csv", {"time": year, "price": price})
    project.write("node_prices.csv", {"time": year, "north": price + 5, "south": price + 9})
    project.write("two_years.csv", {"time": times, "price": np.r_[price, price + 20]})
    project.write("load.csv", {"time": year, "load_kw": 0.6 + 0.4 * DAY + HOUR % 7 / 50})
    project.write("demand.csv", {"time": times[:48], "demand_kw": 4000 + 2000 * DAY[:48]})


def _layers(project):
    """The plots are so small that another datum moves them off their sites."""
    plots = [shapely.Point(-71, north).buffer(0.001) for north in (-33, -33.01)]
    lines = [shapely.LineString([(east, -33.3), (east, -32.9)]) for east in (-70.7, -70.65)]
    for name, shapes in (("plots", plots), ("lines", lines)):
        both = {"name": ["north", "south"], "code": ["N", "S"], "own": [1, 2]}
        frame = geopandas.GeoDataFrame(both, geometry=shapes, crs="EPSG:4326")
        frame.to_file(project.folder / f"{name}.gpkg", layer="both")
        frame[1:].to_file(project.folder / f"{name}.gpkg", layer="one")
        frame[:1].to_file(project.folder / f"other_{name}.gpkg", layer="one")
    stations = [shapely.Point(-70.95, -33), shapely.Point(-70.7, -33.3)]
    maps.layer(project, "substations.gpkg", stations, name=["near", "far"], headroom_mw=[1, 1e5])
    maps.layer(project, "park.gpkg", [shapely.box(-70.85, -33.2, -70.8, -33.0)])


def _rasters(project):
    for name, value_at in {
        "classes": lambda east, _: np.where(east < -19_000, 30, 0),
        "heights": lambda east, north: 1500 + 200 * np.sin(east / 1500) + 0 * north,
        "speeds": lambda east, _: 7 + east / 20_000,
        "other_speeds": lambda east, _: 8 + east / 20_000,
        "sun": lambda east, _: 5 + east / 1e5,
        "other_sun": lambda east, _: 5.5 + east / 1e5,
    }.items():
        maps.raster(project, f"{name}.tif", value_at, pixel_m=500)


def _network(project):
    net, town = town_network()
    pandapower.to_json(net, project.folder / "network.json")
    pandapower.create_load(net, town, 5)
    pandapower.to_json(net, project.folder / "other_network.json")
