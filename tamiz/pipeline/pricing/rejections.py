"""Sites and designs that are left out, each with its reason."""

import numpy as np
import pandas as pd

from tamiz.core.arrays import Texts
from tamiz.inputs.tables import TEXT_DTYPE

COLUMNS = ["site_id", "design", "stage", "reason", "lacks_data"]
_NONE = pd.DataFrame(columns=COLUMNS).astype(dict.fromkeys(COLUMNS[:4], TEXT_DTYPE) | {"lacks_data": bool})


def rejections(
    site_ids: Texts, design: Texts | str | None, stage: str, reasons: Texts, lacks_data: bool
) -> pd.DataFrame:
    """A row for each reason that is not null. Only a lack of data makes a run incomplete."""
    left_out = np.flatnonzero(pd.notna(reasons))
    if not len(left_out):
        return _NONE.copy(deep=False)
    designs = design[left_out] if isinstance(design, np.ndarray) else design
    values = [site_ids[left_out], designs, stage, reasons[left_out], lacks_data]
    return pd.DataFrame(dict(zip(COLUMNS, values, strict=True))).astype(dict.fromkeys(COLUMNS[:4], TEXT_DTYPE))


def for_whole_sites(rejected: pd.DataFrame, site_ids: Texts, designs_tried: np.ndarray) -> pd.DataFrame:
    """Where one reason took all of a site's designs, one row with no design says so."""
    if rejected.empty:
        return rejected
    alike = ["site_id", "stage", "reason"]
    tried = rejected["site_id"].map(pd.Series(designs_tried, index=site_ids))
    whole = rejected.groupby(alike)["site_id"].transform("size") == tried
    return rejected.assign(design=rejected["design"].mask(whole)).drop_duplicates()


def with_unplaced(rejected: pd.DataFrame, site_ids: tuple[str, ...]) -> pd.DataFrame:
    if not site_ids:
        return rejected
    reasons = np.full(len(site_ids), "the site list gives it no latitude and longitude", dtype=object)
    return pd.concat([rejected, rejections(np.array(site_ids, dtype=object), None, "ingest", reasons, True)])


def across_scenarios(by_scenario: dict[str, pd.DataFrame]) -> pd.DataFrame:
    """One table, in which a row that all scenarios share has no scenario."""
    rejected = pd.concat([rows.assign(scenario=name) for name, rows in by_scenario.items()], ignore_index=True)
    shared = rejected.groupby(COLUMNS, dropna=False)["scenario"].transform("size") == len(by_scenario)
    rejected = rejected.assign(scenario=rejected["scenario"].mask(shared)).drop_duplicates()
    return rejected.sort_values(["scenario", "site_id", "design", "stage"], na_position="first")
