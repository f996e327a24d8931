"""Checks of a site list for what is allowed, but more often a slip. The limits are assumed."""

from collections.abc import Mapping
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo, available_timezones

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats
from tamiz.core.notices import Gravity
from tamiz.inputs.channels import FOOT_M
from tamiz.inputs.tables import Table

Columns = Mapping[str, np.ndarray | pd.Series]
# The most that a column's median usually is, and the unit in which larger numbers are likely to be.
MOST_USUAL_MEDIAN = {
    **{f"{to}_distance_km": (500, "m") for to in ("grid", "line", "substation", "road", "water")},
    "area_ha": (100_000, "m²"),
    "area_km2": (5000, "m²"),
    "grid_limit_mw": (5000, "kW"),
    "substation_headroom_mw": (5000, "kW"),
    "line_headroom_mw": (5000, "kW"),
}
MOST_HOURS_OFF_THE_SUN = 3.5  # The west of China is three hours off.
FEET_WITHIN, LEAST_JUDGED_M = 0.12, 100
_OF_A_COPY = r"[\s_-]*(\(?(copy|copia|c[oó]pia|dup\w*|old|new|bis)\)?|\(\d\))$"
LEAST_DISTINCT_SECONDS = 12  # True decimals then pass for seconds in under one list of 500.
MOST_TIMES_MEDIAN = 300  # of one site against the others
LEAST_SITES = 4  # for those to have a usual size
MOST_LISTED_BY_HAND = 5000  # A longer list comes from a map, where sizes do differ so much.


def doubt_sizes(table: Table, columns: Columns) -> None:
    for name in (name for name in MOST_USUAL_MEDIAN if name in table and name in columns):
        most, likely_unit = MOST_USUAL_MEDIAN[name]
        values = np.nan_to_num(np.asarray(columns[name], np.float64))
        if not values.any():
            continue
        median, row = np.median(values[values > 0]), int(values.argmax())
        is_lone = LEAST_SITES <= len(values) <= MOST_LISTED_BY_HAND and values[row] > MOST_TIMES_MEDIAN * median
        if median > most or values[row] > 10 * most or (is_lone and values[row] > most / 10):
            notices.warn(
                f"{table.path}, line {table.lines[row]}: '{table.header(name)}' is '{table.cells[name].iloc[row]}', "
                f"which is very large. If it is in {likely_unit}, convert it.",
                Gravity.DOUBTFUL,
                "unlikely values",
            )


def doubt_buildable(table: Table, columns: Columns) -> None:
    if "area_km2" in columns and "buildable_km2" in columns:
        is_over = np.asarray(columns["buildable_km2"], np.float64) > 1.01 * np.asarray(columns["area_km2"], np.float64)
        if is_over.any():
            message = f"{table.path}, line {table.lines[is_over][0]}: its buildable land is more than its area."
            notices.warn(message, Gravity.DOUBTFUL, "unlikely values")


def doubt_packed_angles(table: Table, columns: Columns) -> None:
    """33.1245 for 33° 12' 45". Of true decimals, two in five have 60 or more in their third and fourth places."""
    degrees = abs(np.concatenate([np.asarray(columns[name], np.float64) for name in ("latitude", "longitude")]))
    packed = np.round(degrees[np.isfinite(degrees)] % 1 * 10_000, 4)
    minutes, seconds = np.divmod(packed, 100)
    if len(np.unique(seconds)) >= LEAST_DISTINCT_SECONDS and max(minutes.max(), seconds.max()) < 60:
        message = f"{table.path}: its positions look like degrees, minutes and seconds, but are read as decimals."
        notices.warn(message, Gravity.DOUBTFUL)


def doubt_feet(listed_m: pd.Series, ground_m: Floats) -> None:
    """Elevations against those of the terrain or the weather. Ridges stand above their cells, but not all alike."""
    own_m = listed_m.to_numpy(np.float64, na_value=np.nan)
    both = (own_m > 0) & (ground_m > LEAST_JUDGED_M)
    if both.any() and (abs(own_m[both] * FOOT_M / ground_m[both] - 1) < FEET_WITHIN).mean() >= 0.5:
        message = "The sites' elevations are about 3.3 times the ground's. If they are in feet, say so in the header."
        notices.warn(message, Gravity.DOUBTFUL)


def doubt_time_zones(table: Table, columns: Columns) -> None:
    """A clock that is far from the sun's, as that of the user's own office may be."""
    column = next((name for name in table.columns if name.lower() == "time_zone"), None)
    zones = pd.Series(np.asarray(columns[column] if column else (), object)).dropna()
    for zone in available_timezones().intersection(zones.unique()) if len(zones) else ():
        offset = datetime(2024, 1, 15, tzinfo=ZoneInfo(zone)).utcoffset() or timedelta()
        rows = zones.index[zones == zone].to_numpy()
        apart_deg = abs(within_180(offset / timedelta(hours=1) * 15 - np.asarray(columns["longitude"])[rows]))
        if zone != "UTC" and (is_far := apart_deg > 15 * MOST_HOURS_OFF_THE_SUN).any():
            line = table.lines[rows[is_far][0]]
            notices.warn(f"{table.path}, line {line}: '{zone}' is far from that site's own clock.", Gravity.DOUBTFUL)


def doubt_repeats(table: Table, columns: Columns) -> None:
    """Customers may share a place. Two sites with one place and one name, or one area too, are likely to be one."""
    places = pd.DataFrame({name: np.asarray(columns[name]) for name in ("latitude", "longitude")})
    shared = places[places.duplicated(keep=False) & places["latitude"].notna()]
    if shared.empty:
        return
    ids = pd.Series(columns["site_id"])[shared.index]
    names = ids.str.casefold().str.replace(_OF_A_COPY, "", regex=True).str.replace(r"[\s_-]+", " ", regex=True)
    is_repeat = shared.assign(name=names).duplicated()
    if "area_km2" in columns:
        area_km2 = pd.Series(columns["area_km2"])[shared.index]
        is_repeat |= shared.assign(area=area_km2).duplicated() & area_km2.notna()
    if is_repeat.any():
        row = int(is_repeat.idxmax())
        notices.warn(
            f"{table.path}, line {table.lines[row]}: the site '{ids[row]}' repeats one above it, and both count in "
            "the totals. If they are one, remove it.",
            Gravity.DOUBTFUL,
        )
