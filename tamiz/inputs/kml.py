"""KML's folders, flattened for GDAL, which makes a layer of each and forgets which holds which."""

import re
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from tamiz.inputs.text import decode

SUFFIXES = (".kml", ".kmz")
LINKED, UNREADABLE = "a link to another file, which is not followed", "cannot be parsed"
PICTURE = "a picture, which has no outline"
_HEAD = b'<?xml version="1.0" encoding="UTF-8"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>'


@dataclass
class _Element:
    tag: str
    start: int  # in bytes
    around: list["_Element"]
    name: str = ""
    content: bytes = b""

    @property
    def folders(self) -> list[str]:
        return [each.name.strip() for each in self.around if each.tag in ("Document", "Folder") and each.name.strip()]


@dataclass
class Flattened:
    document: bytes = b""
    folders: list[str] = field(default_factory=list)  # the innermost of each placemark
    links: int = 0
    pictures: int = 0


def _documents(path: Path) -> list[bytes]:
    if path.suffix.lower() == ".kml":
        return [path.read_bytes()]
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if name.lower().endswith(".kml") and "__MACOSX" not in name]
        return [archive.read(name) for name in names]


def _elements(document: bytes) -> list[_Element]:
    """Placemarks, links, overlays and the schemas of attributes. Namespaces are not checked, as GDAL checks none."""
    content, parser = decode(document).lstrip().encode(), expat.ParserCreate("utf-8")
    stack: list[_Element] = []
    found = []

    def start(tag: str, _attributes: object) -> None:
        stack.append(_Element(tag.rpartition(":")[2], parser.CurrentByteIndex, stack.copy()))

    def text(characters: str) -> None:
        if len(stack) > 1 and stack[-1].tag == "name":
            stack[-2].name += characters

    def end(tag: str) -> None:
        element, at = stack.pop(), parser.CurrentByteIndex
        if element.tag in ("Placemark", "NetworkLink", "GroundOverlay", "Schema"):
            closing = f"</{tag}>".encode()
            has_closing = content.startswith(closing[:-1], at)  # An empty element has none.
            element.content = content[element.start : at] + closing * has_closing
            if ":" in tag:  # Every tag has this prefix, which GDAL does not expect.
                prefix = tag.removesuffix(element.tag).encode()
                element.content = element.content.replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</")
            found.append(element)

    parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, text, end
    parser.Parse(content, True)
    return found


def _is_within(link: _Element, path: Path) -> bool:
    """Whether it leads to a KML file of the same KMZ, which is read anyway."""
    target = re.search(rb"<href>\s*(?:\./)?([^<]*\.kml)\s*</href>", link.content, re.IGNORECASE)
    if target is None or path.suffix.lower() == ".kml":
        return False
    with zipfile.ZipFile(path) as archive:
        return target[1].decode() in archive.namelist()


def folder_names(path: Path) -> list[str]:
    return [name for document in _documents(path) for element in _elements(document) for name in element.folders]


def flattened(path: Path, folder: str) -> Flattened:
    """All that is in the folder and its subfolders; or in the file, if no folder has that name."""
    elements = [element for document in _documents(path) for element in _elements(document)]
    schemas = [element for element in elements if element.tag == "Schema"]
    others = [element for element in elements if element.tag != "Schema"]
    others = [element for element in others if folder in element.folders] or others
    placemarks = [element for element in others if element.tag == "Placemark"]
    links = [each for each in others if each.tag == "NetworkLink" and not _is_within(each, path)]
    document = _HEAD + b"".join(element.content for element in schemas + placemarks) + b"</Document></kml>"
    pictures = sum(each.tag == "GroundOverlay" for each in others)
    return Flattened(document, [(each.folders or [""])[-1] for each in placemarks], len(links), pictures)
