"""How many modules go in a string, and how many strings on an inverter (after IEC 62548)."""

from typing import Literal, NamedTuple

import numpy as np

from tamiz.arrays import Floats, Mask, Texts
from tamiz.electrical.equipment import STC_CELL_C, Inverter, Module
from tamiz.electrical.protection import SHORT_CIRCUIT_MARGIN, string_fuse_a
from tamiz.electrical.ratings import Values, round_down, round_up

MOST_DC_AC_RATIO = 3.0  # bounds an inverter that states no limit of its own


class Voltages(NamedTuple):
    """Of one module, at the coldest and the hottest cell."""

    voc_max: Floats
    voc_min: Floats
    vmp_max: Floats
    vmp_min: Floats


class Window(NamedTuple):
    """Modules in series. It is empty where `fewest` exceeds `most`."""

    fewest: Floats
    most: Floats
    voltages: Voltages
    lower: dict[str, Floats]  # each limit by its description, in modules, unrounded
    upper: dict[str, Floats]


def cell_c(air_c: Values, noct_c: Values, irradiance_w_m2: Values = 1000.0) -> Floats:
    return np.asarray(air_c + (noct_c - 20) / 800 * irradiance_w_m2, float)


def at_temperature(at_stc: Values, coefficient_per_k: Values, cell_c: Values) -> Floats:
    return np.asarray(at_stc * (1 + coefficient_per_k * (cell_c - STC_CELL_C)), float)


def module_voltages(module: Module, cold_c: Values, hot_c: Values) -> Voltages:
    slopes = (module.voc_v, module.voc_coefficient_per_k), (module.vmp_v, module.vmp_per_k)
    return Voltages(*(at_temperature(*slope, cell) for slope in slopes for cell in np.broadcast_arrays(cold_c, hot_c)))


def string_window(
    module: Module, inverter: Inverter, cold_c: Values, hot_c: Values, code_limit_v: float | None = None
) -> Window:
    """`cold_c` and `hot_c` are cell temperatures. `code_limit_v` is a wiring code's own limit, such as 600 V."""
    volts = module_voltages(module, cold_c, hot_c)

    def bounds(*limits: tuple[str, float | None, Floats]) -> dict[str, Floats]:
        return {f"{what} of {limit:g} V": limit / np.maximum(each, 1e-6) for what, limit, each in limits if limit}

    lower = bounds(
        ("the inverter's MPP minimum", inverter.mppt_min_v, volts.vmp_min),
        ("the inverter's start voltage", inverter.start_v, volts.voc_min),
    )
    upper = bounds(
        ("the inverter's DC maximum", inverter.max_dc_v, volts.voc_max),
        ("the inverter's MPP maximum", inverter.mppt_max_v, volts.vmp_max),
        ("the module's system voltage", module.max_system_v, volts.voc_max),
        ("the code's limit", code_limit_v, volts.voc_max),
    )
    fewest, most = round_up(np.max(list(lower.values()), axis=0)), round_down(np.min(list(upper.values()), axis=0))
    return Window(fewest, most, volts, lower, upper)


def string_limits(module: Module, inverter: Inverter) -> dict[str, float]:
    """Strings that one MPP input takes, by each limit that the data sheets state."""
    limits = {}
    if amps := inverter.max_current_a:
        limits[f"the inverter's input current of {amps:g} A"] = float(round_down(amps / module.imp_a))
    if amps := inverter.max_short_circuit_a:
        most = round_down(amps / (SHORT_CIRCUIT_MARGIN * module.isc_a))
        limits[f"the inverter's short-circuit limit of {amps:g} A"] = float(most)
    if terminals := inverter.strings_per_mppt:
        limits[f"the inverter's {terminals} terminals on an input"] = terminals
    if module.max_fuse_a and np.isnan(string_fuse_a(module)):
        unfused = round_down(module.max_fuse_a / module.isc_a) + 1
        limits[f"the module's largest fuse of {module.max_fuse_a:g} A, too small to protect it"] = float(unfused)
    return limits


