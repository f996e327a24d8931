"""Where each site connects: at the nearest line or substation that has room for it.

A new line has one price for a km, so the nearest point is the cheapest. Sites do not compete here: the supply curve and
the portfolio share out each point's headroom.
"""

import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Array, Floats, Mask, Texts, any_of, groups
from tamiz.core.errors import InputError, suggest
from tamiz.inputs import units
from tamiz.inputs.cell_units import in_one_unit
from tamiz.inputs.column_names import key, stem_and_unit
from tamiz.inputs.features import Features
from tamiz.inputs.numerals import parse_numbers
from tamiz.inputs.per_site import column_like, comparable
from tamiz.inputs.settings import Place
from tamiz.siting.layer_settings import Layer
from tamiz.siting.layers import Shapes, shapes_of
from tamiz.siting.settings import Infrastructure

NAMES = ("name", "nombre", "substation", "subestacion", "id")
MOST_USUAL_HEADROOM_MW = 5000  # assumed
HEADROOM = ("headroom_mw", "substation_headroom_mw", "headroom_m")  # A shapefile cuts names to ten letters.
# These are headroom only with a unit of power. `Capacity` alone may be a transformer's.
HEADROOM_STEMS = (
    *("headroom", "available capacity", "spare capacity", "hosting capacity", "holgura", "cupo", "cupo disponible"),
    *("capacidad disponible", "capacidad libre", "capacidade disponivel", "margem de escoamento", "freie kapazitat"),
    *("generation headroom", "export headroom", "injection headroom", "capacity available"),
)
LEAST_NEED_MW = 1e-6  # A full point has room for nothing.
SLACK = 1 + 1e-9
_LIKE_HEADROOM = re.compile(r"headroom|holgura|disponib|spare|hosting|avail.*(cap|[km]w|va)|cap.*(libre|free)")
_FOR_DEMAND = re.compile("demand|load|import|carga|consum")
_LIKE_A_CLAIM = re.compile("reserv|queue|commit|compromet|solicit|tramit|contra[ct]|accept|pending|a[ls]+[oi][cg]")
# Other powers that say nothing of what is promised to others.
_LIKE_A_RATING = re.compile(
    "capaci|kapaz|rating|rated|nominal|instal|transform|trafo|total|firm|thermal|load|demand|carga|peak|power|potencia"
    "|short.?circuit|fault|cortocirc|size"
)


def nearest_points(target: str, shapes: Shapes, latitude: Floats, longitude: Floats) -> dict[str, Array]:
    """`target` is `line` or `substation`. Lines need names only to share out their headroom."""
    nearest, distance_km = shapes.nearest(latitude, longitude)
    columns, headroom_mw = {f"{target}_distance_km": distance_km}, _headroom_mw(shapes.features)
    if target == "substation" or headroom_mw is not None:
        columns[f"nearest_{target}"] = _names(shapes.features, target)[nearest]
    if headroom_mw is not None:
        columns[f"{target}_headroom_mw"] = (
            np.nan_to_num(headroom_mw[nearest]) if target == "line" else headroom_mw[nearest]
        )
    return columns


def connection_points(built: Infrastructure) -> pd.DataFrame:
    """All that the layers let a plant connect to, each with its `shape`, and its `room_kw`: infinite where unknown."""
    tables, has_headroom = [], False
    for target, layer in built.connectable().items():
        features = shapes_of(layer).features
        if (room_mw := _headroom_mw(features)) is None:
            room_mw = np.full(len(features.shapes), 0 if has_headroom else np.inf)
        else:
            has_headroom = True
        named = {"connects_to": target, "connects_at": _names(features, target)}
        tables.append(pd.DataFrame(named | {"shape": features.shapes, "room_kw": 1000 * room_mw}))
    return pd.concat(tables, ignore_index=True).fillna({"room_kw": 0}) if tables else pd.DataFrame()


