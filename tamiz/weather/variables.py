"""The inner names and units of weather variables, and how the store packs them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

IRRADIANCE = ("ghi", "dni", "dhi")
SCREEN_HEIGHT_M = 2.0


@dataclass(frozen=True)
class Quantity:
    unit: str
    least: float  # Outside least..most a value is impossible, and becomes a gap.
    most: float
    resolution: float  # of the store's 16-bit codes
    other_units: dict[str, tuple[float, float]]  # factor and offset, by normalised spelling
    floor: float | None = None  # Values from `least` up to here are a sensor's offset.


def _spelled(factor: float, offset: float, spellings: str) -> dict[str, tuple[float, float]]:
    return dict.fromkeys(spellings.split(), (factor, offset))


_IRRADIANCE = Quantity("W/m²", -20, 1600, 0.05, _spelled(1, 0, "wm-2 w/m2") | _spelled(1000, 0, "kwm-2 kw/m2"), floor=0)
QUANTITIES = {
    **dict.fromkeys(IRRADIANCE, _IRRADIANCE),
    "temp_air": Quantity(
        "°C",
        -90,
        60,
        0.005,
        _spelled(1, 0, "c degc degreec degreesc celsius degreecelsius degreescelsius")
        | _spelled(1, -273.15, "k kelvin degk")
        | _spelled(5 / 9, -160 / 9, "f degf"),
    ),
    "pressure": Quantity(
        "Pa",
        40_000,
        112_000,
        1.25,
        _spelled(1, 0, "pa")
        | _spelled(100, 0, "hpa mbar mb millibar millibars")
        | _spelled(1000, 0, "kpa")
        | _spelled(100_000, 0, "bar")
        | _spelled(101_325, 0, "atm"),
    ),
    "wind_speed": Quantity(
        "m/s",
        0,
        75,
        0.002,
        _spelled(1, 0, "ms-1 m/s")
        | _spelled(1 / 3.6, 0, "kmh-1 km/h")
        | _spelled(1852 / 3600, 0, "kn kt knot knots")
        | _spelled(0.44704, 0, "mph"),
    ),
    "wind_direction": Quantity("°", 0, 360, 0.01, _spelled(1, 0, "deg degree degrees degreestrue degreetrue")),
}
_AT_HEIGHT = re.compile(r"(temp_air|pressure|wind_speed|wind_direction)_([1-9]\d*(?:\.\d+)?)m")
_USUAL_HEIGHT_M = {"temp_air": SCREEN_HEIGHT_M, "pressure": 0.0, "ghi": 0.0, "dni": 0.0, "dhi": 0.0}
NAMES_HELP = "ghi, dni, dhi, temp_air, pressure, wind_speed_<height>m, wind_direction_<height>m"


def is_variable(name: str) -> bool:
    return name in _USUAL_HEIGHT_M or _AT_HEIGHT.fullmatch(name) is not None


def split_name(name: str) -> tuple[str, float]:
    """A variable's kind, and its height above ground in metres."""
    match = _AT_HEIGHT.fullmatch(name)
    return (match[1], float(match[2])) if match else (name, _USUAL_HEIGHT_M[name])


def quantity(name: str) -> Quantity:
    return QUANTITIES[split_name(name)[0]]


def by_height(names: Iterable[str], kind: str) -> dict[float, str]:
    """The variables of one kind, lowest first."""
    return dict(sorted((split_name(name)[1], name) for name in names if split_name(name)[0] == kind))


def conversion(name: str, unit: str) -> tuple[float, float] | None:
    """The factor and offset that bring `unit` to the inner one, or None where it is not known."""
    spelling = re.sub(r"[\s_*^.()°]", "", unit.lower()).translate(str.maketrans("²¹⁻−", "21--"))
    return quantity(name).other_units.get(spelling) if spelling else (1, 0)
