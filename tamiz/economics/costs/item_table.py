"""Reads a budget that is kept as a table, with an item on each line."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from tamiz.core import notices
from tamiz.core.arrays import Array, Floats
from tamiz.core.errors import InputError, suggest
from tamiz.core.notices import Gravity
from tamiz.economics.costs.currency_columns import with_currencies_in_rows
from tamiz.economics.costs.headings import section_headings
from tamiz.economics.costs.items import Item
from tamiz.economics.costs.lump_sums import lump_lines
from tamiz.economics.costs.marked_amounts import with_credits, with_whole_amounts
from tamiz.economics.costs.odd_lines import CURRENCY_CODE, INCLUDED_PRICE, doubt_lines
from tamiz.economics.costs.price_units import Payment, factor_to_payment
from tamiz.economics.costs.subtotals import (
    Sums,
    by_chance,
    find_sums,
    is_grand_total,
    remarks,
    settled_by_total,
    slipped_line,
)
from tamiz.economics.costs.table_entry import NO_TERMS, TableEntry, doubt_entry
from tamiz.economics.prices.series import table_days
from tamiz.economics.prices.table_cache import cached_by_file
from tamiz.inputs import units
from tamiz.inputs.cell_units import UNIT_COLUMNS
from tamiz.inputs.column_names import key as column_key
from tamiz.inputs.column_names import split_unit
from tamiz.inputs.other_numbers import doubt_other_numbers, is_money
from tamiz.inputs.settings import Place, validate
from tamiz.inputs.tables import Table, read_table
from tamiz.inputs.units import ANY
from tamiz.inputs.unread_words import doubt_unread_words

NUMBERS = ("price", "quantity", "share", "duty", "escalation")
KEYS = ("item", *NUMBERS, "per", "group", "currency", "date", "source", "index", "vat", "imported", "life_years")
ALIASES = {
    "item": "name description descripcion concepto partida rubro detalle descricao discriminacao particulars "
    "line_item cost_item component componente bezeichnung beschreibung category categoria designation libelle",
    "price": "unit_price unit_cost precio_unitario precio_unit p_unit p_u costo_unitario coste_unitario valor_unitario "
    "p_unitario preco_unit vr_unitario preco_unitario custo_unitario precio preco unit_rate einzelpreis einheitspreis "
    "prix_unitaire prix_unitaire_ht pu_ht",
    "quantity": "qty quant cantidad metrado medicion menge",
    "per": "driver",
    "currency": "ccy",
    "group": "grupo",
    "date": "fecha",
    "source": "fuente fonte",
    "life_years": "vida_util",
    # A line's price times its quantity. It checks those, and serves as the price where the table has none.
    "amount": "total total_price total_cost precio_total p_total costo_total coste_total valor_total vr_total "
    "preco_total custo_total importe monto subtotal parcial cost costo coste custo valor "
    "monto_en importe_en cost_in amount_in costo_en extended_cost extended_price "
    "gesamtpreis summe betrag kosten budget montant montant_ht prix_total total_ht",
    "units": "unidades uds no_of_units count",  # a quantity, where it holds numbers
}
UNITS = {"price": "$", "amount": "$", "quantity": ANY, "units": ANY, "share": "pu", "duty": "pu"}
_GROSS_OR_NET = re.compile(r"(?i)^(gross|net) ")
MOST_LINES = 20_000
_DISCOUNT = re.compile(
    "(?i)discount|rebate|credit|cr[eé]dito|desc[ou]e?nto|rebaja|bonifica|abatimento|rabatt|nachlass|skonto"
    "|remise|rabais|ristourne|escompte"
)
_ONLY_A_DISCOUNT = re.compile(
    r"(?i)[\d.\s]*((less|menos):? (\w+ )?)?"
    r"(discount(?! rate)|rebate|descuento|desconto|rebaja|rabatt|nachlass|skonto|remise(?! (en|[aà]|des?) )|rabais"
    r"|ristourne|escompte)\b"
)
_IS_RATE = re.compile(r"(?i)(unit )?rate\b")
_INCLUDED = r"(?i)incl(\.|uded|u[ií]d[oa]s?|us[oa])?"
_BESIDE_AN_AMOUNT = "unit|vat$|net|share|pct|percent|porcent|inciden|li[fv]e|vida|weight|peso|chapter|capitulo"
_LOCAL_MONEY = re.compile(
    r"\bM\.N\.|(?i:moneda (nacional|local)|local currency|\b(montants?|prix|coûts?|valeurs?)( \w+)? en \w+|\bf?cfa\b)"
)
_PER_CAPACITY = re.compile(r"(?i)\bp[eo]r ([km]?wp?|turbine|aerogenerador|km|ha|hect[aá]re\w*)\b")
_CHOICE = (
    "^(include|included|incluir|incluido|op[ct]ion(al)?|selected|seleccionad[oa]|aplica|activ[eo]|alternativ[ae]"
    "|e?scenario|cenario|variante?|opcion|opcao)$"
)
_IN_THOUSANDS = re.compile(r"thousands|\(x?1?[.,']?000s?\)|^cant.*\bmiles\b|milhares", re.IGNORECASE)
_PART_OF_A_PRICE = re.compile("discount|desc[ou]e?nto|^dto|instal|labou?r|m(ano|ao)deobra|monta[jg]|freight|f[lr]ete")


@cached_by_file
def read_items(
    path: Path, columns: tuple[tuple[str, str], ...], per: str | None, has_quantity: bool, entry: TableEntry = NO_TERMS
) -> dict[str, Item]:
    """`columns` pairs keys of an item with the table's own names for them. The rest is said of all its lines."""
    table, found = read_budget(path, columns)
    if len(table) > MOST_LINES:
        raise InputError(f"{path} has {len(table):,} lines; the limit is {MOST_LINES:,}. Add some of them up.")
    _doubt_unread_numbers(table, found)
    table.doubt_columns(_CHOICE, "Every line is paid, so remove those that are not chosen", even_if_level=False)
    table, credits = with_credits(table, found["price"], {found[key] for key in ("price", "amount") if key in found})
    table = _without_sums(_with_discounts(_with_currency(table, found), found), found)
    doubt_lines(table, found, _words(table, found), entry.is_paid_once)
    doubt_entry(table, found, entry)
    if not (found.keys() & {"per", "currency"} or has_quantity):
        _doubt_titles(table, per, bool(table.currency(found["price"])))
    if not columns and "amount" not in found:
        _doubt_further_costs(table, found)
    cells: dict[str, Array] = {key: _cells(table, key, column) for key, column in found.items()}
    amounts = cells.pop("amount", np.full(len(table), np.nan))
    priced = ~np.isnan(cells["price"]) | ~np.isnan(cells.get("share", np.nan))
    why = "is empty, and a missing price is never taken as zero. Fill it, or remove the line if it is a heading"
    table.refuse(found["price"], ~priced, why)
    if "quantity" in found:
        table.refuse(found["quantity"], np.isnan(cells["quantity"]) & ~np.isnan(cells["price"]), "is empty. Fill it")
    _check_amounts(table, found, cells["price"] * cells.get("quantity", 1), amounts)
    stated = _stated_by_header(table, found["price"])
    if "currency" in stated and "currency" in found:
        is_other = ~np.isin(np.char.upper(cells["currency"].astype(str)), ["", stated["currency"]])
        table.refuse(found["currency"], is_other, f"is not the {stated['currency']} of the prices' header. Correct one")
    items: dict[str, Item] = {}
    own_units, described = _units_of_lines(table, found), _words(table, found).tolist()
    is_lump = lump_lines(table, None if "per" in found else per, own_units)
    for row, line in enumerate(table.lines):
        values = {key: column[row] for key, column in cells.items() if column[row] != "" and pd.notna(column[row])}
        values |= {"per": "project"} if is_lump[row] else {}
        name = values.pop("item", f"line {line}")
        if "price" in values:
            payment = Payment(
                values.get("per", per), has_quantity or "quantity" in values, entry.is_running, entry.kind
            )
            unit = own_units[row] or table.stated_unit(found["price"])
            where = f"{path}, line {line}: its price"
            values["price"] *= factor_to_payment(table.header(found["price"]), unit, payment, where)
        if own_units[row] and "price" in values and (money := units.parse(own_units[row].partition("/")[0])):
            values["price"] *= money.size
            values = ({"currency": money.currency} if money.currency else {}) | values
        item = _item(stated | values, "credit" if line in credits else described[row], Place(path, (f"line {line}",)))
        items[f"{name}, line {line}" if name in items else name] = item
    doubt_unread_words(table, [found["price"]])
    return items


