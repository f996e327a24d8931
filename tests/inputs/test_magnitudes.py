"""Values that are each possible, but unlikely beside the others or for what they measure."""

import json
import re

import numpy as np
import pandas as pd
import pytest
import rasterio
import shapely
from pvlib.location import Location

from tamiz.correlation import record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.economics.prices.series import DatedSeries
from tamiz.economics.revenue.hourly_prices import check_hourly_prices
from tamiz.economics.revenue.market import HourlyPrices
from tamiz.economics.tariffs.tariff import Tariff
from tamiz.electrification.settings import Electrification
from tamiz.inputs.raster_labels import doubt_classes, doubt_counts
from tamiz.inputs.settings import Place
from tamiz.loads.bills import read_bills
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.siting.layer_facts import facts_of
from tamiz.siting.layer_settings import Layer, Regions
from tamiz.study.settlements import _checked, read_settlement_list
from tamiz.study.sites import read_sites
from tamiz.weather.readers import plain_table
from tamiz.wind.turbines import read_curve

from support.causes import assert_names

HOURS = pd.date_range("2023", periods=8760, freq="h")
RANDOM = np.random.default_rng(1)
WIND_MS = (7 + 4 * np.sin(np.arange(8760) / 9) + RANDOM.uniform(-1, 1, 8760)).round(2)
SUN = (
    900
    * (1 + 0.1 * np.cos(HOURS.dayofyear.to_numpy() / 58))
    * np.sin(np.pi * (HOURS.hour.to_numpy() - 10) / 12).clip(0)
    * RANDOM.uniform(0.5, 1, 8760)
).round()
FILLED = pd.Series(WIND_MS).mask((HOURS.dayofyear > 100) & (HOURS.dayofyear < 110)).interpolate().round(2).to_numpy()


def series(folder, **columns):
    pd.DataFrame({"time (UTC)": HOURS, **columns}).to_csv(folder / "series.csv", index=False)
    return folder / "series.csv"


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"wind_speed_100m": WIND_MS, "wind_speed_40m": 0.85 * WIND_MS, "wind_direction_100m": 25 * WIND_MS}, ""),
        ({"wind_speed_100m": 0.85 * WIND_MS, "wind_speed_40m": WIND_MS}, "at 100 m is slower than at 40 m"),
        ({"wind_speed_100m": WIND_MS, "wind_direction_100m": np.radians(25 * WIND_MS)}, "radians"),
        ({"wind_speed_100m": 1.94 * WIND_MS}, "State its unit"),
        ({"wind_speed_100m_kph": 3.6 * WIND_MS}, ""),
        ({"wind_speed_100m (knots)": 1.94 * WIND_MS}, ""),
        ({"wind_speed_100m": np.where(RANDOM.random(8760) < 0.1, 0, WIND_MS)}, "as a gap may"),
        ({"wind_speed_100m": np.where(WIND_MS < 3.5, 0, WIND_MS)}, ""),
        ({"ghi": np.where(RANDOM.random(8760) < 0.1, 0, SUN)}, "as a gap may"),
        ({"ghi": np.where(HOURS.dayofyear == 40, 0, SUN)}, "lasts a whole day"),
        ({"ghi": SUN * (1 - 0.3 * np.cos(HOURS.dayofyear / 58))}, "brighter in winter"),
        ({"wind_speed_100m": WIND_MS, "wind_speed_10m": WIND_MS}, "is a copy"),
        ({"wind_speed_100m": FILLED}, "a straight line"),
        ({"wind_speed_100m": WIND_MS.clip(max=10)}, "at a sensor's limit"),
        ({"wind_speed_100m": np.resize(WIND_MS[: 260 * 24], 8760)}, "copies of others"),
        ({"wind_speed_100m": WIND_MS, "Samples": np.where(HOURS.day == 3, 1800, 3600)}, "'Samples' is not read"),
        ({"ghi": np.where((HOURS.day == 6) & HOURS.hour.isin([14, 15, 16]), 0, SUN)}, "between bright ones"),
        ({"ghi (kJ/m2)": 3.6 * SUN}, ""),
        ({"ghi (kW/m2)": SUN / 1000}, ""),
        ({"ghi (MJ/m2)": 0.4 * 0.0036 * SUN}, "have 0.5"),
        ({"wind_speed_100m": np.where(HOURS.month.isin([5, 6, 7]), 1.94, 1) * WIND_MS}, "its unit is the same"),
        ({"ghi": 0.4 * SUN}, "times a clear sky's light"),
        ({"ghi": np.linspace(1, 0.72, 8760) * SUN}, "as bright as they began"),
        ({"ghi": SUN, "dhi": 0.9 * SUN, "dni": 0.2 * SUN}, "Is that column 'dni'?"),
        ({"ghi": SUN, "dhi": 0.2 * SUN, "dni": 0.9 * SUN}, ""),
    ],
)
def test_a_stations_table(tmp_path, said, columns, cause):
    path = series(tmp_path, **columns)
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=-33, longitude=-70, time_label="start"))
    assert_names(said(), cause)


