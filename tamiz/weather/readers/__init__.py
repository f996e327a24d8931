"""One module per format. To add one, write the module and add a line to a table below."""

import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import xarray as xr

from tamiz.errors import InputError
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part
from tamiz.weather.readers import cf, era5, netcdf, plain_table

# The first reader that recognises a file reads it, so the general ones come last.
DATASET_READERS: list[tuple[Callable[[xr.Dataset], bool], Callable[[xr.Dataset, Path, WeatherEntry], Part]]] = [
    (era5.recognises, era5.read),
    (lambda dataset: True, cf.read),
]
TEXT_READERS: list[tuple[Callable[[bytes], bool], Callable[[Path, WeatherEntry], Part]]] = [
    (lambda head: True, plain_table.read),
]
HEAD_BYTES = 8192
MOST_UNPACK_RATIO = 100


@contextmanager
def open_weather(path: Path, entry: WeatherEntry) -> Iterator[list[Part]]:
    """The parts of a file, whatever its name says. They can be read until the body ends."""
    with ExitStack() as stack:
        if _head(path).startswith(b"PK\x03\x04"):
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="tamiz-")))
            yield [_open_one(member, path, entry, stack) for member in _unpack(path, folder)]
        else:
            yield [_open_one(path, path, entry, stack)]


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def _open_one(path: Path, shown: Path, entry: WeatherEntry, stack: ExitStack) -> Part:
    head = _head(path)
    if head.startswith(netcdf.SIGNATURES):
        dataset = stack.enter_context(netcdf.open_dataset(path, shown))
        with netcdf.reading(shown):
            return next(read for knows, read in DATASET_READERS if knows(dataset))(dataset, shown, entry)
    return next(read for knows, read in TEXT_READERS if knows(head))(path, entry)


def _unpack(path: Path, folder: Path) -> list[Path]:
    try:
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if sum(member.file_size for member in members) > MOST_UNPACK_RATIO * path.stat().st_size:
                raise InputError(f"{path} unpacks to over {MOST_UNPACK_RATIO} times its size. Unpack it yourself.")
            # Members are numbered, so that no name inside the archive can choose where it lands.
            targets = [folder / str(number) for number in range(len(members))]
            for member, target in zip(members, targets, strict=True):
                with archive.open(member) as packed, target.open("wb") as unpacked:
                    shutil.copyfileobj(packed, unpacked)
            return targets
    except (zipfile.BadZipFile, EOFError) as error:
        raise InputError(f"{path} is a damaged or truncated zip ({error}). Download it again.") from None
