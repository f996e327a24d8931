"""`tamiz check`."""

from pathlib import Path

from tamiz.cli.options import Cache, Overrides, StudyFile


def check(study: StudyFile, cache: Cache = None, settings: Overrides = None) -> None:
    """Report every problem of a study and its files, and estimate the run."""
    from rich.filesize import decimal

    from tamiz.cli.land_summary import print_layers
    from tamiz.cli.terminal import print_unused, warn
    from tamiz.core.notices import brief
    from tamiz.pipeline.context import Run
    from tamiz.pipeline.planning.land import layer_records
    from tamiz.pipeline.planning.plan import plan_study
    from tamiz.storage.folders import cache_folder
    from tamiz.study.overrides import parse_overrides

    run = Run(cache_folder(cache), progress=True, overrides=parse_overrides(settings or []))
    plan = plan_study(study, Path.cwd(), run)
    print_layers(layer_records([(group.scenarios, group.screening) for group in plan.groups], run))
    warn(brief(run.warnings, run.notices.topics()))
    print_unused({run.downloads.label(path): names for path, names in run.notices.unused_columns().items()})
    estimate, scenarios = plan.estimate, plan.study.scenarios
    print(
        f"{study} is ready to run.\n"
        f"Sites: {estimate.sites:,}. Candidate designs: {max(len(each.candidates) for each in scenarios):,}. "
        f"Scenarios: {len(scenarios):,}.\n"
        f"Rows: about {estimate.rows:,}\n"
        f"Disk: about {decimal(int(estimate.cache_bytes))} of cache, {decimal(int(estimate.result_bytes))} of results\n"
        f"Time: about {max(estimate.seconds, 1):,.0f} s with an empty cache, after start-up. "
        "The first run after an install also compiles, for a minute or more."
    )
    if any(each.rules.zones or each.settlements for each in scenarios):
        print("That time leaves out zones and electrification, which add minutes for a large country.")
    if limits_s := [each.rules.portfolio.time_limit_s for each in scenarios if each.rules.portfolio]:
        print(f"Portfolios: {len(limits_s):,}. Each search adds some seconds, and stops at {max(limits_s):,.0f} s.")
