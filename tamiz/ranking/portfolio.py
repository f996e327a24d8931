"""The best set of projects, as a knapsack or a mixed-integer programme; and how their output moves together."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Mask, Series, batches
from tamiz.core.errors import InputError, suggest
from tamiz.core.exceedance import shares_of_p50
from tamiz.core.kinds import kinds_that
from tamiz.core.native_output import without_lines
from tamiz.core.timeline import Timeline
from tamiz.inputs.per_site import comparable
from tamiz.ranking import knapsack
from tamiz.ranking.settings import Portfolio
from tamiz.ranking.supply import headroom, site_texts

PROVEN_GAP = 1e-4
EXACT_UP_TO = 200  # candidates, among which the very best set is sought
COLUMNS = ["capex", "capacity_kw", "capacity_ac_kw", "energy_p50_mwh", "npv", "lcoe_per_mwh"]
UNCERTAINTIES = ["energy_uncertainty", "uncertainty_model", "uncertainty_year_to_year", "uncertainty_record"]
OF_CALIBRATION = ["uncertainty_distance", "operating_spread", "resource_basis", "latitude", "longitude"]
EARTH_RADIUS_KM = 6371.0
NEAR_KM = 100.0  # Assumed: over it, the correlation of two calibrated sites' local errors falls to 1/e.


@dataclass(frozen=True, eq=False)
class Choice:
    chosen: Mask
    status: str  # optimal, time_limit or infeasible
    gap: float | None  # by which the best possible set may be better, as a share


@dataclass(frozen=True, eq=False)
class _Limit:
    """The most that each group's chosen amounts may add up to. A least is a most of their negatives."""

    amounts: Floats
    group: Array
    most: Any

    def holds(self, chosen: Mask) -> bool:
        totals = np.bincount(self.group, self.amounts * chosen)
        return bool((totals <= self.most + knapsack.ROUNDING * abs(self.most)).all())


def choose(rows: pd.DataFrame, sites: pd.DataFrame, settings: Portfolio) -> Choice:
    """`rows` have their place in `sites` as `site`, and every column that the settings name. A blank counts as 0."""
    gain = _amounts(rows, settings.aim) * (-1 if settings.minimise else 1)
    site, allowed_gap = pd.factorize(rows["site"])[0], PROVEN_GAP * (len(rows) > EXACT_UP_TO)
    overall, local = _overall_limits(rows, settings), _local_limits(rows, sites, settings)
    # The best set within one limit is the best of all, if it happens to meet the others.
    for amounts, most in [(limit.amounts, limit.most) for limit in overall] or [(np.zeros(len(rows)), 0.0)]:
        found = knapsack.best_within(gain, amounts, most, site)
        if found and found.gap <= allowed_gap and all(limit.holds(found.chosen) for limit in overall + local):
            return Choice(found.chosen, "optimal", found.gap)
    one_at_a_site = _Limit(np.ones(len(rows)), site, 1)
    return _by_programme(gain, [one_at_a_site, *overall, *local], allowed_gap, settings.time_limit_s)


def _amounts(rows: pd.DataFrame, name: str) -> Floats:
    return np.ones(len(rows)) if name == "projects" else np.nan_to_num(rows[name].to_numpy(float, na_value=np.nan))


def _overall_limits(rows: pd.DataFrame, settings: Portfolio) -> list[_Limit]:
    together, limits = np.zeros(len(rows), int), []
    for name, most in (("capex", settings.budget), ("projects", settings.max_projects)):
        if most is not None:
            limits.append(_Limit(_amounts(rows, name), together, most))
    if settings.min_energy_mwh:
        spilled_mwh = _amounts(rows, "energy_spilled_mwh") if "energy_spilled_mwh" in rows else 0
        limits.append(_Limit(spilled_mwh - _amounts(rows, "energy_p50_mwh"), together, -settings.min_energy_mwh))
    return limits


def _local_limits(rows: pd.DataFrame, sites: pd.DataFrame, settings: Portfolio) -> list[_Limit]:
    """Of regions and of substations."""
    site, together, limits = rows["site"].to_numpy(), np.zeros(len(rows), int), []
    region = site_texts(sites, "region").to_numpy()[site]
    known = sorted(set(region) - {None})
    for minimum in settings.regional_minimums:
        names = [name for name in known if not minimum.region or comparable(name) == comparable(minimum.region)]
        if not names:
            hint = suggest(minimum.region, known) if known else "Add the site column region, or regions."
            raise InputError(f"regional_minimums: no ranked site is in {minimum.region or 'any region'}. {hint}")
        for name in names:
            limits.append(_Limit(-_amounts(rows, minimum.of) * (region == name), together, -minimum.at_least))
    if settings.within_headroom and (found := headroom(sites)):
        _, first, station = np.unique(found[0][site], return_index=True, return_inverse=True)
        needs_substation = rows["kind"].isin(kinds_that(lambda kind: kind.stands_on_land))
        ac_kw = rows["capacity_ac_kw"].fillna(rows["capacity_kw"]) * needs_substation
        limits.append(_Limit(ac_kw.to_numpy(), station, found[1][site][first]))
    return limits


