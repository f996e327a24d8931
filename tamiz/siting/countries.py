"""The bundled countries: their names in English and Spanish, their ISO 3166 codes, and Natural Earth's outlines."""

import csv
import re
import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import Any

import numpy as np

from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError, require_extra
from tamiz.storage.folders import package_folder
from tamiz.storage.keys import sha256

STEPS_PER_DEGREE = 1000
COARSENESS = (
    "Natural Earth's, at 1:10 million: coasts and borders may be out by a kilometre or more, "
    "islets are missing, and lakes count as land"
)


@dataclass(frozen=True)
class Country:
    number: int  # its place in the bundled files
    codes: tuple[str, ...]  # of two letters, three letters and three digits; none for a few disputed lands
    names: tuple[str, ...]

    @property
    def name(self) -> str:
        """Its usual one, in English."""
        return self.names[0]


def _plain(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold().replace("&", "and")).encode("ascii", "ignore").decode()
    return re.sub(r"^the |[^a-z0-9]", "", letters.strip())


@cache
def countries() -> list[Country]:
    with (package_folder("data") / "outlines" / "names.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return [Country(n, tuple(filter(None, row[:3])), tuple(row[3].split("|"))) for n, row in enumerate(rows)]


def matching(name: str) -> list[Country]:
    """By any name or code, whatever its case and accents."""
    return [each for each in countries() if _plain(name) in map(_plain, each.names + each.codes)]


def nearest_names(name: str) -> list[str]:
    """Of up to three countries, each in the spelling that is nearest."""
    spellings = {_plain(spelled): (each, spelled) for each in countries() for spelled in reversed(each.names)}
    holding = [plain for plain in spellings if len(_plain(name)) > 3 and _plain(name) in plain]
    found: dict[Country, str] = {}
    for plain in get_close_matches(_plain(name), spellings, 2, 0.8) + holding:
        found.setdefault(*spellings[plain])
    for plain in get_close_matches(_plain(name), spellings, 6, 0.7 if found else 0.3):
        found.setdefault(*spellings[plain])
    return list(found.values())[:3]


def find_country(name: str) -> Country:
    found = matching(name)
    if len(found) > 1:
        both = " or ".join(f"{each.codes[1]} for {max(each.names[:2], key=len)}" for each in found)
        raise InputError(f"'{name}' is the name of {len(found)} countries. Write {both}.")
    if not found:
        near = " or ".join(f"'{each}'" for each in nearest_names(name))
        hint = f"Did you mean {near}?" if near else "Give its name in English or Spanish, or its ISO code."
        raise InputError(f"There is no country '{name}'. {hint}")
    return found[0]


def edition() -> str:
    """Of the outlines, for the keys of what is made from them."""
    return sha256(package_folder("data") / "outlines" / "borders.npz")


def borders() -> tuple[Floats, list[Ints]]:
    """The (longitude, latitude) of every outline's points; and where each ring, polygon and country starts."""
    with np.load(package_folder("data") / "outlines" / "borders.npz") as stored:
        points = stored["planes"].T.copy().view("<i4").cumsum(axis=0) / STEPS_PER_DEGREE
        return points, [stored[name] for name in ("rings", "parts", "countries")]


@cache
def bounds(country: Country) -> tuple[Floats, Floats]:
    """Its least and its greatest (longitude, latitude). It needs no extra."""
    points, (rings, parts, firsts) = borders()
    start, end = rings[parts[firsts[country.number : country.number + 2]]]
    return points[start:end].min(axis=0), points[start:end].max(axis=0)


@cache
def outline(country: Country) -> Any:
    """Its polygons, islands included, in degrees and cut at 180°."""
    require_extra("gis", "shapely", f"The outline of {country.name}")
    import shapely

    points, offsets = borders()
    shapes = shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, points, offsets)
    return shapely.make_valid(shapes[country.number], method="structure", keep_collapsed=False)
