"""What a weather file or folder holds, for `tamiz inspect`. Nothing is filled or moved."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.errors import InputError
from tamiz.solar.sky import sky
from tamiz.timeline import Timeline
from tamiz.weather import geodesy
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S
from tamiz.weather.series import WeatherOrder
from tamiz.weather.source import Source, join_sources
from tamiz.weather.store import StoredFile, decode
from tamiz.weather.variables import quantity


@dataclass(frozen=True, eq=False)
class PointSeries:
    latitude: float
    longitude: float
    distance_km: float | None
    table: pd.DataFrame  # a plain table, indexed by the start of each interval
    impossible: dict[str, int]


def open_sources(entry: WeatherEntry, scratch: Path) -> list[Source]:
    files = [StoredFile(path, entry, scratch / str(number)) for number, path in enumerate(entry.files())]
    return join_sources((file, file.layouts()) for file in files)


def whole_timeline(source: Source) -> Timeline:
    starts = [source.starts(name) for name in source.variables] or [np.zeros(0, "datetime64[s]")]
    return Timeline(np.unique(np.concatenate(starts)), source.step_s)


def point_series(source: Source, at: tuple[float, float] | None) -> PointSeries:
    """The series of the cell nearest to `at`, or of the first cell."""
    cell, distance_km = np.zeros(1, np.int64), None
    if at is not None and not np.isnan(source.latitude[0]):
        cell, distances = geodesy.nearest(np.array(at[:1]), np.array(at[1:]), source.latitude, source.longitude)
        distance_km = float(distances[0])
        if distance_km > source.distance_limit_km[cell[0]]:
            raise InputError(
                f"{source.files}: the nearest cell to {at[0]:g}, {at[1]:g} is {distance_km:,.0f} km away. "
                "Give --at=LATITUDE,LONGITUDE inside the weather's area."
            )
    variables, timeline = sorted(source.variables), whole_timeline(source)
    for job in source.decode_jobs(dict.fromkeys(variables, cell))[0]:
        decode(job)
    series = WeatherOrder.of(source, variables, cell, timeline).load()[0]
    latitude, longitude = source.latitude[cell], source.longitude[cell]
    can_derive_dni = {"ghi", "dhi"} <= series.keys() and "dni" not in series and source.step_s <= HOUR_S
    if can_derive_dni and not np.isnan(latitude[0]):
        ghi, dhi = series["ghi"], series["dhi"]
        beam = sky(timeline, latitude, longitude, np.nan_to_num(ghi), dhi=np.nan_to_num(dhi)).dni
        series["dni"] = np.where(np.isnan(ghi + dhi), np.nan, beam)
    table = pd.DataFrame(
        {name: values[0].astype(np.float64).round(_decimals(name)) for name, values in series.items()},
        index=pd.DatetimeIndex(timeline.starts, name="time"),
    )
    if source.step_s <= 24 * HOUR_S and len(table):
        steps = pd.date_range(table.index[0], table.index[-1], freq=f"{source.step_s}s", name="time")
        table = table.reindex(steps.union(table.index))
    impossible = {name: int(source.step_counts(name)[1][cell[0]]) for name in variables}
    return PointSeries(float(latitude[0]), float(longitude[0]), distance_km, table, impossible)


def _decimals(variable: str) -> int:
    return int(np.ceil(-np.log10(quantity(variable).resolution)))
