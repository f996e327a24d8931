"""A study's vector layers, read once by each process, and distances to them."""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints, Mask, unrolled
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity, remembered, warn
from tamiz.inputs.features import Features, parts_of, read_features
from tamiz.inputs.layer_files import Delivery, state_of
from tamiz.inputs.per_site import comparable
from tamiz.inputs.spellings import holds_words, is_respelled
from tamiz.siting import countries, presets
from tamiz.siting.attribute_numbers import numbers_of
from tamiz.siting.layer_settings import Area, Condition, Exclusion, Layer, Regions
from tamiz.siting.pixels import Pixels, metres_per_degree
from tamiz.weather.geodesy import EARTH_RADIUS_KM, unit_vectors

# Why a feature is skipped, where the study did not ask for that.
NO_GEOMETRY, NO_LAND = "it has no geometry", "it is a point or a line, which covers no land"
NO_NUMBER, HAS_TEXT = "it has no number in", "it has text such as"
LEFT_OUT = "'where' leaves it out"
LONGEST_PIECE_KM = 1.0
PIECES_TRIED = 8
MOST_SPELLINGS_COMPARED = 20_000  # More are names, and not classes.


@dataclass(frozen=True, eq=False)
class Shapes:
    features: Features

    @cached_property
    def _tree(self) -> Any:
        import shapely

        return shapely.STRtree(self.features.shapes)

    def near(self, pixels: Pixels, within_m: float = 0) -> Array:
        return self.numbered_near(pixels, within_m)[1]

    def numbered_near(self, pixels: Pixels, within_m: float = 0) -> tuple[Ints, Array]:
        """In the layer's order. Shapes beyond 180° are moved a turn, to where the window has them."""
        import shapely

        margin = pixels.grown(int(within_m / pixels.step_m.min()) + 2)
        numbers, shapes = [], []
        for turn in (turn for turn in (0, 360, -360) if margin.west - turn < 180 and margin.east - turn > -180):
            found = self._tree.query(shapely.box(margin.west - turn, margin.south, margin.east - turn, margin.north))
            own = self.features.shapes[found]
            numbers.append(found)
            shapes.append(shapely.transform(own, np.array([turn, 0]).__add__) if turn else own)
        order = np.argsort(np.concatenate(numbers), kind="stable")
        return np.concatenate(numbers)[order], np.concatenate(shapes)[order]

    def holding(self, latitude: Floats, longitude: Floats) -> Ints:
        """The first feature that each point lies in, or -1."""
        import shapely

        # Asked from the polygons' side, which prepares each of them once.
        feature, point = shapely.STRtree(shapely.points(longitude, latitude)).query(self.features.shapes, "intersects")
        found = np.full(len(latitude), len(self.features.shapes))
        np.minimum.at(found, point, feature)
        return np.where(found < len(self.features.shapes), found, -1)

    def within(self, latitude: Floats, longitude: Floats, distance_m: float) -> Array:
        import shapely

        inside = self.holding(latitude, longitude) >= 0
        if distance_m:
            reach_deg = 1.1 * distance_m / metres_per_degree(abs(latitude) + 1)[1]
            close = np.unique(self._tree.query(shapely.points(longitude, latitude), "dwithin", reach_deg)[0])
            close = np.union1d(close, np.flatnonzero(abs(longitude) + reach_deg > 180))
            if len(close):
                inside[close] |= self.nearest(latitude[close], longitude[close])[1] <= distance_m / 1000
        return inside

    @cached_property
    def _pieces(self) -> tuple[Floats, Floats, Ints, Any]:
        """Short chords: their starts and ends as unit vectors, their features, and a tree of their middles."""
        import shapely
        from scipy.spatial import KDTree

        parts, feature = parts_of(self.features.shapes)
        # A polygon's edges are straight on its map. A line runs the shortest way between its points.
        is_area = shapely.get_dimensions(parts) == 2
        rings, owner = shapely.get_rings(shapely.segmentize(parts[is_area], 0.05), return_index=True)
        parts, feature = np.append(parts[~is_area], rings), np.append(feature[~is_area], feature[is_area][owner])
        points, part = shapely.get_coordinates(parts, return_index=True)
        start = unit_vectors(points[:, 1], points[:, 0])
        end = start[np.arange(len(part)) + np.append(part[1:] == part[:-1], False)]
        count = np.ceil(np.linalg.norm(end - start, axis=1) * EARTH_RADIUS_KM / LONGEST_PIECE_KM).clip(1).astype(int)
        edge, step = unrolled(count)
        ends = [start[edge] + (end - start)[edge] * ((step + side) / count[edge])[:, None] for side in (0, 1)]
        first, last = (each / np.linalg.norm(each, axis=1, keepdims=True) for each in ends)
        return first, last, feature[part[edge]], KDTree((first + last) / 2)

    def nearest(self, latitude: Floats, longitude: Floats) -> tuple[Ints, Floats]:
        """The nearest feature, and the geodesic distance in km to its nearest point, edge or outline."""
        from pyproj import Geod

        first, last, feature, tree = self._pieces
        here = unit_vectors(latitude, longitude)
        tried = tree.query(here, k=list(range(1, min(PIECES_TRIED, len(first)) + 1)))[1]
        along = last[tried] - first[tried]
        share = ((here[:, None] - first[tried]) * along).sum(axis=2) / np.maximum((along**2).sum(axis=2), 1e-30)
        feet = first[tried] + along * share.clip(0, 1)[..., None]
        foot_north = np.arctan2(feet[..., 2], np.hypot(feet[..., 0], feet[..., 1]))
        foot_east = np.arctan2(feet[..., 1], feet[..., 0])
        east, north = (np.broadcast_to(each[:, None], tried.shape) for each in (longitude, latitude))
        metres = Geod(ellps="WGS84").inv(east, north, np.degrees(foot_east), np.degrees(foot_north))[2]
        return feature[tried[np.arange(len(here)), metres.argmin(axis=1)]], metres.min(axis=1) / 1000


