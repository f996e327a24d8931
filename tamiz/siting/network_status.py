"""Signs that a layer of lines, substations or roads holds some that a plant cannot use."""

import re

import pandas as pd

from tamiz.core.today import today
from tamiz.inputs.features import Features
from tamiz.inputs.numerals import BLANKS
from tamiz.inputs.per_site import comparable

FOOTPATHS = ("footway", "path", "steps", "cycleway", "bridleway", "pedestrian", "proposed", "planned")
OTHER_WAYS = ("rail", "river", "stream", "canal", "ferry")
MOST_VALUES = 100
_LIKE_A_START = re.compile("in.service|(?<!de)commission|puesta|^cod$|entrada|available.from|energi[sz]ation")
_LIKE_AN_END = re.compile(
    "clos(ed|ure)|decomm|retir|dismantl|demoli|out.of.service|baja$|cierre|desativ|stillgel"
    "|^(proposed|planned|construction|disused|abandoned)(:|$)"  # OpenStreetMap's tags
)
_LIKE_A_VOLTAGE = re.compile("volt|tensi|^kv$")
_LIKE_STATUS = re.compile("status|situa|etapa|stage")
_LIKE_A_SWITCH = re.compile(
    r"(is.)?(in.service|existing|built|active|activ[oa]|operational|operativ[oa]|energi[sz]ed|en.servicio)\W*"
)
_NOT_IN_SERVICE = re.compile(
    "decomm|retir|abandon|disused|cancel|inactiv|out of|not in|fuera de|desativ|plan+e|planif|propos|propuest"
    "|pro[yj]ect|constru[cç]|futur|licita|tender"
)
# Under a status, any other word is named. `Estado` is a status if it has one of these, and else may be a federal state.
_IN_SERVICE = re.compile(
    r"(in |en |em )?(servi[cç]\w*|use|uso|op\w*|activ\w*|ativ\w*|exist\w*|energi[sz]\w*|betrieb|bestand)"
    r"|built|commissioned|complete\w*|construid\w*|current|live|online|ok|good|vigente|buen[oa]|yes|s[ií]m?|y|true"
    r"|unknown|not available|[-\d.]+"
)
# Maps of infrastructure hold these too, and a plant can join none of them.
_NO_AC_GRID = (
    r"(?i)\b(hvdc|pipeline|(gas|ole|acue|aque)o?du[c]?to?|telecom\w*|fib(re|er|ra)|traction|catenary|minor_line)\b"
)
_NOT_BUILT = r"(?i)\b(proposed|planned|construction|disused|abandoned|pro[yj]ec?tad[oa]|planificad[oa]|futur[eoa])\b"
_NO = re.compile(r"no?|n[aã]o|nein|false|0(\.0)?")


def out_of_service(features: Features) -> list[str] | None:
    """A column, and a value of it by which some lines or substations are not in service, or of no use to a plant."""
    for name in features.table:
        header, cells = comparable(name), features.table[name]
        if value := _idle_word(header, cells) or _idle_number(header, cells) or _other_network(header, cells):
            return [str(name), value]
    return None


def _idle_word(header: str, cells: pd.Series) -> str | None:
    is_status, is_state = bool(_LIKE_STATUS.search(header)), "estado" in header
    is_end, is_switch = _LIKE_AN_END.search(header), _LIKE_A_SWITCH.fullmatch(header)
    if not (is_status or is_state or is_end or is_switch):
        return None
    values = cells.dropna().astype(str).unique()[:MOST_VALUES]
    if is_state and any(_IN_SERVICE.fullmatch(text) and not text.isdigit() for text in map(comparable, values)):
        is_status = True
    for value in values:
        text = comparable(value)
        if not text or text in BLANKS:
            continue
        if is_switch and _NO.fullmatch(text):
            return value
        if is_end and not (_NO.fullmatch(text) or re.match("(2[2-9]|[3-9]\\d)\\d\\d", text)):  # 9999 means never.
            return value.removesuffix(".0")
        if (is_status or is_state) and _NOT_IN_SERVICE.search(text):
            return value
        if is_status and not _IN_SERVICE.fullmatch(text):
            return value
    return None


def _idle_number(header: str, cells: pd.Series) -> str | None:
    if _LIKE_A_START.search(header):
        years = pd.to_numeric(cells.astype(str).str.extract(r"(?<!\d)(2\d{3})(?!\d)")[0])
        later = years[years.between(today().year + 2, 2200)]
        return f"{later.max():.0f}" if len(later) else None
    if not _LIKE_A_VOLTAGE.search(header):
        return None
    numbers = pd.to_numeric(cells, errors="coerce")
    if numbers.between(0.1, 0.7).any():  # kV
        return f"{numbers[numbers > 0].min():g}"
    if numbers.max() >= 2000 and numbers.between(100, 700).any():  # V
        return f"{numbers[numbers >= 100].min():g}"
    return None


def _other_network(header: str, cells: pd.Series) -> str | None:
    if header != "frequency" and pd.api.types.is_numeric_dtype(cells):  # A large layer has as many ids as features.
        return None
    texts = pd.Series(cells.dropna().astype(str).unique(), dtype=object)
    if header == "frequency":  # OpenStreetMap's, in Hz: direct current, or a railway's.
        return next(iter(texts[texts.str.fullmatch(r"0(\.0)?|16\.\d+")]), None)
    return next((text[:60] for text in texts if re.search(_NO_AC_GRID, text) or re.search(_NOT_BUILT, text)), None)


def footpath(features: Features) -> str | None:
    """A class of ways that no lorry can take."""
    classes = features.find("highway", "fclass", "status")
    if classes is not None and classes.isin(FOOTPATHS).any():
        return str(classes[classes.isin(FOOTPATHS)].iloc[0])
    for name in ("railway", "waterway", "route"):
        others = features.find(name)
        if others is not None and (found := others[others.isin(OTHER_WAYS)]).size:
            return str(found.iloc[0])
    return None
