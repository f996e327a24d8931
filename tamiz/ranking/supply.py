"""Supply curves and regional totals. Land and headroom go to the cheapest first, so neither counts twice."""

import json

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Mask, Texts
from tamiz.core.kinds import kinds_on_land, kinds_that
from tamiz.inputs.per_site import column_like, comparable
from tamiz.ranking.order import alphabetical
from tamiz.ranking.settings import LandUseShare

AMOUNTS = {"potential_kw": "capacity", "allotted_kw": "allotted", "connectable_kw": "connectable"}


def _numbers(sites: pd.DataFrame, name: str) -> Floats:
    return sites[name].to_numpy(np.float64, na_value=np.nan) if name in sites else np.full(len(sites), np.nan)


def buildable_km2(sites: pd.DataFrame, kind: str) -> Floats:
    own = _numbers(sites, f"buildable_{kind}_km2")
    return np.where(np.isnan(own), _numbers(sites, "buildable_km2"), own)


def exceeds_land(capacity_kw: Floats, potential_kw: Floats, use_share: Floats | float) -> Mask:
    """Where all of a site's buildable land, and not only the share that counts, would not hold the project."""
    return capacity_kw > potential_kw / use_share


def site_texts(sites: pd.DataFrame, *names: str) -> pd.Series:
    """The first of these columns, that each site fills, as text, or None. Spellings of one name become the first."""
    texts = np.full(len(sites), None)
    for column in (column_like(sites, name) for name in reversed(names)):
        if column is not None:
            texts = np.where(column.notna(), column.astype(object).map(str), texts)
    code, distinct = pd.factorize(texts)
    first: dict[str, str] = {}
    spelled = [first.setdefault(comparable(text), text) for text in distinct]
    return pd.Series(np.array([*spelled, None], object)[code], sites.index, object)


def substations(sites: pd.DataFrame) -> pd.Series:
    """Where each site connects. For one that taps a line, that is the line."""
    named = site_texts(sites, "connects_at", "substation", "subestacion", "nearest_substation")
    return named.where(~_taps(sites), site_texts(sites, "connects_at"))


def _taps(sites: pd.DataFrame) -> Mask:
    return (sites["connects_to"] == "line").to_numpy() if "connects_to" in sites else np.zeros(len(sites), bool)


def lacks_headroom(sites: pd.DataFrame) -> Mask:
    """The sites whose substation has a blank."""
    return np.isnan(_numbers(sites, "substation_headroom_mw")) & ~_taps(sites)


def exceeds_headroom(sites: pd.DataFrame, ac_kw: Floats) -> Mask:
    return ac_kw > 1000 * (1 + 1e-6) * _numbers(sites, "substation_headroom_mw")


def headroom(sites: pd.DataFrame) -> tuple[Array, Floats] | None:
    """Each site's substation, as a number, and its headroom in kW; None if the study gives no headroom.

    A site with no substation has its headroom to itself. A blank is none, so that missing data never wins.
    That of a line is infinite where the study gives none.
    """
    given_kw = 1000 * _numbers(sites, "substation_headroom_mw")
    if np.isnan(given_kw).all() and not {"substation_headroom_mw", "nearest_substation"} <= set(sites):
        return None
    station = pd.factorize(substations(sites))[0]
    station = np.where(station < 0, len(sites) + np.arange(len(sites)), station)
    least_kw = pd.Series(given_kw).groupby(station).transform("min").to_numpy()
    return station, np.where(np.isnan(least_kw), np.where(_taps(sites), np.inf, 0), least_kw)


def _served(wanted: Floats, owner: Array, available: Floats | float) -> Floats:
    """The share of its want that each row gets, when an owner serves its rows in order."""
    before = pd.Series(wanted).groupby(owner).cumsum().to_numpy() - wanted
    return np.divide(available - before, wanted, out=np.ones(len(wanted)), where=wanted > 0).clip(0, 1)


