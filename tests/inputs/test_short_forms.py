"""Short ways to write a price, an amount, a month or a layer's number, and their neighbours that stay refused."""

import json

import numpy as np
import pytest

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.inputs.features import read_features
from tamiz.loads.bills import read_bills
from tamiz.siting.attribute_numbers import numbers_of
from tamiz.siting.connection import _headroom_mw


@pytest.fixture
def warned(monkeypatch):
    messages = []
    monkeypatch.setattr(notices, "warn", lambda message, *_: messages.append(message))
    return messages


def saved(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def block_prices(folder, header, first, last):
    path = saved(folder, f"Up to (kWh),{header}\n200,{first}\n,{last}\n")
    return [block.price_per_kwh for block in Tariff.model_validate({"blocks": str(path)}).blocks]


def budget(folder, amounts, header="Cost (USD)"):
    lines = zip(["Modules", "Inverters", "Works", "Trade-in"], amounts, strict=False)
    path = saved(folder, f"Item;{header}\n" + "".join(f"{name};{amount}\n" for name, amount in lines))
    return [item.price for item in read_items(path, (), "project", False).values()]


def layer(folder, name, values):
    point = {"type": "Point", "coordinates": [1, 1]}
    features = [{"type": "Feature", "properties": {name: value}, "geometry": point} for value in values]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    return read_features(saved(folder, text, "layer.geojson"), None, None)


@pytest.mark.parametrize(
    ("header", "scale"), [("Energy charge ($/kWh)", 1), ("Energy charge ($/MWh)", 1000), ("Unit rate (c/unit)", 100)]
)
def test_an_energy_charge_is_the_price(tmp_path, header, scale):
    assert block_prices(tmp_path, header, 0.1 * scale, 0.2 * scale) == pytest.approx([0.1, 0.2])


@pytest.mark.parametrize("header", ["Energy charge ($)", "Energy charge ($/month)", "Energy charge ($/kW)"])
def test_a_charge_that_is_not_for_a_kwh_is_refused(tmp_path, header):
    with pytest.raises(ValueError, match="price_per_kwh"):
        block_prices(tmp_path, header, 20, 50)


@pytest.mark.parametrize("name", ["Energy charge", "Rate"])
def test_a_second_price_is_named_even_in_proportion(tmp_path, warned, name):
    assert block_prices(tmp_path, f"{name} ($/kWh),Delivery ($/kWh)", "0.06,0.02", "0.15,0.05") == [0.06, 0.15]
    assert "'Delivery ($/kWh)' is not read" in warned[0]


def test_thousands_and_millions_by_letter(tmp_path):
    assert budget(tmp_path, ["1.5M", "350k", "25000"]) == pytest.approx([1_500_000, 350_000, 25_000])


def test_thousands_alone(tmp_path):
    assert budget(tmp_path, ["350K", "20K"]) == [350_000, 20_000]


def test_a_credit_is_subtracted_and_named(tmp_path, warned):
    assert sum(budget(tmp_path, ["864,500.00", "231,000.00", "1,611,000.00", "45,000.00 CR"])) == 2_661_500
    assert "line 5 is marked CR" in warned[0]


@pytest.mark.parametrize(
    ("amounts", "header", "why"),
    [
        (["1.5M", "2M"], "Cost (USD)", "as in Chile"),
        (["1,250M", "350k"], "Cost", "ambiguous"),
        (["1.5M", "350k", "600"], "Cost", "may lack the k"),
        (["350k", "20k"], "Cost (miles de USD)", "so is its column"),
        (["864500", "231000", "9000", "4.50 CR"], "Cost", "not a number"),
        (["4,500.00 CR", "2,500.00 CR"], "Cost", "not a number"),
    ],
)
def test_doubtful_letters_are_refused(tmp_path, amounts, header, why):
    with pytest.raises(InputError, match=why):
        budget(tmp_path, amounts, header)


@pytest.mark.parametrize(
    ("rows", "first_months_kwh"),
    [
        ("Jan-Feb,590\nMar-Apr,1220", [310, 280, 620, 600]),
        ("feb-mar 2023,1180\ndic-ene 2023,620", [310, 560, 620]),
        ("Jan-Mar,900\nApr-Jun,1820", [310, 280, 310, 600, 620, 600]),
    ],
)
def test_a_bill_of_several_months_is_shared_by_their_days(tmp_path, rows, first_months_kwh):
    monthly_kwh = read_bills(saved(tmp_path, f"Month,kWh\n{rows}\n")).monthly_kwh
    assert monthly_kwh[: len(first_months_kwh)] == pytest.approx(first_months_kwh)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("kWh\nJan-Feb,590\nFeb-Mar,600\nMar-Apr,610", "2 whole months"),
        ("kWh\nJan-Feb,590\nMar,300", "equal runs"),
        ("kWh,days\nJan-Feb,590,30\nMar-Apr,610,31", "length of 2 months"),
        ("Monthly kWh\nJan-Feb,590\nMar-Apr,610", "one month or of 2"),
    ],
)
def test_a_bill_that_may_be_of_one_month_is_refused(tmp_path, text, why):
    with pytest.raises(InputError, match=why):
        read_bills(saved(tmp_path, f"Month,{text}\n"))


@pytest.mark.parametrize("name", ["headroom_mw", "Available capacity", "Available capacity (kW)"])
def test_headroom_with_units_in_its_cells(tmp_path, name):
    np.testing.assert_allclose(_headroom_mw(layer(tmp_path, name, ["8500 kW", "40 MW", None])), [8.5, 40, np.nan])


@pytest.mark.parametrize("cell", ["8,500 kW", "3 MWh", "full"])
def test_the_headroom_that_cannot_be_read_is_the_one_named(tmp_path, cell):
    with pytest.raises(InputError, match=cell):
        _headroom_mw(layer(tmp_path, "headroom_mw", ["40 MW", cell]))


@pytest.mark.parametrize(
    ("name", "cells", "numbers"),
    [
        ("pop", ["950", "12,500", "1,200,000", None], [950, 12_500, 1_200_000, np.nan]),
        ("pop", ["1 200", "12,5"], [1200, 12.5]),
        ("voltage", ["66000;220000", "110000,220000"], [220_000, np.nan]),
    ],
)
def test_a_layers_numbers_as_text(tmp_path, name, cells, numbers):
    np.testing.assert_allclose(numbers_of(layer(tmp_path, name, cells), name, 1000, np.inf), numbers)


def test_a_mark_that_decides_a_condition_is_named(tmp_path):
    features = layer(tmp_path, "pop", ["950", "1,200"])
    assert (numbers_of(features, "pop", 5000, np.inf) < 5000).all()
    with pytest.raises(InputError, match="'1,200', the comma may mark thousands"):
        numbers_of(features, "pop", 1000, np.inf)
