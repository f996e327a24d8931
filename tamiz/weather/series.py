"""Complete (site, time) weather for a block of sites, read from the store."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Ints, Series, Texts
from tamiz.core.flags import Flags, merged_flags, take_flags
from tamiz.core.timeline import Timeline
from tamiz.weather import checks, elevation
from tamiz.weather.checks import Verdict
from tamiz.weather.lent_steps import LentSteps
from tamiz.weather.needs import Need
from tamiz.weather.order import BorrowedAir
from tamiz.weather.order import WeatherOrder as WeatherOrder
from tamiz.weather.provenance import Provenance
from tamiz.weather.relief import Relief
from tamiz.weather.variables import by_height, split_name

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Weather:
    """One resource at a block of sites. The series have no gaps, and belong at each site's elevation."""

    timeline: Timeline
    series: dict[str, Series]
    latitude: Floats
    longitude: Floats
    elevation_m: Floats  # the site's, else the cell's, else NaN
    flags: Flags = field(default_factory=dict)
    known_provenance: Provenance | None = None  # by default, recorded hours
    relief: Relief | None = None  # where the study has terrain
    _shared: dict[Hashable, Any] = field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.latitude)

    @property
    def provenance(self) -> Provenance:
        return self.known_provenance or Provenance.recorded(len(self))

    def levels(self, kind: str) -> dict[float, Series]:
        """The series of one kind, such as `wind_speed`, by height in metres, lowest first."""
        return {height: self.series[name] for height, name in by_height(self.series, kind).items()}

    def shared(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Work that the designs of a block have in common is done once."""
        if key not in self._shared:
            self._shared[key] = compute()
        return self._shared[key]

    def take(self, sites: Ints) -> "Weather":
        if len(sites) == len(self) and (sites == np.arange(len(self))).all():
            return self
        return replace(
            self,
            series={name: values[sites] for name, values in self.series.items()},
            latitude=self.latitude[sites],
            longitude=self.longitude[sites],
            elevation_m=self.elevation_m[sites],
            flags=take_flags(self.flags, sites),
            known_provenance=self.provenance.take(sites),
            relief=self.relief.take(sites) if self.relief else None,
        )


@dataclass(frozen=True, eq=False)
class Loaded:
    weather: Weather
    facts: dict[str, Floats]  # about each site's record
    refusals: Texts  # for each site, why its weather cannot be used, or None
    verdict: Verdict


def load_weather(order: WeatherOrder, resource: Need, sites: pd.DataFrame, known: Verdict | None = None) -> Loaded:
    """Weather at `sites`, which have a position, a `row` in the order, and the columns of their match.

    `known` is an earlier run's verdict on the same sites.
    """
    timeline, row = order.timeline, sites["row"].to_numpy()
    provenance = order.provenance()
    # Only wind uses pressure itself. For the others it tells the cell's elevation, which the verdict has.
    unused = [] if resource == "wind" else list(by_height(order.variables, "pressure").values())
    if known is not None and known.is_clean.all():
        found = checks.as_stored(order.without(unused), row, known)
    else:
        found = checks.checked(order, row, sites["min_coverage"].to_numpy(), ~provenance.has_made_up_hours)
    series = {name: values for name, values in found.series.items() if name not in unused}
    if not np.array_equal(row, np.arange(order.cells)):
        series = {name: values[row] for name, values in series.items()}

    latitude, longitude = sites["latitude"].to_numpy(), sites["longitude"].to_numpy()
    site_m, cell_m = sites["elevation_m"].to_numpy(), sites["cell_elevation_m"].to_numpy()
    flags, inferred_m = found.flags | {"weather_steps_absent": bool(timeline.gaps)}, found.verdict.terrain_m
    flags["pressure_disagrees_with_elevation"] = abs(inferred_m - cell_m) > elevation.LARGEST_PRESSURE_ERROR_M
    flags["cell_elevation_from_pressure"] = np.isnan(cell_m) & ~np.isnan(site_m) & ~np.isnan(inferred_m)
    cell_m = np.where(np.isnan(cell_m), inferred_m, cell_m)
    flags["moved_to_site_elevation"] = abs(site_m - cell_m) >= elevation.NOTABLE_GAP_M
    flags["cell_elevation_unknown"] = np.isnan(cell_m) & ~np.isnan(site_m) & (order.air is None)
    elevation.move_to_site(series, site_m - cell_m)
    ground_m = np.where(np.isnan(site_m), cell_m, site_m)
    if resource == "wind":
        flags |= elevation.complete_air(series, ground_m, latitude, longitude)
    years = len(timeline) * timeline.step_s / (365.25 * 86400)
    facts = {"elevation_gap_m": site_m - cell_m, "years": np.full(len(row), round(years, 2)), **found.facts}
    weather = Weather(timeline, series, latitude, longitude, ground_m, flags, provenance.take(row))
    loaded = Loaded(weather, facts, found.refusals, found.verdict)
    return _with_air(loaded, order.air) if order.air else loaded


def _with_air(loaded: Loaded, air: BorrowedAir) -> Loaded:
    """With the kinds of series that the weather lacks, from another source."""
    weather = loaded.weather
    places = {"latitude": weather.latitude, "longitude": weather.longitude, "elevation_m": weather.elevation_m}
    lent = load_weather(air.order, "air", air.cells.assign(**places))
    steps = LentSteps.of(lent.weather.timeline, weather.timeline)
    series = dict(weather.series)
    for name, values in lent.weather.series.items():
        if not by_height(weather.series, split_name(name)[0]):
            series[name] = steps.take(values)
    # The other source's format says nothing about the sun's record.
    of_format = {name for piece in air.order.pieces for name in piece.flags}
    lent_flags = {name: mask for name, mask in lent.weather.flags.items() if name not in of_format}
    flags = merged_flags(weather.flags, lent_flags)
    flags |= {"temperature_from_other_source": True, "temperature_not_concurrent": bool(steps.is_lacking.mean() > 0.01)}
    refusals = [
        own or (other and f"its temperature's source: {other}")
        for own, other in zip(loaded.refusals, lent.refusals, strict=True)
    ]
    weather = replace(weather, series=series, flags=flags)
    return replace(loaded, weather=weather, refusals=np.array(refusals, dtype=object))
