"""The inner names and units of weather variables, and how the store packs them."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from tamiz.core.arrays import Array, Mask
from tamiz.inputs import units

IRRADIANCE = ("ghi", "dni", "dhi")
SCREEN_HEIGHT_M = 2.0
# Where a file of running totals starts or ends, in Wh/m². Their difference is the GHI of the hour from 23:00 UTC.
DAY_TOTAL, TOTAL_TO_23 = LOOSE_TOTALS = ("ghi_day_total", "ghi_total_to_23")
PRECIPITATION, HUMIDITY = MOISTURE = ("precipitation", "relative_humidity")  # read only for a design that asks
DIRECT = "direct_horizontal"  # from a file that has no GHI to take it from


@dataclass(frozen=True)
class Quantity:
    unit: str
    least: float  # Outside least..most a value is impossible, and becomes a gap.
    most: float
    resolution: float  # of the store's 16-bit codes
    other_units: dict[str, tuple[float, float]]  # factor and offset, by normalised spelling
    floor: float | None = None  # Values from `least` up to here are a sensor's offset.

    def is_impossible(self, values: Array) -> Mask:
        """Loggers' fill codes, such as -999, are among these. A gap is not."""
        return (values < self.least) | (values > self.most)


def _spelled(factor: float, offset: float, spellings: str) -> dict[str, tuple[float, float]]:
    return dict.fromkeys(spellings.split(), (factor, offset))


_IRRADIANCE = Quantity(
    "W/m²", -20, 1600, 0.05, _spelled(1, 0, "wm-2 w/m2 wm2 watts/m2") | _spelled(1000, 0, "kwm-2 kw/m2"), floor=0
)
MILLIMETRES = {"mm": 1, "kgm-2": 1, "kg/m2": 1, "cm": 10, "m": 1000, "in": 25.4, "inch": 25.4}  # of a step's rain
_JOULES = {"j": 1, "kj": 1e3, "10kj": 1e4, "mj": 1e6, "wh": 3600, "kwh": 3.6e6, "ly": 41_840}  # a langley is 1 cal/cm²
_ENERGY = re.compile(
    r"(j|kj|10kj|mj|wh|kwh|ly)(?:/m2|m-2|(?=/h$))(/?d|d-1|/h|h-1|/min|min-1)?"
)  # NASA POWER writes MJ/hr
QUANTITIES = {
    **dict.fromkeys((*IRRADIANCE, DIRECT), _IRRADIANCE),
    **dict.fromkeys(LOOSE_TOTALS, Quantity("Wh/m²", -20, 16_000, 0.25, {}, floor=0)),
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
        _spelled(1, 0, "ms-1 m/s mps")
        | _spelled(1 / 3.6, 0, "kmh-1 km/h kmh kph")
        | _spelled(1852 / 3600, 0, "kn kt knot knots")
        | _spelled(0.44704, 0, "mph mp/h"),
    ),
    "wind_direction": Quantity("°", 0, 360, 0.01, _spelled(1, 0, "deg degree degrees degreestrue degreetrue")),
    PRECIPITATION: Quantity(
        "mm/h",
        -0.01,
        300,
        0.005,
        _spelled(1, 0, "mm/h mmh-1 mm/hour")
        | _spelled(1 / 24, 0, "mm/d mmd-1")
        | _spelled(3600, 0, "kgm-2s-1 kg/m2/s mm/s mms-1"),
        floor=0,
    ),
    HUMIDITY: Quantity("%", 0, 110, 0.01, _spelled(1, 0, "% percent") | _spelled(100, 0, "1 fraction")),
}
_COMPONENT = Quantity("m/s", -75, 75, 0.0025, {})
_AT_HEIGHT = re.compile(r"(temp_air|pressure|wind_speed|wind_direction)_([1-9]\d*(?:\.\d+)?)m")
WIND_COMPONENT = re.compile(r"wind_(east|north)_([1-9]\d*(?:\.\d+)?)m")  # read as a speed and a direction
_USUAL_HEIGHT_M = {"temp_air": SCREEN_HEIGHT_M, "pressure": 0.0, "ghi": 0.0, "dni": 0.0, "dhi": 0.0}
NAMES_HELP = "ghi, dni, dhi, temp_air, pressure, wind_speed_<height>m, wind_direction_<height>m"