def _units_of_lines(table: Table, found: dict[str, str]) -> list[str]:
    """Those such as `USD/Wp` in a column of units, where the prices' header gives no more than a currency."""
    column = next((name for name in table.columns if column_key(name) in UNIT_COLUMNS), None)
    stated = units.parse(table.stated_unit(found["price"]))
    if column is None or (stated and (stated.dimension, stated.size) != (units.MONEY, 1)):
        return [""] * len(table)
    texts = map(units.with_slash, table.text(column))
    return [text if "/" in text and (unit := units.parse(text)) and unit.is_money else "" for text in texts]


def _words(table: Table, found: dict[str, str]) -> pd.Series:
    """A line's number and its name may each be in any column of words."""
    words = table.cells[[name for name in table.columns if name == found["item"] or name not in found.values()][:4]]
    joined = words.agg(" ".join, axis=1).str.strip()
    if "group" not in found:
        return joined
    groups = table.cells[found["group"]]
    return joined.mask((joined == "") & groups.str.contains("(?i)total"), "Subtotal " + groups)


def _with_discounts(table: Table, found: dict[str, str]) -> Table:
    """Quotations often print a discount with no sign."""
    is_discount = np.array([_ONLY_A_DISCOUNT.match(text) is not None for text in _words(table, found)], bool)
    for column in {found[key] for key in ("price", "amount") if key in found}:
        cells = table.cells[column]
        is_unsigned = is_discount & (table.rough_numbers(column) > 0)
        table = replace(table, cells=table.cells.assign(**{column: cells.mask(is_unsigned, "-" + cells)}))
        for line in table.lines[is_unsigned]:
            notices.warn(f"{table.path}, line {line} is called a discount, and is subtracted though it has no sign.")
    return table


