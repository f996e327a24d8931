"""One free-standing turbine at each site: its choice, its hub's wind, and whether it suits that wind."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask, Series, Texts, groups
from tamiz.core.timeline import yearly_sum
from tamiz.plants.interface import Block
from tamiz.plants.wind_farm.design import WindDesign
from tamiz.plants.wind_farm.results import FarmResults, table_text
from tamiz.weather.series import Weather
from tamiz.wind import hub, suitability
from tamiz.wind.free_turbine import Air, free_turbine
from tamiz.wind.generic import BETZ_LIMIT
from tamiz.wind.layout import read_coordinates
from tamiz.wind.offers import Offer
from tamiz.wind.power import power_at_felt_kw
from tamiz.wind.smoothing import CurveSmoothing, smoothed
from tamiz.wind.suitability import HubClimate
from tamiz.wind.turbines import Turbine, default_turbines, load_turbine

DEFAULT_HUB_HEIGHT_M = 100.0
LEAST_TIP_CLEARANCE_M = 15  # of a default turbine on a given tower; assumed
LIGHTEST_CLASS = "III"
LEAST_USUAL_CUT_OUT_MS = 20  # A curve that ends sooner was most likely cut short.
HISTOGRAM_LABELS = ["none", *(f"{low} to {low + 10} %" for low in range(0, 100, 10)), "rated"]


@dataclass(frozen=True, eq=False)
class Stand:
    """A turbine on one tower. Its arrays have a row for each of `sites`."""

    turbine: Turbine  # with the farm's curve, where that is smoothed
    height_m: float
    sites: Ints  # in the block
    weight_h: Series
    speed_ms: Series
    felt_ms: Series
    density_kg_m3: Callable[[], Series]  # by which the curve is corrected; few designs ask for it
    direction_deg: Series | None
    power_kw: Series  # free, until the farm takes its wakes off
    free_kwh: Floats
    climate: HubClimate
    lone_turbine: Turbine  # with its own curve, by which it is audited
    lone_kwh: Floats


def air_below(weather: Weather, height_m: float) -> Air:
    """The weather's highest temperature and pressure, from which the hub's air follows."""
    (temp_m, temp), (pressure_m, pressure) = (weather.levels(kind).popitem() for kind in ("temp_air", "pressure"))
    return Air(temp, float(height_m - temp_m), pressure, float(height_m - pressure_m))


def hub_speed_ms(weather: Weather, height_m: float, shear: Floats) -> Series:
    """A given exponent starts from the height at which the wind is known, and not from a borrowed level."""
    levels, known_m = weather.levels("wind_speed"), weather.provenance.known_height_m
    speed = hub.speed_at(levels, height_m, shear)
    given = np.flatnonzero(~np.isnan(known_m + shear))
    if not len(given):
        return speed
    speed = speed.copy()  # It may be the weather's own.
    for rows in (given[places] for places in groups(known_m[given])):
        start_m = float(known_m[rows[0]])
        own = {level_m: values[rows] for level_m, values in levels.items()}
        at_start = hub.speed_at(own, start_m, np.full(len(rows), np.nan))
        speed[rows] = hub.speed_at({start_m: at_start}, height_m, shear[rows])
    return speed


def erect(block: Block[WindDesign], turbine: Turbine, height_m: float, sites: Ints) -> Stand:
    """The hub's wind and air at these sites, and the power of one free turbine in them."""
    designs, weather = block.designs, block.weather.take(sites)
    speed = hub_speed_ms(weather, height_m, designs.values(lambda d: d.shear_exponent)[sites])
    speed_up = designs.values(lambda d: d.speed_up)[sites]
    if (speed_up != 1).any():
        speed = speed * speed_up.astype(np.float32)[:, None]
    air, is_corrected = air_below(weather, height_m), designs.where(lambda d: d.density_correction)[sites]
    weight_h = weather.timeline.weight_h
    felt, power, free_kwh, climate = free_turbine(turbine, speed, air, is_corrected, weight_h)

    @cache
    def density() -> Series:
        found = hub.density_at(air.temp_c, -air.temp_rise_m, air.pressure_pa, -air.pressure_rise_m, 0.0)
        found[~is_corrected] = turbine.curve_density_kg_m3
        return found

    vanes = weather.levels("wind_direction")
    direction = vanes[min(vanes, key=lambda level_m: abs(level_m - height_m))] if vanes else None
    winds = speed, felt, density, direction
    return Stand(turbine, height_m, sites, weight_h, *winds, power, free_kwh, climate, turbine, free_kwh)


