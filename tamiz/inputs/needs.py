"""What some keys need in order to change anything. `pipeline/planning/unused_keys.py` names those that lack it."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Surroundings:
    """What a design's keys may need of the rest of its study."""

    site_columns: frozenset[str]  # in lower case
    has_elevations: bool
    has_grid_study: bool
    is_grid: bool = False  # whose cells get their land only with the weather


@dataclass(frozen=True)
class Need:
    keys: tuple[str, ...]  # dotted; a section stands for all its keys, and * for each entry of a list or mapping
    # From the settings that own the keys, and the rest of the study. Where that cannot be known yet, it is met.
    is_met: Callable[[Any, Any], object]
    otherwise: str  # follows "... changes nothing": the cause, and what would make it apply


def need(section: str, keys: str, is_met: Callable[[Any, Any], object], otherwise: str) -> Need:
    """`keys` are within `section`, with spaces between them."""
    return Need(tuple(f"{section}.{key}".removeprefix(".") for key in keys.split()), is_met, otherwise)


def known_need(section: str, keys: str, is_met: object, otherwise: str) -> Need:
    """One that is judged already."""
    return need(section, keys, lambda *_: is_met, otherwise)