def _by_programme(gain: Floats, limits: list[_Limit], allowed_gap: float, time_limit_s: float) -> Choice:
    """All is scaled to about 1, which the solver's tolerances assume."""
    from scipy import optimize, sparse

    constraints = []
    for limit in limits:
        scale = abs(limit.amounts).mean() or 1.0
        matrix = sparse.csr_array((limit.amounts / scale, (limit.group, np.arange(len(gain)))))
        constraints.append(optimize.LinearConstraint(matrix, ub=limit.most / scale))
    options = {"time_limit": time_limit_s, "mip_rel_gap": allowed_gap}
    with without_lines(b"Highs"):  # It prints some debugging lines whatever its options say.
        solved = optimize.milp(
            -gain / (abs(gain).mean() or 1), constraints=constraints, integrality=1, bounds=(0, 1), options=options
        )
    status = {0: "optimal", 1: "time_limit"}.get(solved.status, "infeasible")
    if solved.x is None:
        return Choice(np.zeros(len(gain), bool), status, None)
    return Choice(solved.x > 0.5, status, solved.mip_gap)


def _standardised(series: Array) -> Floats:
    centred = series - series.mean(axis=1, keepdims=True, dtype=np.float64)
    return centred / np.maximum(centred.std(axis=1, keepdims=True), 1e-12)


def correlations(hourly_kw: Series) -> Floats:
    standard = _standardised(hourly_kw)
    return (standard @ standard.T / hourly_kw.shape[1]).clip(-1, 1)


def _covariance_of_neighbours(rows: pd.DataFrame) -> float:
    """In MWh², summed over all pairs: what calibrated projects of one kind share by standing near each other."""
    total = 0.0
    for _, own in rows[rows["resource_basis"].str.contains("plants", na=False)].groupby("kind"):
        error_mwh = (own["uncertainty_distance"] * own["energy_p50_mwh"]).to_numpy()
        north, east = np.radians(own[["latitude", "longitude"]].to_numpy()).T
        points = np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
        for some in batches(np.arange(len(own)), 500):
            apart_km = EARTH_RADIUS_KM * np.arccos((points[some] @ points.T).clip(-1, 1))
            total += error_mwh[some] @ np.exp(-apart_km / NEAR_KM) @ error_mwh
        total -= error_mwh @ error_mwh
    return max(total, 0.0)


def together(rows: pd.DataFrame, hourly_kw: Series, timeline: Timeline, is_dated: Mask) -> dict[str, float | None]:
    """What the set is like as one plant. Rows that are not `is_dated` have only mean days."""
    energy_mwh = rows["energy_p50_mwh"].to_numpy()
    is_wind = rows["kind"].isin(kinds_that(lambda kind: kind.resources == ("wind",))).to_numpy()
    is_solar = rows["kind"].isin(kinds_that(lambda kind: kind.resources == ("solar",))).to_numpy()
    total, model, yearly, record = (rows[name].to_numpy() * energy_mwh for name in UNCERTAINTIES)
    # Outages are each plant's own, and so join the errors of sites.
    yearly = np.sqrt((yearly**2 - (rows["operating_spread"].fillna(0).to_numpy(float) * energy_mwh) ** 2).clip(0))
    # Good and bad years go together as good and bad days do. With no real days, they are taken to go wholly together.
    anomalies = hourly_kw - timeline.profile(hourly_kw).month_hour[:, timeline.slot].astype(np.float32)
    first_steps = np.unique(timeline.starts.astype("datetime64[D]"), return_index=True)[1]
    days, weather = _standardised(np.add.reduceat(anomalies, first_steps, axis=1)), np.hypot(yearly, record)
    of_weather = ((weather * is_dated) @ days).std() + weather[~is_dated].sum()
    # A plant on both resources is taken to err with both models, by half its variance each.
    of_both = model[~is_wind & ~is_solar].sum() / np.sqrt(2)
    of_models = np.hypot(model[is_wind].sum() + of_both, model[is_solar].sum() + of_both)
    of_sites = np.sqrt((total**2 - model**2 - weather**2).clip(0).sum() + _covariance_of_neighbours(rows))
    sigma = np.linalg.norm([of_weather, of_models, of_sites]) / max(energy_mwh.sum(), 1e-12)
    found: dict[str, float | None] = {
        "energy_uncertainty": float(sigma),
        "energy_p90_mwh": float(energy_mwh.sum() * shares_of_p50(np.array(sigma))["p90"]),
        "sum_of_p90s_mwh": float((energy_mwh * shares_of_p50(rows["energy_uncertainty"].to_numpy())["p90"]).sum()),
        "sun_wind_correlation": None,
        "complementarity": None,
    }
    if is_wind.any() and is_solar.any():
        both = np.array([hourly_kw[side].sum(axis=0, dtype=np.float64) for side in (is_wind, is_solar)])
        found["sun_wind_correlation"] = float(correlations(both)[0, 1])
        found["complementarity"] = float(1 - both.sum(axis=0).std() / max(both.std(axis=1).sum(), 1e-12))
    return found
