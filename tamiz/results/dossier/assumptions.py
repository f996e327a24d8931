"""The dossier's assumptions: each value that the row really used, and where it came from."""

import re
from collections.abc import Iterator, Mapping, Sized
from pathlib import Path
from typing import Any

import numpy as np
from markupsafe import Markup
from pydantic import BaseModel

from tamiz.core.flags import SEPARATOR
from tamiz.core.glossary import TERMS
from tamiz.core.kinds import priced_kinds
from tamiz.economics.cashflow.terms import CostOfEquity
from tamiz.economics.prices.price_book import MARKET_KEYS, default_energy_price_per_mwh
from tamiz.economics.tariffs.off_grid import DEFAULTS_USD
from tamiz.economics.tariffs.savings import DEFAULT_USD_PER_KWH, customers
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.results.dossier.markup import joined, note, section, table, tag
from tamiz.results.dossier.words import SPACE, Words, declared
from tamiz.results.explain.row import Row

MOST_LISTED = 12  # values of a list; a longer one is only counted
# Keys whose values are fractions, and are shown as percentages.
SHARES = (
    "_rate",
    "_share",
    "inflation",
    "escalation",
    "degradation_per_year",
    "_credit",
    "deduction",
    "_fee",
    "losses",
)
SHOWN_AT_ZERO = ("finance.tax_rate", "finance.inflation", "finance.price_escalation")
SALES_KEYS = (*MARKET_KEYS, "feed_in", "contract", "negative_prices", "firm_share", "firm_share_by_hours")
Setting = tuple[str, Any, bool]  # a dotted key, its value, and whether the study gave it


def assumptions_section(say: Words, row: Row) -> Markup:
    profiled, lines, others = {figure.key for figure in row.figures}, [_discount_rate(say, row)], []
    for key, value, is_given in _in_force(row):
        if f"key_{key}" in declared():
            lines.append((say(f"key_{key}"), _shown(say, key, value), _source(say, row, key, is_given)))
        elif key in profiled and not is_given:
            lines.append((_key(say, key), _shown(say, key, value), _source(say, row, key, is_given)))
        else:
            others.append((key, value, is_given))
    lines = [*_weather(say, row), *_default_price(say, row), *lines]
    return section(
        "assumptions",
        say("assumptions"),
        table(say("main_assumptions"), [say("assumption"), say("value"), say("source")], lines, 3, name="assumed"),
        _price_sources(say, row),
        note(say("sources_note")),
        _keys(say, say("other_given"), [each for each in others if each[2]]),
        _keys(say, say("other_defaults"), [each for each in others if not each[2]]),
        note(say("keys_note")),
    )


def _tariff(row: Row) -> Tariff | None:
    """The one that bills this row, which its design may have named."""
    is_billed = isinstance(row.result.get("scheme"), str)
    return customers(row.projects, np.zeros(1, np.int64)).tariffs[0] if is_billed else None


def _in_force(row: Row) -> list[Setting]:
    """Without what has no bearing on this row. The items of cost have a table of their own."""
    money, sells = row.projects.money.models[0], row.projects.traits.sells
    unused = ["prices.tariffs", "finance.discount_rate", "finance.real_discount_rate"]
    unused += [f"prices.{name}" for name in (*priced_kinds(), *(("tariff", "off_grid") if sells else SALES_KEYS))]
    settings = list(_settings(money, "", True))
    if tariff := _tariff(row):
        settings = [each for each in settings if not each[0].startswith(("prices.tariff.", "prices.off_grid."))]
        settings += _settings(tariff, "prices.tariff.", True)
    else:
        unused.append("prices.tariff.scheme")
    named = f"prices.tariffs.{getattr(row.design, 'tariff', None)}."
    settings = [
        (key, value, any(_is_written(row.written, each) for each in (key, key.replace("prices.tariff.", named))))
        for key, value, _ in settings
        if key not in unused and ".".join(key.split(".")[:2]) not in unused
    ]
    settings += _settings(row.design, "design.", True)
    if not row.appraisal.case.loan[0]:
        settings = [each for each in settings if not re.match(r"finance\.(max_)?debt_", each[0])]
    return [
        (key, value, given) for key, value, given in settings if given or not _is_zero(value) or key in SHOWN_AT_ZERO
    ]


def _default_price(say: Words, row: Row) -> list[tuple[str, str, str]]:
    """What energy earns or saves where no key says."""
    book = row.projects.money.models[0].prices
    if (tariff := _tariff(row)) and not tariff.is_priced:
        return [
            (say("key_prices.tariff.price_per_kwh"), f"{say.exact(DEFAULT_USD_PER_KWH)} USD", say("default_tariff"))
        ]
    if row.projects.traits.sells and not book.has_market_price:
        price = f"{say.exact(default_energy_price_per_mwh())} USD"
        return [(say("key_prices.energy_price_per_mwh"), price, say("default_price"))]
    if "default_off_grid_costs" in row.result["flags"].split(SEPARATOR):
        left_out = {key: usd for key, usd in DEFAULTS_USD.items() if getattr(book.off_grid, key) is None}
        source = f"{say('from_default')} ({say('certainty_assumed')})"
        return [(say(f"key_prices.off_grid.{key}"), f"{say.exact(usd)} USD", source) for key, usd in left_out.items()]
    return []


