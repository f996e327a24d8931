"""What the keys of `prices` and `finance` need in order to apply."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tamiz.core.kinds import kinds, priced_kinds
from tamiz.economics.costs.budget import cost_lists
from tamiz.economics.costs.cost_list import Line
from tamiz.economics.prices.price_book import MARKET_KEYS, PriceBook
from tamiz.economics.revenue.hourly_prices import price_table
from tamiz.economics.revenue.markets import needs_market_price
from tamiz.economics.settings import Money
from tamiz.economics.tariffs.off_grid_costs import is_line_at_tariff
from tamiz.economics.tariffs.tariff import SELLING_SCHEMES, Tariff
from tamiz.inputs.needs import Need, need
from tamiz.inputs.per_site import PerSite
from tamiz.study.item_needs import item_needs


@dataclass(frozen=True, eq=False)
class Priced:
    """One kind that a scenario prices, with what its needs are judged by."""

    kind: str
    models: list[Money]  # the sites', with their countries' figures
    designs: list[Any]  # of that kind, or that have it as a part
    has_price_file: bool  # which may well serve other studies, with other kinds of plant

    @property
    def sells(self) -> bool:
        return self.kind not in kinds() or kinds()[self.kind].sells

    @cached_property
    def is_off_grid(self) -> bool:
        return not self.sells and not all(design.is_billed(vars(design)) for design in self.designs)

    @cached_property
    def is_billed(self) -> bool:
        by_line = (_may_extend_line(each.prices) and is_line_at_tariff(each.prices) for each in self.models)
        return any(design.is_billed(vars(design)) for design in self.designs) or (self.is_off_grid and any(by_line))

    @cached_property
    def lines(self) -> list[Line]:
        """Of every site's costs."""
        each_model = PerSite(self.models, np.arange(len(self.models)))
        return [line for lines, _ in cost_lists(each_model, self.kind) for line in lines]

    @cached_property
    def named_tariffs(self) -> set[str | None]:
        return {getattr(design, "tariff", None) for design in self.designs}

    @cached_property
    def has_stratum(self) -> bool:
        return any(getattr(design, "stratum", None) for design in self.designs)


def _tariffs(book: PriceBook) -> list[Tariff]:
    return [book.tariff, *map(book.tariff.under, book.tariffs.values())]


def _may_extend_line(book: PriceBook) -> bool:
    return book.off_grid.value_per_kwh is None and book.off_grid.instead_of in ("line_extension", "cheapest")


def _is_taxed(money: Money, _: Priced) -> bool:
    return bool(money.finance.paid_tax_rate or money.finance.paid_profit_share)


def _escalates_a_price(money: Money, priced: Priced) -> bool:
    book = money.prices
    has_others = book.capacity_payment_per_kw_year or book.contract or book.feed_in or not priced.sells
    return bool(has_others) or len(book.price_path or ()) < money.finance.lifetime_years


def _ages(money: Money, _: Priced) -> bool:
    return money.finance.output_by_year is None


def _sells_on_the_market(money: Money, priced: Priced) -> bool:
    """A store may trade on it whatever the contract."""
    is_simple = priced.kind in kinds() and priced.sells and not kinds()[priced.kind].parts
    return priced.has_price_file or not is_simple or needs_market_price(money.prices, money.finance.lifetime_years)


def _may_be_negative(money: Money, _: Priced) -> bool:
    book = money.prices
    prices = [book.energy_price_per_mwh or 0, *(book.price_path or ())]
    prices += [block.price_per_mwh for block in book.time_of_day or ()]
    return bool(book.hourly_prices) or min(prices) < 0


def _escalates(money: Money, priced: Priced) -> bool:
    terms = money.finance
    rate = terms.inflation if terms.opex_escalation is None else terms.opex_escalation
    return bool(rate or priced.is_off_grid or any(line.item.escalation for line in priced.lines))


def _counts_firm_power(money: Money, priced: Priced) -> bool:
    """A plant of parts reports it even where it is not paid."""
    return bool(money.prices.capacity_payment_per_kw_year or priced_kinds()[priced.kind].parts)


def _has_a_life(_: Money, priced: Priced) -> bool:
    is_store = priced.kind not in kinds()  # Its life is its design's.
    return is_store or any(line.item.life_years for line in priced.lines)


def _of_tariff(keys: str, test: Callable[[Tariff], object], otherwise: str) -> Need:
    return need("prices.tariff", keys, lambda money, _: any(map(test, _tariffs(money.prices))), otherwise)


def _has_strata(money: Money, priced: Priced) -> bool:
    return priced.is_billed and any(tariff.strata for tariff in _tariffs(money.prices))


def _names_a_stratum(money: Money, priced: Priced) -> bool:
    return priced.has_price_file or priced.has_stratum or any(tariff.stratum for tariff in _tariffs(money.prices))


def _keeps_credits(tariff: Tariff) -> bool:
    return tariff.scheme.startswith("net_metering") if tariff.carry_over is None else tariff.carry_over


