"""Lays each farm out: turned to its wind, at the spacing of least cost that fits its land."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from tamiz.core.arrays import Floats, Ints, groups
from tamiz.electrical.collector import Collector, Duty
from tamiz.electrical.conductor_table import Conductor, read_conductors
from tamiz.electrical.generator import Generator, load_hours, square_load
from tamiz.electrical.routes import along_rows, shortest_tree
from tamiz.plants.interface import Block
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.results import FarmResults
from tamiz.plants.wind_farm.size import tightest_spacing_d
from tamiz.plants.wind_farm.turbine import Stand
from tamiz.wind import empirical, spacing
from tamiz.wind.directions import DEGREES, SECTOR_DEG, energy_rose, prevailing_deg, read_rose
from tamiz.wind.layout import Coordinates, Grid, Positions, read_coordinates, turbines_per_row
from tamiz.wind.turbines import Turbine
from tamiz.wind.wakes import WakeTable

SHARED_KEYS = (
    "layout",
    "energy_rose",
    "wakes",
    "generator",
    "collector",
    "conductors",
    "design_prices",
    "operating_limits",
    "icing",
)


@dataclass(frozen=True, eq=False)
class Winds:
    """Sites of a stand that share the SHARED_KEYS of `design`, and where their energy comes from."""

    stand: Stand
    design: WindDesign
    conductors: tuple[Conductor, ...]
    places: Ints  # in the stand
    roses: Floats
    facing_deg: Ints
    is_hourly: bool  # if not, one rose stands for every hour and site

    @property
    def sites(self) -> Ints:
        return self.stand.sites[self.places]

    def take(self, some: Ints) -> "Winds":
        return replace(self, places=self.places[some], roses=self.roses[some], facing_deg=self.facing_deg[some])

    def seen(self, table: WakeTable) -> WakeTable:
        return table if self.is_hourly else table.averaged(np.roll(self.roses[0], -self.facing_deg[0]))

    def load_hours(self) -> Floats:
        stand, terms = self.stand, square_load(self.design.generator)
        return load_hours(stand.power_kw, self.places, stand.turbine.rated_kw, terms, stand.weight_h)

    def magnetising_hours(self) -> Floats:
        """The part of `load_hours` that a running machine has at any output."""
        stand, generator = self.stand, self.design.generator
        if generator.absorbed(np.zeros(1))[0] == 0:
            return np.zeros(len(self.places))
        terms = square_load(generator).clip(0) * np.array([1, 0, 0, 0, 0], np.float32)
        return load_hours(stand.power_kw, self.places, stand.turbine.rated_kw, terms, stand.weight_h)

    def duty(self, plan: Grid | Coordinates) -> Duty:
        return _duty(plan, self.stand.turbine, self.design.generator, self.design.collector, self.conductors)


@lru_cache(maxsize=256)  # Block after block has the same few layouts.
def _duty(
    plan: Grid | Coordinates,
    turbine: Turbine,
    generator: Generator,
    collector: Collector,
    conductors: tuple[Conductor, ...],
) -> Duty:
    per_group = collector.per_group(turbine.rated_kw / generator.rated_power_factor)
    if isinstance(plan, Grid):
        gaps_m = plan.spacing_d * turbine.diameter_m, plan.row_spacing_d * turbine.diameter_m
        routes = along_rows(plan.row_sizes, *gaps_m, per_group, collector.link_m)
    else:
        routes = shortest_tree(plan.east_m, plan.north_m, per_group, collector.link_m)
    return Duty(routes, turbine.rated_kw, generator, collector, conductors)


@dataclass(frozen=True, eq=False)
class Array:
    """Farms with one layout, each turned to its own wind."""

    winds: Winds
    plan: Grid | Coordinates

    @property
    def turbines(self) -> int:
        return self.plan.turbines if isinstance(self.plan, Grid) else len(self.plan.lines)

    def positions(self) -> Positions:
        plan = self.plan
        return plan.positions() if isinstance(plan, Grid) else plan.positions(self.winds.stand.turbine.diameter_m)


def lay_out(block: Block[WindDesign], stand: Stand, counts: Ints, results: FarmResults) -> Iterator[Array]:
    designs = block.designs.take(stand.sites)
    land_d2 = block.sites["area_km2"].to_numpy()[stand.sites] * (1000 / stand.turbine.diameter_m) ** 2 / counts
    for _, places in designs.grouped(lambda d: tuple(getattr(d, key) for key in SHARED_KEYS)):
        winds = _winds(stand, designs.models[designs.index[places[0]]], places)
        layout = winds.design.layout
        if winds.is_hourly or winds.design.energy_rose:
            sectors = np.roll(winds.roses, SECTOR_DEG // 2, axis=1).reshape(len(places), -1, SECTOR_DEG)
            results.working.put(winds.sites, {"energy_rose": sectors.sum(axis=2)})
        if layout.coordinates:
            yield _own(winds, read_coordinates(layout.coordinates), results)
            continue
        shapes = {
            int(count): Grid(int(count), turbines_per_row(int(count), layout.rows), *tightest_spacing_d(winds.design))
            for count in np.unique(counts[places])
        }
        samples = {count: shape.part(spacing.SAMPLE_ROWS, spacing.SAMPLE_PER_ROW) for count, shape in shapes.items()}
        gaps_d = np.empty((len(places), 2))
        for sample in dict.fromkeys(samples.values()):
            some = np.flatnonzero(np.isin(counts[places], [count for count in samples if samples[count] == sample]))
            gaps_d[some] = _spacing_d(winds.take(some), sample, land_d2[places[some]])
        distinct, which = np.unique(np.column_stack([counts[places], gaps_d]), axis=0, return_inverse=True)
        for (count, within_d, between_d), some in zip(distinct.tolist(), groups(which.ravel()), strict=True):
            grid = replace(shapes[int(count)], spacing_d=within_d, row_spacing_d=between_d)
            yield _in_rows(winds.take(some), grid, results)


def _winds(stand: Stand, design: WindDesign, places: Ints) -> Winds:
    is_hourly = design.energy_rose is None and stand.direction_deg is not None
    if design.energy_rose:
        given = read_rose(design.energy_rose)
        roses, facing_deg = np.tile(given.by_degree(), (len(places), 1)), np.full(len(places), given.prevailing_deg)
    elif stand.direction_deg is None:
        roses, facing_deg = np.full((len(places), DEGREES), 1 / DEGREES), np.zeros(len(places))
    else:
        roses = energy_rose(stand.speed_ms, stand.direction_deg, places, stand.weight_h)
        facing_deg = prevailing_deg(roses)
    if design.layout.coordinates or design.layout.facing_deg is not None:
        facing_deg[:] = design.layout.facing_deg or 0
    turn_deg = np.floor(facing_deg + 0.5).astype(np.int64) % DEGREES
    return Winds(stand, design, read_conductors(design.conductors), places, roses, turn_deg, is_hourly)


def _own(winds: Winds, own: Coordinates, results: FarmResults) -> Array:
    gap_m, one, other = own.closest_pair()
    turbine = winds.stand.turbine
    if gap_m < turbine.diameter_m:
        assumed = " as estimated from the curve" if turbine.rotor_diameter_m is None else ""
        results.refuse(
            winds.sites,
            f"turbines overlap: those on lines {one} and {other} of {own.path.name} are {gap_m:.0f} m apart, and the "
            f"rotor is {turbine.diameter_m:.0f} m across{assumed}. Move one, and check that x_m and y_m are in metres",
        )
    is_close = gap_m < winds.design.layout.min_spacing_d * turbine.diameter_m
    results.flag(winds.sites, layout_given=True, turbines_too_close=is_close)
    return Array(winds, own)


def _in_rows(winds: Winds, grid: Grid, results: FarmResults) -> Array:
    gaps_d = {"spacing_d": (grid.spacing_d, grid.per_row), "row_spacing_d": (grid.row_spacing_d, grid.rows)}
    used_d = {name: gap_d if count > 1 else np.nan for name, (gap_d, count) in gaps_d.items()}
    results.flag(
        winds.sites, turbines_too_close=any(gap < winds.design.layout.min_spacing_d for gap in used_d.values())
    )
    results.columns.put(winds.sites, used_d | {"facing_deg": winds.facing_deg if grid.turbines > 1 else np.nan})
    land_km2 = grid.turbines * grid.land_per_turbine_d2 * (winds.stand.turbine.diameter_m / 1000) ** 2
    results.working.put(winds.sites, {"turbines_per_row": grid.per_row, "layout_area_km2": land_km2})
    return Array(winds, grid)


def _spacing_d(winds: Winds, tightest: Grid, land_d2: Floats) -> Floats:
    """(site, 2): within rows and between them."""
    design, layout = winds.design, winds.design.layout
    is_empirical = design.wakes.model == "empirical"
    within = spacing.steps_from(tightest.spacing_d, spacing.SPACINGS_D)
    within = spacing.fine_steps_from(tightest.spacing_d) if is_empirical else within
    between = spacing.steps_from(tightest.row_spacing_d, () if is_empirical else spacing.ROW_SPACINGS_D)
    grids = spacing.spaced(
        tightest, within[:1] if layout.spacing_d else within, between[:1] if layout.row_spacing_d else between
    )
    gaps_d = np.array([[grid.spacing_d, grid.row_spacing_d] for grid in grids])
    if len(grids) == 1:
        return gaps_d
    per_d = _cost_per_d(winds, tightest)
    per_kwh, free_kwh = design.design_prices.per_yearly_kwh, winds.stand.free_kwh[winds.places]
    if fit := design.wakes.in_row_fit:
        best_d = empirical.cheapest_spacing_d(fit.scale * free_kwh * per_kwh, fit.exponent, per_d[:, 0].clip(1e-9))
        return gaps_d[spacing.cheapest(grids, abs(gaps_d[:, 0] - best_d[:, None]), land_d2)]
    if is_empirical:
        lost_kwh = np.array([empirical_loss(winds, grid) * free_kwh for grid in grids]).T
    else:
        lost_kwh = _tabled_losses_kwh(winds, grids)
    return gaps_d[spacing.cheapest(grids, lost_kwh * per_kwh + (per_d[:, None] * gaps_d).sum(axis=2), land_d2)]


def _cost_per_d(winds: Winds, grid: Grid) -> Floats:
    """(site, 2): what a diameter more, within rows or between them, adds to each turbine's life cost."""
    hours, prices = winds.load_hours(), winds.design.design_prices
    wider = [replace(grid, spacing_d=grid.spacing_d + 1), replace(grid, row_spacing_d=grid.row_spacing_d + 1)]
    costs = np.array([winds.duty(each).cheapest(hours, prices)[2] for each in (grid, *wider)])
    return (costs[1:] - costs[0]).T / grid.turbines


def _tabled_losses_kwh(winds: Winds, grids: tuple[Grid, ...]) -> Floats:
    stand = winds.stand
    tables = [winds.seen(table) for table in spacing.search_tables(stand.turbine, grids, winds.design.wakes.tabled)]
    hourly = stand.power_kw, stand.felt_ms, stand.direction_deg
    energy_kwh = tables[0].energy_by_cell(*hourly, winds.places, winds.facing_deg, stand.weight_h)
    # A site at a time, since a product of matrices rounds by its shape, and so by its block.
    return np.matmul(spacing.loss_matrix(tables), energy_kwh[:, :, None])[:, :, 0].astype(np.float64)


def empirical_loss(winds: Winds, grid: Grid) -> Floats:
    """By site: the share of energy that wakes take, by Ortiz Bazantes (1997). See `tamiz.wind.empirical`."""
    if fit := winds.design.wakes.in_row_fit:
        within = np.full(len(winds.places), empirical.fitted_in_row_loss(fit.scale, fit.exponent, grid.spacing_d))
    else:
        within = empirical.in_row_loss(winds.roses, winds.facing_deg.astype(float), grid.spacing_d)
    return empirical.array_loss(grid, within)
