"""Runs many small studies cheaply: designs all in one run, and money on rows that one run left."""

import json
import re
import shutil
from collections import defaultdict
from contextlib import nullcontext
from dataclasses import dataclass, replace
from unittest import mock

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core.errors import InputError
from tamiz.economics.pricing import price_projects
from tamiz.economics.settings import Money
from tamiz.electrical.grid import study as grid_study
from tamiz.electrical.grid.load_flow import load_flows
from tamiz.inputs.settings import Place
from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.graph import Walk
from tamiz.pipeline.outputs.grid_study import write_grid_study
from tamiz.pipeline.planning.unused_keys import unused_keys
from tamiz.pipeline.pricing import block
from tamiz.pipeline.stages import decide, finance, report
from tamiz.storage.keys import digest
from tamiz.storage.parquet import ByScenario
from tamiz.study.load import _ScenarioReader
from tamiz.study.money import for_kind
from tamiz.weather.download.order import place_order

AFTER_RANKING = ("robustness", "portfolio", "zones", "grid_study", "electrification")
NOT_OF_LOAD_FLOWS = {"lightning", "fault_method", "breaker_ka", "top", "sites", "together"}
OF_THE_RIVALS = ["design", "is_best_design", "margin_to_runner_up"]


@dataclass(frozen=True)
class Result:
    figures: str  # a digest of the ranking's numbers
    whole: str  # and of all else too: flags, quantities, the working of the design sheet, other tables
    unused: tuple = ()  # the keys that are named once the weather is open


def _each(result_of, studies):
    for study in studies:
        try:
            yield result_of(study)
        except InputError as error:
            yield error


def _without_breakdowns():
    """They take a third of a run."""
    return mock.patch.object(decide, "write_breakdowns")


def _content(table):
    """Of an Arrow table, whichever empty columns and neighbours its rows came with."""
    columns = dict(zip(table.column_names, table.columns, strict=True))
    filled = {name: column.to_pylist() for name, column in columns.items() if column.null_count < len(column)}
    return digest(repr(sorted(filled.items())))


