"""From a study's `designs` to candidates: one for each combination of a design's lists."""

import itertools
import math
import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass
from typing import Any, get_args, get_origin

import numpy as np
import pandas as pd

from tamiz.core.arrays import Mask, any_of
from tamiz.core.errors import InputError, Problems, suggest
from tamiz.core.kinds import Resource
from tamiz.inputs.per_site import PerSite, comparable, find_column, is_column_reference, resolve
from tamiz.inputs.settings import Place, Settings, field_model
from tamiz.plants.plant import Plant
from tamiz.plants.registry import PLANTS

MOST_CANDIDATES = 2000


@dataclass(frozen=True, eq=False)
class Search:
    """A candidate's place in its design's search."""

    design: str
    choices: dict[str, object]  # what it takes of each list, by the key with dots
    keeps_best: bool = False  # whether a site keeps only the design's candidate of highest NPV


@dataclass(frozen=True, eq=False)
class Candidate:
    name: str
    values: dict[str, Any]  # as written, with one item in place of each list
    where: dict[str, Any]
    place: Place
    search: Search
    tariff_key: str = ""  # of the tariffs as its scenario writes them, where its dispatch follows them

    @property
    def kind(self) -> str:
        return self.values["kind"]

    @property
    def identity(self) -> str:
        """The same for candidates that are written alike, whatever their names and scenarios."""
        return repr((self.values, self.where))

    @property
    def plant(self) -> Plant:
        return PLANTS[self.kind]

    @property
    def resources(self) -> tuple[Resource, ...]:
        return self.plant.design.resources_used(self.values, self.plant.resources)

    @property
    def priced_as(self) -> tuple[str, ...]:
        """Its kind, and those of its parts."""
        return self.kind, *(self.plant.parts[key].name for key in self.plant.design.parts_used(self.values))

    @property
    def sited_as(self) -> tuple[str, ...]:
        """The kinds whose exclusions and criteria it must meet."""
        return tuple(kind for kind in self.priced_as if kind in PLANTS)

    def _matches(self, sites: pd.DataFrame) -> Iterator[tuple[str, dict[str, Mask]]]:
        """Each column of `where`, with the sites that have each of its values."""
        for name, wanted in self.where.items():
            column = find_column(sites, name, self.place / "where")
            present = pd.Series(column.unique())
            texts, is_numeric = present.map(comparable), pd.api.types.is_numeric_dtype(column)
            masks = {}
            for value in wanted if isinstance(wanted, list) else [wanted]:
                text = comparable(value)
                text = comparable(int(text)) if is_numeric and text.isdecimal() else text  # YAML keeps 01 as text.
                masks[text] = column.isin(present[texts == text]).to_numpy()
            yield name, masks

    def tried_at(self, sites: pd.DataFrame) -> Mask:
        matches = np.ones(len(sites), bool)
        for _, masks in self._matches(sites):
            matches &= any_of(masks.values(), len(sites))
        return matches

    def unmatched(self, sites: pd.DataFrame) -> list[str]:
        """The values of `where` that no site has."""
        return [f"{name} '{text}'" for name, masks in self._matches(sites) for text in masks if not masks[text].any()]

    def designs(self, sites: pd.DataFrame | None) -> PerSite[Any]:
        if sites is None:
            return resolve(self.plant.design, self.values, self.place, None)
        values = self.values
        if "time_zone" in self.plant.design.model_fields and "time_zone" in sites:  # Loads keep the clock of prices.
            values = {"time_zone": {"column": "time_zone", "default": None}} | values
        return resolve(self.plant.design, values, self.place, sites, self.tried_at(sites))


def expand_designs(designs: object, place: Place) -> list[Candidate]:
    if not isinstance(designs, dict) or not any(design is not None for design in designs.values()):
        raise InputError(f"{place} must name at least one design, such as 'first: {{kind: {next(iter(PLANTS))}}}'.")
    problems = Problems()
    candidates: list[Candidate] = []
    for name, design in designs.items():
        with problems.collect():
            if design is not None:
                candidates += _expand(name, design, place / name, MOST_CANDIDATES - len(candidates))
    problems.raise_if_any()
    return candidates


