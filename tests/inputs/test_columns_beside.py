"""A column beside those that are read is named if it is an amount or a factor. A label is only listed."""

import numpy as np
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.prices.series import DatedSeries
from tamiz.economics.revenue.hourly_prices import check_hourly_prices
from tamiz.economics.revenue.market import HourlyPrices
from tamiz.electrification.settings import Electrification
from tamiz.inputs.settings import Place
from tamiz.siting.layer_facts import facts_of
from tamiz.siting.layer_settings import Layer
from tamiz.study.settlements import _checked, read_settlement_list
from tamiz.study.sites import read_sites

from support.causes import assert_names
from support.project import PV, LeanProject

NAMED = {"Wetland (ha)": 20, "Forest (%)": 40, "Loss factor": 0.9, "Land cost": 9000, "Protected": "yes"}
NAMED |= {"Available": "no", "Tracker": "yes", "GCR": 0.5, "soiling_loss": 0.1, "Humedal (ha)": 9}
LISTED = {"Estate (ha)": 80, "Owner": "Ana", "Priority": 2, "Flood zone": "no", "Distance to town (km)": 7}
LISTED |= {"Humedad (%)": 60}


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


@pytest.mark.parametrize(("last", "is_named"), [("PPI", True), ("CPI", False)])
def test_an_index_that_goes_on_as_another(saved, said, last, is_named):
    DatedSeries(path=saved(f"date,value,series|2022,100,CPI|2023,104,CPI|2024,112,{last}"))
    assert_names(said(), "joins two series" * is_named)


@pytest.mark.parametrize(
    ("column", "cells", "cause"),
    [("PPA currency", "USD BRL", "BRL"), ("Price unit", "USD/MWh USD/kWh", "USD/kWh"), ("PPA currency", "USD USD", "")],
)
def test_each_sites_own_currency_or_unit(saved, said, column, cells, cause):
    read_sites(saved("site_id,lat,lon,{}|a,-33,-70,{}|b,-33.1,-70,{}".format(column, *cells.split())))
    assert_names(said(), cause)
