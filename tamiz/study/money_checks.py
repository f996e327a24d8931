"""The checks of a scenario's money that need no physics."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import InputError, Problems, suggest
from tamiz.core.kinds import kinds, kinds_that
from tamiz.core.notices import Gravity
from tamiz.economics.costs.budget import cost_lists
from tamiz.economics.costs.cost_list import missing_rate
from tamiz.economics.costs.paid_twice import doubt_twice_paid
from tamiz.economics.costs.part_budget import require_store_price
from tamiz.economics.costs.unlikely_items import doubt_items
from tamiz.economics.prices.price_book import DEFAULT_CURRENCY, unit_slips
from tamiz.economics.revenue.curtailment import warn_of_unmatched_nodes
from tamiz.economics.revenue.hourly_prices import check_hourly_prices
from tamiz.economics.revenue.market_tables import curtailment_table
from tamiz.economics.revenue.markets import needs_market_price
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.settings import Place
from tamiz.study.candidates import Candidate
from tamiz.study.money import for_kind, in_prices
from tamiz.study.unlikely_values import doubt_values

MOST_EXPORT_RATIO = 2  # assumed
USUAL_WRITTEN_OFF = (0, 0.8, 0.85, 0.9, 0.95, 1)  # A tax credit or a scrap value may lower the base.


def check_money(money: PerSite[Money], candidates: list[Candidate], place: Place) -> None:
    """Raises what is wrong with the prices of these designs, short of what only their quantities can show."""
    check_prices(money, {kind for candidate in candidates for kind in candidate.priced_as}, place)
    _check_billed(candidates, money, place)
    _check_tariffs(candidates, money, place)


def warn_of_doubtful_prices(money: PerSite[Money], sites: pd.DataFrame, place: Place) -> None:
    """Prices that look like a slip of the unit, and curtailment at nodes that match no site."""
    books = [model.prices for model in money.models]
    for book in books:
        for text in unit_slips(book):
            notices.warn(text)
    doubt_values(money.models, place)
    for model in money.models:
        _doubt_relations(model)
    for table in {book.curtailment.path for book in books if book.curtailment and book.curtailment.path}:
        warn_of_unmatched_nodes(table, sites)


def _doubt_relations(money: Money) -> None:
    """Values that are usual one by one, and not together."""
    finance, tariff = money.finance, money.prices.tariff
    if finance.discount_rate and finance.discount_rate <= finance.inflation:
        fix = "For a real rate, use 'real_discount_rate'"
        notices.warn(f"'finance.discount_rate' is nominal, and is not over 'inflation'. {fix}.", Gravity.DOUBTFUL)
    written_off = sum(finance.depreciation_schedule or ())
    if not np.isclose(written_off, USUAL_WRITTEN_OFF, atol=0.002).any():
        message = f"'finance.depreciation_schedule' writes off only {100 * written_off:.3g} % of the investment."
        notices.warn(message, Gravity.DOUBTFUL)
    if tariff.price_per_kwh and (tariff.export_price_per_kwh or 0) > MOST_EXPORT_RATIO * tariff.price_per_kwh:
        message = f"'prices.tariff' pays over {MOST_EXPORT_RATIO} times its price for exports. Check both prices."
        notices.warn(message, Gravity.DOUBTFUL)


def check_prices(money: PerSite[Money], studied_kinds: set[str], place: Place) -> None:
    """The part that needs only the designs' kinds."""
    if not money.models:
        return
    problems = Problems()
    known: dict[str, None] = {}
    of_defaults: set[str | None] = set()
    each_model = PerSite(money.models, np.arange(len(money.models)))
    for kind in sorted(studied_kinds):
        with problems.collect():
            own = for_kind(each_model, kind)
            problems.add(*(in_prices(place, text) for model in own.models for text in _lacking(model, kind)))
            try:
                for lines, _ in cost_lists(own, kind):
                    if kind not in kinds():
                        require_store_price(lines, kind)
                    doubt_twice_paid(lines, own.models[0].prices, kind)
                    doubt_items(lines, own.models[0].prices, kind, own.models[0].finance.lifetime_years)
                    known |= dict.fromkeys(name for line in lines for name in line.names if name)
                    of_defaults |= {name for line in lines if not line.key for name in line.names}
            except InputError as error:
                problems.add(*(in_prices(place, text) if text.startswith(kind) else text for text in error.problems))
        with problems.collect():
            books = [model.prices for model in for_kind(each_model, kind).models]
            for entry, book in {book.hourly_prices: book for book in books if book.hourly_prices}.items():
                check_hourly_prices(entry, book.currency, book.per_usd)
    for path in {getattr(model.prices.curtailment, "path", None) for model in money.models} - {None}:
        with problems.collect():
            curtailment_table(Path(str(path)))
    problems.raise_if_any()
    for name in {name for model in money.models for name in model.prices.vat_exempt} - of_defaults:
        key = place / "prices" / "vat_exempt"
        if name not in known:
            raise InputError(f"{key}: no item or group is '{name}'. {suggest(name, known)}")
        notices.warn(f"{key} frees default items only, and '{name}' is your own. Give it 'vat: exempt'.")
    for name in {name for model in money.models for name in model.factors.costs} - known.keys():
        raise InputError(
            f"{place / 'factors' / 'costs' / name}: there is no such item or group. {suggest(name, known)}"
        )


