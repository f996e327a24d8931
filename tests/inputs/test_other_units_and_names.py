"""Files in other units, languages and layouts give the values worked by hand, or name what is ambiguous."""

import numpy as np
import pandas as pd
import pytest

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.economics.costs.item_table import read_items
from tamiz.inputs import units
from tamiz.inputs.series import read_series_table, timed
from tamiz.inputs.tables import read_table
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.study.sites import read_sites
from tamiz.weather import variables

from support.project import PV

YEAR = pd.date_range("2023-01-01", periods=8760, freq="h").strftime("%Y-%m-%d %H:%M")


def year_of(header, *rows):
    return "|".join([header, *(f"{time},{row}" for time in YEAR for row in rows)])


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("Fecha fin;Precio|31/01/2023 02:00;5|31/01/2023 03:00;6", "01:00"),
        ("Fecha de término;Precio|31/01/2023 02:00;5|31/01/2023 03:00;6", "01:00"),
        ("Data início;Data fim;Preço|31/01/2023 02:00;31/01/2023 03:00;5|31/01/2023 03:00;31/01/2023 04:00;6", "02:00"),
        ("Fecha fin;Precio|44957,08333333;5|44957,125;6", "01:00"),
        ("Datum;Uhrzeit;Preis|31.01.2023;02:00;5|31.01.2023;03:00;6", "02:00"),
        ("Datum;von;bis;Preis|31.01.2023;02:00;03:00;5|31.01.2023;03:00;04:00;6", "02:00"),
        ("Datum bis;Preis|31.01.2023 02:00;5|31.01.2023 03:00;6", "01:00"),
    ],
)
def test_a_stamp_is_at_the_edge_that_its_name_says(saved, text, start):
    assert str(timed(read_series_table(saved(text), {})).starts[0]) == f"2023-01-31T{start}:00"


@pytest.mark.parametrize(
    ("header", "rows", "exports"),
    [
        ("Time,Power L1 (kW),Power L2 (kW),Power L3 (kW),Voltage L1 (V)", ["1,2,3.5,230"], False),
        ("Fecha,Energía fase R (Wh),Energía fase S (Wh),Energía fase T (Wh)", ["1000,2000,3500"], False),
        ("Time,Channel,kWh", ["Export,0", "Import,6.5"], False),
        ("Time,Channel,kWh", ["Export,1", "Import,6.5"], True),
        ("Time,Import (kWh),Export (kWh)", ["6.5,1"], True),
        ("Zeitstempel,Leistung (W)", ["6500"], False),
    ],
)
def test_a_meter_gives_its_whole_import(saved, said, header, rows, exports):
    assert read_record(saved(year_of(header, *rows))).kw == pytest.approx(np.full(8760, 6.5))
    assert "also exports" in said() if exports else not said()


@pytest.mark.parametrize(
    ("header", "rows", "cause"),
    [
        ("Time,L1 (kW),L2 (kW)", ["1,2"], "not one set of three phases"),
        ("Time,L1 (kW),L2 (kW),L3 (kW)", ["1,-2,3"], "its sensor is reversed"),
        ("Time,Max L1 (kW),Max L2 (kW),Max L3 (kW)", ["1,2,3"], "needs a column 'load_kw'"),
        ("Time,Channel,kWh", ["Delivered,1", "Received,2"], "is repeated"),
    ],
)
def test_a_meter_that_leaves_its_load_in_doubt_is_refused(saved, header, rows, cause):
    with pytest.raises(InputError, match=cause):
        read_record(saved(year_of(header, *rows)))


@pytest.mark.parametrize(
    ("text", "kwh"),
    [
        ("Mes;Consumo (kWh/día)|Enero;10,5|Febrero;10", [325.5, 280]),
        ("Mes;Consumo (kWh diarios)|Enero;10,5|Febrero;10", [325.5, 280]),
        ("Month,Average daily usage (kWh),Days|2023-01,10,33|2023-02,10,29", [330, 290]),
        ("Start,End,Usage (kWh/day)|2023-01-01,2023-02-03,10|2023-02-03,2023-03-04,10", [330, 290]),
        ("Month,Usage (kWh),Average daily usage (kWh)|2023-01,310,10|2023-02,308,11", [310, 308]),
        ("Month,Daily Usage (K Wh)|2023-01,10|2023-02,10", [310, 280]),
        ("Start,End,Usage (kWh/day)|01/01/2023,31/01/2023,10|01/02/2023,28/02/2023,10", [310, 280]),
        ("Monat;Verbrauch (kWh)|Januar;300|März;280", [300, 280]),
    ],
)
def test_a_bill_by_the_day_counts_its_days(saved, text, kwh):
    assert read_bills(saved(text)).kwh.tolist() == pytest.approx(kwh)


