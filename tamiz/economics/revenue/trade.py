"""What each project sells and buys in each year of its life, and what that is worth on its market.

The sums come from the `operate` stage where it ran. A plant with no battery, whose prices are not of its
weather's hours, needs no dispatch: its month × hour means meet those hours' prices, and give the same expected value.
"""

from dataclasses import dataclass, field

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, Texts
from tamiz.core.flags import Flags
from tamiz.core.timeline import SLOT_HOURS
from tamiz.economics.cashflow.projection import Projection, by_year
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.hourly_prices import price_table
from tamiz.economics.revenue.markets import (
    Market,
    contract_of,
    flat_price,
    markets_of,
    needs_market_price,
    varies_by_hour,
)
from tamiz.operation import stored
from tamiz.operation.year import CHEAPEST_SHARES, STATES, Totals, at_age

FIELDS = len(Totals._fields)
LAST_PAST_YEAR = 2026  # Prices that end by then are no forecast. It is not today's, so that a result can be repeated.


@dataclass(eq=False)
class Trade:
    """Arrays are (row, year), from the first year of operation. Money is nominal."""

    totals: Totals
    mean_price: Floats  # of all hours, per MWh
    owed_mwh: Floats  # under a contract's blocks, as if it ran all the life
    owed_value: Floats  # of that energy on the market
    source_values: Floats  # (row, source): the first year's sales with no battery, before curtailment
    is_hourly: Mask  # (row,): whether its price differs by the hour
    refusals: Texts
    flags: Flags = field(default_factory=dict)

    def flag(self, name: str, rows: Ints, applies: Mask | np.bool_ | bool) -> None:
        mask = self.flags.setdefault(name, np.zeros(len(self.refusals), bool))
        mask[rows] |= applies  # type: ignore[index]


@dataclass(frozen=True, eq=False)
class Ageing:
    """Shares in each (row, year)."""

    output: Floats  # of P50
    store: Floats  # of the battery's usable energy
    curtailed: Floats  # of the energy offered to the grid


def in_term(projects: Projects, years: int) -> Mask:
    """(row, year): the years of a contract."""
    return np.arange(years) < projects.money.values(lambda m: getattr(contract_of(m.prices), "years", 0))[:, None]


def trade_of(projects: Projects, projection: Projection, ageing: Ageing) -> Trade:
    count = len(projects)
    stored_totals = projects.stored(stored.TOTALS)
    is_operated = np.zeros(count, bool) if stored_totals is None else ~np.isnan(stored_totals[:, 0])
    needs_market = projects.money.where(
        lambda m: varies_by_hour(m.prices) or bool(m.prices.contract and m.prices.contract.blocks)
    )
    trade = _at_one_price(projects, projection, ageing)
    rows = np.flatnonzero(is_operated | needs_market)
    if not len(rows):
        return trade
    totals = Totals(*np.array(trade.totals))  # each with memory of its own
    trade.totals, within = totals, in_term(projects, projection.years)
    for market, places in markets_of(projects.money.take(rows), projects.sites.iloc[rows]):
        if market.refusal:
            trade.refusals[rows[places]] = market.refusal
            continue
        if projects.traits.parts or market.terms.needs_hours:
            projects.working(stored.TOTALS)  # It raises if they were never dispatched.
        for own in (rows[places][is_operated[rows[places]]], rows[places][~is_operated[rows[places]]]):
            if len(own):
                sums = _stored_sums(projects, own, market) if is_operated[own[0]] else _mean_sums(projects, own, market)
                _add_market(trade, projects, projection, ageing, own, market, sums, ~within[own])
    return trade


def _at_one_price(projects: Projects, projection: Projection, ageing: Ageing) -> Trade:
    """Every row as if its price were the same in all hours. Where it is not, `mean_price` is a path's, or NaN."""
    money, offered_mwh = projects.money, projects.number("energy_p50_mwh")[:, None] * ageing.output
    passed_mwh, nothing = offered_mwh, np.broadcast_to(0.0, offered_mwh.shape)
    if projects.stored(stored.WITHIN_LIMIT) is not None:
        new, aged = (stored.within_limit_kw(projects.stored) * SLOT_HOURS).sum(axis=2)[..., None] / 1000
        is_cut = ~np.isnan(projects.working(stored.WITHIN_LIMIT)[:, :1])
        passed_mwh = np.where(is_cut, at_age(np.array([new, aged, new]), ageing.output, np.ones(1)), offered_mwh)
    sold_mwh = passed_mwh * (1 - ageing.curtailed)

    first_price = money.values(
        lambda m: flat_price(m.prices) if needs_market_price(m.prices, m.finance.lifetime_years) else 0
    )
    price = first_price[:, None] * projection.escalation
    has_path = money.where(lambda m: m.prices.price_path is not None)
    if has_path.any():
        path = by_year(
            money,
            lambda m: (m.prices.price_path or (0.0,), m.finance.price_escalation),
            lambda key: _path(*key, projection.years),
        )
        price = np.where(has_path[:, None], path, price)
    sales = sold_mwh * (np.nan_to_num(price) if np.isnan(first_price).any() else price)
    totals = Totals(sold_mwh, nothing, sales, nothing, offered_mwh - passed_mwh, nothing, nothing, nothing)
    owed_mwh, owed_value = np.zeros((2, *price.shape))
    by_source, no_rows = np.zeros((len(projects), len(stored.SOURCES))), np.zeros(len(projects), bool)
    return Trade(totals, price, owed_mwh, owed_value, by_source, no_rows, np.full(len(projects), None))


