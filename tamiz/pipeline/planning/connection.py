"""Connects each site to a point that has room for its designs. That comes first, as physics needs the distance."""

from dataclasses import replace

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity, warn
from tamiz.plants.shared.capacity import LIMIT_COLUMNS, choose_capacity_kw
from tamiz.siting.connection import LEAST_NEED_MW, Choices
from tamiz.siting.screening import Screening
from tamiz.study.candidates import Candidate
from tamiz.study.load import Scenario
from tamiz.study.sites import numbers


def connect(scenarios: list[Scenario], screening: Screening) -> list[tuple[list[Scenario], Screening]]:
    """Scenarios of one ground, in groups whose sites connect alike."""
    choices = screening.choices
    if choices is None or not choices.has_headroom:
        return [(scenarios, screening)]
    if {"nearest_substation", "substation_headroom_mw"} <= set(choices.sites):
        blank = choices.sites["nearest_substation"][choices.sites["substation_headroom_mw"].isna()].unique()
        if len(blank):
            where = scenarios[0].place / "infrastructure" / "substations"
            warn(f"{where}: no headroom_mw is given for {shortlist(blank)}, so sites pass over it. Fill it in.")
    alike: list[tuple[list[Scenario], pd.DataFrame]] = []
    by_designs: dict[tuple[str, ...], pd.DataFrame] = {}
    for scenario in scenarios:
        designs = tuple(each.identity for each in scenario.candidates)
        if designs not in by_designs:
            by_designs[designs] = _connections(scenario, screening, choices)
        if group := next((group for group, columns in alike if columns.equals(by_designs[designs])), None):
            group.append(scenario)
        else:
            alike.append(([scenario], by_designs[designs]))
    return [(group, replace(screening, sites=screening.sites.assign(**columns))) for group, columns in alike]


def _connections(scenario: Scenario, screening: Screening, choices: Choices) -> pd.DataFrame:
    least_mw, most_mw = np.full((2, len(screening.sites)), np.nan)
    for candidate in (candidate for candidate in scenario.candidates if candidate.plant.sells):
        need_mw = _need_mw(candidate, screening)
        least_mw, most_mw = np.fmin(least_mw, need_mw), np.fmax(most_mw, need_mw)
    columns = pd.DataFrame(choices.columns(np.fmax(most_mw, LEAST_NEED_MW)), screening.sites.index)
    if columns.empty:
        return columns
    if (least_mw < most_mw).any():
        is_longer = columns["grid_distance_km"] > choices.columns(np.fmax(least_mw, LEAST_NEED_MW))["grid_distance_km"]
        if is_longer.any():
            warn(
                f"{scenario.place / 'designs'}: a site has one connection, with room for its largest design. Smaller "
                f"ones could connect nearer at {shortlist(screening.sites['site_id'][is_longer], 3)}. "
                "To price that, give them a scenario of their own.",
                Gravity.ADVICE,
            )
    taps = (columns["connects_to"] == "line") & columns["substation_headroom_mw"].isna()
    if taps.any() and any(candidate.plant.sells for candidate in scenario.candidates):
        warn(
            f"{scenario.place / 'infrastructure'}: {taps.sum():,} of the sites tap a line whose headroom is not known, "
            "so they have no connectable_kw, and no limit in a portfolio. "
            "Give the lines a headroom_mw, or set 'connect_to: substation'.",
            Gravity.DOUBTFUL,
        )
    return columns


def _need_mw(candidate: Candidate, screening: Screening) -> Floats:
    """About the AC power that it will export. NaN where it is not tried."""
    sites, need_mw = screening.sites, np.full(len(screening.sites), np.nan)
    designs = candidate.designs(sites)
    tried = np.flatnonzero(
        candidate.tried_at(sites) & (designs.index >= 0) & pd.isna(screening.reasons(candidate.kind))
    )
    limits = numbers(sites.iloc[tried], LIMIT_COLUMNS)
    need_kw = limits["grid_limit_kw"].to_numpy()
    if (rough_size := candidate.plant.rough_size) and len(tried):
        designs = designs.take(tried)
        given_kw, default_kw, density = np.array(list(map(rough_size, designs.models)), np.float64)[designs.index].T
        need_kw = np.fmin(need_kw, choose_capacity_kw(given_kw, default_kw, limits, density, np.ones(len(tried)))[0])
    need_mw[tried] = need_kw / 1000
    return need_mw
