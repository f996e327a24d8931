"""Names a site's value that is far off those of the others, in a column that a key takes. The limits are assumed."""

import re

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.notices import Gravity
from tamiz.economics.settings import Money
from tamiz.inputs import series_checks
from tamiz.inputs.per_site import PerSite, column_like, find_column, references_in
from tamiz.pipeline.planning.site_names import own_items
from tamiz.study.load import Scenario
from tamiz.study.unlikely_values import TOPIC

MOST_TIMES_THE_NEXT = 50
FACTORS_IN_PER_CENT = (50, 250)
# Keys for which 0 is more often a blank than a value.
_NEVER_FREE = re.compile("capex_per_kw|energy_price_per_mwh|price_per_kwh|discount_rate")
# By key: words in a column's name that make it something near to what the key takes, and not that.
OTHER_MEANINGS = {
    **dict.fromkeys(("annual_mwh", "annual_kwh_per_kw"), r"\b(p(75|9\d)|gross|brut[ao])\b"),
    "hub_height_m": r"\b(tip|punta)\b",
    "rotor_diameter_m": r"\b(radius|radio|blade)\b",
    "discount_rate": r"\breal\b",
    "real_discount_rate": r"\bnominal\b",
    "losses": r"\b(efficiency|eficiencia|performance ratio|pr)\b",
    "capex_per_kw": r"\btotal\b(?!.*w)|\b(k|m|mm)us[d$](?!/)",
}


def doubt_taken_columns(scenario: Scenario, money: PerSite[Money], sites: pd.DataFrame) -> None:
    if scenario.listed is None:
        return
    for name in {item.factor for item in own_items(scenario, money) if item.factor}:
        _doubt_factor(column_like(sites, name))
    taking = {key: scenario.written.get(key) for key in ("designs", "prices", "finance")}
    for place, reference in references_in(taking, scenario.place):
        column = find_column(sites, reference["column"], place)
        key = place.keys[-1] if place.keys else ""
        if key in OTHER_MEANINGS and (said := re.search(OTHER_MEANINGS[key], str(column.name).replace("_", " "), re.I)):
            message = f"{place} takes the column '{column.name}', though it says '{said[0]}'."
            notices.warn(message, Gravity.DOUBTFUL, TOPIC)
        if not pd.api.types.is_numeric_dtype(column):
            continue
        values = column.to_numpy(np.float64, na_value=np.nan)
        if (row := _odd_row(values, bool(_NEVER_FREE.fullmatch(key)))) is not None:
            notices.warn(
                f"{place}: the site '{sites['site_id'].iloc[row]}' has {values[row]:g} in '{column.name}', far from "
                "the others. Check its unit, and leave a missing value empty.",
                Gravity.DOUBTFUL,
                TOPIC,
            )


def _doubt_factor(column: pd.Series | None) -> None:
    if column is None or not pd.api.types.is_numeric_dtype(column) or column.isna().all():
        return
    if re.search("(?i)%|pct|percent", str(column.name)) or column.dropna().between(*FACTORS_IN_PER_CENT).all():
        message = f"The sites' '{column.name}' multiplies a price by up to {column.max():g}. For 110 %, write 1.1."
        notices.warn(message, Gravity.DOUBTFUL, TOPIC)


def _odd_row(values: Floats, doubts_zero: bool) -> int | None:
    is_odd = series_checks.fill_codes(values) | ((values == 0) & doubts_zero & (values > 0).any())
    ordered = np.sort(values[values > 0])
    if len(ordered) >= 3:
        is_odd |= (values == ordered[0]) & (ordered[1] > MOST_TIMES_THE_NEXT * ordered[0])
        is_odd |= (values == ordered[-1]) & (ordered[-1] > MOST_TIMES_THE_NEXT * ordered[-2])
    return int(is_odd.argmax()) if is_odd.any() else None
