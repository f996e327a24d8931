"""A raster's values on a window of latitude and longitude, read a few million pixels at a time."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from tamiz.core.arrays import Floats, Mask
from tamiz.inputs.rasters import Mosaic, Raster, applied, filled, moved
from tamiz.siting.pixels import Pixels

RASTER_PIXELS_AT_ONCE = 4_000_000
KNOT_SPACING_M = 1000  # Between exactly projected points, a straight line is out by a few centimetres.
FINEST_PLAIN_BLEND = 1 / 0.95  # raster pixels to a pixel, up to which GDAL does not widen its blend
Window = tuple[int, int, int, int]  # top, bottom, left, right


def warped(raster: Raster, pixels: Pixels, smooth: bool = False) -> Floats:
    """The value at each pixel's centre, or with `smooth` a blend over the pixel. NaN where the raster has none."""
    values = None
    for mosaic in raster.mosaics:
        for turned in _as_numbered_in(mosaic, pixels):
            for rows, strip, window in _strips(mosaic, turned, smooth):
                found = _blended(mosaic, strip, window) if smooth else _nearest(mosaic, strip, window)
                values = filled(values, pixels.shape, rows, found)
    return np.full(pixels.shape, np.nan) if values is None else values


def touched(raster: Raster, pixels: Pixels, is_hit: Callable[[Floats], Mask]) -> Mask:
    """The pixels that hold any hit of a finer raster, most of whose values `warped` passes over."""
    found = np.zeros(pixels.shape, bool)
    for mosaic in raster.mosaics:
        for turned in _as_numbered_in(mosaic, pixels):
            for rows, strip, window in _strips(mosaic, turned, False):
                hits = is_hit(mosaic.read(*window))
                if hits.any():
                    found[rows] |= _reprojected(hits.astype(np.uint8), mosaic, window, strip, "max") > 0
    return found


def _as_numbered_in(mosaic: Mosaic, pixels: Pixels) -> list[Pixels]:
    """A raster's longitudes may run to 360, and a window may cross 180°."""
    if not mosaic.crs.is_geographic:
        return [pixels]
    west, east = mosaic.west, mosaic.west + abs(mosaic.transform.a) * mosaic.shape[1]
    turns = [turn for turn in (0, 360, -360) if pixels.west + turn < east and pixels.east + turn > west]
    return [replace(pixels, west=pixels.west + turn, east=pixels.east + turn) for turn in turns]


def _places(mosaic: Mosaic, latitude: Floats, longitude: Floats) -> Floats:
    """(2, latitude, longitude): rows and columns of the mosaic, with no jump at its edge."""
    east, north = np.meshgrid(longitude, latitude)
    x, y = (np.where(np.isfinite(each), each, np.nan) for each in mosaic.from_degrees.transform(east, north))
    if mosaic.crs.is_geographic:
        x += 360 * np.round((east - x) / 360)
    return np.array(applied(~mosaic.transform, x, y)[::-1])


def _window(mosaic: Mosaic, pixels: Pixels, margin: int) -> Window | None:
    if mosaic.is_upright_in_degrees:
        corner = mosaic.transform
        rows = [(edge - corner.f) / corner.e for edge in (pixels.north, pixels.south)]
        columns = [(edge - corner.c) / corner.a for edge in (pixels.west, pixels.east)]
        top, left = (max(int(each[0] - margin), 0) for each in (rows, columns))
        bottom, right = (
            min(int(rows[1] + margin + 1), mosaic.shape[0]),
            min(int(columns[1] + margin + 1), mosaic.shape[1]),
        )
        return (top, bottom, left, right) if top < bottom and left < right else None
    places = _places(mosaic, np.linspace(pixels.south, pixels.north, 9), np.linspace(pixels.west, pixels.east, 9))
    if np.isnan(places).all():
        return None
    top, left = np.clip(np.nanmin(places, axis=(1, 2)) - margin, 0, mosaic.shape).astype(int).tolist()
    bottom, right = np.clip(np.nanmax(places, axis=(1, 2)) + margin + 1, 0, mosaic.shape).astype(int).tolist()
    return (top, bottom, left, right) if top < bottom and left < right else None


def _strips(mosaic: Mosaic, pixels: Pixels, smooth: bool) -> Iterator[tuple[slice, Pixels, Window]]:
    """Runs of rows, each with the window of the mosaic under it."""
    fineness = float(pixels.step_m.max() / mosaic.pixel_m)
    margin = 2 + int(2 * fineness) * smooth
    if (whole := _window(mosaic, pixels, margin)) is None:
        return
    # Not from the window's size, so that strips are the same however far the tiles reach.
    count = max(int(RASTER_PIXELS_AT_ONCE / (pixels.columns * fineness**2)), 1)
    if count >= pixels.rows:
        yield slice(0, pixels.rows), pixels, whole
        return
    for first in range(0, pixels.rows, count):
        rows = slice(first, min(first + count, pixels.rows))
        strip = pixels.part(rows, slice(0, pixels.columns))
        if window := _window(mosaic, strip, margin):
            yield rows, strip, window


