"""What a station's own table may get wrong, with values that are each possible. The thresholds are assumed."""

import re
from collections.abc import Collection, Mapping
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
from pandas.api.typing import Rolling

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Times
from tamiz.core.notices import Gravity
from tamiz.inputs import series_checks, units
from tamiz.inputs.series_changes import before_and_after
from tamiz.inputs.tables import Table
from tamiz.weather.sensor_drift import lasting_step, noon_clearness, unlikely_clearest, yearly_drift

POSSIBLE = {"temp_air": (-90, 60), "wind_speed": (0, 75)}  # Other values become gaps anyway.
QUALITY = "quality|availability|disponibilidad|calidad|qualidade|flag$|^q[ac]$|^valid|^status$|^estado$|^ic(e|ed|ing)$"
QUALITY += "|^(n|no?of)?(samples?|muestras|count)(count)?$|coverage|cobertura|recovery"
LEAST_PART_DAYS = 45
LEAST_RATIO = 1.7  # Knots are 1.94 times m/s.
LIKELY_SEASON_MS = 11  # A monsoon may double the wind too, but seldom to this.
LEAST_YEAR_DAYS, LEAST_CLEARANCE = 360, 1.3
LEAST_WARMING_K = 25
LEAST_SEASONAL_DEG = 28
_TILTED = re.compile(r"(?i)\b(tilted|inclinad[oa]|plane of array|poa)\b")
_SENSOR_HEIGHT = re.compile(r"(?i)(?:anem[oó]met\w+|sensor|measurement|medici[oó]n)[^\d]{0,12}(\d+(?:[.,]\d)?) ?m\b")
MOST_USUAL_ALBEDO = 0.3
MOST_DARK_H = 8
LEAST_STEPS = 500
LEAST_DIRECTIONS = 20
LEAST_SLOWING = 0.92  # A ridge's wind may fall a little with height.
MOST_CLEAR_DIFFUSE = 0.7  # of the light, in the clearest tenth of bright hours
MOST_USUAL_MEAN_MS = 12.5
BRIGHTEST_OF_DAYS = 20
NEAREST_DAYS, LEAST_SUDDEN_DIMMING = 5, 1.7
LEAST_DIMMING = 2  # of the brightest hour, from one such span to the next


def doubt_values(table: Table, series: dict[str, Floats], stamps: Times, stated: dict[str, str]) -> None:
    """For a table of one place."""
    doubt_profile(table.path, series)
    doubt_titles(table, series)
    _doubt_light(table.path, series)
    table.doubt_columns(QUALITY, "If it marks false values, empty those cells", even_if_level=False)
    is_bright = any(np.nanmedian(table.rough_numbers(name)) > MOST_USUAL_ALBEDO for name in _albedos(table))
    table.doubt_columns("soiling|suciedad" + "|albedo" * is_bright, "A design takes that from its own keys")
    step_s = int(np.median(np.diff(stamps).astype("timedelta64[s]").astype(np.int64))) if len(stamps) > 1 else 0
    for name, values in series.items():
        if len(values) != len(table):
            continue
        source = series_checks.Source(table.path, table.header(name), table.lines)
        if re.match(r"ghi|dni|temp_air|wind_speed_\d", name):
            source.doubt_filled_gaps(values, abs(step_s))
            source.doubt_ceiling(values)
        if name == "ghi":
            _doubt_dimming(values, stamps, source)
            _doubt_darkness(values, stamps, source)
        kind = next((kind for kind in POSSIBLE if name.startswith(kind)), None)
        if kind is None:
            continue
        low, high = POSSIBLE[kind]
        values = np.where((values < low) | (values > high), np.nan, values)
        source.warn(series_checks.lone_extremes(values), values, "recurs far from all other values", False)
        if kind == "temp_air" and "f" not in stated[name].lower():
            _doubt_fahrenheit(values, stamps, source)
        if kind == "wind_speed":
            speed_ms = values * (units.factor(stated[name], "m/s") or 1)
            _doubt_change_of_unit(speed_ms, stamps, source)
            _doubt_windy_spell(speed_ms, stamps, source)
        if re.match(r"wind_speed_\d", name) and np.isfinite(values).any():
            _doubt_speeds(values[np.isfinite(values)], stated[name], source)
            source.doubt_dropouts(values)


def _albedos(table: Table) -> list[str]:
    return [name for name in table.columns if "albedo" in name.lower() and table.holds_numbers(name)]


