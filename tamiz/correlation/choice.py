"""Tries every reference and method that the study allows, and keeps the one with the least energy error."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.correlation import pairing
from tamiz.correlation.cross_validation import Validation, cross_validate
from tamiz.correlation.fits import Curve, QuantileMap, fit, fitted_r, sector_of
from tamiz.correlation.pairing import Pairs, Signal
from tamiz.correlation.settings import Fitting, Method
from tamiz.correlation.uncertainty import DEFAULTS
from tamiz.weather.needs import Resource
from tamiz.weather.part import DAY_S, HOUR_S, MONTH_S

LEAST_DAYS, LEAST_PAIRS = 28, 4
LEAST_CORRELATION = {"wind": 0.8, "solar": 0.5}
DEFAULT_SECTORS = 12
HOURLY_METHODS: dict[Resource, tuple[Method, ...]] = {
    "wind": ("variance_ratio", "quantile_mapping", "orthogonal", "least_squares"),
    "solar": ("ratio", "least_squares", "variance_ratio", "quantile_mapping"),
}
METHODS_FOR_MEANS: tuple[Method, ...] = ("ratio", "variance_ratio", "least_squares", "power", "exponential")
# The flags that say why measurements correct nothing.
NO_OVERLAP = "measurements_do_not_overlap"
SHORT_OVERLAP = "overlap_too_short"
WEAK_CORRELATION = "correlation_weak"
IMPLAUSIBLE = "measurements_implausible"
LACKS_MONTHS = "reference_lacks_months"
# From worst to best, so that the greatest is the one to tell the user.
FAULTS = (NO_OVERLAP, SHORT_OVERLAP, WEAK_CORRELATION, IMPLAUSIBLE, LACKS_MONTHS)


@dataclass(frozen=True, eq=False)
class Reference:
    about: dict[str, Any]  # columns that name it in the results
    signal: Signal
    direction_deg: Array | None = None
    least_step_s: int = 0  # where its finer steps are made up

    @property
    def years(self) -> float:
        return len(self.signal.starts_s) * self.signal.step_s / (365.25 * DAY_S)


@dataclass(frozen=True, eq=False)
class Overlap:
    reference: Reference
    offset_s: int
    pairs: Pairs
    r: float  # what min_correlation is held against
    has_copies: bool

    def columns(self) -> dict[str, Any]:
        pairs, step_s = self.pairs, self.pairs.periods.step_s
        columns = self.reference.about | {
            "reference_years": self.reference.years,
            "averaging": {DAY_S: "daily", MONTH_S: "monthly", HOUR_S: "hourly"}.get(step_s, f"{step_s / 60:g} min"),
            "clock_offset_h": self.offset_s / HOUR_S,
            "pairs": len(pairs),
            "overlap_days": pairs.days,
        }
        if len(pairs):
            start_s, end_s = pairs.periods.starts_s(pairs.numbers[[0, -1]] + np.array([0, 1]))
            ends = {"overlap_start": start_s, "overlap_end": end_s}
            columns |= {name: str(np.datetime64(int(moment), "s")) for name, moment in ends.items()}
            columns |= {"coverage": pairs.days * DAY_S / (end_s - start_s), "r": pairs.r, "r_screened": self.r}
        return columns


@dataclass(frozen=True, eq=False)
class Trial:
    overlap: Overlap
    pairs: Pairs  # those that are fitted
    method: Method
    sectors: int
    model: Curve | QuantileMap
    validation: Validation

    def columns(self) -> dict[str, Any]:
        is_one_curve = isinstance(self.model, Curve) and self.sectors == 1
        # A fit with no one pair of coefficients is described by the line through all its pairs.
        line = self.model if is_one_curve else fit("least_squares", self.pairs.reference, self.pairs.measured)
        assert isinstance(line, Curve)
        return self.overlap.columns() | {
            "method": self.method,
            "sectors": self.sectors,
            "intercept": float(line.a[0]),
            "slope": float(line.b[0]),
            "r": fitted_r(self.method, self.pairs.reference, self.pairs.measured),
            "cv_bias": self.validation.bias,
            "cv_rmse": self.validation.rmse,
            "cv_energy_bias": float(self.validation.energy_bias),
            "cv_energy_error": self.validation.energy_error,
        }

    def predict(self) -> Floats:
        """The site's series at every step of the reference."""
        reference = self.overlap.reference
        values, periods = reference.signal.values, self.pairs.periods
        if periods.step_s <= HOUR_S:
            direction_deg = reference.direction_deg if self.sectors > 1 else None
            return self.model(values, None if direction_deg is None else sector_of(direction_deg, self.sectors))
        # A fit of means says nothing of hours, which keep the reference's shape within each period.
        _, period = np.unique(periods.of(reference.signal.middles_s), return_inverse=True)
        means = np.bincount(period, values) / np.bincount(period)
        return values * (self.model(means) / np.maximum(means, 1e-9))[period]


@dataclass(frozen=True, eq=False)
class Choice:
    best: Trial | None
    tried: list[dict[str, Any]]  # a row for each trial, and for each reference that had none
    fault: str | None = None  # the flag that says why there is no best
    closest: dict[str, Any] | None = None  # the row of the reference that came closest

    def withdrawn(self, fault: str, verdict: str) -> "Choice":
        """The same trials, of which none is chosen after all."""
        tried = [row | {"verdict": verdict} if row["verdict"] == "chosen" else row for row in self.tried]
        closest = self.best.columns() if self.best else self.closest or {}
        return Choice(None, tried, fault, closest | {"verdict": verdict})


