"""A Dataset from `tamiz.open_weather`, saved as NetCDF. It says what its hours are made of."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import xarray as xr

from tamiz.core.errors import InputError
from tamiz.core.flags import flag_names
from tamiz.core.glossary import FLAGS
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.part import Part
from tamiz.weather.readers import cf


def recognises(dataset: xr.Dataset) -> bool:
    return {"time", "flags", "is_typical_year", "coarse_step"} <= set(dataset.variables)


def read(dataset: xr.Dataset, path: Path, entry: WeatherEntry) -> Part:
    """What holds for one of its sites is taken to hold for all."""
    if any(str(name).endswith("_correction_basis") for name in dataset.variables):
        raise InputError(
            f"{path} was corrected by measurements, and a study would take it for raw weather. "
            "Give the study the raw weather, and the `measurements`."
        )
    if {"wind_elevation", "wind_is_typical_year", "wind_coarse_step"} & set(dataset.variables):
        raise InputError(f"{path} joins sun and wind of different sources. Give the study those sources instead.")
    label = entry.time_label or dataset["time"].attrs.get("time_label")
    part = cf.read(dataset, path, entry.model_copy(update={"time_label": label}))
    layout = replace(
        part.layout,
        flags=part.layout.flags + [name for name in _words(dataset["flags"]) if name in FLAGS],
        is_typical_year=part.layout.is_typical_year or bool(dataset["is_typical_year"].any()),
        coarse_step=next(iter(_words(dataset["coarse_step"])), None),
    )
    return replace(part, layout=layout)


def _words(texts: xr.DataArray) -> list[str]:
    return sorted({word for text in np.ravel(texts) for word in flag_names(str(text))})
