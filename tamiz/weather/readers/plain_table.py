"""A user's own table: a time and our variable names, or a mapping to them. Its place is in its entry or its rows."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Ints, Times
from tamiz.core.errors import InputError, shortlist
from tamiz.inputs import column_names, units
from tamiz.inputs.channels import channels, speed_unit, unit_in_name
from tamiz.inputs.column_names import ANY_UNIT
from tamiz.inputs.conflicts import MOST_DEGREES_APART, doubt_overruled, doubt_titled_position
from tamiz.inputs.series import doubt_label, doubt_offset, on_shortest_step, stated_label
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.weather import entry_keys, variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, by_place, point_part, without
from tamiz.weather.station_checks import doubt_clear_noons, doubt_seasons, doubt_values

DATE_FIELDS = ("year", "month", "day", "hour")
# Columns of time whose names say which edge of its interval a stamp marks.
EDGES = {"periodstart": "start", "intervalstart": "start", "periodend": "end", "intervalend": "end"}
MOST_NOON_STEP_S = 3 * 3600
SOLCAST_PRESSURE = "surfacepressure"  # in hPa, which its files do not state


def read(path: Path, entry: WeatherEntry) -> Part:
    table = _with_channels(_table(path, entry), entry)
    series = dict(_series(table, entry))
    if not series:
        raise InputError(
            f"{path} has no weather column that Tamiz knows, only {shortlist(table.columns, 12)}. "
            f"Name them {variables.NAMES_HELP}, or give their names in `mapping`."
        )
    stamps, entry = _stamps(table, entry)
    stated = {name: table.units.get(name, "") for name in series}
    stated |= {name: speed_unit(table, name) for name in series if name.startswith("wind_speed") and not stated[name]}
    if column_names.key(table.header("pressure")) == SOLCAST_PRESSURE and _is_solcast(list(table.headers.values())):
        stated["pressure"] = "hPa"
    entry_keys.require_units_at_own_heights(path, stated, entry)
    stated = {name: entry_keys.unit_of(path, name, unit, entry.units) for name, unit in stated.items()}
    has_places = "latitude" in table and "longitude" in table
    if entry.latitude is None and has_places:
        north, east = table.degrees("latitude", "NS", -90, 90), table.degrees("longitude", "EWO", -180, 360)
        table.refuse("latitude", np.isnan(north + east), "or its longitude is blank. Give every row its place")
        elevation_m = _elevation_m(table, entry, np.unique(north + 1j * east, return_inverse=True)[1])
        north, east, stamps, series = by_place(north, east, stamps, series)
        places = Places(north, east, elevation_m)
    else:
        if has_places:
            _require_one_place(table, stamps)
            _doubt_columns_of_position(table, entry)
        doubt_values(table, series, stamps, stated)
        if entry.latitude is not None and "ghi" in series:
            doubt_seasons(path, series["ghi"], stamps, entry.latitude)
            doubt_clear_noons(path, _in_w_m2(series["ghi"], stated["ghi"], stamps), stamps, entry.latitude)
        position = np.array([entry.latitude, entry.longitude], np.float64)
        height_m = entry.elevation_m
        if height_m is None:
            height_m = _elevation_m(table, entry, np.zeros(len(table), np.int64))[0]
        places = Places(position[0], position[1], height_m)
        if not any(_is_per_step(name, stated[name]) for name in series):
            row, stamps = on_shortest_step(stamps, entry.time_label)
            series = {name: values[row] for name, values in series.items()}
    starts, step_s, flags, is_typical = calendar.generic_starts(stamps, entry, path)
    columns = {name: Column(values, stated[name]) for name, values in series.items()}
    return point_part(
        "plain table" + " typical year" * is_typical,
        path,
        places,
        starts,
        step_s,
        columns,
        flags=flags,
        is_typical_year=is_typical,
    )


def _series(table: Table, entry: WeatherEntry) -> Iterator[tuple[str, Floats]]:
    """A column of rain or humidity that holds words is passed over, and a design that needs it is flagged."""
    for name in filter(variables.is_readable, table.columns):
        try:
            yield name, without(table.numbers(name), *entry.missing_values)
        except InputError:
            if name not in variables.MOISTURE:
                raise


def _in_w_m2(light: Floats, unit: str, stamps: Times) -> Floats:
    """NaN where the unit is not known, or an interval is too long to show a noon."""
    steps_s = abs(np.diff(stamps).astype("timedelta64[s]").astype(np.int64))
    step_s = float(np.median(steps_s)) if len(steps_s) else np.inf
    if not 0 < step_s <= MOST_NOON_STEP_S:
        return light * np.nan
    if conversion := variables.conversion("ghi", unit):
        return light * conversion[0]
    return light * (variables.joules_per_m2(unit) or np.nan) / step_s


def _is_per_step(name: str, unit: str) -> bool:
    """A sum over its interval, which cannot stand for each part of it."""
    return name == "precipitation" or variables.joules_per_m2(unit) is not None


def _require_one_place(table: Table, stamps: Times) -> None:
    """A buoy's position may drift, but it is never in two places at once."""
    rows = pd.DataFrame({"time": stamps, "north": table.text("latitude"), "east": table.text("longitude")})
    if rows.drop_duplicates().duplicated("time").any():
        raise InputError(f"{table.path} holds several places. Remove latitude and longitude from its weather entry.")


