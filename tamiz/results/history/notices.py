"""What a schedule tells people: a few plain lines, with the same facts as fields for programs."""

import json
from collections.abc import Iterator
from typing import Any

import pandas as pd

from tamiz.results.diff import Changes
from tamiz.results.folder import Results
from tamiz.results.tables.markdown import cells
from tamiz.storage.parquet import read_frame

MOST_LINES = 8  # of each part
MOST_RECORDS = 100
LEADER = ["scenario", "kind", "site_id", "lcoe_per_mwh", "npv", "currency"]
# Chat services and mail read markup between angle brackets, and call everyone at '@here'.
AS_TEXT = str.maketrans({"<": "‹", ">": "›", "@": "＠"})


def fault_notice(study: str, state: str, problems: list[str]) -> dict[str, Any]:
    subject = "an update was refused" if state == "Refused" else "a run failed"
    return _notice(study, state, subject, [*_part("The last results stand. The cause:", problems)])


def results_notice(results: Results, changes: Changes | None, top: int) -> dict[str, Any] | None:
    """None where no rank or figure of the top moved."""
    if changes and not changes.touches_top:
        return None
    scenario = next(iter(results.record["study"]["scenarios"]))
    filters = [("site_rank", "==", 1), ("scenario", "==", scenario)]
    leaders = read_frame(results.folder / "ranking.parquet", columns=LEADER, filters=filters)
    best = [
        f"{kind}: {site}, LCOE {lcoe} {currency}/MWh, NPV {npv} {currency}"
        for _, kind, site, lcoe, npv, currency in cells(leaders)
    ]
    lines = [*_part(f"Best sites in the scenario {scenario}:", best), *(_changed(changes) if changes else ())]
    if not results.complete:
        lines += [f"Sites that lacked usable data: {results.record['sites_lacking_data']:,}.", ""]
    lines.append(f"The results are in {results.location}")
    state = "Completed" if results.complete else "Incomplete"
    subject = f"the top {top} changed" if changes else "first results"
    notice = _notice(results.record["study"]["name"], state, subject, lines) | {"folder": results.location}
    if changes:
        for name in ("shortlist", "designs", "moves", "causes", "inputs"):
            notice[name] = json.loads(getattr(changes, name).head(MOST_RECORDS).to_json(orient="records"))
    return notice


def _changed(changes: Changes) -> Iterator[str]:
    entered_or_left = [
        f"{site} ({kind}, {scenario}) {change}: rank {before} to {after}"
        for scenario, kind, site, change, before, after, *_ in cells(changes.shortlist)
    ]
    yield from _part(f"Entered or left the top {changes.top}:", entered_or_left)
    in_top = changes.designs[changes.designs["site_rank_after"] <= changes.top]
    redesigned = [
        f"{site} ({kind}, {scenario}): {before} to {after}" for scenario, kind, site, before, after, _ in cells(in_top)
    ]
    yield from _part("Best design changed:", redesigned)
    moves = changes.moves.sort_values("site_rank_after", kind="stable")
    moved = [
        f"{site} ({kind}, {scenario}): rank {rank} to {new_rank}, LCOE {lcoe} to {new_lcoe}, NPV {npv} to {new_npv}"
        for scenario, kind, site, rank, new_rank, lcoe, new_lcoe, npv, new_npv in cells(moves)
    ]
    yield from _part("Moved:", moved)
    if len(changes.causes):
        title = f"Why, as a mean over the sites that moved in the scenario {changes.causes['scenario'].iloc[0]}:"
        yield from _part(title, _mean_effects(changes.causes))
    is_file = changes.inputs["before"].str.startswith("sha256")
    inputs = [f"{name}: {before} to {after}" for name, _, before, after in cells(changes.inputs[~is_file])]
    yield from _part("Inputs that changed:", [*inputs, *changes.inputs.loc[is_file, "input"]])


def _mean_effects(causes: pd.DataFrame) -> list[str]:
    totals = causes.groupby(["kind", "cause"])[["lcoe_change", "npv_change"]].sum()
    means = totals.div(causes.groupby("kind")["site_id"].nunique(), axis=0, level="kind")
    largest_first = means.sort_values("npv_change", key=abs, ascending=False).reset_index()
    return [
        f"{cause} ({kind}): LCOE {lcoe:+,.2f}, NPV {npv:+,.0f}" for kind, cause, lcoe, npv in largest_first.to_numpy()
    ]


def _part(title: str, items: list[str]) -> Iterator[str]:
    if items:
        yield title
        yield from (f"- {item}" for item in items[:MOST_LINES])
        if len(items) > MOST_LINES:
            yield f"- and {len(items) - MOST_LINES:,} more"
        yield ""


def _notice(study: str, state: str, subject: str, lines: list[str]) -> dict[str, Any]:
    subject = _as_text(f"Tamiz, {study}: {subject}")
    body = "\n".join(map(_as_text, lines)).strip()
    return {"state": state, "study": study, "subject": subject, "body": body, "text": f"{subject}\n\n{body}"}


def _as_text(line: str) -> str:
    return "".join(c if c.isprintable() else " " for c in line).translate(AS_TEXT)
