"""Reads a market's prices, in the layouts that operators publish, into hourly prices per MWh on UTC."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints
from tamiz.core.errors import InputError, shortlist, suggest
from tamiz.core.notices import Gravity
from tamiz.core.timeline import SLOTS, Timeline
from tamiz.economics.prices.table_cache import cached_by_file
from tamiz.economics.revenue.market import HourlyPrices
from tamiz.inputs import series_checks, units
from tamiz.inputs.clocks import doubt_zone, named_zone
from tamiz.inputs.column_names import key, split_unit
from tamiz.inputs.conflicts import doubt_overruled
from tamiz.inputs.per_site import comparable
from tamiz.inputs.series import HOUR_S, TimeSeries, read_series_table, timed, without_repeats
from tamiz.inputs.tables import Table
from tamiz.inputs.time_layouts import HOUR_NUMBER, is_about_time
from tamiz.inputs.units_beside import currency_beside, unit_beside
from tamiz.inputs.unread_words import doubt_unread_words

PerUsd: TypeAlias = Callable[[str], float | None]  # a currency's units for one dollar, if the book has its rate
PER_MWH = "$/MWh"
PRICE_NAMES = (
    "price_per_mwh value lmp total_lmp_da total_lmp_rt spot_price day_ahead_price settlement_point_price marginal_cost "
    "precio precio_spot precio_de_bolsa precio_marginal_local pml costo_marginal cmg costo valor preco pld pld_hora"
)
COMPONENT = re.compile(r"congesti[oó]n|\b(energy|loss(es)?|ghg)\b|componente", re.IGNORECASE)
_NO_PRICE = re.compile(r"(?i)congesti[oó]n|\b(loss(es)?|load|demanda?|volumen?|generation|generaci[oó]n)\b")
MOST_MISSING_H = 48  # A leap day and a few hours may lack without a word.
LIKELY_MEAN_USD_PER_MWH = (8, 700)  # assumed
MOST_RATE_RATIO = 1.6  # between the rates of two dates; assumed


@dataclass(frozen=True)
class Operator:
    """What an operator's files leave unsaid. `sign` is found in their titles, their sheet's name or their nodes."""

    sign: str
    units: tuple[str, ...] = ()  # one for each currency that it quotes in, the usual first
    zone: str | None = None


_BESIDE_A_PRICE = "adder|surcharge|recargo|premium|prima|fa[c]?tor|^[mt]lf$|fees?$|peaje|wheeling"
OPERATORS = (
    Operator(r"precio.bolsa.nacional", ("COP/kWh",), "America/Bogota"),  # XM, Colombia
    Operator(r"\bBA S/E ", ("USD/MWh", "CLP/kWh"), "America/Santiago"),  # Coordinador Eléctrico Nacional, Chile
    Operator(r"EIA collected from", ("USD/MWh",)),  # the US markets, as the Energy Information Administration has them
)


def node_name(text: object) -> str:
    """So that Crucero matches CRUCERO, Itá matches Ita, 7 matches 7.0, and SP-15 matches SP-15 LMP."""
    return comparable(str(text)).removesuffix(".0").removesuffix(" lmp")


@dataclass(frozen=True, eq=False)
class PriceTable:
    nodes: dict[str, int]
    hours: Ints  # since 1970, UTC, rising
    prices: Floats  # (node, hour); NaN where there is none
    month_hour: Floats  # (node, 288), on UTC; NaN where a slot has no price
    has_bare_stamps: bool  # that do not say which clock they are on
    currency: str = ""  # that the file states; empty once the prices are in the study's

    @property
    def years(self) -> list[int]:
        return Timeline(self.hours.astype("datetime64[h]").astype("datetime64[s]"), 3600).years.tolist()

    @cached_property
    def mean_size(self) -> float:
        return float(np.nanmean(abs(self.prices)))


def price_table(entry: HourlyPrices) -> PriceTable:
    """In the study's currency, for the entry of a price book, which has given it its exchange rate."""
    table = _as_written(entry)
    return table if entry.exchange_rate is None else _exchanged(table, entry.exchange_rate)


