"""What the report holds, read from a run's tables. Large studies are cut to a size that a browser opens at once."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from tamiz.core.flags import SEPARATOR
from tamiz.results.report import assumptions, geography, places, plans, sheets, wording
from tamiz.results.report.rows import ranked_rows
from tamiz.results.report.source import MOST_LISTED, Source, of_scenario, picked
from tamiz.study.sweeps import Swing

MOST_SCENARIOS = 40
MOST_FIRST_ROWS, MOST_OTHER_ROWS = 200_000, 60_000  # winners: of the first scenario, and of all the others together
MOST_PLANTS = 1000
PLANT_FACTS = ["site_id", "kind", "capacity_kw", "metered_mwh", "error", "error_left_out"]


@dataclass(frozen=True, eq=False)
class Background:
    """What the page shows that no table holds."""

    sheets: list[dict[str, Any]] = field(default_factory=list)
    swings: Sequence[Swing] = ()
    site_list: pd.DataFrame = field(default_factory=lambda: pd.DataFrame({"site_id": []}, dtype=object))
    layers: list[dict[str, Any]] = field(default_factory=list)  # each a `geography.drawing`, with what it shows
    profiles: dict[str, assumptions.Profiled] = field(default_factory=dict)  # by scenario
    scenarios: list[dict[str, Any]] = field(default_factory=list)  # if `scenarios_read` has been called already


def scenarios_shown(names: Sequence[str], swings: Sequence[Swing]) -> tuple[list[str], list[str]]:
    """The study's own scenarios, and then as many of its sensitivities as there is room for, each with both ends."""
    ends = [name for swing in swings for name in (swing.low, swing.high)]
    own = [name for name in names if name not in ends][:MOST_SCENARIOS]
    return own, ends[: (MOST_SCENARIOS - len(own)) // 2 * 2]


def scenarios_read(folder: Path, record: dict[str, Any], background: Background) -> list[dict[str, Any]]:
    """The part of the content that takes longest to read. It needs no sheets and no dossiers."""
    source = Source(folder, record)
    own, ends = scenarios_shown(list(source.settings), background.swings)
    names = [*own, *ends]
    ids = pd.Index(_sites_and_rejected(source, names)[0]["site_id"])
    settings_of = {name: assumptions.settings_of(source, name, background.profiles.get(name, {})) for name in names}
    scenarios: list[dict[str, Any]] = []
    for place, name in enumerate(names):
        most = MOST_OTHER_ROWS // (len(names) - 1) if place else MOST_FIRST_ROWS
        about = {
            "name": name,
            "is_sensitivity": name in ends,
            "changes": assumptions.changes(settings_of[name], settings_of[names[0]]) if place else {},
        }
        scenarios.append(about | ranked_rows(source, name, ids, most) | _lesser_tables(source, name))
    return scenarios


def _sites_and_rejected(source: Source, scenarios: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    rejected = source.read("rejected")
    rejected = rejected[rejected["scenario"].isna() | rejected["scenario"].isin(scenarios)]
    return places.with_unplaced(source.read("sites"), rejected), rejected


def content_of(folder: Path, record: dict[str, Any], background: Background) -> dict[str, Any]:
    source, scenarios = Source(folder, record), background.scenarios or scenarios_read(folder, record, background)
    own, ends = scenarios_shown(list(source.settings), background.swings)
    names = [*own, *ends]
    sites, rejected = _sites_and_rejected(source, names)
    ids = pd.Index(sites["site_id"])
    window = geography.Window.round(sites["longitude"].to_numpy(float), sites["latitude"].to_numpy(float))
    settings = assumptions.settings_of(source, names[0], background.profiles.get(names[0], {}))

    texts = (text for scenario in scenarios for text in scenario["rows"]["texts"]["flags"]["values"])
    flags = {flag for text in texts for flag in text.split(SEPARATOR) if flag}
    flags |= {flag for scenario in scenarios for totals in scenario["totals"].values() for flag in totals["flags"]}
    land_files = {record.get("buildable_maps", {}).get(name) for name in names} - {None}
    rejections = places.rejections(rejected, ids)
    rejections["reason"]["values"] = [source.without_folders(text) for text in rejections["reason"]["values"]]
    warnings = [source.without_folders(text) for text in record["warnings"]]
    unused = [plant["left_out"] for each in scenarios if each["backcast"] for plant in each["backcast"]["left_out"]]
    cited = [cited for sheet in background.sheets for _, cited, _ in sheet["price_sources"].values()]
    return {
        "name": record["study"]["name"],
        "created": record["created"],
        "version": record["versions"]["tamiz"],
        "all_scenarios": len(source.settings),
        "scenarios": scenarios,
        "swings": list(map(asdict, background.swings)),
        "settings": settings,
        "sites": places.site_content(sites, background.site_list),
        "rejected": rejections,
        "cell_deg": record["cell_deg"] if "cell_id" not in sites else None,
        "crosses_180": window.east > 180,
        "countries": geography.countries(window),
        "layers": [*background.layers, *plans.plan_layers(source, own, window)],
        "exclusions": _exclusions(source, names),
        "buildable": {name: geography.buildable_land(folder / name) for name in sorted(land_files)},
        "sheets": sheets.completed(source, background.sheets),
        "tornadoes": sheets.tornadoes(source),
        "dossiers": sheets.dossiers(source),
        "kinds": wording.kind_styles(),
        "words": wording.words(flags, [*warnings, *rejections["reason"]["values"], *unused], cited),
        "inputs": [[source.short(name), digest[:12]] for name, digest in list(record["inputs"].items())[:MOST_LISTED]],
        "warnings": warnings,
    }


def _lesser_tables(source: Source, scenario: str) -> dict[str, Any]:
    return {
        "regions": source.lines("regions", ("scenario", "==", scenario), most=MOST_LISTED),
        "land": of_scenario(source.lines("land"), scenario),
        "buildable": source.record.get("buildable_maps", {}).get(scenario),
        "portfolio": source.record["portfolios"].get(scenario),
        "backcast": _backcast(source, scenario),
        "tables": plans.plan_tables(source, scenario),
        "supplies": plans.supply_totals(source, scenario),
    }


def _exclusions(source: Source, scenarios: list[str]) -> list[dict[str, Any]]:
    """A site that one of them rejects has its name as the reason."""
    found = {}
    for layer in source.record.get("layers", ()):
        section, _, place = layer["key"].partition(".")
        if section == "exclusions" and (having := [name for name in layer["scenarios"] if name in scenarios]):
            found[layer["name"]] = source.settings[having[0]]["exclusions"][int(place)]["invert"]
    return [{"name": name, "is_inverted": is_inverted} for name, is_inverted in found.items()]


def _backcast(source: Source, scenario: str) -> dict[str, Any] | None:
    """The fleets' figures are of all plants, however few are drawn."""
    metered = source.settings[scenario].get("metered")
    if not metered:
        return None
    plants, fleets = (of_scenario(source.lines(name), scenario) for name in ("backcast", "calibration"))
    used = [plant for plant in plants if "left_out" not in plant]
    drawn = used[:: -(-len(used) // MOST_PLANTS) or 1]
    left_out = [picked(plant, ["site_id", "kind", "left_out"]) for plant in plants if "left_out" in plant]
    return {
        "is_applied": metered["calibrate"],
        "fleets": fleets,
        "plants": [picked(plant, PLANT_FACTS) for plant in drawn],
        "left_out": left_out[:MOST_LISTED],
    }
