"""The one reader of users' time series: when each row's interval starts, how long it lasts, and what it holds."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Array, Floats, Ints, Mask, Texts, Times
from tamiz.core.notices import Gravity
from tamiz.inputs import series_checks
from tamiz.inputs.conflicts import doubt_ignored, doubt_overruled
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.time_layouts import DAY_NAMES, HOUR_NUMBER, as_series
from tamiz.inputs.units import ANY

HOUR_S, DAY_S = 3600, 86_400
LEAST_RUN = 12  # equal steps in a row that make a step, and not a few gaps
_ENDS_IN_TITLE = re.compile(
    r"(hour|interval|period)[- ]ending|end of (the |each )?(hour|interval|period)|fi(n|m|nal) d\w+ (intervalo|per.odo)",
    re.IGNORECASE,
)
ZONES_IN_HEADERS = {r"\bces?t\b": "Europe/Brussels", r"\bpacific\b": "America/Los_Angeles"}


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Each array has an entry for each row of `table`, in the file's order."""

    table: Table
    starts: Times  # UTC where `is_utc`, and else on the file's own clock
    step_s: Ints  # the length of each interval
    is_utc: Mask
    label: str | None  # the edge that the stamps mark, where the user or the file said it
    group: Texts  # such as the node; all empty where the table holds one series

    def take(self, rows: Mask | Ints) -> "TimeSeries":
        arrays = {name: getattr(self, name)[rows] for name in ("starts", "step_s", "is_utc", "group")}
        return replace(self, table=self.table.take(rows), **arrays)

    @property
    def stamps(self) -> Times:
        """At the edge that the file marks."""
        return self.starts + _from_start(self.step_s, self.label)

    def repeats(self) -> Mask:
        return pd.MultiIndex.from_arrays([self.starts, self.group]).duplicated()

    def checked(self, column: str, unit: str, kind: series_checks.Kind) -> Floats:
        """The column in that unit, with NaN for its false values and a warning for each cause."""
        values = self.table.numbers(column, unit=ANY).copy()
        for rows in pd.Series(self.group).groupby(self.group).indices.values():
            rows = rows[np.argsort(self.starts[rows], kind="stable")]
            place = series_checks.Source(self.table.path, self.table.header(column), self.table.lines[rows])
            values[rows] = series_checks.cleaned(values[rows], self.step_s[rows], kind, place)
            place.doubt_clock(values[rows], self.starts[rows])
        return values * self.table.factor(column, unit)


def read_series_table(
    path: Path,
    aliases: Mapping[str, list[str]],
    units: Mapping[str, str] | None = None,
    value_name: str = "value",
    time_column: str | None = None,
) -> Table:
    """In any layout. It has a column `time` if the file has stamps."""
    times = {"time": [*DAY_NAMES, "mtu", "utc_timestamp", *([time_column] if time_column else [])], HOUR_NUMBER: []}
    reshape = partial(as_series, value_name=value_name, time_column=time_column)
    return read_table(path, (), times | dict(aliases), units, reshape)


def timed(table: Table, label: str | None = None, zone: str | None = None, group: Texts | None = None) -> TimeSeries:
    """Places the rows of such a table in time. `label` and `zone` are the user's, and beat what the file says."""
    said = table.units.get("time", "").lower()
    zone = zone or next((name for words, name in ZONES_IN_HEADERS.items() if re.search(words, said)), None)
    group = np.full(len(table), "", object) if group is None else group
    stamps, is_utc = table.times("time"), table.has_zone("time")
    stated = stated_label(table)
    doubt_label(table, label, stated)
    label = label or stated
    if HOUR_NUMBER in table:
        series = _from_hour_numbers(table, stamps, label, zone, group)
    else:
        if label is None:
            _doubt_starts(table, stamps)
        step_s = _steps_s(stamps, label == "end")
        series = TimeSeries(table, stamps - _from_start(step_s, label), step_s, is_utc, label, group)
        series = _on_utc(series, zone, stamps)
    steps_min = [f"{step_s / 60:g}" for step_s in pd.unique(series.step_s)]
    if len(steps_min) > 1:
        line = series.table.lines[np.argmax(series.step_s != series.step_s[0])]
        notices.warn(
            f"{table.path}, line {line}: its step changes, between {' and '.join(steps_min[:4])} minutes. "
            "Each row counts for its own interval.",
            Gravity.ADVICE,
        )
    return series


def _from_start(step_s: Ints, label: str | None) -> Array:
    return (step_s * {"middle": 0.5, "end": 1}.get(label or "start", 0)).astype("timedelta64[s]")