def _item(values: dict[str, Any], name: str, place: Place) -> Item:
    """Only a line that is called a discount may be negative. Any other sign is more likely a slip."""
    price = values.get("price", 0)
    if price >= 0:
        return validate(Item, values, place)
    if not _DISCOUNT.search(name):
        raise InputError(
            f"{place}: its price is {price:,.2f}, but should be 0 or more. If it is a discount, call it one."
        )
    return validate(Item, values | {"price": -price}, place).model_copy(update={"price": float(price)})


@cached_by_file
def read_budget(path: Path, columns: tuple[tuple[str, str], ...]) -> tuple[Table, dict[str, str]]:
    """The table, and its column for each key that it has. Callers share both, and change neither."""
    own_names = dict(columns)
    for key in own_names.keys() - KEYS:
        raise InputError(f"{path}: 'columns' names '{key}', which is no key of an item. {suggest(key, KEYS)}")
    taken = set(map(column_key, own_names.values()))
    aliases = {
        key: [name for name in ALIASES.get(key, "").split() if column_key(name) not in taken]
        for key in (*KEYS, "amount", "units")
        if key not in own_names and (key in KEYS or key not in taken)
    }
    table = _with_included(read_table(path, aliases=aliases, units=UNITS))
    table = table if own_names.keys() & {"price", "currency"} else with_currencies_in_rows(table)
    in_money = [name for name in table.columns if units.is_of(name, [units.MONEY])]
    if len(in_money) == 1 and not {"price", "amount"} & {*table.columns, *own_names}:  # headed only `Miles de USD`
        table = table.renamed({in_money[0]: "amount"}).in_units({"amount": in_money[0]})
    table = _with_loose_names(table, aliases)
    table = table if "price" in own_names else _with_whole_amounts(table)
    by_name = {name.lower(): column for column in table.columns for name in (table.header(column), column)}
    found = {key: key for key in aliases if key in table}
    is_only_price = "price" not in found | own_names and "amount" in found
    for key in ("units",) if is_only_price and table.cells["amount"].str.contains(r"\d").all() else ("amount", "units"):
        if key in found and not table.holds_numbers(key):
            del found[key]
    if "units" in found:
        found.setdefault("quantity", found.pop("units"))
    if "amount" in found and "price" not in found | own_names:
        found["price"] = found.pop("amount")
        header = table.header("amount")
        if "quantity" in found | own_names and not re.search("total|importe|monto|amount", header, re.IGNORECASE):
            raise InputError(f"{path}: '{header}' may be of one unit or of a whole line. Call it unit_price or total.")
        found.pop("quantity", None)
    for key, name in ({"item": "item", "price": found.get("price", "price")} | own_names).items():
        if name.lower() not in by_name:
            raise InputError(f"{path} needs a column '{name}', or 'columns: {{{key}: ...}}' to name its own.")
        found[key] = by_name[name.lower()]
    declared = dict(table.declared) | {found["price"]: "$"}
    return replace(table, declared=declared), found


