"""Points, lines and polygons in any projection: GIS files, GeoParquet, and tables with WKT or positions."""

import glob
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints, Mask
from tamiz.core.errors import InputError, require_extra, shortlist, suggest
from tamiz.inputs import kml, layer_files
from tamiz.inputs.conflicts import doubt_overruled
from tamiz.inputs.feature_formats import TABLE_SUFFIXES, Stored, layers_in, read_stored
from tamiz.inputs.layer_files import Delivery, Member, describe, members
from tamiz.inputs.layer_files import files_of as files_of
from tamiz.inputs.per_site import column_like

GIS_SUFFIXES = (*layer_files.GIS_SUFFIXES, ".zip")
LONGEST_PROJECTED_EDGE = 2000  # in the layer's unit, since a straight edge bends when it is projected
LEAST_SHARED_COLUMNS = 0.8  # for the files of a folder or archive to be parts of one layer
SHORTEST_JUMP_DEG = 300  # An edge this long takes the short way, across 180°.


@dataclass(frozen=True, eq=False)
class Features:
    path: str  # for messages
    shapes: Array  # of shapely, in degrees on WGS 84, and cut at 180°
    table: pd.DataFrame
    skipped: Counter[str] = field(default_factory=Counter)  # features that are not here, by reason

    def find(self, *names: str) -> pd.Series | None:
        """The first of these columns that it has, however it is spelled."""
        return column_like(self.table, *names)

    def column(self, name: str) -> pd.Series:
        if (found := self.find(name)) is None:
            raise InputError(f"{self.path} has no column '{name}'. {suggest(name, self.table.columns)}")
        return found

    def take(self, kept: Mask, reason: str = "") -> "Features":
        """`reason` is why the others are skipped."""
        skipped = self.skipped + Counter({reason: int(np.count_nonzero(~kept))})
        return replace(self, shapes=self.shapes[kept], table=self.table[kept].reset_index(drop=True), skipped=skipped)


def read_features(
    delivery: Delivery, layer: str | None = None, crs: str | None = None, whole: bool = False
) -> Features:
    """`crs` is for files that state none, or a wrong one. Features with no geometry have None.

    With `whole`, every layer of every file is part of it.
    """
    shown = describe(delivery)
    require_extra("gis", "pyogrio", f"Reading {shown}")
    import shapely

    chosen, parts = _chosen_layers(delivery, layer, whole), []
    for file, name in chosen:
        with _naming(file):
            parts.append(_in_degrees(file, read_stored(file.path, name), crs))
    is_picked = whole or layer or not isinstance(delivery, Path) or glob.has_magic(delivery.name)
    columns = [{str(name).lower() for name in part.table} for part in parts]
    if not is_picked and len(set.intersection(*columns)) < LEAST_SHARED_COLUMNS * len(set.union(*columns)):
        raise _choose_one(shown, [name for _, name in chosen])
    shapes = np.concatenate([part.shapes for part in parts])
    skipped = sum((part.skipped for part in parts), Counter[str]())
    if shapely.is_missing(shapes).all():
        cause = " It only links to other files: download those." * bool(skipped[kml.LINKED])
        raise InputError(f"{shown} has no features.{cause} Check that it is the layer you meant.")
    return Features(shown, shapes, pd.concat([part.table for part in parts], ignore_index=True), skipped)


def _choose_one(shown: str, names: list[str]) -> InputError:
    return InputError(f"{shown} has the layers {shortlist(dict.fromkeys(names), 10)}. Choose one with 'layer'.")


def _chosen_layers(delivery: Delivery, layer: str | None, whole: bool) -> list[tuple[Member, str]]:
    files = members(delivery, (*layer_files.GIS_SUFFIXES, ".gdb"))
    # Beside other layers, a JSON file is their description.
    files = [file for file in files if file.path.suffix != ".json" or file.path in _listed(delivery)] or files
    if not files:
        raise InputError(f"{describe(delivery)} holds no vector layer. Give a GeoPackage, GeoJSON or shapefile.")
    chosen, known = [], []
    for file in files:
        suffix = file.path.suffix.lower()
        if suffix not in (*GIS_SUFFIXES, *TABLE_SUFFIXES, ".gdb"):
            raise InputError(
                f"{file.name} is no kind of layer that Tamiz reads. Save it as a GeoPackage, GeoJSON or shapefile."
            )
        with _naming(file):
            names = layers_in(file.path)
        known += names
        if layer:
            names = [name for name in names if name == layer or (len(names) == 1 and file.path.stem == layer)]
        elif suffix in kml.SUFFIXES:
            names = [""]
        elif len(names) > 1 and not whole:
            raise _choose_one(file.name, names)
        chosen += [(file, name) for name in names]
    if not known:
        raise InputError(f"{describe(delivery)} has no features. Check that it is the layer you meant.")
    if not chosen:
        raise _choose_one(describe(delivery), known)
    return chosen