def _settings(model: BaseModel, start: str, is_given: bool) -> Iterator[Setting]:
    for name in type(model).model_fields:
        value, is_own = getattr(model, name), is_given and name in model.model_fields_set
        if isinstance(value, CostOfEquity) and value.model_fields_set == {"risk_free"}:
            value = value.rate  # It was given as one rate, and has no parts.
        if isinstance(value, BaseModel) and not getattr(value, "name", None):
            yield from _settings(value, f"{start}{name}.", is_own)
        elif value is not None and not (isinstance(value, Sized) and len(value) == 0):
            yield f"{start}{name}", value, is_own


def _is_zero(value: Any) -> bool:
    return isinstance(value, int | float) and not value


def _is_written(written: Any, key: str) -> bool:
    """A short form, such as a file's name, gives all the keys within it."""
    for part in key.split("."):
        if not isinstance(written, Mapping):
            return True
        if part not in written:
            return False
        written = written[part]
    return key != "prices.book"  # Reading a result always fills it in.


def _shown(say: Words, key: str, value: Any) -> str:
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, int | float):
        if key.endswith(SHARES) and f"key_{key}" in declared():
            return f"{say.exact(100 * value)}{SPACE}%"
        return str(value) if key.endswith("start_year") else say.exact(value)
    if isinstance(value, Path) or getattr(value, "name", None):
        return str(value.name)
    if isinstance(value, BaseModel):
        value = {name: each for name, each in value if name in value.model_fields_set}
    if isinstance(value, Mapping | tuple | list) and len(value) > MOST_LISTED:
        return say("many_values", len(value))
    if isinstance(value, Mapping):
        pairs = (f"{say.key(str(name)) or name}: {_shown(say, str(name), each)}" for name, each in value.items())
        return "{" + "; ".join(pairs) + "}"
    if isinstance(value, tuple | list):
        return "[" + "; ".join(_shown(say, "", each) for each in value) + "]"
    if isinstance(value, str):
        return say.name("choice", value) if f"key_{key}" in declared() and _has_term(value) else say.choice(value)
    return str(value) if hasattr(value, "isoformat") else say("own_table")


def _has_term(choice: str) -> bool:
    return f"choice_{choice}" in TERMS or f"choice_{choice}" in declared()


def _cited(say: Words, source: str | None, day: str, certainty: str | None) -> Markup:
    day = say("undated") if day == "undated" else day
    marks = ", ".join(filter(None, [day, certainty and say(f"certainty_{certainty}")]))
    return joined(tag("cite", say.source(source)) if source else say("from_study"), f" ({marks})" if marks else "")


def _source(say: Words, row: Row, key: str, is_given: bool) -> str:
    for figure in row.figures:
        if not is_given and (figure.key == key or key.startswith(f"{figure.key}.")):
            return joined(say("from_country"), " ", _cited(say, figure.source, figure.date, figure.certainty))
    return say("from_study" if is_given else "from_default")


def _discount_rate(say: Words, row: Row) -> tuple[str, str, str]:
    """The rate that was used, which several keys may have set."""
    terms, rates = row.projects.money.models[0].finance, row.result
    key = next((key for key in ("discount_rate", "real_discount_rate") if getattr(terms, key) is not None), None)
    source = say("from_wacc" if terms.cost_of_equity else "from_default")
    if key:
        source = _source(say, row, f"finance.{key}", _is_written(row.written, f"finance.{key}"))
    both = say("both_rates", say.percent(rates["discount_rate"], None), say.percent(rates["real_discount_rate"], None))
    return say("rate_used"), both, source


def _weather(say: Words, row: Row) -> list[tuple[str, str, str]]:
    site = row.site
    return [
        (
            say(f"weather_{each}"),
            say.value(f"{each}_years", site[f"{each}_years"]),
            tag("cite", Path(site[f"{each}_source"]).name),
        )
        for each in row.resources
        if isinstance(site.get(f"{each}_source"), str)
    ]


def _price_sources(say: Words, row: Row) -> Markup:
    items: dict[Markup, list[str]] = {}
    for cost in row.appraisal.budget.costs:
        if cost.amount[0]:
            item = cost.line.item
            cited = _cited(say, item.source, f"{item.date:%Y-%m}" if item.date else "", item.certainty)
            items.setdefault(cited, []).append(say.name("cost", cost.line.table or cost.line.name))
    lines = [(", ".join(dict.fromkeys(names)), cited) for cited, names in items.items()]
    return table(say("price_sources"), [say("item"), say("source")], lines, 2, name="price-sources")


def _key(say: Words, key: str) -> Markup:
    words = say.key(key)
    return tag("span", words[0].upper() + words[1:], title=key) if words else tag("code", key)


def _keys(say: Words, title: str, settings: list[Setting]) -> Markup:
    listed = [tag("li", _key(say, key), " ", tag("samp", _shown(say, key, value))) for key, value, _ in settings]
    return joined(tag("h3", title), tag("ul", listed, class_="keys")) if listed else Markup()
