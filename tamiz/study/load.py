"""Reads a study file into scenarios, and reports all its faults together."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import InputError, Problems, suggest
from tamiz.core.kinds import kinds_that
from tamiz.economics.settings import Money
from tamiz.electrical.grid.settings import GridSection, GridStudy
from tamiz.electrification.settings import ElectrificationSection
from tamiz.inputs.per_site import PerSite, comparable, find_column
from tamiz.inputs.remote import Downloads
from tamiz.inputs.settings import Place, Settings, homes_of, validate
from tamiz.inputs.yaml_file import read_yaml
from tamiz.ranking.settings import RankingRules
from tamiz.siting.screening import Screening
from tamiz.storage.objects.inputs import local_input
from tamiz.study.candidates import Candidate, expand_designs
from tamiz.study.ground import Ground
from tamiz.study.money import FILE_KEYS, check_money, for_kind, read_money, with_money_files
from tamiz.study.origin import place_of_study
from tamiz.study.overrides import with_overrides
from tamiz.study.scenarios import merge, named_overrides
from tamiz.study.settlements import Settlements, read_settlement_list, settlements_of
from tamiz.study.sites import placed_and_unplaced
from tamiz.study.sweeps import Swing, swept, swung

# Each section's model owns its keys at the top of the study file.
SECTIONS: tuple[type[Settings], ...] = (Ground, Money, RankingRules, GridSection, ElectrificationSection)
SCENARIO_KEYS = ("designs", *(key for section in SECTIONS for key in section.model_fields))
Screen = Callable[[Ground, pd.DataFrame, Place], Screening]
STUDY_KEYS = ("name", "scenarios", "sweeps", "sensitivity", *SCENARIO_KEYS)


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
        written, place = _overridden(written, place, overrides, problems, downloads)
    _check_keys(written, STUDY_KEYS, place, problems)
    reader, scenarios = _ScenarioReader(screen), []
    faults: dict[str, list[str]] = {}
    merged_by_name, swings = _merged_scenarios(written, place, problems, downloads)
    for name, (merged, own_place) in merged_by_name.items():
        try:
            scenarios.append(reader.read(name, merged, own_place))
        except InputError as error:
            for problem in error.problems:
                faults.setdefault(problem, []).append(name)
    for problem, names in faults.items():
        problems.add(problem if len(names) == len(merged_by_name) else f"{problem} (scenario {names[0]})")
    return Study(path, str(written.get("name") or path.stem), scenarios, swings), reader.grounds


def _overridden(
    written: dict[str, Any], place: Place, overrides: Mapping[str, Any], problems: Problems, downloads: Downloads | None
) -> tuple[dict[str, Any], Place]:
    """A key may be within the price file, which is therefore read in first."""
    within_files = {key: value for key, value in overrides.items() if key.partition(".")[0] in FILE_KEYS and "." in key}
    others = {key: value for key, value in overrides.items() if key not in within_files}
    written, place = with_money_files(with_overrides(written, others, SECTIONS), place, problems, downloads)
    return with_overrides(written, within_files, SECTIONS), place


def study_name(path: Path) -> str:
    """Of a study that may be broken."""
    try:
        return str(read_yaml(local_input(path)).get("name") or path.stem)
    except (InputError, OSError):
        return path.stem


def _merged_scenarios(
    written: dict[str, Any], place: Place, problems: Problems, downloads: Downloads | None
) -> tuple[dict[str, tuple[dict[str, Any], Place]], list[Swing]]:
    """The named scenarios, then those of `sweeps` and `sensitivity`, each with all its keys."""

    def overridden(
        base: tuple[dict[str, Any], Place], overrides: dict[str, Any], at: Place
    ) -> tuple[dict[str, Any], Place]:
        _check_keys(overrides, SCENARIO_KEYS, at, problems)
        _check_removals(base[0].get("designs"), overrides.get("designs"), at / "designs", problems)
        overrides, own_place = with_money_files(overrides, base[1], problems, downloads)
        return {
            key: value for key, value in merge(base[0], overrides, Money).items() if key in SCENARIO_KEYS
        }, own_place

    base, named = (
        with_money_files(written, place, problems, downloads),
        named_overrides(written.get("scenarios"), place / "scenarios"),
    )
    merged = {name: overridden(base, overrides, place / "scenarios" / name) for name, overrides in named.items()}
    first = next(iter(named))
    swings, varied = swung(written.get("sensitivity"), first, merged[first][0], place / "sensitivity")
    for key, derived in (
        ("sweeps", swept(written.get("sweeps"), list(named), place / "sweeps")),
        ("sensitivity", varied),
    ):
        for name, (origin, changes) in derived.items():
            merged[name] = merged[origin]
            for change in changes:
                merged[name] = overridden(merged[name], change, place / key)
    return merged, swings


def _check_keys(written: dict[str, Any], known: tuple[str, ...], place: Place, problems: Problems) -> None:
    problems.add(*(f"{place / key}: unknown key. {_hint(key, known)}" for key in written if key not in known))


def _hint(key: str, known: tuple[str, ...]) -> str:
    """A key at the top has often lost its indentation."""
    outer, dot, inner = key.partition(".")
    if dot and outer in known:
        return f"Nest it, as {outer}: {{{inner}: ...}}."
    homes = [name for section in SECTIONS for name in homes_of(key, section)]
    return f"It belongs under {' or '.join(map(repr, homes))}: indent it." if homes else suggest(key, known)


def _check_removals(designs: object, overrides: object, place: Place, problems: Problems) -> None:
    """A mistyped name would leave the design in."""
    if isinstance(designs, dict) and isinstance(overrides, dict):
        for name in (name for name, design in overrides.items() if design is None and name not in designs):
            problems.add(f"{place / name} removes a design that the study lacks. {suggest(name, designs)}")


def _words(written: object) -> Iterator[str]:
    if isinstance(written, dict | list):
        for part in (*written, *written.values()) if isinstance(written, dict) else written:
            yield from _words(part)
    elif isinstance(written, str):
        yield written


def _with_tariff_key(candidate: Candidate, written: dict[str, Any]) -> Candidate:
    if not candidate.plant.design.follows_tariff(candidate.values):
        return candidate
    prices = written["prices"] if isinstance(written.get("prices"), dict) else {}
    return replace(candidate, tariff_key=repr([prices.get("tariff"), prices.get("tariffs"), written.get("country")]))


def check_billed(candidates: list[Candidate], money: PerSite[Money], place: Place) -> None:
    """Where nothing sells, a market's hours can only be meant for plants that would take a default tariff instead."""
    billed = {each.kind for each in candidates if each.plant.design.is_billed(each.values)}
    if not billed or any(each.plant.sells for each in candidates):
        return
    for book in (model.prices for kind in billed for model in for_kind(money, kind).models):
        if book.hourly_prices and not (book.tariff.is_priced or book.tariffs):
            selling = " or ".join(kinds_that(lambda kind: kind.parts))
            raise InputError(
                f"{place / 'prices' / 'hourly_prices'} serve plants that sell, and these designs save on a tariff, "
                f"which the study lacks. Give a tariff; or, for a battery on the market, use 'kind: {selling}'."
            )


