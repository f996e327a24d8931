"""The clock that a series names in words: in the header of its stamps, in a column of its own, or in a title."""

import re
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs.column_names import key
from tamiz.inputs.conflicts import doubt_ignored, doubt_overruled
from tamiz.inputs.series import is_on_utc
from tamiz.inputs.tables import Table

ZONE_COLUMNS = ("timezone", "tz", "zonahoraria", "husohorario", "fusohorario")
# Earlier ones win, so that EST beside EDT is the prevailing time. The sign of Etc/GMT is the reverse of the usual.
ZONES = {
    r"e[dp]t|eastern (prevailing )?time": "America/New_York",
    r"c[dp]t|central prevailing time": "America/Chicago",
    r"m[dp]t|mountain (prevailing )?time": "America/Denver",
    r"p[dp]t|pacific(?! standard)": "America/Los_Angeles",
    r"est|eastern standard time": "Etc/GMT+5",
    r"mst|mountain standard time": "Etc/GMT+7",
    r"pst|pacific standard time": "Etc/GMT+8",
    r"aedt": "Australia/Sydney",
    r"aest": "Etc/GMT-10",
    r"ces?t|hora peninsular": "Europe/Brussels",
    r"ees?t": "Europe/Athens",
    r"brt|hor([aá]rio|a) de bras[ií]lia": "America/Sao_Paulo",
    r"cls?t|hora (oficial )?de chile": "America/Santiago",
}
_UNPLACED = re.compile(r"\b(local|oficial|cst|ist|bst|lst|ast|et|ct|mt|pt)\b")


def named_zone(table: Table) -> str | None:
    """For stamps with no offset. A clock that is not named, or cannot be placed, as `local`, gets a warning."""
    if table.has_zone("time").all():
        return None
    if zone := _stated_zone(table):
        return zone
    columns = [name for name in table.columns if key(name) in ZONE_COLUMNS]
    said = table.units.get("time", "").lower()
    if columns or _UNPLACED.search(said) or re.search("(?i)hora (local|oficial)|local time", table.titles):
        notices.warn(
            f"{table.path} names a local clock that Tamiz cannot place, so its stamps are taken as UTC. Set time_zone.",
            Gravity.DOUBTFUL,
        )
    else:
        notices.warn(
            f"{table.path} names no clock, so its hours are taken as UTC. Markets mostly publish on their own: "
            "set time_zone to that, or to UTC.",
            Gravity.DOUBTFUL,
        )
    return None


def doubt_zone(table: Table, given: str) -> None:
    """For a `time_zone` that in no season keeps the hours of the clock that the file names."""
    has_offsets = table.has_zone("time").all()
    stated = ("UTC" if is_on_utc(table) else None) if has_offsets else _stated_zone(table)
    if stated and _offsets(stated).isdisjoint(_offsets(given)):
        (doubt_ignored if has_offsets else doubt_overruled)(table.path, stated, "time_zone", given)


def _offsets(zone: str) -> set[timedelta | None]:
    return {datetime(2024, month, 15, tzinfo=ZoneInfo(zone)).utcoffset() for month in (1, 7)}


def _stated_zone(table: Table) -> str | None:
    columns = [name for name in table.columns if key(name) in ZONE_COLUMNS]
    table.use(*columns)
    said = " ".join(
        [table.units.get("time", ""), *(text for name in columns for text in table.cells[name].unique()[:9])]
    ).lower()
    if re.search(r"\b(utc|gmt)\b(?! ?[-+−])", said):
        return "UTC"
    # In a title, `est.` is more often an estimate.
    titles = re.sub(r"\b[a-zA-Z][a-z]{2}\b(?=\.)|\b[Ee]st\b", "", table.titles).lower()
    found = (zone for text in (said, titles) for words, zone in ZONES.items() if re.search(rf"\b({words})\b", text))
    return next(found, None)


def zone_in_column(table: Table) -> str | None:
    """UTC, where a column or a title says so. For a load, which is otherwise on its site's clock."""
    if re.search(r"(?i)\b(times?|timestamps?|horas?|time zone)( \w+){0,2}:? \(?(utc|gmt)\b(?! ?[-+−])", table.titles):
        return "UTC"
    columns = [name for name in table.columns if key(name) in ZONE_COLUMNS]
    if not columns or not table.cells[columns[0]].str.fullmatch("(?i)utc|gmt|z").all():
        return None
    table.use(columns[0])
    return "UTC"
