"""What a customer pays for electricity, and is paid for it."""

import re
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, Self, TypeAlias, get_args

import numpy as np
from pydantic import BeforeValidator, Field, ValidationInfo, model_validator

from tamiz.core import notices
from tamiz.core.arrays import Mask
from tamiz.core.clock import CALENDAR_SHAPE, CALENDAR_SLOTS
from tamiz.core.errors import InputError
from tamiz.economics.tariffs.bills import Rates
from tamiz.economics.tariffs.block_ranges import with_limits_of_ranges
from tamiz.economics.tariffs.open_block import with_open_end
from tamiz.inputs.column_names import Wanted, split_unit
from tamiz.inputs.conversion import MONTH_H
from tamiz.inputs.other_numbers import doubt_other_numbers
from tamiz.inputs.settings import NotNegative, Positive, Settings, Share, locate
from tamiz.inputs.tables import MissingColumns, Table, read_table
from tamiz.inputs.text import require_file
from tamiz.inputs.units import MONEY, in_titles, parse, without_period
from tamiz.inputs.unread_words import doubt_unread_words

# In the order of the constants of `bills`.
Scheme: TypeAlias = Literal["net_metering", "net_metering_money", "net_billing", "buy_all_sell_all", "block_rate"]
SELLING_SCHEMES = ("net_metering_money", "net_billing", "buy_all_sell_all")
# These belong to a scheme, and are not inherited by a tariff that names another.
SCHEME_KEYS = frozenset({"carry_over", "credit_expiry_months", "netting_charge_per_kwh", "netting_charge_share"})
BESIDE_A_BLOCK = "^(from|desde|de|min|minimum|lower(limit)?|block|bloque|tier|tramo|escalon|faixa)(kwh.*)?$|inferior"
NEXT_BLOCK = r"(?i)(?:next|siguientes?)\b"
_TWO_MONTHS = re.compile(r"(?i)bimestr|bi-?month|\b(2|two|dos) (months|meses)")
BLOCK_COLUMNS = {"up_to_kwh": ["up_to_kwh_month", "to_kwh", "upper_limit_kwh"], "price_per_kwh": ["usd_per_kwh"]}
# These are the price only where no column has a more usual name, since they may be one part of it.
_ENERGY_CHARGE = re.compile(
    r"(?i)^(?:energy|electricity|unit|usage|variable)[ _](?:charge|rate|price|cost)s?"
    r"(?= ?[(\[].*(?:/| per )| per )"
)
_A_UNIT = re.compile(r"(?i)(?:(?<=[/(\[])|(?<=per[ _])|^)units?(?=$|[/)\]]| per )")
_OF_A_PERIOD = re.compile(r"(?i)(?<=wh)(?: ?/ ?|[ _]p[eo]r[ _])(?:day|d[ií]a|d|month|m[eê]s|year|yr|a[ñn]o)(?=[)\]]?$)")
_OTHER_PERIOD = re.compile(r"(?i)\b(bi-?monthly|bimestr\w+|quarterly|trimestr\w+|daily|diari[oa]s?)\b")
_OF_A_LOT = re.compile(r"(?i)(?: ?/ ?|[ _(]+(?:p[eo]r|pro|je|pour)[ _])(100|1[.,]?000)[ _]?kwh(?:\)(?= ?\(|$))?")
# Each calendar slot's share of its month's hours.
SHARE_OF_MONTH = np.array([5, 2])[np.indices(CALENDAR_SHAPE)[1].ravel()] / (7 * 24)
Month = Annotated[int, Field(ge=1, le=12)]
Hour = Annotated[int, Field(ge=0, le=24)]


class PriceBlock(Settings):
    up_to_kwh: Positive | None = None
    """Of a month. The last block has no limit."""
    price_per_kwh: NotNegative
    """Within the block."""


class Period(Settings):
    hours: tuple[Hour, Hour] = (0, 24)
    """From and until, on the local clock: [18, 22] is four hours, and [22, 6] runs past midnight."""
    days: Literal["all", "weekdays", "weekends"] = "all"
    """The weekend is Saturday and Sunday."""
    months: Annotated[tuple[Month, ...], Field(min_length=1)] | None = None
    """By default all."""
    price_per_kwh: NotNegative | None = None
    """By default the tariff's own price or blocks."""
    export_price_per_kwh: NotNegative | None = None
    """By default the tariff's own."""
    demand_charge_per_kw: NotNegative = 0
    """On each month's highest import within the period."""

    @property
    def slots(self) -> Mask:
        month, is_weekend, hour = np.indices(CALENDAR_SHAPE).reshape(3, -1)
        start, end = self.hours
        within = (hour >= start) & (hour < end) if start < end else (hour >= start) | (hour < end)
        on_day = (self.days == "all") | (is_weekend == (self.days == "weekends"))
        return within & on_day & np.isin(month + 1, self.months or range(1, 13))

    @model_validator(mode="after")
    def _has_hours(self) -> Self:
        if self.hours[0] == self.hours[1] or self.hours == (24, 0):
            raise ValueError("hours start and end at once. For all day, write [0, 24]")
        return self


