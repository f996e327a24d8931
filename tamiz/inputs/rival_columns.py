"""Names a column that could be the wanted one as well as that which is read, and says otherwise."""

from collections.abc import Iterator, Mapping

import numpy as np

from tamiz.inputs import units
from tamiz.inputs.column_names import Wanted, stated_unit
from tamiz.inputs.numerals import parse_numbers
from tamiz.inputs.raw_table import RawTable

MOST_COMPARED = 50
SAMPLE_ROWS = 200


def rivals(sheet: RawTable, wanted: Wanted, found: Mapping[str, int]) -> Iterator[tuple[str, str]]:
    """The header of each, with that of the column which is read. Only amounts count, and not names or dates."""
    for place, header in enumerate(sheet.header[:MOST_COMPARED]):
        if not header or place in found.values():
            continue
        name = next(iter(wanted.find([header])), "")
        twins = [other for other in found if name and _quantity(other, wanted) == _quantity(name, wanted)]
        if twins and wanted.unit_of(name) and _differ(sheet, place, found[twins[0]]):
            yield header, sheet.header[found[twins[0]]]


def _quantity(name: str, wanted: Wanted) -> tuple[str, str]:
    """The same for `area_ha` and `area_km2`."""
    unit = units.parse(wanted.unit_of(name))
    return (units.split_ending(name)[0] or name, unit.dimension) if unit else (name, "")


def _differ(sheet: RawTable, place: int, read_place: int) -> bool:
    own, read = (parse_numbers(sheet.columns[at][:SAMPLE_ROWS], ".", set, False).values for at in (place, read_place))
    own_unit, read_unit = (units.parse(stated_unit(sheet.header[at])) for at in (place, read_place))
    if own_unit and read_unit:
        factor = own_unit.factor_to(read_unit)
        if factor is None or own_unit.currency != read_unit.currency:  # It is of something else.
            return False
        own = own * factor
    both = np.isfinite(own) & np.isfinite(read)
    return not np.allclose(own[both], read[both], rtol=0.01)
