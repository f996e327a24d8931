"""Reports of each kind of study open whole, in both languages."""

import re

import pytest
from playwright.sync_api import expect
from shapely import Point, box, from_wkb

from tamiz.core.glossary import TERMS
from tamiz.results.report import Background, write_report

from support import maps
from support.browser import click_on_map, colours_on_map, column, press, serious_barriers, text_of, untranslated, visit
from support.large_report import enlarged
from support.project import PV, SITES, LeanProject

SELECTED = "#1848d8"
FILES = "weather nc sites study yaml pv wind plant"


@pytest.fixture
def project(tmp_path):
    return LeanProject(tmp_path)


def open_first_sheet(page, within="#ranking"):
    page.locator(f"{within} td[data-column=site_id] button").first.click()


def test_nothing_ranked(project, page):
    project.run(criteria={"min_ghi_kwh_m2": 9000}, designs={"pv": PV})
    visit(page, project.out)
    assert "No site could be ranked" in text_of(page, "#answer")
    assert "Yearly irradiation: under the limit of 9,000 kWh/m²." in text_of(page, "#rejected")
    assert untranslated(page, FILES) == ""


def test_a_grid_of_cells_with_its_land_regions_and_zones(project, page):
    halves = [box(-72, -33.2, -70, -32), box(-72, -34, -70, -33.2)]
    stations = maps.layer(project, "lomas.geojson", [Point(-70.2, -33.2)], name=["Loma"], headroom_mw=[500.0])
    results = project.run(
        infrastructure={"substations": stations},
        zones={"max_potential_mw": 1e5, "routes": {"resolution_m": 2000}},
        sites="grid",
        rank_by={"npv": 1, "capex": 1},
        land={"resolution_m": 1000},
        exclusions={
            "name": "Cerro",
            "path": maps.raster(project, "cerro.tif", lambda east, north: north > 20_000, 1000),
        },
        regions=maps.layer(project, "zonas.geojson", halves, name=["Norte", "Sur"]),
    )
    visit(page, project.out, "colour=kind&kind=wind")
    assert set(column(page, "region", "#by_region")) == {"Norte", "Sur"}
    assert column(page, "step", "#land")[-2:] == ["Less: Cerro", "Buildable"]
    assert all(
        key in text_of(page, "#legend") for key in ("Regions", "Land that cannot be built on", "Zones", "New lines")
    )
    zones = results.table("zones").query("kind == 'wind'")
    assert column(page, "zone", "#zones") == zones["zone"].tolist()
    assert column(page, "lcoe_per_mwh", "#zones") == [f"{cost:.1f}" for cost in zones["lcoe_per_mwh"]]
    assert colours_on_map(page, -33.1, -70.8) != colours_on_map(page, -33.03, -70.8)

    zone = zones.iloc[0]
    page.select_option("#pick", "zones")
    corner = from_wkb(zone["sketch"]).exterior.coords[0][::-1]
    assert SELECTED not in colours_on_map(page, *corner, reach_px=2)
    click_on_map(page, *from_wkb(zone["sketch"]).representative_point().coords[0][::-1])
    expect(page.locator("#sheet-title")).to_have_text(zone["zone"])
    assert f"{zone['lcoe_per_mwh']:.1f} USD/MWh" in text_of(page, "#sheet")
    page.reload()
    press(page, "Close")
    expect(page.locator("#zones [aria-current] button")).to_have_text(zone["zone"])
    assert SELECTED in colours_on_map(page, *corner, reach_px=2)

    page.select_option("#kind", "")
    turner = page.get_by_role("button", name="Next")
    turner.press("Enter")
    expect(page.locator("#ranking output")).to_have_text("16 to 18 of 18")
    expect(turner).to_be_focused()
    assert untranslated(page, f"{FILES} cerro tif zonas geojson norte sur loma lomas utility") == ""


def test_rooftops_and_batteries(project, page):
    designs = {"techo": {"kind": "rooftop_pv"}, "posta": {"kind": "pv_battery"}}
    designs = {name: design | {"load": {"annual_kwh": 4000}} for name, design in designs.items()}
    project.run(designs=designs, report={"sheets": 1})
    for design in designs:
        visit(page, project.out, f"language=en&find={design}")
        open_first_sheet(page)
        expect(page.locator("[data-panel=money]")).to_contain_text("Savings in a year")
        assert untranslated(page, f"{FILES} techo posta") == ""


def test_what_a_countrys_profile_gave_is_shown_in_place_of_the_defaults(project, page):
    project.run(designs={"pv": PV, "techo": {"kind": "rooftop_pv", "load": {"annual_kwh": 4000}}}, country="chile")
    visit(page, project.out)
    assert re.search(r"Tax on profit 27 %( \(Solar plants\)|$)", text_of(page, "#risk_values"))
    settings = text_of(page, "#settings")
    assert "a company (Solar plants); a household (Rooftop solar)" in settings
    assert "net billing (Rooftop solar)" in settings
    assert "net metering" not in settings
    assert untranslated(page, f"{FILES} techo chile") == ""


