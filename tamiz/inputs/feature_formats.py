"""The shapes and attributes of one vector file, as it stores them."""

import json
import re
import warnings
from collections import Counter
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.arrays import Array
from tamiz.core.errors import InputError
from tamiz.inputs import kml
from tamiz.inputs.tables import read_table
from tamiz.inputs.text import decode

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xls", ".xlsx")
JSON_SUFFIXES = (".geojson", ".json")
_WKT = re.compile(r"(?:SRID=(\d+);)?\s*((?:MULTI)?(?:POINT|LINESTRING|POLYGON).*)", re.IGNORECASE | re.DOTALL)


@dataclass(frozen=True, eq=False)
class Stored:
    shapes: Array
    table: pd.DataFrame
    crs: Any
    skipped: Counter[str] = field(default_factory=Counter)  # by reason


def layers_in(path: Path) -> list[str]:
    """The names that `layer` may take. The folders of a KML file come after the name of the whole."""
    import pyogrio

    suffix = path.suffix.lower()
    if suffix in kml.SUFFIXES:
        return list(dict.fromkeys([path.stem, *kml.folder_names(path)]))
    if suffix in TABLE_SUFFIXES or "parquet" in suffix:
        return [path.stem]
    try:
        with warnings.catch_warnings(action="ignore"):
            return [name for name, geometry in pyogrio.list_layers(path) if geometry]
    except pyogrio.errors.DataSourceError:
        if suffix in JSON_SUFFIXES:
            _require_json(path)
        raise


def _require_json(path: Path) -> None:
    """Of a comment or a code fence at the top, GDAL says only that it knows no such format."""
    try:
        json.loads(decode(path.read_bytes()), strict=False)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path} cannot be read as a layer: it is not JSON from line {error.lineno}, column {error.colno}. "
            "Remove any comment or other text, or export the layer again."
        ) from None


def read_stored(path: Path, layer: str) -> Stored:
    suffix = path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        return _from_table(path)
    if "parquet" in suffix:
        return _from_parquet(path)
    if suffix in kml.SUFFIXES:
        return _from_kml(path, layer)
    stored = _by_gdal(path, layer)
    if suffix in JSON_SUFFIXES:
        _require_every_shape(path, stored.shapes)
    elif suffix == ".shp":
        _require_whole_shapefile(path)
    return stored


def _by_gdal(source: Path | bytes, layer: str | int) -> Stored:
    import pyogrio
    import shapely

    with warnings.catch_warnings(action="ignore"):
        about, _, geometries, columns = pyogrio.raw.read(source, layer, datetime_as_string=True)
    table = pd.DataFrame(dict(zip(about["fields"], columns, strict=True)), range(len(geometries)))
    return Stored(shapely.from_wkb(geometries), table, about["crs"])


def _from_kml(path: Path, folder: str) -> Stored:
    flat = kml.flattened(path, folder)
    stored = _by_gdal(flat.document, 0) if flat.folders else Stored(np.array([], object), pd.DataFrame(), None)
    skipped = Counter({kml.LINKED: flat.links, kml.UNREADABLE: len(flat.folders) - len(stored.table)})
    skipped[kml.PICTURE] = flat.pictures
    if len(flat.folders) == len(stored.table) and any(flat.folders) and "folder" not in stored.table:
        stored.table["folder"] = flat.folders
    return Stored(stored.shapes, stored.table, "EPSG:4326", +skipped)


def _require_every_shape(path: Path, shapes: Array) -> None:
    """GDAL passes in silence over a feature, a part or a ring that it cannot parse."""
    import shapely

    def positions(item: dict[str, Any]) -> tuple[int]:
        """In place of each object as it is parsed, so that no coordinates are kept."""
        if isinstance(item.get("coordinates"), list):
            return (_count_positions(item["coordinates"]),)
        lists = [each for name in ("features", "geometries") if isinstance(each := item.get(name), list)]
        return (sum(each[0] for each in chain([item.get("geometry")], *lists) if isinstance(each, tuple)),)

    decoder, text, end, written = json.JSONDecoder(object_hook=positions, strict=False), decode(path.read_bytes()), 0, 0
    while (start := text.find("{", end)) >= 0:  # Some files have a feature on each line, and no collection.
        (count,), end = decoder.raw_decode(text, start)
        written += count
    if (read := shapely.get_num_coordinates(shapes).sum()) < written:
        raise InputError(
            f"{path}: only {read:,} of its {written:,} positions can be read. "
            "A feature has a wrong type, or a coordinate that is no number. Correct it, or export the layer again."
        )


