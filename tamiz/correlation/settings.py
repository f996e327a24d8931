"""The keys of a study that correct its weather and say how sure it is."""

from datetime import UTC, datetime
from typing import Annotated, Literal, Self, TypeAlias

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tamiz.core.written import listed
from tamiz.inputs.layer_files import LayerPath
from tamiz.inputs.settings import Fraction, InputFile, Settings

Method: TypeAlias = Literal[
    "least_squares", "orthogonal", "variance_ratio", "quantile_mapping", "ratio", "power", "exponential"
]


def _as_moment(value: object) -> datetime:
    try:
        return datetime.fromisoformat(str(value))  # As text, since a bare year would be taken for seconds since 1970.
    except ValueError:
        raise ValueError(f"'{value}' is not a time. Write it as 2024-01-31 14:00, or as 2024-01-31") from None


def _utc(moment: datetime) -> datetime:
    return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment


Names = Annotated[tuple[str, ...], BeforeValidator(listed)]
Moment = Annotated[datetime, BeforeValidator(_as_moment), AfterValidator(_utc)]


class Fitting(Settings):
    method: Method | None = None
    """How measurements are fitted to the reference. By default cross-validation chooses."""
    sectors: Annotated[int, Field(ge=1, le=36)] | None = None
    """Direction sectors of an hourly wind fit. By default cross-validation chooses between 1 and 12."""
    averaging: Literal["hourly", "daily", "monthly"] | None = None
    """The means that are paired. By default the finest that serve."""
    reference: str | None = None
    """The name of the weather source that wind is fitted to. By default any in reach."""
    nearby_cells: Annotated[int, Field(ge=1, le=16)] = 4
    """How many cells or stations of each source are tried as the reference for wind."""
    min_correlation: Annotated[float, Field(ge=0, le=1)] | None = None
    """A reference with a lower r is not used. By default 0.8 for wind and 0.5 for irradiance."""


class Excluded(Settings):
    start: Moment
    """The first stamp to leave out, on the file's own clock, written as 2024-01-31 14:00."""
    end: Moment
    """Stamps from here on are kept. A date alone means its midnight."""
    variables: Names = ()
    """The variables to leave out. By default all."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end <= self.start:
            raise ValueError("end must come after start. A whole day ends at the next day's date")
        return self


class MeasurementEntry(Fitting):
    site_id: str
    """The site where the mast, lidar or pyranometer stands."""
    path: InputFile
    """A plain table, with a step from a minute to a month."""
    time_label: Literal["start", "middle", "end"] | None = None
    """Where a stamp sits in its interval. By default at the start, with a flag."""
    mapping: dict[str, str] = Field(default_factory=dict)
    """The file's own names, such as `{time: Timestamp, wind_speed_80m: Spd80mN}`."""
    units: dict[str, str] = Field(default_factory=dict)
    """Units other than m/s and W/m² that the file does not state, such as `{ghi: kWh/m2/day}`."""
    utc_offset_h: Annotated[float, Field(ge=-12, le=14)] | None = None
    """The clock of stamps that state none. By default it is found against the reference."""
    exclude: Annotated[tuple[Excluded, ...], BeforeValidator(listed)] = ()
    """Periods to leave out, such as icing."""
    neighbours: Names = ()
    """Other sites that these measurements correct."""
    sensor_uncertainty: Fraction = 0.02
    """Standard deviation of the measured speed or irradiance, as a share. The default is assumed."""


class WindAtlas(Settings):
    path: LayerPath
    """A raster of long-term mean speed in m/s, whole or in tiles, such as the Global Wind Atlas."""
    height_m: Annotated[float, Field(ge=10, le=300)]
    """The height of that speed, which rasters do not state."""


class SolarAtlas(Settings):
    path: LayerPath
    """A raster of long-term GHI in kWh/m² a day or a year, whole or in tiles, such as the Global Solar Atlas."""


class Atlases(Settings):
    wind: WindAtlas | None = None
    """Scales the wind of sites with no measurement."""
    solar: SolarAtlas | None = None
    """Scales the irradiance of sites with no measurement."""


class GivenBudget(Settings):
    measurement: Fraction | None = None
    """Of the sensor, or of the atlas or raw weather that stands in for one."""
    correlation: Fraction | None = None
    """Of the fit to the reference."""
    record: Fraction | None = None
    """Of taking the record's years for the long term."""
    year_to_year: Fraction | None = None
    """Of one year about the long-term mean."""
    height: Fraction | None = None
    """Of carrying wind to hub height."""
    distance: Fraction | None = None
    """Of carrying a measurement to a neighbour."""
    model: Fraction | None = None
    """Of the plant's model and losses."""


class GivenBudgets(Settings):
    wind: GivenBudget = GivenBudget()
    """Standard deviations as shares of energy. Each replaces that part of every wind site's budget."""
    solar: GivenBudget = GivenBudget()
    """Likewise for solar sites."""
