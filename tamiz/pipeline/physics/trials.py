"""The keys of physics: one for each site and resource, and one for each site and design."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from tamiz.calibration.backcast import Backcast
from tamiz.core.arrays import Floats, Keys, Mask, Texts, groups
from tamiz.core.clock import CALENDAR_SLOTS
from tamiz.core.flags import first_reason
from tamiz.core.kinds import Resource
from tamiz.economics.tariffs.hours import tariff_hours
from tamiz.economics.tariffs.savings import tariff_of
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.settings import fingerprint
from tamiz.pipeline.context import Run, Tally
from tamiz.pipeline.physics.calibrated import Calibration
from tamiz.pipeline.physics.code import long_term_code_key, yield_code_key
from tamiz.pipeline.physics.corrections import Corrections
from tamiz.pipeline.physics.long_term import VERDICT
from tamiz.pipeline.physics.survey import Survey
from tamiz.storage.keys import as_row_keys, digest
from tamiz.storage.row_cache import RowCache, keys_of
from tamiz.study.candidates import Candidate
from tamiz.study.load import Scenario
from tamiz.study.money import for_kind
from tamiz.study.sites import numbers
from tamiz.weather.checks import Verdict
from tamiz.weather.relief import RELIEF_COLUMNS

POSITION = ("latitude", "longitude", "elevation_m")


@dataclass(frozen=True, eq=False)
class Keyed:
    """One kind of row, with the key of each site that should have it."""

    cache: RowCache
    keys: Keys
    wanted: Mask


@dataclass(frozen=True, eq=False)
class SiteWeather:
    """One resource at a survey's sites."""

    inputs: pd.DataFrame  # all that each matched site's long-term weather depends on
    corrections: Corrections
    summary: Keyed
    lacks_summary: Mask  # the sites whose summary this run is to compute


@dataclass(frozen=True, eq=False)
class Correlated:
    """Scenarios that share their sites and their long-term weather."""

    scenarios: list[Scenario]
    survey: Survey
    weather: dict[Resource, SiteWeather]
    backcast: Backcast | None = None  # of the study's metered plants
    calibration: Calibration | None = None  # where they are to correct the candidates


@dataclass(frozen=True, eq=False)
class Trial:
    """A candidate design at a survey's sites."""

    candidate: Candidate
    tried: Mask
    designs: PerSite[Any]
    rows: Keyed
    site_keys: Keys  # of all that its rows depend on, but the design
    adjustments: dict[Resource, pd.DataFrame] = field(default_factory=dict)  # each site's calibration
    tariff_hours: Floats | None = None  # as a `Block` has them


@dataclass(frozen=True, eq=False)
class Physics:
    """All that physics gave for some scenarios."""

    correlated: Correlated
    summaries: dict[Resource, pd.DataFrame]  # a row for each site; `refusal` says why its weather is unusable
    trials: dict[str, Trial]
    # Filled by `operate`: by scenario and trial, the rows that have their dispatch beside their physics.
    operated: dict[tuple[Scenario, Trial], Keyed] = field(default_factory=dict)

    @property
    def survey(self) -> Survey:
        return self.correlated.survey

    @property
    def corrections(self) -> dict[Resource, Corrections]:
        return {resource: weather.corrections for resource, weather in self.correlated.weather.items()}

    def trial(self, candidate: Candidate) -> Trial:
        return self.trials[trial_name(candidate)]

    def rows(self, scenario: Scenario, trial: Trial) -> Keyed:
        """Those that the scenario prices."""
        return self.operated.get((scenario, trial), trial.rows)

    def rows_key(self, scenario: Scenario) -> str:
        """Within a run, the same for scenarios that price the same rows under the same names."""
        parts: list[object] = []
        for candidate in scenario.candidates:
            trial = self.trial(candidate)
            rows = self.rows(scenario, trial)
            parts += [candidate.name, repr(candidate.search), id(trial), rows.cache.folder, rows.keys]
        return digest(*parts)

    def weather_refusals(self, candidate: Candidate) -> Texts:
        """Why each site's weather does not serve this design, or None."""
        reasons = [self.summaries[name]["refusal"].to_numpy(object, na_value=None) for name in candidate.resources]
        return first_reason(*reasons, np.full(len(self.survey.sites), None))


class Wants:
    """The keys that a run has asked of each cache, so that it computes none twice."""

    def __init__(self) -> None:
        self._asked: dict[Path, Keys] = defaultdict(lambda: np.zeros(0, np.uint64))
        self._computed = self._reused = 0

    def misses(self, keyed: Keyed) -> Mask:
        """One site for each key that the cache lacks, and that was not asked for before."""
        sites = np.flatnonzero(keyed.wanted)
        keys, first = np.unique(keyed.keys[sites], return_index=True)
        is_missing = ~keyed.cache.has(keys) & ~np.isin(keys, self._asked[keyed.cache.folder])
        self._asked[keyed.cache.folder] = np.append(self._asked[keyed.cache.folder], keys[is_missing])
        self._computed += int(is_missing.sum())
        self._reused += int((~is_missing).sum())
        missing = np.zeros(len(keyed.wanted), bool)
        missing[sites[first]] = is_missing
        return missing

    def count_into(self, tally: Tally) -> None:
        tally.computed += self._computed
        tally.reused += self._reused


