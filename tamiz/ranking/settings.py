"""A study's keys for ranking."""

from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator

from tamiz.errors import suggest
from tamiz.inputs.settings import Settings

LOWEST_FIRST = ("lcoe_per_mwh", "breakeven_price_per_mwh", "capex", "payback_years", "equity_payback_years")
ENERGY_LEVELS = ("p50", "p75", "p90", "p99", "life_p75", "life_p90", "life_p99")
HIGHEST_FIRST = (
    "npv",
    "irr",
    "equity_npv",
    "equity_irr",
    "capacity_factor",
    *(f"energy_{level}_mwh" for level in ENERGY_LEVELS),
)


def _known_indicator(name: str) -> str:
    name = {"lcoe": "lcoe_per_mwh"}.get(name.lower(), name.lower())
    if name not in LOWEST_FIRST + HIGHEST_FIRST:
        raise ValueError(f"'{name}' is not an indicator. {suggest(name, LOWEST_FIRST + HIGHEST_FIRST)}")
    return name


class RankingRules(Settings):
    rank_by: Annotated[str, AfterValidator(_known_indicator)] = "lcoe_per_mwh"
    """The column that orders rows. Nulls come last."""
    rank_within: Annotated[
        tuple[str, ...], BeforeValidator(lambda names: [names] if isinstance(names, str) else names)
    ] = ("kind",)
    """The groups of `site_rank`: `kind`, `design` or site columns."""
    keep: Literal["all", "best"] = "all"
    """`best` writes only each site's winner and runner-up of each kind."""
