"""A scenario's money: its files and its country profiles."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any, get_args, get_origin

import numpy as np
import pandas as pd

from tamiz.core.errors import InputError, Problems
from tamiz.core.today import today
from tamiz.core.written import nested
from tamiz.economics.costs.price_units import factor_of_site_price
from tamiz.economics.prices.countries import Figure, read_profile
from tamiz.economics.prices.price_book import DEFAULT_CURRENCY
from tamiz.economics.prices.valuation import exchange_rate
from tamiz.economics.settings import Money
from tamiz.economics.tariffs.tariff import SCHEME_KEYS
from tamiz.inputs.per_site import PerSite, is_column_reference, resolve
from tamiz.inputs.remote import Downloads
from tamiz.inputs.settings import Place, Settings, validate
from tamiz.inputs.yaml_file import read_yaml
from tamiz.storage.folders import cache_folder
from tamiz.study.scenarios import merge
from tamiz.study.sections import section_of

FILE_KEYS = ("prices", "finance")


def with_money_files(
    written: dict[str, Any], place: Place, problems: Problems, downloads: Downloads | None = None
) -> tuple[dict[str, Any], Place]:
    """Reads in the files or URLs that `prices` and `finance` name. Paths within them stay relative to them."""
    included, locate = dict(place.included), (downloads or Downloads(cache_folder() / "downloads")).locate
    for key in (key for key in FILE_KEYS if isinstance(written.get(key), str | dict)):
        content, file, written = written[key], place.file, written | {key: {}}
        with problems.collect():
            if isinstance(content, str):
                included[key] = file = locate(content, place.file)
                content = read_yaml(file)
            written[key] = _anchored(content, Money.model_fields[key].annotation, partial(locate, named_in=file))
    return written, Place(place.file, included=included)


def _anchored(raw: Any, annotation: Any, locate: Callable[[str], Path]) -> Any:
    """`raw` with its file names made absolute, so that they survive a merge with another file's keys."""
    if get_origin(annotation) is dict:
        inner = get_args(annotation)[1]
        return {key: _anchored(value, inner, locate) for key, value in raw.items()} if isinstance(raw, dict) else raw
    if isinstance(annotation, type) and issubclass(annotation, Settings):
        fields = annotation.all_fields()
        if isinstance(raw, dict) and not is_column_reference(raw):
            return {k: _anchored(v, fields[k].annotation, locate) if k in fields else v for k, v in raw.items()}
        annotation = Path if "path" in fields else None  # Its short form is a file name.
    if annotation is date and raw == "today":  # Fixed once, so that the results can be explained on a later day.
        return str(today())
    if annotation is Path and isinstance(raw, str) and "%" not in raw[-1:]:
        return str(locate(raw))
    if isinstance(raw, list) and get_origin(annotation) in (tuple, list):
        return [_anchored(value, get_args(annotation)[0], locate) for value in raw]
    for argument in get_args(annotation):
        raw = _anchored(raw, argument, locate)
    return raw


def read_money(written: dict[str, Any], place: Place, sites: pd.DataFrame | None) -> PerSite[Money]:
    money = resolve(Money, section_of(written, Money), place, sites, price_factor=factor_of_site_price)
    if len({model.prices.currency for model in money.models}) > 1:
        raise InputError(f"{place / 'prices' / 'currency'} differs by site, so rows cannot be compared. Use one.")
    return money


def for_kind(money: PerSite[Money], kind: str) -> PerSite[Money]:
    """With what each site's country profile says of this kind filled in."""
    if not any(model.country for model in money.models):
        return money
    models, certainties = [], []
    for model in money.models:
        filled, figures = with_profile(model, kind)
        models.append(filled)
        certainties.append({figure.certainty for figure in figures})
    flags = {
        name: np.array([bool(found & marks) for found in certainties] + [False])[money.index]
        for name, marks in (
            ("country_second_hand", {"second-hand"}),
            ("country_unconfirmed", {"unconfirmed", "assumed"}),
        )
    }
    return PerSite(models, money.index, money.flags | flags, money.blanks)


def with_profile(money: Money, kind: str) -> tuple[Money, list[Figure]]:
    """The settings, and the figures of the profile that they took."""
    if money.country is None:
        return money, []
    given = money.model_dump(exclude_unset=True, by_alias=True)
    figures = [figure for figure in read_profile(money.country).figures if kind in (figure.kinds or (kind,))]
    tariff, schemes = money.prices.tariff, [f.value for f in figures if f.key == "prices.tariff.scheme"]
    if "scheme" in tariff.model_fields_set and tariff.scheme not in schemes:
        figures = [figure for figure in figures if figure.key.removeprefix("prices.tariff.") not in SCHEME_KEYS]
    figures = [figure for figure in figures if _is_open(figure, money)]

    def filled(values: dict[str, Any]) -> Money:
        of_profile: dict[str, Any] = {}
        for key, value in values.items():
            of_profile = merge(of_profile, nested(key, value))
        return validate(Money, merge(of_profile, given, Money), Place(money.country or Path()))

    values = {figure.key: figure.value for figure in figures if figure.currency is None}
    result = filled(values)
    book = result.prices
    rated = {DEFAULT_CURRENCY, *book.units_per_usd}
    amounts = {
        figure.key: figure.value * exchange_rate(book, figure.currency)
        for figure in figures
        if figure.currency and (figure.currency == book.currency or {figure.currency, book.currency} <= rated)
    }
    return filled(values | amounts) if amounts else result, [f for f in figures if f.key in values | amounts]


def _is_open(figure: Figure, money: Money) -> bool:
    """Whether the study leaves the figure's key to the profile."""
    if figure.key in ("finance.discount_rate", "finance.real_discount_rate"):
        return not money.finance.has_own_rate
    if figure.key == "finance.owner" and "tax_rate" in money.finance.model_fields_set:
        return False
    value: Any = money
    for key in figure.key.split("."):
        if not isinstance(value, Settings | dict):
            return False
        given = value.model_fields_set if isinstance(value, Settings) else value.keys()
        if key not in given:
            return not any(key in keys and keys & given for keys in getattr(value, "alternatives", ()))
        value = getattr(value, key) if isinstance(value, Settings) else value[key]
    return False


def in_prices(place: Place, text: str) -> str:
    """`text`, which starts with a key within `prices`, after the name of its file."""
    return str(place / "prices" / text)
