"""A name, a unit or a total in a file settles how it is read, or is named. Its plain twin gets no warning."""

import numpy as np
import pandas as pd
import pytest

from tamiz.economics.costs.item_table import read_items
from tamiz.inputs.channels import channels
from tamiz.inputs.raster_labels import doubt_contents
from tamiz.inputs.tables import read_table
from tamiz.loads.inventory import read_inventory
from tamiz.loads.metered import read_record
from tamiz.pipeline.outputs.site_table import _doubt_clocks
from tamiz.study.sites import read_sites
from tamiz.wind.turbines import OwnTurbine, load_turbine


@pytest.fixture
def assert_named(said):
    def check(cause):
        assert cause in said() if cause else not said()

    return check


@pytest.mark.parametrize(
    ("name", "unit", "use", "cause"),
    [
        ("CHL_wind-speed_100m", "m/s", "wind", ""),
        ("wind_250m", "", "wind", ""),
        ("CHL_wind-speed_50m", "", "wind", "says 50 m, but height_m is 100"),
        ("CHL_combined-Weibull-A_100m", "", "wind", "'weibull'"),
        ("viento", "km/h", "wind", "'km/h'"),
        ("GHI", "kWh/m2", "solar", ""),
        ("GTI", "", "solar", "'gti'"),
        ("PVOUT", "", "solar", "'pvout'"),
        ("dem_30m", "metre", "terrain", ""),
        ("dem", "US survey foot", "terrain", "foot"),
        ("pendiente", "", "terrain", "'pendiente'"),
    ],
)
def test_a_raster_of_something_else(tmp_path, assert_named, name, unit, use, cause):
    rasterio = pytest.importorskip("rasterio")
    path, corner = tmp_path / f"{name}.tif", rasterio.Affine(0.1, 0, -71, 0, -0.1, -33)
    with rasterio.open(path, "w", "GTiff", 2, 2, 1, "EPSG:4326", corner, "float32") as raster:
        raster.write(np.full((1, 2, 2), 7, "float32"))
        raster.units = [unit]
    doubt_contents(path, use, 100 if use == "wind" else None)
    assert_named(cause)


@pytest.mark.parametrize(
    ("text", "meant", "cause"),
    [
        ("Item,Cost (USD),Installation (USD)|Modules,1500,200|BOS,900,400", 2400, "'Installation (USD)' is not read"),
        ("Concepto;Precio USD;Seguro USD|Módulos;1500;20|Obras;900;40", 2400, "'Seguro USD' is not read"),
        ("Item,Qty,Unit price,Shipping cost|Modules,10,150,20|BOS,1,900,40", 2400, "'Shipping cost' is not read"),
        ("Partida;Monto (USD);Monto (CLP)|Módulos;15;13500|Obras;9;8100", 24, ""),
        ("Item,Material cost,Labour cost,Amount|Modules,1300,200,1500|BOS,500,400,900", 2400, ""),
        ("Item,Quantity,Rate (USD),Amount (USD)|Modules,10,150,1500|BOS,1,900,900", 2400, ""),
        ("Item,Cost|Modules,1500|Inverters,300|BOS,1200|Total,3000", 3000, ""),
        ("Item,Cost|Modules,1800|BOS,950|EPC price,2750|Permits,137|Total project cost,2887", 2887, ""),
        ("Group,Item,Cost|A,Modules,180|A,Inverters,31|A Total,,211|B,Civil,89|B Total,,89|Grand Total,,300", 300, ""),
        ("Area,Item,Cost|PV,Rack,180|PV,Cable,31|PV Total,,211|Works,Civil,89|Works Total,,89|Total,,300", 300, ""),
    ],
)
def test_a_budgets_further_costs_and_its_total(saved, assert_named, text, meant, cause):
    items = read_items(saved(text), (), "project", False).values()
    assert sum(item.price * item.quantity for item in items) == meant
    assert_named(cause)


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("Potencia (MW)", "sizes no plant"),
        ("capacity_mw", "sizes no plant"),
        ("Km to substation", "not read as grid_distance_km"),
        ("Transformer (MW)", ""),
    ],
)
def test_a_site_column_that_nothing_takes(saved, assert_named, header, cause):
    read_sites(saved(f"site,lat,lon,{header}|A,-33.2,-70.8,9"))
    assert_named(cause)


@pytest.mark.parametrize(("total", "meant_kw", "cause"), [("Total kWh", 2, ""), ("Total", 1, "states no unit")])
def test_half_hours_in_a_row_a_day(saved, assert_named, total, meant_kw, cause):
    header = ",".join(f"{half // 2:02}:{half % 2 * 30:02}" for half in range(48))
    days = "|".join(f"{day.date()},{'1,' * 48}48" for day in pd.date_range("2023", periods=365))
    assert read_record(saved(f"Date,{header},{total}|{days}")).kw.mean() == meant_kw
    assert_named(cause)


@pytest.mark.parametrize(("offset_min", "cause"), [(-61, "61 minutes off the sun at A"), (25, ""), (np.nan, "")])
def test_weather_on_a_clock_an_hour_off(assert_named, offset_min, cause):
    _doubt_clocks(pd.DataFrame({"site_id": ["A", "B"], "solar_clock_offset_min": [offset_min, 3]}))
    assert_named(cause)


def test_a_masts_extremes_are_no_anemometers(saved):
    table = read_table(saved("Vel. media 100m,Vel. máx 100m,Vel. mín 100m,Vel. ráfaga 100m|5,9,2,9"))
    assert [channel.column for channel in channels(table)] == ["Vel. media 100m"]


@pytest.mark.parametrize(("cut_out_ms", "meant_ms", "cause"), [(None, 13, "ends at 13 m/s"), (25, 25, "")])
def test_a_curve_that_stops_at_its_rated_speed(saved, assert_named, cut_out_ms, meant_ms, cause):
    curve = saved("Hub height wind speed [m/s],Electrical power [kW]|3,0|6,700|9,1900|12,3000|13,3000")
    turbine = load_turbine(OwnTurbine.model_construct(curve=curve, rotor_diameter_m=120, cut_out_ms=cut_out_ms))
    assert turbine.cut_out_ms == meant_ms
    assert_named(cause)


@pytest.mark.parametrize(
    "header", ["Equipo,Cantidad,Potencia unitaria (W),Uso diario (h)", "Item,Qty,Rated power (W),Daily hours"]
)
def test_an_inventorys_usual_names(saved, header):
    assert read_inventory(saved(f"{header}|Lamp,10,60,5")).baseline.line_wh_day.sum() == 3000
