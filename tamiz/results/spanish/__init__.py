"""Spanish for what a run keeps in English: warnings, reasons, cited sources and study keys.

The code that warns or rejects knows nothing of this. Its finished text is looked up here when a page is written, so
cached rows and stored results are translated too. Text that is not known, such as a user's own, stays as it is.
"""

import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import yaml

from tamiz.core.glossary import COLUMNS, TERMS

HOLE = re.compile(r"\{[#w]?\}")
# A report of very many reasons has `…` for their numbers.
HOLE_PATTERNS = {
    "{}": "(.*?)",
    "{w}": r"([^\s,]+)",
    "{#}": r"(?<![\w.,])(-?\d(?:[\d,.:-]*\d)?(?:e[-+]\d+)?%?|…|nan|inf)",
}
SPANISH_MARKS = str.maketrans(",.", ".,")
# In a translated message: what is quoted, a place in a study file, keys that it lists, or any key with a `_`.
QUOTED_OR_KEYS = re.compile(
    r"'[^']*'"
    r"|(?:(?<=\.yaml: )|(?<=\.yml: ))[\w.]*\w(?=[: ])"
    r"|(?<=: )\w+(?:, \w+)*(?: y \w+)?(?= no cambian? nada )"
    r"|(?<=prueba varios valores de )[\w.]+(?:, [\w.]+)*?(?=, que )"
    r"|(?<![\w./-])[a-z][a-z\d]*(?:_[a-z\d]+)+(?![\w/-]|\.\w)"
)
DATED_ITEM = re.compile(r"(\w+)( \(\d[\d-]*\))")
NAMED_KEY = re.compile(r"`([^`]+)`|\b(?:\w+\.)*[a-z]\w*_\w+(?:\.\w+)*")
SETTING_PREFIXES = ("setting_", "setting_finance.", "setting_prices.", "setting_design.")
STEP = " \N{SINGLE RIGHT-POINTING ANGLE QUOTATION MARK} "


@cache
def catalogue(name: str) -> dict[str, Any]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return dict(yaml.load(Path(__file__).with_name(f"{name}.yaml").read_bytes(), loader))


def source_in_spanish(source: str) -> str:
    return catalogue("sources").get(source) or source


def key_in_spanish(key: str) -> str | None:
    """Of a dotted key, or None unless each of its parts has words."""
    parts = [part if part.isdigit() else key_part_in_spanish(part) for part in key.split(".")]
    return STEP.join(filter(None, parts)) if all(parts) else None


def key_part_in_spanish(part: str) -> str | None:
    if own := catalogue("keys")["keys"].get(part):
        return str(own)
    if (column := COLUMNS.get(part)) is None:
        return None
    label = column.words["es"].label
    return label[0].lower() + label[1:] if label[1:2].islower() else label


def choice_in_spanish(choice: str) -> str | None:
    if term := TERMS.get(f"choice_{choice}"):
        return term.words["es"].label
    return catalogue("keys")["choices"].get(choice)


def with_keys_in_words(text: str) -> str:
    """Of Spanish from a glossary, which names keys in backticks or by their underscores."""
    return NAMED_KEY.sub(_in_words, text)


def _in_words(match: re.Match[str]) -> str:
    key, _, value = (match[1] or match[0]).partition(": ")
    term = next(filter(None, (TERMS.get(prefix + key) for prefix in SETTING_PREFIXES)), None)
    words = term.words["es"].label if term else key_in_spanish(key) or choice_in_spanish(key)
    if not words:
        return match[0]
    return f"«{words}: {choice_in_spanish(value) or value}»" if value else f"«{words}»"


def message_in_spanish(message: str) -> str:
    """Of a warning or a reason."""
    translated = message
    for piece in _pieces():
        if piece.clue in translated:
            translated = piece.pattern.sub(piece.filled, translated)
    return message if translated == message else QUOTED_OR_KEYS.sub(_glossed, translated)


@dataclass(frozen=True)
class _Piece:
    """An entry of messages.yaml, without any `{}` at its ends: what stands there stays where it is."""

    english: str
    spanish: str
    clue: str  # its longest run of words, which is quicker to look for than its pattern

    @cached_property
    def pattern(self) -> re.Pattern[str]:
        first, *others = map(re.escape, HOLE.split(self.english))
        holes = HOLE.findall(self.english)
        body = first + "".join(HOLE_PATTERNS[hole] + words for hole, words in zip(holes, others, strict=True))
        start = r"(?<!\w)" if self.english[0].isalnum() else ""
        end = r"(?!\w)" if self.english[-1].isalnum() else ""
        return re.compile(start + body + end)

    def filled(self, match: re.Match[str]) -> str:
        values = map(_value, HOLE.findall(self.english), match.groups(), HOLE.split(self.english))
        return HOLE.sub(lambda _: next(values), self.spanish)


@cache
def _pieces() -> list[_Piece]:
    """The longest first, so that none takes a bite out of another."""
    pieces = []
    for english, spanish in catalogue("messages").items():
        if english.startswith("{}"):
            english, spanish = english[2:], spanish.removeprefix("{}")
        if english.endswith("{}") and spanish.endswith("{}"):
            english, spanish = english[:-2], spanish[:-2]
        pieces.append(_Piece(english, spanish, max(HOLE.split(english), key=len)))
    return sorted(pieces, key=lambda piece: -len(HOLE.sub("", piece.english)))


def _value(hole: str, text: str, before: str) -> str:
    if hole == "{#}":
        return text.translate(SPANISH_MARKS).replace("%", "\N{NO-BREAK SPACE}%")
    if before.endswith("'"):  # a name of the user's
        return text
    return ", ".join(map(_filler, text.split(", ")))


def _filler(text: str) -> str:
    if (dated := DATED_ITEM.fullmatch(text)) and (cost := TERMS.get(f"cost_{dated[1]}")):
        return cost.words["es"].label + dated[2]
    return str(catalogue("keys")["fillers"].get(text, text))


def _glossed(match: re.Match[str]) -> str:
    return match[0] if match[0].startswith("'") else re.sub(r"[\w.]{2,}", _with_its_words, match[0])


def _with_its_words(key: re.Match[str]) -> str:
    """The key stays, since it is what the study's author must look for. A part with no words is the user's name."""
    parts = key[0].split(".")
    words = [key_part_in_spanish(part) for part in parts]
    if not words[0]:
        return key[0]
    return f"«{STEP.join(own or part for own, part in zip(words, parts, strict=True))}» [{key[0]}]"
