"""Prices under which a row that release 1 ranked earns what it did then, before plants were dispatched."""

from dataclasses import replace

import pandas as pd
import scipy

from tamiz.economics.pricing import price_projects
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.markets import needs_market_price, varies_by_hour

WIDEST_PRICE = 1e9  # per MWh, in any currency


def as_sold_in_release_1(projects: Projects, result: pd.Series) -> Projects:
    """For one row. It never stopped, its firm share was of `capacity_kw`, and all years had one mean price."""
    if not projects.traits.sells:
        return projects
    money = projects.money.models[0]
    book = money.prices
    firm_kw = result["capacity_kw"] * (1 if book.firm_share is None else book.firm_share)
    payment = book.capacity_payment_per_kw_year * firm_kw / projects.number("kw_ac")[0]
    projects = _with_prices(projects, capacity_payment_per_kw_year=payment, firm_share=1)
    if not varies_by_hour(book):
        return projects

    def at_price(price_per_mwh: float) -> Projects:
        return _with_prices(projects, hourly_prices=None, time_of_day=None, energy_price_per_mwh=price_per_mwh)

    if not (book.feed_in and needs_market_price(book, money.finance.lifetime_years)):
        return at_price(result["capture_price_per_mwh"] / (money.factors.price or 1))

    # The price after a tariff's term was not stored, but only one gives the row's NPV.
    def surplus(price_per_mwh: float) -> float:
        return price_projects(at_price(price_per_mwh)).columns["npv"][0] - result["npv"]

    is_found = surplus(-WIDEST_PRICE) < 0 < surplus(WIDEST_PRICE)
    return at_price(scipy.optimize.brentq(surplus, -WIDEST_PRICE, WIDEST_PRICE) if is_found else 0)


def _with_prices(projects: Projects, **keys: object) -> Projects:
    money = projects.money.models[0]
    changed = money.model_copy(update={"prices": money.prices.model_copy(update=keys)})
    return replace(projects, money=replace(projects.money, models=[changed]))
