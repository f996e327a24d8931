"""Names the columns of a site list that look as if they set something, and that the study does not take."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.core.kinds import kinds_on_land, priced_kinds
from tamiz.core.notices import Gravity
from tamiz.economics.settings import Money
from tamiz.inputs import units
from tamiz.inputs.column_names import key, stated_unit, stem_and_unit
from tamiz.inputs.other_numbers import is_an_amount
from tamiz.inputs.settings import Settings, inner_models
from tamiz.study.load import Scenario

MOST_COLUMNS = 200
MOST_TEXTS = 200
STEEP_DEG = 20  # assumed
# The sections whose keys may be a site's own. Those of a data sheet or of the wiring seldom are.
SECTIONS = ("prices", "finance", "tariff", "load", "roof")
# Keys whose names are too common to say that a column means them.
COMMON_WORDS = frozenset({"value", "share", "price", "years", "wind", "pv", "energy", "battery", "rows", "strings"})
_OTHER_NAMES = re.compile(
    "wacc|tasadedescuento|taxadedesconto|curtail|vertim|inclinaci|acimut|azimut|alturade?l?buje|alturadocubo"
    "|numberofturbines|noofturbines|aerogeneradores|consum|^demand|^capex|^opex|^ppa|^tarif"
    "|^(mlf|gcr|dcac|ilr|cod)$|horizon(te)?(deg)?$"
)
_TECHNOLOGY = re.compile("tec(h|h?nolog(y|ia))")
_MOUNTING = re.compile("track(er|ing)s?|seguidor(es)?|mounting|bifacial")
_OLD_DATUM = r"(?i)psad|sad ?-?69|ed ?-?50|nad ?-?27|c[oó]rrego"
_ROOF = re.compile("roof|techo|cubierta|telhado")
_CHOOSES = re.compile("^(include[d]?|incluir|incluid[oa]|use|usar|selected|seleccionad[oa]|activ[eo]|viable)$")
_ALLOWS = re.compile("^(availab|disponi|buildable|feasible|eligible|suitable|apt[oa]$)")
_FORBIDS = re.compile("^(in|is)?(prote[cg]|flood|inunda|wetland|humedal|restri[cn]|exclu|blocked)|expired|vencid")
# Amounts that describe a site's surroundings or its standing, and leave its plant as it is.
_OF_OTHERS = re.compile("substation|subesta|transform|^line|probab|progress|avance|score|umid|humedad")
_STATUS = re.compile("status|estado|situa[cç]")
_NO = re.compile(r"(?i)no?|n[aã]o|false|0")
_YES = re.compile(r"(?i)y(es)?|s[ií]m?|true|1")
_DROPPED = re.compile(
    r"(?i)\b(cancell?(ed|ad[oa])|discarded|dropped|withdrawn|rejected|abandon(ed|ad[oa])|descartad[oa]|rechazad[oa]"
    r"|desistid[oa])\b"
)


def doubt_site_columns(scenario: Scenario, sites: pd.DataFrame) -> None:
    """Each warning is due only if its column stays unused."""
    path = scenario.ground.sites
    if not isinstance(path, Path):
        return
    _doubt_columns_for_limits(scenario, sites, path)
    keys = _numeric_keys((Money, *dict.fromkeys(each.plant.design for each in scenario.candidates)))
    for header in notices.quiet_columns(path)[:MOST_COLUMNS]:
        column = next((sites[name] for name in (header, stem_and_unit(header)[0]) if name in sites), None)
        if column is None or column.isna().all():
            continue
        if pd.api.types.is_numeric_dtype(column) and _looks_like_a_setting(header, keys):
            notices.offer_columns(path, {header: _changes_nothing(path, header)})
        elif _TECHNOLOGY.fullmatch(key(header)) and column.nunique() > 1:
            fix = f"To build each site's own, give each design a 'where' on '{header}'"
            notices.offer_columns(path, {header: f"{path}: every design is tried at every site. {fix}."})
        elif key(header) == "datum" and (old := column[column.astype(str).str.contains(_OLD_DATUM)]).size:
            notices.offer_columns(path, {header: f"{path}: positions in '{old.iloc[0]}' are taken as WGS 84."})
        elif refusal := _refusal_in(header, column):
            fix = "Remove them, or choose sites with a design's 'where'"
            notices.offer_columns(path, {header: f"{path}: sites whose '{header}' is '{refusal}' are ranked. {fix}."})
        elif _may_change_the_plant(header, column, sites):
            fix = "If it changes a site's land, energy or money, work it into the study"
            notices.offer_columns(path, {header: f"{path}: the column '{header}' is not read. {fix}."})


def _changes_nothing(path: Path, header: str) -> str:
    fix = f"To use it, give its key as {{column: {header}}}"
    return f"{path}: the column '{header}' changes nothing. {fix}."


def _doubt_columns_for_limits(scenario: Scenario, sites: pd.DataFrame, path: Path) -> None:
    """These are read from any list, and so never count as unused, though they act only under a key."""
    ground, designs = scenario.ground, scenario.candidates
    is_soiled = "soiling_loss" in sites and sites["soiling_loss"].notna().any()
    takers = [each for each in designs if "soiling_loss" in each.plant.design.model_fields]
    is_judged = ground.criteria.max_soiling_loss is not None
    if is_soiled and takers and not is_judged and not any("soiling_loss" in each.values for each in takers):
        notices.warn(_changes_nothing(path, "soiling_loss"), Gravity.DOUBTFUL, "unread columns")
    is_on_land = any(each.kind in kinds_on_land() for each in designs)
    if is_on_land and not ground.terrain and "slope_deg" in sites and (sites["slope_deg"] > STEEP_DEG).any():
        steep = shortlist(sites["site_id"][sites["slope_deg"] > STEEP_DEG])
        fix = "To limit slopes, give the study a 'terrain'"
        notices.warn(f"{path}: sites steeper than {STEEP_DEG}° are ranked: {steep}. {fix}.", Gravity.DOUBTFUL)


def _may_change_the_plant(header: str, column: pd.Series, sites: pd.DataFrame) -> bool:
    if not pd.api.types.is_numeric_dtype(column):
        return bool(_MOUNTING.fullmatch(key(header)))
    if not (is_an_amount(header) and column.fillna(0).any()) or _OF_OTHERS.search(key(header)):
        return False
    to_km2 = units.factor(stated_unit(header), "km2")
    if to_km2 and "area_km2" in sites:  # The whole estate cuts nothing from a part of it.
        return bool((column * to_km2 < 0.99 * sites["area_km2"]).any())
    return True


def _looks_like_a_setting(header: str, keys: frozenset[str]) -> bool:
    unit = units.parse(stated_unit(header))
    names = {key(header), key(stem_and_unit(header)[0])}
    if "aream2" in keys and _ROOF.search(key(header)):
        return True
    return bool(names & keys or _OTHER_NAMES.search(key(header)) or (unit and unit.is_money))


def _refusal_in(header: str, column: pd.Series) -> str:
    """A cell by which its site is not wanted."""
    texts = map(str, column.dropna().unique()[:MOST_TEXTS])
    if _CHOOSES.match(key(header)) or (_ALLOWS.match(key(header)) and not stated_unit(header)):
        return next(filter(_NO.fullmatch, texts), "")
    if _FORBIDS.search(key(header)) and not stated_unit(header):
        return next(filter(_YES.fullmatch, texts), "")
    return next(filter(_DROPPED.search, texts), "") if _STATUS.search(key(header)) else ""


@cache
def _numeric_keys(models: tuple[type[Settings], ...]) -> frozenset[str]:
    """With and without the unit that ends each."""
    names = set(_names_in(models))
    return frozenset(map(key, names | {units.split_ending(name)[0] for name in names})) - COMMON_WORDS - {""}


def _names_in(models: Iterable[type[Settings]]) -> Iterator[str]:
    for name, field in (each for model in models for each in model.all_fields().items()):
        if re.search(r"\b(float|int)\b", str(field.annotation)):
            yield name
        if name in (*SECTIONS, *priced_kinds()):
            yield from _names_in(inner_models(field.annotation))
