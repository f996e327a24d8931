"""`tamiz.appraise`."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import xarray as xr

from tamiz.api.as_files import Files, as_written
from tamiz.api.calls import passing_folder, place_of, warnings_shown
from tamiz.api.simulating import PHYSICS, Physics, Piece, checksum, report_left_out
from tamiz.core import notices
from tamiz.core.arrays import Ints, Mask
from tamiz.core.errors import InputError, Problems, shortlist
from tamiz.core.flags import take_flags
from tamiz.core.kinds import kinds_on_land
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite
from tamiz.inputs.remote import Downloads
from tamiz.pipeline.context import Run
from tamiz.pipeline.operation.block import DesignToOperate, StoredPlants, operated_rows
from tamiz.pipeline.operation.markets import SiteMarkets
from tamiz.pipeline.operation.needs import HOURLY_KEYS
from tamiz.pipeline.pricing import unpriced_search
from tamiz.pipeline.pricing.block import CandidateRows, FinanceJob, Terms, price_block
from tamiz.pipeline.pricing.price_record import prices_used, warn_of_land_prices
from tamiz.pipeline.stages.finance import require_drivers
from tamiz.ranking.settings import RankingRules
from tamiz.results.tables import schema
from tamiz.siting.sea import sites_at_sea
from tamiz.storage.row_cache import StoredRows, write_rows
from tamiz.study.money import for_kind, read_money, with_money_files
from tamiz.study.money_checks import check_money, warn_of_doubtful_prices

Section: TypeAlias = Mapping[str, Any] | str | os.PathLike[str] | None
OF_A_RANKING = ["site", "is_best_design"]


def appraise(
    simulated: xr.Dataset, prices: Section = None, finance: Section = None, *, country: str | None = None
) -> pd.DataFrame:
    """Price what `simulate` gave, and work out its cash flow.

    Parameters
    ----------
    simulated
        From `simulate`. Sites and options may be selected, but its values and hours must be as they were.
    prices, finance, country
        The study's keys of those names: a mapping or a file. Rates are fractions. A Series or a DataFrame may stand
        for a table, as in `{"hourly_prices": series}`. What is left out takes its default, and is flagged.

    Returns
    -------
    pandas.DataFrame
        A row for each site, with the ranking's columns: `site_id`, `capex`, `lcoe_per_mwh`, `npv`, `irr`, `flags` and
        others, in the `currency` of the prices. Of several options it is the one that a study would choose. A site
        that cannot be priced has NaN, and its `reason`.

    Examples
    --------
    >>> tamiz.appraise(plant, prices={"energy_price_per_mwh": 60}, finance={"discount_rate": 0.08})
    """
    with warnings_shown(), passing_folder() as folder:
        physics, order, is_chosen = _selection(simulated)
        sites, run = physics.sites, Run(folder / "cache")
        given = as_written({"prices": prices, "finance": finance, "country": country}, "", Files(folder))
        money, has_hourly_terms = _money(given, physics, run)
        kind = physics.pieces[0].candidate.kind
        own_money, candidates = for_kind(money, kind), []
        at_sea = sites_at_sea(sites) & physics.pieces[0].candidate.plant.stands_on_land
        for piece, option in zip(physics.pieces, physics.options, strict=True):
            plant, wanted = piece.candidate.plant, is_chosen[piece.site, option] & (money.index[piece.site] >= 0)
            if wanted.any():
                if plant.parts or (plant.sells and has_hourly_terms and piece.candidate.resources):
                    piece = _operated(piece, own_money, sites, folder)
                candidates.append(_to_price(piece, np.flatnonzero(wanted), at_sea, folder))
        priced, rejected = _priced(FinanceJob(candidates, sites, [Terms({kind: own_money}, RankingRules())], folder))
        _warn_of_prices(physics, own_money, at_sea & sites.index.isin(priced.index), run)

        table = priced.reindex(order).reset_index(drop=True)
        table[["site_id", "latitude", "longitude"]] = sites.iloc[order][["site_id", "latitude", "longitude"]].values
        reasons = table["site_id"].map(rejected).fillna(pd.Series(money.why_absent()[order]))
        reasons = reasons.fillna(pd.Series(_grid(simulated["reason"])[:, 0])).where(table["kind"].isna(), None)
        report_left_out(table["site_id"].to_numpy(), reasons.to_numpy(object))
        first = [name for name in schema.RANKING.names if name in table]
        return table[[*first, *table.columns.drop(first)]].assign(reason=reasons).infer_objects()


def _grid(variable: xr.DataArray) -> np.ndarray:
    """With `site` and `option` as its first axes, even where it lacks them."""
    sizes = {name: variable.sizes.get(name, 1) for name in ("site", "option")} | dict(variable.sizes)
    return variable.variable.set_dims(sizes).values


def _selection(simulated: object) -> tuple[Physics, Ints, Mask]:
    """What was simulated, the places of the sites that the Dataset still has, and its (site, option) pairs."""
    physics = simulated.encoding.get(PHYSICS) if isinstance(simulated, xr.Dataset) else None
    if not isinstance(simulated, xr.Dataset) or physics is None or not {"site", "reason"} <= set(simulated.variables):
        raise InputError(
            "appraise takes the Dataset that tamiz.simulate returned, which also carries the plant's parts. "
            "One that was saved, joined or built by hand has lost them: simulate it again."
        )
    order = pd.Index(physics.sites["site_id"]).get_indexer(np.atleast_1d(simulated["site"]))
    if not len(order) or (order < 0).any():
        raise InputError("The Dataset has none of the sites that were simulated, or renames some. Simulate it again.")
    count = physics.checksums["power_kw"].shape[1]
    options = np.atleast_1d(simulated["option"]) if "option" in simulated.variables else np.arange(count)
    options = options.reshape(len(order) if "site" in simulated.get("option", simulated["time"]).dims else 1, -1)
    for name in physics.checksums.keys() & set(simulated.variables):
        now = checksum(_grid(simulated[name])) if name == "power_kw" else _grid(simulated[name])
        then = physics.checksums[name][order[:, None], options]
        if now.shape != then.shape or not np.allclose(now, then, rtol=1e-9, equal_nan=True):
            raise InputError(
                f"{name} was changed after it was simulated, and appraise would ignore that. "
                "Change the weather, or the design's `losses` or `energy`, and simulate it again."
            )
    is_chosen = np.zeros((len(physics.sites), count), bool)
    is_chosen[order[:, None], options] = True
    return physics, order, is_chosen


def _money(given: dict[str, Any], physics: Physics, run: Run) -> tuple[PerSite[Money], bool]:
    """Each site's settings, and whether they may depend on the hour."""
    problems, candidates = Problems(), [piece.candidate for piece in physics.pieces]
    written, place = with_money_files(given, place_of("appraise"), problems, Downloads(run.cache / "downloads"))
    problems.raise_if_any()
    with notices.listening() as heard:
        money = read_money(written, place, physics.sites)
        check_money(money, candidates, place)
    notices.repeat(heard)
    own = {model.prices.currency for model in money.models}
    for where, currency in heard.currencies.items():
        if currency not in own:
            raise InputError(f"{where} is in {currency}, and the prices in {shortlist(own)}. Convert it, and its name.")
    return money, bool(HOURLY_KEYS & set(written.get("prices") or ()))


