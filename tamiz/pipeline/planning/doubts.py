"""All that is allowed in a scenario, but is more often a slip, as far as it can be told before any physics."""

from collections.abc import Mapping

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.inputs.per_site import doubt_bare_capacities
from tamiz.pipeline.planning.left_out import warn_of_rows_left_out
from tamiz.pipeline.planning.site_columns import doubt_site_columns
from tamiz.pipeline.planning.site_names import Written, doubt_site_names
from tamiz.pipeline.planning.taken_columns import doubt_taken_columns
from tamiz.pipeline.planning.unlikely_designs import doubt_budgets, doubt_design
from tamiz.pipeline.planning.unlikely_scenarios import doubt_country
from tamiz.study.candidates import Candidate
from tamiz.study.load import Scenario
from tamiz.study.money_checks import warn_of_doubtful_prices


def doubt_scenario(scenario: Scenario, tried: Mapping[Candidate, int], sites: pd.DataFrame, designs: Written) -> None:
    """`tried` has the number of sites at which each candidate is tried. `designs` are of `written_in_designs`."""
    money = scenario.money(sites)
    warn_of_doubtful_prices(money, sites, scenario.place)
    doubt_country(money, sites)
    for candidate, count in tried.items():
        if candidate.plant.sells:
            doubt_bare_capacities(candidate.values, candidate.place, sites)
        if not count:
            notices.warn(f"{candidate.place}: no site matches its 'where'.")
            continue
        doubt_design(candidate, sites)
        doubt_budgets(candidate, money)
        if unmatched := candidate.unmatched(sites):
            notices.warn(f"{candidate.place}: its 'where' names {shortlist(unmatched)}, which no site has.")
    warn_of_rows_left_out(scenario, sites)
    doubt_site_columns(scenario, sites)
    doubt_taken_columns(scenario, money, sites)
    doubt_site_names(scenario, money, sites, designs)
