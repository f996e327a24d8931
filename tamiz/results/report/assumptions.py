"""A scenario's settings, as lines that the page can put into words."""

from typing import Any

from tamiz.core.kinds import kinds
from tamiz.inputs.per_site import is_column_reference
from tamiz.results.report.source import Source

Settings = dict[str, list[Any]]  # by dotted key: its value, or each that a design's candidates have
Profiled = dict[str, list[dict[str, Any]]]  # by kind, and for each country: what its profile gave, by dotted key


def settings_of(source: Source, scenario: str, profiled: Profiled) -> Settings:
    given = source.settings[scenario]
    found = {key: [value] for key, value in _leaves(source, given | {"designs": None}, "").items()}
    for name, design in given["designs"].items():
        own_name = name.partition("[")[0].replace(".", " ")
        for key, value in _leaves(source, design, f"designs.{own_name}").items():
            values = found.setdefault(key, [])
            if value not in values:
                values.append(value)
    return found | _as_profiles_gave(source, profiled, found)


def _as_profiles_gave(source: Source, profiled: Profiled, written: Settings) -> Settings:
    """They take the place of defaults. A value that only some kinds have names them."""
    given = [
        (
            kind,
            {key: leaf for section, value in values.items() for key, leaf in _leaves(source, value, section).items()},
        )
        for kind, by_country in profiled.items()
        for values in by_country
    ]
    found: Settings = {}
    for key in dict.fromkeys(key for _, values in given for key in values):
        is_billed = key.startswith("prices.tariff.")  # Kinds that sell have no tariff, not even the default one.
        usual = {kind: None if is_billed and kinds()[kind].sells else written.get(key, [None])[0] for kind in profiled}
        used = [(kind, values.get(key, usual[kind])) for kind, values in given]
        distinct = {repr(value): value for _, value in used if value is not None}.values()
        found[key] = []
        for value in distinct:
            having = list(dict.fromkeys(kind for kind, own in used if own == value))
            found[key].append(value if len(having) == len(profiled) else {"kinds": having, "value": value})
    return found


def changes(own: Settings, first: Settings) -> Settings:
    """A setting that only the first scenario has is left with no value."""
    changed = {key: values for key, values in own.items() if first.get(key) != values}
    return changed | {key: [] for key in first if key not in own}


def _leaves(source: Source, value: Any, key: str) -> dict[str, Any]:
    """By their dotted keys, without those that are null. A site column and a list of plain values each count as one."""
    if isinstance(value, str):
        return {key: source.short(value)}
    if not isinstance(value, dict | list):
        return {} if value is None else {key: value}
    if is_column_reference(value):
        return {key: value}
    if isinstance(value, list) and not any(isinstance(item, dict | list) for item in value):
        return {key: [source.short(item) if isinstance(item, str) else item for item in value]} if value else {}
    found: dict[str, Any] = {}
    for name, part in value.items() if isinstance(value, dict) else enumerate(value):
        found |= _leaves(source, part, f"{key}.{name}".lstrip("."))
    return found
