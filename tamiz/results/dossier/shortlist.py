"""The dossiers that a run writes beside its report, and their index, from which the report links them."""

import json
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from tamiz.core import notices
from tamiz.results.dossier.page import dossier_of
from tamiz.results.explain.row import find_row
from tamiz.results.folder import Results
from tamiz.storage.parquet import read_frame

INDEX = "dossiers.json"


class _Staged(Results):
    """Results that are not yet published, and so have no record on disk."""

    def __init__(self, folder: Path, record: dict[str, Any], scenario: str, site_ids: list[str]) -> None:
        self.folder = folder
        self.record = record | {"files": dict.fromkeys(path.name for path in folder.iterdir())}
        self._scenario, self._site_ids, self._held = scenario, site_ids, dict[str, pa.Table]()

    def _lines_at(self, name: str, site_id: str, *filters: tuple[str, str, object]) -> pa.Table:
        """Finding one site decodes most of a table, so all the dossiers' sites are read in one pass."""
        if name not in self._held:
            of_scenario = [("scenario", "==", self._scenario)] * (name == "ranking")
            wanted = [("site_id", "in", self._site_ids), *of_scenario]
            self._held[name] = pq.read_table(self.folder / f"{name}.parquet", filters=wanted)
        return self._held[name].filter(pq.filters_to_expression([("site_id", "==", site_id), *filters]))


def write_dossiers(folder: Path, record: dict[str, Any]) -> None:
    """Of the first scenario's rows that have a sheet: every group's first, then every group's second, and so on."""
    scenario, settings = next(iter(record["study"]["scenarios"].items()))
    count, sheets = settings["report"]["dossiers"], settings["report"]["sheets"]
    if not (count and sheets):
        return
    filters = [("scenario", "==", scenario), ("site_rank", "<=", min(count, sheets))]
    rows = read_frame(folder / "ranking.parquet", columns=["site_id", "design", "site_rank", "rank"], filters=filters)
    rows = rows.sort_values(["site_rank", "rank"]).head(count)
    results, index = _Staged(folder, record, scenario, rows["site_id"].tolist()), list[dict[str, str]]()
    for site_id, design in zip(rows["site_id"], rows["design"], strict=True):
        try:
            page = dossier_of(find_row(results, site_id, design, scenario))
        except Exception as error:  # A page that cannot be drawn must not cost the run its results.
            notices.warn(f"The dossier of '{design}' at '{site_id}' was not written: {error!r}.")
            continue
        file = f"dossier-{len(index) + 1}.html"
        (folder / file).write_text(page, encoding="utf-8")
        index.append({"scenario": scenario, "site_id": site_id, "design": design, "file": file})
    (folder / INDEX).write_text(json.dumps(index, indent=2), encoding="utf-8")