def most_strings(module: Module, inverter: Inverter) -> float:
    """On the whole inverter; infinite where no limit is stated."""
    return inverter.mppt_count * min(string_limits(module, inverter).values(), default=np.inf)


def most_modules(module: Module, inverter: Inverter, module_w: float | None = None) -> float:
    most_kw = inverter.max_dc_kw or MOST_DC_AC_RATIO * inverter.ac_kw
    return float(round_down(1000 * most_kw / (module_w or module.power_w)))


def strings_for_ratio(module: Module, inverter: Inverter, series: Values, dc_ac_ratio: Values) -> Floats:
    """The most strings on an inverter that pass neither the ratio nor a limit."""
    wanted = np.minimum(1000 * dc_ac_ratio * inverter.ac_kw / module.power_w, most_modules(module, inverter))
    return np.minimum(round_down(wanted / np.maximum(series, 1)), most_strings(module, inverter))


def fill_inverter(
    module: Module,
    inverter: Inverter,
    window: Window,
    module_w: float | None = None,
    prefer: Literal["longest", "shortest"] = "longest",
) -> tuple[Floats, Floats]:
    """Modules in series and strings that put the most modules on an inverter. Zeros where nothing fits."""
    lengths = np.arange(1.0, max(np.max(window.most), 1) + 1)[:: -1 if prefer == "longest" else 1]
    strings = np.minimum(round_down(most_modules(module, inverter, module_w) / lengths), most_strings(module, inverter))
    allowed = (lengths >= window.fewest[..., None]) & (lengths <= window.most[..., None])
    modules = allowed * lengths * strings
    best, fits = np.argmax(modules, axis=-1), modules.any(axis=-1)
    return lengths[best] * fits, strings[best] * fits


def why_no_layout(module: Module, inverter: Inverter, window: Window) -> Texts:
    """For each site, the limit that keeps even one shortest string off the inverter, or None."""
    fewest, most = np.atleast_1d(window.fewest), np.atleast_1d(window.most)
    reasons = broken_limit(module, inverter, window, fewest, 1)
    lower, upper = _binding(window.lower, 1), _binding(window.upper, -1)
    for site in np.flatnonzero(fewest > most):
        reasons[site] = (
            f"{lower[site]} needs {fewest[site]:.0f} modules in series when hot, "
            f"but {upper[site]} allows {most[site]:.0f} when cold"
        )
    return reasons


def broken_limit(
    module: Module, inverter: Inverter, window: Window, series: Values, strings: Values, module_w: float | None = None
) -> Texts:
    """Audits a layout of `strings` on each inverter: for each site, a limit that it breaks, or None."""
    length, count, fewest, most = np.atleast_1d(*np.broadcast_arrays(series, strings, window.fewest, window.most))
    reasons = np.full(len(length), None, dtype=object)

    def note(broken: Mask, amount: Floats, text: str, limit: Texts | str) -> None:
        limits = np.broadcast_to(np.asarray(limit, object), len(length))
        for site in np.flatnonzero(broken):
            reasons[site] = f"{amount[site]:.0f} {text} {limits[site]}"

    modules, per_input = length * count, round_up(count / inverter.mppt_count)
    most_kw = inverter.max_dc_kw or MOST_DC_AC_RATIO * inverter.ac_kw
    note(
        modules > most_modules(module, inverter, module_w), modules, "modules pass", f"the inverter's {most_kw:g} kW DC"
    )
    for limit, allowed in string_limits(module, inverter).items():
        note(per_input > allowed, per_input, "string(s) on an input pass", limit)
    note(length < fewest, length, "modules in series, when hot, fall under", _binding(window.lower, 1))
    note(length > most, length, "modules in series, when cold, pass", _binding(window.upper, -1))
    return reasons


def _binding(bounds: dict[str, Floats], sign: int) -> Texts:
    return np.atleast_1d(np.array(list(bounds), object)[np.argmax(sign * np.array(list(bounds.values())), axis=0)])
