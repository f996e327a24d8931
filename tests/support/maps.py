"""Layers and rasters made for tests."""

import geopandas
import numpy as np
import rasterio
from pyproj import Transformer

UTM = "EPSG:32719"
TO_UTM = Transformer.from_crs("EPSG:4326", UTM, always_xy=True)


def layer(project, name, shapes, /, crs="EPSG:4326", **columns):
    """The shapes are in degrees, and are saved in `crs`."""
    frame = geopandas.GeoDataFrame(columns, geometry=list(shapes), crs="EPSG:4326")
    frame = frame.assign(geometry=frame.to_crs("EPSG:4087").segmentize(1000).to_crs(crs))
    frame.to_parquet(project.folder / name) if name.endswith("parquet") else frame.to_file(project.folder / name)
    return name


def raster(project, name, value_at, pixel_m=200, nodata=None):
    """In UTM, over the test grid. `value_at` takes metres east and north of the grid's middle."""
    middle, half = TO_UTM.transform(-70.75, -33.25), 55_000
    east, north = np.meshgrid(*[np.arange(-half + pixel_m / 2, half, pixel_m)] * 2)
    corner = rasterio.Affine(pixel_m, 0, middle[0] - half, 0, -pixel_m, middle[1] + half)
    with rasterio.open(project.folder / name, "w", "GTiff", *east.shape, 1, UTM, corner, "float32", nodata) as file:
        file.write(value_at(east, -north).astype("float32"), 1)
    return name