def doubt_profile(path: Path, series: Mapping[str, Floats]) -> None:
    """For wind in a mast's or a station's table: directions in radians, and heights that have changed places."""
    for name in (name for name in series if name.startswith("wind_direction")):
        values = series[name][np.isfinite(series[name])]
        if len(np.unique(values)) > LEAST_DIRECTIONS and abs(values).max() <= 2 * np.pi + 0.02:
            _warn(f"{path}: '{name}' never passes 6.3, and is read as degrees. If it is in radians, convert it.")
    heights = {float(found[1]): name for name in series if (found := re.fullmatch(r"wind_speed_([\d.]+)m", name))}
    for low_m, high_m in pairwise(sorted(heights)):
        low, high = series[heights[low_m]], series[heights[high_m]]
        both = (low > 0) & (high > 0)
        if both.sum() > LEAST_STEPS and LEAST_SLOWING * low[both].mean() > high[both].mean():
            _warn(f"{path}: the wind at {high_m:g} m is slower than at {low_m:g} m. Check their heights and units.")
        elif both.sum() > LEAST_STEPS and (low[both] == high[both]).all():
            _warn(f"{path}: the wind at {high_m:g} m is a copy of that at {low_m:g} m. Remove the one not measured.")


def _doubt_light(path: Path, series: Mapping[str, Floats]) -> None:
    if "ghi" in series and "dhi" in series:
        ghi, dhi = series["ghi"], series["dhi"]
        is_bright = (ghi > np.nan_to_num(ghi).max() / 2) & (dhi >= 0)
        if is_bright.sum() > LEAST_STEPS and np.quantile(dhi[is_bright] / ghi[is_bright], 0.1) > MOST_CLEAR_DIFFUSE:
            _warn(f"{path}: even in bright hours most of its light is 'dhi'. Is that column 'dni'?")


def _doubt_speeds(speeds: Floats, unit: str, source: series_checks.Source) -> None:
    said = f"{source.path}: '{source.header}'"
    if not unit and len(speeds) > LEAST_STEPS and speeds.mean() > MOST_USUAL_MEAN_MS:
        _warn(f"{said} has a mean of {speeds.mean():.1f}, and is read as m/s. State its unit in the header.")


def _warn(message: str) -> None:
    notices.warn(message, Gravity.DOUBTFUL, "false values in series")


def _doubt_change_of_unit(speed_ms: Floats, stamps: Times, source: series_checks.Source) -> None:
    """One change that lasts to the end of the record, as where two files were joined."""
    rows = np.flatnonzero(np.isfinite(speed_ms))
    days = stamps[rows].astype("datetime64[D]").astype(np.int64)
    if not len(rows) or np.ptp(days) < 2 * LEAST_PART_DAYS:
        return
    departures = np.cumsum(speed_ms[rows] - speed_ms[rows].mean())
    at = int(abs(departures).argmax()) + 1
    if at == len(rows) or min(np.ptp(days[:at]), np.ptp(days[at:])) < LEAST_PART_DAYS:
        return
    before, after = speed_ms[rows[:at]].mean(), speed_ms[rows[at:]].mean()
    if max(before, after) < LEAST_RATIO * min(before, after):
        return
    if max(before, after) > LIKELY_SEASON_MS or _never_returns(speed_ms[rows], days, at):
        source.warn_of_change(rows[at], before, after)


