"""What a country's profile filled in for each kind, which the record of a study's settings does not hold."""

from typing import Any

from tamiz.core.written import value_at
from tamiz.pipeline.outputs.ranked import Ranked
from tamiz.study.money import with_profile


def profile_values(ranked: Ranked) -> dict[str, list[dict[str, Any]]]:
    """By kind, and for each country that a site is in: the values by dotted key."""
    scenario = ranked.scenario
    if not scenario.written.get("country"):
        return {}
    by_country = {money.country: money for money in scenario.money(ranked.sites).models}
    found: dict[str, list[dict[str, Any]]] = {candidate.kind: [] for candidate in scenario.candidates}
    for kind, values in found.items():
        for money in by_country.values():
            filled, figures = with_profile(money, kind)
            written = filled.model_dump(mode="json", by_alias=True, include={"prices", "finance"})
            values.append({figure.key: value_at(written, figure.key) for figure in figures})
    return found
