"""One module per format. To add one, write the module and add a line to a table below."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TypeAlias, TypeVar

import xarray as xr

from tamiz.core.arrays import Array, Ints
from tamiz.core.errors import InputError
from tamiz.inputs.text import decode
from tamiz.inputs.workbook import is_workbook
from tamiz.weather.coarse import tables as coarse_tables
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.entry_keys import require_units_apply
from tamiz.weather.part import Part, Read
from tamiz.weather.readers import (
    archive,
    atlite,
    cams,
    cf,
    epw,
    era5,
    grib,
    merra2,
    nasa_power,
    netcdf,
    nrel_hdf5,
    nsrdb,
    open_meteo,
    plain_table,
    pvgis,
    pvsyst,
    saved_dataset,
    srw,
    tmy3,
    vortex,
    wind_toolkit,
)

C = TypeVar("C")
R = TypeVar("R")
DatasetReader: TypeAlias = Callable[[xr.Dataset, Path, WeatherEntry], Part]
TextReader: TypeAlias = Callable[[Path, WeatherEntry], Part | list[Part]]

# The first reader that recognises a file reads it, so the general one comes last. A `mapping` goes straight to that.
DATASET_READERS: list[tuple[Callable[[xr.Dataset], bool], DatasetReader]] = [
    (saved_dataset.recognises, saved_dataset.read),
    (atlite.recognises, atlite.read),
    (era5.recognises, era5.read),
    (nasa_power.recognises_dataset, nasa_power.read_dataset),
    (merra2.recognises, merra2.read),
    (cams.recognises_dataset, cams.read_dataset),
    (lambda dataset: True, cf.read),
]
TEXT_READERS: list[tuple[Callable[[bytes], bool], TextReader]] = [
    (nsrdb.recognises, nsrdb.read),
    (wind_toolkit.recognises, wind_toolkit.read),
    (srw.recognises, srw.read),
    (nasa_power.recognises_csv, nasa_power.read_csv),
    (nasa_power.recognises_json, nasa_power.read_json_reply),
    (open_meteo.recognises_csv, open_meteo.read_csv),
    (open_meteo.recognises_json, open_meteo.read_json_reply),
    (pvgis.recognises_csv, pvgis.read_csv),
    (pvgis.recognises_json, pvgis.read_json_reply),
    (epw.recognises, epw.read),
    (tmy3.recognises, tmy3.read),
    (vortex.recognises, vortex.read),
    (pvsyst.recognises, pvsyst.read),
    (cams.recognises_csv, cams.read_csv),
    (era5.recognises_csv, era5.read_csv),
    (lambda head: True, lambda path, entry: coarse_tables.read(path, entry) or plain_table.read(path, entry)),
]
# These files label their own units, and other programs write them too, so `units` may correct a label.
TAKE_UNITS: tuple[object, ...] = (nsrdb.read, wind_toolkit.read, srw.read)
HEAD_BYTES = 8192
# How files that are not weather start, and what to say of them.
WRONG_KINDS = {
    (b"\x1f\x8b", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!"): "a compressed file that is not a zip. Unpack it",
    (b"II*\0", b"MM\0*", b"II+\0"): "a TIFF map, which has no time series. Give it as an atlas, not as weather",
    (b"%PDF", b"\x89PNG", b"\xff\xd8\xff"): "a document or a picture. Check that it is the file you meant",
    (b"PAR1",): "a Parquet table. Save it as CSV",
    (b"<!DOCTYPE", b"<!doctype", b"<html", b"<?xml"): "a web page, as a failed download leaves. Download it again",
}


@contextmanager
def open_weather(path: Path, entry: WeatherEntry) -> Iterator[list[Part]]:
    """The parts of a file, whatever its name says. They can be read until the body ends."""
    with ExitStack() as stack:
        with _blamed(path, path):
            members = {path: path}
            if path.is_file() and _is_archive(path):
                folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="tamiz-")))
                members = archive.unpack(path, folder)
        parts = []
        for member, shown in members.items():
            with _blamed(member, shown):
                parts += [_blaming(part, shown) for part in _open_one(member, shown, entry, stack)]
        yield parts


@contextmanager
def _blamed(path: Path, shown: Path) -> Iterator[None]:
    """Any failure to decode is bad input, under the name that the user knows the file by."""
    try:
        yield
    except InputError as error:
        raise InputError(*(problem.replace(str(path), str(shown)) for problem in error.problems)) from None
    except PermissionError as error:
        raise InputError(f"{shown} cannot be read: {error.strerror}.") from None
    except Exception as error:  # Each library has errors of its own for a damaged file.
        cause = f"{type(error).__name__}: {error}".replace(str(path), str(shown)).partition("\n")[0][:160]
        raise InputError(
            f"{shown} is damaged or truncated, or is not laid out as its provider writes it ({cause}). "
            "Download it again."
        ) from None


def _blaming(part: Part, shown: Path) -> Part:
    def guarded(read: Read) -> Read:
        def read_or_blame(steps: slice, cells: Ints) -> Array:
            with _blamed(shown, shown):
                return read(steps, cells)

        return read_or_blame

    return replace(part, read={name: guarded(read) for name, read in part.read.items()})


def _head(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def _is_archive(path: Path) -> bool:
    return _head(path).startswith(archive.SIGNATURES) and not is_workbook(path)


def _open_one(path: Path, shown: Path, entry: WeatherEntry, stack: ExitStack) -> list[Part]:
    if path.is_dir():
        return [_read_dataset(stack.enter_context(netcdf.open_zarr(path)), shown, entry)]
    head = _head(path)
    if head.startswith(nrel_hdf5.SIGNATURE) and nrel_hdf5.recognises(path):
        part = stack.enter_context(nrel_hdf5.open_part(path, shown, entry))
        require_units_apply(shown, entry, part.read)
        return [part]
    if head.startswith(netcdf.SIGNATURES):
        return [_read_dataset(stack.enter_context(netcdf.open_dataset(path, shown)), shown, entry)]
    if head.startswith(grib.SIGNATURE):
        return [_read_dataset(found, shown, entry) for found in stack.enter_context(grib.open_datasets(path, shown))]
    if _is_archive(path):
        raise InputError(f"{shown} is a zip inside a zip. Unpack the outer one.")
    for signatures, kind in WRONG_KINDS.items():
        if head.lstrip().startswith(signatures):
            raise InputError(f"{shown} is {kind}.")
    text = decode(head).lstrip(' \n\t,;"').encode()
    read = _reader_for(text, TEXT_READERS, shown, entry)
    found = read(path, entry)
    if read in TAKE_UNITS and isinstance(found, Part):
        require_units_apply(shown, entry, found.read)
    return found if isinstance(found, list) else [found]


def _read_dataset(dataset: xr.Dataset, shown: Path, entry: WeatherEntry) -> Part:
    with netcdf.reading(shown):
        return _reader_for(dataset, DATASET_READERS, shown, entry)(dataset, shown, entry)


def _reader_for(content: C, readers: list[tuple[Callable[[C], bool], R]], shown: Path, entry: WeatherEntry) -> R:
    for knows, read in () if entry.mapping else readers[:-1]:
        if knows(content):
            if read not in TAKE_UNITS:
                require_units_apply(shown, entry, ())
            return read
    return readers[-1][1]
