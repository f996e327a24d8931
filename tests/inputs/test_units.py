"""Units and currencies in headers, in every kind of table."""

import numpy as np
import pandas as pd
import pytest
from openpyxl import Workbook

from tamiz.core import notices
from tamiz.core.errors import InputError
from tamiz.inputs.per_site import resolve
from tamiz.inputs.settings import Place, Settings
from tamiz.inputs.tables import read_table
from tamiz.study.sites import read_sites
from tamiz.wind.turbines import OwnTurbine, read_curve

from support.project import PV, SITES

ONE_SITE = {name: values[:1] for name, values in SITES.items()}


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        return tmp_path / "table.csv"

    return save


@pytest.mark.parametrize(
    ("name", "header", "factor"),
    [
        ("power_kw", "Potencia (MW)", 1000),
        ("power_kw", "power_w", 0.001),
        ("power_kw", "Potência [MWp]", 1000),
        ("area_km2", "Área (has)", 0.01),
        ("area_km2", "area_acres", 0.00404686),
        ("elevation_m", "Elevation (ft)", 0.3048),
        ("grid_distance_km", "Dist. red (m)", 0.001),
        ("wind_speed_ms", "Velocidade (km/h)", 1 / 3.6),
        ("wind_speed_ms", "speed (knots)", 0.514444),
        ("price_per_kwh", "Tarifa ($/MWh)", 0.001),
        ("price_per_kwh", "precio (ctvs/kWh)", 0.01),
        ("kwh", "Consumo (MWh)", 1000),
        ("kwh", "Consumo (kWh/mes)", 1),
        ("r_ohm_km", "r (ohm/kft)", 1 / 0.3048),
    ],
)
def test_a_stated_unit_is_converted(saved, name, header, factor):
    with notices.listening() as heard:
        assert read_table(saved(f"id;{header}\na;2,5\n"), [name]).numbers(name) == pytest.approx(2.5 * factor, rel=1e-5)
    assert heard.messages() == []


@pytest.mark.parametrize("header", ["power (kWh)", "power (kVA)", "power (furlongs)"])
def test_a_unit_of_something_else_is_refused(saved, header):
    with pytest.raises(InputError, match="power_kw must be in kW"):
        read_table(saved(f"id,{header}\na,2\n"), ["power_kw"]).numbers("power_kw")


@pytest.mark.parametrize(
    ("column", "cells"),
    [("Potencia (MW)", "\na;-33;-71;3"), ("capacity", "\n;°;°;MW\na;-33;-71;3"), ("p_mw", "\na;-33;-71;3")],
)
def test_a_site_column_is_brought_to_the_unit_of_its_key(project, column, cells):
    project.write("sites.csv", f"Sitio;Latitud;Longitud;{column}{cells}\n")
    results = project.run(designs={"pv": PV | {"capacity_dc_kw": {"column": column}}})
    assert results.ranking["capacity_kw"].tolist() == [3000]
    assert (results.record["warnings"], results.record["unused_columns"]) == ([], {})


class Keys(Settings):
    capacity_dc_kw: float = 0
    annual_kwh: float = 0
    annual_kwh_per_kw: float = 0
    opex_per_kw_year: float = 0
    discount_rate: float = 0


@pytest.mark.parametrize(
    ("key", "header", "factor"),
    [
        *(("capacity_dc_kw", header, 1000) for header in ("Potencia MW DC", "MW instalados", "P (MWp) DC", "sizeMW")),
        ("capacity_dc_kw", "Size MWdc net", 1000),
        ("capacity_dc_kw", "size_2030", 1),
        ("annual_kwh", "Consumo (kWh/mes)", 12),
        ("annual_kwh", "Consumo mensual (MWh)", 12_000),
        ("annual_kwh_per_kw", "pvout_kwh_kwp", 1),
        ("annual_kwh_per_kw", "PVOUT (kWh/kWp/day)", 365),
        ("opex_per_kw_year", "O&M ($/kW-month)", 12),
        ("opex_per_kw_year", "O&M ($/MW)", 0.001),
        ("discount_rate", "WACC %", 0.01),
    ],
)
def test_a_unit_counts_wherever_the_header_has_it(tmp_path, key, header, factor):
    sites = pd.DataFrame({"site_id": ["a"], header: [3.0]})
    with notices.listening() as heard:
        found = resolve(Keys, {key: {"column": header}}, Place(tmp_path), sites).models[0]
    assert (getattr(found, key), heard.messages()) == (pytest.approx(3 * factor), [])


