"""A study's `prices` and `finance`."""

from functools import cache
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from tamiz.inputs.settings import Fraction, NotNegative, Settings, Share
from tamiz.inputs.yaml_file import read_yaml
from tamiz.storage import package_folder

DEFAULT_REAL_DISCOUNT_RATE = 0.075  # IRENA (2024), outside the OECD and China
Rate = Annotated[float, Field(gt=-0.5, lt=1)]
Years = Annotated[int, Field(ge=1, le=100)]


class KindPrices(Settings):
    capex_per_kw: NotNegative | None = None
    """All-in investment per `capacity_kw`."""
    opex_per_kw_year: NotNegative | None = None
    """All-in running cost in the first year, per `capacity_kw`."""


class PriceBook(Settings):
    currency: str = "USD"
    """Of all prices and results. The defaults serve only USD."""
    energy_price_per_mwh: float | None = None
    """In the first year."""
    utility_pv: KindPrices = KindPrices()
    """Costs of that kind."""
    wind: KindPrices = KindPrices()
    """Costs of that kind."""


@cache
def default_prices() -> PriceBook:
    return PriceBook.model_validate(read_yaml(package_folder("configs") / "prices" / "default.yaml"))


class Finance(Settings):
    alternatives = (frozenset({"discount_rate", "real_discount_rate"}),)

    discount_rate: Rate | None = None
    """Nominal. By default 7.5 % real."""
    real_discount_rate: Rate | None = None
    """May stand in for `discount_rate`."""
    inflation: Rate = 0
    """Raises running costs from the second year."""
    price_escalation: Rate = 0
    """Nominal yearly change of the energy price, from the second year."""
    lifetime_years: Years = 25
    """Years of operation."""
    tax_rate: Fraction = 0
    """On profit, with losses carried forward."""
    depreciation_years: Years | None = None
    """Straight-line. By default the lifetime."""
    debt_share: Share = 0
    """Of the investment."""
    debt_rate: Rate | None = None
    """Nominal. A loan needs it."""
    debt_years: Years | None = None
    """Of a yearly annuity. By default the lifetime."""
    ageing: Literal["compound", "linear"] = "compound"
    """How a design's `degradation_per_year` adds up."""

    @model_validator(mode="after")
    def _loan_is_repaid(self) -> Any:
        if self.debt_share and self.debt_rate is None:
            raise ValueError("debt_share needs a debt_rate. Add it")
        if self.debt_share and (self.debt_years or 0) > self.lifetime_years:
            raise ValueError("debt_years is over lifetime_years, so the loan is never repaid. Shorten it")
        return self

    @property
    def nominal_rate(self) -> float:
        if self.discount_rate is not None:
            return self.discount_rate
        real = DEFAULT_REAL_DISCOUNT_RATE if self.real_discount_rate is None else self.real_discount_rate
        return (1 + real) * (1 + self.inflation) - 1


class Money(Settings):
    """The keys of a study that no physics depends on."""

    prices: PriceBook = PriceBook()
    """A price file, or the same mapping in place."""
    finance: Finance = Finance()
    """Rates, tax and debt."""

    def missing_prices(self, kinds: set[str]) -> list[str]:
        """Keys that must be given, because their defaults are in another currency."""
        if self.prices.currency.upper() == default_prices().currency:
            return []
        missing = [
            f"{kind}.{key}" for kind in sorted(kinds) for key, value in getattr(self.prices, kind) if value is None
        ]
        return missing + ["energy_price_per_mwh"] * (self.prices.energy_price_per_mwh is None)
