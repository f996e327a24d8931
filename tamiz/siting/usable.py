"""The share of each pixel of a cell that each kind of plant may take, and what each step of the screen removed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats, Mask
from tamiz.core.kinds import kinds, kinds_on_land
from tamiz.inputs.layer_files import Delivery
from tamiz.inputs.rasters import Raster, raster_of
from tamiz.inputs.tiling import Tiling
from tamiz.siting.area import open_area, pixels_in_area
from tamiz.siting.exclusions import Verdict, excluded_pixels, on_land, open_exclusion, steep_pixels
from tamiz.siting.pixels import Pixels
from tamiz.siting.settings import Siting
from tamiz.siting.warping import warped

SLOPE, SLIVERS = "slope", "slivers"
FIRST_MARGIN = 4  # in sides of a square of the least size: few smaller patches reach further


Core = tuple[slice, slice]  # the cell, within a window that has a margin


@dataclass(frozen=True, eq=False)
class Step:
    verdicts: list[tuple[Verdict, list[str]]]  # each with the kinds that it applies to
    usable_share: float = 0  # of what it takes
    raster: Raster | None = None
    values: Floats | None = None  # of that raster


@dataclass(frozen=True, eq=False)
class Screened:
    """Its arrays are (row, column)."""

    inside: Mask  # the study area
    shares: dict[str, Array]  # by kind: a mask, or from 0 to 1 where any land is partly usable. Kinds may share one
    unknown: Mask  # where a raster has no value
    heights_m: Floats | None
    steps: list[dict[str, Any]]  # see `_Land.take`


def step_names(siting: Siting) -> list[str]:
    """In the order in which they take land."""
    names = [exclusion.label for exclusion in siting.exclusions]
    names += [SLOPE] * bool(siting.terrain and siting.terrain.path)
    return names + [SLIVERS] * bool(siting.land.min_patch_km2)


class Screen:
    """A study's layers, opened once for many cells."""

    def __init__(self, siting: Siting) -> None:
        self.step_names = step_names(siting)
        self._siting, self._kinds = siting, kinds_on_land()
        self._area = open_area(siting.area)
        self._exclusions = [open_exclusion(exclusion) for exclusion in siting.exclusions]
        self._terrain = raster_of(siting.terrain.path) if siting.terrain and siting.terrain.path else None

    def __call__(self, pixels: Pixels) -> Screened | None:
        """None for a cell outside the area.

        A patch may run on into the next cell, so a margin is screened too, and widened until no patch is in doubt.
        """
        least_km2 = self._siting.land.min_patch_km2 or 0
        if not (inside := pixels_in_area(self._area, pixels)).any():
            return None
        margin = int(np.ceil(FIRST_MARGIN * np.sqrt(least_km2 / pixels.km2.min())))
        while (screened := self._within(pixels, inside, margin)) is None:
            margin *= 2
        return screened

    def _within(self, pixels: Pixels, inside: Mask, margin: int) -> Screened | None:
        wide, core = pixels.grown(margin), pixels.core(margin)
        whole = pixels_in_area(self._area, wide) if margin else inside
        whole[core] = inside
        land = _Land(pixels, core, dict.fromkeys(self._kinds, whole), self._siting.criteria.if_unknown == "reject")
        heights_m = None
        accounts = [land.take(step) for step in self._exclusion_steps(wide)]
        if self._terrain and (limits := self._siting.terrain):
            around_m = on_land(warped(self._terrain, wide.grown(1), smooth=True))
            verdicts = [(steep, _kinds_by(rule)) for rule, steep in steep_pixels(limits, around_m, wide).items()]
            accounts.append(land.take(Step(verdicts, 0, self._terrain, around_m[1:-1, 1:-1])))
            heights_m = around_m[1:-1, 1:-1][core]
        if least_km2 := self._siting.land.min_patch_km2:
            verdicts = []
            for share, alike in land.distinct(self._kinds):
                if (slivers := _slivers(share, wide, core, least_km2)) is None:
                    return None
                verdicts.append((Verdict(slivers, None), alike))
            accounts.append(land.take(Step(verdicts)))
        cut = {id(share): share[core] for share in land.shares.values()}
        shares = {kind: cut[id(share)] for kind, share in land.shares.items()}
        return Screened(inside, shares, land.unknown, heights_m, accounts)

    def _exclusion_steps(self, pixels: Pixels) -> Iterator[Step]:
        @cache  # One map of land cover often serves several exclusions.
        def values_of(path: Delivery, margin: int) -> Floats:
            return warped(rasters[path], pixels.grown(margin))

        rasters = {each.settings.path: each.source for each in self._exclusions if isinstance(each.source, Raster)}
        for exclusion in self._exclusions:
            settings = exclusion.settings
            verdict, values = excluded_pixels(exclusion, pixels, values_of)
            applies_to = [kind for kind in self._kinds if kind in (settings.kinds or (kind,))]
            yield Step([(verdict, applies_to)], settings.usable_share, rasters.get(settings.path), values)


