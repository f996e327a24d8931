"""Goes back from some ranked rows to their physics: to price them again, or for their hourly output."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Ints, Mask, Series
from tamiz.core.calendar_hours import PLAIN_YEAR, hour_of_year
from tamiz.core.errors import InputError, shortlist
from tamiz.core.kinds import kinds
from tamiz.core.timeline import Timeline
from tamiz.economics.cashflow.scaled_energy import energy_factor
from tamiz.economics.projects import Projects
from tamiz.economics.revenue.markets import markets_of
from tamiz.economics.revenue.operate import dispatch_of_year
from tamiz.inputs.per_site import joined
from tamiz.operation import stored as working
from tamiz.pipeline.context import Run
from tamiz.pipeline.operation.block import LoadedPlants
from tamiz.pipeline.physics.hourly import hours_of
from tamiz.pipeline.physics.hours import HourStore
from tamiz.pipeline.physics.trials import Keyed, Physics, Trial
from tamiz.storage.physics_rows import WORKING, Parts, read_column, read_quantities, read_results, working_reader
from tamiz.storage.row_cache import read_rows
from tamiz.study.load import Scenario
from tamiz.study.money import for_kind

COLUMNS = ["energy_p50_mwh", "capacity_kw"]  # which show that a row's physics is still that which was ranked


def _by_trial(rows: pd.DataFrame, scenario: Scenario, physics: Physics) -> Iterator[tuple[Trial, Ints]]:
    trials = {candidate.name: physics.trial(candidate) for candidate in scenario.candidates}
    for design, places in rows.groupby("design").indices.items():
        if (trial := trials.get(design) or trials.get(design.rpartition("[")[0])) is None:
            raise InputError(f"{scenario.place} no longer has the design '{design}'. Run the study again.")
        yield trial, places


def _is_as_ranked(stored_columns: list[Array], rows: pd.DataFrame, owner: Ints) -> Mask:
    """Whether each stored row has the `COLUMNS` of its `owner` among the ranked rows."""
    stored = np.column_stack(stored_columns)
    stored[:, COLUMNS.index("energy_p50_mwh")] *= energy_factor(rows)[owner]
    return np.isclose(stored, rows[COLUMNS].to_numpy()[owner], rtol=1e-9, atol=0).all(axis=1)


def _stored(trial: Trial, keyed: Keyed, rows: pd.DataFrame) -> tuple[Parts, Ints]:
    """Where these rows' physics is, and which of the rows each stored one is."""
    keys = keyed.keys[rows["site"].to_numpy()]
    if not keyed.cache.has(keys).all():
        raise InputError(f"{trial.candidate.place} no longer has yields at all its ranked sites. Run the study again.")
    found = keyed.cache.find(keys)
    parts = [(read_rows(path), places) for path, places in found.files]
    is_own = _is_as_ranked([np.asarray(read_column(parts, name)) for name in COLUMNS], rows, found.owner)
    option = read_column(parts, "size_option")
    if option is not None and "size_option" in rows:  # Results of release 1 lack it.
        is_own &= option == rows["size_option"].to_numpy(float)[found.owner]
    variants = zip(np.asarray(read_column(parts, "variant")), rows["design"].to_numpy()[found.owner], strict=True)
    is_own &= np.array([variant is None or design.endswith(f"[{variant}]") for variant, design in variants])
    is_own[is_own] = ~pd.Series(found.owner[is_own]).duplicated()
    if is_own.sum() < len(rows):
        lost = rows["site_id"].iloc[np.setdiff1d(np.arange(len(rows)), found.owner[is_own])]
        raise InputError(f"The yields of {shortlist(lost)} are no longer those that were ranked. Run the study again.")
    masks = np.split(is_own, np.cumsum([len(places) for _, places in parts])[:-1])
    own = [(table, at[mask]) for (table, at), mask in zip(parts, masks, strict=True) if mask.any()]
    return own, found.owner[is_own]


def projects_of(rows: pd.DataFrame, scenario: Scenario, physics: Physics) -> tuple[Projects, Ints]:
    """For rows of one kind. The projects come in another order: each one's place in `rows` is returned too."""
    parts: list[Any] = []
    order, designs, site = [], [], rows["site"].to_numpy()
    for trial, places in _by_trial(rows, scenario, physics):
        own, owner = _stored(trial, physics.rows(scenario, trial), rows.iloc[places])
        parts += own
        order.append(places[owner])
        designs.append(trial.designs.take(site[places[owner]]))
    at, kind, sites = np.concatenate(order), rows["kind"].iloc[0], physics.survey.sites
    results = read_results(parts).assign(design=rows["design"].to_numpy()[at])
    money, own_sites = for_kind(scenario.money(sites), kind).take(site[at]), sites.iloc[site[at]].reset_index(drop=True)
    stored = dict.fromkeys(name for table, _ in parts for name in table.column_names if name.startswith(WORKING))
    names, bill = tuple(name.removeprefix(WORKING) for name in stored), read_quantities(parts)
    return Projects(kind, results, money, own_sites, bill, joined(designs), working_reader(parts), names), at


