import numpy as np
import pandas as pd
import pytest

from tamiz.core.errors import InputError
from tamiz.loads.bills import read_bills
from tamiz.loads.metered import load_year
from tamiz.loads.settings import Load

INVENTORY = "appliance,quantity,power_w,hours_per_day\nfridge,1,100,24\ncomputer,10,200,8\n"


def saved(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def test_appliances_are_off_while_the_building_is_shut(tmp_path):
    load = Load(inventory=saved(tmp_path, INVENTORY), opening_hours=(8, 16), open_days=5)
    year_kwh = load.months_kwh.sum()
    assert year_kwh == pytest.approx(365 * (2.4 + 16 * 5 / 7))
    assert load.week[[0, 6], 12] * year_kwh / 8760 == pytest.approx([2.1, 0.1])


def test_a_bill_of_two_months_calibrates_an_inventory_by_its_days(tmp_path):
    bills = saved(tmp_path, "month,kwh,days\n2024-02,600,60\n2024-04,480,60\n", "bills.csv")
    assert Load(inventory=saved(tmp_path, INVENTORY), bills=bills).months_kwh.sum() == pytest.approx(3650)


@pytest.mark.parametrize(
    "months",
    [
        ("3", "4"),
        ("3.0", "4.0"),
        ("Marzo", "abr."),
        ("2024-03", "2024-04"),
        ("03/2024", "04/2024"),
        ("mar-24", "abr-24"),
    ],
)
def test_bills_name_their_months_in_any_usual_way(tmp_path, months):
    bills = read_bills(saved(tmp_path, "month,kwh\n{},310\n{},600\n".format(*months)))
    assert bills.monthly_kwh[2:4] == pytest.approx([310, 600])


@pytest.mark.parametrize("month", ["13", "2024", "spring", "2024-13"])
def test_what_is_no_month_is_refused(tmp_path, month):
    with pytest.raises(InputError, match=f"'{month}' is not a"):
        read_bills(saved(tmp_path, f"month,kwh\n2024-01,310\n{month},600\n"))


def test_a_meter_may_stamp_the_end_of_each_hour(tmp_path):
    ends = pd.date_range("2021-01-01 01:00", periods=8760, freq="h")
    table = pd.DataFrame({"time": ends, "load_kw": np.where(ends.hour == 19, 5, 1)})
    load = Load(hourly=saved(tmp_path, table.to_csv(index=False)), time_label="end")
    assert set(load_year(load.record, "UTC").kw.argmax(axis=1)) == {18}
