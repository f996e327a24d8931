"""Turbines: the bundled catalogue, and users' own curves."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeAlias

import numpy as np
import pandas as pd
from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, ValidationInfo, model_validator

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask
from tamiz.core.errors import InputError, suggest
from tamiz.core.notices import Gravity
from tamiz.inputs.column_names import Wanted, stated_unit
from tamiz.inputs.conflicts import doubt_overruled
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.settings import InputFile, Positive, Settings, locate
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.units import ANY, in_titles, is_of
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.storage.folders import package_folder
from tamiz.wind import generic
from tamiz.wind.curve_density import doubt_unread_density, in_kg_m3, kg_m3_per_unit
from tamiz.wind.generic import BETZ_LIMIT, wind_kw_m2
from tamiz.wind.hub import STANDARD_DENSITY_KG_M3

FASTEST_CURVE_SPEED_MS = 50
LEAST_WHOLE_CURVE_MS = 18  # Data sheets often stop at the rated speed. Assumed.
MOST_RATED_KW = 50_000
WIDEST_STEP_MS = 4  # where a curve rises; assumed
LEAST_USUAL_OF_RATING = 0.9  # assumed
MOST_OVER_RATING = 1.15
LEAST_RATING_W_M2, MOST_RATING_W_M2 = 50, 1500
ASSUMED_THRUST = 0.75
ASSUMED_PEAK_POWER_COEFFICIENT = 0.45
Regulation: TypeAlias = Literal["pitch", "stall"]

_NAMED = re.compile(r"(?:densi(?:ty|dad)|rho|ρ)[^\d]{0,30}(?:m3\W+)?(0[.,][7-9]\d*|1[.,][0-4]\d*)", re.IGNORECASE)
_DENSITY = re.compile(r"(?<![\d.,])(0[.,][7-9]\d*|1[.,][0-4]\d*) ?kg ?/ ?m", re.IGNORECASE)
_IN_A_HEADER = re.compile(
    r"(?i)[ ,;_]*(?:\b(?:at|for|a|para|bei|à)\b|@)? ?(?:(?P<word>(?:air )?densi(?:ty|dad)|rho|ρ) ?(?:of|de|[=:])? ?)?"
    r"(?<![\d.])(?P<density>0[.,][7-9]\d*|1[.,][0-4]\d*|(?<!\d,)1(?= ?kg))"
    r"(?(word)(?: ?kg ?/ ?m\^?[3³])?| ?kg ?/ ?m\^?[3³])"
)
CURVE_COLUMNS = {"wind_speed_ms": ["speed_ms"], "thrust_coefficient": ["ct"]}


@dataclass(frozen=True, eq=False)
class Turbine:
    """Its curve ends at cut-out. Turbines of equal content are equal, so that they share their wake tables."""

    wind_speed_ms: Floats
    power_kw: Floats
    thrust_coefficient: Floats | None
    rated_kw: float
    rotor_diameter_m: float | None = None
    hub_height_m: float | None = None
    regulation: Regulation = "pitch"
    curve_density_kg_m3: float = STANDARD_DENSITY_KG_M3
    iec_class: str | None = None
    name: str = ""
    is_generic: bool = False  # Its curves were made from its rating and rotor.
    estimated_diameter_m: float | None = None  # Kept when a curve is smoothed, which would change the estimate.

    @cached_property
    def _content(self) -> tuple[object, ...]:
        values = (getattr(self, field.name) for field in fields(self))
        return tuple(value.tobytes() if isinstance(value, np.ndarray) else value for value in values)

    def __hash__(self) -> int:
        return hash(self._content)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Turbine) and self._content == other._content

    @property
    def cut_in_ms(self) -> float:
        return float(self.wind_speed_ms[max(np.flatnonzero(self.power_kw > 0)[0] - 1, 0)])

    @property
    def cut_out_ms(self) -> float:
        return float(self.wind_speed_ms[-1])

    @cached_property
    def diameter_m(self) -> float:
        """The rotor's, or else that of a rotor which gives this curve at a usual peak power coefficient."""
        known_m = self.rotor_diameter_m or self.estimated_diameter_m
        if known_m is not None:
            return known_m
        speed_ms = np.linspace(max(self.cut_in_ms, 1.0), self.cut_out_ms, 200)
        power_kw = self.power_at(speed_ms)
        effective_area_m2 = power_kw / wind_kw_m2(speed_ms, self.curve_density_kg_m3)
        is_working = power_kw >= 0.1 * power_kw.max()
        area_m2 = effective_area_m2[is_working].max() / ASSUMED_PEAK_POWER_COEFFICIENT
        return float(np.sqrt(4 / np.pi * area_m2))

    @property
    def rotor_area_m2(self) -> float:
        return np.pi / 4 * self.diameter_m**2

    def power_at(self, speed_ms: Floats) -> Floats:
        """At the curve's own density, and with no cut-out."""
        return np.interp(speed_ms, self.wind_speed_ms, self.power_kw, left=0)

    def thrust_at(self, speed_ms: Floats) -> Floats:
        """Zero while the turbine stands still. Momentum theory ends at 1."""
        thrust = np.full(len(speed_ms), ASSUMED_THRUST)
        if self.thrust_coefficient is not None:
            known = ~np.isnan(self.thrust_coefficient)
            thrust = np.interp(speed_ms, self.wind_speed_ms[known], self.thrust_coefficient[known])
        return np.where(speed_ms >= self.cut_in_ms, thrust.clip(0, 1), 0)


