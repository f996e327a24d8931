"""Names a cost that seems to be in force twice: in a user's line, and again by a default or by a key."""

import re
from itertools import product

from tamiz.core import notices
from tamiz.core.notices import Gravity
from tamiz.economics.costs.cost_list import Line, where
from tamiz.economics.prices.price_book import PriceBook
from tamiz.inputs.column_names import key

# What lines are called when they are of one thing and no more, as keys.
NAMESAKES = tuple(
    re.compile(words)
    for words in (
        "(pv|solar)?(modules?|panels?)|(modulos?|paneles|paineis)(fv|fotovoltaicos|solares)?",
        "(pv|string|central)?inverters?|inversor(es)?",
        "contingenc(y|ies|ias?)|imprevistos",
        "racking|trackers?|seguidores|estructuras?|estruturas?",
        "civilworks|obrasciv(iles|is)",
        "substation|subestacion|subestacao",
        "gridconnection|conexionalared",
        "development|desarrollo|desenvolvimento",
        "operations?(and)?maintenance|om|oym|operacionymantenimiento",
    )
)
_WHOLE_PLANT = re.compile("(epc|turnkey|llaveenmano)+(contract|contrato|price|precio)?|(total)?capex|(wind)?turbines?")
_VAT = re.compile(r"(?i)^\W*(vat|iva|tva|igv|gst|sales tax)\b")
_FREIGHT = re.compile(r"(?i)^\W*((sea|ocean) freight|freight|flete|frete)\W*$")
_DUTY = re.compile(r"(?i)\b(import dut(y|ies)|customs dut(y|ies)|arancel(es)?)\b")


def doubt_twice_paid(lines: list[Line], book: PriceBook, kind: str) -> None:
    paid = [line for line in lines if line.item.price != 0]
    for names in NAMESAKES:
        alike = [line for line in paid if names.fullmatch(_bare(line.name))]
        for line, other in product(alike, alike):
            is_apart = not other.key or (line.table and not other.table)
            if line.key and is_apart and line.is_running == other.is_running and not line.item.when:
                _warn(line, kind, other.name)
    defaults = [line for line in paid if not (line.key or line.is_running or line.is_derived)]
    if len(defaults) > 1 and book.of_kind(kind).capex_per_kw is None:
        for line in (line for line in paid if line.key and _WHOLE_PLANT.fullmatch(_bare(line.name))):
            _warn(line, kind, defaults[0].name)
    _doubt_surcharges(paid, book, kind)


def _doubt_surcharges(lines: list[Line], book: PriceBook, kind: str) -> None:
    """A table's own line for what its entry adds to every line."""
    for line in (line for line in lines if line.table):
        others = [other.item for other in lines if other.table == line.table and other is not line]
        is_imported = any(item.imported for item in others)
        if _VAT.match(line.name) and any(item.vat is True for item in others):
            _warn(line, kind, "vat: true")
        elif _FREIGHT.match(line.name) and book.imports.freight and any(item.imported == "fob" for item in others):
            _warn(line, kind, "imports.freight")
        elif _DUTY.search(line.name) and book.imports.duty and is_imported:
            _warn(line, kind, "imports.duty")


def _bare(name: str) -> str:
    """Without a numbering or a percentage."""
    return re.sub(r"\d", "", key(name))


def _warn(line: Line, kind: str, other: str) -> None:
    notices.warn(
        f"prices.{where(line, kind)} is paid, and so is '{other}'. If they are one cost, remove one.",
        Gravity.DOUBTFUL,
        "costs that may be paid twice",
    )