def is_variable(name: str) -> bool:
    return name in _USUAL_HEIGHT_M or _AT_HEIGHT.fullmatch(name) is not None


def is_readable(name: str) -> bool:
    """Whether a file may give something by this name."""
    return is_variable(name) or name in MOISTURE or WIND_COMPONENT.fullmatch(name) is not None


def with_loose_totals(names: list[str]) -> list[str]:
    return [*names, *LOOSE_TOTALS] if "ghi" in names else names


def halves(name: str) -> tuple[str, ...]:
    """The two variables that also make this one, where they come in separate files."""
    kind, height_m = split_name(name)
    if kind in ("wind_speed", "wind_direction"):
        return f"wind_east_{height_m:g}m", f"wind_north_{height_m:g}m"
    return ("ghi", DIRECT) if name == "dhi" else ()


def given_by(stored: Collection[str]) -> set[str]:
    """The variables that these stored ones are, or make."""
    heights = [found[2] for name in stored if (found := WIND_COMPONENT.fullmatch(name))]
    made = ["dhi", *(f"wind_{what}_{height}m" for height in heights for what in ("speed", "direction"))]
    whole = {name for name in stored if name not in (*LOOSE_TOTALS, DIRECT) and not WIND_COMPONENT.fullmatch(name)}
    return whole | {name for name in made if all(half in stored for half in halves(name))}


def split_name(name: str) -> tuple[str, float]:
    """A variable's kind, and its height above ground in metres."""
    match = _AT_HEIGHT.fullmatch(name)
    return (match[1], float(match[2])) if match else (name, _USUAL_HEIGHT_M.get(name, 0.0))


def quantity(name: str) -> Quantity:
    if WIND_COMPONENT.fullmatch(name):
        return _COMPONENT
    return QUANTITIES.get(name) or QUANTITIES[split_name(name)[0]]


def by_height(names: Iterable[str], kind: str) -> dict[float, str]:
    """The variables of one kind, lowest first."""
    return dict(sorted((split_name(name)[1], name) for name in names if split_name(name)[0] == kind))


def _spelling(unit: str) -> str:
    plain = re.sub(r"[\s_*^.()°º·]", "", unit.lower()).translate(str.maketrans("²¹⁻−", "21--"))
    plain = re.sub(r"^j(/cm2|cm-2)", "10kj/m2", plain)
    plain = re.sub(r"^(g?-?cal(/cm2|cm-2)|langleys?|ly)", "ly/m2", plain)
    return re.sub(r"w-h", "wh", plain).replace("hr", "h").replace("day", "d").replace("día", "d").replace("dia", "d")


def conversion(name: str, unit: str) -> tuple[float, float] | None:
    """The factor and offset that bring `unit` to the inner one, or None where it is not known."""
    spelling = _spelling(unit)
    if name in IRRADIANCE and (energy := _ENERGY.fullmatch(spelling)) and energy[2]:
        return _JOULES[energy[1]] / (86400 if "d" in energy[2] else 60 if "min" in energy[2] else 3600), 0
    found = quantity(name).other_units.get(spelling) if spelling else (1, 0)
    if found is None and name.startswith("wind_speed"):
        factor = units.factor(unit, "m/s")
        return None if factor is None else (factor, 0)
    return found


def millimetres(unit: str) -> float | None:
    """The size of a unit of precipitation that names no period. With no unit, it is a millimetre."""
    return MILLIMETRES.get(_spelling(unit) or "mm")


def joules_per_m2(unit: str) -> float | None:
    """The size of a unit of irradiation that names no period."""
    energy = _ENERGY.fullmatch(_spelling(unit))
    return _JOULES[energy[1]] if energy and not energy[2] else None
