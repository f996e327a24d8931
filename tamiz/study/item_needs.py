"""What the keys of a price book's own items, series and exchange rates need in order to apply."""

from collections.abc import Iterator

from tamiz.core.kinds import priced_kinds
from tamiz.economics.costs.items import Item
from tamiz.economics.prices.price_book import PriceBook
from tamiz.inputs.needs import Need, known_need

PRICE_KEYS = "per quantity prices by currency index learning scale factor"
NO_TABLE = "without a table. Give it as path"


def item_needs(book: PriceBook) -> Iterator[Need]:
    """Each can be judged by the book alone. An item of `adjust` may take the rest from a default, and is not judged."""
    for kind in priced_kinds():
        for section in ("items", "running"):
            for name, item in (getattr(book.of_kind(kind), section) or {}).items():
                if item and not item.table:  # A table's lines may give the rest.
                    yield from _of_item(f"prices.{kind}.{section}.{name}", item)
    for name, series in book.series.items():
        yield known_need(f"prices.series.{name}", "column where", series.path, NO_TABLE)
    for code, series in book.units_per_usd.items():
        for section in (f"prices.units_per_usd.{written}" for written in {code, code.lower()}):
            yield known_need(section, "column where", series.path, NO_TABLE)
            yield known_need(section, "currency", False, "in an exchange rate, whose name is its currency")


def _of_item(section: str, item: Item) -> Iterator[Need]:
    is_derived = item.share is not None or item.round_up_to is not None
    yield known_need(
        section, PRICE_KEYS, not is_derived, "in an item that follows from others. Give it a price instead"
    )
    yield known_need(section, "of", is_derived, "without a share or round_up_to. Give one in place of its price")
    yield known_need(section, "by", item.prices, "without prices. Give one for each value")
    yield known_need(section, "columns", item.table, "without a table. Give it as table")
    yield known_need(section, "duty", item.imported, "for an item that is not imported. Add 'imported: cif', or fob")
    yield known_need(section, "escalation", not item.on_book_value, "beside on_book_value. Remove one or the other")