def at_named_substations(built: Infrastructure, sites: pd.DataFrame, found: pd.DataFrame, place: Place) -> pd.DataFrame:
    """`found`, with the distance and headroom of the substation that a site names in place of the nearest one's."""
    named = column_like(sites, "substation", "subestacion")
    if not built.substations or named is None or named.isna().all():
        return found
    features, found, texts = shapes_of(built.substations).features, found.copy(), named.map(comparable)
    names, headroom_mw = _names(features), _headroom_mw(features)
    known = {comparable(name): number for number, name in enumerate(names)}
    for text in filter(None, texts.unique()):
        own = (texts == text).to_numpy()
        if (number := known.get(text)) is None:
            name = named[own].iloc[0]
            if namesakes := [each for each in names if comparable(each).startswith(f"{text} #")]:
                raise InputError(
                    f"{features.path} has '{name}' {len(namesakes)} times, and a site names it. "
                    "Give each its own name, or choose one with 'where'."
                )
            raise InputError(
                f"{place / 'sites'}: site {sites['site_id'][own].iloc[0]} names the substation '{name}', "
                f"which {features.path} lacks. {suggest(name, names)}"
            )
        alone = Shapes(features.take(np.arange(len(names)) == number))
        position = sites.loc[own, ["latitude", "longitude"]].to_numpy().T
        found.loc[own, "substation_distance_km"] = alone.nearest(*position)[1]
        if headroom_mw is not None:
            found.loc[own, "substation_headroom_mw"] = headroom_mw[number]
    return found


@dataclass(frozen=True, eq=False)
class _Points:
    """One line or substation for each site."""

    distance_km: Floats
    headroom_mw: Floats
    name: Texts

    def shortfall(self, need_mw: Floats, blank_is_full: bool) -> Floats:
        """0 where it has room for the site, 1 where it has some, 2 where it has none, and 3 where there is no point."""
        room_mw = np.where(np.isnan(self.headroom_mw), 0 if blank_is_full else np.inf, self.headroom_mw)
        return np.select([np.isnan(self.distance_km), room_mw * SLACK >= need_mw, room_mw > 0], [3, 0, 1], 2)


@dataclass(frozen=True, eq=False)
class Choices:
    """All that is known of the sites' connections before their size is."""

    built: Infrastructure
    sites: pd.DataFrame  # with the nearest points, or those that the site list gives
    listed: pd.DataFrame  # as the site list has them

    @classmethod
    def of(cls, built: Infrastructure, sites: pd.DataFrame, listed: pd.DataFrame, place: Place) -> "Choices":
        if built.connect_to != "nearest" and f"{built.connect_to}_distance_km" not in sites:
            raise InputError(
                f"{place / 'infrastructure'}: connect_to is {built.connect_to}, so it needs {built.connect_to}s, "
                f"or the site column {built.connect_to}_distance_km. Add one."
            )
        return cls(built, sites, listed)

    @property
    def has_headroom(self) -> bool:
        return "substation_headroom_mw" in self.sites or "line_headroom_mw" in self.sites

    def _numbers(self, name: str) -> Floats:
        if name not in self.sites:
            return np.full(len(self.sites), np.nan)
        return self.sites[name].to_numpy(np.float64, na_value=np.nan)

    def _is_listed(self, *names: str) -> Mask:
        columns = (column_like(self.listed, name) for name in names)
        return any_of((column.notna() for column in columns if column is not None), len(self.sites))

    def columns(self, need_mw: Floats | None = None) -> dict[str, Array]:
        """Each site's distance, headroom and name, all of one point. With no need, that is the nearest."""
        is_named, has_own_km = self._is_listed("substation", "subestacion"), self._is_listed("grid_distance_km")
        line = self._best("line", self.built.lines, need_mw, has_own_km)
        station = self._best("substation", self.built.substations, need_mw, has_own_km | is_named)
        has_station = ~np.isnan(station.distance_km)
        if self.built.connect_to == "nearest":
            need = np.zeros(len(self.sites)) if need_mw is None else need_mw
            by_line = line.shortfall(need, "line_headroom_mw" in self.sites)
            by_station = station.shortfall(need, self.has_headroom)
            taps = (by_line < by_station) | ((by_line == by_station) & (line.distance_km < station.distance_km))
            taps &= ~(is_named & has_station)
        else:
            taps = np.full(len(self.sites), self.built.connect_to == "line")
        distance_km = self.built.route_factor * np.where(taps, line.distance_km, station.distance_km)
        if np.isnan(distance_km).all():
            return {}
        # A site list that gives a distance, or a headroom with no substation, has made its own pair of the two.
        is_own = has_own_km | np.isnan(distance_km) | (~has_station & ("substation_headroom_mw" in self.listed))
        taps &= ~is_own
        if (named := column_like(self.listed, "substation", "subestacion")) is not None:
            station = replace(station, name=np.where(is_named, named.astype(object).map(str), station.name))
        columns = {
            "grid_distance_km": np.where(has_own_km, self._numbers("grid_distance_km"), distance_km),
            "connects_to": np.where(is_own, np.array(None), np.where(taps, "line", "substation")),
            "connects_at": np.where(taps, line.name, station.name),
        }
        if self.has_headroom:
            columns["substation_headroom_mw"] = np.where(taps, line.headroom_mw, station.headroom_mw)
        distances = {"line_distance_km": line.distance_km, "substation_distance_km": station.distance_km}
        return columns | {name: km for name, km in distances.items() if name in self.sites}

    def _best(self, target: str, layer: Layer | None, need_mw: Floats | None, is_fixed: Mask) -> _Points:
        """The nearest that has room for the site; failing that, the nearest that has any."""
        distance, headroom, nearest = f"{target}_distance_km", f"{target}_headroom_mw", f"nearest_{target}"
        names = self.sites[nearest].to_numpy(object) if nearest in self.sites else np.full(len(self.sites), None)
        points = _Points(self._numbers(distance).copy(), self._numbers(headroom).copy(), names.copy())
        if need_mw is None or layer is None or headroom not in self.sites:
            return points
        moving = np.flatnonzero(points.shortfall(need_mw, True) * ~is_fixed * ~self._is_listed(distance, headroom))
        if not len(moving) or (given_mw := _headroom_mw(features := shapes_of(layer).features)) is None:
            return points
        if not len(levels_mw := np.unique(given_mw[given_mw > 0])):
            return points
        level = np.searchsorted(levels_mw * SLACK, need_mw[moving]) % len(levels_mw)
        all_names, position = _names(features, target), self.sites[["latitude", "longitude"]].to_numpy()
        for places in groups(level):
            own, has_room = moving[places], given_mw >= levels_mw[level[places[0]]]
            number, points.distance_km[own] = Shapes(features.take(has_room)).nearest(*position[own].T)
            points.headroom_mw[own], points.name[own] = given_mw[has_room][number], all_names[has_room][number]
        return points


