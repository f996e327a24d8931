"""What a file or a key holds beyond the plain case is applied, or named. Its plain twin gets no warning."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from tamiz.core import notices
from tamiz.correlation.record import read_record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.economics.costs.item_table import read_items
from tamiz.economics.prices.price_book import PriceBook, unit_slips
from tamiz.economics.prices.series import _read_series
from tamiz.electrical.catalogue import _read as read_catalogue
from tamiz.electrical.equipment import Module
from tamiz.electrification.settings import Electrification
from tamiz.inputs.clocks import named_zone
from tamiz.inputs.series import read_series_table, timed
from tamiz.inputs.settings import Place
from tamiz.loads import metered
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.study.settlements import _checked, read_settlement_list
from tamiz.study.sites import read_sites
from tamiz.wind.turbines import read_curve

from support.causes import assert_names
from support.project import PV, LeanProject, command


def budget(path, per="project"):
    items = read_items(path, (), per, False).values()
    return sum(item.price * item.quantity for item in items), {item.currency for item in items}


@pytest.mark.parametrize(
    ("text", "meant", "currency"),
    [
        (
            "Ítem;Descripción;Monto|I;Equipos;231|;Módulos;200|;Inversores;31|II;Obras;85|;Montaje;60|;Vías;25",
            316,
            None,
        ),
        ("Ref,Description,Amount|A,Plant,231|A1,Modules,200|A2,Inverters,31|B,Works,85|B1,Civil,85", 316, None),
        ("Descripción;Valor|Obra;1000|Administración;100|Imprevistos;31|Utilidad;52|AIU;183|Total;1183", 1183, None),
        ("Concepto;Importe|Módulos;1890|Montaje;850|Descuento comercial;40", 2700, None),
        ("Item,Amount|Modules,1890|BOS,850|Less: rebate,40|Net cost,2700", 2700, None),
        ("Item,Amount|Modules with discount,1890|Credit insurance,40", 1930, None),
        ("Presupuesto en pesos colombianos||Descripción;Valor|Módulos;$ 800|Montaje;$ 200", 1000, "COP"),
        ("Presupuesto en miles de pesos chilenos||Descripción;Valor|Módulos;800|Montaje;200", 1e6, "CLP"),
        ("CAPEX estimate EUR||Item,Amount|Modules,800|BOS,200", 1000, "EUR"),
        ("Item,Amount|Modules,800|BOS,200|Total EUR,1000", 1000, "EUR"),
        ("Rate: 950 CLP per USD 1||Item,Amount|Modules,800|BOS,200", 1000, None),
        ("Moneda:;EUR||Concepto;Importe|Módulos;800|Montaje;200", 1000, "EUR"),
        ("Partida;Parcial S/.|Módulos;800|Montaje;200", 1000, "PEN"),
    ],
)
def test_budgets(saved, text, meant, currency):
    assert budget(saved(text)) == (meant, {currency})


def test_each_line_may_have_its_own_unit_of_price(saved):
    path = saved("Item,Unit,Price|Modules,$/Wp,0.12|Inverters,cUSD/W,5|BOS,$/kWp,400")
    assert budget(path, "kw")[0] == pytest.approx(570)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Item,Amount|Modules,1890|BOS,850|Total,2740|Advance,822|Balance,1918", "'Advance' stands below the total"),
        ("Item,Amount|Modules,1890|BOS,850|Total USD,2740|In soles,10138", "'In soles' stands below the total"),
        ("Item,Amount|Modules,1890|BOS,850|Subtotal,2740|VAT,520", ""),
        ("Item,Amount|Modules,1890|BOS,850|Total,2740|VAT,520|Total with VAT,3260", ""),
        ("Item,Amount|Modules,1890|BOS,850|Net cost,2600", "'Net cost' is called a sum"),
        ("Item,Amount|Modules,1890|BOS,850|Exchange rate,950", "seems to be no cost"),
        ("Item,Amount,Frequency|Modules,1890,once|BOS,850,once|O&M,60,per year", "seems to recur"),
        ("Item,Amount,Frequency|Guards,90,per year|O&M,60,per year", ""),
        ("Item,Amount,Freight|Modules,1800,90|BOS,950,20", "'Freight' is not read"),
        ("Item,Amount,With tax,% of total|Modules,1500,1785,75|BOS,500,595,25", ""),
        ("Item,Amount|Modules,1800000|BOS,950000|Contingency,5", "seems to be a percentage"),
        ("Item,Amount|Modules,1900|BOS,850|BOS,850", "repeats the line above"),
        ("Costos por MW||Partida;Monto|Módulos;360|Montaje;180", "'por MW', but it is paid once"),
        ("Partida;Monto|Módulos;360|Montaje;180|Nota: precios en M.N.", "says 'M.N.'"),
        ("Item,Vendor,Amount|Modules,A,1800|Modules,B,1750|BOS,C,900", "has another vendor"),
        ("Item,Vendor,Amount|Modules,A,1800|Cables,B,1750|Cables,B,900", ""),
        ("Item,Amount|Modules,1800|BOS (EUR),950", "names a currency"),
        ("Item,Qty,Unit price,Price per|Modules,9000,200,1|Cable,50000,120,100", "'Price per' is not read"),
        ("Item,Qty,Months,Unit price|Modules,9000,1,200|Crane,2,6,10000", "'Months' is not read"),
        ("Item,Code,Qty,Unit price|Modules,4410,9000,200|Crane,5120,2,10000", ""),
    ],
)
def test_a_budgets_doubtful_lines_are_named(saved, said, text, cause):
    budget(saved(text))
    assert_names(said(), cause)


@pytest.mark.parametrize(("header", "meant"), [("Amount (kUSD)", 2_750_000), ("Amount", 2_750_000)])
def test_a_format_in_thousands_and_a_hidden_row(tmp_path, said, header, meant):
    book = Workbook()
    for row in (["Item", header], ["Modules", 1_900_000], ["BOS", 850_000]):
        book.active.append(row)
    for cell in book.active["B"]:
        cell.number_format = "#,##0,"
    book.active.row_dimensions[3].hidden = True
    book.save(tmp_path / "budget.xlsx")
    assert budget(tmp_path / "budget.xlsx")[0] == meant
    assert "hidden or filtered rows are read with the others: 3." in said()


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (read_bills, "Mes;Consumo;Constante|1;142;10|2;138;10", "'Constante' is not read"),
        (read_bills, "Mes;Consumo;Medidor 2 (kWh)|1;142;90|2;138;40", "'Medidor 2 (kWh)' is not read"),
        (read_bills, "Mes;Consumo;Fuera de punta (kWh)|1;42;190|2;38;140", "'Fuera de punta (kWh)'"),
        (read_bills, "Mes;Consumo;Punta (kWh);Fuera de punta (kWh)|1;232;42;190|2;198;58;140", ""),
        (read_sites, "id,lat,lon,Height above sea level (m)|A,-33,-70,2450", "not read as elevation_m"),
        (read_sites, "id,lat,lon,Access road (km)|A,-33,-70,12", "not read as road_distance_km"),
        (read_sites, "id,lat,lon,Parcel size (ac)|A,-33,-70,30", "not read as area_km2"),
        (read_sites, "id,lat,lon,NEAR_DIST|A,-33,-70,12000", "'NEAR_DIST' is not read"),
        (read_bills, "Mes;Consumo|1;142|2;0", "line 3: a bill of 0 kWh"),
        (read_bills, "Mes;Lectura;Consumo;Demanda (kW);Importe|1;9142;142;3;30|2;9280;138;4;41", ""),
        (read_inventory, "Equipo;Cantidad;Potencia (W);Horas día;Horas noche|Focos;10;60;1;4", "'Horas noche'"),
        (read_inventory, "N°;Equipo;Cant.;Watts;Horas/día;Voltaje;Wh/día|1;A;10;60;5;220;3000|2;B;1;90;4;12;360", ""),
        (read_sites, "id;lat;lon;Superficie (ha);Superficie útil (ha)|A;-33;-70;40;12", "'Superficie útil (ha)'"),
        (read_sites, "id,lat,lon,Acreage|A,-33,-70,30", "not read as area_km2"),
        (read_sites, "id,lat,lon,Tie line (km)|A,-33,-70,12", "not read as grid_distance_km"),
        (read_sites, "id,lat,lon,Cupo de conexión (MW)|A,-33,-70,12", "not read as grid_limit_kw"),
        (read_sites, "id,lat,lon,Mean wind 100m (m/s)|A,-33,-70,8", "not read as long_term_wind_speed"),
        (read_sites, "id,lat,lon,GHI (kWh/m2)|A,-33,-70,2100", "not read as long_term_ghi"),
        (read_sites, "id,lat,lon,Distance to town (km),Roof area (m2),Transformer (MW)|A,-33,-70,8,90,5", ""),
        (lambda path: _read_series(path, None, ()), "date,index,Base|202212,110,2018|202301,101,2023", "'Base'"),
        (lambda path: _read_series(path, None, ()), "date,index,Base|202212,110,2018|202301,111,2018", ""),
    ],
)
def test_columns_that_would_change_the_result_are_named(saved, said, read, text, cause):
    read(saved(text))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("header", "cells", "column", "meant"),
    [
        ("Lat,N/S,Lon,E/W", "33.2,S,70.8,W", "latitude", -33.2),
        ("Lat,N/S,Lon,E/W", "33.2,S,70.8,W", "longitude", -70.8),
        ("Lat,Lon,POI limit (MW)", "-33,-70,9", "grid_limit_kw", 9000),
        ("Lat,Lon,Gen-tie length (km)", "-33,-70,12", "grid_distance_km", 12),
        ("Lat,Lon,Distancia a S/E (km)", "-33,-70,12", "substation_distance_km", 12),
    ],
)
def test_sites(saved, header, cells, column, meant):
    assert read_sites(saved(f"Parcel,{header}|A,{cells}"))[column][0] == meant


@pytest.mark.parametrize(
    ("title", "header", "cell"), [("Densidad del aire;1,05||", "", ""), ("", ";Air density", ";1,05")]
)
def test_a_curves_own_density(saved, title, header, cell):
    rows = "".join(f"|{speed};{power}{cell}" for speed, power in ((4, 500), (8, 1000), (12, 1500)))
    assert read_curve(saved(f"{title}Velocidad (m/s);Potencia (kW){header}{rows}")).curve_density_kg_m3 == 1.05


def test_a_modules_rear_side_is_named(saved, said):
    header = "name,power_w,voc_v,isc_a,vmp_v,imp_a,Coef. temp. Pmax (%/°C),Coef. temp. Voc (%/°C),length_m,width_m"
    path = saved(f"{header},Rear side (%)|X,550,49.6,14,41.7,13.2,-0.35,-0.27,2.278,1.134,70")
    assert read_catalogue(Module, path, 0)["X"].power_coefficient_per_k == pytest.approx(-0.0035)
    assert "If it is the bifaciality" in said()


@pytest.mark.parametrize(
    ("header", "cell", "cause"),
    [
        ("Estado", "Sin servicio", "'Estado'"),
        ("Estado", "Sonora", ""),
        ("Viviendas sin servicio", 9, "call it households"),
    ],
)
def test_settlements(saved, said, header, cell, cause):
    path = saved(f"name;lat;lon;hogares;{header}|F;-33;-70;120;{cell}|G;-33;-71;50;0")
    _checked(read_settlement_list(path), Electrification(settlements=path, household_annual_kwh=700), Place(path))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Fecha;Hora;Precio|31/01/2023;1;50|31/01/2023;2;51", "names no clock"),
        ("Fecha;Precio|31/01/2023 01:00;50", "names no clock"),
        ("Fecha (UTC);Precio|31/01/2023 01:00;50", ""),
        ("time,price|2023-01-31 01:00,50", "names no clock"),
        ("time_utc,price|2023-01-31 01:00,50", ""),
        ("time,price|2023-01-31T01:00Z,50", ""),
    ],
)
def test_a_markets_day_with_no_clock(saved, said, text, cause):
    named_zone(read_series_table(saved(text), {}))
    assert_names(said(), cause)


def test_a_day_on_utc_beside_its_hours(saved):
    series = timed(read_series_table(saved("Date (UTC),Hour,Price|31/01/2023,0,50|31/01/2023,1,51"), {}))
    assert series.starts.astype(str).tolist() == ["2023-01-31T00:00:00", "2023-01-31T01:00:00"]
    assert series.is_utc.all()


def test_a_load_whose_column_says_utc_and_its_second_meter(saved, said):
    hours = pd.date_range("2023", periods=8760, freq="h")
    table = pd.DataFrame({"time": hours, "Time zone": "UTC", "load_kw": 1 + hours.hour % 5})
    table = table.assign(**{"Building B (kW)": 2 + hours.hour % 3, "Export (kWh)": hours.hour % 2})
    assert metered.read_record(saved(table.to_csv(index=False))).is_utc
    assert "'Building B (kW)' is not read" in said()
    assert "Export" not in said()


@pytest.mark.parametrize(("column", "cause"), [("WS 60m", "takes 'WS 60m' as measured at 100 m"), ("WS 100m", "")])
def test_a_sensor_that_is_mapped_to_another_height(saved, said, column, cause):
    table = pd.DataFrame({"time": pd.date_range("2023", periods=48, freq="h"), column: np.linspace(3, 9, 48)})
    path = saved(table.to_csv(index=False))
    read_record(MeasurementEntry(site_id="A", path=path, mapping={"wind_speed_100m": column}))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("prices", "cause"),
    [
        ({"units_per_usd": {"CLP": 1 / 900}}, "write 900"),
        ({"units_per_usd": {"COP": 4.1}}, "Check its digits"),
        ({"units_per_usd": {"CLP": {2015: 1, 2021: 1.01}}}, ""),
        ({"units_per_usd": {"UF": 40}}, "write 0.025"),
        ({"units_per_usd": {"UF": 0.025, "CLP": 900, "GBP": 0.75}}, ""),
    ],
)
def test_an_exchange_rate_upside_down(prices, cause):
    assert_names(" ".join(unit_slips(PriceBook.model_validate(prices))), cause)


def test_a_study_with_slips_hears_of_each(tmp_path):
    project = LeanProject(tmp_path)
    project.write("sites.csv", "site_id,latitude,longitude,Size (MWac)\na,-33,-71,9\n")
    project.write("grid.csv", "name,lat,lon,Margem (MW),Status\nP,-33.1,-71,40,In service\nQ,-33,-71,9,Planned\n")
    designs = {
        "slips": PV | {"capacity_dc_kw": 9, "degradation_per_year": 0.5, "azimuth_deg": 180},
        "side": PV | {"capacity_dc_kw": {"column": "Size (MWac)"}},
        "sound": PV | {"degradation_per_year": 0.005, "azimuth_deg": [0, 180]},
    }
    ended = command("check", project.study(designs=designs, infrastructure={"substations": "grid.csv"}))
    said = " ".join((ended.out + ended.err).split())
    for cause in ("write 9000", "write 0.005", "away from the sun", "by the DC/AC ratio", "Margem (MW)", "'Planned'"):
        assert cause in said
    assert "designs.sound" not in said


def test_hours_of_use_as_a_clock_shows_them(saved):
    assert read_inventory(saved("Equipo;Cantidad;Watts;Horas/día|A;2;60;4:30|B;1;10;0,5")).baseline.wh_day == 545


def test_a_budget_in_a_currency_that_it_does_not_name(tmp_path):
    project = LeanProject(tmp_path)
    project.write("budget.csv", "Partida;Monto\nMódulos;$ 500.000.000\nFlete;Incluido\nMontaje;$ 300.000.000\n")
    prices = {"utility_pv": {"items": {"works": {"table": "budget.csv", "per": "project"}}}}
    results = project.run(designs={"pv": PV}, prices=prices)
    assert set(results.ranking["capex"]) == {800_000_000}
    assert "items add up to over 20,000 USD a kW" in " ".join(results.record["warnings"])


@pytest.mark.parametrize(("price", "is_named"), [("0", True), ("Included", False)])
def test_a_line_that_is_bought_for_nothing(saved, said, price, is_named):
    read_items(saved(f"Item,Qty,Unit price|Modules,9000,110|Inverters,20,{price}"), (), None, False)
    assert ("a price of 0" in said()) == is_named


@pytest.mark.parametrize(("rows", "is_named"), [([["Item", "Amount"], ["Line", 9e4]], True), ([["Read me"]], False)])
def test_a_second_sheet_is_listed_and_named_if_it_is_alike(tmp_path, rows, is_named):
    book = Workbook()
    book.active.append(["Item", "Qty", "Unit price"])
    book.active.append(["Modules", 9000, 110])
    other = book.create_sheet("Grid")
    for row in rows:
        other.append(row)
    book.save(path := tmp_path / "budget.xlsx")
    with notices.listening() as heard:
        assert list(read_items(path, (), None, False)) == ["Modules"]
    assert heard.unused_columns() == {path: ["sheet Grid"]}
    assert ("If 'Grid' has more of the table" in " ".join(heard.messages())) == is_named


def test_a_sites_own_codes_stay_as_written(saved):
    header = "site_id,latitude,longitude,Parcel,Phone,Lot price"
    sites = read_sites(saved(f"{header}|a,-33,-71,12.10,+56912345678,12.10|b,-34,-71,12.1,+56987654321,12.5"))
    assert sites["Parcel"].tolist() == ["12.10", "12.1"]
    assert sites["Phone"].tolist() == ["+56912345678", "+56987654321"]
    assert sites["Lot price"].tolist() == [12.1, 12.5]


def test_check_lists_the_columns_that_a_run_leaves_unused(tmp_path):
    project = LeanProject(tmp_path)
    project.write("sites.csv", "site_id,latitude,longitude,Owner,fence_m\na,-33,-71,Ana,400\n")
    keys = {"designs": {"pv": PV}, "prices": {"utility_pv": {"adjust": {"fence": {"per": "fence_m", "price": 9}}}}}
    assert "sites.csv: Owner\n" in command("check", project.study(**keys), "--cache", project.cache).out
    assert list(project.run(**keys).record["unused_columns"].values()) == [["Owner"]]
