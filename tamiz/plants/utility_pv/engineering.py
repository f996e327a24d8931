"""Sizes a block of sites that may differ in their equipment, and gathers what it comes to."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints, Mask, Series, Texts
from tamiz.core.flags import Flags, first_reason, reason_where
from tamiz.electrical import transformers
from tamiz.plants.interface import Block
from tamiz.plants.shared.pv_light import air_of
from tamiz.plants.utility_pv.blocks import equipment_of, size_blocks
from tamiz.plants.utility_pv.design import UtilityPvDesign
from tamiz.plants.utility_pv.rows import Rows
from tamiz.plants.utility_pv.wiring import STATION_RATINGS_KVA, Quantities, wire

K = TypeVar("K")
MADE_UP_HOURS_K = (-10, 10)  # assumed: hours made from means hold no extremes


@dataclass(frozen=True, eq=False)
class Engineered:
    capacity_kw: Floats
    dc_ac_ratio: Floats
    iron_loss: Floats
    ohmic_losses: dict[str, Floats]
    quantities: Quantities
    working: dict[str, Array]
    flags: Flags
    infeasible: Texts


def engineer(block: Block[UtilityPvDesign], rows: Rows, inverter_kw_per_kw: Series | None = None) -> Engineered:
    """Transformers are rated by ageing only once the inverters' hourly output is known."""
    air = air_of(block.weather)
    extremes_c = block.weather.shared("air_extremes", lambda: np.array([air.min(axis=1), air.max(axis=1)], float))
    made_up = block.weather.provenance.has_made_up_hours
    extremes_c = extremes_c + np.outer(MADE_UP_HOURS_K, made_up)
    places, parts = [], []
    for _, sites in block.designs.grouped(equipment_of):
        places.append(sites)
        parts.append(_engineer_alike(block, rows, sites, extremes_c[:, sites], made_up[sites], inverter_kw_per_kw))
    if len(parts) == 1:
        return parts[0]
    whole = _gathered(
        places,
        [{name: values for name, values in vars(part).items() if not isinstance(values, dict)} for part in parts],
    )
    tables: dict[str, Any] = {
        name: _gathered(places, [vars(part)[name] for part in parts]) for name in vars(parts[0]).keys() - whole.keys()
    }
    return Engineered(**whole, **tables)


def _engineer_alike(
    block: Block[UtilityPvDesign],
    rows: Rows,
    sites: Ints,
    extremes_c: Floats,
    made_up: Mask,
    inverter_kw_per_kw: Series | None,
) -> Engineered:
    is_whole = len(sites) == len(block.designs)
    designs, columns = (
        (block.designs, block.sites) if is_whole else (block.designs.take(sites), block.sites.iloc[sites])
    )
    design, density, grid_km = designs.models[0], rows.density_kw_km2[sites], columns["grid_distance_km"].to_numpy()
    module, inverter, rules = design.module, design.inverter, design.wiring
    blocks = size_blocks(designs, columns, density, (extremes_c[0], extremes_c[1]))
    circuits, ageing, overheats = wire(design, blocks, density, grid_km), {}, np.zeros(len(sites), bool)
    if inverter_kw_per_kw is not None and rules.transformer_rule == "ageing":
        load_kva = (
            inverter_kw_per_kw[sites] * (blocks.capacity_kw * circuits.station_share / rules.power_factor)[:, None]
        )
        duty = load_kva, air_of(block.weather)[sites], block.weather.timeline.weight_h
        rating = transformers.rate_by_ageing(*duty, rules.thermal, rules.transformer_ratings_kva or STATION_RATINGS_KVA)
        ageing = transformers.ageing(*duty, rating, rules.thermal)._asdict() | {
            "nameplate_kva": circuits.transformer_kva
        }
        circuits, overheats = wire(design, blocks, density, grid_km, rating), np.isnan(rating)

    modules, is_coastal = blocks.strings * blocks.series, designs.where(lambda d: d.coastal)
    # The usual density of fixed rows is a little more than their ground cover allows. No site has more than its area.
    cover = rows.mounting.ground_cover_ratio[sites] * rows.axes.line_cover[sites]
    under_rows_m2 = np.fmin(blocks.capacity_kw / (module.stc_efficiency * cover), 1e6 * columns["area_km2"].to_numpy())
    under_rows_m2 *= designs.where(lambda d: d.density_kw_km2 is None)
    quantities = {
        (f"module[{module.name}]", "each"): modules,
        ("module_area", "m2"): modules * module.area_m2,
        ("string", "each"): blocks.strings,
        (f"inverter[{inverter.name}]", "each"): blocks.inverters,
        ("structure[galvanised_steel]", "kW"): blocks.capacity_kw * ~is_coastal,
        ("structure[aluminium]", "kW"): blocks.capacity_kw * is_coastal,
        ("land", "m2"): np.maximum(1e6 * blocks.capacity_kw / density, under_rows_m2),
    }
    working = {
        "coldest_air_c": blocks.coldest_air_c,
        "hottest_air_c": blocks.hottest_air_c,
        "modules_in_series": blocks.series,
        "strings_per_inverter": blocks.per_inverter,
        **{f"transformer_{name}": values for name, values in ageing.items()},
    }
    are_given = designs.where(lambda d: None not in (d.strings.coldest_air_c, d.strings.hottest_air_c))
    too_high = block.weather.elevation_m[sites] > (inverter.max_altitude_m or np.inf)
    return Engineered(
        blocks.capacity_kw,
        blocks.dc_ac_ratio,
        circuits.iron_loss,
        circuits.losses,
        quantities | circuits.quantities,
        working | circuits.working,
        blocks.flags
        | circuits.flags
        | {"above_inverter_altitude": too_high, "temperature_extremes_assumed": made_up & ~are_given},
        first_reason(
            blocks.infeasible,
            circuits.infeasible,
            reason_where(overheats, "no transformer on offer keeps its hot spot within the limits"),
        ),
    )


def _gathered(places: list[Ints], parts: list[Mapping[K, Any]]) -> dict[K, Any]:
    """Each key's values at every site. A part that lacks the key has zero there, or an empty text."""
    whole: dict[K, Array] = {}
    for sites, part in zip(places, parts, strict=True):
        for key, values in part.items():
            if key not in whole:
                kind = np.asarray(values).dtype
                whole[key] = np.full(
                    (sum(map(len, places)), *np.shape(values)[1:]), "" if kind.kind == "O" else 0, kind
                )
            whole[key][sites] = values
    return whole
