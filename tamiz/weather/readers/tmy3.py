"""TMY3 files, NREL's and SolarAnywhere's. Steps end at their stamp, in standard time."""

import re
from pathlib import Path

import numpy as np

from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S, Part, usual_step_s
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, point_part, without
from tamiz.weather.readers.provider_text import ProviderText

COLUMNS = {
    "ghi": ("GHI (W/m^2)", ""),
    "dni": ("DNI (W/m^2)", ""),
    "dhi": ("DHI (W/m^2)", ""),
    "temp_air": ("Dry-bulb (C)", ""),
    "pressure": ("Pressure (mbar)", "mbar"),
    "wind_direction_10m": ("Wdir (degrees)", ""),
    "wind_speed_10m": ("Wspd (m/s)", ""),
}
FILL = -9900
HEADER_CELLS = 7


def recognises(head: bytes) -> bool:
    return re.match(rb'[^\n]*\n"?Date \(MM/DD/YYYY\)\W+Time \(HH:MM\)', head) is not None


def read(path: Path, entry: WeatherEntry) -> Part:
    sheet = ProviderText(path)
    about = sheet.cells(sheet.first)
    # SolarAnywhere adds a last cell of remarks, which says whether the year is a real one.
    remarks = about.pop() if len(about) > HEADER_CELLS and re.search("[a-z]", about[-1]) else ""
    zone, north, east, height = (["", "", "", "", *about])[-4:]
    names = [name.replace("))", ")") for name in sheet.cells(sheet.first + 1)]  # It writes `DNI (W/m^2))`.
    rows = sheet.rows(names, sheet.first + 2)
    days = rows.times(rows.text("Date (MM/DD/YYYY)"), "%m/%d/%Y")
    hours, minutes = rows.text("Time (HH:MM)").str.split(":", expand=True).to_numpy()[:, :2].astype(np.int64).T
    ends = days + hours * HOUR_S + minutes * 60
    step_s = usual_step_s(ends)
    local = ends - calendar.seconds(step_s)
    zone_h = entry.offset_h_or(sheet.number(zone, "time zone"))
    is_typical = "Type: Timeseries" not in remarks
    starts = calendar.local_to_utc(local, zone_h, is_typical)
    columns = {name: Column(without(rows.numbers(column), FILL), unit) for name, (column, unit) in COLUMNS.items()}
    return point_part(
        "TMY3" if is_typical else "SolarAnywhere",
        path,
        Places(sheet.number(north, "latitude"), sheet.number(east, "longitude"), sheet.number(height, "elevation")),
        starts,
        step_s,
        {name: column for name, column in columns.items() if not np.isnan(column.values).all()},
        is_typical_year=is_typical,
    )
