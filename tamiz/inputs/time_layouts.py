"""Brings the layouts of a time series to one: a row for each interval, with `time`, and perhaps an hour's number."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.inputs.column_names import COMMON, key, split_unit, without_clock
from tamiz.inputs.numerals import matches
from tamiz.inputs.raw_table import RawTable

HOUR_NUMBER = "hour within its day"  # beside a `time` that then holds only the day. No file names a column so.
_MARKET_DAYS = ("delivery date", "operating date", "opr_dt", "trade date", "settlement date")
DAY_NAMES = tuple(map(key, ("date", "fecha", "data", "datum", "local date", *_MARKET_DAYS)))
_ENDING = ("hour ending", "he", "hora fin", "hora final")
HOUR_NAMES = tuple(
    map(key, ("time", "hora", "hour", "hr", *_ENDING, "hour beginning", "hour number", "delivery hour", "opr_hr"))
) + tuple(map(key, ("period", "periodo", "settlement period", "start time", "hora inicio", "hora de inicio")))
HOUR_NAMES += ("uhrzeit", "zeit", "stunde", "zeitvon", "von")
# The columns that another names: each has a zone or an edge in its name, as `UTC Timestamp (Interval Ending)` has.
_STAMP_NAME = re.compile(
    r"time ?stamp|date.?time|fecha.{0,3}hora|data.{0,3}hora|^mtu\b|^(utc|gmt)$|instante"
    r"|(interval|period|delivery).?(start|end|begin)"
    r"|^(local|utc).?time|^time\b|^time_|^(start|end).?(time|date)"
    r"|^(fecha|data|date)\W+(utc|gmt)",
    re.IGNORECASE,
)
# These are the stamps only if they hold a clock time, since a day at one edge must not join an hour at the other.
_EDGE_NAME = re.compile(
    r"^(fecha|data|datum)[\W_]*((del?|do)[\W_]+)?(in[ií]ci(o|al)|fi(n|m|nal)|t[eé]rmino|von|bis)(?![^\W_])"
    r"|^(beginn|ende)$",
    re.IGNORECASE,
)
_HOUR_HEADER = re.compile(r"(?:he|hr?|hora|hour)?[ _]?(\d\d?)(?:[:h](\d\d)(?::00)?|h|[.,]0)?", re.IGNORECASE)
_RANGE = r"^(.*?\d:\d\d)(?::00)? ?(?:-|–|a|to) ?(?:\S+ )?\d\d?:\d\d(?::00)?$"
LEAST_HOUR_COLUMNS = 23
MOST_TIME_COLUMNS = 8


def as_series(sheet: RawTable, value_name: str, time_column: str | None = None) -> RawTable:
    """`value_name` heads the values of a table that has a column for each hour. `time_column` is the user's choice.

    What the header says of the stamps' zone, edge and order goes into the brackets of `time`.
    """
    sheet = _with_day(_with_hours_in_rows(_with_halves_of_day(sheet), value_name))
    keys = [key(split_unit(name)[0]) for name in sheet.header]
    if not set(keys) & set(HOUR_NAMES):  # `Hora local`, `Hora UTC`
        keys = [
            bare if (bare := without_clock(name)) in ("hora", "hour") else own
            for name, own in zip(sheet.header, keys, strict=True)
        ]
    day, hour = (next((keys.index(name) for name in names if name in keys), None) for names in (DAY_NAMES, HOUR_NAMES))
    stamp = _stamp_column(sheet, keys, time_column)
    has_clock = (
        hour is not None and matches(sheet.columns[hour][:1], r"(?i)(he?)? ?\d{1,4}([:.h]\d\d\b.*|h|[.,]0)?").all()
    )
    if day is not None and hour is not None and has_clock and _is_day_alone(sheet.columns[day]):
        is_utc = stamp is not None and stamp != day and _is_utc(sheet, stamp)
        if not is_utc and (time_column is None or stamp == day):
            return _with_day_and_hour(sheet, day, hour, keys)
    stamp = day if stamp is None else stamp
    if stamp is None:
        return sheet
    header, columns = list(sheet.header), list(sheet.columns)
    columns[stamp], edge = _without_range(columns[stamp])
    header = [f"other {name}" if key(name) == "time" else name for name in header]
    header[stamp] = _time_header(sheet.header[stamp], edge)
    return replace(sheet, header=header, columns=columns)


def _with_halves_of_day(sheet: RawTable) -> RawTable:
    """`01:00` with `PM` in the next column."""
    for place in range(1, min(len(sheet.columns), MOST_TIME_COLUMNS)):
        clocks, halves = sheet.columns[place - 1 : place + 1]
        if len(halves) and all(matches(cells, r"(?i)[ap]\.? ?m\.?").all() for cells in (halves[:1], halves)):
            header, columns = list(sheet.header), list(sheet.columns)
            clocks = pc.replace_substring_regex(clocks, r"^(\d\d?)$", r"\1:00")
            columns[place - 1] = pc.binary_join_element_wise(clocks, halves, " ")
            header[place], columns[place] = "", pa.array([""] * len(halves), pa.string())
            return replace(sheet, header=header, columns=columns)
    return sheet


def is_about_time(name: str) -> bool:
    """Whether a column that was not taken for the time is another way to say it."""
    parts = {
        *DAY_NAMES,
        *HOUR_NAMES,
        "year",
        "month",
        "day",
        "minute",
        "ano",
        "anio",
        "mes",
        "dia",
        "minuto",
        "weekday",
    }
    return key(split_unit(name)[0]) in parts or bool(_STAMP_NAME.search(name) or _EDGE_NAME.search(name))


def _holds_stamps(cells: pa.Array) -> bool:
    """Each row has its own, unlike the time at which a report was made."""
    first = cells[:3]
    return len(first.unique()) > 1 and bool(matches(first, r"\d+[-/.]\w+[-/.]\d+[ T,]+\d\d?:\d\d.*").all())


def _has_dates(cells: pa.Array) -> bool:
    return bool(matches(cells[:1], r"\d+[-/.]\w+[-/.]\d+.*").all())


def _is_day_alone(cells: pa.Array) -> bool:
    return not matches(cells[:200], r".*(\d:[1-5]\d|[1-9]:\d\d|[12]0:\d\d).*").any()


def _has_clock(cells: pa.Array) -> bool:
    """In a spreadsheet's serial number, it is the fraction."""
    return not _is_day_alone(cells) or bool(matches(cells[:200], r"\d{5}[.,]0*[1-9]\d*").any())


