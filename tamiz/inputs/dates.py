"""Dates and times as people write them. Days and clock times repeat, so each distinct one is parsed once."""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import TypeAlias

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.arrays import Floats, Times
from tamiz.inputs.numerals import matches

Fields: TypeAlias = list[str]  # the numbers and month names of a date, in their written order

DAY_S = 86_400
EPOCH = dt.date(1970, 1, 1)
SPREADSHEET_EPOCH_DAYS = 25_569
LEAST_DAILY_SHARE = 0.9  # of the steps between dates; assumed
UNIX_TIME = r"1[0-8]\d{8}(?:000)?"  # seconds or milliseconds, from 2001 to 2030. From 19 on, it is a date.
_MONTH_NAMES = (
    "january february march april may june july august september october november december",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
    "januar februar märz april mai juni juli august september oktober november dezember",
)
_FRENCH_MONTHS = (  # Three letters do not tell juin from juillet.
    "janvier janv,février fevrier févr fevr fév,mars,avril avr,mai,juin,juillet juil juill,août aout aoû aou,septembre,"
    "octobre,novembre,décembre decembre déc"
)
MONTHS = {
    spelling: number
    for names in _MONTH_NAMES
    for number, name in enumerate(names.split(), 1)
    for spelling in (name, name[:3])
} | {"sept": 9, "set": 9, "setiembre": 9, "mrz": 3}
MONTHS |= {name: number for number, names in enumerate(_FRENCH_MONTHS.split(","), 1) for name in names.split()}
_FILLERS = re.compile(
    r"\b(del?|of|(mon|tues|wednes|thurs|fri|satur|sun)day|mon|tue|wed|thu|fri|sat|sun"
    r"|lunes|martes|mi[eé]rcoles|jueves|viernes|s[aá]bado|domingo"
    r"|(lun|mar|mercre|jeu|vendre|same)di|dimanche)\b|(?<=\d)(st|nd|rd|th|er)\b"
)
_ZONE = r"(?:z|utc|gmt)?(?:(?P<sign>[-+−])(?P<zone_h>\d{1,2}):?(?P<zone_m>\d\d)?)?"
_CLOCK = r"(?P<h>\d{1,2})[:.h](?P<m>\d\d)(?:[:.](?P<s>\d\d(?:[.,]\d+)?))? ?(?:(?P<half>[ap])\.? ?m\.?)? ?" + _ZONE
_STAMP = rf"^(?P<day>.*?)(?:[t ,_]+(?P<clock>{re.sub(r'[?]P<[a-z_]+>', '?:', _CLOCK)}))?$"
# Rewritten first: 202401, 2024M01, a quarter as its first month, 202401311400, 20240131T1400, and a bare hour.
_REWRITES = (
    (r"^((?:19|20)\d\d)(0[1-9]|1[0-2])$", r"\1-\2"),
    (r"^(\d{4})[- ]?m(\d\d)$", r"\1-\2"),
    *((rf"^(\d{{4}})[- ]?[qt]{quarter + 1}$", rf"\1-{3 * quarter + 1:02}") for quarter in range(4)),
    *((rf"^[qt]{quarter + 1}[- /](\d{{4}})$", rf"\1-{3 * quarter + 1:02}") for quarter in range(4)),
    (r"^(\d{4})(\d\d)(\d\d)[t :_]?(\d\d)(\d\d)(\d\d)?(z|[-+].*)?$", r"\1-\2-\3 \4:\5:\6\7"),
    (r"(:\d\d):(z|[-+].*)?$", r"\1\2"),
    (r"^((?:19|20)\d\d)([01]\d)([0-3]\d)([t ]|$)", r"\1-\2-\3\4"),
    (r"^(\d+[-/.]\d+[-/.]\d+)[t ](\d{1,2})( ?[ap]\.? ?m\.?|z)?$", r"\1 \2:00\3"),
)


class AmbiguousDates(ValueError):
    """The order of day, month and year cannot be told. The argument is a date that shows it."""


def parse_times(text: pa.Array, hint: str = "") -> Times:
    """UTC times, NaT where unreadable. `hint`, from the header, may give an order (dd/mm/yyyy) and a zone (UTC-5)."""
    hint = hint.lower()
    zone = re.search(rf"(?:utc|gmt) ?{_ZONE}", hint)
    offset_s = _offset_s(zone) if zone else 0
    for kind, shift_s in ((pa.timestamp("s"), offset_s), (pa.timestamp("s", "UTC"), 0)):
        with suppress(pa.ArrowInvalid):
            pc.cast(text[:1], kind)  # A cast that fails goes through every cell first.
            return pc.cast(text, kind).to_numpy(zero_copy_only=False) - np.timedelta64(shift_s, "s")
    if matches(text, r"[1-7]\d{4}(?:[.,]\d+)?").all():
        days = pc.cast(pc.replace_substring(text, ",", "."), pa.float64()).to_numpy() - SPREADSHEET_EPOCH_DAYS
        return (np.round(days * 1440) * 60 - offset_s).astype("datetime64[s]")
    if matches(text, UNIX_TIME).all():
        return pc.cast(pc.utf8_slice_codeunits(text, 0, 10), pa.int64()).to_numpy().astype("datetime64[s]")
    text = pc.utf8_lower(text)
    for pattern, replacement in _REWRITES:
        if pc.any(pc.match_substring_regex(text, pattern)).as_py():  # Matching is far quicker than replacing.
            text = pc.replace_substring_regex(text, pattern, replacement)
    parts = pc.extract_regex(pc.replace_substring(text, "\n", " "), _STAMP)
    days = _each_distinct(parts.field("day"), lambda distinct: _days(distinct, hint))
    clock_s = _each_distinct(parts.field("clock"), lambda distinct: [_clock_s(one, offset_s) for one in distinct])
    return (days * DAY_S + np.round(clock_s)).astype("datetime64[s]")


