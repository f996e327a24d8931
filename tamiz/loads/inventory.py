"""An appliance inventory, as it stands and after an efficiency plan.

After the load survey of Duarte Castillo (2017): a line's daily energy is its installed watts times its hours of use,
and a month has 30 days. An appliance that cycles, as a refrigerator does, needs its hours at full power.
"""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core import notices
from tamiz.core.arrays import Floats, Texts
from tamiz.core.errors import InputError, shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs.cell_units import UNIT_COLUMNS, in_one_unit, is_bare_power
from tamiz.inputs.column_names import key, split_unit
from tamiz.inputs.computed_cells import as_cells
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.tidying import SUM_WORDS
from tamiz.inputs.units import ANY
from tamiz.inputs.unread_words import SEASON, doubt_unread_words
from tamiz.loads.apparent_power import with_real_power
from tamiz.loads.files import filled

SURVEY_MONTH_DAYS = 30
BESIDE_AN_APPLIANCE = "volt|tens[ia]|current|corriente|corrente|amp|phase|fase|hz|powerfactor|depotencia|^[fp][fp]$|cos"
PERIOD_DAYS = {
    **dict.fromkeys(("day", "dia", "d", "diarios", "tag"), 1),
    **dict.fromkeys(("week", "wk", "semana", "semanales", "woche"), 7),
    **dict.fromkeys(("month", "mes", "mensuales", "monat"), SURVEY_MONTH_DAYS),
}
_USE = "(use|usage|ofuse|runtime|time|operating|uso|deuso|tiempo|tempo|nutzung)*"
_TIME_OF_USE = re.compile(
    f"{_USE}(?P<time>min(s|utes|utos|uten)?|h(rs?|ours|oras)?|stunden){_USE}(per|por|pro|al|ala|a)?"
    f"(?P<period>{'|'.join(PERIOD_DAYS)})"
)
_DAILY_HOURS = re.compile(f"(daily{_USE}hours{_USE}|horas{_USE}diari[ao]s?{_USE})h?")
_WHOLE_LOAD = re.compile(
    "(total|connected|installed|overall|peak|max|maximum)+(load|power|demand|capacity)(total)?"
    "|(carga|potencia|demanda)(total|instalada|conectada|maxima)+|(sub|grand)?total"
)
LEAST_HEAVY_W = 20
_HEAVY = re.compile(r"(?i)pump|bomba|motor|heater|calefac|oven|horno|air.?con|acondic|compres|weld|kettle|hervidor")
MOST_BRIEF_HOURS = 6  # a day, of an appliance that is used for minutes; assumed
_BRIEF = re.compile(
    r"(?i)kettle|hervidor|microwave|microondas|\biron\b|plancha|toaster|tostador|blender|licuadora|hair"
)
_NO_LOAD = re.compile(
    r"(?i)^(solar|pv|paneles|panel solar|(diesel )?generator|generador|genset|inverter|inversor)( (panels?|modules?))?$"
    r"|\b(spare|de reserva|not (used|working)|broken|gas (stove|heater|oven|cooker)|a gas)\b"
)
_NOT_DAILY = re.compile(r"(?i)\b(weekly|monthly|semanal|mensual|weekends?|winter|summer|invierno|verano|minutes)\b")
NO_DRAW = "is a rating of cooling or heating, and not electric power. Give the W that it draws, from its nameplate"
_HEAT = r"(?i)btu|frigor|kcal|\d ?(?:tr|tons?)$"
_SEVERAL = r"^([1-9]\d?)\s?[xX×*]\s?(\d+)(\s?[wW])?$"
LINE_POWER_NAMES = ["total_power_w", "total_w", "potencia_total_w", "total_watts"]
COLUMNS = {
    "appliance": ["item"],
    "zone": [],
    "quantity": ["baseline_qty"],
    "power_w": ["baseline_unit_w"],
    "hours_per_day": [],
    "days_per_week": ["days_week", "dias_por_semana", "dias_a_la_semana", "dias_semana", "tage_pro_woche"],
    "surge_w": [],
    "efficient_quantity": ["efficient_qty"],
    "efficient_power_w": ["efficient_unit_w"],
}


