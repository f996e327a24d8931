"""A column beside those that are read is named if it is an amount or a factor. A label is only listed."""

from datetime import date

import numpy as np
import openpyxl
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.prices.series import DatedSeries
from tamiz.economics.revenue.hourly_prices import check_hourly_prices
from tamiz.economics.revenue.market import HourlyPrices
from tamiz.electrification.settings import Electrification
from tamiz.inputs.settings import Place
from tamiz.inputs.spellings import holds_words, is_respelled
from tamiz.siting.layer_facts import facts_of
from tamiz.siting.layer_settings import Layer
from tamiz.study.settlements import _checked, read_settlement_list
from tamiz.study.sites import read_sites

from support.causes import assert_names
from support.project import PV, LeanProject

NAMED = {"Wetland (ha)": 20, "Forest (%)": 40, "Loss factor": 0.9, "Land cost": 9000, "Protected": "yes"}
NAMED |= {"Available": "no", "Tracker": "yes", "GCR": 0.5, "soiling_loss": 0.1}
LISTED = {"Estate (ha)": 80, "Owner": "Ana", "Priority": 2, "Flood zone": "no", "Distance to town (km)": 7}


def test_a_site_list(tmp_path):
    project = LeanProject(tmp_path)
    site = {"site_id": "a", "latitude": -33, "longitude": -71, "area_ha": 50, "slope_deg": 25}
    project.write("sites.csv", pd.DataFrame([site | NAMED | LISTED]))
    said = " ".join(project.run(designs={"pv": PV}).record["warnings"])
    assert [name for name in NAMED | LISTED if f"'{name}'" in said] == list(NAMED)
    assert "steeper than 20° are ranked: a" in said


def test_a_run_prints_the_columns_that_it_did_not_use(tmp_path):
    project = LeanProject(tmp_path)
    project.write("sites.csv", "site_id,latitude,longitude,Owner\na,-33,-71,Ana\n")
    assert "sites.csv: Owner\n" in project.command(designs={"pv": PV}).out


@pytest.mark.parametrize(
    ("column", "value", "is_named"),
    [("Homes with electricity", 80, True), ("Mill (kW)", 15, True), ("Mill (kW)", 0, False), ("Poverty (%)", 9, False)],
)
def test_settlements(saved, said, column, value, is_named):
    path = saved(f"site_id,latitude,longitude,households,grid_distance_km,connected,{column}|a,-33,-70,90,5,no,{value}")
    _checked(read_settlement_list(path), Electrification(settlements=path, household_annual_kwh=700), Place(path))
    assert_names(said(), column * is_named)


@pytest.mark.parametrize(
    ("column", "value", "is_named"),
    [
        ("Firm headroom (MW)", 10, True),
        ("Transformer (MVA)", 10, True),
        ("Upgrade (USD)", 9000, True),
        ("Transformer (MVA)", 60, False),
        ("Demand headroom (MW)", 10, False),
    ],
)
def test_substations(saved, column, value, is_named):
    facts = facts_of(Layer(path=saved(f"lat,lon,Generation headroom (MW),{column}|-33,-70,40,{value}")))
    assert facts.get("unread_limit") == (column if is_named else None)
    assert facts["columns_read"] == ["Generation headroom (MW)"]


@pytest.mark.parametrize(("column", "is_named"), [("Self-consumed (MWh)", True), ("Irradiation", False)])
def test_metered_energy(tmp_path, saved, said, column, is_named):
    (tmp_path / "plants.csv").write_text("site_id,first_year\np,2015\n")
    path = saved(f"site_id,year,energy_mwh,{column}|p,2021,900,300|p,2022,950,200")
    read_readings(tmp_path / "plants.csv", path, pd.Series(["p"]))
    assert_names(said(), column * is_named)


