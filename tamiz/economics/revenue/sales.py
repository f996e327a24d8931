"""What a plant that sells its energy earns each year: from its market, its contract and its firm capacity."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Array, Floats, Texts
from tamiz.core.flags import Flags, first_reason, merged_flags, reason_where
from tamiz.core.timeline import HOURS_PER_YEAR
from tamiz.economics.cashflow.projection import Projection, growth
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.curtailment import curtailment_of
from tamiz.economics.revenue.firm import connection_kw, firm_kw
from tamiz.economics.revenue.markets import contract_of, needs_market_price
from tamiz.economics.revenue.trade import Ageing, Trade, in_term, trade_of
from tamiz.operation import stored

NO_CURTAILMENT_SHARE = "its node has no share for its kind in the curtailment table. Add one, or a blank node"


@dataclass(eq=False)
class Income:
    """Yearly arrays are (row, year), from the first year. Revenue is `price_per_mwh` × `per_price` + `other`."""

    energy_mwh: Floats  # that costs are spread over: what is sold or saved, less what is bought to charge a battery
    price_per_mwh: Floats  # (row,), in the first year: a contract's, or else the mean that is earned
    per_price: Floats
    other: Floats
    columns: dict[str, Array]
    flags: Flags
    refusals: Texts
    sources: dict[str, Floats]  # (row,): the first year's revenue, by where it comes from
    trade: Trade | None = None
    capacity: Floats | None = None  # a capacity payment, which `income_of` adds to `other`


def sales_of(projects: Projects, projection: Projection) -> Income:
    money, curtailed = projects.money, curtailment_of(projects, projection.years)
    store_share = _store_share(projects, projection.years)
    ageing = Ageing(projection.output * curtailed.restored[:, None], store_share, curtailed.share)
    trade = trade_of(projects, projection, ageing)
    income = _from_energy(projects, projection, trade, 1 - curtailed.share[:, 0])
    _add_capacity_payment(income, projects, projection, store_share)

    totals, most_kw = trade.totals, connection_kw(projects)
    sold_mwh = totals.sold_mwh[:, 0]
    income.columns |= {
        "energy_sold_mwh": sold_mwh.copy(),
        "energy_spilled_mwh": totals.spilled_mwh[:, 0].copy(),
        "connection_use": 1000 * sold_mwh / np.maximum(most_kw * HOURS_PER_YEAR, 1e-12),
    }
    if projects.traits.parts:
        income.columns |= _battery_columns(projects, trade)
    has_blocks = trade.owed_mwh[:, 0] > 0
    if has_blocks.any():
        income.columns["contract_shortfall_mwh"] = np.where(has_blocks, totals.shortfall_mwh[:, 0], np.nan)
    on_market = money.where(lambda m: needs_market_price(m.prices, m.finance.lifetime_years))
    income.flags |= merged_flags(trade.flags, curtailed.flags)
    income.flags["default_energy_price"] = on_market & money.where(lambda m: not m.prices.has_market_price)
    lacks_share = reason_where(curtailed.lacks_share, NO_CURTAILMENT_SHARE)
    income.refusals = first_reason(trade.refusals, lacks_share, _blocks_too_large(projects, most_kw))
    return income


def _store_share(projects: Projects, years: int) -> Floats:
    """(row, year): what is left of a battery's usable energy. It is new again after each replacement."""
    fade = projects.stored("battery_fade_per_year")
    if fade is None:
        return np.ones((len(projects), 1))
    life_years = np.nan_to_num(projects.number("battery_life_years"), nan=years)
    return (1 - np.nan_to_num(fade)[:, None]) ** (np.arange(years) % life_years[:, None])