@dataclass(frozen=True, eq=False)
class Appliances:
    """Each array has an entry for each line of the inventory."""

    name: Texts
    zone: Texts
    installed_w: Floats
    hours_per_day: Floats
    is_mean_day: bool = False  # as hours that were given by the week or the month are, or else an open day

    @property
    def line_wh_day(self) -> Floats:
        return self.installed_w * self.hours_per_day

    @property
    def wh_day(self) -> float:
        return float(self.line_wh_day.sum())

    @property
    def kwh_month(self) -> float:
        return self.wh_day * SURVEY_MONTH_DAYS / 1000

    @property
    def connected_w(self) -> float:
        return float(self.installed_w.sum())

    @property
    def always_on_share(self) -> float:
        """Of the energy."""
        return float(self.line_wh_day[self.hours_per_day == 24].sum()) / self.wh_day

    @property
    def zone_wh_day(self) -> pd.Series:
        return pd.Series(self.line_wh_day).groupby(self.zone, sort=False).sum()

    @property
    def zone_share(self) -> pd.Series:
        return self.zone_wh_day / self.wh_day

    def used(self, times_as_long: float) -> "Appliances":
        return replace(self, hours_per_day=self.hours_per_day * times_as_long)

    def open_for(self, days_a_week: int) -> "Appliances":
        """On a mean day. Only those that never stop run while the building is shut."""
        if self.is_mean_day:
            return self
        hours = self.hours_per_day
        return replace(self, hours_per_day=np.where(hours == 24, hours, hours * (days_a_week / 7)))


@dataclass(frozen=True, eq=False)
class Inventory:
    baseline: Appliances
    efficient: Appliances  # the baseline, where the file has no plan
    surge_w: float  # motors are taken to start one at a time

    def by_line(self) -> pd.DataFrame:
        lines = self.baseline
        return pd.DataFrame(
            {
                "appliance": lines.name,
                "zone": lines.zone,
                "installed_w": lines.installed_w,
                "hours_per_day": lines.hours_per_day,
                "baseline_wh_day": lines.line_wh_day,
                "efficient_wh_day": self.efficient.line_wh_day,
            }
        )

    def by_zone(self) -> pd.DataFrame:
        before, after = self.baseline.zone_wh_day, self.efficient.zone_wh_day
        return pd.DataFrame(
            {
                "baseline_wh_day": before,
                "efficient_wh_day": after,
                "share": self.efficient.zone_share,
                "saving": saving(before.where(before > 0), after),
            }
        )


def saving(before: float | pd.Series, after: float | pd.Series) -> float | pd.Series:
    return 1 - after / before


def _with_decimal_hours(table: Table) -> Table:
    """`4:30` as 4.5."""
    cells = table.cells["hours_per_day"]
    clock = cells.str.extract(r"^(\d\d?):([0-5]\d)(?::00)?$").astype(np.float64)
    hours = (clock[0] + clock[1] / 60).map("{:.12e}".format)
    return replace(table, cells=table.cells.assign(hours_per_day=cells.mask(clock[0].notna(), hours)))


def _time_of_use(header: str) -> tuple[float, int] | None:
    """Of `Use (min/day)` or `Horas por semana`: the hours in its unit, and the days in its period."""
    name, unit = map(key, split_unit(header))
    found = _TIME_OF_USE.fullmatch(name + unit)
    if found is None and re.fullmatch(f"(hours|horas){_USE}", name):  # `Horas de uso (h/semana)`
        found = _TIME_OF_USE.fullmatch(unit)
    if found is None:
        return None
    return (1 / 60 if found["time"].startswith("min") else 1), PERIOD_DAYS[found["period"]]


def _with_plain_powers(table: Table) -> Table:
    """`2x36` is a fitting with two tubes. What an air conditioner draws does not follow from its BTU."""
    for column in (name for name in ("power_w", "efficient_power_w") if name in table):
        cells = table.cells[column]
        is_heat = cells.str.contains(_HEAT) | bool(re.search(_HEAT, table.stated_unit(column)))
        table.refuse(column, is_heat.to_numpy(bool), NO_DRAW)
        are_several = cells.str.match(_SEVERAL).to_numpy(bool)
        if not are_several.any():
            continue
        whole = cells.str.replace(
            _SEVERAL, lambda found: f"{int(found[1]) * int(found[2])}{found[3] or ''}", regex=True
        )
        notices.warn(
            f"{table.path}, line {table.lines[are_several][0]}: '{cells[are_several].iloc[0]}' is read as "
            f"{whole[are_several].iloc[0]} for each of its quantity. If that counts single lamps, give one's power.",
            Gravity.DOUBTFUL,
        )
        if bare := in_one_unit(pa.array(whole.tolist()), table.stated_unit(column) or "W"):
            table, whole = table.in_units({column: bare[1]}), pd.Series(bare[0].to_pylist(), cells.index, cells.dtype)
        table = replace(table, cells=table.cells.assign(**{column: whole}))
    return table