def with_exchange_rate(entry: HourlyPrices, currency: str, per_usd: PerUsd) -> HourlyPrices:
    """For a book in `currency`. What is wrong or lacking is left to `check_hourly_prices`."""
    if entry.exchange_rate is not None:
        return entry
    try:
        stated = _as_written(entry).currency
    except InputError:
        return entry
    own_rate, file_rate = per_usd(currency), per_usd(stated)
    if stated in ("", currency) or not (own_rate and file_rate):
        return entry
    return entry.model_copy(update={"exchange_rate": own_rate / file_rate})


def check_hourly_prices(entry: HourlyPrices, currency: str, per_usd: PerUsd) -> None:
    """Refuses prices in a currency that has no rate, and warns of a level that no market has."""
    table, own_rate = price_table(entry), per_usd(currency)
    if table.currency not in ("", currency):
        lacking = currency if per_usd(table.currency) else table.currency
        raise InputError(
            f"{entry.path} is in {table.currency}, and the study in {currency}. "
            f"Add 'units_per_usd: {{{lacking}: ...}}' to its prices."
        )
    _doubt_exchange_rate(entry, own_rate, per_usd)
    least, most = LIKELY_MEAN_USD_PER_MWH
    if table.mean_size and own_rate and not least <= table.mean_size / own_rate <= most:
        notices.warn(
            f"{entry.path}: a mean price of {table.mean_size:,.3f} {currency}/MWh is unlikely. If it is per kWh or in "
            "another currency, give hourly_prices a unit, such as 'unit: COP/kWh'.",
            Gravity.DOUBTFUL,
        )


def _doubt_exchange_rate(entry: HourlyPrices, own_rate: float | None, per_usd: PerUsd) -> None:
    """The entry's own rate, against the book's. One may be upside down."""
    stated = _as_written(entry).currency
    file_rate = per_usd(stated) if stated else None
    if entry.exchange_rate and own_rate and file_rate:
        given, usual = entry.exchange_rate, own_rate / file_rate
        is_inverse = usual != 1 and np.isclose(given * usual, 1, rtol=0.02) and not np.isclose(given, usual, rtol=0.02)
        if is_inverse or not 1 / MOST_RATE_RATIO < given / usual < MOST_RATE_RATIO:
            notices.warn(
                f"{entry.path} is in {stated}, for which the study's rate is {usual:g}, but its 'exchange_rate' is "
                f"{given:g}. Correct the one that is wrong.",
                Gravity.DOUBTFUL,
            )


@notices.remembered(32)
def _exchanged(table: PriceTable, rate: float) -> PriceTable:
    return replace(table, prices=table.prices * rate, month_hour=table.month_hour * rate, currency="")


def _as_written(entry: HourlyPrices) -> PriceTable:
    return _read(entry.path, entry.time_zone, entry.time_label, entry.column, entry.unit)


