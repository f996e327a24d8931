"""The items of a price book: what each costs, per what, and when."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from tamiz.core.written import listed
from tamiz.economics.cashflow.terms import Rate, Years
from tamiz.economics.prices.series import Currency, Day
from tamiz.inputs.per_site import comparable
from tamiz.inputs.settings import Fraction, InputFile, NotNegative, Positive, Settings, Share

Names = Annotated[tuple[str, ...], BeforeValidator(lambda names: [names] if isinstance(names, str) else names)]
Certainty = Literal["primary", "second-hand", "unconfirmed", "assumed"]


def _as_texts(written: Any) -> list[Any]:
    """A number, or true or false, as a row's value is written."""
    return [comparable(value) if isinstance(value, int | float) else value for value in listed(written)]


Values = Annotated[tuple[str, ...], BeforeValidator(_as_texts)]


def _one_of(wanted: str) -> WrapValidator:
    """One message for a value that may take several forms, in place of one for each form."""

    def check(value: Any, handler: ValidatorFunctionWrapHandler) -> Any:
        try:
            return handler(value)
        except ValueError:
            raise ValueError(f"{value!r} does not belong here. Give {wanted}") from None

    return WrapValidator(check)


class BuildUp(Settings):
    """The price of one unit of work, analysed as in a public tender (Herrera Molina 2016).

    It is (equipment + labour + materials + transport) × (1 + overhead), in the item's currency and before VAT. It holds
    for any quantity: nothing in it is cheaper in bulk.
    """

    equipment: tuple[tuple[NotNegative, NotNegative, NotNegative], ...] = ()
    """Lines of count, hourly rate and hours per unit."""
    labour: tuple[tuple[NotNegative, NotNegative, NotNegative], ...] = ()
    """Likewise."""
    materials: tuple[tuple[NotNegative, NotNegative], ...] = ()
    """Lines of quantity per unit and price."""
    transport: NotNegative = 0
    """Per unit."""
    overhead: Fraction = 0.2
    """On all of these."""

    @property
    def direct(self) -> float:
        """Each line is rounded to the cent, as in a tender."""
        hired = [count * rate * hours for count, rate, hours in (*self.equipment, *self.labour)]
        bought = [quantity * price for quantity, price in self.materials]
        return sum(round(line + 1e-9, 2) for line in (*hired, *bought)) + self.transport

    @property
    def price(self) -> float:
        return self.direct * (1 + self.overhead)


class Scale(Settings):
    """How a price changes with a driver: by a power law, as in the cost-capacity method, or in a straight line.

    The multiplier has no unit, is 1 at the reference, and is never negative. Either rule holds only near the sizes to
    which it was fitted, and nothing checks that.
    """

    alternatives = (frozenset({"exponent", "slope"}),)

    by: str = "kw"
    """A driver, such as `kw` or `hub_height_m`."""
    reference: Positive
    """Its value at which the price holds."""
    exponent: Annotated[float, Field(ge=-3, le=3)] | None = None
    """The price is multiplied by (value / reference) to this power."""
    slope: float | None = None
    """Or by 1 + slope × (value − reference)."""
    least: NotNegative = 0
    """A smaller value counts as this."""

    @model_validator(mode="after")
    def _has_a_rule(self) -> Self:
        if self.exponent is None and self.slope is None:
            raise ValueError("it needs an exponent or a slope. Add one")
        return self


