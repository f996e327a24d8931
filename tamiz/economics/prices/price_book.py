"""A study's `prices`."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator
from pydantic.fields import FieldInfo

from tamiz.core.kinds import priced_kinds
from tamiz.economics.costs.items import Imports, KindPrices, Names
from tamiz.economics.prices.series import Currency, DatedSeries, Day, LearningCurve
from tamiz.economics.revenue.contract import Contract
from tamiz.economics.revenue.hourly_prices import with_exchange_rate
from tamiz.economics.revenue.market import AvoidedThermal, BulkTariff, Curtailment, FeedIn, HourlyPrices, TimeBlocks
from tamiz.economics.tariffs.off_grid import OffGrid
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.inputs.by_kind import KeyedByKind, kind_field
from tamiz.inputs.settings import Fraction, NotNegative, Positive, Share
from tamiz.inputs.yaml_file import read_yaml
from tamiz.storage.folders import package_folder

DEFAULT_CURRENCY = "USD"
FIRST_BOOK, LATEST_BOOK = "release_1", "release_2"
MARKET_KEYS = ("energy_price_per_mwh", "price_path", "time_of_day", "hourly_prices", "avoided_thermal", "bulk_tariff")
LEAST_LIKELY_PER_USD = 0.25  # A dollar buys about 0.3 of the dearest currency, the Kuwaiti dinar.
# Assumed: the recent range of currencies so near the dollar that their inverse would pass for a rate.
LIKELY_PER_USD = dict.fromkeys(("EUR", "GBP", "CHF"), (0.45, 1.05))
LIKELY_PER_USD |= dict.fromkeys(("CAD", "AUD", "NZD", "SGD"), (0.9, 2.5))
# Assumed: from under half to over twice the rates of this century, to catch a lost digit or a thousands mark.
USUAL_PER_USD = {"CLP": (200, 3000), "COP": (800, 15_000), "BRL": (0.7, 20), "MXN": (4, 70), "PEN": (1.2, 12)}
USUAL_PER_USD |= {"INR": (18, 300), "ZAR": (2.5, 60), "JPY": (35, 500), "CNY": (3, 25), "PYG": (1500, 25_000)}
UNITS_OF_ACCOUNT = ("UF", "CLF", "UTM")  # Chile's, each worth tens of dollars
_KIND_PRICES = kind_field(KindPrices, KindPrices(), "Costs of that kind.")


class PriceBook(KeyedByKind):
    __pydantic_extra__: dict[str, KindPrices] = Field(init=False)
    alternatives = (frozenset(MARKET_KEYS), frozenset({"feed_in", "contract"}))
    may_combine = (frozenset({"price_path", "hourly_prices"}), frozenset({"price_path", "time_of_day"}))

    book: Literal["release_2", "release_1"] = "release_2"
    """The edition of the default costs. `release_1` has prices of 2023, with no VAT, duties or regions."""
    cost_region: Literal["south_america", "central_america", "canada_and_mexico", "world"] = "south_america"
    """Whose mean the default investment in utility PV and wind is."""
    currency: Currency = DEFAULT_CURRENCY
    """Of the results, and of every price that names no other."""
    units_per_usd: dict[Currency, DatedSeries] = Field(default_factory=dict)
    """Exchange rates, such as `{CLP: 950}`. With one for `currency`, the default prices are converted."""
    valuation_date: Day | None = None
    """To which quotes, indices and learning curves bring prices; or `today`. By default each series' last date."""
    stale_after_months: Positive = 18
    """A price or index older than this at the valuation date, or else on the day of the run, is flagged."""
    series: dict[str, DatedSeries] = Field(default_factory=dict)
    """Spot quotes and price indices, by name."""
    learning_curves: dict[str, LearningCurve] = Field(default_factory=dict)
    """By name."""
    vat_rate: Fraction | None = None
    """On the items that have `vat: true`, as the default ones do."""
    vat_recovered: bool = False
    """Whether a company gets its VAT back, so that it is no cost."""
    vat_on_defaults: Literal["charged", "recovered", "exempt"] = "charged"
    """How the default items bear `vat_rate`. Only a company recovers it."""
    vat_exempt: Names = ()
    """Default items or groups that bear none."""
    imports: Imports = Imports()
    """What is added to imported items, as the default equipment is."""

    energy_price_per_mwh: float | None = None
    """In the first year."""
    price_path: Annotated[tuple[float, ...], Field(min_length=1, max_length=100)] | None = None
    """A nominal price per MWh for each year. After the last, `price_escalation` applies. With `hourly_prices` or
    `time_of_day`, it is the mean to which their shape is scaled."""
    time_of_day: TimeBlocks | None = None
    """Blocks of hours with a price each. The first that fits an hour applies."""
    hourly_prices: HourlyPrices | None = None
    """Joined by the site list's `node`."""
    avoided_thermal: AvoidedThermal | None = None
    """Energy earns the running cost of the plant that it displaces."""
    bulk_tariff: BulkTariff | None = None
    """Energy earns the mean price of the bulk purchases that it displaces."""
    feed_in: FeedIn | None = None
    """A fixed price for the first years."""
    contract: Contract | None = None
    """A fixed price for a share of the energy, or for firm blocks of power."""
    negative_prices: Literal["stop", "run"] = "stop"
    """Whether a plant stops in the hours in which it would pay to sell."""
    capacity_payment_per_kw_year: NotNegative = 0
    """In the first year, on firm capacity. It follows `price_escalation`."""
    firm_share: Share | None = None
    """Of AC power, for every kind that has none of its own. By default 0.1 for PV, 0.2 for wind and 1 for a battery."""
    firm_share_by_hours: Annotated[tuple[Share, ...], Field(min_length=1, max_length=48)] = (0.36, 0.65, 0.85, 0.98, 1)
    """The part of a battery's firm share that counts if it lasts 1, 2, 3... hours. By default Chile's, under Decreto 70
    of 2023 (unconfirmed)."""
    curtailment: Curtailment | None = None
    """Energy that the grid does not take. It replaces a design's default curtailment loss."""
    grid_co2_t_per_mwh: NotNegative | None = None
    """Gives `avoided_co2_t`."""
    co2_price_per_t: NotNegative = 0
    """Earned on avoided CO2. It follows `inflation`."""
    reference_prices: dict[str, float] = Field(default_factory=dict)
    """Named prices per MWh, which `explain` sets against the price that a project needs."""

    tariff: Tariff = Tariff()
    """What customers behind a meter pay, and are paid."""
    tariffs: dict[str, Tariff] = Field(default_factory=dict)
    """Others, by the name that a design gives as its `tariff`. What they leave out is as in `tariff`."""
    off_grid: OffGrid = OffGrid()
    """What a stand-alone system takes the place of."""

    @model_validator(mode="after")
    def _exchange_hourly_prices(self) -> Self:
        if self.hourly_prices:  # The model is frozen.
            vars(self)["hourly_prices"] = with_exchange_rate(self.hourly_prices, self.currency, self.per_usd)
        return self

    def per_usd(self, currency: str) -> float | None:
        """At the valuation date. None where the book has no rate."""
        if currency == DEFAULT_CURRENCY:
            return 1.0
        point = self.units_per_usd[currency].on(self.valuation_date) if currency in self.units_per_usd else None
        return point[1] if point else None

    @classmethod
    def kind_fields(cls) -> dict[str, FieldInfo]:
        return dict.fromkeys(priced_kinds(), _KIND_PRICES)

    def of_kind(self, kind: str) -> KindPrices:
        return self.given_or_default(kind)

    @property
    def recovers_vat_on_defaults(self) -> bool:
        """A study's own `vat_recovered` has the last word over a country's custom."""
        is_given = "vat_recovered" in self.model_fields_set
        return self.vat_recovered if is_given else self.vat_on_defaults == "recovered"

    @property
    def has_market_price(self) -> bool:
        return any(getattr(self, key) is not None for key in MARKET_KEYS)


