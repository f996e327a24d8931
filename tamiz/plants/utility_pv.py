"""A ground-mounted PV plant that sells its output."""

from dataclasses import dataclass
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from tamiz.arrays import Floats
from tamiz.flags import Flags, reason_where
from tamiz.inputs.settings import Positive
from tamiz.plants.capacity import LIMIT_COLUMNS, choose_capacity_kw
from tamiz.plants.interface import Block, Outcome, Plant
from tamiz.plants.pv_array import PvDesign, orientation_deg, pv_yield
from tamiz.solar.plane import Mounting

DEFAULT_CAPACITY_KW = 100_000.0
# Of plants' outlines in the United States (Bolinger and Bolinger 2022; second-hand).
DENSITY_KW_KM2 = {"fixed": 87_000.0, "single_axis": 59_000.0}
GROUND_COVER_RATIO = {"fixed": 0.4, "single_axis": 0.3}


class UtilityPvDesign(PvDesign):
    capacity_dc_kw: Positive | None = None
    """By default what the site's area and grid limit allow, or else 100,000."""
    mounting: Literal["fixed", "single_axis"] = "fixed"
    """A single axis is horizontal."""
    ground_cover_ratio: Annotated[float, Field(ge=0.01, le=1)] | None = None
    """Row width over row pitch. By default 0.4 for fixed rows and 0.3 for trackers."""
    max_rotation_deg: Annotated[float, Field(ge=0, le=90)] = 60
    """Of a tracker."""
    backtracking: bool = True
    """Whether trackers turn back from a low sun, so as not to shade each other."""
    density_kw_km2: Positive | None = None
    """DC capacity per area of site. By default 87,000 for fixed rows and 59,000 for trackers."""

    @model_validator(mode="after")
    def _tilt_needs_fixed_rows(self) -> Self:
        if self.mounting != "fixed" and self.tilt_deg:
            raise ValueError("tilt_deg applies to fixed rows only. Give the tracker a design of its own")
        return self


@dataclass(frozen=True, eq=False)
class SizedPlant:
    capacity_kw: Floats
    mounting: Mounting
    flags: Flags


def size(block: Block[UtilityPvDesign]) -> SizedPlant:
    designs = block.designs
    capacity_kw, flags = choose_capacity_kw(
        designs.values(lambda d: d.capacity_dc_kw),
        np.full(len(designs), DEFAULT_CAPACITY_KW),
        block.sites,
        designs.values(lambda d: d.density_kw_km2 or DENSITY_KW_KM2[d.mounting]),
        designs.values(lambda d: d.dc_ac_ratio),
    )
    tracks = designs.where(lambda d: d.mounting == "single_axis")
    tilt_deg, azimuth_deg = orientation_deg(designs, block.weather.latitude)
    mounting = Mounting(
        tracks,
        np.where(tracks, designs.values(lambda d: d.max_rotation_deg), tilt_deg),
        azimuth_deg,
        designs.where(lambda d: d.backtracking),
        designs.values(lambda d: d.ground_cover_ratio or GROUND_COVER_RATIO[d.mounting]),
        designs.values(lambda d: d.albedo),
    )
    return SizedPlant(capacity_kw, mounting, flags)


def simulate(block: Block[UtilityPvDesign], plant: SizedPlant) -> Outcome:
    mounting = plant.mounting
    output = pv_yield(block.designs, block.weather, mounting)
    return Outcome(
        plant.capacity_kw,
        output.ac_kw_per_kw,
        plant.flags | output.flags,
        columns={
            "capacity_ac_kw": plant.capacity_kw / block.designs.values(lambda d: d.dc_ac_ratio),
            "tilt_deg": np.where(mounting.tracks, np.nan, mounting.tilt_deg),
            "azimuth_deg": mounting.azimuth_deg,
        },
        working=output.working,
        infeasible=reason_where(plant.capacity_kw == 0, "the site's area or grid limit is zero"),
    )


PLANT = Plant(UtilityPvDesign, "solar", LIMIT_COLUMNS, size, simulate)
