"""Each kind's design sheet. To add one, write its function and add a line to the table."""

from collections.abc import Callable

from tamiz.explain import building, utility_pv, wind_farm
from tamiz.explain.row import Row
from tamiz.explain.section import Section

DESIGN_SHEETS: dict[str, Callable[[Row], list[Section]]] = {
    "utility_pv": utility_pv.sheet,
    "wind": wind_farm.sheet,
    "rooftop_pv": building.sheet,
    "pv_battery": building.sheet,
}