def choose_stands(block: Block[WindDesign], results: FarmResults) -> Iterator[Stand]:
    """One for each distinct turbine, tower and smoothing among the block's sites."""
    alike = block.designs.grouped(lambda d: (d.turbine, d.turbine_offers, d.hub_height_m, d.curve_smoothing))
    for (choice, offers, height_m, smoothing), sites in alike:
        if offers:
            stands = list(_cheapest_offers(block, offers, height_m, sites, results))
        elif choice is None:
            stands = list(_lightest_classes(block, height_m, sites))
        else:
            turbine = load_turbine(choice)
            stands = [erect(block, turbine, float(height_m or _usual_height_m(turbine)), sites)]
        yield from (_with_farm_curve(stand, smoothing) if smoothing else stand for stand in stands)


def _with_farm_curve(stand: Stand, smoothing: CurveSmoothing) -> Stand:
    turbine = smoothed(stand.turbine, smoothing)
    power_kw = power_at_felt_kw(turbine, stand.felt_ms, stand.speed_ms, stand.density_kg_m3())
    return replace(stand, turbine=turbine, power_kw=power_kw, free_kwh=yearly_sum(power_kw, stand.weight_h))


def _usual_height_m(turbine: Turbine) -> float:
    return turbine.hub_height_m or DEFAULT_HUB_HEIGHT_M


def _reaches_ground(turbine: Turbine, height_m: float) -> bool:
    """A rotor that was only estimated rejects nothing."""
    return height_m <= (turbine.rotor_diameter_m or 0) / 2


def _lightest_classes(block: Block[WindDesign], given_m: float | None, sites: Ints) -> Iterator[Stand]:
    """Each site takes the first default turbine whose class suits it, which has the largest rotor; or else the last."""
    *lighter, strongest = default_turbines()
    for turbine in lighter:
        height_m = float(given_m or _usual_height_m(turbine))
        if not len(sites) or height_m - turbine.diameter_m / 2 < LEAST_TIP_CLEARANCE_M:
            continue
        winds = _windiest_mean_ms(block, height_m, sites), *_extreme_and_turbulence(block, sites)
        is_too_harsh = suitability.check_class(turbine.iec_class, *winds)[0]
        if not is_too_harsh.all():
            yield erect(block, turbine, height_m, sites[~is_too_harsh])
        sites = sites[is_too_harsh]
    if len(sites):
        yield erect(block, strongest, float(given_m or _usual_height_m(strongest)), sites)


def _windiest_mean_ms(block: Block[WindDesign], height_m: float, sites: Ints) -> Floats:
    """At the hub of the farm's windiest turbine, where `audit` will judge the class."""
    designs, weight_h = block.designs.take(sites), block.weather.timeline.weight_h
    speed_ms = hub_speed_ms(block.weather.take(sites), height_m, designs.values(lambda d: d.shear_exponent))
    speed_up = designs.values(lambda d: d.speed_up)
    for path, places in designs.grouped(lambda d: d.layout.coordinates):
        if path:
            speed_up[places] *= read_coordinates(path).speed_up.max()
    return speed_up * yearly_sum(speed_ms, weight_h) / weight_h.sum(dtype=np.float64)


def _cheapest_offers(
    block: Block[WindDesign], offers: tuple[Offer, ...], given_m: float | None, sites: Ints, results: FarmResults
) -> Iterator[Stand]:
    rates = block.designs.values(lambda d: d.design_prices.discount_rate)[sites]
    needs_class = block.designs.where(lambda d: d.require_class)[sites]
    towers, price_per_kw, per_kwh, unsuited, too_low = [], [], [], [], []
    for offer in offers:
        turbine = load_turbine(offer.turbine)
        usual_m = _usual_height_m(turbine)
        for height_m in [given_m] if given_m else offer.hub_heights_m or [offer.listed_hub_height_m or usual_m]:
            stand = erect(block, turbine, height_m, sites)
            price, cost = offer.price_at(height_m, usual_m), np.zeros(len(sites))
            for alike in groups(rates):
                cost[alike] = offer.annuity_per_kwh(price, stand.free_kwh[alike], rates[alike[0]])
            towers.append((turbine, float(height_m)))
            price_per_kw.append(price / turbine.rated_kw)
            per_kwh.append(cost)
            too_low.append(_reaches_ground(turbine, height_m))
            lacks_class = needs_class & (turbine.iec_class is None)
            unsuited.append(_class_check(block, stand, np.ones(len(sites)))[0] | lacks_class)
    costs, fails = np.array(per_kwh).T, np.array(unsuited).T
    listing = {"turbine": [each.name for each, _ in towers], "hub_height_m": [height_m for _, height_m in towers]}
    tables = [
        table_text(listing | {"price_per_kw": price_per_kw, "annuity_per_kwh": cost, "class_exceeded": fail})
        for cost, fail in zip(costs, fails, strict=True)
    ]
    results.working.put(sites, {"table_turbine_offers": np.array(tables, object)})
    best = np.lexsort((costs, fails, np.broadcast_to(too_low, costs.shape)))[:, 0]
    for alike in groups(best):
        turbine, height_m = towers[best[alike[0]]]
        yield erect(block, turbine, height_m, sites[alike])