def _with_loose_names(table: Table, aliases: dict[str, list[str]]) -> Table:
    """The only column of words names the items, and the only one such as `Amount excl. VAT` has their prices."""
    free = [name for name in table.columns if name not in aliases]
    if "item" in aliases and "item" not in table and len(words := [x for x in free if not table.holds_numbers(x)]) == 1:
        table = table.renamed({words[0]: "item"})
    if "price" not in aliases or "price" in table or "amount" in table:
        return table
    stems = {
        name: column_key(_GROSS_OR_NET.sub("", split_unit(units.VAT_TERMS.sub("", name).strip())[0])) for name in free
    }
    known = {column_key(name): key for key in ("amount", "price") for name in (key, *aliases.get(key, ()))}
    found = {name: known[stem] for name, stem in stems.items() if stem in known}
    return table.renamed(found) if len(set(found.values())) == len(found) else table


def _with_whole_amounts(table: Table) -> Table:
    if "price" not in table:
        return with_whole_amounts(table, "amount", True) if "amount" in table else table
    table = with_whole_amounts(table, "price", "quantity" not in table)
    with suppress(InputError):  # Beside prices, the amounts are only a check.
        return with_whole_amounts(table, "amount", True) if "amount" in table else table
    return table


def _with_included(table: Table) -> Table:
    """A line whose price is `Included` is paid in another."""
    cells = {name: table.cells[name] for name in ("price", "amount") if name in table}
    zeroed = {name: own.mask(own.str.fullmatch(_INCLUDED), INCLUDED_PRICE) for name, own in cells.items()}
    return replace(table, cells=table.cells.assign(**zeroed))


