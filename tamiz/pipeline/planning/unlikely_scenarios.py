"""What a scenario may say of another country or currency than was meant."""

import re

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.kinds import priced_kinds
from tamiz.core.notices import Gravity
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.planning.unlikely_designs import WHOLE_ENERGIES
from tamiz.siting import countries
from tamiz.study.load import Scenario

MARGIN_DEG = 1  # for sites at sea
_OF_MONEY = re.compile("(^|_)(prices?|cost|capex|opex|value)(_per_|$)|^(table|blocks)$")


def doubt_country(money: PerSite[Money], sites: pd.DataFrame) -> None:
    """A profile that was left in from another study."""
    profiles = {model.country for model in money.models}
    if len(profiles) != 1 or (profile := profiles.pop()) is None or len(found := countries.matching(profile.stem)) != 1:
        return
    least, most = countries.bounds(found[0])
    places = sites[["longitude", "latitude"]].to_numpy(np.float64)
    if len(places) and not ((places > least - MARGIN_DEG) & (places < most + MARGIN_DEG)).all(axis=1).any():
        message = f"'country' is '{profile.stem}', and no site is there. Its taxes and rates apply."
        notices.warn(message, Gravity.DOUBTFUL)


def doubt_scenarios(scenarios: list[Scenario]) -> None:
    """A scenario takes the study's keys as they are written."""
    names = {candidate.search.design for scenario in scenarios for candidate in scenario.candidates}
    spellings = pd.Series(sorted(names), dtype=object)
    if len(alike := spellings[spellings.str.casefold().duplicated(keep=False)]):
        notices.warn(f"'{alike.iloc[0]}' and '{alike.iloc[1]}' are different designs.", Gravity.DOUBTFUL)
    _doubt_one_energy(scenarios)
    _doubt_unlabelled_costs(scenarios)
    currencies: dict[float, set[str]] = {}
    for prices in (scenario.written.get("prices") for scenario in scenarios):
        if isinstance(prices, dict) and isinstance(price := prices.get("energy_price_per_mwh"), int | float) and price:
            currencies.setdefault(price, set()).add(str(prices.get("currency", "USD")).upper())
    for price in (price for price, own in currencies.items() if len(own) > 1):
        message = f"Scenarios in different currencies have one 'energy_price_per_mwh', {price:g}. It is not converted."
        notices.warn(message, Gravity.DOUBTFUL)


def _doubt_one_energy(scenarios: list[Scenario]) -> None:
    """A scenario that resizes a plant keeps the plant's own energy."""
    sizes: dict[tuple[str, str, str], set[str]] = {}
    for candidate in (each for scenario in scenarios for each in scenario.candidates):
        energy = candidate.values.get("energy")
        for key in (key for key in WHOLE_ENERGIES if isinstance(energy, dict) and energy.get(key) is not None):
            size = repr([candidate.values.get(name) for name in ("capacity_dc_kw", "turbines")])
            sizes.setdefault((candidate.name, key, repr(energy)), set()).add(size)
    for name, key, _ in (design for design, own in sizes.items() if len(own) > 1):
        message = f"Scenarios give '{name}' different sizes, and one '{key}'. Give 'annual_kwh_per_kw'."
        notices.warn(message, Gravity.DOUBTFUL)


def _doubt_unlabelled_costs(scenarios: list[Scenario]) -> None:
    """Prices that name no currency take each scenario's."""
    currencies: dict[tuple[str, str], set[str]] = {}
    for prices in (each.written["prices"] for each in scenarios if isinstance(each.written.get("prices"), dict)):
        for key in (key for key in (*priced_kinds(), "tariff", "off_grid", "contract", "feed_in") if key in prices):
            if _has_unlabelled_money(prices[key]):
                currencies.setdefault((key, repr(prices[key])), set()).add(str(prices.get("currency", "USD")).upper())
    for key, _ in (section for section, own in currencies.items() if len(own) > 1):
        message = f"Scenarios in different currencies share 'prices.{key}'. What names no currency is not converted."
        notices.warn(message, Gravity.DOUBTFUL)


def _has_unlabelled_money(written: object) -> bool:
    if not isinstance(written, dict) or "currency" in written:
        return False
    return any(_OF_MONEY.search(str(key)) or _has_unlabelled_money(inner) for key, inner in written.items())