@pytest.mark.parametrize(("latitude", "elevation_m"), [(69.6, 100), (-16, 4000)])
def test_the_sun_of_the_arctic_and_the_andes_is_not_doubted(tmp_path, said, latitude, elevation_m):
    place = Location(latitude, 0, altitude=elevation_m)
    clear = place.get_clearsky(HOURS.tz_localize("UTC") + pd.Timedelta("30min"))["ghi"].to_numpy()
    path = series(tmp_path, ghi=clear * np.repeat(np.random.default_rng(2).uniform(0.3, 1.2, 365).clip(max=1), 24))
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=latitude, longitude=0, time_label="start"))
    assert not said()


@pytest.mark.parametrize("latitude", [-33, 5, 48])
@pytest.mark.parametrize("factor", [0.7, 1, 1.4])
def test_a_pyranometer_that_changes_for_good(tmp_path, said, latitude, factor):
    clear = Location(latitude, 0).get_clearsky(HOURS.tz_localize("UTC") + pd.Timedelta("30min"))["ghi"].to_numpy()
    clouds = np.repeat(np.random.default_rng(2).uniform(0.4, 1.2, 365).clip(max=1), 24)
    path = series(tmp_path, ghi=(clear * clouds * np.where(HOURS.month > 6, factor, 1)).round())
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=latitude, longitude=0, time_label="start"))
    named = [float(ratio) for ratio in re.findall(r"clearest noons are ([\d.]+) times", said())]
    assert named == pytest.approx([factor] * (factor != 1), rel=0.1)


@pytest.mark.parametrize(
    ("price", "cause"),
    [
        (8 * WIND_MS, ""),
        (0.8 * WIND_MS, "is unlikely"),
        (np.where(HOURS.dayofyear == 9, 0, 8 * WIND_MS), "for 24 hours"),
        (np.where(RANDOM.random(8760) < 0.02, 999.99, 8 * WIND_MS), "999.99 recurs"),
        (8 * WIND_MS * np.where(HOURS.month == 5, 0.1, 1), "its unit"),
        (8 * WIND_MS * np.where(HOURS.month == 5, 3, 1), ""),
        (8 * WIND_MS * np.where(HOURS.month > 6, 5, 1), "its unit"),
        (8 * WIND_MS * np.linspace(1, 5, 8760), ""),
        (8 * FILLED, "a straight line"),
        (np.where(SUN > 0, 0, 8 * WIND_MS), ""),
    ],
)
def test_hourly_prices(tmp_path, said, price, cause):
    check_hourly_prices(HourlyPrices(path=series(tmp_path, price=price)), "USD", {"USD": 1}.get)
    assert_names(said(), cause)


def test_energy_for_shorter_intervals_is_no_change_of_level(tmp_path, said):
    stamps = HOURS[:4000].append(pd.date_range(HOURS[4000], "2023-12-31 23:30", freq="30min"))
    kwh = np.random.default_rng(3).uniform(3, 4, len(stamps)) * np.where(stamps < HOURS[4000], 1, 0.5)
    pd.DataFrame({"start": stamps, "load_kwh": kwh}).to_csv(tmp_path / "l.csv", index=False)
    assert read_record(tmp_path / "l.csv").kw.mean() == pytest.approx(3.5, rel=0.01)
    assert "its unit" not in said()