LOAN_KEYS = (
    "debt_rate debt_years debt_repayment debt_payments_per_year debt_grace_years debt_fee construction_interest_years "
    "debt_reserve_months debt_share_of cover_basis"
)
TAX_KEYS = (
    "tax_losses loss_years loss_cap depreciation_years depreciation_schedule deduction deduction_years deduction_cap "
    "extra_depreciation depreciate_construction_interest"
)
SALES_KEYS = "feed_in contract negative_prices capacity_payment_per_kw_year firm_share firm_share_by_hours curtailment"
DIESEL_KEYS = (
    "diesel_price_per_litre diesel_kwh_per_litre generator_cost_per_kw generator_life_years generator_upkeep_per_kwh"
)
SUPPLY_KEYS = "supply_cost_per_kwh line_upkeep_share line_losses"
LINE_KEYS = f"line_cost_per_km line_energy {SUPPLY_KEYS}"
NO_TAX = "where no tax is paid. Add a tax_rate, for 'owner: company'"
GIVEN_YEARS = "beside finance.output_by_year, which stands for all ageing. Work it into that"
NO_CAPACITY_PAYMENT = "without a capacity_payment_per_kw_year. Add it"

FINANCE_NEEDS = (
    need("finance", LOAN_KEYS, lambda m, _: m.finance.has_loan, "without a loan. Add debt_share or target_dscr"),
    need(
        "finance",
        "tax_rate profit_share",
        lambda m, _: m.finance.owner == "company",
        "for an owner who pays no tax on profit. Write 'owner: company'",
    ),
    need("finance", TAX_KEYS, _is_taxed, NO_TAX),
    need(
        "finance",
        "loss_years loss_cap",
        lambda m, _: m.finance.tax_losses == "carried",
        "where no loss is carried. Write 'tax_losses: carried'",
    ),
    need("finance", "deduction_years deduction_cap", lambda m, _: m.finance.deduction, "without a deduction. Add it"),
    need("finance", "price_escalation", _escalates_a_price, "where price_path gives every year's price"),
    need("finance", "ageing first_year_degradation", _ages, GIVEN_YEARS),
    need(
        "finance",
        "opex_escalation",
        lambda _, p: not p.sells or any(line.is_running and line.item.escalation is None for line in p.lines),
        "where every running cost has its own escalation",
    ),
    need("finance", "tax_credit_year", lambda m, _: m.finance.tax_credit, "without a tax_credit. Add it"),
    need("finance", "equity_discounted_at", lambda m, _: m.finance.cost_of_equity, "without a cost_of_equity. Add it"),
    need("finance", "salvage_remaining_life", _has_a_life, "where no item is replaced. Give one its life_years"),
    need("finance", "opex_growth", _escalates, "while running costs stay level. Add inflation or opex_escalation"),
    need(
        "finance",
        "start_year",
        lambda m, _: m.prices.hourly_prices or (m.prices.curtailment and m.prices.curtailment.path),
        "without a table by calendar year. It serves hourly_prices and curtailment.path",
    ),
)

PRICE_NEEDS = (
    need(
        "prices",
        f"{' '.join(MARKET_KEYS)} {SALES_KEYS}",
        lambda m, p: p.sells or (p.has_price_file and (m.prices.tariff.is_priced or not p.is_billed)),
        "where no design sells its energy. Those behind a meter save on prices.tariff, or on prices.off_grid",
    ),
    need(
        "prices",
        "tariff tariffs",
        lambda m, p: p.is_billed or (p.has_price_file and (m.prices.has_market_price or not p.sells)),
        "where no design lowers a bill. Plants that sell take energy_price_per_mwh, and those off the grid off_grid",
    ),
    need(
        "prices", "energy_price_per_mwh", _sells_on_the_market, "where a contract or a feed-in price takes all energy"
    ),
    need("prices", "off_grid", lambda m, p: p.is_off_grid or p.has_price_file, "without a design that is off the grid"),
    need(
        "prices.hourly_prices",
        "years",
        lambda m, _: m.prices.hourly_prices and len(price_table(m.prices.hourly_prices).years) > 1,
        "for a file of one year",
    ),
    need("prices", "negative_prices", _may_be_negative, "where no price is negative. It serves hourly_prices"),
    need(
        "prices",
        "firm_share firm_share_by_hours",
        _counts_firm_power,
        NO_CAPACITY_PAYMENT,
    ),
    need(
        "prices",
        "vat_recovered vat_on_defaults vat_exempt",
        lambda m, _: m.prices.vat_rate,
        "without a vat_rate. Add it",
    ),
    need(
        "prices",
        "vat_rate",
        lambda m, p: any(line.item.vat for line in p.lines),
        "where no item bears VAT. An all-in price is taken to hold it; give your own items 'vat: true'",
    ),
    need(
        "prices",
        "imports",
        lambda m, p: not m.prices.imports.has_costs or any(line.item.imported for line in p.lines),
        "where no item is imported. An all-in price is taken to hold them; give your own items 'imported: fob'",
    ),
    need(
        "prices.imports",
        "freight insurance packing",
        lambda m, p: not m.prices.imports.has_costs or any(line.item.imported == "fob" for line in p.lines),
        "where no invoice is FOB; the default items are priced with their freight. Give an item 'imported: fob'",
    ),
    _of_tariff(
        "true_up_pays_money",
        lambda tariff: tariff.scheme != "net_metering",
        "where credits are in kWh. Give true_up_price_per_kwh, or 'scheme: net_metering_money'",
    ),
    _of_tariff(
        "periods.*.export_price_per_kwh",
        lambda tariff: tariff.scheme in SELLING_SCHEMES,
        "where no export is sold. Write 'scheme: net_billing'",
    ),
    need("prices.tariff", "stratum", _has_strata, "without strata. Add them"),
    need("prices.tariff", "strata", _names_a_stratum, "until the tariff or a design names its stratum"),
    _of_tariff("block_pricing", lambda tariff: tariff.blocks, "without blocks. Add them"),
    _of_tariff(
        "true_up_month true_up_price_per_kwh true_up_pays_money credit_expiry_months",
        _keeps_credits,
        "where each month is settled. Add 'carry_over: true'",
    ),
    need(
        "prices.off_grid",
        f"instead_of {LINE_KEYS} {DIESEL_KEYS}",
        lambda m, _: m.prices.off_grid.value_per_kwh is None,
        "beside value_per_kwh. Remove one or the other",
    ),
    need(
        "prices.off_grid",
        DIESEL_KEYS,
        lambda m, _: m.prices.off_grid.instead_of != "line_extension",
        "in place of a line. Write 'instead_of: cheapest'",
    ),
    need(
        "prices.off_grid",
        LINE_KEYS,
        lambda m, _: _may_extend_line(m.prices),
        "in place of diesel. Write 'instead_of: line_extension', or cheapest",
    ),
    need(
        "prices.off_grid",
        SUPPLY_KEYS,
        lambda m, _: not is_line_at_tariff(m.prices),
        "where a line's energy is billed by the tariff. Write 'line_energy: supply_cost'",
    ),
)


