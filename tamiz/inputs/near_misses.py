"""Tells the unread columns that look as if they matter from those that are the user's own."""

import re
from collections.abc import Mapping
from difflib import SequenceMatcher
from pathlib import Path

from tamiz.inputs import units
from tamiz.inputs.column_names import WITH_UNIT, Wanted, key, stated_unit, stem_and_unit
from tamiz.inputs.numerals import matches
from tamiz.inputs.raw_table import RawTable
from tamiz.inputs.rival_columns import rivals

SMALL_WORDS = frozenset({"a", "al", "la", "el", "de", "del", "da", "do", "to", "the", "of", "per", "por"})
OTHER_THINGS = frozenset({"roof", "techo", "cubierta", "telhado", "floor", "rotor", "module", "panel"})
CAPACITY_WORDS = frozenset(
    re.findall(
        r"\w+",
        "capacity capacidad capacidade power potencia size tamano installed instalada nominal rated rating nameplate "
        "plant planta project proyecto projeto system planned proposed prevista outorgada net neta bruta peak pico "
        "pv fv solar wind eolica dc ac cc ca kw mw kwp mwp mwac mwdc",
    )
)
LEAST_LIKENESS = 0.86
SAMPLE_ROWS = 200
MOST_COMPARED = 200
# In a list of places, what a column may be whatever it is called: by the kind of its unit, and a part of its key.
BY_UNIT = {
    "elevation_m": ("length", "sealevel|niveldelmar|niveldomar|asl|snm|^z"),
    "road_distance_km": ("length", "road|camino|carretera|estrada"),
    "grid_distance_km": ("length", "^km|km$|^miles|mi(les)?$|dist"),
    "area_km2": ("area", ""),
    "grid_limit_kw": ("power", "poi|limit|conn?e[cx]|evacua|in[yj]ec|export|acces|escoa|grid|red"),
    "long_term_wind_speed_<height>m_ms": ("length/time", "^(?!.*(gust|max|extrem|design|rafaga|racha|50y|cut))"),
}
_NO_LINE = re.compile("via|town|city|ciudad|pueblo|water|agua|river|rio|coast|costa|port")
_SUNLIGHT = re.compile("ghi|irradia|radiac")
_USABLE_SHARE = re.compile("util$|utiliza[bv]|usable|aprovech|aproveit|buildable")
_USABLE = re.compile("util|usable|disponi|availab|aprovech|net[ao]?|buildable")


def unread_warnings(path: Path, sheet: RawTable, wanted: Wanted, found: Mapping[str, int]) -> dict[str, str]:
    """Each column's header, with the warning that is due if nothing uses it."""
    present = {units.split_ending(name)[0] for name in found}
    lacking = {
        name: (*others, *WITH_UNIT.get(name, ()))
        for name, others in wanted.spellings(sheet.header).items()
        if units.split_ending(name)[0] not in present and name.isidentifier()
    }
    warnings, is_site_list = {}, "area_km2" in wanted.spellings(sheet.header)
    for place, (header, cells) in enumerate(zip(sheet.header, sheet.columns, strict=True)):
        if header and (place in found.values() or place > MOST_COMPARED):
            warnings[header] = ""
            continue
        has_numbers = bool(matches(cells[:SAMPLE_ROWS], r"[-+−]?[\d.,' ]*\d").any())
        if header:
            meant = (name for name, others in lacking.items() if _looks_like(header, has_numbers, wanted, name, others))
            name = next(meant, None)
            if not name and has_numbers and is_site_list:
                name = _by_unit(header, found)
            warning = f"{path}: the column '{header}' is not read as {name}. To use it so, give it that name and unit."
            warnings[header] = warning if name else ""
            if name == "area_km2" and "%" in header:
                warnings[header] = f"{path}: the column '{header}' is not read. If it cuts the area, work it into that."
            if not name and has_numbers and is_site_list and _is_a_capacity(header):
                fix = f"To use it, give a design a key such as capacity_dc_kw: {{column: {header}}}"
                warnings[header] = f"{path}: the column '{header}' sizes no plant. {fix}."
        elif has_numbers and place:  # The first is often a count of the rows.
            warnings[f"column {place + 1}"] = f"{path}: column {place + 1} has numbers but no name, and is not read."
    for header, read in rivals(sheet, wanted, found):
        warnings[header] = f"{path}: the column '{header}' differs from '{read}', which is read. Remove the wrong one."
    return warnings


def _is_a_capacity(header: str) -> bool:
    """A plant's own: `Potencia (MW)`, and not `Substation capacity (MW)`."""
    words = set(_words(stem_and_unit(header)[0]))
    return units.is_of(stated_unit(header), ["power"]) and words <= CAPACITY_WORDS


def _by_unit(header: str, found: Mapping[str, int]) -> str | None:
    """For a site list, whose names vary too widely to be listed."""
    text, unit = key(header), units.parse(stated_unit(header))
    if OTHER_THINGS.intersection(_words(header)) or text.startswith("longterm"):
        return None
    if re.search(r"(?i)(area|parcel|land|lot)\b.*\(ac\)", header):
        unit = unit or units.parse("acres")
    if "%" in header and found.keys() & {"area_km2", "area_ha"} and _USABLE_SHARE.search(text):
        return "area_km2"
    if re.search("dist(?!ri)", text):
        unit = unit or units.parse("km")
    if _SUNLIGHT.search(text) and "kwh" in text:
        return "long_term_ghi_kwh_m2"
    for name, (dimension, like) in BY_UNIT.items():
        if unit and unit.dimension == dimension and re.search(like, text):
            stem = units.split_ending(name)[0]
            is_given = any(units.split_ending(other)[0] == stem for other in found)
            if name == "grid_distance_km":
                is_given |= bool({"line_distance_km", "substation_distance_km"} & set(found) or _NO_LINE.search(text))
            return None if is_given and not (dimension == "area" and _USABLE.search(text)) else name
    return None


def _looks_like(header: str, has_numbers: bool, wanted: Wanted, name: str, spellings: tuple[str, ...]) -> bool:
    """Misspelt, cut short, or with a word more and a unit of the right kind."""
    stem, unit = stem_and_unit(header)
    stated, declared = units.parse(unit), units.parse(wanted.unit_of(name))
    if wanted.unit_of(name) and not has_numbers:
        return False
    unit_fits = bool(stated and declared and stated.factor_to(declared))
    words = _words(stem)
    if OTHER_THINGS.intersection(words):
        return False
    for other in (units.split_ending(spelling)[0] for spelling in spellings):
        own = _words(other)
        if not own or not words:
            continue
        if SequenceMatcher(None, "".join(words), "".join(own)).ratio() >= LEAST_LIKENESS and len("".join(own)) > 3:
            return True
        if words[: len(own)] == own and words[len(own) :][:1] in (["in"], ["en"], ["em"]) and wanted.unit_of(name):
            return True  # in a unit that is not known
        is_cut = len(words) == len(own) and all(len(a) > 2 and b.startswith(a) for a, b in zip(words, own, strict=True))
        if (is_cut and (unit_fits or len("".join(words)) > 3)) or (unit_fits and set(own) <= set(words)):
            return True
    return False


def _words(text: str) -> list[str]:
    return [word for word in map(key, re.split(r"[\W_]+", text[:100])) if word and word not in SMALL_WORDS]
