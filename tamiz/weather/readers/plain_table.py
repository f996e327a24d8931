"""A table with a `time` column and our variable names, for one place."""

from pathlib import Path

import numpy as np

from tamiz.errors import InputError, shortlist
from tamiz.inputs.tables import read_table
from tamiz.weather import variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout, Part, labelled_starts, wrap_longitude
from tamiz.weather.readers.points import point_reader


def read(path: Path, entry: WeatherEntry) -> Part:
    table = read_table(path, ["time"])
    columns = {name.lower(): name for name in table.columns if variables.is_variable(name.lower())}
    if not columns:
        raise InputError(
            f"{path} has no weather column that Tamiz knows, only {shortlist(table.columns, 12)}. "
            f"Name them {variables.NAMES_HELP}."
        )
    starts, step_s, flags = labelled_starts(table.times("time"), entry, path)
    latitude, longitude, elevation_m = (
        np.array([value], dtype=np.float64) for value in (entry.latitude, entry.longitude, entry.elevation_m)
    )
    layout = Layout(
        "plain table",
        latitude,
        wrap_longitude(longitude),
        elevation_m,
        step_s,
        dict.fromkeys(columns, starts),
        flags=flags,
    )
    return Part(layout, {name: point_reader(table.numbers(column)) for name, column in columns.items()})
