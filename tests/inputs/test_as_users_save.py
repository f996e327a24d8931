"""Tables as engineers keep them, each with the value that its author meant."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from tamiz.calibration.readings import read_readings
from tamiz.core.errors import InputError
from tamiz.correlation.record import read_record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.economics.costs.item_table import read_items
from tamiz.electrical.catalogue import Catalogue
from tamiz.electrical.equipment import Module
from tamiz.electrification.settings import Electrification
from tamiz.inputs.clocks import named_zone
from tamiz.inputs.per_site import resolve
from tamiz.inputs.series import read_series_table, timed
from tamiz.inputs.settings import Place, Settings
from tamiz.inputs.tables import read_table
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.study.settlements import _checked, read_settlement_list
from tamiz.study.sites import read_sites
from tamiz.wind.turbines import OwnTurbine

from support.project import command


@pytest.fixture
def saved(tmp_path):
    def save(content, formats=(), merged=()):
        """Text as a CSV file, and rows as a workbook."""
        if isinstance(content, str):
            (tmp_path / "table.csv").write_text(content, encoding="utf-8")
            return tmp_path / "table.csv"
        book = Workbook()
        for row in content:
            book.active.append(row)
        for cell, code in dict(formats).items():
            book.active[cell].number_format = code
        for cells in merged:
            book.active.merge_cells(cells)
        book.save(tmp_path / "table.xlsx")
        return tmp_path / "table.xlsx"

    return save


class Plant(Settings):
    capacity_kw: float = 0
    discount_rate: float = 0


def taken(path, key, column):
    """What a study's key takes from a column of the site list."""
    settings = resolve(Plant, {key: {"column": column}}, Place(path), read_sites(path, keeps_headers=True))
    return settings.values(lambda plant: getattr(plant, key)).tolist()


def budget(path):
    items = read_items(path, (), "project", False).values()
    return sum(item.price * item.quantity for item in items), {item.currency for item in items}


@pytest.mark.parametrize(
    ("header", "cells", "meant"),
    [
        ("power_kw", ["(1,25)", "2,5"], [-1.25, 2.5]),
        ("power_kw", ["2,5 MW", "300 kW", ""], [2500, 300, np.nan]),
        ("Potencia", ["2,5 MW", "3MW"], [2500, 3000]),
        ("Potencia (MW)", ["2,5", "300 kW"], [2500, 300]),
        ("Potencia", ["60 W", "2 HP", "0"], [0.06, 1.4914, 0]),
    ],
)
def test_brackets_and_units_in_cells(saved, header, cells, meant):
    path = saved(f"name;{header}\n" + "".join(f"x;{cell}\n" for cell in cells))
    assert read_table(path, ["power_kw"]).numbers("power_kw").tolist() == pytest.approx(meant, nan_ok=True)


@pytest.mark.parametrize("cells", [("500", "2 HP"), ("5 kW", "5 kWh"), ("5 kWh", "6 kWh"), ("5 kW aprox 6", "5 kW")])
def test_cells_that_share_no_unit_of_the_right_kind_are_refused(saved, cells):
    with pytest.raises(InputError):
        read_table(saved("name;Potencia\nx;{}\ny;{}\n".format(*cells)), ["power_kw"]).numbers("power_kw")


@pytest.mark.parametrize(
    "text",
    [
        "Sitio;Lat;Lon;Potencia\nA;-33,2;-70,8;90 MWp\nB;-33,3;-70,8;500 kWp\n",
        "Sitio;Lat;Lon;Potencia;Unidad\nA;-33,2;-70,8;90;MW\nB;-33,3;-70,8;500;kW\n",
        "Sitio;Lat;Lon;Potencia\nA;-33,2;-70,8;90\nB;-33,3;-70,8;0,5\n\nNota: potencia en MW.\n",
        "Cartera (en MW)\nSitio;Lat;Lon;Potencia\nA;-33,2;-70,8;90\nB;-33,3;-70,8;0,5\n",
    ],
)
def test_a_site_columns_unit_stands_away_from_its_header(saved, text):
    assert taken(saved(text), "capacity_kw", "Potencia") == pytest.approx([90_000, 500])


def test_a_column_of_the_users_own_keeps_its_text(saved):
    sites = read_sites(saved("site_id,lat,lon,size,note\n1A,-33,-70,5 MW,(1)\n2A,-33,-71,9 MW,(2)\n"))
    assert sites[["site_id", "size", "note"]].to_numpy().tolist() == [["1A", "5 MW", "(1)"], ["2A", "9 MW", "(2)"]]


