"""Positions given as easting and northing, with a UTM zone or an EPSG code in a column, a header or a title."""

import re
from dataclasses import replace

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Texts
from tamiz.core.errors import InputError
from tamiz.core.notices import Gravity
from tamiz.inputs.column_names import key
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.tables import Table

AXES = {
    "easting_m": (
        "easting",
        "este",
        "leste",
        "utm_e",
        "utm_x",
        "utm_este",
        "este_utm",
        "x_utm",
        "coordenada_este",
        "x",
    ),
    "northing_m": ("northing", "norte", "utm_n", "utm_y", "utm_norte", "norte_utm", "y_utm", "coordenada_norte", "y"),
}
SYSTEM_COLUMNS = ("epsg", "crs", "srid", "utmzone", "zonautm", "husoutm", "fusoutm", "huso", "fuso", "zone", "zona")
BAND_S_NORTHING_M = (3_540_000, 4_440_000)  # The latitude band S is 32° to 40° north.
UTM_EASTING_M = (100_000, 900_000)
MARGIN_DEG = 3  # A zone is often used a little beyond its edge.
_EPSG = re.compile(r"(?i)epsg\W*(\d{4,5})|^(\d{4,5})$")
_ZONE = re.compile(r"(?i)(?:^|(?:utm|zon[ae]|[hf]uso)\W*)(\d\d?) ?(south|sur|sul|north|norte|[c-hj-np-x])\b")
_OLD_DATUM = re.compile(r"(?i)\b(p?sad|nad\W?27|ed\W?50|c[oó]rrego|bogot[aá] 1975)(?![a-z])")
_WGS84 = re.compile(r"(?i)wgs|sirgas|etrs|nad\W?83")  # These agree within about 2 m.


def with_degrees(table: Table) -> Table:
    """Adds `latitude` and `longitude` to a table that has the columns of `AXES`."""
    east_m, north_m = (table.numbers(name) for name in AXES)
    table.refuse("easting_m", np.isnan(east_m) != np.isnan(north_m), "or its northing is blank. Give both")
    about = " ".join([table.titles, *table.headers.values()])
    datums = [text for name in table.columns if key(name) == "datum" for text in set(table.text(name))]
    systems = _systems(table, about)
    latitude, longitude = np.full((2, len(table)), np.nan)
    for system in dict.fromkeys(systems[~np.isnan(east_m)]):
        rows = (systems == system) & ~np.isnan(east_m)
        part = table.take(rows)
        if found := _EPSG.search(system):
            code = int(found[1] or found[2])
        else:
            code = _utm_code(part, system, east_m[rows], north_m[rows])
            _require_usual_datum(table, " ".join([about, system, *datums]))
        latitude[rows], longitude[rows] = _degrees(part, code, east_m[rows], north_m[rows])
    cells = {"latitude": as_cells(latitude, decimals=7), "longitude": as_cells(longitude, decimals=7)}
    return replace(table, cells=table.cells.assign(**cells))


def _systems(table: Table, about: str) -> Texts:
    """What each row says of its system. A column `zone` may be of something else."""
    for name in (name for wanted in SYSTEM_COLUMNS for name in table.columns if key(name) == wanted):
        if any(_EPSG.search(text) or _ZONE.search(text) for text in table.cells[name]):
            if key(name) in ("zone", "zona") and not any(map(_ZONE.search, table.cells[name])):
                continue
            return table.text(name)
    stated = {each[0] for each in _EPSG.finditer(about)} or {each[0] for each in _ZONE.finditer(f" {about}")}
    return np.full(len(table), stated.pop() if len(stated) == 1 else "", object)


def _utm_code(table: Table, system: str, east_m: Floats, north_m: Floats) -> int:
    zone = _ZONE.search(system)
    if not zone or not 1 <= int(zone[1]) <= 60:
        raise InputError(
            f"{table.path}, line {table.lines[0]}: its easting and northing need a system. Add a column 'zone' with "
            "the UTM zone and hemisphere, such as 19 south, or a column 'epsg'."
        )
    is_outside = (east_m < UTM_EASTING_M[0]) | (east_m > UTM_EASTING_M[1])
    table.refuse("easting_m", is_outside, "is no UTM easting in metres. Check the order of the columns")
    side = zone[2].lower()
    if side == "s":
        in_band = (north_m >= BAND_S_NORTHING_M[0]) & (north_m <= BAND_S_NORTHING_M[1])
        table.refuse("northing_m", in_band, "is ambiguous: S may be south, or the band S. Write south or north")
    return (32700 if side.startswith("s") or side < "n" else 32600) + int(zone[1])


def _require_usual_datum(table: Table, said: str) -> None:
    if old := _OLD_DATUM.search(said):
        raise InputError(f"{table.path} names the datum {old[0]}, which is not WGS 84. Add a column 'epsg'.")
    if not _WGS84.search(said):
        notices.warn(
            f"{table.path} names no datum, so WGS 84 is taken. An older one may be 400 m off: add a column 'epsg'.",
            Gravity.ADVICE,
        )


def _degrees(table: Table, code: int, east: Floats, north: Floats) -> tuple[Floats, Floats]:
    try:
        import pyproj
    except ImportError:
        raise InputError(f"{table.path} has projected positions, which need pyproj. Install tamiz[gis].") from None
    try:
        system = pyproj.CRS.from_epsg(code)
    except pyproj.exceptions.CRSError:
        raise InputError(f"{table.path}, line {table.lines[0]}: EPSG {code} is not known. Correct it.") from None
    unit = system.axis_info[0]
    if system.is_projected and table.stated_unit("easting_m"):  # They are in metres now, and the system may be in feet.
        east, north = east / unit.unit_conversion_factor, north / unit.unit_conversion_factor
    longitude, latitude = pyproj.Transformer.from_crs(system, 4326, always_xy=True).transform(east, north)
    west, south, east_deg, north_deg = system.area_of_use.bounds if system.area_of_use else (-180, -90, 180, 90)
    width_deg = (east_deg - west) % 360 or 360
    is_inside = (latitude >= south - MARGIN_DEG) & (latitude <= north_deg + MARGIN_DEG) & np.isfinite(longitude)
    is_inside &= (np.nan_to_num(longitude) - west + MARGIN_DEG) % 360 <= width_deg + 2 * MARGIN_DEG
    table.refuse("easting_m", ~is_inside, f"lies outside the area of EPSG {code}. Check the system and the columns")
    return latitude, longitude
