"""Which sources can serve a resource, and what each of the others lacks."""

from calendar import month_name
from collections.abc import Iterator

from tamiz.core.errors import InputError, shortlist
from tamiz.core.timeline import Timeline
from tamiz.weather import needs
from tamiz.weather.needs import Need
from tamiz.weather.part import HOUR_S
from tamiz.weather.source import Source
from tamiz.weather.variables import by_height


def usable_sources(sources: list[Source], resource: Need, whole_year: bool = True) -> list[Source]:
    """The sources that can serve a resource. If none can, the error says what each lacks.

    Without `whole_year`, those that lack some months count too: measurements can be fitted to them.
    """
    faults = _faults(sources, resource, whole_year)
    if all(faults.values()):
        raise InputError(*(f"{source.files}: {fault}" for source, fault in faults.items()))
    return [source for source, fault in faults.items() if not fault]


def passed_over(sources: list[Source], resource: Need) -> Iterator[str]:
    """Warnings of weather that was given for a resource, and is not part of its record."""
    first_step_s: dict[tuple[str, str | None], int] = {}
    for source, fault in _faults(sources, resource).items():
        use = source.members[0].file.entry.only_for
        if use not in (None, resource) or needs.required(resource, source.variables)[0] not in source.variables:
            continue
        if fault:
            yield f"{source.files} is not used for {resource}: {fault}"
        elif (step_s := first_step_s.setdefault((source.name, use), source.step_s)) != source.step_s:
            yield (
                f"{source.files} has steps of {source.step_s / 60:g} minutes, and the other {source.name} files of "
                f"{step_s / 60:g}. It serves only sites that they do not reach. To join them, give them one step."
            )


def _faults(sources: list[Source], resource: Need, whole_year: bool = True) -> dict[Source, str | None]:
    can_borrow = resource == "solar" and any(not _fault(source, "air") for source in sources)
    return {source: _fault(source, resource, can_borrow, whole_year) for source in sources}


def _fault(source: Source, resource: Need, can_borrow_air: bool = False, whole_year: bool = True) -> str | None:
    if resource != "air" and (use := source.members[0].file.entry.only_for) not in (None, resource):
        return f"it is only_for {use}. Add weather for {resource} designs."
    fullest_first = sorted(source.variable_sets, key=len, reverse=True)
    faults = [
        _fault_of_variables(source, available, resource, can_borrow_air, whole_year) for available in fullest_first
    ]
    return faults[0] if all(faults) else None


def _fault_of_variables(
    source: Source, available: set[str], resource: Need, can_borrow_air: bool, whole_year: bool
) -> str | None:
    required = needs.required(resource, available)
    if resource == "solar" and not can_borrow_air and not by_height(required, "temp_air"):
        required.append("temp_air")
    if lacking := [name for name in required if name not in available]:
        notes = dict.fromkeys(
            f" {note}" for member in source.members for note in member.layout.notes if "ERA5T" not in note
        )
        return (
            f"{resource} designs need {' and '.join(_ask_for(name) for name in lacking)}, but this weather has only "
            f"{shortlist(sorted(available), 12) or 'other variables'}. Add weather that has it. If a table has it "
            f"under another name, give its entry a mapping.{''.join(notes)}"
        )
    if HOUR_S % source.step_s:
        return f"its step is {source.step_s / HOUR_S:g} hours. Give weather that is hourly or finer."
    return too_short(source.timeline(required), required, whole_year)


def _ask_for(variable: str) -> str:
    hints = {"ghi": "ERA5's ssrd", "temp_air": "ERA5's t2m", "wind_speed_100m": "or another height; ERA5's u100, v100"}
    return f"{variable} ({hints[variable]})"


def too_short(timeline: Timeline, variables: list[str], whole_year: bool) -> str | None:
    if not len(timeline):
        return f"{' and '.join(variables)} share no time step. Give them for the same period and time_label."
    if whole_year and timeline.missing_months:
        months = ", ".join(month_name[month] for month in timeline.missing_months)
        return (
            f"the record, {timeline.starts[0]} to {timeline.starts[-1]}, lacks {months}. "
            "A year's energy needs every month: add them."
        )
    return None
