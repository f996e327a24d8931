"""The report's words in each language: its own sentences, and what the registries say of each name."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from tamiz.core.glossary import COLUMNS, FLAGS, LANGUAGES, TERMS, Entry
from tamiz.core.kinds import kinds
from tamiz.results import spanish

SPANISH = LANGUAGES.index("es")


@cache
def sentences() -> dict[str, list[str]]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return yaml.load(Path(__file__).with_name("sentences.yaml").read_bytes(), loader)


def kind_styles() -> dict[str, dict[str, Any]]:
    return {
        name: {
            "label": [kind.labels[language] for language in LANGUAGES],
            "colour": kind.colour,
            "resources": list(kind.resources),
            "sells": kind.sells,
        }
        for name, kind in kinds().items()
    }


def words(flags: Iterable[str], messages: Iterable[str], sources: Iterable[str]) -> dict[str, Any]:
    """Each text is a list, in the order of LANGUAGES. `spanish` is for what the run kept in English, by that text."""
    translated = {text: spanish.message_in_spanish(text) for text in dict.fromkeys(messages)}
    translated |= {text: spanish.source_in_spanish(text) for text in dict.fromkeys(sources)}
    return {
        "spanish": {"texts": translated, **{part: spanish.catalogue("keys")[part] for part in ("keys", "choices")}},
        "sentences": sentences(),
        "names": {entry.name: _worded(entry) for entry in [*TERMS.entries(), *COLUMNS.entries()]},
        "flags": {name: _worded(FLAGS[name]) for name in sorted(flags)},
    }


def _worded(entry: Entry) -> dict[str, Any]:
    texts = {
        part: [getattr(entry.words[language], part) for language in LANGUAGES]
        for part in ("label", "meaning", "remedy")
    }
    for part in ("meaning", "remedy"):
        texts[part][SPANISH] = spanish.with_keys_in_words(texts[part][SPANISH])
    found = {part: own for part, own in texts.items() if any(own)}
    return found | {name: text for name in ("unit", "severity") if (text := getattr(entry, name))}