class Stratum(Settings):
    alternatives = (frozenset({"subsidy", "surcharge"}),)

    subsidy: Share | None = None
    """Share of the energy price that the customer is spared."""
    surcharge: Annotated[float, Field(ge=0, le=1)] | None = None
    """Share that is added to it."""
    up_to_kwh: Positive | None = None
    """Of each month's billed energy, the part that this applies to. By default all."""


def _block_columns(header: Sequence[str]) -> dict[str, list[str]]:
    """Also where a kWh is called a unit, a limit is of a day or a year, or a price of 100 kWh."""
    plain = [_OF_A_PERIOD.sub("", _A_UNIT.sub("kWh", name)) for name in header]
    plain = [f"{lot[0]} ($/kWh)" if (lot := _price_of_a_lot(name)) else name for name in plain]
    found = Wanted(tuple(BLOCK_COLUMNS), BLOCK_COLUMNS).find(plain)
    charges = [name for name in plain if _ENERGY_CHARGE.search(name)]
    if "price_per_kwh" not in found and len(charges) == 1:
        plain = [_ENERGY_CHARGE.sub("Price", name) for name in plain]
        found = Wanted(tuple(BLOCK_COLUMNS), BLOCK_COLUMNS).find(plain)
    return {name: [*own, *([header[found[name]]] if name in found else [])] for name, own in BLOCK_COLUMNS.items()}


def _price_of_a_lot(header: str, titles: str = "") -> tuple[str, str] | None:
    """`Price per 100 kWh (EUR)` as `Price` and `EUR/100 kWh`."""
    lot = _OF_A_LOT.search(header)
    if lot is None:
        return None
    rest = _OF_A_LOT.sub("", header)
    name, money = split_unit(rest + ")" * (rest.count("(") - rest.count(")")))
    money = money or in_titles(titles, [MONEY]) or ("cents" if re.search(r"(?i)\bcent(s|avos|imes)\b", titles) else "$")
    unit = parse(money)
    return (name, f"{money}/{lot[1]} kWh") if unit and unit.dimension == MONEY else None


def _with_price_of_a_lot(table: Table) -> Table:
    lot = _price_of_a_lot(table.header("price_per_kwh"), table.titles)
    return table.in_units({"price_per_kwh": lot[1]}) if lot else table


def _table_of_blocks(path: Path) -> Table:
    try:
        table = read_table(path, tuple(BLOCK_COLUMNS), _block_columns)
    except MissingColumns as error:
        table = read_table(path, (), _block_columns)
        if "price_per_kwh" in table and (ranges := with_limits_of_ranges(table)):
            return ranges
        for header in map(table.header, table.columns):
            if "up_to_kwh" not in table and _TWO_MONTHS.search(header) and "kwh" in header.lower():
                raise InputError(
                    f"{path} needs a column 'up_to_kwh', with a month's limits. If '{header}' has those of two "
                    "months, halve them before you rename it"
                ) from None
        raise InputError(f"{error} A block's limit is the month's kWh at which it ends") from None
    return with_limits_of_ranges(table) or table


