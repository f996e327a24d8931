"""Finds a row of a results folder, and prices it again from what the folder holds."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.core.kinds import Resource
from tamiz.economics.cashflow.scaled_energy import as_physics_gave
from tamiz.economics.prices.countries import Figure
from tamiz.economics.pricing import Appraisal, price_projects
from tamiz.economics.projects import Projects
from tamiz.inputs.settings import Place
from tamiz.results.explain.first_markets import as_sold_in_release_1
from tamiz.results.folder import Results
from tamiz.results.tables.workings import WORKING_FILE, working_of
from tamiz.storage.keys import sha256
from tamiz.storage.physics_rows import WORKING, read_quantities, working_reader
from tamiz.storage.row_cache import read_rows
from tamiz.study.candidates import expand_designs
from tamiz.study.money import for_kind, read_money, with_profile
from tamiz.study.origin import place_of_study

CHECKED = ("capex", "npv", "equity_npv", "lcoe_per_mwh")


@dataclass(frozen=True, eq=False)
class StoredRow:
    results: Results
    result: pd.Series  # its line of the ranking
    rivals: pd.DataFrame  # the site's lines in that scenario
    physics: pa.Table  # its stored working and quantities
    projects: Projects  # with this one row
    written: dict[str, Any]  # its scenario's keys
    place: Place
    resources: tuple[Resource, ...]  # that its design uses

    @property
    def design(self) -> Any:
        assert self.projects.designs
        return self.projects.designs.models[0]

    @cached_property
    def site(self) -> pd.Series:
        """Its line of the table `sites`."""
        return self.results._lines_at("sites", self.result["site_id"]).to_pandas().iloc[0]

    @cached_property
    def working(self) -> dict[str, Any]:
        """What physics stored, without nulls."""
        stored = self.physics.to_pylist()[0].items()
        return {name.removeprefix(WORKING): v for name, v in stored if name.startswith(WORKING) and v is not None}


@dataclass(frozen=True, eq=False)
class Row(StoredRow):
    appraisal: Appraisal
    figures: list[Figure]  # those that it took from a country profile


def find_row(results: Results, site_id: str, design: str | None = None, scenario: str | None = None) -> Row:
    """By default the site's best row in the first scenario."""
    row = stored_row(results, site_id, design, scenario)
    try:
        appraisal = price_projects(row.projects)
    except KeyError:
        if "cache_file" not in row.physics.column_names:
            raise
        raise InputError(
            "This row's hourly working was in the cache, which no longer has it. Run the study again."
        ) from None
    _require_agreement(results, row.result, appraisal.columns)
    money = read_money(row.written, row.place, row.projects.sites)
    figures = with_profile(money.models[0], row.projects.kind)[1]
    return Row(**vars(row), appraisal=appraisal, figures=figures)


def find_result(
    results: Results, site_id: str, design: str | None, scenario: str | None
) -> tuple[pd.Series, pd.DataFrame]:
    """A line of the ranking, and all the site's lines in that scenario."""
    scenarios = list(results.record["study"]["scenarios"])
    if (scenario := scenario or scenarios[0]) not in scenarios:
        raise InputError(f"{results.folder} has no scenario '{scenario}'. {suggest(scenario, scenarios)}")
    rivals = results._lines_at("ranking", site_id, ("scenario", "==", scenario)).to_pandas().sort_values("rank")
    names = rivals["design"]
    matching = rivals if design is None else rivals[(names == design) | names.str.startswith(f"{design}[")]
    if matching.empty:
        raise InputError(_why_absent(results, scenario, site_id, design, list(names)))
    return matching.iloc[0], rivals


def stored_row(results: Results, site_id: str, design: str | None = None, scenario: str | None = None) -> StoredRow:
    """As `find_row`, before it is priced."""
    if WORKING_FILE not in results.record["files"] or not (results.folder / WORKING_FILE).exists():
        raise InputError(f"{results.folder} has no {WORKING_FILE}. Run the study again.")
    result, rivals = find_result(results, site_id, design, scenario)
    stored = results._lines_at("working", site_id, ("design", "==", result["design"]))
    physics, study = working_of(stored, result["scenario"])
    candidate_name, place = physics["candidate"][0].as_py(), place_of_study(Path(results.record["study"]["path"]))
    physics = _with_series(physics)
    parts = [(physics, np.zeros(1, np.int64))]
    sites, own = _split(rivals.loc[[result.name]].reset_index(drop=True), study["site_columns"])
    designs = expand_designs(study["written"]["designs"], place / "designs")
    candidate = next(each for each in designs if each.name == candidate_name)
    money = read_money(study["written"], place, sites)
    projects = Projects(
        candidate.kind,
        as_physics_gave(own),
        for_kind(money, candidate.kind),
        sites,
        read_quantities(parts),
        candidate.designs(sites),
        working_reader(parts),
        tuple(name.removeprefix(WORKING) for name in physics.column_names if name.startswith(WORKING)),
    )
    if "operate" not in results.record["stages"]:
        projects = as_sold_in_release_1(projects, result)
    return StoredRow(results, result, rivals, physics, projects, study["written"], place, candidate.resources)


def _why_absent(results: Results, scenario: str, site_id: str, design: str | None, ranked: list[str]) -> str:
    rejected = results.rejected
    own = rejected[(rejected["site_id"] == site_id) & (rejected["scenario"].fillna(scenario) == scenario)]
    if design is not None:
        own = own[own["design"].fillna(design).str.partition("[")[0] == design.partition("[")[0]] if len(own) else own
    if len(own):
        return f"Site '{site_id}' was not ranked: {shortlist(own['reason'].unique())}."
    if ranked:
        return f"Site '{site_id}' has no ranked design '{design}'. {suggest(design, ranked)}"
    return f"{results.folder} has no site '{site_id}'. {suggest(site_id, results.sites['site_id'])}"


def _with_series(physics: pa.Table) -> pa.Table:
    """A large study leaves its series in the cache."""
    if "cache_file" in physics.column_names and (file := Path(physics["cache_file"][0].as_py())).exists():
        return read_rows(file).slice(physics["row"][0].as_py(), 1)
    return physics


def _split(line: pd.DataFrame, site_columns: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The site list's columns under their own names, and the others that have a value."""
    names = {f"site_{n}" if f"site_{n}" in line and f"site_{n}" not in site_columns else n: n for n in site_columns}
    return line[list(names)].rename(columns=names), line.drop(columns=list(names)).dropna(axis=1)


def _require_agreement(results: Results, result: pd.Series, columns: dict[str, Any]) -> None:
    found, wanted = [columns[name][0] for name in CHECKED], result[list(CHECKED)].to_numpy(np.float64)
    if np.allclose(found, wanted, rtol=1e-8, atol=1e-6, equal_nan=True):
        return
    inputs = {Path(path): digest for path, digest in results.record["inputs"].items()}
    small = [path for path in inputs if path.is_file() and path.stat().st_size < 200_000_000]
    changed = shortlist(path for path in small if sha256(path) != inputs[path]) or "Tamiz or its default prices"
    raise InputError(f"{results.folder} can no longer be explained: {changed} changed since. Run the study again.")
