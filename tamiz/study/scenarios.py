"""Scenarios are overrides, merged into the study as written."""

from collections.abc import Set
from typing import Any

from tamiz.core.errors import InputError
from tamiz.inputs.per_site import is_column_reference
from tamiz.inputs.settings import Place, Settings, field_model

MOST_SCENARIOS = 1000


def named_overrides(scenarios: object, place: Place) -> dict[str, dict[str, Any]]:
    if not scenarios:
        return {"base": {}}
    if not isinstance(scenarios, dict) or not all(isinstance(value or {}, dict) for value in scenarios.values()):
        raise InputError(
            f"{place} must pair names with overrides, such as 'dear: {{finance: {{discount_rate: 0.12}}}}'."
        )
    if len(scenarios) > MOST_SCENARIOS:
        raise InputError(f"{place} has {len(scenarios):,} scenarios; the limit is {MOST_SCENARIOS:,}. Split the study.")
    return {name: overrides or {} for name, overrides in scenarios.items()}


def merge(base: Any, overrides: Any, model: type[Settings] | None = None) -> Any:
    """Mappings merge key by key. Anything else, a column reference too, replaces."""
    if not all(isinstance(side, dict) and not is_column_reference(side) for side in (base, overrides)):
        return overrides
    kept = without_replaced(base, overrides.keys(), model)
    return kept | {key: merge(kept.get(key), value, field_model(model, key)) for key, value in overrides.items()}


def without_replaced(base: dict[str, Any], new_keys: Set[str], model: type[Settings] | None) -> dict[str, Any]:
    """`base` without the keys that say in another way what `new_keys` will. A pair that may combine stays a pair."""
    if model is None:
        return base
    replaced: set[str] = set()
    for keys in model.alternatives:
        given, overridden = keys & base.keys(), keys & new_keys
        if overridden and not (given in model.may_combine and overridden <= given):
            replaced |= keys
    return {key: value for key, value in base.items() if key in new_keys or key not in replaced}
