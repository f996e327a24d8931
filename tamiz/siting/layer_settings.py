"""A study's keys for one map layer: its file, the features to take, and what they rule out."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from tamiz.core.errors import suggest
from tamiz.core.kinds import require_kind
from tamiz.core.written import listed
from tamiz.inputs.layer_files import LayerPath, holds_rasters, short_name
from tamiz.inputs.settings import Fraction, Settings, locate
from tamiz.siting import countries
from tamiz.siting.presets import WORLDCOVER, WORLDCOVER_EXCLUDED

_LIKE_A_PATH = re.compile(r"[/\\*?]|\.\w{2,}$")
KindName = Annotated[str, AfterValidator(require_kind)]
Slope = Annotated[float, Field(ge=0, le=90)]
Texts = Annotated[tuple[str, ...], BeforeValidator(listed)]


def _file_name_alone(written: Any) -> Any:
    return {"path": written} if isinstance(written, str | Path | list) else written


def _is_number(written: object) -> bool:
    return bool(re.fullmatch(r"[-+.\deE]*\d[-+.\deE]*", str(written)))


class Condition(Settings):
    one_of: Texts = ()
    """Each must occur. The values may stand alone as the condition."""
    other_than: Texts = ()
    """Features with any other value are taken."""
    at_least: float | None = None
    """For a column of numbers. A feature with none is left out, with a warning."""
    at_most: float | None = None
    """Likewise."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        return written if isinstance(written, dict | Condition) else {"one_of": written}

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if self == Condition.model_construct(self.model_fields_set):
            raise ValueError("it is empty. Give values, or one of other_than, at_least and at_most")
        return self


class Layer(Settings):
    path: LayerPath | None = None
    """A GeoPackage, GeoJSON, shapefile, KML or GeoParquet file; a table with WKT or with positions; or a folder,
    pattern, archive or list of such files."""
    layer: str | None = None
    """Of a file or archive that has several, or a folder of a KML file."""
    crs: str | None = None
    """Such as `EPSG:32719`, for a file that states none."""
    where: dict[str, Condition] = Field(default_factory=dict)
    """Takes only the features whose columns have one of these values, or meet these conditions."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        return _file_name_alone(written)

    @model_validator(mode="after")
    def _has_a_source(self) -> Self:
        if self.path is None and not any(getattr(self, name, None) for name in ("box", "country", "column")):
            raise ValueError("it needs a path. Add one")
        return self


class Area(Layer):
    alternatives = (frozenset({"path", "box", "country"}),)

    box: tuple[float, float, float, float] | None = None
    """West, south, east and north, in degrees. It may cross 180°. The list may stand alone as the `area`."""
    country: Texts | None = None
    """One or several, by name in English or Spanish or by ISO code. It may stand alone as the `area`."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any, info: ValidationInfo) -> Any:
        def is_path(name: object) -> bool:
            """A folder that is called after a country is not its outline."""
            path = locate(str(name), info)
            is_known = bool(countries.matching(str(name)))
            return path.is_file() or (not is_known and (path.is_dir() or bool(_LIKE_A_PATH.search(str(name)))))

        if isinstance(written, list) and any(map(_is_number, written)):
            return {"box": written}
        if isinstance(written, str | int | list) and not any(map(is_path, listed(written))):
            return {"country": written}
        return _file_name_alone(written)

    @field_validator("country")
    @classmethod
    def _by_usual_names(cls, names: tuple[str, ...] | None) -> tuple[str, ...] | None:
        return names and tuple(dict.fromkeys(countries.find_country(name).name for name in names))

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.country and (unused := sorted({"layer", "crs", "where"} & self.model_fields_set)):
            raise ValueError(f"a country has no use for {', '.join(unused)}")
        if self.box:
            west, south, east, north = self.box
            crosses_180 = 90 <= west <= 180 and -180 <= east <= -90
            if not ((-180 <= west < east <= 180 or crosses_180) and -90 <= south < north <= 90):
                raise ValueError(
                    "a box is [west, south, east, north], with longitudes from -180 to 180. Check the order"
                )
        return self


class Exclusion(Layer):
    name: str | None = None
    """The reason that rejected sites get. By default the file's."""
    buffer_km: Annotated[float, Field(ge=0, le=100)] = 0
    """Land within this distance is excluded too."""
    kinds: Annotated[tuple[KindName, ...], BeforeValidator(listed)] | None = None
    """Those that it applies to. By default all."""
    invert: bool = False
    """Excludes all other land instead, as for permitted zones, and any where a raster has no value."""
    values: Annotated[tuple[float, ...], BeforeValidator(listed)] | None = None
    """Of a raster: the classes that are excluded, by number or by a preset's names. Without a rule, all but zero."""
    above: float | None = None
    """Of a raster: greater values are excluded."""
    below: float | None = None
    """Of a raster: smaller values are excluded."""
    usable_share: Fraction = 0
    """The share of its land that stays buildable, in a grid's cells. Where such layers overlap, shares multiply."""
    preset: Literal["worldcover", "wdpa"] | None = None
    """For ESA WorldCover's classes, or the fields of the World Database on Protected Areas."""

    @property
    def label(self) -> str:
        return self.name or short_name(self.path or Path())

    @property
    def is_raster(self) -> bool:
        return holds_rasters(self.path or ())

    @model_validator(mode="before")
    @classmethod
    def _classes_by_name(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        given = written.get("values")
        if written.get("preset") != "worldcover":
            if named := [name for name in listed(given) if isinstance(name, str) and name in WORLDCOVER]:
                raise ValueError(f"'{named[0]}' is a class of WorldCover. Add 'preset: worldcover'")
            return written
        if given is None and written.keys() & {"above", "below"}:
            return written
        return written | {"values": [_worldcover_class(name) for name in listed(given or WORLDCOVER_EXCLUDED)]}

    @model_validator(mode="after")
    def _keys_suit_the_file(self) -> Self:
        form = "raster" if self.is_raster else "vector"
        if self.preset and (self.preset == "worldcover") != (form == "raster"):
            raise ValueError(f"the preset {self.preset} does not suit a {form} file. Check the path")
        others = {"layer", "where"} if form == "raster" else {"values", "above", "below"}
        if unused := sorted(others & self.model_fields_set):
            raise ValueError(f"a {form} file has no use for {', '.join(unused)}")
        return self


def _worldcover_class(written: object) -> float:
    name = re.sub(r"[\s-]+", "_", str(written).strip().lower())
    if _is_number(written) and float(str(written)) in WORLDCOVER.values():
        return float(str(written))
    if name not in WORLDCOVER:
        raise ValueError(f"WorldCover has no class '{written}'. {suggest(name, WORLDCOVER)}")
    return WORLDCOVER[name]


class Terrain(Settings):
    path: LayerPath | None = None
    """Elevations in metres: a GeoTIFF, or tiles. Without it, the site columns `slope_deg` and `aspect_deg` are
    judged."""
    flat_deg: Slope = 3
    """Utility PV may stand on this slope, whichever way it faces."""
    facing_equator_deg: Slope | None = None
    """And on this one within `facing_within_deg` of the equator. By default that of the default tilt."""
    facing_within_deg: Annotated[float, Field(ge=0, le=180)] = 45
    """Either way."""
    wind_deg: Slope = 15
    """The steepest ground for turbines. Assumed."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        return _file_name_alone(written)


class Regions(Layer):
    column: str | None = None
    """The polygons' column of names, by default `name`. Without a `path`, the site list's."""
