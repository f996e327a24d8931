"""Holds what a header says a price is of, as in `USD/Wp`, against the driver and the period that it is paid on."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.core.kinds import kinds
from tamiz.core.notices import Gravity
from tamiz.economics.costs.drivers import DRIVERS
from tamiz.inputs import units
from tamiz.inputs.conversion import doubt_side, named_period_h
from tamiz.inputs.settings import Place

A_YEAR = units.parse("year")
YEAR_H = 8760
PER_AC = ("kw_ac", "w_ac")
PER_CAPACITY = ("kw", "w", *PER_AC)
ANY_DRIVER = "unknown"  # has no unit, so nothing is converted


def factor_to_driver(stated_unit: str, per: str | None, where: str) -> float:
    """1,000 for a price in `USD/W` that is paid per `kw`. For an item with no `quantity`, which may be in any unit."""
    below = (units.parse(text) or units.lot_of_energy(text) for text in stated_unit.split("/")[1:])
    divisors = [unit for unit in below if unit and unit != A_YEAR]
    per = per or "project"
    driver = units.parse(DRIVERS[per].unit if per in DRIVERS else units.declared_by(per))
    if not divisors or (driver is None and per != "project"):  # a price of a piece, or a driver of no known unit
        return 1.0
    factor = driver.factor_to(divisors[0]) if driver and len(divisors) == 1 else None
    if factor is None:
        raise InputError(f"{where} is in {stated_unit}, but is paid per {per}. Give it a 'per' in that unit.")
    return factor


@dataclass(frozen=True)
class Payment:
    """What the study says of a price whose column may state a unit."""

    per: str | None
    has_quantity: bool
    is_running: bool
    kind: str


def factor_to_payment(header: str, stated_unit: str, payment: Payment, where: str) -> float:
    """As `factor_to_driver`, and 12 for a running cost that is stated by the month."""
    unit, period_h = units.without_period(re.sub(r"(?i)(?<=w)[ ·-](?=month|mes|year|yr|año)", "/", stated_unit))
    if period_h == 1:  # An hour's rate goes with a quantity of hours.
        unit, period_h = stated_unit, None
    period_h = period_h or named_period_h(header)
    factor = 1.0 if payment.has_quantity else factor_to_driver(unit, payment.per, where)
    if payment.per in PER_CAPACITY:
        said = header if stated_unit in header else f"{header} ({stated_unit})"
        doubt_side(said, payment.per in PER_AC, payment.kind)
    if period_h is None or (payment.is_running and period_h == YEAR_H):
        return factor
    if payment.is_running and not payment.has_quantity:
        return factor * YEAR_H / period_h
    if payment.is_running:
        fix = "Make the quantity count that period's payments in a year"
        notices.warn(f"'{header}' is for less than a year, and is taken as it stands. {fix}.", Gravity.DOUBTFUL)
    elif not payment.has_quantity:
        fix = "If it recurs, put it under 'running'"
        notices.warn(f"'{header}' is for a period, but is paid once, as investment. {fix}.", Gravity.DOUBTFUL)
    return factor


def factor_of_site_price(header: str, stated_unit: str, item: Mapping[str, Any], at: Place) -> float:
    """For an item whose price is a site column. One that changes a default item need not say its `per`."""
    is_adjusted = "adjust" in at.keys and "per" not in item
    is_running = "running" in at.keys or bool(item.get("yearly"))
    if is_adjusted:
        is_running = bool(units.without_period(stated_unit)[1] or named_period_h(header))
    per = item.get("per") if isinstance(item.get("per"), str) else ANY_DRIVER
    kind = next((key for key in at.keys if key in kinds()), "")
    payment = Payment(per, "quantity" in item or "factor" in item, is_running, kind)
    try:
        return factor_to_payment(header, stated_unit, payment, f"{at}: '{header}'")
    except InputError:  # A kVA may be meant as a kW.
        message = f"{at}: '{header}' is paid as it stands, for each '{per}'. Check that its unit fits."
        notices.warn(message, Gravity.DOUBTFUL)
        return 1.0