def shapes_of(layer: Layer) -> Shapes:
    """It looks at each of the layer's files for changes, so keep it while screening many cells."""
    if isinstance(layer, Area) and layer.country:
        return _outlines(layer.country)
    assert layer.path
    preset = layer.preset if isinstance(layer, Exclusion) else None
    # Regions, areas and exclusions with no buffer take land, which only polygons have.
    hint = "Give polygons" if isinstance(layer, Area | Regions) else ""
    hint = "Give it a buffer_km" if isinstance(layer, Exclusion) and not layer.buffer_km else hint
    return _read(layer.path, layer.layer, layer.crs, tuple(layer.where.items()), preset, hint, state_of(layer.path))


@cache
def _outlines(names: tuple[str, ...]) -> Shapes:
    """A feature for each island, so that a cell clips only those that are near."""
    outlines = np.array([countries.outline(countries.find_country(name)) for name in names])
    parts, owner = parts_of(outlines)
    return Shapes(Features(", ".join(names), parts, pd.DataFrame({"name": np.array(names)[owner]})))


@remembered(32)
def _read(
    path: Delivery,
    layer: str | None,
    crs: str | None,
    where: tuple[tuple[str, Condition], ...],
    preset: str | None,
    hint_for_points: str,
    _state: object,
) -> Shapes:
    import shapely

    whole = features = read_features(path, layer, crs, whole=preset == "wdpa")
    features = features.take(~shapely.is_missing(features.shapes), NO_GEOMETRY)
    for name, condition in where:
        _require_values(whole, name, condition)
        features = _meeting(features, name, condition)
        if not len(features.shapes):
            raise InputError(
                f"{features.path}: no feature is left by the condition on {name}. "
                f"Correct its 'where'; the file has: {shortlist(whole.column(name).dropna().unique(), 20)}."
            )
    if preset == "wdpa":
        features = presets.protected_areas(features, [name for name, _ in where])
    if not len(features.shapes):
        raise InputError(f"{features.path} has no feature left: {shortlist(features.skipped)}. Remove the layer.")
    if hint_for_points:
        has_land: Mask = shapely.get_dimensions(features.shapes) == 2
        if not has_land.any():
            raise InputError(f"{features.path} has only points or lines, which cover no land. {hint_for_points}.")
        features = features.take(has_land, NO_LAND)
    return Shapes(features)