def _blocks_of_file(value: object, info: ValidationInfo) -> object:
    if not isinstance(value, str):
        return value
    table = _table_of_blocks(require_file(locate(value, info)))
    table = with_open_end(_with_price_of_a_lot(table), "up_to_kwh")
    stated = {name: table.stated_unit(name) for name in BLOCK_COLUMNS}
    table = table.in_units({name: _A_UNIT.sub("kWh", unit) for name, unit in stated.items() if _A_UNIT.search(unit)})
    limits, prices = table.numbers("up_to_kwh", 0, unit="kWh/month"), table.numbers("price_per_kwh", 0)
    period_h = without_period(table.stated_unit("up_to_kwh"))[1]
    if period_h and period_h != MONTH_H:
        notices.warn(
            f"{table.path}: the limits in '{table.header('up_to_kwh')}' are multiplied by {MONTH_H / period_h:.3g}, "
            "and each month is billed as a whole."
        )
    if not period_h and (other := _OTHER_PERIOD.search(table.titles)):
        message = f"{table.path} says '{other[0]}', but its limits are read as a month's. If need be, convert them."
        notices.warn(message, notices.Gravity.DOUBTFUL)
    table.refuse("price_per_kwh", np.isnan(prices), "is empty. Fill it")
    if table.cells.apply(lambda cells: cells.str.match(NEXT_BLOCK)).any(axis=None):
        message = f"{table.path} says 'next', but its numbers are read as limits. If they are widths, add them up."
        notices.warn(message, notices.Gravity.DOUBTFUL)
    advice = "If it is a further charge, add it to the prices, or give it as a key of the tariff"
    restated = [prices, np.nan_to_num(limits)]
    own_unit = stated["price_per_kwh"]
    has_twin = bool(own_unit) and [table.stated_unit(name) for name in table.columns].count(own_unit) > 1
    if has_twin or _ENERGY_CHARGE.search(table.header("price_per_kwh")):
        restated = []  # A second price is another part of the whole, even where it is in proportion to the first.
    doubt_other_numbers(table, BLOCK_COLUMNS, BESIDE_A_BLOCK, advice, restated, money_counts=True)
    doubt_unread_words(table, list(BLOCK_COLUMNS))
    return [
        {"up_to_kwh": None if np.isnan(limit) else limit, "price_per_kwh": price}
        for limit, price in zip(limits.tolist(), prices.tolist(), strict=True)
    ]


class Tariff(Settings):
    alternatives = (
        frozenset({"price_per_kwh", "blocks"}),
        frozenset({"export_price_per_kwh", "export_price_share"}),
        frozenset({"netting_charge_per_kwh", "netting_charge_share"}),
    )

    price_per_kwh: NotNegative | None = None
    """In the first year, with taxes. By default 0.21 USD, Colombia's of December 2024 (second-hand)."""
    blocks: Annotated[tuple[PriceBlock, ...], BeforeValidator(_blocks_of_file), Field(max_length=50), Path] | None = (
        None
    )
    """Prices by the month's energy, in place of one price: a list, or a table with the same columns."""
    block_pricing: Literal["incremental", "whole"] = "incremental"
    """Whether each block has its price, or the whole month that of the block it reaches."""
    periods: Annotated[tuple[Period, ...], Field(max_length=48)] = ()
    """Times of use with prices of their own. They may not overlap."""
    fixed_charge_per_month: NotNegative = 0
    """Credits do not pay for it."""
    minimum_charge_per_month: NotNegative = 0
    """The least that a month's charges come to."""
    demand_charge_per_kw: NotNegative = 0
    """On each month's highest import: an hour's mean, or a quarter's where the load's file has them."""
    strata: dict[str, Stratum] = Field(default_factory=dict)
    """The subsidy or surcharge of each stratum, by name."""
    stratum: str | None = None
    """The customer's, unless the design gives one."""
    scheme: Scheme = "net_metering"
    """How the system's output is paid for."""
    export_price_per_kwh: NotNegative | None = None
    """For what the scheme sells."""
    export_price_share: Annotated[float, Field(ge=0, le=2)] | None = None
    """The same, as a share of the price (of the first block)."""
    netting_charge_per_kwh: NotNegative | None = None
    """Under net metering, paid on each exported kWh that offsets an import."""
    netting_charge_share: Share | None = None
    """The same, as a share of the price (of the first block)."""
    carry_over: bool | None = None
    """Whether credits wait for later bills, or are settled each month. By default they wait, under net metering."""
    true_up_month: Month | None = 12
    """After it, credits are closed; null for never. Giving `credit_expiry_months` alone makes it null."""
    true_up_price_per_kwh: NotNegative = 0
    """Paid for kWh credits that are closed."""
    true_up_pays_money: bool = True
    """Whether money credits that are closed are paid out, or lost."""
    credit_expiry_months: Annotated[int, Field(ge=1, le=1200)] | None = None
    """A month's credit serves this many later bills, oldest first, and is then lost."""
    max_capacity_kw: Positive | None = None
    """The largest system, in AC, that the scheme admits. A larger one is flagged."""

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.blocks is not None:
            *limits, last = [block.up_to_kwh for block in self.blocks] or [0]
            if last is not None or None in limits or any(low >= high for low, high in pairwise(filter(None, limits))):
                raise ValueError("the blocks' up_to_kwh must rise, and only the last must have none. Correct them")
        taken = np.zeros(CALENDAR_SLOTS, bool)
        for number, period in enumerate(self.periods, 1):
            if (taken & period.slots).any():
                raise ValueError(f"period {number} overlaps an earlier one. Give each hour one period")
            taken |= period.slots
        return self

    @property
    def has_export_price(self) -> bool:
        return self.export_price_per_kwh is not None or self.export_price_share is not None

    @property
    def lacks_export_price(self) -> bool:
        return self.scheme in SELLING_SCHEMES and not self.has_export_price

    def under(self, own: "Tariff") -> "Tariff":
        """A named tariff, with what it leaves out taken from this one."""
        replaced = {key for keys in self.alternatives if keys & own.model_fields_set for key in keys}
        if "scheme" in own.model_fields_set and own.scheme != self.scheme:
            replaced |= SCHEME_KEYS
        return own.model_copy(
            update={key: getattr(self, key) for key in self.model_fields_set - own.model_fields_set - replaced}
        )

    @property
    def is_priced(self) -> bool:
        covered = sum(period.slots.sum() for period in self.periods if period.price_per_kwh is not None)
        return self.price_per_kwh is not None or self.blocks is not None or covered == CALENDAR_SLOTS

    @property
    def closing_month(self) -> int | None:
        only_expires = (
            self.credit_expiry_months and not {"true_up_month", "true_up_price_per_kwh"} & self.model_fields_set
        )
        return None if only_expires else self.true_up_month


