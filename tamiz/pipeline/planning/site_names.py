"""Names a site's text that the study nearly matches, where the site then falls to a default or is left out."""

import re
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import TypeAlias

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.core.written import listed
from tamiz.economics.costs.items import Item
from tamiz.economics.settings import Money
from tamiz.inputs.column_names import key as column_key
from tamiz.inputs.per_site import PerSite, column_like, comparable
from tamiz.inputs.spellings import is_respelled
from tamiz.study.load import Scenario, Study

Written: TypeAlias = dict[str, set[str]]  # by key, its values as `comparable` gives them

MOST_TEXTS, MOST_GROUPS = 500, 40
_OF_ANY_REGION = re.compile("^(region|provincia|departamento) (del? )?| (region|province|county)$")
_OF_ANY_SUBSTATION = re.compile(r"^(s/e|s\.e\.?|se|subestaci?[oa][no]|substation) +| +(substation|s/e|sub)$")


def written_in_designs(study: Study) -> Written:
    """Under `design`, the names in any scenario, since they may share prices. Also keys given as numbers."""
    candidates = [each for scenario in study.scenarios for each in scenario.candidates]
    written = {"design": {comparable(name) for each in candidates for name in (each.name, each.search.design)}}
    if any(each.plant.parts for each in candidates):  # A part has keys of its own.
        return written
    for key in {key for each in candidates for key in each.values}:
        values = [each.values.get(key) for each in candidates if key in each.plant.design.model_fields]
        if all(isinstance(value, int | float) and not isinstance(value, bool) for value in values):
            written[key] = set(map(comparable, values))
    return written


def doubt_site_names(scenario: Scenario, money: PerSite[Money], sites: pd.DataFrame, designs: Written) -> None:

    def texts_of(name: str) -> set[str]:
        return designs[name] if name in designs else _texts(sites, name)

    for item in own_items(scenario, money):
        for name, values in item.when.items():
            _doubt_condition(name, set(map(comparable, values)), texts_of(name))
        if item.by and item.prices and item.price is not None:
            _doubt_fallback(item.by, set(map(comparable, item.prices)), texts_of(item.by))
    if not isinstance(scenario.ground.sites, Path):
        return
    wanted: dict[str, set[str]] = {}
    for candidate in scenario.candidates:
        for name, values in candidate.where.items():
            wanted.setdefault(name, set()).update(map(comparable, listed(values)))
    for name, texts in wanted.items():
        _doubt_spellings(name, texts, _texts(sites, name))
    for name in {"region", *scenario.rules.rank_within} & set(map(str.lower, map(str, sites.columns))):
        _doubt_groups(sites, name)
    _doubt_substations(sites)


def own_items(scenario: Scenario, money: PerSite[Money]) -> Iterator[Item]:
    """Those that the study gives or adjusts, for the kinds that the scenario has."""
    kinds = {kind for candidate in scenario.candidates for kind in candidate.priced_as}
    for own in (money.models[0].prices.of_kind(kind) for kind in sorted(kinds) if money.models):
        for items in (own.items, own.running, own.adjust):
            yield from filter(None, (items or {}).values())


def _texts(sites: pd.DataFrame, name: str) -> set[str]:
    """None of a column with so many that they are names."""
    column = column_like(sites, name)
    texts = () if column is None else column.dropna().unique()
    return set(map(comparable, texts)) if len(texts) <= MOST_TEXTS else set()


def _doubt_spellings(name: str, wanted: set[str], present: set[str]) -> None:
    if alike := sorted(text for text in present - wanted if any(is_respelled(text, own) for own in wanted)):
        _warn(f"The sites' '{name}' also has {shortlist(alike)}, which the study nearly names. Spell them alike.")


def _doubt_condition(name: str, wanted: set[str], present: set[str]) -> None:
    if present and present.isdisjoint(wanted):
        _warn(f"No '{name}' is {shortlist(sorted(wanted))}, so an item with that 'when' is never paid.")
    else:
        _doubt_spellings(name, wanted, present)


def _doubt_fallback(name: str, priced: set[str], present: set[str]) -> None:
    """A price that no row takes, while other rows take the one for all others."""
    if (idle := sorted(priced - present)) and (unpriced := sorted(present - priced)):
        _warn(f"No '{name}' is {shortlist(idle)}, and {shortlist(unpriced)} take the item's 'price'.")
    else:
        _doubt_spellings(name, priced, present)


def _doubt_groups(sites: pd.DataFrame, name: str) -> None:
    texts = sorted(_texts(sites, name))
    for one, other in combinations(texts if len(texts) <= MOST_GROUPS else [], 2):
        if is_respelled(one, other) or _OF_ANY_REGION.sub("", one) == _OF_ANY_REGION.sub("", other):
            _warn(f"'{one}' and '{other}' count as different values of '{name}'. If not, spell them alike.")


def _doubt_substations(sites: pd.DataFrame) -> None:
    """Headroom is shared by name."""
    if "substation_headroom_mw" not in sites:
        return
    spellings: dict[str, list[str]] = {}
    for text in sorted(_texts(sites, "substation") or _texts(sites, "subestacion")):
        spellings.setdefault(column_key(_OF_ANY_SUBSTATION.sub("", text)) or text, []).append(text)
    for texts in (texts for texts in spellings.values() if len(texts) > 1):
        _warn(f"{shortlist(texts)} count as different substations, each with its headroom. If not, spell them alike.")
    if (names := column_like(sites, "substation", "subestacion")) is not None:
        figures = sites["substation_headroom_mw"].groupby(names.map(comparable)).nunique().drop("", errors="ignore")
        if (figures > 1).any():
            _warn(f"The sites of '{figures.idxmax()}' give it different headrooms. Give them one.")


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, "names that nearly match")