@cached_by_file
def _read(path: Path, zone: str | None, label: str | None, column: str | None, unit: str | None) -> PriceTable:
    aliases: dict[str, list[str]] = {"node": ["pnode_name"]} | ({} if column else {"price": PRICE_NAMES.split()})
    table = read_series_table(path, aliases, {"price": PER_MWH}, "price")
    if "time" not in table:
        raise InputError(f"{path} needs a column 'time', or a date and an hour. {suggest('time', table.columns)}")
    columns = _price_columns(table, column)
    signs = f"{table.titles} {table.text('node')[0] if 'node' in table else ''}"
    operator = next((each for each in OPERATORS if re.search(each.sign, signs, re.IGNORECASE)), Operator(""))
    table = _with_units(table, columns, unit, operator)
    offset = re.search(r"\b(UTC|GMT) ?[-+−]\d[\d:]*", table.titles)
    if offset and not zone and not table.has_zone("time").any():
        table = table.in_units({"time": f"{table.units['time']} {offset[0]}"})
    if zone:
        doubt_zone(table, zone)
    nodes = None
    if "node" in table:
        code, names = pd.factorize(table.text("node"))
        nodes = np.array([node_name(name) for name in names], object)[code]
    series = timed(table, label, zone or operator.zone or named_zone(table), nodes)
    series = without_repeats(series, columns, "is given twice. If the file is on a local clock, set time_zone")
    if len(np.unique(series.starts)) < 2 or series.step_s.min() > HOUR_S:
        raise InputError(f"{path} must hold prices for each hour, or more often. For yearly ones use price_path.")
    currencies = {table.currency(name) for name in columns} - {""}
    currencies = currencies or (set() if unit else _currencies_in_names(table, columns))
    if len(currencies) > 1:
        raise InputError(f"{path} has prices in {shortlist(sorted(currencies))}. Choose one with 'column'.")
    hourly = _by_hour(series, columns, serves_all=column is not None)
    hours = hourly.index.to_numpy()
    slot = Timeline(hours.astype("datetime64[h]").astype("datetime64[s]"), 3600).slot
    means = hourly.groupby(slot).mean().reindex(np.arange(SLOTS)).to_numpy().T
    if np.isnan(means).any(axis=1).all():
        month, hour = divmod(int(np.isnan(means[0]).argmax()), 24)
        raise InputError(f"{path} has no price for {hour}:00 UTC in month {month + 1}. Give a whole year.")
    _warn_of_gaps(path, hourly)
    beside = table.without(*columns)
    beside.doubt_columns(_BESIDE_A_PRICE, "If it changes what a plant is paid, work it into the prices")
    currency = next(iter(currencies), "")
    as_read = {name: f"{currency}/MWh" for name in columns if currency and not table.stated_unit(name)}
    doubt_unread_words(table.in_units(as_read), columns[:1], reads_titles=not (unit or operator.sign))
    places = {name: place for place, name in enumerate(hourly.columns)}
    return PriceTable(places, hours, hourly.to_numpy().T, means, not series.is_utc.all(), currency)


def _currencies_in_names(table: Table, columns: list[str]) -> set[str]:
    """As in `prices_EUR_MWh.csv` and `Precio en reales`. Without `en`, those would be real prices."""
    if any(re.search(r"(?i)\ben reales\b", table.header(name)) for name in columns):
        return {"BRL"}
    said = re.search(r"(?i)(?<![a-z])([a-z]{3})[ _-](?:p[eo]r[ _-])?mwh", table.path.stem)
    stated = units.parse(said[1]) if said else None
    return {stated.currency} if stated and stated.currency else set()


def _price_columns(table: Table, chosen: str | None) -> list[str]:
    """The one that holds the prices; or else one for each node, without the parts that a price is made of."""
    if chosen:
        spellings = {name: (key(name), key(split_unit(name)[0]), key(node_name(name))) for name in table.columns}
        found = [name for name in table.columns if key(chosen) in spellings[name]]
        if not found:
            raise InputError(f"{table.path} has no column '{chosen}'. {suggest(chosen, table.columns)}")
        if _NO_PRICE.search(chosen) and not re.search(r"(?i)price|precio|pre[cç]o|\bzone|\$|usd", found[0]):
            message = f"{table.path}: its column '{chosen}' is taken as the whole price. Check that it is."
            notices.warn(message, Gravity.DOUBTFUL)
        return [next((name for name in found if key(name) == key(chosen)), found[0])]
    if "price" in table:
        return ["price"]
    others = [name for name in table.columns if name not in ("time", "node", HOUR_NUMBER) and not is_about_time(name)]
    prices = [name for name in others if _may_be_a_price(table, name)]
    prices = [name for name in prices if not COMPONENT.search(name)] or prices
    if "node" in table and len(prices) != 1:
        raise InputError(f"{table.path} has a column 'node', so it needs a column 'price'. Name yours with 'column'.")
    if not prices:
        raise InputError(f"{table.path} has no column of prices per MWh, only {shortlist(table.columns, 12)}. Add one.")
    return prices


