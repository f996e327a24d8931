"""Checks a study's zones before any heavy work."""

from collections.abc import Iterator

from tamiz.core.errors import shortlist, suggest
from tamiz.core.kinds import kinds_on_land
from tamiz.core.notices import warn
from tamiz.study.load import Study


def zone_problems(study: Study) -> Iterator[str]:
    for scenario in study.scenarios:
        if (zones := scenario.rules.zones) is None:
            continue
        place, names = scenario.place / "zones", [exclusion.label for exclusion in scenario.ground.exclusions]
        if scenario.ground.sites != "grid":
            yield f"{place} are made of a grid's land, which a site list lacks. Write 'sites: grid'."
        for name in (name for name in zones.routes.avoid if name not in names):
            yield f"{place / 'routes' / 'avoid'}: no exclusion is called '{name}'. {suggest(name, names)}"
        if others := sorted({candidate.kind for candidate in scenario.candidates} - set(kinds_on_land())):
            warn(f"{place}: there are none of {shortlist(others)}, only of {shortlist(kinds_on_land())}.")