def _doubt_unread_numbers(table: Table, found: dict[str, str]) -> None:
    """Numbers that stand between an item and its price are mostly its quantity."""
    columns = table.columns
    for column in (name for name in columns if "quantity" in found and (table.cells[name] == "%").any()):
        notices.warn(
            f"{table.path}, line {table.lines[table.cells[column] == '%'][0]}: its unit is %, but its quantity is "
            "taken as it stands. Write 0.1 for 10 %.",
            Gravity.DOUBTFUL,
        )
    between = columns[columns.index(found["item"]) + 1 : columns.index(found["price"])]
    lacks_quantity = not found.keys() & {"quantity", "amount"} and found["price"] != "amount"
    is_unit_price = re.search("unit", table.header(found["price"]), re.IGNORECASE)
    for column in (name for name in columns if name not in found.values() and table.holds_numbers(name)):
        said = f"{table.path}: the column '{column}' is not read"
        if _PART_OF_A_PRICE.search(column_key(column)) and "amount" not in (*found, found["price"]):
            notices.warn(f"{said}. If it is part of the prices, work it into them.", Gravity.DOUBTFUL, "unread columns")
        elif lacks_quantity and (column in between or is_unit_price) and not table.stated_unit(column):
            fix = f"If it is the quantity, add 'columns: {{quantity: {column}}}'"
            notices.warn(f"{said}, so one of each item is bought. {fix}.", Gravity.DOUBTFUL, "unread columns")
    if "quantity" in found and "amount" not in found:  # No line's total would show a further factor.
        apart = {*columns[: columns.index(found["item"])], *found.values(), *table.declared}
        harmless = f"{_PART_OF_A_PRICE.pattern}|{_BESIDE_AN_AMOUNT}|^vat|total"
        doubt_other_numbers(table, apart, harmless, "If it changes the quantity or the price, work it into that")


def _doubt_further_costs(table: Table, found: dict[str, str]) -> None:
    """Where no line's total checks its price. What stands before a total is a part of it."""
    price, columns = found["price"], table.columns
    read = {*found.values(), *table.declared, "quantity"}
    in_money = {name for name in columns if is_money(table, name)}
    if price == "amount" and "quantity" in table and (rate := next(filter(_IS_RATE.match, columns), None)):
        _check_rates(table, rate)
        read.add(rate)
    prices = table.rough_numbers(price)
    before = in_money.intersection(columns[: columns.index(price)]) - read
    adds_up = np.isclose(sum(np.nansum(table.rough_numbers(name)) for name in before), np.nansum(prices), rtol=1e-3)
    if price == "amount" and (adds_up or "quantity" in table or "total" in table.header(price).lower()):
        read |= before
    if price != "amount":  # `_doubt_unread_numbers` names the others.
        read |= {name for name in columns if name not in in_money or _PART_OF_A_PRICE.search(column_key(name))}
    amounts = prices * (table.rough_numbers(found["quantity"]) if "quantity" in found else 1)
    advice = "If it is a further cost, add it to the amounts"
    harmless = f"{_BESIDE_AN_AMOUNT}|iva$|tax|p[eo]r[km]?w|usd[km]?wp?$" if price == "amount" else "vat$|iva$|tax"
    doubt_other_numbers(table, read, harmless, advice, [prices, amounts], money_counts=True)


def _check_rates(table: Table, rate: str) -> None:
    """A bill of quantities. Its lump sums have no rate, so its amounts are what is paid."""
    table.use(rate, "quantity")
    computed, stated = table.rough_numbers(rate) * table.rough_numbers("quantity"), table.rough_numbers("amount")
    for row in np.flatnonzero(abs(computed - stated) > 0.01 * abs(stated) + 1):
        notices.warn(
            f"{table.path}, line {table.lines[row]}: rate times quantity is {computed[row]:,.2f}, but its amount, "
            f"which is paid, is {stated[row]:,.2f}.",
            Gravity.DOUBTFUL,
            "lines of budgets",
        )


def _with_currency(table: Table, found: dict[str, str]) -> Table:
    """Where the prices' header states none, that of the amounts may, or a title."""
    if table.stated_unit(found["price"]) not in ("", "$") or "currency" in found:
        return table
    amounts = table.currency(found["amount"]) if "amount" in found else ""
    stated = amounts or units.in_titles(table.titles, [units.MONEY]) or _lone_currency(table)
    bare = [found[key] for key in ("price", "amount") if key in found and table.stated_unit(found[key]) in ("", "$")]
    return table.in_units(dict.fromkeys(bare, stated)) if stated else table


