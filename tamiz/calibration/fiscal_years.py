"""Fiscal years in metered energy, as `FY2022` or `2021/22`. Only months beside them show when such a year starts."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Ints
from tamiz.core.errors import InputError
from tamiz.core.notices import Gravity
from tamiz.inputs.tables import Table

FISCAL_NAMES = ("financial_year", "fy", "ano_fiscal", "ejercicio_fiscal", "geschaftsjahr")
_TWO_YEARS = re.compile(r"(?<!\d)((?:19|20)\d\d) ?[-–/_] ?(?:19|20)?(\d\d)(?![-/]?\d)")
_ONE_YEAR = re.compile(r"(?i)(?<![a-z])FY[ '_-]?((?:19|20)?\d\d)(?:[-–/](\d\d))?(?!\d)")


def fiscal_among(labels: Iterable[str]) -> list[str]:
    """`2011-12` is December, unless it stands among other such pairs of years and no months."""
    distinct = list(dict.fromkeys(labels))
    pairs = {label: found for label in distinct if (found := _TWO_YEARS.search(label))}
    spans = [label for label, found in pairs.items() if (int(found[1]) + 1) % 100 == int(found[2])]
    if len(spans) < max(len(pairs), 2):
        spans = [label for label in spans if not 1 <= int(pairs[label][2]) <= 12]
    return [label for label in distinct if label in spans or _ONE_YEAR.search(label)]


def unplaced(where: object, label: str) -> InputError:
    return InputError(
        f"{where}: '{label}' is a fiscal year, and nothing shows in which month it starts. Give each month's energy "
        "with its date, such as 2023-04, or give calendar years."
    )


def calendar_years(table: Table, column: str, month: Ints) -> Ints:
    """`month` is from 1 to 12. A plant's twelve months in a row, as April to March, show the year's first."""
    labels = table.text(column)
    years = pd.Series(month).groupby([table.text("site_id"), labels])
    firsts = {own.iloc[0] for _, own in years if len(own) == 12 and (np.diff(own) % 12 == 1).all()}
    # January to December may be a year's months, sorted; and 1 to 12 its periods.
    if len(firsts) != 1 or 1 in firsts or not month.all():
        raise unplaced(table.path, labels[0])
    ends = {label: _last_year(label) for label in set(labels)}
    last_year = np.array([ends[label] for label in labels])
    table.refuse(column, last_year == 0, "is no fiscal year. Write it as 2023-24")
    if named := next((label for label in labels if not re.search(r"\d ?[-–/_] ?\d", label)), None):
        notices.warn(
            f"{table.path}: '{named}' is taken as the fiscal year that ends in {ends[named]}. If it starts then, write "
            "both of its years, as in 2023-24.",
            Gravity.DOUBTFUL,
        )
    return last_year - (month >= firsts.pop())


def _last_year(label: str) -> int:
    """0 where there is none."""
    if found := _TWO_YEARS.search(label):
        return int(found[1]) + 1
    if found := _ONE_YEAR.search(label if label[:1].isalpha() else f"FY{label}"):
        return int(found[1]) + 2000 * (len(found[1]) == 2) + bool(found[2])
    return 0
