"""Tells another spelling of a name from another name. Both come as `comparable` gives them."""

import re

from tamiz.inputs.column_names import key

YES = ("yes", "y", "true", "1", "1.0", "si", "sim", "verdadero", "x")
NO = ("no", "n", "false", "0", "0.0", "falso", "nao", "na\u0303o")


def is_respelled(text: str, other: str) -> bool:
    if any({text, other} <= set(alike) and max(len(text), len(other)) > 1 for alike in (YES, NO)):
        return True
    if other in map(str.strip, re.split("[;,/|]", text)):  # one of several, as OpenStreetMap lists them
        return True
    if text.startswith(f"{other} ("):
        return True
    if text.isdigit() and other.isdigit():  # A spreadsheet drops a code's leading zeros.
        return text.lstrip("0") == other.lstrip("0")
    if not re.search(r"\d", text) and key(text) == key(other) != "":  # `Til Til` and `Tiltil`
        return True
    words, others = (re.findall(r"[^\W_]+\.?", each) for each in (text, other))
    return len(words) == len(others) > 0 and not re.search(r"\d", text) and all(map(_is_same_word, words, others))


def holds_words(text: str, other: str) -> bool:
    """As `parque nacional los robles` holds `parque nacional`. A short code is part of too much."""
    return len(other) > 3 and not re.search(r"\d", other) and f" {other} " in f" {text} "


def _is_same_word(word: str, other: str) -> bool:
    """Also when it is cut short with a point, or has a letter more, as a plural or a slip does."""
    short, long = sorted((word, other), key=len)
    if short == long or (short.endswith(".") and long.startswith(short[:-1])):
        return True
    if len(short) >= 4 and long[:-1] == short:
        return True
    return len(short) >= 5 and any(long[:place] + long[place + 1 :] == short for place in range(1, len(long)))
