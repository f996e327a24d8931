"""Writes docs/study-keys.md from the settings models. Run it after changing one."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from tamiz.inputs.key_docs import describe_keys
from tamiz.inputs.settings import Settings, inner_models
from tamiz.plants.registry import PLANTS
from tamiz.study.sections import SECTIONS

PAGE = Path(__file__).parents[1] / "docs" / "study-keys.md"
OPENING = """# Study keys

Every key of a [study file](study.md), with its default. Rates and losses are fractions.
[That page](study.md) explains `name`, `designs`, `scenarios`, `sweeps` and `sensitivity`.
`scripts/write_study_reference.py` writes this page from the schema.
"""


def _choices(annotation: object) -> list[str]:
    if get_origin(annotation) is Literal:
        return [f"`{choice}`" for choice in get_args(annotation)]
    return [choice for argument in get_args(annotation) for choice in _choices(argument)]


def _row(key: str, field: FieldInfo, sections: list[str]) -> str:
    default = field.get_default(call_default_factory=True)
    is_plain = isinstance(default, str | int | float | tuple) and default != ()
    shown = f"`{json.dumps(default, default=str).replace(chr(34), '')}`" if is_plain else ""
    meaning, choices = " ".join((field.description or "").split()), _choices(field.annotation)
    meaning += f" One of {', '.join(choices)}." if len(choices) > 1 else ""
    meaning += "".join(f" Keys: see `{section}`." for section in sections if section != key)
    return f"| `{key}` | {'required' if field.is_required() else shown} | {meaning.replace('|', '/').strip()} |"


def _tables(title: str, fields: dict[str, FieldInfo], seen: dict[type[Settings], str]) -> Iterator[str]:
    """A table for these fields, then one for each model within them that has had none."""
    rows, inner = [], []
    for name, field in fields.items():
        key, models = field.alias or name, list(inner_models(field.annotation))
        for model in (model for model in models if model not in seen):
            seen[model] = key if title == "Study" else f"{title}.{key}"
            inner.append(model)
        rows.append(_row(key, field, list(dict.fromkeys(seen[model] for model in models))))
    yield "\n".join([f"## {title}\n", "| Key | Default | Meaning |", "|---|---|---|", *rows, ""])
    for model in inner:
        yield from _tables(seen[model], model.all_fields(), seen)


def page() -> str:
    describe_keys()
    seen: dict[type[Settings], str] = {}
    top = {name: field for section in SECTIONS for name, field in section.model_fields.items()}
    tables = list(_tables("Study", top, seen))
    for kind, plant in PLANTS.items():
        tables += _tables(f"kind: {kind}", plant.design.model_fields, seen)
    return "\n".join([OPENING, *tables])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