def site_weather(
    resource: Resource, survey: Survey, corrections: Corrections, wants: Wants, cache: Path
) -> SiteWeather:
    cells = survey.matches[resource].cells
    inputs = numbers(survey.sites, POSITION).join(cells, how="inner")
    inputs = inputs.join(corrections.with_sources(cells["source"]))
    if resource == "solar" and survey.screening.relief is not None:
        inputs = inputs.join(pd.DataFrame(survey.screening.relief, columns=list(RELIEF_COLUMNS)))
    is_matched, keys = np.zeros(len(survey.sites), bool), np.zeros(len(survey.sites), np.uint64)
    is_matched[inputs.index] = True
    # A cell's number changes when a source grows, though its weather does not.
    keys[inputs.index] = keys_of(inputs.drop(columns=["cell", "source"]))
    summary = Keyed(RowCache(cache / "sites" / digest(long_term_code_key(), resource)), keys, is_matched)
    return SiteWeather(inputs, corrections, summary, wants.misses(summary))


def trial_name(candidate: Candidate) -> str:
    return digest(candidate.values, candidate.where, candidate.tariff_key)


def settings_keys(settings: Iterable[object], run: Run) -> Keys:
    """A key for each, and a last one for the sites that have none."""
    # A file's name counts too: a power curve's is its turbine's, which prices go by.
    hashes = (fingerprint(each, lambda path: run.hash_file(path) + path.name) for each in settings)
    return as_row_keys(hashes)


def trial_of(candidate: Candidate, group: Correlated, run: Run) -> Trial:
    sites, plant = group.survey.sites, candidate.plant
    designs = candidate.designs(sites)
    own_columns = plant.site_columns if candidate.resources else tuple(dict.fromkeys(plant.site_columns + POSITION))
    inputs = numbers(sites, own_columns).assign(design=settings_keys(designs.models, run)[designs.index])
    wanted = group.survey.wanted(candidate) & (designs.index >= 0)
    for resource in candidate.resources:
        summary = group.weather[resource].summary
        inputs[f"{resource}_weather"] = summary.keys
        wanted &= summary.wanted
    adjustments = group.calibration.of(candidate, designs) if group.calibration else {}
    for resource, adjustment in adjustments.items():
        inputs[f"{resource}_calibration"] = keys_of(adjustment)
    hours = _tariff_hours(candidate, group, designs) if candidate.tariff_key else None
    if hours is not None:
        inputs["tariff_hours"] = [digest(each) for each in hours]
    name = digest(yield_code_key(plant), plant.site_columns, sorted(candidate.values.items()))
    rows = Keyed(RowCache(run.cache / "designs" / name), keys_of(inputs), wanted)
    site_keys = keys_of(inputs.drop(columns="design"))
    return Trial(candidate, candidate.tried_at(sites), designs, rows, site_keys, adjustments, hours)


def _tariff_hours(candidate: Candidate, group: Correlated, designs: PerSite[Any]) -> Floats:
    """The one thing that physics learns of a price: which of a tariff's hours are dearer, and by how much."""
    scenario = next(each for each in group.scenarios if candidate in each.candidates)
    money = for_kind(scenario.money(group.survey.sites), candidate.kind)
    hours = np.zeros((len(designs), 2, CALENDAR_SLOTS))
    priced = np.flatnonzero((money.index >= 0) & (designs.index >= 0))
    for name, named in designs.take(priced).grouped(lambda design: design.tariff or ""):
        for alike in groups(money.index[priced[named]]):
            sites = priced[named[alike]]
            hours[sites] = tariff_hours(tariff_of(money.models[money.index[sites[0]]].prices, name, "")[0])
    return hours


def read_summary(summary: Keyed, unmatched: Texts) -> pd.DataFrame:
    """A row for each site. One that has no cell has only its reason, from `unmatched`."""
    sites = np.flatnonzero(summary.wanted)
    stored = summary.cache.find(summary.keys[sites])
    table = stored.read(skip=("key", VERDICT)).to_pandas() if len(sites) else pd.DataFrame({"refusal": []})
    table = table.set_axis(sites[stored.owner]).reindex(np.arange(len(unmatched)))
    return table.assign(refusal=np.where(table["refusal"].notna(), table["refusal"], unmatched))


class KnownWeather(NamedTuple):
    """What earlier runs found at each site. Weather that none has checked is neither refused nor clean."""

    is_refused: Mask
    verdict: Verdict


def known_weather(summary: Keyed) -> KnownWeather:
    count = len(summary.keys)
    known = KnownWeather(np.zeros(count, bool), Verdict(np.zeros(count, bool), np.full(count, np.nan)))
    cached = np.flatnonzero(summary.wanted & summary.cache.has(summary.keys))
    if len(cached):
        stored = summary.cache.find(summary.keys[cached])
        table, sites = stored.read(), cached[stored.owner]
        known.is_refused[sites] = table["refusal"].is_valid().to_numpy()
        for name, values in vars(known.verdict).items():
            values[sites] = table[VERDICT + name].to_numpy()
    return known
