"""The `backcast` stage: model the plants that have meters, and fit the correction that they give."""

from tamiz.calibration.backcast import Backcast, backcast
from tamiz.calibration.kriging import LEAST_FARMS_TO_TEST
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.metered import model_plants
from tamiz.pipeline.planning.metered import MeteredGroup
from tamiz.pipeline.planning.plan import Plan
from tamiz.pipeline.stages.ingest import survey_sites


def run_stage(run: Run, plan: Plan) -> list[Backcast | None]:
    """One for each of the plan's groups."""
    found = [_backcast(group.metered, run) if group.metered else None for group in plan.groups]
    plants = [each.plants for each in found if each]
    left_out = sum(int(table["left_out"].notna().sum()) for table in plants)
    run.log(f"Metered plants: {run.tally['backcast']}. Left out: {left_out:,}.")
    return found


def _backcast(group: MeteredGroup, run: Run) -> Backcast:
    survey = survey_sites([group.scenario], group.sources, group.screening, run)
    plants, models = model_plants(group, survey, run)
    found = backcast(plants, group.plants.readings, models)
    _warn(found, str(group.scenario.ground.sites), run)
    if group.calibrates:
        _warn_of_few_plants(found, str(group.scenario.ground.sites), run)
    return found


def _warn(found: Backcast, path: str, run: Run) -> None:
    plants = found.plants
    left_out = plants.dropna(subset="left_out")
    # Reasons that differ only in their numbers count as one.
    for _, alike in left_out.groupby(left_out["left_out"].str.replace(r"\d[\d.,e+-]*", "#", regex=True)):
        site_id, reason = alike.iloc[0][["site_id", "left_out"]]
        others = f" Likewise {shortlist(alike['site_id'][1:])}." if len(alike) > 1 else ""
        run.warn(f"{path}: the plant {site_id} is left out: {reason}.{others}", Gravity.DOUBTFUL, "metered plants")
    cut = plants.loc[plants["readings_left_out"].notna() & plants["left_out"].isna(), "site_id"]
    if len(cut):
        run.warn(f"{path}: some readings of {shortlist(cut)} are left out. backcast.parquet says which, and why.")
    if not found.fleets:
        run.warn(f"{path} has no usable plant, so it says nothing of the model and corrects nothing.", Gravity.DOUBTFUL)


def _warn_of_few_plants(found: Backcast, path: str, run: Run) -> None:
    plants = found.plants
    for fleet in found.summary.itertuples():
        if fleet.metered_farms < LEAST_FARMS_TO_TEST:
            named = shortlist(plants.loc[plants["fleet"] == fleet.fleet, "site_id"])
            count = "one plant" if fleet.metered_plants == 1 else f"{fleet.metered_plants} plants"
            run.warn(
                f"{path}: the {fleet.kind} calibration rests on only {count} ({named}), which is too few to test it. "
                f"It is shrunk towards none, and its uncertainty is mostly assumed. A test needs plants at "
                f"{LEAST_FARMS_TO_TEST} places.",
                Gravity.DOUBTFUL,
                "few metered plants",
            )
