"""The numbers of a layer's column, which is often kept as text."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Floats
from tamiz.core.errors import InputError
from tamiz.inputs.features import Features
from tamiz.inputs.numerals import parse_numbers

VOLTAGE = re.compile("(?i)volt|tensi|tens[aã]o|spannung|kv")
# `110,220` is two circuits, where `220,000` and `13,8` are one.
_CIRCUITS = r"(?!\d{1,3}(?:[, ]\d{3})?[, ]000$)[\d.]+(?:[, ]\d{2,})+"


def numbers_of(features: Features, name: str, least: float, most: float) -> Floats:
    """NaN where a feature has none. A mark that may be read in two ways is refused where the limits tell them apart.

    OpenStreetMap lists the voltages of a line's circuits with semicolons. The highest counts.
    """
    column = features.column(name)
    if pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column):
        return column.to_numpy(np.float64, na_value=np.nan)
    place, cells = pd.factorize(column.astype(object).fillna("").astype(str))
    texts = pd.Series(cells, dtype=object).str.split(";").explode().str.strip()
    if VOLTAGE.search(name):
        texts = texts.mask(texts.str.fullmatch(_CIRCUITS), "")
    found = parse_numbers(pa.array(texts.tolist(), pa.string()), ".", set, False)
    values = np.where(found.unreadable, np.nan, found.values)
    for at in np.flatnonzero(found.ambiguous):
        text = texts.iloc[at]
        values[at] = float(text.replace(",", "."))
        if (least <= values[at] <= most) != (least <= values[at] * 1000 <= most):
            raise InputError(
                f"{features.path}: in its {name} '{text}', the {'comma' if ',' in text else 'point'} may mark "
                "thousands or decimals. Write it with no thousands mark, or keep the column as numbers."
            )
    highest = np.full(len(cells), -np.inf)
    with np.errstate(invalid="ignore"):
        np.maximum.at(highest, texts.index.to_numpy(np.int64), values)
    return highest[place]