@pytest.mark.parametrize(("column", "is_named"), [("Loss factor", True), ("Volume", False)])
def test_hourly_prices(tmp_path, said, column, is_named):
    hours, prices = pd.date_range("2023", periods=8760, freq="h"), np.random.default_rng(0).uniform(30, 70, 8760)
    pd.DataFrame({"time (UTC)": hours, "price": prices, column: 0.9}).to_csv(tmp_path / "p.csv", index=False)
    check_hourly_prices(HourlyPrices(path=tmp_path / "p.csv"), "USD", {"USD": 1}.get)
    assert_names(said(), column * is_named)


@pytest.mark.parametrize(("times", "is_named"), [(1.12, True), (1, False), (950, False)])
def test_a_second_price_that_is_marked_up(saved, said, times, is_named):
    lines = [f"{name},2,{price},{price * times:.2f}" for name, price in (("a", 90), ("b", 1100), ("c", 7000))]
    read_items(saved("|".join(["Item,Qty,Price,Price delivered", *lines])), (), "project", False)
    assert_names(said(), "Price delivered" * is_named)


def test_names_that_nearly_match():
    assert is_respelled("til til", "tiltil")
    assert is_respelled("y", "yes")
    assert not is_respelled("y", "x")
    assert not is_respelled("1.1", "11")
    assert holds_words("parque nacional los robles", "parque nacional")
    assert not holds_words("category ii", "ii")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Down payment 30%", "no cost"),
        ("Balance due", "no cost"),
        ("Capacity (kWp)", "no cost"),
        ("Modules (by owner)", "an option"),
        ("Battery (phase 2)", "a later year"),
        ("Balance of system", ""),
    ],
)
def test_a_line_below_a_budgets_items(saved, said, line, cause):
    read_items(saved(f"Item,Amount|Inverters,318450|Civil,922100|{line},500700"), (), "project", False)
    assert_names(said(), cause)


@pytest.mark.parametrize("unit", ["lump sum", "suma alzada", "Provisional sum"])
def test_a_lump_sum_that_equals_the_lines_above_is_paid(saved, unit):
    lines = f"Modules,pcs,10000,100|Inverters,pcs,20,25000|Installation,{unit},1,1500000|Fence,m,2000,31"
    items = read_items(saved(f"Item,Unit,Qty,Unit price|{lines}"), (), "project", False)
    assert sum(item.price * item.quantity for item in items.values()) == 3_062_000


@pytest.mark.parametrize("unit", ["lump sum", "LS", "gl", "USD"])
def test_a_lump_sum_among_prices_for_each_kw_is_paid_once(tmp_path, unit):
    project = LeanProject(tmp_path)
    project.write("b.csv", f"Item,Price,Unit\nModules,0.5,USD/Wp\nWorks,300,USD/kWp\nPermit,900,{unit}\n")
    prices = {"utility_pv": {"items": {"all": {"table": "b.csv", "per": "kw"}}}}
    assert project.run(designs={"pv": PV}, prices=prices).ranking["capex"].tolist() == pytest.approx([800_900] * 3)


def test_a_lump_sum_among_prices_of_no_unit_is_named(saved, said):
    read_items(saved("Item,Price,Unit|Modules,500,kWp|Permit,900,LS"), (), "kw", False)
    assert "line 3 says 'LS', but is paid for each 'kw'" in said()


def test_a_picture_in_a_kml_file_is_counted_as_skipped(tmp_path):
    point = "<Placemark><Point><coordinates>-70,-33</coordinates></Point></Placemark>"
    (tmp_path / "a.kml").write_text(f"<kml><Document>{point}<GroundOverlay></GroundOverlay></Document></kml>")
    assert facts_of(Layer(path=tmp_path / "a.kml"))["skipped"] == {"a picture, which has no outline": 1}


def test_a_provisional_year_of_an_index_counts(saved):
    series = DatedSeries(path=saved("Year,Index|2022,100|2023,110|2024 (p),120"))
    assert series.on(date(2024, 6, 1)) == (date(2024, 1, 1), 120)