def _extreme_and_turbulence(block: Block[WindDesign], sites: Ints) -> tuple[Floats, Floats]:
    extreme_ms, turbulence = (
        block.designs.values(read)[sites] for read in (lambda d: d.extreme_wind_ms, lambda d: d.turbulence_p90)
    )
    measured = block.weather.provenance.turbulence_p90[sites]
    return extreme_ms, np.where(np.isnan(turbulence), measured, turbulence)


def _known_winds(block: Block[WindDesign], stand: Stand, speed_up: Floats) -> tuple[Floats, Floats, Floats]:
    return stand.climate.speed_ms * speed_up, *_extreme_and_turbulence(block, stand.sites)


def _class_check(block: Block[WindDesign], stand: Stand, speed_up: Floats) -> tuple[Mask, Texts]:
    return suitability.check_class(stand.turbine.iec_class, *_known_winds(block, stand, speed_up))


def audit(block: Block[WindDesign], stand: Stand, most_speed_up: Floats, results: FarmResults) -> None:
    """The class is judged at the windiest turbine."""
    designs, turbine, sites, climate = block.designs, stand.lone_turbine, stand.sites, stand.climate
    exceeded, verdict = _class_check(block, stand, most_speed_up)
    needs_class = designs.where(lambda d: d.require_class)[sites]
    is_required = exceeded & needs_class
    results.refuse(sites[is_required], f"the site is too harsh for class {turbine.iec_class}: " + verdict[is_required])
    if turbine.iec_class is None:
        results.refuse(sites[needs_class], "the turbine has no class, and require_class needs one. Give its iec_class")
    is_harsh = suitability.check_class(LIGHTEST_CLASS, *_known_winds(block, stand, most_speed_up))[0]
    if _reaches_ground(turbine, stand.height_m):
        results.refuse(
            sites, f"a rotor of {turbine.diameter_m:g} m reaches the ground from a hub at {stand.height_m:g} m"
        )
    coefficient = suitability.overall_coefficient(stand.lone_kwh, turbine.rotor_area_m2, climate.energy_kwh_m2)
    results.refuse(
        sites[(coefficient > BETZ_LIMIT) & (turbine.rotor_diameter_m is not None)],
        "the turbine would take more of the wind's energy than Betz's limit allows. Check its curve, rotor and density",
    )
    levels_m = list(block.weather.levels("wind_speed"))
    known_m = block.weather.provenance.known_height_m[sites]
    one_level = (len(levels_m) == 1) & (stand.height_m != np.nan_to_num(known_m, nan=levels_m[0]))
    results.flag(
        sites,
        shear_assumed=np.isnan(designs.values(lambda d: d.shear_exponent)[sites]) & one_level,
        hub_far_above_weather=stand.height_m > 2 * np.fmin(levels_m[-1], known_m),
        air_density_ignored=~designs.where(lambda d: d.density_correction)[sites],
        speed_up_given=designs.values(lambda d: d.speed_up)[sites] != 1,
        power_curve_generic=turbine.is_generic,
        rotor_diameter_assumed=turbine.rotor_diameter_m is None,
        cut_out_low=turbine.cut_out_ms < LEAST_USUAL_CUT_OUT_MS,
        turbine_class_exceeded=exceeded,
        turbine_class_unknown=is_harsh & (turbine.iec_class is None),
        power_coefficient_doubtful=coefficient > suitability.DOUBTFUL_COEFFICIENT,
    )
    results.columns.put(
        sites,
        {
            "turbine": turbine.name,
            "hub_height_m": stand.height_m,
            "hub_wind_speed_ms": climate.speed_ms,
            "iec_class_needed": suitability.class_needed(*_known_winds(block, stand, most_speed_up)),
        },
    )
    results.working.put(
        sites,
        {
            "rotor_diameter_m": turbine.diameter_m,
            "air_density_kg_m3": climate.density_kg_m3,
            "wind_energy_kwh_m2": climate.energy_kwh_m2,
            "free_turbine_mwh": stand.lone_kwh / 1000,
            "useful_hours": climate.useful_hours,
            "overall_power_coefficient": coefficient,
            "class_check": verdict,
        },
    )
    is_reported = designs.where(lambda d: d.layout.report_turbines or d.layout.coordinates is not None)[sites]
    if is_reported.any():  # It costs a pass over the hours.
        hours = suitability.output_histogram_h(stand.power_kw[is_reported] / turbine.rated_kw, stand.weight_h)
        tables = [table_text({"output": HISTOGRAM_LABELS, "hours": row.round(1)}) for row in hours]
        results.working.put(sites[is_reported], {"table_output": np.array(tables, object)})
