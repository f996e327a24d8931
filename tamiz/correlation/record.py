"""A measured record: read from a plain table, cleaned, and joined with the site's others."""

import json
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Times, unrolled
from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.core.notices import Gravity
from tamiz.correlation import cleaning
from tamiz.correlation.pairing import Periods, Signal
from tamiz.correlation.settings import Excluded, MeasurementEntry
from tamiz.inputs import series_checks, units
from tamiz.inputs.channels import channels, speed_unit, unit_in_name
from tamiz.inputs.column_names import split_unit
from tamiz.inputs.series import TimeSeries, doubt_offset, read_series_table, timed
from tamiz.inputs.tables import Table
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.storage.files import read_arrays, write_arrays
from tamiz.storage.folders import mark_used
from tamiz.weather.entry_keys import unit_of
from tamiz.weather.mapped_names import doubt_mapped
from tamiz.weather.needs import Resource
from tamiz.weather.part import DAY_S, MONTH_S
from tamiz.weather.station_checks import QUALITY, doubt_profile, doubt_titles
from tamiz.weather.variables import IRRADIANCE, by_height, conversion, joules_per_m2, quantity

_NAME = re.compile(r"ghi|dni|dhi|wind_(speed|direction|speed_std)_[1-9]\d*(\.\d+)?m")
NAMES_HELP = "ghi, dni, dhi, wind_speed_<height>m, wind_speed_std_<height>m, wind_direction_<height>m"
MOST_YEARS = 150


@dataclass(frozen=True, eq=False)
class Record:
    """Rising intervals of one step, with NaN for what is missing or was removed."""

    starts_s: Ints  # since 1970
    step_s: int  # MONTH_S stands for calendar months
    values: dict[str, Floats]
    removed: dict[str, dict[str, int]] = field(default_factory=dict)  # by variable and cause
    states_label: bool = False  # whether the entry or the file says which edge its stamps mark
    states_clock: bool = False  # and how far they are from UTC
    titles: str = ""  # what stands above the file's header

    def signal(self, name: str) -> Signal:
        return Signal(self.starts_s, self.step_s, self.values[name])

    def levels(self, kind: str) -> dict[float, str]:
        """The variables of one kind, such as `wind_speed`, by height, lowest first."""
        return by_height([name for name in self.values if "_std_" not in name], kind)

    def measures(self, resource: Resource) -> bool:
        return "ghi" in self.values if resource == "solar" else bool(self.levels("wind_speed"))

    def only(self, resource: Resource) -> "Record":
        names = [name for name in self.values if (name in IRRADIANCE) == (resource == "solar")]
        return replace(self, values={n: self.values[n] for n in names}, removed={n: self.removed[n] for n in names})


def remembered_record(entry: MeasurementEntry, saved: Path) -> Record:
    """A logger's file takes seconds to parse, so the cleaned record is kept at `saved`, with what was said of it."""
    arrays = read_arrays(saved)
    if arrays is not None:
        mark_used(saved)
        about, said = json.loads(str(arrays.pop("about")))
        notices.repeat(notices.Notices.from_stored(said, entry.path))
        return Record(arrays.pop("starts_s"), values=arrays, **about)
    with notices.listening() as heard:
        record = read_record(entry)
    notices.repeat(heard)
    about = {name: getattr(record, name) for name in ("step_s", "removed", "states_label", "states_clock", "titles")}
    stored = np.array(json.dumps([about, heard.stored(entry.path)]))
    write_arrays(saved, {"about": stored, "starts_s": record.starts_s, **record.values})
    return record