@pytest.mark.parametrize(
    ("header", "cell", "code", "key", "meant"),
    [
        ("Potencia", 90, '0.0 "MW"', "capacity_kw", 90_000),
        ("Potencia", 90_000, '0.0, "MW"', "capacity_kw", 90_000),  # It is shown in thousands.
        ("Potencia (kW)", 90, '0.0 "MW"', "capacity_kw", 90),
        ("WACC (%)", 0.085, "0.0%", "discount_rate", 0.085),
        ("WACC (%)", 8.5, "0.0", "discount_rate", 0.085),
        ("WACC", 0.085, "0%", "discount_rate", 0.085),
    ],
)
def test_a_cells_format_gives_its_unit(saved, header, cell, code, key, meant):
    path = saved([["Site", "Lat", "Lon", header], ["A", -33.2, -70.8, cell]], {"D2": code})
    assert taken(path, key, header) == pytest.approx([meant])


def test_merged_words_are_of_each_row_and_a_merged_number_is_not(saved):
    rows = [["zone", "site", "lat", "lon", "area_ha"], ["Norte", "A", -33, -70, 50], [None, "B", -34, -70, None]]
    sites = read_sites(saved(rows, merged=["A2:A3", "E2:E3"]))
    assert sites["zone"].tolist() == ["Norte", "Norte"]
    assert sites["area_ha"].sum() == 50


@pytest.mark.parametrize("header", ["Latitud Sur;Longitud Oeste", "Lat (°S);Lon (°O)", "Latitud Sur (°);Longitude (W)"])
@pytest.mark.parametrize("cells", ["33,2;70,8", "-33,2;-70,8", "33°12';70°48'"])
def test_a_hemisphere_in_the_header(saved, header, cells):
    sites = read_sites(saved(f"Sitio;{header}\nA;{cells}\n"))
    assert sites[["latitude", "longitude"]].iloc[0].tolist() == pytest.approx([-33.2, -70.8])


def test_a_row_of_means_is_no_site_unless_it_is_not_their_mean(saved):
    text = "Sitio;Lat;Lon;Cota\nA;-33,2;-70,8;500\nB;-33,4;-70,6;520\n"
    assert read_sites(saved(text + "Promedio;-33,3;-70,7;510\n"))["site_id"].tolist() == ["A", "B"]
    assert len(read_sites(saved(text + "Máximo;-33,3;-70,7;900\n"))) == 3


@pytest.mark.parametrize(
    ("text", "meant", "currency"),
    [
        (
            'Item,Amount\nModules,"$1,894,500"\nLand," $ -  "\nDiscount,"($94,500.00)"\nTotal,"$1,800,000"\n',
            1.8e6,
            None,
        ),
        ("Descrição;Valor\nMódulos;R$ 9.000.000,00\nMontagem;R$ 500,50\n", 9_000_500.5, "BRL"),
        ("Partida;Monto (miles de USD)\nMódulos;$ 1895\nMontaje;$ 850\n", 2.745e6, "USD"),
        ("Partida;Miles de USD\nMódulos;1895\nMontaje;850\n", 2.745e6, "USD"),
        ("Partida;Monto en miles de USD\nMódulos;1895\nMontaje;850\n", 2.745e6, "USD"),
        ("Item,Cost million USD\nModules,1.9\nBOS,0.85\n", 2.75e6, "USD"),
        ("Partida;Monto\nMódulos;1895\nMontaje;850\nNota: cifras en miles de USD\n", 2.745e6, "USD"),
        ("Orçamento - valores em R$ mil\nDescrição;Valor\nMódulos;1895\nMontagem;850\n", 2.745e6, "BRL"),
        ("Budget (in thousands)\nItem,Amount\nModules,1895\nBOS,850\n", 2.745e6, None),
        ("Item,Amount\nModules,1894500\nBOS,850300\n  of which cables,120000\nUSD/kWp,549\n", 2_744_800, None),
        ("Concepto;Monto\nMódulos;1000\nMontaje;300\nSubtotal;1300\nIVA;247\nValor con IVA;1547\n", 1547, None),
    ],
)
def test_budgets(saved, text, meant, currency):
    assert budget(saved(text)) == (pytest.approx(meant), {currency})


