"""Readings that cover a quarter or half a year, though each is dated in one month."""

import re

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Ints, Mask
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs.column_names import key
from tamiz.inputs.tables import Table

LEAST_DATES = 3  # to show a step
_QUARTER = r"(?i)\d{4}[- ]?[qt][1-4]|[qt][1-4][- /]\d{4}"
_QUARTER_WORDS = "quarter|qtr|trimestre|[qt]"
_QUARTERS = {"1": 1, "2": 2, "3": 3, "4": 4, "i": 1, "ii": 2, "iii": 3, "iv": 4}


def periods_covered(table: Table, first_month: Ints, months: Ints) -> tuple[Ints, Ints]:
    """Each row's first month, since January 1970, and how many it covers. They come in as single months or years."""
    column = next((name for name in ("month", "time") if name in table), None)
    if column is None:
        return _with_quarters_beside(table, first_month, months)
    if (is_quarter := table.cells[column].str.fullmatch(_QUARTER).to_numpy(bool)).any():
        first_month = first_month.copy()
        first_month[is_quarter] = table.take(is_quarter).times(column).astype("datetime64[M]").astype(np.int64)
        months = np.where(is_quarter, 3, months)
    is_month, plants = months == 1, table.text("site_id")
    step = np.ones(len(table), np.int64)
    step[is_month] = _steps(first_month[is_month], plants[is_month])
    if (step == 1).all():
        return first_month, months
    is_longer = np.isin(step, (3, 6)) & _ends_its_month(table, column, first_month)
    is_longer = pd.Series(is_longer).groupby(plants).transform("all").to_numpy(bool)
    for length in np.unique(step[is_longer]):
        notices.warn(
            f"{table.path}: the readings of {shortlist(sorted(set(plants[is_longer & (step == length)])))} are "
            f"{length} months apart, and each is read as the energy of the {length} months that end on its date."
        )
    if (is_doubted := (step > 1) & ~is_longer).any():
        notices.warn(
            f"{table.path}: the readings of {shortlist(sorted(set(plants[is_doubted])))} are {step[is_doubted][0]} "
            "months apart, and each is taken as one month's. If they cover more, give quarters as 2023-Q1, or months.",
            Gravity.DOUBTFUL,
        )
    return np.where(is_longer, first_month - step + 1, first_month), np.where(is_longer, step, months)


def _with_quarters_beside(table: Table, january: Ints, months: Ints) -> tuple[Ints, Ints]:
    """A column `quarter` beside `year`. A blank is the whole year."""
    if "quarter" not in table:
        return january, months
    numbers = [_QUARTERS.get(re.sub(_QUARTER_WORDS, "", key(text))) if text else 0 for text in table.text("quarter")]
    table.refuse("quarter", np.array([number is None for number in numbers]), "is no quarter. Write 1 to 4")
    quarter = np.array(numbers, np.int64)
    if "fiscal_year" in table or re.search(r"(?i)fiscal|financial year|\bFY", table.titles):
        table.refuse("quarter", quarter > 0, "may be of a fiscal year. Write the calendar's, as 2023-Q1 under 'period'")
    return january + 3 * np.maximum(quarter - 1, 0), np.where(quarter, 3, months)


def _steps(month: Ints, plants: np.ndarray) -> Ints:
    """The months between a plant's readings. One with too few to tell has the step of the whole table."""

    def step_of(own: Ints | pd.Series, otherwise: int) -> int:
        distinct = np.unique(own)
        return int(np.gcd.reduce(np.diff(distinct))) if len(distinct) >= LEAST_DATES else otherwise

    of_table = step_of(month, 1)
    return pd.Series(month).groupby(plants).transform(step_of, of_table).to_numpy(np.int64)


def _ends_its_month(table: Table, column: str, month: Ints) -> Mask:
    if not (table.cells[column].str.count(r"\d+|[^\W\d]{3,}") >= 3).all():  # no day
        return np.zeros(len(table), bool)
    return table.times(column).astype("datetime64[D]") + 1 == (month + 1).astype("datetime64[M]")
