"""Every key of the schema, with values to try for it."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Annotated, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from tamiz.inputs.settings import inner_models
from tamiz.plants.registry import PLANTS
from tamiz.study.sections import SECTIONS

NAME = "own"  # of the one entry that a mapping by name gets


@dataclass(frozen=True, eq=False)
class Key:
    path: tuple  # from the top of a study, in which each kind's design has the kind's name
    field: FieldInfo

    @property
    def name(self):
        return name_of(self.path)


def name_of(path):
    """As docs/study-keys.md has it: with no `designs` before a kind, no list's place and no entry's name."""
    return ".".join(part for part in path[path[0] == "designs" :] if part not in (0, NAME))


def schema_keys():
    """A section that several keys share is listed under the first. One that has a short form is a key too."""
    seen = {plant.design for plant in PLANTS.values()}

    def within(fields, path):
        for name, field in fields.items():
            own, models = (*path, field.alias or name), list(inner_models(field.annotation))
            if not models:
                yield Key(own, field)
            for model in (model for model in models if model not in seen):
                seen.add(model)
                yield from within(model.all_fields(), (*own, *_holder(field.annotation)))

    for section in SECTIONS:
        yield from within(section.model_fields, ())
    for kind, plant in PLANTS.items():
        yield from (key for key in within(plant.design.all_fields(), ("designs", kind)) if key.path[-1] != "kind")


def _parts(annotation):
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from _parts(argument)


def _holder(annotation):
    origins = {get_origin(part) for part in _parts(annotation)}
    return (NAME,) if dict in origins else (0,) if origins & {tuple, list} else ()


def other_values(field, now):
    """Values unlike `now` that the type allows, the likeliest to matter first."""
    parts = list(_parts(Annotated[field.annotation, None]))
    if now is None and not field.is_required():
        now = field.get_default(call_default_factory=True)
    if any(get_origin(part) in (tuple, list, dict) for part in parts):
        return []
    if choices := [choice for part in parts if get_origin(part) is Literal for choice in get_args(part)]:
        return [choice for choice in reversed(choices) if choice != now][:3]
    if bool in parts:
        return [True, False] if now is None else [not now]
    if float not in parts and int not in parts:
        return []
    marks = [mark for part in (field, *parts) for mark in getattr(part, "metadata", ())]
    low, high = (
        next((getattr(mark, word) for mark in marks for word in words if hasattr(mark, word)), None)
        for words in (("ge", "gt"), ("le", "lt"))
    )
    between = [] if None in (low, high) else [low + share * (high - low) for share in (0.3, 0.02, 0.9)]
    values = [now * 0.8, now * 1.2, *between, now * 0.1, now * 10] if now else between or [7, 700, 0.07]
    values = [round(value) if float not in parts else round(value, 6) for value in values]
    return [
        value
        for value in dict.fromkeys(values)
        if value != now and (low is None or value > low or (value == low and low)) and (high is None or value < high)
    ][:4]


def value_at(written, path):
    for part in path:
        if isinstance(written, list):
            written = written[part] if part == 0 and written else None
        else:
            written = written.get(part) if isinstance(written, dict) else None
    return written


def with_value(written, path, value):
    if not path:
        return deepcopy(value)
    inner = with_value(value_at(written, path[:1]), path[1:], value)
    if path[0] == 0:
        return [inner, *(written or [])[1:]]
    return (written if isinstance(written, dict) else {}) | {path[0]: inner}