def _with_number_as_quantity(table: Table) -> Table | None:
    """`No.` may number the lines. It is the quantity where each line's daily energy says so."""
    number = next((name for name in table.columns if key(name) in ("no", "nos", "n", "nr", "nro")), None)
    daily = (name for name in table.columns if name == "hours_per_day" or _time_of_use(name) == (1, 1))
    hours = next(daily, None)
    if number is None or hours is None or "quantity" in table or "power_w" not in table:
        return None
    power_w = table.rough_numbers("power_w") * table.factor("power_w")
    line_wh = table.rough_numbers(number) * power_w * table.rough_numbers(hours)
    is_line = ~np.isnan(line_wh)
    for name in table.columns:
        energy = re.search(r"(?i)\b(k?)wh ?(/|per|por) ?(day|d[ií]a|d)\b", table.header(name).replace("_", " "))
        if energy and line_wh[is_line].any():
            stated_wh = table.rough_numbers(name) * (1000 if energy[1] else 1)
            if np.allclose(stated_wh[is_line], line_wh[is_line], rtol=0.02):
                return table.renamed({number: "quantity"})
    return None


def _with_unit_power(path: Path) -> Table:
    """A table may give only each line's total power, or its VA."""
    try:
        return _with_plain_powers(read_table(path, ("quantity", "power_w"), COLUMNS))
    except MissingColumns as error:
        try:
            table = read_table(path, ("quantity", "power_w"), COLUMNS | {"power_w": LINE_POWER_NAMES})
        except MissingColumns:
            table = read_table(path, (), COLUMNS)
            if real := with_real_power(table) or _with_number_as_quantity(table):
                return _with_plain_powers(real)
            if rating := re.search(r"(?i)btu(/h)?", str(error).removeprefix(str(path))):
                raise InputError(f"{path} needs a column 'power_w': {rating[0]} {NO_DRAW}.") from None
            power = next(filter(is_bare_power, table.columns), None)
            if power and "quantity" in table and any(key(name) in UNIT_COLUMNS for name in table.columns):
                raise InputError(
                    f"{path} needs a column 'power_w'. Give each number in '{power}' its unit, W, kW or HP, in a "
                    "column 'Unit' just to its right. Use no thousands mark."
                ) from None
            raise error from None
    table = _with_plain_powers(table)
    each = table.numbers("power_w", 0, unit=ANY) / np.maximum(table.numbers("quantity", 0), 1e-9)
    return replace(table, cells=table.cells.assign(power_w=as_cells(each)))


def _with_hours(path: Path) -> tuple[Table, float, int]:
    """The table, and what `_time_of_use` says of its column `hours_per_day`."""
    table = _with_unit_power(path)
    stated = {name: use for name in table.columns if (use := _time_of_use(table.header(name)))}
    if "hours_per_day" in table:
        stated = {name: use for name, use in stated.items() if name == "hours_per_day" and use != (1, 1)}
        if not stated:
            return _with_decimal_hours(table), 1, 1
    stated = stated or {name: (1, 1) for name in table.columns if _DAILY_HOURS.fullmatch(key(table.header(name)))}
    if len(stated) != 1:
        found = shortlist([table.header(name) for name in stated or table.columns])
        raise InputError(
            f"{path} needs a column 'hours_per_day', or just one such as 'min/day' or 'h/week'. It has {found}."
        )
    name, (unit_h, period_days) = stated.popitem()
    table = replace(table.renamed({name: "hours_per_day"}), declared={**table.declared, "hours_per_day": ANY})
    return _with_decimal_hours(table) if unit_h == 1 else table, unit_h, period_days


def _without_whole_load(table: Table) -> Table:
    """A line such as `Connected load` is left out if it adds up the others, and otherwise named."""
    if "appliance" not in table:
        return table
    names = table.cells["appliance"]
    is_called = np.array([_WHOLE_LOAD.fullmatch(key(name)) is not None for name in names], bool)
    if is_called.all() or not is_called.any():
        return table
    power_w = table.numbers("power_w", 0)
    installed_w = power_w * np.nan_to_num(table.numbers("quantity", 0), nan=1)
    whole_w = np.nansum(installed_w[~is_called])
    is_sum = is_called & (np.isclose(installed_w, whole_w, rtol=1e-3) | np.isclose(power_w, whole_w, rtol=1e-3))
    for name in names[is_called & ~is_sum]:
        notices.warn(f"{table.path}: '{name}' counts as an appliance. If it is a sum, remove it.", Gravity.DOUBTFUL)
    return table.take(np.flatnonzero(~is_sum))