@pytest.mark.parametrize(("panels_kw", "cause"), [(0, ""), (12, "nothing at noon")])
def test_a_load_behind_panels(tmp_path, said, panels_kw, cause):
    sun = np.sin(np.pi * (HOURS.hour.to_numpy() - 6) / 12).clip(0)
    pd.DataFrame({"time": HOURS, "load_kw": (WIND_MS - panels_kw * sun).clip(0)}).to_csv(tmp_path / "l.csv")
    read_record(tmp_path / "l.csv")
    assert_names(said(), cause)


@pytest.mark.parametrize(("others", "cause"), [([1400, 1300], "far under any other"), ([2400, 900], "")])
def test_a_part_of_a_month_among_steady_bills(saved, said, others, cause):
    rows = (f"{month},{kwh}" for month, kwh in enumerate([*others * 5, 1350, 400], 1))
    read_bills(saved("|".join(["month,kwh", *rows])))
    assert_names(said(), cause)


def test_more_buildable_land_than_land(saved, said):
    read_sites(saved("site_id,latitude,longitude,area_ha,buildable_km2|a,-33,-70,50,5"))
    assert "more than its area" in said()


@pytest.mark.parametrize(("header", "cause"), [("load", "states no unit"), ("load_kw", "")])
def test_a_large_load(tmp_path, said, header, cause):
    read_record(series(tmp_path, **{header: 100 * WIND_MS}))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("wind_speed_ms,power_kw|3,20|5,300|15,3000|25,3000", "between 5 and 15 m/s"),
        ("wind_speed_ms,power_kw,Cp|3,20,0.2|6,600,0.4|9,2000,0.45|12,3000,0.3|25,3000,0.03", ""),
        ("wind_speed_ms,power_kw,Quiet (kW)|3,20,20|6,600,590|9,2000,1800|12,3000,2500|25,3000,2500", "'Quiet (kW)'"),
    ],
)
def test_a_power_curve(saved, said, text, cause):
    read_curve(saved(text))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("column", "cause"), [("Network (USD/kWh)", "further charge"), ("Delivery", "further charge"), ("From (kWh)", "")]
)
def test_a_tariffs_blocks(saved, said, column, cause):
    Tariff(blocks=str(saved(f"{column},Up to (kWh),Price (USD/kWh)|0.05,100,0.1|0.03,,0.22")))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("row", "cause"), [("600,120,19", "0.2 people"), ("120,600,19000", "in m,"), ("120,600,19", "")]
)
def test_settlements(saved, said, row, cause):
    path = saved(f"site_id,latitude,longitude,households,population,grid_distance_km|a,-33,-70,{row}")
    _checked(read_settlement_list(path), Electrification(household_annual_kwh=700), Place(path))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("row", "found"),
    [
        ("-33.2,-70.8,40", {}),
        ("-33.2,-70.8,40000", {"unlikely_headroom_mw": 40_000}),
        ("33.2,-70.8,40", {"misplaced": [33.2, -70.8]}),
        ("-70.8,-33.2,40", {"misplaced": [-70.8, -33.2]}),
        ("-18.5,-70.3,40", {}),
    ],
)
def test_substations(saved, row, found):
    facts = facts_of(Layer(path=saved(f"name,lat,lon,headroom_mw|P,{row}|Q,-33.5,-70.9,30|R,-33.6,-70.7,30")))
    assert {name: facts[name] for name in ("unlikely_headroom_mw", "misplaced") if name in facts} == found


