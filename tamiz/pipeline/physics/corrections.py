"""Fits each site's measurements, and says what corrects every site."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core.arrays import Ints, Mask
from tamiz.core.notices import Gravity
from tamiz.correlation.atlas import long_term_means
from tamiz.correlation.campaign import CampaignJob, ReferenceOrder, fit_campaign
from tamiz.correlation.choice import FAULTS
from tamiz.correlation.correction import load_correction
from tamiz.correlation.resource import Mast
from tamiz.correlation.settings import GivenBudget, MeasurementEntry
from tamiz.inputs.settings import Place
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.measurements import Campaign, read_campaigns
from tamiz.pipeline.physics.survey import Survey
from tamiz.storage.folders import mark_used
from tamiz.storage.keys import as_row_key, as_row_keys, digest
from tamiz.storage.row_cache import keys_of
from tamiz.study.ground import Ground
from tamiz.study.load import Scenario
from tamiz.study.sites import numbers
from tamiz.weather import geodesy, matching
from tamiz.weather.nearest_cells import Decode, cells_with_data
from tamiz.weather.needs import Resource
from tamiz.weather.serving import usable_sources
from tamiz.weather.source import Source


@dataclass(frozen=True, eq=False)
class Corrections:
    """For one resource. `inputs` has a row for each site, with all that corrects it: they are part of its key."""

    inputs: pd.DataFrame
    mast_of: Ints  # each site's place in `masts`, or -1
    campaigns: list[Campaign]
    masts: list[Mast]  # of each campaign, usable or not
    atlas: pd.Series  # the name of each site's
    given: GivenBudget

    def block_labels(self, sites: Ints) -> Ints:
        """Sites with one label have one time axis and one kind of correction, and may share a block."""
        return self.mast_of[sites] * 2 + self.inputs["is_measured"].to_numpy()[sites]

    def with_sources(self, source: pd.Series) -> pd.DataFrame:
        """`inputs`, and whether each site's weather, whose source is given, comes from that of its mast's."""
        same_source = np.zeros(len(self.inputs), bool)
        for number, mast in enumerate(self.masts):
            sites = np.flatnonzero(self.mast_of == number)
            same_source[sites] = source.reindex(sites) == mast.correction.source
        return self.inputs.assign(same_source=same_source)

    def mast(self, site: int) -> Mast | None:
        return self.masts[self.mast_of[site]] if self.mast_of[site] >= 0 else None


def check_corrections(
    ground: Ground, sites: pd.DataFrame, resources: list[Resource], sources: list[Source], place: Place, run: Run
) -> None:
    """Raises what is wrong with the measurements and the atlases, before any weather is decoded."""
    read_campaigns(ground, sites, resources, sources, place, run)
    for resource in resources:
        long_term_means(resource, sites, ground.atlas)


def fit_corrections(survey: Survey, scenario: Scenario, sources: list[Source], run: Run) -> dict[Resource, Corrections]:
    """For all scenarios that share this one's ground."""
    ground, sites, found = scenario.ground, survey.sites, {}
    by_resource = read_campaigns(ground, sites, list(survey.matches), sources, scenario.place, run)
    for resource, campaigns in by_resource.items():
        jobs = [_job(resource, campaign, sites, sources, survey.decode, run) for campaign in campaigns]
        missing = {job.target: job for job in jobs if load_correction(job.target) is None}
        run.map("correlate", fit_campaign, list(missing.values()))
        masts = []
        for job in jobs:
            correction = load_correction(job.target)
            mark_used(job.target)
            assert correction is not None
            masts.append(Mast(correction, job.target))
            if correction.fault:
                verdict = correction.row["verdict"]
                run.warn(f"{job.entry.path} does not correct the {resource} of {job.entry.site_id}: {verdict}.")
            if correction.doubt:
                run.warn(f"{job.entry.path}: {correction.doubt}.", Gravity.DOUBTFUL)
        found[resource] = corrections_of(resource, ground, sites, campaigns, masts)
    return found


def _job(
    resource: Resource,
    campaign: Campaign,
    sites: pd.DataFrame,
    sources: list[Source],
    decode: Decode,
    run: Run,
) -> CampaignJob:
    site, entry = numbers(sites.iloc[[campaign.site]], ("latitude", "longitude", "elevation_m")), campaign.entry
    latitude, longitude = site["latitude"].to_numpy(), site["longitude"].to_numpy()
    own = _orders(matching.match(sources, resource, latitude, longitude, np.ones(1, bool), decode), site)
    references = _wind_references(entry, site, sources, decode) if resource == "wind" else own
    # A cell's number changes when a source grows, though its weather does not.
    identity = [(keys_of(each.site.drop(columns="cell")).tolist(), each.about) for each in own + references]
    target = run.cache / "measurements" / f"{digest(resource, campaign.key, len(own), identity)}.npz"
    return CampaignJob(resource, campaign.record, entry, own[0] if own else None, references, target)