def _without_headings(table: Table) -> Table:
    """A room's name in capitals with no numbers, and a subtotal with no hours."""
    if "appliance" not in table:
        return table
    names, is_blank = table.cells["appliance"], table.cells[["quantity", "power_w", "hours_per_day"]] == ""
    is_heading = is_blank.all(axis=1) & (names.str.isupper() | names.str.endswith(":"))
    is_subtotal = is_blank["hours_per_day"] & names.str.match(rf"(?i)({SUM_WORDS})\b")
    return table.take(~(is_heading | is_subtotal).to_numpy(bool))


def _doubt_ratings(table: Table, names: Texts, power_w: Floats) -> None:
    """A motor or a heater of a few W is in kW or hp. An air conditioner's BTU are its cooling, and not its draw."""
    for line, name, watts in zip(table.lines, names, power_w, strict=True):
        is_in_btu = "btu" in name.lower() and f"{watts:.0f}" in re.sub("[.,]", "", name)
        if is_in_btu or (0 < watts < LEAST_HEAVY_W and _HEAVY.search(name)):
            message = f"{table.path}, line {line}: '{name}' is taken to draw {watts:g} W. Check its unit."
            notices.warn(message, Gravity.DOUBTFUL, "unlikely values")


def _doubt_uses(table: Table, appliances: Appliances) -> None:
    """What an appliance's own name says against its hours."""
    for line, name, hours in zip(table.lines, appliances.name, appliances.hours_per_day, strict=True):
        is_long = hours > MOST_BRIEF_HOURS and _BRIEF.search(name)
        if hours and (is_long or _NO_LOAD.search(name) or (_NOT_DAILY.search(name) and not appliances.is_mean_day)):
            message = f"{table.path}, line {line}: '{name}' is taken to draw power for {hours:.3g} hours of every day."
            notices.warn(message, Gravity.DOUBTFUL, "unlikely values")


def _days_a_week(table: Table) -> Floats | None:
    """A blank is every day."""
    if "days_per_week" not in table:
        return None
    days = np.where(table.text("days_per_week") == "", 7, table.rough_numbers("days_per_week"))
    if ((days >= 0) & (days <= 7)).all():
        return days
    message = f"{table.path}: the column '{table.header('days_per_week')}' is not read. Give numbers from 0 to 7."
    notices.warn(message, Gravity.DOUBTFUL, "unread columns")
    return None


def read_inventory(path: Path) -> Inventory:
    table, unit_h, period_days = _with_hours(path)
    table = _without_whole_load(_without_headings(table))
    quantity, power_w = filled(table, "quantity"), filled(table, "power_w")

    def optional(column: str, otherwise: Floats) -> Floats:
        values = table.numbers(column, 0) if column in table else otherwise
        return np.where(np.isnan(values), otherwise, values)

    hours_per_day = filled(table, "hours_per_day", 24 * period_days / unit_h) / (period_days / unit_h)
    days_a_week = _days_a_week(table) if period_days == 1 else None
    if days_a_week is not None:
        hours_per_day = hours_per_day * days_a_week / 7
    baseline = Appliances(
        table.text("appliance") if "appliance" in table else np.array([f"line {n}" for n in table.lines], object),
        table.text("zone") if "zone" in table else np.full(len(table), "building", object),
        quantity * power_w,
        hours_per_day,
        is_mean_day=period_days > 1 or days_a_week is not None,
    )
    advice = "If an appliance runs for only a part of the time, or at other hours too, correct its hours_per_day"
    doubt_other_numbers(table, COLUMNS, BESIDE_AN_APPLIANCE, advice, [baseline.installed_w, baseline.line_wh_day])
    for name in (name for name in table.columns if name not in COLUMNS and any(map(SEASON.match, table.cells[name]))):
        notices.warn(f"{path}: the column '{name}' is not read. {advice}.", Gravity.DOUBTFUL, "unread columns")
    doubt_unread_words(table, ["power_w"])
    _doubt_ratings(table, baseline.name, power_w)
    _doubt_uses(table, baseline)
    planned_w = optional("efficient_quantity", quantity) * optional("efficient_power_w", power_w)
    efficient = replace(baseline, installed_w=planned_w)
    if not (baseline.wh_day and efficient.wh_day):
        raise InputError(f"{path}: its appliances use no energy. Give their quantity, power and hours.")
    return Inventory(baseline, efficient, float(optional("surge_w", np.zeros(len(table))).max()))
