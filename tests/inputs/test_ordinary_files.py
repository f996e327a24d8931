"""Files as offices and utilities write them: each is read to a value worked out by hand, or its ambiguity is named."""

import numpy as np
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.study.sites import read_sites
from tamiz.wind.turbines import read_curve

from support.causes import assert_names
from support.project import PV, LeanProject

FROM_APRIL = ["Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec", "Jan", "Feb", "Mar"]
HOURS = pd.date_range("2023", periods=8760, freq="h")
LOAD_KWH = np.where(HOURS.hour == 18, 5, 2)


@pytest.mark.parametrize(
    ("text", "kwh", "cause"),
    [
        ("Month,Usage (x100 kWh)|1,14.2|2,13", [1420, 1300], ""),
        ("Consumption (x100 kWh)|Month,Usage|1,14.2|2,13", [1420, 1300], ""),
        ("Consumption (x100 kWh)|Month,2023|1,14.2|2,13", [1420, 1300], "x100"),
        (f"Consumption (x100 kWh)|Year,{','.join(FROM_APRIL)}|2023{',14' * 12}", [1400] * 12, ""),
        ("Month,Consumo K Wh|1,100|2,210", [100, 210], ""),
        ("Month,Day (×10 kWh),Night (×10 kWh)|1,10,4|2,11,5", [140, 160], ""),
        ("Month,Usage (x100 kWh/day)|1,2|2,1", [6200, 2800], ""),
        ("Mes;Consumo (miles de kWh/día)|1;2|2;1", [62_000, 28_000], ""),
        ("Account,month,kwh|A,1,100|B,1,30|A,2,110|B,2,0", [130, 110], "'A', 'B' are added up"),
        ("Meter no.,month,kwh,days|71,1,300,30|71,2,280,28|95,1,100,20|95,2,56,28", [450, 336], "added up"),
        ("Account,Fuel,month,kwh|A,Power,1,100|B,Gas,1,30|A,Power,2,110|B,Gas,2,9", [130, 119], "(Fuel)"),
        ("Month,Meter 1 (kWh),Meter 2 (MWh)|1,100,0.5|2,110,0.4", [600, 510], "added up"),
        ("Meter,month,kwh|old,1,100|new,2,110", [100, 110], "(Meter)"),
        (
            "Medidor;Fecha;Lectura (kWh)|A;2023-01-01;500|A;2023-02-01;600|B;2023-01-01;10|B;2023-02-01;40",
            [130],
            "added up",
        ),
        ("Month,YTD kWh|2023-01,100|2023-02,210|2023-03,330", [100, 110, 120], "running total"),
        ("Mes;Consumo acumulado (MWh)|2022-11;11|2022-12;12|2023-01;2", [1000, 2000], "left out: 2"),
        ("Month;Usage (kWh, YTD)|1;100|2;210|3;", [100, 110], "running total"),
        ("Month,YTD kWh|1,900 kWh|2,1.9 MWh", [900, 1000], "running total"),
        ("Month,Cumulative kWh|1,9000|2,9110|3,9230", [110, 120], "left out: 2"),
        ("Month,kWh YTD|" + "|".join(f"{x},{50 * n}" for n, x in enumerate(FROM_APRIL, 1)), [50] * 12, "running"),
        ("Month,Previous reading,Current reading,YTD kWh|5,0,100,900|6,100,210,1010", [100, 110], "'YTD kWh' is not"),
        ("Month,kWh,YTD kWh|1,100,100|2,110,210", [100, 110], "YTD"),
    ],
)
def test_bills(saved, said, text, kwh, cause):
    assert read_bills(saved(text)).kwh == pytest.approx(kwh)
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Account,month,kwh|A,1,100|B,1,30|A,2,110", "not billed for the same months"),
        ("Account,month,kwh|A,1,100|A,1,30|B,1,110", "has two bills"),
        ("Meter,month,kwh|A,1,100|B,1,30|Main,1,130|A,2,90|B,2,20|Main,2,110", "'Main' equals the others together"),
        ("Month,YTD kWh|1,100|2,210|3,320|4,310", "no year starts there"),
        ("Month,YTD kWh|2,200|4,410|6,620", "none for the month before"),
        ("Month,Usage (kWh x100)|1,14|2,13", "is in kWh x100"),
    ],
)
def test_bills_that_may_mean_two_things(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_bills(saved(text))


def metered(saved, text):
    energy = saved(text)
    (plants := energy.with_name("plants.csv")).write_text("site_id\nP\nQ\n")
    readings = read_readings(plants, energy, pd.Series(["P", "Q"]))
    return list(zip(readings.labels, readings.energy_mwh, strict=True))


def test_each_plants_year_to_date(saved, said):
    text = "Plant,Month,Energy YTD (GWh)|P,2022-11,11|P,2022-12,12|P,2023-01,2|Q,2023-02,7|Q,2023-01,3"
    assert metered(saved, text) == [("2022-12", 1000), ("2023-01", 2000), ("2023-01", 3000), ("2023-02", 4000)]
    assert "running total" in said()


@pytest.mark.parametrize(
    ("header", "year", "cause"),
    [
        ("Fiscal year", "2021-22", ""),
        ("Year", "2021/2022", ""),
        ("Year", "FY21/22", ""),
        ("Year", "FY2022", "ends in 2022"),
        ("FY", "2022", "ends in 2022"),
    ],
)
def test_months_of_a_fiscal_year(saved, said, header, year, cause):
    rows = "|".join(f"P,{year},{month},{90 - number}" for number, month in enumerate(FROM_APRIL))
    found = metered(saved, f"Plant,{header},Month,Energy (MWh)|{rows}")
    assert (found[0], found[8], found[9]) == (("2021-04", 90), ("2021-12", 82), ("2022-01", 81))
    assert_names(said(), cause)


def test_dates_beside_a_fiscal_year_and_a_lone_december(saved):
    assert metered(saved, "Plant,Year,Month,Energy (MWh)|P,FY2022,2021-04,9") == [("2021-04", 9)]
    assert metered(saved, "Plant,Period,Energy (MWh)|P,2011-11,8|P,2011-12,9") == [("2011-11", 8), ("2011-12", 9)]


@pytest.mark.parametrize(
    "text",
    [
        "Plant,Year,Energy (MWh)|P,FY2022,9",
        "Plant,Period,Energy (MWh)|P,2010/11,9|P,2011/12,9",
        "Plant,Year,Month,Energy (MWh)|" + "|".join(f"P,2021/22,{period},9" for period in range(1, 13)),
    ],
)
def test_a_fiscal_year_that_shows_no_first_month(saved, text):
    with pytest.raises(InputError, match="in which month it starts"):
        metered(saved, text)


@pytest.mark.parametrize("columns", ["Energy FY2022 (MWh),Energy FY2023 (MWh)", "2010/11,2011/12"])
def test_columns_of_fiscal_years(saved, columns):
    with pytest.raises(InputError, match="in which month it starts"):
        read_readings(saved(f"site_id,{columns}|P,9,9"), None, pd.Series(["P"]))


def assert_is_the_load(path):
    """2 kW, and 5 from 18:00 to 19:00."""
    record = read_record(path)
    assert record.kw == pytest.approx(np.where(pd.DatetimeIndex(record.stamps).hour == 18, 5, 2))
    assert not record.has_gaps


@pytest.mark.parametrize(
    ("header", "later_h", "is_register"),
    [("Energy today (kWh)", 0, False), ("load_kwh", 1, False), ("Energy today (kWh)", 0, True)],
)
def test_a_load_whose_total_restarts_each_day(tmp_path, said, header, later_h, is_register):
    totals = LOAD_KWH.reshape(-1, 24).cumsum(axis=1).ravel() - is_register * LOAD_KWH
    pd.DataFrame({"time": HOURS + pd.Timedelta(hours=later_h), header: totals}).to_csv(tmp_path / "l.csv", index=False)
    assert_is_the_load(tmp_path / "l.csv")
    assert "restarts daily" in said()


@pytest.mark.parametrize(("unit", "per_kw", "exported", "cause"), [("kW", 1, 0, ""), ("kWh", 0.5, 1, "also exports")])
def test_rows_that_say_which_reading_they_are(tmp_path, said, unit, per_kw, exported, cause):
    """ESB Networks' layout: half-hours by their ends, the newest first."""
    ends = pd.date_range("2023-01-01 00:30", periods=17_520, freq="30min").strftime("%d-%m-%Y %H:%M")
    rows = [
        f"10000000001,31000002,{value:.6f},Active {way} Interval ({unit}),{end}\n"
        for end, kw in zip(ends[::-1], LOAD_KWH.repeat(2)[::-1], strict=True)
        for way, value in (("Import", kw * per_kw), ("Export", exported))
    ]
    header = "MPRN,Meter Serial Number,Read Value,Read Type,Read Date and End Time\n"
    (tmp_path / "l.csv").write_text(header + "".join(rows))
    assert_is_the_load(tmp_path / "l.csv")
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("header", "limit_kwh", "cause"),
    [
        ("Up to (kWh),Rate (cents/unit)", 12, ""),
        ("Up to (units),Price (paise per unit)", 12, "Rs is taken"),
        ("Up to (kWh/month),Price (paise/kWh)", 12, "Rs is taken"),
        ("Up to (kWh/day),Price (c/kWh)", 365, "multiplied by 30.4"),
        ("Up to (kWh per day),Price (c/kWh)", 365, "multiplied by 30.4"),
        ("up_to_kwh (kWh/day),Price (c/kWh)", 365, "multiplied by 30.4"),
        ("up_to_kwh_per_day,Price (c/kWh)", 365, "multiplied by 30.4"),
        ("Hasta (kWh/año),Precio (c/kWh)", 1, "multiplied by 0.0833"),
    ],
)
def test_tariff_blocks(saved, said, header, limit_kwh, cause):
    first, last = Tariff(blocks=str(saved(f"{header}|12,10|,22"))).blocks
    assert (first.up_to_kwh, first.price_per_kwh, last.price_per_kwh) == pytest.approx((limit_kwh, 0.10, 0.22))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    "text",
    [
        "Wind speed (m/s),Power (kW),Wind speed (m/s),Power (kW)|3,50,6,1500|4,300,7,2000|5,800,,",
        "Speed,Power,,Speed,Power|m/s,MW,,m/s,MW|3,0.05,,5,0.8|4,0.3,,6,1.5|5,0.8,,7,2",
        "Speed,Power (kW),Speed,Power (kW),Speed,Power (kW)|3,50,4,300,5,800|6,1500,7,2000,,",
    ],
)
def test_a_power_curve_in_blocks(saved, said, text):
    turbine = read_curve(saved(text))
    assert (list(turbine.wind_speed_ms), list(turbine.power_kw)) == ([3, 4, 5, 6, 7], [50, 300, 800, 1500, 2000])
    assert not said()


