"""The Dataset of weather that the library gives and takes, and its arrays."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from tamiz.core import notices
from tamiz.core.arrays import Array, Ints, Mask, Series, Times
from tamiz.core.errors import InputError, shortlist
from tamiz.core.flags import Flags, flag_names, flags_text
from tamiz.core.glossary import FLAGS
from tamiz.core.kinds import MEAN_COLUMNS, Resource
from tamiz.study.sites import LIMITS, OTHER_UNITS
from tamiz.weather import variables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import HOUR_S, usual_step_s, wrap_longitude
from tamiz.weather.readers import calendar, netcdf
from tamiz.weather.readers.points import point_reader
from tamiz.weather.readers.units import all_in_inner_units

RESOURCES = tuple(MEAN_COLUMNS)
NAME = Path("the weather")  # where a reader would name a file
TIME_ATTRIBUTES = {"time_zone": "UTC", "time_label": "start"}
# Coordinates that describe each site's record, with the value of one that is left out. All others are site columns.
RECORD_DEFAULTS = {
    "elevation": np.nan,  # of the ground under the weather's cell, in metres
    "flags": "",
    "is_typical_year": False,
    "coarse_step": "",
    "min_coverage": WeatherEntry.model_fields["min_coverage"].default,
}
OF_WIND = "wind_"  # starts a second such coordinate, where the wind's record differs from the sun's
RECORD_NAMES = (*RECORD_DEFAULTS, *(OF_WIND + name for name in RECORD_DEFAULTS))
CORRECTION = "{}_correction_"  # starts the coordinates that `correct_weather` adds for a resource


@dataclass(frozen=True, eq=False)
class SiteWeather:
    """Weather as it was read: in the inner units, with NaN for gaps, and at its cell's elevation."""

    sites: pd.DataFrame  # the site list
    about: pd.DataFrame  # a row for each site: the `RECORD_DEFAULTS`, and what corrected it
    starts: Times  # UTC
    series: dict[str, Series]  # (site, time)
    in_record: dict[Resource, Mask]  # (site, time), only where some steps are not part of a site's record

    def steps(self, resource: Resource, site: int) -> Ints:
        held = self.in_record.get(resource)
        return np.arange(len(self.starts)) if held is None else np.flatnonzero(held[site])

    def about_record(self, resource: Resource) -> pd.DataFrame:
        """The `RECORD_DEFAULTS` of one resource."""
        own = [name for name in RECORD_DEFAULTS if resource == "wind" and OF_WIND + name in self.about]
        return self.about.assign(**{name: self.about[OF_WIND + name] for name in own}) if own else self.about

    def corrections(self, resource: Resource) -> dict[str, Array]:
        """The columns that `correct_weather` added, if any, without their prefix."""
        start = CORRECTION.format(resource)
        return {name.removeprefix(start): self.about[name].to_numpy() for name in self.about if name.startswith(start)}

    def to_dataset(self) -> xr.Dataset:
        columns = {name: _plain(column) for name, column in (*self.sites.items(), *self.about.items())}
        coordinates = {
            "site": ("site", columns.pop("site_id")),
            "time": ("time", self.starts.astype("datetime64[ns]"), TIME_ATTRIBUTES),
            **{
                name: ("site", values, {"units": "m"} if name == "elevation" else {})
                for name, values in columns.items()
            },
            **{f"in_{name}_record": (("site", "time"), held) for name, held in self.in_record.items()},
        }
        series = {
            name: (("site", "time"), values, {"units": variables.quantity(name).unit})
            for name, values in self.series.items()
        }
        return xr.Dataset(series, coordinates)


def _plain(column: pd.Series) -> np.ndarray:
    """As NetCDF can hold it: a blank text is empty."""
    if isinstance(column.dtype, np.dtype) and column.dtype.kind != "O":
        return column.to_numpy()
    if pd.api.types.is_numeric_dtype(column):
        return column.to_numpy(np.float64, na_value=np.nan)
    return column.astype(object).where(column.notna(), "").to_numpy().astype(str)


def flags_of(texts: Array) -> Flags:
    """The reverse of `flags_text`."""
    code, distinct = pd.factorize(texts)
    sets = [set(flag_names(text)) for text in distinct]
    names = sorted(set().union(*sets))
    if unknown := [name for name in names if name not in FLAGS]:
        raise InputError(f"The weather's flags hold {shortlist(unknown)}, which are not Tamiz's. Rename that column.")
    return {name: np.array([name in own for own in sets])[code] for name in names}


def is_by_site(weather: object) -> bool:
    """Whether it is laid out as `open_weather` gives it, at one site or several, in steps of an hour or less."""
    if not isinstance(weather, xr.Dataset) or not set(weather.sizes) <= {"site", "time"}:
        return False
    if "site" not in weather.variables and "site" not in weather.sizes:
        return False
    times = weather.indexes.get("time")
    return isinstance(times, pd.DatetimeIndex) and usual_step_s(times.values.astype("datetime64[s]")) <= HOUR_S