def _lone_currency(table: Table) -> str:
    """Of a title such as `CAPEX EUR`, or of a total such as `Total EUR`."""
    said = set(CURRENCY_CODE.findall(" ; ".join([table.titles, *(name for _, name in table.sums)])))
    return said.pop() if len(said) == 1 else ""


def _doubt_titles(table: Table, per: str | None, has_currency: bool) -> None:
    if (per or "project") == "project" and (basis := _PER_CAPACITY.search(table.titles)):
        message = f"{table.path}: its title says '{basis[0]}', but it is paid once. If that is wrong, give it a 'per'."
        notices.warn(message, Gravity.DOUBTFUL)
    if not has_currency and (local := _LOCAL_MONEY.search(table.titles)):
        message = f"{table.path} says '{local[0]}'. Unless that is the study's currency, name it in the prices' header."
        notices.warn(message, Gravity.DOUBTFUL)


def _cells(table: Table, key: str, column: str) -> Array:
    if key in ("price", "amount"):
        return table.numbers(column, unit=ANY) * _money_size(table, column)
    if key == "escalation":
        stated = table.stated_unit(column)
        size = 0.01 if "%" in stated else units.factor(units.without_period(stated)[0], "pu") or 1
        return table.numbers(column, unit=ANY) * size
    if key == "quantity" and _IN_THOUSANDS.search(table.header(column)):
        return table.numbers(column, unit=ANY) * 1000
    if key in NUMBERS:
        return table.numbers(column, unit=UNITS[key])
    texts = table.text(column).copy()
    if key == "date":
        texts[texts != ""] = table_days(table, column, texts != "")
    return texts


def _without_sums(table: Table, found: dict[str, str]) -> Table:
    """Without subtotals and chapter headings."""
    price, quantity, amount = (
        _cells(table, key, found[key]) if key in found else np.full(len(table), np.nan)
        for key in ("price", "quantity", "amount")
    )
    amounts = np.where(np.isnan(price), amount, price * np.where(np.isnan(quantity), 1, quantity))
    words = _words(table, found).to_numpy()
    sums = find_sums(words, amounts)
    if table.sums and table.sums[-1][0] > table.lines[-1] and is_grand_total(table.sums[-1][1]):
        sums = settled_by_total(sums, amounts, table.lines >= table.last_sum_from)
    _refuse_slips(table, found, amounts, sums)
    why = "is called a sum of other lines, but they do not add up to it. Check their amounts, or else remove it"
    table.refuse(found["item"], sums.unexplained, why)
    for line, name in zip(table.lines[sums.possible], table.text(found["item"])[sums.possible], strict=True):
        notices.warn(
            f"{table.path}, line {line}: '{name}' equals the sum of the lines beside it, and is paid as well. "
            "If it is their subtotal, remove it or call it one.",
            Gravity.DOUBTFUL,
            "possible subtotals",
        )
    for line, name in zip(table.lines[sums.miscounted], table.text(found["item"])[sums.miscounted], strict=True):
        notices.warn(
            f"{table.path}, line {line}: '{name}' is called a sum, but no lines add up to it, so it is paid as well. "
            "If it is their subtotal, remove it.",
            Gravity.DOUBTFUL,
            "possible subtotals",
        )
    names = table.cells[found["item"]]
    is_remark = remarks(names.to_numpy(), amounts) & ~sums.certain & ("per" not in found)
    for line, name in zip(table.lines[is_remark], names[is_remark], strict=True):
        notices.warn(
            f"{table.path}, line {line}: '{name}' restates other lines, and is not paid. If it is a cost, rename it."
        )
    last_line, last_sum = max([(0, ""), *table.sums, *zip(table.lines[sums.certain], names[sums.certain], strict=True)])
    is_unsure = sums.certain & by_chance(words, np.nan_to_num(amounts)) & (amounts > 0)
    is_unsure &= not is_grand_total(last_sum)  # That would have shown it.
    for line, name in zip(table.lines[is_unsure], names[is_unsure], strict=True):
        message = f"{table.path}, line {line}: '{name}' is taken as a subtotal. If it is a cost, rename it."
        notices.warn(message, Gravity.DOUBTFUL, "possible subtotals")
    is_below = (table.lines > last_line) & is_grand_total(last_sum) & ~is_remark & (amounts > 0)
    for line, name in zip(table.lines[is_below], names[is_below], strict=True):
        notices.warn(
            f"{table.path}, line {line}: '{name}' stands below the total, and is paid on top of it. "
            "If it is no further cost, remove it.",
            Gravity.DOUBTFUL,
            "lines of budgets",
        )
    # Capitals with neither price nor quantity head a chapter, where items have quantities and small letters.
    is_bare = np.isnan(amounts) & np.isnan(quantity)
    is_bare &= np.isnan(_cells(table, "share", found["share"])) if "share" in found else True
    is_heading = is_bare & names.str.isupper().to_numpy() & ("quantity" in found and not names.str.isupper().all())
    is_bare &= (table.cells[found["price"]] == "").to_numpy(bool) & ~sums.certain & ~is_heading
    is_heading |= section_headings(table, found["item"], amounts, sums.certain, is_bare)
    return table.take(~sums.certain & ~is_remark & ~is_heading)


