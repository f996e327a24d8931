"""Providers' and offices' own layouts read as their plain twins do, or the message names what is ambiguous."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from tamiz.core.errors import InputError
from tamiz.economics.costs.subtotals import find_sums
from tamiz.economics.prices.price_book import PriceBook, unit_slips
from tamiz.economics.prices.series import DatedSeries
from tamiz.inputs import units
from tamiz.inputs.tables import read_table
from tamiz.loads.bills import read_bills
from tamiz.study.sites import read_sites
from tamiz.weather.coarse.columns import open_table, read_records
from tamiz.weather.entry import WeatherEntry
from tamiz.weather.readers import open_weather

HOURS = pd.date_range("2023-01-01", periods=48, freq="h")
MONTHS_PT = ["jan", "fev", "mar", "abr", "mai", "jun", "jul", "ago", "set", "out", "nov", "dez"]


def first_hour(path, **keys):
    """Its start, its values, and the file's layout."""
    with open_weather(path, WeatherEntry(path=path, **keys)) as (part,):
        values = {name: float(read(slice(0, 1), np.array([0]))[0, 0]) for name, read in part.read.items()}
        return str(next(iter(part.layout.starts.values()))[0])[:16], values, part.layout


@pytest.mark.parametrize(
    "header", ["air_temp,ghi,surface_pressure,period_end,period", "AirTemp,Ghi,SurfacePressure,PeriodEnd,Period"]
)
def test_solcast_stamps_end_their_period_and_its_pressure_is_in_hpa(saved, header):
    rows = "|".join(f"12,300,950,{hour:%Y-%m-%dT%H:%M}:00+00:00,PT60M" for hour in HOURS)
    start, values, layout = first_hour(saved(f"{header}|{rows}"), latitude=-33, longitude=-71)
    assert (start, layout.flags) == ("2022-12-31T23:00", [])
    assert values == {"temp_air": 12, "ghi": 300, "pressure": 95_000}


def vortex(saved, zone):
    rows = "|".join(f"{hour:%Y%m%d %H%M}    7.5    133   -9.0    1.32    1000.0" for hour in HOURS)
    return saved(
        f"Lat=-33.2  Lon=-70.8  Hub-Height=120  Timezone={zone}   ASL-Height(avg. 3km-grid)=68  (file requested)|"
        f"VORTEX||YYYYMMDD HHMM  M(m/s) D(deg)  T(C)  De(k/m3) PRE(hPa)|{rows}"
    )


def test_vortex_gives_its_own_place_height_and_clock(saved):
    start, values, layout = first_hour(vortex(saved, "-04.0"))
    assert (start, layout.latitude[0], layout.elevation_m[0]) == ("2023-01-01T04:00", -33.2, 68)
    assert values == {"wind_speed_120m": 7.5, "wind_direction_120m": 133, "temp_air_120m": -9, "pressure_120m": 1e5}
    with pytest.raises(InputError, match="hours and minutes"):
        first_hour(vortex(saved, "05.30"))


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Solar radiation (MJ/m2),Temp max,Temp mean", "1.8,15,12"), ("GlobHor,T_Amb", "500,12"), ("ghi,temp", "500,12")],
)
def test_plain_names_of_weather(saved, header, cells):
    path = saved(f"time,{header}|" + "|".join(f"{hour},{cells}" for hour in HOURS))
    assert first_hour(path, latitude=-33, longitude=-71)[1] == pytest.approx({"ghi": 500, "temp_air": 12})


def january(saved, header, cell):
    path = saved(f"{header}|" + "|".join(f"{month};{cell};20" for month in MONTHS_PT))
    entry = WeatherEntry(path=path, latitude=-33, longitude=-71)
    return {name: values[0] for name, values in read_records(open_table(path, entry), entry).values.items()}


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Mes;Irradiación global (kWh/m²/día);Temperatura media (°C)", "6"),
        ("Mês;Irradiação global (Wh/m².dia);Temperatura", "6000"),
        (";GlobHor;T_Amb|;kWh/m²;°C", "186"),
    ],
)
def test_monthly_irradiation(saved, header, cell):
    assert january(saved, header, cell) == pytest.approx({"ghi": 250, "temp_air": 20})


def test_monthly_irradiation_with_no_unit_is_refused(saved):
    with pytest.raises(InputError, match="a day's energy or a month's"):
        january(saved, "Mes;Irradiación global;Temperatura", "186")


# On a zone's central meridian, 0.9996 times the meridian's arc to 45°, which is 4,984,944.4 m.
@pytest.mark.parametrize(
    ("text", "latitude", "is_datum_assumed"),
    [
        ("Sitio;Este;Norte;Huso|A;500000;5017049,6;19S", -45, True),
        ("Sitio;Este (m);Norte (m);Huso;Datum|A;500000;5017049,6;19G;WGS84", -45, False),
        ("id,X,Y,EPSG|A,500000,4982950.4,32619", 45, False),
        ("Coordenadas UTM 19 Sur (WGS84)|Sitio;Este;Norte;Zona|A;500000;5017049,6;Austral", -45, False),
    ],
)
def test_sites_in_utm(saved, said, text, latitude, is_datum_assumed):
    pytest.importorskip("pyproj")
    site = read_sites(saved(text), keeps_headers=True).iloc[0]
    assert (site.latitude, site.longitude) == pytest.approx((latitude, -69), abs=1e-5)
    assert "names no datum" in said() if is_datum_assumed else not said()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,Este,Norte,Huso|A,500000,6300000,19", "zone and hemisphere"),
        ("id,Este,Norte,Huso|A,500000,4100000,19S", "S may be south"),
        ("id,Este,Norte,Huso|A,6300000,500000,19H", "order of the columns"),
        ("id,Este,Norte,Huso,Datum|A,500000,6300000,19H,PSAD56", "datum PSAD"),
        ("id,X,Y,EPSG|A,6300000,500000,32719", "outside the area"),
    ],
)
def test_doubtful_utm_is_refused(saved, text, cause):
    pytest.importorskip("pyproj")
    with pytest.raises(InputError, match=cause):
        read_sites(saved(text))


