"""The settlements that a study electrifies, and the designs that may serve them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from tamiz.core.arrays import Floats, Mask
from tamiz.core.errors import InputError, suggest
from tamiz.core.notices import Gravity, is_named, warn
from tamiz.electrification.settings import Electrification
from tamiz.inputs import series_checks
from tamiz.inputs.column_names import COMMON, stem_and_unit
from tamiz.inputs.column_names import key as column_key
from tamiz.inputs.other_numbers import is_an_amount
from tamiz.inputs.per_site import comparable
from tamiz.inputs.settings import Place
from tamiz.inputs.spellings import NO, YES
from tamiz.inputs.sum_rows import doubt_sum_row
from tamiz.inputs.tables import TEXT_DTYPE, Table
from tamiz.inputs.units import is_of
from tamiz.ranking.settings import RankingRules
from tamiz.study.candidates import Candidate
from tamiz.study.ground import Ground
from tamiz.study.site_checks import doubt_sizes
from tamiz.study.sites import HEMISPHERES, LIMITS, read_places

MOST_PEOPLE_PER_HOUSEHOLD = 15  # assumed
MOST_SETTLEMENTS = 1_000_000
HAS_GRID = (
    "has_electricity has_grid grid_connected on_grid con_red tiene_red con_electricidad eletrificado eletrificada"
)
# These may be of any period, so each is read only where its unit gives one.
WITH_PERIOD = {
    "annual_kwh": "demand|demanda|consumption|consumo",
    "household_annual_kwh": "(demanda?|consumption|consumo)p[eo]r(household|hogar|vivienda|familia|domicilio)",
}
ALIASES = {
    "site_id": (
        *COMMON["site_id"],
        *("settlement", "settlement_id", "village", "comunidad", "poblado", "aldea", "locality"),
    ),
    "households": (
        *("homes", "hh", "no_of_hh", "no_of_households", "number_of_households"),
        *("hogares", "viviendas", "n_de_viviendas", "familias", "domicilios"),
    ),
    "population": ("pop", "people", "poblacion", "habitantes", "populacao"),
    "annual_kwh": (
        "annual_demand_kwh",
        "demanda_anual_kwh",
        "consumo_anual_kwh",
    ),
    "household_annual_kwh": ("annual_kwh_per_household", "demanda_anual_por_hogar_kwh"),
    "grid_distance_km": (),
    "connected": ("electrified", "conectado", "conectada", "electrificado", "electrificada", *HAS_GRID.split()),
    "region": ("province", "provincia", "department", "departamento", "district", "distrito"),
}
_SAYS_SERVED = re.compile(
    "(?i)(no |não |un)?(ele[c]?trifi|conn?ect)|(sin|con|sem|com) (servi|energ|luz|red)|(off|on).grid"
)
_OF_DEMAND = re.compile("elec?tri|elecpop|conn?ect|served|conluz|household|hogar|viviend|domicil|growth|crecim|^tier")
_OF_THE_PLACE = re.compile("dist|km|^area|^superf|^year|^ano|pover|pobre|income|ingreso")
_OF_SUPPLY = re.compile("grid|red|luz|energ|power|light|suministro|supply|served|atendid|strom|netz")


@dataclass(frozen=True, eq=False)
class Settlements:
    settings: Electrification
    table: pd.DataFrame  # `settlement`, its position, `region`, `households`, `demand_kwh`, `grid_km`, `is_connected`
    designs: dict[str, str]  # the names of those that serve as `mini_grid` and `home_system`
    are_the_sites: bool
    counts_people: bool  # for some settlement, in place of its households
    lacks_demand: bool  # for some settlement, which takes the study's


def _aliases(header: Sequence[str]) -> dict[str, tuple[str, ...]]:
    aliases: dict[str, tuple[str, ...]] = dict(ALIASES)
    for text in header:
        stem, unit = stem_and_unit(text)
        for name, pattern in WITH_PERIOD.items():
            if re.fullmatch(pattern, column_key(stem)) and is_of(unit, ["energy/time"]):
                aliases[name] += (text,)
    return aliases


def read_settlement_list(path: Path) -> Table:
    table = read_places(path, _aliases)
    if len(table) > MOST_SETTLEMENTS:
        raise InputError(f"{path} has {len(table):,} settlements; the limit is {MOST_SETTLEMENTS:,}. Split it.")
    return table


def settlements_of(
    settings: Electrification,
    ground: Ground,
    candidates: list[Candidate],
    rules: RankingRules,
    place: Place,
    read: Callable[[Path], Table] = read_settlement_list,
) -> Settlements:
    """`place` is that of the section."""
    if rules.keep != "all":
        raise InputError(f"{place} compares all of a site's designs. Remove 'keep: {rules.keep}'.")
    designs = _designs(settings, candidates, place)
    if not isinstance(path := settings.settlements or ground.sites, Path):
        raise InputError(f"{place / 'settlements'} is missing, and the sites are a grid. Name a list of settlements.")
    written = read(path)
    table = _checked(written, settings, place)
    has_map = ground.infrastructure.lines or ground.infrastructure.substations
    if not (has_map or table["grid_km"].notna().any() or table["is_connected"].any()):
        warn(
            f"{place}: nothing says where the grid is, so no settlement joins it. "
            f"Give {path.name} a column grid_distance_km or connected, or the study infrastructure.lines.",
            Gravity.DOUBTFUL,
        )
    counts_people = "population" in written and np.isnan(_numbers(written, "households")).any()
    lacks_demand = (
        np.isnan(_numbers(written, "annual_kwh")) & np.isnan(_numbers(written, "household_annual_kwh"))
    ).any()
    return Settlements(settings, table, designs, path == ground.sites, bool(counts_people), bool(lacks_demand))


def _designs(settings: Electrification, candidates: list[Candidate], place: Place) -> dict[str, str]:
    names, found = list(dict.fromkeys(each.search.design for each in candidates)), {}
    for key, given in (("mini_grid", settings.mini_grid), ("home_system", settings.home_system)):
        if given is not None and given not in names:
            raise InputError(f"{place / key}: the study has no design '{given}'. {suggest(given, names)}")
        if (given or key) in names:
            found[key] = given or key
    if not found:
        raise InputError(f"{place} needs an off-grid design. Name one as its mini_grid or home_system, or both.")
    for key, name in found.items():
        own = [each for each in candidates if each.search.design == name]
        if any(each.plant.sells or each.plant.design.is_billed(each.values) for each in own):
            raise InputError(f"{place / key}: the design '{name}' needs a grid. Name one that stands alone.")
        if key == "mini_grid" and settings.diesel and len(own) == 1:
            warn(
                f"{own[0].place}: with one max_loss_of_load, only one share of diesel is tried. "
                "List several, such as [0.05, 0.15, 0.3, 0.5], or give electrification 'diesel: false'.",
                Gravity.ADVICE,
            )
    return found


def _checked(table: Table, settings: Electrification, place: Place) -> pd.DataFrame:
    """In order of name, so that the list's own order changes no result."""
    names = pd.Series(table.text("site_id"), dtype=TEXT_DTYPE)
    table.refuse("site_id", (names == "").to_numpy(), "is empty. Give every settlement an id")
    table.refuse("site_id", names.duplicated().to_numpy(), "is a duplicate. Give every settlement its own id")
    position = {name: table.degrees(name, letters, *LIMITS[name]) for name, letters in HEMISPHERES.items()}
    for name, degrees in position.items():
        table.refuse(name, np.isnan(degrees), "is empty. Fill it, or remove the line")
    is_connected = _is_connected(table)
    if settings.settlements:  # A site list's other columns may serve its designs.
        _doubt_unread(table)
    households = _households(table, settings, ~is_connected, place)
    columns = {
        "settlement": names,
        "latitude": position["latitude"],
        "longitude": np.where(position["longitude"] > 180, position["longitude"] - 360, position["longitude"]),
        "region": _regions(table),
        "households": households,
        "demand_kwh": _demand_kwh(table, settings, households, ~is_connected, place),
        "grid_km": _numbers(table, "grid_distance_km"),
        "is_connected": is_connected,
    }
    if "grid_distance_km" in table:
        doubt_sizes(table, {"grid_distance_km": _numbers(table, "grid_distance_km")})
    return pd.DataFrame(columns).sort_values("settlement", ignore_index=True)


