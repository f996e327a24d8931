"""Power curves: the bundled catalogue, and users' own files."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated

import numpy as np
import pandas as pd
from pydantic import PlainSerializer, PlainValidator, ValidationInfo

from tamiz.arrays import Floats
from tamiz.errors import InputError, suggest
from tamiz.inputs.settings import locate
from tamiz.inputs.tables import read_table
from tamiz.storage import package_folder

FASTEST_CURVE_SPEED_MS = 50
MOST_RATED_KW = 50_000


@dataclass(frozen=True, eq=False)
class Turbine:
    """A pitch-controlled turbine at 1.225 kg/m³. Its curve ends at cut-out."""

    wind_speed_ms: Floats
    power_kw: Floats
    thrust_coefficient: Floats | None
    rated_kw: float
    rotor_diameter_m: float | None = None
    hub_height_m: float | None = None

    @property
    def cut_out_ms(self) -> float:
        return float(self.wind_speed_ms[-1])


def load_turbine(name_or_file: str | Path) -> Turbine:
    return read_curve(name_or_file) if isinstance(name_or_file, Path) else catalogue()[name_or_file]


@cache
def catalogue() -> dict[str, Turbine]:
    folder = package_folder("data") / "turbines"
    curves = pd.read_csv(folder / "curves.csv").groupby("name")
    turbines = {}
    for row in pd.read_csv(folder / "turbines.csv").itertuples():
        speed, power, thrust = curves.get_group(row.name).drop(columns="name").to_numpy().T
        curve = _to_cut_out(speed, power, thrust)
        turbines[row.name] = Turbine(*curve, row.rated_kw, row.rotor_diameter_m, row.hub_height_m)
    return turbines


def read_curve(path: Path) -> Turbine:
    """A user's curve. Its rating is its highest power."""
    table = read_table(path, ["wind_speed_ms", "power_kw"], {"thrust_coefficient": ["ct"]})
    speed = table.numbers("wind_speed_ms", 0, FASTEST_CURVE_SPEED_MS)
    power = table.numbers("power_kw", 0, MOST_RATED_KW)
    table.refuse("wind_speed_ms", np.isnan(speed), "is empty. Fill it, or remove the line")
    table.refuse("power_kw", np.isnan(power), "is empty. Fill it, or remove the line")
    table.refuse("wind_speed_ms", np.diff(speed, prepend=-1) <= 0, "does not rise. Sort the lines by speed")
    running = np.flatnonzero(power > 0)
    if len(running) < 2:
        raise InputError(f"{path}: power_kw is above zero at fewer than two speeds. Give the whole curve.")
    stalled = (power == 0) & (speed > speed[running[0]]) & (speed < speed[running[-1]])
    table.refuse("power_kw", stalled, "lies between cut-in and cut-out. Correct it")
    has_thrust = "thrust_coefficient" in table
    thrust = table.numbers("thrust_coefficient", 0, 2) if has_thrust else np.full(len(speed), np.nan)
    return Turbine(*_to_cut_out(speed, power, thrust), rated_kw=float(power.max()))


def _to_cut_out(speed: Floats, power: Floats, thrust: Floats) -> tuple[Floats, Floats, Floats | None]:
    end = np.flatnonzero(power > 0)[-1] + 1
    return speed[:end], power[:end], None if np.isnan(thrust).all() else thrust[:end]


def _name_or_file(value: object, info: ValidationInfo) -> str | Path:
    if isinstance(value, str) and value in catalogue():
        return value
    path = locate(str(value), info)
    if not path.is_file() and path.suffix.lower() not in (".csv", ".txt", ".xlsx"):
        raise ValueError(f"'{value}' is neither in the catalogue nor a file. {suggest(value, catalogue())}")
    read_curve(path)
    return path


TurbineChoice = Annotated[str | Path, PlainValidator(_name_or_file), PlainSerializer(str)]