def test_a_bill_that_may_be_of_the_daytime_is_refused(saved):
    with pytest.raises(InputError, match="mean day or of the daytime"):
        read_bills(saved("Mes;Consumo día (kWh)|Enero;200"))


@pytest.mark.parametrize(
    ("header", "use", "wh_day"),
    [
        ("Use (min/day)", 420, 500),
        ("Minutos al día", 420, 500),
        ("Stunden pro Tag", 7, 500),
        ("Hours (per week)", 35, 500),  # Its closed days are already in it.
        ("Horas de uso (h/semana)", 35, 500),
        ("Horas/mes", 150, 500),
    ],
)
def test_an_appliance_open_five_days_a_week(saved, said, header, use, wh_day):
    inventory = read_inventory(saved(f"Appliance,Quantity,Power (W),{header}|Lamp,2,50,{use}"))
    assert inventory.baseline.open_for(5).wh_day == pytest.approx(wh_day)
    assert not said()


@pytest.mark.parametrize("headers", ["Hours,Note", "min/day,h/week"])
def test_hours_with_no_period_or_with_two_are_refused(saved, headers):
    with pytest.raises(InputError, match="just one such as"):
        read_inventory(saved(f"Appliance,Quantity,Power (W),{headers}|Lamp,2,50,3,4"))


def test_inches_are_a_unit_only_in_brackets_or_in_full(saved):
    table = read_table(saved("Length (in),Width inches|100,50"), ("length_m", "width_m"))
    assert [table.numbers(name)[0] for name in table.columns] == pytest.approx([2.54, 1.27])
    assert units.split_ending("feed in") == ("feed in", "")


def test_joules_on_a_square_centimetre():
    assert variables.joules_per_m2("J/cm²") == 10_000
    assert variables.conversion("ghi", "J/cm2/day") == pytest.approx((10_000 / 86_400, 0))


def test_mean_megawatts_count_the_hours_of_their_period(saved, tmp_path):
    plants = tmp_path / "plants.csv"
    plants.write_text("site_id,Geração 2023 (MWmed)\nP,2\n", encoding="utf-8")
    monthly = saved("Usina;Mês;Geração (MWmed)|P;2024-01;2|P;2024-02;2")
    assert read_readings(plants, monthly, pd.Series(["P"])).energy_mwh.tolist() == [17_520, 1488, 1392]


def test_a_budget_with_a_column_for_each_currency(saved):
    lines = "Partida;Monto USD;Monto CLP|Módulos;1800;|Cables;150;0|Montaje;;900000|Obra;;50000|Total;1950;950000"
    items = read_items(saved(lines), (), None, False).values()
    wanted = [(1800, "USD"), (150, "USD"), (900_000, "CLP"), (50_000, "CLP")]
    assert [(item.price, item.currency) for item in items] == wanted
    with pytest.raises(InputError, match="one cost twice or two parts"):
        read_items(saved("Partida;Monto USD;Monto CLP|Módulos;1000;900000|Montaje;;50000"), (), None, False)


def test_a_site_list_in_german_with_its_slope_in_percent(saved, said):
    header = "Standort;Breitengrad;Längengrad;Höhe ü. NN (m);Fläche (ha);Hangneigung (%)"
    site = read_sites(saved(f"{header}|A;50,5;6,1;210;12,5;100 %")).iloc[0]
    assert site[["latitude", "longitude", "elevation_m", "area_km2", "slope_deg"]].tolist() == [
        50.5,
        6.1,
        210,
        0.125,
        45,
    ]
    assert not said()


def test_an_ascii_grid_takes_its_crs_and_a_substation_its_headroom_in_kw(project):
    pytest.importorskip("rasterio")
    grid = "ncols 1\nnrows 2\nxllcorner {}\nyllcorner {}\ncellsize {}\nNODATA_value -9999\n1\n0\n"
    keys = {
        "sites": project.write("two.csv", "site_id,latitude,longitude\nnorth,-32.95,-71\nsouth,-33.05,-71\n"),
        "designs": {"pv": PV},
        "infrastructure": {"substations": project.write("s.csv", "name,lat,lon,Cupo (kW)\nP,-33.1,-71,40000\n")},
    }
    in_utm = project.write("park.asc", grid.format(305_000, 6_327_000, 20_000))  # 33° S is at 6,347 km
    results = project.run(**keys, exclusions=[{"path": in_utm, "crs": "EPSG:32719"}])
    assert results.ranking[["site_id", "substation_headroom_mw"]].values.tolist() == [["south", 40]]
    assert "not in degrees" in project.refusal(**keys, exclusions=[{"path": in_utm, "crs": "EPSG:4326"}])
