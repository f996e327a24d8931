"""A year of measured load, laid on the calendar by date and local hour. It keeps its own weekends."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Mask, Times
from tamiz.core.clock import WallClock
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs import series_checks, units
from tamiz.inputs.clocks import zone_in_column
from tamiz.inputs.column_names import key
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.running_totals import is_called_a_total, with_total_as
from tamiz.inputs.series import DAY_S, HOUR_S, TimeSeries, read_series_table, timed, without_repeats
from tamiz.inputs.series_patterns import is_net_of_solar
from tamiz.inputs.tables import Table
from tamiz.inputs.units_beside import unit_beside
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.loads.apparent_power import with_real_load
from tamiz.loads.meter_layouts import of_imports, with_phases_added, without_exports

LEAST_COVERAGE = 0.9
MOST_BARE_MEAN_KW = 200  # Beyond it, a bare number may be a home's in W. Assumed.
MOST_YEARLY_RATIO = 2  # assumed
LEAP_DAY = 59
COLUMNS = {"load_kw": ["kw", "mw"], "load_kwh": ["kwh", "mwh", "wh", "usage"]}
LAST_NAMES = ["active_power_kw", "real_power_kw", "potencia_ativa_kw"]  # It may be of an instant, so others go first.
VALUE_NAMES = ["value", "valor", "read_value"]
MULTIPLIER = "multipli|constant"
NO_LOAD = (
    "export|in[yj]ec|gener|gerac|produc|solar|pv|fv|max|min|peak|contra|l[123]|phase|fase"
    "|fromgrid|togrid|delared|darede"
)
SELF_SUPPLY = "selfconsum|autoconsum|eigenverbrauch|usedonsite|ownuse"
FROM_GRID = "import|fromgrid|purchas|delared|darede|bezug"
DEMAND_S = 900  # Demand is billed on the highest mean of a quarter of an hour.
# Years that begin on a Monday, by their hours: the calendar of a file with no stamps.
UNSTAMPED_YEARS = {8760: "2018", 8784: "2024"}


@dataclass(frozen=True, eq=False)
class Record:
    stamps: Times  # the start of each interval, over the file's last 365 or 366 days
    kw: Floats
    is_utc: bool  # otherwise the stamps are labels of the local clock
    is_stamped: bool
    has_gaps: bool


@dataclass(frozen=True, eq=False)
class LoadYear:
    kw: Floats  # (day of a leap year, local hour)
    is_weekend: Mask  # (day,)
    above_mean_kw: Floats  # (day, local hour): how far the hour's demand peak lies over `kw`


def read_record(path: Path, time_label: str | None = None) -> Record:
    table = read_series_table(path, COLUMNS, value_name="load")
    table = table if any(name in table for name in COLUMNS) else with_phases_added(table)
    table = table if any(name in table for name in COLUMNS) else of_imports(table, VALUE_NAMES)
    if not any(name in table for name in COLUMNS):
        table = read_series_table(path, {"load_kw": LAST_NAMES}, value_name="load")
    if not any(name in table for name in COLUMNS) and unit_beside(table, ("power", "energy")):
        table = read_series_table(path, {"load_kw": VALUE_NAMES}, value_name="load")
    table = table if "load_kw" in table else with_total_as(table, "load_kwh", COLUMNS["load_kwh"])
    column = next((name for name in COLUMNS if name in table), None)
    if column is None:
        raise InputError(
            f"{path} needs a column 'load_kw', or 'load_kwh' for the energy of each interval. It has "
            f"{shortlist(map(table.header, table.columns), 12)}. If several are parts of the load, add them up in one."
        )
    table, column = _with_unit(without_exports(with_real_load(table), column), column)
    if "time" in table:
        series = _without_repeats(timed(table, time_label, zone_in_column(table)), column)
    else:
        series = _unstamped(table)
    series = _with_unit_per_row(series, column)
    table = table.in_units(series.table.units)
    table.doubt_columns(MULTIPLIER, "If it is the meter's multiplier, work it into the load")
    if not any(re.search(FROM_GRID, key(table.header(name))) for name in table.columns if name != column):
        table.doubt_columns(SELF_SUPPLY, "If the load is only what came from the grid, add the two up")
    apart = [name for name in table.columns if not units.is_of(table.stated_unit(name), ("power", "energy"))]
    doubt_other_numbers(table, [*apart, *COLUMNS], NO_LOAD, "If it is a further load, add the two up")
    if series.step_s.min() > HOUR_S:
        hours = series.step_s.min() / HOUR_S
        raise InputError(f"{path} has a row every {hours:g} hours. Give hourly rows, or use monthly_kwh.")
    if series.step_s.min() < HOUR_S and column == "load_kw" and not _states_power(table):
        notices.warn(
            f"{path} states no unit, and is read as mean kW. If it is each interval's kWh, say so in the header.",
            Gravity.DOUBTFUL,
        )
    series = series.take(np.argsort(series.starts, kind="stable"))
    starts, kw = _power_kw(series, column)
    if (mean_kw := np.nanmean(kw)) > MOST_BARE_MEAN_KW and column == "load_kw" and not _states_power(table):
        message = f"{path} states no unit, and is read as a mean load of {mean_kw:,.0f} kW. Say so in the header."
        notices.warn(message, Gravity.DOUBTFUL)
    _doubt_energy_beside(series, column, kw)
    if not series.is_utc[0] and is_net_of_solar(kw, starts):
        message = f"{path}: its load often falls to nothing at noon. If panels serve it already, add their output."
        notices.warn(message, Gravity.DOUBTFUL)
    doubt_unread_words(table, [column])
    a_year_before = (
        pd.Timestamp(starts[~np.isnan(kw)].max(initial=starts[0])) - pd.DateOffset(years=1)
    ).to_datetime64()
    kept = (starts > a_year_before) & ~np.isnan(kw)
    hours = len(np.unique(starts[kept].astype("datetime64[h]")))
    if hours < LEAST_COVERAGE * 8760:
        raise InputError(
            f"{path} has load for {hours:,} of the 8,760 hours of its last year, and needs {LEAST_COVERAGE:.0%}. "
            "Complete it, or give annual_kwh and a shape of 24 hours."
        )
    if not kw[kept].any():
        raise InputError(f"{path}: the load is zero throughout. Give the load that the system is to serve.")
    _doubt_last_year(path, kw[kept], kw[(starts <= a_year_before) & ~np.isnan(kw)])
    # The clock itself skips an hour a year.
    return Record(starts[kept], kw[kept], bool(series.is_utc[0]), "time" in table, hours < 8759)


def _doubt_last_year(path: Path, last_kw: Floats, earlier_kw: Floats) -> None:
    if len(earlier_kw) < LEAST_COVERAGE * len(last_kw) or not earlier_kw.any():
        return
    if not 1 / MOST_YEARLY_RATIO < (ratio := last_kw.mean() / earlier_kw.mean()) < MOST_YEARLY_RATIO:
        notices.warn(f"{path}: only its last year is used, which is {ratio:.2g} times those before.", Gravity.DOUBTFUL)


def _with_unit(table: Table, column: str) -> tuple[Table, str]:
    """Where the header states none, a title a column of units or a day's total may, and so tell power from energy."""
    text = "" if table.stated_unit(column) else unit_beside(table, ("power", "energy"))
    totals = [name for name in table.columns if re.search("(?i)total|sum", name)]
    totals = [name for name in totals if units.is_of(table.stated_unit(name), ["energy"])]
    if totals and not (text or table.stated_unit(column)) and table.header(column) == "load":  # of a row a day
        text = table.stated_unit(totals[0])
        table.use(totals[0])
        table = table.without(totals[0])
    unit = units.parse(text)
    if unit is None:
        return table, column
    name = "load_kw" if unit.dimension == "power" else "load_kwh"
    return replace(table.renamed({column: name}), declared={name: units.declared_by(name)}).in_units({name: text}), name