def _from_energy(projects: Projects, projection: Projection, trade: Trade, uncurtailed: Floats) -> Income:
    """The first year's price moves the whole of a market's path in proportion, and of a contract its own term."""
    totals, sold_mwh = trade.totals, trade.totals.sold_mwh
    net_mwh = sold_mwh - totals.bought_mwh
    mean_price = np.nan_to_num(trade.mean_price[:, 0])
    is_weighted = trade.is_hourly & (sold_mwh[:, 0] > 0)
    price = np.divide(totals.sales[:, 0], sold_mwh[:, 0], out=mean_price, where=is_weighted)
    per_price, other = totals.sales / np.where(price > 0, price, 1)[:, None], 0 - totals.purchases
    if (is_unpaid := ~(price > 0)).any():
        per_price[is_unpaid] = (sold_mwh * projection.escalation)[is_unpaid]
        other[is_unpaid] += (totals.sales - price[:, None] * per_price)[is_unpaid]

    on_market = totals.sales - totals.purchases
    sources = {"market": on_market[:, 0]}
    if projects.traits.parts:  # The battery earns what the plant makes beyond what its sources would alone.
        sources = dict(zip(stored.SOURCES, trade.source_values.T * uncurtailed, strict=True))
        sources["battery"] = np.where(projects.number("battery_kwh") > 0, on_market[:, 0] - sum(sources.values()), 0)
    capture_price, flags = price, Flags()
    if any(contract_of(model.prices) for model in projects.money.models):
        fixed_price, rate, share = (
            projects.money.values(lambda m, key=key: getattr(contract_of(m.prices), key, np.nan))  # type: ignore[misc]
            for key in ("price_per_mwh", "escalation", "produced_share")
        )
        is_storage_alone = bool(projects.traits.parts) & (projects.number("energy_p50_mwh") == 0)
        flags["contract_not_applied"] = is_storage_alone & (share > 0)
        has_contract = ~np.isnan(fixed_price) & ~flags["contract_not_applied"]
        within = in_term(projects, projection.years) & projection.running
        contracted_mwh = (share[:, None] * net_mwh + trade.owed_mwh) * within
        given_up = (share[:, None] * on_market + trade.owed_value) * within
        contract_per_price = contracted_mwh * growth(np.nan_to_num(rate), projection.years)
        per_price = np.where(has_contract[:, None], contract_per_price, per_price)
        other = np.where(has_contract[:, None], on_market - given_up, other)
        gain = np.where(has_contract, fixed_price * contracted_mwh[:, 0] - given_up[:, 0], 0)
        sources["contract"] = gain
        price = np.where(has_contract, fixed_price, price)
        is_mixed = has_contract & ((share < 1) | (totals.bought_mwh[:, 0] > 0)) & (sold_mwh[:, 0] > 0)
        capture_price = np.divide(
            totals.sales[:, 0] + gain, sold_mwh[:, 0], out=price.copy(), where=is_mixed.astype(bool)
        )
    columns: dict[str, Array] = {"capture_price_per_mwh": capture_price}
    return Income(np.maximum(net_mwh, 0), price, per_price, other, columns, flags, trade.refusals, sources, trade)


def _add_capacity_payment(income: Income, projects: Projects, projection: Projection, store_share: Floats) -> None:
    payment = projects.money.values(lambda m: m.prices.capacity_payment_per_kw_year)
    is_shown = (payment > 0) | bool(projects.traits.parts)
    if not is_shown.any():
        return
    own_kw, is_assumed = firm_kw(projects, store_share)
    income.capacity = payment[:, None] * own_kw * projection.escalation * projection.running
    income.columns["firm_share"] = np.where(is_shown, own_kw[:, 0] / np.maximum(connection_kw(projects), 1e-12), np.nan)
    income.flags["firm_share_assumed"] = is_assumed & (payment > 0)


def _battery_columns(projects: Projects, trade: Trade) -> dict[str, Array]:
    """A cycle draws the usable store once."""
    one_way = np.sqrt(stored.number(projects.stored, "battery_round_trip_efficiency", len(projects), 1))
    store_kwh = projects.number("battery_kwh")
    drawn_kwh = 1000 * trade.totals.discharged_mwh[:, 0] / one_way
    return {
        "energy_bought_mwh": trade.totals.bought_mwh[:, 0].copy(),
        "battery_cycles_per_year": drawn_kwh / np.where(store_kwh > 0, store_kwh, np.nan),
    }


def _blocks_too_large(projects: Projects, most_kw: Floats) -> Texts:
    owed_kw = projects.money.values(lambda m: m.prices.contract.owed_kw.max() if m.prices.contract else 0)
    reasons = np.full(len(projects), None)
    for row in np.flatnonzero(owed_kw > most_kw * (1 + 1e-9)):
        reasons[row] = (
            f"the contract's blocks owe {owed_kw[row]:,.0f} kW, beyond its connection of {most_kw[row]:,.0f} kW. "
            "Lower their power_kw, or enlarge the plant and its grid limit"
        )
    return reasons
