"""The files behind a map layer as it was delivered: one file, or a folder, pattern, archive or list of them."""

import glob
import os
import shutil
import tarfile
import tempfile
import threading
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fnmatch import fnmatch
from functools import cache, lru_cache, partial
from pathlib import Path, PurePosixPath
from typing import IO, Annotated, TypeAlias

from pydantic import PlainSerializer, PlainValidator, ValidationInfo, WithJsonSchema

from tamiz.core.errors import InputError
from tamiz.inputs.settings import locate
from tamiz.inputs.text import require_file

Delivery: TypeAlias = Path | tuple[Path, ...]
RASTER_SUFFIXES = (".tif", ".tiff", ".hgt", ".asc")
GIS_SUFFIXES = (".fgb", ".geojson", ".geoparquet", ".gpkg", ".json", ".kml", ".kmz", ".parquet", ".shp")
ARCHIVE_SUFFIXES = (".zip", ".tar", ".tar.gz", ".tgz")
# What GDAL reads beside a file: in place of its suffix, and after it.
SIBLINGS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tif": (".tfw", ".tifw", ".wld", ".prj"),
    ".tiff": (".tfw", ".tiffw", ".wld", ".prj"),
    ".asc": (".prj",),
}
APPENDED = (".aux.xml", ".msk", "-wal")
DEEPEST_ARCHIVE = 4
_WANTED = (*RASTER_SUFFIXES, *GIS_SUFFIXES, *APPENDED, *(each for some in SIBLINGS.values() for each in some))
_LAYERS = (*RASTER_SUFFIXES, *GIS_SUFFIXES, *ARCHIVE_SUFFIXES)
_HIDDEN = (".", "__MACOSX")
_DAMAGED = (zipfile.BadZipFile, tarfile.TarError, zlib.error, EOFError, RuntimeError, OSError)
_UNPACKING = threading.Lock()


@dataclass(frozen=True)
class Member:
    """One file of a layer."""

    path: Path  # where it can be read
    name: str  # as the user knows it, which differs within an archive


def _delivery(written: object, info: ValidationInfo) -> Delivery:
    names = written if isinstance(written, list | tuple) else [written]
    if not names or not all(isinstance(name, str | Path) and str(name).strip() for name in names):
        raise ValueError("give a file, a folder, a pattern such as tiles/*.tif, or a list of them")
    paths = tuple(locate(str(name), info) for name in names)
    files_of(paths)
    return paths if len(paths) > 1 else paths[0]


