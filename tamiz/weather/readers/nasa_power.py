"""NASA POWER as CSV, JSON or NetCDF: hourly, daily, monthly and climatology, at a point or over a region.

Stamps open their interval. The default clock is solar time in 15° bands. Units depend on the community asked for.
"""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from tamiz.core.arrays import Floats, Times
from tamiz.core.errors import InputError
from tamiz.weather import geodesy
from tamiz.weather.download.grids import GRIDS, POWER_FORMAT
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import DAY_S, HOUR_S, MONTH_S, Part, usual_step_s
from tamiz.weather.readers import calendar, netcdf
from tamiz.weather.readers.points import Column, Places, by_place, point_part, without
from tamiz.weather.readers.provider_text import ProviderText, Rows, read_json
from tamiz.weather.readers.units import in_inner_units
from tamiz.weather.variables import MOISTURE

PARAMETERS = {
    "ALLSKY_SFC_SW_DWN": "ghi",
    "ALLSKY_SFC_SW_DNI": "dni",
    "ALLSKY_SFC_SW_DIFF": "dhi",
    "T2M": "temp_air",
    "PS": "pressure",
    "PRECTOTCORR": "precipitation",
    "RH2M": "relative_humidity",
    **{f"WS{height}M": f"wind_speed_{height}m" for height in (2, 10, 50)},
    **{f"WD{height}M": f"wind_direction_{height}m" for height in (2, 10, 50)},
}
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
FILL = -999.0
CELL_DEG = GRIDS["nasa_power"].step_deg


def recognises_csv(head: bytes) -> bool:
    return b"-BEGIN HEADER-" in head[:20]


def recognises_json(head: bytes) -> bool:
    return re.match(rb'\{\s*"type"\s*:\s*"Feature".*"parameter"', head, re.DOTALL) is not None


def recognises_dataset(dataset: xr.Dataset) -> bool:
    said = " ".join(str(dataset.attrs.get(key, "")) for key in ("title", "project", "source"))
    return "POWER" in said.replace("(", " ").replace(")", " ").split() or "ALLSKY_SFC_SW_DWN" in dataset


def read_csv(path: Path, entry: WeatherEntry) -> Part:
    sheet = ProviderText(path)
    end = sheet.find(r".?-END HEADER-")
    header, rows = "\n".join(sheet.lines[:end]), sheet.table(end + 1)
    units = dict(re.findall(r'^"?(\w+)\s.*\(([^()]*)\)[\s,;"]*$', header, re.MULTILINE))
    if "LAT" in rows:
        latitude, longitude = rows.numbers("LAT"), rows.numbers("LON")
    else:
        latitude, longitude = (np.full(len(rows), sheet.labelled(name)) for name in ("Latitude", "Longitude"))
    if "PARAMETER" in rows:
        latitude, longitude, stamps, series = _months_in_columns(rows, latitude, longitude)
        step_s = MONTH_S
    else:
        if "DOY" in rows:
            stamps = calendar.from_fields(path, rows.numbers("YEAR"), np.ones(1), np.ones(1))
            stamps = stamps + (rows.numbers("DOY").astype(np.int64) - 1) * DAY_S
        else:
            stamps = rows.dated("YEAR", "MO", "DY", "HR")
        series = {name: rows.numbers(name) for name in PARAMETERS if name in rows}
        step_s = HOUR_S if "HR" in rows else DAY_S
    latitude, longitude, stamps, series = by_place(latitude, longitude, stamps, series)
    fill = sheet.labelled("availability range:", FILL)
    clock = re.search(r"^.?Dates.* in (UTC|LST)", header, re.MULTILINE)
    return _part(
        path,
        entry,
        Places(latitude, longitude, sheet.labelled("region =", np.nan) if len(latitude) == 1 else np.nan),
        stamps,
        step_s,
        {name: (without(values, fill), units.get(name)) for name, values in series.items()},
        clock[1] if clock else None,
        "YEAR" not in rows,
    )


def _months_in_columns(
    rows: Rows, latitude: Floats, longitude: Floats
) -> tuple[Floats, Floats, Times, dict[str, Floats]]:
    years = rows.numbers("YEAR") if "YEAR" in rows else np.full(len(rows), calendar.TYPICAL_YEAR)
    long = pd.DataFrame(
        {
            "latitude": latitude.repeat(12),
            "longitude": longitude.repeat(12),
            "time": calendar.from_fields(rows.path, years.repeat(12), np.tile(np.arange(1, 13), len(rows)), np.ones(1)),
            "name": rows.text("PARAMETER").to_numpy().repeat(12),
            "value": np.column_stack([rows.numbers(month) for month in MONTHS]).ravel(),
        }
    )
    wide = long.groupby(["latitude", "longitude", "time", "name"])["value"].first().unstack().reset_index()
    series = {name: wide[name].to_numpy() for name in PARAMETERS if name in wide}
    return wide["latitude"].to_numpy(), wide["longitude"].to_numpy(), wide["time"].to_numpy("datetime64[s]"), series


