"""The JSON Schema of a study file, for editors.

It is strict about keys and lenient about values, since it must accept every study that runs: any value may be empty or
`{column: name}`, a design's may be a list, a scenario gives only some keys, and many sections have a short form.
"""

import json
from collections.abc import Iterable, Mapping
from datetime import date
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BeforeValidator, PlainValidator, WrapValidator
from pydantic.fields import FieldInfo

from tamiz.inputs.key_docs import describe_keys
from tamiz.inputs.settings import Settings
from tamiz.plants.interface import Design
from tamiz.plants.registry import PLANTS
from tamiz.study.money import FILE_KEYS
from tamiz.study.sections import SECTIONS
from tamiz.study.units import unit_of_key

Schema = dict[str, Any]

LIMITS = {"ge": "minimum", "gt": "exclusiveMinimum", "le": "maximum", "lt": "exclusiveMaximum"}
SCALAR: Schema = {"type": ["string", "number", "boolean"]}
EMPTY: Schema = {"type": "null"}
COLUMN: Schema = {
    "type": "object",
    "description": "Each site's own value, from the site list.",
    "properties": {
        "column": {"description": "The column's name."},
        "default": {"description": "For sites where that column is empty."},
    },
    "required": ["column"],
    "additionalProperties": False,
}
YEARS = r"^\d"  # keys of a series written in place, as {2027: 60, 2028: 58}


def study_schema() -> Schema:
    describe_keys()
    builder = _Builder()
    fields = {name: field for section in SECTIONS for name, field in section.model_fields.items()}
    shared = builder.properties(fields, searches=False) | {"designs": builder.designs()}
    for key in FILE_KEYS:
        shared[key]["anyOf"].append({"type": "string", "description": "A file or address that holds these keys."})
    builder.definitions["scenario"] = _mapping(shared)
    scenario = {"anyOf": [_reference("scenario"), EMPTY]}
    own = {
        "name": {"description": "The study's name in reports. By default its file's."},
        "scenarios": {
            "description": "Named sets of overrides, each merged into the study.",
            **_named(scenario),
        },
        "sweeps": {
            "description": "Dotted keys, each with a list of values. Every combination becomes a scenario.",
            **_named({"type": "array"}),
        },
        "sensitivity": {"description": "true, a swing such as 0.2, or inputs with their swings, varied one at a time."},
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Tamiz study",
        **_mapping(own | shared),
        "definitions": builder.definitions,
    }


def schema_text() -> str:
    return json.dumps(study_schema(), indent=1) + "\n"


