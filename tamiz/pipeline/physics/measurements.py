"""A study's measurements, read and checked against its sites and weather."""

from dataclasses import dataclass

import pandas as pd

from tamiz.core.errors import Problems, suggest
from tamiz.correlation.record import Record, join_records, remembered_record
from tamiz.correlation.settings import Fitting, MeasurementEntry
from tamiz.inputs.conflicts import doubt_titled_position
from tamiz.inputs.settings import Place, fingerprint
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.code import measurements_code_key
from tamiz.storage.keys import digest
from tamiz.study.ground import Ground
from tamiz.weather.needs import Resource
from tamiz.weather.source import Source

READING_KEYS = ("path", "time_label", "mapping", "units", "utc_offset_h", "exclude")


@dataclass(frozen=True, eq=False)
class Campaign:
    """All that one site measured of one resource."""

    site: int  # a place in the site list, as are the neighbours
    neighbours: list[int]
    record: Record
    entry: MeasurementEntry  # the site's first, with the study's rules where it has none of its own
    key: str  # of the record and the rules


def _reading_key(entry: MeasurementEntry, run: Run) -> str:
    return digest(measurements_code_key(), fingerprint([getattr(entry, name) for name in READING_KEYS], run.hash_file))


def record_of(entry: MeasurementEntry, run: Run) -> Record:
    return remembered_record(entry, run.cache / "measurements" / f"{_reading_key(entry, run)}.npz")


def read_campaigns(
    ground: Ground, sites: pd.DataFrame, resources: list[Resource], sources: list[Source], place: Place, run: Run
) -> dict[Resource, list[Campaign]]:
    problems, names = Problems(), [source.name for source in sources]
    ids = pd.Index(sites["site_id"] if ground.measurements else [])
    found: dict[tuple[Resource, str], list[tuple[MeasurementEntry, Record, str]]] = {}
    for number, written in enumerate(ground.measurements):
        at = place / "measurements" / number
        entry = written.model_copy(update={k: v for k, v in ground.correlation if k not in written.model_fields_set})
        unknown = [name for name in (entry.site_id, *entry.neighbours) if name not in ids]
        problems.add(*(f"{at}: there is no site '{name}'. {suggest(name, ids[:5000])}" for name in unknown))
        if entry.reference not in (None, *names):
            problems.add(f"{at}: no weather is named '{entry.reference}'. {suggest(entry.reference, names)}")
        key = _reading_key(entry, run)
        with problems.collect():
            record = record_of(entry, run)
            if entry.site_id in ids:
                position = sites[["latitude", "longitude"]].iloc[ids.get_loc(entry.site_id)]
                doubt_titled_position(entry.path, record.titles, *position)
            for resource in filter(record.measures, resources):
                found.setdefault((resource, entry.site_id), []).append((entry, record.only(resource), key))
    problems.raise_if_any()
    campaigns: dict[Resource, list[Campaign]] = {resource: [] for resource in resources}
    for (resource, site_id), files in found.items():
        entries, records, keys = zip(*files, strict=True)
        rules = [getattr(entries[0], name) for name in (*Fitting.model_fields, "sensor_uncertainty")]
        neighbours = {ids.get_loc(name) for entry in entries for name in entry.neighbours if name != site_id}
        record = join_records(list(records), [entry.path for entry in entries])
        campaigns[resource].append(
            Campaign(ids.get_loc(site_id), sorted(neighbours), record, entries[0], digest(keys, rules))
        )
    return campaigns