def supply_curve(
    winners: pd.DataFrame, sites: pd.DataFrame, shares: LandUseShare, by_customer: bool = False
) -> pd.DataFrame:
    """`winners` are one scenario's best designs, each with its place in `sites` as `site`."""
    lcoe_per_mwh = _numbers(winners, "lcoe_per_mwh")
    cheapest_first = np.lexsort((winners["rank"].to_numpy(), lcoe_per_mwh))[: np.count_nonzero(~np.isnan(lcoe_per_mwh))]
    rows = winners.iloc[cheapest_first].reset_index(drop=True)
    site, potential_kw, kinds = rows["site"].to_numpy(), rows["potential_kw"].to_numpy(), rows["kind"]
    land = np.ones(len(rows))  # the share of its site's land that a row takes: all of it, for a single project
    of_parts = np.zeros(len(rows))
    areas_km2 = {kind: buildable_km2(sites, kind) for kind in kinds_on_land()}
    whole_km2 = np.fmax.reduce([_numbers(sites, "buildable_km2"), *areas_km2.values()])
    for kind, area_km2 in areas_km2.items():
        taken = np.nan_to_num(shares.given_or_default(kind) * area_km2 / np.maximum(whole_km2, 1e-12), nan=1)
        land = np.where(kinds == kind, taken[site], land)
        of_parts = np.maximum(of_parts, taken[site])
    land = np.where(kinds.isin(kinds_that(lambda kind: kind.parts)), of_parts, land)  # Its parts share their ground.
    # The other kinds take no land, and share only the site's roof, unless each is a customer with its own.
    on_land = kinds.isin(kinds_that(lambda kind: kind.stands_on_land)).to_numpy()
    allotted_kw, connectable_kw = potential_kw * _served(land, 2 * site + on_land, 1), np.full(len(rows), np.nan)
    if by_customer:
        allotted_kw = np.where(on_land, allotted_kw, potential_kw)
    if found := headroom(sites):
        ac_share = np.nan_to_num(_numbers(rows, "capacity_ac_kw") / rows["capacity_kw"], nan=1)
        ac_share = ac_share * on_land  # What is behind a meter needs no substation.
        connectable_kw = allotted_kw * _served(allotted_kw * ac_share, found[0][site], found[1][site])
        connectable_kw[on_land & np.isinf(found[1][site])] = np.nan
    curve = rows[["kind", "site_id", "site", "design", "lcoe_per_mwh"]].assign(
        region=site_texts(sites, "region").to_numpy()[site],
        potential_kw=potential_kw,
        allotted_kw=allotted_kw,
        connectable_kw=connectable_kw,
        mwh_per_kw=rows["energy_p50_mwh"] / rows["capacity_kw"],
        capex_per_kw=rows["capex"] / rows["capacity_kw"],
    )
    sums = curve[list(AMOUNTS)].fillna(0 if found else np.nan).groupby(curve["kind"]).cumsum()
    curve = curve.join(sums.rename(columns={name: f"cumulative_{label}_kw" for name, label in AMOUNTS.items()}))
    return curve.iloc[np.argsort(alphabetical(curve["kind"]), kind="stable")]


def _cut_at_borders(curve: pd.DataFrame, by_region: Texts) -> pd.DataFrame:
    """A cell that lies in several regions gives each its share of the kind's buildable land."""
    texts = by_region[curve["site"]]
    is_cut = pd.notna(texts) & curve["kind"].isin(kinds_on_land()).to_numpy()
    pieces = [
        (row, region, km2)
        for row, text, kind in zip(curve.index[is_cut], texts[is_cut], curve["kind"][is_cut], strict=True)
        for region, km2 in json.loads(text)[kind]
    ]
    if not pieces:
        return curve
    rows, regions, areas_km2 = map(list, zip(*pieces, strict=True))
    cut, km2 = curve.loc[rows].assign(region=regions), pd.Series(areas_km2)
    cut[list(AMOUNTS)] = cut[list(AMOUNTS)].to_numpy() * (km2 / km2.groupby(rows).transform("sum")).to_numpy()[:, None]
    return pd.concat([curve[~is_cut], cut], ignore_index=True)


def region_totals(curve: pd.DataFrame, by_region: Texts | None) -> pd.DataFrame:
    """Of the allotted capacity, so that rows may be added up across regions and kinds."""
    curve = curve if by_region is None else _cut_at_borders(curve, by_region)
    energy_gwh = curve["allotted_kw"] * curve["mwh_per_kw"] / 1000
    parts = {
        "sites": curve["allotted_kw"] > 0,
        "capacity_mw": curve["allotted_kw"] / 1000,
        "energy_gwh": energy_gwh,
        "capex": curve["allotted_kw"] * curve["capex_per_kw"],
        "mean_lcoe_per_mwh": energy_gwh * curve["lcoe_per_mwh"],
        "connectable_mw": curve["connectable_kw"] / 1000,
    }
    totals = pd.DataFrame(parts).groupby([curve["region"], curve["kind"]], dropna=False).sum(min_count=1)
    totals["mean_lcoe_per_mwh"] /= totals["energy_gwh"].where(totals["energy_gwh"] > 0)
    return totals.reset_index()