def standard_class(text: str) -> str:
    """IIa, II-A and 2A are all IIA."""
    match = re.fullmatch(r"(III|II|I|[123])[- ]?(A\+|A|B|C)?", text.strip().upper())
    if not match:
        raise ValueError(f"'{text}' is not a class of IEC 61400-1. Write I, II or III, then A+, A, B or C if known")
    return ("I" * int(match[1]) if match[1].isdigit() else match[1]) + (match[2] or "")


class OwnTurbine(Settings):
    curve: InputFile | None = None
    """A table with `wind_speed_ms`, `power_kw` and optionally `thrust_coefficient`. By default a generic curve."""
    name: str | None = None
    """By default the file's."""
    rated_kw: Positive | None = None
    """By default the curve's highest power. A generic curve needs it."""
    rotor_diameter_m: Annotated[float, Field(ge=0.5, le=400)] | None = None
    """By default estimated from the curve. A generic curve needs it."""
    regulation: Regulation = "pitch"
    """Decides how air density acts on the curve."""
    curve_density_kg_m3: Annotated[float, Field(ge=0.8, le=1.4)] = STANDARD_DENSITY_KG_M3
    """The air density at which the curve holds, where its file gives none."""
    cut_in_ms: Positive | None = None
    """Power rises from zero here to the curve's first point. For a generic curve, by default 3."""
    cut_out_ms: Annotated[float, Field(gt=0, le=FASTEST_CURVE_SPEED_MS)] | None = None
    """The curve's last power holds up to here. By default the last speed with any power, or 25 if generic."""
    iec_class: Annotated[str, AfterValidator(standard_class)] | None = None
    """Of IEC 61400-1, such as IIA."""

    @model_validator(mode="after")
    def _curve_is_sound(self) -> Self:
        self.load()
        return self

    def load(self) -> Turbine:
        if self.curve is None:
            return self._from_nameplate()
        plain, states_density = _read_curve(self.curve)
        is_given = "curve_density_kg_m3" in self.model_fields_set
        density_kg_m3 = self.curve_density_kg_m3 if is_given else plain.curve_density_kg_m3
        if states_density and plain.curve_density_kg_m3 != density_kg_m3:
            doubt_overruled(self.curve, plain.curve_density_kg_m3, "curve_density_kg_m3", density_kg_m3)
        speed, power, thrust = self._between_cut_in_and_out(plain)
        peak_kw = float(power.max())
        if self.rated_kw and not 1 / 2 <= peak_kw / self.rated_kw <= MOST_OVER_RATING:
            raise InputError(f"{self.curve} peaks at {peak_kw:g} kW, but rated_kw is {self.rated_kw:g}. Correct one.")
        if self.rated_kw and peak_kw < LEAST_USUAL_OF_RATING * self.rated_kw:
            message = f"{self.curve} peaks at {peak_kw:g} kW, but is priced at its 'rated_kw' of {self.rated_kw:g}."
            notices.warn(message, Gravity.DOUBTFUL)
        if self.rotor_diameter_m:
            peak_w_m2 = 1000 * peak_kw / (np.pi / 4 * self.rotor_diameter_m**2)
            if peak_w_m2 < LEAST_RATING_W_M2 / 5:  # A curve may be that of a derated turbine.
                raise InputError(
                    f"{self.curve} peaks at {peak_kw:g} kW, or {peak_w_m2:.2g} W/m² of a rotor of "
                    f"{self.rotor_diameter_m:g} m, and turbines have about 200 to 600. If it is in MW, head its column "
                    "'power (MW)'."
                )
            most_kw = BETZ_LIMIT * np.pi / 4 * self.rotor_diameter_m**2 * wind_kw_m2(speed, density_kg_m3)
            # A percent of slack, since curves are rounded and the wind holds little near cut-in.
            over = power > most_kw + 0.01 * peak_kw
            if over.any():
                raise InputError(
                    f"{self.curve}: {power[over][0]:g} kW at {speed[over][0]:g} m/s is more than a rotor of "
                    f"{self.rotor_diameter_m:g} m can take from the wind. Check the units and rotor_diameter_m."
                )
        return replace(
            plain,
            wind_speed_ms=speed,
            power_kw=power,
            thrust_coefficient=thrust,
            rated_kw=self.rated_kw or peak_kw,
            rotor_diameter_m=self.rotor_diameter_m,
            regulation=self.regulation,
            curve_density_kg_m3=density_kg_m3,
            iec_class=self.iec_class,
            name=self.name or plain.name,
        )

    def _from_nameplate(self) -> Turbine:
        rated_kw, diameter_m = self.rated_kw, self.rotor_diameter_m
        if rated_kw is None or diameter_m is None:
            raise ValueError("give a curve, or both rated_kw and rotor_diameter_m")
        rating_w_m2 = 1000 * rated_kw / (np.pi / 4 * diameter_m**2)
        if not LEAST_RATING_W_M2 <= rating_w_m2 <= MOST_RATING_W_M2:
            raise ValueError(
                f"{rated_kw:g} kW on a rotor of {diameter_m:g} m is {rating_w_m2:.3g} W/m², and turbines have about "
                "200 to 600. Give the rating in kW and the rotor's diameter in m"
            )
        cut_in_ms, cut_out_ms = self.cut_in_ms or generic.USUAL_CUT_IN_MS, self.cut_out_ms or generic.USUAL_CUT_OUT_MS
        if cut_out_ms < cut_in_ms + 5:
            raise ValueError(f"cut-in is at {cut_in_ms:g} m/s and cut-out at {cut_out_ms:g}. Set them 5 m/s apart")
        speed_ms = np.linspace(cut_in_ms, cut_out_ms, round((cut_out_ms - cut_in_ms) / generic.STEP_MS) + 1)
        power_kw, thrust = generic.generic_curves(speed_ms, rated_kw, diameter_m, self.curve_density_kg_m3)
        power_kw[0] = 0
        return Turbine(
            speed_ms,
            power_kw,
            thrust,
            rated_kw,
            diameter_m,
            regulation=self.regulation,
            curve_density_kg_m3=self.curve_density_kg_m3,
            iec_class=self.iec_class,
            name=self.name or f"Generic_{rated_kw:g}kW_{diameter_m:g}",
            is_generic=True,
        )

    def _between_cut_in_and_out(self, plain: Turbine) -> tuple[Floats, Floats, Floats | None]:
        first_ms = plain.wind_speed_ms[plain.power_kw > 0][0]
        cut_in_ms, cut_out_ms = self.cut_in_ms or plain.wind_speed_ms[0], self.cut_out_ms or plain.cut_out_ms
        if cut_in_ms > first_ms or cut_out_ms <= first_ms:
            raise InputError(
                f"{self.curve} first has power at {first_ms:g} m/s, which must lie from cut_in_ms to below cut_out_ms. "
                "Correct them."
            )
        inner = plain.wind_speed_ms[(plain.wind_speed_ms > cut_in_ms) & (plain.wind_speed_ms < cut_out_ms)]
        speed = np.array([cut_in_ms, *inner, cut_out_ms])
        power = np.where(speed < first_ms, 0, plain.power_at(speed))
        return speed, power, None if plain.thrust_coefficient is None else plain.thrust_at(speed.clip(plain.cut_in_ms))


