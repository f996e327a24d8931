"""Runs many small studies cheaply: designs all in one run, and money on rows that one run left."""

import json
from collections import defaultdict
from dataclasses import dataclass, replace
from unittest import mock

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

import tamiz
from tamiz.core.errors import InputError
from tamiz.economics.pricing import price_projects
from tamiz.economics.settings import Money
from tamiz.inputs.settings import Place
from tamiz.pipeline.context import Folders, Run
from tamiz.pipeline.graph import Walk
from tamiz.pipeline.planning.unused_keys import unused_keys
from tamiz.pipeline.pricing import block
from tamiz.pipeline.stages import finance
from tamiz.storage.keys import digest
from tamiz.study.load import _ScenarioReader
from tamiz.study.money import for_kind

OF_THE_RIVALS = ["design", "is_best_design", "margin_to_runner_up"]


@dataclass(frozen=True)
class Result:
    figures: str  # a digest of the ranking's numbers
    whole: str  # and of all else too: flags, quantities, the working of the design sheet, other tables


def _content(table):
    """Of an Arrow table, whichever empty columns and neighbours its rows came with."""
    columns = dict(zip(table.column_names, table.columns, strict=True))
    filled = {name: column.to_pylist() for name, column in columns.items() if column.null_count < len(column)}
    return digest(repr(sorted(filled.items())))


class Trials:
    def __init__(self, project):
        self.project, self._reader, self._projects = project, _ScenarioReader(None), {}

    def scenario(self, study):
        return self._reader.read("base", study, Place(self.project.folder / "study.yaml"))

    def unused(self, study):
        """The keys that are named. It raises if the study is refused."""
        scenario = self.scenario(study)
        planned = [(scenario, [], scenario.listed)] * len(study.get("scenarios") or ["base"])
        return [each.key for each in unused_keys(planned)]

    def _written(self, study):
        return self.project.folder / self.project.write("study.yaml", json.dumps(study, default=str))

    def _priced_rows(self, study):
        """It stops after the stage `finance`. None where no row is left."""
        walk, out = Walk(Run(self.project.cache)), self.project.out
        walk.give(study_path=self._written(study), out=out, folders=Folders(out, out, self.project.folder / "scratch"))
        (financed,) = walk.through("finance").values()
        tables = financed.priced.tables()
        return pa.concat_tables(tables, promote_options="permissive") if tables else None

    def whole_runs(self, studies):
        for study in studies:
            try:
                results = tamiz.run(self._written(study), self.project.out, cache=self.project.cache, runner="direct")
            except InputError as error:
                yield error
                continue
            tables = {path.stem: pq.read_table(path) for path in sorted(self.project.out.glob("*.parquet"))}
            whole = digest([_content(table) for table in tables.values()], repr(results.record["portfolios"]))
            yield Result(_content(tables["ranking"].drop_columns("flags")), whole)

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
        for study in studies:
            try:
                yield self._priced(study)
            except InputError as error:
                yield error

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
