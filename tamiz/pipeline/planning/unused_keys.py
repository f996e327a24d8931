"""Names each key that a study gives and that changes nothing, with what would make it apply.

A key is named only if its need is met nowhere: in no scenario that gives it, by no candidate and at no site.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial, reduce
from operator import truediv
from typing import Any

from tamiz.core.errors import InputError
from tamiz.core.notices import Gravity, warn
from tamiz.correlation.record import Record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.inputs.needs import Need, Surroundings, need
from tamiz.inputs.settings import Place
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.measurements import record_of
from tamiz.pipeline.planning.measurement_needs import RecordOf, measurement_needs
from tamiz.pipeline.planning.study_needs import study_needs
from tamiz.plants.registry import PLANTS
from tamiz.siting.screening import Screening
from tamiz.study.candidates import Candidate
from tamiz.study.load import Scenario
from tamiz.study.money import for_kind
from tamiz.study.money_needs import Priced, money_needs
from tamiz.weather.source import Source

TOPIC = "unused keys"
Uses = list[tuple[Any, Any]]
KnownDesigns = dict[tuple[str, int], list[Any]]  # which scenarios mostly share
Planned = tuple[Scenario, list[Source], Screening]


@dataclass(frozen=True)
class Unused:
    key: tuple[str, ...]  # from the top of the study
    place: Place  # of its section
    otherwise: str


@dataclass(frozen=True)
class _Case:
    """Some keys as they are written, with their needs and all the pairs of arguments to judge those by."""

    section: tuple[str, ...]
    written: Any
    needs: Iterable[Need]
    uses: Callable[[], Uses]


def warn_of_unused_keys(planned: Iterable[Planned], run: Run) -> None:
    alike: dict[tuple[str, str], list[str]] = defaultdict(list)
    for each in unused_keys(planned, run):
        alike[str(each.place), each.otherwise].append(each.key[-1])
    for (place, otherwise), names in alike.items():
        *others, last = names
        subject = f"{', '.join(others)} and {last} change" if others else f"{last} changes"
        warn(f"{place}: {subject} nothing {otherwise}.", Gravity.UNUSED, TOPIC)


def unused_keys(planned: Iterable[Planned], run: Run) -> list[Unused]:
    unused: dict[tuple[str, ...], Unused] = {}
    applied: set[tuple[str, ...]] = set()
    known: KnownDesigns = {}
    planned, records = list(planned), _records(run)
    several = need("robustness", "all_scenarios", lambda *_: len(planned) > 1, "with one scenario. Add others")
    for scenario, sources, screening in planned:
        of_all = _Case((), scenario.written, [several], lambda: [(None, None)])
        of_masts = _Case((), scenario.written, measurement_needs(scenario, records), lambda: [(None, None)])
        for case in (of_all, of_masts, *_cases(scenario, sources, screening, known)):
            for key, lacking in _judged(case).items():
                if lacking is None:
                    applied.add(key)
                else:
                    unused.setdefault(key, Unused(key, reduce(truediv, key[:-1], scenario.place), lacking.otherwise))
    named = unused.keys() - applied
    # A section that is named stands for the keys within it.
    return [
        each
        for key, each in unused.items()
        if key in named and named.isdisjoint(key[:depth] for depth in range(1, len(key)))
    ]


def _records(run: Run) -> RecordOf:
    """Scenarios mostly share their measurements, which are read once."""
    read: dict[str, Record] = {}

    def once(entry: MeasurementEntry) -> Record:
        if (identity := repr(entry)) not in read:
            read[identity] = record_of(entry, run)
        return read[identity]

    return once


def _judged(case: _Case) -> dict[tuple[str, ...], Need | None]:
    """Each given key that has needs, with the first that is not met, or None."""
    lacking: dict[tuple[str, ...], Need | None] = {}
    uses = cache(case.uses)
    for each in case.needs:
        keys = [(*case.section, *path) for key in each.keys for path in _given(case.written, key.split("."))]
        if keys:
            is_met = not uses() or any(each.is_met(*use) for use in uses())
            lacking |= {key: None if is_met else each for key in keys if lacking.get(key) is None}
    return lacking


def _given(written: Any, keys: list[str]) -> Iterator[tuple[str, ...]]:
    """The paths of this form at which something is written."""
    if not keys:
        yield from [()] * (written is not None)
        return
    key, *inner = keys
    if isinstance(written, list):
        written = dict(zip(map(str, range(len(written))), written, strict=True))
    elif key == "0" and isinstance(written, dict) and key not in written:  # One entry needs no list.
        written = {key: written}
    for name in (written if key == "*" else [key]) if isinstance(written, dict) else ():
        yield from ((str(name), *path) for path in _given(written.get(name), inner))


def _cases(scenario: Scenario, sources: list[Source], screening: Screening, known: KnownDesigns) -> Iterator[_Case]:
    sites, terrain = screening.sites, scenario.ground.terrain
    columns = frozenset(str(name).lower() for name in sites.columns)
    around = Surroundings(
        columns, bool(terrain and terrain.path), scenario.grid_study is not None, scenario.listed is None
    )

    def designs(candidate: Candidate) -> list[Any]:
        identity = candidate.identity, id(sites)
        if identity not in known:
            known[identity] = []
            with suppress(InputError):  # A grid's cells get some of their columns only with the weather.
                known[identity] = candidate.designs(sites).models
        return known[identity]

    def of_design(candidate: Candidate, part: str | None) -> Uses:
        own = (getattr(design, part) if part else design for design in designs(candidate))
        return [(design, around) for design in own if design]

    def of_money() -> Uses:
        by_kind: dict[str, list[Any]] = defaultdict(list)
        for candidate in scenario.candidates:
            for kind in candidate.priced_as:
                by_kind[kind] += [] if candidate.plant.sells else designs(candidate)
        has_file = "prices" in scenario.place.included
        priced = [Priced(kind, for_kind(money, kind).models, own, has_file) for kind, own in by_kind.items()]
        return [(model, each) for each in priced for model in each.models]

    yield _Case((), scenario.written, study_needs(scenario), lambda: [(scenario, sources)])
    for candidate in scenario.candidates:
        section, plant = ("designs", candidate.search.design), candidate.plant
        yield _Case(section, candidate.values, plant.needs, partial(of_design, candidate, None))
        for key in plant.design.parts_used(candidate.values):
            needs = PLANTS[kind].needs if (kind := plant.parts[key].name) in PLANTS else ()
            yield _Case((*section, key), candidate.values.get(key), needs, partial(of_design, candidate, key))
    if (money := scenario.money(sites)).models:
        names = dict.fromkeys(candidate.search.design for candidate in scenario.candidates)
        of_prices = list(money_needs(money.models[0].prices, names))
        if scenario.written.get("electrification") is not None:  # It prices lines and diesel, whatever the designs do.
            of_prices = [
                each for each in of_prices if not each.keys[0].startswith(("prices.off_grid", "prices.tariff"))
            ]
        yield _Case((), scenario.written, of_prices, of_money)
