"""Consumption from a customer's monthly bills."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.arrays import Floats, Ints
from tamiz.errors import InputError
from tamiz.inputs.tables import read_table
from tamiz.loads.files import filled
from tamiz.timeline import DAYS_IN_MONTH


@dataclass(frozen=True, eq=False)
class Bills:
    """Oldest first."""

    month: Ints  # January is 0
    kwh: Floats
    days: Floats

    @property
    def highest_kwh(self) -> float:
        return float(self.kwh.max())

    @property
    def last_twelve_kwh(self) -> float:
        return float(self.kwh[-12:].sum())

    @property
    def lacks_months(self) -> bool:
        return len(set(self.month)) < 12

    @property
    def monthly_kwh(self) -> Floats:
        """Each month from its latest bill. A month with none takes the mean day of the others."""
        latest = dict(zip(self.month, self.kwh / self.days, strict=True))
        mean = np.mean(list(latest.values()))
        return np.array([latest.get(month, mean) for month in range(12)]) * DAYS_IN_MONTH


def read_bills(path: Path) -> Bills:
    table = read_table(path, ("month", "kwh"), {"days": ()})
    parts = table.cells["month"].str.extract(r"^(?:(\d{4})[-/])?(\d{1,2})(?:[-/]\d{1,2})?$").astype(float)
    year, month = parts[0].to_numpy(), parts[1].to_numpy()
    undated = np.isnan(year)
    is_month = (month >= 1) & (month <= 12) & ~(undated & ~table.cells["month"].str.isdigit().to_numpy())
    table.refuse("month", ~is_month, "is not a month. Write it as 2024-03, or as 3")
    table.refuse("month", undated & ~undated.all(), "has no year, though others have. Write it as 2024-03")
    serial = (np.nan_to_num(year) * 12 + month - 1).astype(np.int64)
    table.refuse("month", pd.Series(serial).duplicated().to_numpy(), "has two bills. Add them up")
    days = table.numbers("days", 1, 70) if "days" in table else np.full(len(table), np.nan)
    order = np.argsort(serial)
    days = np.where(np.isnan(days), DAYS_IN_MONTH[serial % 12], days)
    bills = Bills(serial[order] % 12, filled(table, "kwh")[order], days[order])
    if not bills.monthly_kwh.any():
        raise InputError(f"{path}: its latest bills are all of 0 kWh. Give the load that the system is to serve.")
    return bills