def _doubt_unread(table: Table) -> None:
    own = table.without(*ALIASES)
    if "annual_kwh" not in table and "household_annual_kwh" not in table:
        own.doubt_columns(
            "[km]wh|demand|consum",
            "If it is the demand, call it annual_kwh or household_annual_kwh, and give it for a year",
        )
    if "connected" not in table:
        like = "ele[c]?tri|^elec|conn?ect|conexi|status|situac|servic|acces"
        in_cells = [name for name in own.columns if any(map(_SAYS_SERVED.match, own.cells[name].iloc[:200]))]
        in_cells += [name for name in own.columns if _OF_SUPPLY.search(column_key(name)) and _says_yes_or_no(own, name)]
        named = [name for name in own.columns if name in in_cells or re.search(like, column_key(name))]
        for name in named:
            own.doubt_columns(f"^{column_key(name)}$", "If it says which have the grid, call it connected")
    own.doubt_columns(
        "(household|home|hogar|vivienda|familia|domicilio).*(sin|sem|without|un|no[nt]?)(serv|ele|ener|luz|acce|conn?e)"
        "|^un(served|electrified)",
        "If only those are to be served, call it households",
    )
    for name in own.columns:
        is_telling = is_an_amount(own.header(name)) or _OF_DEMAND.search(column_key(name))
        if not is_telling or _OF_THE_PLACE.search(column_key(name)) or is_named(own.path, own.header(name)):
            continue
        if own.holds_numbers(name) and _has_any_to_serve(table, name):
            own.doubt_columns(f"^{column_key(name)}$", "If it changes the homes to serve or their demand, work it in")