def test_a_budgets_currency_is_in_its_format(saved):
    rows, euros = [["Item", "Amount"], ["Modules", 1800], ["BOS", 950]], "#,##0.00\\ [$€-C0A]"
    assert budget(saved(rows, {"B2": euros, "B3": euros})) == (2750, {"EUR"})
    with pytest.raises(InputError):
        budget(saved(rows, {"B2": euros, "B3": "[$USD] #,##0"}))


def test_a_budgets_column_of_choices_is_named(saved, said):
    budget(saved("Item;Monto;Incluir\nMódulos;1894500;Sí\nSeguidores;600000;No\n"))
    assert "'Incluir' is not read" in said()


@pytest.mark.parametrize(
    ("header", "size", "is_named"), [("Potencia", 90, True), ("Potencia", 9000, False), ("size_kw", 90, False)]
)
def test_a_small_capacity_with_no_unit_is_named(project, header, size, is_named):
    sites = project.write("s.csv", f"site_id,lat,lon,{header}\na,-33,-71,{size}\n")
    designs = {"pv": {"kind": "utility_pv", "capacity_dc_kw": {"column": header}}}
    ended = command("check", project.study(sites=sites, designs=designs), "--cache", project.cache)
    assert ("states no unit" in " ".join((ended.out + ended.err).split())) == is_named


def test_round_amounts_that_add_up_by_chance_within_a_list_get_no_warning(saved, said):
    budget(saved("Item,Amount\nLicence,25000\nServer,6000\nSwitch,3000\nBoards,9000\nFuses,600\n"))
    assert not said()


def test_a_round_sum_of_two_lines_is_named(saved, said):
    budget(saved("Item,Amount\nModules,2000000\nInverters,500000\nEquipment,2500000\nCivil works,400000\n"))
    assert "'Equipment' equals the sum of the lines beside it" in said()


@pytest.mark.parametrize(
    ("text", "utc"),
    [
        ("Time (EST),price\n2023-07-01 00:00,1\n", "2023-07-01T05"),
        ("Time (EPT),price\n2023-07-01 00:00,1\n", "2023-07-01T04"),
        ("Time,Time Zone,price\n2023-07-01 00:00,PDT,1\n", "2023-07-01T07"),
        ("Time (AEST),price\n2023-07-01 00:00,1\n", "2023-06-30T14"),
        ("PLD, horário de Brasília\nData;Hora;price\n2023-07-01;00:00;1\n", "2023-07-01T03"),
        ("Prices (est.)\ntime;price\n2023-07-01 00:00;1\n", "2023-07-01T00"),
        ("Fecha;Hora UTC;price\n2023-07-01;07:00;1\n", "2023-07-01T07"),
        ("DATE,START TIME,END TIME,price\n2023-07-01,07:00,07:59,1\n", "2023-07-01T07"),
        ("timestamp,price\n1688169600,1\n", "2023-07-01T00"),
    ],
)
def test_a_clock_named_in_words(saved, said, text, utc):
    table = read_series_table(saved(text), {"price": []})
    assert timed(table, "start", named_zone(table)).starts[0] == np.datetime64(utc)
    assert "names no clock" in said() if text.startswith(("Prices (est.)", "DATE")) else not said()


def test_a_clock_that_cannot_be_placed_is_named(saved, said):
    assert named_zone(read_series_table(saved("Fecha y hora local;price\n2023-07-01 00:00;1\n"), {})) is None
    assert "Set time_zone" in said()


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Fecha;Hora local;ghi\n2023-07-01;13:00;1\n", "2023-07-01T13"),
        ("Data;Hora UTC;ghi\n2023/07/01;1300 UTC;1\n", "2023-07-01T13"),
        ("Fecha;Horario;ghi\n2023-07-01;13:00;1\n2023-07-01;14:00;1\n", "2023-07-01T13"),
        ("time;ghi\n2023M07;1\n", "2023-07-01T00"),
        ("time;ghi\n2023-Q3;1\n", "2023-07-01T00"),
    ],
)
def test_stamps(saved, text, meant):
    assert read_table(saved(text), ["time"]).times("time")[0] == np.datetime64(meant)


def test_bills_of_every_second_month_are_named(saved, said):
    read_bills(saved("Mês/Ano;Consumo (kWh)\nfev/23;1200\nabr/23;1100\njun/23;1300\nMédia;1200\n"))
    assert "every second month" in said()