def _path(prices: tuple[float, ...], escalation: float, years: int) -> Floats:
    year, last = np.arange(years), len(prices) - 1
    return np.array(prices)[np.minimum(year, last)] * (1 + escalation) ** np.maximum(year - last, 0)


@dataclass(frozen=True, eq=False)
class _Sums:
    """Of some rows in one market, with the axes of `operation/stored.py` after that of the rows."""

    totals: Floats
    source_values: Floats
    is_concurrent: Mask
    cheapest: Floats | None = None


def _stored_sums(projects: Projects, rows: Ints, market: Market) -> _Sums:
    def read(name: str, *shape: int) -> Floats:
        whole = (len(market.years), *shape)
        if projects.working(name).shape[1] < np.prod(whole):
            raise KeyError(f"These rows were dispatched in another market, and lack part of '{name}'.")
        return projects.working(name)[rows, : int(np.prod(whole))].reshape(len(rows), *whole)

    return _Sums(
        read(stored.TOTALS, 2, len(STATES), FIELDS),
        read(stored.SOURCE_VALUES, 2, len(stored.SOURCES)),
        read(stored.IS_CONCURRENT) > 0,
        read(stored.CHEAPEST, 2, len(CHEAPEST_SHARES)) if market.terms.cuts_cheapest else None,
    )


def _mean_sums(projects: Projects, rows: Ints, market: Market) -> _Sums:
    def read(name: str) -> Floats | None:
        values = projects.stored(name)
        return None if values is None else values[rows]

    slot_mwh = stored.within_limit_kw(read) * SLOT_HOURS / 1000
    # The means are stored in single precision, so their total is brought to that of the row.
    month_hour_mwh = (projects.working("month_hour_kw")[rows] * SLOT_HOURS).sum(axis=1) / 1000
    offered_mwh = projects.number("energy_p50_mwh")[rows]
    slot_mwh *= (offered_mwh / np.maximum(month_hour_mwh, 1e-12))[:, None]
    passed_mwh, nothing = slot_mwh.sum(axis=2), np.zeros((2, len(rows)))
    totals = np.zeros((len(rows), len(market.years), 2, len(STATES), FIELDS))
    for place, year in enumerate(market.years):
        price = year.known_price * market.scale(year)
        for term, is_within in enumerate((True, False)):
            runs: Floats = np.where(market.stops(market.earned_price(price, is_within)), 0.0, 1.0)
            sold_mwh, sales = ((slot_mwh * year.month_hour(each)).sum(axis=2) for each in (runs, runs * price))
            spilled_mwh = np.outer([1, stored.AGED_OUTPUT], offered_mwh) - sold_mwh
            found = Totals(sold_mwh, nothing, sales, nothing, spilled_mwh, passed_mwh - sold_mwh, nothing, nothing)
            totals[:, place, term] = np.array(found).T[:, [0, 1, 0]]
    by_source = np.zeros((*totals.shape[:3], len(stored.SOURCES)))
    return _Sums(totals, by_source, np.zeros(totals.shape[:2], bool))