@dataclass(frozen=True, eq=False)
class HourlyOutput:
    timeline: Timeline  # every hour of one year
    kw: Series  # (row, hour), within the grid limit. With a battery it is the export, below zero for a purchase
    is_dated: Mask  # the rows that have that year's real hours. All other hours take the row's mean day of the month
    # If asked for: the `WEEK_SERIES` of each plant of parts, by row.
    dispatch: dict[int, dict[str, Floats]] | None = None


def weather_years(physics: Physics) -> list[int]:
    """The fullest and latest first."""
    hours: dict[int, list[float]] = {}
    for line in (patch.timeline for match in physics.survey.matches.values() for patch in match.patches):
        years, steps = np.unique(line.middles.astype("datetime64[Y]").astype(int) + 1970, return_counts=True)
        for year, count in zip(years.tolist(), steps, strict=True):
            hours.setdefault(year, []).append(min(count * line.step_s / 3600 / 8000, 1))
    return sorted(hours, key=lambda year: (sum(hours[year]), year), reverse=True) or [PLAIN_YEAR]


def hourly_output(
    rows: pd.DataFrame, scenario: Scenario, physics: Physics, year: int, run: Run, with_dispatch: bool = False
) -> HourlyOutput:
    timeline = Timeline(np.arange(str(year), str(year + 1), 3600, dtype="datetime64[s]"), 3600)
    output = HourlyOutput(
        timeline,
        np.empty((len(rows), len(timeline)), np.float32),
        np.zeros(len(rows), bool),
        {} if with_dispatch else None,
    )
    by_trial, site = list(_by_trial(rows, scenario, physics)), rows["site"].to_numpy()
    every_site, wanted = np.arange(len(physics.survey.sites)), dict[Trial, Mask]()
    for trial, places in by_trial:
        parts, owner = _stored(trial, trial.rows, rows.iloc[places])
        output.kw[places[owner]] = working.within_limit_kw(working_reader(parts))[0][:, timeline.slot]
        wanted[trial] = np.isin(every_site, site[places]) | wanted.get(trial, False)
    for in_wave, store in HourStore(physics.correlated, run).waves(wanted, "decide"):
        for trial, places in by_trial:
            if len(own := places[in_wave[site[places]]]) and (store.series(trial) or trial.candidate.plant.parts):
                loaded = LoadedPlants(store.plants(trial, site[own]))
                _fill_hours(output, loaded, own, rows.iloc[own], scenario, physics)
    output.kw[:] *= energy_factor(rows)[:, None]
    return output


def _fill_hours(
    output: HourlyOutput, loaded: LoadedPlants, places: Ints, rows: pd.DataFrame, scenario: Scenario, physics: Physics
) -> None:
    """`rows` are one trial's, at these `places` of the output."""
    is_own = _is_as_ranked([loaded.number(name) for name in COLUMNS], rows, loaded.site)
    own, hours, kind = np.flatnonzero(is_own), hours_of(output.timeline), rows["kind"].iloc[0]
    if not kinds()[kind].parts:
        for alike in loaded.alike(own):
            plants, at = loaded.plants(alike), places[loaded.site[alike]]
            recorded_kw = np.minimum(plants.hours.recorded_kw(working.OUTPUT, hours), plants.export_limit_kw[:, None])
            output.kw[at] = np.where(np.isnan(recorded_kw), output.kw[at], recorded_kw)
            output.is_dated[at] = np.isnan(recorded_kw).mean(axis=1) < 0.5
        return
    sites, site = physics.survey.sites, rows["site"].to_numpy()[loaded.site[own]]
    in_year = hour_of_year(hours)
    in_year = np.where(in_year < 0, np.roll(in_year, 24), in_year)  # 29 February repeats the day before.
    for market, same in markets_of(for_kind(scenario.money(sites), kind).take(site), sites.iloc[site]):
        if market.refusal:
            raise InputError(f"The prices are no longer those that were ranked: {market.refusal}. Run the study again.")
        for alike in loaded.alike(own[same]):
            at = places[loaded.site[alike]]
            series, is_dated = dispatch_of_year(loaded.plants(alike), market, int(output.timeline.years[0]))
            output.kw[at], output.is_dated[at] = series["export_kw"][:, in_year], is_dated
            if output.dispatch is not None:
                for row, place in enumerate(at.tolist()):
                    output.dispatch[place] = {name: values[row, in_year] for name, values in series.items()}
