"""The keys at the top of a study file, and the model that owns each."""

from typing import Any

from tamiz.core.errors import Problems, suggest
from tamiz.economics.settings import Money
from tamiz.electrical.grid.settings import GridSection
from tamiz.electrification.settings import ElectrificationSection
from tamiz.inputs.settings import Place, Settings, homes_of
from tamiz.ranking.settings import RankingRules
from tamiz.study.ground import Ground

# Each section's model owns its keys at the top of the study file.
SECTIONS: tuple[type[Settings], ...] = (Ground, Money, RankingRules, GridSection, ElectrificationSection)
SCENARIO_KEYS = ("designs", *(key for section in SECTIONS for key in section.model_fields))
STUDY_KEYS = ("name", "scenarios", "sweeps", "sensitivity", *SCENARIO_KEYS)


def section_of(written: dict[str, Any], model: type[Settings]) -> dict[str, Any]:
    return {key: value for key, value in written.items() if key in model.model_fields and value is not None}


def check_keys(written: dict[str, Any], known: tuple[str, ...], place: Place, problems: Problems) -> None:
    problems.add(*(f"{place / key}: unknown key. {_hint(key, known)}" for key in written if key not in known))


def _hint(key: str, known: tuple[str, ...]) -> str:
    """A key at the top has often lost its indentation."""
    outer, dot, inner = key.partition(".")
    if dot and outer in known:
        return f"Nest it, as {outer}: {{{inner}: ...}}."
    homes = [name for section in SECTIONS for name in homes_of(key, section)]
    return f"It belongs under {' or '.join(map(repr, homes))}: indent it." if homes else suggest(key, known)
