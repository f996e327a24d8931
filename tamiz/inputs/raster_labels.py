"""Names a raster whose file name, band name or unit says that it holds something else than its key asks for.

Atlases deliver many layers side by side, and several have values that would pass for the wanted ones.
"""

import re
from collections.abc import Collection
from pathlib import Path

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.layer_files import Delivery
from tamiz.inputs.rasters import Tile, has_fractions, raster_of, sample_of, unapplied_scale, undeclared_no_value

# What each use takes the values for; the words of its own quantity; and those of the layers delivered beside it.
CONTENTS = {
    "wind": ("m/s", "speed|velocidade?", "weibull|density|densidade?|capacity|rix|roughness|rugosidade?|gust|max|std"),
    "solar": ("GHI", "ghi", "gti|dni|bni|dif|dhi|pvout|opta|poa|tilted|inclinad[oa]|direct[oa]?|diffuse|difusa"),
    "terrain": ("m", "", "slope|pendientes?|declividade|aspect|hillshade|sombras?"),
}
NO_MEANS = ("gust", "max", "std")
_HEIGHT = re.compile(r"(?<![\d.])(\d{2,3}) ?m\b")
_FOR_A_PIXEL = re.compile(r"\bppp\b|(per|por|/) ?(pixel|cell|celda)|\b(population )?count\b")
USUAL_HEIGHTS_M = range(10, 201)  # Others, such as 250 m, are the size of a pixel.


def doubt_contents(delivery: Delivery, use: str, height_m: float | None = None) -> None:
    """`use` is a key of `CONTENTS`. Tiles are alike, so only the first at odds is named."""
    _doubt_scale(raster_of(delivery).tiles[0])
    for tile in raster_of(delivery).tiles:
        if said := _other_unit(tile, use) or _other_quantity(tile, use):
            message = f"{tile.file.name} says '{said}', but is read as {CONTENTS[use][0]}. Check its variable and unit."
            return notices.warn(message, Gravity.DOUBTFUL, "layers")
        heights_m = [int(text) for text in _HEIGHT.findall(_words(tile)) if int(text) in USUAL_HEIGHTS_M]
        if height_m and heights_m and height_m not in heights_m:
            message = f"{tile.file.name} says {heights_m[0]} m, but height_m is {height_m:g}. Correct one of them."
            return notices.warn(message, Gravity.DOUBTFUL, "layers")
    return None


def doubt_classes(delivery: Delivery, values: Collection[float], crs: str | None = None) -> None:
    """For an exclusion, which reads the first band's `values`."""
    tile = raster_of(delivery, crs).tiles[0]
    _doubt_scale(tile)
    if tile.bands > 1:
        what = f"has {tile.bands} bands, and only the first is read. If it is a picture, classify it"
        notices.warn(f"{tile.file.name} {what}.", Gravity.DOUBTFUL, "layers")
    if tile.no_value in values:
        what = f"takes {tile.no_value:g} for no value, so that class excludes nothing. Unset its NoData"
        notices.warn(f"{tile.file.name} {what}.", Gravity.DOUBTFUL, "layers")
    if values and all(value % 1 == 0 for value in values) and has_fractions(tile):
        what = "has fractions, which are no class. Resample its classes by nearest neighbour"
        notices.warn(f"{tile.file.name} {what}.", Gravity.DOUBTFUL, "layers")
    if (code := undeclared_no_value(tile)) is not None and code not in values:
        what = f"has pixels of {code:g}, which count as a value. If they have none, set its NoData"
        notices.warn(f"{tile.file.name} {what}.", Gravity.DOUBTFUL, "layers")


def doubt_counts(delivery: Delivery, above: float, crs: str | None = None) -> None:
    """Maps of population come for each pixel and for each km², and a limit is mostly meant for the latter."""
    tile = raster_of(delivery, crs).tiles[0]
    said = _FOR_A_PIXEL.search(f"{_words(tile)} {tile.unit.lower()}")
    if said and not (sample_of(tile) > above).any():
        message = f"{tile.file.name} says '{said[0]}', so its limit of {above:g} is for each pixel, and not each km²."
        notices.warn(message, Gravity.DOUBTFUL, "layers")


def _doubt_scale(tile: Tile) -> None:
    if scale := unapplied_scale(tile):
        what = f"has a 'scale_factor' of {scale} among its tags, which is not applied. Set it as the band's scale"
        notices.warn(f"{tile.file.name} {what}.", Gravity.DOUBTFUL, "layers")


def _words(tile: Tile) -> str:
    return re.sub(r"[_\-]", " ", f"{Path(tile.file.name).stem} {tile.description}").lower()


def _other_unit(tile: Tile, use: str) -> str:
    wanted = units.parse(CONTENTS[use][0])
    for text in (tile.unit, *re.findall(r"\b(?:ft|feet|pies|kmh|mph|knots|nudos)\b", _words(tile))):
        stated = units.parse("ft" if re.search("(?i)foot", text) else text)
        if stated and wanted and stated.factor_to(wanted) not in (None, 0, 1):
            return text
    return ""


def _other_quantity(tile: Tile, use: str) -> str:
    _, own, others = CONTENTS[use]
    words = _words(tile)
    other = re.search(rf"\b({others})\b", words)
    is_own = bool(own and re.search(rf"\b({own})\b", words))
    return other[0] if other and (other[0] in NO_MEANS or not is_own) else ""
