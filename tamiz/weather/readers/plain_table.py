"""A user's own table: a time and our variable names, or a mapping to them. Its place is in its entry or its rows."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from tamiz.arrays import Times
from tamiz.errors import InputError, shortlist, suggest
from tamiz.inputs import column_names
from tamiz.inputs.tables import Table, read_table
from tamiz.weather import variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, by_place, point_part, without

DATE_FIELDS = ("year", "month", "day", "hour")
# Columns are asked for under this prefix, so that one in another unit is found and converted, and not refused.
ANY_UNIT = "any unit of "


def read(path: Path, entry: WeatherEntry) -> Part:
    table = _table(path, entry)
    series = {n: without(table.numbers(n), *entry.missing_values) for n in table.columns if variables.is_readable(n)}
    if not series:
        raise InputError(
            f"{path} has no weather column that Tamiz knows, only {shortlist(table.columns, 12)}. "
            f"Name them {variables.NAMES_HELP}, or give their names in `mapping`."
        )
    stamps, entry = _stamps(table, entry)
    places = Places(*np.array([entry.latitude, entry.longitude, entry.elevation_m], np.float64))
    if entry.latitude is None and "latitude" in table and "longitude" in table:
        north, east = table.degrees("latitude", "NS", -90, 90), table.degrees("longitude", "EWO", -180, 360)
        table.refuse("latitude", np.isnan(north + east), "or its longitude is blank. Give every row its place")
        if "elevation" in table:
            first = np.unique(north + 1j * east, return_index=True)[1]
            places = places._replace(elevation_m=table.numbers("elevation")[first])
        north, east, stamps, series = by_place(north, east, stamps, series)
        places = places._replace(latitude=north, longitude=east)
    starts, step_s, flags = calendar.generic_starts(stamps, entry, path)
    columns = {
        name: Column(values, entry.units.get(name, table.units.get(name, ""))) for name, values in series.items()
    }
    return point_part(
        "plain table" + " typical year" * ("typical_year" in flags), path, places, starts, step_s, columns, flags=flags
    )


def _aliases(entry: WeatherEntry, header: Sequence[str]) -> dict[str, tuple[str, ...]]:
    ours = {name: (name, *others) for name, others in column_names.weather_names(header).items()}
    ours |= {name.lower(): (name,) for name in header if variables.is_readable(name.lower())}
    for name, spellings in ours.items():
        spellings += column_names.COMMON.get(name, ())
        ours[name] = (*spellings, *(f"{each} {unit}" for each in spellings for unit in column_names.units_of(name)))
    ours |= {"elevation": ("elevation", "elevation_m", *column_names.COMMON["elevation_m"][2:])}
    mapped = {name: (theirs,) for name, theirs in entry.mapping.items()}
    unmapped = {
        name: each for name, each in ours.items() if name not in mapped and set(each).isdisjoint(entry.mapping.values())
    }
    weather = {ANY_UNIT + name: spellings for name, spellings in (mapped | unmapped).items()}
    return weather | dict.fromkeys(("latitude", "longitude", *DATE_FIELDS), ()) | {"minute": ("minuto",)}


def _table(path: Path, entry: WeatherEntry) -> Table:
    """With our names for its columns."""
    aliases = partial(_aliases, entry)
    try:
        table = read_table(path, [] if "time" in entry.mapping else ["time"], aliases)
    except InputError as error:
        if "needs a column 'time'" not in str(error):
            raise
        table = read_table(path, [], aliases)
        if not all(name in table for name in DATE_FIELDS[:3]):
            raise
    found = {name: name.removeprefix(ANY_UNIT) for name in table.columns if name.startswith(ANY_UNIT)}
    for name, theirs in entry.mapping.items():
        if name not in found.values():
            known = [column.removeprefix(ANY_UNIT) for column in table.columns]
            raise InputError(f"{path} has no column '{theirs}', which `mapping` names. {suggest(theirs, known)}")
    cells = table.cells.drop(columns=[name for name in found.values() if name in table]).rename(columns=found)
    return replace(table, cells=cells, units={**table.units, **{new: table.units[old] for old, new in found.items()}})


def _stamps(table: Table, entry: WeatherEntry) -> tuple[Times, WeatherEntry]:
    """The stamps, and the entry as it applies to them."""
    if "time" in table:
        said = f"{table.text('time')[0]} {table.units.get('time', '')}".strip()
        is_utc = re.search(r"\d:\d\d(\.\d+)? ?(z|[-+]\d[\d:]*)$|utc|gmt", said, re.IGNORECASE)
        return table.times("time"), entry.model_copy(update={"utc_offset_h": None}) if is_utc else entry
    year, month, day = (table.numbers(name) for name in DATE_FIELDS[:3])
    hour, minute = (table.numbers(name) if name in table else np.zeros(len(table)) for name in ("hour", "minute"))
    hours = calendar.from_fields(table.path, year, month, day, hour)
    is_hourly = len(np.unique(hours)) > 0.9 * len(hours)
    if is_hourly and minute.any() and (entry.time_label is None or np.ptp(minute)):  # a moment within each hour
        return hours, entry.model_copy(update={"time_label": "start"})
    if entry.time_label is None and (hour.min(), hour.max()) == (1, 24):
        entry = entry.model_copy(update={"time_label": "end"})
    return calendar.from_fields(table.path, year, month, day, hour + minute / 60), entry