@pytest.mark.parametrize(("column", "found"), [("Already reserved (MW)", "Already reserved (MW)"), ("Bays", None)])
def test_capacity_that_is_promised_to_others(saved, column, found):
    assert (
        facts_of(Layer(path=saved(f"name,lat,lon,headroom_mw,{column}|P,-33,-70,65,25"))).get("unread_claims") == found
    )


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"ghi": SUN * np.where(HOURS.month > 9, 0.36, 1)}, "ghi goes from"),
        ({"ghi": SUN, "temp_air": np.where(HOURS.month.isin([6, 7]), 1.8 * WIND_MS + 32, WIND_MS)}, "temp_air goes"),
        ({"ghi": SUN, "temp_air": np.where(HOURS.month.isin([6, 7]), WIND_MS + 15, WIND_MS)}, ""),
    ],
)
def test_a_spell_of_weather_in_another_unit(tmp_path, said, columns, cause):
    path = series(tmp_path, **columns)
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=-33, longitude=-70, time_label="start"))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("times", "cause"), [(4, "its unit"), (1.7, ""), (0.6, ""), (0.25, "its unit"), (1 / 3, "its unit")]
)
def test_a_spell_of_load_in_another_unit(tmp_path, said, times, cause):
    read_record(series(tmp_path, load_kw=WIND_MS * np.where(HOURS.month.isin([3, 4]), times, 1)))
    assert_names(said(), cause)


def test_a_networks_table_accounts_for_its_columns_and_rows(saved):
    head = "name,lat,lon,Capacity (MW),Reserved (MW),headroom_mw"
    facts = facts_of(Layer(path=saved(f"{head}|P,-33,-70,150,110,40|P,-33,-70,150,60,90")))
    assert (facts["repeated_point"], facts["columns_read"]) == ("P", ["name", "headroom_mw"])
    assert "unread_claims" not in facts


@pytest.mark.parametrize(("header", "cause"), [("up_to_kwh (per 2 months)", "not applied"), ("To (kWh)", "")])
def test_the_period_of_a_tariffs_blocks(saved, said, header, cause):
    Tariff(blocks=str(saved(f"{header},Price (USD/kWh)|400,0.1|,0.22")))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("title", "column", "cause"),
    [
        ("Pyranometer tilted 30 degrees", "ghi", "read as horizontal"),
        ("Anemometer height: 60 m", "wind_speed_100m", "its sensor at 60 m"),
        ("Anemometer height: 100 m; elevation 640 m", "wind_speed_100m", ""),
    ],
)
def test_a_title_that_says_where_the_sensor_stood(tmp_path, said, title, column, cause):
    path = series(tmp_path, **{column: SUN if column == "ghi" else WIND_MS})
    path.write_text(f"{title}\n{path.read_text()}")
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=-33, longitude=-70, time_label="start"))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("june_kwh", "beside", "cause"),
    [(1500, "Amount (USD)", ""), (150, "Temp", "far under any other"), (4500, "Amount (USD)", "does not fit its")],
)
def test_a_bill_against_the_others(saved, said, june_kwh, beside, cause):
    kwh = [1420, 1380, 1350, 1290, 1310, 1500, 1620, 1580]
    rows = (f"2023-0{month},{june_kwh if month == 6 else own},{0.2 * own:.2f}" for month, own in enumerate(kwh, 1))
    read_bills(saved(f"month,kwh,{beside}|{'|'.join(rows)}"))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("line", "cause"),
    [("Pump,1,1.5", "draw 1.5 W"), ("Split 12000 BTU,1,12000", "draw 12000 W"), ("Split 12000 BTU,1,1100", "")],
)
def test_an_appliances_rating(saved, said, line, cause):
    read_inventory(saved(f"Appliance,Quantity,Power (W),Hours per day|Lamp,4,9,5|{line},4"))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("column", "cells", "fact"),
    [
        ("In service", ("2135", "1998"), {"out_of_service": ["In service", "2135"]}),
        ("In service", ("2001", "1998"), {}),
        ("Commissioning", ("2135-06-30", "1998-01-01"), {"out_of_service": ["Commissioning", "2135"]}),
        ("In service", ("yes", "no"), {"out_of_service": ["In service", "no"]}),
        ("Year closed", ("", "2015"), {"out_of_service": ["Year closed", "2015"]}),
        ("Decommissioned", ("no", "9999"), {}),
        ("Status", ("Operating", "mothballed"), {"out_of_service": ["Status", "mothballed"]}),
        ("Status", ("In service", "Existing"), {}),
        ("type", ("gas pipeline", "power line"), {"out_of_service": ["type", "gas pipeline"]}),
        ("frequency", ("50", "0"), {"out_of_service": ["frequency", "0"]}),
        ("name", ("Línea proyectada", "Polpaico"), {"out_of_service": ["name", "Línea proyectada"]}),
        ("disused", ("yes", ""), {"out_of_service": ["disused", "yes"]}),
        ("route", ("ferry", "road"), {"footpath": "ferry"}),
        ("Estado", ("En estudio", "En operación"), {"out_of_service": ["Estado", "En estudio"]}),
        ("Estado", ("Sonora", "Jalisco"), {}),
        ("voltage", ("400", "220000"), {"out_of_service": ["voltage", "400"]}),
        ("voltage", ("400", "220"), {}),
        ("highway", ("footway", "primary"), {"footpath": "footway"}),
    ],
)
def test_what_no_plant_can_use(saved, column, cells, fact):
    facts = facts_of(Layer(path=saved(f"lat,lon,{column}|-33,-70,{cells[0]}|-33.2,-70,{cells[1]}")))
    assert {name: facts[name] for name in ("out_of_service", "footpath") if name in facts} == fact