def _check_tariffs(candidates: list[Candidate], money: PerSite[Money], place: Place) -> None:
    for each in (each for each in candidates if each.plant.design.is_billed(each.values)):
        if isinstance(name := each.values.get("tariff"), str) and money.models:
            known = {own for model in for_kind(money, each.kind).models for own in model.prices.tariffs}
            if name not in known:
                hint = suggest(name, known) if known else "Add it."
                raise InputError(f"{place}: prices.tariffs has no '{name}', which a design names as its tariff. {hint}")


def _section(written: dict[str, Any], model: type[Settings]) -> dict[str, Any]:
    return {key: value for key, value in written.items() if key in model.model_fields and value is not None}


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
            ground = validate(Ground, _section(written, Ground), place)
            self.grounds += [ground] * (ground not in self.grounds)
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
            identity = (repr((candidate.values, candidate.where)), id(sites))
            with problems.collect():
                if identity not in self._sound_designs:
                    candidate.designs(sites)
                    self._sound_designs.add(identity)
        with problems.collect():
            money = read_money(written, place, sites)
            check_money(
                money,
                {kind for candidate in candidates for kind in candidate.priced_as},
                place,
            )
            check_billed(candidates, money, place)
            _check_tariffs(candidates, money, place)
        with problems.collect():
            rules = validate(RankingRules, _section(written, RankingRules), place)
            if sites is not None:
                rank_groups(rules, sites, place)
        with problems.collect():
            grid_study = validate(GridSection, _section(written, GridSection), place).grid_study
        with problems.collect():
            asked = validate(ElectrificationSection, _section(written, ElectrificationSection), place).electrification
        problems.raise_if_any()
        at = place / "electrification"
        settlements = settlements_of(asked, ground, candidates, rules, at, self._settlements) if asked else None
        notices.use_site_columns(_words(written))  # A price item, a weight or a limit may name a column.
        return Scenario(name, written, place, ground, listed, candidates, rules, unplaced, grid_study, settlements)


def rank_groups(rules: RankingRules, sites: pd.DataFrame, place: Place) -> pd.DataFrame:
    """The site columns that `rank_within` names, spelled so that Norte and NORTE are one."""
    names = [name for name in rules.rank_within if name not in ("scenario", "kind", "design")]
    columns = {name: find_column(sites, name, place / "rank_within").map(comparable) for name in names}
    return pd.DataFrame(columns, index=sites.index)
