"""A study's weather files, opened and checked. No value is decoded yet."""

from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.core.notices import Gravity
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.code import weather_code_key
from tamiz.pipeline.runners import map_here
from tamiz.storage.objects.cache import fetch_entry
from tamiz.study.ground import Ground
from tamiz.study.load import Scenario
from tamiz.weather import extras, needs, store
from tamiz.weather.needs import Resource
from tamiz.weather.part import Layout
from tamiz.weather.serving import passed_over, usable_sources
from tamiz.weather.source import Source, join_sources, require_position, stored_file


def resources_of(scenarios: list[Scenario]) -> list[Resource]:
    return sorted({name for scenario in scenarios for candidate in scenario.candidates for name in candidate.resources})


def extras_of(scenarios: list[Scenario]) -> set[str]:
    """The variables that are read only because a design asks for them."""
    candidates = (candidate for scenario in scenarios for candidate in scenario.candidates)
    return {name for each in candidates for name in extras.asked_for(each.plant.design, each.values)}


def warn_of_unread_extras(sources: list[Source], asked: set[str], run: Run) -> None:
    """Only in a user's own table: a provider's file holds much that nobody chose."""
    members = (member for source in sources for member in source.members)
    for file in (member.file for member in members if member.layout.format.startswith("plain table")):
        held = {name for layout in file.layouts() for name in layout.starts}
        for name in sorted(held.intersection(extras.KEYS_THAT_READ) - asked):
            message = f"{file.path}: its {name} changes nothing, since no design has {extras.KEYS_THAT_READ[name]}."
            run.warn(message, Gravity.UNUSED, "unused weather")


def _layouts(file: store.StoredFile) -> list[Layout] | InputError:
    try:
        layouts = file.layouts()
        require_position(file, layouts)
    except InputError as error:
        return error
    return layouts


def open_sources(ground: Ground, resources: list[Resource], asked: set[str], run: Run) -> list[Source]:
    """The ground's weather, checked for what these resources need. No values are decoded yet."""
    problems, files = Problems(), []
    for entry in ground.weather:
        with problems.collect():
            for path, content in zip(paths := entry.files(), map_here(run.hash_file, paths), strict=True):
                files.append(stored_file(path, entry, content, weather_code_key(), run.cache / "weather"))
    list(map_here(fetch_entry, [file.folder for file in files]))
    run.map("ingest", _layouts, [file for file in files if not file.folder.exists()])
    readable = []
    for file in files:
        layouts = _layouts(file)
        if isinstance(layouts, InputError):
            problems.add(*layouts.problems)
        else:
            readable.append((file, [extras.with_only(layout, asked) for layout in layouts]))
    problems.raise_if_any()
    sources = join_sources(readable)
    for resource in resources:
        with problems.collect():
            for source in usable_sources(sources, resource):
                if gaps := source.timeline(needs.required(resource, source.variables)).gaps:
                    run.warn(f"{source.files}: no data from {shortlist(f'{start} to {end}' for start, end in gaps)}.")
            for warning in passed_over(sources, resource):
                run.warn(warning)
    problems.raise_if_any()
    return sources


def grid_source(sources: list[Source], resources: list[Resource]) -> tuple[Source, list[Resource]]:
    """The source whose cells are the sites of `sites: grid`, and the resources that it serves."""
    usable = {resource: usable_sources(sources, resource) for resource in resources}
    if not resources:  # The cells are only places.
        return sources[0], []
    first = next(source for source in sources if any(source in serving for serving in usable.values()))
    return first, [resource for resource in resources if first in usable[resource]]