def _refuse_slips(table: Table, found: dict[str, str], amounts: Floats, sums: Sums) -> None:
    """Names the line that keeps a total from adding up, where there is just one."""
    names = table.cells[found["item"]]
    is_total = sums.unexplained | (sums.miscounted & names.map(is_grand_total).to_numpy(bool))
    if not is_total.any() or (slip := slipped_line(amounts, sums, total := int(is_total.argmax()))) is None:
        return
    row, factor = slip
    raise InputError(
        f"{table.path}, line {table.lines[row]}: '{names.iloc[row]}' comes to {amounts[row]:,.10g}, but the total in "
        f"line {table.lines[total]} adds up only if that is {amounts[row] * factor:,.10g}. Check its thousands."
    )


def _check_amounts(table: Table, found: dict[str, str], computed: Floats, stated: Floats) -> None:
    if "amount" not in found or table.currency(found["amount"]) not in ("", table.currency(found["price"])):
        return
    differs = abs(computed - stated) > 0.01 * abs(stated) + 1
    if "quantity" not in found and differs.mean() > 0.25 and "total" in table.header(found["amount"]).lower():
        why = "is not its price, and no column gives a quantity. Add 'columns: {quantity: ...}' to name it"
        table.refuse(found["amount"], differs, why)
    if differs.any():
        first = int(differs.argmax())
        notices.warn(
            f"{table.path}, line {table.lines[first]}: price times quantity is {computed[first]:,.2f}, but "
            f"'{table.header(found['amount'])}' says {stated[first]:,.2f}. The first is paid"
            + (f" ({differs.sum()} lines differ)." if differs.sum() > 1 else "."),
            Gravity.DOUBTFUL,
        )


def _money_size(table: Table, column: str) -> float:
    """1,000 for `miles de USD`."""
    text = table.stated_unit(column)
    unit = units.parse(re.sub(r"^S/\.?", "PEN", text).partition("/")[0])
    if unit and unit.dimension == units.MONEY:
        return unit.size
    is_plain = re.fullmatch("[A-Z]{3}", text) or units.is_remark(text) or not (unit or table.units.get(column))
    is_plain = is_plain or column_key(text) == "pu"  # precio unitario
    if not is_plain:
        raise InputError(f"{table.path}: its prices are in '{text}'. Write a currency, as (USD) or (miles de USD).")
    return 1.0


def _stated_by_header(table: Table, column: str) -> dict[str, str]:
    unit = table.stated_unit(column)
    currency = table.currency(column) or (unit if re.fullmatch("[A-Z]{3}", unit) else "")
    return {"currency": currency} if currency else {}
