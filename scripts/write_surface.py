"""Prints the public surface as JSON, for `tests/test_public_surface.py` to hold a release to.

Run it with that release installed, and save its output in `tests/surface`.
"""

import inspect
import json
from collections.abc import Iterator
from typing import Any

import typer

import tamiz
from tamiz.cli import app
from tamiz.flows.watch import watch
from tamiz.inputs.settings import Settings, inner_models
from tamiz.study.candidates import PLANTS
from tamiz.study.sections import SECTIONS, STUDY_KEYS


def _parameters(function: Any) -> list[str]:
    """In order, each with its default. A star marks those that must be named."""
    return [
        "*" * (each.kind is each.KEYWORD_ONLY) + each.name + f"={each.default!r}" * (each.default is not each.empty)
        for each in inspect.signature(function).parameters.values()
    ]


def _keys(model: type[Settings], within: str) -> Iterator[str]:
    fields = model.all_fields() if hasattr(model, "all_fields") else model.model_fields
    for name, field in fields.items():
        key = f"{within}{field.alias or name}"
        yield key
        for inner in inner_models(field.annotation):
            yield from _keys(inner, f"{key}.")


def surface() -> dict[str, Any]:
    keys = [*STUDY_KEYS, *(key for section in SECTIONS for key in _keys(section, ""))]
    keys += [key for kind, plant in PLANTS.items() for key in _keys(plant.design, f"{kind}: ")]
    commands = typer.main.get_command(app).commands
    functions = {name: getattr(tamiz, name) for name in tamiz.__all__ if name != "InputError"} | {"watch": watch.fn}
    methods = inspect.getmembers(tamiz.Results, inspect.isfunction)
    functions |= {f"Results.{name}": method for name, method in methods if name[0] != "_"}
    return {
        "names": sorted([*tamiz.__all__, *(f"Results.{name}" for name in dir(tamiz.Results) if name[0] != "_")]),
        "functions": {name: _parameters(function) for name, function in functions.items()},
        "options": sorted(
            f"{name} {flag}" for name, own in commands.items() for each in own.params for flag in each.opts
        ),
        "study_keys": sorted(set(keys)),
    }


if __name__ == "__main__":
    print(json.dumps(surface(), indent=0))