def load_turbine(choice: str | Path | OwnTurbine) -> Turbine:
    if isinstance(choice, str):
        return catalogue()[choice]
    turbine = choice.load() if isinstance(choice, OwnTurbine) else read_curve(choice)
    curve = choice if isinstance(choice, Path) else None if choice.cut_out_ms else choice.curve
    if curve and turbine.cut_out_ms < LEAST_WHOLE_CURVE_MS:
        notices.warn(
            f"{curve} ends at {turbine.cut_out_ms:g} m/s, so the turbine stops there. If it runs on, give cut_out_ms.",
            Gravity.DOUBTFUL,
        )
    return turbine


@cache
def catalogue() -> dict[str, Turbine]:
    folder = package_folder("data") / "turbines"
    curves = pd.read_csv(folder / "curves.csv").groupby("name")
    turbines = {}
    for row in pd.read_csv(folder / "turbines.csv").itertuples():
        speed, power, thrust = curves.get_group(row.name).drop(columns="name").to_numpy().T
        turbines[row.name] = Turbine(
            *_to_cut_out(speed, power, thrust),
            row.rated_kw,
            row.rotor_diameter_m,
            row.hub_height_m,
            row.regulation,
            iec_class=row.iec_class if isinstance(row.iec_class, str) else None,
            name=row.name,
        )
    return turbines | {turbine.name: turbine for turbine in default_turbines()}


