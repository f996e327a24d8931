"""From Python objects to what a study file could hold. Tables become files, so that the usual readers check them."""

import os
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from tamiz.core.errors import InputError
from tamiz.storage.keys import digest, sha256

if TYPE_CHECKING:
    import xarray as xr


class Files:
    """Writes each file into a folder named by its content, so that none replaces another."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.used: set[Path] = set()  # the folders of all that it was asked to write
        self.made: set[Path] = set()  # those that were not there before

    def write(self, name: str, save: Callable[[Path], object]) -> str:
        """`save` writes the file at the path that it is given. Returns its lasting path."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".", dir=self.folder) as scratch:
            draft = Path(scratch) / name
            save(draft)
            home = self.folder / digest(name, sha256(draft))
            self.used.add(home)
            if not home.exists():
                self.made.add(home)
                home.mkdir(exist_ok=True)
            draft.replace(home / name)
        return str(home / name)

    def remove(self, homes: set[Path]) -> None:
        for home in homes:
            shutil.rmtree(home, ignore_errors=True)

    def unused(self) -> set[Path]:
        """What earlier writers left."""
        return {each for each in self.folder.iterdir() if re.fullmatch("[0-9a-f]{32}", each.name)} - self.used


def as_written(value: object, name: str, files: Files | None = None) -> Any:
    """Mappings, lists, numbers and text alone. Each table stands as the path of its file, named after its key."""
    if isinstance(value, pd.DataFrame | pd.Series) or _is_xarray(value, "Dataset") or _is_xarray(value, "DataArray"):
        if files is None:
            raise InputError(f"'{name}' cannot be a {type(value).__name__} here. Save it as a file, and give its path.")
        return _as_file(value, re.sub(r"[^\w-]", "_", name), files)
    if isinstance(value, Mapping):
        return {str(key): as_written(own, name if key == "path" else str(key), files) for key, own in value.items()}
    if isinstance(value, list | tuple | range | np.ndarray | pd.Index):
        return [as_written(item, name, files) for item in value]
    if isinstance(value, np.generic):
        return as_written(value.item(), name, files)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, date):
        return value.isoformat()
    if value is None or isinstance(value, str | int | float):
        return value
    raise InputError(f"'{name}' is a {type(value).__name__}. Give a number, text, a list, a mapping or a DataFrame.")


def _is_xarray(value: object, class_name: str) -> bool:
    """Without importing xarray, which whoever has one of its objects has done."""
    return isinstance(value, getattr(sys.modules.get("xarray"), class_name, ()))


def _as_file(table: Any, name: str, files: Files) -> str:
    if _is_xarray(table, "Dataset"):
        return files.write(f"{name}.nc", lambda path: _save_dataset(table, path, name))
    if _is_xarray(table, "DataArray"):
        table = table.to_series()
    if isinstance(table, pd.Series):
        table = table.to_frame(table.name or ("price" if "price" in name else name))
    if hasattr(table, "to_file") and "latitude" not in table:  # a GeoDataFrame
        return files.write(f"{name}.gpkg", table.to_file)
    return files.write(f"{name}.csv", lambda path: _with_index(table).to_csv(path, index=False, float_format=_number))


def _with_index(table: pd.DataFrame) -> pd.DataFrame:
    """An index of times, or one with a name, is a column."""
    if isinstance(table.index, pd.DatetimeIndex) and "time" not in table:
        table = table.rename_axis(table.index.name or "time")
    is_column = all(name is not None and name not in table for name in table.index.names)
    return table.reset_index(drop=not is_column)


def _number(value: float) -> str:
    """With three decimals, as in 1.125, a reader could not tell the point from a mark of thousands."""
    text = repr(float(value))
    return f"{text}0" if re.search(r"\.\d{3}$", text) else text


def _save_dataset(dataset: "xr.Dataset", path: Path, name: str) -> None:
    """Without the packing of the file that it came from, which edited values may no longer fit."""
    plain = dataset.copy()
    for key, index in dataset.indexes.items():
        if getattr(index, "tz", None) is not None:
            plain = plain.assign_coords({key: (key, index.tz_convert(None), dataset[key].attrs)})
    for variable in plain.variables.values():
        variable.encoding = {key: value for key, value in variable.encoding.items() if key == "bounds"}
    try:
        plain.to_netcdf(path, engine="netcdf4")
    except (TypeError, ValueError) as error:
        raise InputError(f"The Dataset '{name}' cannot be saved as NetCDF: {error}. Remove what it names.") from None