class Trials:
    def __init__(self, project):
        self.project, self._reader, self._projects = project, _ScenarioReader(None), {}
        self._rankings, self._flows = {}, {}

    def scenario(self, study):
        return self._reader.read("base", study, Place(self.project.folder / "study.yaml"))

    def unused(self, study):
        """The keys that are named before the weather is open. It raises if the study is refused."""
        scenario = self.scenario(study)
        if scenario.listed is None:
            return []
        planned = [(scenario, [], scenario.listed)] * len(study.get("scenarios") or ["base"])
        return [each.key for each in unused_keys(planned, Run(self.project.cache))]

    def _written(self, study):
        return self.project.folder / self.project.write("study.yaml", json.dumps(study, default=str))

    def _walk(self, study):
        walk, out = Walk(Run(self.project.cache)), self.project.out
        shutil.rmtree(out, ignore_errors=True)
        out.mkdir()
        walk.give(study_path=self._written(study), out=out, folders=Folders(out, out, self.project.folder / "scratch"))
        return walk

    def _priced_rows(self, study):
        """It stops after the stage `finance`. None where no row is left."""
        (financed,) = self._walk(study).through("finance").values()
        tables = financed.priced.tables()
        return pa.concat_tables(tables, promote_options="permissive") if tables else None

    def tables(self, studies):
        """Each runs alone, as far as its last table."""
        return _each(self._tables, studies)

    def _tables(self, study):
        walk = self._walk(study)
        with nullcontext() if study["report"]["table_rows"] else _without_breakdowns():
            walk.through("decide")
        (group,) = walk.through("screen").groups
        return self._of_tables([(each, group.sources, group.screening) for each in group.scenarios])

    def _of_tables(self, planned):
        tables = [pq.read_table(path) for path in sorted(self.project.out.glob("*.parquet"))]
        figures = [_content(table.drop_columns({"flags"} & {*table.column_names})) for table in tables]
        unused = tuple(each.key for each in unused_keys(planned, Run(self.project.cache)))
        return Result(digest(figures), digest([*map(_content, tables)]), unused)

    def decisions(self, studies):
        """What follows from a ranking, on one that an earlier run left."""
        return _each(self._decisions, studies)

    def _decisions(self, study):
        out, own = self.project.out, self.scenario(study)
        rest = json.dumps({key: value for key, value in study.items() if key not in AFTER_RANKING})
        if rest not in self._rankings:
            walk = self._walk(json.loads(rest))
            (ranked,), (group,) = walk.through("rank"), walk.through("screen").groups
            self._rankings[rest] = ranked, group, out.rename(out.with_name(f"ranking{len(self._rankings)}"))
        ranked, group, folder = self._rankings[rest]
        shutil.rmtree(out, ignore_errors=True)
        shutil.copytree(folder, out)
        sections = {name: getattr(own, name) for name in ("written", "rules", "grid_study", "settlements")}
        scenario, run = replace(ranked.scenario, **sections), Run(self.project.cache)
        with mock.patch.object(grid_study, "load_flows", self._load_flows):
            write_grid_study(out, {scenario: ranked.physics}, run)
        with _without_breakdowns():
            ranked = replace(ranked, ranking=ByScenario(out / "ranking.parquet"), scenario=scenario)
            decide.run_stage(run, [ranked], Folders(out, out, self.project.folder / "scratch"))
        return self._of_tables([(scenario, group.sources, group.screening)])

    def _load_flows(self, network, plants, study):
        """They are slow, so studies that differ only in other matters share them."""
        identity = plants, study.model_dump_json(exclude=NOT_OF_LOAD_FLOWS)
        if identity not in self._flows:
            self._flows[identity] = list(load_flows(network, plants, study))
        return self._flows[identity]

    def pages(self, studies):
        return _each(self._pages, studies)

    def _pages(self, study):
        """The page holds the run's times, so only its language and its count of sheets are compared."""
        with mock.patch.object(report, "write_report", wraps=report.write_report) as spy:
            self._walk(study).through("report")
        out = self.project.out
        language = re.search(r'<html[^>]* lang="(\w+)"', (out / "report.html").read_text())[1]
        files = sorted(path.name for path in out.rglob("*"))
        whole = digest(language, len(spy.call_args.args[2].sheets), files)
        return Result(whole, whole)

    def downloads(self, studies):
        """What would be asked of the service, and how fast. Nothing is sent."""
        return _each(self._downloads, studies)

    def _downloads(self, study):
        scenario = self.scenario(study)
        (entry,), sites = scenario.ground.weather, scenario.listed_sites
        order = place_order(entry.fetch, entry.path, sites["latitude"].to_numpy(), sites["longitude"].to_numpy(), "")
        whole = digest(repr(order.requests), repr(order.limits))
        return Result(whole, whole)

    def designs(self, studies):
        """Each study has one design. Those that agree in all else run together."""
        alike, found = defaultdict(dict), {}
        for number, study in enumerate(studies):
            (design,) = study["designs"].values()
            alike[json.dumps(study | {"designs": None})][f"d{number}"] = design
        for rest, designs in alike.items():
            try:
                found |= self._together(json.loads(rest), designs)
            except InputError as error:
                found |= dict.fromkeys(designs, error)
        return [found[f"d{number}"] for number in range(len(studies))]

    def _together(self, rest, designs):
        with mock.patch.object(finance, "price_block", wraps=block.price_block) as spy:
            priced = self._priced_rows(rest | {"designs": designs})
        stored, found = defaultdict(list), dict.fromkeys(designs, Result("", ""))
        for candidate in (each for call in spy.call_args_list for each in call.args[0].candidates):
            stored[candidate.search.design].append(_content(candidate.stored.read(skip=("key",))))
        if priced:
            written_names = np.array([name.partition("[")[0] for name in priced["design"].to_pylist()])
            for name in designs:
                rows = priced.filter(written_names == name)
                figures = _content(rows.drop_columns([*OF_THE_RIVALS, "flags"]))
                found[name] = Result(figures, digest(figures, rows["flags"].to_pylist(), stored[name]))
        return found

    def money(self, studies):
        return _each(self._priced, studies)

    def _priced(self, study):
        physics = json.dumps({key: value for key, value in study.items() if key not in Money.model_fields})
        if physics not in self._projects:
            with mock.patch.object(block, "price_projects", wraps=price_projects) as spy:
                self._priced_rows(json.loads(physics))
            self._projects[physics] = [call.args[0] for call in spy.call_args_list]
        scenario, figures, flags = self.scenario(study), [], []
        for projects in self._projects[physics]:
            found = price_projects(replace(projects, money=for_kind(scenario.money(projects.sites), projects.kind)))
            figures.append({name: np.asarray(values).tolist() for name, values in found.columns.items()})
            flags.append([sorted(name for name, mask in found.flags.items() if np.any(mask)), found.refusals.tolist()])
        return Result(digest(repr(figures)), digest(repr(figures), repr(flags)))
