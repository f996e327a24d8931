"""The last check on a study's own costs: whatever was misread in them, the sum for each kW shows it."""

from collections.abc import Mapping

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.notices import Gravity
from tamiz.economics.projects import Projects

USUAL_USD_PER_KW = {"capex": (150, 20_000), "opex_per_year": (0.5, 500)}  # assumed, and wide
MOST_SIZES_APART = 1.3
SMALL_SYSTEM_FACTOR = 5  # on the upper limits, since a kW with its battery may cost far more than a large plant's


def doubt_costs(projects: Projects, columns: Mapping[str, Floats], is_priced: Mask, sells: bool) -> None:
    book = projects.money.models[0].prices
    rate = book.per_usd(book.currency)
    own = book.of_kind(projects.kind)
    if not (rate and (own.items or own.running or own.adjust)):
        return
    capacity_kw = np.where(is_priced, projects.number("capacity_kw"), 0)
    if own.items:
        _doubt_one_sum(projects.kind, columns["capex"], capacity_kw)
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


def _doubt_one_sum(kind: str, capex: Floats, capacity_kw: Floats) -> None:
    """One plant's budget, paid for plants of other sizes."""
    capex, capacity_kw = capex[capacity_kw > 0], capacity_kw[capacity_kw > 0]
    if len(capex) and capacity_kw.max() > MOST_SIZES_APART * capacity_kw.min() and np.ptp(capex) < 1e-6 * capex.max():
        message = f"prices.{kind}.items cost the same for plants of different sizes. Give them a 'per' or a 'scale'."
        notices.warn(message, Gravity.DOUBTFUL)


def _warn(total: str) -> None:
    notices.warn(f"{total}. Check their currency, their 'per', and whether they are in thousands.", Gravity.DOUBTFUL)
