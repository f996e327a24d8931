"""For tables that carry money or energy: the words that their reader dropped are named, in one warning for the file.

What is listed here is what is harmless, and not what is harmful, so that a remark which nobody foresaw is named too.
"""

import re
from collections.abc import Collection, Iterator

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.errors import shortlist
from tamiz.core.notices import Gravity
from tamiz.inputs import units
from tamiz.inputs.column_names import key, split_unit
from tamiz.inputs.numerals import BLANKS
from tamiz.inputs.tables import Table

MOST_COLUMNS = 200
MOST_TEXTS = 500
MOST_LETTERS = 60  # of a quotation
SAMPLE_ROWS = 200
AMOUNTS = re.compile("money.*|power|energy.*|length/time")
# Columns that say what a row is, whose it is or when, and not whether it counts.
_LABELS = re.compile(
    r"^(n|no|nr|id|ref\w*|item|wbs|un|und|unid|uom|unit|units|unidad\w*|dia|day|mes|month|tz|node|barra|cups|site\w*)$"
    r"|cod(e|igo)|model|seri[ae]|sku|name|nombre|nome|desc|detal|spec|categor|group|grupo|section|seccion|capitulo"
    r"|chapter|supplier|vendor|proveedor|fornecedor|brand|marca|manufact|fabricante|source|fuente|fonte|country|pais"
    r"|room|location|ubicacion|area|zon[ae]|account|cuenta|invoice|factura|date|fecha|^data$|time|hora|period|week"
    r"|semana|season|holiday|festivo|feriado|tarif|^posto|^version$|^(measure|medida|origin|origen)$"
    r"|^regi(on|ao)$|(check|prepar|approv|review|enter)edby|(revis|elabor|aprob|aprov)adopor|^auth?or|^responsa"
    r"|^(mengen)?einheit$|^unite$|paymentstatus|(estado|status|situacao)d[eo]l?pag|^dataflow$"
)
# Where a table has many columns of the user's own, only these are taken to speak of its numbers.
_REMARKS = re.compile(r"^(not[ae]s?|obs|basis)$|remark|com+ent|observa|status|estado|situa[cç]")
# Cells that say that all is well. An estimated reading is billed as any other.
_FINE = re.compile(
    r"(?i)ok(ay)?|good|v[aá]lid(ated|[oa])?|actual|real|measured|medid[oa]|normal|final|firm(ad[oa])?|vigente|approved"
    r"|aprobad[oa]|confirm(ed|ad[oa])|quoted|cotizad[oa]|estimat(ed?)|estimad[oa]|[aer]|none|no icing|capex|paid"
    r"|contracted|contratad[oa]|ordered|awarded|adjudicad[oa]|signed|pagad[oa]|preliminary?|provisional|settled"
    r"|fair|new|working|buen[oa]|regular|nuev[oa]|active|activ[oa]|operating|operational|in (service|stock)"
    r"|en (operaci[oó]n|servicio)|(entrega|puesto) en obra|delivered to site|ddp"
    r"|(local |main |epc )?((sub)?contractor|supplier)|(contratista|proveedor)( local)?|tier 1"
    r"|(site|routine) (visit|inspection)|visita( a terreno| t[eé]cnica)?|data download(ed)?"
)
# These are named in any column, even one of labels.
_VOID = re.compile(
    r"(?i)(?<!no )(?<!sin )\b(cancell?(ed|ad[oa])|anulad[oa]|void|superseded|missing|faltante|inv[aá]lid[oa]?)\b"
)
_VOID_SIGN = "cancel|anulad|void|supersed|missing|faltante|inv[aá]lid"  # a quick first look for those
_MONTHS = "jan|ene|fe[bv]|mar|a[pb]r|ma[yi]|ju[nl]|a[ug][go]|se[pt]|o[cu]t|nov|d[ei][cz]"
_DATES = (
    r"\d+[-/.]\d\d?[-/.]\d+(t\S+)?|\d+:\d\d(:\d\d)?|(utc|gmt) ?[-+−][\d:]+"
    rf"|\b\d\d?(st|nd|rd|th)?[ -](de )?({_MONTHS})[a-z]*|\b({_MONTHS})[a-z]*\.?[ -]\d\d?\b"
    r"|(\b\d\d?/)?\b(19|20)\d\d\b([-/]\d\d?\b)?"
)
_SIZES = r"[\d.,]+[ -]?([kmg]w(p|ac|dc)?|kva?|v|m|msnm|ha|hz|min\w*|h|hours?|horas?|years?|años|months|meses)\b(?!/)"
_NAMES = r"https?://\S+|\b(?!x10+\b)[^\W\d]+[-_/]?\d[\w./-]*|\b\d{6,}[\w-]*|(address|direcci[oó]n).*"
_NUMBERED = (
    r"(#|\b(n\.?[º°o]|nr|num\w*|id|rev\w*|versi\w+|p[aá]g\w*|tab\w+|cuadro|anexo|annex|sheet|hoja|phase|fase|etapa|lote?"
    r"|meter|medidor|account|cuenta|client\w*|customer|service|mast|torre|station|estaci\w+|site|mod[eo]|class|clase"
    r"|iec|tel\w*|rut|nit|ruc|lat\w*|lon\w*|elev\w*|alt\w*|height|serial|estrato"
    r"|doc(umento?)?|ref(erence|erencia)?|drawing|plano))[.:= ]*[-−]?\d[\d.,/-]*"
)
# An index's base, a curve's air density, which is read, a factor of one, and how long an offer stands.
_IDLE = (
    r"= ?100\b|[01][.,]\d+ ?kg/m\S+|(multipli\w+|constante?|factor)[:= ]+1([.,]0+)?(?![\d.,])"
    r"|\bv[aá]lid\w*:? (\w+ )?\d+ d(ay|[ií]a)s"
)
_PLAIN_NUMBERS = re.compile("|".join([_DATES, _SIZES, _NAMES, _NUMBERED, _IDLE]), re.IGNORECASE)
_ODD_PERIOD = re.compile(r"(?i)bimonth|bimestr|quarterly|trimestr|fortnight|\d ?(months|meses|weeks|semanas)")
SEASON = re.compile(rf"(?i)({_MONTHS})\w*\.? ?(-|–|to|a) ?({_MONTHS})\w*|summer|winter|verano|invierno")
_WORD = re.compile(r"[^\s\d,;:()\[\]=]+")
_ALSO_WORDS = re.compile(r"[cC]|[cC][tTvV]|\$|[Mm](il|iles|ad)|[Tt]ry|[Pp]en|[Cc]op|[Rr](on|and)|[Bb]ob|ves")
_SAYS_A_UNIT = re.compile(
    r"(?i)\b(?:expres\w+|amounts?|prices?|costs?|values?|figures|cifras|valor(?:es)?|montos?|pre[cç]i?os?|importes?)"
    r"(?: are)? (?:in|en|em) (\w+)"
)