def from_dataset(dataset: xr.Dataset) -> SiteWeather:
    """Of a Dataset that `is_by_site`. Its units and times are read as those of a NetCDF file are."""
    count = dataset.sizes.get("site", 1)
    if not count or not dataset.sizes["time"]:
        raise InputError("The weather is empty. Select at least one site, and a year.")
    by_site, by_time = {}, {}
    for key, variable in dataset.variables.items():
        if "time" not in variable.dims:
            by_site[str(key)] = np.broadcast_to(variable.values, count)
        elif key != "time":
            by_time[str(key)] = variable.set_dims({"site": count, "time": dataset.sizes["time"]})
    in_record = {name: by_time.pop(key).values == 1 for name in RESOURCES if (key := f"in_{name}_record") in by_time}
    starts, step_s, flags, is_typical = _starts(dataset)
    series = _series(by_time, starts, step_s)
    if (np.diff(starts) <= np.timedelta64(0, "s")).any():
        starts, order = np.unique(starts, return_index=True)
        if len(order) < dataset.sizes["time"]:
            raise InputError("The weather repeats some times. Remove them, as with weather.drop_duplicates('time').")
        series = {name: values[:, order] for name, values in series.items()}
        in_record = {name: held[:, order] for name, held in in_record.items()}

    corrected = tuple(CORRECTION.format(name) for name in RESOURCES)
    own = {name: by_site.pop(name) for name in list(by_site) if name in RECORD_NAMES or name.startswith(corrected)}
    sites = _sites(by_site, count)
    # Weather that states no elevation of its own was taken at its sites.
    about = RECORD_DEFAULTS | {"elevation": sites.get("elevation_m", np.nan)} | own
    about["is_typical_year"] = np.logical_or(about["is_typical_year"], is_typical)
    for name in about.keys() & {"flags", f"{OF_WIND}flags"}:
        about[name] = flags_text(flags, count, np.broadcast_to(np.array(about[name], object), count))
    return SiteWeather(sites, pd.DataFrame(about, sites.index), starts, series, in_record)


def _starts(dataset: xr.Dataset) -> tuple[Times, int, Flags, bool]:
    time, index = dataset["time"], dataset.indexes["time"]
    label, zone = time.attrs.get("time_label"), index.tz or time.attrs.get("time_zone")
    if label not in (None, "start", "middle", "end"):
        raise InputError(f"The weather's time_label is '{label}'. Make it start, middle or end.")
    if index.tz is None and zone not in (None, "UTC"):
        raise InputError(f"The weather's time_zone is '{zone}'. Convert its times to UTC, or give their index a zone.")
    stamps = netcdf.utc_stamps(xr.DataArray(index.values, name="time"), NAME)
    entry = WeatherEntry.model_construct(path=NAME, time_label=label)
    flags: Flags = {"time_zone_assumed": zone is None, "time_label_assumed": label is None}
    if label in (None, "start") and any(f"in_{name}_record" in dataset.variables for name in RESOURCES):
        return stamps, usual_step_s(stamps), flags, False  # Its sites' steps may differ, and together be uneven.
    starts, step_s, _, is_typical = calendar.generic_starts(stamps, entry, NAME)
    return starts, step_s, flags, is_typical


def _series(given: dict[str, xr.Variable], starts: Times, step_s: int) -> dict[str, Series]:
    known = {name: variable for name, variable in given.items() if variables.is_readable(name.lower())}
    if not known:
        raise InputError(
            f"The weather has no variable that Tamiz knows, only {shortlist(given, 12) or 'coordinates'}. "
            f"Name them {variables.NAMES_HELP}."
        )
    if unused := [name for name in given if name not in known]:
        message = f"The weather's {shortlist(unused)} is not used. Tamiz knows {variables.NAMES_HELP}."
        notices.warn(message, notices.Gravity.UNUSED)
    for name in (name for name, variable in known.items() if variable.dtype.kind not in "fiu"):
        raise InputError(f"The weather's {name} does not hold numbers. Convert it, with NaN for gaps.")
    raw = {name.lower(): (point_reader(x.values.T), str(x.attrs.get("units", ""))) for name, x in known.items()}
    every_site = np.arange(next(iter(known.values())).shape[0])
    series = {}
    for name, read in all_in_inner_units(raw, starts, step_s, NAME).items():
        series[name] = np.ascontiguousarray(read(slice(None), every_site).T, np.float32)
    return series


def own_sites(weather: object) -> pd.DataFrame | None:
    """The site list of a Dataset that has the dimension `site`, whatever its steps."""
    if not isinstance(weather, xr.Dataset) or "site" not in weather.sizes:
        return None
    along_sites = {str(name): each.values for name, each in weather.variables.items() if each.dims == ("site",)}
    return _sites({name: x for name, x in along_sites.items() if name not in RECORD_NAMES}, weather.sizes["site"])


def _sites(columns: dict[str, np.ndarray], count: int) -> pd.DataFrame:
    ids = columns.pop("site", columns.pop("site_id", np.arange(count))).astype(str).astype(object)
    if len(set(ids)) < count:
        raise InputError("The weather names a site twice. Give every site its own id.")
    for name in ("latitude", "longitude"):
        if name not in columns:
            raise InputError(
                f"The weather has no {name}. Add it, as with weather.assign_coords({name}=('site', [...]))."
            )
    for name, values in columns.items():
        if name in LIMITS:
            columns[name] = _within_limits(name, values, ids)
        elif values.dtype.kind in "UO":
            columns[name] = np.where(values == "", np.array(None), values)
    for name, (standard, factor) in OTHER_UNITS.items():
        if name in columns:
            converted = columns[name] * factor
            if not np.allclose(columns.setdefault(standard, converted), converted, equal_nan=True):
                raise InputError(f"The weather's {name} and {standard} disagree. Drop one.")
    return pd.DataFrame({"site_id": ids} | columns | {"longitude": wrap_longitude(columns["longitude"])})


def _within_limits(name: str, values: np.ndarray, ids: np.ndarray) -> np.ndarray:
    least, most = LIMITS[name]
    numbers = pd.to_numeric(values, errors="coerce").astype(np.float64)
    is_wrong = ~((numbers >= least) & (numbers <= most)) & (pd.notna(values) | (name in ("latitude", "longitude")))
    if is_wrong.any():
        raise InputError(
            f"The weather's {name} is {values[is_wrong][0]} at {shortlist(ids[is_wrong])}. "
            f"Make it a number from {least:g} to {most:g}."
        )
    return numbers
