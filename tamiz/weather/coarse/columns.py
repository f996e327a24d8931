"""The columns of a user's coarse table, as numbers in inner names and units."""

import calendar
import re
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, Times, following
from tamiz.core.errors import InputError, shortlist
from tamiz.inputs.column_names import ANY_UNIT, COMMON, key, split_unit
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.units import ANY
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.entry_keys import require_units_at_own_heights
from tamiz.weather.part import MONTH_S, labelled_starts
from tamiz.weather.variables import IRRADIANCE, by_height, conversion, is_variable, joules_per_m2, quantity
from tamiz.wind import distribution

_MONTH_OF = {name: number - 1 for name, number in MONTHS.items()}
# Each month's column, and its other names.
MONTH_NAMES = {
    column: [name for name, number in MONTHS.items() if number == MONTHS[column] and name != column]
    for column in ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
}
_MONTH_OF |= {spelling: n for n in range(12) for spelling in (f"{n + 1}", f"{n + 1:02}", f"{n + 1}.0", f"{n + 1},0")}
SUMMARY_ROWS = (
    "annual",
    "anual",
    "ann",
    "year",
    "año",
    "ano",
    "total",
    "mean",
    "average",
    "media",
    "média",
    "promedio",
)
ALIASES = {
    "time": ["date", "fecha", "datetime", "timestamp"],
    "year": ["año", "ano", "anio"],
    "month": ["mes"],
    "day": ["dia", "día"],
    "hour": ["hour_start", "hora"],
    "hours": ["frequency", "frequency_pct", "share", "count", "frecuencia", "horas"],
    "latitude": ["lat", "lat_deg", "latitud"],
    "longitude": ["lon", "lon_deg", "longitud"],
    "elevation_m": ["elevation", "altitude_m", "altitud"],
    "temp_air": ["temp_air_c", "t_mean_c", "temperature", "temperatura"],
    "globhor": [],  # so that PVsyst's header, which does not name its months' column, is found
    "speed_ms": ["wind_speed_ms", "mean_speed_ms", "velocidad"],
    "weibull_k": [],
    "weibull_a_ms": ["weibull_a", "weibull_c_ms", "weibull_c"],
    "wind_std_ms": [],
    "wind_variability": [],
    **MONTH_NAMES,
}
# Irradiation, by day or over the row's period, and the W·h in its unit.
IRRADIATION = re.compile(rf"({'|'.join(IRRADIANCE)})_(kwh|wh|mj)_m2(_day|_year)?")
_WATT_HOURS = {"kwh": 1000.0, "wh": 1.0, "mj": 1000 / 3.6}
_SCALE_AT_HEIGHT = re.compile(r"weibull_[ac]_([1-9]\d*(?:\.\d+)?m)")
FILL_CODES = (-99, -999, -9999)
LEAST_SHAPE, MOST_SHAPE = 0.8, 10.0
NOMINAL_YEAR = 1990  # for tables without years: 365 days, from a Monday


@dataclass(eq=False)
class Records:
    """A record for each value that a table gives: a row, or one month of a row that has a column for each."""

    table: Table
    row: Ints
    year: Ints
    month: Ints | None  # January is 0
    starts: tuple[Times, int] | None = None  # and their step, where the rows have dates
    values: dict[str, Floats] = field(default_factory=dict)
    shapes: dict[str, Floats] = field(default_factory=dict)

    def take(self, kept: Mask) -> "Records":
        values, shapes = ({name: some[kept] for name, some in by.items()} for by in (self.values, self.shapes))
        month = None if self.month is None else self.month[kept]
        return replace(self, row=self.row[kept], year=self.year[kept], month=month, values=values, shapes=shapes)

    def numbers(self, column: str, low: float = -np.inf, high: float = np.inf) -> Floats:
        return self.table.numbers(column, low, high)[self.row]

    def filled(self, column: str, low: float, high: float) -> Floats:
        values = self.numbers(column, low, high)
        self.refuse(column, np.isnan(values), "is empty. Fill it, or remove the line")
        return values

    def refuse(self, column: str, bad: Mask, why: str) -> None:
        self.table.refuse(column, np.isin(np.arange(len(self.table)), self.row[bad]), why)


def open_table(path: Path, entry: WeatherEntry) -> Table:
    """The columns that the entry maps have our names, after `ANY_UNIT`."""
    theirs = set(map(key, entry.mapping.values()))
    aliases = {
        name: [other for other in others if key(other) not in theirs]
        for name, others in ALIASES.items()
        if key(name) not in theirs and name.removesuffix("_m") not in entry.mapping
    }
    mapped = {ANY_UNIT + ours: [own] for ours, own in entry.mapping.items()}
    return read_table(path, aliases=mapped | aliases, units=dict.fromkeys(aliases, ANY)).with_own_units()


