"""What users stored with earlier releases still opens. The folders in `stored` are never edited."""

import shutil
from pathlib import Path

import pytest

import tamiz

from support.project import command

KEY = ["scenario", "site_id", "design"]


@pytest.fixture(params=sorted((Path(__file__).parent / "stored").iterdir()), ids=lambda folder: folder.name)
def stored(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "moved")


def test_stored_results_open_whole_wherever_they_are_moved(stored):
    results = tamiz.Results(stored / "results")
    tables = {name.removesuffix(".parquet") for name in results.record["files"] if name.endswith(".parquet")}
    assert {name for name in tables if len(results.table(name))} >= {"ranking", "sites", "rejected", "quantities"}
    assert set(results.ranking["site_id"]) == {"007", "Ñusta"}
    assert command("export", results.folder, "--format", "xlsx,csv").code == 0
    for design in ("pv", "wind", "home", "clinic"):
        ended = command("explain", results.folder, "007", "--design", design)
        assert (ended.code, ended.err) == (0, "")


def test_a_stored_study_runs_and_keeps_its_rows_and_columns(stored):
    old, new = tamiz.Results(stored / "results"), tamiz.run(stored / "study.yaml", stored / "again", runner="direct")
    for name in (file.removesuffix(".parquet") for file in old.record["files"] if file.endswith(".parquet")):
        assert name == "working" or set(old.table(name)) <= set(new.table(name)), name
    assert set(old.record) <= set(new.record)
    assert new.ranking.set_index(KEY).index.sort_values().equals(old.ranking.set_index(KEY).index.sort_values())
    assert command("diff", old.folder, new.folder).code == 0
