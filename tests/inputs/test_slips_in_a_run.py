"""Slips in a series, a layer or a key are named. A clean twin gets no such warning."""

from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import rasterio

from tamiz.core import notices
from tamiz.economics.prices.price_book import PriceBook, unit_slips
from tamiz.inputs import series_checks
from tamiz.inputs.per_site import comparable
from tamiz.inputs.raster_labels import doubt_classes
from tamiz.inputs.settings import Place
from tamiz.pipeline.planning.unlikely_values import doubt_values
from tamiz.study.money_checks import _doubt_shares
from tamiz.weather.readers import plain_table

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
    [(1, ""), (np.where(HOURS.month > 6, 18, 1), "its unit"), (HOURS.dayofyear > 5, "3 days")],
)
def test_prices(factor, cause):
    source = series_checks.Source(Path("p.csv"), "price", np.arange(len(HOURS)))
    steps = np.full(len(HOURS), 3600)
    check(said_by(series_checks.cleaned, 50 * NOISE * factor, steps, series_checks.PRICE, source), cause)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ({"temp_air": 15 * NOISE, "wind_speed_80m": NOISE * np.where(HOURS.month > 8, 8, 4)}, ""),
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
    assert not list(unit_slips(PriceBook(grid_co2_t_per_mwh=0.4, time_of_day=[noon, rest])))
    co2, block = unit_slips(PriceBook(grid_co2_t_per_mwh=400, time_of_day=[rest, noon]))
    assert "g/kWh" in co2
    assert "time_of_day.1" in block


@pytest.mark.parametrize(("factor", "grant", "cause"), [(0.8, 900, ""), (0.1, 0, "1.1"), (1, 0.3, "grant_share")])
def test_a_share_for_a_factor_or_a_sum(factor, grant, cause):
    factors = SimpleNamespace(capex=factor, opex=1, energy=1, price=1)
    check(said_by(_doubt_shares, SimpleNamespace(factors=factors, finance=SimpleNamespace(grant=grant))), cause)


@pytest.mark.parametrize(("losses", "cause"), [(0.14, ""), (0.86, "write 0.14")])
def test_an_efficiency_for_losses(losses, cause):
    search, place = SimpleNamespace(choices=()), Place(Path("study.yaml"), ())
    check(said_by(doubt_values, SimpleNamespace(values={"losses": losses}, place=place, search=search), None), cause)