def unit_slips(book: PriceBook) -> Iterator[str]:
    """Exchange rates that are upside down, and idle keys."""
    if book.book == FIRST_BOOK and "cost_region" in book.model_fields_set:
        yield f"cost_region does nothing, since the book {FIRST_BOOK} has no regions. Remove one of the two keys."
    for currency in book.units_per_usd:
        rate = book.per_usd(currency)
        least, most = LIKELY_PER_USD.get(currency, (LEAST_LIKELY_PER_USD, float("inf")))
        is_a_ratio = 1 in (book.units_per_usd[currency].values or {}).values()  # It only moves an index.
        usual_least, usual_most = USUAL_PER_USD.get(currency, (0, float("inf")))
        if rate and (rate > 1 if currency in UNITS_OF_ACCOUNT else not least <= rate <= most):
            yield f"units_per_usd.{currency} says that 1 USD buys {rate:g}. If it is the inverse, write {1 / rate:g}."
        elif rate and not is_a_ratio and not usual_least <= rate <= usual_most:
            yield f"units_per_usd.{currency} says that 1 USD buys {rate:g}. Check its digits."
    taken: set[int] = set()
    for number, block in enumerate(book.time_of_day or ()):
        if block.hours[0] == block.hours[1]:
            yield f"time_of_day.{number} starts and ends at one hour, and so lasts all day."
        if taken.issuperset(block.slots):
            yield f"time_of_day.{number} prices no hour, since the blocks above it take them all. Move it up."
        taken.update(block.slots)


@cache
def default_energy_price_per_mwh() -> float:
    return read_yaml(package_folder("configs") / "prices" / "default.yaml")["energy_price_per_mwh"]
