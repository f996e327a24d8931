"""Monthly bills over a project's life, with credits that carry over, expire or are paid out.

The schemes follow the conventions of NREL's System Advisor Model: energy is netted within each time-of-use period,
blocks go by the month's total, and credits pay for energy charges only. The kWh credits of a period that is out of
season serve the period that has taken over its hours.
"""

from typing import NamedTuple

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, Series
from tamiz.core.kernels import exact_kernel, exact_step
from tamiz.loads.meter import AGED_OUTPUT, Metered, Readings

NET_METERING, MONEY_CREDITS, NET_BILLING, BUY_ALL_SELL_ALL, BLOCK_RATE = range(5)
IMPORT, EXPORT, PEAK = range(3)


class Rates(NamedTuple):
    """Tariffs as arrays. The first axis is the tariff. Period 0 holds the hours that no other period claims."""

    scheme: Ints
    period_of_slot: Ints  # (tariff, calendar slot)
    block_limit_kwh: Floats  # (tariff, block); the last is infinite
    price_per_kwh: Floats  # (tariff, period, block)
    bills_whole_at_block: Mask
    export_price_per_kwh: Floats  # (tariff, period)
    period_demand_per_kw: Floats  # (tariff, period)
    demand_per_kw: Floats
    fixed_per_month: Floats
    minimum_per_month: Floats
    netting_charge_per_kwh: Floats
    subsidy: Floats  # share of the price; less than zero for a surcharge
    subsidy_limit_kwh: Floats
    carries_over: Mask
    true_up_month: Ints  # January is 0; -1 for none
    true_up_price_per_kwh: Floats
    pays_out_money: Mask
    expiry_months: Ints  # 0 for never


class Statement(NamedTuple):
    """Credits are in kWh under net metering, and otherwise in money."""

    without: Floats  # (row, month)
    with_system: Floats  # (row, year, month)
    credit_earned: Floats  # (row, year)
    credit_used: Floats
    credit_ended: Floats  # expired, or closed at a true-up
    credit_lost: Floats  # the part of that which was not paid for
    credit_left: Floats  # (row,): after the last year

    @property
    def savings(self) -> Floats:
        """(row, year)"""
        return self.without.sum(axis=1)[:, None] - self.with_system.sum(axis=2)


def bill(metered: Metered, rates: Rates, tariff: Ints, output: Floats) -> Statement:
    """`output` is (row, year): the array's output as a share of its first year's. Prices are the first year's."""
    rows, years = output.shape
    earned, used, ended, lost = np.zeros((4, rows, years))
    statement = Statement(np.zeros((rows, 12)), np.zeros((rows, years, 12)), earned, used, ended, lost, np.zeros(rows))
    without, new, aged = (_by_period(readings, rates, tariff) for readings in metered)
    _bill(without, new, aged, rates, tariff, np.ascontiguousarray(output, np.float64), statement)
    return statement


def _by_period(readings: Readings, rates: Rates, tariff: Ints) -> Floats:
    """(row, month, reading, period)"""
    return _sum_by_period(*readings, rates.period_of_slot, tariff, rates.price_per_kwh.shape[1])


