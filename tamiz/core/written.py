"""Settings as a user wrote them, before any model has checked them: mappings, lists and dotted keys."""

from collections.abc import Mapping
from typing import Any


def listed(value: Any) -> Any:
    """One item needs no list."""
    return value if isinstance(value, list | tuple) else [value]


def nested(dotted_key: str, value: Any) -> dict[str, Any]:
    """`a.b` and 1 give `{"a": {"b": 1}}`."""
    for key in reversed(dotted_key.split(".")):
        value = {key: value}
    return value


def value_at(written: Any, dotted_key: str) -> Any:
    """None where nothing is written there."""
    for key in dotted_key.split("."):
        written = written.get(key) if isinstance(written, Mapping) else None
    return written