@cache
def default_turbines() -> tuple[Turbine, ...]:
    """A nameplate for each class of IEC 61400-1, with the generic curve. The lightest class comes first."""
    turbines = []
    for row in pd.read_csv(package_folder("data") / "turbines" / "classes.csv").to_dict("records"):
        nameplate = OwnTurbine(**{key: row[key] for key in ("name", "rated_kw", "rotor_diameter_m", "iec_class")})
        turbines.append(replace(nameplate.load(), hub_height_m=float(row["hub_height_m"])))
    return tuple(turbines)


def read_curve(path: Path) -> Turbine:
    """A user's curve. Its rating is its highest power, and a title or its header may give its air density."""
    return _read_curve(path)[0]


def _without_density(header: str) -> str:
    return re.sub(r" ?[(\[] *[)\]]|(?<=[(\[])[,; ]+", "", _IN_A_HEADER.sub("", in_kg_m3(header[:200]))).strip()


def _powers_at_densities(header: Sequence[str]) -> list[str]:
    """Such as `Power at 1.06 kg/m3 (kW)`."""
    with_density = (name for name in header if _IN_A_HEADER.search(in_kg_m3(name[:200])))
    return [name for name in with_density if Wanted(["power_kw"], {}).find([_without_density(name)])]


def _curve_columns(header: Sequence[str]) -> dict[str, list[str]]:
    """A plain column of power comes before one at a density."""
    at_densities = _powers_at_densities(header)
    has_plain = Wanted(["power_kw"], {}).find([name for name in header if name not in at_densities])
    return CURVE_COLUMNS | {"power_kw": [] if has_plain else at_densities}


def _with_plain_power(table: Table) -> tuple[Table, float | None]:
    """Without the air density in its header; and that density."""
    header = table.header("power_kw")
    found = _IN_A_HEADER.search(in_kg_m3(header))
    if found is None:
        return table, None
    if len(curves := _powers_at_densities(list(table.headers.values()))) > 1:
        raise InputError(f"{table.path} has curves for {len(curves)} air densities. Keep the one nearest the sites'.")
    table.use("power_kw")
    plain = _without_density(header)
    unit = stated_unit(plain) or in_titles(table.titles, ["power"])
    table = replace(table, headers={**table.headers, "power_kw": plain}).in_units({"power_kw": unit})
    return table, float(found["density"].replace(",", "."))


