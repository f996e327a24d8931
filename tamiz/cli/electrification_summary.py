"""What `run` prints of a study's settlements."""

import pandas as pd

from tamiz.cli.terminal import number, print_table
from tamiz.core.flags import flag_names
from tamiz.core.glossary import TERMS
from tamiz.electrification.choice import totals
from tamiz.results.folder import Results
from tamiz.storage.parquet import read_frame

MOST_REGIONS = 10


def print_electrification(results: Results) -> None:
    """Of the first scenario that has any."""
    if "electrification.parquet" not in results.record["files"]:
        return
    scenario = results.table("electrification_regions")["scenario"].iloc[0]
    rows = read_frame(results.folder / "electrification.parquet", filters=[("scenario", "==", scenario)])
    currency, by_supply = rows["currency"].iloc[0], totals(rows, ["supply"])
    print(f"\nLeast-cost electrification, scenario {scenario}\n")
    labels = [TERMS[f"supply_{supply}"].words["en"].label for supply in by_supply["supply"]]
    _print_totals(by_supply, "Supply", labels, currency)
    costed = rows[rows["cost_per_year"].notna()]
    if costed["region"].notna().any():
        by_region = totals(costed, ["region"]).sort_values("investment_cost", ascending=False)
        print(f"\nNew supply in the {MOST_REGIONS} regions that need most\n" if len(by_region) > MOST_REGIONS else "")
        shown = by_region.head(MOST_REGIONS)
        _print_totals(shown, "New supply by region", shown["region"].fillna("-").tolist(), currency)
    if flags := sorted({flag for text in rows["flags"].unique() for flag in flag_names(text)}):
        print(f"\nFlags on these settlements: {', '.join(flags)}")


def _print_totals(sums: pd.DataFrame, heading: str, labels: list[str], currency: str) -> None:
    headings = {
        "settlements": "settlements",
        "households": "households",
        "new_line_km": "line\nkm",
        "capacity_kw": "PV\nkW",
        "investment_cost": f"investment\n{currency}",
        "cost_per_household_year": f"a household\n{currency}/year",
    }
    lines = zip(labels, sums[list(headings)].to_numpy(float), strict=True)
    print_table([heading, *headings.values()], ([label, *(number(x, ",.0f") for x in line)] for label, line in lines))