@pytest.mark.parametrize("area", ["SUP_HA", "Terreno disponible (ha)"])
def test_a_site_area_and_line_under_short_names(saved, said, area):
    site = read_sites(saved(f"Sitio;Lat;Lon;{area};Longitud LT (km)|A;-33,2;-70,8;250;12")).iloc[0]
    assert (site.longitude, site.area_km2, site.grid_distance_km) == pytest.approx((-70.8, 2.5, 12))
    assert not said()


def test_a_repeated_header_is_no_site(saved):
    assert list(read_sites(saved("Sitio;Lat;Lon|A;-33,2;-70,8|Sitio;Lat;Lon|B;-33,3;-70,8")).latitude) == [-33.2, -33.3]


def test_an_xls_file_shows_units_and_hides_rows(tmp_path, said):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("Sites")
    sheet.write(0, 0, "name"), sheet.write(0, 1, "power")
    for row in (1, 2):
        sheet.write(row, 0, f"site {row}"), sheet.write(row, 1, 300, xlwt.easyxf(num_format_str='0 "MW"'))
    sheet.row(2).hidden = True
    book.save(tmp_path / "sites.xls")
    assert list(read_table(tmp_path / "sites.xls", ["name", "power_kw"]).numbers("power_kw")) == [300_000] * 2
    assert "hidden or filtered rows are read with the others: 3" in said()


def test_an_index_with_a_column_for_each_month(saved, said):
    path = saved(f"Ano;{';'.join(MONTHS_PT)}|2023;{';'.join(f'{100 + n},5' for n in range(12))}|2024,0;112,5{';' * 11}")
    index = DatedSeries(path=path)
    assert [index.on(day) for day in (date(2023, 5, 9), None)] == [(date(2023, 5, 1), 104.5), (date(2024, 1, 1), 112.5)]
    assert not said()


@pytest.mark.parametrize(("values", "is_named"), [("118 123 129 100 104", True), ("88 92 100 104 109", False)])
def test_an_index_that_starts_again_at_100_is_named(saved, said, values, is_named):
    DatedSeries(path=saved("year,index|" + "|".join(f"{2019 + n},{each}" for n, each in enumerate(values.split()))))
    assert ("change of base" in said()) == is_named


def test_a_round_subtotal_with_the_name_of_a_group_is_named():
    names = np.array(["Land", "Modules", "Inverters", "Equipment", "Fence"], object)
    assert list(names[find_sums(names, np.array([70, 2000, 500, 2500, 410.0])).possible]) == ["Equipment"]


def test_electrical_megawatt_hours():
    assert units.parse("EUR/MWhe") == units.parse("EUR/MWh")


@pytest.mark.parametrize(
    ("currency", "rate", "is_named"),
    [("EUR", 1.09, True), ("EUR", 0.92, False), ("CAD", 0.73, True), ("CAD", 1.37, False)],
)
def test_an_inverted_rate_near_one_is_named(currency, rate, is_named):
    book = PriceBook.model_validate({"units_per_usd": {currency: rate}})
    assert ("the inverse" in " ".join(unit_slips(book))) == is_named


def test_a_module_coefficient_under_its_symbol(saved):
    wanted = ["name", "power_coefficient_pct_per_k"]
    assert list(read_table(saved("name,gamma_pmp (%/K)|X,-0.35"), wanted).numbers(wanted[1])) == [-0.35]
    with pytest.raises(InputError, match="needs a column"):  # It may be a fraction or in per cent.
        read_table(saved("name,gamma_pmp|X,-0.35"), wanted)


@pytest.mark.parametrize(
    ("text", "months", "days"),
    [
        ("Start date,End date,Usage (kWh)|2023-01-01,2023-01-31,310|2023-02-01,2023-02-28,280.5", [0, 1], [31, 28]),
        ("Desde;Hasta;Consumo (kWh)|20/12/2022;20/01/2023;310|20/01/2023;19/02/2023;280,5", [0, 1], [31, 30]),
        ("Fecha;Lectura (kWh)|31/12/2022;9000|31/01/2023;9310|28/02/2023;9590,5", [0, 1], [31, 28]),
        ("Mes;Consumo 2022 (kWh);Consumo 2023 (MWh)|enero;;0,2805|diciembre;310;", [11, 0], [31, 31]),
        (f"Consumo en kWh|Ano;{';'.join(MONTHS_PT)}|2023;310;280,5{';' * 10}", [0, 1], [31, 28]),
    ],
)
def test_bills_in_other_layouts(saved, said, text, months, days):
    bills = read_bills(saved(text))
    assert (list(bills.month), list(bills.days), list(bills.kwh)) == (months, days, [310, 280.5])
    assert not said()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("From,To,kWh|2023-01-01,2023-01-31,310|2023-01-20,2023-02-28,280", "within the bill before"),
        ("Date,Reading|2023-01-31,9990|2023-02-28,120", "rising readings"),
        ("Date,Reading|2023-01,9000|2023-02,9120", "on which day"),
        (f"Ano;{';'.join(MONTHS_PT)}|2023{';300' * 12}", "energy or money"),
    ],
)
def test_doubtful_bills_are_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_bills(saved(text))