def _read_curve(path: Path) -> tuple[Turbine, bool]:
    """With whether the file states its air density."""
    table, headed_kg_m3 = _with_plain_power(
        read_table(path, ["wind_speed_ms", "power_kw"], _curve_columns, in_blocks=True)
    )
    table = replace(table, titles=in_kg_m3(table.titles), title_lines=tuple(map(in_kg_m3, table.title_lines)))
    if table.cells.index.has_duplicates:
        table = table.take(~table.cells.duplicated().to_numpy())  # A block may begin where the last ended.
        table = table.take(np.argsort(table.numbers("wind_speed_ms"), kind="stable"))
        is_twice = np.diff(table.numbers("wind_speed_ms"), prepend=-1) == 0
        table.refuse("wind_speed_ms", is_twice, "has two powers. If the blocks are different curves, keep one")
    if (np.diff(table.rough_numbers("wind_speed_ms")) < 0).all():
        table = table.take(np.arange(len(table))[::-1])
    speed = table.numbers("wind_speed_ms", 0, FASTEST_CURVE_SPEED_MS)
    power = table.numbers("power_kw", 0, MOST_RATED_KW)
    table.refuse("wind_speed_ms", np.isnan(speed), "is empty. Fill it, or remove the line")
    table.refuse("power_kw", np.isnan(power), "is empty. Fill it, or remove the line")
    table.refuse("wind_speed_ms", np.diff(speed, prepend=-1) <= 0, "does not rise. Sort the lines by speed")
    table.refuse("power_kw", (speed == 0) & (power > 0), "is given for no wind. Correct it")
    running = np.flatnonzero(power > 0)
    if len(running) < 2:
        raise InputError(f"{path}: power_kw is above zero at fewer than two speeds. Give the whole curve.")
    stalled = (power == 0) & (speed > speed[running[0]]) & (speed < speed[running[-1]])
    table.refuse("power_kw", stalled, "lies between cut-in and cut-out. Correct it")
    table.refuse("power_kw", _is_stray(power), "is far from the powers beside it. Look for a mistyped digit")
    if power.max() < MOST_RATED_KW / 1000 and not table.stated_unit("power_kw"):
        notices.warn(
            f"{path} states no unit, and is read as a turbine of {power.max():g} kW. Head its column 'power (kW)' or "
            "'power (MW)'.",
            Gravity.DOUBTFUL,
        )
    _doubt_gaps(path, speed, power)
    others = [name for name in table.columns if not is_of(table.stated_unit(name), ["power"])]
    doubt_other_numbers(table, [*others, "power_kw"], "^$", "If it is the curve that is meant, remove the other")
    doubt_unread_words(table, ["wind_speed_ms", "power_kw"])
    has_thrust = "thrust_coefficient" in table
    thrust = table.numbers("thrust_coefficient", 0, 2) if has_thrust else np.full(len(speed), np.nan)
    said = {float(text.replace(",", ".")) for text in _DENSITY.findall(table.titles) + _NAMED.findall(table.titles)}
    for column in (name for name in table.columns if re.search(r"(?i)^(air )?densi(ty|dad)|^rho\b", name)):
        densities_kg_m3 = table.numbers(column, unit=ANY) * kg_m3_per_unit(table.header(column))
        said |= {value for value in densities_kg_m3.tolist() if 0.7 < value < 1.5}
    if headed_kg_m3 and said and headed_kg_m3 not in said:
        raise InputError(
            f"{path}: its power is at {headed_kg_m3:g} kg/m³, but it also says {min(said):g}. Correct one."
        )
    stated_kg_m3 = headed_kg_m3 or (said.pop() if len(said) == 1 else None)
    if stated_kg_m3 is None:
        doubt_unread_density(table)
    density_kg_m3 = stated_kg_m3 or STANDARD_DENSITY_KG_M3
    curves = _to_cut_out(speed, power, thrust)
    turbine = Turbine(*curves, rated_kw=float(power.max()), curve_density_kg_m3=density_kg_m3, name=path.stem)
    return turbine, stated_kg_m3 is not None


def _doubt_gaps(path: Path, speed: Floats, power: Floats) -> None:
    is_wide = (np.diff(speed) > WIDEST_STEP_MS) & (np.diff(power) > power.max() / 2)
    if is_wide.any():
        low_ms, high_ms = speed[is_wide.argmax() :][:2]
        message = f"{path} has no power between {low_ms:g} and {high_ms:g} m/s, where a straight line is taken."
        notices.warn(message, Gravity.DOUBTFUL)


def _is_stray(power: Floats) -> Mask:
    """A lone dip or spike. A spike would become the rating, and so the capacity that is priced."""
    before, after = np.append(0, power[:-1]), np.append(power[1:], 0)
    # The last power has only its left to go by, and only where the curve had levelled off.
    has_levelled = np.append(0, before[:-1]) >= 0.9 * before
    after = np.where((after == 0) & has_levelled & (power > before), before, after)
    low, high = np.minimum(before, after), np.maximum(before, after)
    return (low > 0.01 * np.median(power[power > 0])) & ((power < low / 2) | (power > 3 * high))


def _to_cut_out(speed: Floats, power: Floats, thrust: Floats) -> tuple[Floats, Floats, Floats | None]:
    end = np.flatnonzero(power > 0)[-1] + 1
    return speed[:end], power[:end], None if np.isnan(thrust[:end]).all() else thrust[:end]


def _choice(value: object, info: ValidationInfo) -> str | Path | OwnTurbine:
    if isinstance(value, dict | OwnTurbine):
        return OwnTurbine.model_validate(value, context=info.context)
    if isinstance(value, str) and value in catalogue():
        return value
    path = locate(str(value), info)
    if not path.is_file() and path.suffix.lower() not in (".csv", ".txt", ".xlsx"):
        raise ValueError(f"'{value}' is neither in the catalogue nor a file. {suggest(value, catalogue())}")
    read_curve(path)
    return path


def _written(choice: str | Path | OwnTurbine) -> Any:
    return choice.model_dump(mode="json") if isinstance(choice, OwnTurbine) else str(choice)


TurbineChoice = Annotated[str | Path | OwnTurbine, PlainValidator(_choice), PlainSerializer(_written)]
