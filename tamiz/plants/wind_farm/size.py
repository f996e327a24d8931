"""How many turbines a site's land, connection and market allow."""

import numpy as np
import scipy

from tamiz.core.arrays import Floats, Ints
from tamiz.electrical.ratings import round_down
from tamiz.plants.interface import Block
from tamiz.plants.shared.capacity import LIMIT_COLUMNS, choose_capacity_kw
from tamiz.plants.wind_farm.design import MOST_TURBINES, WindDesign
from tamiz.plants.wind_farm.results import FarmResults
from tamiz.plants.wind_farm.turbine import Stand
from tamiz.wind import empirical
from tamiz.wind.layout import Coordinates, read_coordinates

DEFAULT_TURBINES = 10


def tightest_spacing_d(design: WindDesign) -> tuple[float, float]:
    """Within a row and between rows."""
    layout = design.layout
    between_d = empirical.USUAL_ROW_SPACING_D if design.wakes.model == "empirical" else layout.min_spacing_d
    return layout.spacing_d or layout.min_spacing_d, layout.row_spacing_d or between_d


def count_turbines(block: Block[WindDesign], stand: Stand, results: FarmResults) -> Ints:
    """A given number is audited, never cut. A site too small for any is refused, and counts one."""
    designs, sites, rated_kw = block.designs.take(stand.sites), stand.sites, stand.turbine.rated_kw
    limits = block.sites.iloc[sites]
    given = designs.values(lambda d: d.turbines)
    density = designs.values(lambda d: _density_kw_km2(d, rated_kw / (stand.turbine.diameter_m / 1000) ** 2))
    for path, places in designs.grouped(lambda d: d.layout.coordinates):
        if path:
            own = read_coordinates(path)
            given[places], density[places] = len(own.lines), len(own.lines) * rated_kw / _outline_km2(own)
    spare_kw = designs.values(_spare_kw)
    limits = limits.assign(grid_limit_kw=np.fmin(limits["grid_limit_kw"].to_numpy(), spare_kw))
    each = np.ones(len(sites))
    capacity_kw, flags = choose_capacity_kw(given * rated_kw, DEFAULT_TURBINES * rated_kw * each, limits, density, each)
    by_site, by_market = round_down(capacity_kw / rated_kw), _market_limit(block, stand, results)
    is_free = np.isnan(given)
    has_no_limit = is_free & limits[list(LIMIT_COLUMNS)].isna().all(axis=1).to_numpy()
    is_assumed = has_no_limit & np.isinf(by_market)
    allowed = np.where(has_no_limit & ~is_assumed, by_market, np.minimum(by_site, by_market))
    count = np.where(is_free, allowed, given)
    results.flag(sites, **flags | {"capacity_assumed": is_assumed})
    results.flag(sites, sized_by_market=is_free & (count == by_market), exceeds_market=given > by_market)
    results.flag(sites, turbine_count_capped=count > MOST_TURBINES)
    results.refuse(sites[by_site < 1], "the site's area or grid limit is too small for one turbine")
    results.refuse(sites[count < 1], "the market cannot place the energy of one turbine")
    return count.clip(1, MOST_TURBINES).astype(np.int64)


def _density_kw_km2(design: WindDesign, kw_per_km2_at_1_d: float) -> float:
    """Given spacings say how dense the farm is, unless the design also gives a density."""
    tightest = kw_per_km2_at_1_d / float(np.prod(tightest_spacing_d(design)))
    is_laid_out = design.layout.spacing_d and design.layout.row_spacing_d
    by_layout = is_laid_out and "density_kw_km2" not in design.model_fields_set
    return tightest if by_layout else min(design.density_kw_km2, tightest)


def _outline_km2(own: Coordinates) -> float:
    points = np.column_stack([own.east_m, own.north_m]) / 1000
    # A square metre round each keeps turbines in a line from having no hull.
    return scipy.spatial.ConvexHull(np.vstack([points + corner for corner in ([0, 0], [1e-3, 0], [0, 1e-3])])).volume


def _spare_kw(design: WindDesign) -> float | None:
    if not design.connection:
        return None
    most_mva = max((each.most_mva for each in design.connection.substations if each.available), default=np.inf)
    return None if np.isinf(most_mva) else 1000 * most_mva * design.generator.rated_power_factor


def _market_limit(block: Block[WindDesign], stand: Stand, results: FarmResults) -> Floats:
    most = np.full(len(stand.sites), np.inf)
    for (market, generator), places in block.designs.take(stand.sites).grouped(lambda d: (d.market, d.generator)):
        if market:
            placeable = market.placeable()
            most[places] = placeable.turbines(stand.free_kwh[places])
            if generator.is_induction and not generator.compensation:
                most[places] = most[places].clip(None, placeable.least_demand_kw / stand.turbine.rated_kw)
            if np.isfinite(placeable.yearly_mwh):
                found = {"placeable_mwh": placeable.yearly_mwh, "turbines_market_allows": most[places]}
                results.working.put(stand.sites[places], found)
    return round_down(most)