def _wind_references(
    entry: MeasurementEntry, site: pd.DataFrame, sources: list[Source], decode: Decode
) -> list[ReferenceOrder]:
    """Of each source that the entry allows, the cells with data that are nearest to the mast."""
    latitude, longitude = site["latitude"].to_numpy(), site["longitude"].to_numpy()
    references = []
    for source in usable_sources(sources, "wind", whole_year=False):
        away_km = geodesy.nearest(source.latitude, source.longitude, latitude, longitude)[1]
        cells = np.flatnonzero((away_km <= source.distance_limit_km) & (entry.reference in (None, source.name)))
        cells = cells[np.argsort(away_km[cells], kind="stable")][: 4 * entry.nearby_cells]
        if len(cells):  # Beside the sea the nearest are empty, so more are looked at than are kept.
            cells = cells[cells_with_data(source, "wind", cells, decode)][: entry.nearby_cells]
            position, all_of = (source.latitude[cells], source.longitude[cells]), np.ones(len(cells), bool)
            matched = matching.match([source], "wind", *position, all_of, decode, whole_year=False)
            references += _orders(matched, site)
    return references


def _orders(match: matching.Match, site: pd.DataFrame) -> list[ReferenceOrder]:
    """For each matched cell, the order that loads its weather at the site."""
    orders = {}
    for patch, place in ((each, int(own)) for each in match.patches for own in each.sites):
        cell = match.cells.loc[[place]]
        at = cell["cell_latitude"].to_numpy(), cell["cell_longitude"].to_numpy()
        about = {
            "reference": patch.source.name,
            "reference_latitude": float(at[0][0]),
            "reference_longitude": float(at[1][0]),
            "reference_distance_km": float(geodesy.nearest(*at, *site[["latitude", "longitude"]].to_numpy().T)[1][0]),
        }
        weather = patch.holdings.order(cell["cell"].to_numpy())
        orders[place] = ReferenceOrder(weather, site.set_axis([place]).join(cell).assign(row=0), about)
    return [orders[place] for place in sorted(orders)]


def corrections_of(
    resource: Resource, ground: Ground, sites: pd.DataFrame, campaigns: list[Campaign], masts: list[Mast]
) -> Corrections:
    count, means = len(sites), long_term_means(resource, sites, ground.atlas)
    mean, height_m = means["atlas_mean"].to_numpy(), means["atlas_height_m"].to_numpy()
    position = sites[["latitude", "longitude"]].to_numpy().T
    mast_of, fault = np.full((2, count), -1)
    distance_km, atlas_ratio = np.full(count, np.inf), np.full(count, np.nan)
    is_measured: Mask = np.zeros(count, bool)
    for number, (campaign, mast) in enumerate(zip(campaigns, masts, strict=True)):
        reached = np.array([campaign.site, *campaign.neighbours])
        if mast.correction.fault:
            fault[reached] = FAULTS.index(mast.correction.fault)
            continue
        away_km = geodesy.nearest(*position[:, reached], *position[:, reached[:1]])[1]
        is_nearest = (away_km < distance_km[reached]) | (reached == campaign.site)
        taken = reached[is_nearest]
        mast_of[taken], distance_km[taken], is_measured[campaign.site] = number, away_km[is_nearest], True
        same_height = height_m[taken] == height_m[campaign.site]
        atlas_ratio[taken] = np.where(same_height, mean[taken] / mean[campaign.site], np.nan)
    given: GivenBudget = getattr(ground.uncertainty, resource)
    has_mast, mast_keys = mast_of >= 0, as_row_keys(mast.path.stem for mast in masts)
    columns = {
        "atlas_mean": np.where(has_mast, np.nan, mean),
        "atlas_height_m": np.where(has_mast, np.nan, height_m),
        "lacks_atlas": np.isnan(mean) & ~has_mast & (getattr(ground.atlas, resource) is not None),
        "mast": mast_keys[mast_of],
        "is_measured": is_measured,
        "mast_distance_km": np.where(has_mast, distance_km, 0),
        "atlas_ratio": np.where(is_measured, np.nan, atlas_ratio),
        "fault": np.where(is_measured, -1, fault),
        "budget": as_row_key(digest(given.model_dump())),
    }
    return Corrections(pd.DataFrame(columns, sites.index), mast_of, campaigns, masts, means["atlas"], given)
