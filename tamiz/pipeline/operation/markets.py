"""The market that each site sells on."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints
from tamiz.economics.revenue.markets import Market, markets_of
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite


@dataclass(frozen=True, eq=False)
class SiteMarkets:
    distinct: list[Market]
    of_site: Ints  # its place among them; -1 where the site has no prices

    @classmethod
    def of(cls, money: PerSite[Money], sites: pd.DataFrame) -> "SiteMarkets":
        priced = np.flatnonzero(money.index >= 0)
        distinct: list[Market] = []
        of_site = np.full(len(sites), -1)
        for market, places in markets_of(money.take(priced), sites.iloc[priced]) if len(priced) else ():
            of_site[priced[places]] = len(distinct)
            distinct.append(market)
        return cls(distinct, of_site)