def money_needs(book: PriceBook, design_names: Iterable[str]) -> Iterator[Need]:
    """With those of the names that this book gives."""
    yield from (*FINANCE_NEEDS, *PRICE_NEEDS, *item_needs(book))
    for kind in priced_kinds():
        yield from _of_kind(kind)
    for code in book.units_per_usd:
        yield _of_exchange_rate(code)
    for name in book.series:
        yield _named_by_an_item("series", name, ("quote", "index"))
    for name in book.learning_curves:
        yield _named_by_an_item("learning_curves", name, ("learning",))
    for name in book.tariffs:
        yield _named_by_a_design(name)
    for name in design_names:
        yield Need((f"designs.{name}.tariff",), lambda _, p: p.is_billed, "where no design lowers a bill")
        yield need(f"designs.{name}", "degradation_per_year first_year_degradation", _ages, GIVEN_YEARS)
        yield need(
            f"designs.{name}",
            "first_year_degradation",
            lambda m, _: m.finance.first_year_degradation is None,
            "beside finance.first_year_degradation. Remove one or the other",
        )
        yield Need((f"designs.{name}.stratum",), _has_strata, "without a bill whose tariff has strata. Add them")


def _of_kind(kind: str) -> Iterator[Need]:
    yield need("prices", kind, lambda _, p: p.kind == kind or p.has_price_file, "without a design of that kind")
    yield need("prices", f"{kind}.firm_share", _counts_firm_power, NO_CAPACITY_PAYMENT)
    yield need(
        f"prices.{kind}",
        "items.*.depreciable adjust.*.depreciable",
        lambda m, p: p.has_price_file or _is_taxed(m, p),
        NO_TAX,
    )
    yield need(
        f"prices.{kind}",
        "items.*.imported adjust.*.imported",
        lambda m, p: m.prices.imports.has_costs or any(line.item.duty for line in p.lines),
        "where importing costs nothing. Give prices.imports a duty or a freight",
    )


def _of_exchange_rate(code: str) -> Need:
    def is_exchanged(money: Money, priced: Priced) -> bool:
        book = money.prices
        if priced.has_price_file or money.country or book.hourly_prices:  # Each may hold money in any currency.
            return True
        of_series = {series.currency for series in book.series.values()}
        return code in {book.currency, *of_series, *(line.item.currency for line in priced.lines)}

    otherwise = "where no price is in that currency. Write it as prices.currency, or as an item's currency"
    return need("prices.units_per_usd", f"{code} {code.lower()}", is_exchanged, otherwise)


def _named_by_an_item(section: str, name: str, item_keys: tuple[str, ...]) -> Need:
    def is_named(_: Money, priced: Priced) -> bool:
        return priced.has_price_file or any(
            getattr(line.item, key) == name for line in priced.lines for key in item_keys
        )

    return Need((f"prices.{section}.{name}",), is_named, f"until an item names it as its {' or '.join(item_keys)}")


def _named_by_a_design(tariff: str) -> Need:
    def is_named(_: Money, priced: Priced) -> bool:
        return priced.has_price_file or tariff in priced.named_tariffs

    return Need((f"prices.tariffs.{tariff}",), is_named, "until a design names it as its tariff")
