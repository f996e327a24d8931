"""Names a row of a list of places that adds up the others, whatever it is called."""

import numpy as np

from tamiz.core import notices
from tamiz.core.arrays import Floats
from tamiz.core.notices import Gravity
from tamiz.inputs.tables import Table


def doubt_sum_row(table: Table, amounts: Floats) -> None:
    """Two round amounts often add up to a third by chance, so those pass."""
    amounts = np.nan_to_num(amounts)
    if np.count_nonzero(amounts) < 3:
        return
    row = int(amounts.argmax())
    is_round = len(f"{amounts[row]:.6g}".replace(".", "").strip("0")) < 3
    is_sum = np.isclose(2 * amounts[row], amounts.sum(), rtol=1e-6) and row in (0, len(amounts) - 1)
    if is_sum and not (is_round and np.count_nonzero(amounts) < 5):
        notices.warn(
            f"{table.path}, line {table.lines[row]}: '{table.cells['site_id'].iloc[row]}' equals the sum of the "
            "others, and counts as one more. If it is their total, remove it.",
            Gravity.DOUBTFUL,
        )
