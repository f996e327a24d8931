"""A grid's land cell by cell, on a lattice whose neighbouring cells share their edges to the last digit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.siting.buildable import BuildableLand
from tamiz.siting.pixels import Lattice, Pixels, unwrapped
from tamiz.siting.screening import Screening

WHOLE_CELL_PIXELS = 60  # along the side of a cell that no layer has screened


@dataclass(frozen=True, eq=False)
class GridLand:
    lattice: Lattice
    latitude: Floats  # of each cell's centre
    longitude: Floats  # past 180° where the area crosses it
    screened: BuildableLand | None  # None where all land is buildable, and each cell is one site

    @classmethod
    def of(cls, screening: Screening) -> "GridLand":
        assert screening.lattice
        cells = screening.land.cells if screening.land else screening.sites
        longitude = unwrapped(cells["longitude"].to_numpy(np.float64))
        return cls(screening.lattice, cells["latitude"].to_numpy(np.float64), longitude, screening.land)

    def __len__(self) -> int:
        return len(self.latitude)

    @cached_property
    def corner(self) -> tuple[float, float]:
        """North and west."""
        return self.latitude.max() + self.lattice.north_deg / 2, self.longitude.min() - self.lattice.east_deg / 2

    @cached_property
    def places(self) -> Ints:
        """(cell, 2): rows from the north and columns from the west."""
        return self.lattice.places(self.latitude, self.longitude)

    def degrees(self, row: Floats, column: Floats) -> tuple[Floats, Floats]:
        """Latitude and longitude, from rows and columns of the lattice, which may be fractions."""
        return self.corner[0] - row * self.lattice.north_deg, self.corner[1] + column * self.lattice.east_deg

    def pixels(self, cell: int, shape: tuple[int, int]) -> Pixels:
        row, column = self.places[cell]
        (north, south), (west, east) = self.degrees(row + np.arange(2.0), column + np.arange(2.0))
        return Pixels(west, south, east, north, *shape)

    def read(self, cell: int, kind: str) -> tuple[Pixels, Array, Array]:
        """The cell's pixels, the share of each that the kind may take, and each one's site or -1."""
        if self.screened is None:
            shape = (WHOLE_CELL_PIXELS, WHOLE_CELL_PIXELS)
            return self.pixels(cell, shape), np.ones(shape, np.float32), np.full(shape, cell)
        window = self.screened.cell(cell)
        return self.pixels(cell, window.pixels.shape), window.share(kind), window.site
