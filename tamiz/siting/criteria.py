"""The criteria of Miranda Fuentes (2021), each as pass, fail or unknown with its reason."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Mask, Texts
from tamiz.core.flags import first_reason
from tamiz.core.kinds import MEAN_COLUMNS, kinds_on_land, kinds_using
from tamiz.inputs import spellings
from tamiz.inputs.per_site import comparable
from tamiz.siting.exclusions import too_steep
from tamiz.siting.screening import Screening
from tamiz.siting.settings import Siting

YES, NO = (*spellings.YES, "high", "alto"), (*spellings.NO, "low", "bajo")


@dataclass(frozen=True, eq=False)
class Judged:
    criterion: str
    kinds: tuple[str, ...]
    fails: Floats  # 1, 0, or NaN for unknown
    reasons: tuple[str, str | Texts, str]  # for a pass, a fail and an unknown
    is_asked: bool  # whether the study set a limit, so that an unknown counts
    value: Floats | float = np.nan
    limit: float | None = None

    @property
    def outcome(self) -> np.ndarray:
        """Each site's place in `reasons`."""
        return np.nan_to_num(self.fails, nan=2).astype(np.int8)

    def reason(self, sites: Mask) -> Texts:
        """None for the other sites."""
        passing, failing, unknown = (np.asarray(text, object) for text in self.reasons)
        return np.where(sites, np.choose(self.outcome, [passing, failing, unknown]), np.array(None))


def _limits() -> list[tuple[str, str, str, tuple[str, ...]]]:
    """Each criterion, its column, the key of its limit, and the kinds that it applies to."""
    solar, wind, on_land = kinds_using("solar"), kinds_using("wind"), kinds_on_land()
    return [
        ("irradiation", "ghi_kwh_m2", "min_ghi_kwh_m2", solar),
        ("wind_resource", "wind_speed_100m_ms", "min_wind_speed_ms", wind),
        ("gust", "design_gust_ms", "max_gust_ms", on_land),
        ("area", "area_km2", "min_area_km2", on_land),
        ("air_pollution", "soiling_loss", "max_soiling_loss", solar),
        ("grid", "grid_distance_km", "max_grid_distance_km", on_land),
        ("water", "water_distance_km", "max_water_distance_km", solar),
        ("access", "road_distance_km", "max_road_distance_km", on_land),
    ]


def judge(siting: Siting, screening: Screening, resources: pd.DataFrame) -> list[Judged]:
    """`resources` has each site's long-term means, and `<resource>_resource_basis`."""
    table = screening.sites.rename(columns=str.lower).drop(columns=list(resources), errors="ignore").join(resources)

    def numbers(name: str) -> Floats:
        if name not in table:
            return numbers("buildable_km2") if name == "area_km2" else np.full(len(table), np.nan)
        return pd.to_numeric(table[name], errors="coerce").to_numpy(np.float64, na_value=np.nan)

    limits = _limits()
    # Land that only turbines may take is none of PV's.
    if all(f"buildable_{kind}_km2" in table for kind in kinds_on_land()):
        limits = [limit for limit in limits if limit[0] != "area"]
        limits += [("area", f"buildable_{kind}_km2", "min_area_km2", (kind,)) for kind in kinds_on_land()]
    found = []
    for name, column, key, kinds in limits:
        values, limit, side = numbers(column), getattr(siting.criteria, key), "under" if "min" in key else "over"
        is_beyond = limit is not None and (values < limit if side == "under" else values > limit)
        fails = np.where(np.isnan(values), np.nan, is_beyond)
        passing = f"no {key} is set" if limit is None else f"it meets {key}"
        reasons = passing, f"{column} is {side} {key} of {limit or 0:g}", f"it has no {column}"
        found.append(Judged(name, kinds, fails, reasons, limit is not None, values, limit))
    floods = np.full(len(table), np.nan)
    if has_floods := "flood_risk" in table:
        texts = table["flood_risk"].map(comparable)
        floods = np.select([texts.isin(YES), texts.isin(NO)], [1, 0], np.nan)
    reasons = "it has no flood risk", "it has a flood_risk", "flood_risk says neither yes nor no"
    found.append(Judged("climate", kinds_on_land(), floods, reasons, has_floods))
    for kind in kinds_on_land():
        found += [
            _environment(siting, screening, kind),
            _topography(siting, table, numbers("slope_deg"), numbers("aspect_deg"), kind),
        ]
    for resource in MEAN_COLUMNS:
        basis = table.get(f"{resource}_resource_basis", pd.Series(None, table.index, object))
        raw = 1 if siting.criteria.require_correction else np.nan
        uncorrected = "no measurement or atlas corrects its weather"
        reasons = "its weather is corrected", uncorrected, uncorrected
        fails = np.select([basis.isna(), basis == "raw"], [np.nan, raw], 0)
        found.append(Judged("resource_data", kinds_using(resource), fails, reasons, False))
    return found


def _environment(siting: Siting, screening: Screening, kind: str) -> Judged:
    excluded, has_layers = screening.reasons(kind), bool(siting.exclusions)
    is_unknown = True if not has_layers else screening.unscreened is not None and screening.unscreened
    fails = np.where(pd.notna(excluded), 1, np.where(is_unknown, np.nan, 0))
    unknown = "a raster has no value here" if has_layers else "the study has no exclusions"
    return Judged("environment", (kind,), fails, ("no exclusion takes it all", excluded, unknown), False)


def _topography(siting: Siting, table: pd.DataFrame, slope_deg: Floats, aspect_deg: Floats, kind: str) -> Judged:
    terrain, unknown = siting.terrain, np.full(len(table), np.nan)
    if terrain is None:
        return Judged("topography", (kind,), unknown, ("", "", "the study has no terrain"), False, slope_deg)
    if terrain.path and "slope_deg" not in table:  # Cells, whose steep pixels are already left out.
        fails = 0 * table["elevation_m"].to_numpy(np.float64) if "elevation_m" in table else unknown
        return Judged("topography", (kind,), fails, ("its steep land is left out", "", "it has no elevations"), True)
    fails = too_steep(terrain, kind, slope_deg, aspect_deg, table["latitude"].to_numpy())
    reasons = "its slope will do", "slope", "it has no slope, or no aspect"
    return Judged("topography", (kind,), fails, reasons, True, slope_deg)


def verdicts(siting: Siting, judged: list[Judged], kind: str) -> tuple[Texts, Mask]:
    """Why each site may not have this kind, or None; and the sites kept though a limit is not known to hold."""
    own, rejects = [each for each in judged if kind in each.kinds], siting.criteria.if_unknown == "reject"
    unknown = [np.isnan(each.fails) & each.is_asked for each in own]
    barred = [(each.fails == 1) | (lacks & rejects) for each, lacks in zip(own, unknown, strict=True)]
    reasons = [each.reason(sites) for each, sites in zip(own, barred, strict=True) if sites.any()]
    return first_reason(*reasons, np.full(len(barred[0]), None)), np.any(unknown, axis=0)
