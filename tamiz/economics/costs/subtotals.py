"""Finds the lines of a budget that only add up others, and would be paid twice."""

import re
from dataclasses import dataclass, replace

import numpy as np

from tamiz.core.arrays import Floats, Mask, Texts
from tamiz.inputs.tidying import LUMP_SUM, SUM_WORDS

_CALLED_A_SUM = re.compile(
    rf"\b({SUM_WORDS}|cost[oe]s? directos?|custos? diretos?|direct costs?|presupuesto|or[cç]amento|capex|inversi[oó]n"
    r"|net[oa]?|l[ií]quido|(con|com|with|incl\w*\.?) (iva|vat|impuestos|impostos)|investment|investimento"
    r"|project costs?|cost[oe] del proyecto)\b|^$",
    re.IGNORECASE,
)
_CARRIED = re.compile(
    r"(?i)\b(carried|brought) (forward|over|to|from)\b|^[bc]/f\b|suma (y sigue|anterior)|a transportar|[uü]bertrag"
)
_ONLY_A_SUM = re.compile(rf"({SUM_WORDS})( general| geral)?\W*", re.IGNORECASE)
_BEGINS_AS_A_SUM = re.compile(rf"({SUM_WORDS})\b", re.IGNORECASE)
_GRAND_TOTAL = re.compile(
    r"((grand?|cost[oe]|custo|precio|valor|inversi[oó]n) )?total( (general|geral|(del? |do )?pro[yj]e\w+"
    r"|cost|price|capex|presupuesto|inversi[oó]n|(en |in )?(?-i:[A-Z]{3})|us\$))*\W*",
    re.IGNORECASE,
)
_OF_WHICH = re.compile(r"\W*(of which|thereof|de (los|las) (cuales|que)|del cual|d[oa]s quais|dont)\b", re.IGNORECASE)
_RATIO = re.compile(
    r"^((total|capex|cost[oe]?|custo|inversi[oó]n|precio|price|unit\w*|espec[ií]fic[oa]?|usd|eur|us\$|\$|€)\W*)+"
    r"(/|\bp[eo]r )[km]?w(p|dc|ac)?\W*$",
    re.IGNORECASE,
)
_NAMES_A_GROUP = re.compile(
    r"\b(equipment|equipos?|equipamiento|equipamentos?|materia(le?s|is)|hardware|suppl(y|ies)|suministros?|works|obras?"
    r"|services|servi[cç]i?os|bo[sp]|balance of|epc|costs|cost[oe]s|custos|gastos|system|sistema|plant|planta)\b",
    re.IGNORECASE,
)
MOST_RATIO_SHARE = 0.25
LONGEST_ACRONYM = 5
_NUMBERING = re.compile(r"(\d+|[A-Z](?=\.\d|[.)]?\s))((?:\.\d+)*)")
_ROMAN = re.compile(r"[IVX]+[.)]?\s")
TOLERANCE = 1e-3  # Lines are rounded, and so are their sums.
SLIP_TOLERANCE = 2e-4  # A line that was typed in thousands has lost its last digits.
MOST_LINES_TRIED = 500


@dataclass(frozen=True, eq=False)
class Sums:
    certain: Mask  # named or numbered as a sum, and equal to one
    unexplained: Mask  # named as a sum and nothing else, but equal to none
    miscounted: Mask  # beginning with such a word and larger than the line above, but equal to no sum
    possible: Mask  # equal to the sum of the lines beside it, with nothing else to show for it


def find_sums(names: Texts, amounts: Floats) -> Sums:
    """`names` start with each line's number, such as 1.2, if it has one. `amounts` are NaN where there is none."""
    names = np.array([re.sub(f"(?i){LUMP_SUM}", "lump", name) for name in names], object)
    sums = _sums(names, amounts, _chapters(names, amounts))
    if sums.unexplained.any() and sums.possible.any():  # A total that adds up only without them proves them sums.
        without = _sums(names, amounts, _chapters(names, amounts) | sums.possible)
        return sums if without.unexplained.any() else without
    return sums


def _sums(names: Texts, amounts: Floats, certain: Mask) -> Sums:
    unexplained, miscounted = np.zeros((2, len(names)), bool)
    for row, name in enumerate(names):
        is_set_apart = _stands_out(name) and not any(map(_stands_out, names[row + 1 : row + 2]))
        if _CARRIED.search(name):
            certain[row] |= _summed(np.where(certain, 0, np.nan_to_num(amounts))[:row][::-1], amounts[row]) > 0
        if certain[row] or not (_CALLED_A_SUM.search(name) or is_set_apart):
            continue
        lines = np.where(certain, 0, np.nan_to_num(amounts))
        is_called = _BEGINS_AS_A_SUM.match(name) is not None
        is_last_and_largest = row == len(names) - 1 > 1 and amounts[row] > lines[:row].max()
        above, below = _summed(lines[:row][::-1], amounts[row]), _summed(lines[row + 1 :], amounts[row])
        if _CALLED_A_SUM.search(name):
            certain[row] = above > (not (is_called or _closes_a_group(names, row))) or below > 1
        else:  # EQUIPMENT, over its items. EPC may be an item.
            certain[row] = below > 1 and len(name) > LONGEST_ACRONYM
        is_large = is_called and row > 0 and amounts[row] > lines[row - 1]
        miscounted[row] = not certain[row] and (is_large or (is_last_and_largest and not is_set_apart))
        unexplained[row] = not certain[row] and _ONLY_A_SUM.fullmatch(name) is not None
    lines = np.where(certain, 0, np.nan_to_num(amounts))
    return Sums(certain, unexplained, miscounted, _possible(names, lines))


