"""Ordinary files are read, and their near neighbours are not misread."""

import numpy as np
import pandas as pd
import pytest

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.economics.prices.series import DatedSeries, _read_series
from tamiz.inputs.series_changes import change_of_clock
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record


def test_a_study_keeps_its_own_name_for_a_currency(saved):
    assert DatedSeries(path=saved("Date,Price (RMB/W)|2024-01-01,0.98"), currency="rmb").currency == "RMB"


@pytest.mark.parametrize(
    "text",
    [
        "date,index|2023-11,100|2023-12,101 (r)|2024-01,102.5 (p)",
        "date;index|2023-11;100,0|2023-12;101,0|2024-01;102,5(P)",
        "Year,Month,Index|2023,Nov,100|2023,Dec,101|2023,Annual,99|2024,Jan,102.5|2024,Annual,",
        "date,index|2023-11,100|2023-12,101|2023 Annual average,99|2024-01,102.5",
    ],
)
def test_an_index_with_marks_or_yearly_means(saved, text):
    values = _read_series(saved(text), None, ())[0]
    assert {f"{day:%Y-%m}": value for day, value in values.items()} == {
        "2023-11": 100,
        "2023-12": 101,
        "2024-01": 102.5,
    }


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("date,price|2023-11,10 (p)|2023-12,11 (p)", "not a number"),
        ("date,index|2023-11,100|2023-12,101 (2)", "not a number"),
        ("Year,Month,Index|2022,Annual,90|2023,Nov,100|2023,Dec,101", "has no months"),
    ],
)
def test_other_marks_and_lone_means_are_refused(saved, text, why):
    with pytest.raises(InputError, match=why):
        _read_series(saved(text), None, ())


@pytest.mark.parametrize(("header", "is_named"), [("Invoice no", False), ("N° boleta", False), ("Meter factor", True)])
def test_a_bills_number_is_no_factor(saved, header, is_named):
    rows = "|".join(f"2023-{month:02},{50230 + month},{300 + month % 5 * 40}" for month in range(1, 13))
    with notices.listening() as heard:
        read_bills(saved(f"Month,{header},kWh|{rows}"))
    assert ("If it multiplies" in " ".join(heard.messages())) == is_named


def test_energy_per_quarter_of_an_hour_needs_such_rows(saved):
    def load(step):
        stamps = pd.date_range("2023", "2024", freq=step, inclusive="left")
        return saved("time,Energy (Wh/15min)|" + "|".join(f"{at},{400 + at.hour % 2 * 200}" for at in stamps))

    assert read_record(load("15min")).kw.mean() == pytest.approx(2)
    with pytest.raises(InputError, match="Wh/15min"):
        read_record(load("h"))


def test_no_is_a_quantity_where_the_daily_energy_proves_it(saved):
    head = "Equipment,No.,Watts,Hrs/day,Wh/day"
    assert read_inventory(saved(f"{head}|Lamps,10,60,5,3000|Pump,1,750,4,3000")).baseline.wh_day == 6000
    for rows in (
        "Lamps,1,60,5,300|Pump,2,750,4,3000",
        "Lamps,10,600,5,3000|Pump,1,750,4,3000",
        "Lamps,1,60,5,|Pump,2,750,4,",
    ):
        with pytest.raises(InputError, match="quantity"):
            read_inventory(saved(f"{head}|{rows}"))


def test_spikes_neither_move_the_clock_nor_hide_its_move():
    hours = np.arange(8760)
    starts = np.datetime64("2023", "s") + hours * 3600
    for shift_h in (0, 5):
        kw = 15 + 8 * np.sin((hours - shift_h * (hours > 4000)) * np.pi / 12)
        kw[::97] = 655.35
        assert (change_of_clock(kw, starts) or (0, 0))[1] == shift_h
