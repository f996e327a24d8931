"""The sites of some scenarios, with the weather cell of each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tamiz.core.arrays import Ints, Mask
from tamiz.siting.screening import Screening
from tamiz.study.candidates import Candidate
from tamiz.weather import matching
from tamiz.weather.nearest_cells import Decode
from tamiz.weather.needs import Resource


@dataclass(frozen=True, eq=False)
class Survey:
    """The sites of some scenarios, and the weather that each has."""

    screening: Screening
    matches: dict[Resource, matching.Match]
    decode: Decode  # for later stages that need more cells

    @property
    def sites(self) -> pd.DataFrame:
        return self.screening.sites

    @cached_property
    def ids(self) -> pa.Array:
        return pa.array(self.sites["site_id"], pa.large_string())

    def place_of(self, site_ids: pd.Series) -> Ints:
        """-1 for an id that is not among the sites."""
        return np.asarray(pc.index_in(pa.array(site_ids, pa.large_string()), self.ids).fill_null(-1), np.int64)

    def wanted(self, candidate: Candidate) -> Mask:
        return wanted_sites(self.screening, candidate)


def wanted_sites(screening: Screening, candidate: Candidate) -> Mask:
    return candidate.tried_at(screening.sites) & np.all(
        [pd.isna(screening.reasons(kind)) for kind in candidate.sited_as], axis=0
    )
