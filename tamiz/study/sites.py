"""The site list."""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.inputs import projected, series_checks
from tamiz.inputs.column_names import Aliases, Wanted, key, stem_and_unit
from tamiz.inputs.features import GIS_SUFFIXES, read_features
from tamiz.inputs.numerals import BLANKS
from tamiz.inputs.sum_rows import doubt_sum_row
from tamiz.inputs.tables import TEXT_DTYPE, Table, read_table
from tamiz.inputs.units import ANY
from tamiz.plants.registry import PLANTS
from tamiz.study.site_checks import doubt_buildable, doubt_packed_angles, doubt_repeats, doubt_sizes, doubt_time_zones
from tamiz.weather.part import wrap_longitude

Columns: TypeAlias = dict[str, np.ndarray | pd.Series]
REQUIRED = ("site_id", "latitude", "longitude")
# Columns that Tamiz reads, with the least and the most that each may hold.
LIMITS = {
    "latitude": (-90, 90),
    "longitude": (-180, 360),
    "elevation_m": (-500, 7000),
    "area_km2": (0, np.inf),
    "area_ha": (0, np.inf),
    "buildable_km2": (0, np.inf),
    **{f"buildable_{kind}_km2": (0, np.inf) for kind in PLANTS},
    "substation_headroom_mw": (-np.inf, np.inf),
    "line_headroom_mw": (-np.inf, np.inf),
    "slope_deg": (0, 90),
    "aspect_deg": (0, 360),
    "grid_limit_kw": (0, np.inf),
    "grid_limit_mw": (0, np.inf),
    **{f"{to}_distance_km": (0, np.inf) for to in ("grid", "line", "substation", "road", "water")},
    "design_gust_ms": (0, 150),
    "soiling_loss": (0, 1),
}
OTHER_UNITS = {"area_ha": ("area_km2", 0.01), "grid_limit_mw": ("grid_limit_kw", 1000.0)}
# Columns of text that Tamiz reads, with their other names.
TEXT_COLUMNS = {
    "node": ("nodo", "nudo"),
    "time_zone": ("zona horaria", "fuso horario"),
    "grid_bus": (),
    "flood_risk": (),
}
SLOPE_NAMES = ("slope", "pendiente", "declividade", "hangneigung")
HEMISPHERES = {"latitude": "NS", "longitude": "EWO"}  # O is oeste


def read_sites(path: Path, keeps_headers: bool = False) -> pd.DataFrame:
    """A row for each site, with every column of the file. A study `keeps_headers`, to refer to columns by them."""
    table = _without_words(read_places(path, dict.fromkeys(LIMITS, ())))
    notices.name_site_list(path)
    problems, columns = Problems(), {}
    for name in table.columns:
        with problems.collect():
            columns[name] = _column(table, name)
    if all(name in columns for name in HEMISPHERES):
        with problems.collect():
            _check_positions(table, columns["latitude"], columns["longitude"])
    if "slope_deg" not in table:
        with problems.collect():
            columns |= _slope_from_percent(table)
    for name, (standard, factor) in OTHER_UNITS.items():
        if name in columns and standard in columns:
            problems.add(f"{path} has both {name} and {standard}. Keep one.")
        elif name in columns:
            columns[standard] = columns[name] * factor
    problems.raise_if_any()
    doubt_sizes(table, columns)
    if "area_km2" in columns:
        doubt_sum_row(table, np.asarray(columns["area_km2"], np.float64))
    doubt_buildable(table, columns)
    doubt_packed_angles(table, columns)
    doubt_repeats(table, columns)
    doubt_time_zones(table, columns)
    if keeps_headers:
        columns |= _as_written(table, columns) | _under_our_names(table, columns)
    return pd.DataFrame(columns | {"longitude": wrap_longitude(columns["longitude"])})


def _without_words(table: Table) -> Table:
    """An area or a distance under a name of the user's own may have notes, such as `to be measured` or `5-10`."""
    for name in (name for name in LIMITS if name in table and name.startswith("area") | name.endswith("distance_km")):
        cells = table.cells[name]
        is_note = cells.str.contains(r"[A-Za-z~<>?]|\d ?- ?\d") & ~cells.str.lower().isin(BLANKS)
        is_note &= np.isnan(table.rough_numbers(name))
        if key(table.header(name)) != key(name) and is_note.any():
            notices.warn(
                f"{table.path}, line {table.lines[is_note][0]}: '{cells[is_note].iloc[0][:60]}' in "
                f"'{table.header(name)}' is no number. Such cells are taken as empty. Write digits.",
                notices.Gravity.DOUBTFUL,
            )
            table = replace(table, cells=table.cells.assign(**{name: cells.mask(is_note, "")}))
    return table


def _slope_from_percent(table: Table) -> Columns:
    """A slope of 100 % is one of 45°."""
    slopes = [name for name in table.columns if key(stem_and_unit(table.header(name))[0]) in SLOPE_NAMES]
    if len(slopes) != 1 or table.stated_unit(slopes[0]) not in ("%", "pct", "percent"):
        return {}
    if not table.cells[slopes[0]].str.fullmatch(r"(?i)[\d.,]+(e[-+]?\d+)? ?%?|#?n/?a|nan|s/d|-?").all():
        return {}  # Classes, such as `5-10`, are the user's own.
    return {"slope_deg": np.degrees(np.arctan(table.numbers(slopes[0], unit="%") / 100))}


def _as_written(table: Table, columns: Columns) -> Columns:
    """Columns again under their headers, where the study may need those: to name one, or to learn its unit."""
    plainly_named = Wanted(REQUIRED, dict.fromkeys(LIMITS, ())).by_name([table.header(name) for name in table.columns])
    again = [name for name in table.columns if name not in plainly_named or "altura" in key(table.header(name))]
    return {table.header(name): table.inferred(name) for name in again if table.header(name) not in columns}


