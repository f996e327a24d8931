"""Bills that each name a run of whole months, as `Jan-Feb` and `Mar-Apr`."""

import re
from dataclasses import replace

import numpy as np

from tamiz.core.arrays import Ints
from tamiz.core.errors import InputError
from tamiz.inputs.dates import MONTHS
from tamiz.inputs.tables import TEXT_DTYPE, Table

ADVICE = "Give each bill's 'Start date' and 'End date' instead"
MOST_MONTHS = 3
DAYS_OFF = 12  # between a bill's days and those of its months (assumed)
_RUN = r"^([^\W\d]+)\.? ?(?:[-–/&]| (?:to|and|a|y|e) ) ?([^\W\d]+)\.?(?:[ ,/-]+((?:19|20)\d\d))?$"
_OF_ONE_MONTH = re.compile(r"(?i)month(?<!bimonth)(?<!bi-month)|mensu?al|\bm[eê]s\b|average|avg|mean|m[eé]di[oa]")


def with_last_months(table: Table) -> tuple[Table, int]:
    """With each run as its last month; and the months in a run, or 1 where the table has none."""
    parts = table.cells["month"].str.lower().str.extract(_RUN)
    first, last = (parts[place].map(MONTHS).to_numpy(np.float64, na_value=np.nan) for place in (0, 1))
    counts = (last - first) % 12 + 1
    is_run = ~np.isnan(counts)
    if not is_run.any():
        return table, 1
    is_odd = (counts != counts[is_run][0]) | (counts > MOST_MONTHS)
    table.refuse("month", is_odd, f"is not one of equal runs of two or three months. {ADVICE}")
    months = (parts[2] + "-" + parts[1].map(MONTHS).astype(str).str.zfill(2)).fillna(parts[1])
    return replace(table, cells=table.cells.assign(month=months.astype(TEXT_DTYPE))), int(counts[0])


def require_whole_months(table: Table, serial: Ints, count: int, is_per_day: bool) -> None:
    """`Jan-Feb` beside `Feb-Mar` is one month's bill, from the middle of January."""
    steps = np.diff(np.sort(serial)).astype(np.int64)
    if (steps % count).any() or count not in steps:
        raise InputError(f"{table.path} does not show that each bill covers {count} whole months. {ADVICE}.")
    if not is_per_day and _OF_ONE_MONTH.search(f"{table.header('kwh')} {table.stated_unit('kwh')}"):
        raise InputError(
            f"{table.path}: '{table.header('kwh')}' may be of one month or of {count}. "
            "Give each bill's whole energy, under 'kWh'."
        )
    if "days" in table:
        is_off = abs(table.numbers("days") - count * 365 / 12) > DAYS_OFF
        table.refuse("days", is_off, f"is not the length of {count} months. {ADVICE}")