def rates_of(
    tariffs: Sequence[Tariff], strata: Sequence[Stratum], default_price_per_kwh: Sequence[float] = ()
) -> Rates:
    """Each tariff, for a customer of the stratum beside it."""
    periods = 1 + max(len(tariff.periods) for tariff in tariffs)
    blocks = max(len(tariff.blocks or [0]) for tariff in tariffs)
    period_of_slot = np.zeros((len(tariffs), CALENDAR_SLOTS), np.int64)
    limits, prices = np.full((len(tariffs), blocks), np.inf), np.zeros((len(tariffs), periods, blocks))
    export_prices, demand = np.zeros((2, len(tariffs), periods))
    for at, tariff in enumerate(tariffs):
        prices[at] = (tariff.price_per_kwh or 0) if tariff.is_priced else default_price_per_kwh[at]
        for place, block in enumerate(tariff.blocks or ()):
            limits[at, place], prices[at, :, place] = block.up_to_kwh or np.inf, block.price_per_kwh
        for place, period in enumerate(tariff.periods, 1):
            period_of_slot[at, period.slots], demand[at, place] = place, period.demand_charge_per_kw
            if period.price_per_kwh is not None:
                prices[at, place] = period.price_per_kwh
        if period_of_slot[at].all():  # No hour is left to the tariff's own price, of which a charge may be a share.
            prices[at, 0] = SHARE_OF_MONTH @ prices[at, period_of_slot[at]] / 12
        export_prices[at] = tariff.export_price_per_kwh or (tariff.export_price_share or 0) * prices[at, :, 0]
        for place, period in enumerate(tariff.periods, 1):
            if period.export_price_per_kwh is not None:
                export_prices[at, place] = period.export_price_per_kwh

    def each(key: str) -> np.ndarray:
        return np.array([getattr(tariff, key) or 0 for tariff in tariffs], np.float64)

    return Rates(
        scheme=np.array([get_args(Scheme).index(tariff.scheme) for tariff in tariffs]),
        period_of_slot=period_of_slot,
        block_limit_kwh=limits,
        price_per_kwh=prices,
        bills_whole_at_block=np.array([tariff.block_pricing == "whole" for tariff in tariffs]),
        export_price_per_kwh=export_prices,
        period_demand_per_kw=demand,
        demand_per_kw=each("demand_charge_per_kw"),
        fixed_per_month=each("fixed_charge_per_month"),
        minimum_per_month=each("minimum_charge_per_month"),
        netting_charge_per_kwh=each("netting_charge_per_kwh") + each("netting_charge_share") * prices[:, 0, 0],
        subsidy=np.array([(stratum.subsidy or 0.0) - (stratum.surcharge or 0.0) for stratum in strata]),
        subsidy_limit_kwh=np.array([stratum.up_to_kwh or np.inf for stratum in strata]),
        carries_over=np.array(
            [t.scheme.startswith("net_metering") if t.carry_over is None else t.carry_over for t in tariffs]
        ),
        true_up_month=each("closing_month").astype(np.int64) - 1,
        true_up_price_per_kwh=each("true_up_price_per_kwh"),
        pays_out_money=each("true_up_pays_money") > 0,
        expiry_months=each("credit_expiry_months").astype(np.int64),
    )
