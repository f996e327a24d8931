"""`sites.parquet`: each site's resource, and the weather that it came from."""

import pandas as pd
import pyarrow as pa

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.pipeline.physics.trials import Physics
from tamiz.results.tables import schema
from tamiz.weather.quality import WRONG_CLOCK_MIN

LEAST_SLIP_MIN = 40  # Nearer to a clock that is an hour off than to what cloud and hills explain. Assumed.
MATCH_COLUMNS = ["source", "cell_latitude", "cell_longitude", "distance_km"]
# Every run has these for both resources, null for one that it did not use.
RECORD_COLUMNS = [*MATCH_COLUMNS, "elevation_gap_m", "years", "coverage"]
RECORDS = pa.schema(
    (f"{resource}_{name}", schema.TEXT if name == "source" else schema.NUMBER)
    for resource, own in (("solar", ["clock_offset_min"]), ("wind", []))
    for name in (*RECORD_COLUMNS, *own)
)


def site_table(all_physics: list[Physics]) -> pa.Table:
    """Where scenarios differ in weather or sites, a site's row is that of the first scenario that has it."""
    tables, seen = [], pd.Index([])
    for physics in all_physics:
        frame = _sites(physics)
        _doubt_clocks(frame)
        tables.append(schema.to_arrow(frame[~frame["site_id"].isin(seen)]))
        seen = seen.union(frame["site_id"])
    whole = schema.extended(pa.unify_schemas([schema.SITES, RECORDS]), [table.schema for table in tables])
    return pa.concat_tables([schema.conform(table, whole) for table in tables])


def _doubt_clocks(frame: pd.DataFrame) -> None:
    offset_min = frame.get("solar_clock_offset_min", pd.Series(0, frame.index)).abs()
    if (is_off := offset_min.between(LEAST_SLIP_MIN, WRONG_CLOCK_MIN, "left")).any():
        notices.warn(
            f"The weather's daylight is up to {offset_min[is_off].max():.0f} minutes off the sun at "
            f"{shortlist(frame['site_id'][is_off])}. Check its utc_offset_h and time_label.",
            Gravity.DOUBTFUL,
        )


def _sites(physics: Physics) -> pd.DataFrame:
    sites = physics.survey.sites
    frame = sites[["site_id", "latitude", "longitude"]]
    for resource, summary in physics.summaries.items():
        facts = summary.drop(columns="refusal").join(physics.survey.matches[resource].cells[MATCH_COLUMNS])
        frame = frame.join(facts.rename(columns={n: f"{resource}_{n}" for n in facts if n not in schema.SITES.names}))
    return frame.join(schema.passed_through(sites, {*frame.columns, *schema.SITES.names, *RECORDS.names}))
