"""Sets each plant's meter beside its model: over the same months, at the same age, and without false readings."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from tamiz.calibration.directions import long_term_shift
from tamiz.calibration.readings import Readings
from tamiz.calibration.response import FACTORS, Response, unscaled_step
from tamiz.core.arrays import Floats, Ints, Mask, Texts, groups, unrolled
from tamiz.core.flags import first_reason, reason_where
from tamiz.core.kinds import Resource
from tamiz.core.timeline import DAYS_IN_MONTH

# All assumed. A reading that differs by more than this factor from its plant's others is taken for misreported.
ODD_YEAR: dict[Resource, float] = {"solar": 1.33, "wind": 1.5}
ODD_MONTH: dict[Resource, float] = {"solar": 2.0, "wind": 3.0}
DIM_MONTH_SHARE = 0.02  # Of a year's energy. The ratio of a month with less says nothing.
LEAST_MONTHS = 6
LEAST_MONTHS_OF_A_YEAR = 9
MOST_RATIO = 4.0  # of meter to model, either way


@dataclass(frozen=True, eq=False)
class Modelled:
    """Mean power of new plants on one resource, at each of its `FACTORS`. NaN for a plant that has no model."""

    resource: Resource
    month_kw: Floats  # (plant, month of the year, factor), in the long term
    dated_kw: Floats  # (plant, month, factor); NaN for months that the weather lacks
    rose_kw: Floats  # (plant, 3), as `directions` takes them, in the long term; zero where there is no direction
    dated_rose_kw: Floats  # (plant, month, 3)
    dated_from: Ints  # each plant's first such month, since January 1970
    degradation_per_year: Floats
    first_year_degradation: Floats


@dataclass(frozen=True, eq=False)
class Comparison:
    """Arrays are (plant,). Energies are those of a mean year among the readings that count."""

    metered_mwh: Floats
    response: Response  # the model's energy over those readings, aged
    long_term_shift: Floats  # of the gap, from the wind directions of those readings to the long term's
    years: Floats  # that those readings cover
    age_years: Floats
    faults: Texts  # why a plant tells nothing of the model, or None
    readings_left_out: Texts
    yearly_ratio: pd.DataFrame  # (plant, year): the logarithm of meter over model
    unseen_share: pd.DataFrame  # (plant, year): of the readings that count, those set against the long term


def compare(readings: Readings, model: Modelled) -> Comparison:
    """`readings` has only plants that have a model."""
    plants, plant = len(model.month_kw), readings.plant
    modelled_mwh, years, age_years, is_dated = _modelled_readings(readings, model)
    unscaled_mwh = modelled_mwh[:, unscaled_step(model.resource)]

    def by_plant(values: Floats, counts: Mask) -> Floats:
        return np.bincount(plant[counts], values[counts], plants).astype(np.float64)

    no_energy = reason_where(readings.energy_mwh <= 0, "no energy")
    reasons = first_reason(reason_where(readings.is_early, "not all in service"), no_energy)
    ratio = np.log(readings.energy_mwh.clip(1e-9) / unscaled_mwh.clip(1e-9))
    is_odd = _is_odd(readings, ratio, pd.isna(reasons) & (years >= DIM_MONTH_SHARE), model.resource)
    reasons = first_reason(reasons, reason_where(is_odd, "far from its other readings"))
    is_sound = pd.isna(reasons)
    has_dated_year = by_plant(readings.months.astype(np.float64), is_sound & is_dated) >= 12
    is_spare = ~is_dated & has_dated_year[plant]
    reasons = first_reason(reasons, reason_where(is_spare, "beyond the weather, which covers other readings"))
    counts = pd.isna(reasons)

    own_years = by_plant(years, counts)
    per_year = np.divide(1, own_years, out=np.full(plants, np.nan), where=own_years > 0)
    metered_mwh = by_plant(readings.energy_mwh, counts) * per_year
    curves_mwh = np.column_stack([by_plant(column, counts) * per_year for column in modelled_mwh.T])
    response = Response(np.array(FACTORS[model.resource]), curves_mwh)

    table = pd.DataFrame({"plant": plant, "year": readings.first_month // 12 + 1970, "months": readings.months})
    table = table.assign(metered=readings.energy_mwh, modelled=unscaled_mwh, share=years * per_year[plant])
    yearly = table[is_sound].groupby(["plant", "year"]).sum().query(f"months >= {LEAST_MONTHS_OF_A_YEAR}")
    unseen = table[counts & ~is_dated].groupby(["plant", "year"])["share"].sum()
    return Comparison(
        metered_mwh,
        response,
        _long_term_shifts(readings, model, modelled_mwh, counts & is_dated),
        own_years,
        by_plant(age_years * years, counts) * per_year,
        _faults(metered_mwh, response, by_plant(readings.months.astype(np.float64), counts)),
        _named(readings, reasons, plants),
        np.log(yearly["metered"] / yearly["modelled"].clip(1e-9)).unstack().reindex(range(plants)),
        unseen.unstack().reindex(range(plants)).fillna(0),
    )


def _modelled_readings(readings: Readings, model: Modelled) -> tuple[Floats, Floats, Floats, Mask]:
    """For each reading: the model's (reading, factor) MWh, its share of a year's energy, the plant's age, and
    whether the weather has those very months."""
    starts = np.cumsum(readings.months) - readings.months
    reading, within = unrolled(readings.months)
    plant, month = readings.plant[reading], readings.first_month[reading] + within

    def by_reading(values: Floats) -> Floats:
        return np.add.reduceat(values, starts, axis=0) if len(starts) else values

    place = month - model.dated_from[plant]
    dated_kw = model.dated_kw[plant, place.clip(0, model.dated_kw.shape[1] - 1)]
    lacks = (place < 0) | (place >= model.dated_kw.shape[1]) | np.isnan(dated_kw[:, 0])
    is_dated = by_reading(lacks.astype(np.float64)) == 0
    first_day, next_first_day = ((month + step).astype("datetime64[M]").astype("datetime64[D]") for step in (0, 1))
    hours = 24.0 * (next_first_day - first_day).astype(np.int64)
    mean_kw = np.where(is_dated[reading, None], dated_kw, model.month_kw[plant, month % 12])

    # As in finance, the first year of service has only the first year's loss: its middle is at half a year.
    age_years = 1970 + (month + 0.5) / 12 - readings.in_service[plant]
    worn_years = np.nan_to_num(age_years - 0.5).clip(0)
    kept = (1 - model.first_year_degradation[plant]) * (1 - model.degradation_per_year[plant]) ** worn_years

    month_kwh = model.month_kw[:, :, unscaled_step(model.resource)] * DAYS_IN_MONTH
    share = (month_kwh / month_kwh.sum(axis=1, keepdims=True).clip(1e-9))[plant, month % 12]
    modelled_mwh = by_reading(mean_kw * (hours * kept / 1000)[:, None])
    return modelled_mwh, by_reading(share), by_reading(age_years) / readings.months, is_dated


def _long_term_shifts(readings: Readings, model: Modelled, modelled_mwh: Floats, is_usable: Mask) -> Floats:
    shifts = np.zeros(len(model.month_kw))
    usable = np.flatnonzero(is_usable & (readings.months == 1) & (model.rose_kw[readings.plant, 0] > 0))
    for own in (usable[places] for places in groups(readings.plant[usable])):
        plant = readings.plant[own[0]]
        gap = Response(np.array(FACTORS[model.resource]), modelled_mwh[own]).gap(readings.energy_mwh[own])
        rose_kw = model.dated_rose_kw[plant, readings.first_month[own] - model.dated_from[plant]]
        shifts[plant] = long_term_shift(gap, rose_kw, model.rose_kw[plant])
    return shifts


def _is_odd(readings: Readings, ratio: Floats, is_judged: Mask, resource: Resource) -> Mask:
    """Against each plant's median. Where it has an even number of readings, the other plants break the tie."""
    own = pd.Series(ratio[is_judged], readings.plant[is_judged]).groupby(level=0)
    of_fleet = np.median([0, *own.median()])
    lower, higher = (own.quantile(0.5, interpolation=side).reindex(readings.plant) for side in ("lower", "higher"))
    usual = np.where(abs(lower - of_fleet) <= abs(higher - of_fleet), lower, higher)
    limit = np.where(readings.months < 12, ODD_MONTH[resource], ODD_YEAR[resource])
    catches_up = _follows_a_gap(readings) & (ratio - usual > np.log(limit) / 2)
    return is_judged & ((abs(ratio - usual) > np.log(limit)) | catches_up)


