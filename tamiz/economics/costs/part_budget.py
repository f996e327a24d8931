"""The budget of a plant of parts: each part at its own kind's prices, and the connection once."""

from dataclasses import replace
from functools import partial

import numpy as np

from tamiz.core.arrays import Floats, Ints, Mask
from tamiz.core.errors import InputError
from tamiz.core.flags import first_reason
from tamiz.economics.cashflow.projection import Projection
from tamiz.economics.costs.budget import Budget, Cost, Pricer, budget_of
from tamiz.economics.costs.cost_list import DISTANCES, Line
from tamiz.economics.costs.items import Item
from tamiz.economics.parts import Part, parts_of
from tamiz.economics.projects import Projects
from tamiz.operation.stored import number

CONNECTION_GROUPS = ("connection", "access")
PER_STORE = {"kwh", "battery_kwh"}
SUMS = ("capex", "depreciable", "running", "replacements", "salvage", "returned")
RENEWAL = "battery_renewal_years"  # a column for pricing alone: the life of a store that fades, and else 0


def budget_of_parts(projects: Projects, projection: Projection) -> Budget:
    """Lines are named as in `pv.modules`, and grouped by part. The kind's own items are what the parts share."""
    whole = budget_of(projects, projection)
    whole.flags.pop("grid_distance_not_priced", None)
    whole.store_costs = np.zeros(whole.running.shape)
    fade = number(projects.stored, "battery_fade_per_year", len(projects), 0)
    top_up = number(projects.stored, "battery_top_up_per_year", len(projects), 0)
    renewal = {RENEWAL: np.where(fade > 0, projects.number("battery_life_years"), 0)}
    for part in parts_of(replace(projects, rows=projects.rows.assign(**renewal))):
        rows = part.rows
        own_projection = projection.take(rows)
        own = budget_of(part.projects, own_projection, partial(_PartPricer, part, top_up[rows]))
        if part.connection is None:
            own.flags.pop("grid_distance_not_priced", None)
        for name in SUMS:
            getattr(whole, name)[rows] += getattr(own, name)
        whole.refusals[rows] = first_reason(whole.refusals[rows], own.refusals)
        whole.costs += [_of_whole(cost, part, own.costs) for cost in own.costs]
        for name, applies in own.flags.items():
            whole.flag(name, rows[applies])
        for name, error in own.drivers.items():
            whole.drivers[f"{part.key}.{name}"] = error and whole.drivers.get(f"{part.key}.{name}", error)
        if not part.projects.traits.resources:
            whole.store_costs[rows] = own.running + own.replacements - own.salvage
            whole.store_costs[rows, 0] += own.capex
    return whole


def require_store_price(lines: list[Line], kind: str) -> None:
    capital = [line for line in lines if not line.is_running and not _is_connection(line)]
    if not any(PER_STORE & line.item.drivers or line.item.per == "project" or line.item.by for line in capital):
        raise InputError(
            f"{kind} has no price for the size of its store, and a missing price is never taken as zero. "
            "Add capex_per_kwh, or an item per kwh."
        )


def _is_connection(line: Line) -> bool:
    return line.item.group in CONNECTION_GROUPS or line.item.per in DISTANCES or line.item.if_known in DISTANCES


class _PartPricer(Pricer):
    def __init__(
        self, part: Part, top_up: Floats, projects: Projects, projection: Projection, budget: Budget, rows: Ints
    ) -> None:
        super().__init__(projects, projection, budget, rows)
        self._part, self._top_up = part, top_up[rows]

    def add(self, lines: list[Line]) -> None:
        if self._part.connection is None:
            lines = [line for line in lines if not _is_connection(line)]
        if self.projects.traits.resources:
            super().add(lines)
            return
        # The store is new after each replacement, so some line must pay for it.
        of_store = [line for line in lines if not line.is_running and line.item.per in PER_STORE]
        renewed = [line for line in of_store if line.item.life_years or line.item.years]
        if not renewed:
            again = {x: replace(x, item=x.item.model_copy(update={"life_years": RENEWAL})) for x in of_store}
            lines, renewed = [again.get(line, line) for line in lines], list(again.values())
        super().add(lines)
        if self._top_up.any():
            self._add_top_up([cost for cost in self.capital if cost.line in renewed])

    def _add_top_up(self, of_store: list[Cost]) -> None:
        amount = self._top_up * sum(cost.amount for cost in of_store)
        added_kwh, nothing = self._top_up * self.projects.number("kwh")[self.rows], np.zeros(len(self.rows))
        cost = Cost(
            Line("top_up", Item(per="kwh"), True, ()), self.rows, added_kwh, amount, nothing, nothing, nothing, None
        )
        self.budget.costs.append(cost)
        self._add_running(cost)

    def _cost(self, line: Line) -> Cost:
        is_shared = _is_connection(line) and self._part.connection is not None
        self.projects = self._part.connection if is_shared else self._part.projects  # type: ignore[assignment]
        cost, self.projects = super()._cost(line), self._part.projects
        return cost

    def _driver(self, line: Line, name: str, needed: Mask) -> Floats:
        """A factor compares the part's own design with the usual one, whatever the connection's size.

        But the line is sized for the whole connection, unless a wind farm chose it.
        """
        if name != line.item.factor:
            return super()._driver(line, name, needed)
        sized, self.projects = self.projects, self._part.projects
        factor, self.projects = super()._driver(line, name, needed), sized
        if name != "conductor_factor":
            return factor
        is_chosen = ~np.isnan(number(sized.stored, "line_r_ohm", len(sized), np.nan))[self.rows]
        return np.where(is_chosen, factor, super()._driver(line, name, needed))


def _of_whole(cost: Cost, part: Part, all_costs: list[Cost]) -> Cost:
    def renamed(line: Line) -> str:
        return f"{'connection' if _is_connection(line) else part.key}.{line.name}"

    line = cost.line
    changes: dict[str, object] = {"group": renamed(line).partition(".")[0]}
    if line.is_derived:
        capital = [each.line for each in all_costs if not each.line.is_running and each.rows is cost.rows]
        above = capital if line.is_running else capital[: capital.index(line)]
        changes["of"] = tuple(renamed(x) for x in above if not line.item.of or x.names.intersection(line.item.of))
    line = replace(line, name=renamed(line), item=line.item.model_copy(update=changes))
    return replace(cost, line=line, rows=part.rows[cost.rows])
