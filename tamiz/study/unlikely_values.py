"""Names the values of a study that are allowed, but are more often a slip of unit or of convention."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, reduce
from operator import truediv

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.economics.prices.price_book import DEFAULT_CURRENCY, LEAST_LIKELY_PER_USD
from tamiz.economics.settings import Money
from tamiz.inputs.settings import Place, Settings
from tamiz.study.usual_ranges import MOST_TIMES_NEARBY, USUAL, Slip, Usual

TOPIC = "unlikely values"
Keys = tuple[str, ...]


@dataclass(frozen=True)
class Economy:
    """What the usual ranges of money and of nominal rates depend on."""

    currency: str = DEFAULT_CURRENCY
    per_usd: float | None = 1.0  # None where the study has no rate
    inflation: float = 0.0

    @classmethod
    def of(cls, money: Money) -> "Economy":
        book = money.prices
        return cls(book.currency, book.per_usd(book.currency), money.finance.inflation)

    def limits(self, usual: Usual) -> tuple[float, float]:
        if not usual.is_money:
            return usual.least, usual.most + usual.is_nominal * max(self.inflation, 0)
        if self.per_usd is None:
            return usual.least * LEAST_LIKELY_PER_USD, float("inf")
        return usual.least * self.per_usd, usual.most * self.per_usd


def doubt_values(models: Iterable[Settings], place: Place, economy: Economy | None = None) -> None:
    """`models` are the settings at that place, which may differ by site. A key is named once, by its first slip."""
    named: set[Keys] = set()
    for model in models:
        own = Economy.of(model) if isinstance(model, Money) else economy or Economy()
        for keys, usual, numbers in _given_numbers(model, ()):
            doubt = _beyond(numbers, usual, own) or _odd_entry(numbers, keys[-1]) or _two_months(numbers, keys[-1])
            if doubt and keys not in named:
                named.add(keys)
                notices.warn(f"{reduce(truediv, keys, place)} {doubt}", Gravity.DOUBTFUL, TOPIC)


@cache
def usual_for(model: type[Settings], key: str) -> Usual | None:
    names = (*(f"{base.__name__}.{key}" for base in model.__mro__), key)
    return next((USUAL[name] for name in names if name in USUAL), None)


def _given_numbers(value: object, keys: Keys) -> Iterator[tuple[Keys, Usual, list[float]]]:
    if isinstance(value, Settings):
        for key in sorted(value.model_fields_set):
            inner, usual = getattr(value, key), usual_for(type(value), key)
            if (usual or key in (*MOST_TIMES_NEARBY, "months")) and (numbers := _numbers(inner)):
                yield (*keys, key), usual or Usual(), numbers
            else:
                yield from _given_numbers(inner, (*keys, key))
    elif isinstance(value, dict | tuple):
        for name, entry in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(entry, Settings):
                yield from _given_numbers(entry, (*keys, str(name)))


def _numbers(value: object) -> list[float]:
    entries = value.values() if isinstance(value, Mapping) else value if isinstance(value, tuple) else [value]
    return [entry for entry in entries if isinstance(entry, int | float)]


def _beyond(numbers: list[float], usual: Usual, economy: Economy) -> str:
    least, most = economy.limits(usual)
    given = [number for number in numbers if number > 0 or (number < 0 and not usual.is_money)]
    if not given:
        return ""
    lowest, highest = max(given) if usual.of_largest else min(given), max(given)
    currency = f" {economy.currency}" if usual.is_money else ""
    if highest > most:
        advice = _advice(usual.if_over, highest, usual, economy)
        return f"is {_shown(highest)}, and is seldom over {_shown(most)}{currency}. {advice}"
    if lowest < least:
        advice = _advice(usual.if_under, lowest, usual, economy)
        return f"is {_shown(lowest)}, and is seldom under {_shown(least)}{currency}. {advice}"
    return ""


def _advice(slip: Slip, value: float, usual: Usual, economy: Economy) -> str:
    """The likely slip, where undoing it gives a usual value."""
    least, most = economy.limits(usual)

    def fits(meant: float) -> bool:
        return least <= meant <= most

    if slip == "percent" and fits(value / 100):
        return f"For {value:g} %, write {value / 100:g}."
    if slip == "percent" and fits(value / 10):
        return f"For {10 * value:g} %, write {value / 10:g}."
    if slip == "remainder" and fits(1 - value):
        return f"If the remainder is meant, write {1 - value:g}."
    if slip == "change" and fits(1 + value):
        return f"To add {100 * value:g} %, write {1 + value:g}."
    if slip == "per_kwh" and fits(1000 * value):
        return "If it is per kWh, multiply it by 1,000."
    if slip == "per_w" and fits(1000 * value):
        return "If it is per W, multiply it by 1,000."
    if slip == "in_mw":
        return "If it is in MW, multiply it by 1,000."
    if slip == "g_per_kwh":
        return "If it is in g/kWh, divide it by 1,000."
    if slip == "share_of_capex" and value < 1:
        return "It is money, and not a share of capex."
    if slip == "share_for_sum" and value < 1:
        return "It is a sum of money. For a share, use grant_share."
    return "Check its unit and its currency." if usual.is_money else "Check its unit and its decimal point."


def _odd_entry(numbers: Sequence[float], key: str) -> str:
    """A slipped decimal point puts one entry far from those beside it, which agree with each other."""
    most_times = MOST_TIMES_NEARBY.get(key)
    if most_times is None or len(numbers) < 3:
        return ""
    for place, number in enumerate(numbers):
        first = min(max(place - 1, 0), len(numbers) - 3)
        low, high = sorted(numbers[other] for other in range(first, first + 3) if other != place)
        if number > 0 and 0 < high < 2 * low and not low / most_times < number < high * most_times:
            return f"has {_shown(number)} as entry {place + 1}, far from those beside it. Check its decimal point."
    return ""


def _two_months(numbers: Sequence[float], key: str) -> str:
    """`hours: [4, 9]` is a range, and so `months: [4, 9]` may be meant as one."""
    if key != "months" or len(numbers) != 2 or abs(numbers[1] - numbers[0]) in (1, 11):
        return ""
    return f"is the two months {numbers[0]:g} and {numbers[1]:g} alone. For those between them too, list each."


def _shown(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 1000 else f"{number:g}"
