"""The keys of a study that say where it looks, and what corrects its weather."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, PlainSerializer, PlainValidator, ValidationInfo

from tamiz.calibration.settings import Metered
from tamiz.core.written import listed
from tamiz.correlation.settings import Atlases, Fitting, GivenBudgets, MeasurementEntry
from tamiz.inputs.layer_files import Delivery, files_of
from tamiz.inputs.settings import locate
from tamiz.siting.settings import Siting
from tamiz.weather.entry import WeatherEntry


def _entries(value: object) -> object:
    """One entry needs no list, and a path alone needs no mapping."""
    return [
        {"path": item} if isinstance(item, str) else item for item in (value if isinstance(value, list) else [value])
    ]


def _grid_or_file(value: object, info: ValidationInfo) -> Path | str:
    if not isinstance(value, str):
        raise ValueError("give the path of a site list, or the word grid")
    return value if value == "grid" else locate(value, info)


class Ground(Siting):
    weather: Annotated[tuple[WeatherEntry, ...], BeforeValidator(_entries), Field(min_length=1)]
    """Where the weather is. A site takes the first source that reaches it."""
    sites: Annotated[Path | Literal["grid"], PlainValidator(_grid_or_file), PlainSerializer(str)]
    """A site list, as a table or a GIS file; or `grid` for each cell that has data."""
    measurements: Annotated[tuple[MeasurementEntry, ...], BeforeValidator(listed)] = ()
    """Masts, lidars and pyranometers, which correct the weather of their sites."""
    correlation: Fitting = Fitting()
    """How measurements are fitted, where their own entry does not say."""
    atlas: Atlases = Atlases()
    """Maps of long-term means, which correct the weather of the other sites."""
    metered: Metered | None = None
    """Plants that already run, whose meters test the model and may correct it."""
    uncertainty: GivenBudgets = GivenBudgets()
    """Parts of the uncertainty budget that replace the computed ones."""

    def atlas_paths(self) -> dict[str, Delivery]:
        """By their key in the study."""
        return {f"atlas.{name}": atlas.path for name, atlas in self.atlas if atlas}

    def files(self) -> Iterator[Path]:
        yield from super().files()
        for path in self.atlas_paths().values():
            yield from files_of(path)
