"""Keys that are set from outside the study file, as by `--set finance.discount_rate=0.1`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from tamiz.core.errors import InputError
from tamiz.core.notices import warn
from tamiz.inputs.per_site import is_column_reference
from tamiz.inputs.settings import Settings, field_model
from tamiz.inputs.yaml_file import parse_yaml
from tamiz.plants.registry import PLANTS
from tamiz.study.scenarios import without_replaced

DOTTED_WITHIN = ("sweeps", "sensitivity")  # Their own keys have dots.


def parse_overrides(texts: list[str]) -> dict[str, Any]:
    """Each value is read as it would be in the file."""
    overrides = {}
    for text in texts:
        key, equals, value = (part.strip() for part in text.partition("="))
        if not equals or not all(key.split(".")):
            raise InputError(f"--set {text} must be a key and its value, such as --set finance.discount_rate=0.1")
        if key in overrides:
            raise InputError(f"--set gives {key} twice. Give it once.")
        if "\n" in value:
            raise InputError(f"--set {key} has several lines. Write it on one, with [ ] and {{ }}.")
        overrides[key] = parse_yaml(f"value: {value}", Path(f"--set {key}"))["value"]
    return overrides


def with_overrides(
    written: dict[str, Any], overrides: Mapping[str, Any], sections: tuple[type[Settings], ...]
) -> dict[str, Any]:
    """The study as if these keys had been edited in it. A key drops those that say the same in another way."""
    for dotted, value in overrides.items():
        top, _, rest = dotted.partition(".")
        keys = [top, rest] if rest and top in DOTTED_WITHIN else dotted.split(".")
        written = _set(written, keys, 0, value, next((each for each in sections if top in each.model_fields), None))
        _warn_of_scenarios(written, keys)
    return written


def _set(holder: Any, keys: list[str], depth: int, value: Any, model: type[Settings] | None) -> Any:
    """A copy along the way, since an alias in YAML makes several keys share one mapping."""
    if depth == len(keys):
        return value
    key, dotted, outer = keys[depth], ".".join(keys), ".".join(keys[:depth])
    if isinstance(holder, list):
        if not key.isdecimal() or int(key) >= len(holder):
            raise InputError(f"--set {dotted}: {outer} is a list of {len(holder)}. Name an item from 0, as {outer}.0")
        changed = _set(holder[int(key)], keys, depth + 1, value, model)
        return [changed if place == int(key) else item for place, item in enumerate(holder)]
    if holder is not None and not isinstance(holder, dict):
        raise InputError(f"--set {dotted}: {outer} is '{holder}', which has no keys. Set all of it: {outer}={{...}}")
    holder = holder or {}
    if is_column_reference(holder) and key not in ("column", "default"):
        holder = {}
    if isinstance(holder.get("kind"), str) and holder["kind"] in PLANTS:
        model = PLANTS[holder["kind"]].design
    kept = without_replaced(holder, {key}, model)
    return kept | {key: _set(kept.get(key), keys, depth + 1, value, field_model(model, key))}


def _warn_of_scenarios(written: dict[str, Any], keys: list[str]) -> None:
    scenarios = written.get("scenarios")
    for name, own in scenarios.items() if isinstance(scenarios, dict) else ():
        for key in keys:
            own = own.get(key) if isinstance(own, dict) else None
        if own is not None:
            warn(f"--set {'.'.join(keys)} does not reach the scenario '{name}', which gives its own.")
