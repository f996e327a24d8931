"""What a scenario may say of another country or currency than was meant."""

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite
from tamiz.siting import countries
from tamiz.study.load import Scenario

MARGIN_DEG = 1  # for sites at sea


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
    currencies: dict[float, set[str]] = {}
    for prices in (scenario.written.get("prices") for scenario in scenarios):
        if isinstance(prices, dict) and isinstance(price := prices.get("energy_price_per_mwh"), int | float) and price:
            currencies.setdefault(price, set()).add(str(prices.get("currency", "USD")).upper())
    for price in (price for price, own in currencies.items() if len(own) > 1):
        message = f"Scenarios in different currencies have one 'energy_price_per_mwh', {price:g}. It is not converted."
        notices.warn(message, Gravity.DOUBTFUL)
