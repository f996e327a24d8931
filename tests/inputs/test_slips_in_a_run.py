"""Slips in a series, a layer or a key are named. A clean twin gets no such warning."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely

from tamiz.calibration.readings import read_readings
from tamiz.core import notices
from tamiz.economics.prices.price_book import PriceBook, unit_slips
from tamiz.inputs import series_checks
from tamiz.inputs.features import Features
from tamiz.inputs.per_site import comparable
from tamiz.inputs.raster_labels import doubt_classes
from tamiz.loads.metered import read_record
from tamiz.siting.layer_settings import Condition
from tamiz.siting.layers import _meeting
from tamiz.weather import station_checks
from tamiz.weather.readers import plain_table

from support.project import PV, LeanProject

HOURS = pd.date_range("2023", periods=8760, freq="h")
NOISE = np.random.default_rng(0).uniform(0.5, 1.5, len(HOURS)).round(3)


def said_by(function, *arguments):
    with notices.listening() as heard:
        function(*arguments)
    return " ".join(heard.messages())


def check(said, cause):
    assert cause in said if cause else not said


@pytest.mark.parametrize(
    ("factor", "cause"),
    [(1, ""), (np.where(HOURS.month > 6, 18, 1), "its unit"), (HOURS.dayofyear > 5, "24 hours")],
)
def test_prices(factor, cause):
    source = series_checks.Source(Path("p.csv"), "price", np.arange(len(HOURS)))
    steps = np.full(len(HOURS), 3600)
    check(said_by(series_checks.cleaned, 50 * NOISE * factor, steps, series_checks.PRICE, source), cause)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"temp_air": 15 * NOISE, "wind_speed_80m": NOISE * np.where(HOURS.month.isin([6, 7, 8, 9]), 8, 4)}, ""),
        ({"wind_speed_80m": NOISE * np.where(HOURS.month > 8, 4, 8)}, "its unit"),  # A monsoon would return.
        ({"temp_air": np.where(HOURS.day == 3, -88.8, 15 * NOISE)}, "-88.8 recurs"),
        ({"wind_speed_80m": 7 * NOISE * np.where(HOURS.month > 8, 1.94, 1)}, "its unit"),
    ],
)
def test_a_stations_table(tmp_path, columns, cause):
    path = tmp_path / "w.csv"
    pd.DataFrame({"time": HOURS, **columns}).to_csv(path, index=False)
    check(said_by(plain_table.read, path, plain_table.WeatherEntry(path=path, latitude=-33, longitude=-70)), cause)


@pytest.mark.parametrize(("bands", "no_value", "cause"), [(1, 255, ""), (3, None, "3 bands"), (1, 1, "NoData")])
def test_a_raster_of_classes(tmp_path, bands, no_value, cause):
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.1, 0, -71, 0, -0.1, -33), "width": 2, "height": 2}
    with rasterio.open(tmp_path / "k.tif", "w", count=bands, dtype="uint8", nodata=no_value, **place) as raster:
        raster.write(np.ones((bands, 2, 2), np.uint8))
    check(said_by(doubt_classes, tmp_path / "k.tif", [1]), cause)


def test_a_doubled_space_does_not_count():
    assert comparable("Parque  Nacional") == comparable("parque nacional")


def test_a_price_book():
    noon, rest = {"hours": [10, 16], "price_per_mwh": 20}, {"price_per_mwh": 50}
    assert not list(unit_slips(PriceBook(time_of_day=[noon, rest])))
    (block,) = unit_slips(PriceBook(time_of_day=[rest, noon]))
    assert "time_of_day.1" in block
    assert "lasts all day" in next(unit_slips(PriceBook(time_of_day=[noon | {"hours": [12, 12]}])))


@pytest.mark.parametrize(
    ("level", "is_named"),
    [
        (np.where(HOURS.month > 8, 0.25, 1), True),
        (np.where(HOURS.month > 3, 10, 1), True),
        (np.where(HOURS.month.isin([5, 6, 7, 8]), 6, 1), False),  # a season of irrigation
        (np.linspace(1, 6, len(HOURS)), False),
    ],
)
def test_a_load_that_changes_its_unit_for_good(level, is_named):
    source = series_checks.Source(Path("load.csv"), "load_kw", np.arange(len(HOURS)))
    said = said_by(series_checks.cleaned, NOISE * level, np.full(len(HOURS), 3600), series_checks.LOAD, source)
    assert ("its unit" in said) == is_named


@pytest.mark.parametrize(
    ("level", "is_named"),
    [
        (np.where(HOURS.month == 6, 0.1, 1), True),
        (np.where(HOURS.month == 6, 0.36, 1), True),  # J/cm²
        (np.where(HOURS.month == 6, 0.6, 1), False),
        (np.sin(np.pi * HOURS.dayofyear.to_numpy() / 366) ** 3, False),  # a polar year
    ],
)
def test_weeks_of_sun_in_another_unit(level, is_named):
    source = series_checks.Source(Path("weather.csv"), "ghi", np.arange(len(HOURS)))
    assert bool(said_by(station_checks._doubt_dimming, 600 * NOISE * level, HOURS.to_numpy(), source)) == is_named


@pytest.mark.parametrize(("others", "is_named"), [(["Self-consumption"], True), (["Autoconsumo", "Import"], False)])
def test_self_consumption_beside_a_load(tmp_path, others, is_named):
    columns = {"time": HOURS, "load_kwh": NOISE} | {f"{name} (kWh)": NOISE / 2 for name in others}
    pd.DataFrame(columns).to_csv(tmp_path / "load.csv", index=False)
    assert ("came from the grid" in said_by(read_record, tmp_path / "load.csv")) == is_named


@pytest.mark.parametrize(
    ("voltages", "least", "is_named"),
    [([13200, 220000], 110, True), ([13200, 220000], 110000, False), ([13, 220], 110, False)],
)
def test_kilovolts_asked_of_volts(voltages, least, is_named):
    lines = Features("lines.gpkg", shapely.points([0, 1], [0, 1]), pd.DataFrame({"voltage": voltages}))
    assert ("in volts" in said_by(_meeting, lines, "voltage", Condition(at_least=least))) == is_named


@pytest.mark.parametrize(("no_value", "is_named"), [(None, True), (65535, False)])
def test_a_code_that_is_not_declared_as_no_data(tmp_path, no_value, is_named):
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.1, 0, -71, 0, -0.1, -33), "nodata": no_value}
    with rasterio.open(tmp_path / "people.tif", "w", "GTiff", 2, 1, 1, dtype="uint16", **place) as raster:
        raster.write(np.array([[[500, 65535]]], np.uint16))
    assert ("65535" in said_by(doubt_classes, tmp_path / "people.tif", ())) == is_named


def test_a_portfolios_budget_in_millions(tmp_path):
    results = LeanProject(tmp_path).run(designs={"pv": PV}, portfolio={"budget": 50})
    assert "'budget' of 50 buys no project" in " ".join(results.record["warnings"])


@pytest.mark.parametrize("is_a_total", [True, False])
def test_metered_energy_for_the_year_to_date(tmp_path, is_a_total):
    energy_mwh = np.array([470, 520, 640, 760, 920, 1000, 1100, 1050, 900, 880, 700, 560])
    rows = {"site_id": "P", "year": 2023, "month": range(1, 13)}
    pd.DataFrame(rows | {"energy_mwh": energy_mwh.cumsum() if is_a_total else energy_mwh}).to_csv(tmp_path / "e.csv")
    (tmp_path / "p.csv").write_text("site_id\nP\n")
    said = said_by(read_readings, tmp_path / "p.csv", tmp_path / "e.csv", pd.Series(["P"]))
    assert ("running total" in said) == is_a_total


def test_files_that_were_made_for_another_plant_or_place(tmp_path):
    project = LeanProject(tmp_path)
    project.write("sites.csv", "site_id,latitude,longitude,grid_distance_km\na,-33,-71,10\n")
    project.write("grid.csv", "name,lat,lon\nP,-33.1,-71\n")
    project.write("budget.csv", "Budget for a 1,000 kWp plant\nItem,Amount\nModules,300000\nWorks,440000\n")
    sun = "".join(f"2023-{month:02}-01,200\n" for month in range(1, 13))
    project.write("station.csv", f"Site latitude: -36.9\ntime,ghi\n{sun}")
    results = project.run(
        designs={"small": PV, "large": PV | {"capacity_dc_kw": 3000}},
        prices={"utility_pv": {"items": {"works": {"table": "budget.csv"}}}},
        infrastructure={"substations": "grid.csv", "route_factor": 1.4},
        measurements=[{"site_id": "a", "path": "station.csv"}],
    )
    said = " ".join(results.record["warnings"])
    for cause in ("designs.large, and is paid", "different sizes", "route_factor changes nothing", "latitude: -36.9"):
        assert cause in said
    assert "designs.small" not in said, [w for w in results.record["warnings"] if "small" in w]


def test_names_that_differ_in_their_accents_or_endings(tmp_path):
    project = LeanProject(tmp_path)
    rows = "a,-33,-71,Valparaíso,Polpaico\nb,-33.2,-71,Valparaiso,Polpaico 220"
    project.write("sites.csv", f"site_id,latitude,longitude,region,node\n{rows}\n")
    project.write("cut.csv", "node,share\nPolpaico,0.15\n,0.02\n")
    project.write("grid.csv", "name,lat,lon,Owner\nP,-33.1,-71,Transelec\n")
    works = {"per": "kw", "by": "region", "prices": {"Valparaíso": 900}, "price": 700}
    prices = {"utility_pv": {"items": {"works": works}}, "curtailment": "cut.csv"}
    results = project.run(designs={"pv": PV}, prices=prices, infrastructure={"substations": "grid.csv"})
    assert results.ranking["capex"].tolist() == pytest.approx([900_000] * 2)
    assert "sites at polpaico 220 take its share for any node" in " ".join(results.record["warnings"])
    assert list(results.record["unused_columns"].values()) == [["Owner"]]


@pytest.mark.parametrize(("factor", "dc_kw", "is_named"), [(1.1, 1000, False), (110, 1100, True)])
def test_an_items_factor_in_per_cent_and_a_size_that_no_design_has(tmp_path, factor, dc_kw, is_named):
    project = LeanProject(tmp_path)
    project.write("sites.csv", f"site_id,latitude,longitude,terrain\na,-33,-71,{factor}\n")
    items = {
        "works": {"per": "kw", "price": 700},
        "fence": {"per": "project", "price": 1000, "factor": "terrain"},
        "crane": {"per": "project", "price": 5000, "when": {"capacity_dc_kw": dc_kw}},
    }
    results = project.run(designs={"pv": PV}, prices={"utility_pv": {"items": items}})
    said = " ".join(results.record["warnings"])
    assert results.ranking["capex"].tolist() == pytest.approx([700_000 + 1000 * factor + 5000 * (not is_named)])
    assert ("For 110 %, write 1.1" in said) == ("No 'capacity_dc_kw' is 1100" in said) == is_named


@pytest.mark.parametrize(("change", "is_named"), [({"capacity_dc_kw": 1400}, True), ({"tilt_deg": 20}, False)])
def test_a_scenario_that_resizes_a_plant_and_keeps_its_energy(tmp_path, change, is_named):
    scenarios = {"base": {}, "other": {"designs": {"pv": change}}}
    results = LeanProject(tmp_path).run(designs={"pv": PV | {"energy": {"annual_mwh": 1800}}}, scenarios=scenarios)
    assert ("different sizes, and one 'annual_mwh'" in " ".join(results.record["warnings"])) == is_named


@pytest.mark.parametrize(("own", "is_named"), [({}, True), ({"currency": "USD"}, False)])
def test_a_scenario_in_another_currency_and_a_refund_after_the_last_year(tmp_path, own, is_named):
    items = {"works": {"per": "kw", "price": 700} | own, "bond": {"per": "kw", "price": 9, "refund_year": 40} | own}
    prices = {"utility_pv": {"items": items}, "units_per_usd": {"EUR": 0.9}}
    scenarios = {"base": {}, "euros": {"prices": {"currency": "EUR"}}}
    results = LeanProject(tmp_path).run(designs={"pv": PV}, prices=prices, scenarios=scenarios)
    said = " ".join(results.record["warnings"])
    assert ("share 'prices.utility_pv'" in said) == is_named
    assert "bond is refunded in year 25" in said
