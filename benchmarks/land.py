"""Land screening at 100 m beside atlite's, on one core and on the same made-up layers; then all of Chile.

python -m benchmarks.land [DEGREES]

With a side in degrees, it screens only a square of that size.
"""

import shutil
import sys
import time
from functools import partial

import atlite
import geopandas
import netCDF4
import numpy as np
import pandas as pd
import rasterio
import shapely
import xarray as xr
import yaml
from scipy.ndimage import zoom

from benchmarks.harness import print_setting, report, use_one_core
from benchmarks.studies import measure, workspace
from tamiz.pipeline.context import Run
from tamiz.pipeline.planning.plan import plan_study
from tamiz.siting.accounts import account_of
from tamiz.siting.area import cells_touching
from tamiz.siting.layer_settings import Area
from tamiz.siting.pixels import Lattice, box_km2

WEST, SOUTH, CELL_DEG = -71, -30, 0.25
EQUAL_AREA = "+proj=laea +lat_0=-28 +lon_0=-69 +datum=WGS84"
CLASSES = np.array([80, 10, 10, 20, 30, 60, 60, 40, 50], np.uint8)
EXCLUDED, MOST_PEOPLE = [10, 50, 80], 150
EXCLUSIONS = [
    {"path": "cover", "preset": "worldcover", "values": EXCLUDED},
    {"path": "people", "above": MOST_PEOPLE},
    {"path": "parks.gpkg", "buffer_km": 1},
    {"path": "roads.gpkg", "buffer_km": 0.2},
]
# Pixels to a degree, and values from a field that runs from 0 to 1.
RASTERS = {
    "cover": (1200, lambda field: CLASSES[(field * len(CLASSES)).astype(int).clip(0, len(CLASSES) - 1)]),
    "people": (120, lambda field: (300 * field**3).astype(np.float32)),
    "dem": (1200, lambda field: (500 * field).astype(np.int16)),
}


def write_tile(folder, name, west, south, side):
    """Patches of about 3 km, with ragged edges."""
    per_degree, convert = RASTERS[name]
    random, size = np.random.default_rng([west + 180, south + 90, per_degree]), side * per_degree
    field = zoom(random.random((40 * side, 40 * side), np.float32), per_degree / 40, order=1)
    values = convert(field + random.random(field.shape, np.float32) / (20 if name == "cover" else 200))
    corner = rasterio.Affine(1 / per_degree, 0, west, 0, -1 / per_degree, south + side)
    (folder / name).mkdir(exist_ok=True)
    path, layout = folder / name / f"S{-south:02}W{-west:03}.tif", {"tiled": True, "compress": "deflate", "zlevel": 1}
    with rasterio.open(path, "w", "GTiff", size, size, 1, "EPSG:4326", corner, values.dtype, **layout) as file:
        file.write(values, 1)
    return path


def write_vectors(folder, latitude, longitude):
    """A park in every other cell, and two winding roads of about 20 km in each."""
    random, centres = np.random.default_rng(0), np.column_stack([longitude, latitude])
    middles = shapely.points(centres[::2] + random.uniform(-0.1, 0.1, centres[::2].shape))
    parks = shapely.buffer(middles, random.uniform(0.01, 0.1, len(middles)), quad_segs=50)
    steps = random.normal(0, 0.001, (2 * len(centres), 50, 2)) + random.normal(0, 0.003, (2 * len(centres), 1, 2))
    roads = shapely.linestrings(centres.repeat(2, axis=0)[:, None] + steps.cumsum(axis=1))
    for name, shapes in (("parks", parks), ("roads", roads)):
        geopandas.GeoSeries(shapes, crs=4326).to_file(folder / f"{name}.gpkg")


def write_study(folder, latitude, longitude, **keys):
    """Screening reads no weather but its grid, so its values are never written."""
    axes = {"time": pd.date_range("2021", periods=8760, freq="h")}
    for name, centres in (("latitude", latitude), ("longitude", longitude)):
        axes[name] = np.arange(centres.min(), centres.max() + CELL_DEG / 2, CELL_DEG)
    xr.Dataset(coords=axes).to_netcdf(folder / "weather.nc", engine="netcdf4")
    with netCDF4.Dataset(folder / "weather.nc", "a") as file:
        file.createVariable("wind_speed_100m", "f4", tuple(axes), zlib=True).units = "m/s"
    study = {"weather": [{"path": "weather.nc", "time_label": "start"}], "sites": "grid", "exclusions": EXCLUSIONS}
    (folder / "study.yaml").write_text(yaml.safe_dump(study | {"designs": {"wind": {"kind": "wind"}}} | keys))


