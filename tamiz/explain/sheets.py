"""Each kind's design sheet. To add one, write its function and add a line to the table."""

from collections.abc import Callable

from tamiz.explain import wind_farm
from tamiz.explain.row import Row
from tamiz.explain.section import Section

DESIGN_SHEETS: dict[str, Callable[[Row], list[Section]]] = {"wind": wind_farm.sheet}
