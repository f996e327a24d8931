"""Which fleet of metered plants corrects each candidate at each site."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from tamiz.calibration import adjustment
from tamiz.calibration.fleets import Fleet
from tamiz.calibration.kriging import on_one_thread
from tamiz.core.arrays import any_of
from tamiz.core.errors import shortlist
from tamiz.core.kinds import Resource
from tamiz.core.notices import Gravity, warn
from tamiz.inputs.per_site import PerSite
from tamiz.pipeline.physics.corrections import Corrections
from tamiz.pipeline.physics.survey import Survey
from tamiz.study.candidates import Candidate


def footing(survey: Survey, corrections: Corrections, resource: Resource) -> pd.DataFrame:
    """Each site's `source` of weather, and the `basis` on which that stands before any calibration."""
    basis = np.where(
        corrections.mast_of >= 0, "mast", np.where(corrections.inputs["atlas_mean"].isna(), "raw", "atlas")
    )
    source = survey.matches[resource].cells["source"].reindex(survey.sites.index)
    return pd.DataFrame({"source": source.astype(object), "basis": basis})


def mounting_of(design: Any) -> str:
    return str(getattr(design, "mounting", ""))


class Calibration:
    """Fleets, at a survey's sites. What one says of a kind and a mounting is found once, for all designs."""

    def __init__(self, fleets: list[Fleet], survey: Survey, corrections: Mapping[Resource, Corrections]) -> None:
        self._fleets, self._survey = fleets, survey
        self._footings = {resource: footing(survey, own, resource) for resource, own in corrections.items()}
        self._found: dict[tuple[Resource, str, str], pd.DataFrame] = {}

    def of(self, candidate: Candidate, designs: PerSite[Any]) -> dict[Resource, pd.DataFrame]:
        """For each of its resources, the `adjustment.COLUMNS` of every site."""
        found, is_wanted = {}, self._survey.wanted(candidate) & (designs.index >= 0)
        sites = np.flatnonzero(is_wanted)
        for resource in candidate.resources if len(sites) else ():
            values = np.zeros((len(is_wanted), len(adjustment.COLUMNS)))
            for like, places in designs.take(sites).grouped(lambda design: _likeness(design, resource)):  # noqa: B023
                if like is not None:
                    values[sites[places]] = self._at_sites(resource, *like).to_numpy()[sites[places]]
            found[resource] = pd.DataFrame(values, columns=list(adjustment.COLUMNS))
            self._warn(candidate, resource, found[resource])
        return found

    def corrects(self, resource: Resource) -> np.ndarray:
        """The sites at which some design that was asked for is calibrated."""
        reaches = [table["reach"].to_numpy() > 0 for (own, *_), table in self._found.items() if own == resource]
        return any_of(reaches, len(self._survey.sites))

    def _at_sites(self, resource: Resource, kind: str, mounting: str) -> pd.DataFrame:
        if (resource, kind, mounting) in self._found:
            return self._found[resource, kind, mounting]
        source, basis = (self._footings[resource][name] for name in ("source", "basis"))
        latitude, longitude = self._survey.sites[["latitude", "longitude"]].to_numpy(np.float64).T
        table = adjustment.table(len(basis), no_metered_plant_alike=((basis != "mast") & source.notna()).to_numpy())
        nearest_km = np.full(len(basis), np.inf)
        for fleet in (each for each in self._fleets if each.kinship[:2] == (kind, resource)):
            at = np.flatnonzero((source == fleet.kinship.source) & (basis == fleet.kinship.basis))
            away_km = fleet.away_km(latitude[at], longitude[at])
            at, away_km = at[away_km < nearest_km[at]], away_km[away_km < nearest_km[at]]
            if len(at):
                nearest_km[at] = away_km
                with on_one_thread():
                    found = fleet.at(latitude[at], longitude[at], np.full(len(at), mounting, object))
                table.iloc[at] = found.to_numpy()
        self._found[resource, kind, mounting] = table
        return table

    def _warn(self, candidate: Candidate, resource: Resource, table: pd.DataFrame) -> None:
        is_far, is_corrected = table["far_from_metered_plants"] > 0, table["reach"] > 0
        unlike = f"no usable metered plant has their kind, their source of {resource} data and their use of an atlas"
        for sites, verdict in (
            (is_far & ~is_corrected, "not calibrated, since they are too far from every metered plant"),
            (is_far & is_corrected, "calibrated only in part, since they are far from every metered plant"),
            (table["no_metered_plant_alike"] > 0, f"not calibrated, since {unlike}"),
        ):
            if sites.any():
                named = shortlist(self._survey.sites["site_id"][sites])
                warn(f"{candidate.place}: these sites are {verdict}: {named}.", Gravity.DOUBTFUL, "uncalibrated sites")


def _likeness(design: Any, resource: Resource) -> tuple[str, str] | None:
    """Its kind and mounting; None where it gives its own energy, which no error of the model touches."""
    part = design.part_using(resource)
    return None if design.energy or part.energy else (part.kind, mounting_of(part))
