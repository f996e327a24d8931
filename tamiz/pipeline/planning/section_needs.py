"""What the keys of layers, zones, portfolios, the report, the grid study and electrification need in order to apply.

Each need is given a scenario and its sources.
"""

from collections.abc import Callable

from tamiz.electrical.lightning import Lightning
from tamiz.inputs.needs import Need, need
from tamiz.study.load import Scenario
from tamiz.weather.source import Source

LAYER_KEYS = "layer crs where"
NO_FILE = "without a layer's file. Give it as path"


def _has_column(scenario: Scenario, *names: str) -> bool:
    """Of a site list, or among those that the layers add to it."""
    return scenario.listed is not None and any(str(name).lower() in names for name in scenario.listed.sites)


def _screens_pixels(scenario: Scenario, _: list[Source]) -> bool:
    ground = scenario.ground
    return scenario.listed is None and bool(ground.layers() or ground.area or ground.atlas.wind)


def _has_pixels(scenario: Scenario, sources: list[Source]) -> bool:
    ground = scenario.ground
    samples_layers = ground.exclusions or (ground.terrain and ground.terrain.path)
    return bool(samples_layers or scenario.rules.zones or _screens_pixels(scenario, sources))


def _has_networks(scenario: Scenario, _: list[Source]) -> bool:
    built = scenario.ground.infrastructure
    return bool(built.connectable() or built.roads)


def _measures_routes(scenario: Scenario, sources: list[Source]) -> bool:
    if scenario.settlements is not None or scenario.ground.infrastructure.roads:
        return True
    if scenario.listed is not None and "connects_to" in scenario.listed.sites and not scenario.rules.zones:
        return bool(scenario.listed.sites["connects_to"].notna().any())  # It is blank where a site gives its distance.
    return _has_column(scenario, "line_distance_km", "substation_distance_km") or _has_networks(scenario, sources)


def _may_know_headroom(scenario: Scenario, _: list[Source]) -> bool:
    has_points = scenario.listed is None and bool(scenario.ground.infrastructure.connectable())
    return has_points or _has_column(scenario, "substation_headroom_mw", "line_headroom_mw")


def _of_lightning(keys: str, test: Callable[[Lightning], object], otherwise: str) -> Need:
    def is_met(scenario: Scenario, _: list[Source]) -> object:
        return scenario.grid_study and scenario.grid_study.lightning and test(scenario.grid_study.lightning)

    return need("grid_study.lightning", keys, is_met, otherwise)


SECTION_NEEDS = (
    need("area", LAYER_KEYS, lambda s, _: s.ground.area.path, NO_FILE),
    need("regions", LAYER_KEYS, lambda s, _: s.ground.regions.path, NO_FILE),
    need("land", "resolution_m", _has_pixels, "where no land is screened. Add exclusions or terrain.path"),
    need(
        "land",
        "min_patch_km2",
        _screens_pixels,
        "unless layers cut a grid's land. It needs 'sites: grid', and an area, exclusions or terrain.path",
    ),
    need(
        "infrastructure",
        "route_factor",
        _measures_routes,
        "where no distance is measured. Add lines, substations or roads; a site's grid_distance_km is taken as it is",
    ),
    need("zones", "routes", _has_networks, "with nothing to lead to. Give infrastructure lines, substations or roads"),
    need(
        "zones",
        "max_detour_km",
        lambda s, _: s.ground.infrastructure.connectable(),
        "with nothing to connect to. Give infrastructure lines or substations",
    ),
    need(
        "zones.routes",
        "hill_factor mountain_factor",
        lambda s, _: s.ground.terrain and s.ground.terrain.path,
        "without the ground's elevations. Give terrain.path",
    ),
    need(
        "portfolio",
        "within_headroom",
        _may_know_headroom,
        "where no headroom is known. Give the substations a headroom_mw, or the sites a substation_headroom_mw",
    ),
    need(
        "report",
        "dossiers",
        lambda s, _: s.rules.report.sheets or not s.rules.report.dossiers,
        "with 'sheets: 0'. Ask for some",
    ),
    need(
        "",
        "grid_study",
        lambda s, _: any(candidate.plant.grid_model for candidate in s.candidates),
        "without a wind or utility PV design",
    ),
    _of_lightning(
        "shield_angle_deg max_shielding_failure",
        lambda lightning: lightning.shield_wire_height_m,
        "without a shield_wire_height_m. Add it",
    ),
    _of_lightning("leads_kv margin", lambda lightning: lightning.bil_kv, "without a bil_kv. Add it"),
    need(
        "electrification",
        "diesel mini_grid_fixed_cost mini_grid_losses",
        lambda s, _: "mini_grid" in s.settlements.designs,
        "where no design serves as a mini-grid. Name one as mini_grid",
    ),
    need(
        "electrification",
        "home_system_cost_factor",
        lambda s, _: "home_system" in s.settlements.designs,
        "where no design serves as a home system. Name one as home_system",
    ),
    need(
        "electrification",
        "people_per_household",
        lambda s, _: s.settlements.counts_people,
        "where no settlement has a population in place of its households",
    ),
    need(
        "electrification",
        "household_annual_kwh",
        lambda s, _: s.settlements.lacks_demand,
        "where every settlement has its own demand",
    ),
)