def tamiz_km2(folder, with_map=True):
    """From the study file to each cell's stored pixels and the land table, with an empty cache."""
    shutil.rmtree(folder / "cache", ignore_errors=True)
    (group,) = plan_study(folder / "study.yaml", folder / "out", Run(folder / "cache")).groups
    if with_map:
        group.screening.land.write_geotiff(folder / "buildable.tif", ["wind"])
    return account_of(group.scenarios[0].ground, group.screening).buildable_km2("wind")


def atlite_km2(folder, rasters, latitude, longitude, box):
    """From the files to each cell's available share."""
    excluder = atlite.ExclusionContainer(EQUAL_AREA, res=100)
    excluder.add_raster(rasters["cover"], codes=EXCLUDED)
    excluder.add_raster(rasters["people"], codes=lambda values: values > MOST_PEOPLE, nodata=0)
    excluder.add_geometry(folder / "parks.gpkg", buffer=1000)
    excluder.add_geometry(folder / "roads.gpkg", buffer=200)
    x, y = np.unique(longitude), np.unique(latitude)
    data = xr.Dataset(coords={"x": x, "y": y, "time": pd.date_range("2021", periods=1)}, attrs={"module": "era5"})
    area = geopandas.GeoSeries([shapely.segmentize(shapely.box(*box), 0.05)], crs=4326)
    shares = atlite.Cutout("in-memory.nc", data=data).availabilitymatrix(area, excluder).to_numpy()[0]
    return float(shares.sum(axis=1) @ box_km2(y - CELL_DEG / 2, y + CELL_DEG / 2, CELL_DEG))


def timed(work):
    """The least CPU time of three, and the result."""
    seconds = []
    for _ in range(3):
        started = time.process_time()
        result = work()
        seconds.append(time.process_time() - started)
    return min(seconds), result


def square(folder, side):
    box = [WEST, SOUTH, WEST + side, SOUTH + side]
    latitude, longitude = cells_touching(Area(box=box), Lattice(CELL_DEG, CELL_DEG), (CELL_DEG / 2, CELL_DEG / 2))
    rasters = {name: write_tile(folder, name, WEST, SOUTH, side) for name in RASTERS}
    write_vectors(folder, latitude, longitude)
    write_study(folder, latitude, longitude, area=box)
    ours, mapped = (timed(partial(tamiz_km2, folder, with_map)) for with_map in (False, True))
    theirs = timed(partial(atlite_km2, folder, rasters, latitude, longitude, box))
    write_study(folder, latitude, longitude, area=box, terrain="dem", land={"min_patch_km2": 0.5})
    more = timed(partial(tamiz_km2, folder))
    whole_km2 = box_km2(SOUTH, SOUTH + side, side)
    runs = {"Tamiz": ours, "Tamiz, writing the GeoTIFF too": mapped, "Tamiz, with that, slope and slivers": more}
    for name, (seconds, _) in runs.items():
        rates = {name: whole_km2 / seconds, "atlite": whole_km2 / theirs[0]}
        report(f"{whole_km2:,.0f} km², 4 layers", "km² a second", rates)
    print(f"\nBuildable km²: Tamiz {ours[1]:,.0f}, atlite {theirs[1]:,.0f}")


def chile(folder):
    latitude, longitude = cells_touching(Area(country="Chile"), Lattice(CELL_DEG, CELL_DEG), (0, 0))
    corners = cells_touching(Area(country="Chile"), Lattice(1, 1), (0.5, 0.5))
    for south, west in np.floor(corners).astype(int).T.tolist():
        for name in RASTERS:
            write_tile(folder, name, west, south, 1)
    write_vectors(folder, latitude, longitude)
    write_study(folder, latitude, longitude, area="Chile", terrain="dem", land={"min_patch_km2": 0.5})
    program = "import pathlib, sys, benchmarks.land as land; land.tamiz_km2(pathlib.Path(sys.argv[1]))"
    seconds, peak_gib = measure(sys.executable, "-c", program, folder)
    print(f"\nChile, {len(corners[0])} tiles of 3 rasters, with slope and slivers: {seconds:.0f} s, {peak_gib:.2f} GiB")


def main():
    print_setting("atlite", "rasterio")
    use_one_core()
    with workspace() as folder:
        square(folder, int(sys.argv[1]) if sys.argv[1:] else 4)
    if not sys.argv[1:]:
        with workspace() as folder:
            chile(folder)


if __name__ == "__main__":
    main()