def _require_values(features: Features, name: str, condition: Condition) -> None:
    """A mistyped class among others would leave its land open."""
    present = set(features.column(name).map(comparable))
    classes = {each for text in present for each in _classes(text)} if condition.one_of else set()
    if absent := [value for value in condition.one_of if comparable(value) not in classes]:
        raise InputError(
            f"{features.path}: no feature has {name} {shortlist(absent)}. "
            f"Correct its 'where'; the file has: {shortlist(features.column(name).dropna().unique(), 20)}."
        )
    if absent := [value for value in condition.other_than if comparable(value) not in present]:
        warn(
            f"{features.path}: no feature has {name} {shortlist(absent)}, which 'other_than' names. "
            f"It has: {shortlist(features.column(name).dropna().unique())}.",
            Gravity.UNUSED,
            "layers",
        )


def _classes(text: str) -> set[str]:
    """OpenStreetMap gives a feature several as `military;airport`."""
    return {text, *filter(None, map(str.strip, text.split(";")))}


def _meeting(features: Features, name: str, condition: Condition) -> Features:
    texts = features.column(name).map(comparable)
    wanted = set(map(comparable, condition.one_of))
    is_named = texts.isin([text for text in texts.unique() if not wanted or wanted & _classes(text)])
    _doubt_spellings(features, name, condition)
    # Where most have none, the column is a tag that only some kinds of feature bear.
    if condition.one_of and 0 < (blanks := int((texts == "").sum())) <= len(texts) / 2:
        message = f"{features.path}: 'where' leaves out the features that have no {name} ({blanks:,})."
        warn(message, Gravity.CHANGED, "layers")
    features = features.take((is_named & ~texts.isin(map(comparable, condition.other_than))).to_numpy(), LEFT_OUT)
    if condition.at_least is None and condition.at_most is None:
        return features
    least = -np.inf if condition.at_least is None else condition.at_least
    most = np.inf if condition.at_most is None else condition.at_most
    numbers = numbers_of(features, name, least, most)
    unread = features.column(name)[np.isnan(numbers)].astype(object).fillna("").astype(str).str.strip()
    is_text = np.isnan(numbers)
    is_text[np.isnan(numbers)] = (unread != "").to_numpy()
    if is_text.any():
        reason = f"{HAS_TEXT} '{next(filter(None, unread))[:40]}' in {name}"
        features, numbers = features.take(~is_text, reason), numbers[~is_text]
    features, numbers = features.take(~np.isnan(numbers), f"{NO_NUMBER} {name}"), numbers[~np.isnan(numbers)]
    _doubt_kilovolts(features, name, condition, numbers)
    return features.take((numbers >= least) & (numbers <= most), LEFT_OUT)


def _doubt_spellings(features: Features, name: str, condition: Condition) -> None:
    """A class that the file also writes in another way, as `Parque Nac.` beside `Parque Nacional`."""
    listed = {comparable(value) for value in (*condition.one_of, *condition.other_than)}
    if not listed:
        return
    values = features.column(name).dropna().astype(str).unique()
    if len(values) * len(listed) > MOST_SPELLINGS_COMPARED:
        return
    others = {value: text for value in values if (text := comparable(value)) not in listed}
    taken = set(map(comparable, condition.one_of))
    alike = [
        f"'{value}'"
        for value, text in others.items()
        if not taken & _classes(text) and any(is_respelled(text, own) or holds_words(text, own) for own in listed)
    ]
    if alike:
        warn(
            f"{features.path}: its {name} also has {shortlist(alike)}. If that is the same class, add it to 'where'.",
            Gravity.DOUBTFUL,
            "layers",
        )


def _doubt_kilovolts(features: Features, name: str, condition: Condition, numbers: Floats) -> None:
    """OpenStreetMap gives volts, and engineers think in kV. No line has 2,000 kV."""
    limits = [limit for limit in (condition.at_least, condition.at_most) if limit and limit < 1000]
    if limits and re.search("(?i)volt|tensi|tens[aã]o|spannung", name) and (numbers >= 2000).any():
        warn(
            f"{features.path}: its {name} is in volts. If the {limits[0]:g} in 'where' is kV, multiply it by 1,000.",
            Gravity.DOUBTFUL,
            "layers",
        )
