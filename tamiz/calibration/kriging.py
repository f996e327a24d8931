"""Estimates, for any place, the correction that the metered farms around it needed.

A farm's *gap* is the logarithm of the factor on its wind speed or irradiance at which the model meets its meter.
Gaps are taken as the sum of independent normal parts: one for the whole region, one of the farm's own, and optionally
one that near farms share, one for each variant (such as a mounting), and one that follows the resource's level.
The estimate is the posterior mean: kriging, as in Rasmussen and Williams (2006), equations 2.23, 2.24 and 5.12.
The region's part has a prior about zero, so few farms move the estimate only part of the way. Farms that disagree
with the others get the weights of Huber (1964). Arrays are (farm,) or (site,).
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from statistics import NormalDist

import numpy as np

from tamiz.core.arrays import Floats, Ints, Texts
from tamiz.weather.geodesy import distances_km

HUBER_LIMIT = 1.345  # standard deviations: 95 % as efficient as the mean, where errors are normal
MEDIAN_MISS = NormalDist().inv_cdf(0.75)  # of a standard normal error
REWEIGHTINGS = 4
AKAIKE_PENALTY = 4  # for two parameters: a share and a range
# The rest is assumed.
PRIOR_FARMS = 3  # The assumed spread between farms counts as so many farms' evidence.
LEAST_FARMS_TO_TEST = 6
RANGES_KM, NEAR_SHARES = (30.0, 100.0, 300.0), (0.5, 0.75, 0.9)
USUAL_RANGE_KM = 100.0
LEAST_LEVEL_SPREAD = 0.02


@dataclass(frozen=True)
class Prior:
    """What is assumed before any meter is seen. Standard deviations of a gap."""

    weather: float  # half of its variance is the region's, and half is shared only by near farms
    model: float  # half of its variance is the region's, and half is each farm's own
    unseen_years: float  # of metered years that the weather lacks: in every gap, and in no future year

    @property
    def half_variance(self) -> float:
        return (self.weather**2 + self.model**2) / 2


@dataclass(frozen=True, eq=False)
class Farms:
    latitude: Floats
    longitude: Floats
    variant: Texts
    level: Floats  # the logarithm of the long-term mean resource
    gap: Floats

    def __len__(self) -> int:
        return len(self.gap)

    def take(self, farms: Ints) -> "Farms":
        return Farms(
            self.latitude[farms], self.longitude[farms], self.variant[farms], self.level[farms], self.gap[farms]
        )

    @cached_property
    def apart_km(self) -> Floats:
        return distances_km(self.latitude, self.longitude, self.latitude, self.longitude)

    @cached_property
    def same_variant(self) -> Floats:
        return (self.variant[:, None] == self.variant).astype(np.float64)

    @cached_property
    def level_spread(self) -> float:
        return max(float(self.level.std()), LEAST_LEVEL_SPREAD)

    @cached_property
    def standard_level(self) -> Floats:
        return (self.level - self.level.mean()) / self.level_spread


@dataclass(frozen=True)
class Terms:
    """The optional parts."""

    near_share: float = 0.0  # of the variance between farms, which near ones share
    range_km: float = USUAL_RANGE_KM  # over which that sharing falls to 1/e
    by_variant: bool = False
    by_level: bool = False


@dataclass(frozen=True, eq=False)
class Estimate:
    """For sites at the farms' mean level. The three variances add up to that of the gap's error."""

    gap: Floats
    held_back: Floats  # the part of the farms' common gap that the prior kept out of it
    shared_variance: Floats  # all sites err alike
    near_variance: Floats  # near sites err alike
    own_variance: Floats

    @property
    def variance(self) -> Floats:
        return self.shared_variance + self.near_variance + self.own_variance


@dataclass(frozen=True, eq=False)
class Kriging:
    farms: Farms
    prior: Prior
    terms: Terms
    farm_variance: float  # between farms
    inverse: Floats  # (farm, farm), of the covariance

    @cached_property
    def _weights(self) -> Floats:
        return self.inverse @ self.farms.gap

    @property
    def misses(self) -> Floats:
        """Each farm's gap, less what the others would have said of it."""
        return self._weights / np.diag(self.inverse)

    @property
    def slope(self) -> float:
        """The change of the gap with the logarithm of the resource."""
        per_spread = self.prior.weather**2 / 2 * (self.farms.standard_level @ self._weights)
        return float(per_spread / self.farms.level_spread) if self.terms.by_level else 0.0

    def at(self, latitude: Floats, longitude: Floats, variant: Texts) -> Estimate:
        """What all sites share is taken to be the error of the mean estimate over the farms' own places."""
        farms, terms = self.farms, self.terms
        of_variant = self.prior.model**2 / 2 * terms.by_variant
        near = self.farm_variance * terms.near_share
        away_km = distances_km(latitude, longitude, farms.latitude, farms.longitude)
        mean_nearness = np.exp(-farms.apart_km / terms.range_km).mean(axis=0)

        # Covariances with each farm: of each site, and of the mean of like sites at all the farms' places.
        common = self.prior.half_variance + of_variant * (variant[:, None] == farms.variant)
        of_site = common + near * np.exp(-away_km / terms.range_km)
        of_mean = common + near * mean_nearness
        shares, before = of_site @ self.inverse, self.prior.half_variance + of_variant
        at_site = np.maximum(before + near - (shares * of_site).sum(axis=1), 0)
        explained_of_mean = (of_mean @ self.inverse * of_mean).sum(axis=1)
        shared = (before + near * mean_nearness.mean() - explained_of_mean).clip(0, at_site)

        mean_gap = self._weights.sum() / self.inverse.sum()
        held_back = (1 - shares.sum(axis=1)) * mean_gap
        own = np.full(len(latitude), self.farm_variance - near)
        return Estimate(shares @ farms.gap, held_back, shared, at_site - shared, own)


