"""Writes docs/study-keys.md from the settings models. Run it after changing one."""

import json
import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from tamiz.inputs.key_docs import describe_keys
from tamiz.inputs.settings import Settings, inner_models
from tamiz.plants.registry import PLANTS
from tamiz.study.sections import SECTIONS
from tamiz.study.unlikely_values import usual_for
from tamiz.study.usual_ranges import Usual

PAGE = Path(__file__).parents[1] / "docs" / "study-keys.md"
OPENING = """# Study keys

Every key of a [study file](study.md), with its default. Rates and losses are fractions.
A value that is "doubted" is used, with a warning. 0 never is. Those limits are assumed, and wide.
[That page](study.md) explains `name`, `designs`, `scenarios`, `sweeps` and `sensitivity`.
`scripts/write_study_reference.py` writes this page from the schema.
"""


def _choices(annotation: object) -> list[str]:
    if get_origin(annotation) is Literal:
        return [f"`{choice}`" for choice in get_args(annotation)]
    return [choice for argument in get_args(annotation) for choice in _choices(argument)]


def _range(usual: Usual) -> str:
    least, most = (f"{limit:,.10g}" if math.isfinite(limit) else "" for limit in (usual.least, usual.most))
    span = f"outside {least} to {most}" if least and most else f"under {least}" if least else f"over {most}"
    return f" Doubted {span}{' USD' * usual.is_money}{', plus inflation' * usual.is_nominal}."


def _row(key: str, field: FieldInfo, sections: list[str], usual: Usual | None) -> str:
    default = field.get_default(call_default_factory=True)
    is_plain = isinstance(default, str | int | float | tuple) and default != ()
    shown = f"`{json.dumps(default, default=str).replace(chr(34), '')}`" if is_plain else ""
    meaning, choices = " ".join((field.description or "").split()), _choices(field.annotation)
    meaning += f" One of {', '.join(choices)}." if len(choices) > 1 else ""
    meaning += _range(usual) if usual else ""
    meaning += "".join(f" Keys: see `{section}`." for section in sections if section != key)
    return f"| `{key}` | {'required' if field.is_required() else shown} | {meaning.replace('|', '/').strip()} |"


def _tables(title: str, owners: Sequence[type[Settings]], seen: dict[type[Settings], str]) -> Iterator[str]:
    """A table for the fields of these models, then one for each model within them that has had none."""
    rows, inner = [], []
    fields = [(owner, name, field) for owner in owners for name, field in owner.all_fields().items()]
    for owner, name, field in fields:
        key, models = field.alias or name, list(inner_models(field.annotation))
        for model in (model for model in models if model not in seen):
            seen[model] = key if title == "Study" else f"{title}.{key}"
            inner.append(model)
        rows.append(_row(key, field, list(dict.fromkeys(seen[model] for model in models)), usual_for(owner, name)))
    yield "\n".join([f"## {title}\n", "| Key | Default | Meaning |", "|---|---|---|", *rows, ""])
    for model in inner:
        yield from _tables(seen[model], [model], seen)


def page() -> str:
    describe_keys()
    seen: dict[type[Settings], str] = {}
    tables = list(_tables("Study", SECTIONS, seen))
    for kind, plant in PLANTS.items():
        tables += _tables(f"kind: {kind}", [plant.design], seen)
    return "\n".join([OPENING, *tables])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
