"""What the keys of a study's ground and ranking need in order to apply. Each is given a scenario and its sources."""

from collections.abc import Iterator

import numpy as np

from tamiz.core.angles import within_180
from tamiz.core.kinds import Resource, kinds
from tamiz.inputs.needs import Need, need
from tamiz.pipeline.planning.section_needs import SECTION_NEEDS
from tamiz.ranking.robustness import PRICELESS
from tamiz.study.load import Scenario
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Layout
from tamiz.weather.source import Source

SAME_PLACE_DEG, SAME_HEIGHT_M = 1e-3, 0.5
KEYS_OF_RESOURCE: dict[Resource, str] = {
    "solar": "atlas.solar uncertainty.solar criteria.min_ghi_kwh_m2 criteria.max_soiling_loss "
    "criteria.max_water_distance_km terrain.flat_deg terrain.facing_equator_deg terrain.facing_within_deg",
    "wind": "atlas.wind uncertainty.wind criteria.min_wind_speed_ms terrain.wind_deg land.class_width_ms",
}
DRAW_KEYS = "seed top shared_capex site_capex shared_opex shared_price site_price"


def _takes_land(scenario: Scenario, _: list[Source]) -> bool:
    return any(candidate.plant.stands_on_land for candidate in scenario.candidates)


def _has_land(scenario: Scenario, _: list[Source]) -> bool:
    return scenario.listed is None or any(str(name).lower().endswith("km2") for name in scenario.listed.sites)


NEEDS = (
    need("", "correlation", lambda s, _: s.ground.measurements, "without measurements. Add them"),
    need(
        "land",
        "class_width_ms",
        lambda s, _: s.listed is None and s.ground.atlas.wind,
        "unless an atlas splits a grid's cells. It needs 'sites: grid' and atlas.wind",
    ),
    need(
        "criteria",
        "max_gust_ms min_area_km2 max_grid_distance_km max_road_distance_km",
        _takes_land,
        "without a design that stands on open land",
    ),
    need("", "land_use_share", _has_land, "where no site's buildable land is known. Write 'sites: grid', or give it"),
    need("robustness", DRAW_KEYS, lambda s, _: s.rules.robustness.draws, "with 'draws: 0'. Ask for some"),
    need(
        "robustness",
        "shared_price site_price",
        lambda s, _: not PRICELESS.issuperset(s.rules.weights or [s.rules.indicator]),
        "in a ranking that no price of energy moves. Write 'rank_by: npv', or irr",
    ),
)


def study_needs(scenario: Scenario) -> Iterator[Need]:
    for resource in KEYS_OF_RESOURCE:
        yield _of_resource(resource)
    yield from (*NEEDS, *SECTION_NEEDS)
    for kind in kinds():
        yield _of_land_use(kind)
    for number, entry in enumerate(scenario.ground.weather):
        yield from _of_weather(f"weather.{number}", entry)


def _of_resource(resource: Resource) -> Need:
    def is_used(scenario: Scenario, _: list[Source]) -> bool:
        return bool(scenario.ground.metered) or any(resource in each.resources for each in scenario.candidates)

    return need("", KEYS_OF_RESOURCE[resource], is_used, f"without a {resource} design")


def _of_land_use(kind: str) -> Need:
    def is_sited(scenario: Scenario, _: list[Source]) -> bool:
        return any(kind in candidate.sited_as for candidate in scenario.candidates)

    return need("land_use_share", kind, is_sited, "without a design of that kind")


def _of_weather(section: str, entry: WeatherEntry) -> Iterator[Need]:
    """A file that states its own place keeps it, so what was read shows whether the entry's was taken."""

    def layouts(sources: list[Source]) -> list[Layout]:
        return [member.layout for source in sources for member in source.members if member.file.entry == entry]

    def is_placed(_: Scenario, sources: list[Source]) -> bool:
        def is_there(layout: Layout) -> bool:
            east_deg = within_180(layout.longitude - (entry.longitude or 0))
            return bool((np.hypot(layout.latitude - (entry.latitude or 0), east_deg) < SAME_PLACE_DEG).any())

        return not layouts(sources) or any(map(is_there, layouts(sources)))

    def is_raised(_: Scenario, sources: list[Source]) -> bool:
        gaps_m = [abs(layout.elevation_m - (entry.elevation_m or 0)) for layout in layouts(sources)]
        return not gaps_m or any((gap_m < SAME_HEIGHT_M).any() for gap_m in gaps_m)

    def is_coarse(_: Scenario, sources: list[Source]) -> bool:
        return not layouts(sources) or any(layout.coarse_step for layout in layouts(sources))

    yield need(section, "latitude longitude", is_placed, "for a file that has its own positions")
    yield need(section, "elevation_m", is_raised, "for a file that has its own elevations, or several places")
    yield need(section, "variable", is_coarse, "for weather that is hourly or finer. Name its columns in mapping")