@pytest.mark.parametrize(
    ("column", "is_named"),
    [("Accepted not yet connected (MW)", True), ("Booked (kW)", True), ("Transformer (MW)", False), ("Bays", False)],
)
def test_another_power_beside_the_headroom(saved, column, is_named):
    facts = facts_of(Layer(path=saved(f"lat,lon,headroom_mw,{column}|-33,-70,40,38")))
    assert facts.get("unread_claims") == (column if is_named else None)


@pytest.mark.parametrize(
    ("second", "pair"),
    [
        (("B", 0.2, 0.3), ["A", "B"]),
        (("B", 0.8, 1.8), ["A", "B"]),
        (("B", 0.98, 2), None),
        (("B", 1, 2), None),
        (("A", 0.2, 0.3), None),
    ],
)
def test_regions_that_overlap(tmp_path, second, pair):
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": shapely.box(west, 0, east, 1).__geo_interface__}
        for name, west, east in (("A", 0, 1), second)
    ]
    (tmp_path / "regions.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    assert facts_of(Regions(path=tmp_path / "regions.geojson")).get("overlap") == pair


@pytest.mark.parametrize(
    ("title", "header", "cause"),
    [
        ("CPI; same month of previous year = 100|", "index", "says 'previous year'"),
        ("", "Variación interanual", "says 'interanual'"),
        ("CPI, 2020 = 100|", "index", ""),
    ],
)
def test_an_index_of_changes(saved, said, title, header, cause):
    path = saved(f"{title}date,{header}|2023-01-01,108|2023-02-01,108.2|2023-03-01,108.5")
    DatedSeries(path=path).doubt_as_index("cpi")
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("line", "is_named"),
    [
        ("Kettle,1,2000,24", True),
        ("Solar panels,4,400,5", True),
        ("Heater (winter only),1,2000,6", True),
        ("Kettle,1,2000,0.5", False),
        ("Solar pump,1,400,5", False),
    ],
)
def test_an_appliances_name_against_its_hours(saved, said, line, is_named):
    read_inventory(saved(f"Appliance,Quantity,Power (W),Hours per day|Lamp,4,9,5|{line}"))
    assert_names(said(), "hours of every day" * is_named)


@pytest.mark.parametrize(("acres", "cause"), [(200, "'Area (acres)' differs from 'Area (ha)'"), (49.4, "")])
def test_two_columns_for_one_amount(saved, said, acres, cause):
    read_sites(saved(f"site_id,latitude,longitude,Area (ha),Area (acres)|a,-33,-70,20,{acres}"))
    assert_names(said(), cause)