def _is_utc(sheet: RawTable, place: int) -> bool:
    has_offset = matches(sheet.columns[place][:1], r"(?i).*:\d\d(\.\d+)? ?(z|[-+]\d\d:?\d\d)").all()
    return bool(has_offset or re.search("utc|gmt", sheet.header[place], re.IGNORECASE))


def _stamp_column(sheet: RawTable, keys: list[str], chosen: str | None) -> int | None:
    """Of several, one on UTC."""
    if chosen is not None:
        return next((at for at, name in enumerate(sheet.header) if key(chosen) in (key(name), keys[at])), None)
    usual = [keys.index(name) for name in map(key, ("time", *COMMON["time"])) if name in keys]
    others = [place for place, name in enumerate(sheet.header) if _STAMP_NAME.search(name)]
    others += [at for at, name in enumerate(keys) if name in HOUR_NAMES and _has_dates(sheet.columns[at])]
    edges = [place for place, name in enumerate(sheet.header) if _EDGE_NAME.search(name)]
    others += [place for place in edges if _has_clock(sheet.columns[place])]
    if not (usual or others):  # Whatever they are called, stamps are stamps. Of two, the first is the start.
        others = [place for place, cells in enumerate(sheet.columns[:MOST_TIME_COLUMNS]) if _holds_stamps(cells)]
    places = [at for at in (*usual, *others) if not matches(sheet.columns[at][:1], r"\d\d?([:.]\d\d)*").all()]
    with_clock = [place for place in places if not _is_day_alone(sheet.columns[place])] or places
    return next((place for place in with_clock if _is_utc(sheet, place)), with_clock[0] if with_clock else None)


def _time_header(*texts: str) -> str:
    """So that `UTC Timestamp (Interval Ending)` becomes `time (UTC Timestamp Interval Ending)`."""
    said = re.sub(r"[()\[\]_]", " ", " ".join(texts))
    return f"time ({' '.join(said.split())})"


def _without_range(cells: pa.Array) -> tuple[pa.Array, str]:
    """`00:00 - 01:00` as its start."""
    if not matches(cells[:1], _RANGE[1:-1]).all() or matches(cells[:1], r".*\d[ T]\d\d?:\d\d(:\d\d)?-\d\d:\d\d").all():
        return cells, ""
    return pc.replace_substring_regex(cells, _RANGE, r"\1"), "start"


