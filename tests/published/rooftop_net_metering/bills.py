"""Each household's bills and savings."""

from functools import partial

import numpy as np

from tamiz.loads.meter import STORED, Metered

from support import meter
from support.meter_cases import Case
from support.published import case_folder, read_case

CASE = "rooftop-net-metering"
case, study = read_case(CASE), Case(CASE)


def billed(name, scenario, scheme):
    row = study.row(name, scenario)
    readings = Metered.of({key: row[key][None] for key in STORED})
    return meter.statement(readings, blocks=str(case_folder(CASE) / case["tariff"]["blocks"]), scheme=scheme)


def monthly_savings(name):
    statement = billed(name, "published", "block_rate")
    return statement.without[0] - statement.with_system[0, 0]


def net_billing():
    given = case["extra_examples"]["net_billing"]
    prices = {"price_per_kwh": given["buy_usd_per_kwh"], "export_price_per_kwh": given["sell_usd_per_kwh"]}
    readings = meter.metered(given["load_kwh"], given["pv_kwh"], np.arange(4))
    return meter.statement(readings, scheme="net_billing", **prices).with_system[0, 0, 0]


FOR_EACH = {
    "savings_monthly": monthly_savings,
    "savings_annual": lambda name: billed(name, "published", "block_rate").savings[0, 0],
    "bill_before": lambda name: billed(name, "published", "net_metering").without[0, 0],
    "savings_by_bill": lambda name: billed(name, "published", "net_metering").savings[0, 0],
    "bills_after": lambda name: billed(name, "published", "net_metering").with_system[0, 0],
    "c_savings_year1": lambda name: billed(name, "corrected", "net_metering").savings[0, 0],
    "c_credit_lost": lambda name: billed(name, "corrected", "net_metering").credit_ended[0, 0],
}
CHECKS = {f"{name}.{key}": partial(check, name) for name in case["households"] for key, check in FOR_EACH.items()}
CHECKS["extra.net_billing_bill"] = net_billing
