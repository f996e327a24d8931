"""Hourly dispatch of a plant and its battery behind one connection, against prices that it does not move."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from tamiz.core.arrays import Floats, Mask, batches
from tamiz.core.kernels import exact_kernel, exact_step
from tamiz.operation.schedule import HOURS_PER_DAY, STEPS, Offers, best_charge_kwh

Foresight = Literal["day_ahead", "perfect"]
HOURS_PER_BATCH = 40_000  # rows × hours, so that a batch's offers stay in the processor's cache


class Battery(NamedTuple):
    """Each is a number, or one for each row."""

    power_kw: ArrayLike = 0.0  # AC, both ways
    energy_kwh: ArrayLike = 0.0  # usable
    round_trip_efficiency: ArrayLike = 0.85  # AC to AC, split evenly between charge and discharge
    wear_cost_per_mwh: ArrayLike = 0.0  # of discharge. It holds the battery back, and is not taken from revenue
    availability: ArrayLike = 1.0  # the share of its power and of its store that is in service


NO_BATTERY = Battery()


class Dispatch(NamedTuple):
    """Each is (row, hour). In every hour, output + clipped + battery = export + spilled."""

    export_kw: Floats  # below zero for a purchase
    battery_kw: Floats  # discharge; below zero for charge
    spilled_kw: Floats  # above the limit, stopped at a negative price, or clipped and not stored
    stored_kwh: Floats  # at the end of the hour


class _Hours(NamedTuple):
    """Each is (row, hour), or (1, hour) if all rows share it."""

    price: Floats
    output_kw: Floats
    clipped_kw: Floats
    most_discharge_kw: Floats


class _Limits(NamedTuple):
    """Each is (row,)."""

    export_kw: Floats
    import_kw: Floats
    power_kw: Floats
    one_way: Floats
    wear_cost: Floats
    may_stop: Mask


def dispatch(
    output_kw: ArrayLike,
    price_per_mwh: ArrayLike,
    battery: Battery = NO_BATTERY,
    *,
    export_limit_kw: ArrayLike = np.inf,
    import_limit_kw: ArrayLike = 0.0,
    foresight: Foresight = "day_ahead",
    stop_at_negative_prices: ArrayLike = True,
    clipped_kw: ArrayLike = 0.0,
    most_discharge_kw: ArrayLike = np.inf,
    midnight: ArrayLike = 0,
) -> Dispatch:
    """The flows that earn the most, less the battery's wear cost. The hours are a loop, so no charge is free.

    With `perfect` foresight this is the optimum of the usual linear programme, found as `schedule.py` describes. A
    battery never charges and discharges in one hour. A linear programme would, where it is paid to take energy: at a
    negative price, with grid charging or a plant that may not stop. There the result is feasible and close to the
    best; docs/hybrids.md gives the measured gap.

    Parameters
    ----------
    output_kw
        (row, hour) or (hour,): AC power on offer. A value below zero is the plant's own use, which is always bought.
    price_per_mwh
        (row, hour) or (hour,): of sales and of purchases. Any finite value.
    battery
        By default none.
    export_limit_kw, import_limit_kw
        A number, or (row,). The battery charges from the grid only within the import limit.
    foresight
        `day_ahead` plans each day at midnight, knowing that day's prices and output. `perfect` knows all hours.
    stop_at_negative_prices
        Otherwise the plant spills only what the export limit forces it to.
    clipped_kw, most_discharge_kw
        Like `output_kw`, for a battery behind the PV inverter: the power above that inverter's rating, which only
        the battery can take, and the room that the inverter has left.
    midnight
        A number, or (row,): the first hour that starts a day, from 0 to 23.
    """
    series = [np.atleast_2d(each) for each in (price_per_mwh, output_kw, clipped_kw, most_discharge_kw)]
    numbers = [export_limit_kw, import_limit_kw, stop_at_negative_prices, midnight, *battery]
    shape = np.broadcast_shapes(*(each.shape for each in series), *((np.size(each), 1) for each in numbers))
    exports, imports, may_stop, first_hour, power_kw, energy_kwh, round_trip, wear_cost, available = (
        np.array(np.broadcast_to(np.asarray(each, np.float64), shape[:1])) for each in numbers
    )
    if foresight not in ("day_ahead", "perfect"):
        raise ValueError(f"foresight is '{foresight}'. Write day_ahead or perfect.")
    if not all(np.isfinite(each).all() for each in (*series[:3], power_kw, energy_kwh, wear_cost)):
        raise ValueError("Prices, output and the battery's sizes must all be finite numbers. Fill the gaps.")
    if not all((each >= 0).all() for each in (exports, imports, power_kw, energy_kwh, wear_cost, *series[2:])):
        raise ValueError("Limits, clipped power and the battery's sizes and wear cost must be zero or more.")
    if not ((round_trip > 0) & (round_trip <= 1) & (available >= 0) & (available <= 1)).all():
        raise ValueError("round_trip_efficiency and availability are fractions. Write 0.85 for 85 %.")

    limits = _Limits(exports, imports, power_kw * available, np.sqrt(round_trip), wear_cost, may_stop > 0)
    capacity_kwh, day_starts = energy_kwh * available, first_hour.astype(np.int64) % HOURS_PER_DAY
    series = [
        np.require(each if each.shape[1] > 1 else each.repeat(shape[1], 1), np.float64, ["C", "W"]) for each in series
    ]
    flows = Dispatch(*np.empty((4, *shape)))
    for rows in batches(np.arange(shape[0]), max(HOURS_PER_BATCH // shape[1], 1)):
        part = slice(rows[0], rows[-1] + 1)
        hours = _Hours(*(each if len(each) == 1 else each[part] for each in series))
        own = _Limits(*(each[part] for each in limits))  # type: ignore[arg-type]
        if (capacity_kwh[part] * own.power_kw).any():
            offers = Offers(*np.empty((2, len(rows), shape[1], STEPS)))
            _make_offers(hours, own, offers)
            by_day = foresight == "day_ahead"
            flows.stored_kwh[part] = best_charge_kwh(offers, capacity_kwh[part], by_day, day_starts[part])
        else:
            flows.stored_kwh[part] = 0
        _settle(hours, own, Dispatch(*(each[part] for each in flows)))
    return flows


@exact_step
def _of_row(hours: _Hours, row: int) -> tuple[Floats, Floats, Floats, Floats]:
    price, output, clipped, room = hours
    return price[row % len(price)], output[row % len(output)], clipped[row % len(clipped)], room[row % len(room)]


@exact_kernel
def _make_offers(hours: _Hours, limits: _Limits, offers: Offers) -> None:
    for row in range(len(limits.power_kw)):
        price_of, output_of, clipped_of, room_of = _of_row(hours, row)
        export_kw, import_kw, power_kw = limits.export_kw[row], limits.import_kw[row], limits.power_kw[row]
        one_way, wear_cost, may_stop = limits.one_way[row], limits.wear_cost[row], limits.may_stop[row]
        prices, sizes, per_one_way = offers.price[row], offers.size_kwh[row], 1 / one_way
        for hour in range(len(prices)):
            price, output_kw = price_of[hour], max(output_of[hour], 0.0)
            clipped_kw = clipped_of[hour]
            discharge_kw = min(power_kw, export_kw, room_of[hour])
            charge_kw = min(power_kw, output_kw + clipped_kw + import_kw)
            if price < 0 and may_stop:  # The plant is off, so the grid's energy comes first and its own is free.
                sold_kw, first_kw = discharge_kw, min(charge_kw, import_kw)
                first_price, second_price = price, 0.0
            else:  # What would be spilled is free. Discharge beyond the limit only displaces the plant's output.
                sold_kw = min(discharge_kw, max(export_kw - output_kw, 0.0))
                first_kw = min(charge_kw, clipped_kw + max(output_kw - export_kw, 0.0))
                first_price, second_price = 0.0, price
            prices[hour, 0], sizes[hour, 0] = -wear_cost * one_way, (discharge_kw - sold_kw) * per_one_way
            prices[hour, 1], sizes[hour, 1] = (price - wear_cost) * one_way, sold_kw * per_one_way
            prices[hour, 2], sizes[hour, 2] = first_price * per_one_way, first_kw * one_way
            prices[hour, 3], sizes[hour, 3] = second_price * per_one_way, (charge_kw - first_kw) * one_way


@exact_kernel
def _settle(hours: _Hours, limits: _Limits, flows: Dispatch) -> None:
    """The flows that go with the path of the charge."""
    for row in range(len(limits.power_kw)):
        price_of, output_of, clipped_of, _ = _of_row(hours, row)
        export_limit_kw, import_limit_kw = limits.export_kw[row], limits.import_kw[row]
        one_way, may_stop, stored = limits.one_way[row], limits.may_stop[row], flows.stored_kwh[row]
        before, per_one_way = stored[-1], 1 / one_way
        for hour in range(len(stored)):
            output_kw, clipped_kw = max(output_of[hour], 0.0), clipped_of[hour]
            charge_kw = max(stored[hour] - before, 0.0) * per_one_way
            battery_kw = max(before - stored[hour], 0.0) * one_way - charge_kw
            if price_of[hour] < 0 and may_stop:
                export_kw = max(battery_kw, -import_limit_kw)
            else:
                export_kw = min(output_kw + battery_kw + min(clipped_kw, charge_kw), export_limit_kw)
            flows.export_kw[row, hour] = export_kw + min(output_of[hour], 0.0)
            flows.battery_kw[row, hour] = battery_kw
            flows.spilled_kw[row, hour] = max(output_kw + clipped_kw + battery_kw - export_kw, 0.0)
            before = stored[hour]