def _doubt_windy_spell(speed_ms: Floats, stamps: Times, source: series_checks.Source) -> None:
    """Months that are far windier than those on both sides of them, and than most seasons anywhere."""
    days = stamps.astype("datetime64[D]")
    daily_ms = pd.Series(speed_ms).groupby(days).mean().asfreq("D")
    before, after = before_and_after(daily_ms, LEAST_PART_DAYS, Rolling.mean, least=LEAST_PART_DAYS // 2)
    rises = (after / before).where(after > LIKELY_SEASON_MS)
    falls = (before / after).where(before > LIKELY_SEASON_MS)
    if rises.max() > LEAST_RATIO and falls.max() > LEAST_RATIO and (day := rises.idxmax()) < falls.idxmax():
        source.warn_of_change(int(abs(days - np.datetime64(day, "D")).argmin()), before[day], after[day])


def _never_returns(speed_ms: Floats, days: Ints, at: int) -> bool:
    """Whether, in a year or more, every month on one side of that row is far windier than any on the other."""
    if np.ptp(days) < LEAST_YEAR_DAYS:
        return False
    before, after = (
        pd.Series(speed_ms[side]).groupby(days[side]).mean().rolling(30).mean() for side in (slice(at), slice(at, None))
    )
    return bool(max(before.min() / after.max(), after.min() / before.max()) > LEAST_CLEARANCE)


def _doubt_darkness(sun: Floats, stamps: Times, source: series_checks.Source) -> None:
    """No cloud takes all the light, for an hour or a day."""
    source.doubt_dropouts(sun)
    source.warn(_dark_hours(sun, stamps), sun, "lasts for hours between bright ones, as a gap may", False)
    days = stamps.astype("datetime64[D]")
    by_day = pd.Series(sun).groupby(days)
    peaks = by_day.max()
    is_dark = (peaks == 0) & (by_day.count() > 12) & (np.minimum(peaks.shift(), peaks.shift(-1)) > peaks.max() / 5)
    source.warn(np.isin(days, peaks.index[is_dark].to_numpy(days.dtype)), sun, "lasts a whole day, as a gap may", False)


def _dark_hours(sun: Floats, stamps: Times) -> Mask:
    """Runs of zeros that are shorter than a night, and begin or end in full daylight."""
    lit = np.flatnonzero(sun > 0)
    found = np.zeros(len(sun), bool)
    if len(lit) < LEAST_STEPS:
        return found
    before, after = lit[:-1], lit[1:]
    is_short = (after - before > 2) & (abs(stamps[after] - stamps[before]) <= np.timedelta64(MOST_DARK_H, "h"))
    is_bright = np.maximum(sun[before], sun[after]) > np.quantile(sun[lit], 0.99) / 3
    for first, last in zip(before[is_short & is_bright], after[is_short & is_bright], strict=True):
        found[first:last] = sun[first:last] == 0
    return found


def doubt_seasons(path: Path, sun: Floats, stamps: Times, latitude: float) -> None:
    """Beyond the tropics even a monsoon leaves the brightest hours in summer."""
    month = stamps.astype("datetime64[M]").astype(np.int64) % 12 + 1
    june, december = (sun[np.isin(month, months) & (sun > 0)] for months in ((5, 6, 7), (11, 12, 1)))
    if abs(latitude) < LEAST_SEASONAL_DEG or min(len(june), len(december)) < LEAST_STEPS:
        return
    summer, winter = (june, december) if latitude > 0 else (december, june)
    if np.quantile(winter, 0.98) > np.quantile(summer, 0.98):
        _warn(f"{path}: its sun is brighter in winter than in summer at {latitude:g}°. Check the sign, and its dates.")


def doubt_clear_noons(path: Path, sun: Floats, stamps: Times, latitude: float) -> None:
    clearness = noon_clearness(sun, stamps, latitude)
    if step := lasting_step(clearness):
        what = f"from about {step[0]:%Y-%m-%d} on, its clearest noons are {step[1]:.2g} times as bright as before"
        _warn(f"{path}: {what}, for their season. Check its sensor, and correct or remove the wrong part.")
    elif share := unlikely_clearest(clearness):
        _warn(f"{path}: its clearest noons have {share:.2g} times a clear sky's light. Check its sensor and its unit.")
    elif share := yearly_drift(clearness):
        _warn(f"{path}: its clear noons end {share:.2g} times as bright as they began. Check its sensor.")


def doubt_titles(table: Table, names: Collection[str]) -> None:
    """A title that says where a sensor stood, against the name under which it is read."""
    if "ghi" in names and not table.logger and (tilted := _TILTED.search(table.titles)):
        _warn(f"{table.path}: its title says '{tilted[0]}', but its light is read as horizontal.")
    heights_m = [float(found[1]) for name in names if (found := re.fullmatch(r"wind_speed_([\d.]+)m", name))]
    said = _SENSOR_HEIGHT.findall(table.titles)
    if len(heights_m) == len(said) == 1 and abs(float(said[0].replace(",", ".")) - heights_m[0]) > 1:
        _warn(f"{table.path}: its title puts its sensor at {said[0]} m, but its wind is read at {heights_m[0]:g} m.")


def _doubt_fahrenheit(temp_c: Floats, stamps: Times, source: series_checks.Source) -> None:
    """A week that is as warm as the one beside it would be in °F. No front warms the air so much, or for so long."""
    days = stamps.astype("datetime64[D]")
    daily = pd.Series(temp_c).groupby(days).mean().asfreq("D")
    before, after = before_and_after(daily, 7, Rolling.mean, least=4)
    cool, warm = np.minimum(before, after), np.maximum(before, after)
    is_in_fahrenheit = (warm - cool > LEAST_WARMING_K) & (abs((warm - 32) / 1.8 - cool) < LEAST_WARMING_K / 2)
    if is_in_fahrenheit.any():
        day = (warm - cool).where(is_in_fahrenheit).idxmax()
        source.warn_of_change(int(abs(days - np.datetime64(day, "D")).argmin()), before[day], after[day])


def _doubt_dimming(sun: Floats, stamps: Times, source: series_checks.Source) -> None:
    """Weeks whose brightest hour is far under that of the weeks beside them. Winter does not come so fast."""
    days = stamps.astype("datetime64[D]")
    peaks = pd.Series(sun).where((sun > 0) & ~series_checks.fill_codes(sun)).groupby(days).max().asfreq("D")
    before, after = before_and_after(peaks, BRIGHTEST_OF_DAYS, Rolling.max)
    bright, dim = np.maximum(before, after), np.minimum(before, after)
    is_sudden = (bright > LEAST_DIMMING * dim) & (bright > peaks.max() / 2) & (dim < peaks.median())
    # A polar spring doubles the sun in those weeks too, but not in the first days of them.
    just_before, just_after = before_and_after(peaks, NEAREST_DAYS, Rolling.max)
    is_sudden &= np.maximum(just_before, just_after) > LEAST_SUDDEN_DIMMING * dim
    if is_sudden.any():
        day = (bright / dim).where(is_sudden).idxmax()
        source.warn_of_change(int(abs(days - np.datetime64(day, "D")).argmin()), before[day], after[day])