def _with_unit_per_row(series: TimeSeries, column: str) -> TimeSeries:
    """`Wh/15min` is each row's Wh, where all the rows are 15 minutes long."""
    found = re.fullmatch(
        r"(?i)([km]?wh) ?(?:/|per|por) ?(\d+)[ -]?min(?:s|utes|utos)?\.?", series.table.stated_unit(column)
    )
    if column != "load_kwh" or not found or (series.step_s != 60 * int(found[2])).any():
        return series
    return replace(series, table=series.table.in_units({column: found[1]}))


def _states_power(table: Table) -> bool:
    return bool(table.stated_unit("load_kw") or re.search(r"(?i)[km]w", table.header("load_kw")))


def _doubt_energy_beside(series: TimeSeries, column: str, kw: Floats) -> None:
    """A meter's kW may be each interval's peak, and not its mean."""
    table = series.table
    if column != "load_kw" or "load_kwh" not in table or not table.holds_numbers("load_kwh"):
        return
    by_power_kwh, stated_kwh = np.nansum(kw * series.step_s / HOUR_S), np.nansum(table.numbers("load_kwh"))
    if not np.isclose(by_power_kwh, stated_kwh, rtol=0.05):
        notices.warn(
            f"{table.path}: '{table.header('load_kw')}' gives {by_power_kwh:,.0f} kWh and is taken, but "
            f"'{table.header('load_kwh')}' adds up to {stated_kwh:,.0f}. Remove the one that is not the load.",
            Gravity.DOUBTFUL,
        )