def _price_years(
    trade: Trade, projects: Projects, rows: Ints, market: Market, is_concurrent: Mask, years: int
) -> tuple[Ints, Floats]:
    """(row, year): which year of prices each year of operation takes, and for how many years it then escalates.

    The place after the last stands for the mean of them all, which a record of the past takes.
    """
    count, age = len(market.years), np.arange(years)
    if count == 1:
        return np.zeros((len(rows), years), np.int64), np.broadcast_to(age * 1.0, (len(rows), years))
    listed = np.array([year.year for year in market.years])
    start = projects.money.values(lambda m: m.finance.start_year)[rows]
    seems_past = is_concurrent.any(axis=1) | (listed[-1] <= LAST_PAST_YEAR)
    is_past = np.where(np.isnan(start), seems_past, start > listed[-1])
    asked = market.terms.hourly.years if market.terms.hourly else None
    takes_mean = is_past if asked is None else np.full(len(rows), asked == "mean")
    trade.flag("start_year_assumed", rows, np.isnan(start) & ~takes_mean)
    trade.flag("price_years_averaged", rows, takes_mean)
    calendar = np.nan_to_num(start, nan=listed[0])[:, None] + age
    place = np.maximum(np.searchsorted(listed, calendar, side="right") - 1, 0)
    beyond = np.maximum(calendar - listed[place], 0)
    return np.where(takes_mean[:, None], count, place), np.where(takes_mean[:, None], age, beyond)


def _add_market(
    trade: Trade,
    projects: Projects,
    projection: Projection,
    ageing: Ageing,
    rows: Ints,
    market: Market,
    sums: _Sums,
    is_after_term: Mask,
) -> None:
    terms, row = market.terms, np.arange(len(rows))[:, None]
    place, escalated_years = _price_years(trade, projects, rows, market, sums.is_concurrent, projection.years)

    def of_rows(values: Floats) -> Floats:
        """From (row, year of prices, term, ...) to (row, year of operation, ...)."""
        return np.concatenate([values, values.mean(axis=1, keepdims=True)], axis=1)[row, place, is_after_term * 1]

    def of_market(values: list[float]) -> Floats:
        return np.array([*values, np.mean(values)])[place]

    own_mean = of_market([year.mean_price * market.scale(year) for year in market.years])
    if terms.mean_price is None:
        level = (1 + projects.money.values(lambda m: m.finance.price_escalation)[rows, None]) ** escalated_years
    else:
        level = trade.mean_price[rows] / terms.mean_price
    output, store = ageing.output[rows], ageing.store[rows]
    by_state = np.moveaxis(of_rows(sums.totals), (2, 3), (0, 1))
    aged = Totals(*at_age(by_state, np.where(projects.number("energy_p50_mwh")[rows, None] > 0, output, 1), store))
    cheapest = None if sums.cheapest is None else of_rows(sums.cheapest)
    found = _after_curtailment(aged, ageing.curtailed[rows], cheapest)
    found = found._replace(sales=found.sales * level, purchases=found.purchases * level)
    for whole, own in zip(trade.totals, found, strict=True):
        whole[rows] = own * projection.running[rows]

    trade.mean_price[rows], trade.is_hourly[rows] = own_mean * level, terms.varies
    trade.source_values[rows] = of_rows(sums.source_values)[:, 0] * (level * output)[:, :1]
    if terms.has_blocks:
        owed_mw = [market.owed_kw(year) / 1000 for year in market.years]
        values = [float(mw @ year.price) * market.scale(year) for mw, year in zip(owed_mw, market.years, strict=True)]
        trade.owed_mwh[rows] = of_market([mw.sum() for mw in owed_mw])
        trade.owed_value[rows] = of_market(values) * level
    trade.flag("stops_at_negative_prices", rows, aged.stopped_mwh[:, 0] > 1e-6 * aged.sold_mwh[:, 0])
    if terms.hourly:
        is_zone_assumed = terms.hourly.time_zone is None
        trade.flag("prices_not_concurrent", rows, ~sums.is_concurrent.all(axis=1))
        trade.flag("price_times_taken_as_utc", rows, is_zone_assumed and price_table(terms.hourly).has_bare_stamps)
        trade.flag("price_gaps_filled", rows, any(year.has_gaps for year in market.years))


def _after_curtailment(totals: Totals, share: Floats, cheapest: Floats | None) -> Totals:
    """The grid takes less in every hour; or, given the value of the `cheapest` energy, none of that."""
    if cheapest is None:
        return totals._replace(sold_mwh=totals.sold_mwh * (1 - share), sales=totals.sales * (1 - share))
    # What the plant already gave up at negative prices was the cheapest of all.
    cut_mwh = np.maximum(share * (totals.sold_mwh + totals.stopped_mwh) - totals.stopped_mwh, 0)
    position = cut_mwh / np.maximum(totals.sold_mwh, 1e-12) * (len(CHEAPEST_SHARES) - 1)
    below = np.minimum(position.astype(np.int64), len(CHEAPEST_SHARES) - 2)
    low, high = (np.take_along_axis(cheapest, (below + step)[..., None], axis=2)[..., 0] for step in (0, 1))
    lost = (low + (high - low) * (position - below)) * totals.sold_mwh
    return totals._replace(sold_mwh=totals.sold_mwh - cut_mwh, sales=totals.sales - lost)