def _with_day_and_hour(sheet: RawTable, day: int, hour: int, keys: list[str]) -> RawTable:
    header, columns = list(sheet.header), list(sheet.columns)
    days = pc.replace_substring_regex(columns[day], r"[ T]0?0:00(:00)?$", "")
    clock, edge = _without_range(pc.replace_substring_regex(columns[hour], r"^(\d+)[.,]0$", r"\1"))
    edge = "end" if keys[hour] in map(key, _ENDING) else edge
    minute = next((keys.index(name) for name in ("minute", "minuto", "min") if name in keys), None)
    if matches(clock, r"\d{0,2}[0-5]?\d").all() and matches(clock, "2300").any():  # 100 is 01:00
        clock = pc.replace_substring_regex(pc.utf8_lpad(clock, 4, "0"), r"(\d\d)$", r":\1")
    is_number = matches(clock, r"(?i)(he?)? ?\d{1,3}h?").all()
    if is_number and minute is None:
        columns[day], columns[hour] = days, pc.replace_substring_regex(clock, r"\D", "")
        header[hour] = HOUR_NUMBER
    else:
        if is_number and minute is not None:
            clock = pc.binary_join_element_wise(clock, pc.utf8_lpad(columns[minute], 2, "0"), ":")
        columns[day] = pc.binary_join_element_wise(days, clock, " ")
    header = [f"other {name}" if key(name) == "time" else name for name in header]
    header[day] = _time_header(sheet.header[day], sheet.header[hour], edge)
    kept = [at for at in range(len(header)) if at != minute and (at != hour or header[at] == HOUR_NUMBER)]
    return _only(replace(sheet, header=header, columns=columns), kept)


def _only(sheet: RawTable, places: list[int]) -> RawTable:
    return replace(
        sheet,
        header=[sheet.header[place] for place in places],
        columns=[sheet.columns[place] for place in places],
        decimal_point=[sheet.decimal_point[place] for place in places],
    )


def _with_day(sheet: RawTable) -> RawTable:
    """Makes a date of the columns for year, month and day; or of a column `day` that holds dates."""
    keys = [key(name) for name in sheet.header]
    if set(keys) & {*DAY_NAMES, "timestamp", "datetime"}:
        return sheet
    year, month, day = (
        next((keys.index(name) for name in (part, *COMMON[part]) if name in keys), None)
        for part in ("year", "month", "day")
    )
    if day is None:
        return sheet
    header, columns = list(sheet.header), list(sheet.columns)
    if year is not None and month is not None:
        columns[day] = pc.binary_join_element_wise(columns[year], columns[month], columns[day], "-")
    elif not _has_dates(columns[day]):
        return sheet
    header[day] = "date"
    kept = [place for place in range(len(header)) if place not in (year, month)]
    return _only(replace(sheet, header=header, columns=columns), kept)


def _with_hours_in_rows(sheet: RawTable, value_name: str) -> RawTable:
    """From a row a day and a column an hour. The other columns are repeated."""
    found = {place: _HOUR_HEADER.fullmatch(split_unit(name)[0]) for place, name in enumerate(sheet.header)}
    hours = {place: f"{each[1]}:{each[2]}" if each[2] else each[1] for place, each in found.items() if each}
    numbers = {int(label.partition(":")[0]) for label in hours.values()}
    if not numbers >= set(range(1, LEAST_HOUR_COLUMNS + 1)) or not _is_day_alone(sheet.columns[0]):
        return sheet
    rows, others = len(sheet.lines), _only(sheet, [place for place in found if place not in hours])
    row, hour = np.divmod(np.arange(rows * len(hours)), len(hours))
    values = pa.concat_arrays([sheet.columns[place] for place in hours]).take(hour * rows + row)
    unit = split_unit(sheet.header[next(iter(hours))])[1]
    long = replace(
        sheet,
        header=[*others.header, "hour", f"{value_name} ({unit})" if unit else value_name],
        columns=[*(column.take(row) for column in others.columns), pa.array(list(hours.values())).take(hour), values],
        decimal_point=[*others.decimal_point, True, all(sheet.decimal_point[place] for place in hours)],
        lines=sheet.lines[row],
    )
    # Most days have no 25th hour, and one has no 24th.
    is_last = np.array([label in ("24", "25") for label in hours.values()])[hour]
    return long.rows(~(is_last & matches(values, "|-")))
