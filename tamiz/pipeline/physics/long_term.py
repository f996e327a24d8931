"""A block's part of `correlate`: its weather, loaded and corrected, and each site's summary."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core.arrays import Ints, Keys
from tamiz.core.kinds import Resource
from tamiz.correlation import resource as correlation
from tamiz.correlation.settings import GivenBudget
from tamiz.storage.row_cache import write_rows
from tamiz.weather.checks import Verdict
from tamiz.weather.relief import Relief
from tamiz.weather.series import Loaded, WeatherOrder, load_weather

VERDICT = "verdict:"  # starts the names of a summary's columns that are not for the results


@dataclass(frozen=True, eq=False)
class Wanted:
    """Rows that a cache lacks."""

    folder: Path
    sites: Ints  # places in the block
    keys: Keys


@dataclass(frozen=True, eq=False)
class ResourceOrder:
    """One resource at a block's sites."""

    resource: Resource
    weather: WeatherOrder
    sites: pd.DataFrame
    mast: correlation.Mast | None
    given: GivenBudget
    summaries: Wanted | None = None
    verdict: Verdict | None = None  # of the runs that have checked these sites


def long_term_weather(order: ResourceOrder) -> correlation.LongTerm:
    """Its refusals are both the record's and the correction's."""
    loaded = load_weather(order.weather, order.resource, order.sites, order.verdict)
    found = correlation.long_term(loaded.weather, order.resource, order.sites, order.mast)
    found = replace(found, refusals=np.where(pd.isna(loaded.refusals), found.refusals, loaded.refusals))
    relief = Relief.of(order.sites, has_local_sun=np.isin(found.basis, ("mast", "atlas")))
    if relief is not None:
        found = replace(found, weather=replace(found.weather, relief=relief))
    if order.summaries and len(order.summaries.sites):
        write_rows(order.summaries.folder, _summaries(found, loaded, order.resource, order.summaries))
    return found


def _summaries(found: correlation.LongTerm, loaded: Loaded, resource: Resource, wanted: Wanted) -> pa.Table:
    sites = wanted.sites
    is_usable = pd.isna(found.refusals[sites])
    means = correlation.summary(found.weather.take(sites), resource) | {"correction": found.factor[sites]}
    return pa.table(
        {
            "key": wanted.keys,
            **{name: np.where(is_usable, values, np.nan) for name, values in means.items()},
            **{name: values[sites] for name, values in loaded.facts.items()},
            **{VERDICT + name: values[sites] for name, values in vars(loaded.verdict).items()},
            "refusal": pa.array(found.refusals[sites], pa.string()),
            "resource_basis": pa.array(np.where(is_usable, found.basis[sites], np.array(None)), pa.string()),
        }
    )