def choose(
    resource: Resource,
    measured: Signal,
    references: list[Reference],
    rules: Fitting,
    energy: Callable[[Floats], Floats],
    find_offset: bool = True,
) -> Choice:
    least_r = LEAST_CORRELATION[resource] if rules.min_correlation is None else rules.min_correlation
    trials: list[Trial] = []
    refused = []
    for reference in references:
        overlap = overlap_of(resource, measured, reference, rules, least_r, find_offset)
        if verdict := _refusal(overlap, least_r):
            refused.append((verdict[0], overlap.r, overlap.columns() | {"verdict": verdict[1]}))
        else:
            trials += _trials(resource, overlap, rules, energy)
    rows = [row for _, _, row in refused]
    if not trials:
        no_reference = "no usable weather of real dates is in reach, to serve as the reference"
        nothing = NO_OVERLAP, 0.0, {"verdict": no_reference}
        fault, _, row = max(refused, key=lambda each: (FAULTS.index(each[0]), each[1]), default=nothing)
        return Choice(None, rows, fault, row)

    def error(trial: Trial) -> tuple[bool, float]:
        """Means cannot show the error in the spread of hours, and a short reference cannot show its years'."""
        unseen = DEFAULTS[resource].year_to_year / np.sqrt(trial.overlap.reference.years)
        return trial.pairs.periods.step_s > HOUR_S, round(float(np.hypot(trial.validation.energy_error, unseen)), 7)

    best = min(trials, key=error)
    return Choice(best, [t.columns() | {"verdict": "chosen" if t is best else "passed"} for t in trials] + rows)


def overlap_of(
    resource: Resource, measured: Signal, reference: Reference, rules: Fitting, least_r: float, find_offset: bool
) -> Overlap:
    offset_s = pairing.clock_offset_s(measured, reference.signal) if find_offset and not reference.least_step_s else 0
    measured = measured.shifted(-offset_s)
    least_step_s = max(pairing.AVERAGING_S.get(rules.averaging or "", 0), reference.least_step_s)
    pairs = pairing.pair(measured, reference.signal, least_step_s)
    has_copies = False
    if resource == "wind":  # On clear days, irradiance follows its reference as closely as a copy would.
        pairs, has_copies = pairing.without_copies(pairs)
    if pairs.periods.step_s >= DAY_S or not len(pairs):
        return Overlap(reference, offset_s, pairs, pairs.r, has_copies)
    daily = pairing.pair(measured, reference.signal, DAY_S)
    daily = daily.where(np.isin(pairing.months_of(daily.middles_s), pairing.months_of(pairs.middles_s)))
    # Day and night make any two series of irradiance agree by the hour, so days judge it where there are enough.
    r = daily.r if len(daily) >= LEAST_DAYS / 2 else pairs.r
    if resource == "wind":
        r = max(r, pairs.r)
        if pairs.r < least_r / 2 and daily.days >= LEAST_DAYS and rules.averaging is None:
            pairs = daily  # The days agree, but the reference knows nothing of the hours.
    return Overlap(reference, offset_s, pairs, r, has_copies)


def _refusal(overlap: Overlap, least_r: float) -> tuple[str, str] | None:
    pairs = overlap.pairs
    if not len(pairs):
        first, last = overlap.reference.signal.starts_s[[0, -1]].astype("datetime64[s]").astype("datetime64[D]")
        return NO_OVERLAP, f"no valid measurement falls within the reference, {first} to {last}"
    if pairs.days < LEAST_DAYS or len(pairs) < LEAST_PAIRS:
        found = f"{pairs.days:.1f} days in {len(pairs)} pairs"
        return SHORT_OVERLAP, f"the overlap is {found}; a fit needs {LEAST_DAYS} days and {LEAST_PAIRS} pairs"
    if overlap.r < least_r or not pairs.reference.std():
        return WEAK_CORRELATION, f"r is {overlap.r:.2f}, under the min_correlation of {least_r:g}"
    return None


def _trials(
    resource: Resource, overlap: Overlap, rules: Fitting, energy: Callable[[Floats], Floats]
) -> Iterator[Trial]:
    pairs, reference = overlap.pairs, overlap.reference
    is_hourly = pairs.periods.step_s <= HOUR_S
    if resource == "solar" and is_hourly:
        pairs = pairs.where(pairs.reference > 0)
    counts = [1]
    if is_hourly and reference.direction_deg is not None:
        counts = [rules.sectors] if rules.sectors else [1, DEFAULT_SECTORS]
    for sectors in counts:
        sector = _sectors(pairs, reference, sectors) if sectors > 1 else None
        for method in [rules.method] if rules.method else HOURLY_METHODS[resource] if is_hourly else METHODS_FOR_MEANS:
            model = fit(method, pairs.reference, pairs.measured, sector, sectors)
            yield Trial(overlap, pairs, method, sectors, model, cross_validate(method, pairs, energy, sector, sectors))


def _sectors(pairs: Pairs, reference: Reference, sectors: int) -> Ints:
    """By the reference's direction at the middle of each pair."""
    assert reference.direction_deg is not None
    step = np.searchsorted(reference.signal.starts_s, pairs.middles_s, side="right") - 1
    return sector_of(reference.direction_deg[step], sectors)
