"""The list of costs in force for a kind: the study's or the default one, with its tables read and its changes made."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from tamiz.core.errors import InputError, Problems, suggest
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.costs.items import Item, Items, KindPrices
from tamiz.economics.costs.table_entry import TableEntry
from tamiz.economics.prices.defaults import default_items, plain_item
from tamiz.economics.prices.price_book import DEFAULT_CURRENCY, PriceBook
from tamiz.economics.prices.valuation import Valuation, value_item

DISTANCES = ("grid_km", "road_km")


@dataclass(frozen=True, eq=False)
class Line:
    """An item in force, with where it came from."""

    name: str
    item: Item
    is_running: bool
    key: tuple[str, ...]  # where its price is written, within the kind's prices; empty for a default
    table: str | None = None  # the item whose table it is a line of
    valuation: Valuation | None = None

    @property
    def names(self) -> set[str | None]:
        """All that `of` and `adjust` may call it."""
        return {self.name, self.item.group, self.table}

    @property
    def is_derived(self) -> bool:
        return self.item.share is not None or self.item.round_up_to is not None

    def own_price(self, prices: KindPrices) -> float | None:
        """Its price in another site's book, which differs from this one's in prices alone."""
        if len(self.key) == 1:
            return getattr(prices, self.key[0])
        written = getattr(prices, self.key[0])[self.key[1]] if self.key else self.item
        return written.price if "price" in written.model_fields_set else self.item.price


def cost_list(book: PriceBook, kind: str) -> list[Line]:
    """Each of its errors starts with a key within `prices`."""
    own = book.of_kind(kind)
    items, running = (default_items(book, kind, is_running) for is_running in (False, True))
    if own.capex_per_kw is not None:  # The line and road that stay beside it are priced as plainly as it is.
        items = {name: plain_item(name, item, kind) for name, item in items.items()}
    lines = [
        *(_lines(items, kind, False) if own.items is None else _lines(own.items, kind, False, "items")),
        *(_lines(running, kind, True) if own.running is None else _lines(own.running, kind, True, "running")),
    ]
    for name, change in own.adjust.items():
        lines = _adjusted(lines, name, change, kind)
    if own.capex_per_kw is not None:
        lines = [_all_in("capex_per_kw", own.capex_per_kw), *(x for x in lines if x.is_running or _is_distance(x))]
    if own.capex_per_kwh is not None:
        lines.insert(1, Line("storage", Item(price=own.capex_per_kwh, per="kwh"), False, ("capex_per_kwh",)))
    if own.items is not None or own.capex_per_kw is not None:
        lines = _with_whole_base(lines)
    if own.opex_per_kw_year is not None:
        lines = [*(line for line in lines if not line.is_running), _all_in("opex_per_kw_year", own.opex_per_kw_year)]
    if book.currency != DEFAULT_CURRENCY and book.currency not in book.units_per_usd:
        # A default distance needs a rate only where a site has that distance.
        lacking = {x.is_running for x in lines if not (x.key or x.is_derived or _is_distance(x))}
        if lacking:
            raise InputError(*(missing_rate(f"{kind}.{_ALL_IN[running]}", book) for running in sorted(lacking)))
    problems, valued = Problems(), []
    for place, line in enumerate(lines):
        try:
            _check(
                line, [other for other in (lines if line.is_running else lines[:place]) if not other.is_running], book
            )
            lacks_rate = not line.key and book.currency not in (DEFAULT_CURRENCY, *book.units_per_usd)
            valued.append(
                line if line.is_derived or lacks_rate else replace(line, valuation=value_item(line.item, book, kind))
            )
        except InputError as error:
            problems.add(f"{where(line, kind)}: {error}")
    problems.raise_if_any()
    return valued


def _with_whole_base(lines: list[Line]) -> list[Line]:
    """Default running costs that are shares of default groups become one share of the user's own investment."""
    names = {name for line in lines if not line.is_running for name in line.names}
    lost = [line for line in lines if line.is_running and not line.key and not names.issuperset(line.item.of)]
    if not lost:
        return lines
    highest = max(lost, key=lambda line: line.item.share or 0)
    whole = replace(highest, name="maintenance", item=highest.item.model_copy(update={"of": ()}))
    return [*(line for line in lines if line.key or not (line.is_running and line.item.of)), whole]


_ALL_IN = ("capex_per_kw", "opex_per_kw_year")


