"""Checks of a site list for what is allowed, but more often a slip. The limits are assumed."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.notices import Gravity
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
MOST_TIMES_MEDIAN = 300  # of one site against the others
LEAST_SITES = 4  # for those to have a usual size
MOST_LISTED_BY_HAND = 5000  # A longer list comes from a map, where sizes do differ so much.


def doubt_sizes(table: Table, columns: Columns) -> None:
    for name in (name for name in MOST_USUAL_MEDIAN if name in table):
        most, likely_unit = MOST_USUAL_MEDIAN[name]
        values = np.nan_to_num(np.asarray(columns[name], np.float64))
        if not values.any():
            continue
        median, row = np.median(values[values > 0]), int(values.argmax())
        is_lone = LEAST_SITES <= len(values) <= MOST_LISTED_BY_HAND and values[row] > MOST_TIMES_MEDIAN * median
        if median > most or (is_lone and values[row] > most / 10):
            notices.warn(
                f"{table.path}, line {table.lines[row]}: '{table.header(name)}' is '{table.cells[name].iloc[row]}', "
                f"which is very large. If it is in {likely_unit}, convert it.",
                Gravity.DOUBTFUL,
                "unlikely values",
            )


def doubt_repeats(table: Table, columns: Columns) -> None:
    """Customers may share a place. Two sites with one place and one name, or one area too, are likely to be one."""
    places = pd.DataFrame({name: np.asarray(columns[name]) for name in ("latitude", "longitude")})
    shared = places[places.duplicated(keep=False) & places["latitude"].notna()]
    if shared.empty:
        return
    ids = pd.Series(columns["site_id"])[shared.index]
    is_repeat = shared.assign(name=ids.str.casefold().str.replace(r"[\s_-]+", " ", regex=True)).duplicated()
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