def _listed(delivery: Delivery) -> tuple[Path, ...]:
    return (delivery,) if isinstance(delivery, Path) else delivery


@contextmanager
def _naming(file: Member) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(problem.replace(str(file.path), file.name) for problem in error.problems)) from None
    except Exception as error:  # Each library has errors of its own for a damaged file.
        cause = str(error).replace(str(file.path), file.path.name)[:160]
        raise InputError(f"{file.name} cannot be read as a layer ({cause}). Save it again.") from None


def _in_degrees(file: Member, stored: Stored, crs: str | None) -> Stored:
    import pyproj
    import shapely

    if not (crs or stored.crs):
        raise InputError(f"{file.name} does not state its coordinate system. Give it, such as 'crs: EPSG:32719'.")
    system, shapes = pyproj.CRS.from_user_input(crs or stored.crs), shapely.force_2d(stored.shapes)
    _doubt_system(file, stored, crs)
    if not (system.is_geographic or system.is_projected):
        raise InputError(f"{file.name} has a local coordinate system. Give the true one, such as 'crs: EPSG:32719'.")
    if not system.is_geographic:
        shapes = shapely.segmentize(shapes, LONGEST_PROJECTED_EDGE)
    to_degrees = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    shapes = shapely.transform(shapes, lambda points: np.column_stack(to_degrees.transform(*points.T)))
    reach = abs(shapely.get_coordinates(shapes))
    if not (reach <= [360, 90]).all():
        fix = "Give its system: 'crs: EPSG:...'"
        if (reach <= [90, 180]).all():
            fix = "They seem to have latitude first: save them with longitude first"
        raise InputError(f"{file.name} has coordinates that are no place on Earth. {fix}.")
    shapes[shapely.is_empty(shapes)] = None
    return replace(stored, shapes=cut_at_180(shapes), table=stored.table.reset_index(drop=True))


def _doubt_system(file: Member, stored: Stored, crs: str | None) -> None:
    """GeoJSON and tables pass for WGS 84 whatever they hold. Coordinates past the poles show that they are not."""
    import pyproj
    import shapely

    if not (crs and stored.crs):
        return
    stated = pyproj.CRS.from_user_input(stored.crs)
    is_refuted = stated.is_geographic and (abs(shapely.get_coordinates(stored.shapes)) > 360).any()
    if not (is_refuted or stated.equals(crs, ignore_axis_order=True)):
        doubt_overruled(file.name, stated.name, "crs", crs)


def parts_of(shapes: Array) -> tuple[Array, Ints]:
    """Single points, lines and polygons, and the place in `shapes` of each."""
    import shapely

    parts, owner = shapes, np.arange(len(shapes))
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts, within = shapely.get_parts(parts, return_index=True)
        owner = owner[within]
    return parts, owner


def cut_at_180(shapes: Array) -> Array:
    """Valid shapes with longitudes from -180 to 180, from those that run past 180° or jump across it."""
    import shapely

    west, _, east, _ = shapely.bounds(shapes).T
    found = shapely.make_valid(shapes)
    for number in np.flatnonzero((east - west > SHORTEST_JUMP_DEG) | (east > 180.001) | (west < -180.001)):
        pieces = []
        for part in parts_of(shapes[[number]])[0]:
            whole = shapely.make_valid(shapely.transform(part, _without_jumps))
            for turn in (0, -360, 360):
                turned = shapely.transform(whole, np.array([turn, 0]).__add__)
                piece = shapely.intersection(turned, shapely.box(-180, -90, 180, 90))
                pieces += [piece] * bool(shapely.get_dimensions(piece) == shapely.get_dimensions(whole))
        found[number] = shapely.union_all(pieces)
    return found


def _without_jumps(points: Floats) -> Floats:
    """An edge from -180 to 180 itself is that of a map of the world, and stays."""
    jumps, reach = abs(np.diff(points[:, 0])), abs(points[:, 0])
    crosses = ((jumps > SHORTEST_JUMP_DEG) & (jumps < 359.999)).any()
    stays_near = (jumps > SHORTEST_JUMP_DEG).any() and 90 < reach.min() < 179.999
    return np.column_stack([points[:, 0] % 360, points[:, 1]]) if crosses or stays_near else points