def _nearest(mosaic: Mosaic, pixels: Pixels, window: Window) -> Floats:
    (top, bottom, left, right), corner = window, mosaic.transform
    if mosaic.is_upright_in_degrees:
        rows = np.floor((pixels.latitude - corner.f) / corner.e + 1e-7).astype(np.int64)
        columns = np.floor((pixels.longitude - corner.c) / corner.a + 1e-7).astype(np.int64)
        down, across = slice(*np.searchsorted(rows, [top, bottom])), slice(*np.searchsorted(columns, [left, right]))
        if len(rows[down]) and len(columns[across]):
            return filled(None, pixels.shape, (down, across), mosaic.pick(rows[down], columns[across]))
        return np.full(pixels.shape, np.nan)
    values, (row, column) = np.full(pixels.shape, np.nan), _interpolated_places(mosaic, pixels)
    inside = (row >= top) & (row < bottom) & (column >= left) & (column < right)
    values[inside] = mosaic.read(*window)[row[inside].astype(np.intp) - top, column[inside].astype(np.intp) - left]
    return values


def _interpolated_places(mosaic: Mosaic, pixels: Pixels) -> Floats:
    """Projecting every pixel would take most of the time."""
    spacing = max(int(KNOT_SPACING_M / pixels.step_m.max()), 1)
    down, across = (np.arange((count - 1) // spacing + 2) * spacing for count in pixels.shape)
    latitude = pixels.latitude[0] - down * pixels.step_deg[0]
    longitude = pixels.longitude[0] + across * pixels.step_deg[1]
    places = _places(mosaic, latitude, longitude)
    longest_step = 50 * spacing * pixels.step_m.max() / mosaic.pixel_m
    if not abs(np.diff(places, axis=2)).max() < longest_step:  # The edge of the projection runs through the window.
        return _places(mosaic, pixels.latitude, pixels.longitude)
    for axis, shape in ((2, (-1,)), (1, (-1, 1))):
        knot, rest = np.divmod(np.arange(pixels.shape[axis - 1]), spacing)
        places = places.take(knot, axis) + np.diff(places, axis=axis).take(knot, axis) * (rest / spacing).reshape(shape)
    return places


def _blended(mosaic: Mosaic, pixels: Pixels, window: Window) -> Floats:
    """Bilinear, and wider where the raster is finer than the pixels. NaN where it has no value at a pixel's centre."""
    blend = _blended_by_axis if mosaic.is_upright_in_degrees else _blended_by_gdal
    return blend(mosaic, pixels, window)


def _blended_by_axis(mosaic: Mosaic, pixels: Pixels, window: Window) -> Floats:
    """The same as GDAL's, which is many times slower, since it cannot take one axis at a time."""
    values, corner = mosaic.read(*window), mosaic.transform
    rows = (pixels.latitude - corner.f) / corner.e - window[0]
    columns = (pixels.longitude - corner.c) / corner.a - window[2]
    fineness = pixels.step_deg / [-corner.e, corner.a]
    reach = np.maximum(fineness, 1) if fineness.max() > FINEST_PLAIN_BLEND else (1, 1)
    down, across = map(_tent_weights, (rows, columns), reach, values.shape)

    def summed(field: Floats) -> Floats:
        return (across @ (down @ field).T).T

    is_known = np.pad(~np.isnan(values), 1)
    if is_known[1:-1, 1:-1].all():
        total, weight = summed(values), np.outer(down.sum(axis=1), across.sum(axis=1))
    else:
        total, weight = summed(np.nan_to_num(values)), summed(is_known[1:-1, 1:-1].astype(np.float64))
    for axis, places in enumerate((rows, columns)):
        is_known = is_known.take(np.floor(places + 1e-7).astype(np.intp) + 1, axis, mode="clip")
    return np.divide(total, weight, out=np.full(pixels.shape, np.nan), where=is_known)


def _tent_weights(places: Floats, reach: float, count: int) -> Any:
    """A sparse (place, `count`) matrix. Each weight falls from 1 at its place to 0 at `reach` pixels from it."""
    from scipy.sparse import csr_array

    taps = np.ceil(places - 0.5 - reach).astype(np.intp)[:, None] + np.arange(int(2 * reach) + 1)
    weights = (1 - abs(taps + 0.5 - places[:, None]) / reach).clip(0) * ((taps >= 0) & (taps < count))
    starts = np.arange(len(places) + 1) * taps.shape[1]
    return csr_array((weights.ravel(), taps.clip(0, count - 1).ravel(), starts), shape=(len(places), count))


def _blended_by_gdal(mosaic: Mosaic, pixels: Pixels, window: Window) -> Floats:
    # GDAL would guess the blend's width from the window, and so differently at a raster's edge.
    middle = np.array([pixels.north + pixels.south, pixels.east + pixels.west]) / 2
    step = _places(
        mosaic, *(np.array([centre, centre + size]) for centre, size in zip(middle, pixels.step_deg, strict=True))
    )
    scales = {"YSCALE": step[:, 1, 0], "XSCALE": step[:, 0, 1]}
    options = {name: f"{1 / np.hypot(*(end - step[:, 0, 0])):.6g}" for name, end in scales.items()}
    return _reprojected(mosaic.read(*window), mosaic, window, pixels, "bilinear", **options)


def _reprojected(values: Floats, mosaic: Mosaic, window: Window, pixels: Pixels, method: str, **options: str) -> Floats:
    from rasterio.warp import Resampling, reproject

    is_float = values.dtype.kind == "f"
    target = np.full(pixels.shape, np.nan if is_float else 0, values.dtype)
    reproject(
        values,
        target,
        src_transform=moved(mosaic.transform, window[2], window[0]),
        src_crs=mosaic.crs,
        src_nodata=np.nan if is_float and np.isnan(values).any() else None,
        dst_transform=pixels.transform,
        dst_crs="EPSG:4326",
        dst_nodata=np.nan if is_float else None,
        resampling=Resampling[method],
        **options,
    )
    return target