def _under_our_names(table: Table, columns: Columns) -> Columns:
    """`Time zone` and `Nodo` again, as `time_zone` and `node`."""
    found: Columns = {}
    for name, others in TEXT_COLUMNS.items():
        spelled = [column for column in table.columns if key(column) in map(key, (name, *others))]
        table.use(*spelled[:1])
        if spelled and name not in map(str.lower, spelled):
            found[name] = columns[spelled[0]]
    return found


def read_places(path: Path, aliases: Aliases) -> Table:
    """A table or a map of places, each with an id and a position."""
    return _from_features(path, aliases) if path.suffix.lower() in GIS_SUFFIXES else _read(path, aliases)


def _read(path: Path, aliases: Aliases) -> Table:
    units = {"soiling_loss": "pu"}
    try:
        return read_table(path, REQUIRED, aliases, units)
    except InputError as error:
        if not all(f"needs a column '{name}'" in str(error) for name in HEMISPHERES):
            raise
        try:
            table = read_table(path, ("site_id", *projected.AXES), partial(_with_axes, aliases), units)
        except InputError:
            raise error from None
    return projected.with_degrees(table)


def _with_axes(aliases: Aliases, header: Sequence[str]) -> dict[str, Sequence[str]]:
    return {**(aliases(header) if callable(aliases) else aliases), **projected.AXES}


def _from_features(path: Path, aliases: Aliases) -> Table:
    """A point within each feature, and a polygon's area. Its columns are read as any table's are."""
    features = read_features(path)
    import shapely
    from pyproj import Geod

    points, replaced = shapely.point_on_surface(features.shapes), ("latitude", "longitude", "lat", "lon")
    table = features.table.drop(columns=[name for name in features.table if str(name).lower() in replaced])
    table = table.convert_dtypes().assign(latitude=shapely.get_y(points), longitude=shapely.get_x(points))
    if features.find("area_km2", "area_ha") is None and (is_area := shapely.get_dimensions(features.shapes) == 2).any():
        polygons = shapely.orient_polygons(shapely.segmentize(features.shapes[is_area], 0.05))
        table.loc[is_area, "area_km2"] = [
            Geod(ellps="WGS84").geometry_area_perimeter(each)[0] / 1e6 for each in polygons
        ]
    with tempfile.TemporaryDirectory(prefix="tamiz-") as folder:
        table.to_csv(copy := Path(folder) / "sites.csv", index=False)
        try:
            with notices.listening() as heard:
                sites = _read(copy, aliases)
            notices.repeat(notices.Notices.from_stored(heard.stored(copy), path))
            return replace(sites, path=path)
        except InputError as error:
            raise InputError(*(problem.replace(str(copy), str(path)) for problem in error.problems)) from None


def _column(table: Table, name: str) -> np.ndarray | pd.Series:
    if name == "site_id":
        ids = pd.Series(table.text(name), dtype=TEXT_DTYPE)
        table.refuse(name, (ids == "").to_numpy(), "is empty. Give every site an id")
        table.refuse(name, ids.duplicated().to_numpy(), "is a duplicate. Give every site its own id")
        return ids
    if name not in LIMITS:
        return table.inferred(name)
    if name not in HEMISPHERES:
        values, as_written = table.numbers(name, *LIMITS[name]), table.numbers(name, unit=ANY)
        source = series_checks.Source(table.path, table.header(name), table.lines)
        is_code = series_checks.fill_codes(as_written) | (np.isin(values, (9999, 99999)) & name.endswith("distance_km"))
        source.warn(is_code, as_written, "looks like a code for a missing value", False)
        if name.endswith("headroom_mw") and (values < 0).any():
            overloaded = shortlist(table.cells["site_id"][values < 0].tolist())
            notices.warn(f"{table.path}: the headroom of {overloaded} is negative, and is taken as none.")
            return np.maximum(values, 0)
        return values
    return table.degrees(name, HEMISPHERES[name], *LIMITS[name])


def _check_positions(table: Table, latitude: Floats, longitude: Floats) -> None:
    """Lists of plants often leave some unplaced. Half a position is a slip."""
    for name, own, other in (("latitude", latitude, longitude), ("longitude", longitude, latitude)):
        bad = np.isnan(own) & (~np.isnan(other) | np.isnan(other).all())
        table.refuse(name, bad, "is empty. Fill it, or remove the line")


def placed_and_unplaced(path: Path) -> tuple[pd.DataFrame, tuple[str, ...]]:
    """The sites that have a position, and the ids of the others."""
    sites = read_sites(path, keeps_headers=True)
    unplaced = sites["latitude"].isna()
    return sites[~unplaced].reset_index(drop=True), tuple(sites["site_id"][unplaced])


def grid_sites(latitude: Floats, longitude: Floats) -> pd.DataFrame:
    """A site for each cell, named by its position so that a larger grid renames none."""
    ids = [
        f"{abs(north):.4f}{'S' if north < 0 else 'N'}_{abs(east):.4f}{'W' if east < 0 else 'E'}"
        for north, east in zip(latitude, longitude, strict=True)
    ]
    return pd.DataFrame({"site_id": ids, "latitude": latitude, "longitude": longitude})


def numbers(sites: pd.DataFrame, columns: tuple[str, ...]) -> pd.DataFrame:
    """These columns as floats, all NaN where the list lacks one."""
    notices.use_site_columns(columns)
    return sites.reindex(columns=list(columns)).astype(np.float64)