LayerPath = Annotated[
    Delivery,
    PlainValidator(_delivery),
    PlainSerializer(lambda paths: str(paths) if isinstance(paths, Path) else list(map(str, paths)), when_used="json"),
    WithJsonSchema({"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}}]}),
]


def _each(delivery: Delivery) -> tuple[Path, ...]:
    return (delivery,) if isinstance(delivery, Path) else delivery


def describe(delivery: Delivery) -> str:
    """For messages."""
    first, *others = _each(delivery)
    return f"{first} and {len(others)} more" if others else str(first)


def short_name(delivery: Delivery) -> str:
    """The file's stem, or the folder of a pattern."""
    first = _each(delivery)[0]
    return next(Path(part).stem for part in reversed(first.parts) if first.exists() or not glob.has_magic(part))


def _is_archive(name: str) -> bool:
    return name.lower().endswith(ARCHIVE_SUFFIXES)


def _is_hidden(name: str) -> bool:
    """Such as the copies that macOS adds to an archive."""
    return any(part.startswith(_HIDDEN) and part != ".." for part in PurePosixPath(name).parts)


def _on_disk(path: Path) -> list[tuple[Path, str]]:
    """Each file, with the pattern for what is wanted of it if it is an archive."""
    if path.is_file():
        return [(path, "*")]
    for parent in path.parents:
        if _is_archive(parent.name) and parent.is_file():
            return [(parent, path.relative_to(parent).as_posix())]
    if not path.is_dir() and not glob.has_magic(str(path)):
        require_file(path)
    root = next(folder for folder in (path, *path.parents) if folder.is_dir())
    matches = [root] if root == path else root.glob(path.relative_to(root).as_posix())
    shown = (match for match in matches if not _is_hidden(match.relative_to(root).as_posix()))
    layers = sorted({file for match in shown for file in _layers_at(match)})
    if not layers:
        raise InputError(f"{path} holds no map layer. Check the path, or put the downloaded files there.")
    return [(file, "*") for file in layers]


def _layers_at(path: Path) -> Iterator[Path]:
    """The file, or those in the folder and its subfolders. A link to a subfolder is not followed."""
    if not path.is_dir():
        yield from [path] if path.name.lower().endswith(_LAYERS) and path.is_file() else []
        return
    with os.scandir(path) as entries:
        shown = [entry for entry in entries if not entry.name.startswith(_HIDDEN)]
    for entry in shown:
        if entry.is_dir(follow_symlinks=False):
            yield from _layers_at(path / entry.name)
        elif entry.name.lower().endswith(_LAYERS) and entry.is_file():
            yield path / entry.name


def _companions(path: Path, lower_names: set[str]) -> list[Path]:
    """Attributes, a projection, a no-data value set in a GIS, or edits that a GeoPackage has not yet taken in.

    `lower_names` are those in its folder. They spare asking the disk a dozen times for each of a country's tiles.
    """
    stem, suffixes = path.stem, SIBLINGS.get(path.suffix.lower(), ())
    names = [stem + spelled for suffix in suffixes for spelled in (suffix, suffix.upper())]
    names += [path.name + ending for ending in APPENDED]
    beside = [path.with_name(name) for name in names if name.lower() in lower_names]
    return [file for file in beside if file.is_file() and file.stat().st_size]


def files_of(delivery: Delivery) -> list[Path]:
    """Every file on disk whose content decides what the layer says. Keys are made of these."""
    files = [file for path in _each(delivery) for file, _ in _on_disk(path)]
    names_in = cache(lambda folder: {file.name.lower() for file in folder.iterdir()})
    return list(dict.fromkeys(each for file in files for each in (file, *_companions(file, names_in(file.parent)))))


def state_of(delivery: Delivery) -> tuple[tuple[Path, int, int], ...]:
    """It changes when any of the layer's files does."""
    return tuple((file, *_stamp(file)) for file in files_of(delivery))


def _stamp(file: Path) -> tuple[int, int]:
    status = file.stat()
    return status.st_size, status.st_ctime_ns


def _entries(archive: IO[bytes], name: str, depth: int = 1) -> Iterator[tuple[str, int, Callable[[], IO[bytes]]]]:
    """The name, size and opener of each file in an archive, and in the archives within it."""
    entries: Iterator[tuple[str, int, Callable[[], IO[bytes]]]]
    if name.lower().endswith(".zip"):
        zipped = zipfile.ZipFile(archive)
        entries = ((each.filename, each.file_size, partial(zipped.open, each)) for each in zipped.infolist())
    else:
        tarred = tarfile.open(fileobj=archive)  # noqa: SIM115 (its owner closes `archive`)
        entries = ((each.name, each.size, partial(tarred.extractfile, each)) for each in tarred if each.isfile())  # type: ignore[misc]
    for written, size, opener in entries:
        # Whatever an entry calls itself, it stays within the folder that it is unpacked into.
        inner = "/".join(part for part in written.replace("\\", "/").replace(":", "_").split("/") if part.strip("."))
        if _is_hidden(inner):
            continue
        if not _is_archive(inner):
            yield inner, size, opener
        elif depth == DEEPEST_ARCHIVE:
            raise RuntimeError(f"it nests more than {DEEPEST_ARCHIVE} archives")
        else:
            with opener() as nested:
                for deeper, deeper_size, deeper_opener in _entries(nested, inner, depth + 1):
                    yield f"{inner}/{deeper}", deeper_size, deeper_opener


def _unreadable(archive: Path, error: Exception) -> InputError:
    return InputError(f"{archive} cannot be read as an archive ({error}). Download it again, or unpack it.")


@lru_cache(maxsize=4096)
def _listing(archive: Path, _stamp: object) -> list[str]:
    try:
        with archive.open("rb") as file:
            return [name for name, _, _ in _entries(file, archive.name)]
    except _DAMAGED as error:
        raise _unreadable(archive, error) from None


_UNPACKED: dict[Path, tuple[object, "tempfile.TemporaryDirectory[str]"]] = {}


def _unpacked(archive: Path) -> Path:
    """A temporary copy, made once by each process: a compressed file cannot be read by window."""
    with _UNPACKING:
        if archive not in _UNPACKED or _UNPACKED[archive][0] != _stamp(archive):
            folder = tempfile.TemporaryDirectory(prefix="tamiz-layer-")
            try:
                _unpack(archive, Path(folder.name))
            except _DAMAGED as error:
                folder.cleanup()
                raise _unreadable(archive, error) from None
            _UNPACKED[archive] = _stamp(archive), folder
        return Path(_UNPACKED[archive][1].name)


def _unpack(archive: Path, folder: Path) -> None:
    with archive.open("rb") as file:
        for name, size, opener in _entries(file, archive.name):
            if not (name.lower().endswith(_WANTED) or ".gdb/" in name.lower()):
                continue
            if size > shutil.disk_usage(folder).free / 2:
                raise RuntimeError(f"{tempfile.gettempdir()} has no room for the {size / 1e9:.1f} GB of {name}")
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with opener() as source, (folder / name).open("wb") as target:
                shutil.copyfileobj(source, target)


def _names_in(file: Path, pattern: str) -> list[str]:
    patterns = (pattern, f"*/{pattern}", f"{pattern}/*")
    return [name for name in _listing(file, _stamp(file)) if any(fnmatch(name, each) for each in patterns)]


def holds_rasters(delivery: Delivery) -> bool:
    """Told from names alone. Rasters often come with a vector file of their footprint, which is not the layer."""
    return any(
        name.lower().endswith(RASTER_SUFFIXES)
        for path in _each(delivery)
        for file, pattern in _on_disk(path)
        for name in (_names_in(file, pattern) if _is_archive(file.name) else [file.name])
    )


def members(delivery: Delivery, suffixes: tuple[str, ...]) -> list[Member]:
    """The layer's files with these suffixes, in order. A file that is named outright counts, whatever its suffix."""
    found = []
    for path in _each(delivery):
        for file, pattern in _on_disk(path):
            if not _is_archive(file.name):
                found += [Member(file, str(file))] if file == path or file.name.lower().endswith(suffixes) else []
                continue
            # A file geodatabase is a folder.
            names = {name.rpartition("/")[0] if ".gdb/" in name.lower() else name for name in _names_in(file, pattern)}
            wanted = sorted(name for name in names if name.lower().endswith(suffixes))
            found += [Member(_unpacked(file) / name, f"{file}/{name}") for name in wanted]
    return list(dict.fromkeys(found))