def doubt_unread_words(table: Table, amounts: Collection[str], reads_titles: bool = True) -> None:
    """Call it when the reader has taken all that it will. `amounts` are its columns of money or energy."""
    stated = (table.stated_unit(name) or table.declared.get(name, "") for name in amounts)
    applied = [unit for unit in map(units.parse, stated) if unit]
    dropped = dict(_in_columns(table, amounts, applied))
    dropped |= {f"'{table.header(name)}'": "" for name in amounts if _has_unknown_unit(table, name)}
    if reads_titles and not table.logger:  # A logger has applied the slopes that its head lists.
        dropped |= {_quoted(text): text for text in table.title_lines if _is_telling(text, applied, is_title=True)}
    if not dropped:
        return
    message = _warn(table, list(dropped))
    currencies = {units.currency_of(text) for text in dropped.values()}
    if len(currencies) == 1 and not any(unit.currency for unit in applied):
        notices.excuse_in_currency(message, currencies.pop())


def doubt_remarks(table: Table, reads_titles: bool = True) -> None:
    """For catalogues and lists of plants, whose other columns of text describe a row."""
    described = [name for name in table.columns if not is_for_remarks(table.header(name))]
    idle = [name for name in described if not table.cells[name].str.contains(_VOID_SIGN, case=False).any()]
    doubt_unread_words(table.without(*idle), (), reads_titles)


def doubt_every_remark(table: Table) -> None:
    """For a table of a few rows, where even a remark that all of them have may limit what they apply to."""
    for name in filter(is_for_remarks, table.columns):
        texts = [text for text in table.cells[name].unique() if text.lower() not in BLANKS]
        if remarks := [_quoted(text) for text in texts if text and not _FINE.fullmatch(text)]:
            _warn(table, remarks)
            table.use(name)


def _warn(table: Table, quotations: list[str]) -> str:
    message = (
        f"{table.path} has words that are not applied: {shortlist(quotations)}. "
        "If they change its numbers, correct those; if not, remove the words."
    )
    notices.warn(message, Gravity.DOUBTFUL, "unread columns")
    return message


def is_for_remarks(header: str) -> bool:
    return bool(_REMARKS.search(key(header)))


