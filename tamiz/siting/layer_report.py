"""What each layer did, for `run.json`, with a warning wherever that is less than it seems to say."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tamiz.core.arrays import Floats, Mask
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity, use_columns, warn
from tamiz.inputs import kml
from tamiz.inputs.layer_files import Delivery, describe, files_of
from tamiz.inputs.raster_labels import doubt_classes, doubt_contents, doubt_counts
from tamiz.inputs.rasters import Raster, raster_of
from tamiz.inputs.settings import Place
from tamiz.inputs.tiling import Tiling, bounds_deg, place_text
from tamiz.siting import layers
from tamiz.siting.accounts import LandAccount, StepTotal, account_of
from tamiz.siting.area import points_in_area
from tamiz.siting.countries import COARSENESS
from tamiz.siting.layer_facts import NEAR_KM, distance_km, slip, why_far
from tamiz.siting.layer_settings import Area, Exclusion, Layer, Terrain
from tamiz.siting.screening import Screening
from tamiz.siting.settings import Siting

TOPIC = "map layers"
FAR_KM, FAR_NETWORK_KM = 100, 500  # Remote sites may be far from any line or road.
LEAST_SHARE_TOLD = 0.001  # of the area, for it to be worth a warning
OUTLINE_ERROR_KM = 3
_REMEDIES = {
    layers.NO_GEOMETRY: "Give each a shape, or remove it",
    layers.NO_LAND: "Give the layer a buffer_km, or for WDPA set 'preset: wdpa'",
    layers.NO_NUMBER: "Fill that column, if they should count",
    layers.HAS_TEXT: "If they should count, write one bare number there, in the same unit as the others",
    kml.LINKED: "Download those files, and list them too",
    kml.PICTURE: "Trace what should count as polygons",
    kml.UNREADABLE: "Export the layer again",
}


def report_layers(
    siting: Siting, screening: Screening, atlases: dict[str, Delivery], place: Place, kinds: set[str]
) -> list[dict[str, Any]]:
    """A record for each layer. `atlases` are the maps of resource, by their key. `kinds` are those that are tried."""
    report = _Report(siting, screening, account_of(siting, screening), place, kinds)
    report.warn_of_area()
    records = [report.of_layer(key, layer) for key, layer in siting.layers().items()]
    return records + [report.of_atlas(key, path) for key, path in atlases.items()]


def _doubts(facts: dict[str, Any], is_connectable: bool) -> Iterator[str]:
    if is_connectable and (column := facts.get("unread_headroom")):
        yield f"the column '{column}' is not read as headroom. To use it so, give it in MW as headroom_mw"
    if is_connectable and (column := facts.get("unread_claims")):
        yield f"the column '{column}' is not read. If the headroom is not net of it, take it off"
    elif is_connectable and (column := facts.get("unread_limit")):
        yield f"the column '{column}' is not read. If it limits a connection or adds to its cost, work it in"
    if is_connectable and (idle := facts.get("out_of_service")):
        yield f"sites may connect where '{idle[0]}' is '{idle[1]}'. Choose those that count with 'where'"
    if is_connectable and (most_mw := facts.get("unlikely_headroom_mw")):
        yield f"it has a headroom of {most_mw:,.0f} MW. If that is in kW, or stands for none, correct it"
    if is_connectable and (names := facts.get("overloaded")):
        yield f"the headroom of {shortlist(names)} is negative, and is taken as none"
    if is_connectable and (name := facts.get("repeated_point")):
        yield f"'{name}' is there twice, with different headrooms. Keep one, or choose with 'where'"
    if not is_connectable and (way := facts.get("footpath")):
        yield f"a '{way}' counts as a road. Choose those that count with 'where'"
    if pair := facts.get("overlap"):
        yield f"'{pair[0]}' and '{pair[1]}' overlap, and the first takes what they share. Choose one level with 'where'"
    if place := facts.get("misplaced"):
        yield f"its feature at {place[0]:g}, {place[1]:g} is far from the others. Check its signs and their order"
    if column := facts.get("unread_setback"):
        yield f"the column '{column}' is not read as a distance. List the layer once for each, with 'where'"
    if column := facts.get("corners"):
        yield f"it has a column '{column}', but is read as single points. If they are corners, make them polygons"
    if count := facts.get("closed_lines"):
        yield f"the land within its closed lines ({count:,}) is not excluded. If they are outlines, make them polygons"


def _km2(area_km2: float) -> str:
    return f"{area_km2:,.0f} km²" if area_km2 >= 10 else f"{area_km2:.2g} km²"


@dataclass(frozen=True, eq=False)
class _Report:
    siting: Siting
    screening: Screening
    account: LandAccount | None  # of a grid
    place: Place
    kinds: set[str]

    @property
    def _position(self) -> tuple[Floats, Floats]:
        return self.screening.sites["latitude"].to_numpy(), self.screening.sites["longitude"].to_numpy()

    def _ids(self, sites: Mask) -> str:
        return shortlist(self.screening.sites["site_id"][sites], 3)

    def warn_of_area(self) -> None:
        account, area = self.account, self.siting.area
        if account and account.uncovered_km2 > LEAST_SHARE_TOLD * account.whole_km2:
            share = account.covered_km2 / account.whole_km2
            warn(
                f"{self.place / 'area'}: the weather covers {100 * share:.{int(share > 0.99)}f} % of it: "
                f"{_km2(account.covered_km2)} of {_km2(account.whole_km2)}. The rest is in no result. "
                "Add weather for it, or narrow the area.",
                Gravity.DOUBTFUL,
            )
        if account is None and area and area.country and (outside := ~points_in_area(area, *self._position)).any():
            away_km = layers.shapes_of(area).nearest(*(each[outside] for each in self._position))[1]
            outside[outside] = away_km < OUTLINE_ERROR_KM
            if outside.any():
                warn(
                    f"{self.place / 'area'} rejects sites within {OUTLINE_ERROR_KM} km of its outline: "
                    f"{self._ids(outside)}. That is {COARSENESS}. Give a finer one as a file.",
                    Gravity.DOUBTFUL,
                )

    def of_layer(self, key: str, layer: Layer | Terrain) -> dict[str, Any]:
        facts = self.screening.layers[key]
        path = describe(layer.path) if layer.path else ", ".join(getattr(layer, "country", ()))
        record = {"key": key, "name": getattr(layer, "label", key.rpartition(".")[2]), "source": path} | facts
        for reason, count in facts["skipped"].items():
            if remedy := next((text for start, text in _REMEDIES.items() if reason.startswith(start)), None):
                remedy = "Give those an area" if reason == layers.NO_LAND and not _takes_buffer(layer) else remedy
                what = f"{count:,} of its {facts['features_read']:,} features {'is' if count == 1 else 'are'} skipped"
                warn(f"{path}: {what}, as {reason}. {remedy}.", Gravity.DOUBTFUL, TOPIC)
        for file in files_of(layer.path or ()) if "columns_read" in facts else ():
            use_columns(file, facts["columns_read"])
        for doubt in _doubts(facts, is_connectable=key.endswith(("lines", "substations"))):
            warn(f"{path}: {doubt}.", Gravity.DOUBTFUL, TOPIC)
        if isinstance(layer, Terrain) and layer.path:
            doubt_contents(layer.path, "terrain")
        if isinstance(layer, Exclusion) and layer.path and layer.is_raster:
            doubt_classes(layer.path, layer.values or (), layer.crs)
            if layer.above is not None:
                doubt_counts(layer.path, layer.above, layer.crs)
        is_far = self._is_far(key, layer, facts["bounds"])
        if is_far:
            cause = why_far(facts["bounds"], *self._position)
            warn(f"{path} is nowhere near any site: it {cause}.", Gravity.DOUBTFUL, TOPIC)
        if not isinstance(layer, Exclusion | Terrain):
            return record
        if isinstance(layer, Exclusion) and layer.kinds and self.kinds.isdisjoint(layer.kinds):
            what = f"removes nothing, since it is for {shortlist(layer.kinds)}, and no design is"
            warn(f"{self.place / key} {what}.", Gravity.UNUSED, TOPIC)
            nothing: dict[str, Any] = {"removed_km2": {}} if self.account else {"sites_removed": 0}
            return record | nothing
        number = int(key.partition(".")[2] or len(self.siting.exclusions))
        if self.account:
            return record | self._in_cells(layer, self.account, self.account.steps[number], is_far)
        return record | self._at_sites(layer, number, is_far)

    def _is_far(self, key: str, layer: Layer | Terrain, bounds: list[float]) -> bool:
        if not len(self.screening.sites) or (self.account and isinstance(layer, Area)):
            return False
        reach_km = getattr(layer, "buffer_km", 0) + 80 * max(self.screening.lattice or [0])  # half a cell's diagonal
        away_km = distance_km(bounds, *self._position) - reach_km
        limit_km = FAR_NETWORK_KM if key.startswith("infrastructure") else FAR_KM
        return away_km > limit_km or (away_km > NEAR_KM and slip(bounds, *self._position) is not None)

    def _in_cells(
        self, layer: Exclusion | Terrain, account: LandAccount, step: StepTotal, is_far: bool
    ) -> dict[str, Any]:
        assert layer.path
        record: dict[str, Any] = {"removed_km2": {x: km2 for x, km2 in step.removed.items() if x in self.kinds}}
        if is_far:
            return record
        is_inverted = isinstance(layer, Exclusion) and layer.invert
        if step.unknown:
            record["unknown_km2"] = step.unknown
            gaps: dict[tuple[int, int], float] = dict(step.gaps.most_common())
            least_km2 = LEAST_SHARE_TOLD * account.covered_km2
            record |= self._missing(layer.path, _raster(layer), gaps, _km2, np.inf if is_inverted else least_km2)
            if (void_km2 := step.unknown - sum(gaps.values())) > 10 * least_km2 and not is_inverted:
                what = f"has no value on {_km2(void_km2)} of the area. {self._fate_of_unknown}"
                warn(f"{describe(layer.path)} {what}", Gravity.DOUBTFUL, TOPIC)
        if isinstance(layer, Exclusion) and step.alone:
            self._warn_of_all_or_nothing(layer, step, max(step.alone.values()) / account.covered_km2)
        return record

    def _warn_of_all_or_nothing(self, layer: Exclusion, step: StepTotal, share: float) -> None:
        name = f"{describe(layer.path or ())}{f' ({layer.name})' if layer.name else ''}"
        values = f"Its values there run from {min(step.values):g} to {max(step.values):g}" if step.values else ""
        has_rule = (layer.values, layer.above, layer.below) != (None, None, None)
        if not share and (values or not step.unknown):
            cause = f"{values}: check its rule" if values else "None of its features is in it: check the file"
            cause = "All of that lies in its zones" if layer.invert else cause
            cause += ", and its 'where'" * bool(layer.where and not layer.invert)
            warn(f"{name} removes no land from the area. {cause}.", Gravity.UNUSED, TOPIC)
        elif share > 1 - LEAST_SHARE_TOLD and values and not (has_rule or layer.invert):
            fix = "give it values, above, below or a preset, since without a rule all but zero is excluded"
            warn(f"{name} removes all the land. {values}: {fix}.", Gravity.DOUBTFUL, TOPIC)

    def _at_sites(self, layer: Exclusion | Terrain, number: int, is_far: bool) -> dict[str, Any]:
        assert layer.path
        record: dict[str, Any] = {}
        if isinstance(layer, Terrain):
            unknown = self.screening.sites["slope_deg"].isna().to_numpy()
        else:
            assert self.screening.verdicts is not None
            verdict = self.screening.verdicts[:, number]
            unknown = (verdict == 1) & layer.is_raster if layer.invert else np.isnan(verdict)
            record["sites_removed"] = 0 if layer.usable_share else int((verdict == 1).sum())
            if layer.usable_share and (verdict == 1).any():
                what = f"is partly usable, which changes no listed site. In it are {self._ids(verdict == 1)}"
                warn(f"{describe(layer.path)} {what}.", Gravity.UNUSED, TOPIC)
        return record | (self._missing_at(layer.path, _raster(layer), unknown) if unknown.any() and not is_far else {})

    def of_atlas(self, key: str, path: Delivery) -> dict[str, Any]:
        raster = raster_of(path)
        record = {"key": key, "name": key, "source": describe(path), "tiles": len(raster.tiles), "skipped": {}}
        return record | self._missing_at(
            path, raster, np.ones(len(self.screening.sites), bool), "It corrects no weather there."
        )

    def _missing_at(self, path: Delivery, raster: Raster, sites: Mask, fate: str = "") -> dict[str, Any]:
        """A lone file that does not reach a site is told by that site's flag."""
        if not sites.any():
            return {}
        areas_km2 = self.screening.sites.get("study_area_km2") if self.account else None
        weights = np.ones(len(sites)) if areas_km2 is None else areas_km2.to_numpy()
        latitude, longitude = self._position
        found = Tiling(raster).gaps(latitude[sites], longitude[sites], weights[sites])
        gaps = {(row, column): amount for row, column, amount in sorted(found, key=lambda gap: -gap[2])}
        text = _km2 if areas_km2 is not None else lambda count: f"{count:,.0f} site{'s' * (count > 1)}"
        return self._missing(path, raster, gaps, text, np.inf, fate)

    def _missing(
        self,
        path: Delivery,
        raster: Raster,
        gaps: dict[tuple[int, int], float],
        text: Any,
        least_told: float,
        fate: str = "",
    ) -> dict[str, Any]:
        """`text` gives an amount its unit. Beyond a file that is no tile, only `least_told` or more is told."""
        if not gaps:
            return {}
        tiling, fate = Tiling(raster), fate or self._fate_of_unknown
        if not tiling.is_tiled:
            if sum(gaps.values()) > least_told:
                where = f"covers only {place_text(*bounds_deg(tiling.raster))}"
                what = f"and leaves {text(sum(gaps.values()))} of the area unknown"
                warn(f"{describe(path)} {where}, {what}. {fate}", Gravity.DOUBTFUL, TOPIC)
            return {}
        named = {tiling.describe(slot): amount for slot, amount in gaps.items()}
        listed = [f"{tile}, which leaves {text(amount)} unknown" for tile, amount in named.items()]
        rest = f"; and {len(listed) - 3} more, with {text(sum(list(named.values())[3:]))}" * (len(listed) > 3)
        warn(f"{describe(path)} lacks {'; '.join(listed[:3])}{rest}. {fate}", Gravity.DOUBTFUL, TOPIC)
        return {"missing_tiles": {tile: text(amount) for tile, amount in named.items()}}

    @property
    def _fate_of_unknown(self) -> str:
        if self.siting.criteria.if_unknown == "reject":
            return "That is excluded, as criteria.if_unknown asks."
        return "That is kept, and flagged. Fill the gap, or set criteria.if_unknown to reject."


def _raster(layer: Layer | Terrain) -> Raster:
    return raster_of(layer.path or (), getattr(layer, "crs", None))


def _takes_buffer(layer: Layer | Terrain) -> bool:
    return isinstance(layer, Exclusion) and not layer.preset
