"""The study keys of a hybrid."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from tamiz.core.kinds import Resource
from tamiz.core.written import value_at
from tamiz.inputs.per_site import is_column_reference
from tamiz.inputs.settings import Fraction, NotNegative, Positive, Settings
from tamiz.operation.stored import CLIPPED
from tamiz.plants.hybrid.storage import Storage
from tamiz.plants.interface import Design
from tamiz.plants.shared.energy_settings import GivenEnergy
from tamiz.plants.utility_pv.design import UtilityPvDesign
from tamiz.plants.wind_farm.design import WindDesign

RESOURCES: dict[str, Resource] = {"pv": "solar", "wind": "wind"}
DESIGNS: dict[str, type[Design]] = {"pv": UtilityPvDesign, "wind": WindDesign}
KINDS = {"pv": "utility_pv", "wind": "wind"}
PARTS = (*RESOURCES, "battery")
# The keys that give each part a size of its own. Where the first is 0, the part is left out.
SIZE_KEYS = {
    "pv": (UtilityPvDesign.size_key, "target_dc_kw", "strings.inverters"),
    "wind": (WindDesign.size_key, "layout.coordinates"),
    "battery": ("power_kw", "energy_kwh"),
}
BEST_SHARES = {"pv": [0, 0.5, 0.8, 1.1, 1.5, 2], "wind": [0, 0.5, 0.8, 1.1, 1.5], "battery": [0, 0.25, 0.5, 1]}
BEST_DURATIONS_H = [2, 4, 6]


class Mix(Settings):
    """Sizes as AC power for each kW of the connection. No part passes the site's land."""

    pv: NotNegative | None = None
    """In place of its capacity."""
    wind: NotNegative | None = None
    """In place of its number of turbines, which is rounded down."""
    battery: NotNegative | None = None
    """In place of its power."""
    best: bool = False
    """Searches every size that is left open, and keeps each site's mix of highest NPV. `mix: best` says the same."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        if isinstance(written, str) and written != "best":
            raise ValueError(f"'{written}' is no mix. Write best, or shares such as {{pv: 1.2, battery: 0.5}}")
        return {"best": True} if written == "best" else written


class HybridDesign(Design):
    pv: UtilityPvDesign | None = None
    """Any keys of `utility_pv`. `{}` takes its defaults, and a `capacity_dc_kw` of 0 leaves it out."""
    wind: WindDesign | None = None
    """Any keys of `wind`. `{}` takes its defaults, and 0 `turbines` leave it out."""
    battery: Storage | None = None
    """Alone, it is stand-alone storage."""
    grid_limit_kw: Positive | None = None
    """The most that all parts may export together. By default the site's, or else none."""
    import_limit_kw: NotNegative | None = None
    """The most that a battery with `grid_charging` may buy. By default `grid_limit_kw`."""
    foresight: Literal["day_ahead", "perfect"] = "day_ahead"
    """`day_ahead` plans each day knowing only that day's prices and output. `perfect` knows the year: a bound."""
    mix: Mix = Field(default_factory=Mix)
    """Sizes that follow each site's connection; or `best`."""
    losses: Fraction | None = None
    """Not for a hybrid: give it under `pv` or `wind`."""
    degradation_per_year: Fraction = 0
    """Likewise."""
    energy: GivenEnergy | None = None
    """Likewise."""

    @property
    def shared_work(self) -> str:
        return str([self.pv and self.pv.shared_work, self.pv and self.pv.capacity_dc_kw, self.mix.pv])

    def part_using(self, resource: Resource) -> Design:
        return (self.pv if resource == "solar" else self.wind) or self

    @classmethod
    def parts_used(cls, values: Mapping[str, Any]) -> tuple[str, ...]:
        return tuple(key for key in _written_parts(values) if not _zero_sizes(values, key))

    @classmethod
    def resources_used(cls, values: Mapping[str, Any], of_kind: tuple[Resource, ...]) -> tuple[Resource, ...]:
        """A part of size 0 counts too, so that all sizes of a search meet the same hours."""
        return tuple(RESOURCES[key] for key in _written_parts(values) if key in RESOURCES)

    @classmethod
    def hourly_series(cls, values: Mapping[str, Any]) -> dict[str, tuple[str, ...] | None]:
        series: dict[str, tuple[str, ...] | None] = {
            RESOURCES[key]: (key, f"mix.{key}", "grid_limit_kw") for key in _written_parts(values) if key in RESOURCES
        }
        if "solar" in series and value_at(values, "battery.coupling") not in (None, "ac"):
            series[CLIPPED] = series["solar"]
        return series

    @classmethod
    def keeps_best(cls, values: Mapping[str, Any]) -> bool:
        return value_at(values, "mix.best") is True

    @classmethod
    def implied_lists(cls, values: Mapping[str, Any], folder: Path) -> dict[str, Any]:
        implied = {key: values[key] for key in PARTS if _is_section(values.get(key))}
        mix = {"best": True} if values.get("mix") == "best" else values.get("mix")
        if cls.keeps_best({"mix": mix}):
            implied = implied if _written_parts(values) else {key: {} for key in PARTS}
            is_open = [
                key for key, part in implied.items() if all(value_at(part, size) is None for size in SIZE_KEYS[key])
            ]
            if "battery" in implied and not {"energy_kwh", "duration_h"} & implied["battery"].keys():
                implied["battery"] = implied["battery"] | {"duration_h": BEST_DURATIONS_H}
            implied["mix"] = {key: BEST_SHARES[key] for key in PARTS if key in is_open} | dict(mix or {})
        for key in DESIGNS.keys() & implied.keys():
            implied[key] = implied[key] | DESIGNS[key].implied_lists(implied[key], folder)
        return implied

    @classmethod
    def unused_keys(cls, values: Mapping[str, Any], varied: set[str]) -> set[str]:
        """A part of size 0 has no use for its other lists, which would only repeat the candidate."""
        unused = set()
        for key in (key for key in PARTS if _is_section(values.get(key))):
            own = {name.removeprefix(f"{key}.") for name in varied if name.startswith(f"{key}.")}
            if zeros := _zero_sizes(values, key):
                unused |= {f"{key}.{name}" for name in own} - zeros
            elif key in DESIGNS:
                unused |= {f"{key}.{name}" for name in DESIGNS[key].unused_keys(values[key], own)}
        return unused

    @model_validator(mode="before")
    @classmethod
    def _parts_are_their_kinds(cls, written: Any) -> Any:
        if not isinstance(written, dict):
            return written
        if not _written_parts(written):
            raise ValueError("a hybrid needs pv, wind or battery. Add one; 'pv: {}' takes the defaults")
        if whole := sorted({"losses", "degradation_per_year", "energy"} & written.keys()):
            raise ValueError(f"{whole[0]} belongs to a part. Move it under pv or wind")
        for key in PARTS:
            if value_at(written, f"mix.{key}") is not None:
                if written.get(key) is None:
                    raise ValueError(f"mix sizes {key}, which it lacks. Add '{key}: {{}}'")
                if given := [size for size in SIZE_KEYS[key] if value_at(written[key], size) is not None]:
                    raise ValueError(f"mix.{key} and {key}.{given[0]} both give its size. Remove one")
        is_dc = value_at(written, "battery.coupling") == "dc"
        if is_dc and written.get("pv") is None:
            raise ValueError("a battery with 'coupling: dc' sits behind PV inverters. Add pv, or remove the key")
        if value_at(written, "battery.grid_charging") is False and _written_parts(written) == ("battery",):
            raise ValueError("a battery alone has only the grid to charge from. Write 'grid_charging: true'")
        parts = {}
        for key in (key for key in KINDS if isinstance(written.get(key), dict)):
            if written[key].get("kind", KINDS[key]) != KINDS[key]:
                raise ValueError(f"{key} is always of the kind {KINDS[key]}. Remove its 'kind'")
            parts[key] = None if _zero_sizes(written, key) else written[key] | {"kind": KINDS[key]}
        return written | parts

    @model_validator(mode="after")
    def _may_import(self) -> Self:
        if self.import_limit_kw and (self.battery is None or self.battery.grid_charging is False):
            raise ValueError("import_limit_kw serves a battery with grid_charging. Add one, or remove the key")
        return self

    @property
    def charges_from_grid(self) -> bool:
        if self.battery is None or self.battery.grid_charging is not None:
            return bool(self.battery and self.battery.grid_charging)
        return bool(self.import_limit_kw) or not (self.pv or self.wind)


def _written_parts(values: Mapping[str, Any]) -> tuple[str, ...]:
    return tuple(key for key in PARTS if values.get(key) is not None)


def _zero_sizes(values: Mapping[str, Any], key: str) -> set[str]:
    """The dotted keys that leave a part out."""
    sizes = {name: value_at(values, name) for name in (f"{key}.{SIZE_KEYS[key][0]}", f"mix.{key}")}
    return {name for name, size in sizes.items() if size == 0 and size is not False}


def _is_section(value: object) -> bool:
    return isinstance(value, dict) and not is_column_reference(value)
