"""Rows of one site and design are alternatives, such as a battery's frontier or a mix. Each scenario keeps one."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Ints, Mask, Texts

RIVALS = "rivals"  # the design's name, with its choices unless it keeps only its best candidate
SAME = ["site", RIVALS]


def best(rows: pd.DataFrame, money: Mapping[str, Array], is_priced: Mask) -> Ints:
    """The places of the priced rows to keep. `money` has the columns that pricing gave them.

    The cheapest where all meet a reliability target, and otherwise that of the highest NPV. Ties go to the first.
    """
    design, designs = pd.factorize(rows[RIVALS])
    contest = rows["site"].to_numpy(np.int64) * len(designs) + design
    meets_target = rows["loss_of_load"].notna() if "loss_of_load" in rows else False
    priced = np.flatnonzero(is_priced)
    if pd.Index(contest[priced]).is_unique:
        return priced
    order = priced[np.argsort(np.where(meets_target, money["net_present_cost"], -money["npv"])[priced], kind="stable")]
    return np.sort(order[np.unique(contest[order], return_index=True)[1]])


def why_none(rows: pd.DataFrame, reasons: Texts) -> Texts:
    """One reason for each site and design that has no alternative left."""
    fails = pd.notna(reasons)
    if not fails.any():
        return reasons
    all_fail = rows[SAME].assign(fails=fails).groupby(SAME)["fails"].transform("all").to_numpy()
    return np.where(all_fail & ~rows.duplicated(SAME).to_numpy(), reasons, np.array(None))
