"""Units and currencies as headers state them, and the unit that one of our own names declares by its ending."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

MONEY, SHARE = "money", "share"
NO_DOLLARS = ("EUR", "GBP", "INR", "JPY", "CHF")  # `$` stands for none of these.
ANY = "any"  # declares that a column's own unit serves, or that its reader converts it


@dataclass(frozen=True)
class Unit:
    dimension: str  # such as `power`, or `money/energy`
    size: float = 1.0  # in the dimension's base unit
    currency: str = ""  # empty where it is not money, or does not say which

    @property
    def is_money(self) -> bool:
        return self.dimension.startswith(MONEY)

    def factor_to(self, wanted: "Unit") -> float | None:
        """None where they measure different things. Bare money says nothing of what it buys, and fits any price."""
        if self.dimension == wanted.dimension:
            return self.size / wanted.size
        return self.size if self.dimension == MONEY and wanted.is_money else None


_SIZES: dict[str, dict[str, float]] = {
    "power": {"w wp wac wdc watt watts vatios": 1e-3, "kw kwp kwac kwdc kwn kwe kilowatt kilowatts kilovatios": 1}
    | {"mw mwp mwac mwdc mwn mwe megawatt megawatts megavatios": 1e3, "gw gwp": 1e6, "hp": 0.7457, "cv": 0.7355},
    "energy": {"wh": 1e-3, "kwh kwhe": 1, "mwh mwhe": 1e3, "gwh gwhe": 1e6, "twh": 1e9}
    | {"mj": 1 / 3.6, "gj": 1e3 / 3.6},
    "apparent power": {"va": 1e-3, "kva": 1, "mva": 1e3},
    "reactive power": {"kvar": 1, "mvar": 1e3},
    "length": {"m metre metres meter meters metro metros mts msnm masl": 1, "km kms kilometros": 1e3, "cm": 0.01}
    | {"mm": 1e-3, "ft feet pies pes": 0.3048, "kft": 304.8, "mi mile miles millas": 1609.344}
    | {"inch inches pulg pulgadas polegadas": 0.0254},
    "area": {"m2 sqm": 1, "ha has hectares hectareas": 1e4, "km2 sqkm": 1e6, "mm2": 1e-6}
    | {"acre acres acreage": 4046.8564224, "ft2 sqft": 0.09290304, "mi2": 1609.344**2},
    "time": {"s sec second seconds seg": 1 / 3600, "min minutes minutos": 1 / 60, "h hr hrs hour hours hora horas": 1}
    | {"d day days dia dias": 24, "week semana": 168, "month months mes meses": 730, "yr year years ano anos": 8760},
    "length/time": {"mps": 3600, "kmh kph": 1e3, "kn kt kts knot knots nudos": 1852, "mph": 1609.344},
    "voltage": {"v volt volts voltios vdc vac": 1, "kv": 1e3, "mv": 1e-3},
    "current": {"a amp amps amperios": 1, "ka": 1e3, "ma": 1e-3},
    "charge": {"ah": 1, "mah": 1e-3},
    "resistance": {"ohm ohms ω": 1},
    "mass": {"kg": 1, "t ton tonne tonnes tonelada": 1e3, "lb": 0.45359237},
    "angle": {"° deg degree degrees grados graus": 1, "rad radians": 57.29577951308232},
    "temperature step": {"k c °c degc": 1},
    SHARE: {"% pct percent porcentaje": 0.01, "pu fraction fraccion": 1}
    | {"bp bps basispoints puntosbasicos pontosbase": 1e-4},
}
_SIMPLE = {
    spelling: Unit(dimension, size)
    for dimension, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}
_CODES = (
    "usd eur gbp chf jpy cny inr cad aud nzd zar dkk nok sek pln czk huf ron try krw idr php thb vnd pkr bdt egp mad "
    "kes ngn ghs tzs ugx xof xaf aed sar ils ars bob brl clp clf uf cop crc dop gtq hnl jmd mxn nio pab pen pyg uyu "
    "ves lkr npr"
)
_CURRENCIES = {code: code.upper() for code in _CODES.split()} | {
    **dict.fromkeys(("us$", "u$s", "u$", "$us", "usd$", "dolares"), "USD"),
    **dict.fromkeys(("€", "euro", "euros"), "EUR"),
    **dict.fromkeys(("r$", "reais"), "BRL"),
    **dict.fromkeys(("$", "dollars"), ""),
    **{"₹": "INR", "£": "GBP", "soles": "PEN", "clp$": "CLP", "col$": "COP", "mx$": "MXN", "rd$": "DOP", "pesos": ""},
    **{"pesoschilenos": "CLP", "pesoscolombianos": "COP", "pesosmexicanos": "MXN", "pesosargentinos": "ARS"},
    **{"pesosuruguayos": "UYU", "pesosdominicanos": "DOP", "quetzales": "GTQ", "lempiras": "HNL", "guaranies": "PYG"},
    **{"ca$": "CAD", "can$": "CAD", "a$": "AUD", "au$": "AUD", "nz$": "NZD", "rand": "ZAR"},
    **{"bolivianos": "BOB", "cordobas": "NIO", "nuevossoles": "PEN", "usdollars": "USD", "dolaresamericanos": "USD"},
}
_MULTIPLES = {
    **dict.fromkeys(("k", "thousand", "thousands", "miles", "mil", "milhares", "000", "000s", "1000", "x1000"), 1e3),
    **dict.fromkeys(("m", "mm", "mn", "million", "millions", "millones", "milhoes"), 1e6),
    **dict.fromkeys(("tsd", "tausend", "milliers"), 1e3),
    **dict.fromkeys(("lakh", "lakhs", "lacs"), 1e5),
    **dict.fromkeys(("mio", "millionen"), 1e6),
    **dict.fromkeys(("crore", "crores"), 1e7),
    **dict.fromkeys(("bn", "billion", "billions", "mrd"), 1e9),
    **dict.fromkeys(("c", "ct", "cts", "ctv", "ctvs", "cent", "cents", "centavos", "centimos", "¢"), 0.01),
    **dict.fromkeys(("paise", "paisa"), 0.01),
}
ENERGY_MULTIPLES = "[x×] ?1(?:[,.]?0){1,6}|000s?|thousands?|miles|mil|milhares|millions?|millones|milhoes"
RUPEES = re.compile(r"(?<![A-Za-z])(Rs(?=$|[^a-z]|la[kc]|cr)|(?i:rupees))")  # `RS` is a state of Brazil.
# Short forms that are a multiple only beside these currencies. Elsewhere `t` is a tonne, and `Cr` a credit.
_SHORT_MULTIPLES = {r"^t(?=eur|usd|chf|€)": "k", r"(inr|₹)cr$": r"\1crore", r"(inr|₹)lac$": r"\1lakh"}
_MONEY = re.compile(
    "(?P<before>{0})??(?P<currency>{1})(?P<after>{0})?".format(
        "|".join(_MULTIPLES), "|".join(map(re.escape, _CURRENCIES))
    )
)
_VAT = "(iva|vat|tva|igv|gst)"
WITH_VAT = rf"(con|com|with|inc\w*\.?) (el )?{_VAT}|{_VAT} inc\w+|\bttc\b"
VAT_TERMS = re.compile(rf"{WITH_VAT}|(sin|sem|without|(in|ex)\w*\.?) {_VAT}|{_VAT} excl\w*", re.IGNORECASE)
# Words beside a unit that do not change it.
_REMARKS = re.compile(
    r"\b(ac|dc|cc|ca|agl|nominal|real|net[oa]?|gross|brut[oa]|avg|mean|medi[oa]|total|peak|pico|stc|approx|aprox|in|en|em|de|of"
    rf"|(19|20)\d\d|{VAT_TERMS.pattern})\b"
)
_PERIOD = re.compile(r"(?: ?/ ?| p[eo]r )(month|mes|mês|year|yr|año|ano|week|semana|day|d[ií]a|h)$", re.IGNORECASE)
_DIVIDES_ENERGY = re.compile(r"month|mes|year|yr|año|ano|day|d[ií]a|[km]wp?|m2", re.IGNORECASE)
# Units that are no word or label, and so may be looked for anywhere in a name.
_SURE = re.compile(
    r"[%€£₹]|r\$|usd|\b([kmg]w(h|p|ac|dc)?|km[2²h]?|ha|ft|acres|kph|mph|kts|knots|nudos|eur|clp|brl|mxn|gbp|dkk|nok|sek|bps)\b",
    re.IGNORECASE,
)
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TWO_WORDS = re.compile(r"(?<!\S)(?=([^\s,;:()]+) (?:in )?([^\s,;:()]{2,}|[$€£₹]))")
_RATIO_ENDINGS = {"ms": "m/s", "ohm_km": "ohm/km", "km_h": "km/h", "m_s": "m/s"}


@lru_cache(maxsize=4096)
def parse(text: str) -> Unit | None:
    """`MW`, `c€/kWh`, `miles de USD`, `Ω/km`. None where it is no unit that is known. Case does not count."""
    if text in ("in", "in."):  # Beside another word it is a preposition.
        return _SIMPLE["inch"]
    plain = unicodedata.normalize("NFKD", RUPEES.sub("$ ", text[:60]).replace("º", "°")).casefold()
    plain = "".join(letter for letter in plain if not unicodedata.combining(letter))
    plain = re.sub(
        r"m ?s(\*\*|\^)?[-−]1", "m/s", re.sub("^s/$", "pen", plain).replace("s/.", "pen").replace("s//", "pen/")
    )
    plain = re.sub(r"\bd['’]", " ", plain)  # `milliers d'euros`
    plain = re.sub(r"(?<!\d)1[.,]00?(?= ?[km]wh)", "", plain)  # Marks are dropped below, and 1.00 is no hundred.
    plain = re.sub(r"\b(per|por)\b", "/", _REMARKS.sub(" ", plain.replace("_", " ")))
    plain = re.sub(r"(?<=w)[ .·*-](?=(month|mes|year|yr|ano)$)", "/", plain.strip())  # `$/kW-month`
    plain = re.sub(r"^us ?(cents?|¢|c)\b", "cusd", plain)
    above, *below = re.sub(r"[\s.,^'·*-]", "", plain).split("/")
    unit = _SIMPLE.get(above) or _money(above) or _many_of_energy(above)
    if above in ("c", "ct") and below:  # `c/kWh`
        unit = _money(above)
    if above in ("mill", "mills") and below:  # thousandths of a dollar
        unit = Unit(MONEY, 0.001, "USD")
    if above == "c$" and "C$" in text:  # Canadian dollars or córdobas. `c$` is cents.
        unit = Unit(MONEY, 1.0)
    if above in ("p", "pence") and below:
        unit = Unit(MONEY, 0.01, "GBP")
    if unit is None:
        return None
    for text_below in below:
        divisor = _SIMPLE.get(text_below) or _money(text_below) or lot_of_energy(text_below)
        if divisor is None and not unit.is_money:
            return None
        divisor = divisor or Unit(text_below)  # A price may be of anything.
        unit = Unit(f"{unit.dimension}/{divisor.dimension}", unit.size / divisor.size, unit.currency)
    return unit


def factor(stated: str, wanted: str) -> float | None:
    """None where either is unknown, or they measure different things."""
    given, needed = parse(stated), parse(wanted)
    return given.factor_to(needed) if given and needed else None


def currency_of(text: str) -> str:
    """Where the text is a currency and no more, as `EUR` and `R$` are."""
    unit = parse(text)
    return unit.currency if unit and (unit.dimension, unit.size) == (MONEY, 1) else ""


def with_slash(text: str) -> str:
    """`USD per kWp` as `USD/kWp`, since prices are parted at the slash."""
    return re.sub(r"(?i) p[eo]r ", "/", text)


def currency_code(written: str) -> str:
    """Of a currency that a study names."""
    return written.strip().upper()


def is_remark(text: str) -> bool:
    """Such as `nominal` or `AC`, which stand in brackets and are no unit."""
    return not _REMARKS.sub("", text.casefold()).strip(" ,.")


def _many_of_energy(text: str) -> Unit | None:
    """`miles de kWh`, `x100 kWh`. In `kWh x100` the numbers may have been multiplied, or have to be."""
    found = re.fullmatch(f"({ENERGY_MULTIPLES})([km]?wh)", text)
    if not found:
        return None
    return Unit("energy", (_MULTIPLES.get(found[1]) or float(found[1][1:])) * _SIMPLE[found[2]].size)


def lot_of_energy(text: str) -> Unit | None:
    """The `100 kWh` of a price."""
    found = re.fullmatch(r"(?i) ?(100|1[., ]?000) ?kwh ?", text)
    return Unit("energy", 100 if found[1] == "100" else 1000) if found else None


def _money(text: str) -> Unit | None:
    if _MULTIPLES.get(text) and text not in ("k", "m", "mm"):  # `cents`, or `thousands`, of the study's currency
        return Unit(MONEY, _MULTIPLES[text])
    for short, whole in _SHORT_MULTIPLES.items():
        text = re.sub(short, whole, text)
    found = _MONEY.fullmatch(text)
    if not found:
        return None
    if text in ("m$", "mm$"):  # Chile writes M$ for thousands, and others for millions.
        return Unit("thousands or millions")
    return Unit(MONEY, _MULTIPLES.get(found["before"] or found["after"], 1.0), _CURRENCIES[found["currency"]])


@lru_cache(maxsize=4096)
def split_ending(name: str) -> tuple[str, str]:
    """`price_eur_mwh` as `price` and `eur/mwh`; `Potencia MW` as `Potencia` and `MW`. The unit may be empty."""
    words = re.split(r"[\s_]+", name[:200].strip())
    for count in (3, 2, 1):
        stem, ending = words[:-count], words[-count:]
        if len(ending) < count or ending[-1] == "in":  # `feed in`
            continue
        written = "_".join(ending).lower()
        per = [word for word in ending if word.lower() not in ("per", "por")]
        first = parse(ending[0])
        if written in _RATIO_ENDINGS:
            unit = _RATIO_ENDINGS[written]
        elif written in ("k_w", "k_wh"):  # `kWh`, split at its capital by a program that makes headings
            unit = "".join(ending)
        elif count > 1 and _is_multiple_of_money(ending):
            unit = " ".join(ending)  # `en miles de USD`
        elif count == 1:
            unit = ending[0]
        elif len(per) < count and per == ending[1:] and all(map(parse, per)):
            unit = "/".join(["$", *per])  # `price_per_mwh`
            if not re.search("price|cost|capex|opex|precio|preco|charge|payment", "".join(stem).lower()):
                return name, ""
        elif count == 2 and first and first.dimension == "energy" and _DIVIDES_ENERGY.fullmatch(ending[1]):
            unit = "/".join(ending)  # `kwh_mes`, `kwh_kwp`
        elif (first and first.currency and all(map(parse, per))) or (
            count == 3 and first and ending[1].lower() in ("per", "por") and parse(ending[2])
        ):
            unit = "/".join(per)
        else:
            continue
        if parse(unit):
            return " ".join(stem), unit
    return name, ""


def _is_multiple_of_money(words: list[str]) -> bool:
    """`USD m` may be millions or a price for each metre, and is not taken."""
    unit = parse(" ".join(words))
    has_multiple = words[0].lower() in _MULTIPLES or (len(words[-1]) > 2 and words[-1].lower() in _MULTIPLES)
    return bool(unit and unit.dimension == MONEY and unit.currency and has_multiple)


@lru_cache(maxsize=4096)
def within(name: str) -> str:
    """A unit that other words follow or touch, as in `Potencia (MWp) DC`, `MW instalados` and `SpotPriceDKK`."""
    for text in reversed(_IN_BRACKETS.findall(name[:200])):
        if parse(text) and _SURE.search(text):
            return text
    words = re.split(r"[\s_,-]+|(?<=[a-z]{3})(?=[A-Z]{2}|%)", name[:200].strip())
    for end in range(len(words), 0, -1):
        unit = split_ending(" ".join(words[:end]))[1]
        if _SURE.search(unit) and not re.search(r"\b(per|por)\b|\d$", " ".join(words[: end - 1][-1:])):
            return "" if "/" not in unit and {"per", "por"} & set(words[end : end + 1]) else unit
    return ""


def in_titles(titles: str, dimensions: Collection[str]) -> str:
    """One that follows a number, as in `Plant of 5 MW`, is that number's. Titles that name several say nothing."""
    texts = _IN_BRACKETS.findall(titles)
    texts += re.findall(r"(?i)\b(?:en|in|em) ((?:\w+ (?:de |of |d['’])|thousands? |millions? )?[^\s,;:()]+)", titles)
    texts += re.findall(r"(?<![\d.,] )(?<!\S)([^\s\d(),;:]+/[kM]W[hH])\b", titles)
    texts += re.findall(r"(?i)\b(?:en|in|em) ((?:nuevos|US) \w+)", titles)
    for first, second in _TWO_WORDS.findall(titles):  # `em R$ mil`, `in Tsd. EUR`, `Rs. in lakhs`
        if _is_scaled_money(first, second) or _is_scaled_money(second, first):
            texts = [f"{first} {second}" if text in (first, second) else text for text in texts]
    texts += re.findall(r"(?i)\b(?:currency|moneda|moeda|divisa|units?|unidad(?:es?)?):? ([^\s,;:()]+)", titles)
    for pesos, whose in re.findall(r"(?i)\b(pesos) (\w+)", titles):
        texts = [f"{text} {whose}" if text.endswith(pesos) and parse(f"{pesos} {whose}") else text for text in texts]
    found = {parse(text): text for text in texts if is_of(text, dimensions)}
    return next(iter(found.values())) if len(found) == 1 else ""