def missing_rate(key: str, book: PriceBook) -> str:
    return f"{key} is missing, and its default is in USD. Add it, or 'units_per_usd: {{{book.currency}: ...}}'."


def where(line: Line, kind: str) -> str:
    key = ".".join((kind, *(line.key or ("items", line.name))))
    return f"{key} ({line.name})" if line.table else key


def _is_distance(line: Line) -> bool:
    return line.item.per in DISTANCES


def _all_in(key: str, price: float) -> Line:
    is_running = key == _ALL_IN[1]
    return Line("running_cost" if is_running else "plant", Item(price=price, per="kw"), is_running, (key,))


def _lines(items: Items | None, kind: str, is_running: bool, section: str | None = None) -> Iterator[Line]:
    for name, item in (items or {}).items():
        if item is not None:
            yield from _expanded(Line(name, item, is_running, (section, name) if section else ()), kind)


def _expanded(line: Line, kind: str) -> list[Line]:
    if line.item.table is None:
        return [line]
    shared = {key: getattr(line.item, key) for key in line.item.model_fields_set - {"table", "columns"}}
    lines = []
    columns = tuple(line.item.columns.items())
    entry = TableEntry(
        kind=kind,
        is_running=line.is_running,
        adds_vat=line.item.vat is True,
        currency=line.item.currency,
        quantity=line.item.quantity,
        year=line.item.date.year if line.item.date else None,
        is_paid_once=not (line.is_running or line.item.years or line.item.life_years),
        follows_dates=bool(line.item.index or line.item.learning),
    )
    for name, item in read_items(line.item.table, columns, line.item.per, "quantity" in shared, entry).items():
        values: dict[str, Any] = {"per": "project"} | shared
        values |= {key: getattr(item, key) for key in item.model_fields_set}
        lines.append(replace(line, name=name, item=Item.model_construct(**values), table=line.name))
    return lines


def _adjusted(lines: list[Line], name: str, change: Item | None, kind: str) -> list[Line]:
    if not any(name in line.names for line in lines):
        if change is None or not change.model_fields_set & {"per", "share", "table", "round_up_to"}:
            known = dict.fromkeys(other for line in lines for other in line.names if other)
            raise InputError(
                f"{kind}.adjust.{name}: there is no such item. {suggest(name, known)} A new one needs 'per'."
            )
        added = _expanded(Line(name, change, change.yearly, ("adjust", name)), kind)
        # Above the shares, so that contingency covers it.
        shares = (place for place, line in enumerate(lines) if line.is_derived and not line.is_running)
        place = len(lines) if change.yearly or added[0].is_derived else next(shares, len(lines))
        return [*lines[:place], *added, *lines[place:]]
    if change is None:
        return [line for line in lines if name not in line.names]
    is_priced = change.model_fields_set & {"price", "prices", "build_up", "quote", "share"}

    def changed(line: Line) -> Line:
        item = plain_item(line.name, line.item, kind) if is_priced and not line.key else line.item
        if is_priced and _is_distance(line) and not line.key:  # The user's price a km is for the user's own plant.
            item = item.model_copy(update={"scale": None})
        return replace(line, item=item.changed(change), key=("adjust", name) if is_priced else line.key)

    return [changed(line) if name in line.names else line for line in lines]


def _check(line: Line, above: list[Line], book: PriceBook) -> None:
    item = line.item
    if line.is_derived:
        known = dict.fromkeys(name for other in above for name in other.names if name)
        for name in item.of:
            if name not in known:
                raise InputError(f"'of' names '{name}', which is no item or group above it. {suggest(name, known)}")
    elif item.price is None and not (item.prices or item.build_up or item.quote):
        raise InputError("it has no price, and a missing price is never taken as zero. Add one.")
    elif item.per is None:
        raise InputError("it needs 'per', such as kw or project. To change one default item, use 'adjust'.")
    if item.vat is True and book.vat_rate is None:
        raise InputError("it has VAT, but no rate is set. Add 'vat_rate' or a country.")
    if line.is_running and (item.life_years or item.years or item.refund_year):
        raise InputError("a running cost is paid every year. Move an overhaul or a bond to 'items'.")
    if not line.is_running and (item.escalation is not None or item.on_book_value or item.yearly):
        raise InputError("it has keys of a running cost. Move it to 'running'.")
