"""Checks a study's metered plants, and sets them on the same ground as its sites."""

from dataclasses import dataclass, replace

from tamiz.core.notices import Gravity
from tamiz.pipeline.context import Run
from tamiz.pipeline.physics.corrections import check_corrections
from tamiz.pipeline.planning.land import screen_listed, with_relief
from tamiz.pipeline.planning.sources import extras_of, open_sources, resources_of
from tamiz.siting.screening import Screening
from tamiz.siting.settings import Siting
from tamiz.study.load import Scenario
from tamiz.study.metered import MeteredPlants, read_metered
from tamiz.weather.source import Source

KEPT_SITING = ("terrain",)  # It changes a yield. The other layers only say where one may build.


@dataclass(frozen=True, eq=False)
class MeteredGroup:
    plants: MeteredPlants
    scenario: Scenario  # with the plants as its sites, and their designs as its candidates
    sources: list[Source]
    screening: Screening
    calibrates: bool


def plan_metered(scenarios: list[Scenario], run: Run) -> MeteredGroup | None:
    """For scenarios that share a ground. The plants get its weather and atlases, so that no bias is taken out twice."""
    first = scenarios[0]
    if (metered := first.ground.metered) is None:
        return None
    plants = read_metered(metered, first.place / "metered")
    unscreened = {name: value for name, value in Siting() if name not in KEPT_SITING}
    ground = first.ground.model_copy(update=unscreened | {"sites": metered.plants, "measurements": (), "metered": None})
    screening = replace(screen_listed(ground, plants.sites, first.place, run), excluded={})
    scenario = replace(first, ground=ground, listed=screening, candidates=plants.candidates)
    resources = resources_of([scenario])
    sources = open_sources(ground, resources, extras_of([scenario]), run)
    screening = with_relief(screening, ground, resources, run)
    check_corrections(ground, screening.sites, resources, sources, first.place, run)
    if metered.calibrate:
        _warn_of_other_losses(scenarios, scenario, run)
    return MeteredGroup(plants, scenario, sources, screening, metered.calibrate)


def _warn_of_other_losses(scenarios: list[Scenario], of_plants: Scenario, run: Run) -> None:
    """The correction holds all that the plants lose beyond their designs' losses."""
    given = {(plant.kind, plant.values.get("losses") is not None) for plant in of_plants.candidates}
    for candidate in (each for scenario in scenarios for each in scenario.candidates):
        has_own = candidate.values.get("losses") is not None
        if (candidate.kind, not has_own) in given and (candidate.kind, has_own) not in given:
            run.warn(
                f"{candidate.place} has {'its own' if has_own else 'the default'} losses, and the metered plants have "
                "not. The calibration adds what the plants lose beyond theirs, so a loss may count twice or not at "
                "all. Give both the same losses, unless you know that they differ.",
                Gravity.DOUBTFUL,
                "calibrated losses",
            )