def with_days_turned_back(stamps: Times) -> Times | None:
    """A spreadsheet of another locale swaps day and month up to the 12th, and leaves later days as they were.

    None unless the dates jump about as they stand, and run day by day once those are swapped back.
    """
    days = stamps.astype("datetime64[D]")
    if _is_in_order(days):
        return None
    months = days.astype("datetime64[M]")
    day, month = (days - months).astype(np.int64), months.astype(np.int64) % 12  # both from 0
    turned = np.where(day < 12, (months + (day - month)).astype("datetime64[D]") + month, days)
    written, meant = (each[np.sort(np.unique(each, return_index=True)[1])] for each in (days, turned))
    if _is_in_order(written) or not _is_in_order(meant) or (day < 12).all():
        return None
    is_daily = (np.abs(np.diff(meant).astype(np.int64)) == 1).mean() >= LEAST_DAILY_SHARE
    return stamps + (turned - days) if is_daily else None


def _is_in_order(days: Times) -> bool:
    return bool((days[1:] >= days[:-1]).all() or (days[1:] <= days[:-1]).all())


def _each_distinct(text: pa.Array, parse: Callable[[list[str]], Sequence[float] | Floats]) -> Floats:
    coded = pc.dictionary_encode(text)
    return np.array(parse(coded.dictionary.to_pylist()), np.float64)[coded.indices.to_numpy()]


def _offset_s(found: re.Match[str]) -> int:
    size_s = int(found["zone_h"] or 0) * 3600 + int(found["zone_m"] or 0) * 60
    return size_s if found["sign"] == "+" else -size_s


def _clock_s(text: str, usual_offset_s: int) -> float:
    """Seconds after the day's start in UTC. 24:00 is the day's end."""
    found = re.fullmatch(_CLOCK, text or "0:00")
    if not found:
        return np.nan
    hour, minute, second = int(found["h"]), int(found["m"]), float((found["s"] or "0").replace(",", "."))
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"] == "p") if hour <= 12 else 99
    total_s = hour * 3600 + minute * 60 + second
    if minute > 59 or second > 60 or total_s > DAY_S or abs(_offset_s(found)) > 14 * 3600:
        return np.nan
    has_zone = found["sign"] or text.endswith(("z", "utc", "gmt"))
    return total_s - (_offset_s(found) if has_zone else usual_offset_s)


def _days(texts: list[str], hint: str) -> Floats:
    """Days since 1970. One order of day, month and year holds for the whole column."""
    fields = [re.findall(r"\d+|[^\W\d_]+", _FILLERS.sub(" ", text[:60])) for text in texts]
    readings = {order: np.array([_day(each, order) for each in fields]) for order in ("dmy", "mdy", "ymd")}
    stated = "".join(re.findall(r"(?<![a-z])([dmya])\1+", hint))[:2].replace("a", "y")
    for order, days in readings.items():
        if order[:2] == stated:
            return days
    fewest = min(np.isnan(days).sum() for days in readings.values())
    likely = {order: days for order, days in readings.items() if np.isnan(days).sum() == fewest}
    first, *others = likely.values()
    if fewest:
        return first
    if "ymd" in likely and others and np.ptp(likely["ymd"]) > np.ptp(first):  # 13/01/24 and 14/01/24: days, not years
        del likely["ymd"]
    if "dmy" in likely and all("." in text for text in texts):  # Nobody writes the month first with points.
        likely.pop("mdy", None)
    monthly = [days for days in likely.values() if len(days) > 12 and set(np.diff(np.sort(days))) <= {28, 29, 30, 31}]
    first, *others = monthly or likely.values()
    for days in others:
        if (days != first).any():
            raise AmbiguousDates(texts[np.flatnonzero(days != first)[0]])
    return first


def _day(fields: Fields, order: str) -> float:
    """`order` decides only what the date's own form leaves open."""
    named = [place for place, field in enumerate(fields) if field in MONTHS]
    if len(fields) == 1 and len(fields[0]) == 4:
        fields = [*fields, "1", "1"]
    if len(fields) == 2 and (named or 4 in map(len, fields)):  # a month and its year
        year_first = len(fields[0]) == 4 and 0 not in named
        fields, order = [*(fields if year_first else fields[::-1]), "1"], "ymd"
    elif len(fields) != 3:
        return np.nan
    elif named == [0]:
        order = "mdy"
    elif len(fields[0]) == 4:
        order = "ymd"
    elif named:
        order = "dmy"
    year, month, day = (fields[order.index(letter)] for letter in "ymd")
    if len(year) not in (2, 4) or len(day) > 2:
        return np.nan
    try:
        century = 0 if len(year) == 4 else 1900 if int(year) >= 70 else 2000
        return (dt.date(century + int(year), MONTHS.get(month) or int(month), int(day)) - EPOCH).days
    except (ValueError, OverflowError):
        return np.nan
