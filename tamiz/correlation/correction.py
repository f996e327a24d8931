"""What a site's measurements come to, as it is kept in the cache for the blocks and the results."""

import json
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

import numpy as np

from tamiz.core.arrays import Series
from tamiz.core.timeline import Timeline
from tamiz.storage.files import read_arrays, write_arrays


@dataclass(frozen=True, eq=False)
class Correction:
    row: dict[str, Any]  # of correlation.parquet
    tried: list[dict[str, Any]]
    statistics: list[dict[str, Any]]
    fault: str | None = None  # the flag that says why the measurements correct nothing
    flags: list[str] = field(default_factory=list)
    coarse_steps: list[str] = field(default_factory=list)  # that its reference's hours are made up from
    has_own_shear: bool = True  # or else that of the weather
    turbulence_p90: float = np.nan  # at 15 m/s: the top of the measured category
    source: str = ""  # of the site's own weather
    steps: int = 0
    step_s: int = 0
    height_m: float = 0.0
    mean: float = 0.0  # long-term speed at that height, or GHI
    raw_mean: float = 0.0  # the same of the site's weather
    beam_gain: float = 1.0  # of DNI, beyond that of GHI
    measurement: float = 0.0  # standard deviations, as shares of the mean
    correlation: float = 0.0
    doubt: str = ""  # what is odd in measurements that were fitted all the same

    def save(self, path: Path, timeline: Timeline | None = None, series: dict[str, Series] | None = None) -> None:
        about = {each.name: getattr(self, each.name) for each in fields(self)}
        arrays = {"about": np.array(json.dumps(about, default=lambda value: value.tolist()))}
        write_arrays(path, arrays | ({"starts": timeline.starts, **series} if timeline and series else {}))


def load_correction(path: Path) -> Correction | None:
    """None where it has yet to be made."""
    arrays = read_arrays(path)
    return None if arrays is None else Correction(**json.loads(str(arrays["about"])))


def load_series(path: Path, step_s: int) -> tuple[Timeline, dict[str, Series]]:
    """The long-term (1, time) series."""
    arrays = read_arrays(path)
    if arrays is None:
        raise RuntimeError(f"The cache in {path.parent} changed during the run. Run again.")
    del arrays["about"]
    return Timeline(arrays.pop("starts"), step_s), arrays
