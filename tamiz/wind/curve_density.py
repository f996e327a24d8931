"""A curve's air density that its file gives in another unit than kg/m³."""

import re

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs.tables import Table

KG_M3_PER_LB_FT3 = 16.018463
_LB_FT3 = r"lb[sm]? ?(?:/|per) ?(?:ft\^?[3³]|cu\.? ?ft|cubic foot)"
_MASS_PER_VOLUME = r"(?<![a-z])(?:k?g|lb[sm]?|slugs?|oz) ?(?:/|per) ?(?:cu|l\b|[a-z]{1,2}\^?[3³])"
_CALLED = r"(?<!power )(?<!energy )(?:densi(?:ty|dade?|té)|dichte|\brho\b|ρ)"
_IN_A_TITLE = re.compile(rf"(?i){_MASS_PER_VOLUME}|{_CALLED}[ :=]*(?:of |de )?\.?\d")
_IN_A_HEADER = re.compile(rf"(?i){_MASS_PER_VOLUME}|{_CALLED}")


def in_kg_m3(text: str) -> str:
    """With `0.066 lb/ft3` as `1.057 kg/m3`, unless it gives kg too."""
    if re.search("(?i)kg ?/ ?m", text):
        return text

    def converted(found: re.Match[str]) -> str:
        return f"{float('0.' + found[1]) * KG_M3_PER_LB_FT3:.3f} kg/m3"

    return re.sub(rf"(?i)(?<!\d)0?[.,](0\d+) ?{_LB_FT3}", converted, text)


def kg_m3_per_unit(header: str) -> float:
    return KG_M3_PER_LB_FT3 if re.search(f"(?i){_LB_FT3}", header) else 1


def doubt_unread_density(table: Table) -> None:
    """For a file from which no density was read: names a title or header that seems to give one."""
    titles = filter(_IN_A_TITLE.search, table.title_lines or [table.titles])
    headers = filter(_IN_A_HEADER.search, table.headers.values())
    if text := next(titles, "") or next(headers, ""):
        notices.warn(
            f"{table.path}: the air density in '{text[:80]}' is not read. Write one, as 1.06 kg/m3. "
            "Without it or curve_density_kg_m3, the curve is taken at 1.225.",
            Gravity.DOUBTFUL,
        )
