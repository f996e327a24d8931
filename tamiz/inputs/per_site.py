"""Settings whose values may come from the site list, written `{column: name}`."""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, Generic, TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa

from tamiz.core import notices
from tamiz.core.arrays import Floats, Ints, Mask, Texts, groups
from tamiz.core.errors import InputError, Problems, shortlist, suggest
from tamiz.core.flags import Flags, take_flags
from tamiz.inputs import units
from tamiz.inputs.cell_units import in_one_unit
from tamiz.inputs.column_names import key as column_key
from tamiz.inputs.column_names import split_unit, stated_unit
from tamiz.inputs.conversion import doubt_side, factor_between
from tamiz.inputs.numerals import parse_numbers
from tamiz.inputs.settings import Place, Settings, validate

S = TypeVar("S", bound=Settings)
H = TypeVar("H", bound=Hashable)
# From a column's header and unit, the item that takes it as its price, and that place: what the item's keys need.
PriceFactor = Callable[[str, str, dict[str, Any], Place], float]
MOST_BAD_VALUES = 5
_CAPACITY = re.compile(r"capacity_[ad]c_kw|grid_limit_kw|power_kw")
_SIDE = re.compile(r"(?<![a-z])(?:[kmg]w)?(ac|dc|(?<=w)[pn])(?![a-z])", re.IGNORECASE)
_ACUTE = re.compile("(?<=[aeiou])\u0301")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}")


@dataclass(frozen=True)
class PerSite(Generic[S]):
    """Validated settings for each site. Sites with equal values share one model."""

    models: list[S]
    index: Ints  # each site's place in `models`; -1 where it has none
    flags: Flags = field(default_factory=dict)
    blanks: dict[str, Mask] = field(default_factory=dict)  # columns, and the sites that lack a value there
    broken: dict[str, Mask] = field(default_factory=dict)  # faults in files that only some sites name

    @classmethod
    def same(cls, model: S, sites: int) -> "PerSite[S]":
        return cls([model], np.zeros(sites, np.int64))

    def __len__(self) -> int:
        return len(self.index)

    def take(self, sites: Ints) -> "PerSite[S]":
        """The settings of these sites, each of which must have some."""
        if len(self.models) == 1 and len(sites):
            return PerSite(self.models, np.zeros(len(sites), np.int64), take_flags(self.flags, sites))
        used, index = np.unique(self.index[sites], return_inverse=True)
        return PerSite([self.models[place] for place in used], index, take_flags(self.flags, sites))

    def values(self, read: Callable[[S], float | None]) -> Floats:
        """One number for each site; NaN for None."""
        return np.array([read(model) for model in self.models], dtype=np.float64)[self.index]

    def where(self, test: Callable[[S], bool]) -> Mask:
        return np.array([test(model) for model in self.models], dtype=bool)[self.index]

    def grouped(self, read: Callable[[S], H]) -> Iterator[tuple[H, Ints]]:
        """Each distinct value, with the sites that have it."""
        if len(self.models) == 1 and len(self):  # The usual case, which need not hash the value.
            yield read(self.models[0]), np.arange(len(self))
            return
        codes: dict[H, int] = {}
        code = np.array([codes.setdefault(read(model), len(codes)) for model in self.models])[self.index]
        distinct = list(codes)
        for sites in groups(code):
            yield distinct[code[sites[0]]], sites

    def why_absent(self) -> Texts:
        """For each site, the reason why it has no settings, or None."""
        reasons = np.full(len(self), None, dtype=object)
        for column, blank in self.blanks.items():
            reasons[blank] = f"column '{column}' is empty. Fill it, or write {{column: {column}, default: ...}}"
        for fault, names_it in self.broken.items():
            reasons[names_it] = fault
        return reasons


def joined(settings: list[PerSite[Any]]) -> PerSite[Any]:
    """One after another."""
    starts = np.cumsum([0, *(len(each.models) for each in settings)])
    index = np.concatenate([each.index + start for each, start in zip(settings, starts, strict=False)])
    return PerSite([model for each in settings for model in each.models], index)


def is_column_reference(value: object) -> bool:
    return isinstance(value, dict) and "column" in value and value.keys() <= {"column", "default"}


def comparable(value: Any) -> str:
    """So that 1 matches 1.0, Urban matches urban, and Manabí matches Manabi."""
    if pd.isna(value) is True:
        return ""
    if not isinstance(value, Real) or isinstance(value, bool):
        return _ACUTE.sub("", unicodedata.normalize("NFD", " ".join(str(value).casefold().split())))
    return f"{value:.15g}"


def column_like(table: pd.DataFrame, *names: str) -> pd.Series | None:
    """The first of these columns that the table has. Its very name beats one that differs in case or accents."""
    by_key = {column_key(str(column)): column for column in reversed(table.columns)}
    found = (name if name in table else by_key.get(column_key(name)) for name in names)
    column = next((column for column in found if column is not None), None)
    if column is None:
        return None
    notices.use_site_columns([_header_of(table, str(column))])
    return table[column]


