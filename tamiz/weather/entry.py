"""One entry of a study's `weather` list, and the files that it names."""

import glob
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from tamiz.errors import InputError
from tamiz.inputs.settings import Positive, Settings, locate
from tamiz.inputs.text import require_file

# What providers and operating systems leave beside weather files.
NOT_WEATHER = (".idx", ".md", ".pdf", ".xml", ".yaml", ".yml", ".ini", ".db", ".partial")


class WeatherEntry(Settings):
    path: Annotated[Path, AfterValidator(locate)]
    """A file, folder or glob. The format is told from the content."""
    name: str | None = None
    """Entries of one name are one source. By default, those of one format are."""
    time_label: Literal["start", "middle", "end"] | None = None
    """Where a stamp sits in its interval, for files that cannot say."""
    latitude: Annotated[float, Field(ge=-90, le=90)] | None = None
    """The position of a plain table."""
    longitude: Annotated[float, Field(ge=-180, le=360)] | None = None
    """The position of a plain table."""
    elevation_m: Annotated[float, Field(ge=-500, le=7000)] | None = None
    """The ground's elevation at a plain table's position."""
    max_distance_km: Positive | None = None
    """How far a site may be from its cell. By default a cell's diagonal, and at least 25 km."""
    min_coverage: Annotated[float, Field(ge=0.5, le=1)] = 0.9
    """A site with a smaller share of valid steps is rejected."""

    @model_validator(mode="after")
    def _whole_position(self) -> Self:
        if (self.latitude is None) != (self.longitude is None):
            raise ValueError("latitude and longitude go together. Give both")
        return self

    def reading_options(self) -> str:
        """All that changes how a file is decoded, for its key."""
        return self.model_dump_json(exclude={"path", "name", "max_distance_km", "min_coverage"})

    def files(self) -> list[Path]:
        if self.path.is_file() or not (self.path.is_dir() or glob.has_magic(str(self.path))):
            return [require_file(self.path)]
        # The part of the path that exists is literal, even if a folder's name has brackets.
        base = next(folder for folder in (self.path, *self.path.parents) if folder.is_dir())
        matches = [base] if base == self.path else base.glob(str(self.path.relative_to(base)))
        found = {file for match in matches for file in (match.rglob("*") if match.is_dir() else [match])}
        files = sorted(file for file in found if file.is_file() and _may_be_weather(file.relative_to(base)))
        if not files:
            raise InputError(f"{self.path} holds no weather files. Check the path.")
        return files


def _may_be_weather(path: Path) -> bool:
    hidden = any(part.startswith((".", "~$", "__MACOSX")) for part in path.parts)
    return not hidden and path.suffix.lower() not in NOT_WEATHER and path.stem.lower() != "readme"