def stated_label(table: Table) -> str | None:
    """The edge that a table's stamps mark, where its head says it or its days run to 24:00."""
    if table.logger:
        return table.logger.time_label
    said = table.units.get("time", "").lower()
    if re.search(r"\b(end|ending|fin|final|fim|t[eé]rmino|ende|bis|to$|until|hasta)\b", said):
        return "end"
    if re.search(r"\b(start|starting|beginning|in[ií]cio|inicial|beginn|von)\b", said):
        return "start"
    texts = table.cells["time"].iloc[:2000]
    has_24 = texts.str.contains(r"[ T]24[:.h]00").any() and not texts.str.contains(r"[ T]0?0[:.h]00(?::00)?$").any()
    return "end" if has_24 or _ENDS_IN_TITLE.search(table.titles) else None


def doubt_label(table: Table, given: str | None, stated: str | None) -> None:
    if given and stated and given != stated:
        doubt_overruled(table.path, stated, "time_label", given)


def doubt_offset(table: Table, given_h: float | None) -> None:
    """For `utc_offset_h`, which serves only stamps that state no clock."""
    if given_h is None:
        return
    if given_h and is_on_utc(table):
        doubt_ignored(table.path, "UTC", "utc_offset_h", f"{given_h:g}")
    elif table.logger and table.logger.utc_offset_h not in (None, given_h):
        doubt_overruled(table.path, f"UTC{table.logger.utc_offset_h:+g}", "utc_offset_h", f"{given_h:g}")


def is_on_utc(table: Table) -> bool:
    """Whether its first stamp says that it is on UTC itself, and not at some offset from it."""
    stamp, in_header = table.cells["time"].iloc[0], table.units.get("time", "")
    if re.search(r":\d\d(\.\d+)? ?[-+−]\d", stamp):
        return bool(re.search(r"[-+−]00(:?00)?$", stamp))
    return bool(re.search(r"(?i)\d ?z$|(utc|gmt)(?! ?[-+−]\d)", f"{in_header} {stamp}"))


def _doubt_starts(table: Table, stamps: Times) -> None:
    seconds = np.unique(stamps).astype(np.int64)
    is_bare = not table.has_zone("time").any()
    if is_bare and len(seconds) > 48 and seconds[-1] % DAY_S == 0 and seconds[0] % DAY_S == seconds[1] - seconds[0]:
        notices.warn(
            f"{table.path} begins one step after midnight and ends at midnight, so its stamps may mark the ends of "
            "intervals. They are taken as starts. Set time_label to say which.",
            Gravity.DOUBTFUL,
        )


def _steps_s(stamps: Times, marks_end: bool) -> Ints:
    """Each row's interval: that of the even run that it is in, or next to."""
    distinct, place = np.unique(stamps.astype(np.int64), return_inverse=True)
    gaps_s = np.diff(distinct)
    if not len(gaps_s):
        return np.full(len(stamps), HOUR_S)
    sizes_s, counts = np.unique(gaps_s, return_counts=True)
    usual_s = int(sizes_s[counts.argmax()])
    run = np.cumsum(np.diff(gaps_s, prepend=0) != 0)
    is_step = (np.bincount(run)[run] >= LEAST_RUN) & (gaps_s <= HOUR_S)
    if usual_s > HOUR_S or not is_step.any():
        return np.full(len(stamps), usual_s)
    steps_s = pd.Series(np.where(is_step, gaps_s, np.nan))
    if marks_end:
        filled = steps_s.bfill().ffill().to_numpy(np.int64)
        return np.append(filled[0], filled)[place]
    filled = steps_s.ffill().bfill().to_numpy(np.int64)
    return np.append(filled, filled[-1])[place]


