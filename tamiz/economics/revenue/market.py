"""The ways in which a price book may say what energy earns."""

from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from tamiz.core.clock import require_zone
from tamiz.economics.cashflow.terms import Rate, Years
from tamiz.inputs import units
from tamiz.inputs.settings import Fraction, InputFile, NotNegative, Positive, Settings


class FeedIn(Settings):
    price_per_mwh: NotNegative
    """In the first year."""
    years: Years
    """After which the market price applies."""
    escalation: Rate = 0
    """Nominal, each year."""


class TimeBlock(Settings):
    hours: tuple[Annotated[int, Field(ge=0, le=23)], Annotated[int, Field(ge=0, le=24)]] = (0, 24)
    """From and until, on the site's clock. `[22, 6]` runs through midnight."""
    months: tuple[Annotated[int, Field(ge=1, le=12)], ...] = tuple(range(1, 13))
    """By default all."""
    price_per_mwh: float
    """In the first year."""

    @property
    def slots(self) -> list[int]:
        """Month × 24 + hour."""
        start, end = self.hours
        hours = [hour % 24 for hour in range(start, end if end > start else end + 24)]
        return [(month - 1) * 24 + hour for month in self.months for hour in hours]


def _cover_the_year(blocks: tuple[TimeBlock, ...]) -> tuple[TimeBlock, ...]:
    if lacking := set(range(288)).difference(*(block.slots for block in blocks)):
        month, hour = divmod(min(lacking), 24)
        raise ValueError(f"no block has {hour}:00 in month {month + 1}. Add one; a block with no hours takes the rest")
    return blocks


TimeBlocks = Annotated[tuple[TimeBlock, ...], AfterValidator(_cover_the_year)]


def _price_unit(text: str) -> str:
    unit = units.parse(text)
    if unit is None or unit.dimension != "money/energy":
        raise ValueError(f"'{text}' is no known price of energy. Write it as COP/kWh, EUR/MWh or cUSD/kWh")
    return text


class HourlyPrices(Settings):
    """Written in full, or as a file name."""

    path: InputFile
    """A table of `time` and a column of prices for each node; of `time`, `node` and `price`; or of a row a day."""
    column: str | None = None
    """The one column to read, such as `SP-15 LMP`. In a table with no `node` it serves every site."""
    unit: Annotated[str, AfterValidator(_price_unit)] | None = None
    """Such as `COP/kWh`. By default what the file states, or else the study's currency per MWh."""
    exchange_rate: Positive | None = None
    """Units of the study's currency for one of the file's. By default from `units_per_usd`."""
    time_zone: Annotated[str, AfterValidator(require_zone)] | None = None
    """Of stamps whose clock the file does not state. By default that of a known operator's files, or else UTC."""
    time_label: Literal["start", "end"] | None = None
    """Which end of its interval a stamp marks. By default what the file shows, or else the start."""
    years: Literal["each", "mean"] | None = None
    """Of a file of several years: `each` applies to its own year, or every year takes their `mean`. By default the
    mean, if they all come before `start_year`. With none, if they end by 2026 or are years of the weather."""

    @model_validator(mode="before")
    @classmethod
    def _from_file_name(cls, written: Any) -> Any:
        return {"path": written} if isinstance(written, str | Path) else written


class Curtailment(Settings):
    """Written in full, or as a share or a file name."""

    alternatives = (frozenset({"share", "path"}),)

    share: Fraction | None = None
    """Of the energy, in every year."""
    path: InputFile | None = None
    """A table of `share`, by any of `node`, `kind` and `year`. A blank node or kind stands for all others."""
    hours: Literal["all", "cheapest"] = "all"
    """Those that it falls on. `cheapest` needs prices that differ by the hour."""

    @model_validator(mode="before")
    @classmethod
    def _from_short_form(cls, written: Any) -> Any:
        if isinstance(written, dict | Curtailment):
            return written
        is_file = isinstance(written, Path) or (isinstance(written, str) and "%" not in written)
        return {"path" if is_file else "share": written}

    @model_validator(mode="after")
    def _is_given(self) -> Self:
        if self.share is None and self.path is None:
            raise ValueError("it needs a share or a path. Add one")
        return self


class AvoidedThermal(Settings):
    energy_mwh: Positive
    """What the thermal plant makes in a year."""
    fuels: dict[str, tuple[NotNegative, NotNegative]]
    """For each fuel, what it burns in that year and the price of a unit."""
    other_costs: NotNegative = 0
    """Lubricants and spares in that year."""

    @property
    def yearly_cost(self) -> float:
        return sum(quantity * price for quantity, price in self.fuels.values()) + self.other_costs

    @property
    def price_per_mwh(self) -> float:
        return self.yearly_cost / self.energy_mwh


class BulkTariff(Settings):
    demand_per_kw_month: NotNegative = 0
    """On the contracted demand."""
    excess_per_kw_month: NotNegative = 0
    """On the peak above it."""
    contracted_share: Annotated[float, Field(gt=0, le=1)] = 1
    """Of the buyer's peak."""
    load_factor: Annotated[float, Field(gt=0, le=1)]
    """The buyer's mean demand over its peak."""
    block_kwh_per_kw: tuple[Positive, ...] = ()
    """The size of each monthly block but the last."""
    prices_per_kwh: tuple[NotNegative, ...]
    """One for each block."""

    @model_validator(mode="after")
    def _has_a_price_for_each_block(self) -> Self:
        if len(self.prices_per_kwh) != len(self.block_kwh_per_kw) + 1:
            raise ValueError("prices_per_kwh needs one more value than block_kwh_per_kw, for the rest. Add it")
        return self

    @property
    def price_per_mwh(self) -> float:
        """The monthly bill over the energy."""
        left = energy_kwh = self.load_factor * 8760 / 12
        bill = self.demand_per_kw_month * self.contracted_share + self.excess_per_kw_month * (1 - self.contracted_share)
        for size, price in zip((*self.block_kwh_per_kw, energy_kwh), self.prices_per_kwh, strict=True):
            bill, left = bill + min(size, left) * price, max(left - size, 0)
        return 1000 * bill / energy_kwh