class Item(Settings):
    """One cost: the driver's units × quantity × price × scale × factor, at the valuation date, and then taxed."""

    alternatives = (
        frozenset({"price", "build_up", "quote", "share", "round_up_to", "table"}),
        frozenset({"quote", "index"}),
        frozenset({"index", "learning"}),
        frozenset({"life_years", "years"}),
    )

    price: NotNegative | None = None
    """Per unit of `per`; for a running cost, in the first year."""
    per: str | None = None
    """The driver: `project`, `kw`, `w`, `kw_ac`, `w_ac`, `kwh` of battery, `mwh` of yearly energy, `grid_km`,
    `road_km`, or any quantity, result column, design key or site column."""
    quantity: NotNegative = 1
    """Units for each unit of the driver."""
    prices: dict[str, NotNegative] | None = None
    """A price for each variant of the quantity, or for each value of `by`. `price` then serves the others."""
    by: str | None = None
    """`design`, or a result column, design key or site column."""
    build_up: BuildUp | None = None
    """A unit price from equipment, labour and materials."""
    quote: str | None = None
    """The name of a series of spot prices."""
    share: Annotated[float, Field(ge=-1, lt=1)] | None = None
    """The item is this share of `of`."""
    round_up_to: Positive | None = None
    """The item is what rounds `of` up to a multiple of this."""
    of: Names = ()
    """Items or groups of the investment, listed above this one. By default all of those."""
    table: InputFile | None = None
    """A table with an item on each line. The other keys serve all its lines."""
    columns: dict[str, str] = Field(default_factory=dict)
    """The table's own names for `item`, `price`, `quantity`, `per`, `group`, `vat` and other keys."""

    group: str | None = None
    """For totals, and for `of` and `adjust`."""
    currency: Currency | None = None
    """By default the price book's."""
    date: Day | None = None
    """Of the price."""
    source: str | None = None
    """Of the price."""
    certainty: Certainty | None = None
    """Whether the price was read in its source, read elsewhere, recalled, or chosen. `explain` shows it."""
    index: str | None = None
    """The name of a series that brings the price from `date` to the valuation date."""
    learning: str | None = None
    """The name of a learning curve that does so."""
    scale: Scale | None = None
    """How the price changes with size or height."""
    factor: str | None = None
    """A driver that multiplies the price: a site column, or a model of the kind's, such as `rotor_factor`."""
    vat: Annotated[bool | Literal["exempt"], _one_of("true, false or exempt")] = False
    """Whether `vat_rate` is added. `exempt` adds none, and reports what that saves."""
    imported: Annotated[Literal["fob", "cif"] | None, BeforeValidator(lambda term: term and str(term).lower())] = None
    """The price is an invoice on these terms, to which the costs of `imports` are added."""
    duty: Annotated[float, Field(ge=0, le=2)] | None = None
    """In place of `imports.duty`."""

    when: dict[str, Values] = Field(default_factory=dict)
    """Only for rows with these values, such as `{mounting: fixed}`."""
    if_known: str | None = None
    """Only for rows that have a value of this driver."""
    unless_known: Names = ()
    """Only for rows that have a value of none of these."""
    optional: bool = False
    """Allows a study that has no such driver at all. As `per`, it then costs nothing."""

    life_years: Annotated[
        Years | Annotated[str, Field(pattern=r"^[^\d-]")] | None,
        _one_of("whole years from 1 to 100, or the name of a column"),
    ] = None
    """It is bought again after this many years, or after those in the column that this names."""
    years: Annotated[
        tuple[Annotated[int, Field(ge=0, le=100)] | Literal["last"], ...] | None,
        _one_of("a list of years from 0 to 100, or [last]"),
    ] = None
    """The years in which it is paid, such as `[0, 13]` or `[last]`. By default year 0."""
    depreciable: bool = True
    """False for land."""
    refund_year: Years | None = None
    """In which a bond comes back, at the latest the last: untaxed, if it is not `depreciable`."""

    yearly: bool = False
    """Makes an item that `adjust` adds a running cost."""
    escalation: Rate | None = None
    """Of a running cost, in place of `opex_escalation`."""
    on_book_value: bool = False
    """A running cost that is due in advance from year 0, and falls in a straight line to nothing."""

    @property
    def drivers(self) -> set[str]:
        """The quantities and columns that its cost follows."""
        return {name for name in (self.per, self.factor, self.scale.by if self.scale else None) if name}

    def changed(self, change: "Item") -> "Item":
        """This item with the keys that `change` sets. A new price brings its own currency, date and source."""
        given = change.model_fields_set
        dropped = {key for keys in self.alternatives if keys & given for key in keys}
        if given & {"price", "prices", "build_up", "quote"}:
            dropped |= {"prices", "by", "currency", "date", "source", "certainty", "share", "round_up_to"}
            dropped -= {"by"} if "prices" in given else set()
        kept = {key: getattr(self, key) for key in self.model_fields_set - dropped}
        return Item.model_construct(**(kept | {key: getattr(change, key) for key in given}))


Items = Mapping[str, Item | None]


class KindPrices(Settings):
    """The costs of one kind of plant, in the book's currency."""

    alternatives = (
        frozenset({"capex_per_kw", "items"}),
        frozenset({"capex_per_kwh", "items"}),
        frozenset({"opex_per_kw_year", "running"}),
    )

    capex_per_kw: NotNegative | None = None
    """All-in investment per `capacity_kw`, in place of the items and their replacements."""
    capex_per_kwh: NotNegative | None = None
    """Added to it for each kWh of battery. A utility battery that fades pays it again when it is replaced."""
    opex_per_kw_year: NotNegative | None = None
    """All-in running cost in the first year, per `capacity_kw`."""
    firm_share: Share | None = None
    """Of its AC power, for `capacity_payment_per_kw_year`."""
    items: dict[str, Item | None] | None = None
    """The whole investment, by name, in place of the default items."""
    running: dict[str, Item | None] | None = None
    """All yearly costs, by name, in place of the default ones."""
    adjust: dict[str, Item | None] = Field(default_factory=dict)
    """Changes the named items or groups, adds new items, and removes those set to null."""

    @model_validator(mode="after")
    def _prices_the_power_too(self) -> Self:
        if self.capex_per_kwh is not None and self.capex_per_kw is None:
            raise ValueError("capex_per_kwh leaves the battery's power with no price. Add capex_per_kw; it may be 0")
        return self


class Imports(Settings):
    """The rates, as fractions, and the sums, in the book's currency, that `landed_cost` adds to an invoice."""

    freight: Fraction = 0
    """Share of an FOB invoice."""
    insurance: Fraction = 0
    """Share of an FOB invoice."""
    packing: NotNegative = 0
    """For each FOB item."""
    duty: Annotated[float, Field(ge=0, le=2)] = 0
    """Share of the CIF value."""
    excise: Fraction = 0
    """Share of the CIF value."""
    levy: Fraction = 0
    """Share of the CIF value."""
    handling: Fraction = 0
    """Share of the CIF value, after customs."""
    outflow_tax: Fraction = 0
    """Share of the invoice."""
    bank_transfer: Fraction = 0
    """Share of the invoice."""
    storage: Fraction = 0
    """Share of the invoice."""
    broker_fee: NotNegative = 0
    """For each item."""
    inland_transport: NotNegative = 0
    """For each item."""

    @property
    def has_costs(self) -> bool:
        return any(value for _, value in self)