def _kinds_by(slope_rule: str) -> list[str]:
    return [name for name, kind in kinds().items() if kind.land and kind.land.slope_rule == slope_rule]


class _Land:
    """What is left in a window. Kinds share one array for as long as the steps treat them alike."""

    def __init__(self, pixels: Pixels, core: Core, shares: dict[str, Array], rejects_unknown: bool) -> None:
        self._pixels, self._core, self._rejects_unknown = pixels, core, rejects_unknown
        self.shares, self._inside = shares, next(iter(shares.values()))[core]
        self.unknown = np.zeros(pixels.shape, bool)

    def distinct(self, names: Sequence[str]) -> list[tuple[Array, list[str]]]:
        shares = {id(self.shares[kind]): self.shares[kind] for kind in names}.values()
        return [(share, [kind for kind in names if self.shares[kind] is share]) for share in shares]

    def take(self, step: Step) -> dict[str, Any]:
        """Returns, by kind, the km² that it `removed` in its turn and would `alone`; and a raster's values and gaps."""
        account: dict[str, Any] = {"removed": {}, "alone": {}}
        taken, area_km2 = 1 - step.usable_share, self._pixels.area_km2
        for (is_out, is_unknown), applies_to in step.verdicts:
            if is_unknown is not None and is_unknown.any():
                self.unknown |= is_unknown[self._core]
                is_out = is_out | is_unknown if self._rejects_unknown else is_out
            account["alone"] |= dict.fromkeys(applies_to, taken * area_km2(self._inside & is_out[self._core]))
            left = 1 - is_out * np.float32(taken) if step.usable_share else ~is_out
            for share, alike in self.distinct(applies_to):
                account["removed"] |= dict.fromkeys(alike, taken * area_km2((share * is_out)[self._core]))
                self.shares |= dict.fromkeys(alike, share * left)
        if step.raster and step.values is not None:
            account |= self._of_raster(step.raster, step.values[self._core])
        return account

    def _of_raster(self, raster: Raster, values: Floats) -> dict[str, Any]:
        facts: dict[str, Any] = {}
        within = values if self._inside.all() else values[self._inside]
        if not np.isnan(least := np.fmin.reduce(within, None)):
            facts["range"] = float(least), float(np.fmax.reduce(within, None))
        if (is_unknown := self._inside & np.isnan(values)).any():
            (rows, columns), pixels = np.nonzero(is_unknown), self._pixels
            facts["unknown"] = pixels.area_km2(is_unknown)
            facts["gaps"] = Tiling(raster).gaps(pixels.latitude[rows], pixels.longitude[columns], pixels.km2[rows])
        return facts


def _slivers(share: Array, pixels: Pixels, core: Core, least_km2: float) -> Mask | None:
    """The patches under the least size, or None if one in the core may run on beyond the margin.

    Pixels that share a side are one patch. Partly usable land counts in full, as it is the extent that matters.
    """
    from scipy.ndimage import label

    patch, _ = label(share > 0)
    area_km2 = np.bincount(patch.ravel(), np.repeat(pixels.km2, pixels.columns))
    is_small = area_km2 < least_km2
    is_small[0] = False
    at_edge = np.zeros(len(is_small), bool)
    at_edge[np.concatenate([patch[0], patch[-1], patch[:, 0], patch[:, -1]])] = True
    return None if (is_small & at_edge).take(patch[core]).any() else is_small.take(patch)
