"""Made-up weather, with the sun where it really is."""

from functools import cache

import numpy as np
import pandas as pd
import pvlib
import xarray as xr

UNITS = {"ghi": "W m-2", "dni": "W m-2", "dhi": "W m-2", "temp_air": "degC", "pressure": "Pa"}


@cache
def _point(latitude, longitude, start, end, step, seed):
    times = pd.date_range(start, end, freq=step, inclusive="left")
    middles = (times + pd.Timedelta(step) / 2).tz_localize("UTC")
    up = np.cos(np.radians(pvlib.solarposition.ephemeris(middles, latitude, longitude)["zenith"].to_numpy())).clip(0)
    random = np.random.default_rng([seed, round(latitude * 100) + 9000, round(longitude * 100) % 36000, times[0].year])
    clear = random.beta(1.2, 0.6, len(times))
    dni = 1350 * 0.7 ** (np.maximum(up, 1e-3) ** -0.678) * clear * (up > 0)
    dhi = up * (90 + 220 * (1 - clear))
    speed = 8 * random.weibull(2.2, len(times))
    return pd.DataFrame(
        {
            "ghi": dni * up + dhi,
            "dni": dni,
            "dhi": dhi,
            "temp_air": 10 + 12 * up + random.normal(0, 2, len(times)),
            "pressure": 100_000 + random.normal(0, 400, len(times)),
            "wind_speed_10m": speed * random.uniform(0.55, 0.85, len(times)),
            "wind_speed_100m": speed,
            "wind_direction_100m": np.degrees(random.vonmises(1, 1, len(times))) % 360,
        },
        index=times.rename("time"),
    )


def point(latitude=-33.0, longitude=-71.0, start="2021", end="2022", step="1h", seed=0):
    """A plain table, indexed by the start of each interval."""
    return _point(latitude, longitude, start, end, step, seed).copy()


def grid(latitudes=(-33.0, -33.25, -33.5), longitudes=(-71.0, -70.75, -70.5), **period):
    """A CF grid at sea level."""
    tables = [[point(north, east, **period) for east in longitudes] for north in latitudes]
    values = np.array(tables).transpose(3, 2, 0, 1).astype(np.float32)
    dataset = xr.Dataset(
        {
            name: (
                ("time", "latitude", "longitude"),
                field,
                {"units": UNITS.get(name, "m/s" if "speed" in name else "deg")},
            )
            for name, field in zip(tables[0][0].columns, values, strict=True)
        },
        coords={"time": tables[0][0].index, "latitude": list(latitudes), "longitude": list(longitudes)},
    )
    return dataset.assign(elevation=xr.zeros_like(dataset["ghi"].isel(time=0, drop=True)).drop_attrs())


def as_era5(dataset, time="valid_time"):
    """The same weather as the Climate Data Store would deliver it. The first stamp's hour of radiation is zero."""
    angle = np.radians(dataset["wind_direction_100m"])
    fields = {
        "ssrd": dataset["ghi"].shift(time=1, fill_value=0) * 3600,
        "fdir": (dataset["ghi"] - dataset["dhi"]).shift(time=1, fill_value=0) * 3600,
        "t2m": dataset["temp_air"] + 273.15,
        "sp": dataset["pressure"],
    }
    for height in (10, 100):
        speed = dataset[f"wind_speed_{height}m"]
        fields |= {f"u{height}": -speed * np.sin(angle), f"v{height}": -speed * np.cos(angle)}
    era5 = xr.Dataset(fields).drop_attrs().sortby("latitude", ascending=False)
    return era5.assign_coords(longitude=era5["longitude"] % 360).rename(time=time)
