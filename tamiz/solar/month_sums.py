"""What the monthly method needs of hourly weather, in one pass."""

import numpy as np

from tamiz.core.arrays import Floats, Ints, Series
from tamiz.core.kernels import ZERO, kernel
from tamiz.core.timeline import Timeline
from tamiz.solar.daylight import Daylight


def month_sums(
    timeline: Timeline, daylight: Daylight, light_w_m2: Series, air_c: Series, weight_h: Series
) -> tuple[Floats, Floats, Floats]:
    """(site, month) of a mean year: irradiation in kWh/m², irradiance ΣG²/ΣG, and the air's mean in daylight.

    The three series are packed.
    """
    sums, months = np.zeros((4, len(air_c), 12)), timeline.slot[timeline.month_edges[:-1]] // 24
    _fill_sums(light_w_m2, air_c, weight_h, daylight.month_edges, months, sums)
    light, squares, air, hours = sums
    return light / 1000, squares / np.maximum(light, 1e-9), air / np.maximum(hours, 1e-9)


@kernel
def _fill_sums(light_w_m2: Series, air_c: Series, weight_h: Series, edges: Ints, months: Ints, out: Floats) -> None:
    for site in range(len(air_c)):
        for run in range(len(months)):
            span, month = slice(edges[site, run], edges[site, run + 1]), months[run]
            light, air, weight = light_w_m2[site, span], air_c[site, span], weight_h[site, span]
            total = squares = warmth = hours = ZERO
            for step in range(len(light)):
                lit = weight[step] if light[step] > ZERO else ZERO
                total += light[step] * lit
                squares += light[step] * light[step] * lit
                warmth += air[step] * lit
                hours += lit
            out[0, site, month] += total
            out[1, site, month] += squares
            out[2, site, month] += warmth
            out[3, site, month] += hours