def _has_any_to_serve(table: Table, column: str) -> bool:
    return bool(np.nan_to_num(table.rough_numbers(column))[~_is_connected(table)].any())


def _says_yes_or_no(table: Table, column: str) -> bool:
    return set(map(comparable, table.cells[column].iloc[:200])) <= {*YES, *NO, ""}


def _numbers(table: Table, column: str) -> Floats:
    if column not in table:
        return np.full(len(table), np.nan)
    as_written = table.rough_numbers(column)
    source = series_checks.Source(table.path, table.header(column), table.lines)
    source.warn(series_checks.fill_codes(as_written), as_written, "looks like a code for a missing value", False)
    return table.numbers(column, 0)


def _is_connected(table: Table) -> Mask:
    if "connected" not in table:
        return np.zeros(len(table), bool)
    code, texts = pd.factorize(table.text("connected"))
    words = [comparable(text) for text in texts]
    table.refuse("connected", ~np.isin(words, [*YES, *NO, ""])[code], "is neither yes nor no. Write one of them")
    return np.isin(words, YES)[code]


def _regions(table: Table) -> pd.Series:
    """Norte and NORTE are one, under the spelling that comes first."""
    code, texts = pd.factorize(table.text("region") if "region" in table else np.full(len(table), "", object))
    spellings: dict[str, str | None] = {"": None}
    return pd.Series(np.array([spellings.setdefault(comparable(x), x) for x in texts], object)[code], dtype=TEXT_DTYPE)


def _households(table: Table, settings: Electrification, is_needed: Mask, place: Place) -> Floats:
    households = _numbers(table, "households")
    if "population" in table and settings.people_per_household:
        from_people = _numbers(table, "population") / settings.people_per_household
        households = np.where(np.isnan(households), from_people, households)
    elif "population" in table and np.isnan(households[is_needed]).any():
        raise InputError(f"{place / 'people_per_household'} is missing, and {table.path} gives a population. Add it.")
    elif "households" not in table:
        raise InputError(f"{table.path} needs a column 'households'. {suggest('households', table.columns)}")
    _doubt_people(table, households)
    doubt_sum_row(table, households)
    column = "households" if "households" in table else "population"
    table.refuse(column, is_needed & ~(households > 0), "is not over 0. Fill it, or remove the line")
    return households


def _doubt_people(table: Table, households: Floats) -> None:
    """Where a list gives both, each checks the other. Holiday homes may outnumber people in a few places."""
    if "households" not in table or "population" not in table or not table.holds_numbers("population"):
        return
    people = table.rough_numbers("population")
    both = (households > 0) & (people > 0)
    if both.any() and not 1 <= (size := people[both].sum() / households[both].sum()) <= MOST_PEOPLE_PER_HOUSEHOLD:
        warn(f"{table.path} gives {size:.2g} people for each household. Check both columns.", Gravity.DOUBTFUL)


def _demand_kwh(table: Table, settings: Electrification, households: Floats, is_needed: Mask, place: Place) -> Floats:
    """The settlement's own, else its households' own, else the study's."""
    each_kwh = _numbers(table, "household_annual_kwh")
    each_kwh = np.where(np.isnan(each_kwh), settings.household_annual_kwh or np.nan, each_kwh)
    demand_kwh = _numbers(table, "annual_kwh")
    demand_kwh = np.where(np.isnan(demand_kwh), households * each_kwh, demand_kwh)
    columns = [name for name in ("annual_kwh", "household_annual_kwh") if name in table]
    if not columns and not settings.household_annual_kwh:
        raise InputError(
            f"{place / 'household_annual_kwh'} is missing. Add it, or give {table.path} a column of that name, "
            "or annual_kwh for the whole settlement."
        )
    if columns:
        advice = "gives no demand. Fill it, or give electrification a household_annual_kwh"
        table.refuse(columns[0], is_needed & ~(demand_kwh > 0), advice)
    return demand_kwh
