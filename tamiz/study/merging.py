"""From a study as it is written to each scenario's own keys. No model has checked them yet."""

from collections.abc import Mapping
from typing import Any

from tamiz.core.errors import Problems, suggest
from tamiz.economics.settings import Money
from tamiz.inputs.remote import Downloads
from tamiz.inputs.settings import Place
from tamiz.study.money import FILE_KEYS, with_money_files
from tamiz.study.overrides import with_overrides
from tamiz.study.scenarios import merge, named_overrides
from tamiz.study.sections import SCENARIO_KEYS, SECTIONS, check_keys
from tamiz.study.sweeps import Swing, swept, swung

Merged = tuple[dict[str, Any], Place]  # the keys, and the files that they came from


def with_outside_overrides(
    written: dict[str, Any], place: Place, overrides: Mapping[str, Any], problems: Problems, downloads: Downloads | None
) -> Merged:
    """A key may be within the price file, which is therefore read in first."""
    within_files = {key: value for key, value in overrides.items() if key.partition(".")[0] in FILE_KEYS and "." in key}
    others = {key: value for key, value in overrides.items() if key not in within_files}
    written, place = with_money_files(with_overrides(written, others, SECTIONS), place, problems, downloads)
    return with_overrides(written, within_files, SECTIONS), place


def merged_scenarios(
    written: dict[str, Any], place: Place, problems: Problems, downloads: Downloads | None
) -> tuple[dict[str, Merged], list[Swing]]:
    """The named scenarios, then those of `sweeps` and `sensitivity`, each with all its keys."""

    def overridden(base: Merged, overrides: dict[str, Any], at: Place) -> Merged:
        base_keys, base_place = base
        check_keys(overrides, SCENARIO_KEYS, at, problems)
        _check_removals(base_keys.get("designs"), overrides.get("designs"), at / "designs", problems)
        overrides, own_place = with_money_files(overrides, base_place, problems, downloads)
        keys = merge(base_keys, overrides, Money)
        return {key: value for key, value in keys.items() if key in SCENARIO_KEYS}, own_place

    base = with_money_files(written, place, problems, downloads)
    named = named_overrides(written.get("scenarios"), place / "scenarios")
    merged = {name: overridden(base, overrides, place / "scenarios" / name) for name, overrides in named.items()}
    first = next(iter(named))
    swings, of_sensitivity = swung(written.get("sensitivity"), first, merged[first][0], place / "sensitivity")
    of_sweeps = swept(written.get("sweeps"), list(named), place / "sweeps")
    for key, derived in (("sweeps", of_sweeps), ("sensitivity", of_sensitivity)):
        for name, (origin, changes) in derived.items():
            merged[name] = merged[origin]
            for change in changes:
                merged[name] = overridden(merged[name], change, place / key)
    return merged, swings


def _check_removals(designs: object, overrides: object, place: Place, problems: Problems) -> None:
    """A mistyped name would leave the design in."""
    if isinstance(designs, dict) and isinstance(overrides, dict):
        for name in (name for name, design in overrides.items() if design is None and name not in designs):
            problems.add(f"{place / name} removes a design that the study lacks. {suggest(name, designs)}")
