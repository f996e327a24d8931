"""Wind speeds as a distribution: Weibull's, or a measured histogram."""

from typing import Literal, TypeAlias

import numpy as np
import scipy
from numpy.typing import ArrayLike

from tamiz.core.arrays import Floats

Variability: TypeAlias = Literal["low", "medium", "high"]
RAYLEIGH_SHAPE = 2.0
SHAPE_PER_ROOT_MS: dict[str, float] = {"low": 1.05, "medium": 0.94, "high": 0.73}


def shape_from_spread(mean_ms: ArrayLike, deviation_ms: ArrayLike) -> Floats:
    """Weibull's k by Justus's rule, as given in Ortiz Bazantes (1997) with its exponent corrected."""
    return np.divide(deviation_ms, mean_ms) ** -1.086


def shape_from_class(mean_ms: ArrayLike, variability: Variability) -> Floats:
    """Weibull's k where only the mean is known: a constant for the wind's variability, times the mean's root."""
    return SHAPE_PER_ROOT_MS[variability] * np.sqrt(mean_ms)


def weibull_scale_ms(mean_ms: ArrayLike, shape: ArrayLike) -> Floats:
    """c = mean / Γ(1 + 1/k)."""
    return np.divide(mean_ms, scipy.special.gamma(1 + np.divide(1, shape)))


def weibull_mean_ms(scale_ms: ArrayLike, shape: ArrayLike) -> Floats:
    """mean = c × Γ(1 + 1/k)."""
    return np.multiply(scale_ms, scipy.special.gamma(1 + np.divide(1, shape)))


def weibull_quantile_ms(share_below: ArrayLike, scale_ms: ArrayLike, shape: ArrayLike) -> Floats:
    """The speed that this share of the time lies below."""
    return np.multiply(scale_ms, (-np.log1p(np.negative(share_below))) ** np.divide(1, shape))


def histogram_moments_ms(speed_ms: Floats, hours: Floats) -> tuple[float, float]:
    """The mean and the standard deviation."""
    mean = np.average(speed_ms, weights=hours)
    return float(mean), float(np.sqrt(np.average((speed_ms - mean) ** 2, weights=hours)))


def histogram_quantile_ms(share_below: Floats, speed_ms: Floats, hours: Floats) -> Floats:
    """Speeds at the bins' rising centres, as in the method of bins. A bin over 1 m/s wide is first split evenly."""
    width_ms = float(np.diff(speed_ms).min()) if len(speed_ms) > 1 else 1.0
    parts = int(np.ceil(width_ms - 1e-9))
    within_ms = ((np.arange(parts) + 0.5) / parts - 0.5) * width_ms
    centres_ms, ends = np.maximum(np.add.outer(speed_ms, within_ms).ravel(), 0), np.repeat(hours, parts).cumsum()
    return centres_ms[np.searchsorted(ends, share_below * ends[-1])]