def _stored(table: pa.Table, owner: Ints, folder: Path) -> StoredRows:
    return StoredRows([(write_rows(folder, table), np.arange(len(table)))], owner)


def _operated(piece: Piece, money: PerSite[Money], site_list: pd.DataFrame, folder: Path) -> Piece:
    """With its dispatch beside its physics."""
    sites = np.unique(piece.site)
    markets = SiteMarkets.of(money.take(sites), site_list.iloc[sites])
    market_of = markets.of_site.clip(0)  # A site with no prices takes any, since its rows are not priced.

    def stored(table: pa.Table) -> StoredRows:
        return _stored(table, np.searchsorted(sites, table["key"].to_numpy().astype(np.int64)), folder)

    series = {name: stored(table) for name, table in piece.hours.items()}
    plants = StoredPlants(stored(piece.rows), series, site_list["longitude"].to_numpy()[sites])
    order = DesignToOperate(plants, markets.distinct, market_of, sites.astype(np.uint64), folder)
    return replace(piece, rows=operated_rows(order))


def _to_price(piece: Piece, rows: Ints, at_sea: Mask, folder: Path) -> CandidateRows:
    candidate, site = piece.candidate, piece.site[rows]
    flags = take_flags(piece.designs.flags | {"site_at_sea": at_sea}, site)
    stored = _stored(piece.rows.take(rows), site, folder)
    return CandidateRows(
        candidate.name, candidate.kind, stored, site, piece.designs.take(site), flags, candidate.search
    )


def _priced(job: FinanceJob) -> tuple[pd.DataFrame, pd.Series]:
    """Each site's best row, by its place in the site list; and a reason for the others, by their id."""
    nothing = pd.DataFrame({"kind": []}, dtype=object)
    if not job.candidates:
        return nothing, pd.Series(dtype=object)
    (priced,) = price_block(job)
    if isinstance(priced, InputError):
        raise priced
    require_drivers([priced])
    for design, key in priced.unpriced_keys:
        notices.warn(unpriced_search.warning(design, key))
    rejected = priced.rejected.drop_duplicates("site_id").set_index("site_id")["reason"].astype(object)
    if not priced.parts:
        return nothing, rejected
    rows = priced.tables()[0].to_pandas(use_threads=False)
    best = rows[rows["is_best_design"]]
    return best.drop(columns=OF_A_RANKING).set_axis(best["site"]), rejected


def _warn_of_prices(physics: Physics, money: PerSite[Money], at_sea: Mask, run: Run) -> None:
    candidates, site_ids = [piece.candidate for piece in physics.pieces], physics.sites["site_id"].to_numpy()
    warn_of_doubtful_prices(money, physics.sites, place_of("appraise"))
    for kind in dict.fromkeys(kind for candidate in candidates for kind in candidate.priced_as if money.models):
        prices_used(money, kind, run)
        if kind in kinds_on_land() and at_sea.any():
            warn_of_land_prices(money, kind, site_ids, at_sea, run)
    notices.repeat(run.notices)