def our_name(column: str) -> str:
    return split_unit(column)[0].lower().replace(" ", "_")


def is_wide(table: Table) -> bool:
    return all(month in table for month in MONTH_NAMES)


def read_records(table: Table, entry: WeatherEntry) -> Records:
    row, month = np.arange(len(table)), None
    if is_wide(table):
        row, month = np.repeat(row, 12), np.tile(np.arange(12), len(table))
    elif "month" in table and "time" not in table:
        names = [text.lower().rstrip(".") for text in table.text("month")]
        month, is_summary = np.array([_MONTH_OF.get(name, -1) for name in names]), np.isin(names, SUMMARY_ROWS)
        table.refuse("month", (month < 0) & ~is_summary, "is not a month. Write 1 to 12, or its name")
        row, month = row[~is_summary], month[~is_summary]
    records = Records(table, row, np.full(len(row), NOMINAL_YEAR), month)
    if "time" in table:
        records.starts = labelled_starts(table.times("time"), entry, table.path)[:2]
    elif "year" in table:
        records.year = records.filled("year", 1900, 2200).astype(np.int64)
    if is_wide(table):
        if entry.variable is None:
            raise InputError(
                f"{table.path} has a column for each month, but does not say of what. "
                "Add to its weather entry, for example, 'variable: ghi_kwh_m2_day' or 'variable: wind_speed_10m'."
            )
        values = np.stack([table.numbers(name) for name in MONTH_NAMES], axis=1).ravel()
        _add(records, entry, entry.variable, values)
    else:
        _add_columns(records, entry)
    if not records.values or not len(row):
        raise InputError(
            f"{table.path} has no weather column that Tamiz knows, only {shortlist(table.columns, 12)}. Name them "
            "ghi_kwh_m2_day, ghi_kwh_m2, temp_air, wind_speed_<height>m or weibull_a_<height>m."
        )
    if np.isnan(list(records.values.values())).all():
        raise InputError(f"{table.path} has no values of {shortlist(records.values)}. Add some.")
    return records


def _light_by_other_names(table: Table, entry: WeatherEntry) -> dict[str, str]:
    """Our names for columns such as `Irradiación global`. With no unit, 180 may be W/m² or a month's kWh/m²."""
    own = {our_name(column).partition("_")[0] for column in table.columns}
    found = {}
    for name in (name for name in IRRADIANCE if name not in own):
        columns = [each for other in COMMON[name] for each in table.columns if key(our_name(each)) == key(other)]
        if columns and (table.units.get(columns[0]) or name in entry.units):
            found[columns[0]] = name
        elif columns and name == "ghi" and not any(each.startswith(("wind", "weibull", "speed")) for each in own):
            raise InputError(
                f"{table.path}: '{columns[0]}' may be a power, a day's energy or a month's. "
                "Add its unit in brackets, such as (kWh/m2/day)."
            )
    return found


def _add_columns(records: Records, entry: WeatherEntry) -> None:
    table, scales, stated = records.table, {}, {}
    light = _light_by_other_names(table, entry)
    for column in table.columns:
        name, unit = light.get(column) or our_name(column), table.units.get(column, "")
        if at_height := _SCALE_AT_HEIGHT.fullmatch(name):
            scales[f"wind_speed_{at_height[1]}"] = column
        elif name in ("speed_ms", "weibull_a_ms"):
            if not (entry.variable or "").startswith("wind_speed"):
                raise InputError(
                    f"{table.path}: {column} does not say its height. "
                    "Add to its weather entry, for example, 'variable: wind_speed_10m'."
                )
            if name == "speed_ms":
                _add(records, entry, str(entry.variable), records.numbers(column), unit)
            else:
                scales[str(entry.variable)] = column
        elif is_variable(name) or IRRADIATION.fullmatch(name):
            _add(records, entry, name, records.numbers(column), unit)
            stated[name] = unit
    stated |= {name: table.units[column] for name, column in scales.items()}
    require_units_at_own_heights(table.path, dict.fromkeys(records.values, "") | stated, entry)
    lower = {column.lower(): column for column in table.columns}
    for name in {*scales, *by_height(records.values, "wind_speed").values()}:
        shape_column = lower.get(name.replace("wind_speed", "weibull_k"), lower.get("weibull_k"))
        if shape_column:
            records.shapes[name] = records.numbers(shape_column, LEAST_SHAPE, MOST_SHAPE)
        if name in scales:
            if not shape_column:
                raise InputError(f"{table.path} has {scales[name]} but no column 'weibull_k'. Add it.")
            shape = records.filled(shape_column, LEAST_SHAPE, MOST_SHAPE)
            if not (factor_and_offset := conversion(name, unit := entry.units.get(name, table.units[scales[name]]))):
                raise InputError(f"{table.path}: '{unit}' is not a unit of {scales[name]} that Tamiz knows. Use m/s.")
            scale_ms = factor_and_offset[0] * records.numbers(scales[name], 0, 30 / factor_and_offset[0])
            records.values[name] = distribution.weibull_mean_ms(scale_ms, shape)
        elif not shape_column and (fitted := _shape_from_mean(records, records.values[name])) is not None:
            records.shapes[name] = np.clip(fitted, LEAST_SHAPE, MOST_SHAPE)


