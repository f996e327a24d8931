"""Flags name what was filled, moved, corrected or assumed for a row. They report, and never steer a computation."""

from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask, Texts
from tamiz.core.glossary import FLAGS

# A flag's name, and the rows that carry it; True stands for all rows.
Flags: TypeAlias = dict[str, Mask | bool]
SEPARATOR = ";"


def take_flags(flags: Flags, rows: Ints) -> Flags:
    return {name: mask if isinstance(mask, bool) else mask[rows] for name, mask in flags.items()}


def merged_flags(first: Flags, second: Flags) -> Flags:
    """A row has a flag that either gives it."""
    return first | {name: applies | first.get(name, False) for name, applies in second.items()}


def flag_names(text: str) -> list[str]:
    """Those in one row's text."""
    return [name for name in text.split(SEPARATOR) if name]


def flags_text(flags: Flags, rows: int, earlier: Texts | None = None) -> Texts:
    """Each row's flags as one sorted text, merged with the `earlier` text of that row."""
    FLAGS.require(flags)
    code, texts = (np.zeros(rows, np.int64), [""]) if earlier is None else pd.factorize(earlier)
    sets = [frozenset(flag_names(text)) for text in texts]
    # Few combinations occur, so names are joined once for each and not once for each row.
    for name, mask in flags.items():
        if np.any(mask):
            code, found = pd.factorize(code * 2 + mask)
            sets = [sets[pair // 2] | {name} if pair % 2 else sets[pair // 2] for pair in found]
    return np.array([SEPARATOR.join(sorted(names)) for names in sets], dtype=object)[code]


def reason_where(applies: Mask, reason: str) -> Texts:
    """A reason for each row that it applies to, and None for the others."""
    return np.where(applies, reason, np.array(None))


def first_reason(*reasons: Texts) -> Texts:
    """For each row, the first of its reasons that is not None."""
    found = reasons[-1]
    for earlier in reasons[-2::-1]:
        found = np.where(earlier.astype(bool), earlier, found)
    return found