def _in_columns(table: Table, amounts: Collection[str], applied: list[units.Unit]) -> Iterator[tuple[str, str]]:
    """A quotation of each column, and its text if it has only one."""
    head = table.take(np.arange(min(len(table), SAMPLE_ROWS)))
    for name in table.columns[:MOST_COLUMNS]:
        header = table.header(name)
        if name in amounts or name in table.declared or notices.is_accounted_for(table.path, header):
            continue
        if head.holds_numbers(name):  # Most are, and their other rows need no look.
            continue
        cells = table.cells[name]
        is_filled = ~cells.str.lower().isin(BLANKS) & (cells != "")
        sample = table.take(is_filled.to_numpy().nonzero()[0][:SAMPLE_ROWS])
        if not len(sample) or sample.holds_numbers(name):
            continue
        counts = cells[is_filled].value_counts()
        if text := _remark(key(header), counts, len(cells), applied):
            yield f"{_quoted(text)} ({header})", text if len(counts) == 1 else ""


def _remark(column: str, counts: pd.Series, rows: int, applied: list[units.Unit]) -> str:
    """`counts` are of a column's texts, the commonest first."""
    texts = [text for text in counts.index[:MOST_TEXTS] if not _FINE.fullmatch(text)]
    texts.sort(key=lambda text: text != "USD")  # Beside another currency, it is the likelier to be the study's.
    if telling := next((text for text in texts[::-1] if _VOID.search(text) or _is_other_unit(text, applied)), ""):
        return telling
    if _LABELS.search(column) or not texts:
        return ""
    if counts.iloc[0] == rows:
        return texts[0] if _is_telling(texts[0], applied) else ""
    has_a_usual_text = counts.iloc[0] > 1 or len(texts) < len(counts[:MOST_TEXTS])
    if counts.sum() < rows or has_a_usual_text:
        return texts[-1]
    return next((text for text in texts if _is_telling(text, applied)), "")


def _is_other_unit(text: str, applied: list[units.Unit]) -> bool:
    unit = units.parse(text)
    if unit is None or not AMOUNTS.fullmatch(unit.dimension) or _ALSO_WORDS.fullmatch(text):
        return False
    alike = [own for own in applied if own.is_money == unit.is_money]
    if unit.dimension == units.MONEY and unit.currency:
        return _is_other_currency(unit, applied)
    is_same = any(own.size == unit.size and unit.currency in ("", own.currency or "USD") for own in alike)
    return bool(alike) and not is_same


def _is_other_currency(unit: units.Unit, applied: list[units.Unit]) -> bool:
    return any(own.is_money for own in applied) and all(own.currency != unit.currency for own in applied)


def _is_telling(text: str, applied: list[units.Unit], is_title: bool = False) -> bool:
    """Whether it has a number or a unit that is not accounted for."""
    rest = _PLAIN_NUMBERS.sub(" ", text[:500])
    words = [word.strip(".'\"") for word in _WORD.findall(rest)]
    if any(own.is_money and own.size > 1 for own in applied):  # `miles de USD` is read as a whole.
        rest, words = re.sub(r"x? ?1?[.,']?000s?\b", "", rest), [word for word in words if units.currency_of(word)]
    if any(own.dimension == "energy" and own.size > 1 for own in applied):
        rest = re.sub(r"[x×] ?1[0,.]+ ?kWh", "", rest)
        words = [word for word in words if word in rest]
    states_money = any(own.currency or (own.is_money and own.size != 1) for own in applied)
    says_a_unit = is_title and not states_money and _names_unknown_unit(rest)
    return bool(re.search(r"\d", rest)) or says_a_unit or any(_is_other_unit(word, applied) for word in words)


def _names_unknown_unit(text: str) -> bool:
    said = _SAYS_A_UNIT.search(text)
    return bool(said and not units.parse(said[1]) and not units.is_remark(said[1]) and not said[1].istitle())


def _has_unknown_unit(table: Table, column: str) -> bool:
    header = table.header(column)
    if notices.is_named(table.path, header):
        return False
    if units.parse(table.stated_unit(column)):  # `up_to_kwh (per 2 months)`
        return table.stated_unit(column) != split_unit(header)[1] and bool(_ODD_PERIOD.search(split_unit(header)[1]))
    in_brackets = _PLAIN_NUMBERS.sub("", split_unit(header)[1]).strip(" -–")
    return bool(re.search(r"(?i)\w[ _](in|en|em)[ _]\w", header)) or not units.is_remark(in_brackets)


def _quoted(text: str) -> str:
    return f"'{text[:MOST_LETTERS]}{'…' * (len(text) > MOST_LETTERS)}'"
