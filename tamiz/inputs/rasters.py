"""Rasters in any projection, whole or in tiles, read only where they are needed.

Tiles that share a projection and a lattice of pixels form a mosaic, which reads as the uncut file would. Where tiles
overlap, the first that has a value gives it.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, groups
from tamiz.core.errors import InputError, require_extra
from tamiz.inputs.layer_files import RASTER_SUFFIXES, Delivery, Member, describe, members, state_of

USUAL_NO_VALUES = (-9999, -32_768, -32_767, -99_999, 32_767, 65_535, -(2**31), 2**31 - 1, 2**32 - 1)
LEAST_FLOAT_FILL = 1e30
MOST_OPEN_FILES = 16  # in each thread
WINDOW = 1024  # pixels along the side of one read
ALIGNED_WITHIN = 0.01  # of a pixel
METRES_PER_DEGREE = 111_195
DRIVERS = {".hgt": "SRTMHGT", ".asc": "AAIGrid"}
# Quality layers that WorldCover, ASTER, ALOS and the Copernicus DEM deliver beside each tile.
_AUXILIARY = re.compile(r"_(InputQuality|num|MSK|STK|EDM|FLM|HEM|WBM|(\w+_)?QL(_ABS)?)\.tiff?$")
_open_files: ContextVar[dict[Member, Any] | None] = ContextVar("open_files", default=None)

# Refused below in plainer words. Set once, because `catch_warnings` is not safe in threads.
warnings.filterwarnings("ignore", "Dataset has no geotransform", module="rasterio")


def applied(transform: Any, x: Any, y: Any) -> tuple[Any, Any]:
    """Written out, since the operator for it differs between versions of `affine`."""
    return transform.a * x + transform.b * y + transform.c, transform.d * x + transform.e * y + transform.f


def moved(transform: Any, column: int, row: int) -> Any:
    """The transform of a window whose corner is at this pixel."""
    x, y = applied(transform, column, row)
    return type(transform)(transform.a, transform.b, x, transform.d, transform.e, y)


def filled(values: Floats | None, shape: tuple[int, ...], at: Any, found: Floats) -> Floats:
    """`values`, or else all NaN, with its gaps within `at` filled from `found`. Mostly one read fills the whole."""
    if values is None and found.shape == shape:
        return found
    values = np.full(shape, np.nan) if values is None else values
    np.copyto(values[at], found, where=np.isnan(values[at]))
    return values


@dataclass(frozen=True, eq=False)
class Tile:
    file: Member
    crs: Any
    transform: Any  # from column and row to the map
    rows: int
    columns: int
    bands: int
    needs_mask: bool  # whether its values alone do not tell where there is none
    description: str = ""  # of its first band, as is the unit
    unit: str = ""
    no_value: float | None = None


@dataclass(frozen=True, eq=False)
class Mosaic:
    """Rows and columns count from the corner of the box round all its tiles."""

    tiles: list[Tile]
    boxes: Ints  # (tile, 4): top, bottom, left, right
    transform: Any

    @property
    def crs(self) -> Any:
        return self.tiles[0].crs

    @cached_property
    def shape(self) -> tuple[int, int]:
        return int(self.boxes[:, 1].max()), int(self.boxes[:, 3].max())

    @cached_property
    def pixel_m(self) -> float:
        """About the height of a pixel."""
        unit_m = METRES_PER_DEGREE if self.crs.is_geographic else self.crs.linear_units_factor[1]
        return float(np.hypot(self.transform.b, self.transform.e) * unit_m)

    @cached_property
    def from_degrees(self) -> Any:
        from pyproj import Transformer

        return Transformer.from_crs("EPSG:4326", self.crs, always_xy=True)

    @cached_property
    def is_upright_in_degrees(self) -> bool:
        """Whether its rows are parallels from north to south on WGS 84, so that no point needs projecting."""
        corner = self.transform
        return bool(self.from_degrees.name == "noop" and corner.b == corner.d == 0 and corner.a > 0 > corner.e)

    @cached_property
    def west(self) -> float:
        return float(min(applied(self.transform, column, 0)[0] for column in (0, self.shape[1])))

    def places(self, latitude: Floats, longitude: Floats) -> tuple[Floats, Floats]:
        """The row and column of each point, with their fractions. NaN where the projection has no such place."""
        x, y = (np.where(np.isfinite(each), each, np.nan) for each in self.from_degrees.transform(longitude, latitude))
        if self.crs.is_geographic:
            x = (x - self.west) % 360 + self.west
        column, row = applied(~self.transform, x, y)
        return row, column

    def _parts(self, top: int, bottom: int, left: int, right: int) -> Iterator[tuple[Any, Any, list[int]]]:
        """For each tile in a window: the open file, its part of the window, and the box of that in the mosaic."""
        shared = np.clip(self.boxes, [top, top, left, left], [bottom, bottom, right, right])
        for number in np.flatnonzero((shared[:, 0] < shared[:, 1]) & (shared[:, 2] < shared[:, 3])):
            window = (shared[number] - self.boxes[number, [0, 0, 2, 2]]).reshape(2, 2).tolist()
            with _opened(self.tiles[number].file) as raster:
                yield raster, _stored(self.tiles[number], raster, window=tuple(window)), shared[number].tolist()

    def read(self, top: int, bottom: int, left: int, right: int) -> Floats:
        """A window, scaled as its files say, with NaN where there is no value or no tile."""
        values, shape = None, (bottom - top, right - left)
        for raster, stored, box in self._parts(top, bottom, left, right):
            at = np.s_[box[0] - top : box[1] - top, box[2] - left : box[3] - left]
            values = filled(values, shape, at, _scaled(raster, *stored))
        return np.full(shape, np.nan) if values is None else values

    def pick(self, rows: Ints, columns: Ints) -> Floats:
        """The pixels where these ascending rows and columns cross. It converts none of those between them."""
        values, shape = None, (len(rows), len(columns))
        for raster, stored, box in self._parts(rows[0], rows[-1] + 1, columns[0], columns[-1] + 1):
            down, across = slice(*np.searchsorted(rows, box[:2])), slice(*np.searchsorted(columns, box[2:]))
            picked = (each.take(rows[down] - box[0], 0).take(columns[across] - box[2], 1) for each in stored)
            values = filled(values, shape, (down, across), _scaled(raster, *picked))
        return np.full(shape, np.nan) if values is None else values

    def sample(self, row: Floats, column: Floats, smooth: bool = False) -> Floats:
        from scipy.ndimage import map_coordinates

        values, (rows, columns) = np.full(len(row), np.nan), self.shape
        inside = np.flatnonzero((column >= 0) & (column < columns) & (row >= 0) & (row < rows))
        column, row = column[inside], row[inside]
        for at in groups(row // WINDOW * columns + column // WINDOW):
            top, left = (max(int(each[at].min()) - 1, 0) for each in (row, column))
            window = self.read(top, min(int(row[at].max()) + 2, rows), left, min(int(column[at].max()) + 2, columns))
            places = np.array([row[at] - top, column[at] - left])
            found = window[*places.astype(int)]
            if smooth:
                found = map_coordinates(window, places - 0.5, order=1, mode="nearest")
            values[inside[at]] = found
        return values


@dataclass(frozen=True, eq=False)
class Raster:
    mosaics: list[Mosaic]
    skipped: list[str]  # files of quality flags

    @property
    def tiles(self) -> list[Tile]:
        return [tile for mosaic in self.mosaics for tile in mosaic.tiles]

    @property
    def pixel_m(self) -> float:
        return min(mosaic.pixel_m for mosaic in self.mosaics)

    def sample(self, latitude: Floats, longitude: Floats, smooth: bool = False) -> Floats:
        """The pixel that holds each point, or with `smooth` a blend of the four round it. NaN where there is none."""
        values = np.full(len(latitude), np.nan)
        for mosaic in self.mosaics:
            if len(lacking := np.flatnonzero(np.isnan(values))):
                values[lacking] = mosaic.sample(*mosaic.places(latitude[lacking], longitude[lacking]), smooth)
        return values


def _stored(tile: Tile, raster: Any, **options: Any) -> list[Array]:
    """The values as the file has them, and then its mask if that is needed."""
    values = raster.read(1, **options)
    return [values, raster.read_masks(1, **options)] if tile.needs_mask else [values]


def _scaled(raster: Any, stored: Array, mask: Array | None = None) -> Array:
    values = stored.astype(np.float64)
    if mask is not None or raster.nodata is not None:
        values[values == raster.nodata if mask is None else mask == 0] = np.nan
    if (raster.scales[0], raster.offsets[0]) != (1, 0):
        values = values * raster.scales[0] + raster.offsets[0]
    return values


@contextmanager
def kept_open() -> Iterator[None]:
    """Within it, the last few files stay open, so that neighbouring windows do not inflate the same blocks again."""
    files: dict[Member, Any] = {}
    token = _open_files.set(files)
    try:
        yield
    finally:
        _open_files.reset(token)
        for raster in files.values():
            raster.close()


@contextmanager
def _opened(file: Member) -> Iterator[Any]:
    import rasterio

    files, driver = _open_files.get(), DRIVERS.get(file.path.suffix.lower(), "GTiff")
    try:
        if files is None:
            with rasterio.open(file.path, driver=driver) as raster:
                yield raster
            return
        files[file] = files.pop(file, None) or rasterio.open(file.path, driver=driver)
        if len(files) > MOST_OPEN_FILES:
            files.pop(next(iter(files))).close()
        yield files[file]
    except rasterio.errors.RasterioError as error:
        raise InputError(f"{file.name} cannot be read as a GeoTIFF ({error}). Download it again.") from None


def _system(crs: str) -> Any:
    import rasterio

    try:
        return rasterio.crs.CRS.from_user_input(crs)
    except ValueError:
        raise InputError(f"crs '{crs}' is no coordinate system. Write it as EPSG:32719.") from None


def _tile(file: Member, crs: str | None) -> Tile:
    with _opened(file) as raster:
        system = _system(crs) if crs else raster.crs
        if system is None or raster.transform.is_identity:
            raise InputError(f"{file.name} has no coordinate system. Save it as a GeoTIFF with one.")
        if crs and raster.crs is not None and raster.crs != system:
            raise InputError(f"{file.name} states another coordinate system than {crs}. Remove crs, or mend the file.")
        if crs and system.is_geographic and max(abs(raster.bounds.top), abs(raster.bounds.bottom)) > 91:
            raise InputError(f"{file.name} reaches past the poles in {crs}, so it is not in degrees. Correct crs.")
        if not (system.is_geographic or system.is_projected):
            raise InputError(
                f"{file.name} has a local coordinate system, which is no place on Earth. "
                "Assign it its projection in a GIS, and save it again."
            )
        bands = sum(kind.name != "alpha" for kind in raster.colorinterp)
        flags = [flag.name for flag in raster.mask_flag_enums[0]]
        is_plain = flags == ["all_valid"] or (flags == ["nodata"] and "int" in raster.dtypes[0])
        labels = raster.descriptions[0] or "", raster.units[0] or "", raster.nodata
        return Tile(file, system, raster.transform, raster.height, raster.width, bands, not is_plain, *labels)


def _box_in(first: Tile, tile: Tile) -> list[int] | None:
    """Where `tile` lies on the lattice of `first`, or None if it is off it."""
    corners = [(0, 0), (tile.columns, 0), (0, tile.rows)]
    found = np.array([applied(~first.transform, *applied(tile.transform, *corner)) for corner in corners])
    left, top = found[0].round().astype(int).tolist()
    if abs(found - corners - [left, top]).max() > ALIGNED_WITHIN or tile.crs != first.crs:
        return None
    return [top, top + tile.rows, left, left + tile.columns]


def _mosaics(tiles: list[Tile]) -> Iterator[Mosaic]:
    while tiles:
        placed = {tile: box for tile in tiles if (box := _box_in(tiles[0], tile))}
        boxes = np.array(list(placed.values()))
        top, left = boxes[:, 0].min(), boxes[:, 2].min()
        corner = moved(tiles[0].transform, left, top)
        yield Mosaic(list(placed), boxes - [top, top, left, left], corner)
        tiles = [tile for tile in tiles if tile not in placed]


def _require_one_quantity(tiles: list[Tile]) -> None:
    """Two files of the same ground are two years, heights or quantities, and the first would pass for both."""
    seen: dict[tuple[object, ...], Tile] = {}
    for tile in tiles:
        first = seen.setdefault((tile.transform, tile.rows, tile.columns), tile)
        if first is tile or first.crs != tile.crs:
            continue
        with _opened(first.file) as one, _opened(tile.file) as other:
            pairs = (first, one), (tile, other)
            thinned = [_scaled(each, *_stored(own, each, out_shape=(256, 256))) for own, each in pairs]
        if (abs(thinned[0] - thinned[1]) > 0).any():
            raise InputError(
                f"{first.file.name} and {tile.file.name} cover the same ground with different values. "
                "Name only the files of one layer, with a pattern such as 'tiles/*_dem.tif'."
            )


def undeclared_no_value(tile: Tile) -> float | None:
    """A code that a sample of its pixels has. A GIS may drop the NoData tag, and keep its values."""
    if tile.no_value is not None or tile.needs_mask:
        return None
    with _opened(tile.file) as raster:
        if raster.dtypes[0].endswith("int8"):
            return None
        values = raster.read(1, out_shape=(32, 32)).astype(np.float64)
    codes = values[np.isin(values, USUAL_NO_VALUES) | (abs(values) > LEAST_FLOAT_FILL)]
    return float(codes[0]) if len(codes) else None


def unapplied_scale(tile: Tile) -> str | None:
    """One that stands only among its band's tags, as a conversion from NetCDF may leave it."""
    with _opened(tile.file) as raster:
        said = (raster.tags() | raster.tags(1)).get("scale_factor")
        is_applied = raster.scales[0] != 1 or not raster.dtypes[0].startswith(("int", "uint"))
    return None if is_applied or said is None or re.fullmatch(r"1\.?0*", said) else str(said)


