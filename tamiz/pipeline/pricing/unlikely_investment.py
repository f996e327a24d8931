"""The last check on a study's own costs: whatever was misread in them, the sum for each kW shows it."""

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.notices import Gravity
from tamiz.economics.projects import Projects

USUAL_USD_PER_KW = (50, 20_000)  # assumed, and wide


def doubt_investment(projects: Projects, capex: Floats, is_priced: Mask) -> None:
    """One small plant at the end of a long line may be dear. So all the rows must be beyond a limit."""
    book = projects.money.models[0].prices
    rate, capacity_kw = book.per_usd(book.currency), projects.number("capacity_kw")
    is_known = is_priced & (capacity_kw > 0) & (capex > 0)
    if not (rate and book.of_kind(projects.kind).items and is_known.any()):
        return
    least, most = (limit * rate for limit in USUAL_USD_PER_KW)
    per_kw = capex[is_known] / capacity_kw[is_known]
    if np.all(per_kw < least):
        said = f"prices.{projects.kind}.items add up to under {least:,.0f} {book.currency} a kW"
    elif np.all(per_kw > most):
        said = f"prices.{projects.kind}.items add up to over {most:,.0f} {book.currency} a kW"
    else:
        return
    notices.warn(f"{said}. Check their currency, their 'per', and whether they are in thousands.", Gravity.DOUBTFUL)
