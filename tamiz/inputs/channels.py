"""What a logger's channels measure, and at what height, from names such as `Spd80mN` or `Ch2_Anem_85.00m_S_Avg_m/s`."""

import re
from dataclasses import dataclass

from tamiz.inputs import units
from tamiz.inputs.column_names import split_unit
from tamiz.inputs.tables import Table
from tamiz.inputs.units_beside import unit_beside

FOOT_M = 0.3048
LEAST_BARE_HEIGHT_M = 10  # A smaller number with no unit counts the sensors, as in WS1.
_SYMPHONIE = re.compile(r"Ch\d+_(?P<sensor>[^_]*)_(?P<height>[^_]*)_[^_]*_(?P<statistic>[^_]*)_(?P<unit>.*)")
_KINDS = {
    "wind_direction": re.compile(r"(wind ?)?dir(ection|eccion|ección|eção)?\b|wd\b|vane|veleta"),
    "wind_speed": re.compile(r"(wind ?)?(speed|spd)\b|ws\b|anem|vel(ocidad|ocidade)?\b"),
    "ghi": re.compile(r"ghi\b"),
    "dni": re.compile(r"dni\b"),
    "dhi": re.compile(r"dhi\b"),
}
_SPREAD = re.compile(r"\b[nsewab]{0,2}(sd|std|dp|stdev|stddev|sigma|dispersion|desv\w*)\b")
_NO_MEAN = re.compile(
    r"\b[nsewab]{0,2}(m[aá]x(im\w+)?|m[ií]n(im\w+)?|gust\w*|ti|tot|vert\w*|rachas?|r[aá]fagas?|rajadas?|peak|pico)\b"
)


@dataclass(frozen=True)
class Channel:
    column: str
    variable: str  # one of ours, such as wind_speed_std_80m
    has_bare_height: bool


def unit_in_name(column: str) -> str:
    found = _SYMPHONIE.fullmatch(column)
    return found["unit"] if found else ""


def speed_unit(table: Table, column: str) -> str:
    """Of a column with none in brackets: one within its name, as in `vel_kmh_80`, or one stated beside it."""
    in_name = table.stated_unit(column)
    return in_name if units.is_of(in_name, ["length/time"]) else unit_beside(table, ["length/time"])


def channels(table: Table) -> list[Channel]:
    """The means and spreads of wind and light. Extremes, and channels that give no height, are left."""
    logger = table.logger
    statistics = dict(zip(logger.header, logger.statistics, strict=False)) if logger else {}
    found = (_channel(column, statistics.get(column, "")) for column in table.columns)
    return [channel for channel in found if channel]


def _channel(column: str, statistic: str) -> Channel | None:
    name = split_unit(column)[0]
    if symphonie := _SYMPHONIE.fullmatch(column):
        name = " ".join(symphonie.group("sensor", "height", "statistic"))
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\d)|(?<=\d)(?=[A-Za-z])|_", " ", name)
    words = f"{spaced} {statistic}".lower()
    words = re.sub(r"^([\d.]+ m) (.*)", r"\2 \1", words)  # A lidar puts the height first.
    kind = next((kind for kind, pattern in _KINDS.items() if pattern.match(words)), None)
    is_spread = _SPREAD.search(words) is not None
    if kind is None or _NO_MEAN.search(words) or (is_spread and kind != "wind_speed"):
        return None
    if not kind.startswith("wind"):
        return Channel(column, kind, False)
    height = re.search(r"(\d+(?:[.,]\d+)?) (m|ft)[nsewab]{0,2}\b", words) or re.search(r"(\d+(?:\.\d+)?)()", words)
    height_m = float(height[1].replace(",", ".")) * (FOOT_M if height[2] == "ft" else 1) if height else 0
    if height is None or height_m < (1 if height[2] else LEAST_BARE_HEIGHT_M):
        return None
    return Channel(column, f"{kind}{'_std' * is_spread}_{round(height_m, 1):g}m", not height[2])