def _reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _mapping(properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _named(each: Schema) -> Schema:
    return {"anyOf": [{"type": "object", "additionalProperties": each}, {"enum": [None, False, [], ""]}]}


class _Builder:
    """`searches` is true within a design, where a list of values is a search."""

    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {"column": COLUMN}
        self._names: dict[tuple[type[Settings], bool], str] = {}

    def designs(self) -> Schema:
        where = {"type": ["object", "null"], "description": "Site columns, each with the values that a site must have."}
        kind = {"enum": list(PLANTS), "description": "The kind of plant."}
        by_kind = []
        for name, plant in PLANTS.items():
            keys = self.properties(plant.design.all_fields(), searches=True)
            self.definitions[name] = _mapping(keys | {"kind": kind, "where": where})
            is_kind = {"properties": {"kind": {"const": name}}, "required": ["kind"]}
            by_kind.append({"if": is_kind, "then": _reference(name)})
        # A scenario's design need not repeat its kind.
        any_kind = {"if": {"required": ["kind"]}, "else": {"anyOf": [_reference(name) for name in PLANTS]}}
        design = {"type": "object", "properties": {"kind": kind}, "allOf": [*by_kind, any_kind]}
        self.definitions["design"] = design
        each = {"anyOf": [_reference("design"), EMPTY]}
        return {"description": "The plants to try at each site, by name.", **_named(each)}

    def properties(self, fields: Mapping[str, FieldInfo], searches: bool) -> Schema:
        return {field.alias or name: self._field(name, field, searches) for name, field in fields.items()}

    def _field(self, name: str, field: FieldInfo, searches: bool) -> Schema:
        forms = [*self._forms(field.annotation, field.metadata, searches), _reference("column")]
        if searches:
            forms.append({"type": "array", "items": {"anyOf": [*forms, EMPTY]}})
        schema: Schema = {"anyOf": [*forms, EMPTY]}
        description = " ".join((field.description or "").split())
        if unit := unit_of_key(name, field):
            schema["unit"] = unit
            description += f" Unit: {unit}."
        if description:
            schema["description"] = description.strip()
        default = field.get_default(call_default_factory=True)
        if isinstance(default, str | int | float) or (isinstance(default, tuple) and _is_plain(default)):
            schema["default"] = list(default) if isinstance(default, tuple) else default
        return schema

    def _forms(self, annotation: Any, metadata: Iterable[Any], searches: bool) -> list[Schema]:
        """The ways in which a value of this type may be written."""
        metadata = [each for item in metadata for each in (item.metadata if isinstance(item, FieldInfo) else [item])]
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin is Annotated:
            return self._forms(arguments[0], [*metadata, *arguments[1:]], searches)
        if origin in (Union, UnionType):
            forms = [form for argument in arguments for form in self._forms(argument, metadata, searches)]
            return [form for place, form in enumerate(forms) if form not in forms[:place]]
        forms = self._own_forms(annotation, metadata, searches)
        if any(isinstance(item, BeforeValidator | PlainValidator | WrapValidator) for item in metadata):
            forms += self._short_forms(annotation, searches)
        return forms

    def _short_forms(self, annotation: Any, searches: bool) -> list[Schema]:
        """A name or a file in place of the value, one item in place of a list, or a list in place of one item."""
        if get_origin(annotation) in (tuple, list):
            item = self._forms(get_args(annotation)[0], [], searches)
            return [SCALAR, *item, {"type": "array", "items": {"anyOf": [SCALAR, {"type": "array"}, *item]}}]
        return [SCALAR, {"type": "array", "items": SCALAR}]

    def _own_forms(self, annotation: Any, metadata: list[Any], searches: bool) -> list[Schema]:
        origin, arguments = get_origin(annotation), get_args(annotation)
        if origin is Literal:
            return [{"enum": list(arguments)}]
        if origin in (tuple, list):
            items = [form for each in arguments if each is not ... for form in self._forms(each, [], False)]
            return [{"type": "array", "items": {"anyOf": [*items, _reference("column"), EMPTY]}}]
        if origin is dict:
            values = [*self._forms(arguments[1], [], False), _reference("column"), EMPTY]
            return [{"type": "object", "additionalProperties": {"anyOf": values}}]
        if annotation is NoneType:
            return []
        if annotation is bool:
            return [{"type": "boolean"}, {"enum": ["yes", "no", "on", "off", "Yes", "No", "true", "false", 0, 1]}]
        if annotation in (int, float):
            limits = {
                word: getattr(item, key) for item in metadata for key, word in LIMITS.items() if hasattr(item, key)
            }
            return [{"type": "number", **limits}, {"type": "string", "pattern": r"^\s*[-+]?[\d._]+([eE][-+]?\d+)?\s*$"}]
        if annotation in (str, Path):
            return [{"type": ["string", "number"]}]
        if isinstance(annotation, type) and issubclass(annotation, date):
            return [{"not": {"type": ["object", "array"]}}]  # Some readers of YAML make it a date.
        if isinstance(annotation, type) and issubclass(annotation, Settings):
            return self._model(annotation, searches)
        return [{}]

    def _model(self, model: type[Settings], searches: bool) -> list[Schema]:
        if (model, searches) not in self._names:
            name = self._names[model, searches] = f"{model.__name__}-{len(self._names)}"
            keys = self.properties(model.all_fields(), searches)
            if issubclass(model, Design) and model.size_key:  # Within another design it is a part, which 0 leaves out.
                keys[model.size_key]["anyOf"] += [{"const": 0}, {"type": "array"}]
            self.definitions[name] = _mapping(keys)
        forms = [_reference(self._names[model, searches])]
        validators = model.__pydantic_decorators__.model_validators.values()
        if any(each.info.mode == "before" for each in validators):
            forms += [SCALAR, {"type": "array", "items": SCALAR}]
            if "values" in model.model_fields:
                forms.append({"type": "object", "propertyNames": {"pattern": YEARS}})
        return forms


def _is_plain(values: tuple[Any, ...]) -> bool:
    return bool(values) and all(isinstance(value, str | int | float) for value in values)
