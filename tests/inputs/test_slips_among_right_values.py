"""One slip among right values is mended or named. The same file without it gets no warning."""

import numpy as np
import pandas as pd
import pytest
import shapely

from tamiz.core import notices
from tamiz.economics.prices.series import _read_series
from tamiz.inputs.features import Features
from tamiz.inputs.tables import read_table
from tamiz.inputs.unread_words import doubt_unread_words
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.siting.layer_settings import Condition
from tamiz.siting.layers import _meeting

STAMPS = pd.date_range("2023-11-20", "2024-03-20", freq="6h")


@pytest.fixture
def read(tmp_path):
    def read(reader, lines):
        path = tmp_path / "table.csv"
        path.write_text("\n".join(lines), encoding="utf-8")
        with notices.listening() as heard:
            return reader(path), " ".join(heard.messages())

    return read


def times(path):
    return read_table(path, ["time"]).times("time")


@pytest.mark.parametrize("early", ["%m/%d/%Y %H:%M", "%Y-%d-%m %H:%M"])
@pytest.mark.parametrize("stamps", [STAMPS, STAMPS[::-1], STAMPS.append(STAMPS)])
def test_dates_that_a_spreadsheet_swapped_are_turned_back(read, early, stamps):
    texts = [stamp.strftime(early if stamp.day < 13 else "%d/%m/%Y %H:%M") for stamp in stamps]
    found, said = read(times, ["time,price", *(f"{text},1" for text in texts)])
    assert (found == stamps.to_numpy()).all()
    assert "day and month are swapped" in said


def test_dates_sorted_as_text_stay_as_they_are(read):
    texts = sorted(STAMPS.strftime("%d/%m/%Y %H:%M"))
    found, said = read(times, ["time,price", *(f"{text},1" for text in texts)])
    assert (found == pd.to_datetime(texts, dayfirst=True).to_numpy()).all()
    assert not said


@pytest.mark.parametrize(
    ("chosen", "other", "is_named"),
    [
        ("Parque Nacional", "Parque Nac.", True),
        ("Parque Nacional", "Parques Nacional", True),
        ("wetland", "wetlands", True),
        ("nature reserve", "nature_reserve", True),
        ("military", "military base", True),
        ("Parque Nacional", "Parque Natural", False),
        ("Category II", "Category III", False),
        ("typical", "atypical", False),
        ("primary", "primary_link", False),
        ("22000", "220000", False),
        ("5", "05", True),
        ("5", "50", False),
    ],
)
def test_another_spelling_of_a_class_is_named(chosen, other, is_named):
    features = Features("parks", shapely.points([[0, 0], [1, 1]]), pd.DataFrame({"kind": [chosen, other]}))
    with notices.listening() as heard:
        _meeting(features, "kind", Condition(one_of=(chosen,)))
    assert (other in " ".join(heard.messages())) == is_named


@pytest.mark.parametrize(
    ("line", "watts", "is_named"),
    [
        ("Connected load,1,2000,4", 2000, False),
        ("Potencia instalada,11,2000,4", 2000, False),
        ("Connected load,1,2500,4", 4500, True),
        ("Washer front load,1,2000,4", 4000, False),
    ],
)
def test_an_inventory_does_not_count_its_sum(read, line, watts, is_named):
    head = "Appliance,Quantity,Power (W),Horas de uso diario"
    inventory, said = read(read_inventory, [head, "Lights,10,60,5", "Pump,1,1400,4", line])
    assert inventory.baseline.connected_w == watts
    assert inventory.baseline.wh_day == 600 * 5 + (watts - 600) * 4
    assert bool(said) == is_named


@pytest.mark.parametrize(("remark", "is_named"), [("local contractor", False), ("site visit", False), ("owner", True)])
def test_a_remark_on_who_works_or_on_a_visit_passes(read, remark, is_named):
    def reader(path):
        doubt_unread_words(read_table(path, ["item", "amount"]), ["amount"])

    assert bool(read(reader, ["item,amount,Remarks", "Modules,5,", f"Works,7,{remark}"])[1]) == is_named


@pytest.mark.parametrize(("unit", "per_kw"), [("kW", 1), ("W", 1000)])
def test_a_load_called_active_power(read, unit, per_kw):
    hours = pd.date_range("2023", periods=8760, freq="h")
    kw = 2.0 + hours.hour.to_numpy()
    lines = [f"{hour},{value * per_kw},230" for hour, value in zip(hours, kw, strict=True)]
    record, said = read(read_record, [f"time,Active power ({unit}),Voltage (V)", *lines])
    assert np.allclose(record.kw, kw)
    assert not said


def test_an_index_in_sdmx_columns(read):
    lines = ["DATAFLOW,TIME_PERIOD,OBS_VALUE,OBS_FLAG", "ESTAT:HICP(1.0),2023-01,100,", "ESTAT:HICP(1.0),2023-02,101,"]
    (values, *_), said = read(lambda path: _read_series(path, None, ()), lines)
    assert list(values.values()) == [100, 101]
    assert not said