def _header_of(sites: pd.DataFrame, column: str) -> str:
    """A column whose unit stood in the row below is also in the site list with that unit in brackets."""
    return next((name for name in map(str, sites.columns) if name.startswith(f"{column} (")), column)


def find_column(sites: pd.DataFrame, name: object, place: Place) -> pd.Series:
    stems = [column for column in sites.columns if column_key(split_unit(str(column))[0]) == column_key(str(name))]
    if (found := column_like(sites, str(name), *stems[: len(stems) == 1])) is None:
        raise InputError(f"{place}: the site list has no column '{name}'. {suggest(name, sites.columns)}")
    return found


def _as_numbers(column: pd.Series, header: str, at: Place) -> tuple[pd.Series, str]:
    """Cells such as `9 MWp`, for a key that takes an amount; and the header, with their unit."""
    stated = stated_unit(header)
    if pd.api.types.is_numeric_dtype(column):
        return column, header
    found = in_one_unit(pa.array(column.astype(object).where(column.notna(), "").map(str), pa.string()), stated)
    unit = units.parse(found[1]) if found else None
    if (
        found is None
        or unit is None
        or not (units.declared_by(_key(at)) or unit.is_money or unit.dimension == units.SHARE)
    ):
        return column, header
    numbers = parse_numbers(found[0], "", set, False)
    if (numbers.unreadable | numbers.ambiguous).any():
        return column, header
    return pd.Series(numbers.values, column.index, name=column.name), header if units.parse(
        stated
    ) else f"{header} ({found[1]})"


def _key(at: Place) -> str:
    return next((key for key in reversed(at.keys) if not key.isdigit()), "")


def _refuse_unread_numbers(column: pd.Series, used: Mask, place: Place) -> None:
    """One word makes a column text, in which nothing has told whether 1.500 is over a thousand."""
    if pd.api.types.is_numeric_dtype(column):
        return
    for text in filter(_MAY_BE_THOUSANDS.fullmatch, map(str, column[used].dropna().unique())):
        words = [cell for cell in map(str, column.dropna().unique()) if not re.fullmatch(r"[-+]?[\d.,]+", cell)]
        raise InputError(
            f"{place}: the site column '{column.name}' mixes numbers with text ({shortlist(words, 3)}), "
            f"so '{text}' is ambiguous. Leave the cells that have no number empty."
        )


def resolve(
    model: type[S],
    raw: object,
    place: Place,
    sites: pd.DataFrame | None,
    wanted: Mask | None = None,
    price_factor: PriceFactor | None = None,
) -> PerSite[S]:
    """Validate `raw` for every wanted site, with the site's own values in place of column references.

    Without `sites`, only what needs no site list is checked.
    """
    references = list(references_in(raw, place))
    if not references:
        return PerSite.same(validate(model, raw, place), 0 if sites is None else len(sites))
    if sites is None:
        return PerSite([], np.zeros(0, np.int64))
    usable = np.ones(len(sites), bool) if wanted is None else wanted.copy()
    columns, blanks = {}, {}
    factors: dict[int, float] = {}
    flags: Flags = {}
    for at, reference in references:
        name = str(reference["column"])
        columns[name] = find_column(sites, name, at)
        columns[name], header = _as_numbers(columns[name], _header_of(sites, str(columns[name].name)), at)
        _refuse_unread_numbers(columns[name], usable, at)
        factor = _factor(header, at, raw, place)
        if price_factor and _key(at) == "price":
            factor *= price_factor(header, stated_unit(header), _holders(raw, at, place)[0], at)
        if factors.setdefault(id(reference), factor) != factor:  # One YAML anchor, under two keys.
            raise InputError(f"{at} shares its column '{name}' with a key in another unit. Write each in full.")
        blank = columns[name].isna().to_numpy()
        if "default" in reference:
            flags[f"default_for_{name}"] = blank
        else:
            blanks[name] = blank & usable
            usable &= ~blank
    table = pd.DataFrame(columns)[usable]
    index = np.full(len(sites), -1)
    index[usable] = table.groupby(list(columns), dropna=False, sort=False).ngroup()
    distinct = table.drop_duplicates()
    site_ids = sites["site_id"][distinct.index]
    models, problems, bad = [], Problems(), 0
    broken: dict[str, Mask] = {}
    kept = np.full(len(distinct) + 1, -1)  # each distinct row's place in `models`
    for code, (site_id, row) in enumerate(zip(site_ids, distinct.to_dict("records"), strict=True)):
        try:
            models.append(validate(model, _substitute(raw, row, factors), place))
            kept[code] = len(models) - 1
        except InputError as error:
            if all(_blames_own_file(text, row, place) for text in error.problems):
                broken[str(error)] = (index == code) | broken.get(str(error), False)
                continue
            from_site = [text for text in error.problems if any(str(at) in text for at, _ in references)]
            problems.add(*(f"{text} (site {site_id})" if text in from_site else text for text in error.problems))
            if (bad := bad + 1) == MOST_BAD_VALUES:
                break
    if not models:
        problems.add(*broken)
    problems.raise_if_any()
    return PerSite(models, kept[index], flags, blanks, broken)


