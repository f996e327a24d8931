"""What the keys of `measurements` and `correlation` need in order to apply."""

from collections.abc import Callable, Iterator

from tamiz.core.kinds import Resource
from tamiz.correlation.record import Record
from tamiz.correlation.settings import Fitting, MeasurementEntry
from tamiz.inputs.needs import Need, known_need
from tamiz.study.load import Scenario

RecordOf = Callable[[MeasurementEntry], Record]
RULE_KEYS = " ".join((*Fitting.model_fields, "sensor_uncertainty"))
WIND_KEYS = "sectors reference nearby_cells"
NO_WIND = "where no measured wind is fitted"
NOT_HOURLY = "in a fit of daily or monthly means. Write 'averaging: hourly'"


def measurement_needs(scenario: Scenario, record_of: RecordOf) -> Iterator[Need]:
    """A site's first file of each resource leads: its rules hold for all that site's files."""
    ground = scenario.ground
    used = {resource for candidate in scenario.candidates for resource in candidate.resources}
    leads: dict[tuple[str, Resource], MeasurementEntry] = {}
    for number, entry in enumerate(ground.measurements):
        section, resources = f"measurements.{number}", set(filter(record_of(entry).measures, used))
        led = {resource for resource in resources if (entry.site_id, resource) not in leads}
        leads |= {(entry.site_id, resource): entry for resource in led}
        yield known_need(section, "path", resources, "where no design uses what it measures")
        if resources:
            yield known_need(section, RULE_KEYS, led, "in a later file of a site. Give it in that site's first entry")
            yield known_need(section, WIND_KEYS, "wind" in led, NO_WIND)
            yield known_need(section, "sectors", _may_be_hourly(entry, ground.correlation), NOT_HOURLY)
    if not leads:
        return
    of_wind = [entry for (_, resource), entry in leads.items() if resource == "wind"]
    yield known_need("correlation", WIND_KEYS, of_wind, NO_WIND)
    is_hourly = any(_may_be_hourly(entry, ground.correlation) for entry in of_wind)
    yield known_need("correlation", "sectors", is_hourly, NOT_HOURLY)
    for key in Fitting.model_fields:
        is_taken = any(key not in entry.model_fields_set for entry in leads.values())
        yield known_need("correlation", key, is_taken, "where every measurement gives its own")


def _may_be_hourly(entry: MeasurementEntry, shared: Fitting) -> bool:
    rules = entry if "averaging" in entry.model_fields_set else shared
    return rules.averaging in (None, "hourly")
