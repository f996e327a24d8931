"""Reads a study file into scenarios, and reports all its faults together."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from tamiz.economics.settings import Money
from tamiz.errors import InputError, Problems, suggest
from tamiz.inputs.per_site import PerSite, find_column, resolve
from tamiz.inputs.settings import Place, Settings, validate
from tamiz.inputs.yaml_file import read_yaml
from tamiz.ranking.settings import RankingRules
from tamiz.study.candidates import Candidate, expand_designs
from tamiz.study.ground import Ground
from tamiz.study.scenarios import merge, named_overrides
from tamiz.study.sites import read_sites

# Each section's model owns its keys at the top of the study file.
SECTIONS: tuple[type[Settings], ...] = (Ground, Money, RankingRules)
SCENARIO_KEYS = ("designs", *(key for section in SECTIONS for key in section.model_fields))
STUDY_KEYS = ("name", "scenarios", *SCENARIO_KEYS)


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    written: dict[str, Any]  # the study with this scenario's overrides and its price file merged in
    place: Place
    ground: Ground
    listed_sites: pd.DataFrame | None  # None where the sites come from the weather's grid
    candidates: list[Candidate]
    rules: RankingRules

    def money(self, sites: pd.DataFrame | None) -> PerSite[Money]:
        return _money(self.written, self.place, sites, self.candidates)


@dataclass(frozen=True, eq=False)
class Study:
    path: Path
    name: str
    scenarios: list[Scenario]


def read_study(path: Path, problems: Problems) -> tuple[Study, list[Ground]]:
    """The sound scenarios, and the sound grounds of all. Faults go to `problems`."""
    path = path.absolute()
    written, place = read_yaml(path), Place(path)
    _check_keys(written, STUDY_KEYS, place, problems)
    base, place = _with_price_file(written, place, problems)
    reader, scenarios = _ScenarioReader(), []
    faults: dict[str, list[str]] = {}
    overrides_by_name = named_overrides(written.get("scenarios"), place / "scenarios")
    for name, overrides in overrides_by_name.items():
        _check_keys(overrides, SCENARIO_KEYS, place / "scenarios" / name, problems)
        overrides, own_place = _with_price_file(overrides, place, problems)
        merged = {key: value for key, value in merge(base, overrides, Money).items() if key in SCENARIO_KEYS}
        try:
            scenarios.append(reader.read(name, merged, own_place))
        except InputError as error:
            for problem in error.problems:
                faults.setdefault(problem, []).append(name)
    for problem, names in faults.items():
        problems.add(problem if len(names) == len(overrides_by_name) else f"{problem} (scenario {names[0]})")
    return Study(path, str(written.get("name") or path.stem), scenarios), reader.grounds


def _check_keys(written: dict[str, Any], known: tuple[str, ...], place: Place, problems: Problems) -> None:
    problems.add(*(f"{place / key}: unknown key. {suggest(key, known)}" for key in written if key not in known))


def _with_price_file(written: dict[str, Any], place: Place, problems: Problems) -> tuple[dict[str, Any], Place]:
    if not isinstance(written.get("prices"), str):
        return written, place
    price_file, prices = place.file.parent / written["prices"].replace("\\", "/"), {}
    with problems.collect():
        prices = read_yaml(price_file)
    return written | {"prices": prices}, Place(place.file, included={"prices": price_file})


def _section(written: dict[str, Any], model: type[Settings]) -> dict[str, Any]:
    return {key: value for key, value in written.items() if key in model.model_fields and value is not None}


def _money(
    written: dict[str, Any], place: Place, sites: pd.DataFrame | None, candidates: list[Candidate]
) -> PerSite[Money]:
    money = resolve(Money, _section(written, Money), place, sites)
    kinds = {candidate.kind for candidate in candidates}
    if len({model.prices.currency for model in money.models}) > 1:
        raise InputError(f"{place / 'prices' / 'currency'} differs by site, so rows cannot be compared. Use one.")
    if missing := dict.fromkeys(key for model in money.models for key in model.missing_prices(kinds)):
        raise InputError(
            *(f"{place / 'prices' / key} is missing, and its default is in USD. Add it." for key in missing)
        )
    return money


class _ScenarioReader:
    """Scenarios mostly share their site list and designs, which are then read and checked once."""

    def __init__(self) -> None:
        self.grounds: list[Ground] = []
        self._sites = cache(read_sites)
        self._sound_designs: set[tuple[str, int]] = set()

    def read(self, name: str, written: dict[str, Any], place: Place) -> Scenario:
        problems, sites, candidates = Problems(), None, []
        with problems.collect():
            ground = validate(Ground, _section(written, Ground), place)
            self.grounds += [ground] * (ground not in self.grounds)
            sites = self._sites(ground.sites) if isinstance(ground.sites, Path) else None
        with problems.collect():
            candidates = expand_designs(written.get("designs"), place / "designs")
        for candidate in candidates:
            identity = (repr((candidate.values, candidate.where)), id(sites))
            with problems.collect():
                if identity not in self._sound_designs:
                    candidate.designs(sites)
                    self._sound_designs.add(identity)
        with problems.collect():
            _money(written, place, sites, candidates)
        with problems.collect():
            rules = validate(RankingRules, _section(written, RankingRules), place)
            if sites is not None:
                rank_groups(rules, sites, place)
        problems.raise_if_any()
        return Scenario(name, written, place, ground, sites, candidates, rules)


def rank_groups(rules: RankingRules, sites: pd.DataFrame, place: Place) -> pd.DataFrame:
    """The site columns that `rank_within` names."""
    names = [name for name in rules.rank_within if name not in ("scenario", "kind", "design")]
    return pd.DataFrame({name: find_column(sites, name, place / "rank_within") for name in names}, index=sites.index)