@pytest.mark.parametrize(("areas", "cause"), [((25, 12, 8.7, 45.7), "the sum of the others"), ((20, 30, 50), "")])
def test_a_total_under_any_name(saved, said, areas, cause):
    read_sites(saved("site_id,latitude,longitude,area_ha|" + "|".join(f"s{n},{n},9,{a}" for n, a in enumerate(areas))))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("tag", "value", "cause"), [("0.1", 3, "'scale_factor' of 0.1"), ("1.0", 3, ""), ("1", 3.4, "fractions")]
)
def test_a_raster_that_is_scaled_or_averaged(tmp_path, said, tag, value, cause):
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.1, 0, -71, 0, -0.1, -33)}
    values = np.full((1, 2, 2), value, np.int16 if value % 1 == 0 else np.float32)
    with rasterio.open(tmp_path / "k.tif", "w", "GTiff", 2, 2, 1, dtype=values.dtype, **place) as raster:
        raster.write(values)
        raster.update_tags(1, scale_factor=tag)
    doubt_classes(tmp_path / "k.tif", [3])
    assert_names(said(), cause)


def test_a_load_whose_unit_is_in_its_title(tmp_path, said):
    path = series(tmp_path, Value=WIND_MS)
    path.write_text(f"Interval usage report\nUnits: MWh\n{path.read_text()}")
    assert (read_record(path).kw.mean(), said()) == (pytest.approx(1000 * WIND_MS.mean()), "")


@pytest.mark.parametrize(("most", "cause"), [(60, "minutes and seconds"), (100, "")])
def test_positions_packed_as_minutes_and_seconds(saved, said, most, cause):
    parts = np.random.default_rng(2).integers(most, size=(12, 4))
    rows = (f"s{n},-33.{a:02}{b:02},-70.{c:02}{d:02}" for n, (a, b, c, d) in enumerate(parts))
    read_sites(saved(f"site_id,latitude,longitude|{'|'.join(rows)}"))
    assert_names(said(), cause)


@pytest.mark.parametrize(("times", "cause"), [(0.4, "0.4 times those before"), (1.1, "")])
def test_a_last_year_that_is_unlike_the_one_before(tmp_path, said, times, cause):
    hours = pd.date_range("2022", periods=2 * 8760, freq="h")
    pd.DataFrame({"time": hours, "load_kw": [*WIND_MS, *times * WIND_MS]}).to_csv(tmp_path / "l.csv", index=False)
    read_record(tmp_path / "l.csv")
    assert_names(said(), cause)


@pytest.mark.parametrize(("has_backlog", "cause"), [(True, "may hold their energy"), (False, "")])
def test_a_meter_that_reports_its_backlog_at_once(tmp_path, said, has_backlog, cause):
    kwh = WIND_MS.copy()
    for start in range(100, 8000, 400):
        kwh[start + 8] += kwh[start : start + 8].sum() * has_backlog
        kwh[start : start + 8] = 0
    read_record(series(tmp_path, load_kwh=kwh))
    assert_names(said(), cause)


def test_columns_that_change_what_the_numbers_mean(tmp_path, saved, said):
    Tariff(blocks=str(saved("Block,up_to_kwh,price_per_kwh|First,100,0.1|Next,200,0.15|Remaining,,0.2")))
    read_record(series(tmp_path, load_kw=WIND_MS, **{"EV charger (kW)": SUN / 100}))
    mast = series(tmp_path, wind_speed_100m=WIND_MS, **{"Sensor height (m)": np.where(HOURS.month > 2, 20, 100)})
    record.read_record(MeasurementEntry(site_id="a", path=mast))
    assert [cause for cause in ("says 'next'", "'EV charger (kW)'", "a sensor moved") if cause not in said()] == []


@pytest.mark.parametrize(
    ("name", "above", "is_named"), [("ppp", 150, True), ("ppp", 2, False), ("density", 150, False)]
)
def test_a_limit_on_people_for_each_pixel(tmp_path, said, name, above, is_named):
    place = {"crs": "EPSG:4326", "transform": rasterio.Affine(0.1, 0, -71, 0, -0.1, -33)}
    with rasterio.open(tmp_path / f"chl_{name}.tif", "w", "GTiff", 2, 2, 1, dtype="float32", **place) as raster:
        raster.write(np.full((1, 2, 2), 4, np.float32))
    doubt_counts(tmp_path / f"chl_{name}.tif", above)
    assert_names(said(), "for each pixel" * is_named)