def _unstamped(table: Table) -> TimeSeries:
    rows = len(table)
    hours = next((hours for hours in UNSTAMPED_YEARS if rows in (hours, 2 * hours, 4 * hours)), None)
    if hours is None:
        raise InputError(f"{table.path} has {rows:,} rows and no column 'time'. Add one, or give 8,760 rows.")
    step_s = HOUR_S * hours // rows
    starts = np.datetime64(UNSTAMPED_YEARS[hours], "s") + np.arange(rows) * step_s
    return TimeSeries(table, starts, np.full(rows, step_s), np.zeros(rows, bool), None, np.full(rows, "", object))


def _without_repeats(series: TimeSeries, column: str) -> TimeSeries:
    """A local label comes twice when summer time ends, and at no other time."""
    differs = series.is_utc != series.is_utc[0]
    series.table.refuse("time", differs, "differs from the first in having an offset. Give all or none")
    repeated_hours = np.unique(series.starts[series.repeats()].astype("datetime64[h]"))
    if series.is_utc[0] or len(repeated_hours) > len(np.unique(series.starts.astype("datetime64[Y]"))):
        return without_repeats(series, [column], "is repeated. Give one row for each time")
    return series


def _power_kw(series: TimeSeries, column: str) -> tuple[Times, Floats]:
    """Rising starts, and the mean power from each. A meter's register gives the energy between its readings."""
    table, starts = series.table, series.starts
    said = f"{table.path}: {table.header(column)}"
    if column == "load_kwh" and (daily := _from_daily_totals(series)):
        notices.warn(
            f"{said} rises through every day, so it is read as a total that restarts daily. If it is each interval's "
            "own energy, give it as load_kw.",
            Gravity.DOUBTFUL,
        )
        return daily
    kind = replace(series_checks.LOAD, is_per_step=column == "load_kwh")
    values = series.checked(column, table.declared[column], kind)
    table.refuse(column, values < 0, "is outside 0 to inf. Give the load alone, with no generation set against it")
    if series_checks.is_running_total(values):
        if column == "load_kw":
            raise InputError(f"{said} never falls, as a meter's running total. If it is one, call it load_kwh.")
        notices.warn(f"{said} never falls, so it is read as a meter's running total.")
        read_at = series.stamps
        rises, spans_s = np.diff(values), np.diff(read_at).astype(np.int64)
        is_sound = (rises >= 0) & (spans_s > 0) & (spans_s <= HOUR_S)
        kw = np.where(is_sound, rises * HOUR_S / np.maximum(spans_s, 1), np.nan)
        source = series_checks.Source(table.path, "the rise of the total", table.lines[1:])
        return read_at[:-1], series_checks.cleaned(kw, series.step_s[1:], series_checks.LOAD, source)
    if column == "load_kw":
        return starts, values
    if is_called_a_total(table, column):
        raise InputError(
            f"{said} often falls, as no running total does. If it is each interval's own, call it load_kwh."
        )
    return starts, values * HOUR_S / series.step_s


