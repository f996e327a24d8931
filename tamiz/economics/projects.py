"""What money knows of some candidate projects of one kind."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, get_args, get_origin

import numpy as np
import pandas as pd

from tamiz.core.arrays import Array, Floats, Texts
from tamiz.core.kinds import Kind, priced_kinds
from tamiz.economics.costs.drivers import DRIVERS, require_driver
from tamiz.economics.settings import Money
from tamiz.inputs.per_site import PerSite


def _nothing_stored(name: str) -> None:
    return None


@dataclass(frozen=True, eq=False)
class Projects:
    """Everything has an entry for each row."""

    kind: str
    rows: pd.DataFrame  # the columns that physics gave, with `design`
    money: PerSite[Money]
    sites: pd.DataFrame
    quantities: dict[tuple[str, str], Floats] = field(default_factory=dict)  # by item and unit; 0 for none
    designs: PerSite[Any] | None = None
    stored: Callable[[str], Array | None] = _nothing_stored  # reads a `working` column, if there is one
    stored_names: tuple[str, ...] = ()  # of those columns, where a caller needs to list them

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def traits(self) -> Kind:
        return priced_kinds()[self.kind]

    @cached_property
    def _found(self) -> dict[str, Floats | None]:
        return {}

    @cached_property
    def _texts(self) -> dict[str, Texts | None]:
        return {}

    def with_money(self, money: PerSite[Money]) -> "Projects":
        """The same projects at other prices. No price moves what `find` gives, so they share what it has found."""
        other = replace(self, money=money)
        vars(other).update(_found=self._found, _texts=self._texts)
        return other

    def working(self, name: str) -> Array:
        """A stored working column. Rows that lack it, or have a shorter one, are filled with NaN."""
        if (values := self.stored(name)) is None:
            raise KeyError(f"A {self.kind} design stored no working column '{name}'.")
        return values

    @property
    def loss_of_load(self) -> Floats:
        """NaN on the grid. A site column of that name, which may hold a target, does not stand in for it."""
        return self.number("loss_of_load") if "loss_of_load" in self.rows else np.full(len(self), np.nan)

    def variants(self, name: str) -> dict[str, tuple[Floats, str]]:
        """The amount and unit of each quantity `name[variant]`. The plain `name` has the variant ''."""
        found = {}
        for (item, unit), values in sorted(self.quantities.items(), key=lambda entry: entry[0]):
            if item == name or (item.startswith(f"{name}[") and item.endswith("]")):
                found[item[len(name) + 1 : -1]] = values, unit
        return found

    def column(self, name: str) -> pd.Series | None:
        """A result column, else a design key, else a site column."""
        if name in self.rows:
            return self.rows[name]
        if self.designs is not None and name in type(self.designs.models[0]).model_fields:
            values = pd.Series([getattr(model, name) for model in self.designs.models], dtype=object)
            return values.iloc[self.designs.index]
        return next((self.sites[column] for column in self.sites.columns if column.lower() == name.lower()), None)

    def find(self, name: str) -> Floats | None:
        """A driver, a quantity or a `column`, as numbers. NaN where a row has none, and None if it is unknown."""
        if name not in self._found:
            self._found[name] = self._look_for(name)
        values = self._found[name]
        return None if values is None else values.copy()

    def _look_for(self, name: str) -> Floats | None:
        if name == "project":
            return np.ones(len(self))
        if name in self.traits.cost_factors:
            return self.traits.cost_factors[name](self)
        if name in DRIVERS:
            columns, factor, _ = DRIVERS[name]
            found = [values * factor for column in columns if (values := self.find(column)) is not None]
            return np.where(np.isnan(found[0]), found[-1], found[0]) if found else None
        if variants := self.variants(name):
            return sum((values for values, _ in variants.values()), np.zeros(len(self)))
        if (column := self.column(name)) is None:
            return None
        numbers = column if column.dtype == np.float64 else pd.to_numeric(column, errors="coerce")
        return numbers.to_numpy(dtype=np.float64, na_value=np.nan)

    def number(self, name: str) -> Floats:
        """As `find`, for a name that Tamiz itself gives. It is all NaN where this kind of plant has none."""
        require_driver(name)
        values = self.find(name)
        return np.full(len(self), np.nan) if values is None else values

    def text(self, name: str) -> Texts | None:
        """A `column` as text, with '' for a blank. Whole numbers have no decimal point."""
        if name not in self._texts:
            self._texts[name] = self._as_text(name)
        return self._texts[name]

    def _as_text(self, name: str) -> Texts | None:
        if (column := self.column(name)) is None:
            return None
        code, values = pd.factorize(column.map(str, na_action="ignore") if column.dtype == object else column)
        texts = [str(value).removesuffix(".0") for value in values]
        return np.array([*texts, ""], dtype=object)[code]

    def choices(self, name: str) -> list[str]:
        """All that a design key may be, where it is one of a few words."""
        key = type(self.designs.models[0]).model_fields.get(name) if self.designs else None
        if key is None:
            return []
        kinds = [key.annotation] if get_origin(key.annotation) is Literal else get_args(key.annotation)
        if any(kind is not type(None) and get_origin(kind) is not Literal for kind in kinds):
            return []
        return [str(word).casefold() for kind in kinds for word in get_args(kind)]

    def unit(self, driver: str) -> str:
        units = (unit for _, unit in self.variants(driver).values())
        return DRIVERS[driver].unit if driver in DRIVERS else next(units, driver)

    def names(self) -> list[str]:
        """What a driver may be called."""
        quantities = (item.partition("[")[0] for item, _ in self.quantities)
        drivers = ["project", *DRIVERS, *self.traits.cost_factors]
        return list(dict.fromkeys([*drivers, *quantities, *self.rows.columns, *self.sites.columns]))
