"""Studies the shortlist on the network: writes `grid_study.parquet`, and adds its violations to the ranking's flags."""

from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from tamiz.core.errors import shortlist, suggest
from tamiz.core.flags import SEPARATOR, flag_names
from tamiz.core.glossary import FLAGS
from tamiz.electrical.connection import SAME_VOLTAGE
from tamiz.electrical.grid.plant import Finding, GridPlant
from tamiz.electrical.grid.settings import GridStudy
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.trials import Physics
from tamiz.plants.registry import PLANTS
from tamiz.plants.shared.on_grid import grid_plant
from tamiz.results.tables import schema
from tamiz.results.tables.schema import RowIdentity
from tamiz.results.tables.workings import read_working
from tamiz.storage.physics_rows import QUANTITY, WORKING
from tamiz.study.load import Scenario

if TYPE_CHECKING:
    from tamiz.electrical.grid.network import Network

FINDINGS = pa.schema(
    [
        *((name, schema.TEXT) for name in ("scenario", "site_id", "design", "topic", "case", "element", "quantity")),
        ("value", schema.NUMBER),
        ("without_plants", schema.NUMBER),
        ("flag", schema.TEXT),
    ]
)


def write_grid_study(folder: Path, physics_of: dict[Scenario, Physics], run: Run) -> None:
    studies = {scenario: scenario.grid_study for scenario in physics_of if scenario.grid_study}
    if not studies:
        return
    from tamiz.electrical.grid.network import read_network  # pandapower is an extra, and slow to import.
    from tamiz.electrical.grid.study import study_plants

    solved: dict[tuple[str, tuple[GridPlant, ...]], list[Finding]] = {}
    flags: dict[RowIdentity, set[str]] = defaultdict(set)
    with pq.ParquetWriter(folder / "grid_study.parquet", FINDINGS) as writer:
        for scenario, study in studies.items():
            network, rows = read_network(study.network_files), {}
            for row in _shortlist(folder, scenario, study, run):
                if plant := _plant(folder, row, scenario, physics_of[scenario], network, study, run):
                    rows[plant] = row
                    is_assumed = "line_km" not in row and "grid_distance_km" not in row
                    flags[_identity(row)] |= {"grid_studied", *["grid_line_assumed"] * is_assumed}
                else:
                    flags[_identity(row)].add("grid_bus_unknown")
            for plants in [tuple(rows)] if study.together and rows else [(plant,) for plant in rows]:
                if (key := (repr(study), plants)) not in solved:
                    solved[key] = study_plants(network, plants, study)
                for plant in plants:
                    own, row = [each for each in solved[key] if each.plant in (None, plant.name)], rows[plant]
                    flags[_identity(row)] |= {each.flag for each in own if each.flag}
                    labels = {name: row[name] for name in FINDINGS.names[:3]}
                    table = pd.DataFrame(own).assign(**labels).astype({"value": float, "without_plants": float})
                    writer.write_table(pa.Table.from_pandas(table[FINDINGS.names], FINDINGS, preserve_index=False))
    _add_flags(folder / "ranking.parquet", flags)


def _shortlist(folder: Path, scenario: Scenario, study: GridStudy, run: Run) -> list[dict[str, Any]]:
    is_asked_for = pc.field("site_id").isin(study.sites) if study.sites else pc.field("site_rank") <= study.top
    on_grid = [name for name, plant in PLANTS.items() if plant.grid_model]
    wanted = (pc.field("scenario") == scenario.name) & pc.field("is_best_design") & pc.field("kind").isin(on_grid)
    rows = pq.read_table(folder / "ranking.parquet", filters=wanted & is_asked_for).to_pylist()
    if absent := sorted(set(study.sites or ()) - {row["site_id"] for row in rows}):
        run.warn(
            f"{scenario.place / 'grid_study'}: no plant that connects to the grid is ranked at {shortlist(absent)}."
        )
    return [_known(row) for row in rows]


def _identity(row: dict[str, Any]) -> RowIdentity:
    return RowIdentity(*(row[name] for name in RowIdentity._fields))


def _known(row: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in row.items() if value is not None and value == value}


def _plant(
    folder: Path,
    row: dict[str, Any],
    scenario: Scenario,
    physics: Physics,
    network: "Network",
    study: GridStudy,
    run: Run,
) -> GridPlant | None:
    """None, with a warning, where the network has no bus for it."""
    place, name = f"{scenario.place / 'grid_study'}: site {row['site_id']}", f"{row['site_id']} {row['kind']}"
    by_substation = [f"{row['substation']} {row['export_kv']:g}", row["substation"]] if "export_kv" in row else []
    if "grid_bus" in row:
        named = [str(row["grid_bus"]).removesuffix(".0")]
    else:
        named = [study.bus] if study.bus else by_substation
    bus = next((each for each in named if each in network.buses), None)
    if bus is None:
        cause = f"the network has no bus '{named[-1]}'. {suggest(named[-1], network.buses)}" if named else ""
        run.warn(f"{place} is not studied: {cause or 'it has no bus. Give bus, or a site column grid_bus.'}")
        return None
    kv = network.kv(bus)
    if abs(row.get("export_kv", kv) / kv - 1) > SAME_VOLTAGE:
        run.warn(f"{place} is not studied: it exports at {row['export_kv']:g} kV, but {bus} is at {kv:g}. Change one.")
        return None
    stored = _known(read_working(folder, scenario.name, row["site_id"], row["design"])[0].to_pylist()[0])
    working = {key.removeprefix(WORKING): value for key, value in stored.items()}
    working["unit_substations"] = stored.get(f"{QUANTITY}unit_substations:each")
    designs = physics.trial(next(each for each in scenario.candidates if each.name == stored["candidate"])).designs
    site = np.flatnonzero(physics.survey.sites["site_id"] == row["site_id"])[0]
    grid_model = PLANTS[row["kind"]].grid_model
    assert grid_model is not None
    model = grid_model(working | row, designs.models[designs.index[site]], kv)
    return grid_plant(name, working | row, model, bus, kv, study.voltage_limit)


def _add_flags(path: Path, added: dict[RowIdentity, set[str]]) -> None:
    """The file is rewritten a group of rows at a time."""
    FLAGS.require(name for names in added.values() for name in names)
    rewritten, site_ids = path.with_suffix(".flagged"), pa.array([row.site_id for row in added], schema.TEXT)
    with pq.ParquetFile(path) as ranking, pq.ParquetWriter(rewritten, ranking.schema_arrow) as writer:
        for group in range(ranking.num_row_groups):
            table = ranking.read_row_group(group)
            flags = table["flags"].to_numpy().copy()
            for row in np.flatnonzero(pc.is_in(table["site_id"], site_ids).to_numpy()):
                new = added.get(RowIdentity(*(table[name][row].as_py() for name in RowIdentity._fields)), set())
                flags[row] = SEPARATOR.join(sorted({*flag_names(flags[row]), *new}))
            field = table.schema.field("flags")
            writer.write_table(table.set_column(table.column_names.index("flags"), field, pa.array(flags, field.type)))
    rewritten.replace(path)