def test_two_curves_side_by_side(saved):
    with pytest.raises(InputError, match="different curves"):
        read_curve(saved("Speed,Power (kW),Speed,Power (kW)|3,50,3,40|4,300,4,280"))
    with pytest.raises(InputError, match="give each the same columns"):
        read_curve(saved("Speed,Power (kW),Ct,Speed,Power (kW)|3,50,0.8,5,800|4,300,0.8,6,1500"))


@pytest.mark.parametrize(("header", "cells"), [("Power (W)", ("2x60", "900")), ("Power (W)", ("2 × 60 W", "0.9 kW"))])
def test_twin_tubes(saved, said, header, cells):
    inventory = read_inventory(saved(f"Item,Qty,{header},hours_per_day|Tubes,10,{cells[0]},5|Fan,1,{cells[1]},2"))
    assert inventory.baseline.wh_day == pytest.approx(10 * 120 * 5 + 900 * 2)
    assert "is read as 120" in said()


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("Power (W)", "12000 BTU/h", "not electric power"),
        ("Power (BTU/h)", "12000", "not electric power"),
        ("Power (W)", "3 kVA", "Write it in W"),
    ],
)
def test_a_rating_that_is_not_what_an_appliance_draws(saved, header, cell, cause):
    with pytest.raises(InputError, match=cause):
        read_inventory(saved(f"Item,Qty,{header},hours_per_day|Split,1,{cell},5|Fan,1,60,2"))