def _from_daily_totals(series: TimeSeries) -> tuple[Times, Floats] | None:
    """As `_power_kw`. None unless the energy restarts once a day."""
    table, step = series.table, series.step_s.astype("timedelta64[s]")
    source = series_checks.Source(table.path, table.header("load_kwh"), table.lines)
    totals = series_checks.without_fill_codes(table.numbers("load_kwh", unit=units.ANY), source)
    rises = np.diff(totals, prepend=np.nan)
    restarts = rises < 0
    days = len(np.unique(series.starts.astype("datetime64[D]")))
    # With its name for a witness, gaps and summer time may move the restart.
    is_said = is_called_a_total(table, "load_kwh") and days / 2 < restarts.sum() <= days + 1
    if not (is_said or series_checks.is_daily_total(totals, series.starts)) or (totals < 0).any():
        return None
    kwh = pd.Series(np.where(restarts, totals, rises)).where(np.diff(series.starts, prepend=series.starts[0]) <= step)
    is_register = np.median(totals[restarts]) == 0
    if is_register:  # It is cleared before the day's last interval is read, which is taken as the one before.
        kwh = kwh.mask(restarts, kwh.shift())
    ends_at_stamp = is_register or np.median((series.stamps - step)[restarts].astype(np.int64) % DAY_S) == 0
    kw = kwh.to_numpy() * table.factor("load_kwh") * HOUR_S / series.step_s
    kw = series_checks.cleaned(kw, series.step_s, series_checks.LOAD, replace(source, header="the rise of the total"))
    return series.stamps - step if ends_at_stamp else series.starts, kw


@lru_cache(maxsize=256)
def load_year(record: Record, zone: str) -> LoadYear:
    """An hour with no reading takes the mean of its month, kind of day and hour."""
    clock = WallClock.at(record.stamps, zone) if record.is_utc else WallClock(record.stamps)
    last = clock.labels.max().astype("datetime64[D]")
    # Every date once, counted back from the record's last day; 29 February may be absent.
    days = WallClock((last - np.arange(366)[::-1]).astype("datetime64[s]"))
    is_weekend = np.zeros(366, bool)
    is_weekend[days.day_of_year] = days.weekday >= 5
    has_leap_day = LEAP_DAY in days.day_of_year
    hours = WallClock(np.datetime64("2024", "s") + np.arange(366 * 24) * 3600)
    kw = pd.Series(record.kw).groupby(clock.day_of_year * 24 + clock.hour).mean().reindex(range(366 * 24))
    quarters = pd.DataFrame({"kw": record.kw, "hour": clock.day_of_year * 24 + clock.hour})
    quarters = quarters.groupby(record.stamps.astype(np.int64) // DEMAND_S).agg({"kw": "mean", "hour": "first"})
    above_mean_kw = (quarters.groupby("hour")["kw"].max().reindex(kw.index) - kw).fillna(0).clip(lower=0)
    for alike in (hours.calendar_slot(is_weekend[hours.day_of_year]), hours.hour, np.zeros(len(kw))):
        kw = kw.fillna(kw.groupby(alike).transform("mean"))
    year = LoadYear(kw.to_numpy(copy=True).reshape(366, 24), is_weekend, above_mean_kw.to_numpy().reshape(366, 24))
    if not has_leap_day:
        year.kw[LEAP_DAY], year.is_weekend[LEAP_DAY] = year.kw[LEAP_DAY - 1], year.is_weekend[LEAP_DAY - 1]
    return year