@pytest.mark.parametrize("column", ["Weeks per year", "Días/mes", "Factor de uso"])
def test_part_time_use_in_an_inventory_is_named(saved, said, column):
    inventory = read_inventory(saved(f"Equipo;Nº de equipos;Potencia;Horas/día;{column}\nBomba;2;1 HP;4;1\n"))
    assert inventory.baseline.wh_day == pytest.approx(2 * 745.7 * 4)
    assert f"'{column}' is not read" in said()


def test_hours_a_day_are_not_days(saved):
    assert read_inventory(saved("Equipo;Cantidad;Potencia (W);Horas al día\nBomba;1;600;0,5\n")).baseline.wh_day == 300


def test_a_row_that_numbers_the_columns_is_no_data(saved):
    assert read_table(saved("name;power_kw\n(1);(2)\nx;5\n"), ["power_kw"]).numbers(
        "power_kw", unit="any"
    ).tolist() == [5]


@pytest.mark.parametrize(("second", "is_named"), [("Invalid", True), ("OK", False)])
def test_a_masts_marks_of_quality_are_named(saved, said, second, is_named):
    path = saved(f"time,wind_speed_80m,Quality\n2023-01-01 00:00,5,OK\n2023-01-01 01:00,2,{second}\n")
    read_record(MeasurementEntry(site_id="a", path=path))
    assert ("'Quality' is not read" in said()) == is_named


def test_a_curves_title_gives_its_air_density_unless_the_study_does(saved):
    path = saved("Curva a 1,00 kg/m3\nv [m/s];P [kW]\n4;100\n8;1000\n12;2000\n20;2000\n")
    assert OwnTurbine(curve=path).load().curve_density_kg_m3 == 1
    assert OwnTurbine(curve=path, curve_density_kg_m3=1.1).load().curve_density_kg_m3 == 1.1


def test_a_catalogue_in_a_data_sheets_words(saved):
    path = saved(
        "Model,Pmax (Wp),Voc (V),Isc (A),Vmp (V),Imp (A),Temp. coefficient of Pmax (%/°C),"
        "Temp. coefficient of Voc (%/°C),Length (mm),Width (mm),Bifacial factor\n"
        "X,550,49.6,14,41.7,13.2,-0.35,-0.27,2278,1134,70%\n"
    )
    module = Catalogue(Module, "modules", dict).read(path)["X"]
    found = module.power_w, module.power_coefficient_per_k, module.length_m, module.bifaciality
    assert found == pytest.approx((550, -0.0035, 2.278, 0.7))


def test_a_meters_months_by_name(saved, tmp_path):
    wide = read_readings(saved("site_id;ene-23 (MWh);Feb 2023 (MWh)\nP;10;20\n"), None, pd.Series(["P"]))
    (tmp_path / "long.csv").write_text("Usina;Ano;Mês;Geração (MWh)\nP;2023;jan;10\nP;2023;fev;20\n", encoding="utf-8")
    long = read_readings(saved("site_id\nP\n"), tmp_path / "long.csv", pd.Series(["P"]))
    for readings in (wide, long):
        assert dict(zip(readings.labels, readings.energy_mwh, strict=True)) == {"2023-01": 10, "2023-02": 20}


def settlement(path):
    settings = Electrification(settlements=path, household_annual_kwh=700)
    return _checked(read_settlement_list(path), settings, Place(path)).iloc[0]


@pytest.mark.parametrize(
    ("header", "cell", "column", "meant"),
    [
        ("Demand (kWh/month)", 3000, "demand_kwh", 36_000),
        ("Consumo (MWh/año)", 36, "demand_kwh", 36_000),
        ("Consumo por hogar (kWh/mes)", 25, "demand_kwh", 36_000),
        ("Demanda por hogar (kWh/día)", 1, "demand_kwh", 43_800),
        ("Has electricity", "Yes", "is_connected", True),
        ("Conectado", "Não", "is_connected", False),
    ],
)
def test_settlements(saved, said, header, cell, column, meant):
    assert settlement(saved(f"name;lat;lon;hogares;{header}\nF;-33;-70;120;{cell}\n"))[column] == pytest.approx(meant)
    assert not said()


@pytest.mark.parametrize("header", ["Demand (kWh)", "Consumo", "Tasa de electrificación"])
def test_a_settlements_column_that_is_in_doubt_is_named(saved, said, header):
    assert settlement(saved(f"name;lat;lon;hogares;{header}\nF;-33;-70;120;30\n"))["demand_kwh"] == 84_000
    assert f"'{header}' is not read" in said()
