"""Numbers that a reader has worked out, as cells of the table that it reads."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats
from tamiz.inputs.tables import TEXT_DTYPE


def as_cells(values: Floats, decimals: int = 6) -> pd.api.extensions.ExtensionArray:
    """With no decimal mark, which would count as evidence of the file's own."""
    texts = ["" if np.isnan(value) else f"{value * 10.0**decimals:.0f}e-{decimals}" for value in values]
    return pd.array(texts, TEXT_DTYPE)