def _count_positions(nested: list[Any]) -> int:
    if not nested or not isinstance(nested[0], list):
        return int(bool(nested))
    is_line = bool(nested[0]) and not isinstance(nested[0][0], list)
    return len(nested) if is_line else sum(map(_count_positions, nested))


def _require_whole_shapefile(path: Path) -> None:
    """GDAL gives the features past the cut no geometry. The header has the length, in words of two bytes."""
    with path.open("rb") as file:
        if 2 * int.from_bytes(file.read(28)[24:]) > path.stat().st_size:
            raise InputError(f"{path} is truncated. Download or copy it again.")


def _from_parquet(path: Path) -> Stored:
    import shapely

    if b"geo" not in (pq.read_schema(path).metadata or {}):
        raise InputError(f"{path} is Parquet with no geometry. Save it as GeoParquet or CSV.")
    table = pq.read_table(path)
    about = json.loads(table.schema.metadata[b"geo"])
    name = about["primary_column"]
    column, encoding = table[name].combine_chunks(), about["columns"][name].get("encoding", "WKB")
    if encoding == "WKB":
        shapes = shapely.from_wkb(column.to_numpy(zero_copy_only=False))
    else:
        shapes = _from_geoarrow(column, encoding)
    return Stored(shapes, table.drop_columns(name).to_pandas(), about["columns"][name].get("crs", "EPSG:4326"))


def _from_geoarrow(column: pa.Array, encoding: str) -> Array:
    """Lists of lists of points, which are structs of x and y."""
    import shapely

    nested, offsets = column.drop_null(), list[Array]()
    while not pa.types.is_struct(nested.type):
        offsets.insert(0, nested.offsets.to_numpy() - nested.offsets[0].as_py())
        nested = nested.flatten()
    points = np.column_stack([nested.field(axis).to_numpy() for axis in "xy"])
    shapes = np.full(len(column), None)
    kind = shapely.GeometryType[encoding.upper()]
    shapes[column.is_valid().to_numpy(zero_copy_only=False)] = shapely.from_ragged_array(kind, points, offsets or None)
    return shapes


def _from_table(path: Path) -> Stored:
    import shapely

    with path.open("rb") as file:  # Its name shows the separator, where the commas within WKT would mislead.
        named = re.findall(r"\b(?:wkt|geom|the_geom)\w*", decode(file.readline(8192)), re.IGNORECASE)[:1]
    table = read_table(path, [name.lower() for name in named], {"latitude": (), "longitude": ()})
    for name in table.columns:
        if first := _WKT.fullmatch(next(filter(None, table.cells[name]), "")):
            texts = np.array([(found := _WKT.fullmatch(text)) and found[2] for text in table.text(name)], object)
            shapes, used = shapely.from_wkt(texts, on_invalid="ignore"), [name]
            table.refuse(name, shapely.is_missing(shapes) & (table.text(name) != ""), "is not WKT. Correct it")
            system = f"EPSG:{first[1] or 4326}"
            break
    else:
        if "latitude" not in table or "longitude" not in table:
            raise InputError(f"{path} needs latitude and longitude, or a column of WKT. Add them.")
        north, east = table.degrees("latitude", "NS", -90, 90), table.degrees("longitude", "EWO", -180, 360)
        table.refuse("latitude", np.isnan(north + east), "or its longitude is empty. Fill it, or remove the line")
        shapes, used, system = shapely.points(east, north), ["latitude", "longitude"], "EPSG:4326"
    columns = {name: table.inferred(name) for name in table.columns if name not in used}
    return Stored(shapes, pd.DataFrame(columns, range(len(table))), system)
