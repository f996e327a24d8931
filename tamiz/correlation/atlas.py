"""Each site's long-term mean, from the site list or else from an atlas."""

import re
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError, shortlist
from tamiz.correlation.settings import Atlases
from tamiz.inputs.column_names import key
from tamiz.inputs.layer_files import Delivery, describe
from tamiz.inputs.raster_labels import doubt_contents
from tamiz.inputs.rasters import raster_of, sample_raster
from tamiz.weather.needs import Resource

COLUMNS: dict[Resource, re.Pattern[str]] = {
    "solar": re.compile(r"long_term_ghi_kwh_m2()"),
    "wind": re.compile(r"long_term_wind_speed_([1-9]\d*(?:\.\d+)?)m_ms"),
}
# How the column starts, whatever its spelling, and what it must be called.
NEAR_MISSES: dict[Resource, tuple[str, str]] = {
    "solar": ("longtermghi", "long_term_ghi_kwh_m2"),
    "wind": ("longtermwindspeed", "long_term_wind_speed_<height>m_ms"),
}
LIMITS: dict[Resource, tuple[float, float, str]] = {"solar": (300, 3200, "kWh/m² a year"), "wind": (0.1, 30, "m/s")}
MOST_DAILY_KWH_M2 = 12


def _require_one_band(path: Delivery) -> None:
    """Bands may be heights or months, and the first would pass for the mean."""
    for tile in raster_of(path).tiles:
        if tile.bands > 1:
            raise InputError(
                f"{tile.file.name} has {tile.bands} bands. Save the one with the long-term mean as a file of its own."
            )


def long_term_means(resource: Resource, sites: pd.DataFrame, atlases: Atlases) -> pd.DataFrame:
    """`atlas_mean` and its `atlas_height_m`, NaN for sites with none, and the `atlas` that gave them."""
    mean, height_m, origin = *np.full((2, len(sites)), np.nan), np.full(len(sites), None, dtype=object)
    low, high, unit = LIMITS[resource]

    def offer(values: Floats, at_m: float, name: str, place: str) -> None:
        taken = np.isnan(mean) & ~np.isnan(values)
        if len(bad := np.flatnonzero(taken & ((values < low) | (values > high)))):
            raise InputError(
                f"{place} gives {values[bad[0]]:g} at {shortlist(sites['site_id'].iloc[bad])}, "
                f"but a long-term mean is {low:g} to {high:g} {unit}. Check its variable and unit."
            )
        mean[taken], height_m[taken], origin[taken] = values[taken], at_m, name

    found = {name: match for name in sites.columns if (match := COLUMNS[resource].fullmatch(name.lower()))}
    notices.use_site_columns(found)
    start, wanted = NEAR_MISSES[resource]
    for name in (name for name in sites.select_dtypes("number") if key(name).startswith(start) and not found):
        raise InputError(
            f"The site list's '{name}' would correct nothing. Call it {wanted}, with values in {unit}, "
            "or give it another name."
        )
    for name in sorted(found, key=lambda name: abs(float(found[name][1] or 0) - 100)):
        values = pd.to_numeric(sites[name], errors="coerce").to_numpy(np.float64, na_value=np.nan)
        if len(bad := np.flatnonzero(np.isnan(values) & sites[name].notna().to_numpy())):
            raise InputError(f"The site list's {name} is no number at {shortlist(sites['site_id'].iloc[bad])}. Fix it.")
        offer(values, float(found[name][1] or 0), name, f"The site list's {name}")
    if atlas := getattr(atlases, resource):
        _require_one_band(atlas.path)
        doubt_contents(atlas.path, resource, getattr(atlas, "height_m", None))
        values = sample_raster(atlas.path, sites["latitude"].to_numpy(), sites["longitude"].to_numpy())
        values[values <= 0] = np.nan  # Some rasters mark the sea so, and declare no fill value.
        if resource == "solar":
            values = np.where(values < MOST_DAILY_KWH_M2, values * 365, values)
        offer(values, getattr(atlas, "height_m", 0.0), Path(describe(atlas.path)).name, describe(atlas.path))
    return pd.DataFrame({"atlas_mean": mean, "atlas_height_m": height_m, "atlas": origin}, sites.index)