def read_record(entry: MeasurementEntry) -> Record:
    table = read_series_table(entry.path, {}, time_column=entry.mapping.get("time"))
    if "time" not in table:
        time = entry.mapping.get("time", "time")
        raise InputError(f"{entry.path} needs a column '{time}'. {suggest(time, table.columns)}")
    columns, series = _columns(table, entry), timed(table, entry.time_label)
    if not entry.exclude:
        table.doubt_columns(
            QUALITY, "If it marks false values, empty those cells, or list their periods under exclude", False
        )
        doubt_unread_words(table, ())
    table.doubt_columns("height|altura", "If a sensor moved, give each height its own column", even_if_level=False)
    _doubt_periods(series, entry)
    doubt_offset(table, entry.utc_offset_h)
    offset_h = table.logger.utc_offset_h if table.logger and entry.utc_offset_h is None else entry.utc_offset_h
    starts_s, steps_s = _intervals(series, offset_h or 0)
    starts_s, first = np.unique(starts_s, return_index=True)
    repeated, steps_s = len(series.starts) - len(first), steps_s[first]
    series = series.take(first)
    values, removed = {}, {}
    for name, sensors in columns.items():
        cleaned = [_cleaned(series, name, column, starts_s, steps_s, entry) for column in sensors]
        values[name] = _of_sensors(np.array([numbers for numbers, _ in cleaned]), name, entry.path)
        counts = pd.DataFrame([causes for _, causes in cleaned]).sum()
        removed[name] = {"duplicate": repeated} | {str(cause): int(count) for cause, count in counts.items()}
    doubt_profile(entry.path, values)
    doubt_titles(table, values)
    # Where the step changes, a long interval stands for each of the short ones within it.
    step_s = int(np.gcd.reduce(steps_s))
    row, within = unrolled(steps_s // step_s)
    starts_s, kept = np.unique(starts_s[row] + within * step_s, return_index=True)
    values = {name: numbers[row[kept]] for name, numbers in values.items()}
    return Record(starts_s, step_s, values, removed, series.label is not None, offset_h is not None, table.titles)


def _doubt_periods(series: TimeSeries, entry: MeasurementEntry) -> None:
    stamps = series.stamps
    for period in (period for period in entry.exclude if not _within(stamps, period).any()):
        first, last = (np.datetime_as_string(stamp, "D") for stamp in (stamps.min(), stamps.max()))
        notices.warn(
            f"{entry.path} has no row in the period from {period.start:%Y-%m-%d} that 'exclude' names. Its rows run "
            f"from {first} to {last}.",
            Gravity.DOUBTFUL,
        )


def _within(stamps: Times, period: Excluded) -> Mask:
    return (stamps >= np.datetime64(period.start)) & (stamps < np.datetime64(period.end))


def _of_sensors(readings: Floats, name: str, path: Path) -> Floats:
    """From (sensor, time), their mean. Shadow, ice and wear all slow a cup, so in doubt the fastest counts."""
    sensors = pd.DataFrame(readings.T)
    mean, least, most = (sensors.agg(what, axis=1).to_numpy() for what in ("mean", "min", "max"))
    if not re.match(r"wind_speed_\d", name):
        return mean
    disagree = most - least > np.maximum(cleaning.TWINS_APART_MS, cleaning.TWINS_APART * most)
    if disagree.mean() > cleaning.TWINS_APART_OFTEN:
        notices.warn(
            f"{path}: the anemometers of {name} disagree in {disagree.mean():.0%} of its rows, where the faster is "
            "taken. To choose one, give the entry a mapping.",
            Gravity.DOUBTFUL,
        )
    return np.where(disagree, most, mean)


def _cleaned(
    series: TimeSeries, name: str, column: str, starts_s: Ints, steps_s: Ints, entry: MeasurementEntry
) -> tuple[Floats, dict[str, int]]:
    """One sensor's values in our unit, and how many each cause removed."""
    table, kind = series.table, quantity(name.replace("_std", ""))
    unit = unit_of(entry.path, name, _stated_unit(table, column, name), entry.units)
    as_written = table.numbers(column, unit=units.ANY)
    numbers = as_written * _factor(name, unit, starts_s, steps_s, entry.path)
    is_impossible = kind.is_impossible(numbers) | series_checks.fill_codes(as_written)
    causes = {"excluded": np.zeros(len(numbers), bool), "impossible": is_impossible}
    stamps = series.stamps
    for period in entry.exclude:
        if name in period.variables or not period.variables:
            causes["excluded"] |= _within(stamps, period)
    if series_checks.is_running_total(numbers) or series_checks.is_daily_total(numbers, series.starts):
        raise InputError(f"{entry.path}: {column} rises as a running total does. Give each interval's own value.")
    if is_impossible.sum() > 0.5 * np.isfinite(numbers).sum() and np.ptp(numbers[is_impossible]):
        raise InputError(
            f"{entry.path}: most values of {column} are impossible. Give them in {kind.unit}, or give their units."
        )
    if "_std_" not in name and steps_s.min() < DAY_S:
        causes["stuck"] = cleaning.stuck(numbers, steps_s)
        if name.startswith("wind_speed"):
            causes["spike"] = cleaning.spikes(np.where(is_impossible, np.nan, numbers))
    elif "_std_" not in name and name.startswith(("ghi", "wind_speed")):
        causes["stuck"] = numbers == 0  # A logger's total for a day with a dead sensor.
    counts = {}
    for cause, bad in causes.items():
        counts[cause] = int((bad & np.isfinite(numbers)).sum())
        numbers = np.where(bad, np.nan, numbers)
    if re.match(r"ghi|wind_speed_\d", name):
        source = series_checks.Source(table.path, column, table.lines)
        source.doubt_dropouts(numbers)
        source.doubt_filled_gaps(numbers, steps_s)
        source.doubt_ceiling(numbers)
    return np.maximum(numbers, 0), counts


def _stated_unit(table: Table, column: str, name: str) -> str:
    """In brackets or below; in a channel's name; or for a speed, in its name or a title."""
    if stated := table.units.get(column, "").strip("-") or unit_in_name(column):
        return stated
    return speed_unit(table, column) if name.startswith("wind_speed") else ""


def _factor(name: str, unit: str, starts_s: Ints, steps_s: Ints, path: Path) -> Floats | float:
    """From the file's unit to ours."""
    if name in IRRADIANCE and (joules := joules_per_m2(unit.replace("sqm", "m2"))):
        months = Periods(MONTH_S)
        return joules / np.where(steps_s == MONTH_S, months.lengths_s(months.of(starts_s)), steps_s)
    if found := conversion(name.replace("_std", ""), unit):
        return found[0]
    factor = units.factor(unit, quantity(name.replace("_std", "")).unit)
    if factor:
        return factor
    raise InputError(f"{path}: '{unit}' is no unit of {name} that Tamiz knows. Give it in the entry's units.")


def _plain(column: str) -> str:
    """`Wind speed 80 m (m/s)` is `wind_speed_80m`."""
    return re.sub(r"(?<=\d)_m$", "m", re.sub(r"[\s_-]+", "_", split_unit(column)[0].strip()))


def _columns(table: Table, entry: MeasurementEntry) -> dict[str, list[str]]:
    """The table's columns for each variable."""
    by_lower_case = {column.lower(): column for column in table.columns}
    spelled = {split_unit(name)[0]: column for name, column in reversed(by_lower_case.items())} | by_lower_case
    mapped = {spelled.get(column.lower()) for column in entry.mapping.values()}
    own = {_plain(name): column for name, column in by_lower_case.items() if column not in mapped}
    columns = {name: column for name, column in own.items() if _NAME.fullmatch(name)}
    for name in (name for name in own if _NAME.fullmatch(f"{name}m") and f"{name}m" not in {*own, *entry.mapping}):
        raise InputError(f"{entry.path}: '{own[name]}' has no unit for its height. Call it {name}m, if in metres.")
    for name, column in entry.mapping.items():
        if name != "time" and not _NAME.fullmatch(name):
            raise InputError(f"{entry.path}: '{name}' in its mapping is no measured variable. Use time, {NAMES_HELP}.")
        if name == "time":
            continue
        if column.lower() not in spelled:
            raise InputError(f"{entry.path} has no column '{column}'. {suggest(column, table.columns)}")
        columns[name] = spelled[column.lower()]
        doubt_mapped(entry.path, name, column)
    sensors = _with_channels(table, columns, entry)
    if not any(name == "ghi" or re.match(r"wind_speed_\d", name) for name in sensors):
        raise InputError(
            f"{entry.path} has neither ghi nor wind_speed_<height>m, only {shortlist(table.columns, 12)}. "
            "Rename them, or add 'mapping: {wind_speed_80m: its name}' to its entry."
        )
    for name in {*entry.units, *(name for period in entry.exclude for name in period.variables)}.difference(sensors):
        raise InputError(f"{entry.path} has no variable '{name}'. {suggest(name, sensors)}")
    return sensors


def _with_channels(table: Table, named: dict[str, str], entry: MeasurementEntry) -> dict[str, list[str]]:
    """Channels give the wind, or the light, where no name of ours does. Anemometers at one height are averaged."""
    columns = {name: [column] for name, column in named.items()}
    has = {name.startswith("wind") for name in named}
    if has and not table.logger:
        return columns
    bare = []
    for channel in (each for each in channels(table) if each.variable.startswith("wind") not in has):
        sensors = columns.setdefault(channel.variable, [])
        if not (sensors and "direction" in channel.variable):
            sensors.append(channel.column)
            bare += [channel.column] * channel.has_bare_height
    if bare:
        notices.warn(f"{entry.path}: the numbers in {shortlist(bare)} are taken as heights in metres.", Gravity.ADVICE)
    return columns


def _intervals(series: TimeSeries, offset_h: float) -> tuple[Ints, Ints]:
    """Each row's start on UTC, and its length, in seconds."""
    path, ahead = series.table.path, np.where(series.is_utc, 0, round(offset_h * 3600)).astype("timedelta64[s]")
    stamps, step_s = series.stamps - ahead, int(series.step_s.min())
    if np.ptp(stamps.astype(np.int64)) > MOST_YEARS * 365 * DAY_S:
        raise InputError(f"{path} runs from {stamps.min()} to {stamps.max()}. Correct the stamp that is wrong.")
    if not 60 <= step_s <= 31 * DAY_S + 3600:
        raise InputError(f"{path} has a step of {pd.Timedelta(seconds=step_s)}. Give a minute to a month.")
    if step_s >= 28 * DAY_S:
        # On any clock, a month's stamp is within 15 hours of where its label says.
        inside = stamps + np.timedelta64(-15 if series.label == "end" else 15, "h")
        return inside.astype("datetime64[M]").astype("datetime64[s]").astype(np.int64), np.full(len(stamps), MONTH_S)
    return (series.starts - ahead).astype(np.int64), series.step_s


def join_records(records: list[Record], paths: list[Path]) -> Record:
    """One site's files as one record. Where several have a value, it is their mean."""
    if len({record.step_s for record in records}) > 1:
        raise InputError(f"{shortlist(paths)} measure one site at different steps. Give them one step.")
    if len(records) == 1:
        return records[0]
    starts_s = np.unique(np.concatenate([record.starts_s for record in records]))
    values, removed = {}, {}
    for name in dict.fromkeys(name for record in records for name in record.values):
        holders = [record for record in records if name in record.values]
        table = pd.DataFrame({n: pd.Series(r.values[name], r.starts_s) for n, r in enumerate(holders)}, starts_s)
        if "direction" in name:
            angle = np.radians(table)
            values[name] = np.degrees(np.arctan2(np.sin(angle).mean(axis=1), np.cos(angle).mean(axis=1))) % 360
        else:
            values[name] = table.mean(axis=1)
        removed[name] = dict(sum((Counter(record.removed[name]) for record in holders), Counter[str]()))
    joined = {name: np.asarray(numbers) for name, numbers in values.items()}
    return replace(records[0], starts_s=starts_s, values=joined, removed=removed)
