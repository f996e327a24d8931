"""The registries of names: flags, result columns, quantities, labels, and what physics stores as working.

Each name is declared once, in the `glossary.yaml` of the package that makes it. A `*` in a name matches any text,
which takes the place of `{}` in its words. The docs' tables, the report's words and the exports' units come from here.
"""

import re
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from tamiz.core.errors import suggest

PACKAGE = Path(__file__).parents[1]
LANGUAGES = ("en", "es")
SEVERITIES = ("grave", "caution", "note")  # the worst first


class UndeclaredName(RuntimeError):
    """A fault in Tamiz and not in the input: it would otherwise give an empty column or an unpriced item."""


@dataclass(frozen=True)
class Words:
    label: str
    meaning: str = ""
    remedy: str = ""


@dataclass(frozen=True)
class Entry:
    name: str
    topic: str  # the package that declares it
    words: Mapping[str, Words]  # by language
    unit: str = ""
    severity: str = ""

    def filled(self, name: str, parts: tuple[str, ...]) -> "Entry":
        """This family's entry for one of its names."""

        def fill(text: str) -> str:
            for part in parts:
                text = text.replace("{}", part, 1)
            return text

        words = {language: Words(*map(fill, vars(own).values())) for language, own in self.words.items()}
        return replace(self, name=name, words=words)


class Registry:
    def __init__(self, noun: str) -> None:
        self.noun = noun
        self._declared: dict[str, Entry] = {}
        self._families: dict[str, re.Pattern[str]] = {}

    def __getitem__(self, name: str) -> Entry:
        entry = self.get(name)
        if entry is None:
            hint = suggest(name, self._declared)
            raise UndeclaredName(f"No glossary.yaml declares the {self.noun} '{name}'. {hint}")
        return entry

    def __contains__(self, name: str) -> bool:
        return self.get(name) is not None

    def get(self, name: str) -> Entry | None:
        _load_bundled()
        if name in self._declared:
            return self._declared[name]
        for family, pattern in self._families.items():
            if match := pattern.fullmatch(name):
                return self._declared[family].filled(name, match.groups())
        return self._of_part(name)

    def _of_part(self, name: str) -> Entry | None:
        """`pv.land` is the `land` of a part that has the term `part_pv`."""
        key, _, own_name = name.partition(".")
        if not own_name or not (part := TERMS.get(f"part_{key}")) or not (entry := self.get(own_name)):
            return None
        words = {
            each: replace(own, label=f"{part.words[each].label}: {own.label}") for each, own in entry.words.items()
        }
        return replace(entry, name=name, words=words)

    def require(self, names: Iterable[str]) -> None:
        for name in names:
            self[name]

    def entries(self) -> list[Entry]:
        _load_bundled()
        return list(self._declared.values())

    def add(self, entry: Entry) -> None:
        if entry.name in self._declared and entry.words:
            other = self._declared[entry.name].topic
            raise ValueError(f"The {self.noun} '{entry.name}' is declared by both {other} and {entry.topic}.")
        self._declared.setdefault(entry.name, entry)
        if "*" in entry.name:
            self._families[entry.name] = re.compile("(.+)".join(map(re.escape, entry.name.split("*"))), re.DOTALL)

    def remove_topic(self, topic: str) -> None:
        for name in [name for name, entry in self._declared.items() if entry.topic == topic]:
            del self._declared[name]
            self._families.pop(name, None)


FLAGS = Registry("flag")
COLUMNS = Registry("column")
QUANTITIES = Registry("quantity")
TERMS = Registry("term")
WORKING_NAMES = Registry("working name")
_SECTIONS = {"flags": FLAGS, "columns": COLUMNS, "quantities": QUANTITIES, "terms": TERMS}
_loading = threading.Lock()
_is_loaded = threading.Event()


def declare(glossary: Mapping[str, Any], topic: str) -> None:
    """`glossary` has the layout of a `glossary.yaml`."""
    for section, entries in glossary.items():
        if section == "working":
            for name in entries:
                WORKING_NAMES.add(Entry(name, topic, {}))
            continue
        for name, written in entries.items():
            words = {language: Words(**written[language]) for language in LANGUAGES}
            entry = Entry(name, topic, words, written.get("unit", ""), written.get("severity", ""))
            if section == "flags" and entry.severity not in SEVERITIES:
                raise ValueError(f"The flag '{name}' needs a severity: {', '.join(SEVERITIES)}.")
            _SECTIONS[section].add(entry)


def withdraw(topic: str) -> None:
    for registry in (*_SECTIONS.values(), WORKING_NAMES):
        registry.remove_topic(topic)


def require_quantities(quantities: Iterable[tuple[str, str]]) -> None:
    """Each is an item, perhaps with a `[variant]`, and its unit."""
    for item, unit in quantities:
        declared = QUANTITIES[item.partition("[")[0]]
        if unit not in declared.unit.split():
            raise UndeclaredName(f"The quantity '{item}' is declared in {declared.unit}, not in {unit}.")


def _plain(node: Any) -> Any:
    """As `yaml.load` would give it, in less time. Every run reads all the glossaries."""
    if isinstance(node, yaml.MappingNode):
        return {key.value: _plain(value) for key, value in node.value}
    return list(map(_plain, node.value)) if isinstance(node, yaml.SequenceNode) else node.value


def _load_bundled() -> None:
    if _is_loaded.is_set():
        return
    with _loading:
        if _is_loaded.is_set():
            return
        loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # All values are text, and this loader is the quickest.
        for path in sorted(PACKAGE.rglob("glossary.yaml")):
            declare(_plain(yaml.compose(path.read_bytes(), loader)), path.parent.relative_to(PACKAGE).as_posix())
        _is_loaded.set()
