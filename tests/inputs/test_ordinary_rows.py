"""Ranges, VA, reversed bills, a plant's units, quarters and pounds: each is read, and its neighbours are not."""

import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.wind.turbines import read_curve

from support.causes import assert_names


def limits(saved, header, ranges):
    path = saved(f"{header},Rate ($/kWh)|" + "|".join(f'"{cell}",0.15' for cell in ranges.split("|")))
    return [block.up_to_kwh for block in Tariff(blocks=str(path)).blocks]


@pytest.mark.parametrize(
    ("header", "ranges", "ends", "cause"),
    [
        ("Consumption (kWh)", "0-200|Above 200", [200], ""),
        ("kWh", "0-200|>200", [200], ""),
        ("Consumption (kWh)", "First 100|Next 300|Remainder", [100, 400], ""),
        ("Block", "First 100 kWh|Next 300 kWh|Next 1,000 kWh|Over 1,400 kWh", [100, 400, 1400], ""),
        ("Tier", "0-200 kWh|201 to 1,000 kWh|over 1,000 kWh", [200, 1000], ""),
        ("Slab (units)", "Up to 200|201-400|401+", [200, 400], ""),
        ("Tramo (kWh/mes)", "De 0 a 1.000|Más de 1.000", [1000], ""),
        ("Consumption (kWh/day)", "0-12|>12", [365], "multiplied by 30.4"),
        ("Tarifa bimestral|Consumo (kWh)", "0-200|>200", [200], "says 'bimestral'"),
    ],
)
def test_blocks_as_ranges(saved, said, header, ranges, ends, cause):
    assert limits(saved, header, ranges) == [*ends, None]
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("header", "ranges", "cause"),
    [
        ("Band", "0-6|>6", "needs a column"),
        ("Block (kW)", "0-6|>6", "needs a column"),
        ("Daily consumption (kWh)", "0-12|>12", "needs a column"),
        ("Tier", "0-12 kWh/day|>12 kWh/day", "needs a column"),
        ("Consumption (kWh)", "0|200", "needs a column"),
        ("Consumption (kWh/kW)", "0-200|>200", "must be in kWh/month"),
        ("Consumption (kWh)", "0-200|0-400|>400", "gap or an overlap"),
        ("Consumption (kWh)", "50-200|>200", "gap or an overlap"),
        ("Consumption (kWh)", "0-200|>300", "does not start where"),
        ("Consumption (kWh)", "First 200|Next 300|Above 300", "does not start where"),
        ("Consumption (kWh)", "First 200|Next 300|Next 500", "only the last must have none"),
        ("Consumption (kWh)", "First 200|Next 300 per kW|Rest", "is no range"),
        ("Consumption (kWh)", "First 200|300|Rest", "is no range"),
        ("Consumption (kWh)", "Next 200|Next 300|Rest", "needs a column"),
        ("Block", "First 200 kW|Next 300 kW|Rest", "needs a column"),
    ],
)
def test_other_ranges_are_refused(saved, header, ranges, cause):
    with pytest.raises(ValueError, match=cause):
        limits(saved, header, ranges)


def inventory(saved, header, cells):
    return read_inventory(saved(f"Appliance,Quantity,{header},Hours per day|Lamp,10,{cells},5"))


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Power (VA),Power factor", "100,0.6"), ("Rating (kVA),PF (%)", "0.1,60"), ("power_va,cos φ", "100,60%")],
)
def test_an_inventory_in_va(saved, said, header, cells):
    assert inventory(saved, header, cells).baseline.wh_day == pytest.approx(3000)
    assert not said()


@pytest.mark.parametrize(
    ("header", "cells", "cause"),
    [
        ("Power (VA),PF", "100,60", "outside 0.1 to 1"),
        ("Power (VA),PF", "100,", "is empty"),
        ("Power (VA)", "100", "needs a column 'power_w'"),
        ("Total power (VA),PF", "1000,0.6", "needs a column 'power_w'"),
        ("Power (kvar),PF", "1,0.6", "needs a column 'power_w'"),
    ],
)
def test_va_that_give_no_watts(saved, header, cells, cause):
    with pytest.raises(InputError, match=cause):
        inventory(saved, header, cells)


MARCH = "2023-03-01,2023-03-31"


