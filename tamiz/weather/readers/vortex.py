"""Vortex's text series. The first line gives the place, the height and the clock; spaces align the columns."""

import io
import re
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.errors import InputError
from tamiz.inputs.column_names import split_unit
from tamiz.inputs.raw_table import MOST_BYTES
from tamiz.inputs.text import decode, read_bytes
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part
from tamiz.weather.readers import calendar
from tamiz.weather.readers.points import Column, Places, point_part, without

# All are taken to be at the file's height. For temperature and pressure, that is second-hand.
KINDS = {"M": "wind_speed", "D": "wind_direction", "T": "temp_air", "PRE": "pressure"}


def recognises(head: bytes) -> bool:
    return re.match(rb"Lat=\S+ +Lon=\S+ +Hub-Height=\S+ +Timezone=", head) is not None and b"YYYYMMDD" in head


def read(path: Path, entry: WeatherEntry) -> Part:
    text = decode(read_bytes(path, MOST_BYTES))
    start = text.index("YYYYMMDD")
    about = {name: float(value) for name, value in re.findall(r"(\w[\w-]*)(?:\(.*?\))?= *([-+]?[\d.]+)", text[:start])}
    if entry.utc_offset_h is None:
        if about["Timezone"] % 0.25:
            raise InputError(f"{path}: its Timezone may be in hours or in hours and minutes. Give utc_offset_h.")
        entry = entry.model_copy(update={"utc_offset_h": about["Timezone"]})
    rows = pd.read_csv(io.StringIO(text[start:]), sep=r"\s+", dtype={"YYYYMMDD": str, "HHMM": str}, index_col=False)
    stamps = pd.to_datetime(rows["YYYYMMDD"] + rows["HHMM"].str.zfill(4), format="%Y%m%d%H%M").to_numpy("datetime64[s]")
    starts, step_s, flags, is_typical = calendar.generic_starts(stamps, entry, path)
    columns = {}
    for header in rows:
        name, unit = split_unit(header)
        if name in KINDS:
            values = without(rows[header].to_numpy(np.float64), *entry.missing_values)
            columns[f"{KINDS[name]}_{about['Hub-Height']:g}m"] = Column(values, unit)
    places = Places(about["Lat"], about["Lon"], about.get("ASL-Height", np.nan))
    return point_part("Vortex", path, places, starts, step_s, columns, flags=flags, is_typical_year=is_typical)
