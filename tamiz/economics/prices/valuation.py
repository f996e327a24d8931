"""Brings a price to the valuation date and the book's currency, and notes the values that it used."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date

from tamiz.core.errors import InputError, suggest
from tamiz.core.today import today
from tamiz.economics.costs.items import Item
from tamiz.economics.costs.price_units import PER_AC, PER_CAPACITY, factor_to_driver
from tamiz.economics.prices.price_book import PriceBook
from tamiz.economics.prices.series import DatedSeries
from tamiz.inputs.conversion import doubt_side

DAYS_PER_MONTH = 365.25 / 12


@dataclass(frozen=True)
class Reading:
    """A value taken from a series."""

    series: str
    date: date | None
    value: float


@dataclass
class Valuation:
    """`factor` turns the price as written, or else `quote`, into today's price in the book's currency."""

    factor: float = 1.0
    quote: float | None = None
    as_of: date | None = None  # the newest date that the price reflects
    readings: list[Reading] = field(default_factory=list)

    def read(self, name: str, series: DatedSeries, day: date | None) -> Reading:
        if (point := series.on(day)) is None:
            raise InputError(f"the series '{name}' has no value on or before {day}. Add one.")
        self.readings.append(Reading(name, None if point[0] == date.min else point[0], point[1]))
        return self.readings[-1]

    def exchange(self, book: PriceBook, currency: str, into: str, day: date | None) -> float:
        """Units of `into` for one of `currency`."""
        if currency == into:
            return 1.0
        rates = []
        for code in (into, currency):
            if code != "USD" and code not in book.units_per_usd:
                raise InputError(f"it needs the exchange rate of {code}. Add 'units_per_usd: {{{code}: ...}}'.")
            rates.append(1.0 if code == "USD" else self.read(f"{code} per USD", book.units_per_usd[code], day).value)
        return rates[0] / rates[1]

    def is_stale(self, book: PriceBook) -> bool:
        """At the valuation date, or else on the day of the run. A price with no date never is."""
        day = book.valuation_date or today()
        return bool(self.as_of and (day - self.as_of).days > book.stale_after_months * DAYS_PER_MONTH)


def exchange_rate(book: PriceBook, currency: str) -> float:
    """Units of the book's currency for one of `currency`, at the valuation date or else the latest rate."""
    return Valuation().exchange(book, currency, book.currency, book.valuation_date)


def value_item(item: Item, book: PriceBook, kind: str = "") -> Valuation:
    """A price is converted at the valuation date's rate, so that the book's currency changes no return.

    An index in another currency takes the price into that currency at its own date, and moves it there. An index
    moves a price by its value at the valuation date over that at the price's own (Miranda Fuentes 2021). A series is
    read at its latest value on or before a day, and is neither interpolated nor extrapolated.
    """
    found, currency, day = Valuation(as_of=item.date), item.currency or book.currency, book.valuation_date
    if item.quote:
        series = _series(book, item.quote)
        quote = found.read(item.quote, series, day)
        found.quote, found.as_of, currency = quote.value, quote.date, series.currency or currency
        if item.per in PER_CAPACITY:
            doubt_side(series.unit, item.per in PER_AC, kind)
        if "quantity" not in item.model_fields_set:
            found.quote = quote.value * factor_to_driver(series.unit, item.per, f"its quote '{item.quote}'")
    start = found.as_of
    if (item.index or item.learning) and start is None:
        raise InputError("it needs the date of its price, to be brought up to date. Add 'date'.")
    if item.index:
        series = _series(book, item.index)
        series.doubt_as_index(item.index)
        series.doubt_end(item.index, day)
        then, now = found.read(item.index, series, start), found.read(item.index, series, day)
        followed = series.currency or currency
        found.factor = found.exchange(book, currency, followed, start) * now.value / then.value
        found.as_of, currency = now.date, followed
    found.factor *= found.exchange(book, currency, book.currency, day)
    if item.learning and start:
        if (curve := book.learning_curves.get(item.learning)) is None:
            raise InputError(f"there is no learning curve '{item.learning}'. Add it to 'learning_curves'.")
        if day is None or min(start.year, day.year) < curve.base_year:
            raise InputError(f"its date and a valuation_date must both be in {curve.base_year} or later. Set them.")
        name = f"{item.learning}, cumulative capacity"
        found.readings += [Reading(name, day, curve.cumulative_in(day.year)) for day in (start, day)]
        found.readings.append(Reading(f"{name}: its yearly growth", day, curve.yearly_growth_to(day.year)))
        found.factor *= curve.price_factor(start.year, day.year)
        found.as_of = day
    return found


def index_weights(amounts: Iterable[tuple[Item, float]]) -> dict[str, float]:
    """The share of a budget that follows each index."""
    totals: dict[str | None, float] = {}
    for item, amount in amounts:
        totals[item.index] = totals.get(item.index, 0.0) + amount
    return {index: amount / sum(totals.values()) for index, amount in totals.items() if index and amount}


def _series(book: PriceBook, name: str) -> DatedSeries:
    if name not in book.series:
        raise InputError(f"there is no series '{name}'. {suggest(name, book.series) if book.series else 'Add it.'}")
    return book.series[name]
