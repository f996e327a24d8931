"""From a file's units to the inner ones."""

from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np

from tamiz.core.arrays import Array, Ints, Times
from tamiz.core.errors import InputError
from tamiz.core.kernels import ONE, ZERO, exact_kernel, f32
from tamiz.weather import variables
from tamiz.weather.part import DAY_S, HOUR_S, Read, durations_s


def converted(read: Read, factor: float, offset: float = 0.0) -> Read:
    if (factor, offset) == (1, 0):
        return read
    if not offset:
        return lambda steps, cells: read(steps, cells) * factor
    return lambda steps, cells: read(steps, cells) * factor + offset


def shared(read: Read) -> Read:
    """For a field that two variables are made from: the second gets what the first read, and must not change it."""
    kept: dict[tuple[object, ...], Array] = {}

    def read_once(steps: slice, cells: Ints) -> Array:
        if (values := kept.pop(key := (steps.start, steps.stop, steps.step, cells.tobytes()), None)) is None:
            kept.clear()
            kept[key] = values = read(steps, cells)
        return values

    return read_once


def in_inner_units(read: Read, name: str, unit: str, starts: Times, step_s: int, path: Path) -> Read:
    """Irradiance and precipitation may also come as the total of each step."""
    if name == variables.PRECIPITATION and (millimetres := variables.millimetres(unit)):
        return converted(read, millimetres * HOUR_S / step_s)
    if conversion := variables.conversion(name, unit):
        return converted(read, *conversion)
    if name in variables.IRRADIANCE and (joules := variables.joules_per_m2(unit)):
        per_second = joules / durations_s(starts, step_s)[:, None]
        return lambda steps, cells: read(steps, cells) * per_second[steps]
    wanted = variables.quantity(name).unit
    error = InputError(f"{path}: '{name}' is in '{unit}', which is unknown. Convert it to {wanted}, or set `units`.")
    if name in variables.MOISTURE:
        return failing(error)
    raise error


def humidity_reader(air_c: Read, dew_point_c: Read) -> Read:
    """Relative humidity over water, in %, by Magnus's formula with the WMO's constants. Valid from −45 to 60 °C."""

    def log_vapour_pressure(temp_c: Array) -> Array:
        return 17.62 * temp_c / (243.12 + temp_c)

    def read(steps: slice, cells: Ints) -> Array:
        return 100 * np.exp(log_vapour_pressure(dew_point_c(steps, cells)) - log_vapour_pressure(air_c(steps, cells)))

    return read


def failing(error: InputError) -> Read:
    """For a variable that few studies use: its fault stops only those that read it."""

    def read(steps: slice, cells: Ints) -> Array:
        raise error

    return read


def all_in_inner_units(raw: Mapping[str, tuple[Read, str]], starts: Times, step_s: int, path: Path) -> dict[str, Read]:
    """From readers and their units. Pairs of wind components give the speeds and directions that are lacking."""
    readers, components = {}, {}
    for name, (read, unit) in raw.items():
        if name in variables.MOISTURE and step_s > HOUR_S:  # No hours are made up for it.
            continue
        if found := variables.WIND_COMPONENT.fullmatch(name):
            components[found[1], found[2]] = in_inner_units(read, f"wind_speed_{found[2]}m", unit, starts, step_s, path)
        else:
            readers[name] = in_inner_units(read, name, unit, starts, step_s, path)
    return (wind_readers(components) if step_s < DAY_S else {}) | readers


def wind_readers(components: Mapping[tuple[str, str], Read]) -> dict[str, Read]:
    """From components, by axis and height. One that stands alone is kept, since another file may hold its pair."""
    readers = {}
    for (axis, height), read in components.items():
        if ("east", height) not in components or ("north", height) not in components:
            readers[f"wind_{axis}_{float(height):g}m"] = read
        elif axis == "east":
            readers |= wind_from_components(read, components["north", height], float(height))
    return readers


def wind_from_components(east: Read, north: Read, height_m: float) -> dict[str, Read]:
    """Speed, and the direction that the wind comes from."""
    east, north = shared(east), shared(north)

    def made_by(fill: Callable[[Array, Array, Array], None]) -> Read:
        def read(steps: slice, cells: Ints) -> Array:
            eastward = np.require(east(steps, cells), np.float32, ["C", "W"])
            northward = np.require(north(steps, cells), np.float32, ["C", "W"])
            made = np.empty(eastward.shape, np.float32)
            fill(eastward.ravel(), northward.ravel(), made.ravel())
            return made

        return read

    return {f"wind_speed_{height_m:g}m": made_by(_fill_speed), f"wind_direction_{height_m:g}m": made_by(_fill_bearing)}


@exact_kernel
def _fill_speed(east: Array, north: Array, speed: Array) -> None:
    for at in range(len(speed)):
        speed[at] = np.sqrt(east[at] * east[at] + north[at] * north[at])


@exact_kernel
def _fill_bearing(east: Array, north: Array, from_deg: Array) -> None:
    """From 0 to under 360. The arctangent is within 2e-8 rad (Abramowitz and Stegun 1964, 4.4.49), and vectorises."""
    for at in range(len(from_deg)):
        across, along = abs(east[at]), abs(north[at])
        ratio = min(across, along) / max(across, along, f32(1e-30))
        square = ratio * ratio
        series = f32(0.0429096138) + square * (f32(-0.0161657367) + square * f32(0.0028662257))
        series = f32(-0.1420889944) + square * (f32(0.1065626393) + square * (f32(-0.0752896400) + square * series))
        series = ONE + square * (f32(-0.3333314528) + square * (f32(0.1999355085) + square * series))
        off_north_deg = ratio * series * f32(180 / np.pi)
        off_north_deg = f32(90) - off_north_deg if across > along else off_north_deg
        off_north_deg = f32(180) - off_north_deg if north[at] < 0 else off_north_deg
        degrees = f32(180) - off_north_deg if east[at] < 0 else f32(180) + off_north_deg
        gap = (across + along) * ZERO  # NaN where a component is
        from_deg[at] = (ZERO if degrees >= 360 else degrees) + gap


MEAN_COMPONENTS_NOTE = (
    "Daily or monthly wind components give no speed, because winds from opposite sides cancel. "
    "Get the mean speed itself, or hourly data."
)