def test_a_share_may_have_its_sign_in_each_cell(saved):
    assert read_table(saved("id,share\na,5%\nb,0.5 %\n"), ["share"], units={"share": "pu"}).numbers(
        "share"
    ).tolist() == [0.05, 0.005]


def test_a_small_curve_with_no_unit_is_named_unless_its_title_has_one(saved):
    curve = "wind_speed,power\n3,0\n8,1.5\n12,3\n25,3\n"
    with notices.listening() as heard:
        assert read_curve(saved(f"Curva de potencia (MW)\n{curve}")).rated_kw == 3000
        assert heard.messages() == []
        read_curve(saved(curve))
    assert "is read as a turbine of 3 kW" in heard.messages()[0]


def test_a_site_column_in_another_currency_is_refused(project):
    project.write("sites.csv", ONE_SITE | {"price (EUR/MWh)": 50})
    prices = {"energy_price_per_mwh": {"column": "price"}}
    assert "is in EUR, and the study in USD" in project.refusal(designs={"pv": PV}, prices=prices)


def test_unused_columns_are_listed_and_not_warned_of(project):
    project.write("sites.csv", ONE_SITE | {"owner": "x", "trees": 3, "Región": "Norte", "Nodo": "n"})
    prices = {"utility_pv": {"items": {"felling": {"price": 10, "per": "trees"}, "plant": {"price": 800, "per": "kw"}}}}
    record = project.run(designs={"pv": PV}, prices=prices).record
    assert record["unused_columns"] == {str(project.folder / "sites.csv"): ["owner"]}
    assert record["warnings"] == []


def test_regions_that_differ_only_in_spelling_are_ranked_as_one(project):
    project.write("sites.csv", SITES | {"region": ["Bío Bío", "BIO BIO", "Sur"]})
    ranking = project.run(designs={"pv": PV}, rank_within=["region"]).ranking
    assert sorted(ranking["site_rank"]) == [1, 1, 2]


def test_a_header_with_merged_cells_loses_no_column(tmp_path):
    book = Workbook()
    for row in (
        ["Sitio", "Coordenadas", None, "Superficie (ha)", "Distancia (km)", None],
        [None, "Latitud", "Longitud", None, "red", "vía"],
        ["a", -33.5, -71.5, 10, 40, 2],
    ):
        book.active.append(row)
    for cells in ("A1:A2", "B1:C1", "D1:D2", "E1:F1"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "sites.xlsx")
    site = read_sites(tmp_path / "sites.xlsx").iloc[0]
    names = ["site_id", "latitude", "area_km2", "grid_distance_km", "road_distance_km"]
    assert site[names].tolist() == ["a", -33.5, 0.1, 40, 2]


@pytest.mark.parametrize(
    "text", ["id;lat;lon;altitud\na;-33.45;-71.25;1.050\n", "id,lat,lon,altitud\na,-33,-71,1.050\nb,-33,-71,850\n"]
)
def test_a_point_that_may_mark_thousands_is_named(saved, text):
    with notices.listening() as heard:
        read_sites(saved(text))
    assert "'1.050' is read as 1.05, but its mark may be for thousands" in heard.messages()[0]


def test_a_curve_far_too_weak_for_its_rotor_is_refused(saved):
    rows = "".join(f"{speed},{min(3 * (speed / 11) ** 3, 3):.4f}\n" for speed in np.arange(3, 26))
    with pytest.raises(ValueError, match="If it is in MW"):
        OwnTurbine(curve=saved(f"wind_speed,power\n{rows}"), rotor_diameter_m=120)
    assert OwnTurbine(curve=saved(f"wind_speed,power (MW)\n{rows}"), rotor_diameter_m=120).load().rated_kw == 3000


@pytest.mark.parametrize(
    ("header", "size", "currency"),
    [
        ("Preis [ct/kWh] (EUR)", 10, "EUR"),
        ("Price (EUR) (c/kWh)", 10, "EUR"),
        ("Price ($/MWh) (CAD)", 1, "CAD"),
        ("Price (spot) (EUR/MWh)", 1, "EUR"),
    ],
)
def test_a_unit_in_two_brackets(saved, header, size, currency):
    table = read_table(saved(f"{header}\n1\n"), aliases={"price": [header]}, units={"price": "$/MWh"})
    assert table.money("price") == ([size], currency)
