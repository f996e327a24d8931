"""The hourly CSV file of a PVsyst simulation, which names its site but gives neither its position nor its zone.

A stamp starts its interval, in the site's legal time without summer time (PVsyst's help, "Time Definition in PVsyst").
"""

import re
from pathlib import Path

import numpy as np

from tamiz.core.errors import InputError
from tamiz.inputs.column_names import ANY_UNIT
from tamiz.inputs.tables import read_table
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part, usual_step_s
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, point_part, without

# The file gives no height for its wind. That of a weather station is assumed.
COLUMNS = {"ghi": "GlobHor", "dhi": "DiffHor", "temp_air": "T_Amb", "wind_speed_10m": "WindVel"}
GENERIC_YEAR = np.datetime64("1990")  # PVsyst's date for a year that is no real one


def recognises(head: bytes) -> bool:
    return re.match(rb"(?is)pvsyst\W+v?\d.*\n\W?\d+[-/.]\d+[-/.]\d+ 0?1:00", head) is not None


def read(path: Path, entry: WeatherEntry) -> Part:
    table = read_table(path, ["time"], {ANY_UNIT + name: [theirs] for name, theirs in COLUMNS.items()})
    table = table.renamed({ANY_UNIT + name: name for name in COLUMNS})
    if "ghi" not in table:
        raise InputError(f"{path} has no column 'GlobHor', and a tilted plane's light does not serve. Export it too.")
    if entry.latitude is None or entry.longitude is None or entry.utc_offset_h is None:
        raise InputError(
            f"{path}: PVsyst does not write the site's position or time zone. "
            "Give its entry latitude, longitude and utc_offset_h, as PVsyst's site has them."
        )
    local = table.times("time")
    is_typical = bool((local.astype("datetime64[Y]") == GENERIC_YEAR).all())
    columns = {
        name: Column(without(table.numbers(name), *entry.missing_values), table.units[name])
        for name in COLUMNS
        if name in table
    }
    return point_part(
        "PVsyst" + " typical year" * is_typical,
        path,
        Places(entry.latitude, entry.longitude, np.nan if entry.elevation_m is None else entry.elevation_m),
        calendar.local_to_utc(local, entry.utc_offset_h, is_typical),
        usual_step_s(local),
        {name: column for name, column in columns.items() if column.values.any()},  # Zeros are no measurement.
        is_typical_year=is_typical,
    )
