"""A key that differs from its file is named. One that agrees with it is not."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tamiz.correlation.record import read_record
from tamiz.correlation.settings import MeasurementEntry
from tamiz.economics.revenue.hourly_prices import check_hourly_prices
from tamiz.economics.revenue.market import HourlyPrices
from tamiz.inputs.features import read_features
from tamiz.siting.layer_facts import facts_of
from tamiz.siting.layer_settings import Exclusion
from tamiz.weather.mapped_names import doubt_mapped
from tamiz.weather.readers import plain_table
from tamiz.wind.turbines import OwnTurbine

from support.causes import assert_names

HOURS = pd.date_range("2023", periods=8760, freq="h")
WAVE = (6 + 3 * np.sin(np.arange(8760) / 7)).round(2)
RING = [[-70.82, -33.22], [-70.78, -33.22], [-70.78, -33.18], [-70.82, -33.22]]


def series(folder, time, columns, hours=8760):
    pd.DataFrame({time: HOURS, **columns})[:hours].to_csv(folder / "series.csv", index=False)
    return folder / "series.csv"


@pytest.mark.parametrize(
    ("time", "price", "keys", "cause"),
    [
        ("time (UTC)", "price (EUR/MWh)", {"unit": "USD/MWh"}, "says 'EUR/MWh', but its 'unit' is 'USD/MWh'"),
        ("time (UTC)", "price (USD/kWh)", {"unit": "USD/MWh"}, "its 'unit'"),
        ("time (UTC)", "price ($/MWh)", {"unit": "USD/MWh", "time_zone": "UTC"}, ""),
        ("Interval Ending (UTC)", "price", {"time_label": "start"}, "says 'end', but its 'time_label' is 'start'"),
        ("Interval Ending (UTC)", "price", {"time_label": "end"}, ""),
        ("time (UTC)", "price", {"time_zone": "America/Santiago"}, "says 'UTC', which is taken"),
        ("time (EST)", "price", {"time_zone": "UTC"}, "its 'time_zone' is 'UTC', which is taken"),
        ("time (EST)", "price", {"time_zone": "America/Bogota"}, ""),
        ("time (UTC)", "price (USD/MWh)", {"exchange_rate": 2}, "its 'exchange_rate' is 2"),
        ("time (UTC)", "price (EUR/MWh)", {"exchange_rate": 0.9}, "the study's rate is 1.11111"),
        ("time (UTC)", "price (EUR/MWh)", {"exchange_rate": 1.05}, ""),
    ],
)
def test_hourly_prices(tmp_path, said, time, price, keys, cause):
    entry = HourlyPrices(path=series(tmp_path, time, {price: 10 * WAVE}), **keys)
    check_hourly_prices(entry, "USD", {"USD": 1, "EUR": 0.9}.get)
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("time", "columns", "keys", "cause"),
    [
        ("time", {"temp_air (°C)": WAVE}, {"units": {"temp_air": "degF"}}, "'units.temp_air' is 'degF'"),
        ("time", {"temp_air (°C)": WAVE}, {"units": {"temp_air": "degC"}}, ""),
        ("period_end", {}, {"time_label": "start"}, "its 'time_label'"),
        ("time (UTC)", {}, {"utc_offset_h": -4}, "its 'utc_offset_h' is '-4'"),
        ("time (UTC-4)", {}, {"utc_offset_h": -4}, ""),
        ("time", {"latitude": -36.2, "longitude": -70}, {}, "says '-36.2', but its 'latitude'"),
        ("time", {"latitude": -33.1, "longitude": 290}, {}, ""),
    ],
)
def test_a_table_of_weather(tmp_path, said, time, columns, keys, cause):
    path = series(tmp_path, time, {"wind_speed_100m": WAVE, **columns}, 500)
    plain_table.read(path, plain_table.WeatherEntry(path=path, latitude=-33, longitude=-70, **keys))
    assert_names(said(), cause)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"units": {"wind_speed_80m": "mph"}}, "says 'm/s'"),
        ({"exclude": [{"start": "2024-01-04", "end": "2024-01-09"}]}, "no row in the period from 2024-01-04"),
        ({"exclude": [{"start": "2023-01-04", "end": "2023-01-09"}], "units": {"wind_speed_80m": "m/s"}}, ""),
    ],
)
def test_a_mast(tmp_path, said, keys, cause):
    read_record(
        MeasurementEntry(site_id="a", path=series(tmp_path, "time", {"wind_speed_80m (m/s)": WAVE}, 500), **keys)
    )
    assert_names(said(), cause)


@pytest.mark.parametrize(("rated_kw", "cause"), [(4500, "peaks at 3000 kW"), (3050, "")])
def test_a_power_curve(saved, said, rated_kw, cause):
    rows = "|".join(f"{speed},{min(3000, 2 * speed**3)}" for speed in range(3, 26))
    OwnTurbine(curve=saved(f"wind_speed_ms,power_kw|{rows}"), rated_kw=rated_kw, rotor_diameter_m=130).load()
    assert_names(said(), cause)


def layer(folder, kind, coordinates, **properties):
    feature = {"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}
    (folder / "layer.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": [feature]}))
    return folder / "layer.geojson"


@pytest.mark.parametrize(
    ("point", "crs", "cause"),
    [
        ([-70.8, -33.2], "EPSG:4248", "says 'WGS 84'"),
        ([-70.8, -33.2], "EPSG:4326", ""),
        ([3e5, 63e5], "EPSG:32719", ""),
    ],
)
def test_a_coordinate_system(tmp_path, said, point, crs, cause):
    read_features(layer(tmp_path, "Point", point), crs=crs)
    assert_names(said(), cause)


def test_what_an_exclusion_holds_beyond_its_shapes(tmp_path, said):
    path = layer(tmp_path, "LineString", RING, radio_km=5, status="Proposed")
    facts = facts_of(Exclusion(path=path, buffer_km=0.5, where={"status": {"other_than": ["Propuesto"]}}))
    assert (facts["unread_setback"], facts["closed_lines"]) == ("radio_km", 1)
    assert "no feature has status Propuesto" in said()
    plain = facts_of(Exclusion(path=layer(tmp_path, "LineString", RING[:-1], length_km=5), buffer_km=0.5))
    assert not {"unread_setback", "closed_lines"} & plain.keys()


@pytest.mark.parametrize(
    ("name", "header", "cause"),
    [
        ("ghi", "POA irradiance", "it says 'poa'"),
        ("ghi", "ALLSKY_SFC_SW_DWN", ""),
        ("temp_air", "ModuleTemp", "it says 'module'"),
        ("temp_air", "T2M", ""),
        ("wind_speed_100m", "WS10M", "as measured at 100 m"),
        ("wind_speed_30.5m", "Speed 100 ft (m/s)", ""),
        ("wind_speed_80m", "Spd80mMax", "it says 'max'"),
        ("wind_speed_80m", "Wind 10 min mean", ""),
        ("wind_speed_std_80m", "Spd80mStd", ""),
    ],
)
def test_a_mapping_against_its_columns_name(said, name, header, cause):
    doubt_mapped(Path("w.csv"), name, header)
    assert_names(said(), cause)


def test_a_part_of_a_price_as_the_column(tmp_path, said):
    path = series(tmp_path, "time (UTC)", {"Congestion": 2 * WAVE, "LMP": 10 * WAVE})
    check_hourly_prices(HourlyPrices(path=path, column="LMP"), "USD", {"USD": 1}.get)
    assert not said()
    check_hourly_prices(HourlyPrices(path=path, column="Congestion"), "USD", {"USD": 1}.get)
    assert "'Congestion' is taken as the whole price" in said()


def test_a_polygons_corners_as_points(saved):
    path = saved("Vertex,latitude,longitude|1,-33.2,-70.8|2,-33.2,-70.7|3,-33.3,-70.7")
    assert facts_of(Exclusion(path=path, buffer_km=0.3))["corners"] == "Vertex"
