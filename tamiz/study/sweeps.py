"""Sweeps and one-at-a-time sensitivities. Both become scenarios, so either may vary any key."""

import itertools
import math
from dataclasses import dataclass
from typing import Any

from tamiz.core.errors import InputError
from tamiz.core.written import nested, value_at
from tamiz.economics.settings import Factors
from tamiz.inputs.settings import Place
from tamiz.study.scenarios import MOST_SCENARIOS

STANDARD_INPUTS = ("capex", "opex", "energy", "price", "discount_rate")
DEFAULT_SWING = 0.2


@dataclass(frozen=True)
class Swing:
    """One input of the tornado, with the scenarios that hold it low and high."""

    input: str
    base: str
    low: str
    high: str


def _brackets_one(ends: list[Any]) -> bool:
    return all(isinstance(end, int | float) for end in ends) and min(ends) <= 1 <= max(ends)


def swept(sweeps: object, names: list[str], place: Place) -> dict[str, tuple[str, list[dict[str, Any]]]]:
    """For each scenario and combination of values: a name, the scenario, and the overrides to add to it."""
    if not sweeps:
        return {}
    if not isinstance(sweeps, dict) or not all(isinstance(values, list) and values for values in sweeps.values()):
        raise InputError(f"{place} must pair keys with lists of values, such as 'finance.discount_rate: [0.06, 0.1]'.")
    if (count := len(names) * (1 + math.prod(map(len, sweeps.values())))) > MOST_SCENARIOS:
        raise InputError(f"{place} makes {count:,} scenarios; the limit is {MOST_SCENARIOS:,}. Shorten its lists.")
    found = {}
    for name, values in itertools.product(names, itertools.product(*sweeps.values())):
        pairs = list(zip(sweeps, values, strict=True))
        label = ",".join(f"{key}={value}" for key, value in pairs)
        found[f"{name}[{label}]"] = name, [nested(key, value) for key, value in pairs]
    return found


def swung(
    sensitivity: object, base: str, written: dict[str, Any], place: Place
) -> tuple[list[Swing], dict[str, tuple[str, list[dict[str, Any]]]]]:
    """The tornado's inputs round the scenario `base`, which is `written`, and their scenarios as in `swept`."""
    if not sensitivity:
        return [], {}
    if not isinstance(sensitivity, dict):
        sensitivity = dict.fromkeys(STANDARD_INPUTS, DEFAULT_SWING if sensitivity is True else sensitivity)
    if 2 * len(sensitivity) > MOST_SCENARIOS:
        raise InputError(f"{place} has over {MOST_SCENARIOS // 2} inputs. Use fewer.")
    swings: list[Swing] = []
    scenarios: dict[str, tuple[str, list[Any]]] = {}
    for name, swing in sensitivity.items():
        key = f"factors.{name}" if name.partition(".")[0] in Factors.model_fields else name
        if isinstance(swing, list) and len(swing) == 2 and swing[0] != swing[1]:
            if key != name and not _brackets_one(swing):
                raise InputError(
                    f"{place / name} takes multipliers on either side of 1, such as [0.8, 1.3]. To give the values "
                    "themselves, name their key, such as finance.discount_rate or prices.energy_price_per_mwh."
                )
            ends = {f"{base}[{key}={value}]": value for value in swing}
        elif isinstance(swing, float | int) and 0 < swing < 1:
            now = value_at(written, key)
            now = 1.0 if now is None and key.startswith("factors.") else now
            if isinstance(now, bool) or not isinstance(now, float | int):
                raise InputError(f"{place / name}: the study gives it no number to swing. Give one, or [low, high].")
            is_count = isinstance(now, int) and key.endswith(("_years", "turbines"))
            values = {share: now * (1 + share) for share in (-swing, swing)}
            ends = {f"{base}[{name}{100 * share:+.6g}%]": round(v) if is_count else v for share, v in values.items()}
        else:
            raise InputError(f"{place / name} must be a fraction, such as 0.2 for ±20 %, or two values: [low, high].")
        swings.append(Swing(name, base, *ends))
        scenarios |= {label: (base, [nested(key, value)]) for label, value in ends.items()}
    return swings, scenarios