def _may_be_a_price(table: Table, column: str) -> bool:
    stated = units.parse(table.stated_unit(column))
    return table.holds_numbers(column) and not (stated and stated.dimension in ("power", "energy", units.SHARE))


def _with_units(table: Table, columns: list[str], given: str | None, operator: Operator) -> Table:
    """The study's unit beats a column's own, that the operator's, and that one in a title or a column of units."""
    usual = [*operator.units, *filter(None, [unit_beside(table, ["money/energy"])])]
    currency_said, stated = currency_beside(table), {}
    for name in columns:
        text, currency = table.stated_unit(name), table.currency(name)
        own = units.parse(text)
        fitting = [text for text in usual if currency in ("", getattr(units.parse(text), "currency", ""))]
        if fitting and (own is None or own.dimension == units.MONEY):
            stated[name] = text = fitting[0]
        if currency_said and (not text or text.startswith("$")):
            stated[name] = currency_said + text[1:]
        if given:
            _doubt_unit(table.path, table.stated_unit(name), given)
            stated[name] = given
    if not (given or usual) and any(key(name) == "version" for name in table.columns) and HOUR_NUMBER in table:
        notices.warn(
            f"{table.path} is laid out as XM's files are, which are in COP/kWh, but states no unit. It is taken as per "
            "MWh in the study's currency. Give hourly_prices its unit.",
            Gravity.DOUBTFUL,
        )
    return table.in_units(stated)


def _doubt_unit(path: Path, stated: str, given: str) -> None:
    own, other = units.parse(stated), units.parse(given)
    if own is None or other is None or not own.is_money:
        return
    differs_in_size = own.dimension == other.dimension and own.size != other.size
    if differs_in_size or len({own.currency, other.currency} - {""}) > 1:
        doubt_overruled(path, stated, "unit", given)


def _by_hour(series: TimeSeries, columns: list[str], serves_all: bool) -> pd.DataFrame:
    """(hour since 1970, node): the mean of the prices within each hour."""
    hours = (series.starts.astype(np.int64) + series.step_s // 2) // HOUR_S
    prices = {name: series.checked(name, PER_MWH, series_checks.PRICE) for name in columns}
    for name in (name for name in columns if series_checks.is_running_total(prices[name])):
        notices.warn(f"{series.table.path}: {name} never falls. Is it a running total?", Gravity.DOUBTFUL)
    if "node" in series.table:
        return pd.Series(prices[columns[0]]).groupby([hours, series.group]).mean().unstack()
    stems = [split_unit(name)[0] if units.parse(split_unit(name)[1]) else name for name in columns]
    nodes = ["price"] if serves_all else [node_name(stem) for stem in stems]
    if len(set(nodes)) < len(nodes):
        raise InputError(f"{series.table.path} gives a node in two of {shortlist(columns)}. Choose one with 'column'.")
    return pd.DataFrame(dict(zip(nodes, prices.values(), strict=True))).groupby(hours).mean()


def _warn_of_gaps(path: Path, hourly: pd.DataFrame) -> None:
    """Within the calendar years that it has, since a file may hold years that are far apart."""
    hours = hourly.index.to_numpy()
    years = pd.Series(hours).groupby(hours.astype("datetime64[h]").astype("datetime64[Y]"))
    spanned = int((years.max() - years.min() + 1).sum())
    missing = spanned - hourly.count()
    if missing.max() > MOST_MISSING_H:
        of_node = f" of {missing.idxmax()}" if missing.min() < missing.max() else ""
        notices.warn(
            f"{path} has no price for {missing.max():,} of the {spanned:,} hours{of_node}. The other hours of the same "
            "month and time of day stand for them."
        )
