"""A design's values that are unlikely for its kind or at its sites. The limits are assumed."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.economics.costs.item_table import read_budget
from tamiz.economics.costs.table_entry import titled_sizes_kw
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, find_column, is_column_reference
from tamiz.inputs.settings import Place
from tamiz.study.candidates import Candidate
from tamiz.study.unlikely_values import TOPIC

LEAST_USUAL_PLANT_KW = 100
PLANT_SIZES = ("capacity_dc_kw", "capacity_ac_kw", "target_dc_kw")
CAPACITIES = (*PLANT_SIZES, "grid_limit_kw")
SIZES = (*CAPACITIES, "power_kw", "energy_kwh", "import_limit_kw")
WHOLE_ENERGIES = ("annual_mwh", "monthly_mwh", "mwh_by_year", "gross_mwh")
MOST_SIZE_RATIO = 200
MOST_BUDGET_RATIO = 1.5  # DC and AC ratings differ by less.
TROPIC_DEG = 23.5
POLEWARD_WITHIN_DEG = 45


def doubt_design(candidate: Candidate, sites: pd.DataFrame) -> None:
    _doubt_azimuth_column(candidate, sites)
    _doubt_one_energy(candidate, sites)
    numbers = list(_numbers(candidate.values, candidate.place))
    largest_kw = max((value for _, key, value, _ in numbers if key in CAPACITIES), default=0)
    for place, key, value, holder in numbers:
        if key in CAPACITIES and candidate.plant.sells and 1 < value < LEAST_USUAL_PLANT_KW:
            _warn(f"{place} is {value:g} kW, at a large plant's prices. For {value:g} MW, write {1000 * value:g}.")
        elif key in SIZES and candidate.plant.sells and 0 < value < largest_kw / MOST_SIZE_RATIO:
            _warn(f"{place} is {value:g}, in a plant of {largest_kw:,.0f} kW. If it is in MW, multiply it by 1,000.")
        is_tilted_and_fixed = holder.get("mounting", "fixed") == "fixed" and holder.get("tilt_deg") != 0
        is_only_one = not any(choice.endswith(key) for choice in candidate.search.choices)
        if key == "azimuth_deg" and is_tilted_and_fixed and is_only_one:
            _doubt_facing(place, [value], sites)


def _doubt_one_energy(candidate: Candidate, sites: pd.DataFrame) -> None:
    """A plant's own energy, given for a search of sizes or for sizes that differ by site."""
    energy = candidate.values.get("energy")
    given = [key for key in WHOLE_ENERGIES if isinstance(energy, dict) and energy.get(key) is not None]
    if not given or is_column_reference(candidate.values["energy"][given[0]]):
        return
    sizing, choices = (*PLANT_SIZES, "turbines"), candidate.search.choices
    sizes = [key for key in sizing if key in choices and not any(choice.startswith("energy") for choice in choices)]
    sizes += [key for key in sizing if is_column_reference(candidate.values.get(key)) and len(sites) > 1]
    if sizes:
        _warn(f"{candidate.place / 'energy' / given[0]} is the same for every '{sizes[0]}'. Give 'annual_kwh_per_kw'.")


def _doubt_azimuth_column(candidate: Candidate, sites: pd.DataFrame) -> None:
    taken: Any = candidate.values.get("azimuth_deg")
    if not is_column_reference(taken) or candidate.values.get("mounting", "fixed") != "fixed":
        return
    place = candidate.place / "azimuth_deg"
    column = find_column(sites, taken["column"], place)
    if pd.api.types.is_numeric_dtype(column):
        _doubt_facing(place, column.dropna().unique().tolist(), sites)


def _doubt_facing(place: Place, azimuths: list[float], sites: pd.DataFrame) -> None:
    """Some tools count from the equator. A few roofs may face the pole, but not all."""
    if azimuths and all(_faces_a_pole(each, sites["latitude"]) for each in azimuths):
        _warn(f"{place} is {azimuths[0]:g}, which faces away from the sun at every site. North is 0, and south is 180.")


def doubt_budgets(candidate: Candidate, money: PerSite[Money]) -> None:
    """A budget whose title is of a plant of another size."""
    given = (candidate.values.get(key) for key in PLANT_SIZES)
    own_kw = [size for size in given if isinstance(size, int | float)]
    items = money.models[0].prices.of_kind(candidate.kind).items if money.models and own_kw else None
    for item in (items or {}).values():
        if item is None or item.table is None or item.per not in (None, "project") or item.scale or item.quantity != 1:
            continue
        table, _ = read_budget(item.table, tuple(item.columns.items()))
        ratios = [titled / size for titled in titled_sizes_kw(table) for size in own_kw]
        if ratios and not any(1 / MOST_BUDGET_RATIO < ratio < MOST_BUDGET_RATIO for ratio in ratios):
            _warn(f"{item.table} is titled for another size than that of {candidate.place}, and is paid as it stands.")


def _faces_a_pole(azimuth_deg: float, latitude: pd.Series) -> bool:
    from_south_deg = abs(azimuth_deg - 180)
    if from_south_deg < POLEWARD_WITHIN_DEG:
        return bool((latitude < -TROPIC_DEG).all())
    return from_south_deg > 180 - POLEWARD_WITHIN_DEG and bool((latitude > TROPIC_DEG).all())


def _numbers(values: dict[str, Any], place: Place) -> Iterator[tuple[Place, str, float, dict[str, Any]]]:
    for key, value in values.items():
        if isinstance(value, dict):
            yield from _numbers(value, place / key)
        elif isinstance(value, int | float):
            yield place / key, key, value, values


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, TOPIC)
