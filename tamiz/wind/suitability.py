"""Whether a turbine suits a site's wind, and whether its yield is believable."""

from dataclasses import dataclass

import numpy as np

from tamiz.core.arrays import Floats, Mask, Series, Texts
from tamiz.core.kernels import CHUNK, ZERO, f32, inlined, kernel

# IEC 61400-1: the most mean speed at the hub, and 50-year ten-minute wind, in m/s; and reference turbulence.
WIND_CLASSES = {"III": (7.5, 37.5), "II": (8.5, 42.5), "I": (10.0, 50.0)}
TURBULENCE_CATEGORIES = {"C": 0.12, "B": 0.14, "A": 0.16, "A+": 0.18}
TURBULENCE_SPEED_MS = 15.0
DOUBTFUL_COEFFICIENT = 0.5
HISTOGRAM_TENTHS, AT_RATING = 10, 0.999


@dataclass(frozen=True, eq=False)
class HubClimate:
    speed_ms: Floats
    density_kg_m3: Floats
    energy_kwh_m2: Floats
    useful_hours: Floats  # above cut-in

    @classmethod
    def of(cls, speed_ms: Series, density_kg_m3: Series, weight_h: Series, cut_in_ms: float) -> "HubClimate":
        """Means and totals of a mean year by site, from (site, time) series. The wind carries ½ρv³ through each m²."""
        sums = np.zeros((len(speed_ms), 4))
        _add_up(speed_ms, density_kg_m3, weight_h, f32(cut_in_ms), sums)
        return cls.from_sums(sums, weight_h)

    @classmethod
    def from_sums(cls, sums: Floats, weight_h: Series) -> "HubClimate":
        """From what `add_climate` gathered at each site."""
        (speed, density, cubes, useful_h), hours = sums.T.copy(), weight_h.sum(dtype=np.float64)
        return cls(speed / hours, density / hours, cubes / 2000, useful_h)


@inlined
def add_climate(speeds: Series, air: Series, weight: Series, cut_in_ms: float, sums: Floats) -> None:
    """Adds a chunk of one site's steps to its four sums."""
    run = mass = cubes = useful = ZERO
    for step in range(len(speeds)):
        speed, hours = speeds[step], weight[step]
        run += speed * hours
        mass += air[step] * hours
        cubes += air[step] * hours * speed * speed * speed
        useful += hours if speed > cut_in_ms else ZERO
    sums[0] += run
    sums[1] += mass
    sums[2] += cubes
    sums[3] += useful


@kernel
def _add_up(speed_ms: Series, density: Series, weight_h: Series, cut_in_ms: float, sums: Floats) -> None:
    for site in range(len(speed_ms)):
        for first in range(0, len(weight_h), CHUNK):
            span = slice(first, first + CHUNK)
            add_climate(speed_ms[site, span], density[site, span], weight_h[span], cut_in_ms, sums[site])


def overall_coefficient(energy_kwh: Floats, rotor_area_m2: float, wind_kwh_m2: Floats) -> Floats:
    """The share of the year's wind through the rotor that becomes electricity."""
    return energy_kwh / np.maximum(rotor_area_m2 * wind_kwh_m2, 1e-9)


def output_histogram_h(output: Series, weight_h: Series) -> Floats:
    """(site, 12) hours of a mean year: at no output, in each tenth of the rating, and at the rating or above."""
    bins = np.where(output >= AT_RATING, HISTOGRAM_TENTHS + 1, np.ceil(HISTOGRAM_TENTHS * output.clip(0))).astype(int)
    return np.array([np.bincount(row, weight_h, HISTOGRAM_TENTHS + 2) for row in bins])


def class_needed(mean_ms: Floats, extreme_ms: Floats, turbulence_p90: Floats) -> Texts:
    """The lightest class that the known winds allow. S is beyond the standard ones; NaN is unknown."""
    fits = [(mean_ms <= mean) & ~(extreme_ms > extreme) for mean, extreme in WIND_CLASSES.values()]
    calm_enough = [turbulence_p90 <= _most_turbulence(category) for category in TURBULENCE_CATEGORIES]
    wind = np.select(fits, list(WIND_CLASSES), "S").astype(object)
    category = np.select([np.isnan(turbulence_p90), *calm_enough], ["", *TURBULENCE_CATEGORIES], "S").astype(object)
    return np.where((wind == "S") | (category == "S"), "S", wind + category)


def check_class(
    iec_class: str | None, mean_ms: Floats, extreme_ms: Floats, turbulence_p90: Floats
) -> tuple[Mask, Texts]:
    """Where the site is too harsh for the class, and the verdict on each of the three conditions."""
    if iec_class is None:
        return np.zeros(len(mean_ms), bool), np.full(len(mean_ms), "not checked: the turbine has no class", object)
    wind = iec_class.rstrip("ABC+")
    category = iec_class.removeprefix(wind)
    margins = {
        "mean wind": WIND_CLASSES[wind][0] - mean_ms,
        "extreme wind": WIND_CLASSES[wind][1] - extreme_ms,
        "turbulence": (_most_turbulence(category) if category else np.nan) - turbulence_p90,
    }
    mean, extreme, turbulence = (
        name + np.select([np.isnan(margin), margin < 0], [" not checked", " fails"], " passes").astype(object)
        for name, margin in margins.items()
    )
    return np.any([margin < 0 for margin in margins.values()], axis=0), mean + ", " + extreme + ", " + turbulence


def _most_turbulence(category: str) -> float:
    """The normal turbulence model, as an intensity at 15 m/s."""
    return TURBULENCE_CATEGORIES[category] * (0.75 * TURBULENCE_SPEED_MS + 5.6) / TURBULENCE_SPEED_MS


def turbulence_category(turbulence_p90: float) -> tuple[str, float]:
    """The lightest category that stands this intensity at 15 m/s, and the most that it stands.

    Every class check answers that most as it would the measurement.
    """
    tops = {category: _most_turbulence(category) for category in TURBULENCE_CATEGORIES} | {"S": np.inf}
    return next((category, most) for category, most in tops.items() if turbulence_p90 <= most)
