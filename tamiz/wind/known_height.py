"""The one height at which an atlas, or a mast with one level, has set a site's wind. The others are borrowed.

It travels with the weather as a flag, such as `wind_known_at_50m`, so the results show it too.
"""

import numpy as np

from tamiz.arrays import Floats, Mask
from tamiz.flags import Flags

PREFIX = "wind_known_at_"


def known_at(height_m: float, sites: Mask | bool) -> Flags:
    return {f"{PREFIX}{height_m:g}m": sites}


def known_height_m(flags: Flags, sites: int) -> Floats:
    """NaN where every level is as good as another."""
    found = np.full(sites, np.nan)
    for name, applies in flags.items():
        if name.startswith(PREFIX):
            found = np.where(applies, float(name.removeprefix(PREFIX).removesuffix("m")), found)
    return found
