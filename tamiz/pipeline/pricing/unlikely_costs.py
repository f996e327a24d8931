"""The last check on a study's own costs: whatever was misread in them, the sum for each kW shows it."""

from collections.abc import Mapping

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.notices import Gravity
from tamiz.economics.projects import Projects

USUAL_USD_PER_KW = {"capex": (150, 20_000), "opex_per_year": (0.5, 500)}  # assumed, and wide
SMALL_SYSTEM_FACTOR = 5  # on the upper limits, since a kW with its battery may cost far more than a large plant's


def doubt_costs(projects: Projects, columns: Mapping[str, Floats], is_priced: Mask, sells: bool) -> None:
    book = projects.money.models[0].prices
    rate = book.per_usd(book.currency)
    own = book.of_kind(projects.kind)
    if not (rate and (own.items or own.running or own.adjust)):
        return
    capacity_kw = np.where(is_priced, projects.number("capacity_kw"), 0)
    most_factor = 1 if sells else SMALL_SYSTEM_FACTOR
    for column, (least_usd, most_usd) in USUAL_USD_PER_KW.items():
        is_known = (capacity_kw > 0) & (columns[column] > 0)
        per_kw = columns[column][is_known] / capacity_kw[is_known]
        least, most = least_usd * rate, most_usd * rate * most_factor
        # One small plant at the end of a long line may be dear. So all the rows must be beyond a limit.
        if is_known.any() and per_kw.max() < least:
            _warn(f"prices.{projects.kind}.items add up to under {least:,g} {book.currency} a kW in '{column}'")
        if is_known.any() and per_kw.min() > most:
            _warn(f"prices.{projects.kind}.items add up to over {most:,.0f} {book.currency} a kW in '{column}'")


def _warn(total: str) -> None:
    notices.warn(f"{total}. Check their currency, their 'per', and whether they are in thousands.", Gravity.DOUBTFUL)