def _elevation_m(table: Table, entry: WeatherEntry, place: Ints) -> Floats:
    """For each place. An `elevation` that changes with time is the sun's, and not the ground's."""
    given_m = np.full(place.max() + 1, np.nan if entry.elevation_m is None else entry.elevation_m)
    if "elevation" not in table:
        return given_m
    own = pd.Series(table.numbers("elevation")).groupby(place)
    if (own.nunique() > 1).any():
        return given_m
    own_m = own.first().to_numpy() * entry_keys.elevation_factor(table.path, table.units["elevation"], entry)
    return np.where(np.isnan(own_m), given_m, own_m)


def _is_solcast(header: Sequence[str]) -> bool:
    return {"periodend", "period"} <= set(map(column_names.key, header))


def _aliases(entry: WeatherEntry, header: Sequence[str]) -> dict[str, tuple[str, ...]]:
    ours = {name: (name, *others) for name, others in column_names.weather_names(header).items()}
    ours |= {name.lower(): (name,) for name in header if variables.is_readable(name.lower())}
    for name in header:  # `wind_speed_100m_kph`
        stem, unit = units.split_ending(name)
        if units.is_of(unit, ["length/time"]) and variables.is_readable(own := stem.lower().replace(" ", "_")):
            ours[own] = (*ours.get(own, (own,)), name)
    ours |= {name: (name,) for name in variables.MOISTURE}
    for name, spellings in ours.items():
        spellings += column_names.COMMON.get(name, ())
        ours[name] = (*spellings, *(f"{each} {unit}" for each in spellings for unit in column_names.units_of(name)))
    ours["pressure"] += (SOLCAST_PRESSURE,) * _is_solcast(header)
    ours |= {"elevation": ("elevation", "elevation_m", *column_names.COMMON["elevation_m"][2:])}
    mapped = {name: (theirs,) for name, theirs in entry.mapping.items()}
    unmapped = {
        name: each for name, each in ours.items() if name not in mapped and set(each).isdisjoint(entry.mapping.values())
    }
    weather = {ANY_UNIT + name: spellings for name, spellings in (mapped | unmapped).items()}
    time = {} if "time" in mapped else {"time": (*column_names.COMMON["time"], *EDGES)}
    return weather | time | dict.fromkeys(("latitude", "longitude", *DATE_FIELDS), ()) | {"minute": ("minuto",)}


def _table(path: Path, entry: WeatherEntry) -> Table:
    """With our names for its columns."""
    aliases = partial(_aliases, entry)
    try:
        table = read_table(path, [] if "time" in entry.mapping else ["time"], aliases)
    except MissingColumns:
        table = read_table(path, [], aliases)
        if not all(name in table for name in DATE_FIELDS[:3]):
            raise
    entry_keys.require_mapped(table, entry)
    doubt_titled_position(table.path, table.titles, entry.latitude, entry.longitude)
    doubt_unread_words(table, (), reads_titles=False)
    table = entry_keys.with_our_names(table)
    if "temp_air" in table and not table.stated_unit("temp_air") and re.search("[°º]F|(?i:fahrenheit)", table.titles):
        return table.in_units({"temp_air": "°F"})
    return table


def _doubt_columns_of_position(table: Table, entry: WeatherEntry) -> None:
    for name, given in (("latitude", entry.latitude), ("longitude", entry.longitude)):
        stated = table.take(np.arange(1)).rough_numbers(name)[0]
        if given is not None and abs(within_180(stated - given)) > MOST_DEGREES_APART:
            doubt_overruled(table.path, f"{stated:g}", name, f"{given:g}")


def _with_channels(table: Table, entry: WeatherEntry) -> Table:
    """A logger's first channel of each variable, under our name, unless the entry maps its own."""
    if table.logger is None or entry.mapping.keys() - {"time"}:
        return table
    found = {each.variable: each.column for each in reversed(channels(table)) if each.variable not in table}
    found = {column: name for name, column in found.items() if variables.is_readable(name)}
    stated = {column: unit_in_name(column) for column in found if unit_in_name(column)}
    return table.in_units(stated).renamed(found).with_own_units()


def _stamps(table: Table, entry: WeatherEntry) -> tuple[Times, WeatherEntry]:
    """The stamps, and the entry as it applies to them."""
    if "time" in table:
        named_edge = EDGES.get(column_names.key(column_names.split_unit(table.header("time"))[0]))
        label = named_edge or stated_label(table)
        doubt_label(table, entry.time_label, label)
        doubt_offset(table, entry.utc_offset_h)
        entry = entry.model_copy(update={"time_label": entry.time_label or label})
        if table.logger and entry.utc_offset_h is None:
            entry = entry.model_copy(update={"utc_offset_h": table.logger.utc_offset_h})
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