def test_a_lump_sum_in_a_german_budget(saved, said):
    text = "Bezeichnung;Menge;Einheit;Einzelpreis|Module;900;Stk;95|Wechselrichter;4;Stk;7100|Planung;1;psch;12500"
    items = read_items(saved(text), (), "project", False).values()
    assert sum(item.price * item.quantity for item in items) == 85_500 + 28_400 + 12_500
    assert not said()


def test_a_negative_headroom_in_a_site_list(saved, said):
    sites = read_sites(saved("site_id,lat,lon,substation_headroom_mw|A,-33,-70,(40)|B,-34,-70,25"))
    assert list(sites["substation_headroom_mw"]) == [0, 25]
    assert "the headroom of A is negative" in said()


@pytest.mark.parametrize(("header", "cell"), [("headroom_mw", "(40)"), ("Capacidad disponible (MW)", "-40")])
def test_sites_pass_over_an_overloaded_substation(tmp_path, header, cell):
    project = LeanProject(tmp_path)
    project.write("u.csv", f"name;lat;lon;{header}\nNear;-33,2;-70,8;{cell}\nFar;-33,9;-70,8;90,5\n")
    results = project.run(designs={"pv": PV}, infrastructure={"substations": "u.csv"})
    assert set(results.ranking["substation_headroom_mw"]) == {90.5}
    assert "the headroom of Near is negative" in " ".join(results.record["warnings"])