def _is_scaled_money(money: str, multiple: str) -> bool:
    sign, scaled = parse(money), parse(f"{money} {multiple}")
    return bool(sign and scaled and sign.dimension == scaled.dimension == MONEY and sign.size == 1 < scaled.size)


def is_of(text: str, dimensions: Collection[str]) -> bool:
    """Bare money counts only with its currency, or in thousands or millions."""
    unit = parse(text)
    if unit is None or unit.dimension not in dimensions:
        return False
    return (
        unit.dimension != MONEY
        or bool(unit.currency)
        or (unit.size > 1 and bool(re.search("[a-z]{4}|000s", text.lower())))
    )


def without_period(text: str) -> tuple[str, float | None]:
    """`kWh/month` as `kWh`, and the hours of that period."""
    found = _PERIOD.search(text)
    period = parse(found[1]) if found else None
    return (text[: found.start()], period.size) if found and period else (text, None)


def declared_by(name: str) -> str:
    """The unit that one of our own names ends in, such as `kW` for `power_kw`; empty where it has none."""
    if re.fullmatch(r"wind_speed(_std)?_[\d.]+m", name):
        return "m/s"
    if name == "hours_per_day":
        return "h"
    if name.endswith("_per_k"):
        return "pct/k" if name.endswith("_pct_per_k") else "pu/k"
    stem, unit = split_ending(name)
    is_label = name in ("year", "month", "day", "hour", "weibull_k") or stem.endswith((" per", "start", "first"))
    return "" if is_label or (name.endswith(("_year", "_month", "_day")) and "/" not in unit) else unit


def spelled(unit: str) -> str:
    """For messages: `kwh` as `kWh`."""
    return re.sub(r"\b(?:([km])(w|v)|(w))(h?)\b", _capitals, unit)


def _capitals(found: re.Match[str]) -> str:
    return (found[1] or "").replace("m", "M") + (found[2] or found[3]).upper() + found[4]