def _names(features: Features, target: str = "substation") -> Array:
    """Headroom goes by name, so each must have its own."""
    given, numbers = features.find(*NAMES), pd.Series(range(1, len(features.shapes) + 1)).astype(str)
    names = numbers if given is None else given.astype(object).where(given.notna(), numbers).astype(str)
    names = names.where(~names.map(comparable).duplicated(keep=False), names + " #" + numbers)
    return (names if target == "substation" else "line " + names).to_numpy(object)


def unread_headroom(features: Features) -> str | None:
    """A column that looks like headroom, in a layer that has none."""
    names = sorted(features.table, key=lambda name: bool(_FOR_DEMAND.search(comparable(name))))
    alike = (str(name) for name in names if _LIKE_HEADROOM.search(comparable(name)))
    in_mw = (str(name) for name in names if re.search(r"(?<![a-z])[km]w(?![a-z])", comparable(name)))
    return next(alike, next(in_mw, None)) if _headroom_column(features) is None else None


def unread_claims(features: Features) -> str | None:
    """A column of capacity that is promised to others, which may have to come off the headroom."""
    if (headroom := _headroom_column(features)) is None:
        return None
    if not (claims := [name for name in features.table if name != headroom[0].name and _may_be_a_claim(str(name))]):
        return None
    numbers = features.table.apply(pd.to_numeric, errors="coerce")
    for name in (name for name in claims if numbers[name].gt(0).any()):
        whole = numbers[name].fillna(0) + numbers[headroom[0].name]
        if not any(np.allclose(numbers[other], whole, rtol=0.01) for other in numbers):  # Then it is taken off already.
            return str(name)
    return None


def unread_limit(features: Features) -> str | None:
    """A second headroom for generators, or a rating, that is under the headroom which is read; or a cost."""
    if (headroom := _headroom_column(features)) is None:
        return None
    for name in (str(name) for name in features.table if name != headroom[0].name):
        text, unit = comparable(name), units.parse(stem_and_unit(name)[1])
        numbers = pd.to_numeric(features.table[name], errors="coerce").to_numpy(np.float64, na_value=np.nan)
        if unit and unit.is_money and (numbers > 0).any():
            return name
        is_limit = _LIKE_HEADROOM.search(text) or re.search("transform|trafo|rating|firm", text)
        if not (is_limit and unit and unit.dimension.endswith("power")) or _FOR_DEMAND.search(text):
            continue
        if (numbers * unit.size / 1000 < 0.9 * np.asarray(_headroom_mw(features), np.float64)).any():
            return name
    return None


