import calendar

import numpy as np
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.core.notices import listening


@pytest.fixture
def read(tmp_path):
    def read(plants, energy=None):
        (tmp_path / "plants.csv").write_text(plants, encoding="utf-8")
        (tmp_path / "energy.csv").write_text(energy or "", encoding="utf-8")
        return read_readings(tmp_path / "plants.csv", energy and tmp_path / "energy.csv", pd.Series(["a", "b"]))

    return read


def listed(readings):
    return list(zip(readings.plant, readings.labels, readings.energy_mwh.round(6), strict=True))


@pytest.mark.parametrize(
    "plants",
    [
        "site_id,energy_mwh_2020,energy_mwh_2021\na,1500,2500\nb,,400\n",
        "site_id,energy_kwh_2020,generation_gwh_2021\nb,,0.4\na,1500000,2.5\n",
        "Planta;Energía 2020 (GWh);Energía (MWh) 2021\na;1,5;2500\nb;;400\n",
        "name,2020,2021,capex_2021\na,1500,2500,7\nb,,400,7\n",
    ],
)
def test_yearly_columns_in_any_unit(read, plants):
    assert listed(read(plants)) == [(0, "2020", 1500), (0, "2021", 2500), (1, "2021", 400)]


@pytest.mark.parametrize(
    "energy",
    [
        "site_id,year,month,energy_mwh\na,2021,2,20\na,2021,1,10\n",
        "site_id,year,month,energy_kwh\na,2021,1,10000\na,2021,2,20000\n",
        "site_id,month,energy_mwh\na,2021-01,10\na,2021-02,20\n",
        "site_id,time,energy_mwh\na,2021-01-01,10\na,2021-02-01,20\n",
        "site_id,date,energy_mwh\na,2021-01-31,10\na,2021-02-28,20\n",
        "site_id,time,energy_mwh\na,2021-01-01T00:00+01:00,10\na,2021-02-01T00:00+01:00,20\n",
        "Planta;Año;Mes;Energía (MWh)\na;2021;1;10\na;2021;2;20\n",
    ],
)
def test_a_long_table_of_months(read, energy):
    assert listed(read("site_id,x\na,1\nb,2\n", energy)) == [(0, "2021-01", 10), (0, "2021-02", 20)]


def test_years_and_months_may_mix_but_not_overlap(read):
    plants = "site_id,energy_mwh_2020,energy_mwh_2021_01\na,100,9\nb,,\n"
    assert listed(read(plants)) == [(0, "2020", 100), (0, "2021-01", 9)]
    with pytest.raises(InputError, match="'a' has more than one reading for 2020-03"):
        read(plants, "site_id,month,energy_mwh\na,2020-03,9\n")


def test_readings_before_full_service_are_early(read):
    years = read("site_id,first_year,energy_mwh_2020,energy_mwh_2021\na,2020,5,9\nb,2020-01-01,9,9\n")
    assert years.is_early.tolist() == [True, False, False, False]
    assert years.in_service.tolist() == [2020.5, 2020]

    rows = "".join(f"{plant},2020,{month},{mwh}\n" for plant in "ab" for month, mwh in ((3, 0), (4, 2), (5, 9)))
    months = read("site_id,connected\na,2020\nb,2020-04-20\n", "site_id,year,month,energy_mwh\n" + rows)
    assert months.is_early.tolist() == [True, True, False] * 2
    assert np.isnan(read("site_id,energy_mwh_2020\na,1\nb,2\n").in_service).all()


def test_unknown_plants_are_named(read):
    with listening() as heard:
        read("site_id,x\na,1\nb,2\n", "site_id,year,energy_mwh\na,2020,1\nz,2020,2\n")
    assert any("is called z" in message for message in heard.messages())


@pytest.mark.parametrize(
    ("plants", "energy", "message"),
    [
        ("site_id,output\na,1\n", None, "no column of metered energy"),
        ("site_id,energy_mwh_2020\na,\n", None, "every cell of it is empty"),
        ("site_id,energy_mwh_2020\na,lots\n", None, "line 2: .* is not a number"),
        ("site_id,x\na,1\n", "site_id,energy_mwh\na,1\n", "does not say when"),
        ("site_id,x\na,1\n", "site_id,year,energy_mwh\nq,2020,1\n", "names q, but the plants are a, b"),
        ("site_id,x\na,1\n", "site_id,year,month,energy_mwh\na,2020,13,1\n", "outside 1 to 12"),
        ("site_id,x\na,1\n", "site_id,time,energy_mwh\na,2020-03-01,1\na,2020-03-02,1\n", "more than one reading"),
    ],
)
def test_faults_are_named(read, plants, energy, message):
    with pytest.raises(InputError, match=message):
        read(plants, energy)


@pytest.mark.parametrize(("months", "is_named"), [(9, True), (12, False)])
def test_a_year_that_is_reported_in_part_is_named(read, months, is_named):
    with listening() as heard:
        read(f"site_id,energy_mwh_2023,Months reported\na,7050,{months}\n")
    assert ("'Months reported' is not read" in " ".join(heard.messages())) == is_named


def test_a_column_for_each_month_and_energy_in_thousands(read):
    months = ",".join(f"{name} (miles de kWh)" for name in calendar.month_abbr[1:])
    readings = read("site_id\na\n", f"Plant,Year,{months}\na,2023,{','.join(map(str, range(1, 13)))}\n")
    assert listed(readings) == [(0, f"2023-{month:02}", month) for month in range(1, 13)]


@pytest.mark.parametrize("column", ["Curtailed (MWh)", "Generation 2024 Jan-Oct (MWh)"])
def test_energy_that_is_not_read_is_named(read, column):
    with listening() as heard:
        read(f"site_id,energy_mwh_2023,{column}\na,7050,900\n")
    assert f"'{column}' is not read" in " ".join(heard.messages())


def test_net_energy_beats_gross(read):
    readings = read("site_id\na\n", "Planta;Año;Generación (MWh);Generación neta (MWh)\na;2023;9900;9400\n")
    assert listed(readings) == [(0, "2023", 9400)]