def _factor(header: str, at: Place, raw: Any, root: Place) -> float:
    """From the unit that a site column states to that of the key which takes it."""
    name = _key(at)
    in_brackets, text = split_unit(header)[1], stated_unit(header)
    stated, wanted = units.parse(text), units.declared_by(name)
    if (side := _SIDE.search(header)) and name == f"capacity_{'dc' if side[1].lower() in ('ac', 'n') else 'ac'}_kw":
        if name == "capacity_dc_kw":
            message = (
                f"{at} takes the site column '{header}', which is of the inverter's other side. "
                "Multiply it by the DC/AC ratio in a new column, and take that one."
            )
        else:
            message = (
                f"{at} takes the site column '{header}', which is of the inverter's other side. "
                "Give it as capacity_dc_kw, and remove capacity_ac_kw."
            )
        notices.warn(message, notices.Gravity.DOUBTFUL)
    if name in ("capex_per_kw", "opex_per_kw_year"):
        doubt_side(header, is_paid_on_ac=False, kind="".join(at.keys[-2:-1]))
    if stated and not wanted:  # Rates and losses are fractions, and a price is of whatever its item says.
        wanted = "pu" if stated.dimension == units.SHARE else "$" if stated.dimension == units.MONEY else ""
    if stated and stated.currency:
        beside = next((each["currency"] for each in _holders(raw, at, root) if "currency" in each), None)
        if beside is None:
            notices.take_as_own_currency(f"{at}: the site column '{header}'", stated.currency)
        elif isinstance(beside, str) and units.currency_code(beside) != stated.currency:
            raise InputError(f"{at}: the site column '{header}' is in {stated.currency}, not {beside}. Convert it.")
    if stated and stated.is_money and not wanted:
        money = units.parse(text.partition("/")[0])
        return money.size if money else 1.0
    # The words of a user's own name may be no unit, and a kVA may be meant as a kW.
    is_plainly_stated = bool(stated and in_brackets and stated.dimension != "apparent power")
    return factor_between(str(at), header, in_brackets, name, wanted, is_plainly_stated)


def doubt_bare_capacities(raw: object, place: Place, sites: pd.DataFrame) -> None:
    """For plants that are mostly of several MW: small numbers under a header with no unit are likely in those."""
    for at, reference in references_in(raw, place):
        column = column_like(sites, str(reference["column"])) if _CAPACITY.fullmatch(_key(at)) else None
        if column is None or not pd.api.types.is_numeric_dtype(column) or column.isna().all():
            continue
        if column.max() < 1000 and not stated_unit(_header_of(sites, str(column.name))):
            notices.warn(
                f"{at}: the site column '{column.name}' states no unit, and is read as kW, up to {column.max():g}. "
                f"Head it '{column.name} (MW)' or '{column.name} (kW)'.",
                notices.Gravity.DOUBTFUL,
            )


def _holders(raw: Any, at: Place, root: Place) -> list[dict[str, Any]]:
    """The mappings that hold a key, innermost first."""
    if not isinstance(raw, dict) or is_column_reference(raw):
        return []
    for key, value in raw.items():
        if any(place == at for place, _ in references_in(value, root / key)):
            return [*_holders(value, at, root / key), raw]
    return []


def _blames_own_file(problem: str, row: dict[Any, Any], place: Place) -> bool:
    """A fault in a file that a site names is that site's alone, like a gap in its weather."""
    paths = [(place.file.parent / value).absolute() for value in row.values() if isinstance(value, str)]
    return any(str(path) in problem and path.is_file() for path in paths)


def references_in(raw: Any, place: Place) -> Iterator[tuple[Place, dict[str, Any]]]:
    if is_column_reference(raw):
        yield place, raw
    elif isinstance(raw, dict | list):
        for key, value in raw.items() if isinstance(raw, dict) else enumerate(raw):
            yield from references_in(value, place / key)


def _substitute(raw: Any, row: dict[Any, Any], factors: dict[int, float]) -> Any:
    if is_column_reference(raw):
        value, factor = row[str(raw["column"])], factors[id(raw)]
        if pd.isna(value):
            return raw["default"]
        return value if factor == 1 else _scaled(value, factor)
    if not isinstance(raw, dict | list):
        return raw
    if isinstance(raw, dict):
        return {key: _substitute(value, row, factors) for key, value in raw.items()}
    return [_substitute(value, row, factors) for value in raw]


def _scaled(value: Any, factor: float) -> Any:
    """A column that has one word in it is text throughout."""
    try:
        return float(value) * factor
    except ValueError:
        return value
