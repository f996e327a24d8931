"""A plant of parts, as the projects of each part's own kind.

A part has the columns `<key>_kw`, perhaps `<key>_ac_kw` and `<key>_energy_mwh`, and the quantities and working names
that start with `<key>.`. The part that pays for the connection also has the quantities that start with `connection.`.
"""

from dataclasses import dataclass, replace

import numpy as np

from tamiz.core.arrays import Array, Floats, Ints
from tamiz.economics.projects import Projects
from tamiz.inputs.per_site import PerSite
from tamiz.operation.stored import number


@dataclass(frozen=True, eq=False)
class Part:
    key: str
    rows: Ints  # of the whole plants, which all have it
    projects: Projects
    connection: Projects | None  # where its prices pay the connection: the same projects, at that one's size


def ac_kw(projects: Projects, key: str) -> Floats:
    return projects.number(f"{key}_ac_kw" if f"{key}_ac_kw" in projects.rows else f"{key}_kw")


def parts_of(projects: Projects) -> list[Part]:
    """The connection takes the prices of the largest part that generates, or of one that chose its own line."""
    kinds = projects.traits.parts
    claims = []
    for key, kind in kinds.items():
        has_own_line = ~np.isnan(number(projects.stored, f"{key}.line_r_ohm", len(projects), np.nan))
        size_kw = ac_kw(projects, key)
        claims.append(np.where(has_own_line, np.inf, size_kw if kind.resources else np.minimum(size_kw, 1e-9)))
    payer, parts = np.argmax(claims, axis=0), []
    for place, key in enumerate(kinds):
        for pays in (True, False):
            if len(rows := np.flatnonzero((ac_kw(projects, key) > 0) & ((payer == place) == pays))):
                own = _own_projects(projects, key, rows, pays)
                parts.append(Part(key, rows, own, _resized(own, projects.number("kw_ac")[rows]) if pays else None))
    return parts


def _own_projects(whole: Projects, key: str, rows: Ints, pays: bool) -> Projects:
    start = f"{key}."
    energy_mwh = whole.find(f"{key}_energy_mwh")
    sizes = {
        "capacity_kw": whole.number(f"{key}_kw")[rows],
        "capacity_ac_kw": ac_kw(whole, key)[rows],
        "energy_p50_mwh": 0.0 if energy_mwh is None else energy_mwh[rows],
    }
    designs = whole.designs and whole.designs.take(rows)

    def quantities(prefix: str) -> dict[tuple[str, str], Floats]:
        own = {name: amounts for name, amounts in whole.quantities.items() if name[0].startswith(prefix)}
        return {(item.removeprefix(prefix), unit): amounts[rows] for (item, unit), amounts in own.items()}

    def stored(name: str) -> Array | None:
        values = whole.stored(start + name)
        return None if values is None else values[rows]

    return Projects(
        whole.traits.parts[key].name,
        whole.rows.iloc[rows].reset_index(drop=True).assign(**sizes),
        whole.money.take(rows),
        whole.sites.iloc[rows].reset_index(drop=True),
        quantities(start) | {name: amounts * pays for name, amounts in quantities("connection.").items()},
        designs and PerSite([getattr(model, key) for model in designs.models], designs.index),
        stored,
        tuple(name.removeprefix(start) for name in whole.stored_names if name.startswith(start)),
    )


def _resized(projects: Projects, connection_kw: Floats) -> Projects:
    """With the same ratio of DC to AC."""
    capacity_kw = projects.number("kw") * (connection_kw / projects.number("kw_ac"))
    return replace(projects, rows=projects.rows.assign(capacity_kw=capacity_kw, capacity_ac_kw=connection_kw))
