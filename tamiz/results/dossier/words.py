"""The dossier's words and numbers in one language. A word that is not declared raises."""

import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from tamiz.core.glossary import COLUMNS, LANGUAGES, QUANTITIES, TERMS
from tamiz.plants.drawings import Amount, Phrase
from tamiz.results import spanish

NO_VALUE = "–"
SPACE = "\N{NO-BREAK SPACE}"
SPANISH_MARKS = str.maketrans(",.", ".,")
UNIT_SIGNS = {"m2": "m²", "mm2": "mm²", "count": "", "ratio": ""}
RATING = re.compile(r"(\d+(?:\.\d+)?) (A|kW|kVA|mm2)")


@cache
def declared() -> dict[str, list[str]]:
    loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    return dict(yaml.load(Path(__file__).with_name("words.yaml").read_bytes(), loader))


@dataclass(frozen=True)
class Words:
    language: str
    currency: str = ""

    def __call__(self, key: str, *values: Any) -> str:
        return declared()[key][LANGUAGES.index(self.language)].format(*map(self.said, values))

    def said(self, value: Any) -> str:
        """A phrase, an amount, a number, or text that stays as it is."""
        if isinstance(value, Phrase):
            return self.term(value.term).format(*map(self.said, value.values))
        if isinstance(value, Amount):
            number = self.number(value.value)
            unit = "year" if (number, value.unit) == ("1", "years") else value.unit
            return f"{number}{SPACE}{self.unit(unit)}".rstrip(SPACE)
        return value if isinstance(value, str) else self.number(value)

    def number(self, value: float | None, decimals: int | None = None) -> str:
        """By default to three or four figures, but never coarser than a whole number, and with no trailing zeros."""
        if value is None or not math.isfinite(value):
            return NO_VALUE
        power = math.floor(math.log10(abs(value) or 1))
        # Under ten, three figures: a 4.536 would read as thousands in the other language.
        places = decimals if decimals is not None else min(max(2 - power + (power > 0), 0), 6)
        written = f"{round(value, places) + 0.0:,.{places}f}"
        if decimals is None and places:
            written = written.rstrip("0").rstrip(".")
        return (written.translate(SPANISH_MARKS) if self.language == "es" else written).replace("-", "−")

    def exact(self, value: float) -> str:
        """As it was given, for an input."""
        return self.number(value, len(f"{value:.6f}".rstrip("0").partition(".")[2]) if abs(value) < 1e6 else 0)

    def percent(self, share: float | None, decimals: int | None = 1) -> str:
        return NO_VALUE if share is None or math.isnan(share) else f"{self.number(100 * share, decimals)}{SPACE}%"

    def money(self, amount: float) -> str:
        if abs(amount) >= 1e7:
            return self("millions", amount / 1e6, self.currency)
        return f"{self.number(amount, 0)}{SPACE}{self.currency}"

    def unit(self, unit: str) -> str:
        if f"unit_{unit}" in declared():
            return self(f"unit_{unit}")
        return UNIT_SIGNS.get(unit, unit).replace("{currency}", self.currency)

    def term(self, name: str) -> str:
        return TERMS[name].words[self.language].label

    def prose(self, text: str) -> str:
        """A glossary's meaning or remedy, which may name study keys."""
        return spanish.with_keys_in_words(text) if self.language == "es" else re.sub("`([^`]+)`", r"“\1”", text)

    def source(self, source: str) -> str:
        return spanish.source_in_spanish(source) if self.language == "es" else source

    def key(self, key: str) -> str | None:
        """None where the study's own key will do."""
        return spanish.key_in_spanish(key) if self.language == "es" else None

    def choice(self, choice: str) -> str:
        return (spanish.choice_in_spanish(choice) if self.language == "es" else None) or choice

    def column(self, name: str) -> str:
        return COLUMNS[name].words[self.language].label

    def value(self, name: str, value: Any) -> str:
        """Of a column, with its unit."""
        unit = COLUMNS[name].unit
        if isinstance(value, str):
            return value
        if unit == "{currency}":
            return self.money(value)
        return self.percent(value) if unit == "fraction" else self.said(Amount(value, unit))

    def name(self, family: str, name: str) -> str:
        """Of a cost, a loss or a choice, perhaps of a plant's part. A name that the user made up stays theirs."""
        part, _, own = name.partition(".")
        for key in (f"part_{part}", f"{family}_{part}") if own else ():
            if key in TERMS:
                return f"{self.term(key)}: {self.name(family, own)}"
        if (key := f"{family}_{name}") in TERMS:
            return self.term(key)
        if key in declared():
            return self(key)
        is_billed = family == "cost" and "." not in name and name in QUANTITIES
        return self.item(name)[0] if is_billed else name.replace("_", " ")

    def item(self, name: str) -> tuple[str, str]:
        """The label and the variant of a quantity, such as `cable[2.5 mm2]`."""
        item, _, variant = name.removesuffix("]").partition("[")
        if rating := RATING.fullmatch(variant):
            variant = self.said(Amount(float(rating[1]), rating[2]))
        elif f"variant_{variant}" in declared():
            variant = self(f"variant_{variant}")
        return QUANTITIES[item].words[self.language].label, variant.replace(" mm2", f"{SPACE}mm²")

    def counted(self, name: str, amount: Amount) -> str:
        """Such as `6 × 25 A`, or `150 m · 10 mm²`."""
        variant = self.item(name)[1]
        if amount.unit == "each":
            return f"{self.number(amount.value)} × {variant}" if variant else self("units", amount.value)
        if amount.unit == "kVA" and variant:
            return f"{self.said(amount)} · {self('per_unit', variant)}"
        return f"{self.said(amount)} · {variant}" if variant else self.said(amount)
