"""A zone's label, a column of units and other headings are read. What a mere rename would misread is explained."""

import json

import pandas as pd
import pytest

from tamiz.calibration.readings import _from_rows
from tamiz.core.errors import InputError
from tamiz.economics.costs.table_entry import TableEntry, doubt_entry
from tamiz.economics.revenue.market_tables import curtailment_table
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.inputs.series import read_series_table
from tamiz.inputs.tables import read_table
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.siting.layer_settings import Layer
from tamiz.siting.layers import shapes_of
from tamiz.study.settlements import read_settlement_list

ENTSOE = (
    '"MTU (UTC)","Day-ahead Price [EUR/MWh]","Currency","BZN|ES"\n'
    '"01.01.2023 00:00 - 01.01.2023 01:00","41.5","EUR"\n'
    '"01.01.2023 01:00 - 01.01.2023 02:00","38.25","EUR"\n'
)


def test_a_zone_that_ends_the_header_needs_no_cell(tmp_path):
    (tmp_path / "prices.csv").write_text(ENTSOE)
    assert read_series_table(tmp_path / "prices.csv", {}).cells.iloc[:, 1].tolist() == ["41.5", "38.25"]


@pytest.mark.parametrize(
    "text",
    [ENTSOE[:-3], ENTSOE[:-7], ENTSOE[:-10], ENTSOE[:-15], "MTU,BZN|PT,BZN|ES\n2023-01-01,40,41\n2023-01-02,4"],
)
def test_prices_by_zone_that_are_cut_off(tmp_path, text):
    (tmp_path / "prices.csv").write_text(text)
    with pytest.raises(InputError, match="line 3"):
        read_series_table(tmp_path / "prices.csv", {})


@pytest.mark.parametrize(("header", "cells"), [("Locality", "Ford"), ("Locality,Village", "South,Ford")])
def test_settlements_under_locality(saved, header, cells):
    table = read_settlement_list(saved(f"{header},lat,lon,households|{cells},23.4,68.8,260"))
    assert table.text("site_id").tolist() == ["Ford"]


def appliances(saved, lamp, pump, header="Power,Unit"):
    return read_inventory(saved(f"Appliance,Quantity,{header},Hours per day|Lamp,10,{lamp},5|Pump,1,{pump},4"))


@pytest.mark.parametrize(
    ("lamp", "pump", "pump_w"), [("60,W", "2,HP", 1491.4), ("0.06,kW", "750,W", 750), ("0.06,kW", "1.5,kW", 1500)]
)
def test_powers_with_a_column_of_units(saved, said, lamp, pump, pump_w):
    assert appliances(saved, lamp, pump).baseline.installed_w == pytest.approx([600, pump_w])
    assert not said()


@pytest.mark.parametrize("pump", ["2,", "2,kVA", "900,VA", "9000,BTU", "9000,BTU/h", "2,kWh", "5,A", "2,pcs", "2,TR"])
def test_a_column_of_units_that_are_not_all_of_power(saved, pump):
    with pytest.raises(InputError, match="each number in 'Power' its unit"):
        appliances(saved, "60,W", pump)


@pytest.mark.parametrize("unit", ["VA", "BTU/h", "kWh", "kWh/day", "A", "pcs", "3"])
def test_a_column_of_one_unit_that_is_no_power(saved, unit):
    with pytest.raises(InputError):
        appliances(saved, f"60,{unit}", f"900,{unit}")


def test_curtailment_by_fuel(saved):
    shares = curtailment_table(saved("Fuel,share|Wind,0.12|Solar,0.03")).shares
    assert sorted(share[0] for _, share in shares.values()) == [0.03, 0.12]
    assert shares["", "utility_pv"][1] == [0.03]


def test_curtailment_of_another_fuel(saved):
    with pytest.raises(InputError, match="is not a kind that sells"):
        curtailment_table(saved("Fuel,share|Gas,0.12|Solar,0.03"))


def test_text_among_a_layers_numbers_is_quoted(tmp_path):
    line = {"type": "LineString", "coordinates": [[-71, -33], [-70, -33]]}
    lines = [{"type": "Feature", "properties": {"voltage": v}, "geometry": line} for v in (None, "220 kV", "220000")]
    (tmp_path / "lines.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": lines}))
    features = shapes_of(Layer(path=tmp_path / "lines.geojson", where={"voltage": {"at_least": 138e3}})).features
    assert features.table["voltage"].tolist() == ["220000"]
    assert features.skipped == {"it has text such as '220 kV' in voltage": 1, "it has no number in voltage": 1}


def test_a_quantity_beside_a_tables_own(saved, said):
    table = read_table(saved("Item,Qty,Price|Modules,4500,150"))
    doubt_entry(table, {"item": "Item", "quantity": "Qty", "price": "Price"}, TableEntry(quantity=2))
    assert "in 'Qty', and its 'quantity' of 2 does not multiply them" in said()


def test_a_load_in_two_circuits(saved):
    path = saved("time,General usage (kWh),Controlled load (kWh)|2023-01-01 00:00,1,2|2023-01-01 01:00,1,2")
    with pytest.raises(InputError, match=r"General usage \(kWh\), Controlled load \(kWh\).*add them up"):
        read_record(path)


def test_limits_of_two_months(saved):
    with pytest.raises((InputError, ValueError), match=r"'Up to \(kWh/bimestre\)' has those of two months, halve"):
        Tariff(blocks=str(saved("Up to (kWh/bimestre),Price ($/kWh)|400,0.10|,0.22")))


def test_a_plants_mean_day(saved):
    path = saved("site_id,date,Average daily generation (MWh)|P,2023-01-01,26|P,2023-02-01,27")
    with pytest.raises(InputError, match=r"'Average daily generation \(MWh\)' is that of a mean day, multiply"):
        _from_rows(path, pd.Index(["P"]))