@contextmanager
def on_one_thread() -> Iterator[None]:
    """For many fits. On a busy machine, threads make the algebra of such small matrices up to 100 times slower."""
    from threadpoolctl import threadpool_limits  # It sets an environment variable, which other calls should not.

    with threadpool_limits(1, "blas"):
        yield


def fit(farms: Farms, prior: Prior) -> Kriging:
    """With each optional part only if it lessens the misses of farms that are left out.

    Too few farms can test nothing. Then the weather's error is taken to be partly local, as the prior has it.
    """
    if len(farms) < LEAST_FARMS_TO_TEST:
        return _fit_terms(farms, prior, Terms(near_share=prior.weather**2 / 2 / prior.half_variance))
    best = _fit_terms(farms, prior, Terms())
    if nearness := _likeliest_nearness(farms):
        best = _better(best, nearness)
    if len(set(farms.variant)) > 1:
        best = _better(best, replace(best.terms, by_variant=True))
    return _better(best, replace(best.terms, by_level=True))


def _better(simpler: Kriging, terms: Terms) -> Kriging:
    """By the one-standard-error rule of Breiman and others (1984), on Huber's loss."""
    richer = _fit_terms(simpler.farms, simpler.prior, terms)
    limit = HUBER_LIMIT * np.sqrt(simpler.farm_variance)
    gains = _huber_loss(simpler.misses, limit) - _huber_loss(richer.misses, limit)
    is_notable = gains.mean() > 0.01 * limit**2  # Where the farms agree closely, any gain passes the rule.
    return richer if is_notable and gains.mean() > gains.std(ddof=1) / np.sqrt(len(gains)) else simpler


def _huber_loss(misses: Floats, limit: float) -> Floats:
    within = np.minimum(abs(misses), limit)
    return within * (2 * abs(misses) - within)


def _likeliest_nearness(farms: Farms) -> Terms | None:
    """By restricted maximum likelihood, with the wildest gaps pulled in. None if Akaike's criterion prefers none."""
    centred = farms.gap - np.median(farms.gap)
    limit = max(3 * np.median(abs(centred)) / MEDIAN_MISS, 1e-6)
    columns = np.column_stack([centred.clip(-limit, limit), np.ones(len(farms))])

    def deviance(terms: Terms) -> float:
        correlation = terms.near_share * np.exp(-farms.apart_km / terms.range_km)
        np.fill_diagonal(correlation, 1)
        (of_gaps, mixed), (_, of_ones) = columns.T @ np.linalg.solve(correlation, columns)
        spread = max(of_gaps - mixed**2 / of_ones, 1e-18)
        return float((len(farms) - 1) * np.log(spread) + np.linalg.slogdet(correlation)[1] + np.log(of_ones))

    best = min((Terms(share, range_km) for share, range_km in product(NEAR_SHARES, RANGES_KM)), key=deviance)
    return best if deviance(best) + AKAIKE_PENALTY < deviance(Terms()) else None


def _fit_terms(farms: Farms, prior: Prior, terms: Terms) -> Kriging:
    """The variance between farms and the farms' weights are found in turn, from the misses."""
    count = len(farms)
    assumed = np.full((count, count), prior.half_variance + prior.unseen_years**2)
    assumed += terms.by_variant * prior.model**2 / 2 * farms.same_variant
    assumed += terms.by_level * prior.weather**2 / 2 * np.outer(farms.standard_level, farms.standard_level)
    nearness = terms.near_share * np.exp(-farms.apart_km / terms.range_km)

    def solved(variance: float, extra: Floats) -> Kriging:
        covariance = assumed + variance * (nearness + (1 - terms.near_share) * np.eye(count)) + np.diag(extra)
        return Kriging(farms, prior, terms, variance, np.linalg.inv(covariance))

    extra = np.zeros(count)  # Variance added to a farm is how it loses weight.
    found = solved(prior.half_variance, extra)
    for _ in range(REWEIGHTINGS if count > 1 else 0):
        miss_variance = np.maximum(1 / np.diag(found.inverse) - extra, 1e-12)
        scores = abs(found.misses) / np.sqrt(miss_variance)
        seen = found.farm_variance * (np.median(scores) / MEDIAN_MISS) ** 2
        variance = (PRIOR_FARMS * prior.half_variance + (count - 1) * seen) / (PRIOR_FARMS + count - 1)
        change = variance / found.farm_variance
        extra = change * miss_variance * np.maximum(scores / np.sqrt(change) / HUBER_LIMIT - 1, 0)
        found = solved(float(variance), extra)
    return found
