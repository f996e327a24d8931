"""Numbers and angles as people write them."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.arrays import Floats, Mask

BLANKS = ("", "na", "n/a", "nan", "null", "#n/a", "#n/d", "n/d", "s/d", "s/i", "-", "--", "—", "–")
MARKS = ".,"
LEAST_HUNDREDS = 3  # whole numbers of three digits, for a cell such as 1,050 to be one of four
MINUS_FORMS = (("^[−–]", "-"), (r"^(\d[\d., ]*)-$", r"-\1"), (r"^\((\d[\d., ]*)\)$", r"-\1"))
_ANGLE = re.compile(
    r"""(?P<before>[NSEWO])?\s*(?P<sign>[-+−–])?\s*(?P<degrees>\d{1,3}(?:[.,]\d+)?)
    (?:(?:\s*[°º˚D:]\s*|\s+)(?P<minutes>\d{1,2}(?:[.,]\d+)?)
        (?:(?:\s*['′’´:]\s*|\s+)(?P<seconds>\d{1,2}(?:[.,]\d+)?)\s*(?:["″”]|['′’´]{2})?|\s*['′’´])?
    |\s*[°º˚])?\s*(?P<after>[NSEWO])?""",
    re.VERBOSE,
)


@dataclass(frozen=True)
class Numbers:
    values: Floats
    unreadable: Mask
    ambiguous: Mask  # such as 1.234, where nothing tells a thousands mark from a decimal one


def matches(text: pa.Array, pattern: str) -> Mask:
    return pc.match_substring_regex(text, f"^(?:{pattern})$").to_numpy(zero_copy_only=False)


def either_way(mark: str) -> str:
    """A number in which `mark` may be for decimals or for thousands."""
    return rf"[-+]?[1-9]\d{{0,2}}[{mark}]\d{{3}}"


def _written_with(mark: str) -> str:
    """A number whose decimal mark, if it has one, is `mark`."""
    other = MARKS.replace(mark, "")
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|[1-9]\d{{0,2}}(?:[ '’]\d{{3}})+)"
    if mark == ".":
        whole = rf"(?:{whole}|[1-9]\d?(?:,\d\d)+,\d{{3}})"  # India's 19,00,000
    return rf"[-+]?(?:{whole}(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?"


def proven_marks(columns: Iterable[pa.Array]) -> set[str]:
    """The decimal marks that some cell cannot be read without."""
    found = set()
    for text in columns:
        point, comma = (matches(text, _written_with(mark)) for mark in MARKS)
        found |= {mark for mark, only in zip(MARKS, (point & ~comma, comma & ~point), strict=True) if only.any()}
    return found


def parse_numbers(text: pa.Array, usual_mark: str, table_marks: Callable[[], set[str]], small: bool) -> Numbers:
    """`usual_mark` is the decimal mark that the kind of file implies, if any. A `small` value has no thousands."""
    nowhere = np.zeros(len(text), bool)
    if usual_mark == "." or small or not matches(text, either_way(".")).any():
        with suppress(pa.ArrowInvalid):
            values = _cast(text, pc.not_equal(text, ""))
            if not np.isinf(values).any():
                return Numbers(values, nowhere, nowhere)
    if matches(text[:100], r".*,(?:\d\d?|\d{4,})").any() and matches(text, r"(?:-?\d+(?:,\d+)?)?").all():
        values = _cast(pc.replace_substring(text, ",", "."), pc.not_equal(text, ""))  # plain decimal commas
        return Numbers(values, np.isinf(values), nowhere)
    blank = pc.is_in(pc.utf8_lower(text), pa.array(BLANKS)).to_numpy(zero_copy_only=False)
    for pattern, replacement in MINUS_FORMS:
        text = pc.replace_substring_regex(text, pattern, replacement)
    point, comma = (matches(text, _written_with(mark)) for mark in MARKS)
    ambiguous = nowhere.copy()
    for mark in MARKS:
        doubtful = matches(text, either_way(mark))
        if doubtful.any():
            decimal = {mark} if small else _decimal_marks(mark, proven_marks([text]), usual_mark, table_marks)
            if not decimal and _are_hundreds(text.filter(~doubtful & ~blank)):  # 1,050 beside 900 and 880
                decimal = set(MARKS) - {mark}
            point &= ~doubtful | (decimal == {"."})
            comma &= ~doubtful | (decimal == {","})
            ambiguous |= doubtful & (len(decimal) != 1)
    values = _cast(pc.replace_substring_regex(text, "[, '’]", ""), point)
    if (comma & ~point).any():
        with_point = pc.replace_substring(pc.replace_substring_regex(text, "[. '’]", ""), ",", ".")
        values = np.where(point, values, _cast(with_point, comma))
    return Numbers(values, ~np.isfinite(values) & ~blank & ~ambiguous, ambiguous)


def _decimal_marks(mark: str, in_column: set[str], usual: str, table_marks: Callable[[], set[str]]) -> set[str]:
    """The decimal marks that a column may use, given cells such as 1.234 with this `mark`."""
    if mark == usual:
        return in_column | {usual}
    return in_column or table_marks()


def _are_hundreds(text: pa.Array) -> bool:
    return len(text) >= LEAST_HUNDREDS and bool(matches(text, r"[1-9]\d\d").all())


def _cast(text: pa.Array, readable: Mask | pa.Array) -> Floats:
    return pc.cast(pc.if_else(readable, text, None), pa.float64()).to_numpy(zero_copy_only=False, writable=True)


def parse_angle(text: str, hemispheres: str) -> float:
    """Degrees from `33°27'S`, `S 33 27 00` or `70.5 W`. NaN if it is no angle, or is in other `hemispheres`."""
    found = _ANGLE.fullmatch(text.upper()) if len(text) < 40 else None
    if not found:
        return np.nan
    letter = (found["before"] or "") + (found["after"] or "")
    given = [part.replace(",", ".") for part in found.group("degrees", "minutes", "seconds") if part]
    is_negative = found["sign"] not in (None, "+")
    contradicts = found["sign"] and letter and is_negative != (letter in "SWO")
    if len(letter) > 1 or letter not in hemispheres or contradicts:
        return np.nan
    if any("." in part for part in given[:-1]) or any(float(part) >= 60 for part in given[1:]):
        return np.nan
    size = sum(float(part) / 60**place for place, part in enumerate(given))
    return -size if is_negative or letter in ("S", "W", "O") else size