@pytest.mark.parametrize(("name", "is_named"), [("Net metering connection", True), ("Costo directo", False)])
def test_an_item_that_is_taken_as_a_subtotal_by_one_word_is_named(saved, said, name, is_named):
    read_items(saved(f"Item,Amount|Modules,1000000|Inverters,500000|{name},1500000|Fence,62000"), (), "project", False)
    assert_names(said(), "is taken as a subtotal" * is_named)


@pytest.mark.parametrize(
    ("formats", "currency"),
    [(('"$"0', "[$€-407]0", '"$"0'), None), (("0", "[$€-407]0", "0"), None), (("[$€-407]0", "[$€-407]0", "0"), "EUR")],
)
def test_one_cell_in_euros_does_not_make_a_budget_so(tmp_path, said, formats, currency):
    book = openpyxl.Workbook()
    book.active.append(["Item", "Amount"])
    for row, (name, shown) in enumerate(zip("abc", formats, strict=True), 2):
        book.active.append([name, 1100 * row**2])
        book.active.cell(row, 2).number_format = shown
    book.save(tmp_path / "b.xlsx")
    assert read_items(tmp_path / "b.xlsx", (), "project", False)["a"].currency == currency
    assert_names(said(), "" if currency else "line 3: its cell shows €")


@pytest.mark.parametrize("cells", [("€300", "$1400"), ("$1400", "€300")])
def test_dollars_among_euros_are_refused(saved, cells):
    with pytest.raises(InputError, match="several currencies"):
        read_items(saved("Item,Amount|a,{}|b,{}".format(*cells)), (), "project", False)


@pytest.mark.parametrize(("last", "is_named"), [("PPI", True), ("CPI", False)])
def test_an_index_that_goes_on_as_another(saved, said, last, is_named):
    DatedSeries(path=saved(f"date,value,series|2022,100,CPI|2023,104,CPI|2024,112,{last}"))
    assert_names(said(), "joins two series" * is_named)


def test_a_series_whose_where_matches_no_row(saved):
    with pytest.raises(ValueError, match=r"no row has the type 'high'.*High"):
        DatedSeries(path=saved("date,value,type|2022,100,High|2022,90,Low"), where={"type": "high"})


@pytest.mark.parametrize(
    ("column", "cells", "cause"),
    [("PPA currency", "USD BRL", "BRL"), ("Price unit", "USD/MWh USD/kWh", "USD/kWh"), ("PPA currency", "USD USD", "")],
)
def test_each_sites_own_currency_or_unit(saved, said, column, cells, cause):
    read_sites(saved("site_id,lat,lon,{}|a,-33,-70,{}|b,-33.1,-70,{}".format(column, *cells.split())))
    assert_names(said(), cause)


def test_a_code_for_unknown_households(saved, said):
    path = saved("site_id,lat,lon,households,grid_distance_km|a,-33,-70,120,5|b,-33.1,-70,9999,5|c,-33.2,-70,85,9")
    _checked(read_settlement_list(path), Electrification(household_annual_kwh=700), Place(path))
    assert "line 3: households 9999 looks like a code" in said()


def test_a_lines_unit_in_words(saved):
    items = read_items(saved("Item,Price,UoM|Modules,120,USD per kWp"), (), "w", False)
    assert items["Modules"].price == pytest.approx(0.12)


def test_metered_energy_for_each_day(tmp_path, saved):
    (tmp_path / "plants.csv").write_text("site_id,first_year\np,2015\n")
    path = saved("site_id,month,Energy (kWh/day)|p,2023-01,10000|p,2023-02,20000")
    assert read_readings(tmp_path / "plants.csv", path, pd.Series(["p"])).energy_mwh == pytest.approx([310, 560])


def test_a_budgets_scale_in_a_bare_footnote(saved):
    items = read_items(saved("Item,Amount|Modules,1450|Works,920|All figures in US$ '000s,"), (), "project", False)
    assert [item.price for item in items.values()] == [1_450_000, 920_000]
