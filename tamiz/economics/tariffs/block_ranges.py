"""Blocks that are printed as ranges in one column: `0-200`, `201 to 400`, `Above 400`, or `First 200`, `Next 200`."""

import re
from dataclasses import replace

import numpy as np

from tamiz.inputs.column_names import key, stem_and_unit
from tamiz.inputs.tables import TEXT_DTYPE, Table
from tamiz.inputs.units import ANY

_NAMES = re.compile(
    "(monthly|mensu?al|del?|consumption|consumo|consommation|verbrauch|usage|energy|energia|units|kwh"
    "|block|tier|slab|band|range|bloque|tramo|rango|escalon|faixa|tranche)*"
)
_KWH = re.compile(r"(?i) ?(?<![a-z])(?:kwh|units)\b")
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_RANGE = re.compile(rf"(?i)(?:(?:from|de|desde|von) )?{_NUMBER} ?(?:[-–—]|to|a|à|hasta|até|bis) ?{_NUMBER}")
_FIRST = r"(?i)^(?:up ?to|first|hasta|primeros|até|jusqu.à|bis|<=?|≤) ?(?=\d)"
_NEXT = re.compile(r"(?i)(?:next|siguientes?|pr[óo]ximos) (\d+)")
_THOUSANDS = r"(?<=\d)[., ](?=\d{3}(?!\d))"


def with_limits_of_ranges(table: Table) -> Table | None:
    """With each range's end as `up_to_kwh`, and an open end as written. None unless one column has ranges of kWh."""
    columns = ["up_to_kwh"] if "up_to_kwh" in table else [name for name in table.columns if _is_of_kwh(table, name)]
    found = [ranges for name in columns if (ranges := _with_ends(table, name)) is not None]
    return found[0] if len(found) == 1 else None


def _is_of_kwh(table: Table, column: str) -> bool:
    """Ranges may also be of hours, or of kW."""
    header = table.header(column)
    if not _NAMES.fullmatch(key(stem_and_unit(header)[0])):
        return False
    return any(map(_KWH.search, [header, *table.cells[column]]))


def _with_widths_added(texts: list[str]) -> list[str]:
    """`Next 300` after `0-200` is `200-500`."""
    added = texts[:1]
    for text in texts[1:]:
        before, width = _RANGE.fullmatch(added[-1]), _NEXT.fullmatch(text)
        if before and width and before[2].isdecimal():
            added.append(f"{before[2]}-{int(before[2]) + int(width[1])}")
        else:
            added.append(text)
    return added


def _with_ends(table: Table, column: str) -> Table | None:
    if not _KWH.match(table.stated_unit(column) or "kWh"):
        return None
    texts = [re.sub(_FIRST, "0-", re.sub(_THOUSANDS, "", _KWH.sub("", text))) for text in table.cells[column]]
    texts = _with_widths_added(texts)
    ranges = [_RANGE.fullmatch(text) for text in texts]
    if len(ranges) < 2 or not ranges[0]:
        return None
    if column == "up_to_kwh" and not _RANGE.fullmatch(_KWH.sub("", table.cells[column].iloc[0])):
        return None

    def with_cells(cells: list[str]) -> Table:
        return replace(table, cells=table.cells.assign(**{column: cells}).astype(TEXT_DTYPE))

    is_other = np.array([not found for found in ranges[:-1]] + [bool(re.fullmatch(f"{_NUMBER}?", texts[-1]))])
    table.refuse(column, is_other, "is no range. Write it as 201-400, or the last as 'above 400'")
    starts, ends = (
        with_cells([found[part] if found else "" for found in ranges]).numbers(column, unit=ANY) for part in (1, 2)
    )
    gaps = starts - np.append(0, ends[:-1])
    table.refuse(column, (gaps < 0) | (gaps > 1), "leaves a gap or an overlap. Cover every kWh from 0, once")
    limits = with_cells([found[2] if found else text for found, text in zip(ranges, texts, strict=True)])
    return limits.renamed({column: "up_to_kwh"})
