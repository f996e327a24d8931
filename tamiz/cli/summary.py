"""What a run prints at its end."""

from collections import Counter

import pandas as pd

from tamiz.cli.electrification_summary import print_electrification
from tamiz.cli.land_summary import print_land, print_zones
from tamiz.cli.terminal import number, print_table, print_unused, warn
from tamiz.core.flags import flag_names
from tamiz.core.notices import brief
from tamiz.results.folder import Results
from tamiz.results.names import REPORT
from tamiz.storage.parquet import read_frame

TOP_PER_GROUP = 5
MOST_ROWS = 20
MOST_REASONS = 3


def print_summary(results: Results) -> None:
    scenarios = results.record["study"]["scenarios"]
    name, settings = next(iter(scenarios.items()))
    top = [("scenario", "==", name), ("site_rank", "<=", TOP_PER_GROUP)]
    best = read_frame(results.folder / "ranking.parquet", filters=top)
    if len(best):
        others = f" (1 of {len(scenarios)})" if len(scenarios) > 1 else ""
        rank_by = settings["rank_by"] if isinstance(settings["rank_by"], str) else "score"
        print(f"Best sites by {rank_by}, scenario {name}{others}\n")
        _print_best(best, rank_by, [column for column in settings["rank_within"] if column in best])
    else:
        print(f"No site could be ranked in scenario {name}.")
    if (chosen := results.record.get("portfolios", {}).get(name)) and chosen["projects"]:
        print(
            f"\nPortfolio: {chosen['projects']:,} projects, {chosen['capacity_kw']:,.0f} kW, for a capex of "
            f"{chosen['capex']:,.0f}. P50 {chosen['energy_p50_mwh']:,.0f} MWh, P90 {chosen['energy_p90_mwh']:,.0f}."
        )
    print_land(results, name)
    print_zones(results, name)
    print_electrification(results)
    if settings.get("metered"):
        _print_backcast(results, name, settings["metered"]["calibrate"])
    _print_rejected(results)
    warn(brief(results.record["warnings"], results.record.get("warning_topics", {})))
    print_unused(results.record.get("unused_columns", {}))
    stages = results.record["stages"]
    print(
        f"\n{stages['rank']['computed']:,} rows ranked. Yields: {stages['yield']['computed']:,} computed, "
        f"{stages['yield']['reused']:,} reused. Weather series: {stages['ingest']['computed']:,} decoded, "
        f"{stages['ingest']['reused']:,} reused.\nResults are in {results.location}. Open {REPORT} there."
    )


def _print_best(best: pd.DataFrame, rank_by: str, within: list[str]) -> None:
    best = best.sort_values(["site_rank", "rank"]).head(MOST_ROWS).sort_values([*within, "site_rank"])
    currency = best["currency"].iloc[0]
    numbers = {
        "capacity_kw": ("kW", ",.0f" if best["capacity_kw"].min() >= 100 else ",.1f"),
        "capacity_factor": ("capacity\nfactor", ".1%"),
        "lcoe_per_mwh": (f"LCOE\n{currency}/MWh", ",.1f"),
        "irr": ("IRR", ".1%"),
    }
    numbers.setdefault(rank_by, (rank_by, ",.0f" if best[rank_by].abs().max() >= 1000 else ".4g"))
    texts = ["site_rank", *(name for name in within if name not in ("kind", "scenario", "design")), "site_id", "design"]
    print_table(
        ["#", *texts[1:], *(heading for heading, _ in numbers.values())],
        (
            [*(str(row[name]) for name in texts), *(number(row[name], form) for name, (_, form) in numbers.items())]
            for row in best.astype({"site_rank": int}).to_dict("records")
        ),
        text_columns=len(texts),
    )
    flags = Counter(flag for text in best["flags"] for flag in flag_names(text))
    if flags:
        print(f"\nFlags on these rows: {', '.join(flag for flag, _ in flags.most_common())}")


def _print_backcast(results: Results, scenario: str, is_applied: bool) -> None:
    fleets = results.table("calibration")
    for fleet in fleets[fleets["scenario"].fillna(scenario) == scenario].itertuples():
        print(
            f"\nMetered {fleet.kind} plants: {fleet.metered_plants:,}. The model's bias is {fleet.median_error:+.1%}, "
            f"and its typical miss {fleet.median_miss:.1%}."
        )
        if fleet.metered_farms > 1:
            print(
                f"Calibrated on the other plants: {fleet.median_error_left_out:+.1%} and "
                f"{fleet.median_miss_left_out:.1%}.{'' if is_applied else ' To apply this, add calibrate: true.'}"
            )


def _print_rejected(results: Results) -> None:
    rejected = results.rejected
    if rejected.empty:
        return
    lacking = results.record["sites_lacking_data"]
    print(f"\nSites with a design left out: {rejected['site_id'].nunique():,}; for lack of usable data: {lacking:,}")
    for row in rejected.drop_duplicates("reason").head(MOST_REASONS).itertuples():
        print(f"  {row.site_id}{'' if pd.isna(row.design) else f' ({row.design})'}: {row.reason}")
