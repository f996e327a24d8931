"""Writes a GeoTIFF so that a failed write is an error."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


@contextmanager
def writing_geotiff(path: Path, **profile: Any) -> Iterator[Any]:
    """A rasterio dataset in degrees. It is compressed in memory: on a full disk, GDAL leaves part of a file unsaid."""
    from rasterio.io import MemoryFile

    with MemoryFile() as held:
        with held.open(driver="GTiff", crs="EPSG:4326", compress="deflate", **profile) as raster:
            yield raster
        path.write_bytes(held.getbuffer())