def _expand(name: str, design: object, place: Place, room: int) -> list[Candidate]:
    kind = design.get("kind") if isinstance(design, dict) else None
    if not isinstance(design, dict) or not isinstance(kind, str) or kind not in PLANTS:
        cause = f"'{kind}' is not a kind of plant" if kind else "is missing"
        raise InputError(f"{place / 'kind'} {cause}. {suggest(kind or '', PLANTS)}")
    where = design.get("where") or {}
    if not isinstance(where, dict):
        raise InputError(f"{place / 'where'} must pair site columns with values, such as {{region: north}}.")
    for column, wanted in where.items():
        if isinstance(wanted, dict) or (isinstance(wanted, str) and re.fullmatch(r"[<>!]=? ?-?[\d.]+", wanted)):
            raise InputError(
                f"{place / 'where' / column} takes a value or a list of them, not a rule. List the values."
            )
    values = {key: value for key, value in design.items() if key != "where"}
    values |= PLANTS[kind].design.implied_lists(values, place.file.parent)
    lists = dict(_lists(values, PLANTS[kind].design, ()))
    count = math.prod(len(items) for items in lists.values())
    if not count:
        raise InputError(f"{place} has an empty list. Give it a value, or remove the key.")
    if count > room:
        raise InputError(
            f"{place}: its lists make {count:,} candidates, and a study may have {MOST_CANDIDATES:,}. Shorten them."
        )
    candidates, varied = {}, {".".join(keys[:depth]) for keys in lists for depth in range(1, len(keys) + 1)}
    for combination in itertools.product(*lists.values()):
        picked = deepcopy(values)
        for keys, item in zip(lists, combination, strict=True):
            _set(picked, keys, item)
        unused = PLANTS[kind].design.unused_keys(picked, varied)
        picked = _without(picked, unused)
        choices = {
            ".".join(keys): _label(item, lists[keys])
            for keys, item in zip(lists, combination, strict=True)
            if len(lists[keys]) > 1 and unused.isdisjoint((keys[0], ".".join(keys)))
        }
        labels = [f"{key}={label}" for key, label in choices.items()]
        full_name = f"{name}[{','.join(labels)}]" if labels else name
        candidates[full_name] = Candidate(
            full_name, picked, where, place, Search(name, choices, PLANTS[kind].design.keeps_best(picked))
        )
    return list(candidates.values())


def _without(values: dict[str, Any], dotted_keys: set[str]) -> dict[str, Any]:
    kept = {key: value for key, value in values.items() if key not in dotted_keys}
    for key, value in kept.items():
        if inner := {name.removeprefix(f"{key}.") for name in dotted_keys if name.startswith(f"{key}.")}:
            kept[key] = _without(value, inner)
    return kept


def _label(item: object, items: list[Any]) -> object:
    """Equipment written out in full goes by its name or its curve, where that tells it apart."""
    names = [other.get("name") or other.get("curve") if isinstance(other, dict) else other for other in items]
    name = item.get("name") or item.get("curve") if isinstance(item, dict) else None
    return name if name and names.count(name) == 1 else item


def _lists(
    values: dict[str, Any], model: type[Settings], keys: tuple[str, ...]
) -> Iterator[tuple[tuple[str, ...], list[Any]]]:
    """Lists of alternatives. A field whose own value is a list has none."""
    for key, value in values.items():
        field, inner = model.model_fields.get(key), field_model(model, key)
        if isinstance(value, list) and not (field and _takes_list(field.annotation)):
            yield (*keys, key), value
        elif isinstance(value, dict) and inner and not is_column_reference(value):
            yield from _lists(value, inner, (*keys, key))


def _takes_list(annotation: object) -> bool:
    return get_origin(annotation) in (list, tuple) or any(map(_takes_list, get_args(annotation)))


def _set(values: dict[str, Any], keys: tuple[str, ...], item: object) -> None:
    for key in keys[:-1]:
        values = values[key]
    values[keys[-1]] = item
