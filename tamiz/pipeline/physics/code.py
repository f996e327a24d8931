"""The code that each cached step runs. Its hash is in that step's keys, with those of the steps before it."""

from tamiz.core.kinds import kinds
from tamiz.plants.plant import Plant
from tamiz.storage.code_keys import code_key
from tamiz.storage.keys import digest


def land_code_key() -> str:
    models = [(name, kind.land, kind.resources) for name, kind in kinds().items() if kind.land]
    modules = "tamiz.siting.cells", "tamiz.siting.layer_facts", "tamiz.siting.horizons"
    surveys = code_key(*modules, planners=("tamiz.pipeline.planning.land",))
    return digest(surveys, models)


def weather_code_key() -> str:
    return code_key("tamiz.weather.store", planners=("tamiz.weather.source",))


def measurements_code_key() -> str:
    planners = ("tamiz.pipeline.physics.measurements", "tamiz.pipeline.physics.corrections")
    return digest(weather_code_key(), code_key("tamiz.correlation.campaign", planners=planners))


def long_term_code_key() -> str:
    own = code_key(
        "tamiz.pipeline.physics.long_term", "tamiz.weather.matching", planners=("tamiz.pipeline.physics.jobs",)
    )
    return digest(weather_code_key(), own)


def yield_code_key(plant: Plant) -> str:
    own = code_key("tamiz.pipeline.physics.block", planners=("tamiz.pipeline.physics.trials",))
    return digest(long_term_code_key(), own, plant.physics_key)


def backcast_code_key() -> str:
    """Beside the yield key of each metered plant's kind."""
    return code_key("tamiz.pipeline.physics.metered_block")


def operate_code_key() -> str:
    planners = ("tamiz.pipeline.stages.operate", "tamiz.pipeline.operation.markets")
    return code_key("tamiz.pipeline.operation.block", planners=planners)
