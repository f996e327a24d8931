"""Weather that only some designs use. A study decodes and checks it only if one of them asks."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from tamiz.inputs.settings import Settings, field_model
from tamiz.weather.part import Layout
from tamiz.weather.variables import HUMIDITY, MOISTURE, PRECIPITATION

KEYS_THAT_READ = {PRECIPITATION: "soiling_from_rain or snow", HUMIDITY: "icing"}


@dataclass(frozen=True)
class Reads:
    """Marks a design's key, in its `Annotated` type, as reading this variable when it is set."""

    variable: str


def asked_for(model: type[Settings], values: Mapping[str, Any]) -> Iterator[str]:
    """The variables that a design written with these values reads, at any depth."""
    for key, value in values.items():
        field, inner = model.model_fields.get(key), field_model(model, key)
        if field is not None and value is not None and value is not False:
            yield from (mark.variable for mark in field.metadata if isinstance(mark, Reads))
        if inner is not None and isinstance(value, Mapping):
            yield from asked_for(inner, value)


def with_only(layout: Layout, asked: Collection[str]) -> Layout:
    """The layout, less the extra variables that no design asks for."""
    unasked = (layout.starts.keys() & MOISTURE) - set(asked)
    if not unasked:
        return layout
    return replace(layout, starts={name: starts for name, starts in layout.starts.items() if name not in unasked})
