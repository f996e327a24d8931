"""Where the turbines stand: rows across the wind, or the user's own coordinates."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import scipy

from tamiz.core.angles import within_180
from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError
from tamiz.inputs.tables import Table, read_table

MOST_OWN_TURBINES = 1000
WIDEST_FARM_M = 200_000
METRES_PER_DEGREE = 111_195


@dataclass(frozen=True)
class Positions:
    """In rotor diameters. Tuples, since positions are the key of a wake table."""

    east_d: tuple[float, ...]
    north_d: tuple[float, ...]
    speed_up: tuple[float, ...]

    def __len__(self) -> int:
        return len(self.east_d)

    def arrays(self) -> tuple[Floats, Floats, Floats]:
        return np.array(self.east_d, float), np.array(self.north_d, float), np.array(self.speed_up, float)

    def turned_m(self, clockwise_deg: float, diameter_m: float) -> tuple[Floats, Floats]:
        """Metres east and north, after a turn about the origin."""
        east, north, _ = self.arrays()
        turned = (east + 1j * north) * np.exp(-1j * np.radians(clockwise_deg)) * diameter_m
        return turned.real, turned.imag


@dataclass(frozen=True)
class Grid:
    """Aligned rows that face north. The last may be short."""

    turbines: int
    per_row: int
    spacing_d: float
    row_spacing_d: float

    @property
    def rows(self) -> int:
        return -(-self.turbines // self.per_row)

    @property
    def row_sizes(self) -> Ints:
        return np.bincount(np.arange(self.turbines) // self.per_row)

    @property
    def land_per_turbine_d2(self) -> float:
        return self.spacing_d * self.row_spacing_d

    def positions(self) -> Positions:
        row, place = np.divmod(np.arange(self.turbines), self.per_row)
        east, north = place * self.spacing_d, -row * self.row_spacing_d
        return Positions(tuple(east.tolist()), tuple(north.tolist()), (1.0,) * self.turbines)

    def part(self, most_rows: int, most_per_row: int) -> "Grid":
        """Its front corner."""
        per_row = min(self.per_row, most_per_row)
        turbines = int(self.row_sizes[:most_rows].clip(None, per_row).sum())
        return Grid(turbines, per_row, self.spacing_d, self.row_spacing_d)

    def at_most(self, turbines: int) -> "Grid":
        """Itself, or a corner of like shape with no more turbines than that."""
        if self.turbines <= turbines:
            return self
        rows = min(max(round(self.rows * math.sqrt(turbines / self.turbines)), min(self.rows, 4)), turbines)
        return self.part(rows, turbines // rows)


def turbines_per_row(turbines: int, rows: int | None) -> int:
    """By default rows are twice as long as they are many, which makes a farm about square."""
    return -(-turbines // (rows or max(round(math.sqrt(turbines / 2)), 1)))


@dataclass(frozen=True, eq=False)
class Coordinates:
    """A user's layout, in metres from its centre."""

    path: Path
    lines: Ints
    east_m: Floats
    north_m: Floats
    speed_up: Floats

    def positions(self, diameter_m: float) -> Positions:
        east, north = self.east_m / diameter_m, self.north_m / diameter_m
        return Positions(tuple(east.tolist()), tuple(north.tolist()), tuple(self.speed_up.tolist()))

    def closest_pair(self) -> tuple[float, int, int]:
        """Their distance in metres, and their lines in the file."""
        if len(self.lines) == 1:
            return math.inf, 0, 0
        points = np.column_stack([self.east_m, self.north_m])
        distance_m, nearest = scipy.spatial.KDTree(points).query(points, 2)
        one = distance_m[:, 1].argmin()
        first, second = sorted(self.lines[nearest[one]])
        return float(distance_m[one, 1]), int(first), int(second)


def read_coordinates(path: Path) -> Coordinates:
    aliases = {
        "x_m": ["x", "easting", "east_m"],
        "y_m": ["y", "northing", "north_m"],
        "latitude": ["lat"],
        "longitude": ["lon", "long"],
        "speed_up": ["speedup"],
    }
    table = read_table(path, (), aliases)
    if len(table) > MOST_OWN_TURBINES:
        raise InputError(f"{path} has {len(table):,} turbines; the limit is {MOST_OWN_TURBINES:,}. Split the farm.")
    if "x_m" in table and "y_m" in table:
        east, north = _filled(table, "x_m", np.inf), _filled(table, "y_m", np.inf)
    elif "latitude" in table and "longitude" in table:
        latitude, longitude = _filled(table, "latitude", 90), _filled(table, "longitude", 360)
        degrees_east = within_180(longitude - longitude[0])
        east = degrees_east * np.cos(np.radians(latitude.mean())) * METRES_PER_DEGREE
        north = latitude * METRES_PER_DEGREE
    else:
        raise InputError(f"{path} needs the columns x_m and y_m (metres east and north), or latitude and longitude.")
    if (width_m := max(np.ptp(east), np.ptp(north))) > WIDEST_FARM_M:
        raise InputError(f"{path}: the turbines span {width_m / 1000:,.0f} km. Look for a mistyped coordinate.")
    speed_up = np.ones(len(table))
    if "speed_up" in table:
        speed_up = table.numbers("speed_up", 0.5, 2)
        table.refuse("speed_up", np.isnan(speed_up), "is empty. Write 1 where the wind is the site's")
    return Coordinates(path, table.lines, east - east.mean(), north - north.mean(), speed_up)


def _filled(table: Table, column: str, most: float) -> Floats:
    values = table.numbers(column, -most, most)
    table.refuse(column, np.isnan(values), "is empty. Fill it, or remove the line")
    return values