def _lacking(money: Money, kind: str) -> Iterator[str]:
    book = money.prices
    if kind not in kinds():  # It is only a part.
        return
    own = book.of_kind(kind)
    if kinds()[kind].parts and (own.capex_per_kw is not None or own.opex_per_kw_year is not None):
        parts = ", ".join(part.name for part in kinds()[kind].parts.values())
        yield f"{kind}: it takes its parts' prices, and no all-in one. Give those under {parts}."
    sells = kinds()[kind].sells and needs_market_price(book, money.finance.lifetime_years)
    if sells and not book.has_market_price and book.currency not in (DEFAULT_CURRENCY, *book.units_per_usd):
        yield missing_rate("energy_price_per_mwh", book)
    if not kinds()[kind].sells:
        named = {f"tariffs.{name}": book.tariff.under(tariff) for name, tariff in book.tariffs.items()}
        for key, tariff in ({"tariff": book.tariff} | named).items():
            if tariff.lacks_export_price:
                yield f"{key}: {tariff.scheme} needs export_price_per_kwh. Add it; it may be 0."
            if tariff.has_export_price and "scheme" not in tariff.model_fields_set:
                yield f"{key}: net metering, the default, has no export price. Add a scheme, such as net_billing."
    if book.co2_price_per_t and book.grid_co2_t_per_mwh is None:
        yield "co2_price_per_t needs grid_co2_t_per_mwh. Add it, or a country."


def _check_billed(candidates: list[Candidate], money: PerSite[Money], place: Place) -> None:
    """Where nothing sells, a market's hours can only be meant for plants that would take a default tariff instead."""
    billed = {each.kind for each in candidates if each.plant.design.is_billed(each.values)}
    if not billed or any(each.plant.sells for each in candidates):
        return
    for book in (model.prices for kind in billed for model in for_kind(money, kind).models):
        if book.hourly_prices and not (book.tariff.is_priced or book.tariffs):
            selling = " or ".join(kinds_that(lambda kind: kind.parts))
            raise InputError(
                f"{place / 'prices' / 'hourly_prices'} serve plants that sell, and these designs save on a tariff, "
                f"which the study lacks. Give a tariff; or, for a battery on the market, use 'kind: {selling}'."
            )


def _check_tariffs(candidates: list[Candidate], money: PerSite[Money], place: Place) -> None:
    for each in (each for each in candidates if each.plant.design.is_billed(each.values)):
        if isinstance(name := each.values.get("tariff"), str) and money.models:
            known = {own for model in for_kind(money, each.kind).models for own in model.prices.tariffs}
            if name not in known:
                hint = suggest(name, known) if known else "Add it."
                raise InputError(f"{place}: prices.tariffs has no '{name}', which a design names as its tariff. {hint}")