def on_shortest_step(stamps: Times, label: str | None) -> tuple[Ints, Times]:
    """Where the step changes, a long interval stands for each short one within it: their rows, and their stamps."""
    steps_s = _steps_s(stamps, label == "end")
    shortest_s = np.gcd.reduce(steps_s)
    row = np.repeat(np.arange(len(stamps)), steps_s // shortest_s)
    within_s = (np.arange(len(row)) - np.searchsorted(row, row)) * shortest_s
    starts = (stamps - _from_start(steps_s, label))[row] + within_s.astype("timedelta64[s]")
    return row, starts + _from_start(np.full(len(row), shortest_s), label)


def _on_utc(series: TimeSeries, zone: str | None, stamps: Times) -> TimeSeries:
    """Where summer time ends, an hour's first line is the summer one."""
    if zone is None or series.is_utc.all():
        return series
    utc = _localised(series.starts, series.group, zone)
    # An end may be written as the clock shows it after the change, so that only the stamp itself exists.
    by_stamp = _localised(stamps, series.group, zone) - (stamps - series.starts)
    if np.isnat(utc).any() and not np.isnat(by_stamp).any():
        utc = by_stamp
    is_skipped = ~series.is_utc & np.isnat(utc)
    series.table.refuse("time", is_skipped, f"does not exist in {zone}, whose clocks skip it. Check time_zone")
    return replace(series, starts=np.where(series.is_utc, series.starts, utc), is_utc=np.ones(len(utc), bool))


def _localised(local: Times, group: Texts, zone: str) -> Times:
    is_first = ~pd.MultiIndex.from_arrays([local, group]).duplicated()
    zoned = pd.DatetimeIndex(local).tz_localize(zone, ambiguous=is_first, nonexistent="NaT")
    return zoned.tz_convert(None).to_numpy().astype("datetime64[s]")


def _from_hour_numbers(table: Table, days: Times, label: str | None, zone: str | None, group: Texts) -> TimeSeries:
    """Hours from 1 to 24 end at their number, and those from 0 to 23 start at it. So too for 48 or 96 periods."""
    number = table.numbers(HOUR_NUMBER, 0, 100).astype(np.int64)
    by_day = pd.Series(number).groupby([group, days])
    least, most, count = (by_day.transform(what).to_numpy() for what in ("min", "max", "nunique"))
    per_day = 24 if np.median(most) <= 25 else 48 if np.median(most) <= 50 else 96
    step_s = DAY_S // per_day
    table.refuse(HOUR_NUMBER, number > per_day * 25 // 24, "is past the end of its day. Correct it")
    # A file may change from one way to the other. A day that shows neither follows the days before it.
    shown = pd.Series(np.where(least == 0, 0, np.where(most >= per_day, 1, np.nan)))
    first = shown.ffill().bfill().fillna(0).to_numpy(np.int64)
    if label == "start" and first.all():
        notices.warn(f"{table.path}: its hours run from 1 to 24, so they mark ends. time_label: start is not applied.")
    first = np.maximum(first, label == "end")
    since_midnight = ((number - first) * step_s).astype("timedelta64[s]")
    said = "end" if first.any() else label
    is_utc = table.has_zone("time")
    series = TimeSeries(table, days + since_midnight, np.full(len(table), step_s), is_utc, said, group)
    is_extra = since_midnight >= np.timedelta64(DAY_S, "s")
    if zone is None or zone == "UTC" or is_utc.all():
        return _without_extra_hours(series, is_extra)
    midnight, next_midnight = (_first_moment(days + np.timedelta64(later, "D"), zone) for later in (0, 1))
    periods = (next_midnight - midnight).astype(np.int64) // step_s
    # On a day of 23 or 25 hours the numbers count the hours as they come, or else follow the clock.
    is_counted = (count == periods) & (most - least + 1 == periods) & (least == first)
    utc = np.where(is_counted, midnight + since_midnight, _localised(series.starts, group, zone))
    series = replace(series, starts=utc, is_utc=np.ones(len(utc), bool))
    is_skipped = np.isnat(utc)  # Some operators keep a line for the hour that the clock skips.
    return _without_extra_hours(series.take(~is_skipped), (is_extra & ~is_counted)[~is_skipped])


def _first_moment(days: Times, zone: str) -> Times:
    local = pd.DatetimeIndex(days).tz_localize(zone, ambiguous=np.ones(len(days), bool), nonexistent="shift_forward")
    return local.tz_convert(None).to_numpy().astype("datetime64[s]")


def _without_extra_hours(series: TimeSeries, is_extra: Mask) -> TimeSeries:
    if not is_extra.any():
        return series
    notices.warn(
        f"{series.table.path}, line {series.table.lines[is_extra][0]}: a day has 25 hours, so the file is on a local "
        "clock with summer time. That hour is left out. For prices, set time_zone to that clock's.",
        Gravity.CHANGED,
    )
    return series.take(~is_extra)


def without_repeats(series: TimeSeries, columns: list[str], fix: str) -> TimeSeries:
    """Drops rows that say again what another does, and refuses those that give a time another value."""
    repeats = series.repeats()
    if not repeats.any():
        return series
    rows = series.table.cells[columns].reset_index(drop=True).assign(start=series.starts, group=series.group)
    series.table.refuse("time", repeats & ~rows.duplicated().to_numpy(), fix)
    notices.warn(
        f"{series.table.path}, line {series.table.lines[repeats][0]}: {repeats.sum():,} rows repeat earlier ones, and "
        "are left out."
    )
    return series.take(~repeats)