def _may_be_a_claim(header: str) -> bool:
    text = comparable(header)
    is_a_power = units.is_of(stem_and_unit(header)[1], ["power"])
    return bool(_LIKE_A_CLAIM.search(text) or (is_a_power and not _LIKE_A_RATING.search(text)))


def repeated_point(features: Features) -> str | None:
    """A name that comes twice at one place with different headrooms, as in a list of several years."""
    import shapely

    names, headroom_mw = features.find(*NAMES), _headroom_mw(features)
    if names is None or headroom_mw is None:
        return None
    rows = pd.DataFrame({"name": names, "shape": shapely.to_wkb(features.shapes), "mw": headroom_mw}).drop_duplicates()
    return next(map(str, rows["name"][rows.duplicated(["name", "shape"])]), None)


def columns_read(features: Features) -> list[str]:
    found = features.find(*NAMES), (_headroom_column(features) or [None])[0]
    return [str(column.name) for column in found if column is not None]


def unlikely_headroom_mw(features: Features) -> float | None:
    """The largest, where it is more than any one substation takes: it is then in kW, or a code for none."""
    headroom_mw = _headroom_mw(features)
    most_mw = 0.0 if headroom_mw is None else float(np.nanmax(headroom_mw))
    return most_mw if most_mw > MOST_USUAL_HEADROOM_MW else None


def _headroom_column(features: Features) -> tuple[pd.Series, float] | None:
    """With the factor to MW. Under another name it must be the only one, and hold nothing but amounts."""
    if (own := features.find(*HEADROOM)) is not None:
        return _with_signs(_without_units(own, "MW")[0]), 1.0
    found = []
    for name in features.table:
        stem, unit = stem_and_unit(str(name))
        if key(stem) in map(key, HEADROOM_STEMS):
            cells, unit = _without_units(features.table[name], unit)
            if to_mw := units.factor(unit, "MW"):
                found.append((_with_signs(cells), to_mw))
    is_sure = len(found) == 1 and pd.to_numeric(found[0][0].dropna(), errors="coerce").notna().all()
    return found[0] if is_sure else None


def _without_units(cells: pd.Series, stated: str) -> tuple[pd.Series, str]:
    """`8500 kW` as a bare number; and the column's unit, which is the `stated` one if there is any."""
    if pd.api.types.is_numeric_dtype(cells) or (stated and not units.parse(stated)):
        return cells, stated
    texts = cells.fillna("").astype(str).str.strip()
    found = in_one_unit(pa.array(texts.tolist(), pa.string()), stated)
    if found is None or parse_numbers(found[0], "", set, False).ambiguous.any():
        return cells, stated
    return pd.Series(found[0].to_pylist(), cells.index, object, cells.name), found[1]


def _with_signs(cells: pd.Series) -> pd.Series:
    """`(40)` as -40. Such a cell keeps its column as text."""
    if pd.api.types.is_numeric_dtype(cells):
        return cells
    found = parse_numbers(pa.array(cells.fillna("").astype(str).tolist(), pa.string()), "", set, False)
    return cells.astype(object).where(found.unreadable | found.ambiguous, found.values)


def overloaded(features: Features) -> list[str] | None:
    """The names of the points whose headroom is negative."""
    headroom = _headroom_column(features)
    if headroom is None:
        return None
    return list(map(str, _names(features)[(pd.to_numeric(headroom[0], errors="coerce") < 0).fillna(False).to_numpy()]))


def _headroom_mw(features: Features) -> Floats | None:
    headroom, to_mw = _headroom_column(features) or (None, 1.0)
    if headroom is None or headroom.isna().all():
        return None
    values = pd.to_numeric(headroom, errors="coerce").to_numpy(np.float64, na_value=np.nan)
    if (bad := headroom.notna().to_numpy() & np.isnan(values)).any():
        # The cells that are plain are not to blame for a column that could not be read.
        is_plain = headroom[bad].astype(str).str.fullmatch(r"\d+(\.\d\d?)? ?[kMG]W").to_numpy(bool)
        raise InputError(
            f"{features.path}: headroom_mw '{headroom[bad].iloc[is_plain.argmin()]}' is not a number. "
            "Write it in MW, as digits with no thousands mark."
        )
    return np.maximum(values, 0) * to_mw
