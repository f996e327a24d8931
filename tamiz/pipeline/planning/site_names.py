"""Names a site's text that the study nearly matches, where the site then falls to a default or is left out."""

import re
from collections.abc import Collection, Iterator
from itertools import combinations
from pathlib import Path

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.core.written import listed
from tamiz.economics.costs.items import Item, KindPrices
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite, column_like, comparable
from tamiz.inputs.spellings import is_respelled
from tamiz.study.load import Scenario

MOST_TEXTS, MOST_GROUPS = 500, 40
_OF_ANY_REGION = re.compile("^(region|provincia|departamento) (del? )?| (region|province|county)$")
_OF_ANY_SUBSTATION = re.compile(r"^(s/e|s\.e\.?|se|subestaci?[oa][no]|substation) +| +(substation|s/e|sub)$")


def doubt_site_names(scenario: Scenario, money: PerSite[Money], sites: pd.DataFrame) -> None:
    if not isinstance(scenario.ground.sites, Path):
        return
    wanted: dict[str, set[str]] = {}
    for candidate in scenario.candidates:
        for name, values in candidate.where.items():
            wanted.setdefault(name, set()).update(map(comparable, listed(values)))
    for item in _items(money):
        for name, values in item.when.items():
            _doubt_spellings(sites, name, set(map(comparable, values)))
        if item.by and item.prices and item.price is not None:
            _doubt_fallback(sites, item.by, set(map(comparable, item.prices)))
    for name, texts in wanted.items():
        _doubt_spellings(sites, name, texts)
    for name in {"region", *scenario.rules.rank_within} & set(map(str.lower, map(str, sites.columns))):
        _doubt_groups(sites, name)
    _doubt_substations(sites)


def _items(money: PerSite[Money]) -> Iterator[Item]:
    for _, own in money.models[0].prices if money.models else ():
        for items in (own.items, own.running, own.adjust) if isinstance(own, KindPrices) else ():
            yield from filter(None, (items or {}).values())


def _texts(sites: pd.DataFrame, name: str) -> set[str]:
    column = column_like(sites, name) if name not in ("design", "kind") else None
    return set() if column is None else set(map(comparable, column.dropna().unique()[:MOST_TEXTS]))


def _doubt_spellings(sites: pd.DataFrame, name: str, wanted: Collection[str]) -> None:
    others = _texts(sites, name).difference(wanted)
    if alike := sorted(text for text in others if any(is_respelled(text, own) for own in wanted)):
        _warn(f"The sites' '{name}' also has {shortlist(alike)}, which the study nearly names. Spell them alike.")


def _doubt_fallback(sites: pd.DataFrame, name: str, priced: set[str]) -> None:
    """A price that no site takes, while other sites take the one for all others."""
    present = _texts(sites, name)
    if (idle := sorted(priced - present)) and (unpriced := sorted(present - priced)):
        _warn(f"No site's '{name}' is {shortlist(idle)}, and {shortlist(unpriced)} take the item's 'price'.")
    else:
        _doubt_spellings(sites, name, priced)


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
        spellings.setdefault(_OF_ANY_SUBSTATION.sub("", text), []).append(text)
    for texts in (texts for texts in spellings.values() if len(texts) > 1):
        _warn(f"{shortlist(texts)} count as different substations, each with its headroom. If not, spell them alike.")
    if (names := column_like(sites, "substation", "subestacion")) is not None:
        figures = sites["substation_headroom_mw"].groupby(names.map(comparable)).nunique().drop("", errors="ignore")
        if (figures > 1).any():
            _warn(f"The sites of '{figures.idxmax()}' give it different headrooms. Give them one.")


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, "names that nearly match")
