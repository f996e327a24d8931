"""The docstrings of the settings' keys. Reading them means parsing the source, so a run does not."""

import ast
import inspect
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import pairwise
from textwrap import dedent

from tamiz.inputs.settings import Settings


def describe_keys() -> None:
    """Gives each key of every settings model the docstring below it, as its `description`."""
    for model in _models_from(Settings):
        for name, field in model.model_fields.items():
            declared = (_docstrings(base) for base in model.__mro__ if name in inspect.get_annotations(base))
            field.description = field.description or next(declared).get(name)


def _models_from(base: type[Settings]) -> Iterator[type[Settings]]:
    for model in base.__subclasses__():
        yield model
        yield from _models_from(model)


@cache
def _docstrings(model: type) -> dict[str, str]:
    found = {}
    with suppress(OSError, TypeError):  # A class that was typed in has no source.
        (definition,) = ast.parse(dedent(inspect.getsource(model))).body
        for statement, following in pairwise(ast.iter_child_nodes(definition)):
            match statement, following:
                case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                    found[name] = inspect.cleandoc(text)
    return found
