"""EnergyPlus weather files. Hours run from 1 to 24 in standard time, and each ends at its stamp."""

import re
from pathlib import Path

import numpy as np

from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S, Part
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, point_part
from tamiz.weather.readers.provider_text import ProviderText

# The place of each field, and the value at or above which it is missing.
FIELDS = {
    "temp_air": (6, 99.9),
    "pressure": (9, 999_999),
    "ghi": (13, 9999),
    "dni": (14, 9999),
    "dhi": (15, 9999),
    "wind_direction_10m": (20, 999),
    "wind_speed_10m": (21, 999),
}
PVGIS_LOCATION = ["unknown", "-", "unknown", "ECMWF/ERA", "unknown"]


def recognises(head: bytes) -> bool:
    return re.match(rb'location"?[,;\t][^\n]*\n"?design conditions', head, re.IGNORECASE) is not None


def read(path: Path, entry: WeatherEntry) -> Part:
    sheet = ProviderText(path)
    periods = sheet.find("DATA PERIODS")
    north, east, zone, height = (["", "", "", "", *sheet.cells(sheet.first)])[-4:]
    places = Places(sheet.number(north, "latitude"), sheet.number(east, "longitude"), sheet.number(height, "elevation"))
    per_hour = max(int(sheet.number([*sheet.cells(periods), "", ""][2], "count of records an hour")), 1)
    rows = sheet.rows([f"field {number + 1}" for number in range(22)], periods + 1)
    year, month, day, hour = (rows.numbers(name) for name in rows.columns[:4])
    # Hourly rows say minute 0 or 60 to mean the same, so finer ones are placed by their order.
    local = calendar.from_fields(path, year, month, day, hour - 1 + np.arange(len(rows)) % per_hour / per_hour)
    zone_h, flags = _clock(sheet, zone, entry)
    typical = calendar.is_typical_year(local)
    starts = calendar.local_to_utc(local, zone_h, typical)
    columns = {}
    for name, (place, missing) in FIELDS.items():
        values = rows.numbers(rows.columns[place])
        columns[name] = Column(np.where(values >= missing, np.nan, values))
    return point_part(
        "EPW" + " typical year" * typical,
        path,
        places,
        starts,
        HOUR_S // per_hour,
        columns,
        is_typical_year=bool(typical),
        flags=flags,
    )


def _clock(sheet: ProviderText, stated_zone: str, entry: WeatherEntry) -> tuple[float, list[str]]:
    """By how many hours the rows are ahead of UTC, and the flags of that.

    PVGIS writes UTC whatever its zone says, and each row is the satellite's instant.
    """
    instant_h = sheet.labelled(r"Irradiance Time Offset \(h\):", np.nan)  # from the hour's end
    if not np.isnan(instant_h):
        return -round((instant_h + 0.5) * 60) / 60, []
    if entry.utc_offset_h is not None:
        return entry.utc_offset_h, []
    if sheet.cells(sheet.first)[1:6] == PVGIS_LOCATION:
        # Older files do not give the instant. As in their CSV twins, it is taken to be the hour's start.
        return 0.5, ["time_label_assumed"]
    return sheet.number(stated_zone, "time zone"), []