def settled_by_total(sums: Sums, amounts: Floats, is_summed: Mask) -> Sums:
    """A grand total adds up the last lines. If that is all, none is a subtotal; or else the first may sum the rest."""
    if is_summed.all():
        return replace(sums, possible=np.zeros_like(sums.possible))
    first = int(is_summed.argmax())
    above = np.nansum(amounts[:first][~sums.certain[:first]])
    is_proven = (np.arange(len(amounts)) == first) & sums.possible & np.isclose(amounts, above, rtol=TOLERANCE)
    return replace(sums, certain=sums.certain | is_proven, possible=sums.possible & ~is_proven)


def slipped_line(amounts: Floats, sums: Sums, total: int) -> tuple[int, float] | None:
    """The one row that, a thousand times larger or smaller, would make row `total` a sum; and that factor."""
    lines = np.where(sums.certain | sums.unexplained, 0, np.nan_to_num(amounts))[:total]
    found = set()
    for first in np.flatnonzero(lines)[:-1].tolist()[:MOST_LINES_TRIED]:
        added = lines[first:].sum()
        for factor in (1000, 0.001):
            mends = np.isclose(added + lines[first:] * (factor - 1), amounts[total], rtol=SLIP_TOLERANCE, atol=0)
            found |= {(first + row, factor) for row in np.flatnonzero(mends).tolist()}
            if np.isclose(added, amounts[total] * factor, rtol=SLIP_TOLERANCE, atol=0):
                found.add((total, factor))
        if found:
            break
    return found.pop() if len(found) == 1 else None


def is_grand_total(name: str) -> bool:
    """As `Total USD` is, and `Subtotal` and `Total equipment` are not."""
    return _GRAND_TOTAL.fullmatch(name) is not None


def _closes_a_group(names: Texts, row: int) -> bool:
    """As a pivot table's `Works Total` below `Works Civil`."""
    group = re.fullmatch(r"(?i)(.+ )total", names[row])
    return bool(group and row and names[row - 1].startswith(group[1]))


def _stands_out(name: str) -> bool:
    return name.isupper() or _ROMAN.match(name) is not None


def _possible(names: Texts, lines: Floats) -> Mask:
    """Two round amounts often add up to a third by chance. So it must be named as a group, or they be a whole one."""
    above, below = np.zeros((2, len(lines)), np.int64)
    rows = np.flatnonzero(lines).tolist()
    for row in rows:
        above[row] = _summed(lines[:row][::-1], lines[row], 1e-7)
        below[row] = _summed(lines[row + 1 :], lines[row], 1e-7)
    count = np.maximum(above, below)
    plain_lines = {row for row in rows if count[row] < 2}
    possible = count > 2
    for row in np.flatnonzero(count == 2).tolist():
        beyond = [row - 3] * int(above[row] == 2) + [row + 3] * int(below[row] == 2)
        is_a_group = not plain_lines.issuperset(beyond) or bool(_NAMES_A_GROUP.search(names[row]))
        possible[row] = is_a_group or not _is_round(lines[row])
    return possible


def _is_round(amount: float) -> bool:
    return len(f"{amount:.2f}".replace(".", "").strip("0")) < 3


def by_chance(names: Texts, amounts: Floats) -> Mask:
    """Of lines that equal a sum: round ones with an item's name, which has a word such as `net` or is in capitals."""

    def is_an_item(name: str) -> bool:
        signs = (_BEGINS_AS_A_SUM.match, _NAMES_A_GROUP.search, _NUMBERING.match, _CARRIED.search, is_grand_total)
        has_more = bool(re.search(r"\w{4}", _CALLED_A_SUM.sub("", name)))
        return has_more and not any(sign(name) for sign in signs) and "total" not in name.lower()

    return np.array([_is_round(amount) and is_an_item(name) for name, amount in zip(names, amounts, strict=True)], bool)


def remarks(names: Texts, amounts: Floats) -> Mask:
    """Lines that restate others: `of which cables`, or one named only `USD/kWp` that is far below the rest."""
    is_slight = amounts < MOST_RATIO_SHARE * np.nansum(amounts)
    is_ratio = np.array([_RATIO.search(name) is not None for name in names], bool)
    return np.array([_OF_WHICH.match(name) is not None for name in names], bool) | (is_slight & is_ratio)


def _summed(lines: Floats, amount: float, tolerance: float = TOLERANCE) -> int:
    """How many of the first lines add up to the amount; 0 if none do."""
    adds_up = np.isclose(np.cumsum(lines), amount, rtol=tolerance, atol=0)
    return int(np.count_nonzero(lines[: adds_up.argmax() + 1])) if adds_up.any() else 0


def _chapters(codes: Texts, amounts: Floats) -> Mask:
    """Lines such as `1` over `1.1` and `1.2`, with no amount or with the sum of theirs."""
    found = (_NUMBERING.match(re.sub(r"^([A-Z])(\d)", r"\1.\2", code)) for code in codes)
    numbers = [re.sub(r"(\.0+)+$", "", each[0]) if each else "" for each in found]
    is_chapter = np.zeros(len(codes), bool)
    for row in reversed(range(len(codes))):
        end = row + 1
        while numbers[row] and end < len(codes) and numbers[end].startswith(f"{numbers[row]}."):
            end += 1
        total = np.nansum(amounts[row + 1 : end][~is_chapter[row + 1 : end]])
        is_chapter[row] = end > row + 1 and (np.isnan(amounts[row]) or np.isclose(total, amounts[row], rtol=TOLERANCE))
    return is_chapter
