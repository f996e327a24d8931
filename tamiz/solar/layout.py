"""Which way fixed rows face, where a design does not say."""

import numpy as np

from tamiz.arrays import Floats

LEAST_TILT_DEG = 10  # lets rain run off
MOST_TILT_DEG = 35  # steeper rows lose more to each other's shade than they gain


def default_tilt_deg(latitude_deg: Floats) -> Floats:
    """Ten degrees flatter than the latitude (Herrera Molina 2016), within the limits above."""
    return np.clip(np.abs(latitude_deg) - 10, LEAST_TILT_DEG, MOST_TILT_DEG)


def equator_azimuth_deg(latitude_deg: Floats) -> Floats:
    return np.where(latitude_deg < 0, 0.0, 180.0)
