"""Reads a study file into scenarios, and reports all its faults together."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import InputError, Problems
from tamiz.economics.settings import Money
from tamiz.electrical.grid.settings import GridSection, GridStudy
from tamiz.electrification.settings import ElectrificationSection
from tamiz.inputs.per_site import PerSite, comparable, find_column
from tamiz.inputs.remote import Downloads
from tamiz.inputs.settings import Place, validate
from tamiz.inputs.yaml_file import read_yaml
from tamiz.ranking.settings import RankingRules
from tamiz.siting.screening import Screening
from tamiz.storage.objects.inputs import local_input
from tamiz.study.candidates import Candidate, expand_designs
from tamiz.study.ground import Ground
from tamiz.study.merging import merged_scenarios, with_outside_overrides
from tamiz.study.money import read_money
from tamiz.study.money_checks import check_money
from tamiz.study.origin import place_of_study
from tamiz.study.sections import STUDY_KEYS, check_keys, section_of
from tamiz.study.settlements import Settlements, read_settlement_list, settlements_of
from tamiz.study.sites import placed_and_unplaced
from tamiz.study.sweeps import Swing
from tamiz.study.unlikely_values import Economy, doubt_values

KEYED_BY_COLUMN = ("where", "when", "rank_by")
Screen = Callable[[Ground, pd.DataFrame, Place], Screening]


@dataclass(frozen=True, eq=False)
class Scenario:
    name: str
    written: dict[str, Any]  # the study with this scenario's overrides and its price file merged in
    place: Place
    ground: Ground
    listed: Screening | None  # None where the sites come from the weather's grid
    candidates: list[Candidate]
    rules: RankingRules
    unplaced_sites: tuple[str, ...] = ()  # listed, but with no position
    grid_study: GridStudy | None = None
    settlements: Settlements | None = None

    @property
    def listed_sites(self) -> pd.DataFrame | None:
        return self.listed.sites if self.listed else None

    def money(self, sites: pd.DataFrame | None) -> PerSite[Money]:
        return read_money(self.written, self.place, sites)


@dataclass(frozen=True, eq=False)
class Study:
    path: Path
    name: str
    scenarios: list[Scenario]
    swings: list[Swing]


def read_study(
    path: Path,
    problems: Problems,
    downloads: Downloads | None = None,
    screen: Screen | None = None,
    overrides: Mapping[str, Any] | None = None,
) -> tuple[Study, list[Ground]]:
    """The sound scenarios, and the sound grounds of all. Faults go to `problems`."""
    path = local_input(path)
    written, place = read_yaml(path), place_of_study(path)
    if overrides:
        written, place = with_outside_overrides(written, place, overrides, problems, downloads)
    check_keys(written, STUDY_KEYS, place, problems)
    reader, scenarios = _ScenarioReader(screen), []
    faults: dict[str, list[str]] = {}
    merged_by_name, swings = merged_scenarios(written, place, problems, downloads)
    for name, (merged, own_place) in merged_by_name.items():
        try:
            scenarios.append(reader.read(name, merged, own_place))
        except InputError as error:
            for problem in error.problems:
                faults.setdefault(problem, []).append(name)
    for problem, names in faults.items():
        problems.add(problem if len(names) == len(merged_by_name) else f"{problem} (scenario {names[0]})")
    return Study(path, str(written.get("name") or path.stem), scenarios, swings), reader.grounds


def study_name(path: Path) -> str:
    """Of a study that may be broken."""
    try:
        return str(read_yaml(local_input(path)).get("name") or path.stem)
    except (InputError, OSError):
        return path.stem


def _words(written: object, names_columns: bool = False) -> Iterator[str]:
    """Those that may name a site column. A key does so only under one of `KEYED_BY_COLUMN`."""
    if isinstance(written, dict):
        for name, inner in written.items():
            yield from [str(name)] * names_columns
            yield from _words(inner, name in KEYED_BY_COLUMN)
    elif isinstance(written, list):
        for inner in written:
            yield from _words(inner, names_columns)
    elif isinstance(written, str):
        yield written


def _with_tariff_key(candidate: Candidate, written: dict[str, Any]) -> Candidate:
    if not candidate.plant.design.follows_tariff(candidate.values):
        return candidate
    prices = written["prices"] if isinstance(written.get("prices"), dict) else {}
    return replace(candidate, tariff_key=repr([prices.get("tariff"), prices.get("tariffs"), written.get("country")]))


class _ScenarioReader:
    """Scenarios mostly share their site list and designs, which are then read and checked once."""

    def __init__(self, screen: Screen | None) -> None:
        self._screen = screen or (lambda _, sites, __: Screening(sites))
        self._screened: dict[int, Screening] = {}  # by the ground's place
        self.grounds: list[Ground] = []
        self._sites = cache(placed_and_unplaced)
        self._settlements = cache(read_settlement_list)
        self._sound_designs: set[tuple[str, int]] = set()

    def read(self, name: str, written: dict[str, Any], place: Place) -> Scenario:
        problems, sites, candidates = Problems(), None, []
        unplaced: tuple[str, ...] = ()
        listed = None
        with problems.collect():
            ground = validate(Ground, section_of(written, Ground), place)
            if ground not in self.grounds:
                self.grounds.append(ground)
            if isinstance(ground.sites, Path):
                placed, unplaced = self._sites(ground.sites)
                if (number := self.grounds.index(ground)) not in self._screened:
                    self._screened[number] = self._screen(ground, placed, place)
                listed = self._screened[number]
                sites = listed.sites
        with problems.collect():
            candidates = expand_designs(written.get("designs"), place / "designs")
        candidates = [_with_tariff_key(candidate, written) for candidate in candidates]
        for candidate in candidates:
            identity = (candidate.identity, id(sites))
            with problems.collect():
                if identity not in self._sound_designs:
                    doubt_values(candidate.designs(sites).models, candidate.place)
                    self._sound_designs.add(identity)
        with problems.collect():
            money = read_money(written, place, sites)
            check_money(money, candidates, place)
        with problems.collect():
            rules = validate(RankingRules, section_of(written, RankingRules), place)
            if sites is not None:
                rank_groups(rules, sites, place)
        with problems.collect():
            grid_study = validate(GridSection, section_of(written, GridSection), place).grid_study
        with problems.collect():
            asked = validate(ElectrificationSection, section_of(written, ElectrificationSection), place).electrification
        problems.raise_if_any()
        at = place / "electrification"
        doubt_values([ground, rules], place)
        if grid_study:
            doubt_values([grid_study], place / "grid_study")
        if asked and money.models:
            doubt_values([asked], at, Economy.of(money.models[0]))
        settlements = settlements_of(asked, ground, candidates, rules, at, self._settlements) if asked else None
        notices.use_site_columns(_words(written))  # A price item, a weight or a limit may name a column.
        return Scenario(name, written, place, ground, listed, candidates, rules, unplaced, grid_study, settlements)


def rank_groups(rules: RankingRules, sites: pd.DataFrame, place: Place) -> pd.DataFrame:
    """The site columns that `rank_within` names, spelled so that Norte and NORTE are one."""
    names = [name for name in rules.rank_within if name not in ("scenario", "kind", "design")]
    columns = {name: find_column(sites, name, place / "rank_within").map(comparable) for name in names}
    return pd.DataFrame(columns, index=sites.index)