def has_fractions(tile: Tile) -> bool:
    """In a sample of its pixels. Classes get them when they are resampled by averaging."""
    return bool((sample_of(tile) % 1).any())


def sample_of(tile: Tile) -> Floats:
    """About a thousand of its values, as they are stored."""
    with _opened(tile.file) as raster:
        values = raster.read(1, out_shape=(32, 32), masked=True).compressed().astype(np.float64)
    return values[np.isfinite(values)]


def raster_of(delivery: Delivery, crs: str | None = None) -> Raster:
    """Its tiles are indexed once by each process, until a file changes. Keep it while reading many windows.

    `crs` is for files that state none, as an .asc does not.
    """
    require_extra("gis", "rasterio", f"Reading {describe(delivery)}")
    return _indexed(delivery, crs, state_of(delivery))


@lru_cache(maxsize=128)
def _indexed(delivery: Delivery, crs: str | None, _state: object) -> Raster:
    files = members(delivery, RASTER_SUFFIXES)
    if not files:
        raise InputError(f"{describe(delivery)} holds no raster. Give GeoTIFF files, or an archive of them.")
    wanted = [file for file in files if not _AUXILIARY.search(Path(file.name).name)] or files
    tiles = [_tile(file, crs) for file in wanted]
    _require_one_quantity(tiles)
    return Raster(list(_mosaics(tiles)), [file.name for file in files if file not in wanted])


def pixel_m(delivery: Delivery) -> float:
    """About the height of the finest pixel."""
    return raster_of(delivery).pixel_m


def sample_raster(delivery: Delivery, latitude: Floats, longitude: Floats, smooth: bool = False) -> Floats:
    """See `Raster.sample`."""
    return raster_of(delivery).sample(latitude, longitude, smooth)
