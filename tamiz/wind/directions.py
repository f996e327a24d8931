"""Where a site's energy comes from. A rose here has a bin for each whole degree."""

from pathlib import Path

import numpy as np
import scipy

from tamiz.core.angles import within_180
from tamiz.core.arrays import Array, Floats, Ints, Series
from tamiz.core.errors import InputError
from tamiz.core.kernels import HALF, ZERO, clip, f32, inlined, kernel
from tamiz.inputs.tables import read_table
from tamiz.inputs.units import ANY

DEGREES = 360
SECTOR_DEG = 30
ROSE_SUM_SLACK = 0.01


@inlined
def nearest_degree(direction_deg: float) -> float:
    """A whole number from 0 to 359, for a direction from 0 to 360. As an integer it would halve a loop's width."""
    degree = np.floor(direction_deg + HALF)
    return clip(degree - f32(DEGREES) if degree >= f32(DEGREES) else degree, ZERO, f32(DEGREES - 1))


def energy_rose(speed_ms: Series, direction_deg: Series, sites: Ints, weight_h: Series) -> Floats:
    """Each degree's share of the cubed speed."""
    roses = np.zeros((len(sites), DEGREES))
    degrees, cubes = np.empty(len(weight_h), np.uint32), np.empty(len(weight_h))
    _add_cubes(speed_ms, direction_deg, sites, weight_h, degrees, cubes, roses)
    return roses / np.maximum(roses.sum(axis=1, keepdims=True), 1e-30)


@kernel
def _add_cubes(
    speed_ms: Series, direction_deg: Series, sites: Ints, weight_h: Series, degrees: Array, cubes: Floats, roses: Floats
) -> None:
    for index in range(len(sites)):
        speeds, directions, rose = speed_ms[sites[index]], direction_deg[sites[index]], roses[index]
        # Two loops, because the scattered sums would keep the arithmetic from vectorising.
        for step in range(len(speeds)):
            speed = speeds[step]
            degrees[step] = np.int32(nearest_degree(directions[step]))
            cubes[step] = speed * speed * speed * weight_h[step]
        for step in range(len(speeds)):
            rose[degrees[step]] += cubes[step]


def prevailing_deg(roses: Floats) -> Floats:
    """The centre of the 30° sector with most energy, for roses of equal bins with the first centred on north.

    The sector may start anywhere, so the answer turns with the wind. Ties go to the fullest centre.
    """
    width_deg = DEGREES / roses.shape[-1]
    reach = int(SECTOR_DEG / 2 / width_deg)
    away_deg = abs(np.arange(-reach, reach + 1)) * width_deg
    inside = ((SECTOR_DEG / 2 - away_deg) / width_deg + 0.5).clip(0, 1)
    return scipy.ndimage.convolve1d(roses, inside * (1 - 1e-6 * away_deg), mode="wrap").argmax(axis=-1) * width_deg


class SectorRose:
    """A rose of equal sectors, with the energy spread evenly within each."""

    def __init__(self, first_edge_deg: float, energy: Floats) -> None:
        self.first_edge_deg, self.shares = first_edge_deg, energy / energy.sum()

    @property
    def prevailing_deg(self) -> float:
        return float(self.first_edge_deg + DEGREES / len(self.shares) / 2 + prevailing_deg(self.shares)) % DEGREES

    def by_degree(self) -> Floats:
        edges = self.first_edge_deg + np.linspace(-DEGREES, DEGREES, 2 * len(self.shares) + 1)
        running = np.cumsum([0, *self.shares, *self.shares])
        start = self.first_edge_deg - DEGREES
        bins = (np.arange(DEGREES) - 0.5 - start) % DEGREES + start
        return np.interp(bins + 1, edges, running) - np.interp(bins, edges, running)


def read_rose(path: Path) -> SectorRose:
    table = read_table(path, ["from_deg", "energy"], {"energy": ["energy_share", "energy_pct"]}, {"energy": ANY})
    start, energy = table.numbers("from_deg", -DEGREES, DEGREES), table.numbers("energy", 0, 100)
    table.refuse("energy", np.isnan(energy), "is empty. Write 0")
    due = start[0] + np.arange(len(table)) * DEGREES / len(table)
    is_due = abs(within_180(start - due)) < 0.1
    table.refuse("from_deg", ~is_due, f"breaks the run of {len(table)} equal sectors. List them all, clockwise")
    if min(abs(energy.sum() - 1), abs(energy.sum() / 100 - 1)) > ROSE_SUM_SLACK:
        raise InputError(f"{path}: energy sums to {energy.sum():g}, not to 1 or 100. Look for a mistyped sector.")
    return SectorRose(float(start[0]), energy)
