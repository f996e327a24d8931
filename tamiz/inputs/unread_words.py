"""Words that no reader takes, in a column or a title, and that speak against the numbers which are read."""

import re
from collections.abc import Collection
from pathlib import Path

import pyarrow.compute as pc

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.column_names import key
from tamiz.inputs.raw_table import RawTable

CURRENCY_COLUMNS = ("currency", "moneda", "moeda", "divisa")
MOST_COLUMNS = 200
MOST_TEXTS = 500
_VOID = re.compile(
    r"(?i)(?<!no )(?<!sin )\b(cancell?(ed|ad[oa])|anulad[oa]|void|superseded|descartad[oa]|missing|faltante|sin datos?"
    r"|sem dados?|inv[aá]lid[oa]?|faulty?|falla|falha|icing|iced|hielo|suspect|sospechos[oa])\b"
)
_OTHER_MONEY = re.compile(r"\b(?:[ei]n|em) (?:EUR|GBP|CLP|COP|MXN|BRL|ARS|PEN|UF|euros|pesos|reais|soles)\b")
_MULTIPLIER = re.compile(r"(?i)\b(?:multipli\w+|constante?|ct ratio|scale factor)[^\d.]{0,16}?[:= ] ?(\d+(?:[.,]\d+)?)")


def word_warnings(path: Path, sheet: RawTable, read: Collection[int], is_of_places: bool) -> dict[str, str]:
    """The warnings that are due if these columns stay unused. Remarks on a place are the user's own."""
    warnings = {}
    for place, header in enumerate(sheet.header[:MOST_COLUMNS]):
        is_currency = key(header) in CURRENCY_COLUMNS
        if not header or place in read or is_of_places != is_currency:
            continue
        cells = sheet.columns[place]
        texts = pc.unique(cells.filter(pc.invert(pc.utf8_is_decimal(cells))))[:MOST_TEXTS].to_pylist()
        if telling := next(filter(_is_foreign if is_currency else _is_telling, texts), ""):
            warnings[header] = (
                f"{path}: the column '{header}' says '{telling[:60]}', but is not read, and those rows count as they "
                "stand. Correct or remove them."
            )
    return warnings


def doubt_multiplier(path: Path, titles: str) -> None:
    """A meter's export may give its constant once, above the readings."""
    said = _MULTIPLIER.search(titles)
    if said and float(said[1].replace(",", ".")) != 1:
        message = f"{path}: '{said[0]}' in its title is not applied. If the numbers lack it, work it into them."
        notices.warn(message, Gravity.DOUBTFUL)


def _is_telling(text: str) -> bool:
    return bool(_VOID.search(text) or _OTHER_MONEY.search(text))


def _is_foreign(text: str) -> bool:
    unit = units.parse(text)
    return unit is not None and unit.currency not in ("", "USD")
