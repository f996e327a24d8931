"""Which variables each resource takes from a source. A study decodes no others."""

from collections.abc import Collection
from typing import Literal, TypeAlias

from tamiz.weather.variables import IRRADIANCE, by_height

Resource: TypeAlias = Literal["solar", "wind"]
HIGHEST_COOLING_WIND_M = 20
LOWEST_PROFILE_WIND_M = 10
USUAL_HUB_M = 100


def required(resource: Resource, available: Collection[str]) -> list[str]:
    """What a site cannot do without. A name that is not available stands for what is lacking."""
    if resource == "solar":
        return ["ghi", next(iter(by_height(available, "temp_air").values()), "temp_air")]
    return _profile(available)[-1:] or ["wind_speed_100m"]


def wanted(resource: Resource, available: Collection[str]) -> list[str]:
    """All that is used, the required variables first."""
    if resource == "solar":
        near_ground = [name for h, name in by_height(available, "wind_speed").items() if h <= HIGHEST_COOLING_WIND_M]
        # Pressure tells a cell's elevation, where its file does not.
        optional = [*IRRADIANCE, *near_ground[:1], "pressure"]
    else:
        optional = _profile(available)
        for kind in ("temp_air", "pressure"):
            optional += list(by_height(available, kind).values())[-1:]
        vanes = by_height(available, "wind_direction")
        optional += [vanes[height] for height in sorted(vanes, key=lambda height: abs(height - USUAL_HUB_M))[:1]]
    return list(dict.fromkeys(name for name in required(resource, available) + optional if name in available))


def _profile(available: Collection[str]) -> list[str]:
    """Wind near the ground says little about a hub's."""
    return [name for h, name in by_height(available, "wind_speed").items() if h >= LOWEST_PROFILE_WIND_M]