def test_a_hybrids_sheet_has_its_week_its_revenue_by_source_and_its_debt(project, page):
    battery = {"kind": "hybrid", "battery": {"power_kw": 500}}
    blocks = [{"hours": [18, 23], "price_per_mwh": 130}, {"price_per_mwh": 30}]
    project.run(
        designs={"mixta": battery | {"pv": {"capacity_dc_kw": 2000}}, "sola": battery},
        prices={"time_of_day": blocks, "capacity_payment_per_kw_year": 50},
        finance={"target_dscr": 1.3, "debt_rate": 0.06, "debt_years": 12},
        scenarios={"base": {"designs": {"sola": None}}, "otra": {"designs": {"mixta": None}}},
        rank_by="npv",
        report={"sheets": 1},
    )
    for scenario in ("base", "otra"):
        visit(page, project.out, f"scenario={scenario}")
        open_first_sheet(page)
        expect(page.locator("[data-panel=week] polyline")).to_have_count(4)
        expect(page.locator("[data-panel=revenue]")).to_contain_text("Capacity payment")
        expect(page.locator("[data-panel=money]")).to_contain_text("Loan life cover")
        assert untranslated(page, f"{FILES} mixta sola otra") == ""
    assert "Horas de un precio 18:00 a 23:00" in text_of(page, "#settings")
    expect(page.locator("#colour")).to_have_value("npv")
    assert serious_barriers(page) == []


def test_metered_plants_are_drawn_against_the_model(project, page):
    plants = SITES | {"site_id": ["x", "y", "<z>"], "first_year": 2015, "energy_mwh_2021": [1600, 1700, 1_650_000]}
    metered = {"plants": project.write("plants.csv", plants), "designs": {"built": PV}, "calibrate": True}
    ended = project.command(designs={"pv": PV}, metered=metered)
    assert "Metered utility_pv plants: 2." in ended.out
    visit(page, project.out)
    expect(page.locator("#backcast circle.raw")).to_have_count(2)
    expect(page.locator("#backcast circle.calibrated")).to_have_count(2)
    assert column(page, "site_id", "#backcast") == ["<z>"]
    assert untranslated(page, f"{FILES} plants") == ""


def test_each_reason_for_leaving_a_site_out_is_in_words(project, page):
    sites = {
        "s1": {"latitude": 10},
        "s2": {"latitude": None, "longitude": None},
        "s3": {"longitude": -60},
        "s4": {"uso": "campo"},
        "s5": {"tilt_deg": None},
        "s6": {"grid_distance_km": 90},
        "s7": {"flood_risk": "yes"},
        "s8": {"area_ha": 0},
        "s9": {},
    }
    usual = {"latitude": -33, "longitude": -71, "uso": "pv", "tilt_deg": 20, "grid_distance_km": 1, "area_ha": 5}
    project.write("sites.csv", [{"site_id": name} | usual | own for name, own in sites.items()])
    designs = {"pv": {"kind": "utility_pv", "tilt_deg": {"column": "tilt_deg"}, "where": {"uso": "pv"}}}
    keys = {"area": [-72, -34, -70, 11], "criteria": {"max_grid_distance_km": 50}, "report": {"language": "es"}}
    project.run(designs=designs, **keys)
    visit(page, project.out)
    shown = column(page, "reason", "#rejected")
    assert (len(shown), page.locator("#rejected small").count()) == (8, 0)
    assert "Distancia a la red: por encima del límite de 50\u00a0km." in shown
    press(page, "s2", "#rejected")
    assert "No tiene latitud ni longitud." in text_of(page, "#sheet")
    assert untranslated(page, f"{FILES} tilt deg reject") == ""


def test_100_000_sites_stay_under_15_mb_and_work(project, page):
    results = project.run(scenarios={"base": {}, "dear": {"factors": {"capex": 1.2}}})
    ids = enlarged(results, large := project.folder / "large", 100_000)
    write_report(large, results.record, Background())
    assert (large / "report.html").stat().st_size < 15e6
    visit(page, large, "kind=wind&sort=-irr")
    expect(page.locator("#ranking output")).to_have_text("1 to 15 of 100,000")
    page.fill("#filter", ids[7])
    assert ids[7] in column(page, "site_id")
    page.select_option("#scenario", "dear")
    expect(page.locator("#ranking")).to_contain_text("This page holds the first 60,000 of 200,000")


def test_settlements_and_their_supply(project, page):
    towns = {
        "site_id": ["villa", "cerca", "lejos"],
        "latitude": [-33, -33.01, -33.4],
        "longitude": [-71, -70.99, -70.5],
    }
    towns = project.write("pueblos.csv", towns | {"households": [900, 200, 2], "connected": ["yes", "", ""]})
    loads = {"mini_grid": 36_500, "home_system": 365}
    designs = {name: {"kind": "pv_battery", "load": {"annual_kwh": kwh}} for name, kwh in loads.items()}
    results = project.run(designs=designs, electrification={"settlements": towns, "household_annual_kwh": 1200})
    visit(page, project.out)
    supplies = [TERMS[f"supply_{supply}"].words["en"].label for supply in results.table("electrification")["supply"]]
    assert column(page, "supply", "#electrification") == supplies
    assert all(supply in text_of(page, "#legend") for supply in supplies)
    assert "#6a3d9a" in colours_on_map(page, -33.01, -70.99)
    assert "supply of 3 settlements, with 1,102 households" in text_of(page, "#answer")
    click_on_map(page, -33.4, -70.5)
    expect(page.locator("#sheet-title")).to_have_text("lejos")
    press(page, "Close")
    press(page, "cerca", "#electrification")
    assert re.search("Grid extension.*Households.* 200", text_of(page, "#sheet"))
    press(page, "Close")
    assert SELECTED in colours_on_map(page, -33.01, -70.99, reach_px=12)
    page.fill("#filter", "lej")
    assert column(page, "settlement", "#electrification") == ["lejos"]
    assert untranslated(page, f"{FILES} pueblos villa cerca lej lejos mini grid home system") == ""