@pytest.mark.parametrize(
    "text",
    [
        "Month,kWh,Type|Feb,1280,Bill|Mar,2900,Bill|Mar,-2900,Reversal|Mar,1300,Bill",
        "Month,kWh|Mar,1300|Mar,(1300)|Mar,1300|Feb,1280",
        'Month,kWh|Feb,"1,280"|Mar,"2,900"|Mar,"-2,900"|Mar,"1,300"',
        "Month;kWh|Feb;1,280|Mar;2,900|Mar;-2,900|Mar;1,300",
        f"Start date,End date,kWh|2023-02-01,2023-02-28,1280|{MARCH},2900|{MARCH},-2900|{MARCH},1300",
    ],
)
def test_a_bill_that_is_reversed_and_billed_again(saved, said, text):
    assert list(read_bills(saved(text)).kwh) == pytest.approx([1280, 1300])
    assert "reversals" in said()


@pytest.mark.parametrize("lines", ["Mar,-900", "Mar,900|Mar,300", "Mar,-600|Mar,300", "Apr,-900|Apr,300"])
def test_what_may_be_no_reversal(saved, lines):
    with pytest.raises(InputError, match="has two bills"):
        read_bills(saved(f"Month,kWh|Feb,280|Mar,900|{lines}"))


def readings(saved, tmp_path, header, lines):
    plants = tmp_path / "plants.csv"
    plants.write_text("site_id,lat,lon\nP,1,1\n")
    energy = saved(f"site_id,year,{header}|" + "|".join(f"P,2023,{line}" for line in lines.split("|")))
    found = read_readings(plants, energy, pd.Series(["P"]))
    return dict(zip(found.labels, found.energy_mwh, strict=True))


UNITS, QUARTERS = "month,unit,energy_mwh", "quarter,energy_mwh"


@pytest.mark.parametrize(
    ("header", "lines", "energy_mwh", "cause"),
    [
        (UNITS, "1,U1,5|1,U2,6|2,U1,7|2,U2,8", {"2023-01": 11, "2023-02": 15}, "added up"),
        (UNITS, "1,U1,5|1,U2,6|2,U1,7|2,U2,", {"2023-01": 11}, "added up"),
        (QUARTERS, "1,5|Q2,6|IV,7", {"2023-01/2023-03": 5, "2023-04/2023-06": 6, "2023-10/2023-12": 7}, ""),
        ("trimestre,energy (MWmed)", "1T,1", {"2023-01/2023-03": 90 * 24}, ""),
    ],
)
def test_readings_by_unit_or_quarter(saved, said, tmp_path, header, lines, energy_mwh, cause):
    assert readings(saved, tmp_path, header, lines) == energy_mwh
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("header", "lines", "cause"),
    [
        (UNITS, "1,U1,5|1,U2,6|2,U1,7", "lacks a unit's reading for 2023-02"),
        (UNITS, "1,1,5|1,2,6|1,0,11", "equals the others"),
        (UNITS, "1,U1,5|1,U2,6|1,Total,11", "more than one reading"),
        (UNITS, "1,MWh,5|1,kWh,5000", "more than one reading"),
        (UNITS, "1,Gross,5|1,Net,4", "more than one reading"),
        ("month,meter,energy_mwh", "1,M1,5|1,M2,5", "more than one reading"),
        (QUARTERS, "5,5", "is no quarter"),
        (QUARTERS, "1,5|,20", "more than one reading"),
    ],
)
def test_readings_that_are_not_added(saved, tmp_path, header, lines, cause):
    with pytest.raises(InputError, match=cause):
        readings(saved, tmp_path, header, lines)


@pytest.mark.parametrize(
    ("header", "density_kg_m3", "cause"),
    [
        ("Speed,Power (kW) (0.066 lb/ft3)", 1.057, ""),
        ("Air density 0.066 lb/ft³|Speed,Power (kW)", 1.057, ""),
        ("Standard air density|Speed,Power (kW)", 1.225, ""),
        ("Speed,Power (kW) (0.002 slug/ft3)", 1.225, "air density in"),
        ("Speed,Power (kW) (1060 g/m3)", 1.225, "air density in"),
    ],
)
def test_a_density_in_another_unit(saved, said, header, density_kg_m3, cause):
    assert read_curve(saved(f"{header}|3,10|4,20|5,30")).curve_density_kg_m3 == density_kg_m3
    assert_names(said(), cause)


def test_a_density_in_both_units_takes_the_kg(saved):
    assert read_curve(saved("Density 1.06 kg/m3 (0.066 lb/ft3)|Speed,Power (kW)|3,10|4,20")).curve_density_kg_m3 == 1.06