@exact_kernel
def _sum_by_period(
    imports: Series, exports: Series, peaks: Series, period_of_slot: Ints, tariff: Ints, periods: int
) -> Floats:
    sums = np.zeros((len(tariff), 12, 3, periods))
    for row in range(len(tariff)):
        for slot, period in enumerate(period_of_slot[tariff[row]]):
            sums[row, slot // 48, IMPORT, period] += imports[row, slot]
            sums[row, slot // 48, EXPORT, period] += exports[row, slot]
            sums[row, slot // 48, PEAK, period] = max(sums[row, slot // 48, PEAK, period], peaks[row, slot])
    return sums


@exact_step
def _block_reached(limits: Floats, month_kwh: float) -> int:
    # Readings are float32, and must not tip a month that ends on a limit into the next block.
    return int(np.searchsorted(limits, month_kwh * (1 - 1e-6)))


@exact_step
def _energy_charge(billed_kwh: Floats, limits: Floats, prices: Floats, terms: tuple[bool, float, float]) -> float:
    """Each period has the same share of every block."""
    whole, subsidy, subsidy_limit = terms
    total, charge, lower = billed_kwh.sum(), 0.0, 0.0
    for block in range(len(limits)):
        if lower >= total:
            break
        upper = min(limits[block], total)
        kwh = upper - lower - subsidy * max(min(upper, subsidy_limit) - lower, 0.0)
        priced_as = _block_reached(limits, total) if whole else block
        for period in range(len(billed_kwh)):
            charge += kwh * billed_kwh[period] / total * prices[period, priced_as]
        lower = upper
    return charge


@exact_step
def _demand_charge(peak_kw: Floats, per_kw: float, period_per_kw: Floats) -> float:
    charge = highest = 0.0
    for period in range(len(peak_kw)):
        charge += peak_kw[period] * period_per_kw[period]
        highest = max(highest, peak_kw[period])
    return charge + highest * per_kw


@exact_step
def _take(credits: Floats, oldest: Ints, account: int, now: int, wanted: float) -> float:
    """Takes up to `wanted` from the credits of the months before `now`, oldest first."""
    taken = 0.0
    while oldest[account] < now:
        held = credits[account, oldest[account]]
        if held > wanted - taken:
            credits[account, oldest[account]] = held - (wanted - taken)
            return wanted
        taken += held
        oldest[account] += 1
    return taken


@exact_kernel
def _heirs(period_of_slot: Ints, periods: int) -> Ints:
    """(month, period): the period whose bill those credits pay.

    That is itself in a month in which it has hours, and else the one that holds most of the hours it last had.
    """
    by_month = period_of_slot.reshape(12, -1)
    heirs = np.empty((12, periods), np.int64)
    for month in range(12):
        for period in range(periods):
            heirs[month, period] = period
            for months_back in range(12):
                had = by_month[month - months_back] == period
                if had.any():
                    heirs[month, period] = np.bincount(by_month[month][had]).argmax()
                    break
    return heirs


@exact_kernel
def _bill(
    without: Floats, new: Floats, aged: Floats, rates: Rates, tariff: Ints, output: Floats, out: Statement
) -> None:
    years, periods = output.shape[1], without.shape[3]
    billed, peak = np.empty(periods), np.empty(periods)
    # What each month earned: an account for each period's kWh, or the first alone for money.
    credits, oldest = np.empty((periods, years * 12)), np.empty(periods, np.int64)
    heirs, heirs_of = np.zeros((12, periods), np.int64), -1
    for row, t in enumerate(tariff):
        if periods > 1 and t != heirs_of:
            heirs, heirs_of = _heirs(rates.period_of_slot[t], periods), t
        scheme, limits, prices = rates.scheme[t], rates.block_limit_kwh[t], rates.price_per_kwh[t]
        terms = (rates.bills_whole_at_block[t], rates.subsidy[t], rates.subsidy_limit_kwh[t])
        period_demand, fixed, minimum = (
            rates.period_demand_per_kw[t],
            rates.fixed_per_month[t],
            rates.minimum_per_month[t],
        )
        for month in range(12):
            charges = _energy_charge(without[row, month, IMPORT], limits, prices, terms)
            charges += _demand_charge(without[row, month, PEAK], rates.demand_per_kw[t], period_demand)
            out.without[row, month] = max(charges + fixed, minimum)
        credits[:], oldest[:] = 0.0, 0
        closing_price = rates.true_up_price_per_kwh[t] if scheme == NET_METERING else 1.0 * rates.pays_out_money[t]
        for now in range(years * 12):
            year, month = divmod(now, 12)
            age = (1 - output[row, year]) / (1 - AGED_OUTPUT)
            sold = netted = earned = used = closed = expired = load_kwh = 0.0
            if scheme == BLOCK_RATE:
                load_kwh = without[row, month, IMPORT].sum()
            for period in range(periods):
                imports, exports = new[row, month, IMPORT, period], new[row, month, EXPORT, period]
                net = imports - exports
                net += age * (aged[row, month, IMPORT, period] - aged[row, month, EXPORT, period] - net)
                exports = max(exports + age * (aged[row, month, EXPORT, period] - exports), -net, 0.0)
                peak[period] = max(
                    new[row, month, PEAK, period] * (1 - age) + aged[row, month, PEAK, period] * age, 0.0
                )
                made, export_price = without[row, month, IMPORT, period] - net, rates.export_price_per_kwh[t, period]
                if scheme == BLOCK_RATE:
                    subsidy = terms[1] if load_kwh <= terms[2] else 0.0
                    sold += made * prices[period, _block_reached(limits, load_kwh)] * (1 - subsidy)
                elif scheme == BUY_ALL_SELL_ALL:
                    sold += made * export_price
                elif scheme == NET_BILLING:
                    billed[period] = net + exports
                    sold += exports * export_price
                else:
                    billed[period], surplus = max(net, 0.0), max(-net, 0.0)
                    netted += exports - surplus
                    if scheme == NET_METERING and rates.carries_over[t]:
                        taken = 0.0
                        for account in range(periods):  # Those out of season come first, as they are the older.
                            if account != period and heirs[month, account] == period:
                                taken += _take(credits, oldest, account, now, billed[period] - taken)
                        taken += _take(credits, oldest, period, now, billed[period] - taken)
                        billed[period], credits[period, now] = billed[period] - taken, surplus
                        earned, used, netted = earned + surplus, used + taken, netted + taken
                    elif scheme == NET_METERING:
                        earned, closed = earned + surplus, closed + surplus
                    else:
                        sold += surplus * export_price
            if scheme in (BLOCK_RATE, BUY_ALL_SELL_ALL):
                out.with_system[row, year, month] = out.without[row, month] - sold
                continue
            energy = _energy_charge(billed, limits, prices, terms) + netted * rates.netting_charge_per_kwh[t]
            if scheme != NET_METERING and rates.carries_over[t]:
                credits[0, now] = earned = sold
                used = _take(credits, oldest, 0, now + 1, energy)
                energy, sold = energy - used, 0.0
            for account in range(periods):
                if month == rates.true_up_month[t]:
                    closed += _take(credits, oldest, account, now + 1, np.inf)
                elif rates.expiry_months[t]:
                    expired += _take(credits, oldest, account, now + 1 - rates.expiry_months[t], np.inf)
            sold += closed * closing_price
            charges = energy + _demand_charge(peak, rates.demand_per_kw[t], period_demand) + fixed
            out.with_system[row, year, month] = max(charges, minimum) - sold
            out.credit_earned[row, year] += earned
            out.credit_used[row, year] += used
            out.credit_ended[row, year] += closed + expired
            out.credit_lost[row, year] += expired + closed * (closing_price == 0)
        for account in range(periods):
            out.credit_left[row] += _take(credits, oldest, account, years * 12, np.inf)
