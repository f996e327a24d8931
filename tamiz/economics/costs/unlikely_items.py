"""Names an item of a price book that is allowed, but is more often a slip. The limits are assumed."""

import re

from tamiz.core import notices
from tamiz.core.kinds import kinds
from tamiz.core.notices import Gravity
from tamiz.core.today import today
from tamiz.economics.costs.cost_list import Line, where
from tamiz.economics.costs.drivers import DRIVERS
from tamiz.economics.costs.items import Item
from tamiz.economics.prices.defaults import default_items
from tamiz.economics.prices.price_book import PriceBook
from tamiz.inputs import units

MOST_RUNNING_SHARE = 0.15  # of the investment, each year
LEAST_PLANT_KW = 500
MOST_YEARS_AHEAD = 10
MOST_TIMES_DEFAULT = 50
_RECURS = re.compile(r"(?i)(^|[\W_])(lease|rent|arriendo|alquiler|opex|o&m|maintenance|ann?ual|yearly)($|[\W_])")


def doubt_items(lines: list[Line], book: PriceBook, kind: str, lifetime_years: int) -> None:
    defaults = {**default_items(book, kind, False), **default_items(book, kind, True)}
    sells = kind not in kinds() or kinds()[kind].sells
    for line in (line for line in lines if line.key):
        item, place = line.item, f"prices.{where(line, kind)}"
        if line.is_running and (share := item.share or 0) > MOST_RUNNING_SHARE and not item.of:
            _warn(f"{place} is {100 * share:g} % of the investment each year. For {share:g} %, write {share / 100:g}.")
        if item.date and item.date.year > (book.valuation_date or today()).year + MOST_YEARS_AHEAD:
            _warn(f"{place} is a price of {item.date.year}. Check its 'date'.")
        if late := [year for year in item.years or () if year != "last" and year > lifetime_years]:
            _warn(f"{place} is not paid in year {late[0]}, since the project has {lifetime_years} years.")
        if (item.refund_year or 0) > lifetime_years:
            _warn(f"{place} is refunded in year {lifetime_years}, the project's last, and not in its refund_year.")
        if not (line.is_running or line.table or item.years or item.life_years) and _RECURS.search(line.name):
            _warn(f"{place} is paid once, as investment. If it recurs, make it a running cost.")
        named = units.currency_of(re.split(r"[\W_]+", line.name)[-1].upper()) if not line.table else ""
        if named not in ("", item.currency or book.currency):
            _warn(f"{place} is taken in {item.currency or book.currency}. For {named}, give it that 'currency'.")
        if item.scale and item.scale.by in ("kw", "kw_ac") and item.scale.reference < LEAST_PLANT_KW and sells:
            _warn(f"{place}.scale.reference is {item.scale.reference:g} kW. If it is in MW, multiply it by 1,000.")
        is_changed_default = line.key[0] == "adjust" and not line.table and defaults.get(line.name)
        if is_changed_default and (times := _times_default(line, is_changed_default, book)):
            _warn(f"{place} is {times:.2g} times the default. Check its unit, its 'per' and its currency.")


def _times_default(line: Line, default: Item, book: PriceBook) -> float | None:
    """None unless the two prices can be compared, and are far apart."""
    item, rate = line.item, book.per_usd(book.currency)
    if not (item.price and default.price and rate and line.valuation):
        return None
    own, usual = (DRIVERS.get(each.per or "") for each in (item, default))
    if item.per == default.per:
        per_default_unit = 1.0
    elif own and usual and own.columns[-1] == usual.columns[-1]:  # as `w` and `kw` are
        per_default_unit = own.factor / usual.factor
    else:
        return None
    own_usd = item.price * item.quantity * per_default_unit * line.valuation.factor / rate
    times = own_usd / (default.price * default.quantity)
    return None if 1 / MOST_TIMES_DEFAULT < times < MOST_TIMES_DEFAULT else times


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, "unlikely values")