def _shape_from_mean(records: Records, mean_ms: Floats) -> Floats | None:
    mean_ms = np.maximum(mean_ms, 0.1)
    if "wind_std_ms" in records.table:
        if not (factor_and_offset := conversion("wind_speed", unit := records.table.units["wind_std_ms"])):
            raise InputError(f"{records.table.path}: '{unit}' is not a unit of wind_std_ms that Tamiz knows. Use m/s.")
        factor = factor_and_offset[0]
        return distribution.shape_from_spread(mean_ms, factor * records.numbers("wind_std_ms", 0.01, 20 / factor))
    if "wind_variability" not in records.table:
        return None
    classes = np.array([text.lower() for text in records.table.text("wind_variability")])[records.row]
    known = np.isin(classes, ["", *distribution.SHAPE_PER_ROOT_MS])
    records.refuse("wind_variability", ~known, "is not low, medium or high. Correct it")
    shape = np.full(len(classes), np.nan)
    for name in ("low", "medium", "high"):
        shape = np.where(classes == name, distribution.shape_from_class(mean_ms, name), shape)
    return shape


def _add(records: Records, entry: WeatherEntry, name: str, values: Floats, unit: str = "") -> None:
    path, unit = records.table.path, entry.units.get(name, unit)
    values = np.where(np.isin(values, (*FILL_CODES, *entry.missing_values)), np.nan, values)
    if irradiation := IRRADIATION.fullmatch(name):
        unit = entry.units.get(irradiation[1], unit)
        if (stated := re.match(r"kwh|wh|mj|cal|ly|langley", key(unit))) and stated[0] != irradiation[2]:
            raise InputError(f"{path}: {name} is said to be in {unit}. Make its name and its unit agree.")
        name, energy, per = irradiation.groups()
        values = values * _WATT_HOURS[energy] / {"_day": 24, "_year": 8760}.get(per, _period_h(records))
    elif not is_variable(name):
        raise InputError(f"{path}: its entry's variable '{name}' is not one such as ghi_kwh_m2_day or wind_speed_10m.")
    elif name in IRRADIANCE and (joules := joules_per_m2(unit)):
        values = values * joules / 3600 / _period_h(records)
    elif factor_and_offset := conversion(name, unit):
        values = values * factor_and_offset[0] + factor_and_offset[1]
    else:
        raise InputError(f"{path}: '{unit}' is not a unit of {name} that Tamiz knows. Use {quantity(name).unit}.")
    if name in records.values:
        raise InputError(f"{path} gives {name} in two columns. Remove one.")
    limits = quantity(name)
    if (bad := limits.is_impossible(values)).any():
        raise InputError(
            f"{path}, line {records.table.lines[records.row[bad][0]]}: {name} comes to {values[bad][0]:g} "
            f"{limits.unit}, which is impossible. Check the value, and the unit in its name."
        )
    records.values[name] = values


def _period_h(records: Records) -> Floats:
    """The hours that each record's total is of."""
    table = records.table
    if "hour" in table:
        return np.ones(len(records.row))
    if records.starts is not None:
        starts, step_s = records.starts
        if step_s != MONTH_S:
            return np.full(len(starts), step_s / 3600)
        months = starts.astype("datetime64[M]")
        return (following(months).astype("datetime64[h]") - months.astype("datetime64[h]")).astype(np.float64)
    if records.month is None:
        return 24.0 * (365 + np.array([calendar.isleap(year) for year in records.year]))
    pairs = zip(records.year, records.month, strict=True)
    return 24.0 * np.array([calendar.monthrange(year, month + 1)[1] for year, month in pairs])
