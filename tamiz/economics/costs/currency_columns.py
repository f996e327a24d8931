"""A budget with a column of amounts for each currency, as `Monto USD` beside `Monto CLP`."""

from dataclasses import replace

import numpy as np
import pandas as pd

from tamiz.core.errors import InputError
from tamiz.inputs import units
from tamiz.inputs.column_names import key, stem_and_unit
from tamiz.inputs.tables import TEXT_DTYPE, Table


def with_currencies_in_rows(table: Table) -> Table:
    """One column of prices and one of currencies, where each line is in one currency and the first column has gaps."""
    price = next((name for name in ("price", "amount") if name in table), None)
    if price is None or "currency" in table or not table.currency(price):
        return table
    stem = key(stem_and_unit(table.header(price))[0])
    columns = [name for name in table.columns if key(stem_and_unit(table.header(name))[0]) == stem]
    stated = [units.parse(table.stated_unit(name)) for name in columns]
    currencies = [unit.currency for unit in stated if unit and (unit.dimension, unit.size) == (units.MONEY, 1)]
    if len(set(currencies) - {""}) != len(columns) or len(columns) < 2 or (price == "price" and "amount" in table):
        return table
    is_filled = np.array([table.cells[name].str.contains("[1-9]").to_numpy(bool) for name in columns])
    if not (is_filled.any(axis=0) & ~is_filled[columns.index(price)]).any():
        return table  # The others restate it, or are named as further costs.
    if (in_both := is_filled.sum(axis=0) > 1).any():
        raise InputError(
            f"{table.path}, line {table.lines[in_both][0]} has amounts in {' and '.join(currencies)}, which may be one "
            "cost twice or two parts of it. Keep one, or give each part a line. Remove it if it is a total."
        )
    chosen = np.where(is_filled.any(axis=0), is_filled.argmax(axis=0), columns.index(price))
    texts = np.array([table.text(name) for name in columns])[chosen, np.arange(len(table))]
    own = {price: texts, "currency": np.array(currencies)[chosen]}
    cells = table.cells.drop(columns=[name for name in columns if name != price])
    cells = cells.assign(**{name: pd.array(values, TEXT_DTYPE) for name, values in own.items()})
    headers = {**table.headers, price: stem_and_unit(table.header(price))[0]}
    return replace(table, cells=cells, headers=headers).in_units({price: ""})
