"""From the unit that a header states to the one that is wanted: a factor, a refusal, or a warning. Never silence."""

import re

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.core.kinds import kinds_using
from tamiz.core.notices import Gravity
from tamiz.inputs import column_names, units

# As the end of a name these are more often a label, as in `tariff_a` or `zone_c`, than a unit.
_LABELS = re.compile(r"[a-z]|ma|mi|has|pes|min|mes|mil|ct|cop|pen|mad|try|bob|ron|sar|ils", re.IGNORECASE)
NAMING = ("time", "voltage")  # as in `price per hour` or `Crucero 220 kV`
_SIDE_OF_A_PRICE = re.compile(r"(?i)(?:/|per[ _]) ?[km]?w[ _-]?(ac|ca|dc|cc|p|n)(?![a-z])")
MONTH_H = 730
_NAMED_PERIODS_H = {
    "ann?ual|yearly|per year": 8760,
    "monthly|mensu?al|per month": MONTH_H,
    "daily|di[aá]ri[ao]|per day": 24,
}


def factor_between(
    where: str, header: str, in_brackets: str, name: str, wanted_unit: str, refuses: bool = True
) -> float:
    """What brings the column `header` to `wanted_unit`, which is empty for a plain number, as `name` needs.

    A unit of something else is an error where it `refuses`, and else a warning.
    """
    text = column_names.stated_unit(header, in_brackets)
    if not text.strip("-–"):
        return 1.0
    if name == "hours_per_day" and not in_brackets and units.factor(text, "day") == 1:  # `Horas al día`
        return 1.0
    stated, wanted = units.parse(text), units.parse(wanted_unit)
    factor = _factor(text, wanted_unit, name, header) if wanted else None
    if factor:
        return factor
    if not in_brackets and (not wanted or _LABELS.fullmatch(text) or (stated and stated.dimension in NAMING)):
        return 1.0
    if column_names.units_of(name) and column_names.fits(name, text) and not (stated and stated.is_money):
        return 1.0
    if refuses and wanted and (stated or column_names.units_of(name)):
        raise InputError(
            f"{where}: '{header}' is in {text}, but {name} must be in {units.spelled(wanted_unit)}. "
            "Convert the column, and correct its name."
        )
    is_plain = stated is not None and stated.size == 1 and not wanted
    if not is_plain and (stated or wanted):
        _warn_not_applied(where, header, text, wanted_unit)
    return 1.0


def doubt_side(header: str, is_paid_on_ac: bool, kind: str) -> None:
    """For a price of each kW. A PV plant has about 1.3 kW of modules for each kW of inverters."""
    if kind in kinds_using("wind"):  # A turbine has one rating.
        return
    side = _SIDE_OF_A_PRICE.search(header)
    if side and (side[1].lower() in ("ac", "ca", "n")) != is_paid_on_ac:
        fix = "For PV, 'per: kw' is of its modules and 'per: kw_ac' of its inverters"
        notices.warn(f"'{header}' is paid on the other side of the inverter. {fix}.", Gravity.DOUBTFUL)


def _warn_not_applied(where: str, header: str, text: str, wanted_unit: str) -> None:
    if not units.is_remark(text):
        taken = f"as {units.spelled(wanted_unit)}" if wanted_unit else "as they stand"
        notices.warn(
            f"{where}: '{text}' in '{header}' is not applied, and its numbers are taken {taken}. Check that they are.",
            Gravity.DOUBTFUL,
            "units that are not applied",
        )


def _factor(text: str, wanted_unit: str, name: str, header: str) -> float | None:
    """A period that only one side states, as in `kWh/month`, is the other's too: that of its name or its rows."""
    (stated, stated_h), (wanted, wanted_h) = units.without_period(text), units.without_period(wanted_unit)
    in_header_h = None if stated_h or name == "kwh" else named_period_h(column_names.stem_and_unit(header)[0])
    stated_h = stated_h or in_header_h
    readings = [] if in_header_h and re.match("energy|money", _dimension(wanted)) else [(text, wanted_unit, 1.0)]
    dimension = _dimension(wanted)
    if re.fullmatch("energy.*|time|money.*|share", dimension):
        wanted_h = wanted_h or named_period_h(name)
        if name == "kwh" and stated_h not in (None, MONTH_H):  # A bill's days vary.
            return None
        readings.append((stated, wanted, wanted_h / stated_h if wanted_h and stated_h else 1.0))
    if dimension.startswith("money/"):  # `precio_kwh`, and the `$/MW` of an hour
        readings += [(f"$/{text}", wanted, 1.0), (f"{text}h", wanted, 1.0)]
    for one, other, periods in readings:
        factor = units.factor(one, other)
        if factor:
            return factor * periods
    return None


def _dimension(text: str) -> str:
    unit = units.parse(text)
    return unit.dimension if unit else ""


def named_period_h(name: str) -> float | None:
    words = name.lower().replace("_", " ")
    return next((hours for pattern, hours in _NAMED_PERIODS_H.items() if re.search(rf"\b({pattern})\b", words)), None)
