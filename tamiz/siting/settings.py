"""A study's keys for where one may build, and how far that is from the grid."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tamiz.core.written import listed
from tamiz.inputs.layer_files import files_of
from tamiz.inputs.settings import Fraction, NotNegative, Positive, Settings
from tamiz.siting.layer_settings import Area, Exclusion, Layer, Regions, Terrain

MOST_PIXELS_PER_PATCH = 40_000


class Infrastructure(Settings):
    lines: Layer | None = None
    """Power lines, which a site may tap. With `headroom_mw` if it is known."""
    substations: Layer | None = None
    """With `name`, and `headroom_mw` if it is known."""
    roads: Layer | None = None
    """They give `road_distance_km`."""
    connect_to: Literal["nearest", "line", "substation"] = "nearest"
    """What a site may connect to, by a layer or by a site column such as `line_distance_km`. It takes the nearest
    point that has room for it."""
    route_factor: Annotated[float, Field(ge=1, le=3)] = 1
    """A new line's or road's length over the shortest distance."""

    def connectable(self) -> dict[str, Layer]:
        """The layers that `connect_to` allows, as `line` and `substation`."""
        given = {"line": self.lines, "substation": self.substations}
        return {target: layer for target, layer in given.items() if layer and self.connect_to in ("nearest", target)}


class Land(Settings):
    resolution_m: Annotated[float, Field(ge=10, le=5000)] = 100
    """Of the pixels on which cells are screened, and the span over which slopes are taken."""
    class_width_ms: Annotated[float, Field(ge=0.25, le=30)] | None = 1
    """Of the classes into which a fine wind atlas splits a cell. `null` splits none."""
    min_patch_km2: Positive | None = None
    """Smaller patches of a grid's buildable land are dropped as slivers."""

    @model_validator(mode="after")
    def _patches_span_few_pixels(self) -> Self:
        most_km2 = MOST_PIXELS_PER_PATCH * (self.resolution_m / 1000) ** 2
        if (self.min_patch_km2 or 0) > most_km2:
            raise ValueError(f"min_patch_km2 may be {most_km2:g} at this resolution_m. Lower it, or raise that")
        return self


class Criteria(Settings):
    min_ghi_kwh_m2: Positive | None = None
    """A year's, for solar designs."""
    min_wind_speed_ms: Positive | None = None
    """At 100 m, for wind designs."""
    max_gust_ms: Positive | None = None
    """Of the site column `design_gust_ms`."""
    min_area_km2: Positive | None = None
    """Of a cell's buildable land, or of the site column `area_km2`."""
    max_soiling_loss: Fraction | None = None
    """Of the site column `soiling_loss`, for solar designs."""
    max_grid_distance_km: NotNegative | None = None
    """From the layers, or the site column."""
    max_road_distance_km: NotNegative | None = None
    """Likewise."""
    max_water_distance_km: NotNegative | None = None
    """Of the site column `water_distance_km`, for solar designs."""
    require_correction: bool = False
    """Whether a site fails if no measurement or atlas corrected its weather."""
    if_unknown: Literal["keep", "reject"] = "keep"
    """What becomes of a site or pixel that lacks the data for a limit, a raster or the terrain. Kept, it is flagged."""


class Siting(Settings):
    area: Area | None = None
    """The study area: a country, a box, or polygons. Without an outline, the sea in coastal cells counts as land."""
    exclusions: Annotated[tuple[Exclusion, ...], BeforeValidator(listed), Field(max_length=100)] = ()
    """Land on which nothing may be built."""
    terrain: Terrain | None = None
    """Slope and aspect, and their limits."""
    infrastructure: Infrastructure = Infrastructure()
    """The layers that distances are measured to. A filled site column comes first."""
    regions: Regions | None = None
    """What gives each site its `region`, if the site list has no such column."""
    land: Land = Land()
    """How cells are screened and split."""
    criteria: Criteria = Criteria()
    """Limits that a site must meet."""

    def layers(self) -> dict[str, Layer | Terrain]:
        """Those that have a file or an outline, by their key in the study."""
        built = self.infrastructure
        given: dict[str, Layer | Terrain | None] = {
            "area": self.area,
            **{f"exclusions.{place}": exclusion for place, exclusion in enumerate(self.exclusions)},
            "terrain": self.terrain,
            "infrastructure.lines": built.lines,
            "infrastructure.substations": built.substations,
            "infrastructure.roads": built.roads,
            "regions": self.regions,
        }
        return {key: layer for key, layer in given.items() if layer and (layer.path or getattr(layer, "country", None))}

    def files(self) -> Iterator[Path]:
        for layer in self.layers().values():
            yield from files_of(layer.path or ())