def _follows_a_gap(readings: Readings) -> Mask:
    """The months after one that is blank or zero. A meter that was not read then puts both into the next."""
    has_energy = readings.energy_mwh > 0
    ends = pd.MultiIndex.from_arrays([readings.plant, readings.first_month + readings.months])[has_energy]
    follows_energy = pd.MultiIndex.from_arrays([readings.plant, readings.first_month]).isin(ends)
    first_month = pd.Series(readings.first_month).groupby(readings.plant).transform("min").to_numpy()
    return (readings.months < 12) & ~follows_energy & (readings.first_month > first_month)


def _faults(metered_mwh: Floats, response: Response, months: Floats) -> Texts:
    faults = reason_where(months < LEAST_MONTHS, f"it has under {LEAST_MONTHS} months of usable readings")
    ratio = metered_mwh / response.unscaled_mwh.clip(1e-9)
    is_unlike = np.isnan(response.gap(metered_mwh)) | (ratio > MOST_RATIO) | (ratio < 1 / MOST_RATIO)
    for plant in np.flatnonzero(is_unlike & pd.isna(faults)):
        times = f"{ratio[plant]:,.0f}" if ratio[plant] >= 100 else f"{ratio[plant]:.2g}"
        faults[plant] = (
            f"its meter shows {times} times the model's energy, which no error of weather explains. "
            "Check that the energy is in MWh, and the design's size"
        )
    return faults


def _named(readings: Readings, reasons: Texts, plants: int) -> Texts:
    """Each plant's readings that do not count, as in `2013, 2014: no energy; 2015: far from its other readings`."""
    table = pd.DataFrame({"plant": readings.plant, "reason": reasons, "period": readings.labels}).dropna()
    named = np.full(plants, None, object)
    for (plant, reason), periods in table.groupby(["plant", "reason"], sort=False)["period"]:
        named[plant] = "; ".join(filter(None, [named[plant], f"{', '.join(periods)}: {reason}"]))
    return named