def read_json_reply(path: Path, entry: WeatherEntry) -> Part:
    reply = read_json(path)
    longitude, latitude, *elevation_m = reply["geometry"]["coordinates"]
    frame = pd.DataFrame(reply["properties"]["parameter"], dtype=np.float64)
    if climatology := "JAN" in frame.index:
        frame = frame.loc[list(MONTHS)].set_axis([f"{calendar.TYPICAL_YEAR}{month:02}" for month in range(1, 13)])
    pattern, step_s = {6: ("%Y%m", MONTH_S), 8: ("%Y%m%d", DAY_S), 10: ("%Y%m%d%H", HOUR_S)}[len(frame.index[0])]
    if step_s == MONTH_S:
        frame = frame[~frame.index.str.endswith("13")]  # the year's mean
    fill, described = reply["header"].get("fill_value", FILL), reply["parameters"]
    return _part(
        path,
        entry,
        Places(latitude, longitude, *elevation_m),
        pd.to_datetime(frame.index, format=pattern).to_numpy("datetime64[s]"),
        step_s,
        {n: (without(frame[n].to_numpy(), fill), described[n]["units"]) for n in PARAMETERS if n in frame},
        reply["header"].get("time_standard"),
        climatology,
    )


def _part(
    path: Path,
    entry: WeatherEntry,
    places: Places,
    stamps: Times,
    step_s: int,
    series: dict[str, tuple[Floats, str | None]],
    clock: str | None,
    climatology: bool,
) -> Part:
    columns = {}
    for name, (values, unit) in series.items():
        if unit is None and PARAMETERS[name] in MOISTURE:
            continue
        if unit is None:
            raise InputError(f"{path}: its header gives no unit for {name}. Download it again.")
        columns[PARAMETERS[name]] = Column(values, unit)
    latitude, longitude = np.atleast_1d(places.latitude, places.longitude)
    starts, flags = _starts(stamps, step_s, float(longitude[0]), clock, entry, path)
    return point_part(
        POWER_FORMAT + " climatology" * climatology,
        path,
        places,
        starts,
        step_s,
        columns,
        diagonal_km=_diagonal_km(latitude, longitude),
        flags=flags,
        is_typical_year=bool(climatology),
    )


def _starts(
    stamps: Times, step_s: int, longitude: float, clock: str | None, entry: WeatherEntry, path: Path
) -> tuple[Times, list[str]]:
    """Days and months keep their dates. Where a file does not state its clock, the service's name for it may."""
    if step_s >= DAY_S:
        return stamps, []
    named = re.search(r"_(UTC|LST)(?![A-Za-z])", path.name)
    clock = clock or (named[1] if named and entry.utc_offset_h is None else None)
    solar_h = calendar.solar_zone_h(longitude)
    zone_h = {"UTC": 0, "LST": solar_h}[clock.upper()] if clock else entry.offset_h_or(solar_h)
    is_stated = clock or entry.utc_offset_h is not None
    return stamps - calendar.seconds(zone_h * HOUR_S), [] if is_stated else ["time_zone_assumed"]


def _diagonal_km(latitude: Floats, longitude: Floats) -> float:
    """A point stands for the whole cell that it is in."""
    steps = (np.diff(np.unique(axis)) for axis in (latitude, longitude))
    north, east = (step.min() if len(step) else usual for step, usual in zip(steps, CELL_DEG, strict=True))
    return geodesy.box_diagonal_km(float(abs(latitude).min()), north, east)


def read_dataset(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    """The attribute `time_standard` describes NASA's own store, and says UTC in files that are not."""
    time = netcdf.find_coordinate(dataset, path, "time")
    if time.dtype.kind in "iu":  # months as 202001, with a thirteenth for the year's mean
        dataset = dataset.isel(time=np.flatnonzero(time.to_numpy() % 100 != 13))
        codes = dataset["time"].to_numpy()
        stamps = calendar.from_fields(path, codes // 100, codes % 100, np.ones(1))
    else:
        stamps = netcdf.utc_stamps(time, path)
    cells, step_s = netcdf.Cells.of(dataset, path), usual_step_s(stamps)
    if step_s == MONTH_S:
        stamps = stamps.astype("datetime64[M]").astype(stamps.dtype)
    starts, flags = _starts(stamps, step_s, cells.longitude[0], None, entry, path)
    readers = {
        name: in_inner_units(
            cells.reader(dataset[key], "time"), name, dataset[key].attrs["units"], starts, step_s, path
        )
        for key, name in PARAMETERS.items()
        if key in dataset and (name not in MOISTURE or step_s <= HOUR_S)
    }
    diagonal_km = _diagonal_km(cells.latitude, cells.longitude)
    return cells.part(POWER_FORMAT, dataset, "time", step_s, starts, readers, diagonal_km=diagonal_km, flags=flags)
